// The package's entry. Whatever is exported here is promised to keep working.
export type { Diagnostic, Fix } from "../../src/diagnostics/diagnostics.ts";
export { formatDiagnostics, type FormatOptions } from "../../src/diagnostics/format.ts";
export type { GrammarOptions } from "./analysis.ts";
export { build, check, type BuildResult, type CheckResult, type GeneratedFile, type Summary } from "./build.ts";
export type { TreeNode } from "../../src/inspect/parse-tree.ts";
export type { TableName, Tables } from "../../src/inspect/tables.ts";
export type { Trace, TraceStep } from "../../src/inspect/trace.ts";
export { tables, type TablesOptions, type TablesResult } from "./tables.ts";
export { trace, type Coverage, type TraceOptions, type TraceResult } from "./trace.ts";
export { sample, type SampleOptions, type SampleResult } from "./sample.ts";
