// The scan grammars in grammar/examples: their trees and errors on both engines, and the commands at their tops.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, compileTypeScript, ENGINES, folderWith, ROOT, succeed } from "../support/tools.js";

const read = (name) => readFileSync(join(ROOT, "grammar/examples/typescript", `${name}.syn`), "utf8");

/** What the commands in an example's opening comment print. */
function runOpeningComment(name) {
  const grammar = read(name);
  const commands = [...grammar.slice(0, grammar.indexOf("\n\n")).matchAll(/^\/\/ {3}(.*)/gm)].map(([, line]) => line);
  const script = ['anagram() { "$NODE" "$CLI" "$@"; }', 'npx() { shift; "$NODE" "$TSX" "$@"; }', ...commands];
  const env = { ...process.env, NODE: process.execPath, CLI, TSX: join(ROOT, "node_modules/tsx/dist/cli.mjs") };
  return succeed("sh", ["-ec", script.join("\n")], {
    cwd: folderWith({ [`${name}.syn`]: grammar }),
    env: { ...env, FORCE_COLOR: "0" },
  });
}

/** A tree on one line. A node is its values in parentheses, without those that are undefined or false. */
function outline(node) {
  if (Array.isArray(node)) return `[${node.map(outline).join(" ")}]`;
  if (typeof node !== "object") return String(node);
  if (node.kind === "column") return node.path.join(".");
  if (node.kind === "number") return node.text;
  if (node.kind === "literal") return JSON.stringify(node.value);
  if (node.kind === "identity") return ".";
  if (node.kind === "binary") return `(${outline(node.left)} ${node.operator} ${outline(node.right)})`;
  const values = Object.values(node).filter((value) => value !== undefined && value !== false);
  return `(${values.map(outline).join(" ")})`;
}

function assertOutlines(parse, cases) {
  for (const [text, expected] of cases) assert.is(outline(parse(text)), expected, text);
}

function assertErrorPositions(tryParse, cases) {
  for (const [text, expected] of cases) {
    const positions = tryParse(text).errors.map(({ line, column }) => `${line}:${column}`);
    assert.equal(positions, [expected], text);
  }
}

test("select.syn runs as its opening comment says", () => {
  assert.match(runOpeningComment("select"), "from: [ { kind: 'table', path: [Array], alias: undefined } ]");
});

test("nested.syn runs as its opening comment says", () => {
  assert.match(runOpeningComment("nested"), "'ports' => [ 80, 443 ]");
});

test("query.syn runs as its opening comment says", () => {
  assert.match(runOpeningComment("query"), /parts: \[\s*'size ',\s*\{ kind: 'index'/);
});

for (const engine of ENGINES) {
  const modules = {};
  const parser = (name) => (modules[name] ??= compileTypeScript(read(name), { engine }));

  test(`SELECT's clauses on the ${engine} engine`, () => {
    assertOutlines(parser("select").parse, [
      [
        'SELECT DISTINCT a b, C AS "D""", t.*, * FROM s.t;',
        '((select true [(value a b) (value c D") (all [t]) (all)] [(table [s t])]))',
      ],
      ["select * where a group by b, c having d", "((select [(all)] a [b c] d))"],
      ["select * order by a desc nulls last, b limit 1 offset 2", "((select [(all)]) [(a true last) (b)] 1 2)"],
      ["select * offset 2 rows fetch first row only", "((select [(all)]) 1 2)"],
      ["with recursive t(n) as (select *) select *", "((true [(t [n] ((select [(all)])))]) (select [(all)]))"],
      [
        "select 1 union all select 2 intersect select 3",
        "((union true (select [(value 1)]) (intersect (select [(value 2)]) (select [(value 3)]))))",
      ],
      [
        "select * from a left outer join b using (x) join (select *) c on y",
        "((select [(all)] [(join inner (join left (table [a]) (table [b]) [x]) (subquery ((select [(all)])) c) y)]))",
      ],
      [
        "select * from a cross join (b natural full join c)",
        "((select [(all)] [(join cross (table [a]) (join full (table [b]) (table [c]) natural))]))",
      ],
      ["select/* * / */1--2\n", "((select [(value 1)]))"],
      ["select diſtinct *", "((select true [(all)]))"],
    ]);
  });

  test(`SELECT's contextual keywords on the ${engine} engine`, () => {
    assertOutlines(parser("select").parse, [
      [
        "select first, last, rows, range from nulls",
        "((select [(value first) (value last) (value rows) (value range)] [(table [nulls])]))",
      ],
      ["select * order by nulls nulls first", "((select [(all)]) [(nulls first)])"],
      ["with recursive as (select *) select *", "(([(recursive ((select [(all)])))]) (select [(all)]))"],
      ["select selection fromage", "((select [(value selection fromage)]))"],
    ]);
  });

  test(`SQL's expressions on the ${engine} engine`, () => {
    assertOutlines(
      (text) => parser("select").parse(text, { start: "expression" }),
      [
        ["a OR not b = -1 * 2 + .5e1 AND c", "(a or ((not (b = (((minus 1) * 2) + .5e1))) and c))"],
        ["a not between 1 and 2 and b is not null", "((not (between a 1 2)) and (not (is null b)))"],
        ["a like 'it''s' || b escape '!'", "(like a ((string it's) || b) (string !))"],
        ["a in (1, 2) or a in (select *)", "((in a [1 2]) or (in a ((select [(all)]))))"],
        ["exists (select *)", "(exists ((select [(all)])))"],
        ["((select *))", "(subquery ((subquery ((select [(all)])))))"],
        ["((select *) + 1)", "((subquery ((select [(all)]))) + 1)"],
        ["case a when 1 then true else null end", "(case a [(1 (boolean true))] (null))"],
        ["cast(a as character varying(9))", "(cast a character varying [9])"],
        [
          "count(*) over (partition by partition order by rows rows unbounded preceding)",
          "(call count * ([partition] [(rows)] (rows (preceding unbounded) current row)))",
        ],
        [
          "sum(distinct a) over (range between current row and current following)",
          "(call sum true [a] ((range current row (following current))))",
        ],
      ],
    );
  });

  test(`SELECT's errors on the ${engine} engine`, () => {
    assertErrorPositions(parser("select").tryParse, [
      ["select from t", "1:8"],
      ["select a\r\nfrom t\r\nwhere", "3:6"],
      ["select 1 < 2 < 3", "1:14"],
      ["select 1.5x", "1:8"],
      ["select 'open", "1:8"],
      ["select 1 /* open", "1:10"],
      ["select '😀' from a join b where c", "1:26"],
      ["1 + 2", "1:1"],
    ]);
  });

  test(`the query language's trees on the ${engine} engine`, () => {
    assertOutlines(parser("query").parse, [
      ["1, 2 | 3 // 4 or 5 < 6 + 7 * 8 | .", "((1 , 2) | ((3 // (4 or (5 < (6 + (7 * 8))))) | .))"],
      [".a |= -1 - 2", '((index . "a") |= ((negate 1) - 2))'],
      ['.größe."b c"[0][]?', '(try (iterate (index (index (index . "größe") "b c") 0)))'],
      [".[1:], .[:.5], ..", "(((slice . 1) , (slice . 0.5)) , (descent))"],
      [
        "{if: 1 | 2, a, $名, (3): [],}",
        '(object [("if" (1 | 2)) ("a" (index . "a")) ("名" (variable 名)) (3 (array))])',
      ],
      ["if 1 then 2 elif 3 then 4 else 5 end", "(if [(1 2) (3 4)] 5)"],
      ["def f(g; $x): 1; f(2; 3) | iffy", "(def f [g $x] 1 ((call f [2 3]) | (call iffy [])))"],
      ["1, 2 as [$a, {b: $c}] | 3, 4", '(1 , (bind 2 (array [(variable a) (object [("b" (variable c))])]) (3 , 4)))'],
      ["reduce .[] as $x (0; 1)", "(reduce (iterate .) (variable x) 0 1)"],
      ["label $l | foreach . as $x (0; 1; break $l)", "(label l (foreach . (variable x) 0 1 (break l)))"],
      ["try try 1 catch 2 + 3", "((try (try 1 2)) + 3)"],
    ]);
  });

  test(`the query language's strings on the ${engine} engine`, () => {
    const { parse } = parser("query");
    const literal = (value) => ({ kind: "literal", value });
    const template = (format, ...parts) => ({ kind: "template", format, parts });
    assert.equal(parse(String.raw`" # \"\\(\t\ud83d\ude00" # comment`), literal(' # "\\(\t😀'));
    assert.equal(
      parse('@uri " a \\( "\\(1)" # )\n ) b"'),
      template("uri", " a ", template(undefined, literal(1)), " b"),
    );
  });

  test(`the query language's errors on the ${engine} engine`, () => {
    assertErrorPositions(parser("query").tryParse, [
      ["1 == 2 == 3", "1:8"],
      ['"a\\q"', "1:3"],
      ['"\\(1 + )"', "1:8"],
      ['"open', "1:6"],
      ["if 1 # then\nend", "2:1"],
      [". | then", "1:5"],
      ["$ x", "1:1"],
      ['"😀" 😀', "1:5"],
    ]);
  });
}

test.run();
