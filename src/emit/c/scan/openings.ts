// The part of the parser's loop that matches the rest of a token, in whatever state. Each outcome has code of its own, so
// that the processor knows the terminal as soon as it has predicted the way there. runtime/scan/run.c has the labels.
import { range } from "../../../support/collections.ts";
import { code } from "../../writer.ts";
import type { Matchers } from "./matchers.ts";
import type { ScanPlan } from "./plan.ts";
import { printRuleNote, printShift, printSkip } from "./shifts.ts";
import { printCases } from "./switches.ts";

/** Leaves it to the tables to say which terminal the match in `ag_found` is. */
export const TAKE_MATCH = "goto ag_take_match;";

/** Matches the rest of a token, starting at `from`, and branches on the outcome. */
export function printMatch(
  matchers: Matchers,
  opening: number,
  from: string,
  printOutcome: (outcome: number) => string,
): string {
  return code`
    ag_found = ${matchers.printCall(opening, from)};
    ag_end = ag_found.ag_end;
    switch (ag_found.ag_outcome) {
    ${printCases(matchers.outcomesOf(opening), printOutcome, TAKE_MATCH)}
    }`;
}

export function printOpenings(plan: ScanPlan): string {
  const { grammar, machine } = plan;
  const [modes, matchers] = [plan.modes(), plan.matchers()];
  const [scanned, words] = [new Set<number>(), new Set<string>()];
  const printFound = (terminal: number, rule: number): string => {
    if (terminal === 0) return TAKE_MATCH;
    if (terminal === machine.scanning.gap) {
      const skip = printSkip(plan, rule);
      return skip ? `if (!AG_SKIPS(ag_state)) { ${TAKE_MATCH} } ${skip} goto ag_scan;` : TAKE_MATCH;
    }
    if (grammar.tokens[terminal].kind !== "scanned") return `ag_terminal = ${terminal}; goto ag_literal;`;
    scanned.add(terminal);
    return `${printRuleNote(plan, terminal, rule)}goto ag_scanned_${terminal};`;
  };
  const printOutcome = (outcome: number): string => {
    const [keyword, first, rule] = modes.outcomes.slice(outcome, outcome + 3);
    if (keyword < grammar.terminalCount) return printFound(keyword || first, rule);
    const word = code`
      ag_word_${outcome}:
        if ((ag_terminal = ag_keyword_in(ag_at, ag_end, ag_limit)) != 0) goto ag_literal;
        ${printFound(first, rule)}`;
    words.add(word);
    return `goto ag_word_${outcome};`;
  };
  const printOpening = (opening: number): string => printMatch(matchers, opening, "ag_end", printOutcome);
  const printScanned = (terminal: number): string => code`
    ag_scanned_${terminal}:
      ag_action = ag_action_of(ag_state, ag_terminal = ${terminal});
      if (!AG_IS_SHIFT(ag_action)) goto ag_lookahead;
      ${printShift(plan, terminal)}
      AG_AFTER_SHIFT();`;

  const cases = printCases(matchers.functionOpenings, printOpening, TAKE_MATCH);
  return code`
    switch (ag_opening) {
    ${cases}
    }
    ${[...words]}
    ${[...scanned].map(printScanned)}`;
}

/** Moves over the blanks that all modes share. */
export function printSharedBlanks(plan: ScanPlan): string {
  const { sharedOpenings, blank, loops } = plan.matchers();
  const blanks = range(128).filter((byte) => sharedOpenings[byte] === blank);
  return loops.printBlanks(blanks, `ag_shared_openings[*ag_at] == ${blank}`);
}
