// TypeScript that was written against the first release's library and modules still compiles.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { join } from "node:path";
import { ENGINES } from "../support/tools.js";
import { typeCheck } from "../support/type-check.js";
import { CHECKOUT, filesOf, manifest, stored } from "./product.js";

const LIBRARY = JSON.stringify(join(CHECKOUT, manifest.exports["."].types.replace(/\.d\.ts$/, ".js")));

const USES_LIBRARY = `
import { build, check, formatDiagnostics, sample, tables, trace } from ${LIBRARY};
import type * as A from ${LIBRARY};

const options: A.GrammarOptions = {
  file: "a.syn", language: "c", engine: "auto", set: ["a"] as const, ignore: ["a"], strict: true,
  configuration: [{ file: "a", content: new Uint8Array() }], onProgress: (step: string) => step,
};
type Outcome = { ok: boolean; diagnostics: readonly A.Diagnostic[] };
type Place = { offset: number; line: number; column: number };
type Cited = { rule: number; text: string; line: number };

const built: A.BuildResult = build(new Uint8Array(), options);
built satisfies Outcome & { files: readonly A.GeneratedFile[] };
built.files satisfies readonly { path: string; text: string; bytes: Uint8Array }[];

const checked: A.CheckResult = check("");
const summary: A.Summary = checked.summary;
summary satisfies Record<"tokens" | "rules" | "states" | "conflicts" | "resolvedConflicts" | "keywordAnomalies", number>;
summary.engine satisfies "direct" | "tables" | undefined;

type Diagnostic = { severity: "error" | "warning"; details?: readonly string[]; hint?: string; example?: string } &
  Record<"code" | "message" | "file" | "sourceLine", string> & Record<"line" | "column" | "endLine" | "endColumn" | "sourceColumn", number>;
const diagnostics: readonly Diagnostic[] = checked.diagnostics;
formatDiagnostics(diagnostics, { color: true } satisfies A.FormatOptions) satisfies string;

const one: A.TablesResult<"rules"> = tables("", { ...options, table: "rules" } satisfies A.TablesOptions<"rules">);
one.tables?.rules satisfies readonly (Cited & { heads: readonly number[]; procedureLine?: number })[] | undefined;
// @ts-expect-error Just one table was asked for.
one.tables?.tokens;
const all: A.Tables = tables("").tables!;
["tokens", "rules", "states", "sets", "partition", "keywords", "conflicts", "resolved", "anomalies", "parameters"] satisfies A.TableName[];
all.tokens satisfies readonly { token: number; label: string; kind: string; origin: string; type?: string; zeroLength: boolean }[];
all.tokens.some(({ kind, origin }) => kind === "class" || origin === "wrapper");
all.states satisfies readonly { items: readonly (Cited & { dot: number })[]; actions: readonly { action: "shift" | "goto" | "reduce" | "error" }[] }[];
all.sets satisfies readonly { characters: string; classes: readonly number[] }[];
all.partition satisfies readonly { sets: readonly number[]; setLabels: readonly string[] }[];
all.keywords satisfies readonly { notBefore?: string; reserved: boolean }[];
[...all.conflicts, ...all.resolved] satisfies { kind: "shift-reduce" | "reduce-reduce"; rules: readonly Cited[]; resolvedBy?: string }[];
all.anomalies satisfies readonly { states: readonly number[]; example: string }[];
all.parameters satisfies readonly { name: string; value: string | number | boolean }[];

const onStep = (step: A.TraceStep, input: number) =>
  [step, input] satisfies [{ action: string; text: string; stack: readonly string[]; depth: number; offset: number }, number];
const traced: A.TraceResult = trace("", ["", new Uint8Array()], { ...options, tokens: true, choose: ["a"], onStep } satisfies A.TraceOptions);
const first: A.Trace = traced.traces[0]!;
first satisfies { accepted: boolean; exit: number; end: Place; tree?: A.TreeNode; unusedChoices: readonly string[] };
first.errors satisfies readonly (Place & { message: string; expected: readonly string[] })[];
first.procedures satisfies readonly (Place & { rule: number; procedureLine: number })[];
first.tree! satisfies { token: number; label: string; start: number; end: number; text?: string; children: readonly A.TreeNode[] };

const sampled: A.SampleResult = sample("", { ...options, count: 1, seed: 1, token: "a", tokens: true } satisfies A.SampleOptions);
sampled satisfies Outcome & { sentences: readonly string[]; coverage?: A.Coverage };
traced.coverage! satisfies { rules: number; unused: readonly Cited[] };
`;

const SUM = `[
  language = typescript
  context type = Map<string, number>
]
{
export function look(control: ParserControl, name: string): number {
  const { context, start, end, offset, line, column } = control;
  return context.get(name) ?? control.fail(control.text, start + end + offset + line + column + control.locate(0).line);
}
}
plus = '+'
(number) sum $ -> term:a, [plus, term:b = b;]...:rest, '!'?:mark = rest.reduce((x, y) => x + y, a + (mark ?? 0));
(number) term -> 'a-z'...@name = look(PCB, name);
`;

const USES_MODULE = `
import { createParser, parse, ParseError, parseTokens, tokenCodes, tryParse, tryParseTokens } from "./sum.ts";
import type { InputToken, ParseOptions, ParseResult, PushParser } from "./sum.ts";

const options: ParseOptions = { context: new Map(), maxDepth: 9 };
const tokens: InputToken[] = [{ code: tokenCodes.plus, value: 1, text: "+", line: 1, column: 1 }];
const parser: PushParser = createParser(options);
const results: ParseResult[] = [tryParse("", options), tryParseTokens([1], options), parser.tryEnd()];
[parse("", options), parseTokens(tokens, options), parser.end()] satisfies number[];
parser.push("") satisfies boolean;
for (const result of results) {
  if (result.ok) result.value satisfies number;
  result.errors satisfies readonly ParseError[];
  result.errors satisfies readonly (Error & { offset: number; line: number; column: number; expected: readonly string[]; errors: readonly ParseError[] })[];
}
// @ts-expect-error The context is required.
parse("");
`;

test("a program that uses the library and generated modules compiles", () => {
  const files = { "uses-library.ts": USES_LIBRARY };
  for (const engine of ENGINES) {
    files[`${engine}/main.ts`] = USES_MODULE;
    for (const name of ["sum", "csv", "json", "script"])
      files[`${engine}/${name}.ts`] = filesOf(name === "sum" ? SUM : stored(`${name}.syn`), { engine })[0].text;
  }
  assert.is(typeCheck(files), "");
});

test.run();
