// Reading input, keeping its position, and recognizing keywords, in each of the three input modes.
//
// With pointer input the engine moves a local pointer, `ag_next`. `PCB.line` and `PCB.column` are those of
// `PCB.pointer`, which lags behind, but never by a newline or a tab; so bringing them up to date is one subtraction.
// In the other modes the block holds the codes that have been read but not consumed.
import { lookUpCode } from "../../support/code-set.ts";
import { range } from "../../support/collections.ts";
import type { Pieces } from "../pieces.ts";
import { code, plus } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { declareArray } from "./text.ts";

const WIDEST_TABLE = 2048;

/** `GET_INPUT` or a procedure may end the parse. */
export const EXIT_CHECK = "if (AG_UNLIKELY(PCB.exit_flag)) goto ag_exit;";

/** The codes that are looked up in tables. Others take a binary search. */
export function codeWindow({ machine }: Plan): { low: number; size: number; complete: boolean } {
  const { starts } = machine.columns.ofCode;
  const [first, end] = [starts[0] ?? 0, starts.at(-1) ?? 0];
  const low = Math.max(Math.min(first, 0), -WIDEST_TABLE / 2);
  const size = Math.min(Math.max(end, 256) - low, WIDEST_TABLE);
  return { low, size, complete: first >= low && end <= low + size };
}

function windowIndex(plan: Plan, codeText: string): string {
  const { low } = codeWindow(plan);
  return low === 0 ? `(unsigned long) ${codeText}` : `(unsigned long) ${codeText} + ${-low}u`;
}

export function isInWindow(plan: Plan, codeText: string): string {
  return `${windowIndex(plan, codeText)} < ${codeWindow(plan).size}u`;
}

/** An expression that indexes `table` with a code, or is `otherwise` for a code outside the window. */
export function readByCode(plan: Plan, table: string, codeText: string, otherwise: string): string {
  return `(${isInWindow(plan, codeText)} ? ${table}[${windowIndex(plan, codeText)}] : ${otherwise})`;
}

/** Statements that the engine uses, whatever the mode. */
export function inputStatements(plan: Plan) {
  const { input, counting } = plan;
  const pointer = input === "pointer";
  return {
    /** Brings the block up to date, and takes over what user code has left there. */
    store: pointer ? `ag_store(${plan.arguments("ag_next")});` : "",
    reload: pointer ? "ag_next = PCB.pointer;" : "",
    /** Direct code reads and consumes in hundreds of places. Outside loops, those from a stream are calls. */
    read: pointer ? "ag_code = AG_CODE(0);" : `ag_code = ag_peek(${plan.arguments("0")});\n${EXIT_CHECK}`,
    readInLoop: pointer ? "ag_code = AG_CODE(0);" : "AG_READ();",
    consumeOutOfLine(length: number, watched: boolean): string {
      return pointer ? this.consume(length, watched) : `ag_pass(${plan.arguments(String(length))});`;
    },
    consume(length: number | string, watched: boolean): string {
      if (!pointer)
        return length === 1 && !watched ? "AG_CONSUME_ORDINARY();" : `ag_consume(${plan.arguments(String(length))});`;
      if (!watched || !counting) return length === 1 ? "ag_next++;" : `ag_next += ${length};`;
      return length === 1
        ? `ag_track(${plan.arguments("ag_next++")});`
        : `ag_next = ag_pass(${plan.arguments("ag_next", String(length))});`;
    },
    value: plan.settings["input values"]
      ? pointer
        ? "INPUT_VALUE(*ag_next)"
        : "PCB.ag_values[0]"
      : pointer
        ? "AG_CODE(0)"
        : "PCB.ag_codes[0]",
    /** For the functions that work on the block alone. */
    nextCode: pointer ? "AG_CODE_AT(PCB.pointer)" : "PCB.ag_codes[0]",
    consumeOne: pointer
      ? `ag_store(${plan.arguments(counting ? `ag_pass(${plan.arguments("PCB.pointer", "1")})` : "PCB.pointer + 1")});`
      : `ag_consume(${plan.arguments("1")});`,
    position: pointer ? "PCB.pointer" : "PCB.ag_consumed",
  };
}

function pointerPieces(plan: Plan): Pieces {
  const { counting, machine } = plan;
  // A grammar that names the negative values of a signed char means them.
  const keepsSign = machine.columns.ofCode.starts[0] < -1;
  return {
    AG_CODE: () => "#define AG_CODE(ag_index) AG_CODE_AT(ag_next + (ag_index))",
    AG_CODE_AT: () => code`
      #ifdef INPUT_CODE
      #define AG_CODE_AT(ag_at) ((int) (INPUT_CODE(*(ag_at))))
      #else
      #define INPUT_CODE(ag_element) (ag_element)
      #define AG_CODE_AT(ag_at) ${keepsSign ? "((int) *(ag_at))" : "(sizeof *(ag_at) == 1 ? (int) (unsigned char) *(ag_at) : (int) *(ag_at))"}
      #endif`,
    ag_store: () => code`
      static AG_INLINE void ag_store(${plan.parameters("ag_pointer ag_next")}) {
        ${
          counting &&
          code`
          if (!AG_USUAL_CONTROLS) {
            for (; PCB.pointer < ag_next; PCB.pointer++) ag_advance(${plan.arguments("AG_CODE_AT(PCB.pointer)")});
          }
          PCB.column += (int) (ag_next - PCB.pointer);`
        }
        PCB.pointer = PCB.la_ptr = ag_next;
      }`,
    ag_track: () => code`
      /* Takes note of a character that may not simply be one column wide. */
      static AG_INLINE void ag_track(${plan.parameters("ag_pointer ag_next")}) {
        int ag_code = AG_CODE(0);
        if (AG_LIKELY(AG_USUAL_CONTROLS && ag_code == AG_NEWLINE)) {
          PCB.pointer = ag_next + 1;
          ag_advance(${plan.arguments("AG_NEWLINE")});
          return;
        }
        if (!AG_USUAL_CONTROLS || ag_code > 13) return;
        PCB.column += (int) (ag_next - PCB.pointer);
        PCB.pointer = ag_next + 1;
        ag_advance(${plan.arguments("ag_code")});
      }`,
    ag_pass: () => code`
      static ag_pointer ag_pass(${plan.parameters("ag_pointer ag_next", "int ag_count")}) {
        while (ag_count-- > 0) ag_track(${plan.arguments("ag_next++")});
        return ag_next;
      }`,
  };
}

function bufferPieces(plan: Plan): Pieces {
  const { counting, settings, contexts, input } = plan;
  const buffers = [
    ["ag_codes", "input_code"],
    ...(settings["input values"] ? [["ag_values", "input_value"]] : []),
    ...(contexts ? [["ag_contexts", "input_context"]] : []),
  ];
  const countsUnits = plan.errorColumn !== undefined;
  return {
    AG_CODE: () => `#define AG_CODE(ag_index) ag_peek(${plan.arguments("ag_index")})`,
    ag_peek: () => code`
      static AG_OUTLINE int ag_peek(${plan.parameters("int ag_index")}) {
        return PCB.ag_held > ag_index ? PCB.ag_codes[ag_index] : ag_read(${plan.arguments()});
      }`,
    ag_pass: () => code`
      static AG_OUTLINE void ag_pass(${plan.parameters("int ag_count")}) {
        if (ag_count == 1) ag_consume(${plan.arguments("1")});
        else ag_consume(${plan.arguments("ag_count")});
      }`,
    AG_READ: () =>
      input === "event"
        ? "#define AG_READ() if (PCB.ag_held) ag_code = PCB.ag_codes[0]; else goto ag_suspend"
        : `#define AG_READ() if (PCB.ag_held) ag_code = PCB.ag_codes[0]; else if (ag_code = ag_read(${plan.arguments()}), PCB.exit_flag) goto ag_exit`,
    ag_get_input: () => code`
      static AG_INLINE void ag_get_input(${plan.parameters()}) {
        ${settings["reentrant parser"] && "(void) PCB_POINTER;"}
        GET_INPUT;
      }`,
    ag_read: () => code`
      static AG_INLINE int ag_read(${plan.parameters()}) {
        ${input === "stream" && `ag_get_input(${plan.arguments()});`}
        ${buffers.map(([buffer, member]) => `PCB.${buffer}[PCB.ag_held] = PCB.${member};`)}
        PCB.ag_held++;
        return PCB.input_code;
      }`,
    ag_close_up: () => code`
      static AG_OUTLINE void ag_close_up(${plan.parameters("int ag_count")}) {
        int ag_index;
        for (ag_index = 0; ag_index < PCB.ag_held && ag_index + ag_count < ${plan.lookahead}; ag_index++) {
          ${buffers.map(([buffer]) => `PCB.${buffer}[ag_index] = PCB.${buffer}[ag_index + ag_count];`)}
        }
      }`,
    ag_consume: () => code`
      static AG_INLINE void ag_consume(${plan.parameters("int ag_count")}) {
        ${counting && `int ag_index;\nfor (ag_index = 0; ag_index < ag_count; ag_index++) ag_advance(${plan.arguments("PCB.ag_codes[ag_index]")});`}
        ${countsUnits && "PCB.ag_consumed++;"}
        PCB.ag_held -= ag_count;
        ${plan.keywords && `if (PCB.ag_held) ag_close_up(${plan.arguments("ag_count")});`}
      }`,
    AG_CONSUME_ORDINARY: () => {
      const steps = [
        counting && `AG_USUAL_CONTROLS ? (void) PCB.column++ : ag_advance(${plan.arguments("PCB.ag_codes[0]")})`,
        countsUnits && "PCB.ag_consumed++",
        plan.keywords ? `--PCB.ag_held ? ag_close_up(${plan.arguments("1")}) : (void) 0` : "PCB.ag_held = 0",
      ];
      return `#define AG_CONSUME_ORDINARY() (${steps.filter(Boolean).join(", ")})`;
    },
  };
}

function keywordPieces(plan: Plan): Pieces {
  const { input, settings, machine } = plan;
  const pointer = input === "pointer";
  const peek = (index: string): string =>
    input === "event"
      ? `if (${index} == PCB.ag_held) return -1;\nag_code = PCB.ag_codes[${index}];`
      : `ag_code = AG_CODE(${index});`;
  const folds = machine.options.customFolding || !settings["case sensitive"];
  return {
    ag_fold: () => code`
      static AG_INLINE int ag_fold(${plan.parameters("int ag_code")}) {
        ${settings["reentrant parser"] && "(void) PCB_POINTER;"}
        return CONVERT_CASE(ag_code);
      }`,
    ag_is_boundary: () => code`
      static int ag_is_boundary(int ag_set, int ag_code) {
        int ag_index = 0;
        while (ag_index < ag_boundary_codes[ag_set] && ag_boundary_codes[ag_set + 1 + ag_index] <= ag_code) ag_index++;
        return ag_index & 1;
      }`,
    ag_scan: () => code`
      /* The column of the longest of the state's keywords that stands here, or 0${input === "event" && "; -1 if it takes more input to tell"}. */
      static int ag_scan(${plan.parameters("int ag_state", ...(pointer ? ["ag_pointer ag_next"] : []))}) {
        int ag_node = ag_trie_roots[ag_state], ag_found = 0, ag_length, ag_edge, ag_end, ag_code;
        ${settings["reentrant parser"] && "(void) PCB_POINTER;"}
        for (ag_length = 0;; ag_length++) {
          ${
            plan.boundaries
              ? code`
                if (ag_trie[ag_node] && ag_boundaries[ag_trie[ag_node]]) {
                  ${peek("ag_length")}
                  if (!ag_is_boundary(ag_boundaries[ag_trie[ag_node]], ag_code)) ag_found = ag_trie[ag_node];
                } else if (ag_trie[ag_node]) ag_found = ag_trie[ag_node];`
              : "if (ag_trie[ag_node]) ag_found = ag_trie[ag_node];"
          }
          ag_edge = ag_node + 2;
          ag_end = ag_edge + 2 * ag_trie[ag_node + 1];
          if (ag_edge == ag_end) return ag_found;
          ${peek("ag_length")}
          ${folds && `ag_code = ag_fold(${plan.arguments("ag_code")});`}
          while (ag_edge < ag_end && ag_trie[ag_edge] < ag_code) ag_edge += 2;
          if (ag_edge == ag_end || ag_trie[ag_edge] != ag_code) return ag_found;
          ag_node = ag_trie[ag_edge + 1];
        }
      }`,
    ag_lookahead: () => code`
      /* The column of the next token, as the state sees it${input === "event" && ", or -1 if it takes more input to tell"}. State -1 sees no keywords. */
      static int ag_lookahead(${plan.parameters("int ag_state")}) {
        ${pointer && "ag_pointer ag_next = PCB.pointer;"}
        int ag_code${plan.keywords && `, ag_column = ag_state < 0 ? 0 : ag_scan(${plan.arguments("ag_state", ...(pointer ? ["ag_next"] : []))})`};
        ${plan.keywords ? "if (ag_column) return ag_column;" : "(void) ag_state;"}
        ${peek("0")}
        return AG_COLUMN(ag_code);
      }`,
  };
}

export function inputPieces(plan: Plan): Pieces {
  const { machine, input } = plan;
  const { ofCode } = machine.columns;
  const { low, size, complete } = codeWindow(plan);
  const column = readByCode(plan, "ag_columns", "(ag_code)", complete ? "0" : "ag_search_column(ag_code)");
  return {
    ...(input === "pointer" ? pointerPieces(plan) : bufferPieces(plan)),
    ...keywordPieces(plan),
    AG_USUAL_CONTROLS: () =>
      "#define AG_USUAL_CONTROLS (AG_NEWLINE == 10 && AG_RETURN == 13 && AG_FORMFEED == 12 && AG_TABCHAR == 9)",
    ag_advance: () => code`
      static AG_INLINE void ag_advance(${plan.parameters("int ag_code")}) {
        if (AG_USUAL_CONTROLS && ag_code > 13) PCB.column++;
        else if (ag_code == AG_NEWLINE) {
          PCB.line++;
          PCB.column = 1;
        } else if (ag_code == AG_TABCHAR) PCB.column += (TAB_SPACING) - (PCB.column - 1) % (TAB_SPACING);
        else if (ag_code != AG_RETURN && ag_code != AG_FORMFEED) PCB.column++;
      }`,
    ag_advance_seldom: () => code`
      static AG_OUTLINE void ag_advance_seldom(${plan.parameters("int ag_code")}) {
        ag_advance(${plan.arguments("ag_code")});
      }`,
    ag_columns: () =>
      `/* By ${plus("code", -low)}: its column. */\n${declareArray(
        "ag_columns",
        range(size).map((index) => lookUpCode(ofCode, low + index)),
      )}`,
    ag_search_column: () => code`
      static int ag_search_column(int ag_code) {
        int ag_low = 0, ag_high = ${ofCode.starts.length};
        while (ag_low < ag_high) {
          int ag_middle = (ag_low + ag_high) / 2;
          if (ag_range_starts[ag_middle] <= ag_code) ag_low = ag_middle + 1;
          else ag_high = ag_middle;
        }
        return ag_range_columns[ag_low];
      }`,
    ag_column_of: () => code`
      /* An event-driven parser applies the user's case conversion to every code. */
      static AG_INLINE int ag_column_of(${plan.parameters("int ag_code")}) {
        ${plan.settings["reentrant parser"] && "(void) PCB_POINTER;"}
        ag_code = CONVERT_CASE(ag_code);
        return ${column};
      }`,
    AG_COLUMN: () =>
      `#define AG_COLUMN(ag_code) ${input === "event" ? `(AG_OWN_CASE ? ag_column_of(${plan.arguments("(int) (ag_code)")}) : ${column})` : column}`,
  };
}
