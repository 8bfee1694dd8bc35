// Races the npm package curve-matcher, on its own kind of points: see docs/benchmarks.md.
// @ts-check
import { existsSync, readFileSync } from "node:fs";
import { frechetDistance, shapeSimilarity } from "curve-matcher";
import { align, distance, read } from "frechet-curves";
import { corpus, seeded } from "../test/support.js";

const random = seeded(1);

/** A smooth stroke about 1 across, as a function of the share of its time. */
function stroke() {
  const waves = Array.from({ length: 8 }, random);
  /** @type {(t: number, first: number) => number} */
  const sum = (t, first) =>
    waves
      .slice(first, first + 4)
      .reduce((all, phase, k) => all + Math.sin(3 * (k + 1) * t + 7 * phase) / (k + 2), 0);
  return (/** @type {number} */ t) => ({ x: sum(t, 0), y: sum(t, 4) });
}

/** @type {(shape: ReturnType<typeof stroke>, size: number, noise: number, pace?: number) => Points} */
const sampled = (shape, size, noise, pace = 1) =>
  Array.from({ length: size }, (_, k) => {
    const { x, y } = shape((k / (size - 1)) ** pace);
    return { x: x + noise * (random() - 0.5), y: y + noise * (random() - 0.5) };
  });

/** @typedef {{ x: number, y: number }[]} Points */
/** @type {Record<string, (size: number, first?: number) => [Points, Points]>} */
const workloads = {
  "a noisy copy": (size) => {
    const shape = stroke();
    return [sampled(shape, size, 0), sampled(shape, size, 0.05, 1.3)];
  },
  "another stroke": (size) => [sampled(stroke(), size, 0), sampled(stroke(), size, 0.05)],
};

if (existsSync(corpus)) {
  // There are 25 strokes of each letter. Each is sampled evenly in time.
  const strokes = read(readFileSync(`${corpus}/data/characters.csv`)).toSorted((a, b) =>
    a.id.localeCompare(b.id),
  );
  /** @type {(index: number, size: number) => Points} */
  const written = (index, size) => {
    const points = strokes[index % strokes.length]?.points() ?? [];
    return sampled(
      (t) => {
        const place = t * (points.length - 1);
        const [x = 0, y = 0] = points[Math.floor(place)] ?? [];
        const [nextX = 0, nextY = 0] = points[Math.ceil(place)] ?? [];
        return { x: x + (place % 1) * (nextX - x), y: y + (place % 1) * (nextY - y) };
      },
      size,
      0,
    );
  };
  const any = () => Math.floor(random() * strokes.length);
  workloads["one letter twice"] = (size, first = any()) => [
    written(first, size),
    written(first - (first % 25) + ((first + 1) % 25), size),
  ];
  workloads["any two letters"] = (size) => [written(any(), size), written(any(), size)];
} else {
  console.log("Skipped the real strokes, as there is no corpus.");
}

/**
 * In microseconds a pair, the best of seven rounds in which the calls take turns.
 * @type {(calls: ((a: Points, b: Points) => unknown)[], pairs: [Points, Points][]) => number[]}
 */
function race(calls, pairs) {
  const best = calls.map(() => Infinity);
  for (let round = 0; round < 7; ++round) {
    calls.forEach((call, k) => {
      const start = performance.now();
      let count = 0;
      for (; performance.now() - start < 100; count += pairs.length) {
        pairs.forEach(([a, b]) => call(a, b));
      }
      best[k] = Math.min(best[k] ?? Infinity, (1000 * (performance.now() - start)) / count);
    });
  }
  return best;
}

/** @type {(label: string, times: number[]) => void} */
function report(label, [peer = NaN, ...ours]) {
  const leads = ours.map((time) => `${time.toPrecision(3)} (${(peer / time).toFixed(1)}×)`);
  console.log(`| ${label} | ${peer.toFixed(1)} | ${leads.join(" | ")} |`);
}

console.log("| Pairs | Vertices | frechetDistance, µs | distance, discrete | distance |");
for (const [name, make] of Object.entries(workloads)) {
  for (const size of [10, 30, 100, 300, 1000]) {
    const pairs = Array.from({ length: size > 300 ? 20 : 100 }, () => make(size));
    for (const [a, b] of pairs) {
      if (Math.abs(distance(a, b, { discrete: true }) - frechetDistance(a, b)) > 1e-12) {
        throw new Error(`the two packages disagree on ${name} of ${size} vertices`);
      }
    }
    report(
      `${name} | ${size}`,
      race(
        [frechetDistance, (a, b) => distance(a, b, { discrete: true }), (a, b) => distance(a, b)],
        pairs,
      ),
    );
  }
}

console.log("\n| Pairs | Vertices | shapeSimilarity, µs | align by similarity |");
for (const [name, make] of Object.entries(workloads)) {
  const pairs = Array.from({ length: 50 }, () => make(100));
  report(
    `${name} | 100`,
    race([(a, b) => shapeSimilarity(a, b), (a, b) => align(a, b, { by: "similarity" })], pairs),
  );
}
