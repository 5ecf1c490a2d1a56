// Functions on the stacks: C++ objects, contexts, texts, backtracking, and what procedures do to the stack.
import { MOVE, MOVE_MASK, OPERAND_SHIFT } from "../../machine/moves.ts";
import type { Pieces } from "../pieces.ts";
import type { TableData } from "../table-data.ts";
import { code } from "../writer.ts";
import { pointsToBytes } from "./header.ts";
import type { Plan } from "./plan.ts";
import { slotAs } from "./value-types.ts";

/**
 * Reductions without procedures are undone at a syntax error. They only pop, but for empty ones, so all that is needed
 * is the state and depth before them, the anchor, and a copy of the few slots below it that they overwrite.
 */
function backtrackPieces(plan: Plan): Pieces {
  const { slots, machine, wrappers } = plan;
  const copiesValues = plan.errorColumn !== undefined;
  return {
    ag_copy_slot: () => code`
      static void ag_copy_slot(${plan.parameters("long ag_to", "long ag_from")}) {
        ${wrappers && `ag_destroy(${plan.arguments("ag_to")});`}
        PCB.vs[ag_to] = PCB.vs[ag_from];
        ${plan.types.all.map(
          (type) =>
            type.wrapper &&
            `if (PCB.ag_types[ag_from] == ${type.index + 1}) ::new ((void *) &PCB.vs[ag_to]) ag_type_${type.index}(${slotAs(type, "ag_from")});`,
        )}
        ${wrappers && `PCB.ag_types[ag_to] = PCB.ag_types[ag_from];\nif (ag_to < ${slots} && PCB.ag_live <= ag_to) PCB.ag_live = (int) ag_to + 1;`}
        ${plan.contexts && "PCB.cs[ag_to] = PCB.cs[ag_from];"}
        ${machine.extents.used && "PCB.ag_starts[ag_to] = PCB.ag_starts[ag_from];\nPCB.ag_ends[ag_to] = PCB.ag_ends[ag_from];"}
      }`,
    ag_preserve: () => code`
      static long ag_preserve(${plan.parameters("long ag_index", "long ag_low")}) {
        while (ag_low > ag_index) {
          ag_low--;
          PCB.ag_spare_states[ag_low] = PCB.ss[ag_low];
          ${copiesValues && `ag_copy_slot(${plan.arguments(`ag_low + ${slots}`, "ag_low")});`}
        }
        return ag_low;
      }`,
    ag_restore: () => code`
      static void ag_restore(${plan.parameters("long ag_low", "long ag_depth")}) {
        for (; ag_low < ag_depth; ag_low++) {
          PCB.ss[ag_low] = PCB.ag_spare_states[ag_low];
          ${copiesValues && `ag_copy_slot(${plan.arguments("ag_low", `ag_low + ${slots}`)});`}
        }
      }`,
  };
}

function redirectPieces(plan: Plan): Pieces {
  const { grammar, machine } = plan;
  const stateCount = machine.automaton.states.length;
  return {
    ag_transition: () => code`
      /* The shift or goto on any token, or 0. */
      static int ag_transition(int ag_state, int ag_token) {
        int ag_column, ag_action;
        if (ag_token <= 0 || ag_token >= ${grammar.tokens.length}) return 0;
        if (ag_token >= ${grammar.terminalCount}) return AG_GOTO(ag_state, ag_token - ${grammar.terminalCount});
        for (ag_column = 0; ag_column < ${machine.columns.terminals.length}; ag_column++) {
          if (ag_terminals[ag_column] != ag_token) continue;
          ag_action = AG_ACTION(ag_state, ag_column);
          return AG_SHIFTS(ag_action) ? ag_action : 0;
        }
        return 0;
      }`,
    ag_first_choice: () => code`
      static int ag_first_choice(${plan.parameters("int ag_rule")}) {
        int ag_index = PCB.ag_choices = ag_choice_starts[ag_rule];
        while (ag_choices[ag_index + 1] && !ag_transition(PCB.sn, ag_choices[ag_index])) ag_index++;
        return ag_choices[ag_index];
      }`,
    ag_leads_to: () => code`
      static int ag_leads_to(int ag_from, int ag_to) {
        int ag_token, ag_action;
        for (ag_token = ${grammar.tokens.length - 1}; ag_token > 0; ag_token--) {
          ag_action = ag_transition(ag_from, ag_token);
          if (AG_LANDS(ag_action) && AG_OPERAND(ag_action) == ag_to) return 1;
        }
        return 0;
      }`,
    ag_mend_stack: () => code`
      /* A procedure that goes back to a depth that it saved finds the states below it overwritten. This puts in states
         that could have been there, as far as it can, and tells whether the stack is sound. */
      static int ag_mend_stack(${plan.parameters()}) {
        int ag_depth, ag_state;
        for (ag_depth = PCB.ssx - 1; ag_depth >= 0; ag_depth--) {
          if ((ag_depth == 0) == (PCB.ss[ag_depth] == 0) && ag_leads_to(PCB.ss[ag_depth], PCB.ss[ag_depth + 1])) continue;
          for (ag_state = ag_depth > 0; ag_state < ${stateCount}; ag_state++) {
            if (ag_leads_to(ag_state, PCB.ss[ag_depth + 1]) && (ag_depth == 0 || ag_leads_to(PCB.ss[ag_depth - 1], ag_state))) break;
          }
          if (ag_state == ${stateCount}) return 0;
          PCB.ss[ag_depth] = ag_state;
        }
        return PCB.ss[0] == 0;
      }`,
  };
}

export function stackPieces(plan: Plan, tables: TableData): Pieces {
  const { name, input } = plan;
  const read = (array: string, index: string): string => `${array}[${index}]`;
  const macro = (head: string, body: string | number) => () => `#define ${head} ${body}`;
  return {
    ...backtrackPieces(plan),
    ...redirectPieces(plan),
    AG_ACTION: () =>
      `#define AG_ACTION(ag_state, ag_column) (${tables.lookUp("action", "(ag_state)", "(ag_column)", read)})`,
    AG_GOTO: () => `#define AG_GOTO(ag_state, ag_column) (${tables.lookUp("goto", "(ag_state)", "(ag_column)", read)})`,
    AG_MOVE: () => code`
      /* An action is a move, flags, and a state or rule. */
      enum { ${Object.entries(MOVE)
        .map(([move, value]) => `AG_${move.replace(/[A-Z]/, "_$&").toUpperCase()} = ${value}`)
        .join(", ")} };
      #define AG_MOVE(ag_action) ((ag_action) & ${MOVE_MASK})`,
    AG_OPERAND: macro("AG_OPERAND(ag_action)", `((ag_action) >> ${OPERAND_SHIFT})`),
    AG_SHIFTS: macro("AG_SHIFTS(ag_action)", "(AG_MOVE(ag_action) >= AG_SHIFT && AG_MOVE(ag_action) < AG_REDUCE)"),
    AG_LANDS: macro("AG_LANDS(ag_action)", "(AG_MOVE(ag_action) == AG_SHIFT || AG_MOVE(ag_action) == AG_SKIP)"),
    AG_RULE: () => {
      const { ownOperand } = tables.tables();
      const own = ownOperand === undefined ? "" : `AG_OPERAND(ag_action) == ${ownOperand} ? ag_own_rules[ag_state] : `;
      return `#define AG_RULE(ag_state, ag_action) (${own}AG_OPERAND(ag_action))`;
    },
    AG_LIKELY: macro("AG_LIKELY(ag_test)", "(!AG_UNLIKELY(!(ag_test)))"),
    AG_STACK_LIMIT: macro("AG_STACK_LIMIT", plan.stackLimit),
    ag_null_value: () => `static const ${name}_vs_type ag_null_value NULL_VALUE_INITIALIZER;`,
    ag_text: () => code`
      static AG_INLINE ${name}_text_type ag_text(ag_pointer ag_start, ag_pointer ag_end) {
        ${name}_text_type ag_result;
        ag_result.start = ${pointsToBytes(plan) && "(const char *) "}ag_start;
        ag_result.length = (int) (ag_end - ag_start);
        return ag_result;
      }`,
    ag_get_context: () => code`
      static void ag_get_context(${plan.parameters("int ag_depth")}) {
        ${input !== "pointer" && "ag_context_type ag_latest = PCB.input_context;\nif (PCB.ag_held) PCB.input_context = PCB.ag_contexts[0];"}
        PCB.ssx = ag_depth;
        { GET_CONTEXT; }
        ${input !== "pointer" && "if (PCB.ag_held > 1) PCB.input_context = ag_latest;"}
      }`,
  };
}
