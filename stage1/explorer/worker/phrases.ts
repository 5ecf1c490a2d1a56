// Tokens, rules and states as text with links.
import type { Span } from "../../../src/diagnostics/source.ts";
import type { Grammar, Token } from "../../../src/lower/grammar.ts";
import { placeOf, type Link, type Phrase, type Place, type Style } from "../protocol.ts";

/** Elements shown on either side of the dot. Each state shows its rules, so all of a long one would be quadratic. */
const REACH = 40;

export function tokenStyle({ kind, label }: Token): Style {
  return kind === "keyword"
    ? "keyword"
    : ["nonterminal", "scanned"].includes(kind) && !/^['"]/.test(label)
      ? "name"
      : "character";
}

/** A setting may name a token from a configuration file. */
export function placeIn({ source }: Grammar, span: Span): Place {
  return span.source === source || span.source.includedAt ? placeOf(span) : { start: 0, end: 0 };
}

export function tokenLink(grammar: Grammar, id: number, text = grammar.tokens[id].label): Link {
  const token = grammar.tokens[id];
  return { text, table: "tokens", row: id, style: tokenStyle(token), place: placeIn(grammar, token.span) };
}

export function ruleLink(grammar: Grammar, id: number, text = `rule ${id}`): Link {
  return { text, table: "rules", row: id, place: placeIn(grammar, grammar.rules[id].span) };
}

export function stateLink(id: number, text = `state ${id}`): Link {
  return { text, table: "states", row: id };
}

export function listed(parts: Phrase): Phrase {
  return parts.flatMap((part, index) => (index > 0 ? [", ", part] : [part]));
}

export function tokenList(grammar: Grammar, tokens: readonly number[]): Phrase {
  return listed(tokens.map((id) => tokenLink(grammar, id)));
}

export function rulePhrase(grammar: Grammar, id: number, dot?: number): Phrase {
  const { heads, elements } = grammar.rules[id];
  const left = [...tokenList(grammar, heads), " → "];
  // As in `spellRule`, % tells a bare token from the same with white space after it.
  const bare = grammar.tokens[heads[0]].origin === "padded" ? elements[0] : undefined;
  const stretch = (from: number, to: number): Phrase =>
    listed(
      elements.slice(from, to).map((id) => tokenLink(grammar, id, grammar.tokens[id].label + (id === bare ? "%" : ""))),
    );
  if (dot === undefined) return [...left, ...(elements.length > 0 ? stretch(0, elements.length) : ["(nothing)"])];
  return [
    ...left,
    dot > REACH ? "… " : "",
    ...stretch(Math.max(0, dot - REACH), dot),
    `${dot > 0 ? " " : ""}•${dot < elements.length ? " " : ""}`,
    ...stretch(dot, dot + REACH),
    dot + REACH < elements.length ? " …" : "",
  ];
}
