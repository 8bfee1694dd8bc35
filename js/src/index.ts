// The Fréchet distance between polygonal curves, with a guaranteed error.
export type { Crs, Curve } from "./curve.js";
export { FrechetError, type Note, type Remedy } from "./errors.js";
export * from "./functions.js";
export type { CurveLike, GeoJson, Point } from "./inputs.js";
export type { CurveOptions, Options } from "./options.js";
export * from "./read.js";
export type * from "./results.js";
