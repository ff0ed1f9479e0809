// Numbers as people write them. A cell is read both ways, and its file as a whole decides which is meant.
import { tidy } from "../../../base/numbers.ts";
import { quote } from "../../../problem/validate.ts";
import { type Cell, describePlace, type Place, textOf } from "../files/sheet.ts";
import { choose, type Notes } from "../notes.ts";
import { readUnits, type Units } from "./units.ts";

export type Decimal = "point" | "comma";

export interface Amount {
  /** The value with a decimal point, and with a decimal comma. NaN if it cannot be read that way. */
  readonly point: number;
  readonly comma: number;
  readonly text: string;
  readonly units: Units;
  readonly place: Place;
}

const LONGEST = 80;
const NO_UNITS: Units = {};
const NOWHERE: Place = { sheet: { file: "" } };
const PARTS = /^([^\d.,+-]*?\.??) ?([+-]?) ?(\p{Sc}? ?)((?:\d[\d.,' ]*)?[.,]?\d(?:e[+-]?\d+)?)(?:[.,]-*)?(\D.*)?$/iu;
const FORMS = {
  // Groups of two are the Indian way: 1,20,000.
  point: /^(\d*|[1-9]\d{0,2}(?:([,' ])\d{3})(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(\.\d+)?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:([.' ])\d{3})(?:\2\d{3})*)(,\d+)?(e[+-]?\d+)?$/i,
};

function valueWith(decimal: Decimal, digits: string): number {
  const [, whole, , fraction = "", exponent = ""] = FORMS[decimal].exec(digits) ?? [];
  return whole === undefined ? Number.NaN : Number(whole.replace(/\D/g, "") + fraction.replace(",", ".") + exponent);
}

/** Undefined if the cell is not a number with, at most, units that we know. */
export function readAmount(cell: Cell, place = NOWHERE): Amount | undefined {
  const exact = (value: number, units: Units) => ({
    point: value,
    comma: value,
    text: typeof cell === "object" ? `${tidy(value)}${cell.sign}` : String(cell),
    units,
    place,
  });
  if (typeof cell === "number") return exact(cell, NO_UNITS);
  if (typeof cell === "object")
    return exact(cell.sign.startsWith("%") ? tidy(cell.value * 100) : cell.value, readUnits(cell.sign).units);
  if (/^\d{1,15}$/.test(cell)) return exact(Number(cell), NO_UNITS);
  if (cell.length > LONGEST || /^\d{4}-\d\d/.test(cell)) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/[’ʼ`]/g, "'")
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/^="(.*)"$|^'(.*)$/, "$1$2");
  const [, before, sign, symbol, digits, after = ""] = PARTS.exec(text) ?? [];
  // "11/2/2026" is a date, not 11 per 2026.
  if (digits === undefined || /^ ?\/ ?\d+ ?\/ ?\d/.test(after)) return undefined;
  const { units, known } =
    before + symbol + after === "" ? { units: NO_UNITS, known: true } : readUnits(`${before}${symbol} ${after}`);
  // Only a currency may stand in front. Brackets and a trailing minus are how accountants write a negative.
  if (
    !known ||
    (before !== "" && !readUnits(/^[A-Z]{1,2}$/.test(before) ? before + symbol : before).units.currency) ||
    /[(<>~]/.test(before) ||
    /^ ?-/.test(after)
  )
    return undefined;
  const [point, comma] = [valueWith("point", digits), valueWith("comma", digits)].map((value) =>
    sign === "-" ? -value : value,
  );
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { point, comma, text: cell, units, place };
}

export const multiplied = (amount: Amount, factor: number): Amount => ({
  ...amount,
  point: tidy(amount.point * factor),
  comma: tidy(amount.comma * factor),
});

export function isAmount(cell: Cell): boolean {
  return readAmount(cell) !== undefined;
}

const columnOf = ({ column, sheet }: Place) => `${column} ${sheet.name} ${sheet.file}`;

/** Learns each file's number format from the numbers that are used. */
export class NumberFormats {
  private readonly seen = new Map<string, Partial<Record<Decimal | "either", Amount>>>();
  /** By column: a number such as 1.200, where nothing in that column itself shows the format. */
  private readonly doubts = new Map<string, Amount | undefined>();
  /** Columns with a number that has no mark at all. One that is written to three places has none such. */
  private readonly withPlain = new Set<string>();
  private readonly notes: Notes;
  private readonly given: Decimal | undefined;

  constructor(notes: Notes, given: Decimal | undefined) {
    this.notes = notes;
    this.given = given;
  }

  /** Reports a cell that is not a number. `units` are its column's; its own win over them. */
  read(cell: Cell, place: Place, units: Units, notes: Pick<Notes, "fault"> = this.notes): Amount | undefined {
    const amount = readAmount(cell, place);
    if (!amount) {
      const fix = textOf(cell).startsWith("=")
        ? "It is a formula that was never calculated: open the file in a spreadsheet, and save it again."
        : "Give a number, with at most a currency or a unit beside it.";
      return notes.fault(place, `${quote(cell)} is not a number. ${fix}`);
    }
    const { point, comma } = amount;
    if (point !== comma) {
      const seen = this.seen.get(place.sheet.file) ?? {};
      seen[Number.isNaN(comma) ? "point" : Number.isNaN(point) ? "comma" : "either"] ??= amount;
      this.seen.set(place.sheet.file, seen);
      const column = columnOf(place);
      if (Number.isNaN(point + comma)) this.doubts.set(column, undefined);
      else if (!this.doubts.has(column) && /[.,]\d\d0/.test(amount.text)) this.doubts.set(column, amount);
    } else if (place.sheet.separator !== "," && typeof cell === "string") this.withPlain.add(columnOf(place));
    if (amount.units === NO_UNITS) return { ...amount, units };
    const ownUnit = (amount.units.measure ?? amount.units.packs) && { measure: undefined, packs: undefined };
    // "USD" above "$3.45" says which dollar. What a mapping multiplies is in the currency that it names.
    const { currency } = units;
    const holds =
      currency && (units.times !== undefined || currency.every((code) => amount.units.currency?.includes(code)));
    return { ...amount, units: { ...units, ...ownUnit, ...amount.units, ...(holds && { currency }) } };
  }

  /** After every cell is read: reports the files whose format is mixed or cannot be told. */
  settle(): void {
    for (const { point, comma, either } of this.seen.values()) {
      if (point && comma) {
        const other = `${quote(point.text)} (${describePlace(point.place)}) has a decimal point`;
        this.notes.fault(
          comma.place,
          `${quote(comma.text)} has a decimal comma, but ${other}. Write the whole file one way.`,
        );
      } else if (either && !point && !comma && !this.given) {
        const both = `${either.point} with a decimal point and ${either.comma} with a decimal comma`;
        const { text, place } = either;
        // Where commas are decimal marks, spreadsheets separate cells with semicolons.
        if (place.sheet.separator === ",")
          this.notes.warn(
            place,
            `${quote(text)} is read as ${either.point}, since commas separate the cells. If it means ${either.comma}, set \`decimal\` (--decimal) to comma.`,
          );
        else
          this.notes.ask(place, {
            key: `decimal:${place.sheet.file}`,
            message: `${quote(text)} is ambiguous: it is ${both}, and nothing else in the file tells which.`,
            choices: (["point", "comma"] as const).map((decimal) => choose(`It is ${either[decimal]}`, { decimal })),
          });
      }
    }
    for (const amount of this.doubts.values()) {
      const seen = amount && this.seen.get(amount.place.sheet.file);
      if (
        !amount ||
        this.given ||
        !(seen?.point || seen?.comma) ||
        this.valueOf(amount) > Math.min(amount.point, amount.comma)
      )
        continue;
      const value = this.valueOf(amount);
      const fix = "If it means thousands, remove the separator.";
      if (this.withPlain.has(columnOf(amount.place)))
        this.notes.ask(amount.place, {
          key: `decimal:${amount.place.sheet.file}`,
          message: `${quote(amount.text)} looks like thousands, but is ${value} by the file's other columns. ${fix}`,
          choices: [choose(`It is ${value}`, { decimal: seen.point ? "point" : "comma" })],
        });
      else
        this.notes.warn(
          amount.place,
          `${quote(amount.text)} is read as ${value}, going by the file's other columns. ${fix}`,
        );
    }
  }

  valueOf(amount: Amount): number {
    const seen = this.seen.get(amount.place.sheet.file);
    return amount[seen?.point ? "point" : seen?.comma ? "comma" : (this.given ?? "point")];
  }
}

/** By either decimal mark, for use before the file's own is known. 0 for what is no amount. */
export function roughValue(cell: Cell): number {
  const amount = readAmount(cell);
  return amount?.point || amount?.comma || 0;
}

/** 0 for what is no amount. Books write -5 as "(5)" or "5-" too. */
export function signOf(cell: Cell): number {
  return Math.sign(roughValue(typeof cell === "string" ? cell.replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2") : cell));
}
