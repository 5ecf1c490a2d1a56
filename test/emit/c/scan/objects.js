// A grammar whose values are C++ objects that count themselves, and can be made to throw.
import { sections } from "./programs.js";

export const OBJECTS = `{
#include <memory>
#include <string>
static long live, steps, throw_at;
static void step() { if (++steps == throw_at) throw steps; }

/* It can only be moved, has no default constructor, and knows where it lies. */
struct alignas(64) Counted {
  const Counted *self;
  long depth;
  explicit Counted(long given) : self(this), depth(given) { step(), live++; }
  Counted(Counted &&other) : self(this), depth(other.depth) { step(), live++, other.depth = -1; }
  ~Counted() { live -= self == this && (size_t) this % 64 == 0; }
};
struct Base { Base() { live++; } virtual ~Base() { live--; } };
struct Derived : Base {};
}
${sections("scan {word}", "disregard ' '", "start {owner}")}
(Counted) nest $
  -> word:w, owner?:o = Counted((long) w.size() + (o ? 100 : 0));
  -> open:o, !step(), o.depth++;, nest:inner, ')' = Counted(o.depth + inner.depth);
  -> '[', nest:inner, owner, ']' = inner;
  -> '<', error, '>' = Counted(0);
(Counted) open -> '(' = Counted(0);
(std::unique_ptr<Base>) owner -> derived
(std::unique_ptr<Derived>) derived -> '!' = std::unique_ptr<Derived>(new Derived);
(std::string) word -> 'a-z'...@text = std::string(text.start, text.length);`;

/** Throws at each step of a parse in turn: in a procedure, or in a move as the stack grows. Prints the leaks. */
export const THROWING = String.raw`
  std::string text = std::string(280, '(') + "[<(((?>!]" + std::string(280, ')');
  long caught = 0, leaks = 0;
  for (throw_at = 1; caught == throw_at - 1; throw_at++) {
    steps = 0;
    try {
      grammar_parse(&pcb, text.data(), text.size());
    } catch (long) {
      caught += pcb.exit_flag == AG_SEMANTIC_ERROR_CODE && !pcb.has_value;
    }
    grammar_free(&pcb);
    leaks += live != 0;
  }
  printf("%d %ld", caught == steps && caught > 1000, leaks);`;
