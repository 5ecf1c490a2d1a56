// Random grammars that use most of the notation, and inputs for them. One grammar can be written for any kind of parser.
import { createRandom } from "../bench/inputs/random.js";

const CHARACTERS = [
  "'a'",
  "'b'",
  "'c'",
  "'+'",
  "'*'",
  "'('",
  "')'",
  "';'",
  "'\\n'",
  "'\\t'",
  "' '",
  "'a-c'",
  "digit",
  "letter",
  "plus",
  "~(eof + ';')",
];
const KEYWORDS = ['"ab"', '"abc"', '"if"', '"+"', '"++"', '"b"', '";\\n"'];
const NOISE = "abcif019+*();\n\t #A$";

export function createChooser(seed) {
  const random = createRandom(seed);
  return { ...random, below: (count) => random.between(0, count - 1) };
}

/** A procedure is written as «form number argument...», which `spellGrammar` turns into code. */
export function randomGrammar(seed) {
  const { below, chance, pick, several } = createChooser(seed);
  const names = several(2, 6, (_, index) => `n${index}`);
  const recovery = pick(["none", "none", "error", "error", "auto resynch"]);
  let procedures = 0;

  const element = (owner, depth) => {
    const simple = () =>
      chance(0.35)
        ? pick(chance(0.75) ? [...names.slice(owner + 1), "word"] : names)
        : pick(chance(0.3) ? KEYWORDS : CHARACTERS);
    if (chance(0.75)) return simple();
    if (depth > 0 || chance(0.65)) return simple() + pick(["?", "...", "?..."]);
    const rules = several(1, 3, () => rule(owner, depth + 1, [])).join(" | ");
    return (chance(0.5) ? `{${rules}}` : `[${rules}]`) + pick(["", "", "...", "/..."]);
  };
  const bind = (elements, form, odds = 0.6) => {
    const bound = [];
    const acts = chance(odds);
    const parts = elements.flatMap((text, index) => {
      const value = acts && text !== "error" && chance(0.6) ? `:v${index}` : "";
      const span = acts && chance(0.25) ? `@t${index}` : "";
      bound.push(...[value, span].filter(Boolean).map((name) => name.slice(1)));
      return chance(0.04)
        ? [text + value + span, `!«${pick(["quiet", "note"])} ${++procedures} ${bound.join(" ")}»`]
        : [text + value + span];
    });
    return (
      parts.join(", ") +
      (acts ? ` =«${form ?? pick(["quiet", "quiet", "note", "opaque"])} ${++procedures} ${bound.join(" ")}»` : "")
    );
  };
  const rule = (owner, depth, start) => bind([...start, ...several(1, 3, () => element(owner, depth))]);

  const lines = [
    "eof = -1",
    "digit = '0-9'",
    "letter = 'a-z'",
    "plus = '+'",
    `grammar -> ${pick(["n0", "n0...", "n0?...", "[n0, ';']..."])}${chance(0.9) ? ", eof" : ""}`,
  ];
  const add = (head, text) => lines.push(`${head} -> ${text}`);
  add("word", bind(["letter"], undefined, 0.3));
  add("word", bind(["word", "letter + digit"], undefined, 0.3));
  names.forEach((name, owner) => {
    for (let count = 1 + below(3); count > 0; count--)
      add(name, rule(owner, 0, count > 1 && chance(0.3) ? [name] : []));
    if (chance(0.12)) add(name, bind([]));
    if (recovery === "error" && (owner === 0 || chance(0.3))) {
      add(
        name,
        bind([
          ...(chance(0.3) ? [element(owner, 1)] : []),
          "error",
          ...(chance(0.75) ? [pick(["';'", "'\\n'", '"ab"', "word"])] : []),
        ]),
      );
    }
  });
  if (chance(0.15))
    add(`${names.at(-1)}, ${names.at(-2)}`, bind(["'('", element(9, 1)], `choose:${names.at(-2)}`, 0.9));
  const hasLevels = chance(0.3);
  if (hasLevels) {
    const operators = ["'+'", '"++"', "'*'", '"if"'];
    add("n0", bind(["'#'", "level0", pick(["';'", "')'"])]));
    operators.forEach((operator, level) => {
      add(`level${level}`, `level${level + 1}`);
      add(`level${level}`, bind([`level${level}`, operator, `level${level + 1}`]));
    });
    for (const operand of [["digit"], ["word"], ["'('", "level0", "')'"]]) add("level4", bind(operand));
  } else if (chance(0.3)) for (const operator of ["'+'", "'*'"]) add("n0", bind(["n0", operator, "n0"]));

  const blank = pick([undefined, undefined, "' '", "' ' + '\\n' + '\\t'", "space"]);
  if (blank === "space") lines.push(`space -> ' ' + '\\t' | "#", ~(eof + '\\n')?..., '\\n'`);
  const settings = [
    blank && `disregard ${blank}`,
    blank && chance(0.8) && `lexeme {word${chance(0.4) ? `, ${names.at(-1)}` : ""}}`,
    chance(0.3) && "distinguish lexemes",
    chance(0.3) && "distinguish keywords {'a-z'}",
    chance(0.25) && `sticky {${pick([...names, "word"])}}`,
    chance(0.1) && `subgrammar {${pick([...names, "word"])}}`,
    chance(0.1) && `hidden {${pick(names)}}`,
    chance(0.5) && `${pick(["left", "right", "nonassoc"])} {'+'}`,
    chance(0.5) && `${pick(["left", "right", "nonassoc"])} {'*', "++"}`,
    chance(0.1) && "~case sensitive",
    chance(0.1) && "~backtrack",
    chance(0.08) && "~default reductions",
    recovery === "auto resynch" && "auto resynch",
    "parser stack size = 400",
  ];
  return [...settings.filter(Boolean).map((setting) => `[ ${setting} ]`), ...lines].join("\n");
}

/** Sentences that the rules derive, some of them damaged. */
export function randomInputs({ grammar }, seed, count) {
  const { below, chance, pick } = createChooser(seed);
  const sentence = () => {
    let text = "";
    const pending = [grammar.rules[0].heads[0]];
    for (let steps = 0; pending.length > 0 && steps < 150; steps++) {
      const { id, kind, members, rules, codes, text: keyword } = grammar.tokens[pending.pop()];
      if (kind === "set" && members.length > 0) pending.push(pick(members));
      if (kind === "keyword") text += String.fromCharCode(...keyword).toLowerCase();
      if (kind === "error") text += pick(NOISE);
      if (kind === "class" && !grammar.endTokens.includes(id))
        text += String.fromCharCode(codes.findLast((code, index) => index % 2 === 0 && code > 0 && code < 127) ?? 33);
      if (kind === "nonterminal")
        pending.push(...grammar.rules[steps > 40 ? rules[0] : pick(rules)].elements.toReversed());
    }
    return text.slice(0, 60);
  };
  return Array.from({ length: count }, () => {
    let text = sentence();
    while (chance(0.45)) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + (chance(0.7) ? pick(NOISE) : "") + text.slice(at + below(2));
    }
    return text;
  });
}
