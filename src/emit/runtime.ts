// Copies a language's run time into a parser. The run time is real source, in the `runtime` folder of each back end, and
// compiles as it stands. On the way, a few marks in it are acted on, much as a preprocessor would:
//
//   #if WITH_A && !WITH_B || WITH_C     With #else and #endif: keeps lines only if the parser has these features. In
//                                       TypeScript all three are `//` comments. There are no parentheses. An #if
//                                       without WITH_ is the C compiler's own, and passes through.
//   a line that ends in such a comment  The same for that one line.
//   #include "file"                     Another file of the run time.
//   /* @name */, or // @name            A hole for code that depends on the grammar.
//   $NAME, or /* $NAME */               A constant. In C, `$` alone is the name of the parser.
//   extern const int ag_a[], ag_b[];    Tables, which are defined where they are first declared. In TypeScript:
//                                       `declare const ag_a: Table`.
//
// A file's opening comment is dropped. All TypeScript files land in one module, so their imports and `export` go too.
import { RUNTIME_FILES } from "../generated/runtime-files.ts";
import { partsOf } from "../support/paths.ts";
import type { Writer } from "./writer.ts";

export interface Bindings {
  /** `errorToken` is WITH_ERROR_TOKEN. */
  readonly features: Readonly<Record<string, boolean>>;
  /** By `$NAME`, or by any other word in capitals that is to be replaced. */
  readonly constants: Readonly<Record<string, string | number>>;
  /** The text for each hole, or a function that writes it. */
  readonly holes?: Readonly<Record<string, string | (() => void)>>;
  /** The definition of a table, or nothing if it has been defined. */
  readonly defineTable?: (name: string) => string | undefined;
  /** Leaves the comments out. TypeScript parsers keep them only on the types and functions that they export. */
  readonly dropsComments?: boolean;
}

const DIRECTIVE = /^\s*(?:\/\/ )?#(if|else|endif)(?:n?def)?\b ?(.*)/;
const CONDITION_AFTER_LINE = / (?:\/\/|\/\*) #if ([^*]*?)(?: \*\/)?$/;
const OPENING_COMMENT = /^\/\*[^]*?\*\/\n|^(?:\/\/.*\n)+/;
/** An import, or the `export` of a name of our own. The others are the parser's interface. */
const MODULE_SYNTAX = /^import [^;]*;\n|^export (?=\w+ \[?(?:ag_|\$))/gm;
const INCLUDE = /^#include "(.*)"$/;
const HOLE = /^( *)\/[/*] @([\w ]*\w)/;
const COMMENT = /^ *(?:\/\/|\/\*\*|\*)/;
const TABLE_DECLARATION = /^(?:extern const int|extern const char \*const|declare const) ag_/;
const CONSTANT = / \/\* (\$\w+) \*\/|\$?\b[A-Z][A-Z_]+\b|\$/g;

function lookUp<Value>(values: Readonly<Record<string, Value>> | undefined, name: string): Value {
  if (values?.[name] === undefined) throw new Error(`the run time uses ${name}, which is not bound`);
  return values[name];
}

function holds(condition: string, { features }: Bindings): boolean {
  const keyOf = (name: string): string =>
    name
      .slice("WITH_".length)
      .toLowerCase()
      .replace(/_./g, (part) => part[1].toUpperCase());
  const hasFeature = (name: string): boolean => lookUp(features, keyOf(name));
  const isTrue = (term: string): boolean => (term.startsWith("!") ? !hasFeature(term.slice(1)) : hasFeature(term));
  return condition.split(" || ").some((terms) => terms.split(" && ").every(isTrue));
}

/** The lines of a file that this parser gets. */
function selectLines(file: string, bindings: Bindings): string[] {
  const source = lookUp(RUNTIME_FILES, file).replace(OPENING_COMMENT, "").replace(MODULE_SYNTAX, "");
  /** For each open #if, whether its lines are kept; nothing if it is the compiler's. */
  const open: (boolean | undefined)[] = [];
  return source.split("\n").flatMap((line) => {
    const [, directive, condition] = DIRECTIVE.exec(line) ?? [];
    if (directive === "if") open.push(condition.includes("WITH_") ? holds(condition, bindings) : undefined);
    const isOurs = directive !== undefined && open.at(-1) !== undefined;
    if (directive === "else" && isOurs) open.push(!open.pop());
    if (directive === "endif") open.pop();
    if (isOurs || open.includes(false)) return [];
    const own = CONDITION_AFTER_LINE.exec(line);
    return !own ? [line] : holds(own[1], bindings) ? [line.slice(0, own.index)] : [];
  });
}

/** `file` is the language's folder and a name in its run time, such as "c/parser.c". */
export function writeRuntime(writer: Writer, file: string, bindings: Bindings): void {
  const { constants, holes, defineTable } = bindings;
  const spell = (word: string): string =>
    String(/^\$./.test(word) ? lookUp(constants, word) : (constants[word] ?? word));
  for (const line of selectLines(file, bindings)) {
    const [included, hole] = [INCLUDE.exec(line), HOLE.exec(line)];
    if (included) writeRuntime(writer, partsOf(`${file}/../${included[1]}`).join("/"), bindings);
    else if (hole) {
      const filling = lookUp(holes, hole[2]);
      const write = typeof filling === "string" ? () => filling && writer.line(filling) : filling;
      writer.indented(write, hole[1].length / 2);
    } else if (TABLE_DECLARATION.test(line)) {
      for (const name of line.match(/\bag_\w+/g)!) writer.section(defineTable!(name) ?? "");
    } else if (line === "") writer.blank();
    else if (!(bindings.dropsComments && COMMENT.test(line)))
      writer.line(line.replace(CONSTANT, (word, commented?: string) => spell(commented ?? word)));
  }
}
