// From the rules as written to the tracks of railroad diagrams. This needs no analysis, so it works despite errors.
import { spellLine } from "../../../src/diagnostics/places.ts";
import { getOrCreate, groupBy } from "../../../src/support/collections.ts";
import { spellExpression } from "../../../src/syntax/expression-text.ts";
import {
  childrenOf,
  descendantsOf,
  operandsOf,
  type Call,
  type Expression,
  type Name,
  type SyntaxFile,
  type WrittenRule,
} from "../../../src/syntax/tree.ts";
import { placeOf, type Diagram, type Place, type Track } from "../protocol.ts";
import type { UnreadLine } from "./unread.ts";

const NOTHING: Track = { kind: "sequence", parts: [] };

function branches(parts: readonly Track[]): Track {
  const flat = parts.flatMap((part) => (part.kind === "branches" ? part.parts : [part]));
  return flat.length === 1 ? flat[0] : { kind: "branches", parts: flat };
}

/** No branch of an alternating sequence may follow itself, so one that forks must be seen to be a single branch. */
function grouped(track: Track): Track {
  return track.kind === "branches" ? { kind: "group", body: track } : track;
}

/** The token or template that an expression names. */
function nameIn(expression: Expression): string | undefined {
  return expression.kind === "call" ? expression.name.text : expression.kind === "name" ? expression.text : undefined;
}

export function diagramsOf({ statements }: SyntaxFile, unread: readonly UnreadLine[]): Diagram[] {
  const gaps = groupBy(unread, ({ production }) => production);
  const definitions = statements.filter((statement) => statement.kind === "definition");
  const productions = statements
    .filter((statement) => statement.kind === "production")
    .filter((production) => production.rules.length > 0 || gaps.has(production));
  const defined = new Set(definitions.map(({ name }) => name.text));
  const produced = new Set(productions.flatMap(({ heads }) => heads.map(({ name }) => name.text)));

  const isBuiltIn = (expression: Expression, name: string): expression is Call =>
    expression.kind === "call" && expression.name.text === name && !produced.has(name);

  const ruleTrack = ({ elements }: WrittenRule): Track => {
    const parts = elements.flatMap(({ expression }) =>
      isBuiltIn(expression, "precedence") ? [] : trackOf(expression),
    );
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  };

  function trackOf(expression: Expression): Track {
    const optionally = (optional: boolean, track: Track): Track => (optional ? branches([NOTHING, track]) : track);
    if (expression.kind === "repetition") {
      const body = trackOf(expression.operand);
      return optionally(expression.optional, expression.repeated ? { kind: "loop", body, alternating: false } : body);
    }
    if (expression.kind === "choice") {
      const { rules, optional, repeat } = expression;
      const body = branches(
        rules.map((rule) => (repeat === "alternating" ? grouped(ruleTrack(rule)) : ruleTrack(rule))),
      );
      return optionally(
        optional,
        repeat === "once" ? body : { kind: "loop", body, alternating: repeat === "alternating" },
      );
    }
    if (isBuiltIn(expression, "separated") && expression.arguments.length === 2) {
      const [body, between] = expression.arguments.map(trackOf);
      if (between.kind === "box") return { kind: "loop", body, between, alternating: false };
      // The way back is read from right to left, which would turn a longer mark around.
      const more: Track = { kind: "loop", body: { kind: "sequence", parts: [between, body] }, alternating: false };
      return { kind: "sequence", parts: [body, optionally(true, more)] };
    }
    const text = spellExpression(expression, "label");
    const { kind } = expression;
    const name = nameIn(expression) ?? text;
    const look = produced.has(name) ? "token" : kind === "keyword" || kind === "action" ? kind : "characters";
    return {
      kind: "box",
      look,
      text,
      diagram: produced.has(name) || defined.has(name) ? name : undefined,
      place: placeOf(expression.span),
    };
  }

  const gapTrack = ({ span }: UnreadLine): Track => ({
    kind: "box",
    look: "error",
    text: `syntax error on ${spellLine(span)}`,
    place: placeOf(span),
  });

  const entries = new Map<string, { place: Place; tracks: Track[] }>();
  const users = new Map<string, Set<string>>();
  const add = ({ text, span }: Name, tracks: readonly Track[], operands: readonly Expression[]): void => {
    const entry = getOrCreate(entries, text, () => ({ place: placeOf(span), tracks: [] }));
    for (const track of tracks) entry.tracks.push(track);
    for (const used of descendantsOf(operands)) {
      const name = nameIn(used);
      if (name !== undefined && name !== text) getOrCreate(users, name, () => new Set()).add(text);
    }
  };
  for (const production of productions) {
    const tracks = [...production.rules.map(ruleTrack), ...(gaps.get(production) ?? []).map(gapTrack)];
    for (const { name } of production.heads) add(name, tracks, operandsOf(production));
  }
  for (const { name, expression } of definitions) {
    const isUnion = expression.kind === "combination" && expression.rest.every(({ operator }) => operator === "+");
    add(name, (isUnion ? childrenOf(expression) : [expression]).map(trackOf), [expression]);
  }
  return [...entries].map(([name, { place, tracks }]) => ({
    name,
    place,
    track: branches(tracks),
    users: [...(users.get(name) ?? [])],
  }));
}
