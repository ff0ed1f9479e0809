import * as z from "zod/mini";
import { isDate } from "../../base/dates.ts";
import { arrayOf } from "../../problem/schemas/array.ts";
import { optional } from "../../problem/schemas/parts.ts";
import { amount, problemSchema } from "../../problem/schemas/problem.ts";
import { quote, refuse, validate } from "../../problem/validate.ts";

const answers = z.union([z.record(z.string(), z.string()), arrayOf(z.string())]);

const { horizon, uncertainty, serviceLevel } = problemSchema.shape;

export const tableOptionsSchema = z.strictObject({
  orderingCost: optional(amount, "Used in place of any that the files give."),
  holdingCost: optional(amount, "For each ingredient to which the tables give none."),
  holdingRate: optional(
    amount,
    "Holding cost as a share of value a year, for each ingredient that has none: 0.2, or 20% as a flag or field. Needs a `calendar`, periods that are dates, or `periodDays`.",
  ),
  currency: optional(z.string(), "Your own currency, such as EUR, where the files do not make it plain."),
  exchangeRates: optional(
    z.union([z.record(z.string(), z.union([z.number(), z.string()])), arrayOf(z.string())]),
    'What one unit of a supplier\'s currency costs in yours: `{"USD": 0.92}`, or a list like `["USD=0.92"]`. Used in place of any rate for it that the files give.',
  ),
  allowEarlyShortage: optional(z.boolean(), "Lets stock be short until an order could first arrive."),
  today: optional(
    z.string(),
    "With a history: the day to plan from, such as 2027-01-04. Period 1 is the one that holds it. Default: the files' own calendar, or else the clock's day.",
  ),
  horizon: optional(
    horizon.def.innerType,
    "With a history: how many periods to plan. Default: 28 days, 13 weeks or 6 months, or more for a long lead time or forecast.",
  ),
  uncertainty: optional(
    uncertainty.def.innerType,
    "Whether the demand must be met, with safety stock on top, or is a forecast whose misses are priced. Default: `expected-cost` with a history, and otherwise `safety-stock`.",
  ),
  serviceLevel: optional(
    serviceLevel.def.innerType,
    "The share of periods that should end in stock, for each ingredient that states none: 0.95, or 95% as a flag or field.",
  ),
  lostSales: optional(
    z.boolean(),
    "Customers go elsewhere when an item is out. Its `lostSaleCost` is then its selling price less its cost, where it states none.",
  ),
  mapping: optional(
    z.record(z.string(), z.unknown()),
    "How each table, column and status is read, as `lotwise map` writes it. Whatever it does not account for is a question.",
  ),
  strict: optional(
    z.boolean(),
    "Without a mapping too, makes a question of every column, status and text that is not known.",
  ),
  decimal: optional(z.enum(["point", "comma"]), "The decimal mark, for a file whose own numbers do not settle it."),
  periodDays: optional(
    z.number().check(z.gt(0)),
    "The length of a period, where no dates give it. With 1, 7 or 30, scattered dates, or a history, are gathered into days, weeks or months.",
  ),
  columns: optional(
    answers,
    'What a column or a setting means: `{"Qty": "on hand"}`, or a list like `["Qty=on hand"]`. The meaning is a known header, or `ignore`. `stock.csv:Qty` is that column in one file or sheet alone.',
  ),
  units: optional(
    answers,
    'What a unit holds, for one ingredient or for all: `{"Flour: bag": "25 kg"}`, or a list like `["bag=25 kg"]`. `Flour=kg` is the unit of its figures that name none.',
  ),
  productStock: optional(
    z.enum(["use", "ignore"]),
    "Whether finished products in stock are taken off their demand (`use`), or the demand already allows for them.",
  ),
  dates: optional(z.enum(["day-first", "month-first"]), "How to read 01/02/2027, where no other date settles it."),
  encoding: optional(z.string(), "The code page of files that are not Unicode, such as `windows-1250` or `shift_jis`."),
});

export type TableOptions = z.infer<typeof tableOptionsSchema>;

/** As a flag or a form's field, these give one answer at a time, and may be repeated. */
export const ONE_ANSWER = { columns: "column", units: "unit", exchangeRates: "exchange-rate" } as const;

const LIKE = { columns: "Qty=on hand", units: "bag=25 kg", exchangeRates: "USD=0.92" };

/** A header may hold "=" itself, so the last one counts. */
export function answersIn(options: TableOptions, key: keyof typeof ONE_ANSWER): [string, string][] {
  const given = options[key] ?? [];
  if (!Array.isArray(given)) return Object.entries(given).map(([name, answer]) => [name, String(answer)]);
  return given.map((text) => {
    const at = text.lastIndexOf("=");
    if (at < 1) refuse([{ path: key, message: `${quote(text)} is no answer. Write it like "${LIKE[key]}".` }]);
    return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  });
}

function codeIn(text: string, path: string): string {
  const message = `${quote(text)} is not a currency code. Give three letters, such as EUR or USD.`;
  return /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : refuse([{ path, message }]);
}

/** By ISO code. */
export function ratesIn(options: TableOptions): Record<string, number> {
  const path = "exchangeRates";
  const rates = answersIn(options, path).map(([code, text]) => {
    const message = `${quote(text)} is no rate. Give a number above 0 with a decimal point, like "${LIKE[path]}".`;
    return [codeIn(code, path), (!text.includes("%") && readSetting(text)) || refuse([{ path, message }])];
  });
  return Object.fromEntries(rates);
}

const FOR_A_RATE = "For a yearly share of the stock's value, use `holdingRate` (--holding-rate).";

/** Why a percentage would be a mistake, by option. */
export const NO_PERCENT: ReadonlyMap<string, string> = new Map([
  ["holdingCost", `This is money per unit and period, not a percentage. ${FOR_A_RATE}`],
  ["orderingCost", `This is money per order, not a percentage. ${FOR_A_RATE}`],
  ["periodDays", "This is a number of days, not a percentage."],
  ["horizon", "This is a number of periods, not a percentage."],
]);

/** A flag's or a field's number, with a decimal point. "20%" is 0.2. */
export function readSetting(text: string): number | undefined {
  const [, digits, percent] = /^(\d*\.?\d+(?:e[+-]?\d+)?)(%?)$/i.exec(text.trim()) ?? [];
  if (digits === undefined) return undefined;
  return percent ? Number(`${Number(digits).toFixed(20)}e-2`) : Number(digits);
}

export function parseTableOptions(given: object): TableOptions {
  const entries = Object.entries(given).map(([key, value]) => {
    if (typeof value !== "string" || !value.endsWith("%")) return [key, value];
    const message = NO_PERCENT.get(key);
    return message ? refuse([{ path: key, message }]) : [key, readSetting(value) ?? value];
  });
  const read = Object.fromEntries(entries);
  if (read.serviceLevel >= 50 && read.serviceLevel < 100)
    refuse([{ path: "serviceLevel", message: `This is a share. Write it as ${read.serviceLevel}%.` }]);
  const options = validate(tableOptionsSchema, read);
  if (options.today !== undefined && !(isDate(options.today) && /^(19|20)/.test(options.today)))
    refuse([{ path: "today", message: `${quote(options.today)} is not a date. Write it like 2027-01-04.` }]);
  if (options.holdingCost !== undefined && options.holdingRate !== undefined)
    refuse([{ path: "holdingRate", message: "There is a `holdingCost` (--holding-cost) too. Keep one of them." }]);
  return {
    ...options,
    ...(options.currency !== undefined && { currency: codeIn(options.currency, "currency") }),
    ...(options.exchangeRates && { exchangeRates: ratesIn(options) }),
  };
}

export interface InputFile {
  /** What messages call the file. */
  readonly name: string;
  /** The file's bytes, or pasted text as a string. */
  readonly content: Uint8Array | string;
}
