import type { Pair } from "./core.js";
import { Curve, rowsOf } from "./curve.js";
import { checked, engine } from "./engine.js";
import { type CurveLike, kept, load } from "./inputs.js";
import {
  checkOptions,
  checkValue,
  curveKinds,
  type CurveOptions,
  distanceKinds,
  type Kinds,
  kinds,
  oneOf,
  type Options,
  settingsOf,
} from "./options.js";
import type { Aligned, Diff, Matching, Pass, Simplified, Table } from "./results.js";

export interface MatchingOptions extends Options {
  /** False gives a quicker matching, whose leash may be slack where it is not longest. */
  tight?: boolean;
  /** Add the `profile`. */
  profile?: boolean;
}

export type PassesOptions = CurveOptions & Pick<Options, "eps">;

export interface DiffOptions extends PassesOptions, Pick<Options, "closed"> {
  /** A shorter stretch does not count as shared, as where the curves only cross. */
  minLength?: number;
  /** Add the `report`. */
  report?: boolean;
}

export interface AlignOptions extends Omit<Options, "method" | "partial"> {
  /** What may be done to the curve: shift it, which is the default, turn it too, or scale it too. */
  by?: "translation" | "rigid" | "similarity";
  /** The largest turn in degrees, either way. With less than 180, a 6 does not match a 9. */
  maxTurn?: number;
}

/** Give either `tolerance` or `vertices`. */
export interface SimplifyOptions extends CurveOptions {
  /** The result is certainly within this distance. */
  tolerance?: number;
  /** Search for as few vertices as the tolerance allows. Else it keeps one every `tolerance`. */
  fewest?: boolean;
  /** Keep at most this many, as near the curve as it finds. */
  vertices?: number;
}

const { flag, number, count } = kinds;
const motions = ["translation", "rigid", "similarity"];
const matchingKinds: Kinds<MatchingOptions> = { ...distanceKinds, tight: flag, profile: flag };
const passesKinds: Kinds<PassesOptions> = { ...curveKinds, eps: number };
const diffKinds: Kinds<DiffOptions> = {
  ...passesKinds,
  closed: flag,
  minLength: number,
  report: flag,
};
const alignKinds: Kinds<AlignOptions> = {
  ...passesKinds,
  discrete: flag,
  closed: flag,
  eitherDirection: flag,
  by: oneOf(...motions),
  maxTurn: number,
};
const simplifyKinds: Kinds<SimplifyOptions> = {
  ...curveKinds,
  tolerance: number,
  fewest: flag,
  vertices: count,
};

function pair<Given extends Options>(
  a: CurveLike,
  b: CurveLike,
  options: Given,
  known: Kinds<Given>,
): Pair {
  checkOptions(options, known);
  const first = load(a, 0, "the first curve", options);
  return [first.about, load(b, 1, "the second curve", options).about, settingsOf(options)];
}

/**
 * The arguments for a result that is a table, and what gives its rows their `toGeoJSON`. That works
 * the result out again from copies of the curves, as the text takes many times their memory.
 */
function pairForTable<Given extends Options>(
  a: CurveLike,
  b: CurveLike,
  options: Given,
  known: Kinds<Given>,
): [Pair, <Row>(rows: Row[], geojsonOf: (both: Pair) => Int8Array) => Table<Row>] {
  checkOptions(options, known);
  const first = kept(load(a, 0, "the first curve", options));
  const second = kept(load(b, 1, "the second curve", options));
  const own = { ...options };
  const tableOf = <Row>(rows: Row[], geojsonOf: (both: Pair) => Int8Array): Table<Row> => {
    const toGeoJSON = (): unknown =>
      JSON.parse(new TextDecoder().decode(checked(geojsonOf(pair(first, second, own, known)))));
    // It is not enumerable, so the rows can be cloned and compared as a plain array.
    return Object.defineProperty(rows, "toGeoJSON", { value: toGeoJSON }) as Table<Row>;
  };
  return [[first, second, settingsOf(options)], tableOf];
}

/**
 * The Fréchet distance, within the factor 1 + eps.
 *
 * @example
 * distance([[0, 0], [100, 0]], [[0, 0], [50, 50], [100, 0]]); // 50
 */
export function distance(a: CurveLike, b: CurveLike, options: Options = {}): number {
  return checked(engine().distance(...pair(a, b, options, distanceKinds)));
}

/** Whether the distance is at most the radius. It is exact but for rounding, whatever `eps` is. */
export function within(a: CurveLike, b: CurveLike, radius: number, options: Options = {}): boolean {
  checkValue(radius, number, "the radius");
  return checked(engine().within(...pair(a, b, options, distanceKinds), radius));
}

/** An interval that holds the distance, and a way to walk both curves that shows it. */
export function matching(a: CurveLike, b: CurveLike, options: MatchingOptions = {}): Matching {
  return checked(
    engine().matching(...pair(a, b, options, matchingKinds), options.profile ?? false),
  );
}

/** Each time that `b` follows all of `a` within the radius, as in laps or climbs of a hill. */
export function passes(
  a: CurveLike,
  b: CurveLike,
  radius: number,
  options: PassesOptions = {},
): Table<Pass> {
  checkValue(radius, number, "the radius");
  const [both, tableOf] = pairForTable(a, b, options, passesKinds);
  const rows = checked(engine().passes(...both, radius, false));
  return tableOf(rows, (again) => engine().passes(...again, radius, true));
}

/** Where a track `b` keeps within the radius of its route `a`, and where the two part. */
export function diff(a: CurveLike, b: CurveLike, radius: number, options: DiffOptions = {}): Diff {
  checkValue(radius, number, "the radius");
  const [both, tableOf] = pairForTable(a, b, options, diffKinds);
  const { minLength = 0, report = false } = options;
  const found = checked(engine().diff(...both, radius, minLength, report, false));
  const sections = tableOf(found.sections, (again) =>
    engine().diff(...again, radius, minLength, false, true),
  );
  return { ...found, sections };
}

/** Moves `b` onto `a`, to compare their shapes wherever they lie. It never mirrors. */
export function align(a: CurveLike, b: CurveLike, options: AlignOptions = {}): Aligned {
  const both = pair(a, b, options, alignKinds);
  const motion = motions.indexOf(options.by ?? "translation");
  const { coordinates, matrix, ...rest } = checked(
    engine().align(...both, motion, options.maxTurn ?? 180),
  );
  const width = Math.sqrt(matrix.length);
  // The moved curve lies where the first does.
  const curve = new Curve({
    ...both[1],
    crs: both[0]?.crs ?? null,
    coordinates,
    dimension: width - 1,
  });
  return { curve, matrix: rowsOf(matrix, width), ...rest };
}

/**
 * Some of a curve's vertices, with the first and the last.
 *
 * @example
 * simplify(trace, { tolerance: 25, fewest: true }).curve.points();
 */
export function simplify(curve: CurveLike, wanted: number | SimplifyOptions): Simplified {
  const options = typeof wanted === "number" ? { tolerance: wanted } : wanted;
  checkOptions<SimplifyOptions>(options, simplifyKinds);
  const { tolerance, fewest = false, vertices }: SimplifyOptions = options;
  if ((tolerance === undefined) === (vertices === undefined)) {
    throw new TypeError("simplify needs either a tolerance or a number of vertices");
  }
  const { about, dimension, start } = load(curve, 0, "the curve", options);
  const core = engine();
  const { indices, error } = checked(
    core.simplify(about, settingsOf(options), tolerance ?? 0, fewest, vertices ?? NaN),
  );
  const coordinates = new Float64Array(indices.length * dimension);
  indices.forEach((vertex, k) => {
    const first = start + vertex * dimension;
    coordinates.set(core.HEAPF64.subarray(first, first + dimension), k * dimension);
  });
  const all = about?.times;
  const times = all ? Float64Array.from(indices, (vertex) => all[vertex] ?? NaN) : null;
  return { curve: new Curve({ ...about, coordinates, dimension, times }), indices, error };
}
