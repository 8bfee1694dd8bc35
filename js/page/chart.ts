// The leash along the route, with a cursor that the pointer or a slider moves.
import { element } from "./dom.js";
import { lengthText } from "./wording.js";
import type { Measured, Step } from "./worker.js";

/** In pixels, around the plot. The style sheet gives the slider the same ends. */
const margin = { left: 64, right: 8, top: 8, bottom: 18 };

function shape(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.textContent = text;
  return made;
}

export class LeashChart {
  readonly #svg = element("#chart", SVGSVGElement);
  readonly #slider = element("#place", HTMLInputElement);
  #steps: Step[] = [];
  #geo = false;
  #radius = Infinity;
  #current: Step | undefined;

  constructor(private readonly moved: (step: Step) => void) {
    new ResizeObserver(() => this.#draw()).observe(this.#svg);
    this.#slider.oninput = () => this.#moveTo(this.#nearest(this.#slider.valueAsNumber));
    this.#svg.onpointermove = this.#svg.onpointerdown = ({ clientX }) => {
      const { left, width } = this.#svg.getBoundingClientRect();
      const share = (clientX - left - margin.left) / (width - margin.left - margin.right);
      this.#slider.valueAsNumber = share;
      this.#moveTo(this.#nearest(share));
    };
  }

  /** The cursor starts at the longest leash. */
  show({ steps, geo }: Measured): void {
    this.#steps = steps;
    this.#geo = geo;
    const longest = steps.reduce((best, one) => (one.leash > best.leash ? one : best));
    this.#slider.valueAsNumber = this.#shareOf(longest);
    this.#moveTo(longest);
  }

  showRadius(radius: number): void {
    this.#radius = radius;
    this.#draw();
  }

  #shareOf(step: Step): number {
    const [first, last] = [this.#steps[0]!.along, this.#steps.at(-1)!.along];
    return last > first ? (step.along - first) / (last - first) : 0;
  }

  #nearest(share: number): Step {
    const gap = (step: Step): number => Math.abs(this.#shareOf(step) - share);
    return this.#steps.reduce((best, one) => (gap(one) < gap(best) ? one : best));
  }

  #moveTo(step: Step): void {
    this.#current = step;
    const text = `${lengthText(step.leash, this.#geo)} long, at ${lengthText(step.along, this.#geo)}`;
    element("#reading", HTMLElement).textContent = this.#slider.ariaValueText = text;
    this.#draw();
    this.moved(step);
  }

  #draw(): void {
    if (this.#current === undefined) {
      return;
    }
    const { width, height } = this.#svg.getBoundingClientRect();
    const { left, top } = margin;
    const [right, bottom] = [width - margin.right, height - margin.bottom];
    const longest = Math.max(...this.#steps.map((one) => one.leash));
    const x = (step: Step): number => left + this.#shareOf(step) * (right - left);
    const y = (leash: number): number => bottom - (leash / (longest || 1)) * (bottom - top);
    const label = (length: number, atX: number, atY: number, anchor: string): SVGElement =>
      shape("text", { x: atX, y: atY, "text-anchor": anchor }, lengthText(length, this.#geo));
    const outline = this.#steps.map((one) => `${x(one)},${y(one.leash)}`).join(" ");
    this.#svg.replaceChildren(
      shape("polygon", {
        class: "area",
        points: `${left},${bottom} ${outline} ${right},${bottom}`,
      }),
      shape("path", { class: "cursor", d: `M${x(this.#current)},${top}V${bottom}` }),
      label(longest, left - 6, top + 4, "end"),
      label(0, left - 6, bottom + 2, "end"),
      label(this.#steps[0]!.along, left, height - 3, "start"),
      label(this.#steps.at(-1)!.along, right, height - 3, "end"),
    );
    if (this.#radius <= longest) {
      const level = y(this.#radius);
      this.#svg.append(
        shape("path", { class: "radius", d: `M${left},${level}H${right}` }),
        shape(
          "text",
          { x: right, y: Math.max(level - 4, top + 4), "text-anchor": "end" },
          "radius",
        ),
      );
    }
  }
}
