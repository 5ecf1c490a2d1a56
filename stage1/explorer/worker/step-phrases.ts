// The steps of a parse in words. The parser shifts classes of characters, but the user typed a character and wrote a set.
import type { Step } from "../../../src/interpret/run.ts";
import type { Stack } from "../../../src/interpret/stack.ts";
import { nameKey, type TraceInput } from "../../../src/interpret/trace-input.ts";
import { kernelOf, type Automaton } from "../../../src/lalr/automaton.ts";
import { isChoiceSet, type Grammar } from "../../../src/lower/grammar.ts";
import { countCodes } from "../../../src/support/code-set.ts";
import { findFloor } from "../../../src/support/collections.ts";
import { spellCharacter } from "../../../src/support/spelling.ts";
import { abbreviate } from "../../../src/support/wording.ts";
import type { Phrase } from "../protocol.ts";
import { rulePhrase, tokenLink } from "./phrases.ts";
import type { Positions } from "./positions.ts";

const LONGEST_TEXT = 40;

export interface PlacedInput extends TraceInput {
  readonly positions: Positions;
}

/** The token of a stack's top entry. For a class, the set that the rules there ask for, if they agree on one. */
export function writtenToken(automaton: Automaton, { target, node }: Stack): number {
  const { tokens, rules } = automaton.grammar;
  if (tokens[node!.token].kind !== "class") return node!.token;
  const sets = new Set(kernelOf(automaton, target).map(({ rule, dot }) => rules[rule].elements[dot - 1]));
  const [set] = sets;
  return sets.size === 1 && !isChoiceSet(tokens[set]) ? set : node!.token;
}

/** The code at this offset as the user typed it, and which part of its character it is if that has several. */
function spellInput({ alphabet }: Grammar, input: PlacedInput, offset: number): [text: string, part: string] {
  const { codes, positions, textOf, separator } = input;
  if (offset >= codes.length) return ["the end of input", ""];
  if (separator !== "") return [textOf(offset, offset + 1), ""];
  const [start, end] = [positions[offset] - 1, positions[offset]].map((place) => findFloor(positions, place) + 1);
  const text = textOf(start, end);
  const isPart = end - start > 1 && !alphabet.holdsCodePoints;
  const part = ` (${alphabet.unitName.short} ${offset - start + 1} of ${end - start})`;
  return [text.length > 1 ? `'${text}'` : spellCharacter(text.charCodeAt(0), "units"), isPart ? part : ""];
}

/** `errors` counts the syntax errors of the whole parse. */
export function stepPhrase(automaton: Automaton, input: PlacedInput, step: Step, errors: number): Phrase {
  const { grammar } = automaton;
  const { kind, terminal, rule, after, offset } = step;
  if (kind === "reduce") return ["Reduce ", ...rulePhrase(grammar, rule!)];
  if (kind === "resume") return ["Resume after the error"];
  if (kind === "accept") {
    return [errors === 0 ? "Accept" : `Finish, after recovering from ${errors} syntax error${errors > 1 ? "s" : ""}`];
  }
  if (kind === "shift" && after.node!.isMissing) return ["Insert ", tokenLink(grammar, terminal!)];
  const verb = { shift: "Shift ", discard: "Discard ", error: "Syntax error at " }[kind];
  if (grammar.scanning && kind === "shift" && grammar.tokens[terminal!].kind === "scanned") {
    const text = abbreviate(input.textOf(after.node!.start, after.node!.end), LONGEST_TEXT);
    return [verb, tokenLink(grammar, terminal!), ` ${JSON.stringify(text)}`];
  }
  const isWhole = grammar.scanning && ["scanned", "marker"].includes(grammar.tokens[terminal!].kind);
  if (grammar.scanning && kind === "discard")
    return [grammar.settings["repair errors"] ? "Delete a token" : "Discard a token"];
  // Only the first character of a keyword is discarded.
  if (kind !== "discard" && (isWhole || ["keyword", "error"].includes(grammar.tokens[terminal!].kind)))
    return [verb, tokenLink(grammar, terminal!)];
  const at = kind === "shift" ? after.node!.start : kind === "discard" ? offset - 1 : offset;
  const [text, part] = spellInput(grammar, input, at);
  const read = [verb, tokenLink(grammar, terminal!, text), part];
  if (kind !== "shift") return read;
  const set = grammar.tokens[writtenToken(automaton, after)];
  const isNamed = set.aliases.length > 0 || (set.kind === "set" && countCodes(set.codes) > 1);
  return isNamed && nameKey(set.label) !== nameKey(text) ? [...read, " as ", tokenLink(grammar, set.id)] : read;
}
