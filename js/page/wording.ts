// Lengths, notes and hints in the page's words.
import type { Note, Remedy, Report } from "frechet-curves";
import type { Measured, Question } from "./worker.js";

export function lengthText(length: number, geo: boolean): string {
  const short = (value: number): string => String(Number(value.toPrecision(3)));
  if (!geo) {
    return short(length);
  }
  return length >= 1000 ? `${short(length / 1000)} km` : `${short(length < 1e-3 ? 0 : length)} m`;
}

/** With no break of the line between a number and its unit. */
export function unbroken(sentence: string): string {
  return sentence.replace(/(\d) (k?m|min|s|h)\b/g, "$1\u00a0$2");
}

export function meaningText(mode: Question["mode"], longestAt: Measured["longestAt"]): string {
  const ways = { whole: "A and B", part: "all of B and a part of A", loops: "both loops round" };
  const meaning = `The shortest leash that lets two walkers follow ${ways[mode]}, neither going back.`;
  return longestAt === null || mode !== "whole"
    ? meaning
    : `${meaning} Here it only tells how far apart they ${longestAt}.`;
}

/** By its label under "How to read it". There, columns count from 1. */
function controlFor({ option, values }: Remedy): string {
  if (option === "geo" || option === "planar") {
    return `“Coordinates: ${option === "geo" ? "longitude and latitude" : "plain numbers"}”`;
  }
  const label =
    option.charAt(0).toUpperCase() +
    option.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const marks: Record<string, string> = option === "decimal" ? { ".": "point", ",": "comma" } : {};
  const words = values.map((one) =>
    typeof one === "number" ? one + 1 : Object.hasOwn(marks, one) ? marks[one] : one,
  );
  return `“${label}${words.length > 0 ? ": " : ""}${words.join(", ")}”`;
}

export function noteText({ source, line, cause, remedies }: Note): string {
  const place = line > 0 ? `${source}:${line}` : source;
  const advice = remedies
    .map((one, k) => {
      const joint = one.effect === "" ? " or " : ", and ";
      return `${controlFor(one)} ${one.effect}`.trim() + (k + 1 < remedies.length ? joint : "");
    })
    .join("");
  return (place && `${place}: `) + cause + (advice && ` (${advice})`);
}

export function hintText(hint: Report["hint"], isReversed: boolean): string {
  if (hint === null) {
    return "";
  }
  if (hint.kind === "laps") {
    return `B follows all of A ${hint.passes} times, and only one of them counts as shared.`;
  }
  const gain = `${Math.floor(100 * hint.share)}% of B would be shared.`;
  return hint.kind === "loops"
    ? `Both are loops. With “Loops, from any start”, ${gain}`
    : `B runs against A. ${isReversed ? "Without" : "With"} “Reverse B”, ${gain}`;
}
