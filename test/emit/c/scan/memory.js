// A grammar in which each part of the parser that allocates can be made to, and a program that fails each allocation.
import { COUNTING_ALLOCATOR, sections } from "./programs.js";

/** Only the bottom of the stack can tell whether "to:" can come, "long" backs up, and choices must all be tried. */
export const HUNGRY = `${sections("scan {name, long, string}", "disregard ' '", "destructor AG_FREE {char *}")}
${COUNTING_ALLOCATOR}
g $ -> item?...
item -> names, ';' | '[', names, "to:", ']' | '#', [long | '0']..., ';' | '@' = grammar_locate(PCB_POINTER, PCB.length - PCB.start);
  -> string | '<', either, ';' | '{', either, "to:", '}' | error, ';'
names -> label, names?
(char *) label -> name, ':' ={
  char *block = (char *) AG_MALLOC(1);
  if (!block) PCB.exit_flag = AG_MEMORY_ERROR_CODE;
  return block;
}
either -> one | other
one, other -> '*', name, ':', either? = 0;
name -> 'a-z'...
long -> '0'..., '1'
string -> '"', ~'"'?..., '"'`;

/** For each input: its code, and how many of the parses with a failing allocation did not end cleanly. */
export const FAILING = String.raw`
  for (int kind = 0; kind < 5; kind++) {
    const char *text = kind == 0 ? made("to: ", 400, ";", "", 0) : kind == 1 ? made("#", 1, "", "0", 3000)
      : kind == 2 ? made("a: ?; b: c: d:;", 9, "", "", 0) : kind == 3 ? made("        @", 5000, "", "", 0) : made("<", 1, "", "* to: ", 60);
    int code, unclean = 0;
    for (fail_at = 1;; fail_at++) {
      calls = 0;
      code = grammar_parse(&pcb, text, length);
      grammar_free(&pcb);
      if (calls < fail_at) break;
      unclean += code != AG_MEMORY_ERROR_CODE || blocks != 0;
    }
    printf("%d %d %d, ", code, fail_at > 1, unclean);
  }`;

export const FAILED_CLEANLY = "1 1 0, 2 1 0, 2 1 0, 1 1 0, 2 1 0, ";
