// A plan for a person: how good it is, what to watch, what to order now, and the later orders.

import { formatMoney, formatTotal } from "../base/money.ts";
import { formatNumber, formatPercent, sum } from "../base/numbers.ts";
import { documentsOf } from "../io/orders/document.ts";
import { worded } from "../io/orders/wording.ts";
import {
  costParts,
  nextTierText,
  orderTotalText,
  ownCostsText,
  type PricedPlan,
  payableText,
  type Remarks,
  remarksOn,
  whenText,
} from "../io/plan-words.ts";
import { withoutEmptyColumns } from "../io/tables/write/columns.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import type { PurchaseOrder } from "../problem/schemas/purchases.ts";
import type { PlanResult } from "../problem/schemas/result.ts";
import { recipesLater, recipesNow, savingLine } from "./recipes-text.ts";
import { alignedLines, fits, printable, type TextRows, wrapped } from "./terminal.ts";

/** A plan with more lines than this has its later orders summed up. */
const MOST_LINES = 40;
/** Of each kind of remark, and of the later periods. */
const MOST_LISTED = 10;
const MOST_SHORTAGES = 25;

const counted = (count: number, thing: string) => `${formatNumber(count)} ${thing}${count === 1 ? "" : "s"}`;

export function costLine({ totalCost, costs, currency }: PricedPlan): string {
  return wrapped(
    `${costs.shortages === undefined ? "Total" : "Expected"} cost ${formatTotal(totalCost, currency)} (${costParts({ costs, currency })})`,
    "",
    "  ",
  );
}

export function statusLine({ status, method, lowerBound, gap, currency }: PlanResult): string {
  return status === "optimal"
    ? `Status: optimal, proved by method ${method}\n`
    : `Status: feasible, within ${formatPercent(gap)} of the optimum: no plan costs less than ${formatMoney(lowerBound, currency)}\n`;
}

/** `total` is how many lines there would be with --all. */
function paragraph({ title, lines }: Remarks, most: number, total = lines.length): string {
  const shown = lines.slice(0, most);
  const rest = total > shown.length ? [`And ${formatNumber(total - shown.length)} more. --all lists them.`] : [];
  return `${title}\n${[...shown, ...rest].map((line) => wrapped(line, "  ", "    ")).join("")}`;
}

/** A paragraph for each kind. */
export function remarksText(plan: PricedPlan, problem: Problem, all = true): string[] {
  return remarksOn(plan, problem).map((remarks) => paragraph(remarks, all ? Infinity : MOST_LISTED));
}

/** The soonest first. Where there are too many to list, each ingredient has only its first. */
export function shortagesText({ shortages = [], ...plan }: PlanResult, problem: Problem, all = false): string[] {
  const soonest = shortages.toSorted((a, b) => a.period - b.period);
  const firsts = new Map(soonest.toReversed().map((one) => [one.ingredient, one]));
  const most = all ? Infinity : MOST_SHORTAGES;
  const isWhole = shortages.length <= most;
  const shown = soonest.filter((one) => isWhole || firsts.get(one.ingredient) === one);
  if (shown.length === 0) return [];
  const [{ title, lines }] = remarksOn({ ...plan, shortages: shown }, problem);
  return [
    paragraph(
      { title: isWhole ? title : `${title}, of ${counted(firsts.size, "item")}`, lines },
      most,
      shortages.length,
    ),
  ];
}

/** The text of each row. The sentences are a last column if all of them fit, and otherwise stand below their rows. */
export function withSentences(rows: TextRows, sentences: readonly string[], indent = ""): string[] {
  const beside = alignedLines(rows.map((row, n) => [...row, sentences[n]])).map((line) => indent + line);
  if (beside.every(fits)) return beside.map((line) => `${line}\n`);
  return alignedLines(rows).map(
    (line, n) => `${indent}${line}\n${n > 0 ? wrapped(sentences[n], `${indent}    `) : ""}`,
  );
}

/** A paragraph for each order. Their columns line up, and each has the header, so that it can be read alone. */
function ordersText(orders: readonly PurchaseOrder[], problem: Problem): string[] {
  const { currency } = problem;
  const lines = orders.flatMap((order) => order.lines);
  const words = documentsOf(problem, orders).flatMap((document) => worded(document).lines);
  const figure = (text: string | undefined) => (text === undefined ? null : { figure: text });
  const arrivesLater = lines.some(({ period, arrival }) => arrival > period);
  const rows = withoutEmptyColumns([
    ["Ingredient", "Description", "Code", "Packs", "Quantity", "Price", "Cost", "Line cost", "Arrives"],
    ...words.map(({ item, description, sku, packs, quantity, price, amount, delivery }, n) => [
      ...[item, description ?? null, sku ?? null, ...[packs, quantity, price, amount].map(figure)],
      lines[n].lineCost > 0 ? figure(formatMoney(lines[n].lineCost, currency)) : null,
      arrivesLater ? delivery : null,
    ]),
  ]);
  // Descriptions that make the table too wide go below their lines, before the reasons.
  const moved = alignedLines(rows).every((line) => fits(`  ${line}`)) ? -1 : rows[0].indexOf("Description");
  const sentences = lines.map(({ description, reason }) =>
    moved >= 0 && description ? `${description.replace(/\.$/, "")}. ${reason.text}` : reason.text,
  );
  const narrow = rows.map((row) => row.filter((_, column) => column !== moved));
  const [header, ...texts] = withSentences(narrow, ["Why", ...sentences], "  ");
  let next = 0;
  return orders.map((order, index) => {
    const to = order.supplier === undefined ? "" : ` to ${order.supplier}`;
    const ending = [orderTotalText(order), ownCostsText(order, currency) ?? [], nextTierText(order, currency) ?? []];
    return [
      `${printable(`Order ${formatNumber(index + 1)}${to}, ${whenText(order.periodLabel, order.date)}`)}\n`,
      header,
      ...order.lines.map(() => texts[next++]),
      ...ending.flat().map((line) => wrapped(line, "  ", "    ")),
    ].join("");
  });
}

function sizeText(orders: readonly PurchaseOrder[]): string {
  const lines = sum(orders.map((order) => order.lines.length));
  return `${counted(orders.length, "order")}, ${counted(lines, "line")}, ${payableText(orders)}`;
}

/** A line for each of the next periods that has an order. */
function comingText(later: readonly PurchaseOrder[]): string {
  const periods = [...new Set(later.map(({ period }) => period))];
  const lines = periods.slice(0, MOST_LISTED).map((period) => {
    const orders = later.filter((order) => order.period === period);
    return `${whenText(orders[0].periodLabel, orders[0].date)}: ${sizeText(orders)}`;
  });
  const rest = periods.length > lines.length ? `And ${counted(periods.length - lines.length, "more period")}. ` : "";
  return [...lines, `${rest}--all lists every order.`].map((line) => wrapped(line, "  ", "    ")).join("");
}

/** `warnings` is how many went to standard error. */
export function planText(result: PlanResult, problem: Problem, { all = false, warnings = 0 } = {}): string {
  const { status, reasons = [], purchaseOrders, purchases, asNeeded, currency } = result;
  const summary = [
    statusLine(result),
    ...reasons.map(({ message }) => wrapped(`${status}: ${message}`, "", "  ")),
    costLine(result),
    asNeeded && asNeeded.saving > 0
      ? `Saves ${formatTotal(asNeeded.saving, currency)} against buying each period's need as it comes\n`
      : "",
    savingLine(result),
    warnings > 0 ? `See the ${counted(warnings, "warning")} on standard error.\n` : "",
  ];
  const now = purchaseOrders.filter(({ period }) => period === 1);
  const later = purchaseOrders.slice(now.length);
  const isWhole = all || purchases.length <= MOST_LINES;
  const listed = isWhole ? purchaseOrders : now;
  const texts = listed.length > 0 ? ordersText(listed, problem) : [];
  const nothing = `Nothing needs to be ordered${later.length > 0 ? " now" : ""}.\n`;
  const laterHead = later.length > 0 ? wrapped(`To order later: ${sizeText(later)}`, "", "  ") : undefined;
  return [
    summary.join(""),
    ...shortagesText(result, problem, all),
    ...recipesNow(result, problem),
    now.length > 0 ? wrapped(`To order now: ${sizeText(now)}`, "", "  ") : nothing,
    ...texts.slice(0, now.length),
    ...(laterHead ? [laterHead + (isWhole ? "" : comingText(later))] : []),
    ...texts.slice(now.length),
    ...recipesLater(result, problem, all),
    ...remarksText({ ...result, shortages: [] }, problem, all),
  ].join("\n");
}
