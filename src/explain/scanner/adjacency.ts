// Neighbours in a rule that no text can have, since the first always runs on into the second and into any white space.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { placeKey } from "../../diagnostics/places.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { createTerminalSets } from "../../lalr/properties.ts";
import { trailingElements } from "../../lower/derivations.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { skipsAt } from "../../lower/scan/scanning.ts";
import { codesOfTerminal, textOfCodes } from "../../lower/shortest.ts";
import { isAccepting } from "../../scanner/dfa.ts";
import { patternOf } from "../../scanner/lexicon.ts";
import { stateAfter } from "../../scanner/samples.ts";
import type { BitMatrix } from "../../support/bit-matrix.ts";
import { addNew, lazy, memoized, range, reachable } from "../../support/collections.ts";
import { quote } from "../drawing.ts";

/** The classes that a terminal can begin with. */
function firstClasses({ scanning }: Grammar, terminal: number): readonly number[] {
  const { dfa, keywords, characters } = scanning!.lexicon;
  const pattern = patternOf(scanning!.lexicon, terminal);
  const begins = (classId: number): boolean =>
    pattern ? dfa[pattern.start].next[classId] !== 0 : characters[classId] === terminal;
  return keywords.get(terminal)?.[0] ?? range(characters.length).filter(begins);
}

/** The classes before which a terminal can never end. */
function blockingClasses({ tokens, scanning }: Grammar, terminal: number): Set<number> {
  const { lexicon, gap } = scanning!;
  const { dfa, patterns, isWordClass, keywords } = lexicon;
  const { kind, text } = tokens[terminal];
  const lengthens = (state: number, classId: number): boolean => !dfa[dfa[state].next[classId]].accepts.includes(0);
  const classes = range(isWordClass.length);
  if (kind === "scanned") {
    const { start } = patternOf(lexicon, terminal)!;
    const ends = [...reachable([start], (state) => dfa[state].next)].filter((state) => isAccepting(dfa[state]));
    return new Set(
      classes.filter((classId) =>
        ends.every((state) => dfa[state].accepts[classId] === 0 || lengthens(state, classId)),
      ),
    );
  }
  const lastClasses = keywords.get(terminal)?.at(-1);
  if (!lastClasses?.every((classId) => isWordClass[classId])) return new Set();
  const states = patterns.flatMap((pattern) =>
    pattern.terminal === gap ? [] : stateAfter(lexicon, pattern.start, text) || [],
  );
  return new Set(
    classes.filter((classId) => isWordClass[classId] && states.some((state) => lengthens(state, classId))),
  );
}

/** A row for each token: the terminals that it can end with. */
function findLastSets({ grammar, nullable }: Automaton): BitMatrix {
  const { tokens, rules, terminalCount } = grammar;
  const last = createTerminalSets(grammar, tokens.length);
  for (const terminal of range(terminalCount)) last.add(terminal, terminal);
  const trailing = (rule: number): readonly number[] => trailingElements(nullable, rules[rule]);
  last.close((id) => (tokens[id].kind === "set" ? tokens[id].members : tokens[id].rules.flatMap(trailing)));
  return last;
}

export function reportInseparable(automaton: Automaton, reporter: Reporter): void {
  const { grammar, nullable, first } = automaton;
  const { tokens, rules } = grammar;
  const { gap } = grammar.scanning!;
  const last = lazy(() => findLastSets(automaton));
  const blockingOf = memoized((terminal: number) => blockingClasses(grammar, terminal));
  const firstClassesOf = memoized((terminal: number) => firstClasses(grammar, terminal));
  const runsInto = (left: number, right: number): boolean => {
    const [blocked, classes] = [blockingOf(left), firstClassesOf(right)];
    return classes.length > 0 && classes.every((classId) => blocked.has(classId));
  };
  // Where white space is allowed, only a scanned token can run on into it.
  const overrunsSpace = tokens.some(({ id, kind }) => kind === "scanned" && gap !== undefined && runsInto(id, gap));
  const reported = new Set<string>();
  for (const rule of rules) {
    rule.elements.slice(1).forEach((right, index) => {
      const left = rule.elements[index];
      const isSpaced = gap !== undefined && skipsAt(rule, index + 1);
      if ((isSpaced && !overrunsSpace) || nullable[left] || nullable[right]) return;
      const [ends, starts] = [last().members(left), [...first.members(right), ...(isSpaced ? [gap] : [])]];
      if (
        ends.length === 0 ||
        starts.length === 0 ||
        !ends.every((end) => starts.every((start) => runsInto(end, start)))
      )
        return;
      if (!addNew(reported, `${placeKey(rule.span)} ${ends[0]} ${starts[0]}`)) return;
      const [before, after] = [tokens[ends[0]].label, tokens[starts[0]].label];
      const texts = [ends[0], ...(isSpaced ? [gap] : []), starts[0]].flatMap((id) => codesOfTerminal(grammar, id));
      const example = textOfCodes(grammar, texts);
      const cure =
        gap === undefined
          ? "allow white space between them with disregard"
          : `let ${before} end before what follows it`;
      reporter.warning("inseparable-tokens", rule.span, `no spacing separates ${before} from the ${after} after it`, {
        details: [`Example: in ${quote(example)}, no token ends where ${before} should.`],
        hint:
          isSpaced || gap === undefined
            ? cure
            : "nothing is skipped inside a lexeme, so write the white space in the rule",
        example,
      });
    });
  }
}
