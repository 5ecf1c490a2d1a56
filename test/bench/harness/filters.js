/** A word names an identifier, or all those that continue it after a hyphen. */
export const names = (word, id) => id === word || id.startsWith(`${word}-`);

/** The words that can be used as filters, by kind. */
export function listFilters(contests) {
  const distinct = (ids) => [...new Set(ids)];
  return {
    suites: distinct(contests.map(({ suite }) => suite)),
    workloads: distinct(contests.map(({ workload }) => workload)),
    contestants: distinct(contests.flatMap(({ contestants }) => contestants.map(({ id }) => id))),
  };
}

/** Words of one kind widen the choice, and words of different kinds narrow it. */
export function applyFilters(contests, words) {
  const kinds = Object.values(listFilters(contests));
  const wordsFor = (ids) => words.filter((word) => ids.some((id) => names(word, id)));
  const unknown = words.find((word) => !wordsFor(kinds.flat()).includes(word));
  if (unknown !== undefined) throw new Error(`There is no filter "${unknown}". Try --help.`);

  const [wantsSuite, wantsWorkload, wantsContestant] = kinds
    .map(wordsFor)
    .map((given) => (id) => given.length === 0 || given.some((word) => names(word, id)));
  const chosen = contests
    .filter(({ suite, workload }) => wantsSuite(suite) && wantsWorkload(workload))
    .filter(({ suite, onRequest }) => !onRequest || wordsFor([suite]).length > 0)
    .map((contest) => ({ ...contest, contestants: contest.contestants.filter(({ id }) => wantsContestant(id)) }))
    .filter(({ contestants }) => contestants.length > 0);
  if (chosen.length === 0) throw new Error(`Nothing matches all of: ${words.join(" ")}`);
  return chosen;
}
