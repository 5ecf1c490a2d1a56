import { check } from "../../stage1/library/index.ts";

/** Each diagnostic as "line:column message", with its hint after a bar. */
export function describe(diagnostics) {
  return diagnostics.map(
    ({ line, column, message, hint }) => `${line}:${column} ${message}${hint ? ` | ${hint}` : ""}`,
  );
}

export function errorsOf(grammar, options) {
  return describe(check(grammar, options).diagnostics.filter(({ severity }) => severity === "error"));
}

export function warningsOf(code, grammar, options) {
  return describe(check(grammar, options).diagnostics.filter((diagnostic) => diagnostic.code === code));
}
