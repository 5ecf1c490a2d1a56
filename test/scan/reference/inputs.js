// Seeded inputs for a grammar: derived sentences, mutants of them, and random strings.
import { elementsOutsidePatterns, holds, keywordsOutsidePatterns, named, rulesOf } from "./model.js";
import { firstKeywords, longestMatch, sequenceOf } from "./patterns.js";
import { createRandom } from "./random.js";

const ALPHABET = [..."aaabbbccAB001+-*/<>().,;=_é  \n"];
/** From this depth on, a derivation takes the shortest way out. */
const FREE_DEPTH = 5;
const LONGEST_INPUT = 80;

/** Gives the least depth that a derivation from some elements needs. */
function depths(grammar) {
  const known = new Map(grammar.nonterminals.map(({ name }) => [name, Infinity]));
  const least = (rules) => Math.min(...rules.map(({ elements }) => depthOf(elements)));
  const depthOf = (elements) => Math.max(0, ...elements.map(depthOfOne));
  function depthOfOne({ kind, name, element, branches }) {
    if (kind === "list") return depthOfOne(element);
    return branches ? least(branches) : (known.get(name) ?? 0);
  }
  for (let round = 0; round < known.size; round++) {
    for (const { name, rules } of grammar.nonterminals) known.set(name, 1 + least(rules));
  }
  return depthOf;
}

export function randomInputs(grammar, seed, count = 40) {
  const random = createRandom(~seed);
  const { pick, chance, repeat } = random;
  const depthOf = depths(grammar);
  const keywords = keywordsOutsidePatterns(grammar);
  const terminals = elementsOutsidePatterns(grammar).filter(
    ({ kind, name }) => kind === "keyword" || kind === "set" || grammar.scanned.includes(name),
  );
  const spellPattern = (elements) => derive(elements, { depth: 0, inPattern: true, inLexeme: true });

  function spacing() {
    if (grammar.space.length === 0 || chance(0.25)) return "";
    return chance(0.8) ? " " : repeat(1, 2, () => spellPattern(pick(grammar.space))).join("");
  }

  function spellToken(name) {
    const matches = (text) => longestMatch(grammar, [named(name)], text, 0) === text.length;
    const lookalikes = keywords.flatMap((word) => [word, word + pick("abc0"), pick("abc") + word]).filter(matches);
    if (lookalikes.length > 0 && chance(0.3)) return pick(lookalikes);
    const tries = repeat(3, 3, () => spellPattern(sequenceOf(grammar, name)));
    return tries.find(matches) ?? tries[0];
  }

  function pickRule(rules, { depth }) {
    const least = Math.min(...rules.map(({ elements }) => depthOf(elements)));
    return pick(rules.filter(({ elements }) => depth < FREE_DEPTH || depthOf(elements) === least)).elements;
  }

  function deriveName(name, place) {
    const elements = pickRule(rulesOf(grammar, name), place);
    const inner = { depth: place.depth + 1, inLexeme: place.inLexeme || grammar.lexemes.includes(name) };
    const lifted = grammar.spaced.includes(name) ? elements.length - 1 : 0;
    const text =
      derive(elements.slice(0, lifted), { ...inner, inLexeme: false }) + derive(elements.slice(lifted), inner);
    return inner.inLexeme && !place.inLexeme ? text + spacing() : text;
  }

  function deriveOne(element, place) {
    const free = place.depth < FREE_DEPTH;
    const padded = (text) => (place.inLexeme && !(chance(0.05) && !place.inPattern) ? text : text + spacing());
    const turns = (least, most) =>
      repeat(least, most, () => deriveOne(element.element, { ...place, depth: place.depth + 1 }));
    switch (element.kind) {
      case "keyword":
        return padded(
          !place.inPattern && chance(grammar.ignoreCase ? 0.4 : 0.01) ? element.text.toUpperCase() : element.text,
        );
      case "set":
        return padded(pick(element.negated ? ALPHABET.filter((one) => holds(element, one)) : element.characters));
      case "name":
        if (place.inPattern) return spellPattern(sequenceOf(grammar, element.name));
        return grammar.scanned.includes(element.name)
          ? padded(spellToken(element.name))
          : deriveName(element.name, place);
      case "choice":
        return derive(pickRule(element.branches, place), place);
      case "optional":
        return free && chance(element.element.kind === "list" ? 0.75 : 0.5) ? deriveOne(element.element, place) : "";
      case "list":
        return turns(1, free ? 3 : 1).join(element.mark ? deriveOne(element.mark, place) : "");
      case "times":
        return turns(element.least, element.most).join("");
      default:
        return "";
    }
  }

  const derive = (elements, place) => elements.map((element) => deriveOne(element, place)).join("");
  const sentence = () => spacing() + deriveName(grammar.nonterminals[0].name, { depth: random.between(0, 3) });
  const piece = () => (terminals.length > 0 && chance(0.6) ? deriveOne(pick(terminals), { depth: 0 }) : pick(ALPHABET));

  /** Lengthens a character to a keyword that opens a token or a comment. */
  function withOpening(text) {
    const patterns = [...grammar.space, ...grammar.scanned.map((name) => [named(name)])];
    const openings = patterns.flatMap((pattern) => firstKeywords(grammar, pattern));
    const opening = pick(openings.filter((word) => text.includes(word[0])));
    return opening ? text.replace(opening[0], opening) : text + piece();
  }

  function mutant() {
    const text = sentence();
    const at = random.between(0, text.length);
    return random.weighted(
      [2, () => text.slice(0, at) + text.slice(at + random.between(1, 2))],
      [2, () => text.slice(0, at) + piece() + text.slice(at)],
      [2, () => text.slice(0, at) + piece() + text.slice(at + 1)],
      [2, () => withOpening(text)],
      [1, () => text.slice(0, at)],
      [1, () => text.slice(0, at) + text.slice(at).replaceAll(" ", "")],
      [1, () => text.slice(0, at) + sentence().slice(at)],
    );
  }

  const noise = () => repeat(0, 6, piece).join("");
  const inputs = repeat(count, count, () => random.weighted([6, sentence], [3, mutant], [1, noise]));
  return [...new Set(inputs.map((text) => text.slice(0, LONGEST_INPUT)))];
}
