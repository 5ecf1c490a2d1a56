import { createToken, Lexer } from "chevrotain";

// Each contestant is bundled alone, so this holds the tokens of one language.
const tokens = [];

/** Adds a token. Of two that match, the one added first wins. */
export function token(pattern, options) {
  tokens.push(createToken({ name: String(pattern), pattern, ...options }));
  return tokens.at(-1);
}

/** Joins the tokens to a parser as Chevrotain's performance guide says: one instance of each, and offsets only. */
export function createParse(Parser) {
  const lexer = new Lexer(tokens, { positionTracking: "onlyOffset", ensureOptimizations: true });
  const parser = new Parser(tokens);
  return (text) => {
    const scanned = lexer.tokenize(text);
    if (scanned.errors.length > 0) throw new SyntaxError(scanned.errors[0].message);
    parser.input = scanned.tokens;
    const value = parser.start();
    if (parser.errors.length > 0) throw new SyntaxError(parser.errors[0].message);
    return value;
  };
}
