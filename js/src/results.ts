// The results of the functions. A position on a curve is a vertex's index from 0, plus a fraction of
// the next edge. Lengths are metres for longitude and latitude.
import type { Curve } from "./curve.js";

/** Rows, each of which stands for a line on a map. */
export type Table<Row> = Row[] & {
  /** The FeatureCollection that the command writes. It throws unless the dimension is 2 or 3. */
  toGeoJSON(): FeatureCollection;
};

export interface FeatureCollection {
  type: "FeatureCollection";
  features: {
    type: "Feature";
    id: string;
    properties: Record<string, unknown>;
    geometry:
      | { type: "LineString"; coordinates: number[][] }
      | { type: "MultiLineString"; coordinates: number[][][] };
  }[];
}

/**
 * A way to walk both curves from start to end. Between one leash and the next, each walker moves at
 * a steady pace along one edge.
 */
export interface Matching {
  /** The true distance is always between `lower` and `upper`, and so is this. */
  distance: number;
  lower: number;
  upper: number;
  /** Whether the curves were taken as longitude and latitude. */
  geo: boolean;
  /** For each leash, its position on the first curve, and on the second. */
  positions: [Float64Array, Float64Array];
  /** For each leash, its length. */
  leashes: Float64Array;
  /** Their mean, weighted by the length that both walkers cover. */
  meanLeash: number;
  /** Whether the second curve is walked backwards. */
  reversed: boolean;
  /** Null unless the option asks for it. */
  profile: Profile | null;
}

/** The leash along the route, in steps that are fine enough to draw. */
export interface Profile {
  /** The first curve, unless that is one point or is matched to a part of the second. */
  route: "a" | "b";
  /** For each step, the length of the route up to it. */
  along: Float64Array;
  leashes: Float64Array;
  /** The flat coordinates of the leash's end on the first curve, and on the second. */
  points: [Float64Array, Float64Array];
}

/** A stretch of the second curve, and its distance from all of the first. */
export interface Pass {
  start: number;
  end: number;
  distance: number;
}

/** A stretch of each curve, by its positions. */
export interface Stretches {
  aStart: number;
  aEnd: number;
  bStart: number;
  bEnd: number;
}

export interface Section extends Stretches {
  /** Shared, between two shared sections, before the first or after the last. */
  kind: "same" | "apart" | "before" | "after";
  /** For each curve, the length before its stretch, and that of the stretch. */
  aOffset: number;
  aLength: number;
  bOffset: number;
  bLength: number;
  /** Of the two stretches. Before and after, it is the partial distance of B's from A's. */
  distance: number;
  cause: "detour" | "gap" | "backtrack" | null;
  /** How far from A the farthest vertex of B's stretch is. Null where they agree. */
  away: number | null;
  /** When B's stretch starts and how long it takes, in seconds. Null without times. */
  startTime: number | null;
  seconds: number | null;
}

export interface Diff {
  /** How much of A's length and of B's is shared, from 0 to 1. */
  share: [number, number];
  /** In order, and covering both curves. Their GeoJSON has a feature for each curve's stretch. */
  sections: Table<Section>;
  /** Null unless the option asks for it. */
  report: Report | null;
}

/** A diff in English, as the command prints it. The wording may change. */
export interface Report {
  headline: string;
  /** The largest differences, in order. */
  findings: (Stretches & { sentence: string })[];
  /** How many smaller ones there are. */
  untold: number;
  /**
   * What would explain a poor agreement: B follows A several times, both are loops that start
   * apart, or B runs against A. `share` is how much of B would be shared as a ring, or backwards.
   */
  hint: { kind: "laps"; passes: number } | { kind: "loops" | "backwards"; share: number } | null;
}

export interface Aligned {
  /** The second curve as it lies on the first. */
  curve: Curve;
  /** The motion, by rows. It takes a vertex with a 1 appended, as a column, to the moved one. */
  matrix: number[][];
  /** That of the moved curve, which is at most `upper`. */
  distance: number;
  upper: number;
  /** No allowed motion gives a smaller distance. Unless the result is `certain`, it is often 0. */
  lower: number;
  certain: boolean;
  /** In degrees, counterclockwise where y points up. */
  turn: number;
  scale: number;
  reversed: boolean;
}

export interface Simplified {
  curve: Curve;
  /** Of the vertices that it keeps. */
  indices: Uint32Array;
  /** Its distance from the whole curve is at most this. */
  error: number;
}
