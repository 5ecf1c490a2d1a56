#!/usr/bin/env node
// Runs the bundled commands from V8's cache of their compiled code, which the build has made. Compiling them would take
// longer than a small grammar does. Another version of Node turns the cache down, and then compiles them after all.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

type Commands = (require: NodeJS.Require, folder: string) => void;

const filename = join(__dirname, "commands.js");
const cache = join(__dirname, "commands.cache");
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const commands = new Script(readFileSync(filename).toString(), { filename, cachedData }).runInThisContext() as Commands;
commands(createRequire(filename), __dirname);
