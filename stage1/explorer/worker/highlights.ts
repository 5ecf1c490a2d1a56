// Colours come from the syntax tree, so that the editor needs no reader of its own. What lies between the tree's
// nodes, or could not be read, is left to the scanner for C, whose comments and quotes are the notation's.
import { sourcesOf } from "../../../src/diagnostics/places.ts";
import type { Source, Span } from "../../../src/diagnostics/source.ts";
import { groupBy } from "../../../src/support/collections.ts";
import { CodeScanner, type CodeAtom, type Dialect } from "../../../src/syntax/foreign-code.ts";
import {
  descendantsOf,
  operandsOf,
  type Expression,
  type Procedure,
  type SettingValue,
  type Statement,
  type SyntaxFile,
  type WrittenRule,
} from "../../../src/syntax/tree.ts";
import { STYLES, type Highlights, type Style } from "../protocol.ts";

type Region = readonly [Span | undefined, Style];

const CODE_WORDS = new Set(
  `as async await break case catch char class const continue default define delete do double else endif enum export
  extends extern false float for from function goto if ifdef ifndef import include int interface let long new null of
  readonly return short signed sizeof static struct switch this throw true try type typedef typeof undefined union
  unsigned var void while`.split(/\s+/),
);

const LEAF_STYLES: Partial<Record<(Expression | SettingValue)["kind"], Style>> = {
  name: "name",
  keyword: "keyword",
  range: "character",
  property: "character",
  type: "type",
};

function procedureRegions(procedure: Procedure | undefined): Region[] {
  return [[procedure?.code.span, "code"]];
}

function ruleRegions({ elements, procedure }: WrittenRule): Region[] {
  const parameters = elements.flatMap(({ value, text }) => [value, text]);
  return [...parameters.map((name): Region => [name?.span, "parameter"]), ...procedureRegions(procedure)];
}

function expressionRegions(expression: Expression): Region[] {
  if (expression.kind === "choice") return expression.rules.flatMap(ruleRegions);
  if (expression.kind === "action") return procedureRegions(expression.procedure);
  if (expression.kind === "call") return [[expression.name.span, "name"]];
  const style = LEAF_STYLES[expression.kind];
  return style ? [[expression.span, style]] : [];
}

function statementRegions(statement: Statement): Region[] {
  switch (statement.kind) {
    case "production":
      return [
        [statement.type?.span, "type"],
        ...statement.heads.map(({ name }): Region => [name.span, "head"]),
        ...statement.heads.flatMap(({ parameters = [] }) => parameters.map(({ span }): Region => [span, "name"])),
        ...statement.rules.flatMap(ruleRegions),
      ];
    case "definition":
      return [[statement.name.span, "head"]];
    case "code":
    case "extend pcb":
      return [[statement.code.span, "code"]];
    case "setting": {
      const { name, value } = statement;
      const style = LEAF_STYLES[value.kind];
      return [[name.span, "setting"], ...(style ? [[value.span, style] as const] : [])];
    }
    case "reservation":
      return [[statement.token.span, "name"]];
    case "enum":
      return statement.entries.map(({ name }) => [name.span, "head"]);
    case "wrapper":
    case "destructor":
      return statement.types.map(({ span }) => [span, "type"]);
    default:
      return [];
  }
}

/** `region` is what the tree says of the text around the atom, if anything. */
function styleOf({ kind, text }: CodeAtom, region: Style | undefined): Style {
  if (kind === "comment") return "comment";
  if (region && region !== "code") return region;
  if (kind === "literal") return /^["`]/.test(text) ? "keyword" : "character";
  if (region) return CODE_WORDS.has(text) ? "reserved" : "code";
  return kind === "word" ? "setting" : "mark";
}

export function highlight(file: SyntaxFile, dialect: Dialect): Map<string, Highlights> {
  const regions = file.statements
    .flatMap((statement) => [
      ...statementRegions(statement),
      ...descendantsOf(operandsOf(statement)).flatMap(expressionRegions),
    ])
    .flatMap(([span, style]) => (span ? [{ ...span, style }] : []))
    .sort((a, b) => a.start - b.start);
  const bySource = groupBy(regions, ({ source }) => source);
  return new Map(
    sourcesOf(file.source).map((source) => [source.file, highlightSource(source, bySource.get(source) ?? [], dialect)]),
  );
}

function highlightSource(source: Source, regions: readonly (Span & { style: Style })[], dialect: Dialect): Highlights {
  const starts: number[] = [];
  const styles: number[] = [];
  const mark = (start: number, style: Style): void => {
    if (STYLES[styles.at(-1)!] === style) return;
    starts.push(start);
    styles.push(STYLES.indexOf(style));
  };
  const scan = (start: number, end: number, region?: Style): void => {
    const scanner = new CodeScanner(
      source.text.slice(start, end),
      0,
      region === "code" ? dialect : { ...dialect, language: "c" },
    );
    for (let atom = scanner.next(); atom.kind !== "end"; atom = scanner.next()) {
      mark(start + atom.start, styleOf(atom, region));
    }
  };
  let done = 0;
  for (const { start, end, style } of regions) {
    if (start < done) continue;
    scan(done, start);
    scan(start, end, style);
    done = end;
  }
  scan(done, source.text.length);
  return { starts: Int32Array.from(starts), styles: Uint8Array.from(styles) };
}
