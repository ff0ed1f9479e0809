// What a table is. Its role comes first, and decides what "Quantity", "Cost" or "ID" mean.
import { wordsOf } from "../../cells/words.ts";
import { stemOf } from "../../files/sheet.ts";
import type { Role } from "../../schemas.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import { titlesOf } from "../layout/title.ts";
import type { Field } from "../vocabulary/vocabulary.ts";

/** The first that fits counts. */
const NAMES: readonly (readonly [Role, RegExp])[] = [
  ["prices", /price|pricing|preis|tarif|quot|catalog|precio/],
  ["demand", /demand|forecast|sales|customer|bedarf|absatz|prevision|production|schedule/],
  ["open orders", /\bopen\b|purchase orders?|\bpos?\b|on order|incoming|inbound|receipts|bestellungen|en cours/],
  ["recipes", /\bboms?\b|recipe|rezept|stuckliste|formula|nomenclature|recette|receta|bill of/],
  ["stock", /stock|inventor|bestand|on hand|\bquants?\b|existencias/],
];

const QUALITIES: readonly Field[] = ["quality", "qualityValue", "qualityMin", "qualityMax", "qualityRange"];
const BESIDE_QUALITIES: readonly Field[] = [...QUALITIES, "ingredient", "product", "measure"];
/** Beside these, what is on order is only one more term of each item. */
const OF_A_LIST_OF_ITEMS: readonly Field[] = [
  "holdingCost",
  "capacity",
  "safetyStock",
  "storageLimit",
  "lineCost",
  "backorderCost",
  "lostSaleCost",
  "demandDeviation",
];

/** What its sheet's name, its file's name or its title suggests. Only columns that could mean several things go by it. */
export function hintFor(table: Table): Role | undefined {
  const { sheet, alsoNamed = sheet } = table;
  const texts = [stemOf(sheet), ...titlesOf(table).map(({ text }) => text), stemOf(alsoNamed)];
  return texts.flatMap((text) => NAMES.find(([, words]) => words.test(wordsOf(text).join(" ")))?.[0] ?? [])[0];
}

/** What a ledger says that stock is worth, rather than what a supplier asks. */
export const isCost = ({ word = "", isAnswered }: Column) =>
  !isAnswered && /^(unitcost|cost|costprice|rate|kosten)s?$/.test(word);

/** What a table's columns and its name show. */
interface Signs {
  readonly columns: readonly Column[];
  /** Whether it has any of these. */
  has(...fields: Field[]): boolean;
  readonly hint: Role | undefined;
  readonly price: Column | undefined;
  readonly hasLadder: boolean;
  readonly isPriced: boolean;
  readonly hasPeriodsAcross: boolean;
}

function signsOf(table: Table, columns: readonly Column[]): Signs {
  const { breaks, pairs, periods } = table.header;
  const has = (...fields: Field[]) => columns.some(({ field }) => field && fields.includes(field));
  const price = columns.find(({ field }) => field === "price");
  const hasLadder =
    breaks.length + pairs.length > 0 || has("priceBreaks") || (!!price && has("from", "to", "minimumOrder"));
  const isPriced = hasLadder || price !== undefined;
  return { columns, has, hint: hintFor(table), price, hasLadder, isPriced, hasPeriodsAcross: periods.length > 0 };
}

export function roleOf(table: Table, columns: readonly Column[], namesItem: boolean, namesProduct: boolean): Role {
  const signs = signsOf(table, columns);
  if (!namesItem) return roleWithoutItems(signs);
  if (namesProduct) return "recipes";
  const { has, hasLadder, isPriced } = signs;
  if (has(...QUALITIES) && columns.every(({ field }) => field && BESIDE_QUALITIES.includes(field))) return "qualities";
  if (isDemand(signs)) return "demand";
  if (has("initialStock", "reserved") || (has("available") && !isPriced))
    return isPriceListWithStock(signs) ? roleByTerms(signs) : "stock";
  if (hasLadder) return "prices";
  if (has("scheduledReceipts") && !has(...OF_A_LIST_OF_ITEMS) && (!isPriced || has("due"))) return "open orders";
  return (has("quantity", "outstanding") ? roleOfQuantity(signs) : undefined) ?? roleByTerms(signs);
}

function roleWithoutItems({ has, isPriced, hasPeriodsAcross }: Signs): Role {
  if (has("demand")) return "demand";
  if (isPriced) return "prices";
  if (has("vendor")) return "suppliers";
  if (has("store", "location") && has("capacity", "storeCapacity", "storageLimit", "overflowCost")) return "stores";
  return has("period", "due", "quantity", "year") || hasPeriodsAcross ? "demand" : "settings";
}

const isDemand = ({ has }: Signs) =>
  (has("demand") && (has("period", "due", "year") || !has("initialStock"))) ||
  (has("customer") && has("quantity", "outstanding") && has("period", "due", "orderDate"));

/** A stock report may have costs too, but it names no supplier beside them. */
const isPriceListWithStock = ({ has, hint, price, hasLadder, isPriced }: Signs) =>
  isPriced && (has("vendor") || (hint !== "stock" && (hasLadder || (price !== undefined && !isCost(price)))));

/** What a bare "Quantity" is of. Undefined if nothing shows that. */
function roleOfQuantity({ columns, has, hint, isPriced }: Signs): Role | undefined {
  if (hint === "demand" && has("period", "due", "orderDate")) return "demand";
  if (has("purchaseOrder", "outstanding", "received") || hint === "open orders") return "open orders";
  if (/arriv|receipt|^eta$/.test(columns.find(({ field }) => field === "due")?.word ?? "")) return "open orders";
  if (has("vendor") && (has("due", "order") || (has("period") && !isPriced))) return "open orders";
  if (isPriced && (has("vendor") || hint === "prices")) return undefined;
  if (hint === "stock" || (has("location", "lot") && !has("period", "due"))) return "stock";
  if (has("period") && !isPriced) return "demand";
  if (hint === "recipes") return "recipes";
  return !isPriced && columns.some(({ word }) => word?.startsWith("component")) ? "recipes" : undefined;
}

/** For a table of items that its quantities do not settle. */
function roleByTerms({ columns, has, hint, hasLadder, isPriced, hasPeriodsAcross }: Signs): Role {
  if (isPriced && !(hint === "recipes" && has("ratio") && !hasLadder && !has("vendor"))) return "prices";
  if (hasPeriodsAcross) return hint === "open orders" ? hint : "demand";
  if (has("ratio") && !has("holdingCost", "capacity", "period", "vendor")) return "recipes";
  return has("store") && has("space") && columns.length <= 3 ? "stores" : "ingredients";
}
