// For the passes that give a numbered grammar new rules. Its tokens keep their numbers, and new ones come after them.
import { LimitExceeded } from "../../diagnostics/diagnostics.ts";
import { LIMITS } from "../../limits.ts";
import { getOrCreate } from "../../support/collections.ts";
import type { Grammar, Rule, Token } from "../grammar.ts";

export class Rewriting {
  readonly tokens: Token[];
  private readonly grammar: Grammar;
  private readonly rules: Rule[] = [];
  private readonly sets = new Map<string, number>();
  private readonly padded = new Map<number, number>();
  private size = 0;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.tokens = [...grammar.tokens];
  }

  /** A nonterminal that stands for `model` in some places, and so is named and ranked as that is. */
  addVariant(model: number, fields: Partial<Token> = {}): number {
    const [id, token] = [this.tokens.length, this.tokens[model]];
    if (id >= LIMITS.tokens) throw new LimitExceeded(token.span, "the grammar expands to", LIMITS.tokens, "tokens");
    return this.tokens.push({ ...token, id, kind: "nonterminal", aliases: [], members: [id], ...fields }) - 1;
  }

  /** A set that stands for `model`. */
  setOf(model: number, members: readonly number[], fields: Partial<Token> = {}): number {
    return getOrCreate(this.sets, `${model} ${members}`, () =>
      this.addVariant(model, { kind: "set", members, ...fields }),
    );
  }

  /** The token, and then white space if there is any. Each member of a set is padded, so that sets can still overlap. */
  pad(id: number): number {
    return getOrCreate(this.padded, id, () => {
      const { kind, members, span } = this.tokens[id];
      if (kind === "set")
        return this.setOf(
          id,
          members.map((member) => this.pad(member)),
        );
      const head = this.addVariant(id, { origin: "padded", lexeme: false });
      for (const elements of [[id], [id, this.grammar.scanning!.gap!]])
        this.addRule({ id: Infinity, heads: [head], elements, lexical: true, isMarked: false, span });
      return head;
    });
  }

  /** Its `id` is that of the rule that it is made from, and decides its place among the new rules. */
  addRule(rule: Rule): void {
    this.size += rule.heads.length + rule.elements.length + (rule.form?.operands.length ?? 0);
    if (this.rules.push(rule) > LIMITS.rules)
      throw new LimitExceeded(rule.span, "the grammar expands to", LIMITS.rules, "rules");
    if (this.size > LIMITS.ruleSize)
      throw new LimitExceeded(rule.span, "the rules expand to", LIMITS.ruleSize, "parts");
  }

  finish(): Grammar {
    const ordered = this.rules.toSorted((a, b) => (a.id === b.id ? 0 : a.id - b.id));
    const rules = ordered.map((rule, id) => ({ ...rule, id }));
    const own = this.tokens.map((): number[] => []);
    for (const { id, heads } of rules) for (const head of heads) own[head].push(id);
    const tokens = this.tokens.map((token) => ({ ...token, rules: own[token.id] }));
    return { ...this.grammar, tokens, rules, written: this.grammar.written ?? this.grammar };
  }
}
