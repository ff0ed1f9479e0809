// Sums of money as a buyer writes them. Quantities and unit prices never come through here: they keep their digits.
import { formatNumber, tidy } from "./numbers.ts";

/** By number of decimals: the currencies of ISO 4217 that do not have two. `Intl` is slow to start, and differs by runtime. */
const CURRENCIES = [
  "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
  "",
  "",
  "BHD IQD JOD KWD LYD OMR TND",
  "CLF UYW",
];

export function decimalsOf(currency: string | undefined): number {
  const decimals = currency?.length === 3 ? CURRENCIES.findIndex((codes) => codes.includes(currency)) : -1;
  return decimals < 0 ? 2 : decimals;
}

/** Halves go away from zero, 1.005 included. */
export function roundMoney(value: number, currency: string | undefined): number {
  const scale = Number(`1e${decimalsOf(currency)}`);
  return (Math.sign(value) * Math.round(tidy(Math.abs(value) * scale))) / scale + 0;
}

/** Without a currency a whole sum has no decimals, unless it stands in a `column` with one that has. */
export function formatMoney(value: number, currency: string | undefined, column?: { hasCents: boolean }): string {
  const [whole, cents = ""] = formatNumber(roundMoney(value, currency)).split(".");
  const decimals = currency === undefined && cents === "" && !column?.hasCents ? 0 : decimalsOf(currency);
  return decimals === 0 ? whole : `${whole}.${cents.padEnd(decimals, "0")}`;
}

/** One format for sums that stand below each other. */
export function moneyColumn(values: readonly number[], currency: string | undefined): (value: number) => string {
  const column = { hasCents: values.some((value) => !Number.isInteger(roundMoney(value, currency))) };
  return (value) => formatMoney(value, currency, column);
}

/** With the currency's code after it. */
export function formatTotal(value: number, currency: string | undefined): string {
  return formatMoney(value, currency) + (currency ? ` ${currency}` : "");
}
