// One of the two tracks: its file, how that is read, and which of its curves is taken.
import type { ReadOptions } from "frechet-curves";
import { element, withText } from "./dom.js";
import { Failed, Runner } from "./runner.js";
import { noteText } from "./wording.js";
import type { Track } from "./worker.js";

export class Source {
  readonly runner: Runner;
  #file: File | undefined;
  #tracks: Track[] = [];
  /** The id that the user picked, which stays when the file is read again. */
  #chosen: string | undefined;
  readonly #curves: HTMLSelectElement;
  readonly #form: HTMLFormElement;

  constructor(
    readonly box: HTMLElement,
    title: string,
    private readonly changed: () => void,
    workChanged: () => void,
  ) {
    this.runner = new Runner(workChanged);
    box.append(element("#track", HTMLTemplateElement).content.cloneNode(true));
    element("legend", HTMLElement, box).textContent = title;
    const picker = element("input[type=file]", HTMLInputElement, box);
    picker.onchange = () => {
      const file = picker.files?.[0];
      // So the same file can be chosen again, after it has been mended.
      picker.value = "";
      if (file !== undefined) {
        void this.open(file);
      }
    };
    this.#curves = element(".curves", HTMLSelectElement, box);
    this.#curves.ariaLabel = `Which curve of the file is ${title}`;
    this.#curves.onchange = () => {
      this.#chosen = this.track?.id;
      changed();
    };
    this.#form = element("form", HTMLFormElement, box);
    this.#form.onchange = () => void this.read();
    this.#form.onsubmit = (event) => event.preventDefault();
  }

  get hasFile(): boolean {
    return this.#file !== undefined;
  }

  get track(): Track | undefined {
    return this.#tracks[this.#curves.selectedIndex];
  }

  open(file: File): Promise<void> {
    this.#file = file;
    this.#chosen = undefined;
    this.#form.reset();
    element(".name", HTMLElement, this.box).textContent = file.name;
    Object.assign(element("details", HTMLElement, this.box), { hidden: false, open: false });
    return this.read();
  }

  async read(): Promise<void> {
    if (this.#file === undefined) {
      return;
    }
    this.#show([], [], "");
    try {
      const { tracks, notes } = await this.runner.run("read", this.#file, this.#options());
      this.runner.stop();
      this.#show(tracks, notes.map(noteText), "");
    } catch (error) {
      if (error instanceof Failed) {
        this.#show([], [], error.message);
        element("details", HTMLDetailsElement, this.box).open ||= error.hasRemedy;
      }
    }
  }

  #options(): ReadOptions {
    const values = new FormData(this.#form);
    const text = (name: string): string | undefined => (values.get(name) as string) || undefined;
    const list = (name: string): string[] | undefined =>
      text(name)
        ?.split(",")
        .map((one) => one.trim());
    return {
      geo: text("geo") === undefined ? undefined : text("geo") === "true",
      columns: list("columns"),
      id: list("id"),
      order: text("order")?.trim(),
      delimiter: text("delimiter"),
      decimal: text("decimal") as ReadOptions["decimal"],
      encoding: text("encoding")?.trim(),
      skipInvalid: values.has("skipInvalid"),
      keepFlagged: values.has("keepFlagged"),
    };
  }

  #show(tracks: Track[], notes: string[], problem: string): void {
    this.#tracks = tracks;
    this.#curves.replaceChildren();
    tracks.forEach((one, k) =>
      this.#curves.add(new Option(`${one.id} (${k + 1} of ${tracks.length})`)),
    );
    this.#curves.selectedIndex = Math.max(
      tracks.findIndex((one) => one.id === this.#chosen),
      0,
    );
    this.#curves.hidden = tracks.length < 2;
    element(".note", HTMLElement, this.box).replaceChildren(
      ...notes.map((one) => withText("li", one)),
    );
    element(".problem", HTMLElement, this.box).textContent = problem;
    this.changed();
  }
}
