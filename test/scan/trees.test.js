// `syntax tree`: what makes a node, and the types of nodes.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, trace } from "../../stage1/library/index.ts";
import { assertPrints, sections } from "../emit/c/scan/programs.js";
import { compileTypeScript, generate } from "../support/tools.js";
import { typeCheck } from "../support/type-check.js";
import { scanGrammar } from "./grammars.js";
import { requireSameTrees } from "./trees/comparison.js";

const treeGrammar = (settings, ...rules) =>
  [sections("syntax tree", "scan {name}", ...settings), ...rules, "name -> 'a-z'..."].join("\n");

/** A leaf is its text, and a node its kind, its fields by name and its children. */
function outline(node) {
  if (Array.isArray(node)) return `[${node.map(outline).join(" ")}]`;
  if (typeof node === "string") return `'${node}'`;
  if (!node.children) return node.text;
  const labels = Object.keys(node).filter((key) => !["kind", "start", "end", "children", "comments"].includes(key));
  const fields = labels.sort().map((label) => `${label}=${outline(node[label])}`);
  return `(${[node.kind, ...fields, ...node.children.map(outline)].join(" ")})`;
}

function assertTrees(grammar, outlines) {
  const { results } = requireSameTrees(grammar, Object.keys(outlines));
  assert.equal(
    results.map(({ value }) => outline(value)),
    Object.values(outlines),
  );
}

const BLANKS = "disregard ' '";

const FIELDS = treeGrammar(
  [BLANKS, "hidden {secret, plain}", "start {entry}"],
  "pair(a, b) -> a:key, ':', b",
  "g $ -> entry...",
  "entry",
  "  -> '1', separated({name | '*'}, '*'):items",
  "  -> '2', ['=', name]:initial, [\"not\"]:negated",
  "  -> '3', pair(name, name):rest",
  "  -> '4', secret, name:one, name:one",
  "  -> '5', {'+' | '-'}...:signs, plain",
  "  -> '6', 'A'?:a, 'B'?:b, name?:c, 'D'?:d, 'E'?:e, 'F'?:f, ['G', name]:g, 'H'?:h",
  "secret -> '<', name, '>'",
  "plain -> name",
);

test("fields", () => {
  const rest = "items=[] one=[] signs=[]";
  assertTrees(FIELDS, {
    "1 a * * * b": "(g (entry items=[a '*' b] one=[] signs=[]))",
    "2 = a not": `(g (entry initial=a items=[] negated='not' one=[] signs=[]))`,
    2: `(g (entry ${rest}))`,
    "3 a: b": "(g (entry items=[] key=a one=[] rest=b signs=[]))",
    "4 <a> b c": "(g (entry items=[] one=[b c] signs=[] a))",
    "5 + - a": "(g (entry items=[] one=[] signs=['+' '-'] a))",
    "6 B x F G y H": `(g (entry b='B' c=x f='F' g=y h='H' ${rest}))`,
  });
});

test("choices that differ only in their labels fill different fields", () => {
  const grammar = treeGrammar(
    [BLANKS],
    "marked(x) -> '!', x",
    "g $ -> one | two | three | four | five",
    "one -> '1', ['=', name:initial]",
    "two -> '2', ['=', name:fallback]",
    "three -> '3', ['=', name]",
    "four -> '4', marked({name:left})",
    "five -> '5', marked({name:right})",
  );
  assertTrees(grammar, {
    "1 = a": "(one initial=a)",
    "2 = a": "(two fallback=a)",
    "3 = a": "(three a)",
    "4 ! a": "(four left=a)",
    "5 ! a": "(five right=a)",
  });
});

test("a label takes every item of a list", () => {
  const grammar = treeGrammar([BLANKS], "g $ -> {name | '*'}/...:items | '!', separated('+', ','):items");
  assertTrees(grammar, { "* a * b *": "(g items=['*' a '*' b '*'])", "! +, +": "(g items=['+' '+'])" });
});

test("parts that take no room keep their order", () => {
  const grammar = treeGrammar([], "g $ -> a:first, b, a:last, name", "a ->", "b ->");
  const { parse, partsOf } = compileTypeScript(grammar);
  const tree = parse("x");
  assert.equal(
    partsOf(tree).map((part) => [tree.first, ...tree.children, tree.last].indexOf(part)),
    [0, 1, 3, 2],
  );
});

test("names that clash get a number", () => {
  const grammar = treeGrammar(
    ["start {node}"],
    "value $ -> node, a_b, a b, syntax",
    ...["node", "a_b", "a b", "syntax"].map((name) => `${name} -> '!'`),
  );
  assertPrints(grammar, 'parse("!!!!"); printf("%d", grammar_value(&pcb)->kind == grammar_value_node_2);', "<1>1");
  assert.is(typeCheck({ "clash.ts": generate(grammar, { language: "typescript" })[0].text }), "");
});

test("a rule with just one named token passes its node up, unless that has a label", () => {
  const grammar = treeGrammar(
    [BLANKS, "hidden {g, quiet, noisy}"],
    "g $ -> '!', a, ',', b, ',', c, ',', d, ',', e",
    ...[
      "a -> name",
      "b -> name:only",
      "c -> quiet",
      "d -> noisy",
      "e -> {name | '*'}",
      "quiet -> a",
      "noisy -> a | '(', a, ')'",
    ],
  );
  assertTrees(grammar, { "! v, w, x, y, z": "(g v (b only=w) x (d y) (e z))" });
});

test("comments, nested or not, and what is hidden", () => {
  const grammar = treeGrammar(
    ["disregard space", "hidden {blank}"],
    "g $ -> name...",
    "space -> blank | remark | nested | '%', '%'",
    "blank -> ' ' | '\\n'",
    "remark -> line",
    "line -> '#', ~'\\n'?...",
    'nested -> "(*", [~eof | nested]..., "*)"',
  );
  const [{ value }] = requireSameTrees(grammar, ["#1\n a %% (* (* b *) *) c #2"]).results;
  assert.equal([outline(value), value.start, value.end], ["(g a c)", 4, 24]);
  assert.equal(
    value.comments.map(({ kind, text }) => [kind, text]),
    [
      ["remark", "#1"],
      ["nested", "(* (* b *) *)"],
      ["remark", "#2"],
    ],
  );
});

test("an empty node lies before the next token, or at the end of the node that it ends", () => {
  const grammar = treeGrammar(
    [BLANKS],
    "g $ -> item, item",
    "item -> none, name, nothing",
    "nothing -> none:inner",
    "none ->",
  );
  const [{ value }] = requireSameTrees(grammar, [" a  b "]).results;
  const [before, , after] = value.children[0].children;
  assert.equal(
    [before, after, after.inner].map(({ start, end }) => [start, end]),
    [
      [1, 1],
      [2, 2],
      [2, 2],
    ],
  );
});

test("the error token is a leaf with what was abandoned and discarded", () => {
  const grammar = treeGrammar([BLANKS], "g $ -> item...", "item -> name, '=', name, ';' | error:fault, ';'");
  assertTrees(grammar, { "a = b; c = ? d; e = f;": "(g (item a b) (item fault=c = ? d) (item e f))" });
});

test("a procedure that chooses gives the node its kind", () => {
  const rules = (choice) => ["g $ -> {low | high}...", `low, high -> name:word, '!' = ${choice};`];
  const { parse } = compileTypeScript(treeGrammar([BLANKS], ...rules('word > "m" && (PCB.reductionToken = "high")')));
  assert.is(outline(parse("a! z!")), "(g (low word=a) (high word=z))");
  const statements = `parse("a! z!");
    printf("%s %s", grammar_kind_name(grammar_part(grammar_value(&pcb), 0)->kind), grammar_kind_name(grammar_part(grammar_value(&pcb), 1)->kind));`;
  assertPrints(
    treeGrammar([BLANKS], ...rules("*word.start > 'm' && CHANGE_REDUCTION(high)")),
    statements,
    "<1>low high",
  );
});

test("a deep tree is built and freed without recursion, in linear time", () => {
  const grammar = treeGrammar(
    ["hidden {names}"],
    "g $ -> '(', g:inner, ')' | names",
    "names -> name | names:all, ',', name",
  );
  const statements = String.raw`
    static char text[1200001];
    const grammar_node_type *node;
    size_t depth = 0, index;
    for (index = 0; index < 200000; index++) text[index] = '(', text[1200000 - index] = ')';
    for (index = 200000; index <= 1000000; index++) text[index] = index % 2 ? ',' : 'a';
    report(grammar_parse(&pcb, text, sizeof text));
    for (node = grammar_value(&pcb); grammar_field(node, grammar_inner_field); depth++) node = grammar_part(node, 0);
    printf("%d %d", (int) depth, (int) node->part_count);`;
  assertPrints(grammar, statements, "<1>200000 400001");
});

test("the types are exact", () => {
  const uses = `import { parse, partsOf, tryParse } from "./fields.ts";
    import type { EntryNode, GNode, NameNode, SyntaxNode, SyntaxTree } from "./fields.ts";
    type Same<A, B> = [A, B] extends [B, A] ? true : false;
    export const checks: true[] = [
      true satisfies Same<EntryNode["items"], (NameNode | "*")[]>,
      true satisfies Same<EntryNode["initial" | "key" | "rest" | "g"], NameNode | undefined>,
      true satisfies Same<EntryNode["negated"], "not" | undefined>,
      true satisfies Same<EntryNode["signs"], ("+" | "-")[]>,
      true satisfies Same<EntryNode["children" | "one"], NameNode[]>,
      true satisfies Same<GNode["children"], EntryNode[]>,
      true satisfies Same<NameNode, { kind: "name"; start: number; end: number; text: string; missing?: true }>,
      true satisfies Same<SyntaxNode, GNode | EntryNode | NameNode>,
    ];
    export const tree: SyntaxTree = parse("");
    export const parts: SyntaxNode[] = partsOf(parse("", { start: "entry" }) satisfies EntryNode);
    export const edits: readonly { kind: "insert" | "delete"; text: string }[] = tryParse("").errors[0]!.edits;`;
  const fields = generate(FIELDS, { language: "typescript", set: ["repair errors"] })[0].text;
  assert.is(typeCheck({ "fields.ts": fields, "uses.ts": uses }), "");
});

test("what a tree cannot have", () => {
  const problemsOf = (...rules) =>
    check(treeGrammar([], ...rules)).diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
  assert.equal(problemsOf("g $ -> name = 1;"), ["error: a rule of a syntax tree cannot have a procedure"]);
  assert.equal(problemsOf("g $ -> name:kind"), ['error: the label "kind" would hide a member that nodes have']);
  assert.equal(problemsOf("g $ -> name:__proto__"), [
    'error: the label "__proto__" would hide a member that every JavaScript object has',
  ]);
  assert.equal(problemsOf("g $ -> {name:a}:b"), [
    'warning: the label "b" takes nothing, as all in its element has a label already',
  ]);
  assert.equal(problemsOf("(int) g $ -> name"), [
    "warning: a type has no effect in a syntax tree, where every value is a node",
  ]);
  assert.equal(problemsOf("grammar = name..."), ["error: grammar makes no node, so it cannot be the root of a tree"]);
});

test("a trace gives the tree of a grammar with procedures too", () => {
  const grammar = "[ scan {} ]\n(int) sum $ -> digit:start, '+', !f();, digit:b = start + b;\n(int) digit -> '0-9'";
  assert.is(outline(trace(grammar, "1+2", { tree: true }).traces[0].syntaxTree), "(sum b=(digit) start_=(digit))");
});

test("a parser holds no code of a feature that it does not ask for", () => {
  const has = (language, set) => {
    const text = generate("[ scan {} ]\ng $ -> '(', 'a'..., ')'", { language, set })
      .map((file) => file.text)
      .join();
    return [/repair|sandbox|ag_edits/i, /ag_tree|ag_kind|_node_type|partsOf/i].map((words) =>
      words.test(text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "")),
    );
  };
  for (const language of ["c", "typescript"]) {
    const found = [[], ["repair errors"], ["syntax tree"]].map((set) => has(language, set));
    assert.equal(
      found,
      [
        [false, false],
        [true, false],
        [false, true],
      ],
      language,
    );
  }
});

test("a node has its arrays first, and then its other fields in the order of the text", () => {
  const rules = ["g $ -> name:a, ['=', name:b], ':', name:c, name?...:d", "name -> 'a-z'"];
  const { parse } = compileTypeScript(scanGrammar(["syntax tree", "scan {name}"], ...rules));
  assert.equal(Object.keys(parse("x=y:z")), ["kind", "start", "end", "children", ..."dabc", "comments"]);
});

test.run();
