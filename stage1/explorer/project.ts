// How a grammar travels in the page: the explore command packs it, and the page unpacks it.
import { lastPart } from "../../src/emit/output-paths.ts";
import type { GrammarOptions } from "../library/analysis.ts";

export interface Project {
  readonly content: Uint8Array;
  readonly options: GrammarOptions & { readonly file: string };
}

export const PROJECT_ELEMENT = "project";

function toBase64(content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** Files go as bytes, which keeps their encoding, and without their folders, which are the author's own business. */
function pack({ content, options: { file, language, engine, set, ignore, configuration = [] } }: Project) {
  const nameOf = (path: string): string => lastPart(path.replaceAll("\\", "/"));
  return {
    content: toBase64(content),
    options: { file: nameOf(file), language, engine, set, ignore },
    configuration: configuration.map((entry) => ({ file: nameOf(entry.file), content: toBase64(entry.content) })),
  };
}

export function insertProject(page: string, project: Project): string {
  const json = JSON.stringify(pack(project)).replaceAll("<", "\\u003c");
  return page.replace(
    "<!-- project -->",
    () => `<script id="${PROJECT_ELEMENT}" type="application/json">${json}</script>`,
  );
}

export function unpackProject(json: string): Project {
  const packed = JSON.parse(json) as ReturnType<typeof pack>;
  const configuration = packed.configuration.map(({ file, content }) => ({ file, content: fromBase64(content) }));
  return { content: fromBase64(packed.content), options: { ...packed.options, configuration } };
}
