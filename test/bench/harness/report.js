const EXCERPT_LINES = 12;

/** Three significant digits, or a whole number if that is longer. */
export const formatNumber = (value) => (Math.abs(value) >= 99.95 ? value.toFixed(0) : value.toPrecision(3));

export function excerpt(text) {
  const lines = text.trimEnd().split("\n");
  const rest = lines.length > EXCERPT_LINES ? [`(${lines.length - EXCERPT_LINES} more lines)`] : [];
  return [...lines.slice(0, EXCERPT_LINES), ...rest].map((line) => `    ${line}`).join("\n");
}

/** A column is [heading, cell of a row, "left" or by default right]. Those with nothing in them are left out. */
function formatTable(rows, columns) {
  const filled = columns.flatMap(([heading, cellOf, alignment]) => {
    const cells = rows.map((row) => cellOf(row) ?? "");
    if (cells.every((cell) => cell === "")) return [];
    const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
    return [[heading, ...cells].map((cell) => (alignment === "left" ? cell.padEnd(width) : cell.padStart(width)))];
  });
  return filled[0].map((_, line) => `  ${filled.map((cells) => cells[line]).join("  ")}`.trimEnd()).join("\n");
}

const quantity = (value, unit, scale = 1) => (value === undefined ? "" : `${formatNumber(value / scale)} ${unit}`);

export function formatContest({ title, unit, results }) {
  const table = formatTable(results, [
    ["contestant", ({ label }) => label, "left"],
    ["median", ({ median }) => quantity(median, unit) || "FAILED"],
    ["spread", ({ samples, spread }) => (samples?.length > 1 ? `±${(spread * 100).toFixed(1)}%` : "")],
    ["size", ({ codeBytes }) => quantity(codeBytes, "KiB", 2 ** 10)],
    ["compile", ({ compileSeconds }) => quantity(compileSeconds, "s")],
    ["peak memory", ({ peakBytes }) => quantity(peakBytes, "MiB", 2 ** 20)],
    ["", ({ note }) => note, "left"],
  ]);
  return `${title}\n${table}\n`;
}

export function formatTargets(targets) {
  const verdict = (level) => (target) =>
    target[level] && `${target.atMost ? "≤" : "≥"} ${target[level].bound} ${target[level].met ? "met" : "MISSED"}`;
  const table = formatTable(targets, [
    ["contest", ({ contest }) => contest, "left"],
    ["what", ({ subject }) => subject, "left"],
    ["against", ({ against }) => against, "left"],
    ["result", ({ value, unit }) => quantity(value, unit)],
    ["must reach", verdict("must"), "left"],
    ["aim", verdict("aim"), "left"],
  ]);
  return `Targets\n${table}\n`;
}

export const listFailures = (contests) =>
  contests.flatMap(({ title, results }) =>
    results
      .filter(({ failure }) => failure)
      .map(({ label, failure }) => `FAILED ${title}: ${label}\n${excerpt(failure)}`),
  );
