// Templates are expanded on the tree. Each distinct use becomes a production of its own, whose name spells that use.
import { LimitExceeded, type Reporter } from "../diagnostics/diagnostics.ts";
import { spellLine } from "../diagnostics/places.ts";
import type { Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { getOrCreate, groupBy, maximum } from "../support/collections.ts";
import { abbreviate, didYouMean } from "../support/wording.ts";
import { createMemory, spellExpression } from "../syntax/expression-text.ts";
import {
  childrenOf,
  descendantsOf,
  isTemplate,
  operandsOf,
  statementsOf,
  type Call,
  type Expression,
  type Name,
  type Procedure,
  type Production,
  type SetExpression,
  type Statement,
  type SyntaxFile,
  type WrittenRule,
} from "../syntax/tree.ts";
import { BUILT_IN_NAMES, expandBuiltIn } from "./built-ins.ts";

const LONGEST_NAME = 120;

/** Where expressions are being expanded: in one instance of a template, or outside all of them. */
interface Scope {
  readonly arguments: ReadonlyMap<string, Expression>;
  readonly instance?: number;
  /** How many uses of templates have led here. */
  readonly depth: number;
}

interface Instance {
  readonly name: Name;
  readonly call: Call;
  readonly depth: number;
}

const OUTSIDE: Scope = { arguments: new Map(), depth: 0 };

class Expansion {
  private readonly templates: ReadonlyMap<string, readonly Production[]>;
  private readonly reporter: Reporter;
  private readonly spellings = createMemory();
  private readonly names = new Map<string, string>();
  private readonly taken = new Map<string, number>();
  private readonly pending: Instance[] = [];
  /** An argument is shared by all the places of its parameter, but later passes walk it at each. */
  private readonly measures = new Map<Expression, { readonly size: number; readonly depth: number }>();
  private size = 0;
  readonly used = new Set<string>();

  constructor(templates: ReadonlyMap<string, readonly Production[]>, reporter: Reporter) {
    this.templates = templates;
    this.reporter = reporter;
  }

  statement(statement: Statement): Statement {
    const expand = (expression: Expression): Expression => this.expression(expression, OUTSIDE);
    switch (statement.kind) {
      case "production":
        return { ...statement, rules: statement.rules.map((rule) => this.rule(rule, OUTSIDE)) };
      case "definition":
        return { ...statement, expression: expand(statement.expression) };
      case "list":
      case "reservation":
        return { ...statement, operands: statement.operands.map(expand) };
      default:
        return statement;
    }
  }

  /** The productions for the uses met so far, and for those in them. Depth first, so that an endless one is soon found. */
  *instances(): Generator<Production> {
    for (let next = this.pending.pop(), instance = 1; next; next = this.pending.pop(), instance++) {
      const { name, call, depth } = next;
      for (const { type, heads, rules } of this.templates.get(call.name.text)!) {
        const bound = new Map(heads[0].parameters!.map(({ text }, index) => [text, asToken(call.arguments[index])]));
        const scope = { arguments: bound, instance, depth };
        const own = rules.map((rule) => this.rule(rule, scope));
        yield { kind: "production", type, heads: [{ name, marked: false }], rules: own, arguments: bound };
      }
    }
  }

  private rule(rule: WrittenRule, scope: Scope): WrittenRule {
    const last = rule.elements.at(-1);
    const isMark = (expression?: Expression): expression is Call =>
      expression?.kind === "call" && expression.name.text === "precedence" && !this.templates.has("precedence");
    const mark = isMark(last?.expression) && !last.value && !last.text ? last.expression.arguments : [];
    const elements = (mark.length === 1 ? rule.elements.slice(0, -1) : rule.elements).map((element) => ({
      ...element,
      expression: this.expression(element.expression, scope),
    }));
    const precedence = mark.length === 1 ? this.expression(mark[0], scope) : undefined;
    return { elements, precedence, procedure: rule.procedure && copyOf(rule.procedure, scope), span: rule.span };
  }

  private expression(written: Expression, scope: Scope): Expression {
    const expression = this.rebuild(written, scope);
    const { size, depth } = getOrCreate(this.measures, expression, () => {
      const parts = childrenOf(expression).map((child) => this.measures.get(child) ?? { size: 1, depth: 0 });
      return {
        size: parts.reduce((sum, part) => sum + part.size, 1),
        depth: maximum(parts.map((part) => part.depth + 1)),
      };
    });
    if (scope !== OUTSIDE) this.grow(written.kind === "name" ? size : 1, written.span);
    if (depth > LIMITS.nesting)
      throw new LimitExceeded(written.span, "as its template expands, this is nested", LIMITS.nesting, "deep");
    return expression;
  }

  private grow(size: number, span: Span): void {
    this.size += size;
    if (this.size > LIMITS.treeSize) throw new LimitExceeded(span, "the templates expand to", LIMITS.treeSize, "parts");
  }

  private rebuild(expression: Expression, scope: Scope): Expression {
    const expand = (part: Expression): Expression => this.expression(part, scope);
    // An argument that is no set is refused later, when the set is worked out.
    const expandSet = (part: SetExpression): SetExpression => expand(part) as SetExpression;
    switch (expression.kind) {
      case "name":
        return scope.arguments.get(expression.text) ?? expression;
      case "call":
        return this.use({ ...expression, arguments: expression.arguments.map(expand) }, scope);
      case "complement":
        return { ...expression, operand: expandSet(expression.operand) };
      case "combination": {
        const rest = expression.rest.map(({ operator, operand }) => ({ operator, operand: expandSet(operand) }));
        return { ...expression, first: expandSet(expression.first), rest };
      }
      case "repetition":
        return { ...expression, operand: expand(expression.operand) };
      case "choice":
        return { ...expression, rules: expression.rules.map((rule) => this.rule(rule, scope)) };
      case "action":
        return { ...expression, procedure: copyOf(expression.procedure, scope) };
      default:
        return expression;
    }
  }

  private use(call: Call, scope: Scope): Expression {
    const { name, span } = call;
    const refuse = (message: string, hint?: string): Expression => {
      this.reporter.error("invalid-template", span, message, { hint });
      return name;
    };
    const parameters = this.templates.get(name.text)?.[0].heads[0].parameters;
    if (!parameters && BUILT_IN_NAMES.includes(name.text)) return expandBuiltIn(call, refuse);
    if (!parameters) {
      const hint = didYouMean(name.text, [...this.templates.keys(), ...BUILT_IN_NAMES]);
      return refuse(`"${name.text}" is not a template`, hint ?? "a comma goes between a name and a set in parentheses");
    }
    this.used.add(name.text);
    if (parameters.length !== call.arguments.length)
      return refuse(`"${name.text}" is written ${name.text}(${parameters.map(({ text }) => text).join(", ")})`);
    if (scope.depth >= LIMITS.templateDepth) {
      const subject = `"${name.text}" seems to expand without end: its uses are nested`;
      throw new LimitExceeded(span, subject, LIMITS.templateDepth, "deep");
    }
    const text = getOrCreate(this.names, spellExpression(call, "key", this.spellings), () => {
      const label = abbreviate(spellExpression(call, "label", this.spellings), LONGEST_NAME);
      // Different uses are spelled alike if they are very long, or differ only in their procedures.
      const count = (this.taken.get(label) ?? 0) + 1;
      this.taken.set(label, count);
      const unique = count === 1 ? label : `${label} #${count}`;
      this.pending.push({ name: { kind: "name", text: unique, span, isInstance: true }, call, depth: scope.depth + 1 });
      return unique;
    });
    return { kind: "name", text, span, isInstance: true };
  }
}

/** An action takes its values from the rule that it stands in, but an argument may stand in many. So it gets its own. */
function asToken(expression: Expression): Expression {
  if (expression.kind !== "action") return expression;
  const { span } = expression;
  return { kind: "choice", rules: [{ elements: [{ expression }], span }], optional: false, repeat: "once", span };
}

function copyOf(procedure: Procedure, { instance }: Scope): Procedure {
  return instance === undefined ? procedure : { ...procedure, instance };
}

function checkTemplate(productions: readonly Production[], reporter: Reporter): void {
  const [first] = productions[0].heads;
  for (const { heads } of productions) {
    const [{ name, parameters = [] }] = heads;
    const refuse = (span: Span, message: string): void => reporter.error("invalid-template", span, message);
    if (heads.length > 1) refuse(name.span, "a template cannot share its left side with other tokens");
    else if (parameters.length !== first.parameters?.length)
      refuse(name.span, `"${name.text}" has another number of parameters on ${spellLine(first.name.span)}`);
    for (const [, [, twin]] of groupBy(parameters, ({ text }) => text))
      if (twin) refuse(twin.span, `this template already has a parameter "${twin.text}"`);
  }
}

/** The file without templates and their uses. The rules of instances come last. */
export function expandTemplates(file: SyntaxFile, reporter: Reporter): SyntaxFile {
  const templates = groupBy(statementsOf(file, "production").filter(isTemplate), ({ heads }) => heads[0].name.text);
  for (const productions of templates.values()) checkTemplate(productions, reporter);
  if (reporter.failed) return file;
  const expansion = new Expansion(templates, reporter);
  const hasUse = (statement: Statement): boolean =>
    descendantsOf(operandsOf(statement)).some(({ kind }) => kind === "call");
  const statements = file.statements.flatMap((statement) =>
    isTemplate(statement) ? [] : hasUse(statement) ? expansion.statement(statement) : statement,
  );
  for (const production of expansion.instances()) statements.push(production);
  for (const [name, [{ heads }]] of templates) {
    if (!expansion.used.has(name))
      reporter.warning("unused-token", heads[0].name.span, `the template "${name}" is never used`);
  }
  return { ...file, statements };
}
