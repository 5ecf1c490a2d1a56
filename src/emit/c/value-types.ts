// The types on the value stack, and how a slot is read as one of them.
import { isVoid, typeKey, type Grammar, type Rule } from "../../lower/grammar.ts";
import { getOrCreate } from "../../support/collections.ts";

export interface SlotType {
  readonly index: number;
  /** Without the qualifiers that a variable which is assigned to cannot have. */
  readonly text: string;
  /** It may be a C++ class, which a union cannot hold, so there the union has its bytes. */
  readonly opaque: boolean;
  readonly wrapper: boolean;
}

export interface ValueTypes {
  readonly all: readonly SlotType[];
  /** Nothing for `void`. */
  readonly ofToken: (token: number) => SlotType | undefined;
  /** What a terminal's value is stored as. */
  readonly input: SlotType;
}

export const ARITHMETIC_WORDS = ["signed", "unsigned", "char", "short", "int", "long", "float", "double"];
export const ARITHMETIC = new RegExp(`^(?:(?:${ARITHMETIC_WORDS.join("|")})\\b\\s*)+$`);

export function mayBeClass(type: string): boolean {
  return !ARITHMETIC.test(type) && !type.endsWith("*");
}

/** The type without its own `const`. That of a template's argument, or of what a pointer points to, stays. */
export function storedType(written: string): string {
  const plain = written.replace(/\b(?:static|register|extern|auto)\s+/g, "");
  const kept = plain.lastIndexOf("*") > plain.lastIndexOf(">") ? /^.*\*/s : /<.*>/s;
  const pattern = new RegExp(`(${kept.source})|\\bconst\\b\\s*`, "gs");
  return plain.replace(pattern, "$1").trim();
}

export function findValueTypes(grammar: Grammar): ValueTypes {
  const { settings, tokens } = grammar;
  const wrappers = new Set(grammar.wrapperTypes.map(({ text }) => typeKey(storedType(text))));
  const byKey = new Map<string, SlotType>();
  const byText = new Map<string, SlotType>();
  const slotType = (written: string): SlotType =>
    getOrCreate(byText, written, () => {
      const text = storedType(written);
      const wrapper = wrappers.has(typeKey(text));
      const opaque = wrapper || mayBeClass(text);
      return getOrCreate(byKey, typeKey(text), () => ({
        index: byKey.size,
        text,
        opaque,
        wrapper,
      }));
    });
  // A code can be converted to a number, but not to whatever else the input type may be.
  const inputType = settings["default input type"];
  const input = slotType(
    inputType !== "void" && (settings["input values"] || ARITHMETIC.test(inputType)) ? inputType : "int",
  );
  const types = tokens.map(({ type }) => (type.kind === "written" && !isVoid(type) ? slotType(type.text) : undefined));
  return { all: [...byKey.values()], ofToken: (token) => types[token], input };
}

/** The value at a stack index, as an lvalue. */
export function slotAs(type: SlotType, index: string): string {
  return type.opaque ? `AG_VALUE(${type.index}, AG_SLOT(${index}))` : `AG_SLOT(${index}).ag_${type.index}`;
}

/** The type of a rule's block, if it has a block and a type. Such a block may end without giving a value. */
export function blockType(types: ValueTypes, { action, heads }: Rule): SlotType | undefined {
  return action?.procedure.form === "block" ? types.ofToken(heads[0]) : undefined;
}
