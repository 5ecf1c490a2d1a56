// Grammars whose procedures log what they see, in words that are both C and TypeScript. logging.h and comparison.js
// define the functions that they call.
import { printGrammar, rulesOf } from "../reference/model.js";
import { randomGrammar } from "../reference/random-grammars.js";
import { createRandom } from "../reference/random.js";

const SPAN = "span(PCB.start, PCB.end, PCB.offset)";

const printCall = (name, number, parts) => `= ${name}(${[number, ...parts, "END"].join(", ")});`;

/** "code", "text" or "node", if C can tell the type of an element. */
function typeOf(grammar, element) {
  if (element.kind === "optional") return typeOf(grammar, element.element);
  if (element.kind === "name") return rulesOf(grammar, element.name) ? "node" : "text";
  if (element.kind !== "choice") return element.kind === "list" ? undefined : "code";
  const plain = element.branches.filter(({ number, elements }) => number === undefined && elements.length > 0);
  const types = new Set(plain.map(({ elements }) => typeOf(grammar, elements[0])));
  if (plain.length > 0 && element.branches.some(({ number }) => number !== undefined)) types.add("node");
  return types.size === 1 ? [...types][0] : undefined;
}

/** Binds only values that have a type in C, and leaves out some procedures. Those whose values are lost only take notes. */
function fitToC(grammar, random, notes) {
  function fitElement(element, isRead) {
    if (element.element) return { ...element, element: fitElement(element.element, isRead) };
    return element.branches ? { ...element, branches: element.branches.map((rule) => fitRule(rule, isRead)) } : element;
  }
  function fitRule(rule, isRead) {
    if (!isRead) notes.add(rule.number);
    const elements = rule.elements.map((element, at) => {
      if (rule.number === undefined) return fitElement({ ...element, binding: undefined }, isRead && at === 0);
      const binding = element.binding === "value" && !typeOf(grammar, element) ? "text" : element.binding;
      return fitElement({ ...element, binding }, binding === "value");
    });
    return { ...rule, elements };
  }
  const mayPassOn = ({ elements: [first] }) => !first || typeOf(grammar, first) === "node";
  const fitOwn = (rule) => fitRule(mayPassOn(rule) && random.chance(0.3) ? { ...rule, number: undefined } : rule, true);
  return {
    ...grammar,
    nonterminals: grammar.nonterminals.map(({ name, rules }) => ({ name, rules: rules.map(fitOwn) })),
  };
}

/** A random grammar, with choices, and with rules for errors or else repair. Its procedures may move the position, which no trace follows. */
export function randomLoggingGrammar(seed) {
  const [model, random, notes] = [randomGrammar(seed), createRandom(seed), new Set()];
  const [seesSpans, steers, repairs] = [random.chance(0.7), random.chance(0.2), seed % 3 === 0];
  const printProcedure = (number, names) => {
    const parts = [...names.map((name) => `show(${name})`), ...(seesSpans ? [SPAN] : [])];
    const call = printCall(notes.has(number) ? "note" : "node", number, parts);
    return steers && random.chance(0.2) ? call.replace("= ", "= SKIP_COMMA(PCB), ") : call;
  };
  const name = () => random.pick(model.nonterminals).name;
  const [other, chosen] = [name(), name()];
  const added = random.repeat(0, 3, () =>
    random.pick([
      `${name()} -> error, ';' ${printProcedure(0, [])}`,
      `${name()} -> '(', error@p0, ')'? ${printProcedure(0, ["p0"])}`,
      `${name()} -> error ${printProcedure(0, [])}`,
      `n0, ${chosen} -> '=', '='? ${printProcedure(0, []).replace("= ", steers ? `= CHOOSE(PCB, ${chosen}), ` : "= ")}`,
      `${name()} -> '_', ${["'a'", name(), "'b'", "'c'", name(), "'0'"].map((part, at) => `${part}?${":@"[Number(at === 3)]}p${at}`).join(", ")}, '_' ${printProcedure(0, ["p0", "p1", "p2", "p3", "p4", "p5"])}`,
    ]),
  );
  const rules = printGrammar(fitToC(model, random, notes))
    .replace(/^ *language = typescript\n|^\{ const span.*\n/gm, "")
    .replaceAll("(unknown)", "(Node)")
    .replace(/= \[(\d+)(.*?)\];/g, (_, number, rest) => printProcedure(Number(number), rest.match(/\bp\d+/g) ?? []));
  const recovery = repairs ? ["[ repair errors ]", ...added.filter((rule) => !rule.includes("error"))] : added;
  const text = [rules, ...recovery, `[ start {${other}} ]`].join("\n");
  return { text, model, other, hasValue: true, isTraceable: !steers, seesSpans };
}

/** A grammar for TypeScript, with a procedure that logs texts in place of each of its own, and with no types. */
export function loggingFormOf(grammar) {
  let count = 0;
  const withLog = (line) => {
    /** The parameters of the rule, and of each branch that is open in it. */
    const scopes = [[]];
    return line.replace(/'(?:\\.|[^'])+'|"(?:\\.|[^"])+"|[[\]{}]|[:@]\w+|= .*?;(?=$|\]| \|)/g, (part) => {
      if ("[{".includes(part)) scopes.push([]);
      if ("]}".includes(part)) scopes.pop();
      if (":@".includes(part[0])) scopes.at(-1).push(part.slice(1));
      if (part[0] !== "=") return part.replace(/^:/, "@");
      const names = scopes.at(-1).splice(0);
      return printCall("note", ++count, [...names.map((name) => `show(${name})`), SPAN]);
    });
  };
  const lines = grammar
    .replace(/^ *language = typescript\n/m, "")
    .replace(/^\(\S.*?\) (?=\w)/gm, "")
    .split("\n");
  const text = lines.map((line) => (line.includes("->") ? withLog(line) : line)).join("\n");
  const scanned = /scan \{(.*)\}/.exec(text)[1].split(", ");
  const withoutValues = scanned.reduce(
    (all, name) => all.replace(new RegExp(`^${name}\\b(?=[^=]*?->)`, "m"), "(void) $&"),
    text,
  );
  return {
    text: withoutValues,
    other: /start \{(\w+)/.exec(text)?.[1],
    hasValue: false,
    isTraceable: true,
    seesSpans: true,
  };
}
