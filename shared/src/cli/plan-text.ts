// A plan for a person: its purchase orders, what to watch, and its cost.

import { formatMoney, formatTotal, moneyColumn } from "../base/money.ts";
import { formatNumber, formatPercent } from "../base/numbers.ts";
import {
  costParts,
  nextTierText,
  orderTotalText,
  type PricedPlan,
  packsText,
  remarksOn,
  whenText,
} from "../io/plan-words.ts";
import { withoutEmptyColumns } from "../io/tables/write/columns.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import type { PlanResult } from "../problem/schemas/result.ts";
import { alignedLines, fits, printable, type TextRows, wrapped } from "./terminal.ts";

export function costLine({ totalCost, costs, currency }: PricedPlan): string {
  return wrapped(
    `${costs.shortages === undefined ? "Total" : "Expected"} cost ${formatTotal(totalCost, currency)} (${costParts({ costs, currency })})`,
    "",
    "  ",
  );
}

/** A paragraph for each kind. */
export function remarksText(plan: PricedPlan, problem: Problem): string[] {
  return remarksOn(plan, problem).map(
    ({ title, lines }) => `${title}\n${lines.map((line) => wrapped(line, "  ", "    ")).join("")}`,
  );
}

/** The text of each row. The sentences are a last column if all of them fit, and otherwise stand below their rows. */
export function withSentences(rows: TextRows, sentences: readonly string[], indent = ""): string[] {
  const beside = alignedLines(rows.map((row, n) => [...row, sentences[n]])).map((line) => indent + line);
  if (beside.every(fits)) return beside.map((line) => `${line}\n`);
  return alignedLines(rows).map(
    (line, n) => `${indent}${line}\n${n > 0 ? wrapped(sentences[n], `${indent}    `) : ""}`,
  );
}

/** A paragraph for each order. Their columns line up, and each has the header, so that it can be sent alone. */
function ordersText({ purchaseOrders, currency }: PlanResult): string[] {
  const lines = purchaseOrders.flatMap((order) => order.lines);
  if (lines.length === 0) return ["Nothing needs to be ordered.\n"];
  const money = moneyColumn(
    lines.flatMap(({ cost, lineCost }) => [cost, lineCost]),
    currency,
  );
  const figure = (text: string | undefined) => (text === undefined ? null : { figure: text });
  const arrivesLater = lines.some(({ period, arrival }) => arrival > period);
  const rows = withoutEmptyColumns([
    ["Ingredient", "Description", "Code", "Packs", "Quantity", "Unit", "Price", "Cost", "Line cost", "Arrives"],
    ...lines.map((line) => [
      ...[line.ingredient, line.description ?? null, line.sku ?? null, figure(packsText(line))],
      ...[line.quantity, line.unit ?? null, line.unitPrice, figure(money(line.cost))],
      line.lineCost > 0 ? figure(money(line.lineCost)) : null,
      arrivesLater ? (line.arrivalDate ?? line.arrivalLabel) : null,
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
  return purchaseOrders.map((order, index) => {
    const to = order.supplier === undefined ? "" : ` to ${order.supplier}`;
    const ending = [orderTotalText(order, currency), nextTierText(order, currency) ?? []].flat();
    return [
      `${printable(`Order ${formatNumber(index + 1)}${to}, ${whenText(order.periodLabel, order.date)}`)}\n`,
      header,
      ...order.lines.map(() => texts[next++]),
      ...ending.map((line) => wrapped(line, "  ", "    ")),
    ].join("");
  });
}

export function planText(result: PlanResult, problem: Problem): string {
  const { status, method, lowerBound, gap, asNeeded, currency } = result;
  const summary = [
    costLine(result),
    status === "optimal"
      ? `Status: optimal, proved by method ${method}\n`
      : `Status: feasible, within ${formatPercent(gap)} of the optimum: no plan costs less than ${formatMoney(lowerBound, currency)}\n`,
    asNeeded && asNeeded.saving > 0
      ? `Saves ${formatTotal(asNeeded.saving, currency)} against buying each period's need as it comes\n`
      : "",
  ];
  return [...ordersText(result), ...remarksText(result, problem), summary.join("")].join("\n");
}
