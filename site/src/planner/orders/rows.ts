// What the list has in it, for a filter and a search.
import { offersOf } from "@lotwise/shared/internals";
import { counted } from "../answer/format.ts";
import { itemWord } from "../document/words.ts";
import type { Exception } from "./exceptions.ts";
import { matches } from "./items.ts";
import { emptyLine, type Line, type Order, usualPlace } from "./lines.ts";
import type { Review } from "./review.ts";

export type Filter = "To order" | "Exceptions" | "All";

export type ListRow = { readonly key: string } & (
  | { readonly kind: "title"; readonly title: string; readonly note: string; readonly hasMore?: boolean }
  | { readonly kind: "exception"; readonly exception: Exception }
  | { readonly kind: "order"; readonly order: Order }
  | { readonly kind: "line"; readonly line: Line }
);

/** Above the orders. The filter has the rest. */
const FIRST_EXCEPTIONS = 3;

export const itemIn = (row: ListRow | undefined) =>
  row?.kind === "line" ? row.line.item : row?.kind === "exception" ? row.exception.item : undefined;

const lineRow = (line: Line): ListRow => ({ kind: "line", key: line.key, line });

export function rowsOf({ shown, orders, period, state }: Review, filter: Filter, search: string): ListRow[] {
  if (!shown) return [];
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const sized = (count: number) => counted(count, itemWord(state.draft));
  const exceptions =
    period > 0 && filter !== "Exceptions" ? [] : shown.exceptions.filter(({ item }) => matches(item, words));
  const first = filter === "Exceptions" ? exceptions : exceptions.slice(0, FIRST_EXCEPTIONS);
  const rows: ListRow[] = first.map((exception) => ({
    kind: "exception",
    key: `exception ${exception.item.name}`,
    exception,
  }));
  if (first.length > 0) {
    const hasMore = first.length < exceptions.length;
    rows.unshift({ kind: "title", key: "exceptions", title: "Exceptions", note: sized(exceptions.length), hasMore });
  }
  if (filter === "Exceptions") return rows;
  for (const order of orders) {
    const lines = order.lines.filter(({ item, offer }) => matches(item, words, [offer]));
    if (lines.length > 0) rows.push({ kind: "order", key: `order ${order.supplier}`, order });
    for (const line of lines) rows.push(lineRow(line));
  }
  if (filter === "To order" && words.length === 0) return rows;
  const ordered = new Set(orders.flatMap(({ lines }) => lines.map(({ item }) => item)));
  const others = [...shown.items.values()].filter(
    (item) => !ordered.has(item) && offersOf(item.stated).length > 0 && matches(item, words),
  );
  if (others.length > 0) rows.push({ kind: "title", key: "others", title: "Not ordered", note: sized(others.length) });
  return rows.concat(others.map((item) => lineRow(emptyLine(item, usualPlace(item)))));
}
