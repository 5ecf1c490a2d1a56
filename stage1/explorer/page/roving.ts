import { element, type Properties } from "./dom.ts";

/** An element that is one stop for Tab, however many links it holds. The arrow keys move among them. */
export function rovingGroup(label: string, properties: Properties): HTMLElement {
  const stops = (): HTMLElement[] => [...group.querySelectorAll<HTMLElement>("a, button")];
  const onkeydown = (event: KeyboardEvent): void => {
    const all = stops();
    const at = all.indexOf(event.target as HTMLElement);
    const [previous, next] = [Math.max(0, at - 1), Math.min(at + 1, all.length - 1)];
    const to = { ArrowLeft: previous, ArrowUp: previous, ArrowRight: next, ArrowDown: next, Home: 0, End: -1 }[
      event.key
    ];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    all.at(to)?.focus();
  };
  const group = element("div", { role: "group", "aria-label": label, onkeydown, ...properties });
  new MutationObserver(() => {
    const all = stops();
    for (const stop of all) stop.tabIndex = -1;
    group.tabIndex = all.length > 0 ? 0 : -1;
  }).observe(group, { childList: true, subtree: true });
  return group;
}
