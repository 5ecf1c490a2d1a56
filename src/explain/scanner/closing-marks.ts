// A string or a comment whose pattern can go past its closing mark. The longest match then ends at some later mark.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { textOfCodes } from "../../lower/shortest.ts";
import { END_CLASS } from "../../scanner/dfa.ts";
import { matchesWhole, pathsFrom } from "../../scanner/samples.ts";
import { BLANK, isWordCodeOrWide } from "../../support/characters.ts";
import { quote } from "../drawing.ts";

const BETWEEN = Array.from(" a ", (character) => character.charCodeAt(0));
/** How many ways for a pattern to end are tried. */
const MOST_ENDS = 20;

export function reportRunawayTokens(grammar: Grammar, reporter: Reporter): void {
  const { lexicon, patternRules } = grammar.scanning!;
  for (const { start } of lexicon.patterns) {
    let ends = 0;
    for (const path of pathsFrom(lexicon, start, 1)) {
      const rule = lexicon.dfa[path.state].accepts[END_CLASS];
      if (rule === 0) continue;
      if (++ends > MOST_ENDS) break;
      const text = path.text();
      const last = text.at(-1) ?? BLANK;
      const goesOn = (more: readonly number[]): boolean => matchesWhole(lexicon, path.state, more);
      // What can end anywhere, as a line comment can, has no closing mark.
      const isClosed = last > BLANK && !isWordCodeOrWide(last) && !goesOn(BETWEEN.slice(0, -1));
      if (!isClosed || !goesOn([...BETWEEN, ...text])) continue;
      const { label, span } = patternRules[rule];
      const example = textOfCodes(grammar, [...text, ...BETWEEN, ...text]);
      reporter.warning("runaway-token", span, `${label} can go on past its closing mark`, {
        details: [`Example: all of ${quote(example)} is one match, as that is the longest.`],
        hint: "take the mark out of what is repeated, or write it as a keyword, at which a repetition ends",
        example,
      });
      break;
    }
  }
}
