// The package's entry. Whatever is exported here is promised to keep working.
export type { Diagnostic } from "../src/syntax/diagnostics.ts";
export { formatDiagnostics, type FormatOptions } from "../src/syntax/format.ts";
export type { GrammarOptions } from "./analysis.ts";
export { build, check, type BuildResult, type CheckResult, type GeneratedFile, type Summary } from "./library.ts";
