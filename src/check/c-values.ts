// The values of a scan grammar for C. The compiler converts one that is passed on as another type, and refuses what it
// cannot convert. These are the mistakes that it would not see, or would report only in generated code.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Span } from "../diagnostics/source.ts";
import { findSignatures } from "../emit/c/scan/procedures.ts";
import { findStorage, type Storage } from "../emit/c/scan/storage.ts";
import type { Grammar, Token } from "../lower/grammar.ts";
import { addNew } from "../support/collections.ts";
import { mention } from "./wording.ts";

function checkDestructors({ destructors }: Grammar, storage: Storage, reporter: Reporter): void {
  const seen = new Set<string>();
  for (const { text, span } of destructors.flatMap(({ types }) => types)) {
    const key = storage.keyOf(text);
    if (!addNew(seen, key)) reporter.error("invalid-setting", span, `${text} already has a destructor`);
    else if (!storage.types.some((type) => storage.keyOf(type.text) === key)) {
      const hint = "write the type just as the tokens have it: the generator cannot see through a typedef";
      reporter.warning("no-effect", span, `no token has the type ${text}, so its destructor is never called`, { hint });
    }
  }
}

function checkPassing(grammar: Grammar, storage: Storage, reporter: Reporter): void {
  const { tokens, rules, errorToken, scanning } = grammar;
  const warn = (span: Span, token: Token, what: string, hint: string): void => {
    const message = `${mention(token)} has the type ${storage.declaredType(token.id)!.text}, but ${what}`;
    reporter.warning("type-mismatch", span, message, { hint });
  };
  const checkPassed = (from: number, to: Token, span: Span): void => {
    const [given, source] = [storage.heldType(from), tokens[tokens[from].original]];
    const wanted = storage.declaredType(to.id)!;
    const hint = "add a procedure, or give both the same type; a token that needs no value can be (void)";
    if (!given) {
      if (source.id !== errorToken) warn(span, to, `gets zero, as ${mention(source)} is void`, hint);
    } else if (!storage.converts(given, wanted))
      warn(span, to, `gets zero for the ${given.text} of ${mention(source)}`, hint);
    else if (given.destructor && !wanted.destructor)
      warn(
        span,
        to,
        `no destructor for the ${given.text} of ${mention(source)}`,
        `list ${wanted.text} in a destructor statement too`,
      );
  };

  for (const { terminal, action, span } of scanning!.patternRules) {
    const type = storage.heldType(terminal);
    if (!action && tokens[terminal].kind === "scanned" && type && !storage.converts(storage.text, type))
      warn(span, tokens[terminal], "this rule gives its text", "bind the text with @, and convert it in a procedure");
  }
  for (const rule of rules) {
    const { heads, elements, action, form, span } = rule;
    const slot = storage.passedSlot(rule);
    if (!action && slot !== undefined && storage.declaredType(heads[0]) && heads.some(storage.isRead) && form)
      checkPassed(elements[slot], tokens[heads[0]], span);
    // An argument comes straight from the branch of a choice. A tail has the last of its rule's arguments.
    const own = form && grammar.written!.rules[form.rule].action;
    form?.operands.forEach((operand, index) => {
      if (!own || operand.kind !== "value" || operand.slot < 0) return;
      const argument = own.arguments.at(index - form.operands.length)!;
      checkPassed(
        elements[operand.slot],
        tokens[grammar.written!.rules[own.host].elements[argument.element]],
        argument.span,
      );
    });
  }
}

export function checkCValues(grammar: Grammar, parser: string, reporter: Reporter): void {
  const storage = findStorage(grammar, parser);
  checkDestructors(grammar, storage, reporter);
  checkPassing(grammar, storage, reporter);
  for (const { action, ending } of findSignatures(grammar, storage).values()) {
    const { code, span } = action.procedure;
    if (ending !== "error" || /\b(?:return|throw|AG_FAIL|exit_flag)\b/.test(code.text)) continue;
    const hint = "return one, or declare its token as (void)";
    reporter.warning("type-mismatch", span, "this procedure must give a value, but has no return", { hint });
  }
  for (const { id, span } of grammar.written!.tokens)
    if (storage.declaredType(id)?.text.endsWith("&"))
      reporter.error("invalid-type", span, "a value cannot be a reference", { hint: "use a pointer" });
  for (const { heads, span } of grammar.written!.rules) {
    const other = heads.find((head) => storage.declaredType(head) !== storage.declaredType(heads[0]));
    if (other === undefined) continue;
    const [first, second] = [heads[0], other].map((id) => mention(grammar.tokens[id]));
    reporter.error("invalid-type", span, `${first} and ${second} share this rule, and so must have the same type`);
  }
}
