// All calls of the library, off the page's thread.
import * as frechet from "frechet-curves";

/** A curve after it has passed between threads, which leaves only its data. */
export type Track = Pick<
  frechet.Curve,
  "coordinates" | "dimension" | "id" | "name" | "crs" | "times"
>;

export interface Question {
  a: Track;
  b: Track;
  mode: "whole" | "part" | "loops";
  reverse: boolean;
}

export interface Step {
  along: number;
  leash: number;
  /** The first two coordinates of each end. */
  ends: number[][];
}

export interface Measured {
  distance: number;
  geo: boolean;
  steps: Step[];
  /** The end of the walk that has the longest leash, if either has. */
  longestAt: "start" | "end" | null;
}

export interface Parted {
  /** The sections that are not shared. */
  apart: frechet.Stretches[];
  report: frechet.Report | null;
}

export type Tasks = typeof tasks;
export type Reply = { result: unknown } | { failure: frechet.Note | string };

/** More than a chart has pixels. */
const mostSteps = 2000;

function walked({ b, reverse }: Question): Track {
  if (!reverse) {
    return b;
  }
  const coordinates = b.coordinates.slice().reverse();
  for (let start = 0; start < coordinates.length; start += b.dimension) {
    coordinates.subarray(start, start + b.dimension).reverse();
  }
  return { ...b, coordinates, times: null };
}

/** Even steps along the route, each with its longest leash, so that no peak is lost. */
function stepsOf({ along, leashes, points }: frechet.Profile, dimensions: number[]): Step[] {
  const first = along.reduce((least, one) => Math.min(least, one));
  const span = along.reduce((most, one) => Math.max(most, one)) - first;
  const longest = new Map<number, number>();
  along.forEach((length, k) => {
    const slot = span > 0 ? Math.round(((length - first) / span) * mostSteps) : 0;
    if (leashes[k]! > (leashes[longest.get(slot) ?? -1] ?? -1)) {
      longest.set(slot, k);
    }
  });
  const steps = [...longest].map(([slot, k]) => ({
    along: first + (slot / mostSteps) * span,
    leash: leashes[k]!,
    ends: points.map((flat, side) => [...flat.subarray(k * dimensions[side]!).subarray(0, 2)]),
  }));
  return steps.sort((one, other) => one.along - other.along);
}

function compared(question: Question, radius: number, report: boolean): frechet.Diff {
  const closed = question.mode === "loops";
  return frechet.diff(question.a, walked(question), radius, { closed, report });
}

const tasks = {
  async read(
    file: File,
    options: frechet.ReadOptions,
  ): Promise<{ tracks: Track[]; notes: frechet.Note[] }> {
    const curves = frechet.read(await file.arrayBuffer(), { ...options, name: file.name });
    return { tracks: [...curves], notes: curves.notes };
  },

  measure(question: Question): Measured {
    const partial = question.mode === "part";
    const [first, second] = partial
      ? [walked(question), question.a]
      : [question.a, walked(question)];
    const options = { partial, closed: question.mode === "loops", profile: true };
    const { distance, geo, leashes, profile } = frechet.matching(first, second, options);
    const isLongest = (leash = 0): boolean => distance > 0 && leash >= 0.999 * distance;
    const atEnd = isLongest(leashes.at(-1)) ? "end" : null;
    const steps = stepsOf(profile!, [first.dimension, second.dimension]);
    return { distance, geo, steps, longestAt: isLongest(leashes[0]) ? "start" : atEnd };
  },

  part(question: Question, radius: number): Parted {
    const { sections, report } = compared(question, radius, true);
    return { apart: sections.filter((one) => one.kind !== "same"), report };
  },

  save(question: Question, radius: number): Blob {
    const features = compared(question, radius, false).sections.toGeoJSON();
    return new Blob([JSON.stringify(features)], { type: "application/geo+json" });
  },
};

self.onmessage = async ({ data: [name, given] }: MessageEvent<[keyof Tasks, unknown[]]>) => {
  let reply: Reply;
  try {
    reply = { result: await (tasks[name] as (...all: unknown[]) => unknown)(...given) };
  } catch (error) {
    reply = {
      failure: error instanceof frechet.FrechetError ? error.note : (error as Error).message,
    };
  }
  self.postMessage(reply);
};
