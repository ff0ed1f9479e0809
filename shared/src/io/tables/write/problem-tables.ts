// A problem as tables that read back as the same problem.
import { filled, sum } from "../../../base/numbers.ts";
import { COLUMNS, FIELDS } from "../../../problem/fields.ts";
import type { Problem, Series } from "../../../problem/schemas/problem.ts";
import { at, changesByPeriod, horizonOf, offersOf, ratioOf } from "../../../problem/stated.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { fieldsWithoutColumns } from "../../../problem/walk.ts";
import type { Rows } from "../files/csv.ts";
import { PLAIN_HEADERS } from "../suggest/vocabulary/headers.ts";
import { buyerTables } from "./buyer-tables.ts";
import { withoutEmptyColumns } from "./columns.ts";
import { cellsForNames } from "./names.ts";

type Value = string | number | null;

const headerFor = (field: keyof typeof PLAIN_HEADERS) =>
  PLAIN_HEADERS[field].split(",")[0].replace(/^./, (first) => first.toUpperCase());

const shaped = (...shapes: string[]) => COLUMNS.filter((key) => shapes.includes(FIELDS.ingredients[key].shape));
// Scripts count on the order of the columns: the discount's type last, and lists first.
const STEADY = shaped("one", "series").sort((a, b) => Number(a === "discount") - Number(b === "discount"));
const CHANGING = [...shaped("list"), ...shaped("series")];

const steady = (value: Series | string | undefined): Value => (typeof value === "object" ? null : (value ?? null));
const changing = (value: Series | string | undefined, period: number): Value =>
  typeof value === "object" ? value[period] : null;

/** One price that changes takes a row for every break and period, so this table can be far larger than the problem. */
export function priceRowCount(problem: Problem): number {
  const horizon = plannedPeriods(problem);
  return sum(
    problem.ingredients
      .flatMap(offersOf)
      .map(({ priceBreaks: tiers = [] }) => tiers.length * (tiers.some(changesByPeriod) ? horizon : 1)),
  );
}

/** Whether it has only the terms of one unnamed supplier. Such a problem has fewer tables, which scripts count on. */
export const isPlain = (problem: Problem) => fieldsWithoutColumns(problem, (key) => key).length === 0;

/** By sheet name. Columns and tables with nothing to say are left out, unless `template` asks for the ingredients' columns. */
export function problemTables(problem: Problem, template = false): Record<string, Rows> {
  if (!isPlain(problem)) return buyerTables(problem);
  const { ingredients, demand, orderingCost, holdingBasis } = problem;
  const periods = filled(horizonOf(problem), 0).map((_, period) => period);
  const names = cellsForNames(ingredients.map(({ name }) => name));
  const labels = problem.periods && cellsForNames(problem.periods);
  const tables = {
    Ingredients: table(
      ["Ingredient", ...STEADY.map((field) => (field === "leadTime" ? "Lead time (periods)" : headerFor(field)))],
      ingredients.map((one, index) => [
        names[index],
        ...STEADY.map((field) => steady(field === "ratio" ? ratioOf(problem, one) : one[field])),
      ]),
      template,
    ),
    Prices: table(
      ["Ingredient", "Period", headerFor("from"), headerFor("price")],
      ingredients.flatMap(({ priceBreaks = [] }, index) =>
        (priceBreaks.some(changesByPeriod) ? periods : [undefined]).flatMap((period) =>
          priceBreaks.map(({ minQuantity, unitPrice }) => [
            names[index],
            period === undefined ? null : period + 1,
            at(minQuantity, period ?? 0),
            at(unitPrice, period ?? 0),
          ]),
        ),
      ),
    ),
    Demand: table(
      ["Period", headerFor("label"), "Demand", headerFor("orderingCost")],
      periods.map((period) => [
        period + 1,
        labels?.[period] ?? null,
        demand?.[period] ?? null,
        changing(orderingCost, period),
      ]),
    ),
    "By period": table(
      ["Ingredient", "Period", ...CHANGING.map(headerFor)],
      ingredients.flatMap((one, index) =>
        CHANGING.some((field) => typeof one[field] === "object")
          ? periods.map((period) => [
              names[index],
              period + 1,
              ...CHANGING.map((field) => changing(one[field], period)),
            ])
          : [],
      ),
    ),
    Settings: [
      ["Setting", "Value"],
      [headerFor("orderingCost"), steady(orderingCost ?? 0)],
      [headerFor("holdingBasis"), holdingBasis ?? "average"],
    ].filter(([, value]) => value !== null),
  };
  return Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows[0].length > 1));
}

function table(header: readonly string[], rows: readonly Value[][], keepEmpty = false): Rows {
  return withoutEmptyColumns([header, ...rows], keepEmpty ? header.length : 0);
}
