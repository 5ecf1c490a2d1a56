import type { TableName } from "../../../src/explain/tables.ts";
import type { Link, Report } from "../protocol.ts";
import type { Context, View } from "./context.ts";
import { counted, element, fill, searchBox } from "./dom.ts";
import { LongList } from "./long-list.ts";
import { drawPhrase, errorsNotice, limited } from "./phrases.ts";
import { Tabs } from "./tabs.ts";

const TITLES: Readonly<Record<TableName, string>> = {
  tokens: "Tokens",
  rules: "Rules",
  states: "States",
  sets: "Character sets",
  partition: "Partition",
  keywords: "Keywords",
  conflicts: "Conflicts",
  resolved: "Resolved",
  anomalies: "Anomalies",
  parameters: "Parameters",
};

export class TablesView implements View {
  readonly element = element("div", { class: "tables" });
  private readonly context: Context;
  private readonly tabs = new Tabs("Table", TITLES, () => void this.list.show());
  private readonly search = searchBox("Search this table", () => void this.list.show());
  private readonly count = element("span", { class: "faint", role: "status" });
  private readonly headings = element("tr");
  private readonly body = element("tbody");
  private readonly table = element("table", {}, element("thead", {}, this.headings), this.body);
  private readonly list = new LongList(this.table, this.body, {
    batch: 45,
    load: (from, count) => this.load(from, count),
  });

  constructor(context: Context) {
    this.context = context;
  }

  update({ details }: Report): void {
    if (!details) return fill(this.element, errorsNotice());
    if (!this.search.isConnected) {
      fill(
        this.element,
        this.tabs.element,
        element("div", { class: "toolbar" }, this.search, this.count),
        this.list.element,
      );
    }
    void this.list.refresh();
  }

  showRow({ table, row }: Link): void {
    this.search.value = "";
    this.tabs.select(table);
    void this.list.show(row);
  }

  private async load(from: number, count: number) {
    const name = this.tabs.selected;
    const { columns, total, items } = await this.context.ask("table", name, this.search.value, from, count);
    this.table.dataset.table = name;
    this.count.textContent = counted(total, "row");
    fill(
      this.headings,
      columns.map((column) => element("th", { "data-column": column }, column)),
    );
    const rows = items.map((cells) =>
      element(
        "tr",
        {},
        cells.map((lines, index) =>
          element(
            "td",
            { "data-column": columns[index] },
            limited(lines, 12, (line) =>
              element("div", {}, drawPhrase(this.context, line, columns[index] === "rule" ? undefined : 24)),
            ),
          ),
        ),
      ),
    );
    return { total, items: rows };
  }
}
