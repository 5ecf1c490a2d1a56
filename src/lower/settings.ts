// The value of each configuration parameter, from the settings in and outside the syntax file.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { textOf, type Span } from "../diagnostics/source.ts";
import { formatCount } from "../limits.ts";
import { listWords } from "../support/wording.ts";
import {
  findParameter,
  PARAMETERS,
  type Parameter,
  type ParameterName,
  type ParameterValues,
} from "../syntax/parameters.ts";
import type { Setting, SettingValue, SyntaxFile } from "../syntax/tree.ts";

export interface Settings extends ParameterValues {
  /** Where each parameter was last set. */
  readonly places: ReadonlyMap<ParameterName, Span>;
}

/** Settings from outside the syntax file. */
export interface OuterSettings {
  /** From configuration files: the syntax file wins over these. */
  readonly defaults: readonly Setting[];
  /** From the command line: these win over the syntax file. */
  readonly overrides: readonly Setting[];
}

type Value = string | number | boolean;

const TYPESCRIPT_DEFAULTS: Partial<ParameterValues> = {
  "default input type": "number",
  "parser file name": "#.ts",
};

/** Only the stack of a classic C parser has a fixed size. For one that grows, this is the limit. */
const GROWING_STACK: Partial<ParameterValues> = { "parser stack size": 1_000_000 };

const EXPECTED: Record<Parameter["kind"], string> = {
  switch: "on or off",
  integer: "an integer",
  string: "a string in double quotes",
  token: "the name of a token",
  type: "a type",
  identifier: "an identifier",
  choice: "",
};

function wordOf(value: SettingValue): string | undefined {
  if (value.kind === "keyword") return value.characters.map(({ code }) => String.fromCodePoint(code)).join("");
  return value.kind === "name" ? value.text : undefined;
}

export function convertValue(parameter: Parameter, value: SettingValue): Value | undefined {
  const word = wordOf(value);
  switch (parameter.kind) {
    case "switch":
      if (value.kind === "switch") return value.on;
      return value.kind === "name" && /^(on|off)$/i.test(value.text) ? /on/i.test(value.text) : undefined;
    case "integer": {
      const number = value.kind === "range" && /^[-\d]/.test(textOf(value.span)) ? value.first.code : NaN;
      return number >= parameter.least && number <= parameter.most ? number : undefined;
    }
    case "string":
      return value.kind === "keyword" ? word : undefined;
    case "token":
      return value.kind === "name" ? word : undefined;
    case "type":
      return value.kind === "type" && value.text !== "" ? value.text : undefined;
    case "identifier":
      return word !== undefined && /^[A-Za-z_#][\w#]*$/.test(word) ? word : undefined;
    case "choice":
      return parameter.choices.find((choice) => choice === word?.toLowerCase());
  }
}

function describeExpected(parameter: Parameter): string {
  if (parameter.kind === "choice") return listWords(parameter.choices);
  if (parameter.kind !== "integer" || parameter.least === -Infinity) return EXPECTED[parameter.kind];
  return `an integer from ${parameter.least} ${parameter.most === Infinity ? "up" : `to ${formatCount(parameter.most)}`}`;
}

/** A `$` mark is one more way to set the grammar token. */
export function settingsIn(file: SyntaxFile): Setting[] {
  return file.statements.flatMap((statement): Setting[] => {
    if (statement.kind === "setting") return [statement];
    const marked = statement.kind === "production" ? statement.heads.filter((head) => head.marked) : [];
    return marked.map(({ name }) => ({ kind: "setting", name: { ...name, text: "grammar token" }, value: name }));
  });
}

/** The last setting of a parameter wins. */
export function resolveSettings(written: readonly Setting[], isScanned: boolean, reporter: Reporter): Settings {
  const given = new Map<ParameterName, Value>();
  const places = new Map<ParameterName, Span>();
  for (const setting of written) {
    const name = findParameter(setting.name.text)!;
    const value = convertValue(PARAMETERS[name], setting.value);
    if (value === undefined) {
      reporter.error("invalid-setting", setting.value.span, `"${name}" takes ${describeExpected(PARAMETERS[name])}`);
    } else {
      given.set(name, value);
      places.set(name, setting.name.span);
    }
  }
  const isTypeScript = given.get("language") === "typescript";
  const settings = {
    ...Object.fromEntries(Object.entries(PARAMETERS).map(([name, { initial }]) => [name, initial])),
    ...(isTypeScript ? TYPESCRIPT_DEFAULTS : {}),
    ...(isTypeScript || isScanned ? GROWING_STACK : {}),
    ...Object.fromEntries(given),
  } as ParameterValues;
  return checkSettings({ ...settings, places }, reporter);
}

function checkSettings(settings: Settings, reporter: Reporter): Settings {
  const { places } = settings;
  if (settings["compile command"] !== "") {
    const hint = "run the compiler from your build system";
    reporter.warning("compile-command", places.get("compile command")!, "the compile command is not run", { hint });
  }
  if (settings.language === "c") {
    if (settings["event driven"] && settings["pointer input"]) {
      const message = '"event driven" and "pointer input" cannot both be on: each says where input comes from';
      reporter.error("invalid-setting", places.get("event driven")!, message);
    }
    return settings;
  }
  const restored: Partial<Record<ParameterName, Value>> = {};
  for (const [name, span] of places) {
    const parameter: Parameter = PARAMETERS[name];
    if (parameter.targets !== "c" || settings[name] === parameter.initial) continue;
    reporter.warning("no-effect", span, `"${name}" has no effect on a TypeScript parser`);
    restored[name] = parameter.initial;
  }
  return { ...settings, ...restored } as Settings;
}
