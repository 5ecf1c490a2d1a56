// Names that have neither rules nor a definition, with a guess at what was meant.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Grammar } from "../lower/grammar.ts";
import { closestWord } from "../support/wording.ts";
import { statementsOf, type SyntaxFile } from "../syntax/tree.ts";

/** Each guess looks at every name, so a file with thousands of undefined names gets only this many. */
const MOST_GUESSES = 50;
const MOST_WORDS = 20;

interface Guess {
  readonly hint: string;
  readonly meant: readonly string[];
}

/** A name may hold blanks, so two names without a comma between them are a third. */
function guess(name: string, known: ReadonlySet<string>): Guess | undefined {
  const words = name.split(" ");
  for (let count = 1; count < Math.min(words.length, MOST_WORDS); count++) {
    const meant = [words.slice(0, count).join(" "), words.slice(count).join(" ")];
    if (meant.every((part) => known.has(part))) return { hint: `is a comma missing after "${meant[0]}"?`, meant };
  }
  const closest = closestWord(name, known);
  return closest === undefined ? undefined : { hint: `did you mean "${closest}"?`, meant: [closest] };
}

function endHint({ settings }: Grammar): string {
  const code = settings["pointer input"] ? 0 : -1;
  return `give it the code that ends the input, as in ${settings["eof token"]} = ${code}`;
}

/** Returns the names that were probably meant. */
export function checkUndefinedNames(
  file: SyntaxFile,
  grammar: Grammar,
  explained: ReadonlySet<string>,
  reporter: Reporter,
): Set<string> {
  const meant = new Set<string>();
  const missing = grammar.tokens.filter(({ kind, label }) => kind === "undefined" && !explained.has(label));
  if (grammar.tokenInput || missing.length === 0) return meant;
  const known = new Set([
    ...grammar.tokens.flatMap(({ kind, aliases }) => (kind === "undefined" ? [] : aliases)),
    ...statementsOf(file, "definition").map(({ name }) => name.text),
    ...statementsOf(file, "enum").flatMap(({ entries }) => entries.map(({ name }) => name.text)),
  ]);
  missing.forEach(({ label, span }, index) => {
    const found = index < MOST_GUESSES ? guess(label, known) : undefined;
    for (const name of found?.meant ?? []) meant.add(name);
    const hint = found?.hint ?? (label === grammar.settings["eof token"] ? endHint(grammar) : undefined);
    reporter.warning("undefined-name", span, `"${label}" is not defined, so no input matches it`, { hint });
  });
  return meant;
}
