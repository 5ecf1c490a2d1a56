// Runs a grammar with a syntax tree in C, in TypeScript and in a trace, and throws at a difference.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { trace } from "../../../stage1/library/index.ts";
import { compileTypeScript, ENGINES, folderOf, generate, STRICT_WARNINGS, succeed } from "../../support/tools.js";

const PRINTING = readFileSync(new URL("printing.h", import.meta.url));

/** By field, with the children under "", and without what is empty. */
function fieldsOf(entries) {
  const fields = {};
  for (const [field, part] of entries) (fields[field] ??= []).push(part);
  return fields;
}

function fromC({ kind, start, end, missing, text, parts }) {
  if (kind === "") return text;
  const fields = fieldsOf(parts.map((part) => [part.field, fromC(part)]));
  return { kind, start, end, missing: missing === 1, text, fields };
}

function fromTypeScript(node, input, inBytes) {
  if (typeof node === "string") return node;
  const { kind, start, end, missing = false, text, children = [], ...members } = node;
  delete members.comments;
  const parts = Object.entries({ ...members, "": children }).flatMap(([field, own]) =>
    [own].flat().map((part) => [field, fromTypeScript(part, input, inBytes)]),
  );
  const shown = text ?? (parts.length > 0 ? "" : input.slice(start, end));
  return { kind, start: inBytes(start), end: inBytes(end), missing, text: shown, fields: fieldsOf(parts) };
}

/** What C would print for the same result. */
function asInC({ formatError }, input, { value, errors }) {
  const inBytes = (offset) => Buffer.byteLength(input.slice(0, offset));
  return {
    errors: errors.map((error) => ({
      offset: inBytes(error.offset),
      end: inBytes(error.end),
      opening: error.opening ? inBytes(error.opening.offset) : -1,
      formatted: formatError(error, input, "file"),
      edits: (error.edits ?? []).map(({ offset, end, text }) => [inBytes(offset), inBytes(end), text]),
    })),
    comments: (value?.comments ?? []).map((comment) => fromTypeScript(comment, input, inBytes)),
    root: value && fromTypeScript(value, input, inBytes),
  };
}

export function runC(grammar, inputs, { compiler = "cc", flags = [], set = [], ...options }) {
  const files = generate(`${grammar}\n{\n#include "printing.h"\n}`, { ...options, set, language: "c" });
  const repairs = Number(/repair errors/.test([grammar, ...set].join()));
  const cwd = folderOf(files, { "printing.h": PRINTING });
  succeed(compiler, [...STRICT_WARNINGS, ...flags, `-DREPAIRS=${repairs}`, "grammar.c", "-o", "parser"], { cwd });
  const input = inputs.map((text) => `${Buffer.byteLength(text)}\n${text}`).join("");
  const lines = succeed(join(cwd, "parser"), [], { input }).split("\n").slice(0, -1);
  return lines.map(JSON.parse).map(({ errors, comments, root }) => ({
    errors,
    comments: comments.map(fromC),
    root: root ? fromC(root) : undefined,
  }));
}

/** `builds` are options for C, with a compiler and its flags. Gives the TypeScript module, and its result for each input. */
export function requireSameTrees(grammar, inputs, builds = ENGINES.map((engine) => ({ engine })), set = []) {
  const [parser, other] = ENGINES.map((engine) => compileTypeScript(grammar, { engine, set }));
  const results = inputs.map((input) => parser.tryParse(input));
  const { traces } = trace(grammar, inputs, { set, language: "typescript", tree: true });
  const subjects = [
    ["TypeScript", inputs.map((input) => asInC(parser, input, other.tryParse(input)))],
    ["the trace", traces.map(({ syntaxTree: value, errors }, at) => asInC(parser, inputs[at], { value, errors }))],
    ...builds.map((build) => [JSON.stringify(build), runC(grammar, inputs, { ...build, set })]),
  ];
  inputs.forEach((input, at) => {
    // A conflict can make a parser reduce until its stack is full, and engines need not notice at the same place.
    if (results[at].errors.at(-1)?.message.startsWith("Nested too deeply")) return;
    const expected = asInC(parser, input, results[at]);
    for (const [subject, own] of subjects)
      assert.equal(own[at], expected, `${subject} on ${JSON.stringify(input)}\n${grammar}`);
  });
  return { parser, results };
}
