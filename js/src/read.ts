import { Curve } from "./curve.js";
import { checked, engine } from "./engine.js";
import { type Note, shown } from "./errors.js";
import { checkOptions, type Kind, type Kinds, kinds, oneOf } from "./options.js";

/** A column's name, or its position from 0. */
export type Column = string | number;

/** Whatever is left unset is found from the content. */
export interface ReadOptions {
  /** What messages call the file. */
  name?: string;
  /** The columns of the coordinates, or the one that holds a geometry. */
  columns?: Column | readonly Column[];
  /** The columns that together tell curves apart, or "none". */
  id?: Column | readonly Column[];
  /** The column that orders a curve's vertices, or "none" for the order of the rows. */
  order?: Column;
  /** Whether the first two coordinates are longitude and latitude. This overrules any CRS. */
  geo?: boolean;
  /** A space stands for any run of spaces and tabs. */
  delimiter?: string;
  decimal?: "." | ",";
  /** The code page of bytes that are not Unicode, such as "cp1251". */
  encoding?: string;
  /** Leave out the rows and files that cannot be read, with a note. */
  skipInvalid?: boolean;
  /** Keep the fixes that the source itself marks as invalid. */
  keepFlagged?: boolean;
}

/** At least one curve. Show the `notes` to the user: they say what was sorted, dropped or guessed. */
export type Curves = [Curve, ...Curve[]] & { notes: Note[] };

function isColumn(value: unknown): boolean {
  return typeof value === "string" || (Number.isSafeInteger(value) && (value as number) >= 0);
}

const columns: Kind = [(value) => [value].flat().every(isColumn), "names, or positions from 0"];

const readKinds: Kinds<ReadOptions> = {
  name: kinds.text,
  columns,
  id: columns,
  order: [isColumn, "a name, or a position from 0"],
  geo: kinds.flag,
  delimiter: [
    (value) => typeof value === "string" && /^[\t\x20-\x21\x23-\x7e]$/.test(value),
    "one ASCII character",
  ],
  decimal: oneOf(".", ","),
  encoding: kinds.text,
  skipInvalid: kinds.flag,
  keepFlagged: kinds.flag,
};

/** The library counts columns from 1. */
function forCore(given: Column | readonly Column[] = []): string[] {
  return [given].flat().map((one) => (typeof one === "number" ? String(one + 1) : one));
}

function bytesOf(content: unknown): Uint8Array {
  if (typeof content === "string") {
    if (/^[^\n,;{<()]*\.[a-z]{2,7}$/i.test(content)) {
      throw new TypeError(`read takes a file's content, not a path such as ${shown(content)}`);
    }
    return new TextEncoder().encode(content);
  }
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  // By its tag, as a buffer from a frame or a test runner's sandbox is no instance of ours.
  if (Object.prototype.toString.call(content) === "[object ArrayBuffer]") {
    return new Uint8Array(content as ArrayBuffer);
  }
  throw new TypeError(
    `read takes text or bytes, not ${shown(content)}. For a File, pass await file.arrayBuffer()`,
  );
}

/**
 * The curves in a file or an archive: GPX, FIT, TCX, KML, GeoJSON, CSV, zip and more. The format is
 * found from the content.
 *
 * @example
 * const [ride] = read(await file.arrayBuffer(), { name: file.name });
 */
export function read(
  content: string | ArrayBuffer | ArrayBufferView,
  options: ReadOptions = {},
): Curves {
  checkOptions(options, readKinds);
  const bytes = bytesOf(content);
  const core = engine();
  const address = checked(core.roomForFile(bytes.length));
  core.HEAPU8.set(bytes, address);
  const { curves, crs, axes, notes } = checked(
    core.read(options.name ?? "the file", {
      columns: forCore(options.columns),
      id: forCore(options.id),
      order: forCore(options.order)[0] ?? "",
      geo: options.geo ?? null,
      delimiter: options.delimiter ?? "",
      decimal: options.decimal ?? "",
      // A string has been decoded already.
      encoding: typeof content === "string" ? "" : (options.encoding ?? ""),
      skipInvalid: options.skipInvalid ?? false,
      keepFlagged: options.keepFlagged ?? false,
    }),
  );
  const all = curves.map((one) => new Curve({ ...one, crs, axes }));
  return Object.assign(all, { notes }) as Curves;
}
