// The grammar while the passes work on it. Tokens refer to each other directly, and get their numbers last.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import type { Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { NO_CODES, type CodeSet } from "../support/code-set.ts";
import type { Code, Expression, Procedure } from "../syntax/tree.ts";
import type { Argument, Label, Precedence, TokenKind, TokenOrigin } from "./grammar.ts";

export interface DraftToken {
  kind: TokenKind;
  origin: TokenOrigin;
  name: string;
  label: string;
  aliases: string[];
  span: Span;
  declaredType?: Code;
  /** Of a template's instance: that type, with the token of each argument in the place of its parameter. */
  typeParts?: readonly (string | DraftToken)[];
  codes: CodeSet;
  /** Of a set: the same for expressions that are written alike. A named set has that of its definition. */
  expressionKey?: string;
  text: readonly number[];
  boundary: CodeSet;
  members: DraftToken[];
  rules: DraftRule[];
  original?: DraftToken;
  /** Of a set that is exactly one class: that class, which takes its place. */
  mergedInto?: DraftToken;
  /** A rule or a `disregard` names it, and not only an attribute. */
  used: boolean;
  precedence?: Precedence;
  sticky: boolean;
  lexeme: boolean;
  spaced: boolean;
  subgrammar: boolean;
  reserved: boolean;
  hidden: boolean;
}

export interface DraftAction {
  readonly procedure: Procedure;
  readonly arguments: readonly Argument[];
  readonly host: DraftRule;
  readonly skipped: number;
}

export interface DraftRule {
  heads: DraftToken[];
  elements: DraftToken[];
  action?: DraftAction;
  labels?: readonly (Label | undefined)[];
  lexical: boolean;
  /** The operand of its `precedence( )`, and then the level of that. */
  mark?: Expression;
  precedence?: Precedence;
  readonly span: Span;
}

export class Draft {
  readonly tokens: DraftToken[] = [];
  readonly rules: DraftRule[] = [];
  private size = 0;

  addToken(kind: TokenKind, label: string, span: Span, fields: Partial<DraftToken> = {}): DraftToken {
    const token: DraftToken = {
      kind,
      origin: "written",
      name: "",
      label,
      aliases: [],
      span,
      declaredType: undefined,
      typeParts: undefined,
      codes: NO_CODES,
      expressionKey: undefined,
      text: [],
      boundary: NO_CODES,
      members: [],
      rules: [],
      original: undefined,
      mergedInto: undefined,
      used: false,
      precedence: undefined,
      sticky: false,
      lexeme: false,
      spaced: false,
      subgrammar: false,
      reserved: false,
      hidden: false,
    };
    if (this.tokens.push(Object.assign(token, fields)) > LIMITS.tokens) {
      throw new LimitExceeded(span, "the grammar expands to", LIMITS.tokens, "tokens");
    }
    return token;
  }

  /** A token that stands in for `original`, and so has its name and attributes. */
  addVariant(kind: TokenKind, original: DraftToken, fields: Partial<DraftToken>): DraftToken {
    const { label, span, name, precedence, sticky, hidden, codes } = original;
    return this.addToken(kind, label, span, {
      name,
      precedence,
      sticky,
      hidden,
      codes,
      original,
      used: true,
      ...fields,
    });
  }

  addRule(heads: DraftToken[], elements: DraftToken[], span: Span): DraftRule {
    return this.register({ heads, elements, action: undefined, lexical: false, span });
  }

  grow(parts: number, span: Span): void {
    this.size += parts;
    if (this.size > LIMITS.ruleSize) throw new LimitExceeded(span, "the rules expand to", LIMITS.ruleSize, "parts");
  }

  /** Rules are numbered in the order in which they are registered. */
  register(rule: DraftRule): DraftRule {
    if (this.rules.push(rule) > LIMITS.rules) {
      throw new LimitExceeded(rule.span, "the grammar expands to", LIMITS.rules, "rules");
    }
    this.grow(rule.heads.length + rule.elements.length, rule.span);
    for (const head of rule.heads) {
      head.kind = "nonterminal";
      head.rules.push(rule);
    }
    for (const element of rule.elements) element.used = true;
    return rule;
  }
}
