// Changes to a grammar that are made on its syntax tree, so that nearly all of them can be read and many can be built.
import { descendantsOf, expressionsOf, listedIn, operandsOf, rulesIn, statementsOf } from "../../src/syntax/tree.ts";
import { readOnly } from "../../stage1/library/analysis.ts";

const words = (text) => text.trim().split(/\s+/);

const SETS =
  words(String.raw`'a' 'a-z' '0-9' 'A-Z' ',' ';' '(' ')' '+' '-' '*' '/' '"' '\n' '\t' '_' 'é' '\u{1F600}' 0 127
  128..255 0xd800..0xdfff 0xdc80 0xffff 0x10ffff ~'a' ~eof ~('"'+'\n') '\p{L}' '\p{Lu}' '\p{Nd}' '\p{XID_Start}' '\p{Any}'
  '\p{Script=Greek}' '\p{White_Space}' '\p{Emoji}' ~'\p{L}' '\p{L}'-'a-z' '\p{Ll}'&0..0x2ff`);
const KEYWORDS =
  words(String.raw`"a" "ab" "if" "IF" "end" "x1" "0" "+" "++" "->" "/*" "*/" "//" "\n" "\r\n" "\"" "\\" "??/" "é"
  "straße" "\u{1F600}" "a\0" "${"`${"}"`);
const LABELS = words("left right item item value a b name type default class int kind children constructor __proto__");
const NAMES = [
  "extra",
  "extra node",
  "any extra",
  "syntax",
  "parse",
  "value",
  "int",
  "literal",
  "Extra",
  "constructor",
];
const LEVELS = ["left", "right", "nonassoc", "precedence"];
const SETTINGS = [
  ...["syntax tree", "repair errors"].flatMap((name) => [name, name, name, name, `~${name}`]),
  ...["~case sensitive", "keywords ignore case", "~diagnose errors", "traditional engine", "~default reductions"],
  ...["parser stack size = 20", "default token type = int", "line numbers", "expected conflicts = 1"],
];
const TEMPLATES = [
  "both(x, y) -> x, y",
  "either(x, y) -> x | y",
  "around(x, y) -> y, x:inner, y",
  "chain(x, y) -> x | chain(x, y), y, x",
  "stack(x, y) -> x | x, y, stack(x, y)",
  "nest(x, y) -> x | '(', nest(x, y), y, ')'",
  "swap(x, y) -> x | '<', swap(y, x), '>'",
  "listed(x, y) -> separated(x, y), y?",
  "upto(x, y) -> x, ~y?..., y",
  "(x) pass(x, y) -> x, y?",
  "grow(x, y) -> x | grow({x, y}, y)",
];
const WHITE_SPACE = [
  "' ' + '\\n'",
  "'\\p{White_Space}'",
  `"/*", ~eof?..., "*/"`,
  `"//", ~'\\n'?...`,
  `"(*", [blank | 'a-z']..., "*)"`,
];

const splice = (text, { start, end }, added) => text.slice(0, start) + added + text.slice(end);

/** The text with an empty block for each procedure that must stay, and with no other code or type. */
export function withoutCode(content) {
  const { syntax } = readOnly(content);
  const { text } = syntax.source;
  const around = ({ span }, open, close) => ({
    start: text.lastIndexOf(open, span.start - 1),
    end: text.indexOf(close, span.end) + 1,
  });
  const productions = statementsOf(syntax, "production");
  const choosing = new Set(productions.flatMap(({ heads, rules }) => (heads.length > 1 ? rules : [])));
  const actions = descendantsOf(syntax.statements.flatMap(operandsOf)).filter(({ kind }) => kind === "action");
  const edits = [
    ...statementsOf(syntax, "code").map(({ code }) => [around(code, "{", "}"), ""]),
    ...productions.flatMap(({ type }) => (type ? [[around(type, "(", ")"), ""]] : [])),
    ...rulesIn(syntax).flatMap((rule) =>
      rule.procedure ? [[rule.procedure.span, choosing.has(rule) ? "={}" : ""]] : [],
    ),
    ...actions.map(({ span }) => [span, "!{}"]),
  ];
  return edits
    .sort(([a], [b]) => b.start - a.start)
    .reduce((rest, [span, added]) => splice(rest, span, added), text)
    .replace(/^ *(context type|destructor|wrapper|extend pcb|default \w+ type)\b([^{\n]*\{[^}]*\}|[^\]\n]*)/gm, "");
}

/** What a mutation can choose from. `inner` is what lies in patterns, and `outer` the rest. */
function partsOf(text) {
  const { syntax } = readOnly(text);
  const productions = statementsOf(syntax, "production").filter(({ heads }) => !heads[0].parameters);
  const namesIn = (expressions) =>
    descendantsOf(expressions).flatMap((part) => (part.kind === "name" ? part.text : []));
  const scanned = namesIn(listedIn(syntax, "scan"));
  const inPatterns = new Set([...scanned, ...namesIn(listedIn(syntax, "disregard"))]);
  for (const name of inPatterns) {
    const own = productions.filter(({ heads }) => heads[0].name.text === name);
    for (const used of namesIn(own.flatMap(operandsOf))) inPatterns.add(used);
  }
  const side = (isInner) => {
    const statements = productions.filter(({ heads }) => inPatterns.has(heads[0].name.text) === isInner);
    const rules = rulesIn({ statements }).filter(({ elements }) => elements.length > 0);
    return {
      heads: statements.map(({ heads }) => heads[0].name.text),
      rules,
      elements: rules.flatMap(({ elements }) => elements),
      operands: descendantsOf(expressionsOf(rules))
        .filter(({ kind }) => ["name", "keyword", "range", "property"].includes(kind))
        .map(({ span }) => text.slice(span.start, span.end)),
    };
  };
  const listed = statementsOf(syntax, "list").flatMap(({ operands }) => operands);
  return { scanned, listed, inner: side(true), outer: side(false) };
}

/** Makes one change to a text whose lines end in LF. */
export function mutateNotation(text, { pick, chance, maybe, several, weighted }) {
  const { scanned, listed, inner, outer } = partsOf(text);
  if (outer.rules.length === 0) return text;
  const side = inner.rules.length > 0 && chance(0.3) ? inner : outer;
  const pickOr = (items, others) => pick(items.length > 0 ? items : others);
  const textOf = ({ start, end }) => text.slice(start, end);

  const operand = (own = side) => (chance(0.3) ? pick(pick([SETS, KEYWORDS])) : pickOr(own.operands, SETS));
  const some = (make) => several(1, 3, () => make()).join(", ");
  const head = () => pick(chance(0.9) ? outer.heads : [...outer.heads, ...inner.heads]);
  const token = () => pickOr(chance(0.9) ? scanned : [], outer.heads);
  const keyword = () => pickOr(chance(0.8) ? outer.operands.filter((each) => each[0] === '"') : [], KEYWORDS);
  const terminal = () => pickOr(chance(0.9) ? outer.operands.filter((each) => /^["']/.test(each)) : scanned, SETS);
  const shaped = (old, own = side) =>
    pick([
      () => `{${old}}${pick(["?", "...", "?..."])}`,
      () => `{${old} | ${rule(own)}}${pick(["", "", "...", "/..."])}`,
      () => `[${old}${pick([",", " |"])} ${rule(own)}]${pick(["", "", "...", "/..."])}`,
      () => `separated(${old}, ${pick([operand(own), "','", "{',' | ';'}", "','?"])})${pick(["", "?"])}`,
      () => `times(${old}, ${pick(["1", "2", "4", "0, 1", "0, 3", "1, 1", "2, 5", "0", "3, 2", "20"])})`,
    ])();
  const element = (own = side) => (chance(0.2) ? shaped(operand(own), own) : operand(own));
  const rule = (own = side) => some(() => element(own));
  const pattern = () =>
    `${pick([...SETS, ...KEYWORDS])}, ${shaped(pick(SETS), inner)}${maybe(0.3, () => `, ${guard()}`)}`;
  const guard = () => `not before(${pick(SETS)})`;
  const fresh = () =>
    pickOr(
      NAMES.filter((name) => !new RegExp(`^${name} `, "m").test(text)),
      NAMES,
    );

  const add = (...statements) => `${text}\n${statements.join("\n")}\n`;
  const replace = (change, { span } = pick(side.elements).expression) => splice(text, span, change(textOf(span)));
  /** Where an element ends, with its parameters. */
  const after = ({ expression, value, text: bound }, added) => {
    const end = Math.max(...[expression, value, bound].map((part) => part?.span.end ?? 0));
    return splice(text, { start: end, end }, added);
  };
  const atEnd = (added, own = side) => after(pick(own.rules).elements.at(-1), added);
  const named = (statements, name = fresh()) => `${after(pick(outer.elements), `, ${name}?`)}\n${statements(name)}\n`;

  return weighted([
    [3, () => replace(() => element())],
    [5, () => replace((old) => shaped(old))],
    [3, () => after(pick(side.elements), `, ${element()}`)],
    [4, () => add(`${pick(side.heads)} -> ${chance(0.1) ? "" : rule()}`)],
    [1, () => add(`${head()}, ${head()} -> ${rule(outer)} ={}`)],
    [1, () => after(pick(outer.elements), ", !{}")],
    [1, () => atEnd(pick([" ={}", "@text ={}"]))],
    [1, () => add(`(int) ${head()}`, `(${pick(["int", "long"])}) ${token()}`)],
    [2, () => add(`(int) ${head()}`, `(int) ${head()}`, `[ destructor drop {int${maybe(0.2, () => ", long")}} ]`)],
    [
      2,
      () => {
        const [name, { expression }] = [fresh(), pick(side.elements)];
        return `${replace(() => name, expression)}\n${name} ${pick(["=", "->"])} ${textOf(expression.span)}\n`;
      },
    ],

    [2, () => add(`[ scan {${chance(0.2) ? "" : pick([...outer.heads, ...inner.heads])}} ]`)],
    [3, () => named((name) => `[ scan {${name}} ]\n${name} -> ${several(1, 2, pattern).join(" | ")}`)],
    [2, () => (inner.rules.length > 0 ? after(pick(inner.elements), `, ${guard()}`) : atEnd(`, ${guard()}`))],
    [2, () => (listed.length > 0 ? replace(() => pick([token, head, terminal])(), pick(listed)) : text)],
    [
      3,
      () => add(`[ reserve keywords ${pick(["", `{${some(keyword)}} `, `except {${some(keyword)}} `])}in ${token()} ]`),
    ],
    [1, () => text.replace(/\b(reserve keywords|lexeme|spaced|hidden|left|right)\b.*\}\n/, "\n")],
    [
      2,
      () =>
        add(
          chance(0.5)
            ? `[ disregard ${operand(inner)} ]`
            : `[ disregard blank ]\nblank -> ${pick(WHITE_SPACE)} | ${pick(WHITE_SPACE)}`,
        ),
    ],
    [
      3,
      () =>
        add(
          `[ lexeme {${head()}} ]`,
          maybe(0.5, () => `[ spaced {${head()}} ]`),
        ),
    ],
    [
      1,
      () =>
        named(
          (name) =>
            `[ lexeme {${name}} ]\n[ spaced {hole} ]\n${name} -> '\`', ['a-z' | hole]..., '\`'\nhole -> "#{", ${head()}, '}'`,
        ),
    ],
    [3, () => add(`[ start {${some(chance(0.7) ? head : token)}} ]`)],
    [3, () => add(`[ hidden {${some(pick([head, token]))}} ]`)],

    [3, () => add(`[ ${pick(LEVELS)} {${some(terminal)}} ]`)],
    [2, () => `${atEnd(", precedence(mark)", outer)}\n[ ${pick(LEVELS)} {mark} ]\n`],
    [1, () => atEnd(`, precedence(${terminal()})`, outer)],
    [
      2,
      () => {
        const [own, sign] = [head(), pick([terminal(), pick(KEYWORDS)])];
        const form = pick([`${own}, ${sign}, ${own}`, `${sign}, ${own}`, `${own}, {${sign} | ${terminal()}}, ${own}?`]);
        return add(`${own} -> ${form}`, `[ ${pick(LEVELS)} {${sign}} ]`);
      },
    ],
    [
      5,
      () => {
        const template = pick(TEMPLATES);
        const [name] = /\w+(?=\(x, y\))/.exec(template);
        const use = (old) => `${name}(${old}, ${element()})`;
        return `${replace((old) => use(chance(0.2) ? use(old) : old))}\n${text.includes(template) ? "" : template}\n`;
      },
    ],
    [
      5,
      () => {
        const chosen = pick(outer.elements);
        return chosen.value
          ? replace(() => pick(LABELS), chosen.value)
          : replace((old) => `${old}:${pick(LABELS)}`, chosen.expression);
      },
    ],
    [3, () => add(`${head()} -> ${maybe(0.4, () => `${terminal()}, `)}error${maybe(0.7, () => `, ${terminal()}`)}`)],
    [1, () => replace((old) => `{${old} | ${pick(["error", "eof"])}}`)],
    [12, () => add(`[ ${pick(SETTINGS)} ]`)],
  ]);
}

/** Moves stretches of statements into included files. Gives { path: text }, with the main file first. */
export function splitIntoFiles(main, text, { pick, chance, between }) {
  const files = { [main]: text };
  for (let number = between(1, 3); number > 0; number--) {
    const from = pick(Object.keys(files));
    const whole = files[from];
    const starts = [...whole.matchAll(/^(?=[a-z([])/gm)].map(({ index }) => index).concat(whole.length);
    const [start, end] = [pick(starts), pick(starts)].sort((a, b) => a - b);
    const path = `${pick(["", "common/"])}part${number}.syn`;
    const other = () => pick([path, `./${path}`, `common/../${path}`, main, `../${main}`, "missing.syn"]);
    const paths = chance(0.15) ? [path, other()] : [path];
    files[from.replace(/[^/]*$/, path)] = whole.slice(start, end);
    files[from] = splice(whole, { start, end }, paths.map((each) => `[ include "${each}" ]\n`).join(""));
  }
  return files;
}
