// The flags that all commands share, and the kinds of flag that they add.
import { WARNING_CODES } from "../../src/diagnostics/diagnostics.ts";
import { didYouMean } from "../../src/support/wording.ts";
import type { GrammarOptions } from "../library/analysis.ts";
import { CallError } from "./failures.ts";

export type GrammarFlags = Pick<GrammarOptions, "language" | "engine" | "set" | "ignore" | "strict">;

/** An option that takes one value. If it is given again, the last wins. */
export function single<Value extends string>(describe: string) {
  return {
    describe,
    type: "string",
    requiresArg: true,
    coerce: (value: Value | Value[]): Value => [value].flat().at(-1) as Value,
  } as const;
}

/** An empty path is more likely a variable that was not set than a wish for the current folder. */
export function pathFlag(flag: string, describe: string) {
  const option = single(describe);
  const coerce = (given: string | string[]): string => {
    const path = option.coerce(given);
    if (path === "") throw new CallError(`${flag} needs a path`);
    return path;
  };
  return { ...option, coerce } as const;
}

export function outputFlag(describe: string) {
  return { ...pathFlag("-o", describe), alias: "o" } as const;
}

/** An option that takes one value, and can be given again. */
export function repeatable(describe: string) {
  return { describe, type: "string", array: true, nargs: 1 } as const;
}

export const GRAMMAR_FLAGS = {
  language: {
    ...single<"c" | "typescript">("The language of the procedures and of the parser"),
    choices: ["c", "typescript"],
  },
  engine: {
    ...single<"auto" | "direct" | "tables">("Direct code is faster in a small parser; tables are smaller"),
    choices: ["auto", "direct", "tables"],
  },
  set: repeatable("Set a parameter, over the file: 'name = value'"),
  ignore: repeatable("Silence the warning with this code"),
  strict: { describe: "Fail if there is a warning", type: "boolean" },
} as const;

/** Just the shared flags, once they have been checked. */
export function grammarFlagsOf({ language, engine, set, ignore, strict }: GrammarFlags): GrammarFlags {
  for (const code of ignore ?? []) {
    if ((WARNING_CODES as readonly string[]).includes(code)) continue;
    throw new CallError(
      `no warning has the code "${code}"; ${didYouMean(code, WARNING_CODES) ?? `the codes are ${WARNING_CODES.join(", ")}`}`,
    );
  }
  return { language, engine, set, ignore, strict };
}
