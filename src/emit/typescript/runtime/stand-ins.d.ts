// What the generator supplies to the run time, declared so that it can be checked as it stands. src/emit/runtime.ts says
// how the files are expanded, and ../bindings.ts gives the values.
type ag_Value = unknown;
type ag_Context = unknown;
type Table = Uint8Array | Uint16Array | Int32Array;

declare const $REJECT: number, $SHIFT: number, $SKIP: number, $LOOP: number;
declare const $REDUCE: number, $CLOSE: number;
declare const $MOVE_MASK: number, $TRY_KEYWORDS: number, $RESUMES: number, $OPERAND_SHIFT: number;
declare const $ACTION_WIDTH: number, $GOTO_WIDTH: number, $OWN_OPERAND: number, $FIRST_UNIT: number;
declare const $CHAIN_SHIFT: number, $STATE_MASK: number;
declare const $STATE_COUNT: number, $TERMINAL_COUNT: number, $CLASS_COUNT: number, $RANGE_COUNT: number;
declare const $INPUT_SYMBOLS: number, $ERROR_SYMBOL: number, $BLANK_SYMBOL: number, $BLANKS_HEAD: number;
declare const $BY_NOTHING: number, $BY_PROCEDURE: number, $BY_SHIFT: number, $HAS_PROCEDURE: number;
declare const $IRRELEVANT: number, $LOOSE: number, $NEEDS_LINES: number, $NEEDS_TEXT: number;
declare const $STACK_LIMIT: number, $SPARE_SLOTS: number, $RESULT_DEPTH: number;
declare const $END_CODE: number, $END_READS: number, $TAB_SPACING: number, $CASE_DISTANCE: number;
declare const $ERROR_RETRIES: number, $RESYNCH_REACH: number, $SHORT_UNDO: number, $LONG_UNDOS: number;
declare const $IDLE_REDUCTIONS: number;

/** Tests of the variable `code`. */
declare const $IS_END: boolean, $IS_LOWER_CASE: boolean;
/** The code at the offset `at`, which lies in the text at hand. */
declare const $NEXT_CODE: number;
