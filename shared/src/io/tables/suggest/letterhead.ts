// What a price list states in a line of text: its currency, and terms if every sentence of the line is understood.

import { quote } from "../../../problem/validate.ts";
import { readAmount } from "../cells/amounts.ts";
import { type LocatedSheet, rowText } from "../mapping/located.ts";
import type { TableEntry } from "../mapping/schema.ts";
import { isCurrency } from "./roles/by-cells.ts";
import type { Given } from "./settle.ts";
import { phrases } from "./vocabulary/phrases.ts";

type Constants = NonNullable<TableEntry["constants"]>;

const LONGEST = 300;
const VEHICLE = /^(?:freight|shipping|delivery):? (.+?) per (pallet|truck|container) \((?:up to |max\.? )?(.+)\)$/i;
const LEAD_TIME = /^(?:ships|delivery|delivered|lead time):? (?:in |within )?(\d+ [\p{L} ]+)$/iu;
const OF_PRICES = phrases("price*,*preis*,prix,precio*,tarif*");
const CURRENCY =
  /\b(?:[Ii]n|[Ee]n) ((?:US )?[\p{L}\p{Sc}]{3,}|\p{Sc})(?! ?\d)|(?<!\d ?)\b([A-Z]{3})\b(?! ?\d)|\((\p{Sc})\)/gu;
const EMAIL = /^[\w.+-]+@[\w-]+(?:\.[\w-]+)+$/;

function termIn(sentence: string): Constants | undefined {
  const [, cost = "", vehicle, capacity = ""] = VEHICLE.exec(sentence) ?? [];
  const { measure, packs } = readAmount(capacity)?.units ?? {};
  if (readAmount(cost) && (measure ?? packs))
    return { vehicle: vehicle[0].toUpperCase() + vehicle.slice(1), "vehicle cost": cost, "vehicle capacity": capacity };
  const [, time = ""] = LEAD_TIME.exec(sentence) ?? [];
  if (readAmount(time)?.units.time) return { "lead time": time };
  return EMAIL.test(sentence) ? { "supplier email": sentence } : undefined;
}

/** Undefined if some of it is not understood, or says a thing twice. An address alone could be anybody's. */
function termsInText(text: string): Constants | undefined {
  if (text.length > LONGEST || EMAIL.test(text)) return undefined;
  const terms = text
    .replace(/\.$/, "")
    .split(/[.;,] +/)
    .map(termIn);
  const all: Constants = Object.assign({}, ...terms);
  const isWhole =
    terms.every((one) => one) && terms.flatMap((one) => Object.keys(one ?? {})).length === Object.keys(all).length;
  return isWhole ? all : undefined;
}

/** "All prices in USD", or "Price list (EUR)". */
function currencyIn(text: string): string | undefined {
  const words = OF_PRICES.isIn(text) ? [...text.slice(0, LONGEST).matchAll(CURRENCY)] : [];
  const named = new Set(words.flatMap(([, ...found]) => found.filter((word) => word && isCurrency(word))));
  return named.size === 1 ? [...named][0] : undefined;
}

/** Makes constants of what the sheet gives in no other way. Terms need it to be one supplier's list. */
export function readLetterhead({ sheet, tables, settings, text }: LocatedSheet, { answers, notes }: Given): void {
  const [{ entry, columns, rows }] = tables;
  if (tables.length > 1 || entry.role !== "prices") return;
  const isStated = [...columns, ...settings].some((one) => one.entry.meaning === "currency");
  const footnotes = rows
    .map((row) => sheet.rows[row])
    .filter((cells) => cells.findLastIndex((cell) => cell !== "") === 0);
  const lines = [...text.map((one) => one.entry.text), ...footnotes.map(rowText)];
  const [currency, other] = new Set(isStated ? [] : lines.flatMap((line) => currencyIn(line) ?? []));
  if (other) notes.fault({ sheet }, `Its text gives prices in both ${currency} and ${other}. Add a "Currency" column.`);
  else if (currency) entry.constants = { ...entry.constants, currency };
  if (entry.constants?.supplier === undefined) return;
  for (const line of text.filter((one) => one.entry.meaning === "unknown" && !answers.of(sheet, one.entry.text))) {
    const terms = termsInText(line.entry.text);
    const given = [...Object.keys(entry.constants), ...[...columns, ...settings].map((one) => one.entry.meaning)];
    if (!terms || Object.keys(terms).some((name) => given.some((other) => other.endsWith(name)))) continue;
    entry.constants = { ...entry.constants, ...terms };
    line.entry = { ...line.entry, meaning: "ignore", reason: "Its terms are among the table's constants." };
    const said = Object.entries(terms).map(([name, value]) => `${name} ${quote(value)}`);
    notes.warn({ sheet, row: line.row }, `This text is read as: ${said.join(", ")}.`);
  }
}
