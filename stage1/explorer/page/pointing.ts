import type { Properties } from "./dom.ts";

const placeOf = ({ clientX, clientY }: MouseEvent): string => `${clientX} ${clientY}`;

/** Where the pointer was before the event that is being handled, which gets to the window last. */
let resting = "";
addEventListener("mousemove", (event) => (resting = placeOf(event)));

/**
 * The properties of something that marks other things while it has the pointer or the focus. Marking may scroll an
 * editor, so the pointer must move: what is drawn under a resting one does not count.
 */
export function pointing(mark: (on: boolean) => void): Properties {
  let isOn = false;
  const turn = (on: boolean): void => mark((isOn = on));
  return {
    onmousemove: (event) => !isOn && placeOf(event) !== resting && turn(true),
    onmouseleave: () => turn(false),
    onfocusin: () => turn(true),
    onfocusout: () => turn(false),
  };
}
