// A parse tree in the user's terms: without white space, virtual productions or the insides of lexemes.
import type { ParseNode } from "../interpret/stack.ts";
import { isChoiceSet, type Grammar, type Token } from "../lower/grammar.ts";
import { countCodes } from "../support/code-set.ts";
import { reachable } from "../support/collections.ts";

export interface TreeNode {
  readonly token: number;
  /** As the file writes it. */
  readonly label: string;
  /** The rule that made it. Absent for characters and keywords. */
  readonly rule?: number;
  /** Offsets into the input, without the white space that follows. */
  readonly start: number;
  readonly end: number;
  /** What a leaf matched. Other nodes have none. */
  readonly text?: string;
  /** It is a leaf that repair has inserted. */
  readonly missing?: true;
  readonly children: readonly TreeNode[];
}

type Piece = { -readonly [Field in keyof TreeNode]: Field extends "children" ? Piece[] : TreeNode[Field] };

/** A node to visit, the element that a rule wrote for it, and where it goes; or a piece whose children are complete. */
type Task = { readonly node: ParseNode; readonly element: number; readonly parent: Piece } | { readonly done: Piece };

function isCharacter({ kind, origin }: Token): boolean {
  return kind === "class" || kind === "set" || origin === "second name";
}

/** A token that only stands for its first child, which may have white space after it. */
function standsForChild({ origin }: Token): boolean {
  return origin === "padded" || origin === "second name";
}

/** A token whose inside is not shown, unless it is the whole tree. */
function isClosed({ whiteSpace }: Grammar, { id, lexeme }: Token): boolean {
  return lexeme || id === whiteSpace?.token || id === whiteSpace?.skip;
}

/** By rule: whether `compactTree` may look at the children of its nodes, in the tree of a whole input. */
export function rulesShown(grammar: Grammar): boolean[] {
  const { tokens, rules } = grammar;
  const root = rules[0].elements.at(grammar.scanning ? 0 : -1)!;
  const isOpen = (id: number): boolean => id === root || standsForChild(tokens[id]) || !isClosed(grammar, tokens[id]);
  const inside = (id: number): number[] =>
    [...tokens[id].members, ...tokens[id].rules.flatMap((rule) => rules[rule].elements)].filter(isOpen);
  const open = reachable([root], inside);
  return rules.map(({ heads }) => heads.some((head) => open.has(head)));
}

/** `textOf` gives the input between two offsets. */
export function compactTree(
  grammar: Grammar,
  root: ParseNode,
  textOf: (start: number, end: number) => string,
): TreeNode {
  const { tokens, rules, whiteSpace } = grammar;
  const pieceOf = (id: number, { rule, start, end, isMissing }: ParseNode): Piece => {
    const token = tokens[tokens[id].original];
    return {
      token: token.id,
      label: token.label,
      rule: isCharacter(token) ? undefined : rule,
      start,
      end,
      children: [],
      ...(isMissing && { missing: true }),
    };
  };

  // A leaf can still grow, so its text is filled in last.
  const addLeaf = (leaf: Piece, { children }: Piece): void => {
    leaf.text = "";
    const last = children.at(-1);
    const token = tokens[leaf.token];
    const runsOn =
      last?.token === leaf.token && last.end === leaf.start && isCharacter(token) && !last.missing && !leaf.missing;
    if (runsOn && countCodes(token.codes) > 1) last.end = leaf.end;
    else children.push(leaf);
  };

  /** `word -> word, letter` spells one word, although no lexeme statement says so. */
  const spellsWord = ({ token, children }: Piece): boolean => {
    const [first, second] = children;
    const isLetter = (piece: Piece): boolean => isCharacter(tokens[piece.token]);
    if (children.length !== 2 || first.token !== token || !isLetter(second) || first.end !== second.start) return false;
    return first.children.length <= 1 && first.children.every(isLetter);
  };

  const finish = (piece: Piece): void => {
    piece.end = piece.children.findLast(({ start, end }) => end > start)?.end ?? piece.start;
    // An empty node at the end was reduced after the trailing white space, so move it back to the end of its parent.
    const trailing = piece.children.filter(({ start }) => start > piece.end);
    for (const empty of trailing) {
      empty.start = empty.end = piece.end;
      trailing.push(...empty.children);
    }
    if (spellsWord(piece)) [piece.children, piece.text] = [[], ""];
    // Copy the array to free its spare capacity, which is most of the memory of a short array that was pushed to.
    else piece.children = piece.children.slice();
  };

  const top = pieceOf(root.token, root);
  const tasks: Task[] = [{ node: root, element: root.token, parent: top }];
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    if ("done" in task) {
      finish(task.done);
      continue;
    }
    const { node, element } = task;
    let { parent } = task;
    const token = tokens[node.token];
    if (standsForChild(token)) {
      // A padded set has a padded token for each class, but the user wrote the set.
      tasks.push({ node: node.children[0], element, parent });
      continue;
    }
    if (node.token === whiteSpace?.skip && node !== root) continue;
    if (node.rule === undefined || (node !== root && isClosed(grammar, token))) {
      addLeaf(pieceOf(isChoiceSet(tokens[element]) ? node.token : element, node), parent);
      continue;
    }
    if (token.origin === "written" || token.aliases.length > 0 || node === root) {
      parent = parent.children[parent.children.push(pieceOf(node.token, node)) - 1];
      tasks.push({ done: parent });
    }
    const { elements } = rules[node.rule];
    for (let index = node.children.length - 1; index >= 0; index--) {
      tasks.push({ node: node.children[index], element: elements[index], parent });
    }
  }
  const pending = [top];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    if (piece.text !== undefined) piece.text = textOf(piece.start, piece.end);
    for (const child of piece.children) pending.push(child);
  }
  return top.children[0];
}
