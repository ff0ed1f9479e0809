// Forecasts for a person: one row for each, with what it rests on.
import { formatNumber, sum } from "../base/numbers.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import { at, demandOwners, horizonOf } from "../problem/stated.ts";
import { withSentences } from "./plan-text.ts";
import { alignedLines, fits, wrapped } from "./terminal.ts";

const MOST_SHOWN = 6;

/** More digits would claim more than a forecast knows. */
const rounded = (value: number) => (value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

/** `problem` has been forecast. */
export function forecastText(problem: Problem): string {
  const { calendar } = problem;
  const owners = demandOwners(problem).filter(({ owner }) => owner.forecastBasis !== undefined);
  if (!calendar || owners.length === 0) return "Nothing has a `history`, so there is nothing to forecast.\n";
  const horizon = horizonOf(problem);
  const unit = calendar.period[0].toUpperCase() + calendar.period.slice(1);
  const rowsWith = (shown: number) => [
    ["Item", ...Array.from({ length: shown }, (_, t) => `${unit} ${t + 1}`), `All ${formatNumber(horizon)}`],
    ...owners.map(({ name = "The product", owner: { demand = [], demandDeviation = 0 } }) => {
      const over = (from: number, to: number) => {
        const uses = demand.slice(from, to).map(Number);
        const spread = Math.sqrt(sum(uses.map((_, t) => at(demandDeviation, from + t) ** 2)));
        return { figure: `${formatNumber(rounded(sum(uses)))} ± ${formatNumber(rounded(spread))}` };
      };
      return [name, ...Array.from({ length: shown }, (_, t) => over(t, t + 1)), over(0, horizon)];
    }),
  ];
  let shown = Math.min(horizon, MOST_SHOWN);
  while (shown > 1 && !alignedLines(rowsWith(shown)).every(fits)) shown--;
  const table = withSentences(rowsWith(shown), ["Rests on", ...owners.map(({ owner }) => owner.forecastBasis ?? "")]);
  const rest = shown < horizon ? " For every period, use --format csv." : "";
  const key = `${unit} 1 begins on ${calendar.start}. After ± is the standard deviation: about two times in three, use is that close.${rest}`;
  return `${table.join("")}\n${wrapped(key)}`;
}
