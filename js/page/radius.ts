// The radius, as a slider over round values and as a field for any other.
import { element } from "./dom.js";
import { lengthText } from "./wording.js";
import type { Measured } from "./worker.js";

const roundValues = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
const perDecade = roundValues.length;

function valueAt(notch: number): number {
  const power = Math.floor(notch / perDecade);
  return Number(`${roundValues[notch - power * perDecade]}e${power}`);
}

function notchOf(value: number): number {
  return Math.round(perDecade * Math.log10(value));
}

export class RadiusControl {
  readonly #slider = element("#radius", HTMLInputElement);
  readonly #field = element("#exact", HTMLInputElement);
  #geo = false;
  #value = 1;

  constructor(changed: () => void) {
    this.#slider.oninput = () => {
      this.#set(valueAt(this.#slider.valueAsNumber));
      changed();
    };
    this.#field.onchange = () => {
      this.#set(this.#field.valueAsNumber > 0 ? this.#field.valueAsNumber : this.#value);
      changed();
    };
  }

  get value(): number {
    return this.#value;
  }

  /** For new tracks. Without a `wanted` one, it starts above their usual leash and a receiver's noise. */
  suit({ steps, geo, distance }: Measured, wanted?: number): void {
    const leashes = Float64Array.from(steps, (one) => one.leash).sort();
    // The lower quartile, as tracks may be apart for most of their way.
    const usual = leashes[Math.floor(leashes.length / 4)]!;
    // With more than this, unrelated tracks would seem to agree.
    const most = (steps.at(-1)!.along - steps[0]!.along) / 100;
    const start = Math.max(Math.min(4 * usual, most), geo ? 20 : most / 100) || 1;
    const notch = notchOf(wanted ?? start);
    this.#geo = geo;
    this.#slider.min = String(geo ? 0 : notch - 2 * perDecade);
    this.#slider.max = String(Math.max(notch + perDecade, notchOf(distance) + 1));
    element("#unit", HTMLElement).textContent = geo ? "m" : "";
    this.#set(wanted ?? valueAt(notch));
  }

  #set(value: number): void {
    this.#value = this.#field.valueAsNumber = value;
    this.#slider.valueAsNumber = notchOf(value);
    this.#slider.ariaValueText = lengthText(value, this.#geo);
  }
}
