// The terms that one row gives.
import { COLUMNS } from "../../../../problem/fields.ts";
import { isAmount } from "../../cells/amounts.ts";
import type { Units } from "../../cells/units.ts";
import { textOf } from "../../files/sheet.ts";
import { meaning } from "../../notes.ts";
import type { Column } from "../../suggest/layout/header.ts";
import { hasPrices, type KnownTable } from "../../suggest/roles/columns.ts";
import { type Field, headerFor } from "../../suggest/vocabulary/vocabulary.ts";
import type { Facts, Line } from "./facts.ts";
import type { Lines } from "./lines.ts";

/** Stock that is held back is counted beside unrestricted stock, not within it, so it does not come off again. */
const UNRESTRICTED = /^(unrestricted|freiverwendbar)/;
const HELD_BACK = /^(onhold|quarantine|damaged)/;
const BESIDE_STOCK: readonly Field[] = ["initialStock", "available", "safetyStock", "storageLimit"];

/** These are never about one ingredient. */
export const OF_THE_PLAN: readonly Field[] = [
  "holdingBasis",
  "periodDays",
  "label",
  "budget",
  "calendarStart",
  "allowEarlyShortage",
  "keepUnused",
  "storeCapacity",
  "overflowCost",
];
export const OF_A_SUPPLIER: readonly Field[] = [
  "orderingCost",
  "freight",
  "freeFreight",
  "minimumOrderValue",
  "orderDiscount",
  "closed",
  "closedFrom",
  "closedTo",
];
export const OF_AN_OFFER: readonly Field[] = [
  "capacity",
  "orderMultiple",
  "pack",
  "lineCost",
  "leadTime",
  "deliveryTime",
  "discount",
  "minimumOrder",
  "firmOrders",
  "sku",
];
export const OF_AN_INGREDIENT: readonly Field[] = [
  ...new Set<Field>([...COLUMNS, ...OF_AN_OFFER]),
  ...([
    "unitValue",
    "shelfLife",
    "backorderCost",
    "lostSaleCost",
    "forecastBasis",
    "serviceLevel",
    "demandDeviation",
    "holdingRate",
    "space",
    "perSpace",
    "stockUnit",
  ] as const),
];
/** Given without an ingredient, these are about the finished product, or hold for all ingredients. */
export const OF_ANY: readonly Field[] = [
  "demand",
  "demandDeviation",
  "forecastBasis",
  "holdingCost",
  "holdingRate",
  "serviceLevel",
  "lineCost",
  "discount",
  "leadTime",
  "deliveryTime",
  "currency",
];

/** The fields whose columns give a fact on each row. */
export function termsIn(table: KnownTable, namesItem: boolean): Field[] {
  const { role, columns } = table;
  const fields =
    role === "open orders"
      ? (["scheduledReceipts"] as const)
      : role === "suppliers"
        ? [...OF_A_SUPPLIER, "leadTime" as const, "deliveryTime" as const]
        : [...OF_THE_PLAN, ...OF_A_SUPPLIER, ...(namesItem ? OF_AN_INGREDIENT : OF_ANY)];
  const isDated = columns.has("period") || columns.has("year") || !namesItem;
  return fields.filter((field) => {
    const column = columns.get(field);
    if (!column || (field === "demand" && !isDated)) return false;
    // In a supplier's list, "Stock" may well be the supplier's.
    if (field === "initialStock" && role === "prices" && /^(stock|inventory)$/.test(column.word ?? ""))
      return columns.has("safetyStock");
    // Beside an ingredient, freight may be for each unit, for the line or for the order.
    return !(field === "freight" && namesItem && !column.isAnswered && !columns.has("freeFreight"));
  });
}

export function readTerms(facts: Facts, lines: Lines, line: Line, fields: readonly Field[], inTitle: Units): void {
  const { table } = line;
  const { columns, role } = table;
  const add = (field: Field, column: Column | undefined, isTakenOff?: boolean) => {
    if (!column) return;
    const cell = lines.cell(column);
    const isSum = ["initialStock", "available", "scheduledReceipts", "demand"].includes(field);
    if (isSum && lines.overPlaces.has(line.row)) return;
    // A cell that is merged down an item's rows counts once.
    if (isSum && field !== "demand" && lines.continues && (table.sheet.rows[line.row][column.index] ?? "") === "")
      return;
    const dues = field === "scheduledReceipts" ? [...table.dues, lines.column("due")] : [];
    const when = dues.map((due) => lines.when(due)).find((one) => one) ?? line.when;
    // Beside "On hand (t)", a bare "Reserved" is in tonnes too.
    const { measure } = (role === "stock" && BESIDE_STOCK.includes(field) && columns.get("initialStock")?.units) || {};
    const implied = field === "demand" && !hasPrices(table) ? inTitle : measure && !column.units.packs && { measure };
    const units = implied ? { ...implied, ...column.units } : column.units;
    const own = field === "demand" && table.isHistory ? "history" : field;
    facts.add(line, own, cell, lines.place(column), units, { when, isTakenOff });
  };
  for (const field of fields) {
    const column = lines.column(field);
    if (!column) continue;
    const cell = lines.cell(column);
    if (field === "discount" && isAmount(cell)) {
      if (!hasPrices(table)) table.used.delete(column.index);
    } else if (field === "demand" && cell === "" && !line.item && !facts.hasHistory)
      facts.notes.fault(lines.place(column), "The demand is missing. Give 0 if there is none.");
    else if (field === "pack") {
      if (line.pack) facts.values.push({ field, value: line.pack, place: line.pack.place, line });
    } else if (field === "leadTime") {
      // Only a table in our own words means periods by a bare "lead time". An ERP export means days.
      const isOwn =
        table.supplier.length === 0 &&
        role !== "stock" &&
        ["ratio", "holdingCost", "initialStock"].some((one) => columns.has(one as Field));
      if (column.title === "leadTime" || column.word === "leadtimeperiods")
        add(field, { ...column, units: { time: "period" } });
      else add(isOwn || (role === "stock" && table.supplier.length === 0) ? field : "deliveryTime", column);
    } else add(field, column);
  }
  for (const column of table.further) {
    if ((column.field !== "leadTime" && column.field !== "shelfLife") || !fields.includes(column.field)) continue;
    table.used.set(column.index, headerFor(column.field).toLowerCase());
    add(column.field, column);
  }
  if (table.forecast) {
    table.used.set(table.forecast.index, "forecast");
    facts.add(line, "demand", lines.cell(table.forecast), lines.place(table.forecast), table.forecast.units);
  }
  if (!line.item) return;
  const ordered = role === "open orders" ? columns.get("scheduledReceipts") : undefined;
  if (
    ordered &&
    !line.unit &&
    line.pack?.units.measure &&
    !ordered.isAnswered &&
    !ordered.units.measure &&
    !ordered.units.packs
  ) {
    const key = facts.notes.keyOf(table.sheet, ordered.title);
    facts.notes.ask(lines.place(ordered), {
      key: `column:${key}`,
      message: `Does this count whole packs of ${line.pack.text}, or what is in them?`,
      choices: [meaning("Packs", key, "on order (packs)"), meaning("What is in them", key, "on order")],
    });
  }
  const flow = role === "demand" ? "demand" : "scheduledReceipts";
  // What has been delivered is no longer needed, but it was sold.
  if (fields.includes(flow) && !table.isHistory) add(flow, lines.column("received"), true);
  if (role === "stock" || fields.includes("initialStock")) {
    add("available", lines.column("available"));
    const blocked =
      role === "stock" && isAmount(lines.cell(columns.get("inactive"))) ? columns.get("inactive") : undefined;
    const isUnrestricted = UNRESTRICTED.test(columns.get("initialStock")?.word ?? "");
    for (const column of [lines.column("reserved"), blocked, ...table.further]) {
      if (!column || (column !== blocked && column.field !== "reserved" && column.field !== "initialStock")) continue;
      if (isUnrestricted && (column === blocked || HELD_BACK.test(column.word ?? ""))) {
        table.used.set(column.index, "stock that cannot be used");
        continue;
      }
      table.used.set(
        column.index,
        headerFor(column.field === "initialStock" ? "initialStock" : "reserved").toLowerCase(),
      );
      add("initialStock", column, column.field !== "initialStock");
    }
  }
  const both = role === "open orders" ? undefined : lines.column("minMultiple");
  if (!both || lines.cell(both) === "") return;
  const [least, multiple = least] = textOf(lines.cell(both))
    .split("/")
    .map((text) => text.trim());
  facts.add(line, "minimumOrder", least, lines.place(both), both.units);
  facts.add(line, "orderMultiple", multiple, lines.place(both), both.units);
}
