// Proposes edits that might remove a group of conflicts. One becomes a hint only if it passes a trial (trials.ts).
import { placeKey } from "../../diagnostics/places.ts";
import { elementRead, openConflicts, type Conflict } from "../../lalr/automaton.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { listWords } from "../../support/wording.ts";
import type { Evidence } from "../conflicts/evidence.ts";
import type { ConflictGroup } from "../conflicts/groups.ts";
import { withoutEnd } from "../example.ts";
import type { Advice } from "../explanations.ts";
import { spineOf } from "../readings.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { closeUp, separatorsOf } from "../search/words.ts";
import { proposePrecedence } from "./precedence.ts";
import { adding, curesOf, type Proposal } from "./proposals.ts";
import { proposeCopies, proposeMoves, proposeWritingOut } from "./rewriting.ts";
import { adviseScanning } from "./scanning.ts";
import type { Trial, Trials } from "./trials.ts";

const MOST_LISTED = 3;

/** The named token that the parser has just read in this state. */
function namedTokenRead({ automaton, grammar }: StateGraph, state: number): Token | undefined {
  const read = grammar.tokens[grammar.tokens[elementRead(grammar, automaton.states[state])].original];
  return read.kind === "nonterminal" && read.aliases.length > 0 ? read : undefined;
}

function describeCycle({ tokens, rules }: Grammar, nullable: readonly boolean[], cyclic: number): string {
  const { label, origin, rules: own } = tokens[cyclic];
  const [item] = rules[own[0]].elements;
  return origin === "list" && nullable[item]
    ? `${tokens[item].label} can be empty, so it can be repeated any number of times on no input.`
    : `${label} can consist of itself and nothing else.`;
}

/** For a rule that ends in a repetition, and so must be ended before it is known whether that goes on. */
function describeNamedList({ tokens, rules }: Grammar, { conflict }: Evidence): string | undefined {
  const { heads, elements } = rules[conflict.rules[0]];
  const [{ label, origin }, last] = [tokens[heads[0]], tokens[elements.at(-1) ?? 0]];
  if (origin !== "written" || last.origin !== "list") return undefined;
  const cures = `as a definition, ${label} = ..., or with left recursion, ${label} -> x | ${label}, x`;
  return `The parser must end ${label} before it reads on. It need not if the list is written ${cures}.`;
}

/** The innermost token that one parse ends at the mark and the other goes on with, if it is a word and not a phrase. */
function findRunOnWord(grammar: Grammar, { parses: [left, right], conflict }: Evidence): Token | undefined {
  if (!left || !right || grammar.tokens[conflict.terminal ?? 0].kind !== "class") return undefined;
  for (const [ending, going] of [
    [right, left],
    [left, right],
  ]) {
    const longer = new Set(
      spineOf(going).flatMap(({ token, start, end }) => (start < going.mark && going.mark < end ? [token] : [])),
    );
    // Of a left-recursive token, only the last node has its whole extent.
    const wholes = new Map(ending.nodes.map((node) => [`${node.token} ${node.start}`, node]));
    const word = [...wholes.values()]
      .filter(({ token, start, end }) => start < end && end === ending.mark && longer.has(token))
      .map(({ token }) => grammar.tokens[token])
      .find(({ origin, aliases }) => origin === "written" && aliases.length > 0);
    if (!word) continue;
    const parts = [...tokensUnder(grammar, [word.id])].map((id) => grammar.tokens[id]);
    const nests = ({ id, rules }: Token): boolean =>
      rules.some((rule) => [id, word.id].some((inner) => grammar.rules[rule].elements.lastIndexOf(inner) > 0));
    if (!parts.some(nests) && !parts.some(({ id, lexeme }) => lexeme && id !== word.id)) return word;
  }
  return undefined;
}

/** These statements make the parser shift, as it does already. So all that they can do is to silence the warning. */
function proposeSilence({ file, graph }: Trials, conflicts: readonly Conflict[], word?: Token): Proposal[] {
  if (conflicts.some(({ kind }) => kind !== "shift-reduce")) return [];
  const { rules, settings } = graph.grammar;
  const meaning = word ? `each ${word.label} should be as long as it can be` : "shifting is what you mean";
  const silence = (statement: string, cause: "distinguish lexemes" | "subgrammar" | "sticky"): Proposal => ({
    hint: `if ${meaning}, [ ${statement} ] says so, and silences this warning`,
    ...adding(file, `[ ${statement} ]`),
    causes: [cause],
  });
  const isLexical = !settings["distinguish lexemes"] && conflicts.every((conflict) => rules[conflict.rules[0]].lexical);
  const read = [...new Set(conflicts.map(({ state }) => namedTokenRead(graph, state)))];
  const sticks = !read.includes(undefined) && read.length <= MOST_LISTED;
  return [
    ...(word && isLexical ? [silence("distinguish lexemes", "distinguish lexemes")] : []),
    ...(word ? [silence(`subgrammar {${word.label}}`, "subgrammar")] : []),
    ...(sticks ? [silence(`sticky {${read.map((token) => token!.label).join(", ")}}`, "sticky")] : []),
  ];
}

/** Two levels that make a scan grammar's parser shift, as it does already, such as for the dangling else. */
function proposeShifting({ file, graph: { grammar } }: Trials, conflicts: readonly Conflict[]): Proposal[] {
  const { tokens, rules, terminalCount } = grammar;
  if (conflicts.some(({ kind }) => kind !== "shift-reduce")) return [];
  const lastTerminals = conflicts.map((conflict) =>
    rules[conflict.rules[0]].elements.findLast((id) => id < terminalCount),
  );
  const [lower, higher] = [lastTerminals, conflicts.map(({ terminal }) => terminal)].map((ids) => [...new Set(ids)]);
  const isFree = (id: number | undefined): boolean =>
    id !== undefined && !tokens[id].precedence && tokens[id].kind !== "marker";
  if (![...lower, ...higher].every(isFree) || lower.some((id) => higher.includes(id)) || higher.length > MOST_LISTED)
    return [];
  const statements = [lower, higher].map((ids) => `[ precedence {${ids.map((id) => tokens[id!].label).join(", ")}} ]`);
  const hint = ["if shifting is what you mean, these levels say so:", ...statements].join("\n");
  return [{ hint, ...adding(file, ...statements), causes: ["precedence"] }];
}

/** For a word in which white space is skipped, so that not even a blank ends it. */
function proposeLexeme({ file, graph: { grammar } }: Trials, conflicts: readonly Conflict[], word: Token): Proposal[] {
  const { rules, whiteSpace, settings } = grammar;
  const parts = tokensUnder(grammar, [word.id]);
  const reduced = conflicts.flatMap((conflict) => conflict.rules).map((rule) => rules[rule]);
  if (!whiteSpace || !reduced.every(({ heads, lexical }) => parts.has(heads[0]) && !lexical)) return [];
  const statements = [
    `[ lexeme {${word.label}} ]`,
    ...(settings["distinguish lexemes"] ? [] : ["[ distinguish lexemes ]"]),
  ];
  const hint = `to end each ${word.label} at white space, and otherwise make it as long as it can be, add ${listWords(statements, "and")}`;
  return [{ hint, ...adding(file, ...statements), lexeme: word.id }];
}

/** For a conflict that more lookahead would decide: edits that postpone the reduction. */
function proposeWaiting({ file, graph }: Trials, { conflict }: Evidence): Proposal[] {
  const { tokens, rules } = graph.grammar;
  const heads = [...new Set(conflict.rules.map((rule) => tokens[rules[rule].heads[0]]))];
  const action = heads.find(({ origin }) => origin === "immediate action");
  if (action) return proposeMoves(file, action);
  const isPlain = ({ id, origin, rules: own }: Token): boolean =>
    origin === "written" && own.length <= 3 && !own.some((rule) => rules[rule].elements.includes(id));
  return heads.every(isPlain) && heads.length === conflict.rules.length
    ? proposeWritingOut(file, graph.grammar, heads)
    : [];
}

export function adviseOnConflict(
  trials: Trials,
  { conflicts, cyclic, operators }: ConflictGroup,
  evidence: Evidence,
): Advice {
  const { file, graph } = trials;
  const { grammar, nullable } = graph.automaton;
  if (cyclic !== undefined) return { note: describeCycle(grammar, nullable, cyclic) };
  const word =
    operators || evidence.verdict === "lalr-merge" || grammar.scanning ? undefined : findRunOnWord(grammar, evidence);

  /** An example of words that run together may have to be spaced as a person would: between words, and not in them. */
  const readsExamples = (trial: Trial): boolean =>
    evidence.parses.every((parse) => {
      if (!parse || parse.start !== undefined || parse.nodes.some(({ token }) => token === grammar.errorToken))
        return true;
      const codes = withoutEnd(grammar, parse.codes);
      if (!word) return trial.accepts(codes);
      const spaced = separatorsOf(graph).map((separator) => codes.toSpliced(parse.mark, 0, ...separator));
      return [codes, ...spaced, closeUp(grammar, codes, parse.nodes.at(-1)!, word.id)].some(trial.accepts);
    });
  const choose = (proposals: readonly Proposal[]): Proposal | undefined =>
    trials.choose(proposals, (trial) => trial.endsConflict && readsExamples(trial));

  if (operators) {
    const { proposals, note } = proposePrecedence(file, graph, conflicts);
    return { ...curesOf(choose(proposals)), note };
  }
  if (evidence.verdict === "lalr-merge") {
    const [head] = grammar.rules[evidence.conflict.rules[1]].heads;
    const splitting = {
      hint: "the setting full lookahead keeps the two places apart",
      ...adding(file, "[ full lookahead ]"),
    };
    return curesOf(choose(proposeCopies(file, grammar, grammar.tokens[head])), choose([splitting]));
  }
  if (grammar.scanning) {
    if (evidence.verdict === "ambiguous") return curesOf(choose(proposeShifting(trials, conflicts)));
    return { ...curesOf(choose(proposeWaiting(trials, evidence))), note: describeNamedList(grammar, evidence) };
  }
  const proposals = word
    ? [...proposeLexeme(trials, conflicts, word), ...proposeSilence(trials, conflicts, word)]
    : evidence.verdict === "ambiguous"
      ? proposeSilence(trials, conflicts)
      : proposeWaiting(trials, evidence);
  // The other conflicts may go too, so it is this one that must be seen to.
  const places = new Set(
    evidence.parses
      .flatMap((parse) => (parse ? spineOf(parse).slice(0, 3) : []))
      .flatMap(({ rule }) => (rule ? placeKey(grammar.rules[rule].span) : [])),
  );
  const isGone = (trial: Trial): boolean =>
    trial.endsConflict &&
    !openConflicts(trial.automaton).some(({ rules }) =>
      rules.some((id) => places.has(placeKey(trial.automaton.grammar.rules[id].span))),
    ) &&
    readsExamples(trial);
  const isLexical = word !== undefined || conflicts.some(({ rules }) => rules.some((id) => grammar.rules[id].lexical));
  return curesOf(choose(proposals), isLexical ? adviseScanning(trials, word, isGone) : undefined);
}
