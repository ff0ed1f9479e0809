// The Data view: a grid for each table, which can be sorted and filtered without changing the document.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { createRef, ref } from "lit/directives/ref.js";
import { counted } from "../answer/format.ts";
import { figure } from "../document/cells.ts";
import { varyByPeriod } from "../document/commands.ts";
import { type CellKey, keyText, type Table } from "../document/draft.ts";
import { inPageWords } from "../document/fields.ts";
import type { PlannerState } from "../document/state.ts";
import { inItemWords } from "../document/words.ts";
import "../grid/grid.ts";
import type { Grid } from "../grid/grid.ts";
import { between, type Sheet, type Shown, type Spot, type Typed } from "../grid/sheet.ts";
import { columnAt, enter, faultsByCell, forecastAt, hasHeaders, rowAt, shownCell } from "./entry.ts";
import {
  COUNT_HELP,
  type Content,
  homeOf,
  LAYOUTS,
  type Layout,
  type LayoutName,
  type Line,
  NAMED_BY_THE_BUYER,
  unitText,
} from "./layouts.ts";

/** A slip of the finger must not ask for lists of any length. */
const MOST_PERIODS = 1000;

const isKey = (content: Content | undefined): content is CellKey => typeof content === "object" && "field" in content;

export class TablesView {
  private name: LayoutName = "Ingredients";
  private showsAll = false;
  private filter = "";
  /** Both are worked out when asked for, so that a row does not jump or vanish while it is edited. */
  private hidden = new Set<string>();
  private order: (NonNullable<Sheet["sorted"]> & { readonly ranks: Map<string, number> }) | undefined;
  private wanted: CellKey[] = [];
  private readonly grid = createRef<Grid>();
  private readonly state: PlannerState;
  private readonly importText: (text: string) => void;

  constructor(state: PlannerState, importText: (text: string) => void) {
    this.state = state;
    this.importText = importText;
  }

  private change(changes: object): void {
    Object.assign(this, changes);
    this.state.host.requestUpdate();
  }

  private choose(name: LayoutName, wanted: CellKey[] = []): void {
    this.change({ name, wanted, filter: "", hidden: new Set(), order: undefined });
  }

  /** Puts the cursor on a cell, once the view is drawn. */
  show(key: CellKey): void {
    const wanted = columnAt(key).shape === "list" ? { ...key, period: key.period ?? 0 } : key;
    this.choose(homeOf(wanted), [wanted]);
    requestAnimationFrame(() => {
      const { heads, lines } = this.layout();
      const isIt = (content: Content | undefined) => isKey(content) && keyText(content) === keyText(wanted);
      const spots = lines.map((line, row) => ({ row, column: heads.findIndex((_, column) => isIt(line.at(column))) }));
      this.grid.value?.go(spots.find(({ column }) => column >= 0) ?? { row: lines.length, column: 0 });
    });
  }

  /** A measure or a quality has a column only once something is in it, so the first has to be asked for. */
  private newColumn(table: Table, kinds: Record<string, string>) {
    const submit = (event: Event) => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      const [kind, name] = ["kind", "name"].map((field) => String(new FormData(form).get(field)).trim());
      form.closest("details")?.removeAttribute("open");
      this.show({ table, id: this.state.draft.tables[table][0]?.id ?? 0, field: kind + name });
    };
    return html`<details class="new-column"><summary>New column</summary><form class="toolbar" @submit=${submit}>
      <label class="field"><span>Kind</span><select name="kind">${Object.entries(kinds).map(([field, label]) => html`<option value=${field}>${label}</option>`)}</select></label>
      <label class="field"><span>Called</span><input name="name" required pattern=".*\\S.*" maxlength="40" placeholder="kg, m3, protein" autocomplete="off" /></label>
      <button>Add column</button></form></details>`;
  }

  private layout(): Layout {
    const faulty = this.state.faults.flatMap(({ cell }) => cell ?? []);
    return LAYOUTS[this.name](this.state.draft, this.showsAll, [...this.wanted, ...faulty]);
  }

  private shown(content: Content | undefined): Shown {
    const { draft } = this.state;
    if (content === "period count") return { text: String(draft.periods), typed: String(draft.periods) };
    if (!isKey(content)) return { text: "", ...content, look: "fixed" };
    const cell = shownCell(draft, content, (key) => this.show(key));
    const forecast = cell.text === "" ? forecastAt(this.state, content) : undefined;
    return forecast === undefined ? cell : { ...cell, text: figure(forecast), look: "zero" };
  }

  private help(content: Content | undefined): string {
    if (content === "period count") return COUNT_HELP;
    if (!isKey(content))
      return "Type over a cell, or paste from a spreadsheet. Shift and the arrow keys select a range.";
    const { draft } = this.state;
    const column = columnAt(content);
    const { unit, ingredient, part } = rowAt(draft, content)?.cells ?? {};
    const bought = draft.tables.ingredients.find(({ cells }) => cells.name === (ingredient ?? part));
    const units = unitText(column, draft, unit ?? bought?.cells.unit);
    const worded = (text: string) => inItemWords(inPageWords(text), draft);
    return `${worded(column.label)}${units ? ` (${units})` : ""}: ${worded(column.help)}`;
  }

  private sort(column: number): void {
    const { order } = this;
    if (order?.column === column && order.isDescending) {
      this.change({ order: undefined });
      return;
    }
    const isDescending = order?.column === column;
    const collator = new Intl.Collator(undefined, { numeric: true });
    const texts = this.layout().lines.map((line) => {
      const { typed, text } = this.shown(line.at(column));
      return { id: line.id, text: typed ?? text };
    });
    const compare = (a: string, b: string) => Number.parseFloat(a) - Number.parseFloat(b) || collator.compare(a, b);
    texts.sort(
      (a, b) => Number(a.text === "") - Number(b.text === "") || (isDescending ? -1 : 1) * compare(a.text, b.text),
    );
    this.change({ order: { column, isDescending, ranks: new Map(texts.map(({ id }, rank) => [id, rank])) } });
  }

  private filterBy(filter: string): void {
    const { heads, lines } = this.layout();
    const words = heads.flatMap(({ isNumeric }, column) => (isNumeric ? [] : [column]));
    const matches = (line: Line) =>
      words.some((column) => {
        const { text, aside = "" } = this.shown(line.at(column));
        return `${text} ${aside}`.toLowerCase().includes(filter.trim().toLowerCase());
      });
    this.change({ filter, hidden: new Set(lines.filter((line) => !matches(line)).map(({ id }) => id)) });
  }

  private write(cells: readonly Typed[], at: (spot: Spot) => Content | undefined, pasted?: string): void {
    const { state } = this;
    const written = cells.flatMap((cell) => {
      const key = at(cell);
      return isKey(key) ? [{ key, text: cell.text }] : [];
    });
    if (pasted !== undefined && hasHeaders(pasted, written)) {
      this.importText(pasted);
      return;
    }
    const count = cells.find((cell) => at(cell) === "period count")?.text;
    if (count !== undefined && /^[1-9]\d*$/.test(count.trim()) && Number(count) <= MOST_PERIODS)
      state.run({ do: "count periods", count: Number(count) });
    else if (count !== undefined)
      state.tell({ tone: "bad", text: `Give a number of periods from 1 to ${MOST_PERIODS}.` });
    enter(state, written, pasted !== undefined);
    const outside = cells.filter((cell) => cell.text !== "" && at(cell) === undefined).length;
    if (outside > 0 && !state.notice)
      state.tell({ tone: "fair", text: `This table has no place for ${counted(outside, "pasted cell")}.` });
  }

  render() {
    const { state, name, order } = this;
    const { heads, table, spare, ...layout } = this.layout();
    const rank = ({ id }: Line) => order?.ranks.get(id) ?? Number.MAX_SAFE_INTEGER;
    const lines = layout.lines.filter(({ id }) => !this.hidden.has(id)).sort((a, b) => rank(a) - rank(b));
    const at = ({ row, column }: Spot) => (lines[row] ?? spare?.(row - lines.length))?.at(column);
    const faults = faultsByCell(state);
    const sheet: Sheet = {
      label: inItemWords(name, state.draft),
      heads,
      rows: lines.length + (spare ? 1 : 0),
      cell: (spot) => {
        const content = at(spot);
        const isNew = spot.row === lines.length && spot.column === 0;
        return {
          ...this.shown(content),
          ...(isNew && { aside: "Add a row…" }),
          fault: isKey(content) ? faults.get(keyText(content)) : undefined,
        };
      },
      help: (spot) => this.help(at(spot)),
      write: (cells, pasted) => this.write(cells, at, pasted),
      sorted: order,
      sort: (column) => this.sort(column),
    };
    const here = this.grid.value && at(this.grid.value.active);
    const mayVary =
      isKey(here) && here.period === undefined && columnAt(here).shape === "series" && rowAt(state.draft, here);
    const vary = () => {
      if (!mayVary) return;
      state.run(varyByPeriod(state.draft, here));
      this.show({ ...here, period: 0 });
    };
    const remove = ({ range }: Grid) => {
      const ids = between(range.top, range.bottom).flatMap((row) => (lines[row] ? [Number(lines[row].id)] : []));
      if (table && ids.length > 0)
        state.run(
          { do: "remove", table, ids },
          {
            tone: "good",
            text: `Removed ${counted(ids.length, "row")}, and all rows elsewhere that named ${ids.length === 1 ? "it" : "them"}.`,
            choices: [{ label: "Undo", choose: () => state.step("undo") }],
          },
        );
    };
    const tool = (label: string, use: (grid: Grid) => void, isOn = true) =>
      html`<button ?disabled=${!isOn} @click=${() => this.grid.value && use(this.grid.value)}>${label}</button>`;
    const kinds = NAMED_BY_THE_BUYER[name];
    const faulty = new Set(state.faults.flatMap(({ cell }) => (cell ? [homeOf(cell)] : [])));
    return html`<div class="data">
      <div class="rail" role="group" aria-label="Tables">
        ${(Object.keys(LAYOUTS) as LayoutName[]).map(
          (one) =>
            html`<button aria-current=${one === name} @click=${() => this.choose(one)}>${inItemWords(one, state.draft)}${faulty.has(one) ? html`<span class="dot" role="img" aria-label="has a fault"></span>` : nothing}</button>`,
        )}
      </div>
      <div class="pane">
        <div class="tools">
          <h2>${inItemWords(name, state.draft)}</h2>
          <input type="search" aria-label="Filter the rows" placeholder="Filter" .value=${live(this.filter)} @input=${({ target }: Event) => this.filterBy((target as HTMLInputElement).value)} />
          <label class="tick"><input type="checkbox" .checked=${this.showsAll} @change=${() => this.change({ showsAll: !this.showsAll, order: undefined })} /> All fields</label>
          ${tool("Sort", ({ active }) => this.sort(active.column))}
          ${tool("Fill down", (grid) => grid.fill("row"))}
          ${tool("Fill right", (grid) => grid.fill("column"))}
          ${tool("Vary by period", vary, Boolean(mayVary))}
          ${tool("Remove rows", remove, table !== undefined)}
          ${table && kinds ? this.newColumn(table, kinds) : nothing}
        </div>
        <lotwise-grid ${ref(this.grid)} .sheet=${sheet} @move=${() => this.change({})}></lotwise-grid>
      </div>
    </div>`;
  }
}
