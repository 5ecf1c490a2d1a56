// The states of the modes' automata as C functions, each of which matches the rest of a token.
import { isFinal } from "../../../scanner/dfa.ts";
import { wideClassesOf, type Lexicon } from "../../../scanner/lexicon.ts";
import { lookUpCode } from "../../../support/code-set.ts";
import { ascending, commonest, groupBy, range, reachable } from "../../../support/collections.ts";
import { code } from "../../writer.ts";
import { codeLiteral } from "../text.ts";
import type { Loops } from "./loops.ts";
import { printSwitch } from "./switches.ts";

/** A function of up to this many states is always inlined. That takes in a plain name or string. */
const MOST_INLINED = 2;
/** But not one that more states than this call, as they do a name where many patterns start with a word. */
const MOST_CALLERS = 16;
const NO_MATCH = "return ag_matched(ag_at, 0);";

export function matchFunctionOf(state: number): string {
  return `ag_match_${state}`;
}

class StatePrinter {
  private readonly lexicon: Lexicon;
  private readonly loops: Loops;
  private readonly wideClasses: readonly number[];

  constructor(lexicon: Lexicon, loops: Loops) {
    this.lexicon = lexicon;
    this.loops = loops;
    this.wideClasses = wideClassesOf(lexicon);
  }

  /** Whether characters beyond ASCII can be taken a byte at a time: all end the token alike, or all lead into a loop on them. */
  private ignoresWidths(id: number): boolean {
    const { dfa } = this.lexicon;
    const [{ next, accepts }, first] = [dfa[id], this.wideClasses[0]];
    return this.wideClasses.every(
      (own) =>
        next[own] === next[first] &&
        (next[own] === 0 ? accepts[own] === accepts[first] : dfa[next[own]].next[own] === next[own]),
    );
  }

  /** `goOn` gives the statements that go on in another state, after a character of some width. */
  print(id: number, goOn: (state: number, width: string) => string): string {
    const { dfa, classes } = this.lexicon;
    const { next, accepts } = dfa[id];
    if (isFinal(dfa[id])) return `(void) ag_limit;\nreturn ag_matched(ag_at, ${accepts[0]});`;
    const moveOn = (own: number, width = "1"): string => {
      if (next[own] === 0) return `return ag_matched(ag_at, ${accepts[own]});`;
      if (isFinal(dfa[next[own]])) return `return ag_matched(ag_at + ${width}, ${dfa[next[own]].accepts[0]});`;
      return goOn(next[own], width);
    };
    const usualOf = (keys: readonly number[], moveOf: (key: number) => string): string =>
      commonest(keys.map(moveOf)) ?? NO_MATCH;

    const bytes = groupBy(range(128), (byte) => next[lookUpCode(classes, byte)] === id);
    const [looping = [], leaving = []] = [bytes.get(true), bytes.get(false)];
    const moveAt = (byte: number): string => moveOn(lookUpCode(classes, byte));
    const usual = usualOf(leaving, moveAt);
    let wide = "";
    if (!this.ignoresWidths(id)) {
      const moveOf = (own: number): string => moveOn(own, "ag_next.ag_width");
      wide = code`
        if (*ag_at > 127) {
          ag_character ag_next = ag_classify(ag_at, ag_limit);
          ${printSwitch("ag_next.ag_code", this.wideClasses, moveOf, usualOf(this.wideClasses, moveOf))}
          (void) ag_next;
        }`;
    } else if (next[this.wideClasses[0]] === id) looping.push(...range(256).slice(128));
    else if (moveOn(this.wideClasses[0]) !== usual) wide = `if (*ag_at > 127) { ${moveOn(this.wideClasses[0])} }`;
    return code`
      ${this.loops.printLoop(looping)}
      if (ag_at >= ag_limit) ${NO_MATCH}
      ${wide}
      ${printSwitch("*ag_at", leaving, moveAt, usual, codeLiteral)}`;
  }
}

/**
 * `automata` lists the states of each automaton, starting with its entry. What several have in common, such as the
 * fraction of a number, is a function that they call. A call always leads to a state that more automata share, so none
 * is recursive.
 */
export function printMatchFunctions(
  lexicon: Lexicon,
  automata: readonly (readonly number[])[],
  loops: Loops,
): string[] {
  const printer = new StatePrinter(lexicon, loops);
  const users = groupBy(automata.flat(), (id) => id);
  const isCall = (from: number, to: number): boolean => users.get(to)!.length > users.get(from)!.length;
  const entries = new Set(automata.map(([entry]) => entry));
  const functions = new Map<number, string>();
  const callers = groupBy(
    [...users.keys()].flatMap((id) =>
      [...new Set(lexicon.dfa[id].next)].filter((next) => users.has(next) && isCall(id, next)),
    ),
    (id) => id,
  );
  for (const entry of entries) {
    const states = reachable([entry], (id) =>
      ascending(lexicon.dfa[id].next).filter((next) => !isFinal(lexicon.dfa[next]) && !isCall(id, next)),
    );
    const labelled = new Set<number>();
    const goOn = (next: number, width: string): string => {
      (states.has(next) ? labelled : entries).add(next);
      if (states.has(next)) return `ag_at += ${width}; goto ag_${next};`;
      return `return ${matchFunctionOf(next)}(ag_at + ${width}, ag_limit);`;
    };
    const bodies = [...states].map((id) => [id, printer.print(id, goOn).replace(/^/gm, "  ")] as const);
    const isInlined = states.size <= MOST_INLINED && (callers.get(entry)?.length ?? 0) <= MOST_CALLERS;
    const head = `static ${isInlined ? "AG_HOT" : "AG_INLINE"} ag_match ${matchFunctionOf(entry)}`;
    const text = bodies.map(([id, body]) => (labelled.has(id) ? `ag_${id}:\n${body}` : body)).join("\n");
    functions.set(entry, `${head}(const ag_byte *ag_at, const ag_byte *ag_limit) {\n${text}\n}`);
  }
  // Those that are called come first.
  return [...entries].sort((a, b) => users.get(b)!.length - users.get(a)!.length).map((entry) => functions.get(entry)!);
}
