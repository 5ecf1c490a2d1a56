// The functions for each token that can stand for a whole text, and the room that the control block has for their values.
import { unusedName } from "../../../support/spelling.ts";
import { code } from "../../writer.ts";
import { startSuffix } from "../names.ts";
import { declaration, identifier } from "../text.ts";
import type { ScanPlan } from "./plan.ts";
import type { StoredType } from "./storage.ts";

/** The kinds and fields below this number are the same in every parser, and stand in runtime/scan/header.h. */
const FIRST_OWN = 2;

interface EntryPoint {
  readonly suffix: string;
  readonly marker: number;
  readonly type?: StoredType;
}

function entryPointsOf({ grammar, machine, storage }: ScanPlan): EntryPoint[] {
  const typeOf = (token: number): StoredType | undefined => (machine.tree ? undefined : storage.declaredType(token));
  return [
    { suffix: "", marker: -1, type: typeOf(grammar.grammarToken) },
    ...machine.scanning.starts.map(({ name, marker, token }) => ({
      suffix: startSuffix(name),
      marker,
      type: typeOf(token),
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
  const { name, machine } = plan;
  const print = ({ suffix, type }: EntryPoint): string => code`
    int ${name}_parse${suffix}(${name}_pcb_type *, const char *, size_t);
    ${machine.tree && `const ${name}_node_type *${name}_value${suffix}(${name}_pcb_type *);`}
    ${type && `${declaration(type.text, `${name}_value${suffix}`)}(${name}_pcb_type *);`}`;
  return code`
    /* Parsing takes a text and its length, and gives AG_SUCCESS_CODE only if there was no error. ${machine.tree ? "A tree is the block's." : "A value is the caller's."} */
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
  const printRoot = ({ suffix }: EntryPoint): string => code`
    const ${name}_node_type *${name}_value${suffix}(${name}_pcb_type *ag_block) {
      return ag_block->ag_root;
    }`;
  const printResult = (entry: EntryPoint): string[] =>
    plan.machine.tree ? [printRoot(entry)] : entry.type ? [printValue(entry, entry.type)] : [];
  return entryPointsOf(plan)
    .flatMap((entry) => [printParse(entry), ...printResult(entry)])
    .join("\n\n");
}

/** The members of the two enumerations of a syntax tree. A name that is taken gets a number. */
export function printTreeConstants(plan: ScanPlan): Record<string, string> {
  const {
    name,
    machine: { tree },
  } = plan;
  const taken = new Set(
    entryPointsOf(plan).flatMap(({ suffix }) => [`${name}_parse${suffix}`, `${name}_value${suffix}`]),
  );
  const constantsOf = (names: readonly string[] = [], ending: string): string[] =>
    names.slice(FIRST_OWN).map((own) => unusedName(identifier(`${name}_${own}_${ending}`), "_", taken) + ",");
  return {
    "kind constants": constantsOf(tree?.kindNames, "node").join("\n"),
    "field constants": constantsOf(tree?.labelNames, "field").join("\n"),
  };
}
