// Tokens outside lexemes after which, against expectation, no white space is skipped.
import { UNTRIED, type Fix, type Remarks, type Reporter } from "../diagnostics/diagnostics.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { tokensUnder } from "../lower/derivations.ts";
import type { Grammar, Token } from "../lower/grammar.ts";
import { reachable } from "../support/collections.ts";
import { mention } from "./wording.ts";

/** The fixes that add a statement, if that does the grammar no harm. */
export type StatementTrial = (statement: string) => readonly Fix[] | undefined;

/** For each token inside a lexeme, the nearest such lexeme. */
function findOwners({ tokens, rules }: Grammar): Map<number, Token> {
  const owners = new Map(tokens.filter(({ lexeme }) => lexeme).map((token) => [token.id, token]));
  for (const [id, owner] of owners) {
    for (const rule of tokens[id].rules) {
      for (const element of rules[rule].elements) if (!owners.has(element)) owners.set(element, owner);
    }
  }
  return owners;
}

/** The tokens that can end in something other than white space that their rules spell out. */
function findAbruptTokens({ grammar, nullable }: Automaton, blank: ReadonlySet<number>): Set<number> {
  const { tokens, rules } = grammar;
  const endedBy = tokens.map((): number[] => []);
  for (const { heads, elements } of rules) {
    for (const element of elements.toReversed()) {
      if (blank.has(element)) break;
      for (const head of heads) endedBy[element].push(head);
      if (!nullable[element]) break;
    }
  }
  return reachable(
    tokens.filter(({ kind }) => kind !== "nonterminal").map(({ id }) => id),
    (id) => endedBy[id],
  );
}

export function checkWhiteSpace(automaton: Automaton, reporter: Reporter, tries?: StatementTrial): void {
  const { grammar } = automaton;
  const { tokens, rules, whiteSpace, endTokens } = grammar;
  if (!whiteSpace) return;
  const partsOfBlank = tokensUnder(grammar, [whiteSpace.skip]);
  const blank = new Set([whiteSpace.skip, ...rules[tokens[whiteSpace.skip].rules[1]].elements]);
  const owners = findOwners(grammar);
  const abrupt = findAbruptTokens(automaton, blank);
  const reported = new Set<number>();
  const isBare = (id: number): boolean =>
    tokens[id].origin !== "padded" &&
    !partsOfBlank.has(id) &&
    tokens[id].members.every((member) => tokens[member].origin !== "padded");

  for (const { id, heads, elements, lexical, span } of rules) {
    if (id === 0 || lexical || ["padded", "second name"].includes(tokens[heads[0]].origin)) continue;
    elements.forEach((element, index) => {
      const token = tokens[element];
      if (reported.has(element) || !abrupt.has(element) || partsOfBlank.has(element) || blank.has(elements[index + 1]))
        return;
      const warn = (reason: string, remarks: Remarks): void => {
        reported.add(element);
        reporter.warning(
          "no-white-space-after",
          span,
          `no white space is skipped after ${mention(token)}, ${reason}`,
          remarks,
        );
      };
      if (token.origin === "second name") {
        const [spelled] = rules[token.rules[0]].elements;
        if (!isBare(spelled) || tokens[spelled].members.some((member) => endTokens.includes(member))) return;
        warn(`as it holds the newline, and rules also write it as ${tokens[spelled].label}`, {
          hint: `write only the name, or only ${tokens[spelled].label}, in all rules`,
        });
      } else if (token.kind === "nonterminal" && owners.has(element)) {
        const statement = `[ lexeme { ${token.label} } ]`;
        const fixes = tries?.(statement);
        const hint = tries ? fixes && `make it a lexeme as well: ${statement}` : UNTRIED;
        warn(`as the lexeme ${mention(owners.get(element)!)} uses it too`, { hint, fixes });
      }
    });
  }
}
