// What a table is. Its role comes first, and decides what "Quantity", "Cost" or "ID" mean.

import { wordsOf } from "../../cells/words.ts";
import { stemOf } from "../../files/sheet.ts";
import type { Role } from "../../schemas.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/layout.ts";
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

/** What its sheet's name, its file's name or its title suggests. Only columns that could mean several things go by it. */
export function hintFor(table: Table): Role | undefined {
  const { sheet, alsoNamed = sheet } = table;
  const texts = [stemOf(sheet), ...titlesOf(table).map(({ text }) => text), stemOf(alsoNamed)];
  return texts.flatMap((text) => NAMES.find(([, words]) => words.test(wordsOf(text).join(" ")))?.[0] ?? [])[0];
}

/** What a ledger says that stock is worth, rather than what a supplier asks. */
export const isCost = ({ word = "", isAnswered }: Column) =>
  !isAnswered && /^(unitcost|cost|costprice|rate|kosten)s?$/.test(word);

export function roleOf(table: Table, columns: readonly Column[], namesItem: boolean, namesProduct: boolean): Role {
  const { breaks, pairs, periods } = table.header;
  const column = (field: Field) => columns.find((one) => one.field === field);
  const has = (...fields: Field[]) => fields.some(column);
  const hint = hintFor(table);
  const price = column("price");
  const hasLadder =
    breaks.length + pairs.length > 0 || has("priceBreaks") || (!!price && has("from", "to", "minimumOrder"));
  const isPriced = hasLadder || price !== undefined;
  if (!namesItem) {
    if (has("demand")) return "demand";
    if (isPriced) return "prices";
    if (has("vendor")) return "suppliers";
    if (has("store", "location") && has("capacity", "storeCapacity", "storageLimit", "overflowCost")) return "stores";
    return has("period", "due", "quantity", "year") || periods.length > 0 ? "demand" : "settings";
  }
  if (namesProduct) return "recipes";
  if (has(...QUALITIES) && columns.every(({ field }) => field && BESIDE_QUALITIES.includes(field))) return "qualities";
  if (has("demand") && (has("period", "due", "year") || !has("initialStock"))) return "demand";
  if (has("customer") && has("quantity", "outstanding") && has("period", "due", "orderDate")) return "demand";
  const isStocked = has("initialStock", "reserved") || (has("available") && !isPriced);
  if (!isStocked && !hasLadder) {
    if (
      has("scheduledReceipts") &&
      !has(
        "holdingCost",
        "capacity",
        "safetyStock",
        "storageLimit",
        "lineCost",
        "backorderCost",
        "lostSaleCost",
        "demandDeviation",
      ) &&
      (!isPriced || has("due"))
    )
      return "open orders";
    if (has("quantity", "outstanding")) {
      if (hint === "demand" && has("period", "due", "orderDate")) return "demand";
      if (has("purchaseOrder", "outstanding", "received") || hint === "open orders") return "open orders";
      if (/arriv|receipt|^eta$/.test(column("due")?.word ?? "")) return "open orders";
      if (has("vendor") && (has("due", "order") || (has("period") && !isPriced))) return "open orders";
      const isOffer = isPriced && (has("vendor") || hint === "prices");
      if (!isOffer && (hint === "stock" || (has("location", "lot") && !has("period", "due")))) return "stock";
      if (has("period") && !isPriced) return "demand";
      if (!isOffer && hint === "recipes") return "recipes";
      if (!isPriced && columns.some(({ word }) => word?.startsWith("component"))) return "recipes";
    }
  }
  if (isStocked && !(isPriced && (has("vendor") || (hint !== "stock" && (hasLadder || (price && !isCost(price)))))))
    return "stock";
  if (isPriced && !(hint === "recipes" && has("ratio") && !hasLadder && !has("vendor"))) return "prices";
  if (periods.length > 0) return hint === "open orders" ? hint : "demand";
  if (has("ratio") && !has("holdingCost", "capacity", "period", "vendor")) return "recipes";
  return has("store") && has("space") && columns.length <= 3 ? "stores" : "ingredients";
}
