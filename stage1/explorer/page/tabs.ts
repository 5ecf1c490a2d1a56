import { button, element } from "./dom.ts";

/** A row of tabs. Tab reaches the selected one, and the arrow keys the others. */
export class Tabs<Name extends string> {
  readonly element: HTMLElement;
  readonly buttons: ReadonlyMap<Name, HTMLButtonElement>;
  selected: Name;

  /** `onChoice` is called when the user selects one. */
  constructor(label: string, titles: Readonly<Record<Name, string>>, onChoice: (name: Name) => void) {
    const names = Object.keys(titles) as Name[];
    const choose = (name: Name): void => {
      this.select(name);
      this.buttons.get(name)!.focus();
      onChoice(name);
    };
    const onkeydown = (event: KeyboardEvent): void => {
      const at = names.indexOf(this.selected);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey) return;
      event.preventDefault();
      choose(names.at(next % names.length)!);
    };
    this.buttons = new Map(names.map((name) => [name, button(titles[name], () => choose(name), { role: "tab" })]));
    this.element = element("div", { role: "tablist", "aria-label": label, onkeydown }, [...this.buttons.values()]);
    this.select((this.selected = names[0]));
  }

  select(selected: Name): void {
    this.selected = selected;
    for (const [name, tab] of this.buttons) {
      tab.ariaSelected = String(name === selected);
      tab.tabIndex = name === selected ? 0 : -1;
    }
  }
}
