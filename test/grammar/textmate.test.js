// The TextMate grammar, run by VS Code's engine with VS Code's grammars for C and TypeScript.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { locate } from "../../src/diagnostics/source.ts";
import { descendantsOf, operandsOf } from "../../src/syntax/tree.ts";
import { analyze } from "../../stage1/library/analysis.ts";
import { ROOT } from "../support/tools.js";

const { resolve } = createRequire(import.meta.url);
const GRAMMARS = {
  "source.anagram": join(ROOT, "grammar/editor/anagram.tmLanguage.json"),
  "source.c": resolve("tm-grammars/grammars/c.json"),
  "source.ts": resolve("tm-grammars/grammars/typescript.json"),
};

let grammar;

test.before(async () => {
  await oniguruma.loadWASM(readFileSync(resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (scope in GRAMMARS ? JSON.parse(readFileSync(GRAMMARS[scope], "utf8")) : null),
  });
  grammar = await registry.loadGrammar("source.anagram");
});

/** For each character of the text, its scopes joined by blanks. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const scopes = Array(line.length + 1).fill("");
    for (const token of tokens) scopes.fill(token.scopes.join(" "), token.startIndex, token.endIndex);
    return scopes;
  });
}

/** Each key is a piece of the text, and its value the start of the innermost scope of its first character. */
function expectScopes(text, expected) {
  const scopes = scopesOf(text);
  for (const [piece, scope] of Object.entries(expected)) {
    assert.ok(text.includes(piece), piece);
    const found = scopes[text.indexOf(piece)];
    assert.ok(found.split(" ").at(-1).startsWith(scope), `${piece} has the scopes ${found}`);
  }
}

test("the notation's parts have their scopes", () => {
  expectScopes(
    `[ ~case sensitive // note
  default token type = char *
  parser stack size = 99
  left {'+', "<<"}
  disregard white space
]
hex digit = '0-9' + ^A + 0x41..0x46 /* remark */
(long) whole number $, other
  -> hex digit...:count@text, ["\\n" | 'x']/...
`,
    {
      "case sensitive": "support.type.property-name",
      "// note": "comment.line",
      "char *": "storage.type",
      99: "constant.numeric",
      left: "keyword.other.attribute",
      '"<<"': "string.quoted.double",
      "white space": "variable.other.token",
      "hex digit =": "entity.name.constant",
      "'0-9'": "string.quoted.single",
      "^A": "constant.character.control",
      "0x46": "constant.numeric",
      remark: "comment.block",
      long: "storage.type",
      "number $": "entity.name.function",
      $: "keyword.control.grammar-token",
      other: "entity.name.function",
      "->": "keyword.control.arrow",
      "...:": "keyword.operator.quantifier",
      count: "variable.parameter",
      text: "variable.parameter",
      "\\n": "constant.character.escape",
      "/...": "keyword.operator.quantifier",
    },
  );
});

test("procedures and embedded code are C by default", () => {
  expectScopes(
    `{\n#include <stdio.h>\nstatic int total;\n}\ntop\n -> 'a' = sizeof(";}");\n -> 'b',\n {first | !{ return; }} =\n { if (1) {} }\nnext -> 'c'\n`,
    {
      include: "keyword.control.directive",
      static: "storage.modifier.c",
      sizeof: "keyword.operator.sizeof.c",
      ';}"': "string.quoted.double.c",
      first: "variable.other.token",
      return: "keyword.control.c",
      "if (": "keyword.control.c",
      next: "entity.name.function.anagram",
    },
  );
});

test("after `language = typescript` they are TypeScript", () => {
  expectScopes(
    "[\n language = typescript\n context type = { list: string[] }\n lexeme {word}\n]\n{ interface Pair {} }\n" +
      "(Pair[]) top\n -> 'a' = `;${typeof x}`;\n -> 'b' = run(() => { await y; });\n -> 'c' = /['\"]/.test(z);\nnext -> 'd'\n",
    {
      lexeme: "keyword.other.attribute",
      interface: "storage.type.interface.ts",
      "Pair[]": "storage.type.anagram",
      typeof: "keyword.operator.expression.typeof.ts",
      await: "keyword.control.flow.ts",
      test: "entity.name.function.ts",
      next: "entity.name.function.anagram",
    },
  );
});

test("a rule goes on while a parenthesis is open", () => {
  expectScopes("top -> (first\n  + second), third\nnext -> 'a'\n", {
    second: "variable.other.token",
    third: "variable.other.token",
    next: "entity.name.function",
  });
});

/** Checks the text as it is, and again as TypeScript, for which the grammar has rules of its own. */
function expectInBothLanguages(text, expected) {
  for (const start of ["", "[ language = typescript ]\n"]) expectScopes(start + text, expected);
}

test("the statements and parameters of scan grammars have their scopes", () => {
  expectInBothLanguages(
    `[ scan {word, quoted text}
  start /* remark */ {type name}
  spaced{insertion}
  precedence // note
    {sign, ']'}
  keywords ignore case
  ~full lookahead
  expected conflicts = 12
]
[ scan {} ]
next -> 'a'
`,
    {
      "scan {w": "keyword.other.attribute",
      "quoted text": "variable.other.token",
      start: "keyword.other.attribute",
      remark: "comment.block",
      "type name": "variable.other.token",
      spaced: "keyword.other.attribute",
      insertion: "variable.other.token",
      precedence: "keyword.other.attribute",
      sign: "variable.other.token",
      "']'": "string.quoted.single",
      keywords: "support.type.property-name",
      case: "support.type.property-name",
      lookahead: "support.type.property-name",
      conflicts: "support.type.property-name",
      12: "constant.numeric",
      "scan {}": "keyword.other.attribute",
      next: "entity.name.function",
    },
  );
});

test("a destructor's statement has its scopes", () => {
  expectScopes("[ destructor drop {node *, list} ]\n[ destructor = 1 ]\nnext -> 'a'\n", {
    "destructor drop": "keyword.other.attribute",
    list: "storage.type.anagram",
    "destructor =": "support.type.property-name",
    next: "entity.name.function",
  });
});

test("their words are plain names elsewhere", () => {
  expectInBothLanguages(
    "[ grammar token = start\n scan depth = 2\n lexeme {spaced, in}\n]\nscan -> precedence, times, not before, except\n",
    {
      start: "constant.language",
      "scan depth": "support.type.property-name",
      spaced: "variable.other.token",
      "in}": "variable.other.token",
      "scan ->": "entity.name.function",
      precedence: "variable.other.token",
      times: "variable.other.token",
      "not before": "variable.other.token",
      except: "variable.other.token",
    },
  );
});

test("each form of `reserve keywords` ends with its token", () => {
  for (const list of ["", '{"if", "]"}', 'except {"key"}', '\n {"if",\n "in"} /* remark */']) {
    const statement = `reserve keywords ${list} in plain name`;
    const expected = {
      reserve: "keyword.other.attribute",
      ...(list.includes("except") && { except: "keyword.other.attribute" }),
      ...(list && { '"': "string.quoted.double" }),
      "in plain": "keyword.other.attribute",
      "plain name": "variable.other.token",
      backtrack: "support.type.property-name",
      next: "entity.name.function",
    };
    expectInBothLanguages(`[ ${statement}\n backtrack ]\nnext -> 'a'\n`, expected);
    expectInBothLanguages(`[ backtrack\n ${statement} ]\nnext -> 'a'\n`, expected);
  }
  expectInBothLanguages('[ reserve keywords {"if"}\n input values ]\n', { input: "support.type.property-name" });
});

test("an include's path is a string, whatever it holds", () => {
  expectInBothLanguages('[ include /* remark */ "a//b].syn"\n backtrack ]\nnext -> include\n', {
    include: "keyword.control.import",
    remark: "comment.block",
    "b].syn": "string.quoted.double",
    backtrack: "support.type.property-name",
    "include\n": "variable.other.token",
  });
});

test("a Unicode escape has its scope to its end, and no further", () => {
  expectInBothLanguages(String.raw`top -> "\u00e9cu", '\u{1F600}-\u{1F64F}', '\p{Script=Greek}', '\p{', last`, {
    "9c": "constant.character.escape",
    cu: "string.quoted.double",
    "}-": "constant.character.escape",
    "-\\u": "string.quoted.single",
    "\\p{S": "constant.other.character-class",
    "=Greek": "constant.other.character-class",
    last: "variable.other.token",
  });
});

test("a template's head has parameters, and not a second type", () => {
  expectInBothLanguages(
    "(Entry) keyed pair(first part,\n second) -> body\nquoted (mark)\n -> 'q'\n(long) next -> 'a'\n",
    {
      Entry: "storage.type",
      keyed: "entity.name.function.anagram",
      "pair(": "entity.name.function.anagram",
      part: "variable.parameter",
      second: "variable.parameter",
      "->": "keyword.control.arrow",
      body: "variable.other.token",
      quoted: "entity.name.function.anagram",
      mark: "variable.parameter",
      long: "storage.type",
      next: "entity.name.function.anagram",
    },
  );
  expectInBothLanguages("open(first -> body\n", { body: "variable.other.token" });
});

test("uses of templates and the built-in elements have their scopes", () => {
  expectInBothLanguages(
    `[ disregard nested(opener) ]
year = times('0-9', 2, 4)
top
  -> separated(pair(key, {one | other}),
       ')')?:all, not before('a-z'), many times(item), precedence (sign) = 77;
next -> 'a'
`,
    {
      nested: "entity.name.function.template",
      opener: "variable.other.token",
      "times('": "support.function",
      4: "constant.numeric",
      separated: "support.function",
      pair: "entity.name.function.template",
      key: "variable.other.token",
      other: "variable.other.token",
      "')'": "string.quoted.single",
      all: "variable.parameter",
      before: "keyword.other.element",
      "times(item": "entity.name.function.template",
      precedence: "keyword.other.element",
      sign: "variable.other.token",
      77: "constant.numeric",
      next: "entity.name.function.anagram",
    },
  );
});

test("an unfinished rule does not colour the next", () => {
  for (const unfinished of ['"open', "{a | b", "(a + b", "pair(a, b", "a = f(1)", "a =", "a,"]) {
    expectScopes(`top\n -> ${unfinished}\n\n -> later\n`, { later: "variable.other.token" });
  }
});

/** The spans that the reader found, each with a scope that it must have. */
function expectations({ statements }, language) {
  const code = ({ span }) => [span, new RegExp(`meta\\.embedded\\.\\w+\\.${language}`)];
  const leaves = { name: /variable\.other\.token\.anagram$/, keyword: /string\.quoted\.double\.anagram/ };
  return statements.flatMap((statement) => {
    const expressions = descendantsOf(operandsOf(statement));
    const rules = [statement, ...expressions].flatMap((holder) => holder.rules ?? []);
    return [
      ...(statement.code ? [code(statement.code)] : []),
      ...[...rules, ...expressions].flatMap(({ procedure }) => (procedure ? [code(procedure.code)] : [])),
      ...(statement.heads ?? []).map(({ name }) => [name.span, /entity\.name\.function\.anagram$/]),
      ...expressions.flatMap(({ kind, span }) => (kind in leaves ? [[span, leaves[kind]]] : [])),
    ];
  });
}

test("it agrees with the reader on where names, keywords and code are", () => {
  const files = ["grammar", "test/conformance/notation"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => name.endsWith(".syn"))
      .map((name) => join(ROOT, folder, name)),
  );
  assert.ok(files.length > 50);
  const disagreements = [];
  for (const file of files) {
    const { syntax, compilation } = analyze(readFileSync(file));
    const { text } = syntax.source;
    // The TextMate grammar does not follow this setting.
    if (text.includes("nest comments")) continue;
    const scopes = scopesOf(text);
    for (const [{ start, end }, scope] of expectations(syntax, compilation.automaton.grammar.settings.language)) {
      for (const at of [start, end - 1].filter((at) => start < end && /\S/.test(text[at]) && !scope.test(scopes[at]))) {
        disagreements.push(`${file}:${locate(syntax.source, at).line}: ${scopes[at]}`);
      }
    }
  }
  assert.equal(disagreements, []);
});

test.run();
