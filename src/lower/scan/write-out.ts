// Writes each rule out with and without its optional parts, and with each branch of its choices, so that the parser need
// decide nothing about those before the rule's end.
//
// Many such parts would give exponentially many forms. So a rule is cut where it has had enough of them, and the rest
// becomes a tail: a token that is never empty, and that is reduced only when the whole rule is. That decides nothing
// early either. A tail hands the values in it to the rule that it ends.
import { getOrCreate, range } from "../../support/collections.ts";
import { abbreviate } from "../../support/wording.ts";
import { isVoid, type Argument, type Grammar, type Precedence, type Rule } from "../grammar.ts";
import { findReadTokens } from "../values.ts";
import { storageKey } from "./c-types.ts";
import { Rewriting } from "./rewriting.ts";
import type { Operand } from "./scanning.ts";
import { asItself, combinations, findWays, labelsOf, lastPrecedence, type Way } from "./ways.ts";

/** How many forms one piece of a rule gets before it is cut. */
const MOST_FORMS = 16;
/** An immediate action finds its arguments on the stack, so there is no cut before it. Further parts stay tokens. */
const MOST_BEFORE_ACTION = 256;

type Binding = Pick<Argument, "kind" | "element">;

/** The elements of a rule from `from` on, as the rules of `heads`. */
interface Piece {
  readonly rule: Rule;
  readonly heads: readonly number[];
  readonly from: number;
  /** The level that the rule has from its elements before those. */
  readonly inherited?: Precedence;
}

/** `ways` are those of the elements from `from` on, and slot `base` is to be slot 0. */
function operandOf({ kind, element }: Binding, ways: readonly Way[], from: number, base = 0): Operand {
  const { elements, value } = ways[element - from];
  const slot = ways.slice(0, element - from).reduce((sum, way) => sum + way.elements.length, -base);
  if (kind === "text") return { kind, from: slot, to: slot + elements.length };
  return typeof value === "number" ? { kind, slot: slot + value } : { kind: "constant", value };
}

class WritingOut {
  readonly rewriting: Rewriting;
  private readonly grammar: Grammar;
  private readonly readTokens: ReadonlySet<number>;
  private readonly ways: readonly (readonly Way[])[];
  private readonly pieces: Piece[] = [];
  private readonly tails = new Map<string, number>();
  private readonly actions = new Map<string, number>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.rewriting = new Rewriting(grammar);
    this.readTokens = findReadTokens(grammar);
    this.ways = findWays(grammar, this.readTokens, this.rewriting, (rule, head) =>
      this.pieces.push({ rule, heads: [head], from: 0 }),
    );
    for (const rule of grammar.rules)
      if (!this.takesArguments(rule.heads[0])) this.pieces.push({ rule, heads: rule.heads, from: 0 });
    for (const piece of this.pieces) this.add(piece);
  }

  /** Whether the token is an immediate action that is given values from the rule around it. */
  private takesArguments(id: number): boolean {
    const { origin, rules } = this.grammar.tokens[id];
    return origin === "immediate action" && this.grammar.rules[rules[0]].action!.arguments.length > 0;
  }

  /** What reducing the rule needs of its elements. */
  private bindingsOf({ heads, elements, action, implicitValue }: Rule): readonly Binding[] {
    const { tokens } = this.grammar;
    const valueOf = (element: number): Binding => ({ kind: "value", element });
    if (action) return action.arguments;
    if (implicitValue === "append" || implicitValue === "new list") {
      const list = implicitValue === "append" ? [valueOf(0)] : [];
      return isVoid(tokens[elements.at(-1)!].type) ? list : [...list, valueOf(elements.length - 1)];
    }
    // The value of a start token lies after its marker.
    if (tokens[heads[0]].origin === "start")
      return tokens[elements[0]].kind === "marker" && !tokens[heads[0]].subgrammar ? [valueOf(1)] : [];
    return !implicitValue && elements.length > 0 && heads.some((head) => this.readTokens.has(head)) ? [valueOf(0)] : [];
  }

  /** The ways of each element of the piece, up to its cut. */
  private partsOf({ rule: { elements }, from }: Piece): (readonly Way[])[] {
    const lastAction = elements.findLastIndex((id) => this.takesArguments(id));
    const parts: (readonly Way[])[] = [];
    for (let index = from, forms = 1; index < elements.length; index++) {
      let ways = this.ways[elements[index]];
      const multiplies = forms > 1 && ways.length > 1;
      if (multiplies && index > lastAction && forms * ways.length > MOST_FORMS) break;
      if (multiplies && forms * ways.length > MOST_BEFORE_ACTION) ways = asItself(this.grammar.tokens[elements[index]]);
      forms *= ways.length;
      parts.push(ways);
    }
    return parts;
  }

  private add(piece: Piece): void {
    const { rule, heads, from, inherited } = piece;
    const parts = this.partsOf(piece);
    const cut = from + parts.length;
    const bindings = this.bindingsOf(rule).filter(({ element }) => element >= from);
    const absent = rule.elements.slice(cut).map((id) => this.ways[id].find(({ elements }) => elements.length === 0));
    for (const ways of combinations(parts)) {
      const elements = ways.flatMap((way, index) =>
        this.takesArguments(rule.elements[from + index])
          ? this.placeAction(rule.elements[from + index], ways.slice(0, index))
          : way.elements,
      );
      const precedence = rule.isMarked ? rule.precedence : (lastPrecedence(ways) ?? inherited);
      const addForm = (own: readonly number[], operands: readonly Operand[]): void => {
        const effect = from === 0 ? {} : { action: undefined, implicitValue: undefined };
        const [only] = operands;
        const isInPlace =
          from === 0 && !rule.action && !rule.implicitValue && only?.kind === "value" && only.slot === 0;
        const form = { rule: rule.id, operands: isInPlace ? [] : operands, labels: labelsOf(rule, ways, from) };
        this.rewriting.addRule({ ...rule, ...effect, heads, elements: own, precedence, form, labels: undefined });
      };
      if (absent.every((way) => way !== undefined) && (from === 0 || elements.length > 0)) {
        const all = [...ways, ...absent];
        addForm(
          elements,
          bindings.map((binding) => operandOf(binding, all, from)),
        );
      }
      if (absent.length === 0) continue;
      const own = bindings.filter(({ element }) => element < cut).map((binding) => operandOf(binding, ways, from));
      const carried = range(bindings.length - own.length).map((index): Operand => ({ kind: "carried", index }));
      addForm([...elements, this.tailOf(rule, cut, precedence)], [...own, ...carried]);
    }
  }

  /** A tail is the first of a rule's pieces to be reduced, so it must have the rule's level. */
  private tailOf(rule: Rule, from: number, inherited: Precedence | undefined): number {
    return getOrCreate(this.tails, `${rule.id} ${from} ${inherited?.level}`, () => {
      const labels = rule.elements.slice(from, from + 20).map((id) => this.grammar.tokens[id].label);
      const plain = { name: "", precedence: undefined, lexeme: false, spaced: false, subgrammar: false };
      const label = abbreviate(labels.join(", "), 80);
      const original = this.rewriting.tokens.length;
      const tail = this.rewriting.addVariant(rule.heads[0], { ...plain, origin: "tail", label, original });
      this.pieces.push({ rule, heads: [tail], from, inherited });
      return tail;
    });
  }

  /** An immediate action is one token for all the forms that put its arguments in the same slots, stored alike. */
  private placeAction(id: number, before: readonly Way[]): number {
    const rule = this.grammar.rules[this.grammar.tokens[id].rules[0]];
    const below = before.flatMap(({ elements }) => elements);
    const operands = rule.action!.arguments.map((argument) => operandOf(argument, before, 0, below.length));
    const storage = operands.map(
      (operand) => operand.kind === "value" && storageKey(this.grammar, this.rewriting.tokens, below.at(operand.slot)!),
    );
    return getOrCreate(this.actions, `${id} ${JSON.stringify([operands, storage])}`, () => {
      const head = this.rewriting.addVariant(id);
      this.rewriting.addRule({ ...rule, heads: [head], form: { rule: rule.id, operands } });
      return head;
    });
  }
}

export function writeOut(grammar: Grammar): Grammar {
  return new WritingOut(grammar).rewriting.finish();
}
