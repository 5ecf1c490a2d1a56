// Proposes edits for a keyword that the parser finds inside a name, or fails to find where it should.
import { spellLine } from "../../diagnostics/places.ts";
import { textOf } from "../../diagnostics/source.ts";
import { isAccepted, type Step } from "../../interpret/run.ts";
import { isKeyword, SHIFT } from "../../lalr/automaton.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { BLANK, isWordCode } from "../../support/characters.ts";
import { codeRange, difference, hasCode, union, unionOfAll } from "../../support/code-set.ts";
import { ascending } from "../../support/collections.ts";
import { descendantsOf, operandsOf, rulesIn } from "../../syntax/tree.ts";
import type { Adviser } from "../anomalies.ts";
import { withoutEnd } from "../example.ts";
import type { Advice } from "../explanations.ts";
import type { Inquiry } from "../inquiry.ts";
import { findKeywordInName, type KeywordInName } from "../misreadings/intent.ts";
import type { Misreading } from "../misreadings/search.ts";
import { boundaryOperand, namesToken } from "../misreadings/statements.ts";
import type { Parse } from "../search/replay.ts";
import { replace } from "./edits.ts";
import { adding, curesOf, type Proposal } from "./proposals.ts";
import { adviseScanning } from "./scanning.ts";
import type { Trial } from "./trials.ts";

/**
 * `sticky` acts only just after its token has been read. Inside `letter...` that token is the repetition and not the
 * name, so both the name and the tokens read inside it are proposed.
 */
function proposeSticky({ file, graph, departures }: Inquiry, name: number): Proposal[] {
  const { grammar, states } = graph.automaton;
  const { tokens, rules } = grammar;
  const parts = tokensUnder(grammar, [name]);
  const read = departures.flatMap(({ cause, action, state, text }) => {
    if (cause !== "keyword" || action !== SHIFT || !text!.every(isWordCode)) return [];
    const inside = states[state].kernel.filter(({ rule }) => parts.has(rules[rule].heads[0]));
    return inside.slice(0, 1).map(({ rule, dot }) => tokens[rules[rule].elements[dot - 1]].label);
  });
  return [...new Set([tokens[name].label, [...new Set(read)].join(", ") || tokens[name].label])].map((operands) => ({
    hint: `[ sticky {${operands}} ] keeps keywords out of ${tokens[name].label}; white space must then come before them`,
    ...adding(file, `[ sticky {${operands}} ]`),
    causes: ["sticky"],
  }));
}

/**
 * Proposes writing a keyword as a sequence of characters. Those match whatever follows them, and do not take priority
 * over other terminals as a keyword does.
 */
function proposeCharacters({ file, graph: { grammar } }: Inquiry, keyword: number): Proposal {
  const token = grammar.tokens[keyword];
  const characters = token.text.map((code) => grammar.alphabet.spellCharacter(code)).join(", ");
  const productions = file.statements.filter(({ kind }) => kind === "production");
  const uses = descendantsOf(productions.flatMap(operandsOf)).filter((expression) => namesToken(expression, token));
  const edits = uses.map(({ span }) => replace(span, characters));
  // A value, or a mark such as ?, would go with the last character alone.
  const plain = new Set(
    rulesIn(file).flatMap(({ elements }) =>
      elements.flatMap(({ expression, value, text }) => (value || text ? [] : expression)),
    ),
  );
  const title = uses.every((use) => plain.has(use)) ? `Write ${token.label} as characters` : undefined;
  return { hint: `write ${token.label} as characters: ${characters}`, edits, title };
}

function proposeBoundary(inquiry: Inquiry, name: number, keyword: number): Proposal[] {
  const { file, graph } = inquiry;
  const { grammar } = graph;
  const { tokens, rules, alphabet } = grammar;
  const { boundary } = tokens[keyword];
  const codes = unionOfAll([...tokensUnder(grammar, [name])].map((id) => tokens[id].codes));
  const missing = alphabet.spellSet(difference(codes, union(boundary, codeRange(0, BLANK))));
  const effect = `keeps keywords from matching the start of ${tokens[name].label}`;
  const statement = `[ distinguish keywords {${missing}} ]`;
  const operand = boundary.length > 0 ? boundaryOperand(file, grammar, tokens[keyword]).span : undefined;
  const plain: Proposal = {
    hint: operand
      ? `adding ${missing} to the set on ${spellLine(operand)} ${effect}`
      : `${statement} ${effect}; white space must then come after them`,
    ...(operand
      ? {
          edits: [replace(operand, `${textOf(operand)} + ${missing}`)],
          title: `Add ${missing} to distinguish keywords`,
        }
      : adding(file, statement)),
    causes: ["distinguish keywords"],
  };
  // A keyword inside a lexeme, such as the "0x" of a number, is meant to have more letters after it.
  const inLexemes = ascending(rules.flatMap(({ lexical, elements }) => (lexical ? elements : [])))
    .filter((id) => isKeyword(grammar, id) && tokens[id].text.every((code) => hasCode(codes, code)))
    .map((id) => proposeCharacters(inquiry, id));
  const hint = [plain.hint, ...inLexemes.map((proposal) => `and ${proposal.hint}`)].join("\n");
  const title = inLexemes.every((each) => each.title)
    ? `${plain.title}, and write the keywords in lexemes as characters`
    : undefined;
  return [plain, { hint, title, edits: [plain, ...inLexemes].flatMap(({ edits }) => edits) }];
}

function describeReserving({ tokens }: Grammar, keywords: readonly number[], condition: string): string {
  const labels = keywords.map((keyword) => tokens[keyword].label).join(", ");
  return `If ${condition}, [ reserve keywords {${labels}} ] silences this warning. It does not change the parser.`;
}

/** Lists all the keywords that hide this name, so that one statement does for them. */
function describeReservedWords({ graph: { grammar }, misreadings }: Inquiry, name: number, known: readonly number[]) {
  const hiding = misreadings.filter(({ inName }) => inName?.place === "whole" && inName.name === name);
  const keywords = ascending([...known, ...hiding.map(({ departure }) => departure.subject)]);
  return describeReserving(grammar, keywords, `no ${grammar.tokens[name].label} is meant to be spelled so`);
}

function cureInName(inquiry: Inquiry, parse: Parse, keyword: number, { place, name }: KeywordInName) {
  const { grammar } = inquiry.graph;
  const codes = withoutEnd(grammar, parse.codes);
  const isRead = ({ automaton, run }: Trial): boolean => {
    let isCut = false;
    const onStep = ({ kind, terminal, after }: Step): void => {
      isCut ||= kind === "shift" && after.node!.start === parse.mark && isKeyword(automaton.grammar, terminal!);
    };
    return isAccepted(run(codes, { onStep })) && !isCut;
  };
  const proposals = place === "inside" ? proposeSticky(inquiry, name) : proposeBoundary(inquiry, name, keyword);
  return curesOf(
    inquiry.trials.choose(proposals, isRead),
    adviseScanning(inquiry.trials, grammar.tokens[name], isRead),
  );
}

export function adviseOnKeyword(inquiry: Inquiry, misreading: Misreading): Advice {
  const { grammar } = inquiry.graph;
  const { departure, parse, codes, inName } = misreading;
  const { subject } = departure;
  if (inName?.place === "whole") return { note: describeReservedWords(inquiry, inName.name, [subject]) };
  const isReserved = departure.cause === "keyword" && grammar.tokens[subject].reserved;
  const note = isReserved ? "It is listed in reserve keywords, but that does not change the parser." : undefined;
  if (inName) return { note, ...cureInName(inquiry, parse, subject, inName) };
  return {
    note,
    ...curesOf(inquiry.trials.choose([proposeCharacters(inquiry, subject)], (trial) => trial.accepts(codes))),
  };
}

export function adviseOnAnomaly(inquiry: Inquiry): Adviser {
  const { grammar } = inquiry.graph;
  return (parse, keyword, keywords) => {
    const inName = findKeywordInName(grammar, parse, keyword);
    if (inName?.place === "whole") return { note: describeReservedWords(inquiry, inName.name, keywords) };
    if (inName) return cureInName(inquiry, parse, keyword, inName);
    // Where it hides more than a name, reserving a keyword would only bring up another warning in place of this one.
    const doesMore = inquiry.misreadings.some(
      (other) => keywords.includes(other.departure.subject) && other.departure.cause === "keyword" && !other.inName,
    );
    return doesMore ? {} : { note: describeReserving(grammar, keywords, "such input is not meant to be valid") };
  };
}
