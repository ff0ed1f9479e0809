// One table's entry in the mapping, from what has been understood of it.
import { quote } from "../../../problem/validate.ts";
import { isAmount } from "../cells/amounts.ts";
import { looksLikePeriod } from "../cells/periods.ts";
import { readUnits, unitsText } from "../cells/units.ts";
import { groupBy } from "../groups.ts";
import type { LocatedColumn } from "../mapping/located.ts";
import { fieldOf } from "../mapping/meanings.ts";
import type { ColumnEntry } from "../mapping/schema.ts";
import type { Notes } from "../notes.ts";
import { groundsOf, inTable, nameMeaning } from "./entries.ts";
import { type Column, columnsIn } from "./layout/header.ts";
import { holdsUnits, sampleOf } from "./roles/by-cells.ts";
import type { KnownTable } from "./roles/columns.ts";
import type { Named } from "./spread-out.ts";
import { phrases } from "./vocabulary/phrases.ts";

type Said = Omit<ColumnEntry, "header" | "column">;

const VERSIONS = phrases(
  "scenario*,szenario,version,revision,snapshot,as of,stichtag,forecast name,forecast model,forecast type,plan name,plan model",
  "plan type,count date,stock date,inventory date,report date,run date,counted",
);
const LEVEL = phrases("level,lvl,stufe,ebene,niveau,nivel,bom level,explosion level,assembly level");
const SIZE = phrases("size,unit size,item size,each size");
const WITHOUT_UNIT = new Set(
  "ignore unknown period date year label due validFrom validTo expiry lot location order customer status over sku measure stockUnit store variant version sellingPrice available".split(
    " ",
  ),
);
const EXPIRY = /^(expir|bestbefore|useby|mhd)/;

/** What has been decided about a table, beside the meanings of its columns. */
export interface Shape {
  readonly isAcross: boolean;
  readonly usesPrices: boolean;
  readonly items: readonly Named[];
  readonly suppliers: readonly Named[];
  readonly components: readonly { component: Column; own: Column[] }[];
}

export class Description {
  /** By index. Where several columns share a meaning, the first to be said counts most. */
  private readonly said = new Map<number, { column: Column; said: Said }>();
  private readonly table: KnownTable;
  private readonly notes: Notes;

  constructor(table: KnownTable, shape: Shape, notes: Notes, { isStrict = false, isExact = false }) {
    [this.table, this.notes] = [table, notes];
    this.sayNames(isExact);
    this.saySpreadOut(shape);
    this.sayBreaks(shape);
    this.sayCompanions();
    const known = new Map(table.header.named.map(({ index, field }) => [index, field]));
    for (const column of [...table.columns.values(), ...table.further]) {
      const said = this.priceLeftOut(column, shape) ?? inTable(table, column, isStrict);
      this.say(column, {
        ...(said.meaning !== "unknown" && groundsOf(column, known.get(column.index) === column.field)),
        ...said,
        ...this.unclearUnit(column, said, isStrict),
      });
    }
    const periods = new Set(shape.isAcross ? table.header.periods : []);
    for (const column of columnsIn(table.header).filter((one) => !periods.has(one)))
      this.say(column, column.field === "ignore" ? { meaning: "ignore", certainty: "given" } : { meaning: "unknown" });
  }

  /** From left to right, except that columns of one kind change places to stand in their order of rank. */
  get columns(): LocatedColumn[] {
    const all = [...this.said.values()].map(({ column: { index, title }, said }) => ({
      entry: { header: title && this.table.headerRow !== undefined ? title : undefined, ...said },
      index,
      title,
    }));
    const byField = groupBy(all, ({ entry }) => fieldOf(entry.meaning));
    return all
      .toSorted((a, b) => a.index - b.index)
      .map((one) =>
        one.entry.meaning === "unknown" || one.entry.meaning === "ignore"
          ? one
          : (byField.get(fieldOf(one.entry.meaning))?.shift() ?? one),
      );
  }

  /** The first word on a column stands. */
  say(column: Column, said: Said): void {
    if (!this.said.has(column.index)) this.said.set(column.index, { column, said });
  }

  private sayNames(isExact: boolean): void {
    const { item, product, supplier, role } = this.table;
    // Above demand or a grid of recipes, "Product" is what is made or sold.
    const isHeadedSo =
      !isExact &&
      /^produ/.test(item[0]?.word ?? "") &&
      (role === "demand" || role === "recipes") &&
      product.length === 0;
    const areProducts = item[0]?.field === "product" || (isHeadedSo && !this.table.columns.has("ratio"));
    const kinds = [
      ["product", product],
      [areProducts ? "product" : "ingredient", item],
      ["supplier", supplier],
    ] as const;
    for (const [kind, columns] of kinds)
      for (const column of columns)
        this.say(column, { meaning: nameMeaning(column, kind, columns.length > 1), ...groundsOf(column, true) });
  }

  private saySpreadOut({ items, suppliers, components }: Shape): void {
    const { item, isHistory } = this.table;
    const grounds = (reason: string) => ({ certainty: "likely", reason }) as const;
    const meaning = item.length > 0 ? "recipe quantity" : isHistory ? "history" : "demand";
    for (const one of items)
      this.say(one, { meaning, of: one.name, unit: unitsText(one.units), ...grounds("Its header names an item.") });
    for (const one of suppliers)
      this.say(one, {
        meaning: "unit price",
        of: one.name,
        unit: unitsText(one.units),
        ...grounds("Its header names a supplier."),
      });
    for (const { component, own } of components) {
      this.say(component, { meaning: "component", ...grounds("Its cells name items.") });
      for (const one of own) {
        const texts = sampleOf(this.table, one);
        const meaning = texts.every(isAmount) ? "recipe quantity" : holdsUnits(texts) ? "unit of measure" : undefined;
        if (meaning)
          this.say(one, {
            meaning,
            of: component.title,
            unit: unitsText(byHeaderAside(one)),
            ...grounds("Its header ties it to that component."),
          });
      }
    }
  }

  private sayBreaks({ isAcross }: Shape): void {
    const { header, headerRow } = this.table;
    const grounds = { certainty: "sure", reason: "Its header gives a quantity." } as const;
    for (const one of header.breaks)
      this.say(one, { meaning: "unit price", quantities: one.title, unit: unitsText(one.units), ...grounds });
    for (const [n, { from, price }] of header.pairs.entries()) {
      this.say(from, { meaning: "min quantity", tier: n + 1, unit: unitsText(from.units), certainty: "sure" });
      this.say(price, { meaning: "unit price", tier: n + 1, unit: unitsText(price.units), certainty: "sure" });
    }
    for (const one of isAcross ? header.periods : [])
      if (headerRow === undefined || !looksLikePeriod(one.title))
        this.say(one, { meaning: "period column", of: headerRow === undefined ? one.title : undefined });
  }

  /** Columns that only qualify others, whatever else their headers could mean. */
  private sayCompanions(): void {
    const { header, role, columns, unitsOf } = this.table;
    const likely = (column: Column | undefined, said: Said) =>
      column && this.say(column, { ...said, certainty: "likely" });
    const all = [...header.named, ...header.others];
    for (const [index, unit] of unitsOf)
      likely(unit, { meaning: "unit of measure", of: all.find((one) => one.index === index)?.title });
    const isFree = (one: Column) =>
      !one.isAnswered && one.index !== columns.get("period")?.index && one.index !== columns.get("initialStock")?.index;
    if (role === "demand" || role === "stock")
      likely(
        all.find((one) => isFree(one) && VERSIONS.isIn(one.title)),
        { meaning: "version" },
      );
    const period = columns.get("period");
    if (role === "stock" && period && !period.isAnswered) likely(period, { meaning: "version" });
    if (role === "stock")
      likely(
        header.named.find(({ word, field }) => field !== "ignore" && EXPIRY.test(word)),
        { meaning: "expiry date" },
      );
    if (role === "recipes")
      likely(
        header.others.find(({ title }) => LEVEL.is(title)),
        { meaning: "level" },
      );
    if (columns.has("pack"))
      likely(
        header.others.find((one) => SIZE.is(one.title) && holdsUnits(sampleOf(this.table, one))),
        { meaning: "size of each" },
      );
  }

  /** Words in a header's brackets may be a remark. A figure or a "per" is a unit, which is then a question. */
  private unclearUnit(column: Column, { meaning }: Said, isStrict: boolean): Partial<Said> | undefined {
    const { unclear, isAnswered, index } = column;
    const { sheet, headerRow } = this.table;
    if (
      !unclear ||
      isAnswered ||
      WITHOUT_UNIT.has(fieldOf(meaning)) ||
      !sampleOf(this.table, column).some((text) => /[1-9]/.test(text))
    )
      return undefined;
    if (isStrict || /\d|\/|\bper\b/i.test(unclear.replace(/\b20\d\d\b/, ""))) return { unit: unclear };
    return this.notes.warn(
      { sheet, row: headerRow, column: index },
      `${quote(unclear)} was not understood, so the figures under it are taken as they stand.`,
    );
  }

  private priceLeftOut(column: Column, { usesPrices }: Shape): Said | undefined {
    const { columns, header, sheet, role } = this.table;
    const price = columns.get("price");
    if (column === price && !usesPrices)
      return role === "demand" && !this.table.isHistory
        ? {
            meaning: "selling price",
            unit: unitsText(column.units),
            certainty: "likely",
            reason: "Another table has what the item costs.",
          }
        : {
            meaning: "ignore",
            reason: role === "open orders" ? "What is on order is paid for already." : "A price list has what is paid.",
          };
    if (column.field !== "discount" || !price || price.isAnswered || !/\bnet/i.test(price.title)) return undefined;
    const texts = sampleOf(this.table, column);
    if (!texts.some(isAmount)) return undefined;
    // Alone, "net" may only mean before tax.
    if (
      texts.some((text) => /[1-9]/.test(text)) &&
      !columnsIn(header).some(({ title }) => /list|gross|brut/i.test(title))
    )
      this.notes.warn(
        { sheet, column: column.index },
        `This discount is taken to be in ${quote(price.title)} already. If it is not, give that column the meaning "price" (--column).`,
      );
    return { meaning: "ignore", reason: "The net price has had it." };
  }
}

const byHeaderAside = ({ title }: Column) => readUnits(/[([].*/.exec(title)?.[0] ?? "").units;
