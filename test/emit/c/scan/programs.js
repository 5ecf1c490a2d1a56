// Scan grammars for C, with the statements of a main function, run on both engines.
import * as assert from "uvu/assert";
import { compileC, ENGINES } from "../../../support/tools.js";

/** Each setting gets a section of its own. */
export const sections = (...settings) => settings.map((setting) => `[ ${setting} ]`).join("\n");

/** `parse` prints the code and the errors. */
const printMain = (statements) => String.raw`
{
#include <stdio.h>
static grammar_pcb_type pcb;

static int report(int code) {
  printf("<%d", code);
  for (size_t index = 0; index < pcb.error_count; index++)
    printf(" %d-%d %s", (int) pcb.errors[index].offset, (int) pcb.errors[index].end, pcb.errors[index].message);
  printf(">");
  return code;
}
#define parse(text) report(grammar_parse(&pcb, text, sizeof(text) - 1))

int main(void) {
  (void) report;
  ${statements}
  grammar_free(&pcb);
  return 0;
}
}`;

export const C99 = { flags: ["-std=c99"] };
/** The flags for SSE2, where the machine has it, and for a word at a time. */
export const VECTOR_PATHS = [[], ["-DAG_NO_SSE2"]];
export const CPP11 = { compiler: "c++", flags: ["-std=c++11", "-x", "c++"] };

export function assertPrints(grammar, statements, expected, { engines = ENGINES, ...options } = C99) {
  for (const engine of engines)
    assert.is(compileC(grammar + printMain(statements), { ...options, engine })(), expected, engine);
}

/** Counts what is allocated. The call numbered `fail_at` fails. */
export const COUNTING_ALLOCATOR = `
{
static long calls, blocks, fail_at;
static void *counted_malloc(size_t size) { return ++calls == fail_at ? NULL : (blocks++, malloc(size)); }
static void *counted_realloc(void *block, size_t size) { return ++calls == fail_at ? NULL : realloc(block, size); }
static void counted_free(void *block) { blocks--, free(block); }
#define AG_MALLOC counted_malloc
#define AG_REALLOC counted_realloc
#define AG_FREE counted_free

/* The pieces, each so many times. It stays until the next call. */
static size_t length;
static const char *made(const char *first, size_t firsts, const char *middle, const char *last, size_t lasts) {
  static char text[1 << 22];
  char *end = text;
  while (firsts-- > 0) end = strcpy(end, first) + strlen(first);
  end = strcpy(end, middle) + strlen(middle);
  while (lasts-- > 0) end = strcpy(end, last) + strlen(last);
  length = (size_t) (end - text);
  return text;
}
}`;
