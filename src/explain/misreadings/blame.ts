// Chooses the statement or keyword that the warning about a misreading points at, and words what the parser does.
import type { WarningCode } from "../../diagnostics/diagnostics.ts";
import { byPlace, citeLine, spellBriefly } from "../../diagnostics/places.ts";
import type { Span } from "../../diagnostics/source.ts";
import { isKeyword, listedDecision, SHIFT } from "../../lalr/automaton.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { listWords } from "../../support/wording.ts";
import { listedIn } from "../../syntax/tree.ts";
import { listLabels } from "../drawing.ts";
import type { Inquiry } from "../inquiry.ts";
import { spineOf } from "../readings.ts";
import type { KeywordInName } from "./intent.ts";
import type { Misreading } from "./search.ts";
import { boundaryOperand, operandFor } from "./statements.ts";

const MOST_LINES = 4;

export interface Blame {
  readonly code: WarningCode;
  readonly span: Span;
  readonly message: string;
  /** What the parser does, such as `The parser sees "if"`. The caller adds what then becomes of the input. */
  readonly deed: string;
}

function describePlace(place: KeywordInName["place"], name: string, many: boolean): string {
  if (place === "whole")
    return many ? `hide any ${name} that is spelled like them` : `hides any ${name} that is spelled like it`;
  return `${many ? "are" : "is"} found ${place === "start" ? "at the start of" : "inside"} ${name}`;
}

/** The lines of the rules that name a terminal, other than those of white space itself. */
function describeUses(grammar: Grammar, terminal: number): string {
  const { tokens, rules, whiteSpace } = grammar;
  const blank = tokensUnder(grammar, [whiteSpace!.skip]);
  const isUse = (element: number): boolean =>
    tokens[element].members.some((member) => tokens[member].original === terminal) ||
    (blank.has(element) && element !== whiteSpace!.skip && tokensUnder(grammar, [element]).has(terminal));
  const users = rules.filter(
    ({ heads, elements }) => !blank.has(heads[0]) && tokens[heads[0]].origin !== "padded" && elements.some(isUse),
  );
  const lines = [...new Set(users.sort(byPlace).map(({ span }) => spellBriefly(citeLine(span))))];
  if (lines.length === 0 || lines.length > MOST_LINES) return "Some rules name";
  return lines.length === 1 ? `Line ${lines[0]} names` : `Lines ${listWords(lines, "and")} name`;
}

/** The lexeme that the marked place lies in or ends. */
export function lexemeAt({ graph: { grammar } }: Inquiry, { parse }: Misreading): Token | undefined {
  return spineOf(parse)
    .map(({ token }) => grammar.tokens[token])
    .findLast(({ lexeme }) => lexeme);
}

function blameKeyword({ graph: { grammar } }: Inquiry, misreading: Misreading, keywords: readonly number[]): Blame {
  const { departure, inName } = misreading;
  const { label, span } = grammar.tokens[departure.subject];
  const subject = `the keyword${keywords.length > 1 ? "s" : ""} ${listLabels(grammar, departure.subject, keywords)}`;
  const deed = `The parser sees ${label}`;
  if (inName) {
    const message = `${subject} ${describePlace(inName.place, grammar.tokens[inName.name].label, keywords.length > 1)}`;
    return { code: "keyword-in-name", span, message, deed };
  }
  const message = `${subject} make${keywords.length > 1 ? "" : "s"} the parser reject valid input`;
  return { code: "unreadable-input", span, message, deed };
}

/** `keywords` are all the keywords that the warning covers, the misreading's own included. */
export function blame(inquiry: Inquiry, misreading: Misreading, keywords: readonly number[]): Blame {
  const { file, graph } = inquiry;
  const { grammar, states } = graph.automaton;
  const { cause, state, terminal, action } = misreading.departure;
  const subject = grammar.tokens[grammar.tokens[misreading.departure.subject].original];
  const next = grammar.tokens[terminal].label;
  const rejects = (span: Span, statement: string, deed: string): Blame => ({
    code: "unreadable-input",
    span,
    message: `${statement} makes the parser reject valid input`,
    deed,
  });
  const isUnseen = isKeyword(grammar, terminal) && listedDecision(states[state], terminal) === undefined;
  const reduces = action === SHIFT || (listedDecision(states[state], terminal) ?? SHIFT) !== SHIFT;
  const does = isUnseen ? `does not look for ${next}` : reduces ? `ends it before ${next}` : `shifts ${next}`;

  switch (cause) {
    case "sticky":
    case "subgrammar": {
      const deed = `${cause === "sticky" ? "After" : "In"} ${subject.label} the parser ${does}`;
      return rejects(operandFor(file, cause, subject).span, `${cause} {${subject.label}}`, deed);
    }
    case "distinguish lexemes": {
      const place = lexemeAt(inquiry, misreading);
      const deed = `${place ? `In ${place.label}` : "Where it skips white space,"} the parser ${does}`;
      return rejects(grammar.settings.places.get(cause)!, cause, deed);
    }
    case "distinguish keywords": {
      const deed = `The parser does not see ${next} before another character of that set`;
      return rejects(boundaryOperand(file, grammar, subject).span, cause, deed);
    }
    case "explicit white space":
    case "white space": {
      const deed =
        cause === "white space"
          ? `${next} can begin white space, so the parser shifts it at once`
          : `${describeUses(grammar, terminal)} ${next}, so here the parser does not skip it`;
      const { span } = listedIn(file, "disregard")[0];
      return rejects(span, `disregard, with an explicit use of ${next},`, deed);
    }
    default:
      return blameKeyword(inquiry, misreading, keywords);
  }
}
