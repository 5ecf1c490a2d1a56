// The LR(0) states.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import type { Grammar } from "../lower/grammar.ts";
import { ListTable } from "../support/collections.ts";
import type { Item, Lr0State, Target } from "./automaton.ts";

const byValue = (a: number, b: number): number => a - b;

export function buildLr0States(grammar: Grammar, onProgress: (states: number) => void): Lr0State[] {
  const { tokens, rules, terminalCount } = grammar;
  // Items are numbered so that advancing one adds 1.
  const items: Item[] = [];
  const firstItem = rules.map(({ id, elements }) => {
    for (let dot = 0; dot <= elements.length; dot++) items.push({ rule: id, dot });
    return items.length - elements.length - 1;
  });
  const nextElement = Int32Array.from(items, ({ rule, dot }) => rules[rule].elements[dot] ?? -1);

  const kernels = new ListTable();
  kernels.intern([firstItem[0]]);
  // Most kernels are one item, and those need no hashing.
  const targetOfItem = new Int32Array(items.length);
  const targetOf = (kernel: number[]): Target => {
    const [item] = kernel;
    if (kernel.length > 1) return kernels.intern(kernel.toSorted(byValue));
    return (targetOfItem[item] ||= nextElement[item] < 0 ? ~items[item].rule : kernels.intern([item]));
  };

  const tokenSeenIn = new Int32Array(tokens.length).fill(-1);
  const ruleSeenIn = new Int32Array(rules.length).fill(-1);
  const advanced = tokens.map((): number[] => []);
  const states: Lr0State[] = [];
  let size = 0;
  for (let id = 0; id < kernels.lists.length; id++) {
    const kernel = kernels.lists[id];
    const closure = [...kernel];
    const advancing: number[] = [];
    const reductions: number[] = [];
    for (let index = 0; index < closure.length; index++) {
      const item = closure[index];
      if (nextElement[item] < 0) {
        reductions.push(items[item].rule);
        continue;
      }
      for (const token of tokens[nextElement[item]].members) {
        if (tokenSeenIn[token] === id) {
          advanced[token].push(item + 1);
          continue;
        }
        tokenSeenIn[token] = id;
        advanced[token] = [item + 1];
        advancing.push(token);
        for (const rule of tokens[token].rules) {
          if (ruleSeenIn[rule] !== id) closure.push(firstItem[rule]);
          ruleSeenIn[rule] = id;
        }
      }
    }
    const expected = new Int32Array(advancing).sort();
    const targets = new Int32Array(expected.length);
    let firstGoto = 0;
    for (let index = 0; index < expected.length; index++) {
      targets[index] = targetOf(advanced[expected[index]]);
      if (expected[index] < terminalCount) firstGoto++;
    }
    reductions.sort(byValue);
    states.push({ id, kernel: kernel.map((item) => items[item]), expected, targets, firstGoto, reductions });

    size += closure.length + expected.length;
    const { span } = rules[items[kernel[0]].rule];
    if (kernels.lists.length > LIMITS.states)
      throw new LimitExceeded(span, "the parser needs", LIMITS.states, "states");
    if (size > LIMITS.automatonSize) {
      throw new LimitExceeded(span, "the parser's states hold", LIMITS.automatonSize, "items and transitions");
    }
    if (id % 1024 === 1023) onProgress(id + 1);
  }
  return states;
}
