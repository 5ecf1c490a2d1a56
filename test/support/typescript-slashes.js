// Random TypeScript that is rich in slashes, and what TypeScript's own parser makes of them.
import ts from "typescript";
import { createRandom } from "../bench/inputs/random.js";

/**
 * Each kind has its forms, with a bar and blanks between them. A capital word stands for a kind, and ¶ for a line break.
 * The first form of a kind is used once a program is deep enough. Many programs are not valid, and are not meant to be.
 */
const FORMS = {
  NAME: "x | of | as | async | type | from | get | module | namespace | declare | abstract | satisfies | using | is | é",
  KEY: "NAME | return | typeof | if | class | function | in | case | static | default | 'k' | 1 | [EXPR]",
  END: "; | ¶ | ¶ | /* ¶ */ | // }¶",
  GAP: " |  |  | ¶",
  REGEX: String.raw`/}/ | /[/{]/g | /'/ | /=;/ | /\/"/ | /a/`,
  OPERAND: `NAME | REGEX | REGEX | 1 | 1. | 0x1e | 'a' | this | (EXPR) | [EXPR, EXPR] | {} | {PROPERTY, PROPERTY} | TEMPLATE
    | OPERAND.KEY | OPERAND?.KEY | this.#in | OPERAND GAP (EXPR, EXPR) | OPERAND GAP [EXPR] | OPERAND GAP ! | OPERAND<TYPE>
    | OPERAND<TYPE, TYPE>(EXPR) | OPERAND TEMPLATE | function SIGNATURE BLOCK | async function* NAME SIGNATURE BLOCK
    | class HERITAGE {MEMBER MEMBER} | @NAME class {} | new OPERAND | new.target | import.meta | import(EXPR)`,
  TEMPLATE: "`/` | `${EXPR}/${EXPR}`",
  EXPR: `OPERAND | OPERAND | EXPR GAP / OPERAND | OPERAND / EXPR | x /= EXPR | EXPR GAP BINARY GAP EXPR | PREFIX EXPR | NAME GAP ++
    | EXPR ? EXPR : EXPR | x ? (NAME) : EXPR | x ?.5 : EXPR | EXPR as TYPE | OPERAND satisfies TYPE / EXPR | OPERAND as TYPE / EXPR
    | OPERAND as const | NAME => BODY | SIGNATURE => BODY | async NAME => BODY | async SIGNATURE => BODY | NAME = EXPR | NAME >>= EXPR
    | (yield GAP EXPR) | yield* EXPR | x < OPERAND > REGEX | [x < EXPR, EXPR > REGEX] | 0xe+REGEX`,
  BINARY: "+ | - | * | < | > | << | >> | <= | >= | != | !== | == | && | || | ?? | & | in | instanceof",
  PREFIX: "! | - | ~ | ++ | typeof | void | delete | await | <TYPE>",
  BODY: "EXPR | BLOCK",
  SIGNATURE: "() | (PARAMETER) | (PARAMETER, PARAMETER): RESULT | GENERICS(PARAMETER): RESULT",
  GENERICS: "<T> | <const T extends TYPE = TYPE, U>",
  PARAMETER: "NAME | NAME: TYPE | NAME?: TYPE | NAME = EXPR | NAME: TYPE = EXPR | PATTERN: TYPE | ...NAME",
  PATTERN: "NAME | {NAME = EXPR, KEY: PATTERN} | [PATTERN = EXPR, , NAME]",
  RESULT: "TYPE | TYPE | x is TYPE | asserts x | asserts this is TYPE",
  PROPERTY: "NAME | KEY: EXPR | ...EXPR | KEY SIGNATURE BLOCK | get KEY() BLOCK | async *KEY SIGNATURE BLOCK",
  HERITAGE: " | NAME | NAME GENERICS extends OPERAND | extends NAME<TYPE> implements x, x<TYPE>",
  MEMBER: `KEY END | KEY = EXPR END | static KEY?: TYPE = EXPR END | KEY!: TYPE END | KEY SIGNATURE BLOCK | static BLOCK
    | @NAME(EXPR) KEY SIGNATURE BLOCK | KEY SIGNATURE END | [x: string]: TYPE END | constructor(private PARAMETER) BLOCK`,
  TYPE: `NAME | number | void | null | 'a' | -1 | x.y<TYPE> | x<TYPE, TYPE> | TYPE[] | TYPE[TYPE] | TYPE |TYPE | TYPE & TYPE | (TYPE)
    | {} | {KEY?: TYPE END KEY(x: TYPE): TYPE} | {-readonly [x in TYPE]+?: TYPE} | [TYPE, x?: TYPE, ...TYPE] | keyof TYPE
    | typeof x | (x: TYPE) => RESULT | (x) => TYPE | abstract new () => TYPE | GENERICS({x}: TYPE) => TYPE | import('a').x
    | x extends TYPE ? TYPE : TYPE | x extends infer U extends TYPE ? TYPE : TYPE | \`/\${TYPE}\``,
  BLOCK: "{} | {STATEMENT} | {STATEMENT STATEMENT}",
  STATEMENT: `REGEX.x END | REGEX END | EXPR END | EXPR, EXPR END | BLOCK | if (EXPR) STATEMENT | if (x) STATEMENT else STATEMENT
    | while (EXPR) STATEMENT | do STATEMENT while (EXPR) | for (HEAD) STATEMENT | for await (const NAME of EXPR) STATEMENT
    | switch (EXPR) {case EXPR: STATEMENT STATEMENT default: STATEMENT STATEMENT} | try BLOCK catch BLOCK
    | try BLOCK catch (NAME: TYPE) BLOCK finally BLOCK | NAME: STATEMENT | return GAP EXPR END | throw EXPR END | yield ¶
    | break END | continue NAME END | debugger END | DECLARATION | DECLARATION | DECLARATION | export DECLARATION | MODULE END`,
  HEAD: "; EXPR; EXPR | NAME of EXPR | const PATTERN of EXPR | let NAME in EXPR | let x = EXPR, NAME;; | await using x of EXPR",
  DECLARATION: `let NAME END | var PATTERN: TYPE END | const PATTERN = EXPR, NAME END | let x!: TYPE END | using x = EXPR END
    | function NAME SIGNATURE BLOCK | async function NAME SIGNATURE BLOCK | declare function NAME SIGNATURE END
    | class x HERITAGE {MEMBER MEMBER} | @NAME abstract class x {MEMBER} | const enum NAME {x = EXPR} | type NAME = TYPE END
    | type x GENERICS = TYPE END | interface NAME extends x<TYPE> {KEY: TYPE} | namespace NAME.x BLOCK | declare global BLOCK
    | declare module 'a' END`,
  MODULE: `import 'a' | import NAME, {x as NAME} from 'a' | import * as NAME from 'a' with {type: 'b'} | import type NAME from 'a'
    | import x = require('a') | import NAME = x.y | export {x as default} | export type {x} from 'a' | export * as 'b' from 'a'
    | export default EXPR | export default DECLARATION | export = EXPR | export as namespace x`,
};

const CHOICES = new Map(Object.entries(FORMS).map(([kind, forms]) => [kind, forms.split(/(?:\n *| )\| /)]));

export function randomProgram(seed) {
  const { pick, between } = createRandom(seed);
  const expand = (text, depth) =>
    text.replace(/\b[A-Z]{3,}\b/g, (kind) => {
      const forms = CHOICES.get(kind);
      return expand(depth > 0 || kind === "END" ? pick(forms) : forms[0], depth - between(0, 2));
    });
  return `${expand("STATEMENT STATEMENT", between(1, 7)).replaceAll("¶", "\n")}\n`;
}

/** Where TypeScript finds regular expressions in a module, or nothing if it finds a syntax error. */
export function regularExpressionsIn(text) {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile("code.ts", text, options);
  const starts = [];
  let isValid = file.parseDiagnostics.length === 0;
  for (const pending = [file]; isValid && pending.length > 0;) {
    const node = pending.pop();
    if (ts.isRegularExpressionLiteral(node)) starts.push(node.getStart(file));
    // The parser leaves it to later passes to refuse these.
    const isReserved = ts.isIdentifier(node) && ["await", "yield"].includes(node.text) && !node.isMemberName;
    if (isReserved || (node.kind >= ts.SyntaxKind.FirstJSDocNode && node.kind <= ts.SyntaxKind.LastJSDocNode))
      isValid = false;
    ts.forEachChild(node, (child) => void pending.push(Object.assign(child, { isMemberName: child === node.name })));
  }
  return isValid ? starts.sort((a, b) => a - b) : undefined;
}
