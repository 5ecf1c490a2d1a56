/**
 * The tables, macros and functions that a parser may need, by name. Only those that it refers to, directly or not, are
 * made and printed, which is how a feature that a grammar does not use adds nothing to its parser.
 */
export type Pieces = Readonly<Record<string, () => string>>;

const STRINGS_AND_COMMENTS = /\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** Our own names in a piece of our own code. */
export function namesIn(text: string): Set<string> {
  return new Set(text.replace(STRINGS_AND_COMMENTS, " ").match(/(?<![\w.])(?:ag|AG)_\w+/g));
}

/** Replaces words in our own code, but not in its strings and comments, which may quote the grammar. */
export function replaceWords(text: string, words: RegExp, replace: (word: string) => string): string {
  const pattern = new RegExp(`${STRINGS_AND_COMMENTS.source}|${words.source}`, "g");
  return text.replace(pattern, (found) => (/^(\/\*|["'])/.test(found) ? found : replace(found)));
}

/** The pieces that `text` needs, each after those that it needs itself. */
export function piecesFor(text: string, pieces: Pieces): string[] {
  const ordered: string[] = [];
  const seen = new Set<string>();
  const visit = (user: string): void => {
    for (const name of namesIn(user)) {
      if (seen.has(name) || !Object.hasOwn(pieces, name)) continue;
      seen.add(name);
      const piece = pieces[name]();
      visit(piece);
      ordered.push(piece);
    }
  };
  visit(text);
  return ordered;
}
