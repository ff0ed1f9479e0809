// Columns that only qualify another one.
import { isAmount } from "../../cells/amounts.ts";
import { readSwitch, wordsOf } from "../../cells/words.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import { holdsDates, sampleOf } from "./by-cells.ts";

const UNIT_OF = /^(.+?)[ _-]+(units?|uom|u\/m|unit of measure)$/i;
const MAY_HAVE_A_UNIT = new Set([
  ...["minimumOrder", "from", "orderMultiple", "pack", "batch", "yield", "safetyStock", "storageLimit", "capacity"],
  ...["leadTime", "deliveryTime", "shelfLife"],
]);

/** By the index of a column such as "MOQ", the one that gives its unit: "MOQ unit". */
export function unitColumns(table: Table, known: readonly Column[]): Map<number, Column> {
  const spaced = (title: string) => `${wordsOf(title.slice(0, 80)).join(" ")} `;
  const pairs = [...table.header.named, ...table.header.others].flatMap((column) => {
    const [, start] = (!column.isAnswered && column.title.length < 80 && UNIT_OF.exec(column.title)) || [];
    const owner =
      start &&
      known.find(
        ({ title, index, field = "" }) =>
          index !== column.index && MAY_HAVE_A_UNIT.has(field) && spaced(title).startsWith(spaced(start)),
      );
    const isOwn = owner && (!column.field || column.field === owner.field);
    return isOwn && !sampleOf(table, column).some(isAmount) ? [[owner.index, column] as const] : [];
  });
  return new Map(pairs);
}

/** The latest word on when an order comes is first. */
const NEWS = [/revis|resched|\bnew\b|updated eta/i, /confirm|acknowl|best[äa]tigt/i, /expect|\beta\b/i, /promis/i];

/** An open order's dates of arrival, the one to go by first. */
export function dueColumns(table: Table, known: readonly Column[]): Column[] {
  const rank = ({ title, isAnswered }: Column) =>
    isAnswered ? -9 : NEWS.findIndex((words) => words.test(title)) >>> 0;
  const further = table.header.others.filter(
    (one) =>
      NEWS.some((words) => words.test(one.title)) &&
      !/confirmation|order|ship/i.test(one.title) &&
      holdsDates(sampleOf(table, one)),
  );
  return [...known.filter(({ field }) => field === "due"), ...further].sort((a, b) => rank(a) - rank(b));
}

/** A column that says an order has come, by a date or by "yes", and gives no quantity. */
export function arrivedColumn(table: Table): Column | undefined {
  return [...table.header.named, ...table.header.others].find((one) => {
    const texts = /\b(received|delivered|rcvd)\b/i.test(one.title) && !one.isAnswered ? sampleOf(table, one) : [];
    return (
      holdsDates(texts) ||
      (texts.length > 0 && texts.every((text) => !isAmount(text) && readSwitch(text) !== undefined))
    );
  });
}
