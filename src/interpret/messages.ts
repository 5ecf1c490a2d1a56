// The text of a syntax error, and the list of what was expected in its place.
import type { Automaton, State } from "../lalr/automaton.ts";
import { ascending, getOrCreate, lazy, range } from "../support/collections.ts";
import { MESSAGE_BYTES } from "./constants.ts";
import { createExpectations, missingToken } from "./diagnosis.ts";
import { syntaxOf } from "./language.ts";
import { ag_expect } from "./runtime/expectations.ts";
import { ag_Lookout } from "./runtime/lookout.ts";
import { reduce, rehearse, START, targetsOf, type Stack } from "./stack.ts";
import { wordingOf, type Wording } from "./wording/index.ts";

/** `code` is the next input code, and `terminal` the lookahead that the scanner finds there in this state. */
export function errorMessage(automaton: Automaton, state: State | undefined, terminal: number, code: number): string {
  const message = wholeMessage(automaton, state, terminal, code);
  return automaton.grammar.settings.language === "c" ? message.slice(0, MESSAGE_BYTES - 1) : message;
}

function wholeMessage(automaton: Automaton, state: State | undefined, terminal: number, code: number): string {
  const { tokens, settings, tokenInput } = automaton.grammar;
  if (!settings["diagnose errors"]) return "Syntax Error";
  const missing = state && missingToken(automaton, state);
  if (missing !== undefined) return `Missing ${tokens[missing].name}`;
  if (terminal !== 0 && tokens[terminal].name !== "") return `Unexpected ${tokens[terminal].name}`;
  const printable = !tokenInput && code >= 32 && code < 127 && code !== 92;
  return printable ? `Unexpected '${String.fromCharCode(code)}'` : "Unexpected input";
}

function expectedTerminals(automaton: Automaton, wording: Wording, from: Stack): number[] {
  let stack = from;
  while (stack.target < ~0) stack = reduce(automaton, stack, automaton.grammar.rules[~stack.target], 0) ?? START;
  if (stack.target < 0) return [];
  const lookout = new ag_Lookout(syntaxOf(automaton), targetsOf(stack));
  return ag_expect(lookout, wording, stack.depth, stack.target).labels.map((label) => wording.labelTokens[label]);
}

function expectedClassicTokens(automaton: Automaton, stack: Stack): number[] {
  const { grammar, states, first } = automaton;
  const expectations = createExpectations(automaton);
  const known = new Map<State, Map<number, number[]>>();
  const beginningWith = (state: State): Map<number, number[]> =>
    getOrCreate(known, state, () => {
      const byTerminal = new Map<number, number[]>();
      for (const token of expectations(state)) {
        for (const terminal of first.members(token)) getOrCreate(byTerminal, terminal, (): number[] => []).push(token);
      }
      return byTerminal;
    });
  const expected = new Set<number>();
  for (let terminal = 1; terminal < grammar.terminalCount; terminal++) {
    if (terminal === grammar.errorToken) continue;
    // A TypeScript parser leaves out a name that nothing defines, as no input is that terminal.
    const { kind, codes } = grammar.tokens[terminal];
    if (grammar.settings.language === "typescript" && kind !== "keyword" && codes.length === 0) continue;
    const reached = rehearse(automaton, stack, stack.depth + states.length, () => terminal);
    if (reached.outcome !== "shift") continue;
    // If a lexeme starts with an empty rule, that rule has just been reduced and the top state is inside the lexeme. So
    // look down through the entries that empty rules made, and take the lowest state's name for the terminal.
    let found: number[] = [];
    for (let entry: Stack | undefined = reached.stack; entry && entry.depth >= reached.emptyFrom; entry = entry.below) {
      const here = beginningWith(states[entry.target]).get(terminal) ?? [];
      if (here.length > 0) found = here;
    }
    for (const token of found) expected.add(token);
  }
  return ascending(expected);
}

/** A classic TypeScript parser also names the end of its text, where the grammar token can be complete. */
export function expectsEnd(automaton: Automaton, stack: Stack): boolean {
  const { scanning, settings, terminalCount, errorToken } = automaton.grammar;
  const accepts = (terminal: number): boolean =>
    terminal !== errorToken &&
    rehearse(automaton, stack, stack.depth + automaton.states.length, () => terminal).outcome === "accept";
  return !scanning && settings.language === "typescript" && range(terminalCount).some(accepts);
}

/** Gives the tokens, as the user wrote them, that could come next after a stack. */
export function createExpectedTokens(automaton: Automaton): (stack: Stack) => number[] {
  const wording = lazy(() => wordingOf(automaton));
  return (stack) =>
    automaton.grammar.scanning
      ? expectedTerminals(automaton, wording(), stack)
      : expectedClassicTokens(automaton, stack);
}
