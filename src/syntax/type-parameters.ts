import { atomsOf } from "./foreign-code.ts";
import type { Language } from "./tree.ts";

/** Where a template's type names these parameters. A member that is named like one is no use of it. */
export function findInType(
  type: string,
  language: Language,
  parameters: Iterable<string>,
): { text: string; start: number; end: number }[] {
  const atoms = atomsOf(type, language);
  const textAt = (index: number): string => atoms[index]?.text ?? "";
  // A name may have several words, and may be the start of another.
  const names = [...parameters].map((name) => name.split(" ")).sort((a, b) => b.length - a.length);
  let done = 0;
  return atoms.flatMap(({ kind, start }, index) => {
    const name = names.find((words) => words.every((word, place) => textAt(index + place) === word));
    if (!name || kind !== "word" || start < done) return [];
    const [before, next] = [textAt(index - 1), index + name.length];
    const isKey = /^(?:[{[(,;\n]|readonly)$/.test(before) && /^\??:(?!:)/.test(textAt(next) + textAt(next + 1));
    if (isKey || /^(?:\.|::)$/.test(before)) return [];
    done = atoms[next - 1].end;
    return { text: name.join(" "), start, end: done };
  });
}
