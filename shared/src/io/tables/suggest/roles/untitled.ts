// Columns whose headers are missing or unknown, but whose place in the table does.
import { isAmount } from "../../cells/amounts.ts";
import { textOf } from "../../files/sheet.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import { sampleOf } from "./by-cells.ts";

const SOME_ITEM = /^\S+ (item|part|component|material|ingredient)( (name|code|number|no\.?))?$/i;
const STAND_IN = /^(alt|subst|replac|old|per|main|top|finished|head)/i;
const SHARE = /^\W*(%|percent(age)?|w\/w)\W*(w\/w)?\W*$/i;

/** `known` are the table's other columns. */
export function untitledIn(table: Table, known: readonly Column[]): Column[] {
  const { sheet, header, headerRow } = table;
  const all = (...fields: Field[]) => known.filter(({ field }) => field && fields.includes(field));
  const first: Column = { index: 0, title: "", units: {}, field: "ingredient", word: "item", rank: 0 };
  // Accounting reports leave the corner above their items empty.
  const isCorner =
    headerRow !== undefined &&
    textOf(sheet.rows[headerRow][0]) === "" &&
    all("initialStock").length > 0 &&
    all("ingredient").every(({ word = "" }) => /descr/.test(word)) &&
    sampleOf(table, first).filter((text) => !isAmount(text)).length * 2 > Math.min(50, table.rows.length);
  if (isCorner) return [first];
  const named = header.others.find(({ title }) => SOME_ITEM.test(title) && !STAND_IN.test(title));
  if (named && all("ingredient").length === 0 && !sampleOf(table, named).every(isAmount))
    return [{ ...named, field: "ingredient", word: "component" }];
  const share = header.others.find(({ title }) => SHARE.test(title));
  const isFormula = all("product", "ingredient").length === known.length && known.length > 1;
  return share && isFormula ? [{ ...share, field: "ratio", word: "ratio", units: { percent: true } }] : [];
}
