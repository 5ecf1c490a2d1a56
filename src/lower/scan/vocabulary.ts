// Sorts the names of a scan grammar before any becomes a token: which are scanned, which make up white space, and whose
// rules are for patterns, for the parser, or for both.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import type { Span } from "../../diagnostics/source.ts";
import { getOrCreate, reachable } from "../../support/collections.ts";
import { didYouMean } from "../../support/wording.ts";
import { spellExpression } from "../../syntax/expression-text.ts";
import {
  listedIn,
  statementsOf,
  type Expression,
  type Name,
  type SyntaxFile,
  type WrittenRule,
} from "../../syntax/tree.ts";
import { namesIn, type Definitions } from "../definitions.ts";
import type { Settings } from "../settings.ts";
import { findRecursion, usesIn, type Flaw, type Recursion } from "./recursion.ts";

/** A rule at the top of a pattern, and the name that it is a rule of. */
export interface OwnRule {
  readonly rule: WrittenRule;
  readonly owner?: string;
  /** Of white space: the outermost name that it stands for, below that of the disregarded token itself. */
  readonly comment?: string;
}

function asRule(expression: Expression): WrittenRule {
  return { elements: [{ expression }], span: expression.span };
}

export class Vocabulary {
  /** In the order listed, each with the place where it is defined. */
  readonly scanned = new Map<string, { readonly span: Span; readonly rules: readonly OwnRule[] }>();
  /** The rules of white space that are patterns, and those that must be parsed. */
  readonly blanks: OwnRule[] = [];
  readonly nested: OwnRule[] = [];
  readonly recursion: Recursion;
  /** All the names that scanned tokens and white space are made of. */
  readonly patternNames: ReadonlySet<string>;
  private readonly parsed: ReadonlySet<string>;
  /** A definition counts as one rule. */
  private readonly rules = new Map<string, WrittenRule[]>();
  private readonly places = new Map<string, Span>();
  private readonly types = new Map<string, string>();
  private readonly definitions: Definitions;
  private readonly reporter: Reporter;

  constructor(file: SyntaxFile, definitions: Definitions, settings: Settings, reporter: Reporter) {
    this.definitions = definitions;
    this.reporter = reporter;
    const productions = statementsOf(file, "production").filter(({ rules }) => rules.length > 0);
    const add = ({ text, span }: { text: string; span: Span }, rules: readonly WrittenRule[]): void => {
      getOrCreate(this.places, this.meaningOf(text), () => span);
      for (const rule of rules) getOrCreate(this.rules, this.meaningOf(text), (): WrittenRule[] => []).push(rule);
    };
    for (const { heads, rules } of productions) for (const { name } of heads) add(name, rules);
    for (const { heads, type } of statementsOf(file, "production"))
      for (const { name } of heads) if (type) this.types.set(this.meaningOf(name.text), type.text);
    for (const [text, { name, expression }] of definitions.byName)
      if (this.meaningOf(text) === text) add(name, [asRule(expression)]);
    this.recursion = findRecursion(this.rules, (name) => this.meaningOf(name));

    for (const operand of listedIn(file, "scan")) this.addScanned(operand);
    for (const { heads } of productions) {
      const shared = heads.length > 1 && heads.find(({ name }) => this.isScanned(name.text));
      if (!shared) continue;
      const hint = "scan one token, and let a rule that has just that token choose among these";
      reporter.error("invalid-pattern", shared.name.span, "a scanned token cannot share a left side", { hint });
    }
    const disregarded = listedIn(file, "disregard");
    this.sortWhiteSpace(disregarded, new Set(namesIn(listedIn(file, "hidden")).map((name) => this.meaningOf(name))));

    const usedBy = (rules: readonly WrittenRule[]): string[] =>
      rules.flatMap((rule) => usesIn(rule)).map(({ name }) => this.meaningOf(name.text));
    const inside = (name: string): string[] => usedBy(this.rules.get(name) ?? []);
    const tops = [...[...this.scanned.keys()].flatMap(inside), ...usedBy(disregarded.map(asRule))];
    this.patternNames = reachable(tops, inside);
    const roots = [
      ...[settings["grammar token"], ...namesIn(listedIn(file, "start"))].map((name) => this.meaningOf(name)),
      ...usedBy(this.nested.map(({ rule }) => rule)),
      // Rules that nothing uses are kept, so that they are checked and draw their warning.
      ...productions
        .flatMap(({ heads }) => heads.map(({ name }) => this.meaningOf(name.text)))
        .filter((name) => !this.patternNames.has(name)),
    ];
    this.parsed = reachable(roots, (name) => (this.scanned.has(name) ? [] : inside(name)));
  }

  /** The name that has the rules: itself, unless it is defined as another name. */
  meaningOf(name: string): string {
    const target = this.definitions.targets.get(name);
    return target?.kind === "name" ? target.text : name;
  }

  rulesOf(name: string): readonly WrittenRule[] {
    return this.rules.get(this.meaningOf(name)) ?? [];
  }

  declaredType(name: string): string | undefined {
    return this.types.get(this.meaningOf(name));
  }

  get names(): Iterable<string> {
    return this.rules.keys();
  }

  isScanned(name: string): boolean {
    return this.scanned.has(this.meaningOf(name));
  }

  isOnlyInPatterns(name: string): boolean {
    const meaning = this.meaningOf(name);
    return (
      this.patternNames.has(meaning) &&
      !this.parsed.has(meaning) &&
      !this.scanned.has(meaning) &&
      !this.definitions.sets.has(meaning)
    );
  }

  /** Whether the parser gets the rules of this name. */
  isParsed(name: string): boolean {
    return !this.isScanned(name) && !this.isOnlyInPatterns(name);
  }

  private addScanned(operand: Expression): void {
    const name = operand.kind === "name" ? this.meaningOf(operand.text) : "";
    const rules = this.rules.get(name);
    if (!rules) {
      const label = spellExpression(operand, "label");
      const [message, hint] = name
        ? [`"${label}" has no rules, so it cannot be scanned`, didYouMean(name, this.names)]
        : ["scan takes the names of tokens", `give it a name and a rule, as in: word -> ${label}`];
      return this.reporter.error("invalid-pattern", operand.span, message, { hint });
    }
    const flaw = this.recursion.flaws.get(name);
    if (flaw) this.refuse(name, flaw);
    const own = rules.map((rule) => ({ rule, owner: name }));
    getOrCreate(this.scanned, name, () => ({ span: this.places.get(name)!, rules: own }));
  }

  private refuse(name: string, { owner, rule, isInMiddle }: Flaw): void {
    const reason = isInMiddle
      ? `this rule of "${owner}" is recursive in the middle`
      : `this rule makes "${owner}" left recursive, and another makes it right recursive`;
    const hint = `list it in lexeme instead, as in [ lexeme {${name}} ], and it is parsed with no white space inside`;
    this.reporter.error("invalid-pattern", rule.span, `"${name}" cannot be scanned: ${reason}`, { hint });
  }

  /** A rule that is just a name, or just a choice, stands for the rules of that. */
  private sortWhiteSpace(operands: readonly Expression[], hidden: ReadonlySet<string>): void {
    const opened = new Set<string>();
    const pending: OwnRule[] = operands.map((operand) => ({ rule: asRule(operand) })).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { rule, owner, comment } = next;
      const only = rule.elements.length === 1 && !rule.procedure ? rule.elements[0].expression : undefined;
      const name = only?.kind === "name" && !this.definitions.sets.has(only.text) ? this.meaningOf(only.text) : "";
      const isChoice = only?.kind === "choice" && only.repeat === "once" && !only.optional;
      if (this.rules.has(name)) {
        const isNamed = !hidden.has(name) && !this.definitions.byName.has(name) && !(only as Name).isInstance;
        const own = comment ?? (isNamed && !operands.includes(only!) ? name : undefined);
        for (const inner of opened.has(name) ? [] : this.rules.get(name)!.toReversed())
          pending.push({ rule: inner, owner: name, comment: own });
        opened.add(name);
      } else if (isChoice && !this.recursion.groups.has(owner ?? "")) {
        for (const branch of only.rules.toReversed()) pending.push({ rule: branch, owner, comment });
      } else {
        const isRegular = usesIn(rule).every((use) => !this.recursion.flaws.has(this.meaningOf(use.name.text)));
        (isRegular ? this.blanks : this.nested).push(next);
      }
    }
  }
}
