// What imported files do to a plan: each replaces the part that it gives, for the items that it names. The rest stays.
import type { Inspection } from "@lotwise/shared/tables";
import { counted, inProse, listed, when } from "../answer/format.ts";
import { cellAt, type Draft, groupedBy, isByPeriod, settingsOf, toDraft } from "../document/draft.ts";
import { hasHistory } from "../document/history.ts";
import { calendarOf, periodsOf, periodWordOf } from "../document/periods.ts";
import { itemWord } from "../document/words.ts";
import { type Aligned, align, type Kind } from "./align.ts";
import { type Difference, differences, withReceipts } from "./differences.ts";
import { hasDemand, withItems } from "./items.ts";
import { type Circumstances, countedIn, type WithOrders, withOrders } from "./orders.ts";
import { cellsIn, overlaid, without } from "./rows.ts";
import { withSales } from "./sales.ts";
import { backlogsLost, withAges, withDayOfCount } from "./stock.ts";

export interface Merged extends Omit<WithOrders, "changes"> {
  /** What will change, and what will not, as sentences. */
  readonly changes: readonly string[];
  readonly differences?: readonly Difference[];
  /** Why the files do not fit this plan. */
  readonly obstacles: readonly string[];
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

function withSettings(before: Draft, { plan, read }: Aligned, kind: Kind): Draft {
  const isOfPeriods = (field: string) => field === "periods" || field.startsWith("calendar.");
  const takesCalendar = kind === "forecast" || (kind === "sales" && !calendarOf(plan));
  const settings = takesCalendar && calendarOf(read) ? without(settingsOf(plan), isOfPeriods) : settingsOf(plan);
  // The day is that of the stock, which sales do not change.
  const isOurs = (field: string) =>
    field === "calendar.today" || (!takesCalendar && isOfPeriods(field) && (field === "periods" || calendarOf(plan)));
  const cells = overlaid(settings, without(cellsIn(read, "settings")[0], isOurs));
  // A history would otherwise turn the demand that must be met into a forecast.
  const mustBeMet = kind === "sales" && !hasHistory(before) && hasDemand(before) && cells.uncertainty === undefined;
  const own = mustBeMet ? { ...cells, uncertainty: "safety-stock" } : cells;
  return { ...plan, tables: { ...plan.tables, settings: [{ id: 0, cells: own }] } };
}

function aboutPeriods(before: Draft, plan: Draft, passed: number, kind: Kind, hasStock: boolean): string[] {
  const changes: string[] = [];
  for (const { cells } of before.tables.ingredients)
    if (isByPeriod(cells.scheduledReceipts) && cells.scheduledReceipts.slice(passed + plan.periods).some(Boolean))
      changes.push(`An open order of ${cells.name} is due after the last period, and is left out.`);
  const { periods, dates } = periodsOf(plan);
  if (kind === "forecast" || passed > 0)
    changes.push(
      `The plan covers ${counted(plan.periods, periodWordOf(plan))}, from ${when(periods[0], dates?.[0])}. Open orders, pins and prices keep their dates.`,
    );
  if (passed > 0)
    changes.push(
      `That is ${counted(passed, periodWordOf(plan))} later than now.${hasStock ? "" : " Stock on hand is not moved on, so add a stock report."}`,
    );

  return changes;
}

function aboutTheRest(
  before: Draft,
  { tables }: Draft,
  names: ReadonlySet<unknown>,
  kind: Kind,
  gives: Inspection["gives"],
) {
  const changes: string[] = [];
  const made = groupedBy([...tables.recipes, ...tables.shares], "product");
  const unmade = [...groupedBy(tables.products, "name").keys()].filter((name) => !made.has(name));
  if (kind !== "other" && unmade.length > 0)
    changes.push(`These products have no recipe yet, so nothing is bought for them: ${listed(unmade)}.`);
  const unnamed = [...groupedBy(before.tables.ingredients, "name").keys()].filter((name) => !names.has(name));
  if (names.size > 0 && unnamed.length > 0 && gives.some((part) => part !== "history" && part !== "open orders"))
    changes.push(`Not in the files, and kept as they are: ${listed(unnamed)}.`);
  return changes;
}

export function merge(before: Draft, inspection: Inspection, circumstances: Circumstances): Merged {
  const { problem, gives, mapping } = inspection;
  const given = toDraft(problem);
  const isForecast = gives.includes("demand") && !hasHistory(before);
  const kind = gives.includes("history") ? "sales" : isForecast ? "forecast" : "other";
  const aligned = align(before, given, kind);
  const { plan, read, passed } = aligned;
  const items = withItems(before, withSettings(before, aligned, kind), read, gives);
  const { size } = items.names;
  const changes = [
    `Updates the ${inProse(gives)}${size > 0 ? ` of ${counted(size, itemWord(before))}` : ""}.`,
    ...aboutPeriods(before, items.draft, passed, kind, gives.includes("stock")),
    ...items.changes,
    ...aboutTheRest(before, items.draft, items.names, kind, gives),
  ];
  const sales = kind === "sales" ? withSales(items.draft, read, mapping) : { draft: items.draft, changes: [] };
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
