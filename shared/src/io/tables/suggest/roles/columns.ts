// What each column means, once its table's role is known.
import { isAmount } from "../../cells/amounts.ts";
import type { Role } from "../../schemas.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/layout.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import { byContent, inOpenOrders, meaningByCells, sampleOf } from "./by-cells.ts";
import { arrivedColumn, dueColumns, unitColumns } from "./companions.ts";
import { rivalPrice, sellingPrice } from "./cost-or-price.ts";
import { isForecast, type Said, saysHistory } from "./history.ts";
import { goTogether, identityIn } from "./identity.ts";
import { hintFor, isCost, roleOf } from "./role.ts";
import { untitledIn } from "./untitled.ts";

export interface KnownTable extends Table {
  role: Role;
  /** Whether its demand is that of the past. Undefined if nothing says either way. */
  readonly isHistory?: boolean;
  /** In a history, the column of what is still to come. */
  readonly forecast?: Column;
  /** One column for each meaning. */
  readonly columns: Map<Field, Column>;
  /** Each of these may have a code and a name. */
  readonly item: Column[];
  readonly product: Column[];
  readonly supplier: Column[];
  /** Further columns whose figures add to those of another, such as "Committed" beside "Damaged". */
  readonly further: Column[];
  /** Each says the same as the one in `columns`, with no way to choose. */
  readonly rivals: Column[];
  /** The date of each period, beside its label. */
  readonly date?: Column;
  /** A recipe's unit of product. */
  readonly batchUnit?: Column;
  /** By the index of a column, the one that gives its unit. */
  readonly unitsOf: ReadonlyMap<number, Column>;
  /** An open order's dates of arrival. The first that is filled in counts. */
  readonly dues: readonly Column[];
  /** It is filled in once an open order has come. */
  readonly arrived?: Column;
  /** The rows that the user has said to leave out. */
  ruledOut?: ReadonlySet<number>;
  /** By index: what each column has been used as. */
  readonly used: Map<number, string>;
  readonly conversions: Set<string>;
}

/** Of two of these, the better known one is taken. */
const MAY_REPEAT: readonly Field[] = [
  ...(["period", "quantity", "measure", "location", "lot", "order", "purchaseOrder", "customer", "rowId"] as const),
  ...(["due", "orderDate", "bookCost", "sku", "version", "ignore", "currency", "store", "available"] as const),
];
const ADD_UP: readonly Field[] = ["reserved", "active", "inactive", "status"];

/** By role: what a header that could mean several things means there. */
const IN_ROLE: Partial<Record<Role, readonly (readonly [Field, Field])[]>> = {
  prices: [
    ["quantity", "from"],
    ["minimumOrder", "from"],
  ],
  demand: [
    ["outstanding", "demand"],
    ["quantity", "demand"],
    ["due", "period"],
    ["orderDate", "period"],
  ],
  recipes: [["quantity", "ratio"]],
  stock: [
    ["quantity", "initialStock"],
    ["outstanding", "scheduledReceipts"],
  ],
  "open orders": [
    ["outstanding", "scheduledReceipts"],
    ["quantity", "scheduledReceipts"],
  ],
  suppliers: [
    ["minimumOrder", "minimumOrderValue"],
    ["discount", "orderDiscount"],
    ["from", "minValue"],
  ],
  stores: [
    ["location", "store"],
    ["capacity", "storeCapacity"],
    ["storageLimit", "storeCapacity"],
  ],
};

export function understand(table: Table, said: Said = {}): KnownTable {
  const { sheet, rows, header } = table;
  const textsIn = (column: Column) => sampleOf(table, column);
  // An empty column says nothing about its table, unless the table is about it.
  let all: Column[] = header.named
    .filter((one) => one.field !== "ignore" && (["demand", "price"].includes(one.field) || textsIn(one).length > 0))
    .map((one) => (one.isAnswered ? one : { ...one, field: byContent(one, textsIn(one)) }))
    .filter(({ field }) => field);
  const find = (field: Field) => all.find((one) => one.field === field);
  const mean = (old: Column | undefined, field: Field | undefined) => {
    all = all.flatMap((one) => (one !== old ? one : field ? { ...one, field } : []));
  };

  for (const one of header.others) {
    const field = meaningByCells(one, textsIn(one));
    if (field && !find(field)) all.push({ ...one, field });
  }
  const unitsOf = unitColumns(table, all);
  all = all.filter(({ index }) => ![...unitsOf.values()].some((one) => one.index === index));
  all.unshift(...untitledIn(table, all));
  mean(sellingPrice(all), undefined);
  // Beside a pack's size, "Packaging" with no figures only says what kind of pack it is.
  const packs = all.filter(({ field }) => field === "pack");
  const kinds = packs.filter((one) => !one.isAnswered && !textsIn(one).some((text) => /\d/.test(text)));
  if (kinds.length < packs.length) for (const one of kinds) mean(one, undefined);

  const amount = all.find(({ word }) => word === "amount");
  if (find("from") && !find("price")) mean(amount, "price");
  if (!find("ingredient") && !find("product") && !find("vendor") && !find("demand"))
    mean(
      all.find(({ word }) => word === "id"),
      "ingredient",
    );
  // A list of suppliers may call them just "Name".
  if (
    !find("price") &&
    !find("ingredient")?.word?.match(/item|ingr|mat|part|prod|art|comp|sku/) &&
    isAboutSuppliers(table, all)
  )
    for (const one of all.filter(({ field }) => field === "ingredient"))
      mean(one, /descr/.test(one.word ?? "") ? undefined : "vendor");

  // In a list of orders, "Num" and "Name" beside "Item" are the order's and its supplier's or customer's.
  const named = (word: string) => all.find((one) => one.field === "ingredient" && one.word === word && !one.isAnswered);
  const number = named("number");
  if (number && (named("item") ?? named("product")) && find("quantity") && (find("due") ?? find("period"))) {
    mean(number, "order");
    mean(named("name"), undefined);
  }

  const isPast = saysHistory(table, all, said);
  const past = find("history");
  // Above periods that run across, it is only a caption.
  const isFigures = (isPast ?? false) && header.periods.length < 2;
  const forecast = past && isFigures ? all.find((one) => one.field === "demand" && isForecast(one)) : undefined;
  if (past && (isFigures || (isPast === false && !find("demand") && !find("quantity") && header.periods.length < 2))) {
    mean(find("demand"), undefined);
    mean(past, "demand");
  } else mean(past, undefined);
  if (isFigures && !find("demand") && find("period") && !find("vendor") && !find("purchaseOrder") && !find("from"))
    mean(find("quantity"), "demand");

  const { item, product } = identityIn(table, all, hintFor(table) === "recipes");
  const role = roleOf(table, all, item.length > 0, product.length > 0);
  const isAcross = header.periods.length > 0 && !["prices", "open orders", "suppliers"].includes(role);
  const isHistory = role === "demand" || isAcross ? isPast : undefined;
  // The prices beside past sales are what customers paid.
  for (const one of isHistory ? all : []) if (one.field === "price" || one.field === "bookCost") mean(one, undefined);
  for (const one of role === "open orders" ? header.others : []) {
    const field = inOpenOrders(one, textsIn(one));
    if (field && (field === "status" || !find(field))) all.push({ ...one, field });
  }
  let arrived = role === "open orders" ? arrivedColumn(table) : undefined;
  mean(
    all.find(({ index }) => index === arrived?.index),
    undefined,
  );
  // A quantity says more than a date, since a part may still be to come.
  if (find("received") || find("outstanding")) arrived = undefined;
  const dues = role === "open orders" ? dueColumns(table, all) : [];
  let batchUnit: Column | undefined;
  if (product.length > 0) {
    // What stands with the parent, rather than with the line, is about the whole batch.
    const hasLines = item.some(({ isLine }) => isLine);
    const isParents = ({ isLine, index }: Column) =>
      hasLines ? !isLine : index < item[0].index && index > product[0].index;
    const count = (...fields: Field[]) => all.filter(({ field }) => field && fields.includes(field)).length;
    if (count("quantity", "ratio") > 1)
      mean(
        all.find((one) => one.field === "quantity" && isParents(one)),
        "batch",
      );
    const batch = find("batch") ?? find("yield");
    batchUnit = all.find(
      (one) => one.field === "measure" && (isParents(one) ? hasLines || count("measure") > 1 || !!batch : false),
    );
    mean(batchUnit, undefined);
  }
  const sized = (find("batch") ?? find("yield"))?.index ?? -1;
  batchUnit = unitsOf.get(sized) ?? batchUnit;
  unitsOf.delete(sized);
  const yielded = find("yield");
  if (
    yielded &&
    !yielded.units.percent &&
    !find("batch") &&
    !rows.some((row) => isPercent(sheet.rows[row][yielded.index]))
  )
    mean(yielded, "batch");
  // Beside "Units", "Sales" is money.
  if (find("demand")?.word === "sales" && find("quantity")) mean(find("demand"), undefined);
  if (role === "demand" && find("due") && /date|datum/.test(find("period")?.word ?? ""))
    mean(find("period"), undefined);
  if (find("outstanding") && role !== "stock")
    for (const field of ["quantity", "received", "scheduledReceipts"] as const) mean(find(field), undefined);
  const hasLadder = header.pairs.length + header.breaks.length > 0;
  for (const [old, field] of IN_ROLE[role] ?? [])
    if (!find(field) && !(field === "from" && hasLadder)) mean(find(old), field);
  if (hasLadder && find("from")?.word === "min" && !find("minimumOrder")) mean(find("from"), "minimumOrder");
  // Beside "Qty 1, Price 1", a price by itself is the one for a quantity that was asked about.
  if (header.pairs.length > 0 && find("quantity"))
    for (const field of ["quantity", "price"] as const) mean(find(field), undefined);
  if (!find("price") && !hasLadder && role !== "prices") mean(find("bookCost"), "price");
  const own = all.filter(({ field }) => field === "price");
  if (own.some((one) => one.isLine)) for (const one of own) if (!one.isLine) mean(one, undefined);

  const columns = new Map<Field, Column>();
  const [further, rivals]: Column[][] = [[], []];
  for (const one of all) {
    const { field = "ignore" } = one;
    const first = columns.get(field);
    if (["ingredient", "product", "vendor"].includes(field)) continue;
    if (!first) columns.set(field, one);
    else if (ADD_UP.includes(field) || (field === "initialStock" && first.isAnswered) || isOtherTime(first, one))
      further.push(one);
    else if (!one.loose && !MAY_REPEAT.includes(field) && !(first.isAnswered && !one.isAnswered)) rivals.push(one);
  }
  const rival = role === "prices" ? rivalPrice(all, columns.get("price")) : undefined;
  if (rival && !rivals.includes(rival)) rivals.push({ ...rival, field: "price" });
  const period = columns.get("period");
  const date = all.find(
    (one) =>
      one.field === "period" &&
      one !== period &&
      period &&
      textsIn(one).every((text) => /\d+\D+\w+\D+\d/.test(text)) &&
      goTogether(table, period, one),
  );
  const id = columns.get("rowId");
  // An id is one more name for the item where it is the only code, and no mere row number.
  const isAlias =
    id?.word === "id" &&
    product.length === 0 &&
    item.length > 0 &&
    (item.every(({ loose }) => loose) || !textsIn(id).every(isAmount));
  return {
    ...{
      ...table,
      role,
      isHistory,
      forecast,
      columns,
      product,
      further,
      rivals,
      date,
      batchUnit,
      unitsOf,
      dues,
      arrived,
    },
    item: isAlias && ["prices", "stock", "ingredients"].includes(role) ? [...item, { ...id, loose: true }] : item,
    supplier: all.filter(({ field }) => field === "vendor"),
    used: new Map(),
    conversions: new Set(),
  };
}

/** "Lead time (periods)" and "Lead time (days)" may each serve some rows. */
const isOtherTime = (a: Column, b: Column) =>
  (a.field === "leadTime" || a.field === "shelfLife") &&
  [a, b].filter(({ units }) => units.time === "period").length === 1;

const isPercent = (cell: unknown) => (typeof cell === "object" ? JSON.stringify(cell) : String(cell)).includes("%");

function isAboutSuppliers({ sheet }: Table, columns: readonly Column[]): boolean {
  const has = (...fields: Field[]) => columns.some(({ field }) => field && fields.includes(field));
  if (has("holdingCost", "ratio", "demand", "initialStock", "offer")) return false;
  return (
    has("minimumOrderValue", "freeFreight", "freight") ||
    (!has("vendor") &&
      /^(suppliers?|vendors?|lieferanten|fournisseurs|proveedores)(\.\w+)?$/i.test(
        sheet.name ?? sheet.file.replace(/.*[\\/]/, ""),
      ))
  );
}

/** Whether its prices are only what stock or a recipe's line is valued at. */
export function hasBookCosts({ role, columns }: KnownTable): boolean {
  const price = columns.get("price");
  return (
    price !== undefined &&
    role !== "prices" &&
    (isCost(price) ||
      !/pri[cx]|preis|precio/.test(price.word ?? "") ||
      /^(standard|last|moving)/.test(price.word ?? "")) &&
    !price.isAnswered
  );
}

export function hasPrices({ columns, header }: KnownTable): boolean {
  return columns.has("price") || columns.has("priceBreaks") || header.breaks.length + header.pairs.length > 0;
}
