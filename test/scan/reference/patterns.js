// Patterns, run by trying every way. `stops` are the keywords that can come next in the pattern.
import { choice, holds, many } from "./model.js";

const unique = (items) => [...new Set(items)];

/** A token's rules as one sequence. Recursion counts as a repetition. */
export function sequenceOf(grammar, name) {
  const rules = grammar.patterns[name];
  const left = rules.filter((rule) => rule[0].name === name);
  const right = rules.filter((rule) => rule.at(-1).name === name);
  const base = choice(...rules.filter((rule) => !left.includes(rule) && !right.includes(rule)));
  if (left.length > 0) return [base, many(choice(...left.map((rule) => rule.slice(1))))];
  if (right.length > 0) return [many(choice(...right.map((rule) => rule.slice(0, -1)))), base];
  return [base];
}

/** The keywords that the elements, and then `stops`, can start with. */
export function firstKeywords(grammar, elements, stops = []) {
  if (elements.length === 0) return stops;
  const [element, ...rest] = elements;
  const after = firstKeywords(grammar, rest, stops);
  const within = (inner) => firstKeywords(grammar, inner, after);
  switch (element.kind) {
    case "keyword":
      return [element.text];
    case "set":
      return [];
    case "not before":
      return after;
    case "name":
      return within(sequenceOf(grammar, element.name));
    case "choice":
      return element.branches.flatMap((branch) => within(branch.elements));
    case "optional":
      return [...within([element.element]), ...after];
    case "list":
      return within([element.element]);
    case "times":
      return [...within([element.element]), ...(element.least === 0 ? after : [])];
  }
}

/** The length of the longest match at `start`, or 0. */
export function longestMatch(grammar, pattern, text, start) {
  const stopped = (at, stops) => stops.some((stop) => text.startsWith(stop, at));

  function endsOfSequence(elements, at, stops) {
    if (elements.length === 0) return [at];
    const [first, ...rest] = elements;
    const middles = endsOf(first, at, firstKeywords(grammar, rest, stops));
    return unique(middles.flatMap((middle) => endsOfSequence(rest, middle, stops)));
  }

  function endsOfTurns(element, at, stops) {
    const turn = (from) => endsOf(element, from, [...firstKeywords(grammar, [element]), ...stops]);
    const ends = new Set(turn(at));
    for (const end of ends) if (!stopped(end, stops)) turn(end).forEach((further) => ends.add(further));
    return [...ends];
  }

  function endsOf(element, at, stops) {
    switch (element.kind) {
      case "keyword":
        return text.startsWith(element.text, at) ? [at + element.text.length] : [];
      case "set":
        return holds(element, text[at]) ? [at + 1] : [];
      case "not before":
        return holds(element.set, text[at]) ? [] : [at];
      case "name":
        return endsOfSequence(sequenceOf(grammar, element.name), at, stops);
      case "choice":
        return element.branches.flatMap(({ elements }) => endsOfSequence(elements, at, stops));
      case "optional":
        // The first turn of `x...` is always taken, but that of `x?...` is not.
        if (element.element.kind === "list" && stopped(at, stops)) return [at];
        return [at, ...endsOf(element.element, at, stops)];
      case "list":
        return endsOfTurns(element.element, at, stops);
      case "times": {
        const counts = Array.from({ length: element.most - element.least + 1 }, (_, more) => element.least + more);
        return counts.flatMap((count) => endsOfSequence(Array(count).fill(element.element), at, stops));
      }
    }
  }

  return Math.max(start, ...endsOfSequence(pattern, start, [])) - start;
}
