// Every configuration parameter: its kind and its default. The reader needs the kinds, as a type is not read like a name.
import { LIMITS } from "../limits.ts";

export type Parameter = { readonly targets?: "c"; readonly obsolete?: true } & (
  | { readonly kind: "switch"; readonly initial: boolean }
  | { readonly kind: "integer"; readonly initial: number; readonly least: number; readonly most: number }
  | { readonly kind: "string" | "token" | "type" | "identifier"; readonly initial: string }
  | { readonly kind: "choice"; readonly initial: string; readonly choices: readonly string[] }
);

const on = { kind: "switch", initial: true } as const;
const off = { kind: "switch", initial: false } as const;
const integer = (initial: number, least = -Infinity, most = Infinity) =>
  ({ kind: "integer", initial, least, most }) as const;
const text = (kind: "string" | "token" | "type" | "identifier", initial = "") => ({ kind, initial }) as const;
const choice = <Choice extends string>(...choices: Choice[]) =>
  ({ kind: "choice", initial: choices[0], choices }) as const;
const forC = <Kind extends Parameter>(parameter: Kind) => ({ ...parameter, targets: "c" }) as const;
const obsolete = <Kind extends Parameter>(parameter: Kind) => ({ ...parameter, obsolete: true }) as const;

export const PARAMETERS = {
  "allow macros": obsolete(on),
  "auto init": forC(on),
  "auto resynch": off,
  backtrack: on,
  "bright background": obsolete(on),
  "case sensitive": on,
  "compile command": obsolete(text("string")),
  "const data": forC(on),
  "context type": text("type"),
  "coverage file name": forC(text("string", "#.nrc")),
  "declare pcb": forC(on),
  "default input type": text("type", "int"),
  "default reductions": on,
  "default token type": text("type", "void"),
  "diagnose errors": on,
  "distinguish lexemes": off,
  "enable mouse": obsolete(on),
  engine: choice("auto", "direct", "tables"),
  "enum constant name": forC(text("string", "$_%_token")),
  "eof token": text("token", "eof"),
  "error frame": forC(off),
  "error token": text("token", "error"),
  "error trace": forC(off),
  "escape backslashes": obsolete(off),
  "event driven": forC(off),
  "expected conflicts": integer(0, 0),
  "far tables": obsolete(off),
  "full lookahead": off,
  "grammar token": text("token", "grammar"),
  "header file name": forC(text("string", "#.h")),
  "input values": off,
  "iso latin 1": on,
  "keywords ignore case": off,
  language: choice("c", "typescript"),
  "line length": obsolete(integer(80)),
  "line numbers": forC(off),
  "line numbers path": text("string"),
  "lines and columns": forC(on),
  "main program": forC(on),
  "max conflicts": integer(50, 0),
  "near functions": obsolete(off),
  "nest comments": off,
  "no cr": obsolete(off),
  "old style": obsolete(off),
  "page length": obsolete(integer(66)),
  "parser file name": text("string", "#.c"),
  "parser name": forC(text("identifier", "#")),
  "parser stack alignment": forC(text("type", "long")),
  "parser stack size": integer(128, 1, LIMITS.stackSize),
  "pointer input": forC(off),
  "pointer type": forC(text("type", "unsigned char *")),
  "print file name": obsolete(text("string", "LPT1")),
  "quick reference": obsolete(off),
  "reduction choices": forC(off),
  "reentrant parser": forC(off),
  "repair errors": off,
  "rule coverage": forC(off),
  "syntax tree": off,
  "tab spacing": integer(8, 1, 1000),
  "test file binary": obsolete(off),
  "test file mask": obsolete(text("string", "*.*")),
  "test range": obsolete(on),
  "token names": forC(off),
  "top margin": obsolete(integer(3)),
  "bottom margin": obsolete(integer(3)),
  "traditional engine": off,
  "video mode": obsolete(integer(-1)),
} satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof PARAMETERS;

type ValueOf<Kind> = Kind extends { kind: "switch" } ? boolean : Kind extends { initial: infer Value } ? Value : never;

export type ParameterValues = { readonly [Key in ParameterName]: ValueOf<(typeof PARAMETERS)[Key]> };

export function findParameter(name: string): ParameterName | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(PARAMETERS, key) ? (key as ParameterName) : undefined;
}
