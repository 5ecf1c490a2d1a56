// The parts of the header that depend on the grammar.
import type { Bindings } from "../runtime.ts";
import { code } from "../writer.ts";
import { printHeader } from "./files.ts";
import { printNameChecks } from "./names.ts";
import type { Plan } from "./plan.ts";
import { declaration } from "./text.ts";
import type { SlotType } from "./value-types.ts";

/** A union cannot hold a C++ class, so there it has the bytes of any type that may be one. */
function printValueMembers({ settings, types }: Plan): string {
  const opaque = types.all.filter((type) => type.opaque);
  const members = (list: readonly SlotType[], spell: (text: string, member: string) => string): string[] =>
    list.map(({ text, index }) => `${spell(text, `ag_${index}`)};`);
  const plain = types.all.filter((type) => !type.opaque);
  const classes = code`
    #if !defined(__cplusplus)
    ${members(opaque, declaration)}
    #elif __cplusplus >= 201103L
    ${members(opaque, (text, member) => `alignas(${text}) char ${member}[sizeof(${text})]`)}
    #elif defined(__GNUC__)
    ${members(opaque, (text, member) => `char ${member}[sizeof(${text})] __attribute__((__aligned__(__alignof__(${text}))))`)}
    #else
    long double ag_long_double;
    void *ag_any_pointer;
    ${members(opaque, (text, member) => `char ${member}[sizeof(${text})]`)}
    #endif`;
  return code`
    ${declaration(settings["parser stack alignment"], "ag_alignment")};
    ${members(plain, declaration)}
    ${opaque.length > 0 && classes}`;
}

/** All that stands inside the header's guard. */
export function printDeclarations(plan: Plan, bindings: Bindings): string {
  const { grammar, name } = plan;
  const holes = {
    "name checks": printNameChecks(name).join("\n"),
    "value members": printValueMembers(plan),
  };
  return printHeader(grammar, name, "c/header.h", { ...bindings, holes });
}
