// What the generator supplies to the run time, declared so that it can be checked as it stands. src/emit/runtime.ts says
// how the files are expanded, and ../bindings.ts gives the values.
type ag_Value = unknown;
type ag_Context = unknown;
type Table = Uint8Array | Uint16Array | Int32Array;

declare const $REJECT: number, $SHIFT: number, $WORD: number, $SKIP: number, $LOOP: number;
declare const $REDUCE: number, $CLOSE: number;
declare const $MOVE_MASK: number, $TRY_KEYWORDS: number, $RESUMES: number, $OPERAND_SHIFT: number;
declare const $ACTION_WIDTH: number, $GOTO_WIDTH: number, $OWN_OPERAND: number, $FIRST_UNIT: number;
declare const $CHAIN_SHIFT: number, $STATE_MASK: number, $FIRST_TAIL: number, $FIRST_BODY: number, $WORD_DEPTH: number;
declare const $STATE_COUNT: number, $TERMINAL_COUNT: number, $CLASS_COUNT: number, $RANGE_COUNT: number;
declare const $INPUT_SYMBOLS: number, $ERROR_SYMBOL: number, $BLANK_SYMBOL: number, $BLANKS_HEAD: number;
declare const $BY_NOTHING: number, $BY_PROCEDURE: number, $BY_SHIFT: number, $HAS_PROCEDURE: number;
declare const $IRRELEVANT: number, $LOOSE: number, $NEEDS_LINES: number, $NEEDS_TEXT: number;
declare const $STACK_LIMIT: number, $SPARE_SLOTS: number, $RESULT_DEPTH: number, $LOOKAHEAD: number;
declare const $END_CODE: number, $END_READS: number, $TAB_SPACING: number, $CASE_DISTANCE: number;
declare const $ERROR_RETRIES: number, $RESYNCH_REACH: number, $SHORT_UNDO: number, $LONG_UNDOS: number;
declare const $IDLE_REDUCTIONS: number, $SHORTEST_RUN: number, $FULL_LOG: number, $LOG_SIZE: number;
declare const $LONGEST_ENTRY: number;

/** Tests of the variable `code`. */
declare const $IS_END: boolean, $IS_LOWER_CASE: boolean;
/** The offset in the input that the variable `at` stands for, and the code there, which lies in the text at hand. */
declare const $OFFSET: number, $NEXT_CODE: number;
/** The symbol that stands for a lookahead which has not been read. */
declare const $UNREAD: number;
/** The parser's stack, or the copy that a run ahead works on. */
declare const $SLOTS: Record<"states" | "starts" | "ends", number[] | Int32Array>;

/** The two expansions of table-loop.ts. */
declare function ag_runTables(parser: import("./parser.ts").ag_Parser): number;
declare function ag_runAhead(parser: import("./parser.ts").ag_Parser): number;
