// What a message calls the things that a token can begin with. That is for the end user of a parser, so it is never a set
// expression, nor a name that is hidden or that lowering has made up.
import type { Automaton } from "../../lalr/automaton.ts";
import { leadingTokens } from "../../lower/derivations.ts";
import { isChoiceSet, isVirtual, type Grammar, type Token } from "../../lower/grammar.ts";
import { countCodes, listCodes } from "../../support/code-set.ts";
import { getOrCreate, reachable } from "../../support/collections.ts";
import { ag_MOST_NAMED } from "../runtime/expectations.ts";

export const END_OF_TEXT = "the end of the text";

export interface Name {
  readonly label: string;
  /** The token that it is the name of, and the terminals that this can begin with. */
  readonly token: number;
  readonly terminals: readonly number[];
}

/** The terminals and sets that the user wrote for this token. Lowering may have padded one, or merged several. */
export function writtenTerminals({ tokens, written, terminalCount }: Grammar, id: number): number[] {
  const { original, members } = tokens[id];
  if (!isChoiceSet({ ...tokens[id], origin: tokens[original].origin })) return [original];
  const own = new Set(members.map((member) => tokens[member].original));
  const partsOf = (part: number): number[] =>
    isVirtual(tokens[part]) ? written!.tokens[part].rules.flatMap((rule) => written!.rules[rule].elements) : [];
  const isMerged = (part: number): boolean =>
    (part < terminalCount || tokens[part].kind === "set") && tokens[part].members.every((member) => own.has(member));
  return [...reachable([original], partsOf)].filter(isMerged);
}

export function createNames({ grammar, nullable, first }: Automaton): (token: number) => readonly Name[] {
  const { tokens, rules, grammarToken, alphabet } = grammar;
  const { end, lexicon } = grammar.scanning!;
  // "Expected program" would tell nobody anything.
  const isWhole = !rules.some(
    ({ heads, elements }) =>
      tokens[heads[0]].origin !== "start" &&
      elements.some((id, index) => tokens[id].original === grammarToken && (index > 0 || heads[0] !== id)),
  );
  const hasName = ({ id, name, original }: Token): boolean =>
    name !== "" && tokens[original].aliases.length > 0 && !nullable[id] && !(isWhole && original === grammarToken);

  const namesOfTerminal = ({ id, kind, name, aliases, codes, members }: Token): Name[] => {
    const called = (label: string): Name => ({ label, token: id, terminals: members });
    if (id === end || (members.length === 1 && members[0] === lexicon.characters[0])) return [called(END_OF_TEXT)];
    if (!["class", "set", "keyword", "scanned"].includes(kind)) return [];
    if (name !== "") return [called(name)];
    const count = countCodes(codes);
    if (aliases.length > 0 || count < 2 || count > ag_MOST_NAMED) return [];
    return listCodes(codes).map((code) => called(code < 0 ? END_OF_TEXT : alphabet.spellCharacter(code)));
  };
  const isOpen = (id: number): boolean =>
    !hasName(tokens[id]) && tokens[tokens[id].original].kind === "nonterminal" && tokens[id].kind !== "set";
  const namesOf = (id: number): Name[] => {
    if (isOpen(id)) return [];
    if (hasName(tokens[id]) && tokens[tokens[id].original].kind === "nonterminal")
      return [{ label: tokens[id].name, token: tokens[id].original, terminals: first.members(id) }];
    return writtenTerminals(grammar, id).flatMap((terminal) => namesOfTerminal(tokens[terminal]));
  };
  const inside = (id: number): readonly number[] => (isOpen(id) ? leadingTokens(grammar, nullable, id) : []);
  const known = new Map<number, Name[]>();
  return (token) => getOrCreate(known, token, () => [...reachable([token], inside)].flatMap(namesOf));
}
