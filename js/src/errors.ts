/** An option of `read` or of a comparison, and what setting it would do. */
export interface Remedy {
  /** Such as "skipInvalid". "planar" stands for `geo: false`. */
  option: string;
  /** Names of columns, their positions from 0, or other words. */
  values: (string | number)[];
  /** Such as "drops such rows". Empty if it is an alternative to the next remedy. */
  effect: string;
}

/** Something that a reader sorted, dropped or guessed, or the reason for an error. */
export interface Note {
  /** All the rest as one line, to show to the user. */
  text: string;
  /** The file's name, or empty. */
  source: string;
  /** From 1, or 0 if the cause does not lie in one line. */
  line: number;
  cause: string;
  remedies: Remedy[];
}

/**
 * A file, a curve or a value that the library refuses. An argument of the wrong type throws a
 * `TypeError` instead, and a lack of memory a `RangeError`.
 */
export class FrechetError extends Error {
  override readonly name = "FrechetError";

  constructor(readonly note: Note) {
    super(note.text);
  }
}

/** @internal */
export function refusal(cause: string): FrechetError {
  return new FrechetError({ text: cause, source: "", line: 0, cause, remedies: [] });
}

/** @internal A value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === "object" && value !== null) {
    return Array.isArray(value) ? "an array" : `an object (${value.constructor?.name ?? "Object"})`;
  }
  if (typeof value === "string") {
    return value.length > 40 ? "a long string" : JSON.stringify(value);
  }
  return typeof value === "function" ? "a function" : String(value);
}
