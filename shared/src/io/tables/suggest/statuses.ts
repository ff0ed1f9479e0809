// What each text of a column of statuses should do to its row. One that is not known is left for the buyer.
import { isAmount, signOf } from "../cells/amounts.ts";
import { isDash, readSwitch } from "../cells/words.ts";
import { textOf } from "../files/sheet.ts";
import { type Action, BLANK, type ColumnEntry, seriesOf } from "../mapping/schema.ts";
import type { Column } from "./layout/header.ts";
import type { KnownTable } from "./roles/columns.ts";
import { phrases } from "./vocabulary/phrases.ts";
import { type Kind, kindOf, NOT_OURS, ON_ITS_WAY, RULES_OUT } from "./vocabulary/statuses.ts";

const MOST_LISTED = 100;
const MOST_SERIES = 8;
/** How the numbers of credit notes and returns start, in English, German, French and Spanish. */
const CREDIT = phrases("c,cn,cm,cr,crn,scn,scr,credit,ret,rtn,rma,rinv,refund,gs,gu,av,nc");
const NEVER_WAS = phrases("void*,cancel*,deleted,test");

/** By the table's role: the kinds that do not count, and those that do. The rest are not known there. */
const OUT: Record<string, readonly Kind[]> = {
  "open orders": ["void", "back", "soldOut", "unusable", "done"],
  demand: ["void", "back", "soldOut", "unusable", "done", "shipped", "move"],
  history: ["void", "unusable", "move"],
  stock: ["void", "back", "soldOut", "unusable", "held", "done", "shipped", "use"],
  other: ["void", "soldOut", "unusable", "done", "shipped"],
};
const IN: Record<string, readonly Kind[]> = {
  "open orders": ["part", "open", "use"],
  demand: ["part", "open", "use", "paid", "held"],
  history: ["part", "open", "use", "paid", "held", "done", "shipped"],
  stock: ["part", "open"],
  other: ["part", "open", "held"],
};

/** By each text of the column: whether most of its rows' quantities are below zero. */
function textsIn({ sheet, rows, columns }: KnownTable, { index }: Column): Map<string, boolean> {
  const figures = columns.get("demand")?.index ?? -1;
  const signs = new Map<string, number>();
  for (const row of rows) {
    const [text, figure] = [textOf(sheet.rows[row][index]), sheet.rows[row][figures] ?? ""];
    if (text === "" || isDash(text)) continue;
    signs.set(text, (signs.get(text) ?? 0) + signOf(figure));
  }
  return new Map([...signs].map(([text, sign]) => [text, sign < 0]));
}

/** The table's key in `OUT` and `IN`. */
const roleOfStatuses = ({ isHistory, role }: KnownTable) => (isHistory ? "history" : role in OUT ? role : "other");

function byStatus(table: KnownTable, column: Column, text: string, isNegative: boolean): Action | undefined {
  const role = roleOfStatuses(table);
  const isMovement =
    column.field === "movement" || (role === "history" && column.isAnswered === true && !/stat/i.test(column.title));
  const kind = kindOf(text, isMovement);
  if (role === "history" && kind === "soldOut") return "out of stock";
  // A line below zero undoes a sale that has a line of its own. A sale that is only marked as refunded has no other.
  if (role === "history" && (kind === "back" || (kind === "void" && isNegative)))
    return isNegative ? "keep" : isMovement ? "negate" : "leave out";
  // To one system, an order is "done" once it is approved.
  if (/^done/i.test(text) && table.columns.has("received")) return "keep";
  if (kind && OUT[role].includes(kind)) return "leave out";
  if (kind && IN[role].includes(kind)) return isNegative && (isMovement || role === "history") ? "negate" : "keep";
  return undefined;
}

function actionFor(table: KnownTable, column: Column, text: string, isNegative: boolean): Action | undefined {
  const isOn = readSwitch(text);
  const outIf = (isOut: boolean | undefined) => (isOut === undefined ? undefined : isOut ? "leave out" : "keep");
  switch (column.field) {
    case "selling":
      return outIf(isOn === undefined ? undefined : isOn && !table.columns.has("active"));
    case "active":
      return outIf(isOn === undefined ? kindOf(text, false) === "unusable" || undefined : !isOn);
    case "inactive":
      return outIf(isOn ?? (RULES_OUT.starts(text) || undefined));
    case "soldOut":
      return (isOn ?? (isAmount(text) || undefined)) === undefined
        ? undefined
        : isOn === false
          ? "keep"
          : "out of stock";
    default:
      // "Voided: No". A refund that is only marked may be a line of its own, or the sale itself.
      if (column.field === "movement" && isOn !== undefined)
        return isOn ? outIf(NEVER_WAS.isIn(column.title) || undefined) : "keep";
      return byStatus(table, column, text, isNegative);
  }
}

/** A row with a status that is not known counts, unless `isStrict`, or it might be goods that never come or were never used. */
export function valuesOf(
  table: KnownTable,
  column: Column,
  isStrict: boolean,
): Pick<ColumnEntry, "values" | "otherValues"> {
  const asks = isStrict || table.role === "open orders" || table.isHistory || column.field === "movement";
  const all = [...textsIn(table, column)].map(
    ([text, isNegative]) =>
      [
        text,
        actionFor(table, column, text, isNegative) ??
          (asks && (table.isHistory || !isRemark(column)) ? "unknown" : "keep"),
      ] as const,
  );
  // A blank is listed only if there is one, so that the first to come is a question.
  const hasBlank = table.rows.some((row) => /^\W?$/.test(textOf(table.sheet.rows[row][column.index])));
  if (hasBlank) all.push([BLANK, "keep"]);
  if (all.length <= MOST_LISTED) return { values: Object.fromEntries(all) };
  const listed = all.filter(([, action]) => action !== "keep" && action !== "unknown");
  return {
    values: Object.fromEntries(listed),
    otherValues: all.some(([, action]) => action === "unknown") ? "unknown" : "keep",
  };
}

/** The buyer has said that a column of remarks is only to rule rows out. */
const isRemark = ({ isAnswered, title }: Column) => isAnswered && !/stat/i.test(title);

/** A credit note may differ from an invoice only in how its number starts. */
export function seriesIn({ sheet, rows, columns }: KnownTable, { index }: Column): ReturnType<typeof valuesOf> {
  if (columns.has("movement")) return {};
  const values = new Map<string, Action>();
  for (const row of rows) {
    const cells = sheet.rows[row];
    const series = textOf(cells[index]) === "" ? BLANK : seriesOf(textOf(cells[index]));
    const mayBeCredit = values.get(series) === "unknown" || (!values.has(series) && CREDIT.is(series.slice(0, -1)));
    // A figure below zero says that itself.
    values.set(series, mayBeCredit && !cells.some((cell) => isAmount(cell) && signOf(cell) < 0) ? "unknown" : "keep");
    if (values.size > MOST_SERIES) return {};
  }
  if (values.size === 1 && !values.has(BLANK)) for (const series of values.keys()) values.set(series, "keep");
  return { values: { ...Object.fromEntries(values), [BLANK]: "keep" }, otherValues: "unknown" };
}

/** Stock in such places is not ours to use. */
export function placesOf(table: KnownTable, column: Column): Pick<ColumnEntry, "values"> {
  const places = table.role === "stock" ? [...textsIn(table, column).keys()] : [];
  const values = places.flatMap((text): [string, Action][] =>
    NOT_OURS.isIn(text) ? [[text, "leave out"]] : ON_ITS_WAY.isIn(text) ? [[text, "unknown"]] : [],
  );
  return values.length > 0 ? { values: Object.fromEntries(values) } : {};
}
