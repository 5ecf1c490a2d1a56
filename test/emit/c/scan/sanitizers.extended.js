// The C parser of a scan grammar under the sanitizers, and on a text of more than 4 GB.
import { test } from "uvu";
import { SANITIZERS } from "../../../support/tools.js";
import { FAILED_CLEANLY, FAILING, HUNGRY } from "./memory.js";
import { OBJECTS, THROWING } from "./objects.js";
import { assertPrints, C99, CPP11, sections } from "./programs.js";

test("allocations that fail", () => {
  assertPrints(HUNGRY, FAILING, FAILED_CLEANLY, { compiler: "clang", flags: [...C99.flags, ...SANITIZERS] });
});

test("exceptions", () => {
  assertPrints(OBJECTS, THROWING, "1 0", { compiler: "clang++", flags: [...CPP11.flags, ...SANITIZERS] });
});

test("a text of more than 4 GB, that is read-only and ends at a page which cannot be read", () => {
  const grammar = `{\n#include <sys/mman.h>\n}\n${sections("scan {nothing, name}")}
    g $ -> nothing:n, '\\n', name = printf("%d %d ", n.length > 0xFFFFFFFF, (int) (PCB.length - PCB.end));
    nothing -> 0...
    name -> 'a-z'...`;
  const statements = String.raw`
    size_t size = ((size_t) 1 << 32) + 65536;
    char *text = (char *) mmap(NULL, size + 65536, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    mprotect(text + size - 65536, 65536, PROT_WRITE);
    memcpy(text + size - 5, "\nab?c", 5);
    mprotect(text, size, PROT_READ);
    grammar_parse(&pcb, text, size);
    printf("%d %d:%d", (int) (size - pcb.errors->offset), pcb.errors->line, pcb.errors->column);`;
  assertPrints(grammar, statements, "1 2 2 2:3", { flags: ["-O2"], engines: ["direct"] });
});

test.run();
