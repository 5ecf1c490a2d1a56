// The package's entry. Whatever is exported here is promised to keep working.
export type { Diagnostic } from "../src/syntax/diagnostics.ts";
export { formatDiagnostics, type FormatOptions } from "../src/syntax/format.ts";
export type { GrammarOptions } from "./analysis.ts";
export { build, check, type BuildResult, type CheckResult, type GeneratedFile, type Summary } from "./library.ts";
export type { TreeNode } from "../src/explain/parse-tree.ts";
export type { TableName, Tables } from "../src/explain/tables.ts";
export type { Trace, TraceStep } from "../src/explain/trace.ts";
export { tables, type TablesOptions, type TablesResult } from "./tables.ts";
export { trace, type Coverage, type TraceOptions, type TraceResult } from "./trace.ts";
export { sample, type SampleOptions, type SampleResult } from "./sample.ts";
