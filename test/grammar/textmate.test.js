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
  "source.anagram": join(ROOT, "grammar/anagram.tmLanguage.json"),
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

test("an unfinished rule does not colour the next", () => {
  for (const unfinished of ['"open', "{a | b", "(a + b", "a = f(1)", "a =", "a,"]) {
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
