// The facts about a grammar's white space that automatic resynchronization needs. They are found once for a grammar,
// and both the interpreter and the back ends use them. What the interpreter does with them during a parse is in
// blanks.ts.
import type { Automaton, State } from "../lalr/automaton.ts";
import { lookUpCode } from "../support/code-set.ts";

const SPACE = 32;

export interface Blanks {
  /** The token for any amount of white space. */
  readonly skip: number;
  /** A terminal that begins white space. As a lookahead, it ends the lexeme before it. */
  readonly terminal: number;
  /** The rule of `skip` that is complete in a state, if there is one. Reducing it ends the white space. */
  readonly ruleIn: (state: State) => number | undefined;
}

/** Undefined unless the grammar has both `disregard` and `auto resynch`. */
export function findBlanks({ grammar, first }: Automaton): Blanks | undefined {
  if (!grammar.whiteSpace || grammar.recovery !== "auto resynch") return undefined;
  const { skip } = grammar.whiteSpace;
  const space = lookUpCode(grammar.classes, SPACE);
  const terminal = first.has(skip, space) ? space : first.members(skip).at(0);
  const ruleIn = ({ reductions }: State): number | undefined =>
    reductions.find((rule) => grammar.rules[rule].heads[0] === skip);
  return terminal === undefined ? undefined : { skip, terminal, ruleIn };
}
