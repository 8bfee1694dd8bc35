// Sizes at which 32 bits could wrap, and memory that the caller never frees.
import assert from "node:assert/strict";
import { test } from "node:test";
import { align, diff, distance, matching, read } from "frechet-curves";
import { engine } from "../dist/engine.js";
import { example } from "./support.js";

const xy = { dimension: 2 };

/** Along the x axis, with one vertex that is `height` off it. */
function withSpike(size, height) {
  const coordinates = Float64Array.from({ length: 2 * size }, (_, k) => (k % 2 === 0 ? k / 2 : 0));
  coordinates[2 * Math.floor(size / 3) + 1] = height;
  return coordinates;
}

test("neither results nor errors leave memory behind", () => {
  const round = () => {
    const [route] = read(example("routes.csv"));
    const drive = read(example("drive.csv"));
    diff(route, drive, 25, { report: true }).sections.toGeoJSON();
    matching(route, drive);
    assert.throws(() => read(`lon,lat\n${"5,52\n".repeat(5000)}5,n/a\n`), /n\/a/);
    assert.throws(() => distance(withSpike(5000, NaN), route, xy), /nan/);
  };
  round();
  const before = engine().HEAPU8.length;
  // Each of the two errors has about 50 kB in hand, so a leak would be twice the first heap.
  for (let k = 0; k < 400; ++k) {
    round();
  }
  assert.equal(engine().HEAPU8.length, before);
  // A kilobyte of stack for each would be twenty stacks.
  for (let k = 0; k < 20_000; ++k) {
    assert.throws(() => distance([[0]], []), /no vertices/);
  }
  assert.equal(distance([[0]], [[2]]), 2);
});

test("long curves give the right answers", () => {
  // The product of the sizes is beyond 2^31, then 0 modulo 2^32, and then far beyond.
  for (const size of [50_000, 65_536, 2_000_000]) {
    const [flat, spiked] = [withSpike(size, 0), withSpike(size, 7)];
    assert.equal(distance(flat, spiked, { ...xy, discrete: true }), 7);
    const { lower, upper, positions } = matching(flat, spiked, xy);
    assert.ok(lower <= 7 && upper >= 7 && upper < 7.01 && positions[1].at(-1) === size - 1);
    assert.deepEqual(
      diff(flat, spiked, 1, xy).sections.map((one) => one.cause),
      [null, "detour", null],
    );
  }
});

test("a table that other systems read on several threads is read on one", () => {
  const rows = Array.from({ length: 900_000 }, (_, k) => `${k % 3},${k},${k % 3},${k}\n`);
  const curves = read(`id,x,y,time\n${rows.join("")}`);
  assert.deepEqual(
    curves.map((one) => [one.id, one.coordinates.at(-2)]),
    [
      ["0", 899_997],
      ["1", 899_998],
      ["2", 899_999],
    ],
  );
});

test("what does not fit in memory is an error, and the next call works", () => {
  const isFull = { name: "RangeError", message: /not enough memory/ };
  // Its matrix has 2^32 elements.
  const wide = [new Float64Array(65_535)];
  assert.throws(() => align(wide, wide), isFull);
  const points = (length) => Object.assign([[0, 0]], { length });
  for (const size of [2 ** 27, 2 ** 28 + 1, 2 ** 31 + 1]) {
    assert.throws(() => distance(points(size), points(1)), isFull);
  }
  assert.equal(distance([[0]], [[2]]), 2);
});

test("deep nesting is refused before the stack runs out", () => {
  const deep = (open, inside, close) => open.repeat(100_000) + inside + close.repeat(100_000);
  const files = [
    deep("[", "0", "]"),
    deep('{"type":"GeometryCollection","geometries":[', "", "]}"),
    `<kml>${deep("<Folder>", "", "</Folder>")}</kml>`,
    deep("GEOMETRYCOLLECTION(", "POINT(0 0)", ")"),
  ];
  for (const file of files) {
    assert.throws(() => read(file), { name: "FrechetError" });
  }
  assert.equal(distance([[0]], [[2]]), 2);
});

test("the stated range of scales and dimensions holds", () => {
  for (const [scale, dimension] of [
    [1e-150, 2],
    [1e150, 2],
    [1, 10_000],
  ]) {
    const point = (x, y) => Object.assign(new Float64Array(dimension), [x * scale, y * scale]);
    const { lower, upper } = matching(
      [point(0, 0), point(2, 0)],
      [point(0, 0), point(1, 1), point(2, 0)],
    );
    assert.ok(lower <= scale && scale <= upper && upper <= 1.002 * scale);
  }
});

test("a FIT file that claims 4 GB is cut short", () => {
  const header = Buffer.from([12, 16, 0, 0, 255, 255, 255, 255, ...Buffer.from(".FIT")]);
  const definition = Buffer.from([0x40, 0, 0, 20, 0, 2, 0, 4, 0x85, 1, 4, 0x85]);
  const fix = (place) => Buffer.from([0, 0, 0, place, 0x20, 0, 0, 0, 0x10]);
  const file = Buffer.concat([header, definition, fix(1), fix(2), fix(3)]);
  assert.throws(() => read(file), /cut short/);
  assert.equal(read(file, { skipInvalid: true })[0].size, 3);
});
