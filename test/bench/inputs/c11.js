import { createC11Expressions } from "./c11-expressions.js";
import { blockComment, capitalize, fill, indent, phrase } from "./text.js";

/** Later structures get only a tag, so that a longer text needs no larger table. */
const MOST_TYPEDEFS = 400;

const STANDARD_TYPEDEFS = {
  size_t: "unsigned long",
  uint8_t: "unsigned char",
  uint32_t: "unsigned int",
  int64_t: "long long",
};

/** Preprocessed C that has kept its comments and its layout. */
export function generateC11(random, size) {
  const { pick, several, chance, between, weighted, maybe } = random;
  const typedefs = new Set(Object.keys(STANDARD_TYPEDEFS));
  const { noun, name, functionName, constant, literal, type, place, call, value, condition } = createC11Expressions(
    random,
    typedefs,
  );

  const braced = (lines) => `{\n${indent(lines.join("\n"), "    ")}\n}`;
  const remark = () => maybe(0.12, () => ` /* ${phrase(random, 2, 6)} */`);
  const variable = () => type() + name();
  const parameters = () => several(0, 4, variable).join(", ") || "void";
  const designated = () => `{ ${several(2, 3, () => `.${noun()} = ${literal()}`).join(", ")} }`;

  const declaration = () =>
    weighted([
      [6, () => `${variable()} = ${value(2)};`],
      [3, () => `${variable()}${maybe(0.2, () => `, ${name()}`)};`],
      [0.7, () => `char ${name()}[${pick([16, 64, 256])}];`],
      [0.5, () => `struct ${noun()} ${name()} = ${designated()};`],
    ]);
  const statements = (depth, most) => several(1, most, () => statement(depth));
  const block = (depth) => braced([...(chance(0.25) ? [declaration()] : []), ...statements(depth, 3)]);
  const jump = () => pick([`return ${value(1)};`, "return -1;", "break;", "continue;", "goto done;"]);

  function ifStatement(depth) {
    if (chance(0.35)) return `if (${condition()})\n    ${jump()}`;
    const alternative = () => ` else ${chance(0.3) ? ifStatement(depth) : block(depth)}`;
    return `if (${condition()}) ${block(depth)}${maybe(0.3, alternative)}`;
  }

  function switchStatement(depth) {
    const arm = (label) => `${label}:\n${indent([...statements(depth + 1, 2), "break;"].join("\n"), "    ")}`;
    const arms = [...several(2, 5, () => `case ${constant()}`), "default"].map(arm);
    return `switch (${place(0)}) {\n${arms.join("\n")}\n}`;
  }

  const loopHead = (counter) =>
    chance(0.7)
      ? `for (${pick(["", "int ", "size_t "])}${counter} = 0; ${counter} < ${place(0)}; ${counter}++)`
      : `for (p = ${place(0)}; p; p = p->next)`;

  function statement(depth) {
    const nesting = Math.max(0, 1 - depth / 3);
    return weighted([
      [7, () => `${place(1)} ${chance(0.8) ? "=" : pick(["+=", "-=", "|=", "&=", "<<="])} ${value(2)};${remark()}`],
      [4, () => `${call(2)};`],
      [0.8, () => `${place(0)}${pick(["++", "--"])};`],
      [
        1,
        () => (chance(0.5) ? `// ${phrase(random, 3, 10)}\n` : `/* ${phrase(random, 3, 10)} */\n`) + statement(depth),
      ],
      [4 * nesting, () => ifStatement(depth + 1)],
      [1.2 * nesting, () => `${loopHead(pick("ijk"))} ${block(depth + 1)}`],
      [0.5 * nesting, () => `while (${condition()}) ${block(depth + 1)}`],
      [0.1 * nesting, () => `do ${block(depth + 1)} while (${condition()});`],
      [0.3 * nesting, () => switchStatement(depth + 1)],
    ]);
  }

  const signature = () => `${chance(0.3) ? "void " : type()}${functionName()}(${parameters()})`;
  function functionDefinition() {
    const lines = [...several(1, 4, declaration), "", ...statements(0, 8)];
    const label = lines.some((line) => line.includes("goto done;")) ? ["done:"] : [];
    const head = pick(["", "static ", "static ", "static inline "]) + signature();
    return `${head}\n${braced([...lines, ...label, `return ${value(1)};`])}`;
  }

  const member = () =>
    weighted([
      [12, () => `${variable()};${remark()}`],
      [1, () => `${variable()}[${constant()}];`],
      [1, () => `unsigned ${name()} : ${between(1, 7)};`],
      [1, () => `${type()}(*${name()})(${parameters()});`],
    ]);
  const enumerator = () => `${constant()}${maybe(0.3, () => ` = 1 << ${between(0, 15)}`)},`;

  function typeDefinition() {
    const [keyword, part] = chance(0.7) ? [chance(0.9) ? "struct" : "union", member] : ["enum", enumerator];
    const [first, second] = [noun(), noun()];
    const specifier = `${keyword} ${first}_${second} ${braced(several(2, 9, part))}`;
    const typeName = chance(0.5) ? `${first}_${second}_t` : capitalize(first) + capitalize(second);
    if (typedefs.size >= MOST_TYPEDEFS || typedefs.has(typeName)) return `${specifier};`;
    typedefs.add(typeName);
    return `typedef ${specifier} ${typeName};`;
  }

  const row = () => `${chance(0.3) ? designated() : `{ ${several(2, 4, literal).join(", ")} }`},`;
  const definition = () =>
    weighted([
      [12, functionDefinition],
      [3, typeDefinition],
      [3, () => several(1, 5, () => `${maybe(0.4, () => "extern ")}${signature()};`).join("\n")],
      [1, () => `static const struct ${noun()} ${name()}[] = ${braced(several(2, 8, row))};`],
      [1, () => `static ${variable()} = ${literal()};`],
    ]);

  const start = Object.entries(STANDARD_TYPEDEFS).map(([typeName, meaning]) => `typedef ${meaning} ${typeName};\n`);
  return [...start, ...fill(size, () => `\n${maybe(0.4, () => blockComment(random))}${definition()}\n`)].join("");
}
