// A scan grammar as plain data, and its text. A grammar has:
//   nonterminals     [{ name, rules: [{ number, elements, mark? }] }], with the grammar token first
//   patterns         { name: [elements] }, the rules of the scanned tokens and of what they use
//   scanned          the names of the scanned tokens, in order
//   space            [elements], the rules of the white space
//   levels           [{ kind, members }], lowest first; a member is a terminal or a mark, as it is spelled
//   reserved         [{ token, only?, except? }]
//   ignoreCase, lexemes, spaced
// A rule or branch with a number has a procedure. It gives [number, ...bound parts, span].

export const EOF = { kind: "eof" };
export const keyword = (text) => ({ kind: "keyword", text });
export const oneOf = (characters) => ({ kind: "set", characters, negated: false });
export const noneOf = (characters) => ({ kind: "set", characters, negated: true });
export const named = (name) => ({ kind: "name", name });
export const optional = (element) => ({ kind: "optional", element });
/** One or more. `x?...` is `optional(list(x))`. */
export const list = (element) => ({ kind: "list", element });
export const separated = (element, mark) => ({ kind: "list", element, mark });
export const many = (element) => optional(list(element));
export const times = (element, least, most) => ({ kind: "times", element, least, most });
export const notBefore = (set) => ({ kind: "not before", set });
/** A branch is its elements, or { number, elements }. */
export const choice = (...branches) => ({
  kind: "choice",
  branches: branches.map((branch) => (Array.isArray(branch) ? { elements: branch } : branch)),
});
/** `binding` is "value" or "text". */
export const bound = (element, binding) => ({ ...element, binding });

export const holds = (set, character) => character !== undefined && set.characters.includes(character) !== set.negated;

/** The element and all that are written inside it. */
export function flatten(element) {
  const inner = element.branches?.flatMap(({ elements }) => elements) ?? [element.element, element.mark];
  return [element, ...inner.filter(Boolean).flatMap(flatten)];
}

export const elementsOf = (rules) => rules.flatMap(({ elements }) => elements).flatMap(flatten);
export const rulesOf = (grammar, name) => grammar.nonterminals.find((nonterminal) => nonterminal.name === name)?.rules;
export const elementsOutsidePatterns = (grammar) => grammar.nonterminals.flatMap(({ rules }) => elementsOf(rules));

export function keywordsOutsidePatterns(grammar) {
  const keywords = elementsOutsidePatterns(grammar).filter(({ kind }) => kind === "keyword");
  return [...new Set(keywords.map(({ text }) => text))];
}

/** A null rule has no span, and where a rule with `eof` ends is left open. */
export const hasSpan = (rule) => rule.elements.length > 0 && !elementsOf([rule]).some(({ kind }) => kind === "eof");

function spellSet({ characters, negated }) {
  const members = [...characters].map((character) => `'${JSON.stringify(character).slice(1, -1)}'`);
  if (!negated) return members.join(" + ");
  return members.length > 1 ? `~(${members.join(" + ")})` : `~${members[0] ?? "eof"}`;
}

const spellBranches = ({ branches }) => branches.map(spellRule).join(" | ");

function spellOptional(element) {
  const repeats = element.kind === "list" && !element.mark;
  const inner = repeats ? element.element : element;
  return (inner.kind === "choice" ? `[${spellBranches(inner)}]` : `${spell(inner)}?`) + (repeats ? "..." : "");
}

/** An element as it is written, without its binding. */
export function spell(element) {
  switch (element.kind) {
    case "eof":
      return "eof";
    case "keyword":
      return JSON.stringify(element.text);
    case "set":
      return spellSet(element);
    case "name":
      return element.name;
    case "optional":
      return spellOptional(element.element);
    case "list":
      if (element.mark) return `separated(${spell(element.element)}, ${spell(element.mark)})`;
      return `${spell(element.element)}...`;
    case "times":
      return `times(${spell(element.element)}, ${[...new Set([element.least, element.most])].join(", ")})`;
    case "not before":
      return `not before(${spell(element.set)})`;
    case "choice":
      return `{${spellBranches(element)}}`;
  }
}

function spellRule(rule) {
  const { number, elements, mark } = rule;
  const signs = { value: ":", text: "@" };
  const parts = elements.map(
    (element, at) => spell(element) + (element.binding ? `${signs[element.binding]}p${at}` : ""),
  );
  if (mark) parts.push(`precedence(${mark})`);
  if (number === undefined) return parts.join(", ");
  const results = [number, ...elements.flatMap(({ binding }, at) => (binding ? [`p${at}`] : []))];
  if (hasSpan(rule)) results.push("span(PCB.start, PCB.end)");
  return `${parts.join(", ")} = [${results.join(", ")}];`;
}

function spellReservation({ token, only, except }) {
  const words = (only ?? except)?.map((text) => spell(keyword(text))).join(", ");
  return `reserve keywords ${except ? "except " : ""}${words ? `{${words}} ` : ""}in ${token}`;
}

export function printGrammar(grammar) {
  const statement = (word, members) => `${word} {${members.join(", ")}}`;
  const production = (head, rules) => [head, ...rules.map((rule) => `  -> ${spellRule(rule).trim()}`)];
  const pattern = (name, rules) =>
    production(
      name,
      rules.map((elements) => ({ elements })),
    );
  const settings = [
    "language = typescript",
    statement("scan", grammar.scanned),
    grammar.space.length > 0 && "disregard space",
    grammar.ignoreCase && "keywords ignore case",
    grammar.lexemes.length > 0 && statement("lexeme", grammar.lexemes),
    grammar.spaced.length > 0 && statement("spaced", grammar.spaced),
    ...grammar.reserved.map(spellReservation),
    ...grammar.levels.map(({ kind, members }) => statement(kind, members)),
  ];
  return [
    "[",
    ...settings.filter(Boolean).map((line) => `  ${line}`),
    "]",
    "{ const span = (start: number, end: number) => (start === end ? [] : [start, end]); }",
    "eof = -1",
    ...grammar.nonterminals.flatMap(({ name, rules }, at) => production(`(unknown) ${name}${at ? "" : " $"}`, rules)),
    ...Object.entries(grammar.patterns).flatMap(([name, rules]) => pattern(name, rules)),
    ...(grammar.space.length > 0 ? pattern("space", grammar.space) : []),
    "",
  ].join("\n");
}
