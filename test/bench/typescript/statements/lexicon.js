export const KEYWORDS = new Set(["function", "var", "if", "else", "while", "for", "return", "break", "continue"]);

/** The operators that group to the left, loosest first. */
export const LEVELS = [
  ["||"],
  ["&&"],
  ["|"],
  ["&"],
  ["==", "!="],
  ["<", ">", "<=", ">="],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
];

export function countNewlines(text) {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
