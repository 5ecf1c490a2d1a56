// The kinds of node in a scan grammar's syntax tree, and what each can hold.
import { ascending, getOrCreate, groupBy, reachable } from "../../support/collections.ts";
import { forEachComponent } from "../../support/graph.ts";
import type { Grammar, Rule } from "../grammar.ts";
import { findRoles, MUTED, rootsOf, type Role } from "./roles.ts";

/** What can stand in one place. */
export interface Holding {
  /** Tokens as written: those that give a node or a leaf, and literals. */
  readonly tokens: readonly number[];
  /** How many there are: at least 0 or 1, and at most 1 or 2, which is any number. */
  readonly least: number;
  readonly most: number;
}

export interface Kind {
  readonly name: string;
  /** Absent for a comment that is no token of the parser's. */
  readonly token?: number;
  /** Absent for a leaf. */
  readonly fields?: ReadonlyMap<string, Holding>;
  readonly children: readonly number[];
}

export interface TreeShape {
  readonly kinds: readonly Kind[];
  readonly roles: readonly Role[];
  /** Whether a rule as written only passes a node up. */
  readonly passes: (rule: Rule) => boolean;
  /** The tokens whose kinds a token's node can be of. */
  readonly sourcesOf: (token: number) => number[];
  /** Whether a label on this token would take anything. */
  readonly hasParts: (token: number) => boolean;
}

/** By label, with what has none under `OPEN`. */
type Contents = ReadonlyMap<string, Holding>;

const OPEN = " ";
const NOTHING: Holding = { tokens: [], least: 0, most: 0 };

function combine(all: readonly Contents[], count: (holdings: Holding[]) => [least: number, most: number]): Contents {
  const labels = new Set(all.flatMap((contents) => [...contents.keys()]));
  const holdingOf = (label: string): Holding => {
    const holdings = all.map((contents) => contents.get(label) ?? NOTHING);
    const [least, most] = count(holdings);
    return { tokens: ascending(holdings.flatMap(({ tokens }) => tokens)), least, most };
  };
  return new Map([...labels].map((label) => [label, holdingOf(label)]));
}

function inSequence(all: readonly Contents[]): Contents {
  return combine(all, (own) => [
    Number(own.some(({ least }) => least > 0)),
    Math.min(
      2,
      own.reduce((sum, { most }) => sum + most, 0),
    ),
  ]);
}

function asAlternatives(all: readonly Contents[]): Contents {
  return combine(all, (own) => [Number(own.every(({ least }) => least > 0)), own.some(({ most }) => most > 1) ? 2 : 1]);
}

/** An inner label wins. */
function withLabel(contents: Contents, label: string | undefined): Contents {
  const open = contents.get(OPEN);
  if (label === undefined || !open) return contents;
  const inner = new Map([...contents].filter(([own]) => own !== OPEN));
  return label === MUTED ? inner : inSequence([inner, new Map([[label, open]])]);
}

/** Gives what the rules that have any text at all can hold. */
function createContents({ tokens, rules }: Grammar, roles: readonly Role[]) {
  const known: (Contents | undefined)[] = tokens.map(({ id, kind }) =>
    roles[id] !== "open"
      ? new Map([[OPEN, { tokens: [id], least: 1, most: 1 }]])
      : kind === "nonterminal"
        ? undefined
        : new Map(),
  );
  const ofRules = (own: readonly Rule[]): Contents | undefined => {
    const complete = own.filter(({ elements }) => elements.every((id) => known[id]));
    const ofRule = ({ elements, labels }: Rule): Contents =>
      inSequence(elements.map((id, index) => withLabel(known[id]!, labels?.[index]?.text)));
    return complete.length > 0 ? asAlternatives(complete.map(ofRule)) : undefined;
  };
  const rulesOf = (id: number): Rule[] => (roles[id] === "open" ? tokens[id].rules.map((rule) => rules[rule]) : []);
  /** What is known of a token only ever grows, so this tells whether it has changed. */
  const sizeOf = (id: number): number =>
    [...(known[id]?.values() ?? [])].reduce(
      (sum, own) => sum + own.tokens.length + own.most - own.least,
      known[id] ? 0 : -1,
    );
  const inside = (id: number): number[] => rulesOf(id).flatMap(({ elements }) => elements);
  forEachComponent(tokens.length, inside, (component) => {
    const users = groupBy(
      component.flatMap((user) => inside(user).map((id) => ({ id, user }))),
      ({ id }) => id,
    );
    const pending = new Set(component.filter((id) => rulesOf(id).length > 0).reverse());
    for (const id of pending) {
      pending.delete(id);
      const before = sizeOf(id);
      known[id] = ofRules(rulesOf(id));
      if (sizeOf(id) !== before) for (const { user } of users.get(id) ?? []) pending.add(user);
    }
  });
  return { ofRules, hasParts: (id: number): boolean => known[id]?.has(OPEN) ?? true };
}

/** A hidden token passes a node up too, if all its rules do. */
function createPassing({ tokens, rules }: Grammar, roles: readonly Role[]) {
  const shown = ({ elements }: Rule): number[] => elements.filter((id) => tokens[id].origin !== "immediate action");
  const onlyOf = (rule: Rule): number | undefined =>
    shown(rule).length === 1 && !rule.labels?.some((label) => label?.text) ? shown(rule)[0] : undefined;
  const isHidden = (id: number): boolean =>
    roles[id] === "open" &&
    tokens[id].origin === "written" &&
    tokens[id].aliases.length > 0 &&
    tokens[id].rules.length > 0;
  const passedBy = (id: number): (number | undefined)[] => tokens[id].rules.map((rule) => onlyOf(rules[rule]));
  const known = new Map<number, boolean>();
  const givesNode = (token: number): boolean =>
    getOrCreate(known, token, () =>
      [...reachable<number | undefined>([token], (id) => (id !== undefined && isHidden(id) ? passedBy(id) : []))].every(
        (id) => id !== undefined && (roles[id] === "node" || roles[id] === "leaf" || isHidden(id)),
      ),
    );
  const passes = (rule: Rule): boolean => onlyOf(rule) !== undefined && givesNode(onlyOf(rule)!);
  const passedUp = (id: number): number[] =>
    tokens[id].rules.flatMap((rule) => (passes(rules[rule]) ? onlyOf(rules[rule])! : []));
  return { passes, passedUp };
}

export function findTreeShape(given: Grammar): TreeShape {
  const grammar = given.written ?? given;
  const { tokens, rules } = grammar;
  const roles = findRoles(grammar);
  const { passes, passedUp } = createPassing(grammar, roles);
  const { ofRules, hasParts } = createContents(grammar, roles);
  const ownRules = (id: number): Rule[] => tokens[id].rules.map((rule) => rules[rule]).filter((rule) => !passes(rule));
  const hasKind = (id: number): boolean => roles[id] === "leaf" || (roles[id] === "node" && ownRules(id).length > 0);
  const kindOf = (token: number): Kind => {
    const name = tokens[token].aliases[0];
    if (roles[token] === "leaf") return { name, token, children: [] };
    const contents = ofRules(ownRules(token)) ?? new Map<string, Holding>();
    const children = (contents.get(OPEN)?.tokens ?? []).filter((id) => roles[id] !== "literal");
    return { name, token, fields: new Map([...contents].filter(([label]) => label !== OPEN)), children };
  };
  const used = reachable(rootsOf(grammar), (id) =>
    tokens[id].rules.flatMap((rule) => [...rules[rule].heads, ...rules[rule].elements]),
  );
  const kinds = ascending(used).filter(hasKind).map(kindOf);
  const leaves = new Set(kinds.flatMap(({ name, fields }) => (fields ? [] : name)));
  const comments = commentsOf(grammar).filter((name) => !leaves.has(name));
  return {
    kinds: [...kinds, ...comments.map((name) => ({ name, children: [] }))],
    roles,
    passes,
    sourcesOf: (token) => [...reachable([token], passedUp)].filter(hasKind),
    hasParts,
  };
}

/** The names of the kinds of comment. */
export function commentsOf({ scanning }: Grammar): string[] {
  const { patternRules, nested } = scanning!;
  return [
    ...new Set(
      [...patternRules.map(({ comment }) => comment), ...(nested?.comments ?? [])].flatMap((name) => name ?? []),
    ),
  ];
}
