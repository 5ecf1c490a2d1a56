// What the slots of a scan grammar's C parser hold: the type of each token's value, and where each rule's value comes from.
import { isVoid, TEXT_TYPES, typeKey, type Grammar, type Rule, type ValueType } from "../../../lower/grammar.ts";
import { findReadTokens } from "../../../lower/values.ts";
import { getOrCreate } from "../../../support/collections.ts";
import { ARITHMETIC, storedType } from "../value-types.ts";

export interface StoredType {
  /** From 1. */
  readonly number: number;
  readonly text: string;
  /** Only the compiler knows whether it is a C++ class. */
  readonly isOpaque: boolean;
  readonly destructor?: string;
}

/**
 * Of a rule without a procedure. "none": nothing reads its value. "in place": its first slot has it. "zero": it has no
 * element that could give one. Otherwise the value in that slot is moved, and converted if need be.
 */
export type Source = "none" | "in place" | "zero" | { readonly slot: number };

export interface Storage {
  readonly types: readonly StoredType[];
  /** The run time knows these two by their numbers, 1 and 2. */
  readonly code: StoredType;
  readonly text: StoredType;
  /** Nothing for `void`. */
  readonly declaredType: (token: number) => StoredType | undefined;
  /** A character or keyword is stored as its code, whatever its type, and the error token not at all. */
  readonly heldType: (token: number) => StoredType | undefined;
  /** Something may be due when the token's value is dropped. */
  readonly mayOwn: (token: number) => boolean;
  readonly isRead: (token: number) => boolean;
  /** It is read, and not merely because the grammar token has the default type. */
  readonly isMeant: (token: number) => boolean;
  /** Of a rule without a procedure: the slot of the element whose value it has, if that is there. */
  readonly passedSlot: (rule: Rule) => number | undefined;
  readonly sourceOf: (rule: Rule) => Source;
  /** The same for all spellings of a type. */
  readonly keyOf: (type: string) => string;
}

export function findStorage(grammar: Grammar, parser: string): Storage {
  const { tokens, rules, destructors, settings } = grammar;
  const written = grammar.written!;
  const spell = (text: string): string => storedType(text.replaceAll(TEXT_TYPES.c, `${parser}_text_type`));
  const keyOf = (text: string): string => typeKey(spell(text));
  const destructorOf = new Map(
    destructors.flatMap(({ name, types }) => types.map(({ text }) => [keyOf(text), name.text])),
  );
  const [byKey, byText] = [new Map<string, StoredType>(), new Map<string, StoredType>()];
  const typeNamed = (given: string): StoredType =>
    getOrCreate(byText, given, () => {
      const text = spell(given);
      const isOpaque = text !== spell(TEXT_TYPES.c) && !ARITHMETIC.test(text) && !text.endsWith("*");
      const destructor = destructorOf.get(typeKey(text));
      return getOrCreate(byKey, typeKey(text), () => ({ number: byKey.size + 1, text, isOpaque, destructor }));
    });
  const [code, text] = [typeNamed("int"), typeNamed(TEXT_TYPES.c)];
  const typeOf = (type: ValueType): StoredType | undefined =>
    type.kind === "written" && !isVoid(type) ? typeNamed(type.text) : undefined;
  const declared = tokens.map(({ type, origin }) => (origin === "tail" ? undefined : typeOf(type)));

  const heldType = (id: number): StoredType | undefined => {
    const { kind, origin, members } = tokens[id];
    if (kind === "set") return members.length > 0 ? heldType(members[0]) : code;
    if (origin === "padded") return heldType(rules[tokens[id].rules[0]].elements[0]);
    if (kind === "nonterminal" || kind === "scanned") return declared[id];
    return kind === "error" || kind === "marker" ? undefined : code;
  };
  const mayOwn = (id: number): boolean =>
    tokens[id].members.some((member) => heldType(member)?.destructor !== undefined || heldType(member)?.isOpaque);

  const read = findReadTokens(written);
  const hasOwnType = declared[grammar.grammarToken]?.text !== spell(settings["default token type"]);
  const meant = hasOwnType ? read : findReadTokens({ ...written, grammarToken: written.rules[0].heads[0] });
  const isRead = (id: number): boolean => read.has(tokens[id].original);
  const isMeant = (id: number): boolean => meant.has(tokens[id].original);

  const passedSlot = ({ elements, implicitValue, form }: Rule): number | undefined => {
    const [operand = { kind: "value", slot: 0 }] = form?.operands ?? [];
    return operand.kind === "value" && elements.length > 0 && !implicitValue ? operand.slot : undefined;
  };
  const sourceOf = (rule: Rule): Source => {
    const { heads, elements } = rule;
    const [wanted, slot] = [heldType(heads[0]), passedSlot(rule)];
    const given = slot === undefined ? undefined : heldType(elements[slot]);
    if (wanted && slot === 0 && given === wanted) return "in place";
    if (!wanted || !heads.some(isRead)) return "none";
    if (!given) return "zero";
    // With a default type, rules that were never meant to have a value must compile too.
    const converts =
      given === wanted || heads.some(isMeant) || [given, wanted].every((own) => ARITHMETIC.test(own.text));
    return converts ? { slot: slot! } : "zero";
  };
  return {
    types: [...byKey.values()],
    code,
    text,
    declaredType: (id) => declared[id],
    heldType,
    mayOwn,
    isRead,
    isMeant,
    passedSlot,
    sourceOf,
    keyOf,
  };
}
