export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}.`);
  return found as T;
}

/** Strings become text nodes, so that nothing from a user's file is ever read as HTML. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function onClick(id: string, run: () => void): void {
  byId(id).addEventListener('click', () => run());
}

export function setOptions(
  select: HTMLSelectElement,
  options: [value: string | number, text: string][],
  chosen: string | number,
): void {
  const made = options.map(([value, text]) => new Option(text, String(value)));
  // Replacing the options would close the list under the user's hand.
  const same =
    made.length === select.length &&
    made.every(
      (option, at) =>
        option.value === select.options[at].value && option.text === select.options[at].text,
    );
  if (!same) select.replaceChildren(...made);
  select.value = String(chosen);
}

export function swatch(color: string): HTMLElement {
  const dot = element('span', { className: 'swatch' });
  dot.style.background = color;
  return dot;
}
