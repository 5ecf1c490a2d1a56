// Reporting syntax errors, and the two ways to recover from them. These functions work on the control block alone.
import {
  ERROR_RETRIES,
  idleReductionLimit,
  MESSAGE_BYTES,
  RESYNCH_REACH,
  SHORT_UNDO,
} from "../../interpret/constants.ts";
import { MOVE, OPERAND_SHIFT, RESUMES } from "../../machine/moves.ts";
import type { Pieces } from "../pieces.ts";
import { code } from "../writer.ts";
import { inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";
import { stringLiteral } from "./text.ts";

function reportPieces(plan: Plan, traceFile: string): Pieces {
  const { settings, name, grammar } = plan;
  const input = inputStatements(plan);
  const message = (format: string, argument: string): string => `ag_set_message(${plan.arguments(format, argument)});`;
  const calling = (piece: string, macro: string, flag: string): string => code`
    static void ${piece}(${plan.parameters()}) {
      PCB.exit_flag = ${flag};
      ${macro};
    }`;
  return {
    ag_set_message: () => code`
      /* Like sprintf with one string, but it keeps within the buffer. */
      static void ag_set_message(${plan.parameters("const char *ag_format", "const char *ag_argument")}) {
        int ag_length = 0;
        for (; *ag_format && ag_length < ${MESSAGE_BYTES - 1}; ag_format++) {
          if (*ag_format != '%' || !ag_format[1] || *++ag_format == '%') PCB.ag_message[ag_length++] = *ag_format;
          else {
            char *ag_rest;
            long ag_width = strtol(ag_format, &ag_rest, 10), ag_count = (long) strlen(ag_argument), ag_index, ag_most;
            if (*ag_rest == '.' && (ag_most = strtol(ag_rest + 1, &ag_rest, 10)) < ag_count) ag_count = ag_most;
            for (ag_index = ag_width > ag_count ? ag_count - ag_width : 0; ag_index < ag_count || ag_index < -ag_width; ag_index++) {
              if (ag_length < ${MESSAGE_BYTES - 1}) PCB.ag_message[ag_length++] = ag_index >= 0 && ag_index < ag_count ? ag_argument[ag_index] : ' ';
            }
            ag_format = *ag_rest ? ag_rest : ag_rest - 1;
          }
        }
        PCB.ag_message[ag_length] = 0;
        PCB.error_message = PCB.ag_message;
      }`,
    ag_diagnose: () => code`
      static void ag_diagnose(${plan.parameters()}) {
        ${!grammar.tokenInput && `char ag_quoted[] = "'?'";\nag_quoted[1] = (char) PCB.input_code;`}
        if (ag_missing[PCB.sn]) ${message("MISSING_FORMAT", "TOKEN_NAMES[ag_missing[PCB.sn]]")}
        else if (PCB.token_number && *TOKEN_NAMES[PCB.token_number]) ${message("UNEXPECTED_FORMAT", "TOKEN_NAMES[PCB.token_number]")}
        ${!grammar.tokenInput && `else if (PCB.input_code >= 32 && PCB.input_code < 127 && PCB.input_code != 92) ${message("UNEXPECTED_FORMAT", "ag_quoted")}`}
        else ${message("UNEXPECTED_FORMAT", "UNNAMED_TOKEN")}
      }`,
    ag_find_frame: () => code`
      static void ag_find_frame(${plan.parameters()}) {
        int ag_depth = PCB.ssx, ag_state = PCB.sn;
        while (ag_depth > 0 && !ag_frame_tokens[ag_state]) ag_state = PCB.ss[--ag_depth];
        PCB.error_frame_token = (${name}_token_type) ag_frame_tokens[ag_state];
        PCB.error_frame_ssx = ag_depth - ag_frame_depths[ag_state];
      }`,
    ag_write_trace: () => code`
      static void ag_write_trace(${plan.parameters()}) {
        FILE *ag_file = fopen(${stringLiteral(traceFile)}, "w");
        int ag_depth;
        if (!ag_file) return;
        for (ag_depth = 0; ag_depth < PCB.ssx; ag_depth++) fprintf(ag_file, "state %d\\n", PCB.ss[ag_depth]);
        fprintf(ag_file, "state %d\\ntoken %d\\n", PCB.sn, (int) PCB.token_number);
        fclose(ag_file);
      }`,
    ag_report: () => code`
      static void ag_report(${plan.parameters()}) {
        int ag_column = ag_lookahead(${plan.arguments("PCB.sn")});
        ${plan.input === "event" && "if (ag_column < 0) ag_column = 0;"}
        ${plan.errorColumn !== undefined && "PCB.ag_offending = ag_column;"}
        PCB.token_number = (${name}_token_type) ag_terminals[ag_column];
        PCB.input_code = ${input.nextCode};
        ${settings["diagnose errors"] ? `ag_diagnose(${plan.arguments()});` : message('"Syntax Error"', '""')}
        ${settings["error frame"] && `ag_find_frame(${plan.arguments()});`}
        ${settings["error trace"] && `ag_write_trace(${plan.arguments()});`}
        SYNTAX_ERROR;
      }`,
    ag_report_overflow: () => calling("ag_report_overflow", "PARSER_STACK_OVERFLOW", "AG_STACK_ERROR_CODE"),
    ag_report_reduction: () => calling("ag_report_reduction", "REDUCTION_TOKEN_ERROR", "AG_REDUCTION_ERROR_CODE"),
    ag_discard: () => code`
      /* The end of input cannot be discarded, and ends the parse. */
      static int ag_discard(${plan.parameters("int ag_column")}) {
        if (ag_ends_input[ag_column]) PCB.exit_flag = AG_SYNTAX_ERROR_CODE;
        else ${input.consumeOne}
        return !PCB.exit_flag;
      }`,
  };
}

function errorTokenPieces(plan: Plan): Pieces {
  const { position } = inputStatements(plan);
  return {
    ag_recover: () => code`
      /* Pops to a state that can shift the error token, and gives that shift; or 0 if the parse is over. */
      static int ag_recover(${plan.parameters()}) {
        int ag_action;
        while (ag_action = AG_ACTION(PCB.sn, ${plan.errorColumn}), !AG_SHIFTS(ag_action)) {
          if (PCB.ssx == 0) {
            PCB.exit_flag = AG_SYNTAX_ERROR_CODE;
            return 0;
          }
          PCB.sn = PCB.ss[--PCB.ssx];
        }
        PCB.ag_retries = PCB.ag_last_recovery && PCB.ag_recovered_at == ${position} ? PCB.ag_retries + 1 : 0;
        /* The same again would go round for ever. */
        if (PCB.ag_retries > ${ERROR_RETRIES} || (PCB.ag_retries && PCB.ag_last_recovery == ag_action)) {
          if (!ag_discard(${plan.arguments("PCB.ag_offending")})) return 0;
          PCB.ag_offending = -1;
          PCB.ag_retries = 0;
        }
        PCB.ag_recovered_at = ${position};
        return PCB.ag_last_recovery = ag_action;
      }`,
    ag_skip_input: () => code`
      /* Discards input up to a token that the state has a use for. */
      static void ag_skip_input(${plan.parameters("int ag_state")}) {
        int ag_column = PCB.ag_recovered_at == ${position} ? PCB.ag_offending : -1;
        for (PCB.ag_skipping = 1;; ag_column = -1) {
          if (ag_column < 0) ag_column = ag_lookahead(${plan.arguments("ag_state")});
          ${plan.input === "event" && "if (ag_column < 0) return;"}
          if ((AG_ACTION(ag_state, ag_column) & ${RESUMES}) || !ag_discard(${plan.arguments("ag_column")})) break;
        }
        PCB.ag_skipping = 0;
      }`,
  };
}

/** Further values of `ag_looks`: to end the last token as a blank would, and to keep what backtracking would keep. */
const LOOKS = { closing: 2, catchingUp: 3 };
/** Values of `ag_muted`: the two steps after the first error; then whether the last token has been closed. */
const MUTED = { closing: 1, catchingUp: 2, open: 3, closed: 4 };
/** The value of `ag_skipping` inside white space, which is parsed from a state 0 on top of the stack. */
const IN_BLANKS = 2;

function resynchronizationPieces(plan: Plan): Pieces {
  const { grammar, input, blanks } = plan;
  const starved = (value: string, result = ""): string | false =>
    input === "event" && `if (${value} < 0) return${result};`;
  const rehearse = (...own: string[]): string => `ag_rehearse(${plan.arguments(...own)})`;
  const { consumeOne } = inputStatements(plan);
  const shift = code`
    for (ag_column = ag_widths[ag_found - 1]; ag_column > 0; ag_column--) ${consumeOne}
    ${rehearse("PCB.ssx", "PCB.sn", "AG_ACTION(PCB.sn, ag_found - 1)", "0")};`;
  const follow = code`
    for (ag_index = ag_low; ag_index <= ag_depth; ag_index++) PCB.ss[ag_index] = PCB.ag_spare_states[ag_index];
    PCB.ssx = ag_depth;
    PCB.sn = ag_state;`;
  const keepAnchor = code`
    if (ag_anchored) {
      ${follow}
      ag_anchored = 0;
    }`;
  const endBlanks = code`
    if (ag_looks == ${LOOKS.closing} && ag_blank_rules[ag_state]) {
      ag_action = ${MOVE.reduce} | (ag_blank_rules[ag_state] << ${OPERAND_SHIFT});
      ag_looks = 0;
    }`;
  const settle = code`
    /* With no white space before the first bad token, the parser stopped sooner than it would have with some. */
    if (PCB.ag_muted == ${MUTED.closing}) {
      ag_close_token(${plan.arguments()});
      PCB.ag_muted = ${MUTED.catchingUp};
      continue;
    }
    if (PCB.ag_muted == ${MUTED.catchingUp}) {
      ${input === "event" && "ag_found = "}${rehearse("PCB.ssx", "PCB.sn", "0", String(LOOKS.catchingUp))};
      ${starved("ag_found")}
      PCB.ag_muted = ${MUTED.open};
      continue;
    }`;
  const skipBlank = code`
    ag_found = PCB.ag_skipping ? ag_skip_blank(${plan.arguments("ag_column")}) : 0;
    ${starved("ag_found")}
    if (ag_found) continue;`;
  const closeAndRetry = code`
    if (!ag_found && !PCB.ag_skipping && PCB.ag_muted == ${MUTED.open} && ag_close_token(${plan.arguments()})) {
      PCB.ag_muted = ${MUTED.closed};
      continue;
    }`;
  return {
    ag_close_token: () => code`
      /* Ends the last token and its white space, as a blank and then a good token would. 0 if it is not complete. */
      static int ag_close_token(${plan.parameters()}) {
        int ag_skipping = PCB.ag_skipping, ag_lowest = PCB.ag_lowest, ag_closed;
        PCB.ag_skipping = 1;
        ag_closed = ${rehearse("PCB.ssx", "PCB.sn", "0", String(LOOKS.closing))};
        if (ag_closed && PCB.ag_lowest < PCB.ag_mark) PCB.ag_mark = 0;
        PCB.ag_skipping = ag_skipping;
        PCB.ag_lowest = ag_lowest;
        return ag_closed;
      }`,
    ag_skip_blank: () => code`
      /* Discards a token of white space, so that parsing never resumes on a blank or inside a comment. White space is
         parsed from a state 0 on top of the stack. Gives 0 where there is no more. */
      static int ag_skip_blank(${plan.parameters("int ag_column")}) {
        int ag_found;
        if (PCB.ag_skipping != ${IN_BLANKS}) {
          if (PCB.ssx >= AG_STACK_LIMIT) return 0;
          PCB.ss[PCB.ssx++] = PCB.sn;
          PCB.sn = 0;
          PCB.ag_skipping = ${IN_BLANKS};
        }
        ag_found = ag_ends_input[ag_column] ? 0 : ${rehearse("PCB.ssx", "PCB.sn", "0", "1")};
        if (ag_found < 0 || PCB.exit_flag) return ag_found;
        if (ag_found) {
          ${shift}
          return 1;
        }
        while (PCB.sn) PCB.sn = PCB.ss[--PCB.ssx];
        PCB.sn = PCB.ss[--PCB.ssx];
        PCB.ag_skipping = 1;
        return 0;
      }`,
    // Only skipping gives up on endless reductions. Once parsing has resumed they overflow the stack, as before an error.
    ag_rehearse: () => code`
      /* Reduces on a spare stack, without procedures, from a state or from a transition out of it. If that ends well the
         real stack follows. Gives the next token's column plus 1, or 0 if it is refused. Unless it is to look at the
         input, it stops at the first state.${blanks && ` With ag_looks ${LOOKS.closing} it ends the last token as a blank would. With ${LOOKS.catchingUp} the real stack\nfollows only as far as backtracking would let it.`} */
      static int ag_rehearse(${plan.parameters("int ag_depth", "int ag_state", "int ag_action", "int ag_looks")}) {
        int ag_low = ag_depth, ag_column = 0, ag_idle = 0, ag_rule, ag_index${blanks && ", ag_anchored = 0"};
        PCB.ag_spare_states[ag_depth] = ag_state;
        PCB.ag_lowest = ag_depth;
        for (;;) {
          if (ag_action && ++ag_depth > AG_STACK_LIMIT && AG_LANDS(ag_action)) {
            ag_report_overflow(${plan.arguments()});
            return 1;
          }
          if (AG_LANDS(ag_action)) PCB.ag_spare_states[ag_depth] = ag_state = AG_OPERAND(ag_action);
          if (AG_MOVE(ag_action) <= AG_SKIP) {
            if (!ag_looks) break;
            ${blanks && keepAnchor}
            ag_column = ${blanks && `ag_looks == ${LOOKS.closing} ? ${blanks.column} : `}${plan.blindStates && "!ag_reads[ag_state] ? 0 : "}ag_lookahead(${plan.arguments("ag_state")});
            ${starved("ag_column", " -1")}
            ag_action = AG_ACTION(ag_state, ag_column);
            ${blanks && endBlanks}
            if (AG_MOVE(ag_action) == AG_REJECT${blanks && " || (ag_looks > 1 && AG_SHIFTS(ag_action))"}) return 0;
            if (AG_SHIFTS(ag_action)) break;
          }
          ag_rule = AG_RULE(ag_state, ag_action);
          if (ag_rule == 0) {
            if (PCB.ag_skipping) return 0;
            PCB.exit_flag = AG_SUCCESS_CODE;
            return 1;
          }
          ${blanks && `if (PCB.ag_skipping == ${IN_BLANKS} && ag_heads[ag_rule] == ${blanks.head}) return 0;`}
          ${blanks && `if (ag_looks == ${LOOKS.catchingUp} && ag_anchors[ag_rule]) ag_anchored = 1;`}
          ag_depth -= ag_lengths[ag_rule];
          if (ag_depth < ag_low) {
            PCB.ag_lowest = ag_low = ag_depth;
            PCB.ag_spare_states[ag_depth] = PCB.ss[ag_depth];
            ag_idle = 0;
          }
          if (PCB.ag_skipping && ++ag_idle > ${idleReductionLimit(plan.machine.automaton)}) return 0;
          ag_action = AG_GOTO(PCB.ag_spare_states[ag_depth], ag_heads[ag_rule]);
          ${plan.choices && "for (ag_index = ag_choice_starts[ag_rule]; !ag_action; ag_index++) ag_action = ag_transition(PCB.ag_spare_states[ag_depth], ag_choices[ag_index]);"}
        }
        ${follow}
        return ag_column + 1;
      }`,
    ag_find_point: () => code`
      /* Tries the stack as it is, and then as if each construct in progress had just ended, the innermost first. */
      static int ag_find_point(${plan.parameters()}) {
        int ag_top = PCB.ssx, ag_depth, ag_found = ${rehearse("ag_top", "PCB.sn", "0", "1")};
        PCB.ss[PCB.ssx] = PCB.sn;
        for (ag_depth = ag_top; !ag_found && ag_depth >= 0 && ag_top - ag_depth < ${RESYNCH_REACH}; ag_depth--) {
          int ag_token = ag_frame_tokens[PCB.ss[ag_depth]], ag_start = ag_depth - ag_frame_depths[PCB.ss[ag_depth]];
          int ag_action = ag_token ? AG_GOTO(PCB.ss[ag_start], ag_token - ${grammar.terminalCount}) : 0;
          if (ag_top - PCB.ag_lowest > ${SHORT_UNDO}) break;
          ag_found = ${rehearse("ag_start", "PCB.ss[ag_start]", "ag_action", "1")};
        }
        return ag_found;
      }`,
    ag_check_rest: () => code`
      /* After the first error no procedure runs: the rest is read only to find more errors. Until a reduction pops below
         the mark, a new error is taken for a consequence of the last one. */
      static void ag_check_rest(${plan.parameters()}) {
        while (!PCB.exit_flag) {
          int ag_found, ag_column = 0;
          ${blanks && settle}
          if (PCB.ag_skipping) {
            ag_column = ag_lookahead(${plan.arguments("-1")});
            ${starved("ag_column")}
          }
          ${blanks && skipBlank}
          ag_found = !PCB.ag_skipping ? ${rehearse("PCB.ssx", "PCB.sn", "0", "1")} : ag_ends_input[ag_column] ? 0 : ag_find_point(${plan.arguments()});
          ${starved("ag_found")}
          if (PCB.exit_flag) return;
          ${blanks && closeAndRetry}
          if (!ag_found) {
            int ag_far = PCB.ssx - PCB.ag_lowest > ${SHORT_UNDO};
            if (PCB.ag_skipping) ag_discard(${plan.arguments("ag_column")});
            else if (!PCB.ag_mark) ag_report(${plan.arguments()});
            else if (PCB.ssx > PCB.ag_mark) PCB.sn = PCB.ss[PCB.ssx = PCB.ag_mark];
            if (ag_far && PCB.ssx > PCB.ag_lowest) PCB.sn = PCB.ss[PCB.ssx = PCB.ag_lowest];
            PCB.ag_skipping = 1;
            continue;
          }
          if (!PCB.ag_skipping) {
            if (PCB.ag_lowest < PCB.ag_mark) PCB.ag_mark = 0;
          } else if (!PCB.ag_mark || PCB.ssx < PCB.ag_mark) PCB.ag_mark = PCB.ssx;
          PCB.ag_skipping = 0;
          ${blanks && `PCB.ag_muted = ${MUTED.open};`}
          ${shift}
          if (PCB.ag_lowest < PCB.ag_mark) PCB.ag_mark = 0;
        }
      }`,
  };
}

export function errorPieces(plan: Plan, traceFile: string): Pieces {
  return { ...reportPieces(plan, traceFile), ...errorTokenPieces(plan), ...resynchronizationPieces(plan) };
}
