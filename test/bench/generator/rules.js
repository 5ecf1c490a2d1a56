/**
 * A grammar as data is { productions, terminals, precedence, spellings, lexemes, effects? }. Words in capitals are
 * terminals. `spellings` has the texts of each keyword and symbol, `lexemes` the kind of each other terminal, and
 * `effects` the C code, if any, that a rule runs besides making its value.
 */

/** Each way to keep or drop the symbols that end in a question mark. */
function writeOut([first, ...rest]) {
  if (first === undefined) return [[]];
  const tails = writeOut(rest);
  const kept = tails.map((tail) => [first.replace("?", ""), ...tail]);
  return first.endsWith("?") ? [...tails, ...kept] : kept;
}

/** The symbols of each rule in a text that has bars between them. */
export const readRules = (text) => text.split("|").flatMap((rule) => writeOut(rule.match(/\w+\??/g) ?? []));

export const readProductions = (texts) => new Map(Object.entries(texts).map(([left, text]) => [left, readRules(text)]));

export const listTerminals = (productions) =>
  [...new Set([...productions.values()].flat(2))].filter((symbol) => !productions.has(symbol));

/** From a table that gives each symbol's texts with blanks between them, and a list of keywords. */
export const listSpellings = (symbols, keywords) =>
  Object.fromEntries([
    ...Object.entries(symbols).map(([terminal, texts]) => [terminal, texts.split(" ")]),
    ...keywords.map((keyword) => [keyword.replace(/^_/, "").toUpperCase(), [keyword]]),
  ]);
