import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { diff, distance, FrechetError, read, within } from "frechet-curves";
import { example } from "./support.js";

const flat = [0, 0, 50, 50, 100, 0];
const tent = [0, 2, 4].map((k) => flat.slice(k, k + 2));
const line = [tent[0], tent[2]];
const lineString = (coordinates) => ({ type: "LineString", coordinates });

test("every form of a curve is the same curve", () => {
  const forms = [
    tent.map(([x, y]) => ({ x, y, pressure: 1 })),
    tent.map((point) => Float32Array.from(point)),
    { coordinates: flat, dimension: 2 },
    read("x,y\n0,0\n50,50\n100,0\n"),
    structuredClone(read("x,y\n0,0\n50,50\n100,0\n")[0]),
  ];
  for (const form of forms) {
    assert.equal(distance(form, tent), 0);
  }
  for (const numbers of [
    flat,
    Float64Array.from(flat),
    Float32Array.from(flat),
    Int16Array.from(flat),
  ]) {
    assert.equal(distance(numbers, tent, { dimension: 2 }), 0);
  }
  assert.equal(distance([{ x: 0, y: 0, z: 7 }], [[0, 0, 0]]), 7);
  assert.equal(
    distance([0, 10, 4, 20], [0, 20], { dimension: 1, eps: 1e-12 }).toFixed(6),
    "3.000000",
  );
});

test("longitude and latitude give metres, and bare numbers go along", () => {
  const forms = [
    lineString([
      [0, 0],
      [1, 0],
    ]),
    {
      type: "FeatureCollection",
      features: [
        {
          type: "Feature",
          geometry: lineString([
            [0, 0],
            [1, 0],
          ]),
        },
      ],
    },
    [0, 1].map((lng) => ({ lat: 0, lng })),
    [0, 1].map((longitude) => ({ latitude: 0, longitude })),
  ];
  for (const form of forms) {
    assert.equal(Math.round(distance(form, [[0, 0]])), 111319);
    assert.equal(distance(form, [[0, 0]], { geo: false }), 1);
  }
  assert.throws(
    () => distance(forms[0], read("x,y\n0,0\n1,0\n")),
    /geo: true takes its x and y.*geo: false compares/,
  );
});

test("what could be misread is refused, with its place", () => {
  const refused = [
    [flat, /second curve is a flat list of numbers: pass dimension/],
    [[[0, 0], [1]], /vertex 1 has 1 coordinates, unlike vertex 0/],
    [[[0, 0], null], /vertex 1 is null/],
    [[[0, "1"]], /coordinate 1 of vertex 0 is "1", not a number/],
    [[{ x: 0, y: null }], /y of vertex 0 is null/],
    [
      [
        { x: 0, y: 0 },
        { x: 0, y: 0, z: 1 },
      ],
      /vertex 1 has a z/,
    ],
    [
      [
        { x: 0, y: 0, z: 1 },
        { x: 0, y: 0 },
      ],
      /z of vertex 1 is undefined/,
    ],
    [[{ lat: 0, lng: 0 }, { lat: 0 }], /lng of vertex 1 is undefined/],
    [[{ east: 0, north: 0 }], /neither x and y/],
    [[[0, NaN]], /coordinate 1 of vertex 0 is nan/],
    [[[0, 0, 0]], /dimension 3/],
    [[], /second curve has no vertices/],
    [{ coordinates: [0, 0, 1], dimension: 2 }, /3 numbers make no vertices of dimension 2/],
    [{ coordinates: [0, null], dimension: 2 }, /coordinate 1 of vertex 0 is null/],
    [{ coordinates: [0, 0], dimension: 2, geo: true }, /use the option geo/],
    [{ coordinates: [0, 0], dimension: 2, crs: "EPSG:4326" }, /use the option geo/],
    [
      lineString([
        [0, 0],
        [1, NaN],
        [2, 0],
      ]),
      /skipInvalid.*pass its JSON to read/,
    ],
    [read(example("routes.csv")), /holds 3 curves, with the ids "harbour"/],
    ["route.gpx", /not "route.gpx". The content of a file goes to read/],
    [undefined, /not undefined/],
  ];
  for (const [curve, message] of refused) {
    assert.throws(() => distance(line, curve), message);
  }
  assert.throws(
    () => distance(line, tent, { either_direction: true }),
    /no option "either_direction"/,
  );
  assert.throws(() => distance(line, tent, { discrete: "no" }), /discrete must be true or false/);
  assert.throws(() => distance(line, tent, 0.1), /options must be an object/);
  assert.throws(() => distance(line, tent, { eps: -1 }), FrechetError);
  assert.throws(() => within(line, tent), /radius must be a number, not undefined/);
  assert.throws(() => diff(line, tent, 5, { partial: true }), /no option "partial"/);
  assert.equal(distance(line, tent), 50);
});

test("read takes text, bytes and archives", () => {
  const bytes = example("runs/monday.gpx");
  const [run] = read(bytes);
  assert.ok(run.geo && run.times.length === run.size);
  const buffer = Uint8Array.from(bytes).buffer;
  for (const content of [bytes.toString(), buffer, new DataView(buffer), gzipSync(bytes)]) {
    assert.deepEqual(read(content)[0].coordinates, run.coordinates);
  }
  assert.throws(() => read("tracks/monday.gpx"), /not a path/);
  assert.throws(() => read(new Blob([bytes])), /arrayBuffer/);
});

test("read heeds its options, and keeps names as text", () => {
  const table = "who;a;b;c\n<b>Zoë😀;1,5;2;9\n<b>Zoë😀;3;4;8\n";
  const [curve] = read(table, {
    id: "who",
    columns: [2, "a"],
    order: "c",
    delimiter: ";",
    decimal: ",",
  });
  assert.deepEqual([curve.id, curve.points().flat()], ["<b>Zoë😀", [4, 3, 2, 1.5]]);
  const cyrillic = Buffer.from("id,x,y\n\xe4\xe0,0,0\n\xe4\xe0,1,1\n", "latin1");
  assert.equal(read(cyrillic, { encoding: "cp1251" })[0].id, "да");
});

test("a bad file names its place, and the option that settles it", () => {
  const table = "lon,lat\n5,52\n5.1,n/a\n5.2,52\n";
  assert.throws(
    () => read(table, { name: "trace.csv" }),
    (error) =>
      error instanceof FrechetError &&
      /^trace.csv:3: .*"n\/a".*\(skipInvalid: true drops/.test(error.message) &&
      error.note.line === 3 &&
      error.note.remedies[0].option === "skipInvalid",
  );
  const curves = read(table, { skipInvalid: true });
  assert.deepEqual([curves[0].size, curves.notes.length], [2, 1]);
});

test("columns that count by their order are not compared in another", () => {
  assert.throws(
    () => distance(read("hip,knee\n1,2\n3,5\n"), read("knee,hip\n2,1\n5,3\n")),
    /columns: \["hip", "knee"]/,
  );
});
