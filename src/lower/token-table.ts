import { getOrCreate } from "../support/collections.ts";
import { abbreviate } from "../support/wording.ts";
import { createMemory, spellExpression, type SpellingMemory } from "../syntax/expression-text.ts";
import type { Expression, Keyword, Name } from "../syntax/tree.ts";
import { keywordCodes } from "./characters.ts";
import { isSetOperation } from "./definitions.ts";
import type { DraftToken } from "./draft.ts";
import type { Lowering } from "./lowering.ts";
import { keywordFolding } from "./scan/keywords.ts";

/** A label is repeated wherever a state or a rule is shown. */
const LONGEST_LABEL = 200;

/** `[a | b]...` is `{a | b}?...`, and so on: two spellings of one thing must be one token. */
export function normalize(expression: Expression): Expression {
  if (expression.kind !== "choice" || expression.repeat === "once") return expression;
  const { optional, repeat, span } = expression;
  if (repeat === "alternating" && !optional) return expression;
  const operand = { ...expression, optional: false, repeat: repeat === "repeated" ? "once" : repeat } as const;
  return { kind: "repetition", operand, optional, repeated: repeat === "repeated", span };
}

/** Finds the token that an expression stands for. It makes tokens but no rules. */
export class TokenTable {
  private readonly lowering: Lowering;
  private readonly named = new Map<string, DraftToken>();
  private readonly spellings: SpellingMemory;
  private readonly unnamed = new Map<string, DraftToken>();

  constructor(lowering: Lowering) {
    this.lowering = lowering;
    // Without a tree, a name in a rule that has no procedure means nothing, and must not split a token in two.
    this.spellings = createMemory({
      keysHoldNames: lowering.vocabulary !== undefined && lowering.settings["syntax tree"],
    });
  }

  /** The token of this name, if anything has referred to it yet. */
  find(name: string): DraftToken | undefined {
    return this.named.get(name);
  }

  get names(): Iterable<string> {
    return this.named.keys();
  }

  /** The set that is spelled as this expression, which may be just a name, if anything has referred to it yet. */
  findSet(expressionKey: string): DraftToken | undefined {
    return this.unnamed.get(expressionKey) ?? this.named.get(expressionKey);
  }

  tokenOf(expression: Expression): DraftToken {
    if (expression.kind === "name") return getOrCreate(this.named, expression.text, () => this.createNamed(expression));
    if (expression.kind === "keyword") return this.keywordToken(expression);
    const key = spellExpression(normalize(expression), "key", this.spellings);
    return getOrCreate(this.unnamed, key, () => {
      const { draft, sets, alphabet } = this.lowering;
      const label = abbreviate(spellExpression(expression, "label", this.spellings), 80);
      if (!isSetOperation(expression)) return draft.addToken("nonterminal", label, expression.span);
      const codes = sets.evaluate(expression);
      const single = expression.kind === "range" && expression.first.code === expression.last.code;
      const name = single ? alphabet.spellCharacter(expression.first.code) : "";
      return draft.addToken("set", label, expression.span, { codes, name, expressionKey: key });
    });
  }

  private keywordToken(keyword: Keyword): DraftToken {
    const { draft, alphabet, settings, vocabulary, reporter } = this.lowering;
    const written = keywordCodes(keyword, alphabet, reporter);
    const folded = written.map((vocabulary ? keywordFolding(settings) : alphabet).fold);
    const text = vocabulary ? written : folded;
    const name = alphabet.spellKeyword(text);
    return getOrCreate(this.unnamed, `"${folded.join()}"`, () =>
      draft.addToken("keyword", spellExpression(keyword, "label"), keyword.span, { text, name }),
    );
  }

  private createNamed({ text, span, isInstance }: Name): DraftToken {
    const { draft, definitions, sets, vocabulary } = this.lowering;
    const definition = definitions.byName.get(text);
    const label = abbreviate(text, LONGEST_LABEL);
    const fields = { name: text, aliases: isInstance ? [] : [text] };
    const scanned = vocabulary?.scanned.get(text);
    if (scanned) return draft.addToken("scanned", label, scanned.span, fields);
    if (!definition) return draft.addToken("undefined", label, span, fields);
    const target = definitions.targets.get(text);
    if (!target) {
      const expressionKey = spellExpression(definition.expression, "key", this.spellings);
      return draft.addToken("set", label, definition.name.span, { ...fields, codes: sets.named(text), expressionKey });
    }
    const token = this.tokenOf(target);
    if (token.aliases.push(text) === 1) Object.assign(token, { name: text, label, span: definition.name.span });
    return token;
  }
}
