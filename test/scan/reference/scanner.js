// What stands at one place of the text, given the terminals that can come there.
import { holds, keywordsOutsidePatterns, named } from "./model.js";
import { firstKeywords, longestMatch } from "./patterns.js";
import { SPACE } from "./written-out.js";

const isWordCharacter = (character = "") => /[\w\x80-\uffff]/.test(character);

/** Gives { terminal, length }, or nothing if no terminal is there. */
export function scan(grammar, expected, text, at) {
  const fold = (word) => (grammar.ignoreCase ? word.toLowerCase() : word);
  const lengthOf = (pattern) => longestMatch(grammar, pattern, text, at);
  const expectedOf = (kind) => expected.filter(({ element }) => element.kind === kind);
  if (at === text.length) {
    const terminal = expectedOf("eof")[0] ?? expectedOf("end")[0];
    return terminal && { terminal, length: 0 };
  }

  // A keyword does not match the start of a word.
  function keywordLength({ element: { text: word }, inLexeme }) {
    if (fold(text.slice(at, at + word.length)) !== fold(word)) return 0;
    const startsWord =
      isWordCharacter(word.at(-1)) &&
      isWordCharacter(text[at + word.length]) &&
      grammar.scanned.some((name) => lengthOf([named(name)]) > word.length);
    return startsWord && !inLexeme ? 0 : word.length;
  }

  // A token does not match where its longest match is reserved.
  function tokenLength({ element }) {
    const length = lengthOf([element]);
    const reserved = grammar.reserved
      .filter(({ token }) => token === element.name)
      .flatMap(
        ({ only, except = [] }) => only ?? keywordsOutsidePatterns(grammar).filter((word) => !except.includes(word)),
      );
    return reserved.map(fold).includes(fold(text.slice(at, at + length))) ? 0 : length;
  }

  // The longest match wins, and of equal ones the first in this list.
  const tokens = grammar.scanned.flatMap((name) => expectedOf("name").filter(({ label }) => label === name));
  const space = expected.includes(SPACE) ? grammar.space : [];
  const matches = [
    ...expectedOf("keyword").map((terminal) => ({ terminal, length: keywordLength(terminal) })),
    ...expectedOf("set").map((terminal) => ({ terminal, length: holds(terminal.element, text[at]) ? 1 : 0 })),
    ...tokens.map((terminal) => ({ terminal, length: tokenLength(terminal) })),
    ...space.map((pattern) => ({ terminal: SPACE, length: lengthOf(pattern) })),
  ];
  const longest = Math.max(0, ...matches.map(({ length }) => length));

  // A token is unfinished if its opening keyword is there, and is longer than the best match.
  const patterns = [...tokens.map(({ element }) => [element]), ...space];
  const openings = patterns.flatMap((pattern) => firstKeywords(grammar, pattern));
  const unfinished = openings.some((word) => word.length > longest && text.startsWith(word, at));

  return longest === 0 || unfinished ? undefined : matches.find(({ length }) => length === longest);
}
