// Every parser with keywords and names leaves sentences of its rules unread, and its author wants that: "ab" is not two
// names, and a comment ends at its first closing mark. This tells those from the ones that nobody would expect.
import type { ParseNode } from "../../interpret/stack.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { BLANK, isWordCode, isWordCodeOrWide } from "../../support/characters.ts";
import { countCodes, hasCode } from "../../support/code-set.ts";
import { range } from "../../support/collections.ts";
import type { Budget } from "../search/budget.ts";
import type { Parse } from "../search/replay.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { separatorsOf } from "../search/words.ts";
import { stepsAtMark, type Witness } from "./witness.ts";

/** A keyword that the parser sees in the text of a name, or of a number or any other word. */
export interface KeywordInName {
  readonly place: "whole" | "start" | "inside";
  readonly name: number;
}

/** The nodes of the derivation that hold all of some text, from the inside out. */
function nodesAround(parse: Parse, start: number, end: number): ParseNode[] {
  return parse.nodes.filter((node) => node.start <= start && end <= node.end);
}

/** The set or terminal by which the rules read the character at an offset. */
function elementAt({ tokens, rules }: Grammar, parse: Parse, offset: number): Token {
  const nodes = nodesAround(parse, offset, offset + 1);
  const index = nodes.findIndex(({ rule, token }) => rule !== undefined && tokens[token].origin !== "padded");
  const { rule, children } = nodes[index];
  return tokens[rules[rule!].elements[children.indexOf(nodes[index - 1])]];
}

/** A set for the inside of a comment or a string: it has letters, and much punctuation too. */
function isFreeText({ codes }: Token): boolean {
  const has = (character: string): boolean => hasCode(codes, character.charCodeAt(0));
  return has("a") && [..."!%&()+,:;<=>?"].filter(has).length > 6;
}

/**
 * Whether a keyword ends the comment or string at the mark, or is an escape in it. It does if the enclosing lexeme or
 * white space uses it. Otherwise, unless the mark is in white space, it does if it is the last element of an enclosing
 * rule, or starts with punctuation.
 */
function isDelimiter(grammar: Grammar, parse: Parse, keyword: number): boolean {
  const { tokens, rules, whiteSpace } = grammar;
  const around = nodesAround(parse, parse.mark, parse.mark + 1);
  const unit = around.findLast(({ token }) => tokens[token].lexeme || token === whiteSpace?.token);
  if (unit && tokensUnder(grammar, [unit.token]).has(keyword)) return true;
  if (unit && unit.token === whiteSpace?.token) return false;
  const host = around.find(
    ({ rule, children }) => rule !== undefined && tokens[children.at(-1)!.token].original === keyword,
  );
  const closes = host !== undefined && rules[host.rule!].elements.length > 1;
  return closes || !isWordCode(tokens[keyword].text[0]);
}

/** If the keyword that the parser sees at the mark is, by the rules, part of a name: which name, and where in it. */
export function findKeywordInName(grammar: Grammar, parse: Parse, keyword: number): KeywordInName | undefined {
  const { tokens, whiteSpace } = grammar;
  const { text } = tokens[keyword];
  const [start, end] = [parse.mark, parse.mark + text.length];
  const elements = range(text.length).map((index) => elementAt(grammar, parse, start + index));
  const around = nodesAround(parse, start, end).filter(({ token }) => tokens[token].origin !== "padded");
  const isSpelledOut = elements.every(({ codes }) => countCodes(codes) <= 2);
  const isOtherToken = (node: ParseNode): boolean =>
    node.start < end &&
    start < node.end &&
    (tokens[node.token].kind === "keyword" || (tokens[node.token].lexeme && node.start > start));
  if (!text.every(isWordCode) || isSpelledOut || parse.nodes.some(isOtherToken)) return undefined;
  if (around.some(({ token }) => token === whiteSpace?.token)) return undefined;
  if (elements.some(isFreeText) && isDelimiter(grammar, parse, keyword)) return undefined;

  const isLetter = (code: number): boolean => isWordCodeOrWide(code) || hasCode(elements.at(-1)!.codes, code);
  const isWord = (node: ParseNode): boolean => parse.codes.slice(node.start, node.end).every(isLetter);
  const named = around.filter((node) => tokens[node.token].aliases.length > 0 && node.rule !== undefined);
  const inner =
    around.find(({ token }) => tokens[token].lexeme) ??
    [...named, ...around].find((node) => isWord(node) && node.token !== grammar.grammarToken);
  if (!inner) return undefined;
  // Of a left-recursive name, only the last node has the whole text.
  const name = around.findLast((node) => node.token === inner.token && node.start === inner.start)!;
  return { place: name.start < start ? "inside" : name.end > end ? "start" : "whole", name: name.token };
}

/** The tokens that the parser reads across the marked place, and the derivation does not. */
function tokensAcrossMark(graph: StateGraph, { parse, codes, run }: Witness, budget: Budget): ParseNode[] {
  const { mark } = parse;
  const derived = new Set(nodesAround(parse, mark - 1, mark + 1).map(({ token, start }) => `${token} ${start}`));
  const found: ParseNode[] = [];
  // A token that could end at the error may need a lookahead to be reduced, which white space gives it.
  const [separator = []] = separatorsOf(graph);
  const end = run.errors[0].offset;
  graph.run([...codes.slice(0, end), ...separator], budget, {
    onStep({ after: { node } }) {
      if (node && node.start < mark && mark < Math.min(node.end, end) && !derived.has(`${node.token} ${node.start}`))
        found.push(node);
    },
  });
  return found;
}

/** Whether the rules have two tokens meet at this offset, and the parser reads on once white space parts them. */
function isSeparable(graph: StateGraph, witness: Witness, offset: number, budget: Budget): boolean {
  const { tokens } = graph.grammar;
  const { codes, followed, run } = witness;
  if (nodesAround(witness.parse, offset - 1, offset + 1).some(({ token }) => tokens[token].lexeme)) return false;
  const next = offset < codes.length ? elementAt(graph.grammar, witness.parse, offset) : undefined;
  // In a string, a blank would be part of the text.
  if (next && isFreeText(next) && hasCode(next.codes, BLANK)) return false;
  return separatorsOf(graph).some((separator) => {
    const [error] = graph.run(codes.toSpliced(offset, 0, ...separator), budget).errors;
    return (
      !error || (error.offset >= followed + separator.length && error.offset > run.errors[0].offset + separator.length)
    );
  });
}

/**
 * Whether the sentence is lost only because two tokens touch: the parser takes the longest match, as any scanner would,
 * and white space between them would have helped.
 */
function runsTogether(graph: StateGraph, witness: Witness, budget: Budget): boolean {
  const { tokens, whiteSpace } = graph.grammar;
  const { departure, parse, codes } = witness;
  const { mark } = parse;
  const { length } = tokens[departure.subject].text;
  const separableAt = (offset: number): boolean => isSeparable(graph, witness, offset, budget);
  // A place where the rules skip white space counts without a test: if a blank fails there, another departure is to
  // blame.
  const partsAt = (offset: number): boolean =>
    parse.nodes.some(({ token, start }) => token === whiteSpace?.skip && start === offset) || separableAt(offset);
  if (departure.cause === "distinguish keywords") return partsAt(mark + length);
  if (departure.cause === "keyword") return range(length - 1).some((index) => partsAt(mark + index + 1));

  const longer = tokensAcrossMark(graph, witness, budget);
  // A comment that runs to the end of its line cannot be parted from anything, and is not meant to be.
  if (longer.some(({ token, start }) => token === whiteSpace?.token && codes[start] > BLANK)) return true;
  const isToken = ({ token }: ParseNode): boolean =>
    tokens[token].lexeme || tokens[token].sticky || tokens[token].subgrammar;
  // Nobody writes a word right after a number or another word, even where a scanner would back up to read it.
  const endsWord = isWordCode(codes[mark - 1]) && parse.nodes.some((node) => node.end === mark && isToken(node));
  return (longer.some(isToken) || (endsWord && isWordCode(codes[mark]))) && separableAt(mark);
}

/** Whether it is only to be expected that the parser does not read this sentence as the rules derive it. */
export function isIntended(
  graph: StateGraph,
  witness: Witness,
  inName: KeywordInName | undefined,
  budget: Budget,
): boolean {
  const { grammar } = graph;
  const { departure, parse, run } = witness;
  const isRejected = run.errors.length > 0;
  // A name that is cut in two does harm even if the pieces make sense.
  if (inName) return inName.place === "whole" && (grammar.tokens[departure.subject].reserved || !isRejected);
  if (!isRejected) return true;
  // The keyword may also be the longer of two openers, as "--[[" is beside "--".
  const isText = (index: number): boolean => isFreeText(elementAt(grammar, parse, parse.mark + index));
  if (departure.cause !== "keyword" || !range(grammar.tokens[departure.subject].text.length).some(isText))
    return runsTogether(graph, witness, budget);
  const { kind, terminal } = stepsAtMark(witness).at(-1)!;
  return kind === "shift" && terminal === departure.subject && isDelimiter(grammar, parse, terminal);
}
