// The keywords outside patterns: how their case is folded, and which scanned tokens they are reserved in.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { unicodeFolding, type CaseFolding } from "../../scanner/alphabet.ts";
import { getOrCreate } from "../../support/collections.ts";
import { didYouMean } from "../../support/wording.ts";
import type { Expression, Name, Reservation } from "../../syntax/tree.ts";
import type { DraftToken } from "../draft.ts";
import type { Settings } from "../settings.ts";

export function keywordFolding(settings: Settings): CaseFolding {
  return unicodeFolding(settings["keywords ignore case"] || !settings["case sensitive"]);
}

/** By scanned token: the keywords that it must not match. `tokenOf` gives nothing for a name that is no token. */
export function reserveKeywords(
  statements: readonly Reservation[],
  tokens: readonly DraftToken[],
  tokenOf: (expression: Expression) => DraftToken | undefined,
  reporter: Reporter,
): Map<DraftToken, Set<DraftToken>> {
  const refuse = ({ text, span }: Name): void => {
    const names = tokens.flatMap(({ kind, aliases }) => (kind === "scanned" ? aliases : []));
    const hint = didYouMean(text, names) ?? "keywords can be reserved only in a token that is listed in scan";
    reporter.error("invalid-keyword", span, `"${text}" is not a scanned token`, { hint });
  };
  const lists = statements.map(({ operands }) =>
    operands.flatMap((operand) => {
      const token = tokenOf(operand);
      if (token?.kind === "keyword") return token;
      reporter.error("invalid-keyword", operand.span, '"reserve keywords" takes keywords, in double quotes');
      return [];
    }),
  );
  const inRules = tokens.filter(({ kind, used }) => kind === "keyword" && used);
  const reserved = new Map<DraftToken, Set<DraftToken>>();
  statements.forEach(({ except, token: name }, index) => {
    const token = tokenOf(name);
    if (token?.kind !== "scanned") return refuse(name);
    const listed = new Set(lists[index]);
    for (const keyword of except ? inRules.filter((each) => !listed.has(each)) : listed) {
      // A word may be reserved although no rule has it.
      keyword.reserved = keyword.used = true;
      getOrCreate(reserved, token, () => new Set()).add(keyword);
    }
  });
  return reserved;
}
