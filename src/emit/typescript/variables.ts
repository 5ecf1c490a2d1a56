// Both engines keep the parser's members in variables of the same names while they run.
import type { Freshness } from "../../machine/flow.ts";
import { namesIn } from "../pieces.ts";
import { code } from "../writer.ts";
import { nameTablesLocally } from "./constant-tables.ts";
import type { Plan } from "./plan.ts";

export const FRESHNESS: Readonly<Record<Freshness, number>> = { stale: 0, procedure: 1, shift: 2 };

const CONSTANTS = {
  ag_text: "source",
  ag_length: "source.length",
  ag_base: "base",
  ag_from: "from | 0",
  ag_tokens: "tokens",
  ag_states: "states",
  ag_values: "values",
  ag_starts: "starts",
  ag_ends: "ends",
};

const VARIABLES = {
  ag_at: "at",
  ag_limit: "limit",
  ag_state: "state",
  ag_depth: "depth",
  ag_room: "room",
  ag_fresh: "fresh",
  ag_anchor: "anchor",
  ag_anchor_depth: "anchorDepth",
  ag_low: "low",
  ag_shifted: "shifted",
  ag_shifted_depth: "shiftedDepth",
};

const SCRATCH = ["ag_label", "ag_code", "ag_column", "ag_row", "ag_rule"];

export function declareScratch(used: ReadonlySet<string>): string[] {
  return SCRATCH.filter((name) => used.has(name)).map((name) => `let ${name}: number = 0;`);
}

/** Declares the variables that `body` uses, and stores them after it. `| 0` lets V8 keep them as plain integers. */
export function withVariables(plan: Plan, body: string): string {
  const used = namesIn(body);
  const usedOf = (members: Record<string, string>): [string, string][] =>
    Object.entries(members).filter(([name]) => used.has(name));
  return code`
    ${usedOf(CONSTANTS).map(([name, member]) => `const ${name} = ag_parser.${member};`)}
    ${usedOf(VARIABLES).map(([name, member]) => `let ${name} = ag_parser.${member} | 0;`)}
    ${declareScratch(used)}
    ${plan.constantTables ? nameTablesLocally(body, (name) => name in CONSTANTS) : body}
    ${usedOf(VARIABLES).map(([name, member]) => `ag_parser.${member} = ${name};`)}`;
}

/** The parser's stacks, but for that of values. */
export function numberStacks({ machine }: Plan): string[] {
  return ["states", ...(machine.extents.used ? ["starts", "ends"] : [])];
}

export const ROOM_CHECK = "if (ag_depth > ag_room) ag_room = ag_parser.grow(ag_depth, ag_at) | 0;";

export function anchorStatement(plan: Plan, state: string | number, depth: string, shifted: boolean): string {
  const states = [plan.grammar.settings.backtrack && "ag_anchor", shifted && "ag_shifted"].filter(Boolean);
  const depths = [plan.restoresStack && "ag_low = ag_anchor_depth", shifted && "ag_shifted_depth"].filter(Boolean);
  return [
    states.length > 0 && `${states.join(" = ")} = ${state};`,
    depths.length > 0 && `${depths.join(" = ")} = ${depth};`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function preserveStatement(plan: Plan, index: string): string {
  return plan.restoresStack ? `if (${index} < ag_low) ag_low = ag_parser.preserve(${index}, ag_low);` : "";
}

export function pushStatement(plan: Plan, index: string, state: string | number, freshness: Freshness): string {
  return code`
    ${freshness === "stale" && preserveStatement(plan, index)}
    ${freshness !== "shift" && `if (${index} < ag_shifted_depth) ag_parser.keepStates(${index}, ag_shifted_depth, ag_at);`}
    ag_states[${index}] = ${state};`;
}

export function markStatement({ machine }: Plan, index: string): string {
  const { used, marksEnd } = machine.extents;
  return used ? `ag_starts[${index}] = ag_at;${marksEnd ? ` ag_ends[${index}] = ag_at + 1;` : ""}` : "";
}
