// The WebAssembly module, as js/bindings defines it. The build puts core.js beside the other files.
import type { Crs, Curve } from "./curve.js";
import type { Note } from "./errors.js";
import type { Settings } from "./options.js";
import type { Aligned, Diff, Matching, Pass, Section } from "./results.js";

/** What is known of the curve in a buffer, or null for bare numbers. */
export type About = Pick<Curve, "id" | "name" | "crs" | "times" | "axes"> | null;
export type Pair = [a: About, b: About, settings: Settings];

export interface CoreReadOptions {
  columns: string[];
  id: string[];
  order: string;
  geo: boolean | null;
  delimiter: string;
  decimal: string;
  encoding: string;
  skipInvalid: boolean;
  keepFlagged: boolean;
}

export interface Core {
  /** Each is a new array after the memory has grown. */
  HEAPF64: Float64Array;
  HEAPU8: Uint8Array;
  /** Called in place of an exception. Null stands for a lack of memory. */
  fail: (note: Note | null) => void;

  /** These two give an address in bytes. */
  roomForCurve(side: number, values: number, dimension: number): number;
  roomForFile(length: number): number;

  read(
    name: string,
    options: CoreReadOptions,
  ): {
    curves: Pick<Curve, "coordinates" | "dimension" | "id" | "name" | "times">[];
    crs: Crs;
    axes: string[];
    notes: Note[];
  };
  distance(...pair: Pair): number;
  within(...pair: [...Pair, radius: number]): boolean;
  matching(...pair: [...Pair, withProfile: boolean]): Matching;
  passes(...pair: [...Pair, radius: number, asGeoJson: false]): Pass[];
  passes(...pair: [...Pair, radius: number, asGeoJson: true]): Int8Array;
  diff(
    ...pair: [...Pair, radius: number, minLength: number, withReport: boolean, asGeoJson: false]
  ): Omit<Diff, "sections"> & { sections: Section[] };
  diff(
    ...pair: [...Pair, radius: number, minLength: number, withReport: false, asGeoJson: true]
  ): Int8Array;
  align(
    ...pair: [...Pair, motion: number, maxTurn: number]
  ): Omit<Aligned, "curve" | "matrix"> & { coordinates: Float64Array; matrix: Float64Array };
  simplify(
    about: About,
    settings: Settings,
    tolerance: number,
    fewest: boolean,
    vertices: number,
  ): { indices: Uint32Array; error: number };
}

export default function createCore(): Core;
