// Random scanned tokens and white space, over few characters so that they overlap.
//
// A keyword after a repetition is never optional, so no repetition has to look past its token's end.
import { choice, keyword, list, many, named, noneOf, notBefore, oneOf, optional, times } from "./model.js";

const LETTER = oneOf("abc");
const DIGIT = oneOf("01");
const ANY = noneOf("");
const SETS = ["a", "b", "ab", "bc", "abc", "0", "01", "a0", "+", "-", "+-", "*", "<", "."].map(oneOf);

function word(random, name) {
  const first = random.pick([LETTER, LETTER, oneOf("ab"), oneOf("abcABC"), oneOf("abcé")]);
  const rest = random.pick([first, oneOf(`${first.characters}01`), oneOf(`${first.characters}-`)]);
  return random.weighted(
    [4, () => ({ [name]: [[first, many(rest)]] })],
    [1, () => ({ [name]: [[first], [named(name), rest]] })],
    [1, () => ({ [name]: [[first, named(name)], [rest]] })],
    [1, () => ({ [name]: [[times(first, 1, random.between(2, 3))]] })],
    [1, () => ({ [name]: [[list(first), notBefore(oneOf(random.pick(["(", "abc(", "01"])))]] })],
  );
}

function number(random, name) {
  const fraction = optional(choice([oneOf("."), list(DIGIT)]));
  const exponent = optional(choice([oneOf("a"), optional(oneOf("+-")), list(DIGIT)]));
  const rules = [
    [list(DIGIT)],
    [list(DIGIT), fraction],
    [list(DIGIT), fraction, exponent],
    [optional(oneOf("-")), list(DIGIT)],
    [list(DIGIT), notBefore(oneOf("abc01"))],
    [times(DIGIT, 2, random.between(2, 3))],
    [keyword("0b"), list(DIGIT)],
  ];
  return { [name]: random.some(rules, random.between(1, 2)) };
}

function delimited(random, name) {
  const open = random.pick([keyword("<<"), keyword("(*"), keyword("<"), keyword("ab"), oneOf("<"), oneOf("/")]);
  const close = random.pick([keyword(">>"), keyword("*)"), keyword(">"), keyword("ba"), oneOf(">"), oneOf("/")]);
  const inner = random.pick([ANY, noneOf(">"), noneOf("/\n"), oneOf("ab>*")]);
  const part = `${name}_part`;
  return random.weighted(
    [4, () => ({ [name]: [[open, many(inner), close]] })],
    [1, () => ({ [name]: [[open, list(inner), close]] })],
    [1, () => ({ [name]: [[open, many(choice([inner], [oneOf("-"), ANY])), close]] })],
    [1, () => ({ [name]: [[open, times(inner, 0, 3), close]] })],
    [1, () => ({ [name]: [[named(part), close]], [part]: [[open], [named(part), inner]] })],
    [1, () => ({ [name]: [[open, named(part)]], [part]: [[inner, named(part)], [close]] })],
  );
}

function jumble(random, name) {
  const set = () => random.pick(SETS);
  const solid = () =>
    random.weighted(
      [4, set],
      [2, () => list(set())],
      [1, () => times(set(), random.between(1, 2), random.between(2, 3))],
      [1, () => choice([set()], [set(), set()])],
      [1, () => list(choice([set(), set()]))],
    );
  const loose = () =>
    random.weighted(
      [2, solid],
      [2, () => optional(set())],
      [2, () => many(set())],
      [1, () => many(choice([set(), many(set())], [set(), set()]))],
    );
  const someKeyword = () => keyword(random.pick(["a", "ab", "aa", "++", "+-", "<<", ".."]));
  const rule = () => [
    ...(random.chance(0.2) ? [optional(set())] : []),
    random.chance(0.25) ? someKeyword() : solid(),
    ...random.repeat(0, 2, loose),
    ...(random.chance(0.2) ? [someKeyword()] : []),
    ...(random.chance(0.15) ? [notBefore(set())] : []),
  ];
  return { [name]: random.repeat(1, 2, rule) };
}

/** The rules of a token and of its parts, by name. */
export function randomPattern(random, name) {
  if (name === "name") return word(random, name);
  return random.pick([word, number, number, delimited, delimited, jumble, jumble])(random, name);
}

export function randomSpace(random) {
  if (random.chance(0.15)) return [];
  const blank = random.pick([oneOf(" "), oneOf(" \n"), oneOf(" \n")]);
  const comments = [
    [keyword("/*"), many(ANY), keyword("*/")],
    [keyword("(*"), many(ANY), keyword("*)")],
    [keyword("--"), many(noneOf("\n"))],
    [keyword("//"), many(noneOf("\n")), oneOf("\n")],
    [oneOf("<"), list(LETTER), oneOf(">")],
  ];
  return [[random.chance(0.25) ? list(blank) : blank], ...random.some(comments, random.pick([0, 0, 1, 1, 2]))];
}
