// Levels of precedence for the operators of an ambiguous expression, in the order that most languages give them.
import { blanksFor } from "../../diagnostics/format.ts";
import { byPlace, spellLine } from "../../diagnostics/places.ts";
import { lineOf, lineText, locate, textOf } from "../../diagnostics/source.ts";
import type { Conflict } from "../../lalr/automaton.ts";
import { isChoiceSet, type Grammar, type Precedence, type Rule, type Token } from "../../lower/grammar.ts";
import { countCodes, listCodes } from "../../support/code-set.ts";
import { groupBy, reachable } from "../../support/collections.ts";
import { listSome, listWords } from "../../support/wording.ts";
import { isLevel, statementsOf, type AttributeList, type Element, type SyntaxFile } from "../../syntax/tree.ts";
import { operatorItems } from "../conflicts/groups.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { append, endOf, findWrittenRule, freeName, replace, type Edit } from "./edits.ts";
import type { Proposal } from "./proposals.ts";

/** A binder follows a name or a pattern, and takes all that comes after it, as in an assignment or a lambda. */
type Role = "binder" | "prefix" | "infix" | "postfix";
type Associativity = Precedence["associativity"];

/** The loosest first. "*any" stands for every operator in that role that is not listed, but "*word" for those that are words. */
const CUSTOMARY: readonly (readonly [Role, Associativity, string])[] = [
  ["prefix", "right", "*word"],
  ["infix", "left", "; semicolon"],
  ["infix", "left", ", comma"],
  ["binder", "right", "*any"],
  ["infix", "right", "= := <- += -= *= /= %= &= |= ^= <<= >>= assign"],
  ["infix", "right", "-> => implies"],
  ["infix", "right", "? : if else"],
  ["infix", "left", "|| ?? or"],
  ["infix", "left", "xor"],
  ["infix", "left", "&& and"],
  ["prefix", "right", "not"],
  ["infix", "left", "|"],
  ["infix", "left", "~"],
  ["infix", "left", "&"],
  ["infix", "left", "== != <> ~= === !== eq ne"],
  ["infix", "left", "< > <= >= in is lt gt le ge"],
  ["infix", "left", "*word"],
  ["infix", "left", "<< >> >>> shl shr"],
  ["infix", "right", ".. ::"],
  ["infix", "left", "+ - plus minus add sub"],
  ["infix", "left", "* / % // div mod times star slash mul divide"],
  ["infix", "left", "*any"],
  ["prefix", "right", "minus plus *any"],
  ["infix", "right", "** ^ pow power"],
  ["postfix", "left", "*any"],
  ["infix", "left", ". dot"],
];

const PREFIX_NAMES = new Map(
  Object.entries({ "-": "minus", "+": "plus", "~": "tilde", "*": "star", "&": "ampersand" }),
);

const MOST_SPELLINGS = 40;
const MOST_IN_TITLE = 4;

interface Operator {
  readonly token: Token;
  readonly role: Role;
  readonly rule: Rule;
}

/** One statement. `rank` is its index in the customary order, if it has a well-known operator. */
interface Level {
  readonly associativity: Associativity;
  readonly operands: string[];
  readonly rank?: number;
  /** Absent for a new level. */
  readonly declared?: AttributeList;
}

/** The texts that an operator can have, in lower case; or its name, if it is a scanner's token or not that simple. */
function spellingsOf({ tokens, rules }: Grammar, token: Token): string[] {
  const alternatives = (id: number): number[] =>
    tokens[id].rules.flatMap((rule) =>
      rules[rule].elements.length === 1 ? tokens[rules[rule].elements[0]].original : [],
    );
  const texts = [...reachable([token.id], alternatives)].flatMap((id) => {
    const { kind, text, codes, label } = tokens[id];
    if (kind === "keyword") return [String.fromCodePoint(...text)];
    if (kind === "undefined" || countCodes(codes) > MOST_SPELLINGS || codes[0] > 127) return [label];
    return listCodes(codes).map((code) => String.fromCharCode(code));
  });
  return (texts.length > 0 ? texts : [token.label]).map((text) => text.toLowerCase());
}

function roleIn(graph: StateGraph, rule: Rule): Role {
  const { elements } = rule;
  if (graph.isMadeBy(elements[0], rule)) return graph.isMadeBy(elements.at(-1), rule) ? "infix" : "postfix";
  const isCast = graph.grammar.tokens[elements.at(-2) ?? 0].label.slice(1, -1) === ")";
  return elements.length > 2 && !isCast ? "binder" : "prefix";
}

/** In a scan grammar each terminal of a choice keeps a level of its own. */
function branchesOf({ tokens }: Grammar, id: number): readonly number[] {
  return isChoiceSet(tokens[id]) ? tokens[id].members : [id];
}

/** The operators in these conflicts. Undefined if some rule has no element that a precedence could be given to. */
function findOperators(graph: StateGraph, conflicts: readonly Conflict[]): Operator[] | undefined {
  const { grammar, nullable } = graph.automaton;
  const { tokens, rules } = grammar;
  const operators = new Map<string, Operator>();
  for (const conflict of conflicts) {
    const reduced = rules[conflict.rules[0]];
    const operand = reduced.elements.at(-1);
    const others = reduced.elements.filter((element) => element !== operand && !nullable[element]);
    const own =
      others.findLast((element) => tokens[element].precedence) ??
      others.findLast((element) => tokens[tokens[element].original].kind !== "nonterminal") ??
      others.at(-1);
    const rivals = operatorItems(graph, conflict).map(({ rule }) => [rules[rule].elements[1], rules[rule]] as const);
    for (const [id, rule] of [[own, reduced] as const, ...rivals]) {
      if (id === undefined || id === operand || nullable[id]) return undefined;
      for (const part of branchesOf(grammar, id))
        operators.set(`${part} ${rule.id}`, {
          token: tokens[tokens[part].original],
          role: roleIn(graph, rule),
          rule,
        });
    }
  }
  return [...operators.values()].sort((a, b) => byPlace(a.rule, b.rule));
}

/** The places in the customary order that an operator's texts have. */
type Ranker = (token: Token, role: Role) => number[];

function createRanker(grammar: Grammar): Ranker {
  const used = new Set(grammar.tokens.flatMap((token) => (token.rules.length > 0 ? [] : spellingsOf(grammar, token))));
  const isBitwise = used.has("**") || (used.has("&") && used.has("|") && !used.has(".."));
  const standIns = new Map([
    ["=", used.has("==") ? "=" : "=="],
    ["^", isBitwise ? "~" : "^"],
  ]);
  const find = (role: Role, text: string): number =>
    CUSTOMARY.findIndex(([own, , texts]) => own === role && texts.split(" ").includes(text));
  const rankOf = (role: Role, text: string): number =>
    [standIns.get(text) ?? text, /^\w/.test(text) ? "*word" : "*any", "*any"]
      .map((entry) => find(role, entry))
      .find((rank) => rank >= 0)!;
  return (token, role) => [...new Set(spellingsOf(grammar, token).map((text) => rankOf(role, text)))];
}

function isGuess(rank: number): boolean {
  return CUSTOMARY[rank][0] === "infix" && ["*any", "*word"].includes(CUSTOMARY[rank][2]);
}

/** The file's own statements, which keep their order. */
function declaredLevels(file: SyntaxFile, grammar: Grammar, ranksOf: (token: Token) => number[]): Level[] {
  return statementsOf(file, "list").flatMap((declared, level) => {
    const { attribute, operands } = declared;
    if (!isLevel(attribute)) return [];
    const members = grammar.tokens.filter(
      ({ id, precedence, original }) => precedence?.level === level && original === id,
    );
    const rank = members.flatMap(ranksOf).find((own) => !isGuess(own));
    return [{ associativity: attribute, operands: operands.map(({ span }) => textOf(span)), rank, declared }];
  });
}

function addToLevels(levels: Level[], operand: string, rank: number): void {
  const same = isGuess(rank) ? undefined : levels.find((level) => level.rank === rank);
  if (same) return void same.operands.push(operand);
  const tighter = levels.findIndex((level) => (level.rank ?? -1) > rank);
  const level = { associativity: CUSTOMARY[rank][1], operands: [operand], rank };
  levels.splice(tighter < 0 ? levels.length : tighter, 0, level);
}

function spellLevel({ associativity, operands }: Level): string {
  return `${associativity} {${operands.join(", ")}}`;
}

/** Adds to the file's own statements, and puts new levels between them. Those after the last are left to the caller. */
function editLevels(levels: readonly Level[]): Edit[] {
  const edits: Edit[] = [];
  let looser: Level[] = [];
  for (const level of levels) {
    if (!level.declared) {
      looser.push(level);
      continue;
    }
    const { span, operands } = level.declared;
    const indent = blanksFor(lineText(span.source, lineOf(span)).slice(0, locate(span.source, span.start).column - 1));
    const before = looser.map((each) => `${spellLevel(each)}\n${indent}`).join("");
    const added = level.operands.slice(operands.length).join(", ");
    if (before) edits.push(replace({ ...span, end: span.start }, before));
    if (added) edits.push(replace(endOf({ expression: operands.at(-1)! }), `, ${added}`));
    looser = [];
  }
  return edits;
}

/** Why no levels can be proposed, if an operator is written so that it cannot have the level that it needs. */
function describeObstacle(grammar: Grammar, operators: readonly Operator[], ranksOf: Ranker): string | undefined {
  const mixed = operators.find(({ token, role }) => role === "infix" && ranksOf(token, role).length > 1)?.token;
  if (mixed) {
    const cure = !grammar.scanning
      ? "Each level needs a token or a rule of its own."
      : mixed.rules.some((id) => grammar.rules[id].action)
        ? "In a choice without procedures each keeps its own, and @ gives its text."
        : `Defined as a choice, ${mixed.label} = {a | b}, it lets each keep its own.`;
    return `${mixed.label} stands for operators that usually differ in precedence, but a token has only one. ${cure}`;
  }
  const spelledOut = operators.find(
    ({ role, rule: { elements } }) =>
      role === "infix" &&
      elements.length > 3 &&
      elements.slice(1, -1).every((id) => grammar.tokens[id].codes.length > 0),
  );
  return (
    spelledOut &&
    `The operator on ${spellLine(spelledOut.rule.span)} has several characters, and only as a keyword can it have a precedence of its own.`
  );
}

export function proposePrecedence(
  file: SyntaxFile,
  graph: StateGraph,
  conflicts: readonly Conflict[],
): { proposals: Proposal[]; note?: string } {
  const { grammar } = graph;
  const operators = findOperators(graph, conflicts)?.filter(({ token }) => !token.precedence) ?? [];
  const ranksOf = createRanker(grammar);
  const note = describeObstacle(grammar, operators, ranksOf);
  if (note || operators.length === 0) return { proposals: [], note };

  const roleOf = ({ id }: Token): Role => {
    const users = grammar.rules.filter(({ elements }) => elements.some((own) => grammar.tokens[own].original === id));
    const roles = users
      .filter((rule) => rule.elements.some((element) => graph.isMadeBy(element, rule)))
      .map((rule) => roleIn(graph, rule));
    return roles.includes("infix") ? "infix" : (roles[0] ?? "infix");
  };
  const declared = declaredLevels(file, grammar, (token) => ranksOf(token, roleOf(token)));
  const levels = declared.map((level) => ({ ...level, operands: [...level.operands] }));
  const definitions: string[] = [];
  const remarks: string[] = [];
  const guesses: string[] = [];
  const edits: Edit[] = [];
  /** The last elements of the rules that are to get a level of their own. */
  const marked = new Set<Element>();
  const infixTexts = new Set(
    grammar.rules
      .filter((each) => each.elements.length > 1 && graph.isMadeBy(each.elements[0], each))
      .filter(({ elements }) => operators.some(({ rule }) => graph.isMadeBy(elements[0], rule)))
      .flatMap(({ elements }) => branchesOf(grammar, elements[1]))
      .flatMap((id) => spellingsOf(grammar, grammar.tokens[grammar.tokens[id].original])),
  );
  for (const [token, uses] of groupBy(operators, (operator) => operator.token)) {
    const spellings = spellingsOf(grammar, token);
    // A terminal has one precedence, so a prefix that can also follow an operand needs a token of its own.
    const prefix = spellings.some((text) => infixTexts.has(text))
      ? uses.find(({ role }) => role === "prefix")
      : undefined;
    const index = grammar.scanning
      ? -1
      : prefix?.rule.elements.findLastIndex((id) => grammar.tokens[id].original === token.id);
    const element = prefix && findWrittenRule(file, prefix.rule)?.elements.at(index!);
    const main = uses.find(({ role }) => role === "infix") ?? uses.find((use) => !element || use !== prefix);
    if (main) {
      const rank = Math.max(...ranksOf(token, main.role));
      addToLevels(levels, token.label, rank);
      if (isGuess(rank)) guesses.push(token.label);
    }
    if (!element || marked.has(element)) continue;
    const name = freeName(
      file,
      `unary ${token.aliases[0] ?? PREFIX_NAMES.get(token.label.slice(1, -1)) ?? `sign${definitions.length || ""}`}`,
    );
    addToLevels(levels, name, Math.max(...ranksOf(token, "prefix")));
    if (grammar.scanning) {
      marked.add(element);
      remarks.push(`and end the rule on ${spellLine(element.expression.span)} with the element precedence(${name})`);
      edits.push(replace(endOf(element), `, precedence(${name})`));
      continue;
    }
    // A definition makes a second token only of a set that the rules still spell out.
    const isSecondName = main && token.codes.length > 0 && !grammar.tokenInput;
    definitions.push(`${name} ${isSecondName ? "=" : "->"} ${token.label}`);
    remarks.push(`and on ${spellLine(element.expression.span)} write ${name} for the prefix ${token.label}`);
    edits.push(replace(element.expression.span, name));
  }

  const keepsDeclared = declared.every(({ operands }, index) => String(operands) === String(levels[index].operands));
  const statements = levels.slice(keepsDeclared ? declared.length : 0).map((level) => `[ ${spellLevel(level)} ]`);
  const place =
    declared.length === 0 ? "" : keepsDeclared ? " after the present ones" : " in place of the present ones";
  const order =
    levels.length > 1 ? ", the loosest first; this is the customary order, so compare it with your language's" : "";
  if (guesses.length > 0 && levels.length > 1) remarks.push(`custom gives no place to ${listWords(guesses)}`);
  const heading = levels.length > 1 ? `declare these levels${place}${order}:` : `declare this level${place}:`;
  const hint = [heading, ...statements, ...definitions, ...remarks].join("\n");
  const tightest = levels.slice(levels.findLastIndex((level) => level.declared) + 1);
  const appended = [...tightest.map((level) => `[ ${spellLevel(level)} ]`), ...definitions];
  edits.push(...editLevels(levels), ...(appended.length > 0 ? [append(file, ...appended)] : []));
  const labels = [...new Set(operators.map(({ token }) => token.label))];
  const title = `Declare the customary precedence of ${listSome(labels, MOST_IN_TITLE)}`;
  return { proposals: [{ hint, edits, title, causes: ["precedence"] }] };
}
