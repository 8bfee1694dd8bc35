// What the tests share: example files, seeded curves, and distances by plain quadratic algorithms.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));
export const build = process.env.FRECHET_BUILD ?? `${root}build`;
export const corpus = process.env.FRECHET_CORPUS ?? `${root}../shared/corpus`;

export function example(name) {
  return readFileSync(`${root}examples/${name}`);
}

/** From 0 to 1, by Park and Miller's generator. */
export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function randomWalk(random, size, dimension = 2) {
  let point = Array(dimension).fill(0);
  return Array.from({ length: size }, () => (point = point.map((x) => x + random() - 0.5)));
}

export function discreteDistance(p, q) {
  let above = q.map(() => Infinity);
  p.forEach((a, i) => {
    const row = [];
    q.forEach((b, j) => {
      const before =
        i + j === 0 ? 0 : Math.min(above[j], above[j - 1] ?? Infinity, row[j - 1] ?? Infinity);
      row.push(Math.max(before, Math.hypot(...a.map((x, axis) => x - b[axis]))));
    });
    above = row;
  });
  return above.at(-1);
}

/** The same curve, with no edge longer than `step`. */
export function subdivided(curve, step) {
  const later = curve.slice(1).flatMap((end, k) => {
    const start = curve[k];
    const count = Math.ceil(Math.hypot(...end.map((x, axis) => x - start[axis])) / step);
    return Array.from({ length: count }, (_, n) =>
      start.map((x, axis) => x + ((n + 1) / count) * (end[axis] - x)),
    );
  });
  return [curve[0], ...later];
}

/** Both jump about within a square, so their comparison is slow. */
export function endlessPair(size) {
  const random = seeded(7);
  return [0, 1].map(() =>
    Float64Array.from({ length: 2 * size }, (_, k) =>
      k < 2 || k >= 2 * size - 2 ? 0.5 : random(),
    ),
  );
}
