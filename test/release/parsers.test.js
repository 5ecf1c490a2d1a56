// The interfaces of the first release's parsers. The rest of the C interface is in c-parsers.extended.js.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ENGINES, loadModule } from "../support/tools.js";
import { assertKept, compileC, filesOf, stored } from "./product.js";

const SUMS = `eof = -1
(number[]) sums $ -> line?...:all, eof = all;
(number) line -> sum:n, ';' = n; | error, ';' = -1;
(number) sum -> term | sum:a, '+', term:b = a + b;
(number) term -> '0-9'@digit = Number(digit); | "ten" = 10; | '(', sum:n, ')' = n;
`;

const CONTROL = `[ disregard ' ' + '\\n' ]
text $ -> {look | skip | odd, '!' | even, '?' | 'f' = PCB.fail("No", PCB.start);}...
look -> '<', '>' = PCB.context.push({ ...PCB.locate(PCB.start) }, [PCB.start, PCB.end, PCB.offset, PCB.line, PCB.column]);
skip -> '#' = PCB.offset = PCB.text.indexOf("$") + 1;
odd, even -> '0-9':c = PCB.reductionToken = c % 2 ? "odd" : "even";
`;

const TOTAL = `(number) amount
(unknown[]) total $ -> amount:a, plus, amount:b@text, eof = [a + b, text];
`;

for (const engine of ENGINES) {
  const load = (grammar) => loadModule(filesOf(grammar, { language: "typescript", engine })[0].text);

  test(`a module parses text, whole or in chunks (${engine})`, () => {
    const { parse, tryParse, createParser, ParseError } = load(SUMS);
    const errors = [
      { message: "Missing term", offset: 2, line: 1, column: 3, expected: ["'0-9'", "'('", '"ten"'] },
      { message: "Unexpected 'x'", offset: 6 },
    ];
    assert.equal(parse("1+(2+ten);4;"), [13, 4]);
    assertKept(tryParse("1;"), { ok: true, value: [1], errors: [] });
    assertKept(tryParse("1+;2;3x;"), { ok: false, value: [-1, 2, -1], errors });
    assert.throws(
      () => parse("1+;2;3x;"),
      (error) => (assertKept(error, { ...errors[0], errors }), error instanceof ParseError && error instanceof Error),
    );
    assertKept(
      [tryParse("((((1))));", { maxDepth: 3 }), tryParse("1;", { maxDepth: 3 })],
      [{ ok: false }, { ok: true }],
    );

    const [good, bad] = [createParser(), createParser({ maxDepth: 3 })];
    assert.equal([good.push("1+t"), good.push("en;"), good.end()], [true, true, [11]]);
    assertKept([bad.push("(((((("), bad.tryEnd()], [false, { ok: false, value: undefined, errors: [{ line: 1 }] }]);
  });

  test(`a module parses tokens (${engine})`, () => {
    const { parseTokens, tryParseTokens, tokenCodes } = load(TOTAL);
    const [amount, plus] = [{ code: tokenCodes.amount, value: 2, text: "two", line: 5, column: 9 }, tokenCodes.plus];
    assert.equal(parseTokens([amount, plus, amount].values()), [4, "two"]);
    assertKept(tryParseTokens([amount, amount]), {
      ok: false,
      errors: [{ message: "Missing plus", offset: 1, line: 5, column: 9 }],
    });
  });

  test(`procedures in TypeScript have their control block (${engine})`, () => {
    const { tryParse } = load(CONTROL);
    const context = [];
    assertKept(tryParse("1! 4? #junk$2?\n < > f", { context }).errors, [{ message: "No", offset: 20 }]);
    assert.equal(context, [{ line: 2, column: 2 }, [16, 19, 20, 2, 6]]);
  });
}

test("the first release's examples do what they did", () => {
  const parse = (name, text) => loadModule(filesOf(stored(name))[0].text).parse(text);
  assert.equal(parse("csv.syn", 'a,"b""\n"\r\n,'), [
    ["a", 'b"\n'],
    ["", ""],
  ]);
  assert.equal(parse("json.syn", '{"a": [1.5e1, "\\u00e9", null]}'), { a: [15, "é", null] });

  const protocol = compileC(stored("protocol.syn"), { file: "protocol.syn" });
  assert.is(protocol("PUT 7 5\nhello\nGET 7\nQUIT\n"), "STORED\nVALUE hello\nBYE\n");
  const typedefs = compileC(stored("typedefs.syn"), { file: "typedefs.syn" });
  assert.is(
    typedefs("typedef int t; t * p; n * p; p + ;"),
    "type t\nvariable p\nexpression n * p\n1:34: Unexpected ';'\n",
  );
});

test.run();
