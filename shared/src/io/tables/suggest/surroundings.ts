// What stands around a sheet's tables: its name, its settings, and its titles and notes.
import { isAmount } from "../cells/amounts.ts";
import { isTotal } from "../cells/totals.ts";
import { readUnits } from "../cells/units.ts";
import { wordsOf } from "../cells/words.ts";
import { isComment, stemOf, textOf, UNNAMED } from "../files/sheet.ts";
import { isRule, type LocatedSheet, rowText } from "../mapping/located.ts";
import type { LabelEntry, TableEntry, TextEntry } from "../mapping/schema.ts";
import { byHeader } from "./entries.ts";
import { isSettingsHeader, type Layout } from "./layout/layout.ts";
import type { Setting } from "./layout/settings.ts";
import { titlesOf } from "./layout/title.ts";
import type { Names } from "./names.ts";
import type { KnownTable } from "./roles/columns.ts";
import { hintFor } from "./roles/role.ts";
import { isPlainTitle } from "./vocabulary/terms.ts";
import type { Field } from "./vocabulary/vocabulary.ts";

export interface Known {
  readonly items: Names;
  readonly suppliers: Names;
  /** Whether several sheets each have a recipe that names no product. */
  readonly hasSheetPerRecipe: boolean;
}

/** The ingredient, product or supplier that a sheet is named after. `said` is the user's answer about that. */
export function ownersOf(
  { sheet, settings }: Layout,
  tables: readonly KnownTable[],
  said: Field | undefined,
  known: Known,
): TableEntry["constants"] {
  const stem = stemOf(sheet);
  const isName =
    sheet.name !== undefined &&
    !UNNAMED.test(stem) &&
    tables.every((table) => hintFor({ ...table, headerRow: 0 }) === undefined);
  const lacksItems = tables.length > 0 && tables.every(({ item }) => item.length === 0);
  const isPriced = tables.some(({ role }) => role === "prices");
  const isItem =
    lacksItems && (isPriced ? isName || known.items.has(stem) : sheet.name !== undefined && known.items.has(stem));
  const isRecipe = tables.some(({ role, product }) => role === "recipes" && product.length === 0);
  const prices = tables.find(({ role, supplier }) => role === "prices" && supplier.length === 0);
  const isHeaded = settings.some(({ meaning }) => meaning?.field === "vendor");
  const supplier =
    said === "vendor"
      ? stem
      : prices && !isHeaded
        ? supplierIn([stem, ...titlesOf(prices).map(({ text }) => text)], known)
        : undefined;
  const owners = {
    ...((said === "ingredient" || isItem) && { ingredient: stem }),
    ...((said === "product" || (isRecipe && isName && known.hasSheetPerRecipe)) && { product: stem }),
    ...(supplier !== undefined && { supplier }),
  };
  return Object.keys(owners).length > 0 ? owners : undefined;
}

function supplierIn(texts: readonly string[], { suppliers }: Known): string | undefined {
  const spaced = (text: string) => ` ${wordsOf(text).join(" ")} `;
  const all = texts.map(spaced);
  const named = suppliers.texts.filter(
    (name) => /\p{L}{3}/u.test(name) && all.some((text) => text.includes(spaced(name))),
  );
  return named.length === 1 ? named[0] : undefined;
}

/** `isWaived`: some setting gives a value above which freight is free. */
export function settingEntry({ label, meaning: found, value, units }: Setting, isWaived: boolean): LabelEntry {
  if (!found) return { label, meaning: "unknown" };
  const { field, isAnswered } = found;
  const { meaning, unit } = byHeader({ ...found, index: 0, title: label });
  const written = typeof value === "object" ? value.sign : textOf(value);
  const isMoney = (found.units.currency ?? units.currency ?? readUnits(written).units.currency) !== undefined;
  const own =
    field === "minimumOrder" && isMoney
      ? "minimum order value"
      : field === "leadTime"
        ? "delivery lead time"
        : field === "orderingCost" && isWaived && /deliver|liefer|livraison/i.test(label)
          ? "freight"
          : meaning;
  return { label, meaning: own, unit, ...(isAnswered ? { of: "all", certainty: "given" } : { certainty: "sure" }) };
}

export function textEntry(text: string, reason?: string): TextEntry {
  const why = reason ?? (isPlainTitle(text) || isTotal(text) ? "It is a heading." : undefined);
  return why ? { text, meaning: "ignore", reason: why } : { text, meaning: "unknown" };
}

/** Every row that is in no table and no setting. */
export function textAround({
  sheet,
  tables,
  settings,
}: Pick<LocatedSheet, "sheet" | "tables" | "settings">): LocatedSheet["text"] {
  const taken = new Set([
    ...tables.flatMap(({ rows, headerRow }) => [...rows, headerRow]),
    ...settings.map(({ row }) => row),
  ]);
  const headers = new Set(
    tables.flatMap(({ headerRow }) => (headerRow === undefined ? [] : rowText(sheet.rows[headerRow]))),
  );
  return sheet.rows.flatMap((cells, row) => {
    if (taken.has(row) || isRule(cells) || isComment(cells) || headers.has(rowText(cells))) return [];
    const isOfHeader = tables.some(({ headerRow = -9, rows, columns }) =>
      row > headerRow
        ? row < rows[0] && !cells.some(isAmount)
        : row === headerRow - 1 && columns.some(({ index, title }) => title && !sheet.rows[headerRow][index]),
    );
    const isLabels = tables.some(
      ({ headerRow, rows }) =>
        headerRow === undefined && row === rows[0] - 1 && cells.filter((cell) => cell !== "").length > 1,
    );
    const reason = isSettingsHeader(cells)
      ? "It heads the settings."
      : isOfHeader || isLabels
        ? "It is a part of the header."
        : undefined;
    return [{ row, entry: textEntry(rowText(cells), reason) }];
  });
}
