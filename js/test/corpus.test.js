// Real files and known distances, from the corpus that docs/development.md describes.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { distance, matching, read } from "frechet-curves";
import { corpus } from "./support.js";

const skip = !existsSync(corpus) && "there is no corpus: set FRECHET_CORPUS";
const file = (name) => readFileSync(`${corpus}/${name}`);

test("the small cases have their known distances", { skip }, () => {
  for (const { name, p, q, continuous, discrete } of JSON.parse(file("small-cases.json"))) {
    const { lower, upper } = matching(p, q, { eps: 1e-9 });
    assert.ok(lower <= continuous * (1 + 1e-11) && upper >= continuous * (1 - 1e-11), name);
    assert.ok(Math.abs(distance(p, q, { discrete: true }) - discrete) <= 1e-11 * discrete, name);
  }
});

test("each bus is as far from its shape as is known", { skip }, () => {
  const [shapes, trips] = ["shapes.txt", "positions.csv"].map((name) =>
    read(file(`data/buses/${name}`)),
  );
  const rows = file("data/buses/expected.csv").toString().trim().split("\n").slice(1);
  for (const [trip, shape, whole, part] of rows.map((row) => row.split(","))) {
    const pair = [trips.find((one) => one.id === trip), shapes.find((one) => one.id === shape)];
    assert.ok(Math.abs(distance(...pair, { eps: 1e-7 }) - whole) < 0.1, trip);
    assert.ok(Math.abs(distance(...pair, { eps: 1e-7, partial: true }) - part) < 0.1, trip);
  }
});
