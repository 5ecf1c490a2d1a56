// Seeded random scan grammars.
import {
  bound,
  elementsOf,
  elementsOutsidePatterns,
  EOF,
  keywordsOutsidePatterns,
  optional,
  rulesOf,
  spell,
} from "./model.js";
import { randomPattern, randomSpace } from "./random-patterns.js";
import { MARKS, randomRules } from "./random-rules.js";
import { createRandom } from "./random.js";

export { printGrammar } from "./model.js";

/** The names of the nonterminals that can be empty, or with `terminalsCount` of those that have any sentence. */
function deriving(grammar, terminalsCount) {
  const names = new Set();
  const all = ({ elements }) => elements.every(derives);
  function derives(element) {
    if (element.kind === "optional" || element.kind === "eof") return true;
    if (element.kind === "list") return derives(element.element);
    if (element.kind === "choice") return element.branches.some(all);
    return rulesOf(grammar, element.name) ? names.has(element.name) : terminalsCount;
  }
  for (let round = 0; round < grammar.nonterminals.length; round++) {
    for (const { name, rules } of grammar.nonterminals) if (rules.some(all)) names.add(name);
  }
  return derives;
}

/** Every token has a sentence and none derives itself. No repeated part and no lexeme can be empty. */
function isSound(grammar) {
  const [hasSentence, canBeEmpty] = [deriving(grammar, true), deriving(grammar, false)];
  const aloneIn = ({ elements }) =>
    elements.filter((_, at) => elements.every((other, place) => place === at || canBeEmpty(other))).flatMap(alone);
  const alone = ({ name, element, branches = [] }) =>
    name ? [name] : element ? alone(element) : branches.flatMap(aloneIn);
  function derivesItself(name) {
    const reached = new Set(rulesOf(grammar, name).flatMap(aloneIn));
    for (const other of reached)
      rulesOf(grammar, other)
        ?.flatMap(aloneIn)
        .forEach((next) => reached.add(next));
    return reached.has(name);
  }
  return (
    grammar.nonterminals.every(({ name }) => hasSentence({ name }) && !derivesItself(name)) &&
    !grammar.lexemes.some((name) => canBeEmpty({ name })) &&
    !elementsOutsidePatterns(grammar).some(({ kind, element }) => kind === "list" && canBeEmpty(element))
  );
}

/** Numbers the rules in the order written, and binds their parts. */
function addProcedures(random, nonterminals) {
  let count = 0;
  const bind = (element) => (random.chance(0.1) ? element : bound(element, random.chance(0.7) ? "value" : "text"));
  const withProcedure = ({ elements, mark }) => ({ number: ++count, elements: elements.map(within).map(bind), mark });
  const branch = (rule) => (rule.hasProcedure ? withProcedure(rule) : { elements: rule.elements.map(within) });
  function within(element) {
    if (element.branches) return { ...element, branches: element.branches.map(branch) };
    return element.element ? { ...element, element: within(element.element) } : element;
  }
  return nonterminals.map(({ name, rules }) => ({ name, rules: rules.map(withProcedure) }));
}

function randomLevels(random, operators, rules) {
  const labels = [...new Set(operators.map(spell))].filter(() => random.chance(0.95));
  const marks = MARKS.filter((mark) => rules.some((rule) => rule.mark === mark));
  const levels = [];
  for (const member of random.some([...labels, ...marks])) {
    const kinds = marks.includes(member) ? ["precedence"] : ["left", "left", "right", "nonassoc"];
    if (levels.length > 0 && random.chance(0.3)) levels.at(-1).members.push(member);
    else levels.push({ kind: random.chance(0.05) ? "precedence" : random.pick(kinds), members: [member] });
  }
  // A mark can also be a terminal.
  for (const rule of rules) if (rule.mark && labels.length > 0 && random.chance(0.15)) rule.mark = random.pick(labels);
  return levels;
}

function randomReservations(random, grammar) {
  const words = keywordsOutsidePatterns(grammar).filter((word) => /^\w+$/.test(word));
  const reservation = (token) => {
    const listed = random.some(words, random.between(1, 2));
    return { token, ...random.pick([{}, { only: listed }, { except: listed }]) };
  };
  const tokens = grammar.scanned.filter((token) => random.chance(token === "name" ? 0.55 : 0.15));
  return words.length > 0 ? tokens.map(reservation) : [];
}

function draft(random, most) {
  const offered = random.some(["name", "t1", "t2", "t3"].slice(0, random.pick([0, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4])));
  const { operators, lexemes, spaced, ...drafted } = randomRules(random, offered, most);
  const nonterminals = addProcedures(random, drafted.nonterminals);
  const rules = nonterminals.flatMap((nonterminal) => nonterminal.rules);
  const uses = (name) => elementsOf(rules).some((element) => element.name === name);
  const scanned = offered.filter(uses);

  const [top, ...others] = nonterminals;
  if (!uses(top.name) && random.chance(0.7)) {
    for (const { elements } of top.rules)
      if (random.chance(0.9)) elements.push(random.chance(0.95) ? EOF : optional(EOF));
  }
  const unspaced = others.filter(({ name }) => !spaced.includes(name));
  if (unspaced.length > 0 && random.chance(0.08)) lexemes.push(random.pick(unspaced).name);

  const grammar = {
    nonterminals,
    scanned,
    patterns: Object.assign({}, ...scanned.map((name) => randomPattern(random, name))),
    space: randomSpace(random),
    levels: randomLevels(random, operators, rules),
    ignoreCase: random.chance(0.15),
    lexemes: [...new Set(lexemes)],
    spaced,
  };
  return { ...grammar, reserved: randomReservations(random, grammar) };
}

export function randomGrammar(seed) {
  const random = createRandom(seed);
  const most = random.between(2, 6);
  for (;;) {
    const grammar = draft(random, most);
    if (grammar.nonterminals.length >= Math.max(2, most - 1) && isSound(grammar)) return grammar;
  }
}
