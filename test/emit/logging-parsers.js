// Writes a random grammar as a parser that logs what it does, and works out from the interpreter what that log must be.
//
// A procedure is "quiet" if it does not look at the control block, "note" if it reads the position, and "opaque" if it does
// so through a pointer. In C, a quiet one without texts only computes, and so is self-contained: it shows in later values.
import { createInterpreter } from "../../src/interpret/interpreter.ts";

const MODULUS = 9973;

const C_SUPPORT = `
#ifdef FUZZ
static int discard(const char *format, ...) { return *format; }
#define printf discard
#define putchar(code) discard("", code)
#endif
static int total;
static void start(int number) { printf("%d", total = number); }
static void number(int value) { printf(" %d", value); total = (total * 31 + value + 2) % ${MODULUS}; }
static int quiet(void) { putchar(';'); return total; }
static int note(void) { printf("@%d:%d", PCB.line, PCB.column); return quiet(); }
static int (*const opaque)(void) = note;
#define text(t) printf(" %d+%d", (int) ((t).start - input), (t).length)
#define SYNTAX_ERROR printf("error %d:%d %s;", PCB.line, PCB.column, PCB.error_message)
#define PARSER_STACK_OVERFLOW
#define REDUCTION_TOKEN_ERROR
static char *input;
static int position;
static int next_code(void) { return input[position] ? (unsigned char) input[position++] : -1; }
#define GET_INPUT (PCB.input_code = next_code())
static void run(char *text) {
  (void) start; (void) number; (void) opaque; (void) next_code;
  input = text;
  position = 0;
  RUN
  printf("exit %d\\n", PCB.exit_flag);
}
#ifdef FUZZ
int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size) {
  /* No larger than it must be, so that reading past its end is caught. */
  char *text = (char *) calloc(strnlen((const char *) data, size) + 1, 1);
  run((char *) memcpy(text, data, strnlen((const char *) data, size)));
  free(text);
  if (PCB.exit_flag < AG_SUCCESS_CODE || PCB.exit_flag > AG_STACK_ERROR_CODE || strlen(PCB.error_message) > 81) abort();
  return 0;
}
#else
int main(void) {
  static char text[256];
  int code, length = 0;
  while ((code = getchar()) != EOF) {
    text[length++] = (char) code;
    if (code != 0) continue;
    length = 0;
    run(text);
  }
  return 0;
}
#endif`;

const C_RUNS = {
  pointer: "PCB.pointer = (unsigned char *) input; grammar();",
  stream: "grammar();",
  event: "for (init_grammar(); !PCB.exit_flag; grammar()) PCB.input_code = next_code();",
};

const TYPESCRIPT_SUPPORT = `
export const log: string[] = [];
let total = 0;
function start(value: number): void { log.push(String((total = value))); }
function number(value: number): void { log.push(" " + value); total = (total * 31 + value + 2) % ${MODULUS}; }
function text(value: string): void { log.push(" " + JSON.stringify(value)); }
function quiet(): number { log.push(";"); return total; }
function note(line: number, column: number): number { log.push("@" + line + ":" + column); return quiet(); }
void [start, number, text, note];`;

/** `mode` is "pointer", "stream", "event" or "typescript". */
export function spellGrammar(grammar, mode) {
  const typescript = mode === "typescript";
  const hasText = typescript || mode === "pointer";
  const procedure = (_, form, number, list) => {
    const names = list.split(" ").filter((name) => name.startsWith("v") || (name && hasText));
    const [kind, choice] = form.split(":");
    if (!typescript && kind === "quiet" && !choice && names.every((name) => name.startsWith("v")))
      return `${names.reduce((total, name) => `((${total}) * 31 + ${name} + 2) % ${MODULUS}`, number)};`;
    const choose =
      choice &&
      `PCB.reduction${typescript ? "Token" : "_token"} = PCB.column % 3 ? PCB.reduction${typescript ? `Token : "${choice}"` : `_token : grammar_${choice}_token`}`;
    const end =
      kind === "quiet"
        ? "quiet()"
        : typescript
          ? "note(PCB.line, PCB.column)"
          : kind === "opaque"
            ? "opaque()"
            : "note()";
    const calls = [
      `start(${number})`,
      ...names.map((name) => `${name.startsWith("v") ? "number" : "text"}(${name})`),
      choose,
      end,
    ];
    return `${calls.filter(Boolean).join(", ")};`;
  };
  const rules = grammar.replace(/«(\S+) (\d+) ([^»]*)»/g, procedure).replace(hasText ? /$^/ : /@t\d+/g, "");
  if (typescript)
    return `[ language = typescript ]\n[ default token type = number ]\n${rules}\n{${TYPESCRIPT_SUPPORT}\n}\n`;
  const input = { pointer: "pointer input", stream: "~pointer input", event: "event driven" }[mode];
  const support = C_SUPPORT.replace("RUN", C_RUNS[mode]);
  return `[ ${input} ]\n[ default token type = int ]\n${mode === "pointer" ? rules.replace("eof = -1", "eof = 0") : rules}\n{${support}\n}\n`;
}

/** The end of a node's text, without the white space that was disregarded after it. */
function textEnd(grammar, node) {
  if (node.rule === undefined) return node.end;
  const children = grammar.tokens[node.token].origin === "padded" ? node.children.slice(0, 1) : node.children;
  return children.reduce((end, child) => (child.end > child.start ? textEnd(grammar, child) : end), node.start);
}

/** Stands in a log for text with discarded input in it, which a parse tree does not show. */
export const ANY_TEXT = "…";

function holdsError(grammar, node) {
  return node.token === grammar.errorToken || node.children.some((child) => holdsError(grammar, child));
}

/** Gives, for an input, the entries of the log in order. `limit` is that of the stack. */
export function createOracle(automaton, limit) {
  const { grammar } = automaton;
  const interpret = createInterpreter(automaton, limit);
  const typescript = grammar.settings.language === "typescript";
  return (input) => {
    const values = new Map();
    const valueOf = (node) => {
      if (values.has(node)) return values.get(node);
      if (node.rule !== undefined) return node.children.length > 0 ? valueOf(node.children[0]) : 0;
      return node.token === grammar.errorToken
        ? 0
        : node.start < input.length
          ? input.charCodeAt(node.start)
          : grammar.endCode;
    };
    const events = [];
    const choose = ({ action }, { column }) => {
      const name = /(n\d)(?:_token|")/.exec(action.procedure.code.text)[1];
      return column % 3 ? undefined : grammar.tokens.find(({ aliases }) => aliases.includes(name)).id;
    };
    const onProcedure = ({ rule: id, line, column }, stack) => {
      const { action, elements, heads } = grammar.rules[id];
      const nodes = [];
      for (let entry = stack; nodes.length < elements.length + action.skipped; entry = entry.below)
        nodes.unshift(entry.node);
      const ruleEnd = () => textEnd(grammar, { rule: id, token: heads[0], start: nodes[0].start, children: nodes });
      const { text } = action.procedure.code;
      let total = Number(/\d+/.exec(text)[0]);
      let entry = String(total);
      for (const { kind, element } of action.arguments) {
        const node = nodes[element];
        const end = kind === "text" && textEnd(grammar, node);
        if (kind === "text" && holdsError(grammar, node)) entry += ` ${ANY_TEXT}`;
        else if (kind === "text")
          entry += typescript
            ? ` ${JSON.stringify(input.slice(node.start, end))}`
            : ` ${Math.min(node.start, ruleEnd())}+${end - node.start}`;
        else [entry, total] = [`${entry} ${valueOf(node)}`, (total * 31 + valueOf(node) + 2) % MODULUS];
      }
      const logged = `${entry}${text.endsWith("quiet()") ? "" : `@${line}:${column}`};`;
      events.push({ text: text.startsWith("start(") ? logged : "", total });
    };
    const onStep = ({ kind, rule, after }) => {
      if (kind === "reduce" && grammar.rules[rule].action && events.length > 0)
        values.set(after.node, events.at(-1).total);
    };
    const onError = (error) => events.push({ error, text: `error ${error.line}:${error.column} ${error.message};` });
    const run = interpret(grammar.alphabet.codesOf(input), { choose, onProcedure, onStep, onError });
    return { events, run };
  };
}
