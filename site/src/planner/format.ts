import { formatNumber, roundAt } from "@lotwise/shared/numbers";

/** Rounded for reading. Downloads keep every digit. */
export function money(value: number): string {
  if (Math.abs(value) < 1) return formatNumber(Number(value.toPrecision(3)));
  const [whole, cents] = formatNumber(roundAt(value, 100)).split(".");
  return cents ? `${whole}.${cents.padEnd(2, "0")}` : whole;
}

export function price(value: number): string {
  return formatNumber(Number(value.toPrecision(6)));
}
