// Proposes making a classic grammar a scan grammar. That takes more than a statement, so it is tried on the syntax tree:
// without what only classic grammars have, and without the code in the rules that become patterns.
import { namesIn } from "../../lower/definitions.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Token } from "../../lower/grammar.ts";
import { findRecursion, usesIn } from "../../lower/scan/recursion.ts";
import { isClassicOnly } from "../../lower/scan/statements.ts";
import { groupBy, reachable } from "../../support/collections.ts";
import { listWords } from "../../support/wording.ts";
import {
  descendantsOf,
  listedIn,
  operandsOf,
  statementsOf,
  type Expression,
  type Name,
  type Statement,
  type WrittenRule,
} from "../../syntax/tree.ts";
import type { Trial, Trials } from "./trials.ts";

function withoutCode({ elements, span }: WrittenRule): WrittenRule {
  const strip = (expression: Expression): Expression =>
    expression.kind === "choice"
      ? { ...expression, rules: expression.rules.map(withoutCode) }
      : expression.kind === "repetition"
        ? { ...expression, operand: strip(expression.operand) }
        : expression;
  return {
    elements: elements.flatMap(({ expression }) =>
      expression.kind === "action" ? [] : { expression: strip(expression) },
    ),
    span,
  };
}

function hasCode(statement: Statement): boolean {
  const parts = [statement, ...descendantsOf(operandsOf(statement))];
  const holdsCode = ({ procedure }: WrittenRule): boolean => procedure !== undefined;
  return parts.some(
    (part) =>
      part.kind === "action" || ((part.kind === "production" || part.kind === "choice") && part.rules.some(holdsCode)),
  );
}

/** A further line for a hint, if scanning the lexemes, and `word` too, reaches the goal. */
export function adviseScanning(
  trials: Trials,
  word: Token | undefined,
  goal: (trial: Trial) => boolean,
): string | undefined {
  const { file, graph } = trials;
  const { settings, tokens, scanning, tokenInput, errorToken } = graph.grammar;
  if (scanning || tokenInput) return undefined;
  const productions = groupBy(statementsOf(file, "production"), ({ heads }) => heads[0].name.text);
  const rules = new Map([...productions].map(([name, own]) => [name, own.flatMap((production) => production.rules)]));
  const partsOf = (names: Iterable<string>): Set<string> =>
    reachable(names, (name) => (rules.get(name) ?? []).flatMap((rule) => usesIn(rule)).map((use) => use.name.text));
  const { flaws } = findRecursion(rules, (name) => name);
  const blanks = partsOf(namesIn(listedIn(file, "disregard")));
  const names = tokens
    .filter((token) => (token.lexeme || token === word) && token.origin === "written" && token.aliases.length > 0)
    .filter(({ id }) => !tokensUnder(graph.grammar, [id]).has(errorToken!))
    .map(({ aliases: [name] }) => name)
    .filter((name) => rules.get(name)?.length && !flaws.has(name) && !blanks.has(name));
  if (names.length === 0) return undefined;

  const inPatterns = partsOf([...names, ...[...blanks].filter((name) => !flaws.has(name))]);
  const isPattern = (statement: Statement): boolean =>
    statement.kind === "production" && inPatterns.has(statement.heads[0].name.text);
  const { span } = word ?? tokens[0];
  const operands = names.map((text): Name => ({ kind: "name", text, span }));
  const removed = new Set<string>();
  const statements = file.statements.flatMap((statement): Statement[] => {
    const name =
      statement.kind === "list"
        ? statement.attribute
        : statement.kind === "setting"
          ? statement.name.text.toLowerCase()
          : "";
    if (isClassicOnly(name)) {
      removed.add(name);
      return [];
    }
    return [
      statement.kind === "production" && isPattern(statement)
        ? { ...statement, rules: statement.rules.map(withoutCode) }
        : statement,
    ];
  });
  const statement = `scan {${names.join(", ")}}`;
  const trial = trials.tryTree(statement, {
    ...file,
    statements: [...statements, { kind: "list", attribute: "scan", operands, span }],
  });
  if (!trial || !goal(trial)) return undefined;
  return [
    `a scanner has no such trouble: add the statement ${statement}`,
    removed.size > 0 && `, and remove ${listWords([...removed], "and")}`,
    file.statements.some((each) => isPattern(each) && hasCode(each)) &&
      "; the procedures of those tokens must then work on their whole text",
    settings.language === "c" && " (the C parser then has another interface)",
  ]
    .filter(Boolean)
    .join("");
}
