// The part of an item's panel in which the buyer corrects its past and its forecast.
import { html, nothing } from "lit";
import { day, when } from "../answer/format.ts";
import { choice, typedIn } from "../app/controls.ts";
import { figure, readNumber } from "../document/cells.ts";
import { cellAt, type Row, type Table } from "../document/draft.ts";
import { markOneOff, type Past, pastOf } from "../document/history.ts";
import { periodWordOf } from "../document/periods.ts";
import { chance, roughly } from "./figures.ts";
import type { Item } from "./items.ts";
import type { Shown } from "./lines.ts";
import { stockPicture, usePicture } from "./pictures.ts";
import { partsOf, productsOf } from "./recipes.ts";
import type { Review } from "./review.ts";

/** A longer past would leave the forecast no room. The menu has all of it. */
const MOST_PAST_DRAWN = 106;

/** Whose sales are shown: the item's own, or those of a product that uses it. */
interface Seller {
  readonly table: Table;
  readonly row: Row;
  readonly name: string;
  /** Those whose use follows from them. */
  items(): readonly string[];
}

export class ItemUse {
  private readonly review: Review;
  /** The buyer's choices, which hold for that item only. */
  private chosen: { readonly item?: string; readonly product?: string; readonly date?: string } = {};
  private refusal: { readonly period: number; readonly text: string } | undefined;

  constructor(review: Review) {
    this.review = review;
  }

  private choose(choices: ItemUse["chosen"]): void {
    this.chosen = { ...this.chosen, ...choices };
    this.review.state.host.requestUpdate();
  }

  private oneOff({ table, row, items }: Seller, known: readonly Past[], { date, isOneOff }: Past) {
    const label = (one: Past) => `${day(one.date)}: ${figure(one.use ?? 0)}${one.isOneOff ? " (one-off)" : ""}`;
    const dates = Object.fromEntries(known.toReversed().map((one) => [one.date, label(one)]));
    const mark = () => {
      this.choose({ date });
      this.review.run(markOneOff(table, row, date, !isOneOff), items());
    };
    return html`<div class="one-off">${choice(`Past ${periodWordOf(this.review.state.draft)}`, date, dates, (other) => this.choose({ date: other }))}
      <button @click=${mark}>${isOneOff ? "Count it again" : "Mark as one-off"}</button></div>`;
  }

  /** Beside a history, an empty cell is forecast. */
  private field({ table, row, items }: Seller, period: number, date: string, forecast: number | undefined) {
    const type = (event: Event) => {
      const text = typedIn(event).trim();
      const use = text === "" && forecast !== undefined ? null : readNumber(text);
      const fault = typeof use === "string" ? use : Number(use) < 0 ? "Use cannot be below 0." : undefined;
      this.refusal = fault ? { period, text: fault } : undefined;
      if (fault) this.choose({});
      else this.review.run({ do: "set", entries: [[{ table, id: row.id, field: "demand", period }, use]] }, items());
    };
    return html`<input class="n" inputmode="decimal" autocomplete="off" aria-label="Use for ${date}" placeholder=${forecast === undefined ? nothing : roughly(forecast)}
        .value=${String(cellAt(row.cells.demand, period) ?? "")} @change=${type} />
      ${this.refusal?.period === period ? html`<p role="alert" class="refused">${this.refusal.text}</p>` : nothing}`;
  }

  render({ plan, problem }: Shown, item: Item) {
    const { draft } = this.review.state;
    const { name, planned } = item;
    if (this.chosen.item !== name) [this.chosen, this.refusal] = [{ item: name }, undefined];
    const sellerOf = (table: "ingredients" | "products", wanted: string | undefined): Seller | undefined => {
      const row = draft.tables[table].find(({ cells }) => cells.name === wanted && (cells.history ?? cells.demand));
      const items = () => (table === "products" ? partsOf(draft, String(wanted)) : [name]);
      return row && { table, row, name: String(wanted), items };
    };
    const product = sellerOf("products", this.chosen.product);
    const seller = product ?? sellerOf("ingredients", name);
    const made = plan.forecasts?.find((one) => one.name === seller?.name && one.path.startsWith(`${seller?.table}[`));
    const past = seller ? pastOf(draft, seller.row) : [];
    const known = past.filter(({ use }) => use !== null);
    // A spike is what the buyer is most likely to have come for.
    const chosen =
      known.find(({ date }) => date === this.chosen.date) ??
      known.toSorted((a, b) => Number(b.use) - Number(a.use)).at(0);
    const dates = plan.periods.map((label, period) => when(label, plan.dates?.[period]));
    const ahead = seller
      ? dates.map((_, t) => Number(cellAt(seller.row.cells.demand, t) ?? made?.demand[t] ?? 0))
      : item.use;
    const drawn = past.slice(-MOST_PAST_DRAWN);
    const ends = [dates[0], dates[dates.length - 1]];
    const products = productsOf(draft, name).flatMap((one) =>
      sellerOf("products", one) ? [[one, `Sales of ${one}`]] : [],
    );
    const word = periodWordOf(draft);
    const isMixed = seller !== undefined && products.length > 0;
    const row = (date: string, t: number) => html`<tr><th scope="row">${date}</th>
      <td class="n">${seller ? this.field(seller, t, date, made?.demand[t]) : roughly(item.use[t])}</td>
      <td class="n ${planned.stock[t] < 0 ? "refused" : ""}">${roughly(planned.stock[t])}</td>
      ${planned.risk ? html`<td class="n">${chance(planned.risk[t])}</td>` : nothing}</tr>`;
    return html`<section><h3>${past.length > 0 ? "Past use and forecast" : "Planned use"}</h3>
        ${products.length > 0 ? choice("Show", this.chosen.product ?? "", { "": `Use of ${name}`, ...Object.fromEntries(products) }, (other) => this.choose({ product: other, date: undefined })) : nothing}
        ${usePicture({
          ...{ past: drawn, ahead, deviations: made?.demandDeviation, chosen: chosen?.date },
          ends: drawn.length > 0 ? [day(drawn[0].date), ends[1]] : ends,
          choose: (date) => this.choose({ date }),
        })}
        ${made ? html`<p class="hint">${made.basis} Four ${word}s in five should fall in the band.</p>` : nothing}
        ${isMixed && !product ? html`<p class="hint">This is its own use. What goes into products comes on top.</p>` : nothing}
        ${seller && chosen ? this.oneOff(seller, known, chosen) : nothing}</section>
      <section><h3>Stock to come${problem.calendar ? `, at each ${word}'s end` : ""}</h3>${stockPicture(planned.stock, ends)}
        ${made ? html`<p class="hint">Type over a forecast to override it. Empty the field to go back.</p>` : nothing}
        <table class="ahead"><thead><tr><th>${word[0].toUpperCase() + word.slice(1)}</th><th class="n">${product ? "Sales" : "Use"}</th><th class="n">Stock</th>${planned.risk ? html`<th class="n">Risk</th>` : nothing}</tr></thead>
          <tbody>${dates.map(row)}</tbody></table></section>`;
  }
}
