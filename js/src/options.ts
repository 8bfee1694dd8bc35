// The options of the functions, and their checks. An option that is misspelled is an error.
import { shown } from "./errors.js";

/** What the coordinates are. */
export interface CurveOptions {
  /**
   * True takes the first two coordinates for longitude and latitude, and gives metres. False takes
   * the bare numbers. By default, it is as the curves say.
   */
  geo?: boolean;
  /** For flat lists of numbers, how many make a vertex: 2 for x0 y0 x1 y1 ..., or 1 for a series. */
  dimension?: number;
}

/** Which distance to take. */
export interface Options extends CurveOptions {
  /** The relative error allowed, 0.001 by default. Zero leaves only rounding. */
  eps?: number;
  /** "layered" is the method of Gudmundsson, Mai and Wong. The guarantee is the same. */
  method?: "adaptive" | "layered";
  /** Compare the vertices only. */
  discrete?: boolean;
  /** Match all of the first curve against the stretch of the second that suits it best. */
  partial?: boolean;
  /** Take both curves as rings, from the best start. */
  closed?: boolean;
  /** Walk the second curve backwards if that gives a shorter leash. */
  eitherDirection?: boolean;
}

/** @internal As js/bindings/inputs.hpp takes them. */
export type Settings = ReturnType<typeof settingsOf>;

/** @internal The test of a value, and what a message says that it must be. */
export type Kind = readonly [(value: unknown) => boolean, string];
/** @internal */
export type Kinds<Given> = Record<keyof Given, Kind>;

/** @internal */
export const kinds = {
  flag: [(value) => typeof value === "boolean", "true or false"],
  number: [(value) => typeof value === "number", "a number"],
  count: [(value) => Number.isSafeInteger(value) && (value as number) > 0, "a whole number from 1"],
  text: [(value) => typeof value === "string", "a string"],
} as const satisfies Record<string, Kind>;

/** @internal */
export function oneOf(...words: string[]): Kind {
  return [(value) => words.includes(value as string), words.map(shown).join(" or ")];
}

/** @internal */
export const curveKinds: Kinds<CurveOptions> = { geo: kinds.flag, dimension: kinds.count };

/** @internal */
export const distanceKinds: Kinds<Options> = {
  ...curveKinds,
  eps: kinds.number,
  method: oneOf("adaptive", "layered"),
  discrete: kinds.flag,
  partial: kinds.flag,
  closed: kinds.flag,
  eitherDirection: kinds.flag,
};

/** @internal */
export function checkValue(value: unknown, [test, expected]: Kind, name: string): void {
  if (!test(value)) {
    throw new TypeError(`${name} must be ${expected}, not ${shown(value)}`);
  }
}

/** @internal */
export function checkOptions<Given extends object>(given: Given, known: Kinds<Given>): void {
  if (typeof given !== "object" || given === null) {
    throw new TypeError(`the options must be an object, not ${shown(given)}`);
  }
  for (const name in given) {
    if (!Object.hasOwn(known, name)) {
      const listed = Object.keys(known).join(", ");
      throw new TypeError(`there is no option ${shown(name)} here, only ${listed}`);
    }
    if (given[name] !== undefined) {
      checkValue(given[name], known[name], name);
    }
  }
}

/** @internal */
export function settingsOf(options: Options & { tight?: boolean }) {
  return {
    eps: options.eps ?? 1e-3,
    layered: options.method === "layered",
    discrete: options.discrete ?? false,
    geo: options.geo === true,
    planar: options.geo === false,
    partial: options.partial ?? false,
    closed: options.closed ?? false,
    eitherDirection: options.eitherDirection ?? false,
    tight: options.tight ?? true,
  };
}
