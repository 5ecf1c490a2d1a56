// What kind of place the cursor is in. The statement there is usually unfinished, so this goes by the text before the
// cursor, and takes from the syntax tree only where code lies.
import { CodeScanner, type CodeAtom } from "../../src/syntax/foreign-code.ts";
import { codeIn } from "../../src/syntax/tree.ts";
import type { Cursor } from "./navigation.ts";

/** "text" is code, a comment, a keyword or a character. "setting" is in a section, but outside any list. */
export type Surroundings = "text" | "setting" | "rules";

/** After one of these a statement goes on in the next line. */
const CONTINUING = [",", "|", "=", "+", "-", "&"];

/** The atoms of the notation up to the cursor. Nothing if that is in code. */
function atomsBefore({ grammar, source, offset }: Cursor): CodeAtom[] | undefined {
  const code = codeIn(grammar.reading.syntax)
    .map(({ span }) => span)
    .filter((span) => span.source === source && span.start <= offset)
    .sort((a, b) => a.start - b.start);
  if (code.some(({ end }) => offset <= end)) return undefined;
  const atoms: CodeAtom[] = [];
  let done = 0;
  for (const { start, end } of [...code, { start: offset, end: offset }]) {
    const scanner = new CodeScanner(source.text.slice(done, start), 0, { ...grammar.dialect, language: "c" });
    for (let atom = scanner.next(); atom.kind !== "end"; atom = scanner.next()) atoms.push(atom);
    done = end;
  }
  return atoms;
}

export function surroundingsOf(cursor: Cursor): Surroundings {
  const atoms = atomsBefore(cursor);
  const last = atoms?.at(-1);
  if (!atoms || last?.unterminated || last?.text.startsWith("//")) return "text";
  let [depth, inSection, inRule, inProcedure, startsStatement] = [0, false, false, false, true];
  let previous = "";
  for (const { kind, text } of atoms.filter((atom) => atom.kind !== "comment")) {
    if (kind === "newline") {
      startsStatement = depth === 0 && !CONTINUING.includes(previous);
      if (startsStatement) inRule = inProcedure = false;
      continue;
    }
    // An arrow ends whatever an earlier mistake has left open.
    if (text === "->" && !inProcedure) [depth, inSection, inRule] = [0, false, true];
    else if (text === "[" && startsStatement) inSection = true;
    else if (text === "]" && depth === 0) inSection = false;
    else if (kind === "mark" && "([{".includes(text)) depth++;
    else if (kind === "mark" && ")]}".includes(text)) depth = Math.max(0, depth - 1);
    if (inRule && (text === "=" || text === "!")) inProcedure = true;
    else if (text === ";" || text === "}") inProcedure = false;
    [previous, startsStatement] = [text, false];
  }
  return inProcedure ? "text" : inSection && depth === 0 ? "setting" : "rules";
}
