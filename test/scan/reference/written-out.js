// A grammar's rules, written out in every way, as plain productions.
//
// A symbol is a terminal, { label, element, inLexeme }, or a nonterminal, { productions }.
// A form is { symbols, build }, where `build(parts, text)` makes one part of those of the symbols.
// A part is { value, start, end }, and an empty one has no offsets.
//
// Without lexemes, white space is left to the scanner. With them it is a terminal, and any amount of it is written after
// each terminal and lexeme that is not inside a lexeme. A token that is used both inside and outside has two copies.
import { hasSpan, named, rulesOf, spell } from "./model.js";

export const END = { label: "end of input", element: { kind: "end" } };
export const SPACE = { label: "white space", element: { kind: "space" } };

function join(value, parts) {
  const filled = parts.filter(({ start }) => start !== undefined);
  return { value, start: filled[0]?.start, end: filled.at(-1)?.end };
}

const single = (symbol) => ({ symbols: [symbol], build: ([part]) => part });
const absent = (value) => ({ symbols: [], build: () => ({ value }) });

/** Each way to take one form from every list. `valueOf(parts, text)` gets a part for each list. */
function combine(lists, valueOf) {
  const ways = lists.reduce((heads, forms) => heads.flatMap((head) => forms.map((form) => [...head, form])), [[]]);
  return ways.map((forms) => ({
    symbols: forms.flatMap(({ symbols }) => symbols),
    build(parts, text) {
      const rest = [...parts];
      const built = forms.map(({ symbols, build }) => build(rest.splice(0, symbols.length), text));
      return join(valueOf(built, text), built);
    },
  }));
}

function valueOfRule(rule, parts, text) {
  if (rule.number === undefined) return parts[0].value;
  const values = [rule.number];
  rule.elements.forEach(({ binding }, at) => {
    const { value, start = 0, end = 0 } = parts[at];
    if (binding) values.push(binding === "value" ? value : text.slice(start, end));
  });
  const { start, end } = join(undefined, parts);
  if (hasSpan(rule)) values.push(start === undefined ? [] : [start, end]);
  return values;
}

/** Gives the production for a whole text, and all the terminals. */
export function writeOut(grammar) {
  const padded = grammar.lexemes.length > 0 && grammar.space.length > 0;
  const terminals = new Map();
  const nonterminals = new Map();

  function terminal(element, inLexeme) {
    const key = `${inLexeme} ${spell(element)}`;
    if (!terminals.has(key)) terminals.set(key, { label: spell(element), element, inLexeme });
    return terminals.get(key);
  }

  /** Tokens that are written alike are one token. */
  function nonterminal(key, formsFor) {
    if (!nonterminals.has(key)) {
      const head = {};
      nonterminals.set(key, head);
      head.productions = formsFor(head).map((form) => ({ ...form, head }));
    }
    return nonterminals.get(key);
  }

  const spaces = nonterminal("spaces", (self) => [absent(), { ...absent(), symbols: [self, SPACE] }]);
  const pad = (symbol, inside) =>
    padded && !inside ? { ...single(symbol), symbols: [symbol, spaces] } : single(symbol);

  function formsOfRule(rule, isInside) {
    const lists = rule.elements.map((element, at) => formsOf(element, isInside(at)));
    return combine(lists, (parts, text) => valueOfRule(rule, parts, text));
  }

  function formsOfName(name, outerInside) {
    const inside = outerInside || grammar.lexemes.includes(name);
    const token = nonterminal(`${inside} ${name}`, () =>
      rulesOf(grammar, name).flatMap((rule) => {
        const isInside = (at) => inside && (!grammar.spaced.includes(name) || at === rule.elements.length - 1);
        return formsOfRule(rule, isInside).map((form) => ({ ...form, rule }));
      }),
    );
    return [grammar.lexemes.includes(name) ? pad(token, outerInside) : single(token)];
  }

  function formsOfList(element, inside) {
    const token = nonterminal(`${inside} ${spell(element)}`, (self) => {
      const item = formsOf(element.element, inside);
      const mark = element.mark ? [formsOf(element.mark, inside)] : [];
      return [
        ...combine([item], ([first]) => [first.value]),
        ...combine([[single(self)], ...mark, item], (parts) => [...parts[0].value, parts.at(-1).value]),
      ];
    });
    return [single(token)];
  }

  function formsOfBranch(branch, inside) {
    const forms = () => formsOfRule(branch, () => inside);
    return branch.number === undefined ? forms() : [single(nonterminal(`${inside} ${branch.number}`, forms))];
  }

  function formsOf(element, inside) {
    switch (element.kind) {
      case "optional": {
        const repeats = element.element.kind === "list" && !element.element.mark;
        return [absent(repeats ? [] : undefined), ...formsOf(element.element, inside)];
      }
      case "choice":
        return element.branches.flatMap((branch) => formsOfBranch(branch, inside));
      case "list":
        return formsOfList(element, inside);
      case "eof":
        return [single(terminal(element, false))];
      default:
        if (rulesOf(grammar, element.name)) return formsOfName(element.name, inside);
        return [pad(terminal(element, inside), inside)];
    }
  }

  const top = [single(nonterminal("text", () => formsOf(named(grammar.nonterminals[0].name), false)))];
  const [whole] = combine([[padded ? single(spaces) : absent()], top, [single(END)]], (parts) => parts[1].value);
  return { whole, padded, terminals: [...terminals.values(), END, ...(padded ? [SPACE] : [])] };
}
