// Runs one task at a time in a worker. Stopping ends the worker, and the next task starts another.
import type { Note } from "frechet-curves";
import { noteText } from "./wording.js";
import type { Reply, Tasks } from "./worker.js";
import script from "./worker.ts?worker&url";

/** A worker is bound by the page's content security policy only if it starts from a blob. */
const starter = URL.createObjectURL(
  new Blob([`importScripts(${JSON.stringify(new URL(script, location.href))})`], {
    type: "text/javascript",
  }),
);

export class Failed extends Error {
  /** Whether an option of reading would settle it. */
  readonly hasRemedy: boolean;

  constructor(failure: Note | string) {
    super(typeof failure === "string" ? failure : noteText(failure));
    this.hasRemedy = typeof failure !== "string" && failure.remedies.length > 0;
  }
}

export class Runner {
  #worker: Worker | undefined;
  #reject: ((error: Error) => void) | undefined;

  /** `changed` is called whenever a task starts or ends. */
  constructor(private readonly changed: () => void) {}

  get isBusy(): boolean {
    return this.#reject !== undefined;
  }

  /** Any task that is still running is stopped. */
  run<Name extends keyof Tasks>(
    name: Name,
    ...given: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.isBusy) {
      this.stop();
    }
    const worker = (this.#worker ??= new Worker(starter));
    return new Promise((resolve, reject) => {
      this.#waitWith(reject);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        this.#waitWith(undefined);
        if ("result" in data) {
          resolve(data.result as Awaited<ReturnType<Tasks[Name]>>);
        } else {
          reject(new Failed(data.failure));
        }
      };
      worker.onerror = (event) =>
        this.stop(new Failed(event.message || "The page could not start its worker"));
      worker.postMessage([name, given]);
    });
  }

  /** It also frees the worker's memory. */
  stop(reason: Error = new Error("stopped")): void {
    if (this.#worker !== undefined) {
      this.#worker.onmessage = null;
      this.#worker.terminate();
      this.#worker = undefined;
    }
    this.#reject?.(reason);
    this.#waitWith(undefined);
  }

  #waitWith(reject: ((error: Error) => void) | undefined): void {
    this.#reject = reject;
    this.changed();
  }
}
