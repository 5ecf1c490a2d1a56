// White space that takes in a terminal, as a run of blanks may take in a line end that a rule needs. That a comment hides
// the terminals inside it, or starts as one does, is what comments are for.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { skipsSpace, transition } from "../../lalr/automaton.ts";
import { codesOfTerminal, textOfCodes } from "../../lower/shortest.ts";
import { END_CLASS } from "../../scanner/dfa.ts";
import { patternOf, type Lexicon } from "../../scanner/lexicon.ts";
import { matchesWhole, pathsFrom, stateAfter } from "../../scanner/samples.ts";
import { BLANK, NEWLINE } from "../../support/characters.ts";
import { lookUpCode } from "../../support/code-set.ts";
import { quote } from "../drawing.ts";
import type { Places } from "./places.ts";

const LETTER = "a".charCodeAt(0);

/** A longer match of white space that starts or ends with the text. */
function findCover(lexicon: Lexicon, start: number, text: readonly number[]): number[] | undefined {
  const { dfa, classes } = lexicon;
  const isSpace = matchesWhole(lexicon, start, text);
  if (!isSpace && text.some((code) => code > BLANK)) return undefined;
  for (const path of pathsFrom(lexicon, start, 1)) {
    if (path.state === start || !matchesWhole(lexicon, path.state, text)) continue;
    const isLineComment = text.includes(NEWLINE) && dfa[path.state].next[lookUpCode(classes, LETTER)] === path.state;
    const before = path.text();
    if (isLineComment || (dfa[path.state].accepts[END_CLASS] !== 0 && before.every((code) => code <= BLANK)))
      return [...before, ...text];
  }
  for (const path of isSpace ? pathsFrom(lexicon, stateAfter(lexicon, start, text), 2) : []) {
    const after = dfa[path.state].accepts[END_CLASS] === 0 ? [] : path.text();
    if (after.length > 0) return [...text, ...after];
  }
  return undefined;
}

export function reportCoveredTerminals(places: Places, reporter: Reporter): void {
  const { grammar, lexicon } = places;
  const { gap, patternRules } = grammar.scanning!;
  const space = patternOf(lexicon, gap);
  if (!space) return;
  for (const { id, kind, origin, label } of grammar.tokens.slice(0, grammar.terminalCount)) {
    const text =
      kind === "marker" || origin === "word start" || grammar.endTokens.includes(id)
        ? []
        : codesOfTerminal(grammar, id);
    const cover = text.length > 0 ? findCover(lexicon, space.start, text) : undefined;
    // A terminal that matches all of that text itself wins against the white space.
    const own = patternOf(lexicon, id);
    if (!cover || (own && matchesWhole(lexicon, own.start, cover))) continue;
    const place = places.find([id], (state) => skipsSpace(grammar, state));
    if (!place) continue;
    const { span } = patternRules[lexicon.dfa[stateAfter(lexicon, space.start, cover)].accepts[END_CLASS]];
    reporter.warning("covered-terminal", span, `this white space can cover ${label} where that is expected`, {
      ...places.show(
        place,
        cover,
        `All of ${quote(textOfCodes(grammar, cover))} is skipped, as that is the longest match.`,
      ),
      hint: `keep ${label} out of longer matches: disregard skips any number of short ones`,
    });
  }
}

/** White space that is parsed is known by its first terminal alone, and an expected terminal wins against that. */
export function reportHiddenSpace(places: Places, reporter: Reporter): void {
  const { grammar, automaton } = places;
  const { nested, patternRules } = grammar.scanning!;
  if (!nested) return;
  const { label, span } = patternRules[nested.opening];
  for (const id of automaton.states[transition(automaton.states[0], nested.marker)!].row.terminals) {
    const place =
      grammar.tokens[id].kind === "marker" ? undefined : places.find([id], (state) => skipsSpace(grammar, state));
    if (!place) continue;
    const first = grammar.tokens[id].label;
    reporter.warning("dead-token", span, `${label} can never begin with ${first} where that can come too`, {
      ...places.show(place, codesOfTerminal(grammar, id), `This is never taken for the start of ${label} here.`),
      hint: "begin it with a longer keyword, as \"/*\" is longer than '/'",
    });
  }
}
