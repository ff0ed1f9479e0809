// Which tables of a kept mapping are in this week's files, whatever those are called now.
import { fold, type Sheet, textOf } from "@lotwise/shared/sheets";
import type { Mapping } from "@lotwise/shared/tables";
import { isOfSheet, type TableEntry } from "./corrections.ts";

const TOP_ROWS = 50;
/** The share of headers that must be the same. Sales and open orders have half of theirs in common. */
const LEAST_LIKENESS = { named: 0.5, renamed: 0.75 };

const stemOf = (name: string) => fold(name).replace(/[\d\s()_.-]+/g, "");
const headersOf = ({ columns = [] }: TableEntry) => columns.flatMap(({ header }) => (header ? fold(header) : []));

/** `entries` are those of one sheet. 0 if this is not that sheet. */
function likeness(entries: readonly TableEntry[], sheet: Sheet, today: string): number {
  const [first] = entries;
  const [was, is] = [first.sheet ?? first.file, sheet.name ?? sheet.file];
  const byName = was === is ? 0.02 : stemOf(was) === stemOf(is) ? 0.01 : 0;
  const [own, all] = [new Set(headersOf(first)), new Set(entries.flatMap(headersOf))];
  if (own.size === 0) return byName;
  const top = sheet.rows.slice(0, TOP_ROWS).map((cells) => cells.map((cell) => fold(textOf(cell))).filter(Boolean));
  const shares = top.map((titles) => {
    const others = titles.filter((title) => !all.has(title) && !(first.periodsAcross && /\d/.test(title)));
    return titles.filter((title) => own.has(title)).length / (own.size + others.length);
  });
  const share = Math.max(0, ...shares);
  if (byName > 0) return share >= LEAST_LIKENESS.named ? share + byName : 0;
  if (share < LEAST_LIKENESS.renamed) return 0;
  // A forecast and a history have the same headers, and so may two suppliers' lists.
  const last = top[shares.indexOf(share)].findLast((title) => /^\d{4}-\d\d/.test(title));
  if (first.periodsAcross && !(last && last > today === (first.role === "demand"))) return 0;
  const { supplier, ingredient, product } = first.constants ?? {};
  const whose = supplier ?? ingredient ?? product;
  return whose === undefined || fold([is, ...top.flat()].join(" ")).includes(fold(String(whose))) ? share : 0;
}

export interface Fitted {
  /** Under the files' names. Undefined if it knows none of them. */
  readonly mapping?: Mapping;
  /** The tables that none of these files has. */
  readonly absent: readonly TableEntry[];
}

export function fitted(kept: Mapping | undefined, sheets: readonly Sheet[], today: string): Fitted {
  const tables = kept?.tables ?? [];
  const groups = tables
    .filter((entry, n) => tables.findIndex((other) => isOfSheet(other, entry)) === n)
    .map((entry) => tables.filter((other) => isOfSheet(other, entry)));
  const met = new Set<TableEntry>();
  const found = sheets.flatMap((sheet): TableEntry[] => {
    const place = { file: sheet.file, sheet: sheet.name };
    const fits = groups.map((entries) => likeness(entries, sheet, today));
    const best = Math.max(0, ...fits);
    // The reader guesses a table of this kind, and does not take it for one with a few of its headers.
    if (best === 0) return [{ ...place, role: "unknown", hasHeader: false }];
    const entries = groups[fits.indexOf(best)];
    for (const entry of entries) met.add(entry);
    return entries.map((entry) => ({ ...entry, ...place }));
  });
  const nameNow = (name: string) => {
    const orders = found.filter(({ role }) => role === "orders").map(({ file, sheet }) => sheet ?? file);
    return orders.length === 1 ? orders[0] : name;
  };
  const linked = found.map((entry) => (entry.ordersIn ? { ...entry, ordersIn: nameNow(entry.ordersIn) } : entry));
  return {
    mapping: kept && met.size > 0 ? { ...kept, tables: linked } : undefined,
    absent: tables.filter((entry) => !met.has(entry) && !found.some((other) => isOfSheet(other, entry))),
  };
}
