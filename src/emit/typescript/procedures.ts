// The user's code in the module, and the types that let the compiler check it.
import { lineOf, type Span } from "../../diagnostics/source.ts";
import { isVirtual, isVoid, spellRule, type Action, type Rule, type UnionMember } from "../../lower/grammar.ts";
import { isNumber, typedSources } from "../../lower/values.ts";
import { tableRules } from "../table-data.ts";
import { comment, type Writer } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { stringLiteral } from "./text.ts";

export class ProcedureWriter {
  private readonly plan: Plan;
  private readonly writer: Writer;
  private readonly file: string;
  /** The virtual productions whose types have been named. */
  private readonly inferred = new Set<number>();

  constructor(plan: Plan, writer: Writer, file: string) {
    this.plan = plan;
    this.writer = writer;
    this.file = file;
  }

  /** The comment that leads back to the syntax file. */
  origin(span: Span): string {
    return comment(`${this.file}:${lineOf(span)}`);
  }

  typeOf(token: number): string {
    const { type } = this.plan.grammar.tokens[token];
    if (type.kind === "written") return type.text;
    this.inferred.add(token);
    return `ag_Value${token}`;
  }

  writeAll(): void {
    const { rules } = this.plan.grammar;
    const withActions = rules.filter(({ action }) => action).sort((a, b) => a.action!.number - b.action!.number);
    for (const rule of withActions) this.writeProcedure(rule, rule.action!);
    // The procedure of a rule that is never reduced may be all that uses something of the user's.
    const reduced = new Set(tableRules(this.plan.machine, false));
    for (const { id, action } of withActions) if (!reduced.has(id)) this.writer.line(`void ag_rp_${action!.number};`);
    const checks = new Set(rules.flatMap((rule) => this.checksOf(rule)));
    if (checks.size > 0)
      this.writer.line(
        "// A rule without a procedure has the value of its first element, which must suit its token's type.",
      );
    for (const check of checks) this.writer.verbatim(check);
    for (const token of this.inferred) this.writeInferredType(token);
    this.writer.line();
  }

  private writeProcedure(rule: Rule, action: Action): void {
    const { grammar } = this.plan;
    const { form, code } = action.procedure;
    const { type } = grammar.tokens[rule.heads[0]];
    const choices =
      rule.heads.length > 1 ? rule.heads.map((head) => stringLiteral(grammar.tokens[head].label)).join(" | ") : "never";
    const parameters = [
      ...(this.plan.controlUse(action).named ? [["PCB", `ag_Control<${choices}>`]] : []),
      ...action.arguments.map(({ name, kind, element }) => [
        name,
        kind === "text" ? "string" : this.typeOf(grammar.rules[action.host].elements[element]),
      ]),
    ];
    const result = type.kind === "written" && !isVoid(type) ? `: ${type.text}` : "";
    const origin = this.origin(code.span);
    this.writer.line(comment(spellRule(grammar, rule)));
    this.writer.verbatim(
      `${origin} function ag_rp_${action.number}(${parameters.map((parameter) => parameter.join(": ")).join(", ")})${result} {`,
    );
    if (parameters.length > 0) this.writer.verbatim(`  ${parameters.map(([name]) => `void ${name};`).join(" ")}`);
    const statement =
      form === "block" ? `{${code.text}}` : code.text && `${isVoid(type) ? "void" : "return"} (${code.text});`;
    this.writer.verbatim(`  ${origin} ${statement}\n}\n`);
  }

  private checksOf(rule: Rule): string[] {
    const { grammar, machine } = this.plan;
    const head = grammar.tokens[rule.heads[0]];
    if (rule.action || head.type.kind !== "written" || isVoid(head.type) || head.origin === "padded") return [];
    const wanted = head.type.text;
    const check = (given: string): string =>
      `${this.origin(rule.span)} void function (ag_value: ${given}): ${wanted} { return ag_value; };`;
    if (rule.elements.length === 0) return isNumber(head.type) ? [] : [check("undefined")];
    const first = grammar.tokens[rule.elements[0]];
    const sources = typedSources(grammar, first.id);
    const absent = isVirtual(first) && isVoid(first.type) && machine.automaton.nullable[first.id];
    const givesZero = sources.length > 0 && sources.every((source) => isNumber(grammar.tokens[source].type));
    const given = [...sources.map((source) => this.typeOf(source)), ...(absent && !givesZero ? ["undefined"] : [])];
    return given.filter((type) => type !== wanted).map(check);
  }

  private writeInferredType(token: number): void {
    const { tokens, rules } = this.plan.grammar;
    const { type, label } = tokens[token];
    const spell = (member: UnionMember): string => {
      if (member === "undefined") return member;
      if ("resultOf" in member) return `globalThis.ReturnType<typeof ag_rp_${rules[member.resultOf].action!.number}>`;
      return isVoid(tokens[member.token].type) ? "undefined" : `(${this.typeOf(member.token)})`;
    };
    const members =
      type.kind === "array" ? type.of.map((item) => ({ token: item })) : type.kind === "union" ? type.members : [];
    const union = [...new Set(members.map(spell))].join(" | ");
    this.writer.verbatim(
      `type ag_Value${token} = ${type.kind === "array" ? `(${union})[]` : union}; ${comment(label)}`,
    );
  }
}
