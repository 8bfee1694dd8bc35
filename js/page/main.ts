// Ties the controls to the worker, and the worker's answers to the text, the map and the chart.
import "./style.css";
import { LeashChart } from "./chart.js";
import { buttonFor, element } from "./dom.js";
import { examples } from "./examples.js";
import { TrackMap } from "./map.js";
import { RadiusControl } from "./radius.js";
import { Failed, Runner } from "./runner.js";
import { Source } from "./source.js";
import { hintText, lengthText, meaningText, unbroken } from "./wording.js";
import type { Measured, Parted, Question } from "./worker.js";

/** In milliseconds. Quicker work shows no sign, and is finished rather than stopped. */
const moment = 300;

const part = (id: string): HTMLElement => element(`#${id}`, HTMLElement);
const mode = element("#mode", HTMLSelectElement);
const reverse = element("#reverse", HTMLInputElement);
const base = element("#base", HTMLInputElement);

const runner = new Runner(showWork);
const saver = new Runner(showWork);
const sources = [
  new Source(part("track-a"), "A, the route", tracksChanged, showWork),
  new Source(part("track-b"), "B, the track", tracksChanged, showWork),
] as const;
const runners = [runner, saver, ...sources.map((one) => one.runner)];
const map = new TrackMap(part("map"));
const chart = new LeashChart((step) => map.showLeash(step.ends));
const radius = new RadiusControl(radiusChanged);

/** What the distance on the page is for. */
let answered: Question | undefined;
/** The tracks are new, so the radius is to be chosen again: this one, if an example has one. */
let fresh: { radius?: number } | undefined;
let signTimer: number | undefined;
let radiusTimer: number | undefined;

function showWork(): void {
  const isBusy = runners.some((one) => one.isBusy);
  document.body.ariaBusy = String(isBusy);
  if (!isBusy) {
    clearTimeout(signTimer);
    signTimer = undefined;
    part("status").textContent = "";
    part("stop").hidden = true;
    return;
  }
  part("again").hidden = true;
  signTimer ??= setTimeout(() => {
    part("status").textContent = "Working…";
    part("stop").hidden = false;
  }, moment);
}

function showFailure(error: unknown): void {
  if (error instanceof Failed) {
    part("problem").textContent = error.message;
  }
}

function showResults(isOn: boolean): void {
  for (const id of ["parting", "profile", "legend"]) {
    part(id).hidden = !isOn;
  }
  if (!isOn) {
    part("distance").textContent = part("meaning").textContent = "";
    map.clear("The tracks will show here.");
  }
}

function showDistance(question: Question, measured: Measured): void {
  const { distance, geo, longestAt } = measured;
  part("distance").textContent = lengthText(distance, geo);
  part("meaning").textContent = meaningText(question.mode, longestAt);
  showResults(true);
  const hasMap = question.a.dimension > 1;
  part("legend").hidden = !hasMap;
  part("base-label").hidden = !geo;
  if (hasMap) {
    map.show(question, geo);
    map.showBase(geo && base.checked);
  } else {
    map.clear("A series of single numbers has no map.");
  }
  chart.show(measured);
}

function showParts({ apart, report }: Parted): void {
  const { headline = "", hint = null, findings = [], untold = 0 } = report ?? {};
  part("headline").textContent = unbroken(headline);
  part("hint").textContent = hintText(hint, reverse.checked);
  part("findings").replaceChildren(
    ...findings.map((one) => {
      const item = document.createElement("li");
      item.append(buttonFor(unbroken(one.sentence), () => map.zoomTo(one)));
      return item;
    }),
  );
  part("untold").textContent = untold > 0 ? `The map and the saved file have ${untold} more.` : "";
  map.showParts(apart);
}

async function findParts(): Promise<void> {
  clearTimeout(radiusTimer);
  radiusTimer = undefined;
  if (answered === undefined) {
    return;
  }
  const asked = radius.value;
  part("problem").textContent = "";
  document.body.classList.add("stale");
  chart.showRadius(asked);
  showParts(await runner.run("part", answered, asked));
  document.body.classList.remove("stale");
  if (asked !== radius.value) {
    await findParts();
  }
}

/** While the slider moves, work that ends soon leads on to the newest radius by itself. */
function radiusChanged(): void {
  const start = (): void => void findParts().catch(showFailure);
  if (runner.isBusy) {
    radiusTimer ??= setTimeout(start, moment);
  } else {
    start();
  }
}

async function measure(): Promise<void> {
  const [a, b] = sources.map((one) => one.track);
  answered = undefined;
  part("problem").textContent = "";
  part("measure").hidden = a === undefined || b === undefined;
  showResults(false);
  if (a === undefined || b === undefined) {
    runner.stop();
    return;
  }
  const question = { a, b, mode: mode.value as Question["mode"], reverse: reverse.checked };
  const measured = await runner.run("measure", question);
  answered = question;
  showDistance(question, measured);
  showParts({ apart: [], report: null });
  if (fresh !== undefined) {
    radius.suit(measured, fresh.radius);
    fresh = undefined;
  }
  await findParts();
}

function compare(): void {
  measure().catch(showFailure);
}

function tracksChanged(): void {
  fresh ??= {};
  compare();
}

async function save(): Promise<void> {
  if (answered !== undefined) {
    const name = `diff-${radius.value}${part("unit").textContent}.geojson`;
    const href = URL.createObjectURL(await saver.run("save", answered, radius.value));
    saver.stop();
    Object.assign(document.createElement("a"), { href, download: name }).click();
    // A browser may need it for as long as it asks where to save.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}

/** Two files are A and B. One takes the place that it is dropped on, or else the first free one. */
function drop(files: File[], target: Node): void {
  if (files.length > 2) {
    part("problem").textContent = `Drop one file or two, not ${files.length}.`;
    return;
  }
  const single =
    sources.find((one) => one.box.contains(target)) ?? sources.find((one) => !one.hasFile);
  const takers = files.length === 2 ? sources : [single ?? sources[1]];
  files.forEach((file, k) => void takers[k]?.open(file));
}

for (const example of examples) {
  const open = (): void => {
    mode.value = example.mode;
    reverse.checked = false;
    fresh = { radius: example.radius };
    sources.forEach((one, k) => void one.open(example.files[k]!));
  };
  part("examples").append(buttonFor(example.title, open));
}
mode.onchange = reverse.onchange = compare;
base.onchange = () => map.showBase(base.checked);
part("save").onclick = () => save().catch(showFailure);
part("stop").onclick = () => {
  clearTimeout(radiusTimer);
  radiusTimer = undefined;
  runners.forEach((one) => one.stop());
  part("status").textContent = "Stopped.";
  part("again").hidden = false;
  part("again").focus();
};
part("again").onclick = () => {
  const unread = sources.filter((one) => one.hasFile && one.track === undefined);
  unread.forEach((one) => void one.read());
  if (unread.length === 0) {
    compare();
  }
};
window.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
window.ondragleave = () => document.body.classList.remove("dropping");
window.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  drop([...(event.dataTransfer?.files ?? [])], event.target as Node);
};
showResults(false);
