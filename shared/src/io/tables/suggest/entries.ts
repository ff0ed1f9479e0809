// A column's meaning in a mapping's words. All that its header says is put there, so that `apply` need not read it.
import { quote } from "../../../problem/validate.ts";
import { isAmount } from "../cells/amounts.ts";
import { packNamed } from "../cells/measures.ts";
import { unitsText } from "../cells/units.ts";
import { type Meaning, meaningFor } from "../mapping/meanings.ts";
import type { ColumnEntry } from "../mapping/schema.ts";
import type { Column } from "./layout/header.ts";
import { sampleOf } from "./roles/by-cells.ts";
import type { KnownTable } from "./roles/columns.ts";
import { isChange, isNamedReturns } from "./roles/history.ts";
import { isCode } from "./roles/identity.ts";
import { rateUnit } from "./roles/rate-direction.ts";
import { isCost } from "./roles/role.ts";
import { mayBeSuppliers } from "./roles/whose-stock.ts";
import { placesOf, seriesIn, valuesOf } from "./statuses.ts";
import type { Field } from "./vocabulary/vocabulary.ts";

type Said = Omit<ColumnEntry, "header" | "column">;

/** Fields whose meaning in a mapping has another name. */
const RENAMED: Partial<Record<Field, Meaning>> = {
  ...{ purchaseOrder: "order", active: "status", inactive: "status", selling: "status" },
  ...{ movement: "status", soldOut: "status" },
};

/** What a header's word says of its periods. The first that fits counts. */
const PERIODS = {
  week: /week|woche|^kw|^wk|^wc|^wper|semaine|semana/,
  month: /month|monat|mois|^mes|maand/,
  quarter: /^quarter$/,
  day: /^day$/,
};

function periodUnit(word = ""): string | undefined {
  const [length] = Object.entries(PERIODS).find(([, words]) => words.test(word)) ?? [];
  return /end|^wpere/.test(word) ? `${length ?? "period"} ending` : length;
}

/** What a header means wherever it stands. */
export function byHeader(column: Column): Said {
  const { field = "ignore", word = "", title, isAnswered } = column;
  // Figures that the buyer has explained are in the item's own unit, unless they say otherwise.
  const isCounted = isAnswered && ["from", "scheduledReceipts", "contractMin", "contractMax"].includes(field);
  const said = {
    meaning: RENAMED[field] ?? meaningFor(field) ?? "unknown",
    unit: unitsText(column.units) ?? (isCounted ? "units" : undefined),
  };
  switch (field) {
    case "named":
      return { ...said, meaning: word as Meaning };
    case "qualityValue":
    case "qualityMin":
    case "qualityMax":
    case "qualityRange":
      return { ...said, of: column.of };
    case "period":
    case "date":
      return { ...said, unit: periodUnit(word) };
    case "price":
      return { ...said, meaning: priceMeaning(column) };
    case "ratio":
      return ratioIn(column, said.unit);
    case "pack": {
      const of = packNamed(/^per(.+)|(case|bag|box|carton|reel)/.exec(word)?.slice(1).find(Boolean) ?? "");
      return { ...said, unit: said.unit ?? (word.startsWith("units") ? "units" : undefined), of };
    }
    case "history":
      return isChange(column) ? { ...said, meaning: "stock change" } : said;
    case "demand":
      return /produ(ction|ktion)|build|make|manufactur/i.test(title) ? { ...said, meaning: "production plan" } : said;
    case "lot":
      return /^(expir|bestbefore|useby|mhd)/.test(word) ? { meaning: "expiry date" } : said;
    case "orderDiscount":
      return { ...said, meaning: /rate/i.test(title) ? "order discount rate" : "order discount" };
    case "storeCapacity":
      return { ...said, unit: said.unit ?? (/pallet/i.test(title) ? "pallet" : undefined) };
    default:
      return said;
  }
}

function priceMeaning(column: Column): Meaning {
  const { word = "", title, isAnswered } = column;
  const isBare = !isAnswered && /^(price|preis|prix|precio|cost)$/.test(word) && !/\bunit/i.test(title);
  return `${isBare ? "" : "unit "}${isCost(column) ? "cost" : "price"}`;
}

/** A quantity in a recipe. Its unit keeps the "per tonne" of "Kg per tonne". */
function ratioIn({ word = "", title }: Column, unit: string | undefined): Said {
  const [whole = ""] = /\bper \p{L}+$/iu.exec(title) ?? [];
  const isPerUnit = /ratio|per(unit|product|item|piece|finished)/.test(word);
  const isPerMeasure = /^per (kg|t|ton|tonne|l|litre|liter|lb|gal|gallon|g)$/i.test(whole);
  return {
    meaning: isPerUnit ? "ratio" : word === "perbatch" ? "quantity per batch" : "recipe quantity",
    unit: unit && isPerMeasure ? `${unit} ${whole}` : unit,
  };
}

/** The same, with what its table adds. */
export function inTable(table: KnownTable, column: Column, isStrict: boolean): Said {
  const { columns, role, isHistory } = table;
  const { field, word = "", isAnswered } = column;
  const said = byHeader(column);
  if (field === "freight" && table.item.length > 0 && column.units.measure) return { ...said, meaning: "extra cost" };
  if (field === "exchangeRate") return { ...said, unit: rateUnit(table, column) };
  if (!isAnswered && isDoubtful(table, column)) return { meaning: "unknown" };
  const isFigures = () => sampleOf(table, column).some(isAmount);
  const isUnrestricted = /^(unrestricted|freiverwendbar)/.test(columns.get("initialStock")?.word ?? "");
  const isBlocked = field === "inactive" && role === "stock" && isFigures();
  if (isUnrestricted && (isBlocked || (field === "reserved" && /^(onhold|quarantine|damaged)/.test(word))))
    return { meaning: "ignore", reason: "Unrestricted stock already leaves it out." };
  if (isBlocked) return { ...said, meaning: "reserved" };
  if (said.meaning === "status") return { meaning: "status", ...valuesOf(table, column, isStrict) };
  if (field === "location") return { ...said, ...placesOf(table, column) };
  if (field === "order" && isHistory) return { ...said, ...seriesIn(table, column) };
  if (field === "demand" && isHistory) return { ...said, ...historyIn(table, column) };
  return field === "leadTime" ? { ...said, ...leadTimeIn(table, column) } : said;
}

function leadTimeIn({ columns, role, supplier, further, isHistory }: KnownTable, column: Column): Partial<Said> {
  if (column.title === "leadTime" || column.word === "leadtimeperiods") return { unit: "periods" };
  // Only a table in our own words may mean periods by a bare "lead time". An ERP export means days.
  const isOwn =
    supplier.length === 0 &&
    (role === "stock" || (["ratio", "holdingCost", "initialStock"] as const).some((one) => columns.has(one)));
  return (isOwn && !isHistory) || further.includes(column) ? {} : { meaning: "delivery lead time" };
}

/** Its header is known, but in this table it may mean something else. */
function isDoubtful(table: KnownTable, column: Column): boolean {
  const { field, word = "", title, units } = column;
  const { columns, role, item, isHistory } = table;
  switch (field) {
    case "available":
    case "reserved":
      return mayBeSuppliers(table, column);
    case "price":
      return table.priceMayBe !== undefined;
    // In a supplier's list, "Stock" may well be the supplier's.
    case "initialStock":
      return role === "prices" && /^(stock|inventory)$/.test(word) && !columns.has("safetyStock");
    // Beside an ingredient, freight may be for each unit, for the line or for the order.
    case "freight":
      return item.length > 0 && role !== "suppliers" && !columns.has("freeFreight");
    // A duty of 6.5 may be money or a percentage.
    case "extraCost":
      return (
        !/^extra|perunit/.test(word) &&
        !/\bunit/i.test(title) &&
        Object.keys(units).length === 0 &&
        sampleOf(table, column).some((text) => /^[\d.,]+$/.test(text) && /[1-9]/.test(text))
      );
    // Beside a pack's size, a weight may be the pack's.
    case "shippingSize":
      return (
        columns.has("pack") && !units.packs && !units.per && !/\b(unit|each|piece|pcs?\b|shipping size)/i.test(title)
      );
    // What was sold in packs need not be bought in them.
    case "pack":
      return isHistory === true && !columns.has("price");
    // Beside stock, and with no ladder of prices, these are usually levels of stock.
    default:
      return /^(min|max|minimum|maximum)$/.test(word) && columns.has("initialStock") && !hasLadder(table);
  }
}

const hasLadder = ({ sheet, rows, item }: KnownTable) =>
  item.length > 0 && new Set(rows.map((row) => sheet.rows[row][item[0].index] || "")).size < rows.length;

/** A ledger writes what was used below zero. */
function historyIn(table: KnownTable, column: Column): Said {
  if (!column.isAnswered && isNamedReturns(table)) return { meaning: "returned" };
  const texts = sampleOf(table, column).filter((text) => /[1-9]/.test(text));
  const below = texts.filter((text) => /^[-−(]|-$/.test(text)).length;
  const isSigned =
    !table.columns.has("movement") && !table.columns.has("status") && (isChange(column) || 2 * below > texts.length);
  return { meaning: isSigned ? "stock change" : "history" };
}

export function nameMeaning(
  column: Column,
  kind: "ingredient" | "product" | "supplier",
  isOneOfSeveral: boolean,
): Meaning {
  if (column.field === "rowId") return "other code";
  if (!isCode(column) && !(column.isAnswered && isOneOfSeveral)) return kind;
  return kind === "supplier" ? "supplier number" : `${kind} code`;
}

/** How sure a meaning is, and why. */
export function groundsOf(
  { isAnswered, word, loose, title, field }: Column,
  isByHeader: boolean,
): Pick<ColumnEntry, "certainty" | "reason"> {
  if (isAnswered) return { certainty: "given" };
  if (!word || !title) return { certainty: "likely", reason: "Its cells and its place suggest it." };
  if (isByHeader && !loose) return { certainty: "sure" };
  return {
    certainty: "likely",
    reason:
      field && !isByHeader ? `${quote(title)} usually means this in such a table.` : "The header is like a known one.",
  };
}
