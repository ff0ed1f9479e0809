// Each answer but a plan, as rows and as text for a person.
import type { CriticalQuantities } from "../api/inspect/quantities.ts";
import type { Sensitivity, SensitivityRow, Study } from "../api/sensitivity/schema.ts";
import { LotwiseError } from "../base/errors.ts";
import { moneyColumn } from "../base/money.ts";
import { quantityText, whenText } from "../io/plan-words.ts";
import type { Rows } from "../io/tables/files/csv.ts";
import { withoutEmptyColumns } from "../io/tables/write/columns.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import type { Evaluation, Shortage } from "../problem/schemas/result.ts";
import type { Lists } from "./flags.ts";
import { costLine, remarksText, withSentences } from "./plan-text.ts";
import { textTable, wrapped } from "./terminal.ts";

/** Scripts count on the first five columns, so those for suppliers, stores and products come last, and only when needed. */
export function violationRows({ violations }: Evaluation): Rows {
  const rows = violations.map(({ periodLabel, ingredient, rule, amount, message, supplier, store, product }) =>
    [periodLabel, ingredient, rule, amount, message, supplier, store, product].map((cell) => cell ?? null),
  );
  return withoutEmptyColumns(
    [["Period", "Ingredient", "Rule", "Amount", "What is wrong", "Supplier", "Store", "Product"], ...rows],
    5,
  );
}

export function evaluationText(evaluation: Evaluation, problem: Problem): string {
  const { valid, violations } = evaluation;
  const start = [costLine(evaluation) + (valid ? "The plan keeps every rule.\n" : "")];
  const remarks = remarksText(evaluation, problem);
  if (valid) return [...start, ...remarks].join("\n");
  const rows = violations.map(({ periodLabel, product, ingredient, supplier, store, rule, amount }) =>
    [periodLabel, product, ingredient, supplier, store, rule, amount].map((cell) => cell ?? null),
  );
  const table = withSentences(
    withoutEmptyColumns([["Period", "Product", "Ingredient", "Supplier", "Store", "Rule", "Amount"], ...rows]),
    ["What is wrong", ...violations.map(({ message }) => message)],
  );
  return [...start, table.join(""), ...remarks].join("\n");
}

type StudyFlags = Partial<Record<"factors" | "values" | "steps", Lists>> & { without?: readonly string[] };

/** Moves a fault in a study to the flag that made that part of it: the first of `vary`, and the last `scenarios`. */
export function blameFlags(flags: StudyFlags, study: Study | undefined): (error: unknown) => never {
  const varied = (["factors", "values", "steps"] as const).flatMap((key) => (flags[key] ?? []).map(() => `--${key}`));
  const flagAt = (path: string) => {
    const [, list, index] = /^study\.(vary|scenarios)\[(\d+)\]/.exec(path) ?? [];
    if (list !== "scenarios") return varied[Number(index)];
    return Number(index) >= (study?.scenarios?.length ?? 0) - (flags.without?.length ?? 0) ? "--without" : undefined;
  };
  return (error) => {
    if (!(error instanceof LotwiseError)) throw error;
    const faults = error.errors.map(({ path, message }) => ({ path: flagAt(path) ?? path, message }));
    throw new LotwiseError(error.code, faults);
  };
}

/** Those that it buys from, among the ingredients that have a choice. */
function suppliersIn({ ingredients = [] }: SensitivityRow): Set<string> {
  const offers = ingredients.flatMap(({ offers = [] }) => offers);
  return new Set(
    offers.filter(({ orders }) => orders.some((quantity) => quantity > 0)).map(({ supplier }) => supplier),
  );
}

/** Such as "drops Mill; adds Depot". That a supplier who was left out is dropped goes without saying. */
function supplierChange(base: SensitivityRow, row: SensitivityRow): string | null {
  if (!base.ingredients || !row.ingredients) return null;
  const [before, after] = [suppliersIn(base), suppliersIn(row)];
  const only = (verb: string, these: Set<string>, others: Set<string>) => {
    const names = [...these].filter((name) => !others.has(name) && !row.withoutSuppliers?.includes(name));
    return names.length > 0 ? [`${verb} ${names.join(", ")}`] : [];
  };
  return [...only("drops", before, after), ...only("adds", after, before)].join("; ") || null;
}

/** Each ingredient's last one, such as "Lye is 20 kg short in period 2, which is never made up". */
function shortagesText({ newShortages = [], ingredients = [] }: SensitivityRow, problem?: Problem): string | null {
  const said = ({ ingredient, quantity, period, periodLabel, date }: Shortage) => {
    const unit = problem?.ingredients.find(({ name }) => name === ingredient)?.unit;
    const ending = period === ingredients[0].orders.length ? ", which is never made up" : "";
    return `${ingredient} is ${quantityText(quantity, unit)} short in ${whenText(periodLabel, date)}${ending}`;
  };
  return [...new Map(newShortages.map((one) => [one.ingredient, one])).values()].map(said).join("; ") || null;
}

const planWord = ({ planChanged }: SensitivityRow) =>
  planChanged === undefined ? null : planChanged ? "changed" : "same";

const CASE_COLUMNS = ["Case", "Status", "Total cost", "Change", "Purchasing", "Ordering", "Holding", "Orders", "Plan"];

/** Scripts count on the places of the columns that came before these. */
const LATER_COSTS = {
  shortages: "Shortages",
  waste: "Waste",
  endStock: "End stock",
  lostGoods: "Lost goods",
  overflow: "Overflow",
};
const laterCosts = ({ costs }: SensitivityRow) =>
  (Object.keys(LATER_COSTS) as (keyof typeof LATER_COSTS)[]).map((kind) => costs?.[kind]);

export function sensitivityRows({ base, rows }: Sensitivity): Rows {
  const cases = [base, ...rows].map((row) => {
    const { name, status, totalCost, costChange, costs, orderCount } = row;
    return [
      ...[name, status, totalCost, costChange, costs?.purchasing, costs?.ordering, costs?.holding, orderCount],
      ...[planWord(row), costs?.freight, costs?.backorders, supplierChange(base, row), shortagesText(row)],
      ...laterCosts(row),
    ].map((cell) => cell ?? null);
  });
  return withoutEmptyColumns(
    [[...CASE_COLUMNS, "Freight", "Backorders", "Suppliers", "New shortages", ...Object.values(LATER_COSTS)], ...cases],
    CASE_COLUMNS.length,
  );
}

/** What would make the table too wide stands below it: new shortages, a change of suppliers, and a lack of proof. */
export function sensitivityText({ base, rows }: Sensitivity, problem: Problem): string {
  const all = [base, ...rows];
  const split = all.map((row) => [
    ...(["purchasing", "ordering", "freight", "holding", "backorders"] as const).map((kind) => row.costs?.[kind]),
    ...laterCosts(row),
  ]);
  // Expected cost has so many kinds that there is no room for a column of zeros.
  const isShown = (kind: number) => base.costs?.shortages === undefined || split.some((costs) => costs[kind]);
  const sums = all.map(({ totalCost, costChange }, index) => [
    totalCost,
    costChange,
    ...split[index].map((cost, kind) => (isShown(kind) ? cost : undefined)),
  ]);
  const money = moneyColumn(
    sums.flat().map((value) => value ?? 0),
    problem.currency,
  );
  const table = withoutEmptyColumns([
    [
      ...["Case", "Total cost", "Change", "Purchasing", "Ordering", "Freight", "Holding", "Backorders"],
      ...[...Object.values(LATER_COSTS), "Orders", "Plan"],
    ],
    ...all.map((row, index) => [
      row.name,
      ...sums[index].map((value) => (value === undefined ? null : { figure: money(value) })),
      row.orderCount ?? null,
      row.totalCost === undefined ? "none" : row.newShortages ? "runs short" : planWord(row),
    ]),
  ]);
  const notes = all.flatMap((row) => {
    const changes = [shortagesText(row, problem), supplierChange(base, row)].flatMap((one) => (one ? `${one}.` : []));
    const isUnlike = row !== base && base.totalCost !== undefined && row.costs && row.costChange === undefined;
    const cause = row.newShortages ? "What is short costs nothing" : "It has another `uncertainty`";
    if (isUnlike) changes.push(`${cause}, so the total cannot be compared.`);
    const proof = row.status === "optimal" ? [] : [`${row.status}.`, ...(row.reasons ?? []).map((one) => one.message)];
    const said = [...changes, ...proof];
    return said.length > 0 ? [wrapped(`${row.name}: ${said.join(" ")}`, "", "  ")] : [];
  });
  const proved = all.every(({ status }) => status === "optimal") ? ["Every case is proved optimal.\n"] : [];
  return `${textTable(table)}\n${[...notes, ...proved].join("")}`;
}

export function quantityRows({ ingredients, periods }: CriticalQuantities): Rows {
  const rows = ingredients.flatMap(({ name, quantities }) =>
    quantities.flatMap((set, period) => set.map(({ quantity, kind }) => [name, periods[period], quantity, kind])),
  );
  return [["Ingredient", "Period", "Quantity", "Kind"], ...rows];
}
