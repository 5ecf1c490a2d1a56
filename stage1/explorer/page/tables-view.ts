import type { TableName } from "../../../src/inspect/tables.ts";
import type { Link, Report } from "../protocol.ts";
import type { Bookmark, Context, View } from "./context.ts";
import { counted, element, fill, linkTo, searchBox } from "./dom.ts";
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
  readonly element: HTMLElement;
  private readonly context: Context;
  private readonly tabs = new Tabs("Table", TITLES, () => void this.list.show());
  private readonly search = searchBox("Search this table", () => void this.list.show());
  private readonly count = element("span", { class: "faint", role: "status" });
  private readonly elsewhere = element("span", { class: "elsewhere faint" });
  private readonly headings = element("tr");
  private readonly body = element("tbody");
  private readonly table = element("table", {}, element("thead", {}, this.headings), this.body);
  private readonly list = new LongList(this.table, this.body, {
    batch: 45,
    load: (from, count) => this.load(from, count),
  });
  private readonly content = element(
    "div",
    { class: "tables", hidden: true },
    this.tabs.element,
    element("div", { class: "toolbar" }, this.search, this.count, this.elsewhere),
    this.list.element,
  );
  private readonly blocked = errorsNotice();

  constructor(context: Context) {
    this.context = context;
    this.blocked.hidden = true;
    this.element = element("div", {}, this.content, this.blocked);
  }

  update({ details }: Report): void {
    this.content.hidden = !details;
    this.blocked.hidden = details !== undefined;
    if (details) this.list.refresh();
  }

  bookmark(): Bookmark {
    const [table, query, restoreList] = [this.tabs.selected, this.search.value, this.list.bookmark()];
    return () => {
      this.tabs.select(table);
      this.search.value = query;
      if (!this.content.hidden) restoreList();
    };
  }

  showRow({ table, row }: Link): void {
    this.search.value = "";
    this.tabs.select(table);
    if (!this.content.hidden) void this.list.show(row);
  }

  private drawOtherTable(name: TableName): HTMLElement {
    const visit = (): void => {
      this.context.leave();
      this.tabs.select(name);
      this.search.focus();
      void this.list.show();
    };
    return element("a", linkTo(visit), TITLES[name]);
  }

  private async load(from: number, count: number) {
    const name = this.tabs.selected;
    const { columns, total, items, hits, elsewhere } = await this.context.ask(
      "table",
      name,
      this.search.value,
      from,
      count,
    );
    this.table.dataset.table = name;
    this.count.textContent = counted(total, "row");
    fill(this.elsewhere, elsewhere.length > 0 && ["See also", elsewhere.map((other) => this.drawOtherTable(other))]);
    fill(
      this.headings,
      columns.map((column) => element("th", { "data-column": column }, column)),
    );
    const rows = items.map((cells, row) =>
      element(
        "tr",
        {},
        cells.map((lines, index) =>
          element(
            "td",
            { "data-column": columns[index] },
            limited(
              lines,
              12,
              (line, at) =>
                element(
                  "div",
                  {},
                  drawPhrase(this.context, line, columns[index] === "rule" ? undefined : 24, hits[row][index][at]),
                ),
              (at) => hits[row][index][at].length > 0,
            ),
          ),
        ),
      ),
    );
    return { total, items: rows };
  }
}
