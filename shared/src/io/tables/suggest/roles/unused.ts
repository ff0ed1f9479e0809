// Columns that were not used. One that looks like a term is a question, and the rest are a quiet note.
import { quote } from "../../../../problem/validate.ts";
import { isAmount } from "../../cells/amounts.ts";
import { textOf } from "../../files/sheet.ts";
import { flagFor, leaveOut, meaning, type Notes, otherMeaning } from "../../notes.ts";
import type { Column } from "../layout/header.ts";
import { AT_LEAST, AT_MOST, looksLikeTerm } from "../vocabulary/terms.ts";
import { type Field, headerFor } from "../vocabulary/vocabulary.ts";
import { holdsDates, holdsUnits, namesSeller, sampleOf, splitsItems } from "./by-cells.ts";
import type { KnownTable } from "./columns.ts";

const MOST_LISTED = 20;
const MOVEMENT = /^(opening|in|out|inwards?|outwards?|issued|issues|receipts|received)\b/i;
const REMARKS = /^(notes?|comments?|remarks?|conditions?|availability|bemerkung(en)?)$/i;
const TERM_IN_WORDS =
  /\b(min(imum)?|moq|max(imum)?|multiples?|surcharge|discount|lead time|mindest\S*)\b\D{0,20}\d|\d ?% off|discontinued|obsolete|out of stock|sold out/i;

/** Known, and with no bearing on a plan wherever they stand unused. */
const HARMLESS: readonly Field[] = [
  ...(["ingredient", "product", "vendor", "rowId", "location", "lot", "order", "purchaseOrder", "customer"] as const),
  ...(["orderDate", "version", "bookCost", "status", "period", "year", "label", "sku", "measure", "store"] as const),
  ...([
    "validFrom",
    "validTo",
    "available",
    "ignore",
    "selling",
    "active",
    "inactive",
    "due",
    "variant",
    "stockUnit",
    "forecastBasis",
    "horizon",
    "uncertainty",
  ] as const),
];

/** What such a column usually turns out to be. */
const LIKELY: Partial<Record<Field, readonly (readonly [string, string])[]>> = {
  quantity: [
    ["It is stock on hand", "on hand"],
    ["It goes into one product", "quantity per"],
    ["It is needed", "demand"],
    ["It is on order", "on order"],
  ],
  from: [
    ["It is the least stock to keep", "safety stock"],
    ["It is the least order", "minimum order"],
  ],
  to: [
    ["It is the most stock", "storage limit"],
    ["It is the largest order", "capacity"],
  ],
  initialStock: [["It is our own stock", "on hand"]],
  discount: [["It comes off a whole order", "order discount %"]],
};
const BY_WORDS: readonly (readonly [RegExp, readonly (readonly [string, string])[]])[] = [
  [AT_MOST, LIKELY.to ?? []],
  [AT_LEAST, LIKELY.from ?? []],
  [
    /fee|charge|handling|freight|shipping|transport/i,
    [
      ["It is paid for each order", "ordering cost"],
      ["It is paid for each line", "line cost"],
    ],
  ],
  [/price|cost|rate|amount|preis|prix/i, [["It is the price", "unit price"]]],
  [/lead|days|transit|delivery/i, [["It is the lead time in days", "lead time (days)"]]],
  [
    /stock|inventory|hand|bestand/i,
    [
      ["It is stock on hand", "on hand"],
      ["It is the least stock to keep", "safety stock"],
    ],
  ],
  [/max|limit|cap/i, LIKELY.to ?? []],
  [/min/i, LIKELY.from ?? []],
  [/qty|quantity|menge/i, LIKELY.quantity ?? []],
];

export const likelyMeanings = (key: string, title: string, field?: Field) =>
  ((field && LIKELY[field]) ?? BY_WORDS.find(([words]) => words.test(title))?.[1] ?? []).map(([label, means]) =>
    meaning(label, key, means),
  );

export function reportUnused(table: KnownTable, notes: Notes): void {
  const keyOf = (title: string) => notes.keyOf(table.sheet, title);
  const { sheet, header, headerRow, rows, used, role, columns } = table;
  const placeOf = ({ index }: Column) => ({ sheet, row: headerRow, column: index });
  const hasFigures = ({ index }: Column) => rows.some((row) => /[1-9]/.test(textOf(sheet.rows[row][index])));
  const meant = new Map([...columns].map(([field, { index }]) => [index, field]));
  const quiet: Column[] = [];
  for (const column of [...header.named, ...header.periods, ...header.others].sort((a, b) => a.index - b.index)) {
    const { title, index, unclear } = column;
    const key = keyOf(title);
    const field = meant.get(index);
    const rival = table.rivals.find((one) => one.index === index);
    const first = rival?.field && columns.get(rival.field);
    if (column.field === "ignore") continue;
    if (used.has(index)) {
      if (!unclear || column.isAnswered || !field || HARMLESS.includes(field) || !hasFigures(column)) continue;
      // Words may be a remark. A figure or a "per" is a unit.
      if (/\d|\/|\bper\b/i.test(unclear.replace(/\b20\d\d\b/, "")))
        notes.ask(placeOf(column), {
          key: `column:${key}`,
          message: `The unit ${quote(unclear)} is not known.`,
          choices: [meaning("Take the figures as they stand", key, headerFor(field).toLowerCase())],
          blank: otherMeaning(key),
        });
      else
        notes.warn(
          placeOf(column),
          `${quote(unclear)} was not understood, so the figures under it are taken as they stand.`,
        );
    } else if (column.field === "history" && role === "demand" && !table.isHistory && hasFigures(column))
      notes.warn(
        placeOf(column),
        `${quote(title)} was not used, since its table is a forecast. To forecast from it, give it a table of its own, or ${flagFor("column", `${key}=history`)}.`,
      );
    else if (
      first &&
      used.has(first.index) &&
      rows.some((row) => ![sheet.rows[row][first.index], ""].includes(sheet.rows[row][index] ?? ""))
    )
      notes.ask(placeOf(column), {
        key: `column:${key}`,
        message: `${quote(title)} means the same as another column, ${quote(first.title)}.${title === first.title ? " Remove or rename one." : ""}`,
        choices:
          title === first.title
            ? []
            : [
                meaning(`Use ${quote(first.title)}`, key, "ignore"),
                meaning(`Use ${quote(title)}`, keyOf(first.title), "ignore"),
              ],
      });
    else if (matters(table, column, field) && hasFigures(column))
      notes.ask(placeOf(column), {
        key: `column:${key}`,
        message: field
          ? `It is not clear what the column ${quote(title)} means in this table of ${role}.`
          : `The column ${quote(title)} is not known, and looks as if it could change the plan.`,
        choices: [...likelyMeanings(key, title, field), leaveOut(key)],
        blank: otherMeaning(key),
      });
    else {
      const remarks = (role === "prices" || role === "suppliers") && REMARKS.test(title) ? rows : [];
      const row = remarks.find((one) => TERM_IN_WORDS.test(textOf(sheet.rows[one][index]).slice(0, 200)));
      if (row !== undefined)
        notes.ask(
          { sheet, row, column: index },
          {
            key: `column:${key}`,
            message: `The remark ${quote(sheet.rows[row][index])} looks like a term, and remarks are not read. Give the term a column of its own, or answer.`,
            choices: [meaning("Only leave out what is discontinued or out of stock", key, "status"), leaveOut(key)],
          },
        );
      const likely = column.field ? undefined : likelyByCells(table, column);
      if (!likely) quiet.push(column);
      else
        notes.ask(placeOf(column), {
          key: `column:${key}`,
          message: `The column ${quote(title)} is not known, and seems to give each row's ${likely}.`,
          choices: [meaning(`It is the ${likely}`, key, likely), leaveOut(key)],
          blank: otherMeaning(key),
        });
    }
  }
  if (quiet.length === 0) return;
  const titles = quiet.slice(0, MOST_LISTED).map(({ title }) => quote(title));
  notes.note(
    placeOf(quiet[0]),
    `Columns that were not used: ${titles.join(", ")}${quiet.length > titles.length ? ", and more" : ""}.`,
  );
}

function likelyByCells(table: KnownTable, column: Column): string | undefined {
  const { role, item, supplier, columns } = table;
  if (role === "prices" && supplier.length === 0 && namesSeller(column) && splitsItems(table, item[0], column))
    return "supplier";
  // Recipes that are told apart by nothing else would be added up.
  const mayHeadRecipes = role === "recipes" && table.product.length === 0 && column.index < (item[0]?.index ?? 0);
  if (mayHeadRecipes && !sampleOf(table, column).some(isAmount) && splitsItems(table, item[0], column))
    return "finished product";
  const title = column.title.slice(0, 80);
  if (holdsDates(sampleOf(table, column)) && !/updat|modif|creat|chang|last|print|invoic|order|angelegt/i.test(title)) {
    if (role === "open orders" && !columns.has("due")) return "due date";
    if (role === "prices" && /\b(end|until|to|fin|bis|hasta|tot)\b|expir|ende\b|ablauf/i.test(title)) return "valid to";
    if (role === "prices" && /\b(start|from|d[eé]but|ab|von|desde|vanaf)\b|beginn|inicio/i.test(title))
      return "valid from";
  }
  const texts = item.length > 0 && !/weight|volume|gewicht/i.test(column.title) ? sampleOf(table, column) : [];
  if (!holdsUnits(texts)) return undefined;
  if (texts.some((text) => /\d/.test(text))) return role === "prices" && !columns.has("pack") ? "pack size" : undefined;
  return columns.has("measure") || columns.has("stockUnit") ? undefined : "unit of measure";
}

function matters({ role, columns, header }: KnownTable, column: Column, field: Field | undefined): boolean {
  // What is on order is paid for, on terms that no longer matter.
  if (role === "open orders")
    return (
      !column.field &&
      /qty|quantit|menge|\b(rece|rcv|remain|left|bal)/i.test(column.title) &&
      !/bill|invoic|date|amount|value/i.test(column.title)
    );
  if (header.periods.includes(column)) return true;
  // A ledger's movements are in its balance already.
  if (/^(balance|closing|stockbalance)/.test(columns.get("initialStock")?.word ?? "") && MOVEMENT.test(column.title))
    return false;
  // A known header that lost to a better one, such as "List price" beside "Net price".
  if (!field)
    return !column.field && looksLikeTerm(column.title) && !(header.pairs.length > 0 && /^order /i.test(column.title));
  if (field === "price") return role === "prices";
  // A stock report's "Forecast" is what will be on hand.
  if (field === "demand") return !(columns.has("initialStock") && /^forecast/.test(column.word ?? ""));
  return !HARMLESS.includes(field);
}
