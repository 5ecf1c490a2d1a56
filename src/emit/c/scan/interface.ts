// The functions for each token that can stand for a whole text, and the room that the control block has for their values.
import { code } from "../../writer.ts";
import { startSuffix } from "../names.ts";
import { declaration } from "../text.ts";
import type { ScanPlan } from "./plan.ts";
import type { StoredType } from "./storage.ts";

interface EntryPoint {
  readonly suffix: string;
  readonly marker: number;
  readonly type?: StoredType;
}

function entryPointsOf({ grammar, machine, storage }: ScanPlan): EntryPoint[] {
  return [
    { suffix: "", marker: -1, type: storage.declaredType(grammar.grammarToken) },
    ...machine.scanning.starts.map(({ name, marker, token }) => ({
      suffix: startSuffix(name),
      marker,
      type: storage.declaredType(token),
    })),
  ];
}

/** The block must stay plain data, so in C++ it has only the bytes of what may be a class. The layout is the same. */
export function printResultMembers(plan: ScanPlan): string {
  const printMember = ({ number, text, isOpaque }: StoredType): string => {
    const member = `${declaration(text, `ag_${number}`)};`;
    const bytes = `alignas(${text}) char ag_${number}[sizeof(${text})];`;
    return isOpaque ? `#ifdef __cplusplus\n${bytes}\n#else\n${member}\n#endif` : member;
  };
  return [...new Set(entryPointsOf(plan).flatMap(({ type }) => type ?? []))].map(printMember).join("\n");
}

export function declareEntryPoints(plan: ScanPlan): string {
  const { name } = plan;
  const print = ({ suffix, type }: EntryPoint): string => code`
    int ${name}_parse${suffix}(${name}_pcb_type *, const char *, size_t);
    ${type && `${declaration(type.text, `${name}_value${suffix}`)}(${name}_pcb_type *);`}`;
  return code`
    /* Parsing takes a text and its length, and gives AG_SUCCESS_CODE only if there was no error. A value is the caller's. */
    ${entryPointsOf(plan).map(print)}`;
}

export function defineEntryPoints(plan: ScanPlan): string {
  const { name } = plan;
  const printParse = ({ suffix, marker, type }: EntryPoint): string => code`
    int ${name}_parse${suffix}(${name}_pcb_type *ag_block, const char *ag_text, size_t ag_length) {
      return ag_parse(ag_block, ag_text, ag_length, ${marker}, ${type?.number ?? 0});
    }`;
  const printValue = ({ suffix }: EntryPoint, { number, text }: StoredType): string => code`
    ${declaration(text, `${name}_value${suffix}`)}(${name}_pcb_type *ag_block) {
      AG_HAND_OVER(${number});
    }`;
  return entryPointsOf(plan)
    .flatMap((entry) => [printParse(entry), ...(entry.type ? [printValue(entry, entry.type)] : [])])
    .join("\n\n");
}
