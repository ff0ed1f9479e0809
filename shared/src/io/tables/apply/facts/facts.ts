// What the tables say, one value at a time, whatever their layout.

import { type Amount, multiplied, NumberFormats } from "../../cells/amounts.ts";
import { isRest, readShareRange } from "../../cells/blend-text.ts";
import type { Measure } from "../../cells/measures.ts";
import { type Name, readName } from "../../cells/names.ts";
import { DAYS, readUnits, type Units } from "../../cells/units.ts";
import { FROM_HISTORY, isDash, UNKNOWN } from "../../cells/words.ts";
import type { Allowance } from "../../files/allowance.ts";
import { type Cell, type Place, textOf } from "../../files/sheet.ts";
import { CONTACTS, OF_THE_BUYER } from "../../mapping/fields.ts";
import type { Field } from "../../mapping/meanings.ts";
import type { Action, LabelEntry } from "../../mapping/schema.ts";
import type { Notes } from "../../notes.ts";
import type { TableOptions } from "../../options.ts";
import type { Column, Table } from "../table.ts";
import { type Mention, Mentions } from "./mentions.ts";

/** A period's label, or a date. */
export interface When extends Name {
  readonly place: Place;
  /** The unit of its column, which may say that these are weeks. */
  readonly header?: string;
  /** Its date, from another column. */
  readonly date?: string;
}

/** What a row says about all of its figures. Without an item they are about the product, a supplier or the whole plan. */
export interface Line {
  readonly table: Table;
  readonly row: number;
  item?: Mention;
  product?: Mention;
  supplier?: Mention;
  store?: Name;
  when?: When;
  validFrom?: When;
  validTo?: When;
  /** A lot's date of expiry. */
  expires?: When;
  /** The unit of its quantities and prices. */
  unit?: Measure;
  /** The unit of its prices alone, such as "per 100". */
  priceUnits?: Units;
  stockUnit?: Measure;
  batchUnit?: Measure;
  currency?: Units["currency"];
  /** The currency that its exchange rate is in. */
  toCurrency?: Units["currency"];
  vehicle?: Name;
  /** What its sizes and capacities are in. */
  measure?: Name;
  pack?: Amount;
  factor?: Amount;
  batch?: Amount;
  scrap?: Amount;
  yield?: Amount;
  loss?: Amount;
  blendQuantity?: Amount;
  daysOut?: Amount;
  /** What its status does to it. */
  action?: Action;
  minValue?: Amount;
  /** A warehouse or a customer. */
  where?: string;
  offer?: string;
  sku?: string;
  lead?: string;
  variant?: string;
  version?: string;
  setting?: LabelEntry;
}

export interface Fact {
  readonly field: Field;
  readonly value: Amount | string;
  readonly place: Place;
  readonly line: Line;
  readonly when?: When;
  /** Taken off the others, as what is reserved is from stock. */
  readonly isTakenOff?: boolean;
  /** A demand of 0 that stands for an empty cell. Beside a history, that period is forecast. */
  readonly isOpen?: boolean;
  /** For a line of a recipe that is an option of a blend. Its `value` is then only a text. */
  readonly share?: Partial<Record<"min" | "max" | "usual", Amount>>;
  /** The line of "A or B" that this is one ingredient of. */
  readonly choice?: Fact;
}

type More = Pick<Fact, "when" | "isTakenOff" | "isOpen">;

/** An ingredient's figure for a quality, or one end of a product's range for it. */
export interface QualityFact {
  readonly field: Field;
  readonly name: Name;
  readonly namedAt: Place;
  readonly unit: string | undefined;
  readonly amount: Amount | undefined;
  readonly line: Line;
  readonly place: Place;
}

export interface BreakFact {
  readonly line: Line;
  readonly from?: Amount;
  readonly to?: Amount;
  readonly exclusive?: boolean;
  readonly price: Amount;
  /** The price is for this many units. */
  readonly per?: Amount;
  readonly percentOff?: Amount;
}

/** Something wrong with a row, which matters only if its item is needed. */
export interface Flaw {
  readonly line: Line;
  readonly place: Place | undefined;
  readonly message: string;
  /** The row could be left out. */
  readonly isWarning?: boolean;
}

type Figure = Omit<Amount, "place">;

/** A history has a hundred thousand of these, so each holds only what tells it from the others. Do not spread one. */
class PastUse implements Fact {
  readonly line: Line;
  readonly when: When | undefined;
  private readonly column: number | undefined;
  private readonly figure: Figure | string;

  constructor(line: Line, when: When | undefined, column: number | undefined, figure: Figure | string) {
    [this.line, this.when, this.column, this.figure] = [line, when, column, figure];
  }

  get field(): Field {
    return "history";
  }

  get place(): Place {
    return { sheet: this.line.table.sheet, row: this.line.row, column: this.column };
  }

  get value(): Amount | string {
    if (typeof this.figure === "string") return this.figure;
    const { point, comma, text, units } = this.figure;
    return { point, comma, text, units, place: this.place };
  }
}

/** The lines of a history share their dates. This is a fact's own, to report it at the right cell. */
export function ownWhen({ line }: Fact, when: When): When {
  return line.table.periods.length > 0 ? when : { ...when, place: { ...when.place, row: line.row } };
}

const MOST_SHARED = 20_000;

const TEXT_FIELDS: readonly Field[] = [
  ...([
    "label",
    "holdingBasis",
    "currency",
    "discount",
    "sku",
    "stockUnit",
    "closed",
    "closedFrom",
    "closedTo",
  ] as const),
  ...(["calendarStart", "allowEarlyShortage", "keepUnused", "forecastBasis", "horizon", "uncertainty"] as const),
  ...(["today", "packName", "priceUnitName", ...CONTACTS, ...OF_THE_BUYER] as const),
];
const FLOWS: readonly Field[] = ["demand", "history", "scheduledReceipts", "initialStock"];
const TIMES: readonly Field[] = ["leadTime", "deliveryTime", "shelfLife"];
const MAY_BE_NONE: readonly Field[] = [
  "capacity",
  "storageLimit",
  "to",
  "price",
  "shelfLife",
  "freeFreight",
  "minimumOrderValue",
  "minimumOrder",
  "freight",
  "budget",
  "pack",
  "orderMultiple",
  "minValue",
  "orderDiscount",
  "minimumOrderSize",
  "contractMin",
  "contractMax",
  ...(["minShare", "maxShare", "qualityMin", "qualityMax", "qualityRange"] as const),
];
const NO_LIMIT = /^(n\/?a|none|never|no (limit|min(imum)?)|unlimited|∞|inf|infinity|and (up|above)|\+)$/i;
const NOT_KNOWN = new RegExp(`^(|${UNKNOWN}|\\?|#?n/?a|null|nan)$`, "i");
/** "1 USD = 0.92 EUR" */
const EQUATION = /^1 ?([A-Z]{3}) ?= ?(.{1,30})$/;
const SPAN = /^([\d.,]{1,9}) ?(?:[-–—]|to|bis|à) ?([\d.,]{1,9})(\D*)$/i;

/** A dash is an empty cell. So is "none", where a limit or a price may be missing. */
export function isEmpty(cell: Cell | undefined, field: Field): boolean {
  const text = textOf(cell);
  return text === "" || text === "NULL" || isDash(text) || (MAY_BE_NONE.includes(field) && NO_LIMIT.test(text));
}

export class Facts {
  readonly values: Fact[] = [];
  readonly breaks: BreakFact[] = [];
  readonly qualities: QualityFact[] = [];
  readonly flaws: Flaw[] = [];
  /** Rows that give a product, a store's ingredient or a supplier, if nothing else. */
  readonly listed: Line[] = [];
  /** Suppliers with a row that is marked as blocked or inactive. */
  readonly blocked: Mention[] = [];
  /** Rows of prices that their status rules out. */
  readonly ruledOut: Line[] = [];
  /** The titles and notes around the tables. */
  readonly texts: { readonly text: string; readonly place: Place }[] = [];
  readonly items: Mentions[] = [];
  readonly suppliers: Mentions[] = [];
  /** The key of each code and name so far. */
  readonly knownItems = new Set<string>();
  readonly knownSuppliers = new Set<string>();
  /** The tables list just what the problem has, and spell it all out, as those that Lotwise writes do. */
  isExact = false;
  hasHistory = false;
  readonly formats: NumberFormats;
  readonly notes: Notes;
  readonly allowance: Allowance;
  readonly monthFirst: boolean;
  readonly readsSellingPrices: boolean;
  private readonly periods = new Set<string>();
  /** A history's figures, by their text. */
  private readonly figures = new Map<string, Figure>();

  constructor(notes: Notes, allowance: Allowance, { decimal, dates, lostSales = false }: TableOptions) {
    [this.notes, this.allowance, this.formats] = [notes, allowance, new NumberFormats(notes, decimal)];
    [this.monthFirst, this.readsSellingPrices] = [dates === "month-first", lostSales];
  }

  get count(): number {
    return this.values.length + this.breaks.length + this.qualities.length + this.flaws.length + this.listed.length;
  }

  mentions(kind: "items" | "suppliers", columns: readonly Column[], onlyRefers = false): Mentions {
    const list = new Mentions(
      columns,
      onlyRefers,
      kind === "items" ? this.knownItems : this.knownSuppliers,
      this.allowance,
    );
    this[kind].push(list);
    return list;
  }

  knows(text: string): boolean {
    return this.knownItems.has(readName(text).key);
  }

  flaw(line: Line, place: Place | undefined, message: string): undefined {
    this.allowance.hold("fact", 1, line.table.sheet.file);
    if (line.item) this.flaws.push({ line, place, message });
    else this.notes.fault(place, message);
  }

  addFact(fact: Fact): void {
    this.allowance.hold(fact instanceof PastUse ? "pastUse" : "fact", 1, fact.line.table.sheet.file);
    if (fact.when && this.periods.size < this.periods.add(fact.when.key).size)
      this.allowance.hold("period", 1, fact.line.table.sheet.file);
    this.values.push(fact);
  }

  addQuality(quality: QualityFact): void {
    this.allowance.hold("fact", 1, quality.place.sheet.file);
    this.qualities.push(quality);
  }

  addPrice(price: BreakFact): void {
    this.allowance.hold("price", 1, price.line.table.sheet.file);
    this.breaks.push(price);
  }

  amount(line: Line, cell: Cell, place: Place, units: Units): Amount | undefined {
    const amount = this.formats.read(cell, place, units, { fault: (at, message) => this.flaw(line, at, message) });
    return amount && units.times !== undefined ? multiplied(amount, units.times) : amount;
  }

  add(line: Line, field: Field, given: Cell | undefined, place: Place, units: Units, more?: More): void {
    const range = field === "ratio" && line.product && typeof given === "string" && readShareRange(given);
    if (range) {
      const [min, max] = [range.min, range.max].map((end) => (end ? this.amount(line, end, place, units) : undefined));
      this.addFact({ field, value: given, place, line, share: { min, max } });
      return;
    }
    if (field === "ratio" && /±|\+\/-/.test(textOf(given))) {
      this.flaw(line, place, 'A tolerance can be read in two ways. Write both ends of the range, such as "10-20%".');
      return;
    }
    if (
      (field === "ratio" && isRest(textOf(given))) ||
      (field === "history" && (line.action === "out of stock" || NOT_KNOWN.test(textOf(given))))
    ) {
      this.keep(line, field, textOf(given), place, more);
      return;
    }
    if (field === "demand" && given === FROM_HISTORY) {
      this.add(line, field, 0, place, units, { ...more, isOpen: true });
      return;
    }
    const cell = (field === "demand" || field === "history") && isDash(textOf(given)) ? 0 : given;
    if (cell === undefined || isEmpty(cell, field)) return;
    // A ledger's balance keeps its sign.
    const isNegated = line.action === "negate" && (line.table.isHistory ? field === "history" : FLOWS.includes(field));
    const own = isNegated ? { ...units, times: -(units.times ?? 1) } : units;
    const value = TEXT_FIELDS.includes(field) ? textOf(cell) : this.figure(line, field, cell, place, own);
    if (value !== undefined) this.keep(line, field, value, place, more);
  }

  /** `place` is in the line's row. */
  keep(line: Line, field: Field, value: Amount | string, place: Place, more: More = {}): void {
    const { when = line.when, isTakenOff, isOpen } = more;
    this.addFact(
      field === "history" && !isTakenOff
        ? new PastUse(line, when, place.column, typeof value === "string" ? value : this.shared(value))
        : { field, value, place, line, when, isTakenOff, isOpen },
    );
  }

  private shared({ point, comma, text, units, place }: Amount): Figure {
    const known = this.figures.get(text);
    const isSame = known && Object.is(known.point, point) && Object.is(known.comma, comma);
    if (isSame && (known.units === units || JSON.stringify(known.units) === JSON.stringify(units))) return known;
    if (this.figures.size === MOST_SHARED) this.figures.clear();
    this.allowance.hold("detail", 1, place.sheet.file);
    const figure = { point, comma, text, units };
    this.figures.set(text, figure);
    return figure;
  }

  /** A cell of a grid of demand or history, in which an empty one says something too. */
  addUse(line: Line, field: "demand" | "history", cell: Cell, place: Place, units: Units, more?: More): void {
    this.add(line, field, field === "demand" && cell === "" ? FROM_HISTORY : cell, place, units, more);
  }

  private figure(line: Line, field: Field, cell: Cell, place: Place, units: Units): Amount | undefined {
    if (typeof cell !== "string") return this.amount(line, cell, place, units);
    const { time } = field === "periodDays" && !/\d/.test(cell) ? readUnits(cell).units : {};
    if (time && time !== "period") return this.amount(line, DAYS[time], place, {});
    if (/^(free|included|incl\.?|frei|gratis)$/i.test(cell) && (field === "freight" || field === "orderingCost"))
      return this.amount(line, 0, place, {});
    if (field === "exchangeRate") return this.amount(line, cell.replace(EQUATION, "$2 per $1"), place, units);
    // Accountants write a figure below zero in brackets, and SAP with a minus after it.
    if (field === "initialStock" || field === "available" || (field === "history" && /[(-]/.test(cell)))
      return this.amount(line, cell.replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]*\d)-$/, "-$1$2"), place, units);
    if (!TIMES.includes(field)) return this.amount(line, cell, place, units);
    const days = /^(in stock|ex stock|stock|same day|sofort)$/i.test(cell) ? "0" : cell.replace(/^next day$/i, "1 day");
    const [, hours] = /^(\d+) ?(h|hrs?|hours?)$/i.exec(cell) ?? [];
    if (hours) return this.amount(line, Number(hours) / 24, place, { time: "day" });
    const [, low, high, unit] = SPAN.exec(days) ?? [];
    if (unit === undefined) return this.amount(line, days, place, units);
    // The safe end: late to come, and soon to spoil.
    const end = `${field === "shelfLife" ? low : high}${unit}`;
    line.table.conversions.add(`A range of time counts as its ${field === "shelfLife" ? "shorter" : "longer"} end.`);
    return this.amount(line, end, place, units);
  }
}
