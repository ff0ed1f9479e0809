// Settles what each table is, going by all the others too.
import { quote } from "../../../problem/validate.ts";
import { isoDate } from "../cells/periods.ts";
import { readSwitch } from "../cells/words.ts";
import type { Allowance } from "../files/allowance.ts";
import { keyForTable, nameOf, stemOf, textOf } from "../files/sheet.ts";
import type { TableEntry } from "../mapping/schema.ts";
import { meaning, type Notes } from "../notes.ts";
import type { Answers } from "./answers.ts";
import type { Shape } from "./describe.ts";
import { columnsIn } from "./layout/header.ts";
import type { Layout } from "./layout/layout.ts";
import type { Table } from "./layout/table.ts";
import { Names } from "./names.ts";
import { type Join, joinFor } from "./orders.ts";
import { settleBlends } from "./roles/blends.ts";
import { hasBookCosts, type KnownTable, understand } from "./roles/columns.ts";
import { describedPack } from "./roles/described-pack.ts";
import { isNamedHistory } from "./roles/history.ts";
import { isCode } from "./roles/identity.ts";
import { mayBeSellingPrice } from "./roles/markup.ts";
import { hintFor } from "./roles/role.ts";
import { addSizes, countsSizes } from "./roles/sizes.ts";
import { componentColumns, itemColumns, supplierColumns } from "./spread-out.ts";
import type { Known } from "./surroundings.ts";

export interface Given {
  readonly answers: Answers;
  readonly notes: Notes;
  readonly allowance: Allowance;
  readonly today: number;
  readonly isTodayGiven: boolean;
  readonly isStrict: boolean;
  /** The names in the problem that the files are read beside. Without one, they are meant to be a whole problem. */
  readonly context: readonly string[] | undefined;
}

export class Roles {
  readonly isExact: boolean;
  readonly joins = new Map<Table, Join>();
  readonly tables = new Map<Table, KnownTable>();
  readonly names: Known;
  private readonly given: Given;
  /** The tables that have been taken as demand so far. */
  private readonly forecasts = new Set<KnownTable>();

  constructor(layouts: readonly Layout[], given: Given) {
    const { answers, context = [] } = given;
    this.given = given;
    this.isExact = layouts.some(({ settings }) =>
      settings.some(({ meaning, value }) => meaning?.field === "keepUnused" && readSwitch(textOf(value))),
    );
    const all = layouts.flatMap(({ tables }) => tables);
    settleBlends(all);
    for (const table of this.isExact ? [] : all) {
      const join = joinFor(table, all, answers.in(table.sheet), given.allowance.holdIn(table.sheet.file));
      if (join) this.joins.set(table, join);
    }
    const orders = new Set([...this.joins.values()].map((one) => one.orders));
    const [items, suppliers] = [new Names(), new Names()];
    items.add(context);
    for (const table of all.filter((one) => !orders.has(one))) this.understand(table, items, suppliers);
    for (const [table, known] of this.isExact ? [] : this.tables) this.findItemsByName(table, known, items, suppliers);
    // Beside a forecast, a list of prices has always been a supplier's.
    const known = [...this.tables.values()];
    const others = given.isStrict || known.some(({ isHistory }) => isHistory) ? known : [];
    for (const one of this.isExact ? [] : known)
      if (mayBeSellingPrice(one, others)) one.priceMayBe = "selling price";
      else if (others.length > 0 && describedPack(one)) one.priceMayBe = "price per pack";
    const isShipped =
      known.some(countsSizes) ||
      layouts.some(({ settings }) => settings.some(({ meaning }) => meaning?.field === "minimumOrderSize"));
    for (const one of isShipped ? known : []) addSizes(one);
    const unowned = known.filter(
      ({ role, product, sheet }) => role === "recipes" && product.length === 0 && sheet.name !== undefined,
    );
    this.names = { items, suppliers, hasSheetPerRecipe: unowned.length > 1 };
  }

  private understand(table: Table, items: Names, suppliers: Names): void {
    const { answers, today, isTodayGiven } = this.given;
    const said = { answer: answers.about(table.sheet)?.field, isExact: this.isExact, today, isTodayGiven };
    const known = understand(this.joins.get(table)?.whole ?? table, said);
    this.tables.set(table, known);
    items.addColumns(known, [...known.item, ...known.product]);
    suppliers.addColumns(known, known.supplier);
  }

  /** A column whose texts are the items of another table names items, whatever its header. */
  private findItemsByName(table: Table, { item, role, header }: KnownTable, items: Names, suppliers: Names): void {
    const isByColumn = header.periods.length > 0 || role === "suppliers" || role === "stores";
    const isNamed = item.some((one) => !one.loose || items.fills(table, one));
    const column = isNamed || isByColumn ? undefined : header.others.find((one) => items.fills(table, one));
    if (!column) return;
    // A code that no other table has is the supplier's.
    header.named = header.named.map((one) =>
      item.some(({ index }) => index === one.index) && isCode(one) && header.fields.has("price")
        ? { ...one, field: "sku" }
        : one,
    );
    header.others.splice(header.others.indexOf(column), 1);
    header.named.push({ ...column, field: "ingredient", word: "", rank: 0, loose: true });
    this.understand(table, items, suppliers);
  }

  /** It settles the table's role too. */
  shapeOf(table: KnownTable): Shape {
    const { header, columns, sheet, rows } = table;
    const { items: itemNames, suppliers: supplierNames } = this.names;
    // "Period, Spring, Summer" above a row of demand.
    const rowsAreTerms = () =>
      rows.slice(0, 20).some((row) => this.given.answers.in(sheet)(textOf(sheet.rows[row][0]))?.field === "demand");
    if (header.periods.length === 0 && header.named.length <= 1 && rowsAreTerms())
      [header.periods, header.others] = [header.others, []];
    const [suppliers, components] = [supplierColumns(table, supplierNames), componentColumns(table, itemNames)];
    const items = suppliers.length + components.length > 0 ? [] : itemColumns(table, itemNames);
    const isAcross =
      header.periods.some(({ index }) => !items.some((one) => one.index === index)) &&
      !columns.has("demand") &&
      table.role !== "prices" &&
      table.product.length === 0;
    if (suppliers.length > 0) table.role = "prices";
    else if (components.length > 0) table.role = "recipes";
    else if (isAcross) table.role = table.role === "open orders" || table.role === "suppliers" ? table.role : "demand";
    else if (items.length > 0) table.role = table.item.length > 0 ? "recipes" : "demand";
    const hasDemand = table.role === "demand" && !isAcross && (columns.has("demand") || items.length > 0);
    // A forecast's labels may have any header, or none, if they stand first.
    const isFirstTaken = [...columns.values(), ...table.item, ...items].some(({ index }) => index === 0);
    if (
      hasDemand &&
      !columns.has("period") &&
      !columns.has("year") &&
      !isFirstTaken &&
      rows.some((row) => sheet.rows[row][0] !== "")
    )
      columns.set("period", {
        ...(columnsIn(header).find(({ index }) => index === 0) ?? { index: 0, title: "", units: {} }),
        field: "period",
        word: "",
      });
    return { isAcross, usesPrices: this.usesPrices(table), items: isAcross ? [] : items, suppliers, components };
  }

  /** Our own cost, and a price beside demand, stand in only where no price list has what is paid. */
  private usesPrices(table: KnownTable): boolean {
    const { role, columns, sheet, headerRow } = table;
    const price = columns.get("price");
    const others = [...this.tables.values()].filter((one) => one !== table);
    if (role === "open orders") return false;
    if (!hasBookCosts(table)) {
      const isSold =
        columns.has("customer") ||
        others.some((one) => one.columns.has("price") && one.role !== "demand" && one.role !== "open orders");
      return role !== "demand" || !price || price.isAnswered === true || !isSold;
    }
    const takes =
      this.given.context === undefined &&
      !others.some((one) => one.role === "prices") &&
      [table, ...others].some((one) => one.role === "demand");
    if (
      role === "demand" &&
      others.some((one) => one.role !== "demand" && one.role !== "open orders" && one.columns.has("price"))
    )
      return false;
    if (takes)
      this.given.notes.warn(
        { sheet, row: headerRow },
        `No table gives prices, so ${quote(price?.title)} is taken as the price.`,
      );
    return takes;
  }

  /** Asks about a table whose role cannot be told, and gives the role that it then has. */
  doubtAbout(
    table: KnownTable,
    shape: Shape,
    constants: TableEntry["constants"],
  ): Pick<TableEntry, "role" | "certainty" | "reason"> | undefined {
    const { notes, today } = this.given;
    const { sheet, header, role, item, isHistory } = table;
    const [place, key] = [{ sheet, row: table.headerRow }, keyForTable(sheet)];
    const unknown = (message: string, ...choices: ReturnType<typeof meaning>[]) => {
      notes.ask(place, { key: `table:${key}`, message, choices });
      return { role: "unknown", certainty: undefined, reason: message } as const;
    };
    if (role === "prices" && item.length === 0 && constants?.ingredient === undefined)
      return unknown(
        'No column names the ingredient. Give one the header "Ingredient".',
        ...header.others.slice(0, 3).map(({ title }) => meaning(`${quote(title)} names it`, title, "ingredient")),
        meaning(`These are the prices of ${quote(stemOf(sheet))}`, key, "ingredient"),
      );
    if (this.isUnrelated(table, shape) && constants?.ingredient === undefined)
      return { role: "unknown", certainty: undefined, reason: "It names no item." };
    if (role === "demand" && table.isDoubtful)
      return unknown(
        `No date in this table is after ${isoDate(today)}. Is it what was sold or used?`,
        meaning("Yes, forecast from it", key, "history"),
        meaning("No, it is a forecast", key, "demand"),
      );
    if (table.isLikely)
      notes.note(
        place,
        `${quote(nameOf(sheet))} is read as what was sold or used, since its dates are past. If it is a forecast, give ${meaning("", key, "demand").flag}.`,
      );
    if (role === "demand" && isHistory === undefined && !this.isExact && isNamedHistory(table))
      notes.warn(
        place,
        "This table has no dates, so it is read as a forecast. A history needs dates, like 2026-03-02.",
      );
    if (role === "demand" && !isHistory) this.forecasts.add(table);
    return undefined;
  }

  /** A workbook's sheet of figures is no forecast if another sheet is, and it names no item. */
  private isUnrelated(table: KnownTable, { items }: Shape): boolean {
    const isGuess = ({ role, item, columns, isHistory }: KnownTable) =>
      (role === "demand" && !isHistory && item.length === 0 && columns.get("demand")?.loose !== false) ||
      columns.get("demand")?.word === "amount";
    const { sheet, item, columns, header } = table;
    if (
      !isGuess(table) ||
      item.length > 0 ||
      sheet.name === undefined ||
      hintFor(table) === "demand" ||
      columns.has("budget")
    )
      return false;
    if (this.names.items.appearIn(sheet) || items.some(({ name }) => this.names.items.has(name))) return false;
    const isRival = (other: KnownTable) =>
      other !== table &&
      other.role === "demand" &&
      (!isGuess(other) || this.forecasts.has(other) || hintFor(other) === "demand");
    return (
      (columns.has("demand") || items.length + header.periods.length > 0) && [...this.tables.values()].some(isRival)
    );
  }
}
