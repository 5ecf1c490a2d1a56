// Regenerates the text of the run time, the Unicode data and stage1's parser. With --check it only compares.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { createTwoFilesPatch } from "diff";
import { Stage0Error } from "../stage0/reader.ts";
import { BootstrapError } from "./error.ts";
import { printRuntimeFiles, RUNTIME_FILES_PATH } from "./runtime-files.ts";
import { printUnicodeData, UNICODE_DATA_PATH } from "./unicode-data.ts";

const SHOWN_LINES = 80;
const checkOnly = process.argv.includes("--check");

function inProject(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

function requireSame(leftName: string, left: string, rightName: string, right: string, advice: string): void {
  if (left === right) return;
  const lines = createTwoFilesPatch(leftName, rightName, left, right).split("\n");
  const rest = lines.length > SHOWN_LINES ? [`... and ${lines.length - SHOWN_LINES} more lines`] : [];
  throw new BootstrapError(
    [...lines.slice(1, SHOWN_LINES), ...rest, `${leftName} and ${rightName} differ: ${advice}`].join("\n"),
  );
}

function refresh(file: string, origin: string, text: string): void {
  const path = inProject(file);
  if (checkOnly)
    return requireSame(file, existsSync(path) ? readFileSync(path, "utf8") : "", origin, text, "run npm run bootstrap");
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

async function main(): Promise<void> {
  refresh(RUNTIME_FILES_PATH, "the run time", printRuntimeFiles());
  refresh(UNICODE_DATA_PATH, "the Unicode packages", await printUnicodeData());
  // Not before now, as src imports those files.
  const { GRAMMAR_PATH, PARSER_PATH, runStages } = await import("./stages.ts");
  const { A, B, C } = await runStages(readFileSync(inProject(GRAMMAR_PATH)));
  requireSame("stage A", A, "stage B", B, `stage0 and ${GRAMMAR_PATH} read that file differently`);
  requireSame("stage B", B, "stage C", C, "the generator is not deterministic");
  refresh(PARSER_PATH, "stage C", C);
  console.log(
    checkOnly
      ? `Stages A, B and C and ${PARSER_PATH} are the same.`
      : `Stages A, B and C are the same. Wrote ${PARSER_PATH}.`,
  );
}

try {
  await main();
} catch (error) {
  if (!(error instanceof BootstrapError || error instanceof Stage0Error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
