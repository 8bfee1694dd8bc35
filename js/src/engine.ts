// Starts the WebAssembly module on first use, and turns its failures into exceptions.
import createCore, { type Core } from "./core.js";
import { FrechetError } from "./errors.js";

let running: Core | undefined;
let failure: Error | undefined;

export function engine(): Core {
  if (running === undefined) {
    running = createCore();
    running.fail = (note) => {
      failure =
        note === null
          ? new RangeError("there is not enough memory: WebAssembly has at most 2 GB")
          : new FrechetError(note);
    };
  }
  return running;
}

/** Every result of the module passes through this. */
export function checked<Result>(result: Result): Result {
  if (failure !== undefined) {
    const error = failure;
    failure = undefined;
    throw error;
  }
  return result;
}
