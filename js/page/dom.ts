/** The element that the page's own markup has. */
export function element<Kind extends Element>(
  selector: string,
  kind: new () => Kind,
  within: ParentNode = document,
): Kind {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/** A new element. Names from files go in this way alone, so they are never taken for markup. */
export function withText<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  text: string,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export function buttonFor(text: string, act: () => void): HTMLButtonElement {
  return Object.assign(withText("button", text), { type: "button", onclick: act });
}
