// What each row gives, in a table whose periods run across.
import { textOf } from "../files/sheet.ts";
import { OF_A_SUPPLIER, OF_AN_INGREDIENT, OF_THE_PLAN } from "../mapping/fields.ts";
import { fieldOf } from "../mapping/meanings.ts";
import type { LabelEntry } from "../mapping/schema.ts";
import { byHeader } from "./entries.ts";
import type { Column } from "./layout/header.ts";
import type { Names } from "./names.ts";
import type { KnownTable } from "./roles/columns.ts";
import { isForecast } from "./roles/history.ts";
import { looksLikeTerm } from "./vocabulary/terms.ts";
import type { Meaning, MeaningOf } from "./vocabulary/vocabulary.ts";

const GIVEN_BY_PERIOD = new Set([...OF_THE_PLAN, ...OF_A_SUPPLIER, ...OF_AN_INGREDIENT, "history", "price", "ignore"]);
/** Where periods run across: the labels to their left that say what a row gives. */
export function rowLabels(table: KnownTable, items: Names, meaningOf: MeaningOf): LabelEntry[] {
  const { sheet, rows, header, item, supplier, columns } = table;
  const taken = new Set(
    [...supplier, ...columns.values()]
      .filter(({ field }) => field !== "demand" && field !== "period")
      .map(({ index }) => index),
  );
  const inItem = new Set(item.map(({ index }) => index));
  const labels = new Map<string, LabelEntry | undefined>();
  for (const row of rows)
    for (const [index, cell] of sheet.rows[row].entries()) {
      const label = textOf(cell);
      if (
        label === "" ||
        labels.has(label) ||
        !(inItem.has(index) || (index < header.periods[0].index && !taken.has(index)))
      )
        continue;
      const found = items.has(label, table) ? undefined : meaningOf(label);
      const mayBeTerm = item.length > 0 && !inItem.has(index) && !columns.has("location");
      const known = found && labelEntry(table, { ...found, index, title: label });
      labels.set(label, known ?? (mayBeTerm && looksLikeTerm(label) ? { label, meaning: "unknown" } : undefined));
    }
  return [...labels.values()].flatMap((one) => one ?? []);
}

/** For a label that is known as a header. Undefined if that is nothing that a row can give by period. */
function labelEntry({ role, isHistory }: KnownTable, found: Column & Meaning): LabelEntry | undefined {
  const { field, title: label } = found;
  const { meaning, unit } = byHeader(found);
  if (field === "quantity" && role === "open orders") return { label, meaning: "scheduled receipts", unit };
  if (field === "quantity" || field === "demand")
    return { label, meaning: isHistory && isForecast(found) ? "forecast" : "demand", unit };
  return GIVEN_BY_PERIOD.has(fieldOf(meaning)) ? { label, meaning, unit } : undefined;
}
