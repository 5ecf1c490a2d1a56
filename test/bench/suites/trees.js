// Parsers that build a whole tree of JSON. The time is that of building it, and in C of freeing it, but not of a walk.
import { join } from "node:path";
import { generateParser } from "../harness/anagram.js";
import { unpackJsonParser } from "../harness/tree-sitter-json.js";
import { benchPath } from "../harness/workspace.js";
import { C } from "./c-parsers.js";
import { readSource, TYPESCRIPT, written } from "./typescript-parsers.js";

const LANGUAGE = "json-tree";
const GRAMMAR = benchPath("c", LANGUAGE, "scanned.syn");
const OURS = { id: "scan", label: "anagram scan grammar", ours: true };

function generateC(sources, folder) {
  generateParser(GRAMMAR, folder);
  return join(sources, "scan.c");
}

function generateTreeSitter(sources, folder) {
  unpackJsonParser(folder);
  return join(sources, "tree-sitter.c");
}

function generateTypeScript(language, folder) {
  generateParser(GRAMMAR, folder, ["--language", "typescript"]);
  return readSource(language, "scan.js");
}

export const C_TREES = {
  ...C,
  id: "trees-c",
  label: "Trees in C",
  languages: [LANGUAGE],
  parsers: [
    { ...OURS, generate: generateC },
    { id: "tree-sitter", label: "tree-sitter", generate: generateTreeSitter, libraries: ["-l:libtree-sitter.a"] },
  ],
};

export const TYPESCRIPT_TREES = {
  ...TYPESCRIPT,
  id: "trees-typescript",
  label: "Trees in TypeScript",
  languages: [LANGUAGE],
  parsers: [{ ...OURS, generate: generateTypeScript, importsOutput: true }, written("lezer", "Lezer")],
};
