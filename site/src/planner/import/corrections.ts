// A buyer's corrections to a mapping. Each gives a new one.
import type { Mapping } from "@lotwise/shared/tables";

export type TableEntry = Mapping["tables"][number];
export type ColumnEntry = NonNullable<TableEntry["columns"]>[number];
export type Action = NonNullable<ColumnEntry["otherValues"]>;
export type Correction = (tables: readonly TableEntry[]) => TableEntry[];

type Placed = Pick<TableEntry, "file" | "sheet">;

export const isOfSheet = (one: Placed, other: Placed) => one.file === other.file && one.sheet === other.sheet;

/** Whether a setting of these files has this meaning. */
export const hasSetting = ({ tables }: Mapping, meaning: ColumnEntry["meaning"]) =>
  tables.some(({ settings = [] }) => settings.some((one) => one.meaning === meaning));

/** Lotwise's own tables say all that there is to say. For the paper's kind of problem it writes three, with no mark. */
export function isOwnWorkbook(mapping: Mapping): boolean {
  const starts = mapping.tables.flatMap(({ columns }) => columns?.slice(0, 2).map(({ header }) => header) ?? []);
  const isPlain = starts.join() === "Ingredient,Ratio,Ingredient,Min quantity,Period,Demand";
  return hasSetting(mapping, "keep unused items") || (isPlain && hasSetting(mapping, "holding basis"));
}

const GIVEN = { certainty: "given", reason: undefined } as const;

export const inTable =
  (index: number, change: (entry: TableEntry) => Partial<TableEntry>): Correction =>
  (tables) =>
    tables.map((entry, n) => (n === index ? { ...entry, ...change(entry) } : entry));

export const withRole = (index: number, role: TableEntry["role"]) => inTable(index, () => ({ role, ...GIVEN }));

const ROLE_OF: Partial<Record<ColumnEntry["meaning"], TableEntry["role"]>> = {
  "initial stock": "stock",
  "scheduled receipts": "open orders",
  "unit price": "prices",
  history: "history",
  demand: "demand",
};

/** A table that had no role, or only a vague one, takes it from what an unknown column turns out to be. */
export const inColumn = (index: number, letter: string, change: (entry: ColumnEntry) => ColumnEntry) =>
  inTable(index, ({ role, columns: old = [] }) => {
    const columns = old.map((one) => (one.column === letter ? { ...change(one), ...GIVEN } : one));
    const learnt = columns.find((one, n) => one.meaning !== old[n].meaning && old[n].meaning === "unknown");
    const isVague = role === "unknown" || (role === "ingredients" && learnt);
    return { columns, role: isVague ? (ROLE_OF[learnt?.meaning ?? "unknown"] ?? "ingredients") : role };
  });

/** Without its entries, a sheet is guessed anew. */
export const guessedAgain =
  (index: number): Correction =>
  (tables) =>
    tables.filter((entry) => !isOfSheet(entry, tables[index]));

/** An unknown column has no samples for as long as it is empty, and does no harm. */
export const isUnknown = ({ meaning, samples }: ColumnEntry) => meaning === "unknown" && samples !== undefined;

export function unknownsIn({ role, columns = [], settings = [], rows = [], text = [] }: TableEntry): number {
  if (role === "unused" || role === "unknown") return Number(role === "unknown" && columns.some(isUnknown));
  const statuses = columns.flatMap(({ values = {} }) => Object.values(values));
  const meanings = [...settings, ...rows, ...text].map(({ meaning }) => meaning);
  return columns.filter(isUnknown).length + [...statuses, ...meanings].filter((one) => one === "unknown").length;
}

export const withoutUnknowns: Correction = (tables) =>
  tables.map((entry) => {
    if (unknownsIn(entry) === 0) return entry;
    if (entry.role === "unknown") return { ...entry, role: "unused", ...GIVEN };
    const ignored = <One extends { meaning: string }>(one: One): One =>
      one.meaning === "unknown" ? { ...one, meaning: "ignore" } : one;
    const settled = ({ values, ...column }: ColumnEntry): ColumnEntry => ({
      ...(isUnknown(column) ? { ...ignored(column), samples: undefined } : column),
      values:
        values &&
        Object.fromEntries(Object.entries(values).map(([text, one]) => [text, one === "unknown" ? "leave out" : one])),
    });
    const { columns, settings, rows, text } = entry;
    return {
      ...entry,
      ...{ columns: columns?.map(settled), settings: settings?.map(ignored) },
      ...{ rows: rows?.map(ignored), text: text?.map(ignored) },
    };
  });

/** Tells a product from the ingredient of the same name, in every column that can only mean what is made. */
export const withProductRenamed =
  (name: string, renamed: string): Correction =>
  (tables) =>
    tables.map((entry) => ({
      ...entry,
      columns: entry.columns?.map((one) =>
        one.meaning === "product" || one.meaning === "component"
          ? { ...one, replace: { ...one.replace, [name]: renamed } }
          : one,
      ),
    }));
