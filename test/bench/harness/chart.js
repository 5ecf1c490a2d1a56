import { formatNumber } from "./report.js";

// Middle tones, which can be read on white and on black: an image cannot know the colour of the page around it.
const [TEXT_COLOR, OUR_COLOR, PEER_COLOR] = ["#768390", "#2f81f7", "#8c959f"];
const [PANEL_WIDTH, LABEL_WIDTH, BAR_WIDTH, ROW_HEIGHT, MARGIN] = [440, 185, 200, 20, 12];
const COLUMNS = 2;

const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A panel of bars for each contest, each on its own scale. Variants are left out. */
export function drawChart(contests) {
  const panels = contests
    .map((contest) => ({
      ...contest,
      results: contest.results.filter(({ failure, isVariant }) => !failure && !isVariant),
    }))
    .filter(({ charted, results }) => charted && results.length > 0);
  const parts = [];
  let top = MARGIN;
  for (let first = 0; first < panels.length; first += COLUMNS) {
    const row = panels.slice(first, first + COLUMNS);
    parts.push(...row.map((panel, column) => drawPanel(panel, MARGIN + column * PANEL_WIDTH, top)));
    top += (Math.max(...row.map(({ results }) => results.length)) + 2) * ROW_HEIGHT;
  }
  const width = MARGIN + Math.min(COLUMNS, panels.length) * PANEL_WIDTH;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}" viewBox="0 0 ${width} ${top}" role="img"`,
    `  font-family="system-ui, sans-serif" font-size="12" fill="${TEXT_COLOR}">`,
    "<title>The speed of anagram and its parsers, beside their peers</title>",
    ...parts,
    "</svg>\n",
  ].join("\n");
}

function drawPanel({ title, unit, results }, left, top) {
  const longest = Math.max(...results.map(({ median }) => median));
  const bars = results.map(({ label, ours, median }, index) => {
    const baseline = (index + 1) * ROW_HEIGHT + 16;
    const length = Math.max(1, Math.round((median / longest) * BAR_WIDTH));
    const color = ours ? OUR_COLOR : PEER_COLOR;
    return [
      `<text x="${LABEL_WIDTH - 8}" y="${baseline}" text-anchor="end">${escape(label)}</text>`,
      `<rect x="${LABEL_WIDTH}" y="${baseline - 11}" width="${length}" height="14" rx="2" fill="${color}"/>`,
      `<text x="${LABEL_WIDTH + length + 6}" y="${baseline}">${formatNumber(median)}</text>`,
    ].join("");
  });
  const hint = `${unit}, ${unit.endsWith("/s") ? "more" : "less"} is better`;
  return [
    `<g transform="translate(${left} ${top})">`,
    `<text y="14"><tspan font-size="14" font-weight="600">${escape(title)}</tspan><tspan dx="8">${hint}</tspan></text>`,
    ...bars,
    "</g>",
  ].join("\n");
}
