// Currencies that stand apart from the money: in the table of suppliers, or as a blank for one's own.
import { quote } from "../../../../problem/validate.ts";
import { groupBy } from "../../groups.ts";
import { meaning } from "../../notes.ts";
import type { Line } from "../facts/facts.ts";
import { noteCurrency } from "./convert.ts";
import type { Item, Reading } from "./reading.ts";

export function checkCurrencies(ingredients: readonly Item[], listed: readonly Line[], reading: Reading): void {
  const { notes, suppliers } = reading;
  const supplierOf = ({ supplier }: Line) => supplier && suppliers.of(supplier);
  const priced = ingredients.flatMap(({ breaks }) => breaks.map(({ line }) => line));
  const sellers = new Set(priced.map(supplierOf));
  const ofSellers = listed.filter((line) => line.table.role === "suppliers" && sellers.has(supplierOf(line)));
  for (const [{ sheet, columns }, lines] of groupBy([...priced, ...ofSellers], ({ table }) => table)) {
    const column = columns.get("currency");
    if (!column) continue;
    const placeOf = ({ row }: Line) => ({ sheet, row, column: column.index });
    const named = lines.filter(
      ({ row }) => sheet.rows[row][column.index] || sheet.merged?.has(`${row},${column.index}`),
    );
    for (const line of named) noteCurrency(reading, line.currency, placeOf(line));
    const stating = new Set(named.map(supplierOf));
    const blank = named.length > 0 && lines.find((line) => line.supplier && !stating.has(supplierOf(line)));
    const key = notes.keyOf(sheet, column.title);
    if (blank)
      notes.ask(placeOf(blank), {
        key: `column:${key}`,
        message: `${quote(blank.supplier?.text)} has no currency, while another supplier has one. Convert all money to one currency, or answer.`,
        choices: [meaning("It is all in one currency", key, "ignore")],
      });
  }
}
