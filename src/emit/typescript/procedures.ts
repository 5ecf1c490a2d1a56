// The user's code in the module, and the types that let the compiler check it.
import { lineOf, type Source, type Span } from "../../diagnostics/source.ts";
import { derivable } from "../../lower/derivations.ts";
import {
  actionsOf,
  isVirtual,
  isVoid,
  spellRule,
  type Action,
  type Rule,
  type UnionMember,
} from "../../lower/grammar.ts";
import { isNumber, typedSources } from "../../lower/values.ts";
import { lazy } from "../../support/collections.ts";
import type { Piece } from "../origins.ts";
import { comment } from "../text.ts";
import type { Writer } from "../writer.ts";
import type { ModulePlan } from "./module.ts";
import { stringLiteral } from "./text.ts";

export class ProcedureWriter {
  private readonly plan: ModulePlan;
  private readonly writer: Writer;
  private readonly nameOf: (source: Source) => string;
  /** The tokens whose inferred types have been named. */
  private readonly inferred = new Set<number>();
  private readonly nullable = lazy(() => derivable(this.plan.grammar, () => false));

  constructor(plan: ModulePlan, writer: Writer, nameOf: (source: Source) => string) {
    this.plan = plan;
    this.writer = writer;
    this.nameOf = nameOf;
  }

  /** The comment that leads back to the syntax file. */
  origin(span: Span): string {
    return comment(`${this.nameOf(span.source)}:${lineOf(span)}`);
  }

  typeOf(token: number): string {
    const { type } = this.plan.grammar.tokens[token];
    if (type.kind === "written") return type.text;
    this.inferred.add(token);
    return `ag_Value${token}`;
  }

  writeAll(): void {
    const { grammar, isCalled } = this.plan;
    const { rules } = grammar;
    const patternRules = grammar.scanning?.patternRules.slice(1) ?? [];
    const withActions = rules.filter(({ action }) => action).sort((a, b) => a.action!.number - b.action!.number);
    for (const rule of withActions) this.writeProcedure(rule.action!, rule.heads, spellRule(grammar, rule));
    for (const { action, terminal, label } of patternRules) if (action) this.writeProcedure(action, [terminal], label);
    // The procedure of a rule that is never reduced may be all that uses something of the user's.
    for (const action of actionsOf(grammar)) if (!isCalled(action)) this.writer.line(`void ag_rp_${action.number};`);
    const texts = patternRules.filter(({ action, terminal }) => !action && this.hasDeclaredType(terminal));
    const all = [
      ...rules.flatMap((rule) => this.checksOf(rule)),
      ...texts.flatMap(({ terminal, span }) => this.check("string", terminal, span)),
    ];
    const checks = new Map(all.map((check) => [check.text, check]));
    if (checks.size > 0)
      this.writer.line(
        "// A rule without a procedure has the value of its first element, which must suit its token's type.",
      );
    for (const check of checks.values()) this.writer.traced(check);
    for (const token of this.inferred) this.writeInferredType(token);
    this.writer.line();
  }

  private writeProcedure(action: Action, heads: readonly number[], title: string): void {
    const { grammar } = this.plan;
    const { form, code } = action.procedure;
    const { type } = grammar.tokens[heads[0]];
    const choices =
      heads.length > 1 ? heads.map((head) => stringLiteral(grammar.tokens[head].label)).join(" | ") : "never";
    const { span } = action.procedure;
    const parameters = [
      ...(this.plan.controlUse(action).named ? [{ name: "PCB", type: `ag_Control<${choices}>`, span }] : []),
      ...action.arguments.map((argument) => ({
        ...argument,
        type: argument.kind === "text" ? "string" : this.typeOf(grammar.rules[action.host].elements[argument.element]),
      })),
    ];
    const result = this.hasDeclaredType(heads[0]) ? `: ${this.typeOf(heads[0])}` : "";
    const origin = this.origin(code.span);
    this.writer.line(comment(title));
    this.writer.traced(
      { text: `${origin} function ag_rp_${action.number}(`, span },
      ...parameters.map((each, index) => ({
        text: `${index > 0 ? ", " : ""}${each.name}: ${each.type}`,
        span: each.span,
      })),
      { text: `)${result} {`, span },
    );
    if (parameters.length > 0)
      this.writer.traced(
        "  ",
        ...parameters.map((each, index) => ({ text: `${index > 0 ? " " : ""}void ${each.name};`, span: each.span })),
      );
    const [before, after] =
      form === "block" ? ["{", "}"] : code.text ? [`${isVoid(type) ? "void" : "return"} (`, ");"] : ["", ""];
    this.writer.traced(
      `  ${origin} `,
      { text: before, span: code.span },
      { ...code, isCopy: true },
      { text: `${after}\n}`, span: { ...code.span, start: code.span.end } },
      "\n",
    );
  }

  private hasDeclaredType(token: number): boolean {
    const { type } = this.plan.grammar.tokens[token];
    return (type.kind === "written" && !isVoid(type)) || type.kind === "template";
  }

  /** A function that compiles only if a value of the given type suits the token. */
  private check(given: string, token: number, span: Span): Piece[] {
    const wanted = this.typeOf(token);
    return given === wanted
      ? []
      : [{ text: `${this.origin(span)} void function (ag_value: ${given}): ${wanted} { return ag_value; };`, span }];
  }

  private checksOf(rule: Rule): Piece[] {
    const { grammar } = this.plan;
    const head = grammar.tokens[rule.heads[0]];
    if (rule.action || !this.hasDeclaredType(head.id) || head.origin === "padded") return [];
    const check = (given: string): Piece[] => this.check(given, head.id, rule.span);
    if (rule.elements.length === 0) return isNumber(head.type) ? [] : check("undefined");
    const first = grammar.tokens[rule.elements[0]];
    const sources = typedSources(grammar, first.id);
    const absent = isVirtual(first) && isVoid(first.type) && this.nullable()[first.id];
    const givesZero = sources.length > 0 && sources.every((source) => isNumber(grammar.tokens[source].type));
    const given = [...sources.map((source) => this.typeOf(source)), ...(absent && !givesZero ? ["undefined"] : [])];
    return given.flatMap(check);
  }

  private writeInferredType(token: number): void {
    const { tokens } = this.plan.grammar;
    const { type, label, span } = tokens[token];
    const spell = (member: UnionMember): string => {
      if (typeof member === "string") return member;
      if ("resultOf" in member) return `globalThis.ReturnType<typeof ag_rp_${member.resultOf}>`;
      return isVoid(tokens[member.token].type) ? "undefined" : `(${this.typeOf(member.token)})`;
    };
    const members =
      type.kind === "array" ? type.of.map((item) => ({ token: item })) : type.kind === "union" ? type.members : [];
    const union = [...new Set(members.map(spell))].join(" | ");
    const parts = type.kind === "template" ? type.parts : [type.kind === "array" ? `(${union})[]` : union];
    const text = parts.map((part) => (typeof part === "string" ? part : this.typeOf(part))).join("");
    this.writer.traced({ text: `type ag_Value${token} = ${text}; ${comment(label)}`, span });
  }
}
