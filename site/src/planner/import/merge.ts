// What imported files do to a plan: each replaces the part that it gives, for the items that it names. The rest stays.
import type { Inspection } from "@lotwise/shared/tables";
import { tidy } from "@lotwise/shared/words";
import { counted, inProse, listed, when } from "../answer/format.ts";
import {
  type Cells,
  cellAt,
  type Draft,
  groupedBy,
  isByPeriod,
  nextId,
  type Row,
  settingsOf,
  type Table,
  tierOf,
  toDraft,
} from "../document/draft.ts";
import { hasHistory } from "../document/history.ts";
import { calendarOf, periodsOf, periodWordOf } from "../document/periods.ts";
import { itemWord } from "../document/words.ts";
import { align } from "./align.ts";
import { type Difference, differences, withReceipts } from "./differences.ts";
import { type Circumstances, countedIn, type WithOrders, withOrders } from "./orders.ts";
import { withSales } from "./sales.ts";
import { backlogsLost, withAges, withDayOfCount } from "./stock.ts";

export interface Merged extends Pick<WithOrders, "draft" | "unlisted" | "doubtful"> {
  /** What will change, and what will not, as sentences. */
  readonly changes: readonly string[];
  readonly differences?: readonly Difference[];
  /** Why the files do not fit this plan. */
  readonly obstacles: readonly string[];
}

/** Fields that say the same thing in two ways. */
const TWINS: Record<string, string> = {
  leadTime: "leadTimeDays",
  leadTimeDays: "leadTime",
  shelfLife: "shelfLifeDays",
  shelfLifeDays: "shelfLife",
};

const without = (cells: Cells, drop: (field: string) => unknown) =>
  Object.fromEntries(Object.entries(cells).filter(([field]) => !drop(field)));
export const hasDemand = ({ tables }: Draft) =>
  [...tables.settings, ...tables.products, ...tables.ingredients].some(
    ({ cells }) => "demand" in cells || "history" in cells,
  );

/** A list of tiers is replaced as a whole. */
function overlaid(old: Cells, given: Cells): Cells {
  const lists = new Set(Object.keys(given).map((field) => tierOf(field)?.list ?? field));
  const kept = without(old, (field) => lists.has(tierOf(field)?.list ?? TWINS[field]));
  // What a new count lacks was the oldest, and must not be lost a second time.
  const gone = Math.max(0, Number(old.initialStock) - Number(given.initialStock)) || 0;
  if (typeof old.spoiling === "number") kept.spoiling = tidy(Math.max(0, old.spoiling - gone));
  const { demand } = given;
  // Beside a history, a forecast overrides only the periods that it has figures for.
  const overridden = "history" in old &&
    isByPeriod(demand) && { demand: demand.map((cell, n) => cell ?? cellAt(old.demand, n)) };
  return { ...kept, ...given, ...overridden };
}

/** Rows that agree in `keys` are one. With `isWhole`, the given ones are all that there are of them. */
function mergeRows(old: readonly Row[], given: readonly Cells[], keys: readonly string[], isWhole = false): Row[] {
  const keyOf = (cells: Cells) => JSON.stringify(keys.map((key) => cells[key]));
  const waiting = new Map<string, Cells[]>();
  for (const cells of given) waiting.set(keyOf(cells), [...(waiting.get(keyOf(cells)) ?? []), cells]);
  const kept = old.flatMap((row) => {
    const group = waiting.get(keyOf(row.cells));
    const match = group?.findIndex((cells) => !cells.sku || !row.cells.sku || cells.sku === row.cells.sku) ?? -1;
    if (group && match >= 0) return [{ id: row.id, cells: overlaid(row.cells, group.splice(match, 1)[0]) }];
    return group && isWhole ? [] : [row];
  });
  const next = nextId(old);
  return [...kept, ...[...waiting.values()].flat().map((cells, n) => ({ id: next + n, cells }))];
}

function obstaclesTo(plan: Draft, read: Draft): string[] {
  const units = groupedBy(plan.tables.ingredients, "name");
  const clash = (what: string, ours: unknown, theirs: unknown) =>
    ours && theirs && String(ours).toLowerCase() !== String(theirs).toLowerCase()
      ? [`${what} is “${ours}” in the plan, but “${theirs}” in the files. Change one of them.`]
      : [];
  return [
    ...clash("The period", calendarOf(plan)?.period, calendarOf(read)?.period),
    ...clash("The currency", settingsOf(plan).currency, settingsOf(read).currency),
    ...read.tables.ingredients.flatMap(({ cells }) =>
      clash(`The unit of ${cells.name}`, units.get(cells.name)?.[0].cells.unit, cells.unit),
    ),
  ];
}

/** Where the files give no demand for the periods that they add, the last one repeats, as it does in rolling forward. */
function repeatDemand(before: Draft, aligned: Draft, merged: Draft, passed: number) {
  const firstAdded = Math.max(0, before.periods - passed);
  const tables = { ...merged.tables };
  const names: unknown[] = [];
  for (const table of firstAdded < merged.periods ? (["settings", "products", "ingredients"] as const) : []) {
    const [old, kept] = [before, aligned].map(
      (draft) => new Map(draft.tables[table].map(({ id, cells }) => [id, cells.demand])),
    );
    tables[table] = tables[table].map(({ id, cells }) => {
      const { demand, name = "the finished product" } = cells;
      const last = cellAt(old.get(id), before.periods - 1);
      if (!isByPeriod(demand) || demand !== kept.get(id) || !last || "history" in cells) return { id, cells };
      names.push(name);
      return { id, cells: { ...cells, demand: demand.map((cell, period) => (period < firstAdded ? cell : last)) } };
    });
  }
  const { periods, dates } = periodsOf(before);
  const added = merged.periods - firstAdded;
  const subject =
    added === 1 ? `the added ${periodWordOf(merged)} repeats` : `the ${added} added ${periodWordOf(merged)}s repeat`;
  const assumed = `The files have no demand for ${listed(names)}, so ${subject} that of ${when(periods[before.periods - 1], dates?.at(-1))}. Put in your own forecast under Data, in Demand.`;
  return { draft: { ...merged, tables }, assumed: names.length > 0 ? [assumed] : [] };
}

export function merge(before: Draft, inspection: Inspection, circumstances: Circumstances): Merged {
  const { problem, gives, mapping } = inspection;
  const given = toDraft(problem);
  const isSales = gives.includes("history");
  const isForecast = gives.includes("demand") && !isSales && !hasHistory(before);
  const { plan, read, passed } = align(before, given, isSales ? "sales" : isForecast ? "forecast" : "other");
  const changes: string[] = [];
  const tables = { ...plan.tables };
  const word = itemWord(before);
  // These two are not laid over the old ones, but joined with them by date.
  const cellsOf = (table: Table) =>
    read.tables[table].map(({ cells }) =>
      without(cells, (field) => field === "history" || field === "scheduledReceipts"),
    );
  const put = (table: Table, rows: readonly Cells[], keys = ["name"], isWhole = false) => {
    tables[table] = mergeRows(tables[table], rows, keys, isWhole);
  };

  const isOfPeriods = (field: string) => field === "periods" || field.startsWith("calendar.");
  const takesCalendar = isForecast || (isSales && !calendarOf(plan));
  const settings = takesCalendar && calendarOf(read) ? without(settingsOf(plan), isOfPeriods) : settingsOf(plan);
  // The day is that of the stock, which sales do not change.
  const isOurs = (field: string) =>
    field === "calendar.today" || (!takesCalendar && isOfPeriods(field) && (field === "periods" || calendarOf(plan)));
  tables.settings = [{ id: 0, cells: overlaid(settings, without(cellsOf("settings")[0], isOurs)) }];
  // A history would otherwise turn the demand that must be met into a forecast.
  if (isSales && !hasHistory(before) && hasDemand(before) && tables.settings[0].cells.uncertainty === undefined)
    tables.settings = [{ id: 0, cells: { ...tables.settings[0].cells, uncertainty: "safety-stock" } }];
  for (const { cells } of before.tables.ingredients)
    if (isByPeriod(cells.scheduledReceipts) && cells.scheduledReceipts.slice(passed + plan.periods).some(Boolean))
      changes.push(`An open order of ${cells.name} is due after the last period, and is left out.`);
  const { periods, dates } = periodsOf({ ...plan, tables });
  if (isForecast || passed > 0)
    changes.push(
      `The plan covers ${counted(plan.periods, periodWordOf({ ...plan, tables }))}, from ${when(periods[0], dates?.[0])}. Open orders, pins and prices keep their dates.`,
    );
  if (passed > 0)
    changes.push(
      `That is ${counted(passed, periodWordOf(plan))} later than now.${gives.includes("stock") ? "" : " Stock on hand is not moved on, so add a stock report."}`,
    );

  // An ingredient that is only priced or stocked would otherwise be bought for every product.
  const known = groupedBy(plan.tables.ingredients, "name");
  const parts = groupedBy([...plan.tables.recipes, ...read.tables.recipes], "part");
  const options = groupedBy(read.tables.shares, "ingredient");
  const sold = new Set(read.tables.ingredients.flatMap(({ cells }) => ("history" in cells ? [cells.name] : [])));
  const offered = groupedBy(read.tables.offers, "ingredient");
  const isWanted = ({ name, demand, ratio }: Cells) =>
    known.has(name) ||
    parts.has(name) ||
    options.has(name) ||
    (demand ?? ratio) !== undefined ||
    (sold.has(name) && offered.has(name)) ||
    !hasDemand(before);
  const ingredients = cellsOf("ingredients").filter(isWanted);
  const names = new Set<unknown>(ingredients.map(({ name }) => name));
  const unwanted = cellsOf("ingredients").filter((cells) => !isWanted(cells));
  const added = [...names].filter((name) => !known.has(name));
  if (added.length > 0) changes.push(`New ${word}s: ${listed(added)}.`);
  if (unwanted.length > 0)
    changes.push(
      `Left out, since the plan ${unwanted.some(({ name }) => sold.has(name)) ? "has no price or no use for" : "does not use"} them: ${listed(unwanted.map(({ name }) => name))}.`,
    );

  put("ingredients", ingredients);

  const offersOf = groupedBy(tables.offers, "ingredient");
  const offers = cellsOf("offers")
    .filter(({ ingredient }) => names.has(ingredient))
    .map((cells) => {
      const [only, other] = offersOf.get(cells.ingredient) ?? [];
      return cells.supplier === undefined && only?.cells.supplier !== undefined && !other
        ? { ...cells, supplier: only.cells.supplier }
        : cells;
    });
  put("offers", offers, ["ingredient", "supplier"], gives.includes("prices"));
  put("suppliers", cellsOf("suppliers"));
  if (tables.suppliers.length > 0)
    put(
      "suppliers",
      [...groupedBy(tables.offers, "supplier").keys()].flatMap((name) => (name ? [{ name: String(name) }] : [])),
    );
  const remade = groupedBy([...read.tables.recipes, ...read.tables.shares], "product");
  const [blended, limited] = [groupedBy(read.tables.shares, "product"), groupedBy(read.tables.limits, "product")];
  tables.products = tables.products.map(({ id, cells }) => ({
    id,
    cells: without(cells, (field) => field === "blend.quantity" && remade.has(cells.name)),
  }));
  put("products", cellsOf("products"));
  for (const [table, key] of [
    ["recipes", "part"],
    ["shares", "ingredient"],
    ["limits", "quality"],
  ] as const) {
    // New shares keep the old limits on qualities, unless the files have their own.
    const stays = ({ cells: { product } }: Row) =>
      !remade.has(product) || (table === "limits" && blended.has(product) && !limited.has(product));
    tables[table] = mergeRows(tables[table].filter(stays), cellsOf(table), ["product", key]);
  }
  put("stores", cellsOf("stores"));
  put(
    "spaces",
    cellsOf("spaces").filter(({ ingredient }) => names.has(ingredient)),
    ["store", "ingredient"],
  );

  const made = groupedBy([...tables.recipes, ...tables.shares], "product");
  const unmade = [...groupedBy(tables.products, "name").keys()].filter((name) => !made.has(name));
  if ((isForecast || isSales) && unmade.length > 0)
    changes.push(`These products have no recipe yet, so nothing is bought for them: ${listed(unmade)}.`);
  const unnamed = [...known.keys()].filter((name) => !names.has(name));
  if (names.size > 0 && unnamed.length > 0 && gives.some((part) => part !== "history" && part !== "open orders"))
    changes.push(`Not in the files, and kept as they are: ${listed(unnamed)}.`);
  changes.unshift(`Updates the ${inProse(gives)}${names.size > 0 ? ` of ${counted(names.size, word)}` : ""}.`);
  const sales = isSales ? withSales({ ...plan, tables }, read, mapping) : { draft: { ...plan, tables }, changes: [] };
  const repeated = repeatDemand(before, plan, sales.draft, passed);
  const dated = withDayOfCount(repeated.draft, countedIn(problem), circumstances.today);
  const ordered = withOrders(dated.draft, inspection, circumstances);
  const draft = withAges(before, ordered.draft, passed, circumstances.plan);
  changes.push(
    ...sales.changes,
    ...repeated.assumed,
    ...dated.changes,
    ...backlogsLost(before, draft),
    ...ordered.changes,
  );
  return {
    ...ordered,
    draft,
    changes,
    differences: differences(withReceipts(plan), withReceipts(draft)),
    obstacles: obstaclesTo(before, given),
  };
}
