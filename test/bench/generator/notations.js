// Prints the rules of one grammar for anagram, Bison and Lemon, with the same procedure on each rule.
//
// The procedures do some `work`: { type, isValued(symbol), make(number, values) }. `make` gives an expression from the
// rule's number and the values of those of its symbols that have one.

/** Keeps the names of terminals, such as NULL, apart from C's own. */
export const TOKEN_PREFIX = "T_";

/**
 * Each left side with its rules. A rule that only passes on one nonterminal has no procedure. `nameValue` gives the
 * code for the value of a symbol, from its position.
 */
function withProcedures({ productions, effects = {} }, { isValued, make }, nameValue) {
  let count = 0;
  const describe = (left, symbols) => {
    const effect = effects[`${left}: ${symbols.join(" ")}`];
    if (symbols.length === 1 && productions.has(symbols[0]) && !effect) return { symbols };
    const values = symbols.flatMap((symbol, index) => (isValued(symbol) ? [nameValue(index + 1, symbol)] : []));
    const value = make(++count, values);
    return { symbols, procedure: effect ? `(${effect(...values)}, ${value})` : value };
  };
  return [...productions].map(([left, rules]) => [left, rules.map((symbols) => describe(left, symbols))]);
}

export const startOf = ({ productions }) => productions.keys().next().value;

export function printForBison(grammar, work, firstRule = "") {
  const rule = ({ symbols, procedure }) =>
    (symbols.join(" ") || "%empty") + (procedure ? ` { $$ = ${procedure}; }` : "");
  return [
    `%define api.value.type {${work.type}}`,
    `%define api.token.prefix {${TOKEN_PREFIX}}`,
    ...grammar.terminals.map((terminal) => `%token ${terminal}`),
    ...grammar.precedence.map((level) => `%${level.join(" ")}`),
    `%%\n${firstRule}`,
    ...withProcedures(grammar, work, (position) => `$${position}`).map(
      ([left, rules]) => `${left}\n  : ${rules.map(rule).join("\n  | ")}\n  ;\n`,
    ),
  ].join("\n");
}

export function printForLemon(grammar, work, firstRule) {
  // A value that has the name of the result is not copied.
  const nameValue = (position, symbol) => (position === 1 && grammar.productions.has(symbol) ? "R" : `V${position}`);
  const element = (symbol, index) => (work.isValued(symbol) ? `${symbol}(${nameValue(index + 1, symbol)})` : symbol);
  const ranked = grammar.precedence.flatMap(([, ...terminals]) => terminals);
  const rule = (left, { symbols, procedure }) => {
    // Lemon would take the level of the first terminal, where the others take that of the last.
    const level = symbols.findLast((symbol) => ranked.includes(symbol));
    const rest = (level ? ` [${level}]` : "") + (procedure ? ` { R = ${procedure}; }` : "");
    return `${left}(R) ::= ${symbols.map(element).join(" ")}.${rest}`;
  };
  return [
    `%token_type { ${work.type} }`,
    `%token_prefix ${TOKEN_PREFIX}`,
    ...grammar.precedence.map((level) => `%${level.join(" ").replace("precedence", "nonassoc")}.`),
    firstRule,
    ...withProcedures(grammar, work, nameValue).flatMap(([left, rules]) => rules.map((each) => rule(left, each))),
    "",
  ].join("\n");
}

/** A keyword or symbol as it is written in a syntax file. Other terminals keep their names. */
export function spellTerminal({ spellings }, terminal) {
  const [text] = spellings[terminal] ?? [];
  if (text === undefined) return terminal;
  return text.length === 1 ? `'${text}'` : `"${text}"`;
}

/** `spell` gives the element for a terminal, and `convert` the value of a symbol from the name that is bound to it. */
export function printForAnagram(grammar, work, { spell, settings, lexicalRules, convert = (_, name) => name }) {
  const levels = grammar.precedence.map(([kind, ...terminals]) => `${kind} {${terminals.map(spell).join(", ")}}`);
  const rule = ({ symbols, procedure }) => {
    if (!procedure) return symbols[0];
    const element = (symbol, index) => {
      const name = `value${index + 1}`;
      const isBound = work.isValued(symbol) && convert(symbol, name).includes(name);
      return (grammar.productions.has(symbol) ? symbol : spell(symbol)) + (isBound ? `:${name}` : "");
    };
    return `${symbols.map(element).join(", ")} = ${procedure};`.trimStart();
  };
  return [
    `[\n  ${[...settings, ...levels].join("\n  ")}\n]`,
    lexicalRules,
    `(${work.type}) grammar\n  -> ${startOf(grammar)}, eof\n`,
    ...withProcedures(grammar, work, (position, symbol) => convert(symbol, `value${position}`)).map(
      ([left, rules]) => `(${work.type}) ${left}\n  -> ${rules.map(rule).join("\n  -> ")}\n`,
    ),
  ].join("\n");
}
