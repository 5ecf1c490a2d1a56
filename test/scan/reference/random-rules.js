// Random rules, in shapes that are hard on a scanner or on merged states.
import { choice, keyword, list, many, named, noneOf, oneOf, optional, separated } from "./model.js";

const WORDS = ["a", "ab", "abc", "b", "ba", "ca", "a0", "cab"].map(keyword);
const SIGNS = ["+", "++", "+-", "--", "<<", "<=", ">>", "..", "**", "-a"].map(keyword);
const CHARACTERS = [..."+-*/<>().,;=a0\n"].map(oneOf);
const SETS = [...["ab", "bc", "01", "a0", ",;", ";\n", "().", "+-"].map(oneOf), noneOf("()>; \n")];
const OPERATORS = [...[..."+-*/<>"].map(oneOf), ...["++", "<<", "<=", ">>", "**", "ab", "b"].map(keyword)];
const BRACKETS = [
  [oneOf("("), oneOf(")")],
  [oneOf("<"), oneOf(">")],
  [keyword("<<"), keyword(">>")],
  [keyword("ab"), keyword("ba")],
];
/** A keyword, and a terminal that can match its start. */
const RIVALS = [
  [keyword("ab"), named("name")],
  [keyword("ca"), named("name")],
  [keyword(">>"), oneOf(">")],
  [keyword("++"), oneOf("+")],
  [keyword("abc"), keyword("ab")],
  [keyword("<="), oneOf("<")],
];

export const MARKS = ["low", "high"];

/**
 * Gives at most `most` nonterminals, with rules that are just { elements, mark? }, the operators that want a level, and the tokens
 * that are meant to be lexemes and spaced.
 */
export function randomRules(random, scanned, most) {
  const { pick, chance, repeat, some, weighted } = random;
  const tokens = scanned.map(named);
  const terminals = [
    ...tokens,
    ...some(WORDS, 3),
    ...some(SIGNS, 2),
    ...some(CHARACTERS, 4),
    ...some(SETS, pick([0, 1, 2])),
  ];
  const result = { nonterminals: [], operators: [], lexemes: [], spaced: [] };
  const { nonterminals } = result;
  const room = () => most - nonterminals.length;
  const terminal = () => pick(tokens.length > 0 && chance(0.35) ? tokens : terminals);
  const rule = (...elements) => ({ elements });

  function define(rulesFor) {
    const nonterminal = { name: `n${nonterminals.length}` };
    nonterminals.push(nonterminal);
    nonterminal.rules = rulesFor(named(nonterminal.name));
    return named(nonterminal.name);
  }

  function symbol() {
    if (room() > 0 && chance(0.5)) return define(anyShape);
    const finished = nonterminals.filter(({ rules }) => rules);
    if (chance(0.2)) return named(pick(finished.length > 0 && chance(0.8) ? finished : nonterminals).name);
    return terminal();
  }

  const branch = (first) => ({ elements: [first, ...repeat(0, 1, simple)], hasProcedure: chance(0.2) });
  const simple = () => weighted([4, terminal], [2, symbol], [1, () => optional(terminal())]);
  const group = () =>
    chance(0.3)
      ? choice({ elements: [terminal(), symbol()], hasProcedure: chance(0.3) })
      : choice(...some(terminals, pick([2, 2, 3])).map(branch));
  const item = () => weighted([2, symbol], [1, group]);
  const marker = () => (chance(0.8) ? terminal() : choice(...some(terminals, 2).map((mark) => [mark])));
  const element = () =>
    weighted(
      [6, terminal],
      [6, symbol],
      [3, () => optional(item())],
      [1, group],
      [1, () => list(item())],
      [1, () => many(item())],
      [1, () => (chance(0.7) ? separated(item(), marker()) : optional(separated(item(), marker())))],
    );

  function plain() {
    const rules = some(terminals, pick([1, 2, 2, 3])).map((first) =>
      rule(chance(0.6) ? first : element(), ...repeat(0, 2, element)),
    );
    return chance(0.15) ? some([rule(), ...rules]) : rules;
  }

  function recursiveList(self) {
    const [part, marks] = [symbol(), repeat(0, 1, terminal)];
    return some([
      chance(0.3) ? rule() : rule(part),
      chance(0.6) ? rule(self, ...marks, part) : rule(part, ...marks, self),
    ]);
  }

  function bracketed(self) {
    const [open, close] = pick(BRACKETS);
    const inside = pick([[self], [many(self)], [optional(separated(self, oneOf(","))), optional(oneOf(","))]]);
    return [rule(symbol()), rule(...repeat(0, 1, terminal), open, ...inside, close)];
  }

  function expression(self) {
    const operators = some(OPERATORS, random.between(2, 4));
    result.operators.push(...operators);
    const marked = (share, ...elements) => ({ elements, mark: chance(share) ? pick(MARKS) : undefined });
    const infix = chance(0.4) ? [choice(...operators.map((operator) => [operator]))] : operators;
    const rules = [
      rule(chance(0.7) ? terminal() : symbol()),
      ...infix.map((operator) => marked(0.1, self, operator, self)),
    ];
    if (chance(0.4)) rules.push(marked(0.6, pick(operators), self));
    if (chance(0.15)) rules.push(marked(0.3, self, pick(operators)));
    if (chance(0.3)) rules.push(rule(oneOf("("), self, oneOf(")")));
    if (chance(0.2)) {
      result.operators.push(keyword("ca"), keyword("cab"));
      rules.push(marked(0.2, keyword("ca"), self, optional(choice([keyword("cab"), self]))));
    }
    return some(rules);
  }

  function manyOptions() {
    const [last, ...parts] = some(terminals, random.between(6, 8));
    const options = parts.map((part) =>
      weighted([6, () => optional(part)], [1, () => many(part)], [1, () => optional(choice([part, terminal()]))]),
    );
    if (chance(0.8)) options.splice(random.between(0, options.length), 0, chance(0.7) ? last : symbol());
    return [rule(...options), ...repeat(0, 1, () => rule(pick(parts), terminal()))];
  }

  /** Two tokens with the same text, and perhaps with marks to choose between them. */
  function twins(hasMarks) {
    const elements = repeat(1, 2, terminal);
    return some(MARKS).map((mark) => define(() => [{ elements, mark: hasMarks && chance(0.9) ? mark : undefined }]));
  }

  function notLalr() {
    const [first, second] = twins(chance(0.2));
    const [[a, b], [c, d]] = [some(terminals, 2), chance(0.3) ? rivals() : some(terminals, 2)];
    return some([rule(a, first, c), rule(a, second, d), rule(b, second, c), rule(b, first, d)]);
  }

  function sameText() {
    const next = terminal();
    return twins(true).map((twin) => rule(twin, next, ...repeat(0, 1, terminal)));
  }

  const rivals = () => pick(RIVALS.filter(([, { name }]) => !name || scanned.includes(name)));

  function twoContexts() {
    const shared = define(chance(0.5) ? anyShape : () => [rule(terminal(), optional(group()))]);
    const [[a, b], [long, short]] = [some(terminals, 2), rivals()];
    return [
      rule(a, shared, long, ...repeat(0, 1, terminal)),
      rule(b, shared, short, ...repeat(0, 1, () => pick([short, terminal()]))),
    ];
  }

  function quoted(self) {
    result.lexemes.push(self.name);
    const insertion = define(({ name }) => {
      result.spaced.push(name);
      return [rule(pick([oneOf("("), keyword("+(")]), ...repeat(1, 2, symbol), oneOf(")"))];
    });
    return [rule(oneOf("="), many(choice([pick([oneOf("ab "), keyword("ab"), terminal()])], [insertion])), oneOf("="))];
  }

  function anyShape(self) {
    const needing = (count, weight, shape) => [room() >= count ? weight : 0, () => shape(self)];
    return weighted(
      needing(0, 10, plain),
      needing(0, 3, recursiveList),
      needing(0, 3, bracketed),
      needing(0, 8, expression),
      needing(0, 2, manyOptions),
      needing(2, 5, notLalr),
      needing(2, 4, sameText),
      needing(1, 6, twoContexts),
      needing(1, 1, quoted),
    );
  }

  function wrapper() {
    const inner = define(anyShape);
    return [rule(pick([inner, list(inner), many(inner), separated(inner, marker())]), ...repeat(0, 1, element))];
  }

  define(chance(0.5) ? anyShape : wrapper);
  return result;
}
