// Scan grammars of any size. Each comes as { files, leaves }: its main file is g.syn, and a text that it must read is given
// as a list of [kind, text], where what makes no leaf of the syntax tree has no kind.
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, make) => list(count, make).join("\n");
const marks = (text) => text.split(" ").map((mark) => ["", mark]);

const SYLLABLES = "ba con de fi gra hu in jo ker lo ma ne or pro qui re".split(" ");

/** A different one for each index. As in a real vocabulary, many share a start, and some are the start of others. */
const word = (index) => [...(17 + 3 * index).toString(16)].map((digit) => SYLLABLES[parseInt(digit, 16)]).join("");

const BASICS = String.raw`[
  syntax tree
  scan {name, number, string}
  disregard white space
]

name        -> '\p{XID_Start}', '\p{XID_Continue}'?...
number      -> '0-9'..., ['.', '0-9'...]
string      -> '"', [~('"' + '\\') | '\\', ~eof]..., '"'
white space -> ' ' + '\n' | "/*", ~eof?..., "*/" | "//", ~'\n'?...
`;

/** Each makes a pattern of a word, and a text that it matches. Most start as a name or a number does. */
const LITERALS = [
  (unit) => [`'0-9'..., ['.', '0-9'...], "${unit}", not before('a-z')`, `12.5${unit}`],
  (project) => [`"${project.toUpperCase()}-", times('0-9', 1, 6)`, `${project.toUpperCase()}-4711`],
  (tag) => [String.raw`"${tag}'", [~('\'' + '\\') | '\\', ~eof]..., '\''`, String.raw`${tag}'it\'s'`],
  (scheme) => [String.raw`"${scheme}://", separated('\p{L}' + '0-9'..., '.' + '/')`, `${scheme}://köln.example/a1`],
  (digest) => [`"${digest}#", times('0-9' + 'a-f', 8)`, `${digest}#00c0ffee`],
];

/** Records with typed fields. Each field takes a few kinds of literal, and a list takes all. */
export function scannedTokens(count) {
  const literals = list(count, (index) => LITERALS[index % LITERALS.length](word(index)));
  const field = (index) =>
    `  -> "${word(index)}", ':', {name | number | ${list(5, (at) => `literal${index + at}`).join(" | ")}}`;
  const grammar = `${BASICS}
[ scan {${list(count, (index) => `literal${index}`).join(", ")}} ]
records $ -> record...
record -> '{', separated(field, ','), '}' | '[', separated(value, ','), ']'
field\n${lines(count / 5, (index) => field(5 * index))}
value -> name | number | string\n${lines(count, (index) => `  -> literal${index}`)}
${lines(count, (index) => `literal${index} -> ${literals[index][0]}`)}`;
  const leaves = literals.flatMap(([, text], index) => [
    ...marks(`{ ${word(index - (index % 5))} :`),
    [`literal${index}`, text],
    ...marks("} ["),
    ...[["name", word(index)], ...marks(","), [`literal${index}`, text], ...marks(","), ["number", "12.5"]],
    ...marks("]"),
  ]);
  return { files: { "g.syn": grammar }, leaves };
}

/** Commands with ten keywords each, none of which is reserved. */
export function contextualKeywords(count) {
  const keywordsOf = (index) => list(10, (at) => word(index + (at * count) / 10));
  const command = (index) => {
    const [verb, object, from, onto, ...options] = keywordsOf(index).map((text) => `"${text}"`);
    return `command -> ${verb}, ${object}, name, [${from}, separated(name, ',')], [${onto}, value], option${index}?..., ';'
option${index} -> {${options.slice(0, 3).join(" | ")}}, '=', value | ${options.slice(3).join(" | ")}`;
  };
  const grammar = `${BASICS}
[ hidden {${list(count / 10, (index) => `option${index}`).join(", ")}} ]
script $ -> command...
value -> name | number | string | name, '(', separated(value, ',')?, ')'
${lines(count / 10, command)}`;
  const leaves = list(count / 10, keywordsOf).flatMap(([verb, object, from, onto, option, ...flags]) => [
    ...[...marks(`${verb} ${object}`), ["name", from], ...marks(from), ["name", verb], ...marks(","), ["name", onto]],
    ...[...marks(onto), ["name", option], ...marks(`${option} =`), ["name", flags[4]], ...marks(`${flags[4]} ;`)],
  ]);
  return { files: { "g.syn": grammar }, leaves };
}

/** A file for each kind of block, in folders of ten. Each includes what they share, and the one whose blocks it may hold. */
export function includes(count) {
  const pathOf = (index) => `group${Math.floor(index / 10)}/${word(index)}.syn`;
  const parent = (index) => (index % 10 === 0 ? index / 10 - 1 : index - 1);
  const part = (index) => `// The blocks of ${word(index)}.
[
  include "../common/values.syn"
  ${index > 0 ? `include "../${pathOf(parent(index))}"` : ""}
  scan {key${index}}
]
declaration -> block${index}
block${index} -> "${word(index)}", name:name, [':', separated(name, ','):bases], '{', member${index}?...:members, '}'
member${index}
  -> key${index}:key, '=', value:value, ';'
${lines(8, (at) => `  -> "${word(count + index + at)}", ${["value", "name, '=', value", "separated(value, ',')"][at % 3]}, ';'`)}
${index > 0 ? `  -> block${parent(index)}` : ""}
key${index} -> "@${word(index)}.", 'a-z'...
`;
  const files = {
    "g.syn": `[\n${lines(count, (index) => `  include "${pathOf(count - 1 - index)}"`)}\n]\nmodule $ -> declaration...\n`,
    "common/basics.syn": BASICS,
    "common/values.syn": `[\n  include "basics.syn"\n  left {'+'}\n  left {'*'}\n]
value -> name | number | string | '[', separated(value, ',')?, ']' | value, {'+' | '*'}, value\n`,
    ...Object.fromEntries(list(count, (index) => [pathOf(index), part(index)])),
  };
  const block = (index, inside) => [
    ...[
      ...marks(word(index)),
      ["name", "größe"],
      ...marks("{"),
      [`key${index}`, `@${word(index)}.size`],
      ...marks("="),
    ],
    ...[["number", "2"], ...marks("*"), ["name", "x"], ...marks(";"), ...inside, ...marks("}")],
  ];
  return { files, leaves: list(count, (index) => block(index, index > 0 ? block(parent(index), []) : [])).flat() };
}

/** Deep in both ways: levels of precedence as arguments of one another, and templates of which each uses the next. */
export function templates(depth) {
  const levels = list(depth, (index) => `${index % 3 ? "left" : "right"} level(`).reverse();
  const section = (index) =>
    `section${index}(item) -> "${word(depth + index)}", name, braced({item | ${index > 0 ? `section${index - 1}(item)` : "string"}})`;
  const outermost = `section${depth - 1}`;
  const grammar = `${BASICS}
left level(operand, sign)  -> operand | left level(operand, sign), sign, operand
right level(operand, sign) -> operand | operand, sign, right level(operand, sign)
braced(item)               -> '{', separated(item, ';')?, '}'
pair(key, item)            -> key, '=', item
${lines(depth, section)}

document $ -> "rules", ${outermost}(pair(number, expression)) | "data", ${outermost}(number) | "list", ${outermost}(braced(name))
expression -> ${levels.join("")}primary${list(depth, (index) => `, "${word(index)}")`).join("")}
primary -> name | number | '(', expression, ')'`;
  const leaves = [
    ...marks("rules"),
    ...list(depth, (index) => [...marks(word(2 * depth - 1 - index)), ["name", `n${index}`], ...marks("{")]).flat(),
    ...[["number", "1"], ...marks("="), ["name", "x"]],
    ...list(depth, (index) => [...marks(word((7 * index) % depth)), ["name", word(index)]]).flat(),
    ...list(depth, () => marks("}")).flat(),
  ];
  return { files: { "g.syn": grammar }, leaves };
}
