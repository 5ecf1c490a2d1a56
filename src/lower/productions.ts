// Productions become rules; virtual productions and immediate actions become tokens with rules of their own.
import { spellLine } from "../diagnostics/places.ts";
import type { Span } from "../diagnostics/source.ts";
import type {
  BuiltIn,
  Choice,
  Element,
  Expression,
  Production,
  Repetition,
  SyntaxFile,
  WrittenRule,
} from "../syntax/tree.ts";
import type { DraftRule, DraftToken } from "./draft.ts";
import type { Argument, TokenOrigin } from "./grammar.ts";
import type { Lowering } from "./lowering.ts";
import { normalize, type TokenTable } from "./token-table.ts";
import { isSameType, spellType, splitType } from "./types.ts";

export function argumentsOf(elements: readonly Element[]): Argument[] {
  return elements.flatMap((element, index) =>
    (["value", "text"] as const).flatMap((kind) => {
      const name = element[kind];
      return name ? [{ name: name.text, kind, element: index, span: name.span }] : [];
    }),
  );
}

export class Expander {
  private readonly lowering: Lowering;
  private readonly table: TokenTable;

  constructor(lowering: Lowering, table: TokenTable) {
    this.lowering = lowering;
    this.table = table;
  }

  expandFile(file: SyntaxFile): void {
    const { definitions, settings, vocabulary } = this.lowering;
    for (const statement of file.statements) {
      if (statement.kind === "production") this.addProduction(statement);
      if (statement.kind !== "definition" || !definitions.targets.has(statement.name.text)) continue;
      if (vocabulary && !vocabulary.isParsed(statement.name.text)) continue;
      if (definitions.used.has(statement.name.text) || statement.name.text === settings["grammar token"]) {
        this.expand(statement.expression);
      }
    }
  }

  /** The expression's token, which is given its rules if it is virtual and has none yet. */
  expand(written: Expression): DraftToken {
    const token = this.table.tokenOf(written);
    const expression = normalize(written);
    if (token.origin !== "written") return token;
    if (expression.kind === "repetition") this.addRepetition(token, expression);
    else if (expression.kind === "choice") this.addChoice(token, expression);
    else if (expression.kind === "separated") this.addSeparated(token, expression);
    else if (expression.kind === "times") this.addCount(token, expression);
    else if (expression.kind === "not before") {
      const message = '"not before" can be used only in the rules of a scanned token, or of white space';
      this.lowering.reporter.error("invalid-pattern", expression.span, message);
    } else if (expression.kind === "action") {
      token.origin = "immediate action";
      const rule = this.lowering.draft.addRule([token], [], expression.span);
      rule.action = { procedure: expression.procedure, arguments: [], host: rule, skipped: 0 };
    }
    return token;
  }

  private addProduction(production: Production): void {
    const { type, heads } = production;
    const { vocabulary, settings } = this.lowering;
    const { language } = settings;
    // A scanned token has a type, but its rules are a pattern. What only patterns use is no token at all.
    const isParsed = heads.some(({ name }) => vocabulary?.isParsed(name.text) ?? true);
    if (!isParsed && !vocabulary!.isScanned(heads[0].name.text)) return;
    const rules = isParsed ? production.rules : [];
    const tokens = [...new Set(heads.map(({ name }) => this.table.tokenOf(name)))];
    for (const { name } of heads) {
      const token = this.table.tokenOf(name);
      if (token.kind === "undefined" && rules.length > 0) token.span = name.span;
      const earlier = token.declaredType;
      if (type && earlier && !isSameType(earlier.text, type.text, language)) {
        const message = `"${name.text}" was given the type ${spellType(earlier.text, language)} on ${spellLine(earlier.span)}`;
        this.lowering.reporter.error("invalid-type", type.span, message, { hint: "a token has one type" });
      }
      token.declaredType ??= type;
    }
    for (const rule of rules) this.addRule(tokens, rule);
    if (!type || !production.arguments) return;
    const parts = splitType(type.text, language, production.arguments);
    if (isParsed) tokens[0].typeParts ??= parts.map((part) => (typeof part === "string" ? part : this.expand(part)));
    else if (parts.some((part) => typeof part !== "string")) {
      const message = "the parts of a pattern have no values, so the type of a scanned token cannot name a parameter";
      this.lowering.reporter.error("invalid-type", type.span, message);
    }
  }

  private addRule(heads: DraftToken[], written: WrittenRule): void {
    const { draft, reporter, settings, vocabulary } = this.lowering;
    const elements = written.elements.map(({ expression }) => this.expand(expression));
    const rule: DraftRule = draft.addRule(heads, elements, written.span);
    rule.mark = written.precedence;
    if (vocabulary && written.elements.some(({ value }) => value))
      rule.labels = written.elements.map(({ value }) => value);
    // In a tree only terminals have values, so other labels are no parameters.
    const isTree = vocabulary && settings["syntax tree"];
    const hasValue = ({ kind, aliases }: DraftToken): boolean =>
      kind === "set" || kind === "keyword" || vocabulary!.isScanned(aliases[0]);
    const bound = argumentsOf(written.elements).filter(
      ({ kind, element }) => !isTree || kind === "text" || (written.procedure && hasValue(elements[element])),
    );
    let seen = 0;
    written.elements.forEach(({ expression }, index) => {
      if (expression.kind !== "action") return;
      while (seen < bound.length && bound[seen].element < index) seen++;
      // Each action is a function of all the parameters before it.
      draft.grow(seen, expression.span);
      elements[index].rules[0].action = {
        procedure: expression.procedure,
        arguments: bound.slice(0, seen),
        host: rule,
        skipped: index,
      };
    });
    if (written.procedure) rule.action = { procedure: written.procedure, arguments: bound, host: rule, skipped: 0 };
    else if (seen < bound.length) {
      const message = `the parameter "${bound[seen].name}" is of no use, as this rule has no procedure`;
      const cure = vocabulary && !isTree ? "; for the fields of a tree, set [ syntax tree ]" : "";
      const hint = `without a procedure, a rule has the value of its first element${cure}`;
      reporter.warning("parameters-without-procedure", bound[seen].span, message, { hint });
    }
  }

  private addRepetition(token: DraftToken, expression: Repetition): void {
    const { operand, optional, repeated, span } = expression;
    const isList = repeated || (operand.kind === "choice" && operand.repeat === "alternating");
    token.origin = !isList ? "optional" : optional ? "optional list" : "list";
    const inner = this.expand(optional && repeated ? { ...expression, optional: false } : operand);
    const rules = optional ? [[], [inner]] : [[inner], [token, inner]];
    for (const elements of rules) this.lowering.draft.addRule([token], elements, span);
  }

  private addSeparated(token: DraftToken, { operand, mark, span }: BuiltIn & { kind: "separated" }): void {
    token.origin = "list";
    const item = this.expand(operand);
    for (const elements of [[item], [token, this.expand(mark), item]])
      this.lowering.draft.addRule([token], elements, span);
  }

  /** There is a list of each length, which adds one item to the list before it. */
  private addCount(token: DraftToken, expression: BuiltIn & { kind: "times" }): void {
    const { draft } = this.lowering;
    const { operand, least, most, span } = expression;
    token.origin = least === 0 ? "optional list" : "count";
    if (least === 0) {
      for (const elements of [[], [this.expand({ ...expression, least: 1 })]]) draft.addRule([token], elements, span);
      return;
    }
    const item = this.expand(operand);
    for (let count = 1, shorter: DraftToken[] = []; count <= most; count++) {
      const list = draft.addToken("nonterminal", token.label, span, { origin: "list" });
      draft.addRule([list], [...shorter, item], span);
      if (count >= least) draft.addRule([token], [list], span);
      shorter = [list];
    }
  }

  private addChoice(token: DraftToken, choice: Choice): void {
    token.origin = "choice";
    if (choice.repeat === "alternating") return this.addAlternation(token, choice);
    if (choice.optional) this.lowering.draft.addRule([token], [], choice.span);
    for (const rule of choice.rules) this.addRule([token], rule);
  }

  /** One token for each choice stands for the sequences that end in that choice. */
  private addAlternation(token: DraftToken, choice: Choice): void {
    const { draft } = this.lowering;
    const helper = (origin: TokenOrigin, span: Span): DraftToken =>
      draft.addToken("nonterminal", token.label, span, { origin });
    token.origin = "alternation";
    const items = choice.rules.map((rule) => {
      const [only] = rule.elements;
      if (rule.elements.length === 1 && !rule.procedure && !only.value && !only.text)
        return this.expand(only.expression);
      return this.expand({ ...choice, rules: [rule], repeat: "once", span: rule.span });
    });
    const sequences = choice.rules.map((rule) => helper("alternation", rule.span));
    for (const sequence of sequences) draft.addRule([token], [sequence], choice.span);
    sequences.forEach((sequence, index) => {
      sequence.original = token;
      draft.addRule([sequence], [items[index]], sequence.span);
      for (const other of sequences)
        if (other !== sequence) draft.addRule([sequence], [other, items[index]], sequence.span);
    });
  }
}
