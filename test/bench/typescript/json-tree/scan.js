import { partsOf } from "./scanned.ts";

export { parse } from "./scanned.ts";

export const describe = (node) => partsOf(node).map((part) => [part.kind, part.start, part.end, describe(part)]);
