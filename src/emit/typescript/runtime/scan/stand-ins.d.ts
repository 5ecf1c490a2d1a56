// What the generator supplies to the run time of a scan grammar, beyond ../stand-ins.d.ts. ../../scan/bindings.ts gives the
// values.
type ag_Starts = Record<string, unknown>;
type SyntaxNode = { start: number; end: number };

declare const $GAP: number, $END: number, $ERROR_TOKEN: number, $SPACE_MARKER: number, $OPENING_RULE: number;
declare const $SPACE_RULE: number, $COVER_WIDTH: number;
declare const $FIRST_SCANNED: number, $SCANNED_COUNT: number, $BLANK_ROW: number, $EXPECTED: number;
declare const $TEXT_VALUE: number, $CODE_VALUE: number, $PROCEDURE_VALUE: number;
declare const $PLAIN_EFFECT: number, $CHOOSES: number, $ENDS_SPACE: number, $DIAGNOSES: boolean;

/** Each reads a table of two dimensions, however that is packed. */
declare function ag_actionOf(state: number, terminal: number): number;
declare function ag_gotoOf(nonterminal: number, state: number): number;
declare function ag_listingOf(row: number, terminal: number): number;
declare function ag_branchOf(node: number, next: number): number;
declare function ag_reservedIn(scanned: number, keyword: number): number;
declare function ag_descentOf(row: number, terminal: number): number;
declare function ag_exitOf(state: number, below: number): number;
