// Regenerates stage1's parser, or with --check only compares the stages with it.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { createTwoFilesPatch } from "diff";
import { Stage0Error } from "../stage0/reader.ts";
import { BootstrapError, GRAMMAR_PATH, PARSER_PATH, runStages } from "./stages.ts";

const SHOWN_LINES = 80;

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

async function main(checkOnly: boolean): Promise<void> {
  const { A, B, C } = await runStages(readFileSync(inProject(GRAMMAR_PATH)));
  requireSame("stage A", A, "stage B", B, `stage0 and ${GRAMMAR_PATH} read that file differently`);
  requireSame("stage B", B, "stage C", C, "the generator is not deterministic");
  const path = inProject(PARSER_PATH);
  if (checkOnly) {
    requireSame(PARSER_PATH, existsSync(path) ? readFileSync(path, "utf8") : "", "stage C", C, "run npm run bootstrap");
    return console.log(`Stages A, B and C and ${PARSER_PATH} are the same.`);
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, C);
  renameSync(`${path}.new`, path);
  console.log(`Stages A, B and C are the same. Wrote ${PARSER_PATH}.`);
}

try {
  await main(process.argv.includes("--check"));
} catch (error) {
  if (!(error instanceof BootstrapError || error instanceof Stage0Error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
