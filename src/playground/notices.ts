interface Notice {
  text: string;
  list?: string[];
  actions?: Record<string, () => unknown>;
}

export function element<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

function made(tag: string, ...children: (string | Node)[]): HTMLElement {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

export function clearNotice(): void {
  element('notice').replaceChildren();
}

/** Shows one notice above the grid, until a button on it is pressed. */
export function showNotice({ text, list = [], actions = {} }: Notice): void {
  const buttons = Object.entries({ ...actions, Close: () => undefined }).map(([label, act]) => {
    const button = made('button', label);
    button.addEventListener('click', () => {
      clearNotice();
      act();
    });
    return button;
  });
  const items = list.length > 0 ? [made('ul', ...list.map((item) => made('li', item)))] : [];
  element('notice').replaceChildren(made('div', text, ...items), ...buttons);
}

export function showFailure(what: string, error: unknown): void {
  showNotice({ text: `${what}: ${error instanceof Error ? error.message : String(error)}` });
}
