/** A coordinate reference system. */
export interface Crs {
  /** Such as "EPSG:4326". Empty if the source names none. */
  name: string;
  /** The coordinates are longitude and latitude, so lengths are metres. */
  geo: boolean;
  /** Nothing names WGS84: it follows from the format, or from the names of the columns. */
  assumed: boolean;
}

/**
 * A curve that the library gives. The functions also take a structured clone of it, so it can pass
 * to a worker.
 */
export class Curve {
  /** The vertices one after another: x0 y0 x1 y1 ... With `geo`, the longitude comes first. */
  declare readonly coordinates: Float64Array;
  declare readonly dimension: number;
  /** Its id in its file. Empty for the one curve of a table without ids. */
  readonly id: string = "";
  /** What messages call it. */
  readonly name: string = "";
  /** Null for bare numbers, which share the CRS of the curve that they are compared with. */
  readonly crs: Crs | null = null;
  /** For each vertex, its time in seconds: from 1970 UTC for a date, and NaN if it has none. */
  readonly times: Float64Array | null = null;
  /** The names of the columns, if they count as coordinates just by their order. */
  readonly axes: readonly string[] = [];

  /** @internal */
  constructor(fields: Pick<Curve, "coordinates" | "dimension"> & Partial<Curve>) {
    Object.assign(this, fields);
  }

  /** The number of vertices. */
  get size(): number {
    return this.coordinates.length / this.dimension;
  }

  get geo(): boolean {
    return this.crs?.geo ?? false;
  }

  /** An array for each vertex. */
  points(): number[][] {
    return rowsOf(this.coordinates, this.dimension);
  }
}

/** @internal */
export function rowsOf(numbers: Float64Array, width: number): number[][] {
  return Array.from({ length: numbers.length / width }, (_, row) => [
    ...numbers.subarray(row * width, (row + 1) * width),
  ]);
}
