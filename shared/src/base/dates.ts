// Dates are ISO text, and all arithmetic is in UTC, so that no time zone can move one.
export type PeriodLength = "day" | "week" | "month";

const MILLISECONDS_IN_A_DAY = 86_400_000;

const toText = (time: number) => new Date(time).toISOString().split("T")[0];

export function isDate(text: string): boolean {
  const time = Date.parse(text);
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && toText(time) === text;
}

export const daysBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / MILLISECONDS_IN_A_DAY;

/** The first day of the period that starts `count` periods after `start`. */
export function dateAfter(start: string, period: PeriodLength, count: number): string {
  const date = new Date(start);
  if (period === "month") return toText(date.setUTCMonth(date.getUTCMonth() + count));
  return toText(date.getTime() + count * (period === "week" ? 7 : 1) * MILLISECONDS_IN_A_DAY);
}
