// The reference parser: a canonical LR(1) automaton that scans once after each shift.
import { canonicalAutomaton } from "./canonical.js";
import { scan } from "./scanner.js";
import { SPACE } from "./written-out.js";

/** Only a parser that reduces without end, as a conflict can make it do, gets this far on a short text. */
const MOST_REDUCTIONS = 1000;

const automata = new WeakMap();

export function automatonOf(grammar) {
  if (!automata.has(grammar)) automata.set(grammar, canonicalAutomaton(grammar));
  return automata.get(grammar);
}

/** Makes the reductions that the lookahead asks for. A stack is { state, part, below }. Gives the action after them. */
function reduceFor(stack, lookahead, text) {
  for (let count = 0; count < MOST_REDUCTIONS; count++) {
    const { reduce, shift, undecided } = stack.state.actions.get(lookahead);
    if (undecided || !reduce) return { stack, shift, undecided };
    const parts = [];
    for (; parts.length < reduce.symbols.length; stack = stack.below) parts.unshift(stack.part);
    stack = { state: stack.state.targets.get(reduce.head), part: reduce.build(parts, text), below: stack };
  }
  return { undecided: true };
}

/** Nothing if that depends on a conflict whose winner is not defined. */
function labelsShifted(automaton, stack, text) {
  if (automaton.lookaheads.some((lookahead) => reduceFor(stack, lookahead, text).undecided)) return undefined;
  const shifted = automaton.lookaheads.flatMap((lookahead) => {
    const { stack: reduced, shift } = reduceFor(stack, lookahead, text);
    return shift ? lookahead.filter((terminal) => terminal !== SPACE && reduced.state.expected.includes(terminal)) : [];
  });
  return [...new Set(shifted.map(({ label }) => label))].sort();
}

function partOf({ terminal, length }, text, start) {
  if (length === 0 || terminal === SPACE) return {};
  const end = start + length;
  return { value: terminal.element.kind === "name" ? text.slice(start, end) : text.codePointAt(start), start, end };
}

/**
 * Gives { value } or { errorOffset, expected }. It gives { undecided: true } if the parse meets a conflict whose winner
 * is not defined, or never ends.
 */
export function referenceParse(grammar, text) {
  const automaton = automatonOf(grammar);
  let stack = { state: automaton.start };
  const error = (errorOffset) => ({ errorOffset, expected: labelsShifted(automaton, stack, text) });

  for (let at = 0; ;) {
    const match = scan(grammar, [...stack.state.expected, ...(automaton.padded ? [] : [SPACE])], text, at);
    if (!match) return error(at);
    const { terminal, length } = match;
    if (terminal !== SPACE || automaton.padded) {
      const isCharacter = terminal.element.kind === "set";
      const lookahead = isCharacter ? automaton.ofCharacter(text[at]) : automaton.ofLabel(terminal.label);
      const { stack: below, shift, undecided } = reduceFor(stack, lookahead, text);
      if (undecided) return { undecided };
      if (!shift) return error(at);
      if (lookahead === automaton.end) return { value: below.part.value };
      stack = { state: below.state.targets.get(lookahead), part: partOf(match, text, at), below };
    }
    at += length;
  }
}
