// Runs one test file under uvu, going on after a failure.
import { basename } from "node:path";
import { run } from "uvu/run";

const [file] = process.argv.slice(2);
await run([{ name: basename(file), file }], { bail: false });
