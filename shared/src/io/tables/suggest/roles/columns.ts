// What a table is, and what each of its columns means there.
import { isAmount } from "../../cells/amounts.ts";
import { isTotalWord } from "../../cells/totals.ts";
import { wordsOf } from "../../cells/words.ts";
import { stemOf } from "../../files/sheet.ts";
import { CONTACTS, IN_SEVERAL_COLUMNS } from "../../mapping/fields.ts";
import type { Role } from "../../schemas.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import { phrases } from "../vocabulary/phrases.ts";
import { type Field, meaningOf } from "../vocabulary/vocabulary.ts";
import { byContent, hasThreeParts, inOpenOrders, meaningByCells, sampleOf } from "./by-cells.ts";
import { arrivedColumn, dueColumns, unitColumns } from "./companions.ts";
import { rivalPrice, sellingPrice } from "./cost-or-price.ts";
import { type Said, type Tense, tenseOf } from "./history.ts";
import { articleCodeIn, goTogether, identityIn } from "./identity.ts";
import { Meanings } from "./meanings.ts";
import { hintFor, isCost, roleOf } from "./role.ts";
import { findStatuses, sellingPriceIn, settleSales } from "./sales.ts";
import { settleContacts, settleContract, settleOwnRole } from "./shipping.ts";
import { untitledIn } from "./untitled.ts";

export interface KnownTable extends Table, Tense {
  role: Role;
  /** One column for each meaning. */
  readonly columns: Map<Field, Column>;
  /** Each of these may have a code and a name. */
  readonly item: Column[];
  readonly product: Column[];
  readonly supplier: Column[];
  /** Further columns that count beside the first of their meaning, such as "Committed" beside "Damaged". */
  readonly further: Column[];
  /** Each says the same as the one in `columns`, with no way to choose. */
  readonly rivals: Column[];
  /** By the index of a column, the one that gives its unit. */
  readonly unitsOf: ReadonlyMap<number, Column>;
  /** What its price may be, other than what one unit costs. */
  priceMayBe?: "selling price" | "price per pack";
  /** The row of a title that gives its unit. */
  readonly titleRow?: number;
  /** By index: why a column has no part in the plan. */
  readonly dropped: Map<number, string>;
}

/** Of two of these, the better known one is taken. */
const MAY_REPEAT: readonly Field[] = [
  ...(["period", "quantity", "measure", "location", "lot", "order", "purchaseOrder", "customer", "rowId"] as const),
  ...([
    "due",
    "orderDate",
    "bookCost",
    "sku",
    "version",
    "ignore",
    "currency",
    "store",
    "available",
    "sellingPrice",
    "email",
    "paymentTerms",
  ] as const),
];
const ADD_UP: readonly Field[] = ["reserved", "active", "inactive", "status", "movement", "over", "due", "named"];
const FIGURES: readonly Field[] = [
  "quantity",
  "demand",
  "history",
  "ratio",
  "initialStock",
  "available",
  "scheduledReceipts",
  "outstanding",
];
const SAYS_WHAT_IT_IS: readonly Field[] = ["demand", "price", "minShare", "maxShare", "qualityMin", "qualityMax"];
const SUPPLIERS = phrases("supplier,suppliers,vendor,vendors,lieferanten,fournisseurs,proveedores");

/** By role: what a header that could mean several things means there. */
const IN_ROLE: Partial<Record<Role, Partial<Record<Field, Field>>>> = {
  prices: { quantity: "from" },
  demand: { outstanding: "demand", quantity: "demand", due: "period", orderDate: "period" },
  recipes: { quantity: "ratio" },
  stock: { quantity: "initialStock", outstanding: "scheduledReceipts" },
  "open orders": { outstanding: "scheduledReceipts", quantity: "scheduledReceipts" },
  suppliers: { minimumOrder: "minimumOrderValue", discount: "orderDiscount", from: "minValue" },
  stores: { location: "store", capacity: "storeCapacity", storageLimit: "storeCapacity" },
};

export function understand(table: Table, said: Said): KnownTable {
  const meanings = byHeadersAndCells(table);
  const own = settleOwnRole(table, meanings);
  if (own) {
    const names = { item: [], product: [], supplier: meanings.every("vendor") };
    return {
      ...table,
      ...sortOut(table, meanings, own),
      ...names,
      role: own,
      unitsOf: new Map(),
      dropped: meanings.dropped,
    };
  }
  const unitsOf = unitColumns(table, meanings.all);
  meanings.drop([...unitsOf.values()], "It gives the unit of a column that is not used.");
  meanings.all.unshift(...untitledIn(table, meanings.all));
  settlePrices(table, meanings);
  settleNames(table, meanings);
  const isOfUse = meanings.find("demand", "quantity", "history") || table.header.periods.length < 2;
  if (isOfUse && !meanings.find("purchaseOrder", "vendor", "ratio", "from") && meanings.find("period", "orderDate"))
    findStatuses(table, meanings, false);
  const tense = tenseOf(table, meanings, said);
  const forecast = settleUse(table, meanings, tense);
  const { item, product } = identityIn(table, meanings.all, hintFor(table) === "recipes");
  const role = roleOf(table, meanings.all, item.length > 0, product.length > 0);
  const isAcross = table.header.periods.length > 0 && !["prices", "open orders", "suppliers"].includes(role);
  const isUse = role === "demand" || isAcross;
  meanings.mean(forecast, "forecast");
  if (!isUse) meanings.all = meanings.all.filter(({ field }) => field !== "movement" && field !== "forecast");
  if (role === "open orders") settleOrders(table, meanings);
  settleBatch(table, meanings, { item, product }, unitsOf);
  settleInRole(table, meanings, role);
  if (role === "prices") settleContract(table, meanings);
  if (role === "suppliers") settleContacts(table, meanings);
  if (!meanings.find("vendor") && role !== "prices") meanings.drop(meanings.every(...CONTACTS), "It only describes.");
  const sorted = sortOut(table, meanings, role);
  const supplier = meanings.every("vendor");
  return {
    ...table,
    ...(isUse && tense),
    ...sorted,
    role,
    item: withAlias(table, role, item, product, sorted.columns),
    product,
    supplier,
    unitsOf,
    dropped: meanings.dropped,
  };
}

function byHeadersAndCells(table: Table): Meanings {
  const { named, others, totals, periods } = table.header;
  const textsIn = (column: Column) => sampleOf(table, column);
  // An empty column says nothing about its table, unless the table is about it.
  const meanings = new Meanings(
    named
      .filter((one) => one.field !== "ignore" && (SAYS_WHAT_IT_IS.includes(one.field) || textsIn(one).length > 0))
      .map((one): Column => (one.isAnswered ? one : { ...one, field: byContent(one, textsIn(one)) }))
      .filter(({ field }) => field),
  );
  for (const one of others) {
    const field = meaningByCells(one, textsIn(one));
    if (field && !meanings.find(field)) meanings.mean(one, field);
  }
  // "Total stock" is the stock, where no other column has its parts.
  for (const one of periods.length === 0 ? totals : []) {
    const [first, ...rest] = wordsOf(one.title);
    const found = isTotalWord(first) && !/^(av|mean)/.test(first) ? meaningOf(rest.join(" ")) : undefined;
    if (
      found &&
      FIGURES.includes(found.field) &&
      found.word !== "amount" &&
      found.word !== "sales" &&
      !meanings.find(...FIGURES)
    )
      meanings.mean({ ...one, ...found, loose: true }, found.field);
  }
  return meanings;
}

function settlePrices(table: Table, meanings: Meanings): void {
  meanings.mean(sellingPrice(meanings.all) ?? sellingPriceIn(table, meanings), "sellingPrice");
  // Beside a pack's size, "Packaging" with no figures only says what kind of pack it is.
  const packs = meanings.every("pack");
  const kinds = packs.filter((one) => !one.isAnswered && !sampleOf(table, one).some((text) => /\d/.test(text)));
  if (kinds.length < packs.length) meanings.drop(kinds, "It says only what kind of pack it is.");
  if (meanings.find("from") && !meanings.find("price"))
    meanings.mean(
      meanings.all.find(({ word }) => word === "amount"),
      "price",
    );
}

function settleNames(table: Table, meanings: Meanings): void {
  if (!meanings.find("ingredient", "product", "vendor", "demand"))
    meanings.mean(
      meanings.all.find(({ word }) => word === "id"),
      "ingredient",
    );
  meanings.mean(articleCodeIn(table, meanings.all), "sku");
  // A list of suppliers may call them just "Name".
  const namesItems = /item|ingr|mat|part|prod|art|comp|sku/.test(meanings.find("ingredient")?.word ?? "");
  if (!meanings.find("price") && !namesItems && isAboutSuppliers(table, meanings))
    for (const one of meanings.every("ingredient")) {
      if (one.word?.includes("descr")) meanings.drop(one, "It only describes the supplier.");
      else meanings.mean(one, "vendor");
    }
  // In a list of orders, "Num" and "Name" beside "Item" are the order's and its supplier's or customer's.
  const named = (word: string) => meanings.every("ingredient").find((one) => one.word === word && !one.isAnswered);
  const number = named("number");
  const isOfCustomers = meanings.find("customer") && meanings.every("ingredient").length > 1;
  if (
    number &&
    (named("item") ?? named("product") ?? isOfCustomers) &&
    meanings.find("quantity") &&
    meanings.find("due", "period")
  ) {
    meanings.mean(number, "order");
    meanings.drop(named("name"), "It names the order's supplier or customer.");
  }
}

/** Gives the column of a forecast beside a history. */
function settleUse(table: Table, meanings: Meanings, { isHistory }: Tense): Column | undefined {
  const past = meanings.find("history");
  if (isHistory) return settleSales(table, meanings);
  const isOnlyFigures = isHistory === false && !meanings.find("demand", "quantity") && table.header.periods.length < 2;
  if (isOnlyFigures) meanings.mean(past, "demand");
  else meanings.all = meanings.all.filter((one) => one !== past);
  return undefined;
}

function settleOrders(table: Table, meanings: Meanings): void {
  for (const one of table.header.others) {
    const field = inOpenOrders(one, sampleOf(table, one));
    if (field && (field === "status" || !meanings.find(field))) meanings.mean(one, field);
  }
  const arrived = arrivedColumn(table);
  meanings.drop(arrived, "The quantities say more, since a part may still be to come.");
  if (!meanings.find("received", "outstanding")) meanings.mean(arrived, "over");
  const dues = dueColumns(table, meanings.all).map((one): Column => ({ ...one, field: "due" }));
  meanings.all = [...meanings.all.filter(({ index }) => !dues.some((one) => one.index === index)), ...dues];
  findStatuses(table, meanings, true);
}

/** What stands with the parent, rather than with the line, is about the whole batch. */
function settleBatch(
  table: Table,
  meanings: Meanings,
  { item, product }: Pick<KnownTable, "item" | "product">,
  unitsOf: Map<number, Column>,
): void {
  if (product.length > 0) {
    const hasLines = item.some(({ isLine }) => isLine);
    const isParents = ({ isLine, index }: Column) =>
      hasLines ? !isLine : index < item[0].index && index > product[0].index;
    if (meanings.every("quantity", "ratio").length > 1)
      meanings.mean(meanings.every("quantity").find(isParents), "batch");
    const hasTwoUnits = hasLines || meanings.every("measure").length > 1 || meanings.find("batch", "yield");
    if (hasTwoUnits) meanings.mean(meanings.every("measure").find(isParents), "batchUnit");
    const id = meanings.find("rowId");
    if (hasLines && !id?.isLine && !meanings.find("version")) meanings.mean(id, "version");
  }
  const sized = (meanings.find("batch") ?? meanings.find("yield"))?.index ?? -1;
  if (unitsOf.has(sized)) meanings.drop(meanings.find("batchUnit"), "Another column gives the batch's unit.");
  meanings.mean(unitsOf.get(sized), "batchUnit");
  unitsOf.delete(sized);
  const yielded = meanings.find("yield");
  const isPercent = (row: number) => JSON.stringify(table.sheet.rows[row][yielded?.index ?? 0] ?? "").includes("%");
  if (yielded && !yielded.units.percent && !meanings.find("batch") && !table.rows.some(isPercent))
    meanings.mean(yielded, "batch");
}

function settleInRole({ header }: Table, meanings: Meanings, role: Role): void {
  const find = (field: Field) => meanings.find(field);
  if (find("demand")?.word === "sales" && find("quantity"))
    meanings.drop(find("demand"), "Beside a quantity, it is money.");
  if (role === "demand" && find("due") && /date|datum/.test(find("period")?.word ?? ""))
    meanings.drop(find("period"), "Demand goes by the day on which it is due.");
  if (find("outstanding") && role !== "stock")
    meanings.drop(
      [find("quantity"), find("received"), find("scheduledReceipts")],
      "Another column has what is still open.",
    );
  const hasLadder = header.pairs.length + header.breaks.length > 0;
  for (const [old, field] of Object.entries(IN_ROLE[role] ?? {}) as [Field, Field][])
    if (!find(field) && !(field === "from" && hasLadder)) meanings.mean(find(old), field);
  if (hasLadder && find("from")?.word === "min" && !find("minimumOrder")) meanings.mean(find("from"), "minimumOrder");
  if (header.pairs.length > 0 && find("quantity"))
    meanings.drop(
      [find("quantity"), find("price")],
      "It is for a quantity that was asked about, and the breaks say more.",
    );
  if (!find("price") && !hasLadder && role !== "prices") meanings.mean(find("bookCost"), "price");
  const prices = meanings.every("price");
  if (prices.some(({ isLine }) => isLine))
    meanings.drop(
      prices.filter(({ isLine }) => !isLine),
      "It is not the supplier's price.",
    );
}

/** The first column of each meaning, those that add to it, and those that vie with it. */
function sortOut(table: Table, meanings: Meanings, role: Role) {
  const columns = new Map<Field, Column>();
  const [further, rivals]: Column[][] = [[], []];
  const period = meanings.find("period");
  const isDate = (one: Column) => sampleOf(table, one).every(hasThreeParts);
  meanings.mean(
    meanings.every("period").find((one) => period && one !== period && isDate(one) && goTogether(table, period, one)),
    "date",
  );
  for (const one of meanings.all) {
    const { field = "ignore" } = one;
    const first = columns.get(field);
    if (["ingredient", "product", "vendor"].includes(field)) continue;
    if (!first) columns.set(field, one);
    else if (
      (ADD_UP.includes(field) && (field !== "due" || role === "open orders")) ||
      ((field === "initialStock" || field === "received") && (first.isAnswered || one.isAnswered)) ||
      IN_SEVERAL_COLUMNS.some((several) => several === field) ||
      isOtherTime(first, one)
    )
      further.push(one);
    else if (!one.loose && !MAY_REPEAT.includes(field) && !(first.isAnswered && !one.isAnswered)) rivals.push(one);
    else meanings.dropped.set(one.index, "Another column says it better.");
  }
  const rival = role === "prices" ? rivalPrice(meanings.all, columns.get("price")) : undefined;
  if (rival && !rivals.includes(rival)) rivals.push({ ...rival, field: "price" });
  return { columns, further, rivals };
}

/** An id is one more name for the item where it is the only code, and no mere row number. */
function withAlias(table: Table, role: Role, item: Column[], product: Column[], columns: Map<Field, Column>): Column[] {
  const id = columns.get("rowId");
  if (
    id?.word !== "id" ||
    product.length > 0 ||
    item.length === 0 ||
    !["prices", "stock", "ingredients"].includes(role)
  )
    return item;
  return item.every(({ loose }) => loose) || !sampleOf(table, id).every(isAmount)
    ? [...item, { ...id, loose: true }]
    : item;
}

/** "Lead time (periods)" and "Lead time (days)" may each serve some rows. */
const isOtherTime = (a: Column, b: Column) =>
  (a.field === "leadTime" || a.field === "shelfLife") &&
  [a, b].filter(({ units }) => units.time === "period").length === 1;

function isAboutSuppliers({ sheet }: Table, meanings: Meanings): boolean {
  if (meanings.find("holdingCost", "ratio", "demand", "initialStock", "offer")) return false;
  return (
    !!meanings.find("minimumOrderValue", "freeFreight", "freight") ||
    (!meanings.find("vendor") && SUPPLIERS.is(stemOf(sheet)))
  );
}

/** Whether its prices are only what stock or a recipe's line is valued at. */
export function hasBookCosts({ role, columns }: KnownTable): boolean {
  const price = columns.get("price");
  const { word = "" } = price ?? {};
  if (!price || role === "prices" || price.isAnswered) return false;
  return isCost(price) || !/pri[cx]|preis|precio/.test(word) || /^(standard|last|moving)/.test(word);
}
