// How a grammar travels in the page: the explore command packs it, and the page unpacks it.
import { lastPart, withSlashes } from "../../src/support/paths.ts";
import { joinInclude, type AnalysisOptions, type GrammarOptions } from "../library/analysis.ts";

export interface ProjectFile {
  readonly file: string;
  readonly content: Uint8Array;
}

export interface Project {
  /** The main file, and then those that it includes. Their names start from its folder. */
  readonly files: readonly ProjectFile[];
  /** Where each include statement has led. The page has no file system, and so knows no symbolic links. */
  readonly links?: readonly { readonly from: string; readonly path: string; readonly file: string }[];
  readonly options?: Pick<GrammarOptions, "language" | "engine" | "set" | "ignore" | "configuration">;
}

export const PROJECT_ELEMENT = "project";

export function optionsOf({ files, links = [], options }: Project): AnalysisOptions & { readonly file: string } {
  return {
    ...options,
    file: files[0].file,
    resolveInclude: (path, from) =>
      links.find((link) => link.from === from && link.path === path)?.file ?? joinInclude(path, from),
    readFile(path) {
      const found = files.find(({ file }) => file === path);
      if (!found) throw new Error("it is not in this page; run anagram explore again");
      return found.content;
    },
  };
}

function toBase64(content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** Files go as bytes, which keeps their encoding. The folders of configuration files are the author's own business. */
function pack({ files, links, options: { language, engine, set, ignore, configuration = [] } = {} }: Project) {
  return {
    files: files.map(({ file, content }) => ({ file, content: toBase64(content) })),
    links,
    options: { language, engine, set, ignore },
    configuration: configuration.map(({ file, content }) => ({
      file: lastPart(withSlashes(file)),
      content: toBase64(content),
    })),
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
  const { files, links, options, configuration } = JSON.parse(json) as ReturnType<typeof pack>;
  const unpack = (packed: typeof files) => packed.map(({ file, content }) => ({ file, content: fromBase64(content) }));
  return { files: unpack(files), links, options: { ...options, configuration: unpack(configuration) } };
}
