// Damages the project's own grammars at random, and builds the result. Every build must end in a parser or in
// diagnostics that point into the file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PARAMETERS } from "../../src/syntax/parameters.ts";
import { build, formatDiagnostics } from "../../stage1/library/index.ts";
import { createRandom } from "../bench/inputs/random.js";
import { ROOT } from "../support/tools.js";

const GRAMMARS = ["grammar", "test/conformance"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".syn"))
    .sort()
    .map((name) => readFileSync(join(ROOT, folder, name), "latin1")),
);

const MARKS = String.raw`-> | , : @ = ! $ ? ... ?... /... { } [ ] ( ) ~ + - & .. ' " \ /* */ // ; ^ # ${"` ${"}`.split(
  " ",
);
const ODD_BYTES = [
  "\n",
  "\n\n",
  "\r",
  "\f",
  "\t",
  "\0",
  "\x1a",
  "\x1b",
  "\xa0",
  "\xff",
  "\xc3\xa9",
  "\xf0\x9f\x98\x80",
];
const OPERANDS =
  String.raw`error eof grammar __proto__ 0 -1 255 256 0xffff 0x10ffff -70000 0x3ffffff0 'a' 'a-z' '\n' ' '
  ~'a' ~eof 'a'-'a' 0..0x7ffff "a" "ab" "A" "\n" "\xffff" !f(); !{} {|'a'} ['a'|'b']/... {'a'?}...
  '\p{L}' '\u{1F600}' separated('a',',') times('a',0,3) precedence('+') not/**/before('a')`.split(/\s+/);
const SUFFIXES = ["?", "...", "?...", ":v", "@t", ":v@t", " =0;", " ={}", " $"];
const ATTRIBUTES =
  "left,right,nonassoc,sticky,hidden,lexeme,subgrammar,distinguish keywords,reserve keywords,enum,wrapper,scan,start,spaced,precedence";
const SWITCHES = Object.keys(PARAMETERS).filter((name) => PARAMETERS[name].kind === "switch");
const TYPES = ["int", "void", "char *", "number", "std::vector<int>"];
const OPERAND = /"(?:\\.|[^"\\\n])+"|'(?:\\.|[^'\\\n])+'|\b[a-z]\w*(?: \w+)*/g;

/** Each takes a text and gives another. Most keep the notation intact, so that the later steps are reached too. */
function mutationsWith({ between, pick }) {
  const below = (count) => between(0, count - 1);
  /** Most grammars end in a block of code, where a change would test little. */
  const notation = (text) => text.slice(0, text.lastIndexOf("\n{") > 100 ? text.lastIndexOf("\n{") : undefined);
  const place = (text) => below(notation(text).length + 1);
  const splice = (text, at, length, added = "") => text.slice(0, at) + added + text.slice(at + length);
  const some = (text, pattern) => {
    const found = [
      ...notation(text)
        .replace(/\/\/.*|=.*;/g, (skipped) => " ".repeat(skipped.length))
        .matchAll(pattern),
    ];
    return found.length > 0 ? pick(found) : Object.assign([""], { index: 0 });
  };
  const replace = (text, pattern, change) => {
    const found = some(text, pattern);
    return splice(text, found.index, found[0].length, change(found[0]));
  };
  const operand = (text) => (below(4) === 0 ? pick(OPERANDS) : some(text, OPERAND)[0]);
  const head = (text) => some(text, /(?<=^|\) )[a-z]\w*(?: \w+)*/gm)[0];
  const rule = (text) => Array.from({ length: below(4) }, () => operand(text)).join(", ");
  const append = (text, statement) => `${text}\n${statement}\n`;
  return [
    (text) => splice(text, place(text), below(2), pick(below(3) === 0 ? ODD_BYTES : MARKS)),
    (text) => splice(text, place(text), 1 + below(8)),
    (text) => text.slice(0, below(text.length + 1)),
    (text) => replace(text, /^.+\n/gm, () => ""),
    (text) => replace(text, /^.+\n/gm, (line) => line + some(pick([text, pick(GRAMMARS)]), /^.+\n/gm)[0]),
    (text) => replace(text, OPERAND, () => operand(text)),
    (text) => replace(text, OPERAND, (old) => old + pick(SUFFIXES)),
    (text) => replace(text, OPERAND, (old) => `{${old} | ${rule(text)}}${pick(["", "...", "/..."])}`),
    (text) => replace(text, /->/g, () => `-> ${operand(text)},`),
    (text) => append(text, `${head(text)} -> ${rule(text)}${pick(["", "", " =0;"])}`),
    (text) => append(text, `${head(text)}, ${head(text)} -> ${rule(text)} =0;`),
    (text) => append(text, `(${pick(TYPES)}) ${head(text)}${pick(["", " $"])}`),
    (text) => append(text, `${operand(text)} = ${operand(text)}${pick(["", "?", "..."])}`),
    (text) => append(text, `[ ${pick(ATTRIBUTES.split(","))} {${operand(text)}, ${head(text)}} ]`),
    (text) => append(text, `[ reserve keywords ${pick(["", "except "])}{${operand(text)}} in ${head(text)} ]`),
    (text) => replace(append(text, `twice(x) -> x, ${rule(text)}`), OPERAND, (old) => `twice(${old})`),
    (text) => append(text, `[ disregard ${operand(text)} ]`),
    (text) => append(text, `[ ${pick(["", "~"])}${pick(SWITCHES)} ]`),
    (text) => append(text, `[ ${pick(["eof", "error", "grammar"])} token = ${operand(text)} ]`),
    (text) => append(text, `[ default ${pick(["token", "input"])} type = ${pick(TYPES)} ]`),
    (text) => append(text, `[ ${pick(Object.keys(PARAMETERS))} = ${operand(text)} ]`),
  ];
}

/** The same seed gives the same mutant, as long as the project's grammars stay the same. */
export function createMutant(seed) {
  const random = createRandom(seed);
  const mutations = mutationsWith(random);
  let text = random.pick(GRAMMARS);
  for (let count = random.between(1, 4); count > 0; count--) text = random.pick(mutations)(text);
  return { bytes: Buffer.from(text, "latin1"), engine: random.pick(["auto", "direct", "tables"]) };
}

/** Builds for both languages, and gives the number of parsers. Throws if a build ends in any other way than it may. */
export function tryMutant({ bytes, engine }) {
  const results = ["c", "typescript"].map((language) => build(bytes, { language, engine }));
  for (const { ok, files, diagnostics } of results) {
    if (ok !== files.length > 0 || ok === diagnostics.some(({ severity }) => severity === "error"))
      throw new Error("the result is neither a parser nor an error");
    if (diagnostics.some(({ line, column, endLine }) => !(line >= 1 && column >= 1 && endLine >= line)))
      throw new Error("a diagnostic has no place");
    if (/(?![\t\n])\p{Cc}/u.test(formatDiagnostics(diagnostics))) throw new Error("a control character is printed");
  }
  return results.filter(({ ok }) => ok).length;
}
