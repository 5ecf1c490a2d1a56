// Each procedure of a scan grammar as a C function.
import { lineOf } from "../../../diagnostics/source.ts";
import { spellRule, type Action, type Grammar } from "../../../lower/grammar.ts";
import { lastPart, withSlashes } from "../../../support/paths.ts";
import { code } from "../../writer.ts";
import type { ParserFile } from "../files.ts";
import { macroName } from "../names.ts";
import { writeFunction } from "../procedure-text.ts";
import { declaration, stringLiteral } from "../text.ts";
import { macroPattern } from "../user-text.ts";
import type { Storage, StoredType } from "./storage.ts";

export interface Signature {
  readonly action: Action;
  readonly title: string;
  /** Its text names the control block, or a macro that uses that. */
  readonly usesPcb: boolean;
  /** It is an immediate action, so its arguments stay on the stack. */
  readonly borrows: boolean;
  readonly parameters: readonly StoredType[];
  readonly result?: StoredType;
  /** What happens if it has a result but returns none: the parse fails, or it gives the token's text, or zero. */
  readonly ending?: "error" | "text" | "zero";
}

export function findSignatures(grammar: Grammar, storage: Storage): Map<Action, Signature> {
  const written = grammar.written!;
  const namesPcb = macroPattern(grammar, "PCB", "PCB_POINTER", "AG_FAIL", "CHANGE_REDUCTION");
  const signatureOf = (action: Action, heads: readonly number[], title: string, type?: StoredType): Signature => {
    const { form, code: body } = action.procedure;
    const { kind, origin } = written.tokens[heads[0]];
    const isRead = heads.some(storage.isRead);
    const mayNotReturn = form === "block" || body.text === "";
    const givesText = kind === "scanned" && type === storage.text;
    // A scanned token has a type without being given one, and its expression may be there only for its effect.
    const result = givesText && !isRead && !mayNotReturn ? undefined : type;
    return {
      action,
      title,
      usesPcb: namesPcb.test(body.text),
      borrows: origin === "immediate action",
      parameters: action.arguments.map((argument) =>
        argument.kind === "text"
          ? storage.text
          : storage.declaredType(written.rules[action.host].elements[argument.element])!,
      ),
      result,
      ending:
        !result || !mayNotReturn ? undefined : givesText ? "text" : isRead || result.destructor ? "error" : "zero",
    };
  };
  const signatures = [
    ...written.rules.flatMap((rule) =>
      rule.action
        ? signatureOf(rule.action, rule.heads, spellRule(written, rule), storage.declaredType(rule.heads[0]))
        : [],
    ),
    ...written.scanning!.patternRules.flatMap((rule) =>
      rule.action ? signatureOf(rule.action, [rule.terminal], rule.label, storage.resultOf(rule)) : [],
    ),
  ];
  return new Map(signatures.sort((a, b) => a.action.number - b.action.number).map((own) => [own.action, own]));
}

/** The call, where `ag_p` is the parser, and for a scanned token `ag_at` and `ag_end` are its ends. */
export function printCall({ action, usesPcb, ending }: Signature, values: readonly string[]): string {
  const first = [
    ...(usesPcb || ending === "error" ? ["ag_p->ag_block"] : []),
    ...(ending === "text" ? ["ag_text_of(ag_at, ag_end, ag_end)"] : []),
  ];
  return `ag_rp_${action.number}(${[...first, ...values].join(", ")})`;
}

function printEnding(grammar: Grammar, { action, usesPcb, result, ending }: Signature, block: string): string {
  if (ending === "text") {
    // A token that repair has inserted takes no room, and keeps its text.
    return code`
      ${usesPcb && `if (${block}->end > ${block}->start) ag_whole.length = ${block}->offset > ${block}->start ? ${block}->offset - ${block}->start : 0;`}
      return ag_whole;`;
  }
  const { span } = action.procedure.code;
  const message = `The procedure at ${lastPart(withSlashes(span.source.file))}:${lineOf(span)} has returned no value`;
  const exitCode = macroName(grammar, "AG_REDUCTION_ERROR_CODE");
  return code`
    ${ending === "error" && `ag_give_up(${block}, ${exitCode}, ${stringLiteral(message)}, ${usesPcb ? `${block}->start` : 0});`}
    return AG_NO_VALUE(${result!.number});`;
}

export function writeProcedure(grammar: Grammar, signature: Signature, parser: string, file: ParserFile): void {
  const { action, usesPcb, borrows, result, ending } = signature;
  const block = usesPcb ? "pcb_pointer" : "ag_block";
  const parameters = [
    ...(usesPcb || ending === "error" ? [[`${parser}_pcb_type *`, block]] : []),
    ...(ending === "text" ? [[result!.text, "ag_whole"]] : []),
    ...signature.parameters.map(({ number, text, isOpaque }, index) => [
      borrows && isOpaque ? `AG_BORROWED(${number})` : text,
      action.arguments[index].name,
    ]),
  ];
  writeFunction(file, action, {
    title: signature.title,
    result: result?.text,
    parameters: parameters.map(([type, name]) => declaration(type, name)),
    unused: parameters.map(([, name]) => name),
    ending: ending && printEnding(grammar, signature, block),
  });
}
