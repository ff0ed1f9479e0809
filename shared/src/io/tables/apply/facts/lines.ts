// What each row is about: its item, supplier, period and units. Blank cells take after the rows above.
import type { Amount } from "../../cells/amounts.ts";
import { isNoDate, withoutTime } from "../../cells/date-text.ts";
import { readMeasure } from "../../cells/measures.ts";
import { readName } from "../../cells/names.ts";
import { readCurrency, type Units } from "../../cells/units.ts";
import { remembered } from "../../cells/words.ts";
import { type Cell, type Place, textOf } from "../../files/sheet.ts";
import type { Field } from "../../mapping/meanings.ts";
import type { Action } from "../../mapping/schema.ts";
import { type Column, hasPrices, type Table } from "../table.ts";
import { type Facts, isEmpty, type Line, type When } from "./facts.ts";
import { Levels } from "./levels.ts";
import type { Mention, Mentions } from "./mentions.ts";
import { type RowCells, readRowUnits, withUnit } from "./row-units.ts";
import { Statuses } from "./statuses.ts";
import { rowsOverPlaces } from "./totals.ts";
import { settleVersions } from "./versions.ts";

/** What a table's surroundings say: a sheet for each ingredient, or a supplier's name above its prices. */
export interface Around {
  readonly item?: Mention;
  readonly product?: Mention;
  supplierAt(row: number): Mention | undefined;
  currencyAt(row: number): Units["currency"];
}

const SAME_AS_ABOVE = /^("|〃|ditto|dto\.?|)$/i;
const OF_THE_ORDER: readonly Field[] = ["status", "over", "due", "period", "customer"];
/** These tell rows apart, whether or not their cells are read. */
const KEYS: readonly Field[] = ["order", "lot", "location", "customer", "due", "sellingPrice"];

const nameOfDay = remembered(readName);

/** A field takes room even if it is undefined, and most of a sales line's are. */
function compact(line: Line): Line {
  const { table, row, item, when, where } = line;
  const short = { table, row, item, when, where };
  for (const key of Object.keys(line) as (keyof Line)[])
    if (line[key] !== undefined && !(key in short)) Object.assign(short, { [key]: line[key] });
  return short;
}

export class Lines implements RowCells {
  /** The rows whose quantities are in other rows already. */
  readonly overPlaces: ReadonlySet<number>;
  /** Whether the row's item is that of the row above. */
  continues = false;
  private readonly facts: Facts;
  private readonly table: Table;
  private readonly around: Around;
  private readonly lists: Record<"item" | "product" | "supplier", Mentions>;
  private readonly carriesSupplier: boolean;
  private readonly carriesItem: boolean;
  private readonly levels: Levels;
  private readonly statuses: Statuses;
  /** By their text, where the rows give nothing but past use. */
  private readonly dates: Map<string, When> | undefined;
  private above: Line | undefined;
  private status: { action: Action; reason?: string } | undefined;
  private year = "";
  private row = 0;
  /** The first row of the order in hand. Its further lines may leave the order's own cells blank. */
  private orderRow: number | undefined;
  /** Whether some line goes into no product. */
  private hasOrphan = false;

  constructor(facts: Facts, table: Table, around: Around) {
    [this.facts, this.table, this.around] = [facts, table, around];
    const { sheet, rows, role, item, product, supplier, used } = table;
    this.lists = {
      product: facts.mentions("items", product),
      item: facts.mentions("items", item, role === "demand" || role === "open orders"),
      supplier: facts.mentions("suppliers", supplier),
    };
    for (const [kind, columns] of Object.entries({ ingredient: item, product, supplier }))
      for (const [n, { index }] of columns.entries()) used.set(index, kind + (n > 0 ? ", also known as" : ""));
    for (const { field, index, entry } of [...table.columns.values(), ...table.further])
      if (KEYS.includes(field)) used.set(index, entry.meaning);
    for (const { index } of table.unitsOf.values()) used.set(index, "unit of another column");
    settleVersions(table, facts);
    this.overPlaces = rowsOverPlaces(table);
    this.levels = new Levels(table);
    this.statuses = new Statuses(table, facts.notes);
    if (table.isHistory && !table.columns.has("forecast")) this.dates = new Map();
    const textsIn = ([column]: readonly Column[]) =>
      column
        ? rows.map((row) => textOf(sheet.rows[row][column.index])).filter((text) => !SAME_AS_ABOVE.test(text))
        : [];
    // A report names each item once, at the head of its rows. A till's line with no item is not of the one above.
    const sold = table.isHistory ? textsIn(item) : [];
    this.carriesItem = new Set(sold).size === sold.length;
    const named = textsIn(supplier);
    const kinds = new Set(named).size;
    // One supplier, or each written once at the head of its rows.
    this.carriesSupplier =
      !facts.isExact && (kinds === 1 || (kinds === named.length && supplier[0]?.index < (item[0]?.index ?? Infinity)));
  }

  /** The row that was read last, even if it does not count. */
  get last(): Line | undefined {
    return this.above;
  }

  /** Takes note that the column is used. */
  column(field: Field): Column | undefined {
    const column = this.table.columns.get(field);
    if (column && !this.table.used.has(column.index)) this.table.used.set(column.index, column.entry.meaning);
    return column;
  }

  cell(column: Column | undefined): Cell {
    if (!column) return "";
    const { rows, merged } = this.table.sheet;
    const cell = rows[this.row][column.index] ?? "";
    const unit = this.table.unitsOf.get(column.index);
    if (cell !== "") return unit ? withUnit(cell, textOf(rows[this.row][unit.index])) : cell;
    if (this.orderRow !== undefined && this.orderRow !== this.row && OF_THE_ORDER.includes(column.field))
      return rows[this.orderRow][column.index] ?? "";
    return merged?.get(`${this.row},${column.index}`) ?? "";
  }

  text(field: Field): string | undefined {
    const column = this.column(field);
    return column && !isEmpty(this.cell(column), field) ? textOf(this.cell(column)) : undefined;
  }

  amount(line: Line, field: Field): Amount | undefined {
    const column = this.column(field);
    return column && this.text(field)
      ? this.facts.amount(line, this.cell(column), this.place(column), column.units)
      : undefined;
  }

  place({ index }: Column): Place {
    return { sheet: this.table.sheet, row: this.row, column: index };
  }

  /** Undefined for an empty cell. */
  when(column: Column | undefined, year = ""): When | undefined {
    if (!column || isEmpty(this.cell(column), "period")) return undefined;
    const text = textOf(this.cell(column));
    if (column.field !== "period" && !/^\d{1,4}$/.test(text) && isNoDate(text)) return undefined;
    // A label may be any text, but a history goes by its days.
    const label = this.table.isHistory ? withoutTime(text) : text;
    const hasYear = year === "" || /\d{4}\D\d|\d\D\d{4}/.test(label);
    const { text: shown, key } = nameOfDay(hasYear ? label : `${label} ${year}`);
    return { text: shown, key, place: this.place(column), header: column.entry.unit };
  }

  /** Undefined for a row that does not count, such as a cancelled order or a selling price. */
  read(row: number): Line | undefined {
    const { table, above, facts } = this;
    this.moveTo(row);
    if (!table.isHistory) facts.allowance.hold("fullLine", 1, table.sheet.file);
    const line: Line = { table, row };
    const { isChild, hasProduct } = this.readNames(line);
    this.readTimeAndPlace(line);
    this.readQualifiers(line);
    if (line.item)
      this.readOffer(line, this.continues && line.supplier === above?.supplier ? above : undefined, isChild);
    if (table.columns.has("ratio") || table.product.length > 0) this.readRecipe(line, hasProduct);
    this.above = line;
    this.readStatus(line, table.product.length > 0 ? !hasProduct : isChild);
    const { parent, isTop } = line.item ? this.levels.place(row, line.item, line.product) : {};
    if (isTop || table.leftOut.has(row)) return undefined;
    if (!parent) this.hasOrphan ||= !line.product;
    else if (this.hasOrphan)
      facts.notes.fault({ sheet: table.sheet }, 'This indented recipe names no product. Add a "Product" column.');
    return parent
      ? { ...line, product: parent, batch: undefined, batchUnit: undefined }
      : table.isHistory
        ? compact(line)
        : line;
  }

  /** After the last row. */
  finish(): void {
    this.statuses.askAboutUnknown();
  }

  private moveTo(row: number): void {
    const { rows } = this.table.sheet;
    const { index = -1 } = this.table.columns.get("order") ?? {};
    const number = rows[row][index];
    const isSameOrder = this.table.isHistory && this.orderRow !== undefined && number === rows[this.orderRow][index];
    if (number && !isSameOrder) this.orderRow = row;
    this.row = row;
  }

  /** `isChild`: the row names no item, and goes on with that of the row above. */
  private readNames(line: Line): { isChild: boolean; hasProduct: boolean } {
    const { table, around, above } = this;
    const [item, product, supplier] = [this.named("item"), this.named("product"), this.named("supplier")];
    line.product = product ?? above?.product ?? around.product;
    line.item = item ?? (product || !this.carriesItem ? undefined : above?.item) ?? around.item;
    this.continues =
      above !== undefined &&
      (this.carriesItem || line.item !== undefined) &&
      line.item === above.item &&
      line.product === above.product;
    const isChild = !item && this.continues;
    const carried = isChild || this.carriesSupplier ? above?.supplier : undefined;
    line.supplier = supplier ?? (table.supplier.length === 0 ? around.supplierAt(line.row) : carried);
    return { isChild, hasProduct: product !== undefined };
  }

  /** `isRest`: the row is a further line of the record above, and goes with it if that does not count. */
  private readStatus(line: Line, isRest: boolean): void {
    const { table, facts } = this;
    const { row } = line;
    this.status = this.statuses.of(row, (column) => this.cell(column), isRest) ?? (isRest ? this.status : undefined);
    const { action, reason } = this.status ?? {};
    if (action && action !== "keep") line.action = action;
    if (reason) {
      table.leftOut.set(row, reason);
      if (table.role === "suppliers" && line.supplier) facts.blocked.push(line.supplier);
      if (hasPrices(table) && table.role !== "demand") facts.ruledOut.push(line);
    }
  }

  private named(kind: "item" | "product" | "supplier"): Mention | undefined {
    const columns = this.table[kind];
    if (columns.length === 0) return undefined;
    const texts = columns
      .map((column) => textOf(this.cell(column)))
      .map((text) => (SAME_AS_ABOVE.test(text) ? "" : text));
    const isNamed = texts.some((text, n) => text && columns[n].field !== "otherCode");
    return isNamed ? this.lists[kind].of(texts, this.place(columns[0])) : undefined;
  }

  private readTimeAndPlace(line: Line): void {
    const { above } = this;
    const { role } = this.table;
    this.year = this.text("year") ?? this.year;
    const [period, date, expiry] = [this.column("period"), this.column("date"), this.column("expiry")];
    line.when = period ? this.when(period, this.year) : role === "demand" ? this.when(this.column("year")) : undefined;
    if (date && line.when) line.when = { ...line.when, date: textOf(this.cell(date)), header: date.entry.unit };
    else if (this.dates && line.when) {
      const label = `${line.when.text}\n${line.when.key}`;
      line.when = this.dates.get(label) ?? line.when;
      this.dates.set(label, line.when);
    }
    if (expiry && /[1-9]/.test(textOf(this.cell(expiry)))) line.expires = this.when(expiry);
    line.where = this.text("location") ?? this.text("customer");
    const [store, currency] = [this.text("store"), this.text("currency")];
    line.store = store === undefined ? (role === "stores" ? above?.store : undefined) : readName(store);
    const carried = line.supplier === above?.supplier ? above?.currency : undefined;
    line.currency = currency ? readCurrency(currency) : (this.around.currencyAt(line.row) ?? carried);
    if (role === "suppliers") line.minValue = this.amount(line, "minValue");
  }

  /** What the row's sizes and rates are of. */
  private readQualifiers(line: Line): void {
    const { above, table } = this;
    const [measure, into] = [this.text("sizeMeasure"), this.text("toCurrency")];
    if (measure !== undefined) line.measure = readName(measure);
    if (into !== undefined) line.toCurrency = readCurrency(into);
    if (table.role === "exchange rates")
      [line.validFrom, line.validTo] = [this.when(this.column("validFrom")), this.when(this.column("validTo"))];
    if (!table.columns.has("vehicleCost") && !table.columns.has("vehicleCapacity")) return;
    const vehicle = this.text("vehicle");
    line.vehicle = vehicle ? readName(vehicle) : line.supplier === above?.supplier ? above?.vehicle : undefined;
  }

  private readOffer(line: Line, before: Line | undefined, isChild: boolean): void {
    const { table } = this;
    const offer = this.text("offer");
    const same = offer === before?.offer ? before : undefined;
    if (offer !== undefined) line.offer = offer;
    if (table.isHistory && table.columns.has("daysOut")) line.daysOut = this.amount(line, "daysOut");
    readRowUnits(this.facts, this, line, same);
    line.variant = this.text("variant") ?? (isChild ? same?.variant : undefined);
    const isPriced = hasPrices(table) && table.role !== "open orders";
    if (!isPriced && table.role !== "recipes") return;
    line.validFrom = this.when(this.column("validFrom"));
    line.validTo = this.when(this.column("validTo"));
    if (!isPriced) return;
    line.sku = this.text("sku") ?? same?.sku;
    line.lead = this.text("leadTime") ?? this.text("deliveryTime") ?? same?.lead;
    if (isChild && !line.validFrom && !line.validTo) [line.validFrom, line.validTo] = [same?.validFrom, same?.validTo];
  }

  private readRecipe(line: Line, hasProduct: boolean): void {
    const parent = line.product === this.above?.product ? this.above : undefined;
    // Set by a computed key, a field would turn the line into a hash table of five times the size.
    if (line.item) {
      line.scrap = this.amount(line, "scrap");
      line.yield = this.amount(line, "yield");
      line.loss = this.amount(line, "loss");
    }
    line.batch = this.amount(line, "batch") ?? parent?.batch;
    const unit = this.text("batchUnit");
    line.batchUnit = unit ? readMeasure(unit) : parent?.batchUnit;
    line.version = this.text("version") ?? (hasProduct ? undefined : parent?.version);
  }
}
