// Reading the action and goto tables. src/machine/moves.ts has the meaning of their cells.

declare const ag_actions: Table, ag_gotos: Table, ag_heads: Table;
// #if WITH_SPARSE_ACTIONS
declare const ag_action_bases: Table, ag_action_checks: Table, ag_action_fallbacks: Table, ag_own_rules: Table;
// #endif
declare const ag_goto_bases: Table, ag_goto_checks: Table; // #if WITH_SPARSE_GOTOS
declare const ag_choice_starts: Table, ag_choices: Table; // #if WITH_CHOICES

/** An action has a move in its low bits, then flags, then a state or a rule. */
export function ag_actionOf(state: number, symbol: number): number {
  // #if WITH_SPARSE_ACTIONS
  const cell = ag_action_bases[state]! + symbol;
  return ag_action_checks[cell] === symbol ? ag_actions[cell]! : ag_action_fallbacks[state]!;
  // #else
  return ag_actions[state * $ACTION_WIDTH + symbol]!;
  // #endif
}

export function ag_gotoOf(state: number, nonterminal: number): number {
  // #if WITH_SPARSE_GOTOS
  const cell = ag_goto_bases[state]! + nonterminal;
  return ag_goto_checks[cell] === nonterminal ? ag_gotos[cell]! : 0;
  // #else
  return ag_gotos[state * $GOTO_WIDTH + nonterminal]!;
  // #endif
}

export function ag_shifts(action: number): boolean {
  return (action & $MOVE_MASK) >= $SHIFT && (action & $MOVE_MASK) < $REDUCE;
}

export function ag_stateOf(action: number): number {
  action &= $STATE_MASK; // #if WITH_CHAINS
  return action >> $OPERAND_SHIFT;
}

export function ag_ruleOf(state: number, action: number): number {
  if (action >> $OPERAND_SHIFT === $OWN_OPERAND) return ag_own_rules[state]!; // #if WITH_SPARSE_ACTIONS
  void state; // #if !WITH_SPARSE_ACTIONS
  return action >> $OPERAND_SHIFT;
}

/** The left side of a rule that is reduced on this state. Of several, the first that the state expects. */
export function ag_headOf(rule: number, state: number): number {
  // #if WITH_CHOICES
  for (let index = ag_choice_starts[rule]!; index !== 0; index++) {
    const head = ag_choices[index]! - $TERMINAL_COUNT;
    if (ag_choices[index + 1] === 0 || ag_gotoOf(state, head) !== 0) return head;
  }
  // #endif
  void state; // #if !WITH_CHOICES
  return ag_heads[rule]!;
}
