// A replay's two charts, and the same figures as a table.
import type { ReplayProgress } from "@lotwise/shared";
import { formatMoney, formatTotal, sum } from "@lotwise/shared/words";
import { html } from "lit";
import { day } from "../answer/format.ts";
import { type ChartSpec, COLOURS } from "../charts/spec.ts";

type Side = "lotwise" | "rule";

export interface Lived {
  /** Of all periods, also those still to come. */
  readonly dates: readonly string[];
  readonly periods: readonly ReplayProgress[];
  readonly currency: string | undefined;
}

function costsSoFar({ periods }: Lived, side: Side): number[] {
  const costs = periods.map((period) => period[side].cost);
  return costs.map((_, n) => sum(costs.slice(0, n + 1)));
}

const stocks = ({ periods }: Lived, side: Side) => periods.map((period) => period[side].stock);

function chart(lived: Lived, what: string, of: typeof stocks): ChartSpec {
  const [ours, theirs] = [of(lived, "lotwise"), of(lived, "rule")];
  const line = (label: string, values: number[], colour: string, borderDash: number[]) => ({
    label,
    data: values.map((value) => Number(value.toFixed(2))),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2.5,
    borderDash,
    pointRadius: values.length === 1 ? 3 : 0,
  });
  const last = (values: number[]) => formatTotal(values.at(-1) ?? 0, lived.currency);
  return {
    description: `${what}. It ends at ${last(ours)} with Lotwise, and at ${last(theirs)} with the rule. A table below has every figure.`,
    config: {
      type: "line",
      data: {
        labels: lived.dates.map(day),
        datasets: [line("Lotwise", ours, COLOURS.teal, []), line("The rule", theirs, COLOURS.amber, [6, 4])],
      },
      options: {
        interaction: { mode: "index", intersect: false },
        plugins: { legend: { labels: { boxWidth: 28, boxHeight: 0, padding: 14, font: { size: 13 } } } },
        scales: {
          x: { grid: { display: false }, ticks: { maxRotation: 0, maxTicksLimit: 5, autoSkipPadding: 16 } },
          y: { beginAtZero: true, ticks: { maxTicksLimit: 6 } },
        },
      },
    },
  };
}

export const costChart = (lived: Lived) => chart(lived, "The cost so far", costsSoFar);
export const stockChart = (lived: Lived) => chart(lived, "The value of stock", stocks);

export function periodTable(lived: Lived) {
  const columns = [costsSoFar, stocks].flatMap((of) => [of(lived, "lotwise"), of(lived, "rule")]);
  const heads = ["Cost so far, Lotwise", "Cost so far, rule", "Stock, Lotwise", "Stock, rule"];
  const figure = (value: number) => formatMoney(value, lived.currency, { hasCents: true });
  return html`<div class="scroll" role="group" tabindex="0" aria-label="The figures of the charts"><table>
    <thead><tr><th>From</th>${heads.map((head) => html`<th class="n">${head}</th>`)}</tr></thead>
    <tbody>${lived.periods.map(
      ({ date }, n) =>
        html`<tr><th scope="row">${day(date)}</th>${columns.map((values) => html`<td class="n">${figure(values[n])}</td>`)}</tr>`,
    )}</tbody></table></div>`;
}
