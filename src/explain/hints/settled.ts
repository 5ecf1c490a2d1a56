// Proposes edits for a valid sentence that the parser rejects because of how `sticky`, `subgrammar`,
// `distinguish lexemes` or `disregard` makes it choose.
import { tokensUnder } from "../../lower/derivations.ts";
import { isVirtual } from "../../lower/grammar.ts";
import { reachable } from "../../support/collections.ts";
import type { Advice } from "../explanations.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Misreading } from "../misreadings/search.ts";
import { adding, curesOf, type Proposal } from "./proposals.ts";
import { proposeKeywords } from "./rewriting.ts";

const MOST_LEXEMES = 3;

/** The usual cause of white space in a rule is a string that is not listed as a lexeme. */
function proposeLexemes({ file, graph: { grammar } }: Inquiry, terminal: number): Proposal[] {
  const { tokens, rules, whiteSpace } = grammar;
  const blank = tokensUnder(grammar, [whiteSpace!.skip]);
  const partsOf = (id: number): number[] => tokens[id].rules.flatMap((rule) => rules[rule].elements);
  const isVirtualPart = (id: number): boolean => isVirtual(tokens[id]) && !blank.has(id);
  const namesIt = (id: number): boolean =>
    [...reachable(partsOf(id), (part) => (isVirtualPart(part) ? partsOf(part) : []))].some((part) =>
      tokens[part].members.some((member) => tokens[member].original === terminal),
    );
  const users = tokens.filter(
    ({ id, origin, rules: own }) =>
      origin === "written" && id !== grammar.grammarToken && own.some((rule) => !rules[rule].lexical) && namesIt(id),
  );
  return users.slice(0, MOST_LEXEMES).map(({ label }) => ({
    hint: `[ lexeme {${label}} ] keeps the white space inside ${label} apart from what is skipped`,
    ...adding(file, `[ lexeme {${label}} ]`),
  }));
}

export function adviseOnStatement(inquiry: Inquiry, { departure, parse, codes }: Misreading): Advice {
  const { cause, state, terminal } = departure;
  const isOfWhiteSpace = cause === "explicit white space" || cause === "white space";
  const proposals = [
    ...(isOfWhiteSpace ? proposeLexemes(inquiry, terminal) : []),
    ...proposeKeywords(inquiry.file, parse.codes[parse.mark]),
  ];
  const settles = inquiry.graph.automaton.conflicts.some((own) => own.state === state && own.terminal === terminal);
  return {
    ...curesOf(inquiry.trials.choose(proposals, (trial) => trial.accepts(codes))),
    ...(settles && !isOfWhiteSpace && { note: "Without that statement, this would be reported as a conflict." }),
  };
}
