// Checks the caller's curves, and writes their coordinates into the module's buffers.
import type { About } from "./core.js";
import { Curve } from "./curve.js";
import { checked, engine } from "./engine.js";
import { FrechetError, type Note, refusal, shown } from "./errors.js";
import { type CurveOptions, checkValue, kinds } from "./options.js";
import { type Curves, read } from "./read.js";

/** Its coordinates, or an object that names them. Longitude and latitude give metres. */
export type Point =
  | ArrayLike<number>
  | { x: number; y: number; z?: number }
  | { lng: number; lat: number }
  | { lon: number; lat: number }
  | { longitude: number; latitude: number };

/** A geometry, a feature or a collection that holds one line. */
export interface GeoJson {
  type: string;
}

/** Points, flat numbers with a `dimension`, GeoJSON, or what `read` gives for one curve. */
export type CurveLike =
  | readonly Point[]
  | ArrayLike<number>
  | { coordinates: ArrayLike<number>; dimension: number }
  | GeoJson
  | readonly Curve[];

/** @internal A curve in a buffer. */
export interface Loaded {
  about: About;
  dimension: number;
  /** Where its coordinates start in `HEAPF64`, and how many they are. */
  start: number;
  values: number;
}

type Fields = Record<string | number, unknown>;

const wgs84 = { name: "EPSG:4326", geo: true, assumed: true };
const onEarth: About = { id: "", name: "", crs: wgs84, times: null, axes: [] };
const degreeKeys = [
  ["lng", "lat"],
  ["lon", "lat"],
  ["longitude", "latitude"],
] as const;

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function isFlatCurve(value: unknown): value is Partial<Curve> & Pick<Curve, "coordinates"> {
  return isObject(value) && "dimension" in value && isList(value.coordinates);
}

function isCrs(value: unknown): boolean {
  const { name, geo, assumed } = isObject(value) ? value : ({} as Fields);
  return typeof name === "string" && typeof geo === "boolean" && typeof assumed === "boolean";
}

function room(side: number, values: number, dimension: number): Loaded {
  const address = checked(engine().roomForCurve(side, values, dimension));
  return { about: null, dimension, start: address / Float64Array.BYTES_PER_ELEMENT, values };
}

function notANumber(name: string, vertex: number, key: string | number, value: unknown): TypeError {
  const place = typeof key === "number" ? `coordinate ${key}` : key;
  return new TypeError(`${name}: ${place} of vertex ${vertex} is ${shown(value)}, not a number`);
}

function notLikeTheFirst(name: string, vertex: number, point: unknown): TypeError {
  const what = isList(point) ? `has ${point.length} coordinates` : `is ${shown(point)}`;
  return new TypeError(`${name}: vertex ${vertex} ${what}, unlike vertex 0`);
}

function loadNumbers(
  numbers: ArrayLike<unknown>,
  dimension: number,
  side: number,
  name: string,
): Loaded {
  if (numbers.length % dimension !== 0) {
    throw refusal(`${name}: ${numbers.length} numbers make no vertices of dimension ${dimension}`);
  }
  // A typed array holds one type, but any other list could have text or holes anywhere.
  const count = ArrayBuffer.isView(numbers) ? Math.min(numbers.length, 1) : numbers.length;
  for (let k = 0; k < count; ++k) {
    if (typeof numbers[k] !== "number") {
      throw notANumber(name, Math.floor(k / dimension), k % dimension, numbers[k]);
    }
  }
  const loaded = room(side, numbers.length, dimension);
  engine().HEAPF64.set(numbers as ArrayLike<number>, loaded.start);
  return loaded;
}

function loadLists(
  points: ArrayLike<unknown>,
  dimension: number,
  side: number,
  name: string,
): Loaded {
  if (dimension === 0) {
    throw refusal(`${name}: vertex 0 has no coordinates`);
  }
  const loaded = room(side, points.length * dimension, dimension);
  const heap = engine().HEAPF64;
  for (let vertex = 0, next = loaded.start; vertex < points.length; ++vertex) {
    const point = points[vertex] as ArrayLike<unknown> | undefined;
    if (point?.length !== dimension) {
      throw notLikeTheFirst(name, vertex, point);
    }
    for (let axis = 0; axis < dimension; ++axis) {
      const value = point[axis];
      if (typeof value !== "number") {
        throw notANumber(name, vertex, axis, value);
      }
      heap[next++] = value;
    }
  }
  return loaded;
}

/** The commonest kind has its own loop, which names its properties and makes no arrays. */
function loadXy(points: ArrayLike<unknown>, dimension: number, side: number, name: string): Loaded {
  const loaded = room(side, points.length * dimension, dimension);
  const heap = engine().HEAPF64;
  for (let vertex = 0, next = loaded.start; vertex < points.length; ++vertex, next += dimension) {
    const point = points[vertex];
    if (!isObject(point)) {
      throw notLikeTheFirst(name, vertex, point);
    }
    const { x, y, z } = point;
    if (typeof x !== "number" || typeof y !== "number") {
      throw typeof x !== "number"
        ? notANumber(name, vertex, "x", x)
        : notANumber(name, vertex, "y", y);
    }
    heap[next] = x;
    heap[next + 1] = y;
    if (dimension === 3) {
      if (typeof z !== "number") {
        throw notANumber(name, vertex, "z", z);
      }
      heap[next + 2] = z;
    } else if (z !== undefined) {
      throw new TypeError(`${name}: vertex ${vertex} has a z, unlike vertex 0`);
    }
  }
  return loaded;
}

function loadPoints(points: ArrayLike<unknown>, first: Fields, side: number, name: string): Loaded {
  if (isList(first)) {
    return loadLists(points, first.length, side, name);
  }
  if ("x" in first) {
    return loadXy(points, first.z === undefined ? 2 : 3, side, name);
  }
  const keys = degreeKeys.find(([east, north]) => east in first && north in first);
  if (keys === undefined) {
    throw new TypeError(`${name}: vertex 0 has neither x and y, nor longitude and latitude`);
  }
  const pairs = Array.from(points, (point, vertex) =>
    keys.map((key) => {
      const value = isObject(point) ? point[key] : undefined;
      if (typeof value !== "number") {
        throw notANumber(name, vertex, key, value);
      }
      return value;
    }),
  );
  return { ...loadLists(pairs, 2, side, name), about: onEarth };
}

function onlyOne(curves: ArrayLike<unknown>, name: string): unknown {
  if (curves.length > 1) {
    const first = Array.from(curves as ArrayLike<Curve>).slice(0, 5);
    const ids = first.map((one) => shown(one.id)).join(", ") + (curves.length > 5 ? ", ..." : "");
    throw refusal(`${name} holds ${curves.length} curves, with the ids ${ids}: pick one`);
  }
  return curves[0];
}

/** The reader of files has the rules for CRSs, times and lines in parts. */
function linesOf(geojson: object, name: string, { geo }: CurveOptions): Curves {
  const told = ({ text, remedies }: Note): string =>
    remedies.every(({ option }) => option === "geo" || option === "planar")
      ? text
      : `${text}. For that option, pass its JSON to read`;
  try {
    const curves = read(JSON.stringify(geojson), { name, geo });
    curves.notes.forEach((note) => console.warn(`frechet: ${told(note)}`));
    return curves;
  } catch (error) {
    throw error instanceof FrechetError
      ? new FrechetError({ ...error.note, text: told(error.note) })
      : error;
  }
}

/** @internal The first curve of a call goes on side 0, and any second on side 1. */
export function load(curve: unknown, side: number, name: string, options: CurveOptions): Loaded {
  if (isList(curve)) {
    const first = curve[0];
    if (isObject(first)) {
      return isFlatCurve(first)
        ? load(onlyOne(curve, name), side, name, options)
        : loadPoints(curve, first, side, name);
    }
    if (options.dimension === undefined && typeof first === "number") {
      throw new TypeError(
        `${name} is a flat list of numbers: pass dimension: 2 for x0 y0 x1 y1 ..., or 1 for a series`,
      );
    }
    return loadNumbers(curve, options.dimension ?? 1, side, name);
  }
  if (isFlatCurve(curve)) {
    const {
      coordinates,
      dimension = 0,
      id = "",
      name: own = "",
      crs = null,
      times = null,
      axes = [],
    } = curve;
    checkValue(dimension, kinds.count, `the dimension of ${name}`);
    if (!(crs === null || isCrs(crs)) || (curve.geo === true && crs?.geo !== true)) {
      throw new TypeError(`${name} has a crs or a geo that read did not give: use the option geo`);
    }
    const about = { id: String(id), name: String(own), crs, times, axes };
    return { ...loadNumbers(coordinates, dimension, side, about.name || name), about };
  }
  if (isObject(curve) && typeof curve.type === "string") {
    return load(onlyOne(linesOf(curve, name, options), name), side, name, options);
  }
  const advice = typeof curve === "string" ? ". The content of a file goes to read" : "";
  throw new TypeError(`${name} must be points, numbers or GeoJSON, not ${shown(curve)}${advice}`);
}

/** @internal A copy that outlives the buffer and any change to the caller's coordinates. */
export function kept({ about, dimension, start, values }: Loaded): Curve {
  return new Curve({
    ...about,
    dimension,
    coordinates: engine().HEAPF64.slice(start, start + values),
  });
}
