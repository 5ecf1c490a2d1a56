// The only way that the page makes elements. A string always becomes a text node, and never markup.

export type Child = Node | string | false | undefined | readonly Child[];

type Handlers = {
  readonly [Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => void;
};
type AttributeName =
  | "class"
  | "id"
  | "title"
  | "role"
  | "type"
  | "placeholder"
  | "tabindex"
  | "style"
  | "href"
  | "download"
  | "hidden"
  | "disabled";
export type Properties = Handlers & {
  readonly [Name in AttributeName | `aria-${string}` | `data-${string}`]?: string | number | boolean;
};

function append(parent: ParentNode, child: Child): void {
  if (typeof child === "string" || child instanceof Node) parent.append(child);
  else if (child) for (const part of child) append(parent, part);
}

/** Replaces what an element holds. */
export function fill(parent: ParentNode, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

function configure<Made extends Element>(made: Made, properties: object, children: Child): Made {
  for (const [name, value] of Object.entries(properties) as [string, unknown][]) {
    if (typeof value === "function") made.addEventListener(name.slice("on".length), value as EventListener);
    else if (value !== undefined && (value !== false || name.startsWith("aria-")))
      made.setAttribute(name, String(value));
  }
  append(made, children);
  return made;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties = {},
  ...children: Child[]
) {
  return configure(document.createElement(tag), properties, children);
}

export function shape(
  tag: keyof SVGElementTagNameMap,
  properties: Properties | Record<string, string | number>,
  ...children: Child[]
) {
  return configure(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);
}

export function button(label: Child, onclick: () => void, properties: Properties = {}): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...properties }, label);
}

/** The properties of something that acts within the page when it is clicked, or on Enter. */
export function linkTo(action: () => void): Properties {
  return {
    href: "#",
    onclick(event) {
      event.preventDefault();
      event.stopPropagation();
      action();
    },
  };
}

/** A button's picture, from the outline of a path in a 16 by 16 square. */
export function icon(outline: string): SVGElement {
  return shape("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, shape("path", { d: outline }));
}

/** What a view shows in place of its content. */
export function notice(title: string, text = ""): HTMLElement {
  return element("div", { class: "notice" }, element("strong", {}, title), element("p", {}, text));
}

export function searchBox(label: string, onSearch: () => void): HTMLInputElement {
  return element("input", { type: "search", placeholder: label, "aria-label": label, oninput: onSearch });
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}
