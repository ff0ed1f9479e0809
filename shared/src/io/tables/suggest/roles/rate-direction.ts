// Which way round a column's exchange rates are.
import { roughValue } from "../../cells/amounts.ts";
import { currencyCode, readCurrency, unitsText } from "../../cells/units.ts";
import { textOf } from "../../files/sheet.ts";
import type { Column } from "../layout/header.ts";
import type { KnownTable } from "./columns.ts";

/** By what one unit has been worth for decades, and nearly all others come after. This only ever leads to a question. */
const DEAREST = ["GBP", "EUR USD CHF", "CAD AUD NZD SGD", ""];

const rankOf = (code: string) => DEAREST.findIndex((codes) => codes === "" || codes.includes(code));

/** Undefined leads to the question which way round they are. */
export function rateUnit(table: KnownTable, column: Column): string | undefined {
  const { title, units } = column;
  // Above prices, "per 100 GBP" is so many pounds for 100 pieces. Here the number counts the pounds.
  if (units.currency && !units.perCurrency && /\b[Pp]er \d+ ?[A-Z]{3}\b/.test(title))
    return units.per === 1 ? unitsText({ perCurrency: units.currency }) : undefined;
  return seemsUpsideDown(table, column) ? undefined : unitsText(units);
}

/** People write "Rate to GBP" either way round. It is doubted if a row makes the cheaper currency the dearer. */
function seemsUpsideDown({ sheet, rows, columns }: KnownTable, { index, title, units, isAnswered }: Column): boolean {
  const [own, named] = [currencyCode(units.currency ?? []), columns.get("currency")];
  if (isAnswered || !own || !named || units.perCurrency || /\b(in|per)\b/i.test(title)) return false;
  return rows.some((row) => {
    const code = currencyCode(readCurrency(textOf(sheet.rows[row][named.index])) ?? []);
    const rate = roughValue(sheet.rows[row][index] ?? "");
    return code !== undefined && rate > 0 && (rankOf(code) - rankOf(own)) * (rate - (units.per ?? 1)) > 0;
  });
}
