// From the rules of a scanned token, or of white space, to an automaton. Each use of a name gets its own copy of that
// name's rules, and a group of recursive names becomes a loop.
import { LimitExceeded } from "../../diagnostics/diagnostics.ts";
import type { Span } from "../../diagnostics/source.ts";
import { LIMITS } from "../../limits.ts";
import { LAST_CODE_POINT } from "../../scanner/alphabet.ts";
import { Nfa } from "../../scanner/nfa.ts";
import { codeRange, hasCode, intersection, type CodeSet } from "../../support/code-set.ts";
import { getOrCreate } from "../../support/collections.ts";
import { didYouMean } from "../../support/wording.ts";
import { expressionsOf, type Choice, type Expression, type Name, type WrittenRule } from "../../syntax/tree.ts";
import { keywordCodes } from "../characters.ts";
import { isSetOperation, namesIn } from "../definitions.ts";
import type { ScanLowering } from "../lowering.ts";
import { normalize } from "../token-table.ts";
import type { RecursiveGroup } from "./recursion.ts";
import { factorTurns, type LoopRule } from "./turns.ts";
import type { OwnRule } from "./vocabulary.ts";

/** One copy of a recursive group. Each member has a node: where it ends if the group is left recursive, or else begins. */
interface Loop {
  readonly id: number;
  readonly group: RecursiveGroup;
  readonly nodes: ReadonlyMap<string, number>;
}

/** An expression that is still to be put between two nodes. */
interface Task {
  readonly expression: Expression;
  readonly from: number;
  readonly to: number;
  readonly loop?: Loop;
}

export class PatternBuilder {
  readonly nfa = new Nfa();
  private readonly lowering: ScanLowering;
  private readonly span: Span;
  /** Only these may have procedures and parameters. */
  private readonly ownRules = new Set<WrittenRule>();
  private readonly sets = new Map<Expression, CodeSet>();
  private readonly loopRules = new Map<string, readonly LoopRule[]>();
  private readonly tasks: Task[] = [];
  private loops = 0;
  private size = 0;

  constructor(lowering: ScanLowering, span: Span) {
    this.lowering = lowering;
    this.span = span;
  }

  /** `numberOf` gives what the automaton accepts with for each rule. */
  addRules(rules: readonly OwnRule[], numberOf: (index: number) => number): void {
    const { nfa } = this;
    const { groups } = this.lowering.vocabulary.recursion;
    const firstTurn = this.loops++;
    for (const { rule } of rules) this.ownRules.add(rule);
    rules.forEach(({ rule, owner }, index) => {
      const end = nfa.addNode(numberOf(index));
      const group = groups.get(owner ?? "");
      // The rule is the last turn of a left-recursive token, and the first of a right-recursive one.
      if (group?.side === "left") nfa.addLink(this.addLeftLoop(group, 0).ends.get(rule)!, { to: end });
      else {
        const inLoop = group && this.loopRulesOf(owner!, group).find(({ sources }) => sources.includes(rule))?.rule;
        this.addSequence(rule, this.enter(0, expressionsOf([inLoop ?? rule]), group && { id: firstTurn, group }), end);
      }
    });
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) {
      this.grow(1);
      this.add({ ...task, expression: normalize(task.expression) });
    }
  }

  private grow(parts: number): void {
    if ((this.size += parts) + this.nfa.nodes.length > LIMITS.patternSize)
      throw new LimitExceeded(this.span, "with its names written out, this pattern has", LIMITS.patternSize, "parts");
  }

  /** A new node after `from`. The link to it is a turn of a right-recursive loop, if what follows goes round that. */
  private enter(from: number, following: readonly Expression[], loop?: Pick<Loop, "id" | "group">): number {
    const isTurn = loop?.group.side === "right" && this.usesGroup(following, loop.group);
    const to = this.nfa.addNode();
    this.nfa.addLink(from, { to, turnOf: isTurn ? loop.id : undefined });
    return to;
  }

  private usesGroup(expressions: readonly Expression[], { members }: RecursiveGroup): boolean {
    return namesIn(expressions).some((name) => members.has(this.lowering.vocabulary.meaningOf(name)));
  }

  private checkRule(rule: WrittenRule): void {
    const { elements, procedure, precedence } = rule;
    const bound = elements.flatMap(({ value, text }) => value ?? text ?? []).at(0);
    const misplaced = this.ownRules.has(rule) ? undefined : (procedure ?? bound);
    if (misplaced) this.refuseCode(misplaced.span);
    if (precedence) this.refuse(precedence.span, "a pattern has no conflicts, so its rules take no precedence");
  }

  private addSequence(rule: WrittenRule, from: number, to: number, loop?: Loop): void {
    const { elements } = rule;
    this.checkRule(rule);
    if (elements.length === 0) this.nfa.addLink(from, { to });
    elements.reduce((node, { expression }, index) => {
      const next = index === elements.length - 1 ? to : this.nfa.addNode();
      this.tasks.push({ expression, from: node, to: next, loop });
      return next;
    }, from);
  }

  private addAlternatives(rules: readonly WrittenRule[], from: number, to: number, loop?: Loop): void {
    for (const rule of rules) {
      const following = loop ? expressionsOf([rule]) : [];
      this.addSequence(rule, this.enter(from, following, loop), to, loop);
    }
  }

  private add({ expression, from, to, loop }: Task): void {
    const { nfa } = this;
    const { alphabet, reporter } = this.lowering;
    const isOptional = (expression.kind === "repetition" || expression.kind === "choice") && expression.optional;
    const put = (part: Expression, start: number, end: number): unknown =>
      this.tasks.push({ expression: part, from: start, to: end, loop });
    if (isSetOperation(expression)) return nfa.addEdge(from, this.charactersOf(expression), to);
    switch (expression.kind) {
      case "name":
        return this.addName(expression, from, to, loop);
      case "keyword": {
        const word = keywordCodes(expression, alphabet, reporter).map((code) => alphabet.bothCases(codeRange(code)));
        return nfa.addKeyword(from, word, to);
      }
      case "not before":
        return nfa.addLink(from, { to, notBefore: this.charactersOf(expression.operand) });
      case "choice":
        if (expression.repeat === "alternating") return this.addAlternation(expression, from, to);
        if (isOptional) nfa.addLink(from, { to });
        return this.addAlternatives(expression.rules, from, to, loop);
      case "repetition":
      case "separated": {
        if (expression.kind === "repetition" && !expression.repeated) {
          const fork = this.enter(from, []);
          nfa.addLink(fork, { to });
          if (!this.repeats(expression.operand))
            return void put(expression.operand, this.enter(fork, [expression.operand], loop), to);
          // An optional repetition may take no turn at all, so even its first ends at a keyword.
          const first = nfa.addNode();
          nfa.addLink(fork, { to: first, turnOf: this.loops++ });
          return void put(expression.operand, first, to);
        }
        const [body, between, turn] = [nfa.addNode(), nfa.addNode(), nfa.addNode()];
        nfa.addLink(from, { to: isOptional ? between : body });
        put(expression.operand, body, between);
        nfa.addLink(between, { to: turn, turnOf: this.loops++ });
        nfa.addLink(between, { to });
        return expression.kind === "separated"
          ? void put(expression.mark, turn, body)
          : nfa.addLink(turn, { to: body });
      }
      case "times":
        for (let count = 0, node = from; count <= expression.most; count++) {
          if (count >= expression.least) nfa.addLink(node, { to });
          if (count < expression.most) put(expression.operand, node, (node = nfa.addNode()));
        }
        return;
      default:
        return this.refuseCode(expression.span);
    }
  }

  /** Whether the expression is a repetition, or a name for one. */
  private repeats(expression: Expression): boolean {
    const { vocabulary } = this.lowering;
    let part = expression;
    while (part.kind === "name") {
      if (vocabulary.recursion.groups.has(vocabulary.meaningOf(part.text))) return true;
      const [rule, ...others] = vocabulary.rulesOf(part.text);
      if (others.length > 0 || rule?.elements.length !== 1) return false;
      part = rule.elements[0].expression;
    }
    return (
      part.kind === "separated" ||
      (part.kind === "repetition" && part.repeated) ||
      (part.kind === "choice" && part.repeat !== "once")
    );
  }

  private addAlternation({ rules }: Choice, from: number, to: number): void {
    const { nfa } = this;
    const turnOf = this.loops++;
    const starts = rules.map(() => this.enter(from, []));
    this.grow(rules.length ** 2);
    rules.forEach((rule, index) => {
      const end = nfa.addNode();
      this.addSequence(rule, starts[index], end);
      for (const other of starts) if (other !== starts[index]) nfa.addLink(end, { to: other, turnOf });
      nfa.addLink(end, { to });
    });
  }

  private addName(use: Name, from: number, to: number, loop?: Loop): void {
    const { nfa } = this;
    const { vocabulary, definitions, reporter } = this.lowering;
    if (definitions.sets.has(use.text)) return nfa.addEdge(from, this.charactersOf(use), to);
    const name = vocabulary.meaningOf(use.text);
    const node = loop?.nodes.get(name);
    if (loop && node !== undefined) {
      if (loop.group.side === "right") return nfa.addLink(from, { to: node });
      return nfa.addLink(node, { to, turnOf: loop.id });
    }
    const rules = vocabulary.rulesOf(name);
    if (rules.length === 0) {
      const hint = (): string | undefined => didYouMean(name, vocabulary.names);
      reporter.warning("undefined-name", use.span, `"${name}" is not defined, so no input matches it`, { hint });
    }
    const group = vocabulary.recursion.groups.get(name);
    if (!group) this.addAlternatives(rules, from, to);
    else if (group.side === "left") nfa.addLink(this.addLeftLoop(group, from).nodes.get(name)!, { to });
    else {
      const inner = this.createLoop(group);
      nfa.addLink(from, { to: inner.nodes.get(name)! });
      for (const [member, start] of inner.nodes)
        this.addAlternatives(
          this.loopRulesOf(member, group).map(({ rule }) => rule),
          start,
          to,
          inner,
        );
    }
  }

  private loopRulesOf(name: string, group: RecursiveGroup): readonly LoopRule[] {
    return getOrCreate(this.loopRules, name, () => {
      const rules = this.lowering.vocabulary.rulesOf(name);
      for (const rule of rules) this.checkRule(rule);
      return factorTurns(rules, (rule) => this.usesGroup(expressionsOf([rule]), group));
    });
  }

  private createLoop(group: RecursiveGroup): Loop {
    return { id: this.loops++, group, nodes: new Map([...group.members].map((name) => [name, this.nfa.addNode()])) };
  }

  /** Also gives the node at which each rule ends. */
  private addLeftLoop(group: RecursiveGroup, from: number): Loop & { readonly ends: ReadonlyMap<WrittenRule, number> } {
    const loop = this.createLoop(group);
    const ends = new Map<WrittenRule, number>();
    for (const [member, node] of loop.nodes) {
      for (const rule of this.lowering.vocabulary.rulesOf(member)) {
        ends.set(rule, this.nfa.addNode());
        this.addSequence(rule, from, ends.get(rule)!, loop);
        this.nfa.addLink(ends.get(rule)!, { to: node });
      }
    }
    return { ...loop, ends };
  }

  private charactersOf(expression: Expression): CodeSet {
    return getOrCreate(this.sets, expression, () => {
      const codes = this.lowering.sets.evaluate(expression);
      if (hasCode(codes, -1)) {
        const hint = "leave it out: a token ends at the end of the text in any case";
        this.refuse(expression.span, "a pattern cannot match the end of the text", hint);
      }
      return intersection(codes, codeRange(0, LAST_CODE_POINT));
    });
  }

  private refuseCode(span: Span): void {
    const hint = "work on the text in a procedure of the token's own rule, or list the token in lexeme and not in scan";
    this.refuse(span, "inside a pattern there can be no procedure, action or parameter", hint);
  }

  private refuse(span: Span, message: string, hint?: string): void {
    this.lowering.reporter.error("invalid-pattern", span, message, { hint });
  }
}
