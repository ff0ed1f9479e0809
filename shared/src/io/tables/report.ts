// How each table was read, and what in it was not.
import { quote } from "../../problem/validate.ts";
import type { Facts } from "./apply/facts/facts.ts";
import { namesKnownItem, type ReadSheet } from "./apply/facts/tables.ts";
import { OF_A_SUPPLIER } from "./apply/facts/terms.ts";
import type { Counting } from "./apply/problem/counting.ts";
import type { Needs } from "./apply/problem/needs.ts";
import { defined, type Item, type Reading } from "./apply/problem/reading.ts";
import { Values } from "./apply/problem/values.ts";
import { isoDate } from "./cells/periods.ts";
import { columnLetter, isBlank, nameOf, type Place, textOf } from "./files/sheet.ts";
import { groupBy } from "./groups.ts";
import { leaveOut } from "./notes.ts";
import { type ItemReport, PARTS, type Part, type TableReport } from "./schemas.ts";
import { keyForTable } from "./suggest/answers.ts";
import { reportUnused } from "./suggest/roles/unused.ts";

const MOST_CONVERSIONS = 20;

/** A header alone, unless another sheet has it too. */
export function keysIn(sheets: readonly ReadSheet[]): (sheet: Place["sheet"], title: string) => string {
  const owners = new Map<string, Set<string>>();
  for (const { sheet, tables } of sheets)
    for (const { title } of tables.flatMap(({ header }) => [...header.named, ...header.others]))
      owners.set(title.toLowerCase(), (owners.get(title.toLowerCase()) ?? new Set<string>()).add(nameOf(sheet)));
  return (sheet, title) => ((owners.get(title.toLowerCase())?.size ?? 0) > 1 ? `${nameOf(sheet)}:${title}` : title);
}

/** Asks about each sheet, table and column that gave nothing, unless it is plainly about something else. */
export function reportUnread(sheets: readonly ReadSheet[], facts: Facts): void {
  const { notes } = facts;
  const useful = new Set([...facts.values, ...facts.breaks, ...facts.flaws].map(({ line }) => line.table));
  for (const { table } of facts.listed) useful.add(table);
  const usefulFiles = new Set([...useful].map(({ sheet }) => sheet.file));
  for (const { sheet, tables, settings, hasEmptyTable } of sheets) {
    const key = keyForTable(sheet);
    // A workbook has all sorts of sheets. One that names no ingredient has nothing to do with the plan.
    const isUnrelated = () => sheet.name !== undefined && usefulFiles.has(sheet.file) && !namesKnownItem(facts, sheet);
    const passOver = () =>
      notes.warn({ sheet }, `The sheet ${quote(sheet.name)} has no table that Lotwise knows, and was left out.`);
    if (tables.length + settings.length === 0) {
      const row = sheet.rows.findIndex((cells) => !isBlank(cells));
      const hasFigures = sheet.rows.some((cells) => cells.some((cell) => /\d/.test(textOf(cell))));
      const fix =
        'It needs rows of figures under a header such as "Ingredient, Min quantity, Unit price" or "Period, Demand". Rename the headers, or give each its meaning with --column "HEADER=meaning".';
      if (hasEmptyTable) notes.note({ sheet }, `${quote(nameOf(sheet))} has no rows.`);
      else if (isUnrelated() || (!hasFigures && sheet.name !== undefined && usefulFiles.has(sheet.file))) passOver();
      else
        notes.ask(
          { sheet, row },
          {
            key: `table:${key}`,
            message: `No table was found from ${quote(sheet.rows[row].map(textOf).join(", "))} on. ${fix}`,
            choices: [leaveOut(key)],
          },
        );
    }
    for (const table of tables.filter(({ role }) => role !== "unused")) {
      const links =
        table.item.length > 1 ||
        (table.item.length > 0 && table.role === "ingredients" && table.header.others.length === 0);
      // Its rows may all be cancelled, or of nothing.
      const isRead =
        useful.has(table) ||
        (table.role !== "ingredients" &&
          table.role !== "settings" &&
          table.used.size > table.item.length &&
          table.role !== "demand");
      if (!isRead && sheet.name !== undefined && usefulFiles.has(sheet.file) && !namesNeededItem(facts, table)) {
        table.role = "unused";
        table.used.clear();
        passOver();
        continue;
      }
      const asked = notes.questions.length;
      reportUnused(table, notes);
      if (!isRead && !links && notes.questions.length === asked) {
        const titles = [...table.header.named, ...table.header.others]
          .sort((a, b) => a.index - b.index)
          .map(({ title }) => title);
        notes.ask(
          { sheet, row: table.headerRow },
          {
            key: `table:${key}`,
            message: `Nothing in the table ${quote(titles.join(", "))} could be used. Give its columns their meanings with --column "HEADER=meaning".`,
            choices: [leaveOut(key)],
          },
        );
      }
    }
  }
}

/** Whether it names something that another table names too. */
function namesNeededItem(facts: Facts, { sheet, item }: ReadSheet["tables"][number]): boolean {
  const own = facts.items.find(({ columns }) => columns === item);
  if (!own || item.length === 0) return namesKnownItem(facts, sheet);
  return facts.items.some((list) => list !== own && [...own.byKey.keys()].some((key) => list.byKey.has(key)));
}

export function tableReports(sheets: readonly ReadSheet[]): TableReport[] {
  const keyOf = keysIn(sheets);
  return sheets.flatMap(({ sheet, tables, settings, ofSettings }): TableReport[] => {
    const where = defined({ file: sheet.file, sheet: sheet.name });
    const conversions = (table: typeof ofSettings) => [...table.conversions].slice(0, MOST_CONVERSIONS);
    const reports: TableReport[] = tables.map((table) => {
      const { header, headerRow, rows, role, used } = table;
      const meaningAt = (index: number) =>
        table.isHistory && used.get(index) === "demand" ? "history" : used.get(index);
      const columns = [
        ...header.named,
        ...header.others,
        ...header.periods,
        ...header.breaks,
        ...header.pairs.flatMap(({ from, price }) => [from, price]),
      ];
      return defined({
        ...where,
        row: headerRow === undefined ? undefined : headerRow + 1,
        rows: rows.length,
        role: table.isHistory && role === "demand" ? "history" : role,
        columns: columns
          .sort((a, b) => a.index - b.index)
          .map(({ title, index }) =>
            defined({
              header: title,
              column: columnLetter(index),
              key: keyOf(sheet, title),
              meaning: meaningAt(index),
            }),
          ),
        conversions: conversions(table),
      });
    });
    const columns = settings.map(({ label, column, row }) =>
      defined({ header: label, column: columnLetter(column), key: label, meaning: ofSettings.used.get(row) }),
    );
    if (settings.length > 0)
      reports.push({
        ...where,
        row: settings[0].row + 1,
        rows: settings.length,
        role: "settings",
        columns,
        conversions: conversions(ofSettings),
      });
    return reports.length > 0 ? reports : [{ ...where, rows: 0, role: "unused", columns: [], conversions: [] }];
  });
}

export function partsIn({ values, breaks, listed }: Facts): Part[] {
  const own: Record<string, Part> = {
    demand: "demand",
    history: "history",
    ratio: "recipes",
    initialStock: "stock",
    available: "stock",
    scheduledReceipts: "open orders",
    storeCapacity: "stores",
    overflowCost: "stores",
  };
  const parts = new Set<Part>(breaks.length > 0 ? ["prices"] : []);
  for (const { field, line } of values)
    parts.add(
      own[field] ??
        (line.supplier && (!line.item || OF_A_SUPPLIER.includes(field))
          ? "suppliers"
          : line.item
            ? "ingredient terms"
            : "settings"),
    );
  if (listed.some(({ table }) => table.role === "suppliers")) parts.add("suppliers");
  return PARTS.filter((part) => parts.has(part));
}

export function itemReports(
  { ingredients, products }: Needs,
  reading: Reading,
  countingOf: (item: Item) => Counting,
): ItemReport[] {
  const { horizon, context } = reading;
  const report = (item: Item, kind: ItemReport["kind"]) => {
    const { name, mentions, isKnown } = item.entry;
    const values = new Values(reading, [], countingOf(item));
    const due =
      horizon.labels.length > 0 ? [] : item.facts.filter(({ field, when }) => field === "scheduledReceipts" && when);
    const receipts = [...groupBy(due, ({ when }) => when?.key).values()].flatMap((same) => {
      const [{ when }] = same;
      const day = when && horizon.dayOf(when);
      return when ? [{ due: day === undefined ? when.text : isoDate(day), quantity: values.total(same) ?? 0 }] : [];
    });
    const aliases = [
      ...new Set(mentions.flatMap(({ id, codes, names }) => [id, ...codes, ...names].map(({ text }) => text))),
    ];
    return defined({
      name,
      aliases,
      kind,
      isNew: context && !isKnown,
      receipts: receipts.length > 0 ? receipts : undefined,
    });
  };
  return [...ingredients.map((item) => report(item, "ingredient")), ...products.map((item) => report(item, "product"))];
}
