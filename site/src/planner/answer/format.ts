import type { PlanResult } from "@lotwise/shared";
import { formatMoney, formatNumber, roundAt } from "@lotwise/shared/words";

/** Rounded for reading. Downloads keep every digit. */
export function money(value: number, currency?: string): string {
  if (currency) return formatMoney(value, currency);
  if (Math.abs(value) < 1) return formatNumber(Number(value.toPrecision(3)));
  const [whole, cents] = formatNumber(roundAt(value, 100)).split(".");
  return cents ? `${whole}.${cents.padEnd(2, "0")}` : whole;
}

/** Seven digits, but never at the cost of whole units or cents. */
export const shortened = (value: number) => Number(Math.abs(value) < 1e5 ? value.toPrecision(7) : value.toFixed(2));

/** With its own digits, and at least those of a sum of money. */
export function price(value: number, currency?: string): string {
  const exact = shortened(value);
  const rounded = formatMoney(exact, currency);
  return Number(rounded.replaceAll(",", "")) === exact ? rounded : formatNumber(exact);
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** "4 Jan 2027" cannot be misread, in whichever order a country writes its dates. */
export function day(date: string): string {
  const [year, month, dayOfMonth] = date.split("-");
  return `${Number(dayOfMonth)} ${MONTHS[Number(month) - 1]} ${year}`;
}

/** For the dates of an order, which are periods in a problem without a calendar. */
export const dayOrPeriod = (when: string) => (/^\d{4}-(0[1-9]|1[0-2])-\d\d$/.test(when) ? day(when) : when);

/** Whether a label such as "28/12/2026" only says the date again. */
function repeats(label: string, date: string): boolean {
  const [year, month, dayOfMonth] = date.split("-").map(Number);
  const parts = label.split(/[-./]/).map((part) => Number(part) % 100);
  return String(parts.sort()) === String([year % 100, month, dayOfMonth].sort());
}

type Dated = Pick<PlanResult, "periods" | "dates">;

/** A sentence of the library's, with its dates as the page writes them, however the files wrote them. */
export function withDays(text: string, { periods, dates }: Dated, length?: string): string {
  const dateOf = (label: string) => {
    const date = dates?.[periods.indexOf(label)];
    return date && repeats(label, date) ? date : label;
  };
  // A date alone would seem to mean that one day.
  const span = (all: string, lead: string, days: string, last?: string) =>
    length === "week" || length === "month"
      ? `${/^period/.test(lead) ? "" : `${lead} `}the ${length}${last ? "s" : ""} of ${days}`
      : all;
  return text
    .replace(/(?<=[ (])\d+([-./])\d+\1\d+\b/g, dateOf)
    .replace(/(\d{4}-\d\d-\d\d) \(\1\)/g, "$1")
    .replace(/\b(in|for|[Cc]overs|periods?) (\d{4}-\d\d-\d\d( to \d{4}-\d\d-\d\d)?)/g, span)
    .replace(/(?<=[ (])\d{4}-(0[1-9]|1[0-2])-\d\d\b/g, day);
}

/** Such as "a, b and c". */
export function inProse(parts: readonly unknown[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** The first few of what may be very many. */
export const listed = (names: readonly unknown[], most = 8) =>
  inProse(names.length > most ? [...names.slice(0, most), `${formatNumber(names.length - most)} more`] : names);

export function when(label: string, date: string | undefined): string {
  if (date !== undefined) return repeats(label, date) ? day(date) : `${label}, ${day(date)}`;
  return /^\d+$/.test(label) ? `Period ${label}` : label;
}

/** A period at the head of a column: a few characters, and what may stand below them. */
export function periodHead(label: string, date: string | undefined): { label: string; below?: string } {
  if (date === undefined) return { label };
  return repeats(label, date)
    ? { label: day(date).slice(0, -5), below: date.slice(0, 4) }
    : { label, below: day(date).slice(0, -5) };
}

export function counted(count: number, thing: string): string {
  return `${formatNumber(count)} ${thing}${count === 1 ? "" : "s"}`;
}
