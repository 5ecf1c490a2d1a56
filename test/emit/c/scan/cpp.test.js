// C++ objects as the values of a scan grammar.
import { test } from "uvu";
import { OBJECTS, THROWING } from "./objects.js";
import { assertPrints, CPP11, sections } from "./programs.js";

test("any movable type can be a value", () => {
  const statements = String.raw`
    parse("(([abc! !]))");
    printf("%ld ", grammar_value(&pcb).depth);
    printf("%ld ", live);
    std::string deep = std::string(5000, '(') + std::string(40, 'a') + std::string(5000, ')');
    report(grammar_parse(&pcb, deep.data(), deep.size()));
    printf("%ld ", grammar_value(&pcb).depth);
    report(grammar_parse(&pcb, deep.data(), deep.size() - 1));
    report(grammar_parse_owner(&pcb, "!", 1));
    printf("%ld ", live);
    grammar_free(&pcb);
    printf("%ld", live);`;
  assertPrints(
    OBJECTS,
    statements,
    "<1>105 0 <1>5040 <2 10039-10039 Expected ')', found the end of the text><1>1 0",
    CPP11,
  );
});

test("an exception passes through, and leaks nothing", () => assertPrints(OBJECTS, THROWING, "1 0", CPP11));

test("the parser compiles without exceptions", () => {
  const grammar = `{\n#include <string>\n}\n${sections("scan {}")}
    (std::string) g $ -> | g:all, 'a-z':c ={ return all + (char) c; }`;
  const flags = [...CPP11.flags, "-fno-exceptions", "-fno-rtti"];
  assertPrints(grammar, 'parse("abc"); puts(grammar_value(&pcb).c_str());', "<1>abc\n", { ...CPP11, flags });
});

test.run();
