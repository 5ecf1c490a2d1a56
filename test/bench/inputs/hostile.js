// Inputs that would make a careless parser take quadratic time. Their grammars have no procedures, so they serve both
// languages.
const repeated = (piece, size) => piece.repeat(size / piece.length);

const ITEMS = `
  item -> 'a-z'..., ';' | '(', items, ')'`;
const LEFT = `${ITEMS}
  items -> item | items, item`;
const RIGHT = `${ITEMS}
  items -> item | item, items`;
const ERROR_TOKEN = "\nitem -> error, ';'";
const RESYNCH = "\n[ auto resynch ]";

const deepErrors = (size) => repeated("(", size / 4) + repeated("ab#;c;d;e;", size / 2) + repeated(")", size / 4);
const flatErrors = (size) => repeated("ab;c#;d;e;f%;g;h;#;i;", size);
/** Each bracket ends the whole list before it turns out to close nothing. */
const strayClosers = (size) => repeated("ab;c;d;e;);f;", size);
const strayAtEnd = (size) => repeated("a;", size / 2) + repeated("b;);", size / 2) + "a;";

const hostile = (id, label, rules, make) => ({
  id,
  label,
  language: id,
  rules: `start -> items, eof\n${rules}`,
  generate: (random, size) => make(size, random),
});

const scanned = (id, label, rules, make) => ({ ...hostile(id, label, rules, make), isScanned: true });

const BACKING_UP = `[ scan {long} ]
  items -> [long | 'a']...
  long -> 'a'..., 'b'`;
/** After each name the stack is asked whether "to:" can come, and only its bottom can tell. */
const CONTEXTUAL = `[ scan {name} ]
  [ disregard ' ' ]
  items -> names | '[', names, "to:", ']'
  names -> name, ':', names?
  name -> 'a-z'...`;

/** Assignments group to the right, so one token can end any number of them. */
const REPAIRING = `[ repair errors ]
  [ scan {name, number, string} ]
  [ disregard white space ]
  [ reserve keywords in name ]
  [ right {'='} ]
  [ left {'+', '-'} ]
  items -> item?...
  item -> value, ';' | '{', items, '}' | "if", value, "then", items, "end"
  value -> name | number | string | name, '(', separated(value, ',')?, ')' | '(', value, ')'
  value -> value, {'=' | '+' | '-'}, value
  name -> 'a-z'...
  number -> '0-9'...
  string -> '"', [~('"' + '\\\\' + '\\n') | '\\\\', 'n']..., '"'
  white space -> ' ' + '\\n' | "/*", ~eof?..., "*/"`;
const TOKENS = ["a", "1", '"s"', "if", "then", "end", ..."(){};,=+-"];

const drawn = (size, draw) => Array.from({ length: size }, draw).join("").slice(0, size);
/** These take seconds in TypeScript. */
const repairing = (id, label, make) => ({ ...scanned(`repair-${id}`, `repair, ${label}`, REPAIRING, make), rounds: 5 });

export const HOSTILE_WORKLOADS = [
  hostile("keywords", "near misses of a keyword", `items -> {'a' | "${"a".repeat(40)}b"}...`, (size) =>
    repeated("a", size),
  ),
  hostile("error-token-flat", "error token, on one long line", LEFT + ERROR_TOKEN, flatErrors),
  hostile("error-token-deep", "error token, deeply nested", LEFT + ERROR_TOKEN, deepErrors),
  hostile("error-token-right", "error token, right recursion", RIGHT + ERROR_TOKEN, strayClosers),
  hostile("resynch-flat", "auto resynch, on one long line", LEFT + RESYNCH, flatErrors),
  hostile("resynch-deep", "auto resynch, deeply nested", LEFT + RESYNCH, deepErrors),
  hostile("resynch-right", "auto resynch, right recursion", RIGHT + RESYNCH, strayAtEnd),
  scanned("backing-up", "a pattern that backs up", BACKING_UP, (size) => repeated("a", size)),
  scanned("contextual", "contextual keywords, right recursion", CONTEXTUAL, (size) => repeated("to: ", size)),
  scanned("scan-errors", "error token in a scan grammar", `[ scan {} ]${LEFT}${ERROR_TOKEN}`, deepErrors),
  // A comment would take most of the text.
  repairing("characters", "random characters", (size, { between }) =>
    drawn(size, () => String.fromCharCode(between(0, 127)).replace("*", "")),
  ),
  repairing("tokens", "random tokens", (size, { pick }) => drawn(size, () => `${pick(TOKENS)} `)),
  repairing(
    "unclosed",
    "brackets that are never closed",
    (size) => repeated("{if f(a) then ", size / 2) + repeated("f(a,", size / 4) + repeated("/**/ ", size / 4),
  ),
  repairing("right", "right recursion", (size) => repeated("a=b=c=d=e=#f=g=h=i=j=)))))k=", size) + "a;"),
  repairing("broken", "broken strings and comments", (size) => repeated('a="\\q;b;c;d;/*e;f;', size)),
];
