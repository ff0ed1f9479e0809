// What each row is about: its item, supplier, period and units. Blank cells take after the rows above.
import { quote } from "../../../../problem/validate.ts";
import { type Amount, readAmount } from "../../cells/amounts.ts";
import { isMeasured, type Measure, readMeasure } from "../../cells/measures.ts";
import { readName } from "../../cells/names.ts";
import { readUnits } from "../../cells/units.ts";
import { type Cell, type Place, textOf } from "../../files/sheet.ts";
import type { Column } from "../../suggest/layout/header.ts";
import { hasPrices, type KnownTable } from "../../suggest/roles/columns.ts";
import { type Field, headerFor } from "../../suggest/vocabulary/vocabulary.ts";
import { type Facts, isEmpty, type Line, type When } from "./facts.ts";
import { rulesOut } from "./left-out.ts";
import { Levels } from "./levels.ts";
import type { Mention, Mentions } from "./mentions.ts";
import { rowsOverPlaces } from "./totals.ts";

/** What a table's surroundings say: a sheet for each ingredient, or a supplier's name above its prices. */
export interface Around {
  readonly item?: Mention;
  readonly product?: Mention;
  supplierAt(row: number): Mention | undefined;
}

const SAME_AS_ABOVE = /^("|〃|ditto|dto\.?|)$/i;
const OF_THE_ORDER: readonly Field[] = ["status", "due", "period", "customer"];
const SIZE = /^((unit|item|each) )?size$/i;
const EXPIRY = /^(expir|bestbefore|useby|mhd)/;
const BASE_NAMES: Record<string, string> = { mass: "kg", volume: "l", length: "m", area: "sqm", count: "piece" };
/** A unit such as "per 100" is that of the price. Quantities beside it are in plain units. */
const OF_THE_PRICE = /^(per\b|\/|pro |je |1[0,.]+( ?(ea|each|pcs?|st|stk))?$|C$)/i;

export class Lines {
  private readonly facts: Facts;
  private readonly table: KnownTable;
  private readonly around: Around;
  private readonly lists: Record<"item" | "product" | "supplier", Mentions>;
  private readonly carriesSupplier: boolean;
  private readonly expiry: Column | undefined;
  /** With "Pack 4", it says what each of the four holds. */
  private readonly size: Column | undefined;
  private readonly levels: Levels;
  /** The rows whose quantities are in other rows already. */
  readonly overPlaces: ReadonlySet<number>;
  private above: Line | undefined;
  private year = "";
  private row = 0;
  /** The last row that gave an order's number. Its further lines may leave the order's own cells blank. */
  private orderRow: number | undefined;

  constructor(facts: Facts, table: KnownTable, around: Around) {
    [this.facts, this.table, this.around] = [facts, table, around];
    this.lists = {
      product: facts.mentions("items", table.product),
      item: facts.mentions("items", table.item, table.role === "demand" || table.role === "open orders"),

      supplier: facts.mentions("suppliers", table.supplier),
    };
    if (table.role === "stock")
      this.expiry = table.header.named.find(({ word = "", field }) => field !== "ignore" && EXPIRY.test(word));
    if (this.expiry) table.used.set(this.expiry.index, "date of expiry");
    if (table.columns.has("pack")) this.size = table.header.others.find(({ title }) => SIZE.test(title));
    for (const { index } of table.unitsOf.values()) table.used.set(index, "unit of another column");
    for (const { index } of table.dues) table.used.set(index, "due date");
    if (table.arrived) table.used.set(table.arrived.index, "whether it has come");
    this.overPlaces = rowsOverPlaces(table);
    this.levels = new Levels(table);
    const named = table.rows
      .map((row) => textOf(table.sheet.rows[row][table.supplier[0]?.index]))
      .filter((text) => text);
    const kinds = new Set(named).size;
    // One supplier, or each written once at the head of its rows.
    this.carriesSupplier =
      !facts.isExact &&
      (kinds === 1 || (kinds === named.length && table.supplier[0]?.index < (table.item[0]?.index ?? Infinity)));
  }

  /** Takes note that the column is used. */
  column(field: Field): Column | undefined {
    const column = this.table.columns.get(field);
    if (column && !this.table.used.has(column.index)) this.table.used.set(column.index, headerFor(field).toLowerCase());
    return column;
  }

  cell(column: Column | undefined): Cell {
    const { rows, merged } = this.table.sheet;
    const cell = (column && rows[this.row][column.index]) ?? "";
    const unit = column && this.table.unitsOf.get(column.index);
    if (unit && cell !== "") return withUnit(cell, textOf(rows[this.row][unit.index]));
    if (
      cell === "" &&
      column &&
      this.orderRow !== undefined &&
      this.orderRow !== this.row &&
      OF_THE_ORDER.includes(column.field ?? "ignore")
    )
      return rows[this.orderRow][column.index] ?? "";
    return cell === "" && column && merged ? (merged.get(`${this.row},${column.index}`) ?? "") : cell;
  }

  place({ index }: Column): Place {
    return { sheet: this.table.sheet, row: this.row, column: index };
  }

  when(column: Column | undefined, suffix = ""): When | undefined {
    if (!column || isEmpty(this.cell(column), "period")) return undefined;
    return {
      ...readName(`${textOf(this.cell(column))} ${suffix}`.trim()),
      place: this.place(column),
      header: column.word,
    };
  }

  /** Whether the row's item is that of the row above. */
  continues = false;

  /** Undefined for a row that does not count, such as a cancelled order or a selling price. */
  read(row: number): Line | undefined {
    this.row = row;
    const { table, around, above } = this;
    const { role } = table;
    const order = table.columns.get("purchaseOrder") ?? table.columns.get("order");
    if (order && table.sheet.rows[row][order.index]) this.orderRow = row;
    const line: Line = { table, row };
    const [item, product, supplier] = [this.named("item"), this.named("product"), this.named("supplier")];
    line.product = product ?? above?.product ?? around.product;
    line.item = item ?? (product ? undefined : above?.item) ?? around.item;
    this.continues = above !== undefined && line.item === above.item && line.product === above.product;
    const isChild = !item && this.continues;
    line.supplier =
      supplier ??
      (table.supplier.length === 0
        ? around.supplierAt(row)
        : isChild || this.carriesSupplier
          ? above?.supplier
          : undefined);
    const before = this.continues && line.supplier === above?.supplier ? above : undefined;

    const text = (field: Field) =>
      isEmpty(this.cell(this.column(field)), field) ? undefined : textOf(this.cell(this.column(field)));
    const amount = (field: Field) => {
      const column = this.column(field);
      return column && text(field)
        ? this.facts.amount(line, this.cell(column), this.place(column), column.units)
        : undefined;
    };
    this.year = text("year") ?? this.year;
    const period = this.column("period");
    line.when = period ? this.when(period, this.year) : role === "demand" ? this.when(this.column("year")) : undefined;
    if (table.date && line.when) {
      table.used.set(table.date.index, "date");
      line.when = { ...line.when, date: textOf(this.cell(table.date)), header: table.date.word };
    }
    if (this.expiry && /[1-9]/.test(textOf(this.cell(this.expiry)))) line.expires = this.when(this.expiry);
    line.where = text("location") ?? text("customer");
    const store = text("store");
    line.store = store === undefined ? (role === "stores" ? above?.store : undefined) : readName(store);
    const currency = text("currency");
    line.currency = currency ? (readUnits(currency).units.currency ?? [currency.toLowerCase()]) : above?.currency;
    if (role === "suppliers") line.minValue = amount("minValue");

    if (line.item) {
      line.offer = text("offer");
      const same = line.offer === before?.offer ? before : undefined;
      this.readUnits(line, text("measure"), text("pack"), same);
      const stockUnit = text("stockUnit");
      line.stockUnit = stockUnit === undefined ? same?.stockUnit : readMeasure(readName(stockUnit).text);
      line.factor = amount("factor") ?? (line.unit === same?.unit ? same?.factor : undefined);
      line.variant = text("variant") ?? (isChild ? same?.variant : undefined);
      if (hasPrices(table) && role !== "open orders") {
        line.sku = text("sku") ?? same?.sku;
        line.lead = text("leadTime") ?? text("deliveryTime") ?? same?.lead;
        for (const end of ["validFrom", "validTo"] as const) line[end] = this.when(this.column(end));
        if (isChild && !line.validFrom && !line.validTo)
          [line.validFrom, line.validTo] = [same?.validFrom, same?.validTo];
      }
      if (table.columns.has("ratio")) [line.scrap, line.yield] = [amount("scrap"), amount("yield")];
      if (role === "recipes" && !hasPrices(table))
        for (const end of ["validFrom", "validTo"] as const) line[end] = this.when(this.column(end));
    }
    if (table.columns.has("ratio")) {
      const parent = line.product === above?.product ? above : undefined;
      line.batch = amount("batch") ?? parent?.batch;
      const unit = textOf(this.cell(table.batchUnit));
      if (table.batchUnit) table.used.set(table.batchUnit.index, "unit of the batch");
      line.batchUnit = unit ? readMeasure(unit) : parent?.batchUnit;
      const isParents = table.item.some(({ isLine }) => isLine) && !table.columns.get("rowId")?.isLine;
      line.version =
        text("version") ?? (isParents ? text("rowId") : undefined) ?? (product ? undefined : parent?.version);
    }
    this.above = line;
    // The lines of a record that does not count go with it.
    const isRest = table.product.length > 0 ? !product : isChild;
    this.isLeftOut = this.leftOut() ?? (isRest && this.isLeftOut);
    if (this.isLeftOut && role === "suppliers" && line.supplier) this.facts.blocked.push(line.supplier);
    const { parent, isTop } = line.item ? this.levels.place(row, line.item, line.product) : {};
    if (this.isLeftOut || isTop || table.ruledOut?.has(row)) return undefined;
    if (!parent) this.hasOrphan ||= !line.product;
    else if (this.hasOrphan)
      this.facts.notes.fault({ sheet: table.sheet }, 'This indented recipe names no product. Add a "Product" column.');
    return parent ? { ...line, product: parent, batch: undefined, batchUnit: undefined } : line;
  }

  private isLeftOut = false;
  /** Whether some line goes into no product. */
  private hasOrphan = false;

  /** Undefined if the row does not say. */
  private leftOut(): boolean | undefined {
    const { table, facts } = this;
    const marks = [
      ...(["status", "active", "inactive", "selling", "location"] as const).flatMap(
        (field) => this.column(field) ?? [],
      ),
      ...table.further,
      ...(table.arrived ? [table.arrived] : []),
    ].flatMap((column) => {
      const isOut = rulesOut(table, column, textOf(this.cell(column)));
      if (isOut !== undefined && !table.used.has(column.index)) table.used.set(column.index, "status");
      return isOut === undefined ? [] : [{ column, isOut }];
    });
    const against = marks.find(({ isOut }) => isOut)?.column;
    if (against)
      facts.notes.warn(
        this.place(against),
        `Rows whose ${quote(against.title)} is ${quote(textOf(this.cell(against)))} were left out.`,
      );
    return marks.length === 0 ? undefined : against !== undefined;
  }

  private named(kind: "item" | "product" | "supplier"): Mention | undefined {
    const columns = this.table[kind];
    if (columns.length === 0) return undefined;
    if (!this.above)
      for (const [n, { index }] of columns.entries())
        this.table.used.set(index, (kind === "item" ? "ingredient" : kind) + (n > 0 ? ", also known as" : ""));
    const texts = columns
      .map((column) => textOf(this.cell(column)))
      .map((text) => (SAME_AS_ABOVE.test(text) ? "" : text));
    return texts.some((text, n) => text && columns[n].field !== "rowId")
      ? this.lists[kind].of(texts, this.place(columns[0]))
      : undefined;
  }

  private readUnits(line: Line, unit: string | undefined, pack: string | undefined, before: Line | undefined): void {
    if (unit === undefined) [line.unit, line.priceUnits] = [before?.unit, before?.priceUnits];
    else if (!OF_THE_PRICE.test(unit) || !hasPrices(this.table)) line.unit = readMeasure(unit);
    else {
      const basis = unit.replace(/^(per\b|\/|pro |je ) ?/i, "");
      const { units, known } = readUnits(`per ${basis}`);
      if (known && units.per) line.priceUnits = units;
      else line.unit = readMeasure(basis);
    }
    const column = this.table.columns.get("pack");
    if (pack === undefined || !column) line.pack = line.unit?.label === before?.unit?.label ? before?.pack : undefined;
    else if (
      this.size &&
      /^\d+$/.test(pack) &&
      !(line.unit && isMeasured(line.unit)) &&
      isSize(textOf(this.cell(this.size)))
    ) {
      this.table.used.set(this.size.index, "size of each in the pack");
      line.pack = asAmount(readMeasure(`${pack} x ${textOf(this.cell(this.size))}`), this.place(column));
    }
    // "4/5 lb" is four of five pounds, and no amount per five.
    else if (readAmount(this.cell(column)) && !/\/ ?\d/.test(pack)) {
      const size = this.facts.amount(line, this.cell(column), this.place(column), column.units);
      if (size?.point !== 0) line.pack = size;
    } else {
      const measure = readMeasure(pack);
      if (isMeasured(measure)) line.pack = asAmount(measure, this.place(column));
      else if (measure.pack) line.unit ??= measure;
      else if (!/^(bulk|loose|lose|vrac)$/i.test(pack))
        this.facts.flaw(
          line,
          this.place(column),
          `${quote(pack)} is not a pack size. Write it like 12, "25 kg" or "6 x 750 ml".`,
        );
    }
  }
}

function withUnit(cell: Cell, unit: string): Cell {
  const { kind, size } = readMeasure(unit);
  const sign = kind === "count" && size === 1 ? "pcs" : unit;
  if (unit === "" || typeof cell === "object" || /\p{L}/u.test(String(cell))) return cell;
  return typeof cell === "number" && readUnits(sign).known ? { value: cell, sign } : `${cell} ${sign}`;
}

const isSize = (text: string) => /\d\s*\p{L}/u.test(text) && /^(mass|volume|count)$/.test(readMeasure(text).kind);

function asAmount({ label, kind, size }: Measure, place: Place): Amount {
  return { point: size, comma: size, text: label, units: { measure: BASE_NAMES[kind] }, place };
}
