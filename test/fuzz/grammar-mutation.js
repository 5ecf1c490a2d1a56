// Damages the project's own grammars at random. mutant-trial.js has what the generator must do with the result.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PARAMETERS } from "../../src/syntax/parameters.ts";
import { createRandom } from "../bench/inputs/random.js";
import { blocksOf } from "../support/manual.js";
import { ROOT } from "../support/tools.js";
import { mutateNotation, splitIntoFiles, withoutCode } from "./notation-mutations.js";

export const MAIN = "grammar.syn";

const toBytes = (text) => Buffer.from(text).toString("latin1");
const pathsIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending) && !name.includes("node_modules"))
    .sort()
    .map((name) => join(folder, name));

/** With a character for each byte. */
const GRAMMARS = [
  ...["grammar", "test/conformance", "test/fuzz"]
    .flatMap((folder) => pathsIn(folder, ".syn"))
    .map((path) => readFileSync(join(ROOT, path), "latin1")),
  ...["README.md", ...pathsIn("docs", ".md")]
    .flatMap(blocksOf)
    .flatMap(({ language, text }) => (language === "syn" && text.includes("$") ? toBytes(text) : [])),
];
const SCAN_GRAMMARS = GRAMMARS.filter((text) => /^[[ ]*scan \{/m.test(text));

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

/** Each takes a text of bytes and gives another, with no regard for what the grammar means. */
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

/**
 * Gives the bytes of each file by its path, and a source of further choices. The same seed gives the same
 * mutant, as long as the project's grammars stay the same. `longest` leaves out those with more bytes.
 */
export function createMutant(seed, { longest = Infinity } = {}) {
  const random = createRandom(seed);
  const { pick, chance, between, several } = random;
  const isScanning = chance(0.75);
  const isRough = chance(isScanning ? 0.15 : 0.7);
  const hasCode = chance(isRough ? 0.7 : 0.15);
  const originals = (isScanning ? SCAN_GRAMMARS : GRAMMARS).filter(({ length }) => length <= longest);
  // A large grammar takes as long as fifty small ones.
  const [one, other] = several(2, 2, () => pick(originals));
  let text = one.length < other.length ? one : other;
  if (!isRough || !hasCode) {
    const bytes = Buffer.from(text, "latin1");
    text = hasCode ? bytes.toString().replace(/\r\n?/g, "\n") : withoutCode(bytes);
    for (let count = between(isRough ? 0 : 1, 5); count > 0; count--) text = mutateNotation(text, random);
    text = toBytes(text);
  }
  const texts = chance(0.2) ? splitIntoFiles(MAIN, text, random) : { [MAIN]: text };
  for (let count = isRough ? between(1, 4) : 0; count > 0; count--) {
    const path = pick(Object.keys(texts));
    texts[path] = pick(mutationsWith(random))(texts[path]);
  }
  const files = new Map(Object.entries(texts).map(([path, own]) => [path, Buffer.from(own, "latin1")]));
  return { files, random };
}
