// "constant tables": V8 compiles in the address and length of an array that it knows for a constant. Any other costs
// four loads and a check at each use.
import { replaceWords } from "../pieces.ts";
import { code, wrapList } from "../writer.ts";

/** Bundlers turn a module's `const` into `var`, but leave parameters alone. `runtime` declares the class `ag_Parser`. */
export function passTables(runtime: string, tables: readonly string[]): string {
  const list = wrapList(tables).replace(/\n +/g, "\n");
  return code`
    // As parameters, the tables are constants to the optimiser.
    const ag_Parser = ((
      ${list}
    ) => {
      ${runtime}

      return ag_Parser;
    })(
      ${list}
    );`;
}

/** Inside a long loop, V8 learns too late that an outer name is a constant. So each table is given a local one first. */
export function nameTablesLocally(loop: string, isLocal: (name: string) => boolean): string {
  const declarations = new Set<string>();
  const renamed = replaceWords(loop, /\bag_\w+(?=\[)/, (name) => {
    if (isLocal(name)) return name;
    const local = name.replace("ag_", "ag_local_");
    declarations.add(`const ${local} = ${name};`);
    return local;
  });
  return [...declarations, renamed].join("\n");
}
