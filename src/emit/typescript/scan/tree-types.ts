// The exact types of a syntax tree.
import type { Grammar } from "../../../lower/grammar.ts";
import { commentsOf, type Holding, type Kind, type TreeShape } from "../../../lower/tree/shape.ts";
import { countCodes, listCodes } from "../../../support/code-set.ts";
import { getOrCreate } from "../../../support/collections.ts";
import { unusedName } from "../../../support/spelling.ts";
import { code } from "../../writer.ts";
import { stringLiteral } from "../text.ts";

/** A larger set of characters is just a string. */
const MOST_CHARACTERS = 16;

function pascalCase(name: string): string {
  return name.replace(/(?:^|[ _]+)(.?)/g, (_, letter: string) => letter.toUpperCase()).replace(/^(?=\d)/, "_");
}

function unionOf(members: readonly string[]): string {
  const distinct = [...new Set(members)].filter((member) => !members.includes("string") || !member.startsWith('"'));
  return distinct.join(" | ") || "never";
}

function arrayOf(members: readonly string[]): string {
  const union = unionOf(members);
  return new Set(members).size > 1 && union !== "string" ? `(${union})[]` : `${union}[]`;
}

export class TreeTypes {
  private readonly grammar: Grammar;
  private readonly shape: TreeShape;
  private readonly taken = new Set(["SyntaxNode"]);
  private readonly kindNames: ReadonlyMap<Kind, string>;
  private readonly tokenNames: ReadonlyMap<number | undefined, string>;
  /** By token that passes nodes up: the name of their union. */
  private readonly unions = new Map<number, string>();

  /** Takes the grammar as written. */
  constructor(grammar: Grammar, shape: TreeShape) {
    this.grammar = grammar;
    this.shape = shape;
    this.kindNames = new Map(shape.kinds.map((kind) => [kind, this.reserve(`${pascalCase(kind.name)}Node`)]));
    this.tokenNames = new Map([...this.kindNames].map(([{ token }, name]) => [token, name]));
  }

  /** The type of the tree whose root this token gives. */
  treeOf(token: number): string {
    return `${this.nodeOf(token)} & { comments: ${arrayOf(this.commentTypes())} }`;
  }

  print(): string {
    const { grammarToken, scanning } = this.grammar;
    const kinds = this.shape.kinds.map((kind) => this.printKind(kind));
    for (const { token } of scanning!.starts) this.nodeOf(token);
    const tree = this.treeOf(grammarToken);
    const unions = [...this.unions].map(
      ([token, name]) =>
        `export type ${name} = ${unionOf(this.shape.sourcesOf(token).map((id) => this.tokenNames.get(id)!))};`,
    );
    return code`
      ${kinds}
      ${unions}
      export type SyntaxNode = ${unionOf([...this.kindNames.values()])};
      export type SyntaxTree = ${tree};`;
  }

  /** Names that differ only in case or in their blanks get a number. */
  private reserve(wanted: string): string {
    return unusedName(wanted, "", this.taken);
  }

  private commentTypes(): string[] {
    const comments = commentsOf(this.grammar);
    return [...this.kindNames].flatMap(([{ name, fields }, type]) => (!fields && comments.includes(name) ? type : []));
  }

  private nodeOf(token: number): string {
    const [only, ...others] = this.shape.sourcesOf(token);
    if (only === token && others.length === 0) return this.tokenNames.get(token)!;
    return getOrCreate(this.unions, token, () =>
      this.reserve(`Any${pascalCase(this.grammar.tokens[token].aliases[0])}`),
    );
  }

  private typesOf(token: number): string[] {
    const { tokens, settings, alphabet } = this.grammar;
    const { kind, text, codes } = tokens[token];
    if (this.shape.roles[token] !== "literal") return [this.nodeOf(token)];
    if (kind === "scanned" || countCodes(codes) > MOST_CHARACTERS) return ["string"];
    if (kind !== "keyword") return listCodes(codes).map((character) => stringLiteral(alphabet.textOf([character])));
    const word = alphabet.textOf(text);
    const folds = settings["keywords ignore case"] || !settings["case sensitive"];
    return [folds && /[^ -@[-`{-~]/.test(word) ? "string" : stringLiteral(word)];
  }

  private printField(label: string, { tokens, least, most }: Holding): string {
    const types = tokens.flatMap((token) => this.typesOf(token));
    const key = /^\w+$/.test(label) ? label : stringLiteral(label);
    return most > 1 ? `${key}: ${arrayOf(types)};` : `${key}${least > 0 ? "" : "?"}: ${unionOf(types)};`;
  }

  private printKind(kind: Kind): string {
    const { name, token, fields, children } = kind;
    const canBeMissing = this.grammar.settings["repair errors"] && token !== undefined;
    const members = fields
      ? [
          `children: ${arrayOf(children.map((child) => this.nodeOf(child)))};`,
          ...[...fields].map(([label, holding]) => this.printField(label, holding)),
        ]
      : ["text: string;", canBeMissing && "missing?: true;"];
    return code`
      export interface ${this.kindNames.get(kind)!} {
        kind: ${stringLiteral(name)};
        start: number;
        end: number;
        ${members}
      }`;
  }
}
