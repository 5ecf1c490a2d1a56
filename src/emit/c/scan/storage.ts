// What the slots of a scan grammar's C parser hold: the type of each token's value, and where each rule's value comes from.
import { isVoid, TEXT_TYPES, typeKey, type Grammar, type Rule, type ValueType } from "../../../lower/grammar.ts";
import type { PatternRule } from "../../../lower/scan/scanning.ts";
import { findReadTokens } from "../../../lower/values.ts";
import { getOrCreate } from "../../../support/collections.ts";
import { ARITHMETIC, mayBeClass, storedType } from "../value-types.ts";

export interface StoredType {
  /** From 1. */
  readonly number: number;
  readonly text: string;
  /** Only the compiler knows whether it is a C++ class. */
  readonly isOpaque: boolean;
  readonly destructor?: string;
}

export interface Storage {
  readonly types: readonly StoredType[];
  /** The run time knows these two by their numbers, 1 and 2. */
  readonly code: StoredType;
  readonly text: StoredType;
  /** Nothing for `void`. */
  readonly declaredType: (token: number) => StoredType | undefined;
  /** A character or keyword is stored as its code, whatever its type, and the error token not at all. */
  readonly heldType: (token: number) => StoredType | undefined;
  /** Dropping the token's value may have to call a destructor. */
  readonly mayOwn: (token: number) => boolean;
  readonly isRead: (token: number) => boolean;
  /** What a pattern rule's procedure gives. That of white space is dropped at once. */
  readonly resultOf: (rule: PatternRule) => StoredType | undefined;
  /** False for a text, a number and a pointer among one another, which gives zero. All else is left to the compiler. */
  readonly converts: (given: StoredType, wanted: StoredType) => boolean;
  /** Of a rule without a procedure: the slot of the element whose value it has, if that is there. */
  readonly passedSlot: (rule: Rule) => number | undefined;
  /** The same for all spellings of a type. */
  readonly keyOf: (type: string) => string;
}

export function findStorage(grammar: Grammar, parser: string): Storage {
  const { tokens, rules, destructors } = grammar;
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
      const isOpaque = text !== spell(TEXT_TYPES.c) && mayBeClass(text);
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
  const kindOf = (type: StoredType): string =>
    type === text ? "text" : ARITHMETIC.test(type.text) ? "number" : "pointer";
  const patternResults = new Map(
    grammar.scanning!.patternRules.map((rule) => [
      rule,
      rule.action && rule.type ? typeOf(rule.type) : declared[rule.terminal],
    ]),
  );

  const passedSlot = ({ elements, implicitValue, form }: Rule): number | undefined => {
    const [operand = { kind: "value", slot: 0 }] = form?.operands ?? [];
    return operand.kind === "value" && elements.length > 0 && !implicitValue ? operand.slot : undefined;
  };
  return {
    types: [...byKey.values()],
    code,
    text,
    declaredType: (id) => declared[id],
    heldType,
    mayOwn,
    isRead: (id) => read.has(tokens[id].original),
    resultOf: (rule) => patternResults.get(rule),
    converts: (given, wanted) => given.isOpaque || wanted.isOpaque || kindOf(given) === kindOf(wanted),
    passedSlot,
    keyOf,
  };
}
