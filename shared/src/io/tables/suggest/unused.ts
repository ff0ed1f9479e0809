// Columns that were not used: whether each is harmless, and what it might be if it is not.
import { quote } from "../../../problem/validate.ts";
import { isAmount, roughValue } from "../cells/amounts.ts";
import { readShareRange } from "../cells/blend-text.ts";
import { readUnits } from "../cells/units.ts";
import { readSwitch } from "../cells/words.ts";
import { textOf } from "../files/sheet.ts";
import { type Asked, flagFor, leaveOut, meaning, type Notes, otherMeaning } from "../notes.ts";
import { type Column, columnsIn } from "./layout/header.ts";
import { likelyMeanings, PART_OF_A_COUNT } from "./likely-meanings.ts";
import { holdsDates, holdsUnits, namesSeller, sampleOf, splitsItems } from "./roles/by-cells.ts";
import type { KnownTable } from "./roles/columns.ts";
import { describedPack } from "./roles/described-pack.ts";
import { mayBeSuppliers } from "./roles/whose-stock.ts";
import { phrases } from "./vocabulary/phrases.ts";
import { kindOf } from "./vocabulary/statuses.ts";
import { looksLikeTerm, onlyDescribes, REMARKS, statesTerm } from "./vocabulary/terms.ts";
import type { Field } from "./vocabulary/vocabulary.ts";

/** Known, and with no bearing on a plan wherever they stand unused. */
const HARMLESS = new Set<Field>([
  ...(["ingredient", "product", "vendor", "rowId", "location", "lot", "order", "purchaseOrder", "customer"] as const),
  ...(["orderDate", "version", "bookCost", "status", "period", "year", "label", "sku", "measure", "store"] as const),
  ...(["validFrom", "validTo", "available", "selling", "active", "inactive", "due", "variant", "stockUnit"] as const),
  ...(["forecastBasis", "horizon", "uncertainty", "sellingPrice", "date"] as const),
  ...(["vehicle", "exchangeRate", "packName", "email", "address", "paymentTerms"] as const),
]);

const MOVEMENT = phrases("opening,in,out,inward*,outward*,issued,issues,receipts,received");
const OF_AN_OPEN_QUANTITY = phrases("qty,quantit*,*menge*,rece*,rcv*,remain*,left,bal*");
const OF_AN_INVOICE = phrases("*bill*,invoic*,date,amount,value");
const OF_A_SALE = phrases("qty,quantit*,*menge*,pack,packs,return*,out of stock,stock out*,stockout*,cancel*,void*");
const OF_MONEY = phrases("amount,value,price,total,date,reason,id,code,rate,%");
const OF_THE_GOODS = phrases("*weight,volume,*gewicht,length,width,height,size");
const TAX_INCLUDED = phrases("vat incl*,tax incl*,gst incl*,incl* vat,incl* tax,incl* gst,inkl* mwst,ttc");

export interface Verdict {
  /** Why it is surely harmless. */
  readonly reason?: string;
  /** It may change the plan, and so is asked about even where unknown columns may pass. */
  readonly matters?: boolean;
  /** A question of its own, in the place of the general one, at this row. */
  readonly question?: Asked & { readonly row?: number };
  readonly warning?: string;
  /** What its header alone would mean. */
  readonly field?: Field;
}

export function verdictOn(table: KnownTable, index: number, notes: Notes): Verdict {
  const { sheet, header, rows, role, columns, dropped } = table;
  const column = columnsIn(header).find((one) => one.index === index) ?? { index, title: "", units: {} };
  const { title } = column;
  const field = [...columns, ...table.further.map((one) => [one.field, one] as const)].find(
    ([, one]) => one.index === index,
  )?.[0];
  const key = notes.keyOf(sheet, title);
  const hasFigures = rows.some((row) => /[1-9]/.test(textOf(sheet.rows[row][index])));
  const pack = field === "price" && table.priceMayBe === "price per pack" ? describedPack(table) : undefined;
  if (pack)
    return {
      question: {
        ...{ row: pack.row, key: `column:${key}` },
        message: `${quote(pack.text)} seems to be a pack of several. If its price is the pack's and you count single ones, add a "Pack size" column.`,
        choices: [meaning("Sales and stock count what the price is for", key, "unit price")],
      },
    };
  const ofFigures = hasFigures ? verdictOnFigures(table, column, field, key) : undefined;
  if (ofFigures) return ofFigures;
  const question =
    rivalOf(table, column, notes) ??
    remarkIn(table, column, key) ??
    byCells(table, column, key) ??
    besideLimits(table, column, key);
  if (question) return { matters: true, question };
  if (dropped.has(index)) return { reason: dropped.get(index) };
  if (table.rivals.some((one) => one.index === index)) return { reason: "It repeats another column." };
  if (isWorkedOut(table, column)) return { reason: "It is worked out from other columns." };
  const texts = sampleOf(table, column);
  if (TAX_INCLUDED.isIn(title) && role === "prices" && texts.some(readSwitch)) return { matters: true };
  if (hasFigures && matters(table, column, field)) return { matters: true, field };
  if (field && (HARMLESS.has(field) || role === "open orders"))
    return { reason: `It has no use in a table of ${role}.` };
  return !column.field && onlyDescribes(title, texts.some(isAmount)) ? { reason: "It only describes." } : { field };
}

/** Figures under a known header that this table leaves in doubt, or has no use for. */
function verdictOnFigures(
  table: KnownTable,
  column: Column,
  field: Field | undefined,
  key: string,
): Verdict | undefined {
  const { role, columns } = table;
  const { index, title } = column;
  if (column.field === "history" && role === "demand" && !table.isHistory)
    return {
      warning: `${quote(title)} was not used, since its table is a forecast. To forecast from it, give it a table of its own, or ${flagFor("column", `${key}=history`)}.`,
    };
  if (mayBeSuppliers(table, { ...column, field }))
    return {
      question: {
        key: `column:${key}`,
        message: `${quote(title)} may be about your own stock, or about what the supplier sells you.`,
        choices: [
          ...likelyMeanings(key, title, field),
          meaning("It is our own stock", key, role === "stock" ? (field ?? "") : "on hand"),
          leaveOut(key),
        ],
      },
    };
  if (field === "available" && role === "prices" && !columns.has("initialStock"))
    return {
      reason: "It is what the supplier has today.",
      warning: `${quote(title)} is no limit on the plan. If no more than that can be bought, give ${flagFor("column", `${key}=contract maximum`)}.`,
    };
  if (field === "shippingSize") {
    const unit = [columns.get(field), ...table.further].find((one) => one?.index === index)?.units.measure ?? "kg";
    const choices = [
      meaning("Of a pack", key, `shipping size (${unit} per pack)`),
      meaning("Of one unit", key, `shipping size (${unit})`),
    ];
    return {
      question: { key: `column:${key}`, message: `Is ${quote(title)} that of a whole pack, or of one unit?`, choices },
    };
  }
  return undefined;
}

function rivalOf(
  { sheet, rows, columns, rivals }: KnownTable,
  { index, title }: Column,
  notes: Notes,
): Verdict["question"] {
  const { field } = rivals.find((one) => one.index === index) ?? {};
  const first = field && columns.get(field);
  if (!first || rows.every((row) => [sheet.rows[row][first.index], ""].includes(sheet.rows[row][index] ?? "")))
    return undefined;
  const key = notes.keyOf(sheet, title);
  const isTwin = title === first.title;
  return {
    key: `column:${key}`,
    message: `${quote(title)} means the same as another column, ${quote(first.title)}.${isTwin ? " Remove or rename one." : ""}`,
    choices: isTwin
      ? []
      : [
          meaning(`Use ${quote(first.title)}`, key, "ignore"),
          meaning(`Use ${quote(title)}`, notes.keyOf(sheet, first.title), "ignore"),
        ],
  };
}

function remarkIn({ sheet, rows, role }: KnownTable, { index, title }: Column, key: string): Verdict["question"] {
  const remarks = (role === "prices" || role === "suppliers") && REMARKS.is(title) ? rows : [];
  const row = remarks.find((one) => statesTerm(textOf(sheet.rows[one][index]).slice(0, 200)));
  if (row === undefined) return undefined;
  return {
    ...{ row, key: `column:${key}` },
    message: `The remark ${quote(sheet.rows[row][index])} looks like a term, and remarks are not read. Give the term a column of its own, or answer.`,
    choices: [meaning("Only leave out what is discontinued or out of stock", key, "status"), leaveOut(key)],
  };
}

function byCells(table: KnownTable, column: Column, key: string): Verdict["question"] {
  const likely = column.field || table.dropped.has(column.index) ? undefined : likelyByCells(table, column);
  if (!likely) return undefined;
  return {
    key: `column:${key}`,
    message: `The column ${quote(column.title)} is not known, and seems to give each row's ${likely}.`,
    choices: [meaning(`It is the ${likely}`, key, likely), leaveOut(key)],
    blank: otherMeaning(key),
  };
}

const LIMITS = [
  ["qualityMin", "quality min", "It is the least"],
  ["qualityMax", "quality max", "It is the most"],
  ["minShare", "min share", "It is the least share"],
  ["maxShare", "max share", "It is the largest share"],
] as const;

/** Among a blend's limits, any figure may be one more, which the plan would break. */
function besideLimits(table: KnownTable, column: Column, key: string): Verdict["question"] {
  const { columns, role, dropped } = table;
  const ratio = role === "recipes" ? columns.get("ratio") : undefined;
  const isOfLimits =
    LIMITS.some(([field]) => columns.has(field)) ||
    columns.has("qualityRange") ||
    (ratio && sampleOf(table, ratio).some(readShareRange));
  if (!isOfLimits || column.field || !column.title || dropped.has(column.index)) return undefined;
  if (!sampleOf(table, column).some((text) => isAmount(text) || readShareRange(text))) return undefined;
  // A flag cannot say which quality a column is of.
  const ends = columns.has("quality") ? LIMITS.slice(0, 2) : role === "recipes" ? LIMITS.slice(2) : [];
  return {
    key: `column:${key}`,
    message: `The column ${quote(column.title)} is not known, and may be a limit. If it is, write "min" or "max" in its header.`,
    choices: [
      ...ends.flatMap(([field, means, label]) => (columns.has(field) ? [] : meaning(label, key, means))),
      leaveOut(key),
    ],
    blank: otherMeaning(key),
  };
}

const OF_A_RECORD = phrases("updat*,modif*,creat*,chang*,last,print*,invoic*,order*,angelegt");
const AN_END = phrases("end,until,to,fin,bis,hasta,tot,expir*,*ende,ablauf*");
const A_START = phrases("start,from,debut,ab,von,desde,vanaf,*beginn*,inicio");

function likelyByCells(table: KnownTable, column: Column): string | undefined {
  const { role, item, supplier, columns } = table;
  const { title } = column;
  const texts = sampleOf(table, column);
  if (role === "prices" && supplier.length === 0 && namesSeller(column) && splitsItems(table, item[0], column))
    return "supplier";
  if (
    item.length > 0 &&
    !REMARKS.is(title) &&
    texts.some((text) => text.length < 20 && kindOf(text, false) === "unusable")
  )
    return "status";
  // Recipes that are told apart by nothing else would be added up.
  const mayHeadRecipes = role === "recipes" && table.product.length === 0 && column.index < (item[0]?.index ?? 0);
  if (mayHeadRecipes && !texts.some(isAmount) && splitsItems(table, item[0], column)) return "finished product";
  if (holdsDates(texts) && !OF_A_RECORD.isIn(title)) {
    if (role === "open orders" && !columns.has("due")) return "due date";
    if (role === "prices" && (AN_END.isIn(title) || A_START.isIn(title)))
      return AN_END.isIn(title) ? "valid to" : "valid from";
  }
  return likelyByUnits(table, title, texts);
}

/** Cells such as "kg" are units, and those such as "25 kg" are packs. */
function likelyByUnits(
  { role, item, columns }: KnownTable,
  title: string,
  texts: readonly string[],
): string | undefined {
  if (item.length === 0 || /weight|volume|gewicht/i.test(title) || !holdsUnits(texts)) return undefined;
  if (texts.some((text) => /\d/.test(text))) return role === "prices" && !columns.has("pack") ? "pack size" : undefined;
  return columns.has("measure") || columns.has("stockUnit") ? undefined : "unit of measure";
}

const ROWS_CHECKED = 20;
const MOST_FACTORS = 12;

/** The sum or the mean of the periods, or the product of two other columns, as a line's total is. */
function isWorkedOut({ sheet, rows, header, columns }: KnownTable, column: Column): boolean {
  const at = (row: number, { index }: Column) => roughValue(sheet.rows[row][index] ?? "");
  const sample = rows.slice(0, ROWS_CHECKED);
  const isAlways = (other: (row: number) => number) =>
    sample.every((row) => Math.abs(other(row) - at(row, column)) <= 0.011);
  const isTotal = header.totals.includes(column);
  if (
    isTotal &&
    (header.periods.length > 0 || header.others.length > 1) &&
    !looksLikeTerm(column.title) &&
    !columns.has("price")
  ) {
    const parts = header.periods.length > 0 ? header.periods : header.others;
    const sumOf = (row: number) => parts.reduce((sum, one) => sum + at(row, one), 0);
    if (header.periods.length > 0 || isAlways(sumOf)) return true;
  }
  if (
    column.field ||
    !(isTotal || /value|amount|wert|ext/i.test(column.title)) ||
    sample.every((row) => at(row, column) === 0)
  )
    return false;
  const factors = header.named.filter(({ index }) => index !== column.index).slice(0, MOST_FACTORS);
  return factors.some((a, n) => factors.slice(n + 1).some((b) => isAlways((row) => at(row, a) * at(row, b))));
}

function matters(table: KnownTable, column: Column, field: Field | undefined): boolean {
  const { role, columns, header, isHistory } = table;
  const { title } = column;
  // What is on order is paid for, on terms that no longer matter.
  if (role === "open orders") return !column.field && OF_AN_OPEN_QUANTITY.isIn(title) && !OF_AN_INVOICE.isIn(title);
  if (header.periods.includes(column)) return true;
  // Any figure of a vehicle may be one more limit.
  if (role === "vehicles" && sampleOf(table, column).some(isAmount)) return true;
  if (isHistory && !field) return !column.field && OF_A_SALE.isIn(title) && !OF_MONEY.isIn(title);
  // A ledger's movements are in its balance already.
  if (/^(balance|closing|stockbalance)/.test(columns.get("initialStock")?.word ?? "") && MOVEMENT.starts(title))
    return false;
  if (field === "price") return role === "prices";
  // A stock report's "Forecast" is what will be on hand.
  if (field === "demand") return !(columns.has("initialStock") && /^forecast/.test(column.word ?? ""));
  if (field) return !HARMLESS.has(field);
  // A known header that lost to a better one, such as "List price" beside "Net price".
  if (column.field || (header.pairs.length > 0 && /^order /i.test(title))) return false;
  const isCounted =
    PART_OF_A_COUNT.isIn(title) || readUnits(/[([].*/.exec(title)?.[0] ?? "").units.measure !== undefined;
  return (
    looksLikeTerm(title) ||
    (role === "stock" && isCounted && !OF_THE_GOODS.isIn(title) && sampleOf(table, column).every(isAmount))
  );
}
