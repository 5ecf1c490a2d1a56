// However a procedure comes by PCB, it finds the same there as with `traditional engine`, which optimises nothing.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileTypeScript, ENGINES } from "../../support/tools.js";

const SUPPORT = `{
export const log: unknown[] = [];
export let control: ParserControl;
let read: () => number;
}`;

function inChunks(size) {
  return ({ createParser }, text, options) => {
    const parser = createParser(options);
    for (let at = 0; at < text.length; at += size) parser.push(text.slice(at, at + size));
    return parser.tryEnd();
  };
}

const whole = ({ tryParse }, text, options) => tryParse(text, options);
const asTokens = ({ tryParseTokens }, text, options) =>
  tryParseTokens(
    [...text].map((character) => ({ code: character.charCodeAt(0), text: character })),
    options,
  );
const TEXT_WAYS = [whole, inChunks(1), inChunks(3000)];

/** Calls `check` with each kind of parser for the rules, and a function that parses a text with it in one of the ways. */
function everywhere(rules, check, ways = TEXT_WAYS) {
  for (const engine of ENGINES) {
    for (const set of [["traditional engine"], []]) {
      const module = compileTypeScript(`${SUPPORT}\n${rules}\n`, { engine, set });
      for (const way of ways) {
        module.log.length = 0;
        check(module, (text, options) => way(module, text, options));
      }
    }
  }
}

const withHead = (head, item) => `
grammar -> head, item..., -1
head -> '#' ={ ${head}
}
item -> 'a-z'...@text, ';' ={ ${item} }`;

const placesOf = ({ errors }) => errors.map(({ offset, message }) => `${offset}: ${message}`);

test("a PCB that has been kept describes the procedure that is running", () => {
  const item = "log.push([text, control.start, control.end, control.offset, control.column, control.reductionToken]);";
  const expected = [
    ["aa", 1, 4, 4, 5, "item"],
    ["bbb", 4, 8, 8, 9, "item"],
  ];
  const check = ({ log }, parse) => {
    parse("#aa;bbb;");
    assert.equal(log, expected);
  };
  everywhere(withHead("control = PCB;", item), check, [...TEXT_WAYS, asTokens]);
});

/** Each makes `read` give PCB.end, or leaves PCB in `control`. */
const WAYS_TO_KEEP = [
  "[control] = [PCB];",
  "control = ({ PCB }).PCB;",
  "read = () => PCB.end;",
  "read = function () { return PCB.end; };",
  "read = { at() { return PCB.end; } }.at;",
  "read = { if(): number { return PCB.end; } }.if;",
  "read = { while() /* soon */ { return PCB.end; } }.while;",
  "read = { at<T>(end = PCB.end)\n{ return end; } }.at;",
  "read = Object.getOwnPropertyDescriptor({ get at() { return PCB.end; } }, 'at').get;",
  "const Later = class { end = PCB.end; }; read = Reflect.construct.bind(null, Later, []);",
  "void PCB.line; control = arguments[0];",
  "void PCB.line; control = eval('P' + 'CB');",
  String.raw`void PCB.line; control = \u0050CB;`,
  "control = PCB.valueOf();",
  "control = PCB['valueOf']();",
  "PCB.end$ = Object.prototype.valueOf; control = PCB.end$();",
  "control = PCB.context();",
  "control = (PCB.context)!();",
  "control = PCB.context?.();",
  "control = PCB.context``;",
  "void ({} / (control = PCB, 2) / 1);",
  "log.length = `${(control = PCB)}` ? 0 : 0;",
];

for (const head of WAYS_TO_KEEP) {
  test(`PCB is up to date after ${head}`, () => {
    const item = "const found = control ?? read(); log.push(found.end ?? found);";
    const options = {
      context() {
        return this;
      },
    };
    everywhere(withHead(head, item), ({ log }, parse) => {
      parse(`#${"ab;".repeat(400)}`, options);
      assert.equal(
        log,
        Array.from({ length: 400 }, (_, index) => 4 + 3 * index),
      );
    });
  });
}

test("any procedure can read the text and move the position through a PCB that has been kept", () => {
  const item = `log.push(text); if (text === "skip") control.offset = control.text.indexOf("!", control.end) + 1;`;
  const check = ({ log }, parse) => {
    assert.ok(parse(`#${"a;skip;1?2;!".repeat(400)}z;`).ok);
    assert.is(log.join(" "), `${"a skip ".repeat(400)}z`);
  };
  everywhere(withHead("control = PCB;", item), check, [whole]);
});

test("a procedure can choose its token through a PCB that has been kept", () => {
  const rules = `
grammar -> head, {one, '1' | other, '2'}..., -1
head -> '#' ={ control = PCB; control.reductionToken = "nothing"; }
one, other -> 'a-z'@text ={ log.push(control.reductionToken); if (text === "b") control.reductionToken = "other"; }`;
  everywhere(rules, ({ log }, parse) => assert.equal([parse("#a1b2a1").ok, log], [true, ["one", "one", "one"]]));
});

test("writing to PCB cannot corrupt the parser", () => {
  const head = "Object.assign(PCB, { at: 0, depth: 9, state: 9, status: 3, errors: 0 }); control = PCB;";
  const item = `for (const member of ["start", "end", "line", "column", "text"]) log.push(Reflect.set(control, member, 0));`;
  everywhere(withHead(head, item), ({ log }, parse) => {
    assert.equal([parse("#a;").ok, log], [true, Array(5).fill(false)]);
  });
});

test("fail and locate work when they are taken off PCB", () => {
  const item = `const { fail, locate } = PCB; if (text === "zz") fail("at column " + locate(3).column);`;
  everywhere(withHead("", item), (_, parse) => assert.equal(placesOf(parse("#a;zz;b;")), ["6: at column 4"]));
  const kept = withHead("read = PCB.fail.bind(null, 'no');", `if (text === "zz") read();`);
  everywhere(kept, (_, parse) => assert.equal(placesOf(parse(`#${"a;".repeat(900)}zz;b;`)), ["1804: no"]));
});

test("a fail that is caught ends the parse when its procedure returns", () => {
  const text = `#a;zz;${"b;".repeat(5000)}`;
  const failing = (owner) => `try { if (text === "zz") ${owner}.fail("no"); } catch {} log.push(text);`;
  for (const rules of [withHead("", failing("PCB")), withHead("control = PCB;", failing("control"))]) {
    for (const recovery of ["", "\n[ auto resynch ]", "\nitem -> error, ';'"]) {
      everywhere(rules + recovery, ({ log }, parse) => {
        assert.equal([placesOf(parse(text)), log], [["6: no"], ["a", "zz"]]);
      });
    }
  }
});

test("each fail adds an error, whichever of them leaves the procedure", () => {
  const item = `try { PCB.fail("first"); } catch (error) { try { PCB.fail("second"); } finally { throw error; } }`;
  everywhere(withHead("", item), (_, parse) => assert.equal(placesOf(parse("#a;b;")), ["3: first", "3: second"]));
});

test("after the parse PCB is where that stopped, and its fail changes no result", () => {
  everywhere(withHead("control = PCB;", ""), (module, parse) => {
    for (const [text, errors] of [
      ["#a;bb;", []],
      ["#a;bb;?", ["6: Unexpected '?'"]],
    ]) {
      const result = parse(text);
      const { start, end, offset, fail } = module.control;
      assert.equal([start, end, offset], [3, 6, 6]);
      assert.throws(
        () => fail("late", 4),
        (error) => error instanceof module.ParseError && error.column === 5,
      );
      assert.equal(placesOf(result), errors);
    }
  });
});

test("a fail between two chunks ends the parse", () => {
  const check = (module) => {
    const parser = module.createParser();
    parser.push("#a;");
    assert.throws(() => module.control.fail("enough"), /enough/);
    assert.equal([parser.push("b;"), placesOf(parser.tryEnd()), module.log], [false, ["3: enough"], ["a"]]);
  };
  everywhere(withHead("control = PCB;", "log.push(text);"), check, [whole]);
});

test.run();
