// Figures and dates as the columns of Order now write them.
import type { PlanResult, Problem } from "@lotwise/shared";
import { formatMoney, formatNumber } from "@lotwise/shared/words";
import { when } from "../answer/format.ts";

/** For what is an estimate anyway. */
export const roughly = (value: number) =>
  formatNumber(Math.abs(value) >= 10 ? Math.round(value) : Number(value.toPrecision(2)));

export const withUnit = (text: string, unit: string | undefined) => (unit ? `${text} ${unit}` : text);

/** Always with its decimals, so that a column lines up. */
export const amount = (value: number, currency: string | undefined) => formatMoney(value, currency, { hasCents: true });

export const chance = (risk: number) => (risk < 0.005 ? "<1%" : `${Math.round(100 * risk)}%`);

/** Such as "in the week of 4 Jan 2027". */
export function during({ calendar }: Problem, { periods, dates }: PlanResult, period: number): string {
  const text = when(periods[period], dates?.[period]);
  if (!calendar) return `in ${text.replace(/^Period/, "period")}`;
  return calendar.period === "day"
    ? `on ${text}`
    : `in the ${calendar.period} of ${when(dates?.[period] ?? "", dates?.[period])}`;
}
