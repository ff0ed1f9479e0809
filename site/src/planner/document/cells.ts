// Between what is typed in a cell and what the cell holds.
import { readAmount } from "@lotwise/shared/text";
import { formatNumber, tidy } from "@lotwise/shared/words";
import { price, shortened } from "../answer/format.ts";
import type { Cell, Value } from "./draft.ts";
import type { Column } from "./fields.ts";

/** The number, or what is wrong. The page itself shows decimal points, so 1.125 is taken at its word, but 1.200 is not. */
export function readNumber(text: string): number | string {
  if (String(Number(text)) === text && Number.isFinite(Number(text))) return Number(text);
  const { point = Number.NaN, comma = Number.NaN, units } = readAmount(text) ?? {};
  const readings = [...new Set([point, comma])].filter((value) => !Number.isNaN(value));
  if (readings.length > 1) return `Write ${readings.join(" or ")}.`;
  const isPlain = Object.entries(units ?? {}).every(([kind, value]) => kind === "currency" || value === undefined);
  return readings.length === 1 && isPlain ? readings[0] : "Give a number.";
}

function readPercent(text: string): number | string {
  const value = readNumber(text.replace(/\s*%$/, ""));
  if (typeof value === "string") return value;
  return text.endsWith("%") || value > 1 || value === 0
    ? tidy(value / 100)
    : `Write ${tidy(100 * value)}% or ${value}%.`;
}

const read = (text: string, { kind }: Column) => (kind === "percent" ? readPercent(text) : readNumber(text));

/** Text that the column cannot take is kept as it is. */
export function toCell(typed: string, column: Column): Cell {
  const text = typed.trim();
  if (text === "") return null;
  const same = (one: string) => one.toLowerCase() === text.toLowerCase();
  if (column.kind === "text") return Object.entries(column.choices ?? {}).find((pair) => pair.some(same))?.[0] ?? text;
  if (column.kind === "yes or no")
    return ["yes", "y", "x", "true", "1"].some(same) || (["no", "n", "false", "0"].some(same) ? false : text);
  const value = read(text, column);
  return typeof value === "number" ? value : text;
}

export function faultIn(cell: Cell, column: Column): string | undefined {
  if (typeof cell !== "string" || column.kind === "text") return undefined;
  return column.kind === "yes or no" ? "Write yes or no." : String(read(cell, column));
}

/** As it is edited and copied: every digit, and no separators. */
export function typedText(cell: Cell, { kind, choices }: Column): string {
  if (typeof cell === "boolean") return cell ? "Yes" : "No";
  if (typeof cell === "number" && kind === "percent") return `${tidy(100 * cell)}%`;
  return choices && Object.hasOwn(choices, String(cell)) ? choices[String(cell)] : String(cell ?? "");
}

export function figure(value: number): string {
  return formatNumber(Number.isInteger(value) ? value : shortened(value));
}

export function shownText(cell: Cell, column: Column, currency: Value | undefined): string {
  if (typeof cell !== "number" || column.kind !== "number") return typedText(cell, column);
  // The currency's cell may hold anything that was typed.
  const code = /^[A-Z]{3}$/.exec(String(currency))?.[0];
  return column.unit.startsWith("money") ? price(cell, code) : figure(cell);
}
