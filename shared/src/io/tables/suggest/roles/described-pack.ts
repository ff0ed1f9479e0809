// "Cola, case of 24" beside a bare price: the price may be the case's, while sales and stock count cans.
import { textOf } from "../../files/sheet.ts";
import { columnsIn } from "../layout/header.ts";
import { phrases } from "../vocabulary/phrases.ts";
import type { KnownTable } from "./columns.ts";

const ROWS_SEARCHED = 5000;
const OUTERS = "case,carton,ctn,outer,tray,crate,box".split(",");
const OF_SEVERAL = phrases(...OUTERS.map((outer) => `${outer} of \\d+,\\d+ per ${outer}`));
/** As in "48 x 25g". */
const TIMES_A_SIZE = /\b\d{1,3} ?[x×] ?[\d.,]+ ?(g|kg|ml|cl|l|oz)\b/i;

/** The first such description, and its row. A table that counts the stock has its price in the same unit. */
export function describedPack(table: KnownTable): { text: string; row: number } | undefined {
  const { role, columns, sheet, rows, header } = table;
  const price = columns.get("price");
  const isBare = price && !price.isAnswered && /^(price|cost)$/.test(price.word ?? "") && !price.title.includes("(");
  const hasUnit = (["pack", "measure", "per", "initialStock"] as const).some((field) => columns.has(field));
  if (role !== "prices" || !isBare || hasUnit || price.units.packs || price.units.measure) return undefined;
  const descriptions = columnsIn(header).filter(({ field, title }) => field === "ingredient" || /descr/i.test(title));
  // If the description is the item's only name, every table means the same pack by it.
  if (descriptions.length < 2) return undefined;
  for (const row of rows.slice(0, ROWS_SEARCHED))
    for (const { index } of descriptions) {
      const text = textOf(sheet.rows[row][index]).slice(0, 200);
      if (OF_SEVERAL.isIn(text) || TIMES_A_SIZE.test(text)) return { text, row };
    }
  return undefined;
}
