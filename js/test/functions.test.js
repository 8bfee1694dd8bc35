import assert from "node:assert/strict";
import { test } from "node:test";
import { align, diff, distance, matching, passes, read, simplify, within } from "frechet-curves";
import { discreteDistance, example, randomWalk, seeded, subdivided } from "./support.js";

const points = (...xy) => xy.flatMap((x, k) => (k % 2 === 0 ? [[x, xy[k + 1]]] : []));
const line = points(0, 0, 100, 0);
const tent = points(0, 0, 50, 50, 100, 0);
const detour = points(0, 0, 40, 0, 50, 30, 60, 0, 100, 0);

function assertNear(found, expected, tolerance = 1e-6) {
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);
}

test("the interval holds the distance of finely subdivided curves", () => {
  const random = seeded(1);
  for (let trial = 0; trial < 150; ++trial) {
    const [p, q] = [0, 1].map(() =>
      randomWalk(random, 1 + Math.floor(9 * random()), 1 + (trial % 4)),
    );
    const fine = discreteDistance(subdivided(p, 0.02), subdivided(q, 0.02));
    const { lower, upper } = matching(p, q);
    assert.ok(lower <= fine + 1e-12 && upper >= fine - 0.02 && upper <= 1.001 * lower + 1e-11);
    assert.ok(within(p, q, fine + 1e-9));
    assert.ok(fine < 0.021 || !within(p, q, fine - 0.021));
    assertNear(distance(p, q, { discrete: true }), discreteDistance(p, q), 1e-12);
  }
});

test("each option reaches the library", () => {
  assertNear(distance(points(0, 0, 50, 0, 100, 0), line, { discrete: true }), 50);
  assertNear(distance(points(20, 3, 70, 3), line, { partial: true, eps: 0 }), 3);
  assertNear(distance(points(100, 2, 0, 2), line, { closed: true, eps: 1e-9 }), 2);
  assertNear(distance(points(100, 1, 0, 1), line, { eitherDirection: true }), 1);
  assertNear(distance(line, tent, { method: "layered", eps: 0.1 }), 50, 5);
  assert.throws(() => distance(line, tent, { method: "layered", discrete: true }), /layered/);
  // A degree of the equator.
  assertNear(distance(points(0, 0), points(1, 0), { geo: true }), 111319.49, 0.01);
});

test("a matching walks both curves, and its profile follows the route", () => {
  const found = matching(line, tent, { profile: true });
  assert.deepEqual(
    found.positions.map((own) => [own[0], own.at(-1)]),
    [
      [0, 1],
      [0, 2],
    ],
  );
  assertNear(Math.max(...found.leashes), 50);
  assertNear(found.meanLeash, 25);
  const { route, along, leashes, points: ends } = found.profile;
  const peak = leashes.indexOf(Math.max(...leashes));
  assert.equal(route, "a");
  assertNear(along[peak], 50);
  assertNear(ends[1][2 * peak + 1], 50);
  assert.equal(matching(line, tent).profile, null);
  assert.ok(matching(line, line.toReversed(), { eitherDirection: true }).reversed);
});

test("passes counts laps, and their lines outlive a change to the curves", () => {
  const run = points(0, 0, 100, 0, 0, 0, 100, 0);
  const laps = passes(line, run, 5);
  assert.deepEqual(
    laps.map((one) => [Math.round(one.start), Math.round(one.end)]),
    [
      [0, 1],
      [2, 3],
    ],
  );
  run.length = 0;
  distance(tent, tent);
  const ends = laps.toGeoJSON().features.map((one) => one.geometry.coordinates.at(-1));
  assert.deepEqual(
    ends.map(([x]) => Math.round(x)),
    [100, 100],
  );
  assert.throws(() => passes([0, 9], [0, 9], 1, { dimension: 1 }).toGeoJSON(), /two or three/);
});

test("a diff names the detour", () => {
  const { sections, share, report } = diff(line, detour, 5, { report: true });
  assert.deepEqual(
    sections.map((one) => [one.kind, one.cause, one.seconds]),
    [
      ["same", null, null],
      ["apart", "detour", null],
      ["same", null, null],
    ],
  );
  assertNear(sections[1].away, 30);
  assertNear(
    sections.reduce((sum, one) => sum + one.bLength, 0),
    80 + 2 * Math.hypot(10, 30),
  );
  assert.ok(share[0] > 0.8 && share[1] < 0.7);
  assert.match(report.findings[0].sentence, /B has a detour of .*, up to 30 away/);
  assert.equal(report.findings[0].bStart, sections[1].bStart);
  assert.equal(diff(line, line.toReversed(), 5, { report: true }).report.hint.kind, "backwards");
  assert.deepEqual(diff(line, points(50, -50, 50, 50), 5, { minLength: 30 }).share, [0, 0]);
});

test("a diff has the times of its track", () => {
  const track = read("x,y,time\n0,0,0\n40,0,10\n50,30,70\n60,0,130\n100,0,140\n");
  const { sections } = diff(line, track, 0.001);
  assertNear(sections[1].startTime, 10, 0.1);
  assertNear(sections[1].seconds, 120, 0.1);
});

test("align undoes a motion", () => {
  const moved = detour.map(([x, y]) => [7 - 2 * y, 2 * x - 3]);
  const found = align(detour, moved, { by: "similarity" });
  assertNear(found.distance, 0);
  assertNear(found.turn, -90);
  assertNear(found.scale, 0.5);
  found.curve
    .points()
    .flat()
    .forEach((x, k) => assertNear(x, detour.flat()[k]));
  found.matrix.flat().forEach((x, k) => assertNear(x, [0, 0.5, 1.5, -0.5, 0, 3.5, 0, 0, 1][k]));
  assert.ok(align(detour, moved, { by: "similarity", maxTurn: 10 }).distance > 10);
  assertNear(align(line, tent).lower, 25, 0.03);
});

test("simplify keeps vertices with their times and CRS", () => {
  assert.deepEqual([...simplify(detour, 45).indices], [0, 2, 4]);
  assert.deepEqual(simplify(detour, { tolerance: 35, fewest: true }).curve.points(), line);
  assertNear(simplify(detour, { vertices: 2 }).error, 30, 0.04);
  assert.equal(simplify(detour, { vertices: 2 ** 32 + 2 }).curve.size, 5);
  const [run] = read(example("runs/monday.gpx"));
  const { curve, indices } = simplify(run, { tolerance: 20, fewest: true });
  assert.ok(curve.geo && curve.size < run.size / 2 && within(run, curve, 20));
  assert.equal(curve.times[1], run.times[indices[1]]);
  assert.throws(() => simplify(detour, {}), /either a tolerance or/);
});
