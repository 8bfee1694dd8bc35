import britainFine from "../../examples/britain-10m.csv?raw";
import britainCoarse from "../../examples/britain-50m.csv?raw";
import drive from "../../examples/drive.csv?raw";
import lap from "../../examples/lap.csv?raw";
import routes from "../../examples/routes.csv?raw";
import run from "../../examples/run.csv?raw";
import type { Question } from "./worker.js";

export interface Example {
  title: string;
  files: [File, File];
  mode: Question["mode"];
  radius: number;
}

export const examples: Example[] = [
  {
    title: "A detour",
    files: [new File([routes], "routes.csv"), new File([drive], "drive.csv")],
    mode: "part",
    radius: 25,
  },
  {
    title: "Two coasts",
    files: [
      new File([britainCoarse], "britain-50m.csv"),
      new File([britainFine], "britain-10m.csv"),
    ],
    mode: "whole",
    radius: 5000,
  },
  {
    title: "Laps",
    files: [new File([lap], "lap.csv"), new File([run], "run.csv")],
    mode: "whole",
    radius: 10,
  },
];
