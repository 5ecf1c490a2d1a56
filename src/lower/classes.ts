// Sets may overlap, so the terminals are classes: codes that belong to exactly the same sets.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { partition, runsOf } from "../support/code-set.ts";
import { findFloor, groupBy } from "../support/collections.ts";
import { abbreviate } from "../support/wording.ts";
import type { DraftToken } from "./draft.ts";
import type { Lowering } from "./lowering.ts";
import type { TokenTable } from "./token-table.ts";

/**
 * `n = E`, where rules use both n and E: n gets the rule `n -> E`, and so can have attributes of its own. In a scan
 * grammar they stay two sets, as that rule would force an early decision.
 */
function separateSecondNames({ draft, vocabulary }: Lowering, table: TokenTable): void {
  const named = draft.tokens.filter((token) => token.kind === "set" && token.aliases.length > 0);
  for (const token of named) {
    const spelledOut = table.findSet(token.expressionKey!);
    if (!spelledOut) continue;
    if (spelledOut.used && token.used) {
      if (vocabulary) continue;
      token.origin = "second name";
      draft.addRule([token], [spelledOut], token.span);
    } else {
      // Rules use at most one of the two spellings, so attributes given to the other are meant for it.
      const [from, to] = token.used ? [spelledOut, token] : [token, spelledOut];
      to.precedence ??= from.precedence;
      to.sticky ||= from.sticky;
      to.hidden ||= from.hidden;
    }
  }
}

/** The class takes over the set's name and attributes, and its place in the rules. */
function merge(set: DraftToken, terminal: DraftToken): void {
  const { name, label, aliases, span, declaredType, used, precedence, sticky, hidden } = set;
  Object.assign(terminal, { name, label, aliases, span, declaredType, used, precedence, sticky, hidden });
  set.mergedInto = terminal;
}

export function finalToken(token: DraftToken): DraftToken {
  return token.mergedInto ?? token;
}

/** Sets whose ranges nest have quadratically many classes between them, so the total is checked before any is made. */
function checkSize(sets: readonly DraftToken[]): void {
  const edges = Int32Array.from(new Set(sets.flatMap(({ codes }) => codes))).sort();
  let size = 0;
  for (const { codes, span } of sets) {
    for (const [first, last] of runsOf(codes)) size += findFloor(edges, last + 1) - findFloor(edges, first);
    if (size > LIMITS.setSize)
      throw new LimitExceeded(span, "the character sets cut each other into", LIMITS.setSize, "ranges");
  }
}

export function formClasses(lowering: Lowering, table: TokenTable, alsoNeeded: readonly DraftToken[]): void {
  const { draft, alphabet, reporter } = lowering;
  separateSecondNames(lowering, table);
  const sets = draft.tokens.filter(
    (token) => token.kind === "set" && (token.used || token.precedence || token.sticky || alsoNeeded.includes(token)),
  );
  checkSize(sets);
  const { parts, partsOf } = partition(sets.map(({ codes }) => codes));
  const classes: DraftToken[] = [];
  sets.forEach((set, index) => {
    set.members = partsOf[index].map((part) => {
      const label = (): string => abbreviate(alphabet.spellSet(parts[part]), 60);
      return (classes[part] ??= draft.addToken("class", label(), set.span, { codes: parts[part], used: true }));
    });
    if (set.used && set.members.length === 0) {
      reporter.warning("empty-set", set.span, `the set ${set.label} is empty, so no input matches it`);
    }
  });
  const singleClass = sets.filter(({ members }) => members.length === 1);
  for (const [terminal, equal] of groupBy(singleClass, ({ members }) => members[0])) {
    const used = equal.filter((set) => set.used);
    const candidates = used.length > 0 ? used : equal;
    if (candidates.length === 1) merge(candidates[0], terminal);
    else terminal.precedence = equal.find((set) => set.aliases.length === 0)?.precedence;
  }
  for (const rule of draft.rules) rule.elements = rule.elements.map(finalToken);
}
