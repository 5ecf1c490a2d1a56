// Functions that move over a run of bytes of one set. runtime/scan/vectors.c has the macros for "vector loops".
import { codeRange, lookUpCode, runsOf, unionOfAll, type CodeSet } from "../../../support/code-set.ts";
import { getOrCreate, range } from "../../../support/collections.ts";
import { SetTables } from "../../set-tables.ts";
import { code } from "../../writer.ts";
import { codeLiteral, declareArray } from "../text.ts";

/** A set that takes more comparisons than this is faster to look up a byte at a time. */
const MOST_RUNS = 6;
/** A smaller set, such as the digits, comes in runs so short that a vector's result would come later than a loop's. */
const MOST_IN_SHORT_RUNS = 10;

const setOf = (bytes: readonly number[]): CodeSet => unionOfAll(bytes.map((byte) => codeRange(byte)));

/** Vectors can be tested only for ASCII. A set has all other bytes or none, so either it or its complement will do. */
function printVectorTest(bytes: readonly number[]): string | undefined {
  const isComplement = bytes.includes(128);
  const runs = runsOf(setOf(isComplement ? range(128).filter((byte) => !bytes.includes(byte)) : bytes));
  if (runs.length === 0 || runs.length > MOST_RUNS) return undefined;
  const tests = runs.map(([first, last]) =>
    first === last
      ? `AG_EQUAL(ag_bytes, ${codeLiteral(first)})`
      : `AG_WITHIN(ag_bytes, ${codeLiteral(first)}, ${codeLiteral(last)})`,
  );
  return `${isComplement ? "AG_ANY" : "AG_NOT_ALL"}(${tests.reduce((all, test) => `AG_EITHER(${all}, ${test})`)})`;
}

export class Loops {
  private readonly usesVectors: boolean;
  private readonly sets = new SetTables();
  private readonly names = new Map<string, string>();
  private readonly functions: string[] = [];

  constructor(usesVectors: boolean) {
    this.usesVectors = usesVectors;
  }

  /** Whether the byte at `ag_at` is one of these. */
  private printTest(bytes: readonly number[]): string {
    if (bytes.length === 1) return `*ag_at == ${codeLiteral(bytes[0])}`;
    const { table, mask } = this.sets.locate(setOf(bytes));
    return `(${table}[*ag_at] & ${mask})`;
  }

  /** Moves `ag_at` over all of these bytes. */
  printLoop(bytes: readonly number[]): string {
    if (bytes.length === 0) return "";
    const loop = `while (ag_at < ag_limit && ${this.printTest(bytes)}) ag_at++;`;
    const test = this.usesVectors && bytes.length > MOST_IN_SHORT_RUNS && printVectorTest(bytes);
    if (!test) return loop;
    const name = getOrCreate(this.names, test, () => {
      const own = `ag_skip_${this.names.size}`;
      this.functions.push(code`
        static AG_HOT const ag_byte *${own}(const ag_byte *ag_at, const ag_byte *ag_limit) {
          AG_FIND(${test})
          ${loop}
          return ag_at;
        }`);
      return own;
    });
    return `ag_at = ${name}(ag_at, ag_limit);`;
  }

  /** The same for white space, of which there is most often none or one byte. `test` can stand in for that of the set. */
  printBlanks(bytes: readonly number[], test?: string): string {
    if (bytes.length === 0) return "";
    const isBlank = `ag_at < ag_limit && ${test ?? this.printTest(bytes)}`;
    if (!this.usesVectors || !bytes.includes(32)) return `while (${isBlank}) ag_at++;`;
    return `if (${isBlank}) { for (ag_at = ag_skip_indent(ag_at + 1, ag_limit); ${isBlank};) ag_at++; }`;
  }

  /** Comes last, when all loops have been asked for. */
  printDefinitions(): string[] {
    const tables = this.sets.contents().map(([name, map]) =>
      declareArray(
        name,
        range(256).map((byte) => lookUpCode(map, byte)),
      ),
    );
    return [...tables, ...this.functions];
  }
}
