// The public names of a C parser.
import type { Grammar } from "../../lower/grammar.ts";
import type { Reporter } from "../../syntax/diagnostics.ts";
import { startOf } from "../../syntax/source.ts";
import { C_KEYWORDS, identifier } from "./text.ts";

/** What the headers that a parser includes declare, and a syntax file is likely to be called. */
const TAKEN = new Set(
  `main abs abort atoi div exit free getc getline gets index labs malloc printf putc puts rand random remove rename
  scanf select system time`.split(/\s+/),
);

export function parserName(grammar: Grammar, base: string, reporter: Reporter): string {
  const { settings, source } = grammar;
  const written = settings["parser name"].replaceAll("#", () => base);
  const name = C_KEYWORDS.has(written) ? `${written}_` : identifier(written);
  const span = settings.places.get("parser name") ?? startOf(source);
  const hint = "choose one with [ parser name = NAME ]";
  if (name !== written) {
    reporter.warning("parser-name", span, `"${written}" cannot name a C function, so the parser is called ${name}`, {
      hint,
    });
  } else if (TAKEN.has(name)) {
    reporter.warning("parser-name", span, `the parser is called ${name}, which C compilers take for something else`, {
      hint,
    });
  }
  return name;
}

export function constantPattern({ settings }: Grammar, parser: string): string {
  return settings["enum constant name"].replaceAll("$", parser);
}

/** The enumeration constants, each with its token. */
export function tokenConstants(grammar: Grammar, parser: string, reporter: Reporter): Map<string, number> {
  const pattern = constantPattern(grammar, parser);
  const constants = new Map<string, number>();
  if (!pattern.includes("%") || !/^[A-Za-z_%][\w%]*$/.test(pattern)) {
    const span = grammar.settings.places.get("enum constant name")!;
    reporter.error(
      "invalid-setting",
      span,
      '"enum constant name" must be an identifier with % for the name of the token',
    );
    return constants;
  }
  const wanted = grammar.tokens.flatMap((token) =>
    token.aliases.map((alias) => ({ token, alias, constant: pattern.replaceAll("%", alias.replaceAll(" ", "_")) })),
  );
  const natural = new Set(wanted.map(({ constant }) => constant));
  for (const { token, alias, constant } of wanted) {
    let unique = constant;
    for (
      let suffix = 2;
      constants.has(unique) || C_KEYWORDS.has(unique) || (unique !== constant && natural.has(unique));
      suffix++
    ) {
      unique = `${constant}_${suffix}`;
    }
    constants.set(unique, token.id);
    if (unique === constant) continue;
    reporter.warning(
      "name-clash",
      token.span,
      `the name ${constant} is taken, so the constant for "${alias}" is ${unique}`,
    );
  }
  return constants;
}
