// Turns every table and setting into facts, each once the names that it depends on are known.
import { sum } from "../../../../base/numbers.ts";
import { quote } from "../../../../problem/validate.ts";
import { isAmount } from "../../cells/amounts.ts";
import { readSwitch, wordsOf } from "../../cells/words.ts";
import { type Sheet, stemOf, textOf, UNNAMED } from "../../files/sheet.ts";
import { leaveOut, meaning, otherMeaning } from "../../notes.ts";
import { type Answers, keyForTable } from "../../suggest/answers.ts";
import { readHeader } from "../../suggest/layout/header.ts";
import type { Layout } from "../../suggest/layout/layout.ts";
import type { Setting } from "../../suggest/layout/settings.ts";
import { titlesOf } from "../../suggest/layout/title.ts";
import { hasBookCosts, hasPrices, type KnownTable, understand } from "../../suggest/roles/columns.ts";
import { isNamedHistory } from "../../suggest/roles/history.ts";
import { hintFor } from "../../suggest/roles/role.ts";
import { likelyMeanings } from "../../suggest/roles/unused.ts";
import { looksLikeTerm } from "../../suggest/vocabulary/terms.ts";
import { headerFor } from "../../suggest/vocabulary/vocabulary.ts";
import { readAcross } from "./across.ts";
import { itemColumns, readDown } from "./down.ts";
import type { Facts } from "./facts.ts";
import { rivalRows } from "./left-out.ts";
import type { Around } from "./lines.ts";
import type { Mention } from "./mentions.ts";
import { OF_A_SUPPLIER, OF_AN_INGREDIENT } from "./terms.ts";

export interface ReadSheet extends Layout {
  readonly tables: readonly KnownTable[];
  /** Stands for its settings. */
  readonly ofSettings: KnownTable;
}

/** `isPartial`: the files are not meant to be a whole problem, so a stock report's cost is never needed as a price. */
export function readSheets(
  facts: Facts,
  layouts: readonly Layout[],
  answers: Answers,
  isPartial: boolean,
): ReadSheet[] {
  facts.isExact = layouts.some(({ settings }) =>
    settings.some(({ meaning, value }) => meaning?.field === "keepUnused" && readSwitch(textOf(value))),
  );
  const sheets = layouts.map((layout) => ({
    ...layout,
    tables: layout.tables.map((table) =>
      understand(table, { answer: answers.about(layout.sheet)?.field, isExact: facts.isExact }),
    ),
    ofSettings: understand({
      sheet: layout.sheet,
      header: readHeader([], () => undefined),
      headerRow: undefined,
      rows: [],
    }),
  }));
  const tables = sheets.flatMap((sheet) => sheet.tables.map((table) => ({ sheet, table })));
  const has = (role: string) => tables.some(({ table }) => table.role === role);
  facts.hasHistory = tables.some(({ table }) => table.isHistory);
  const takesBookCosts = !has("prices") && has("demand") && !isPartial;
  const unowned = tables.filter(
    ({ table }) => table.role === "recipes" && table.product.length === 0 && table.sheet.name !== undefined,
  );
  const arounds = new Map<ReadSheet, Around>();
  const aroundIn = (sheet: ReadSheet) =>
    arounds.get(sheet) ??
    (arounds.set(sheet, surroundings(facts, sheet, answers, unowned.length > 1)).get(sheet) as Around);
  const turn = ({ role, item, header, columns }: KnownTable) =>
    role === "suppliers"
      ? 0
      : role === "ingredients" && columns.size === 0 && header.others.length > 0
        ? 5
        : item.length > 0
          ? role === "demand"
            ? 2
            : 1
          : role === "prices"
            ? 3
            : 4;
  // A forecast that is only guessed at comes after any that says what it is.
  const isGuess = ({ role, item, columns, isHistory }: KnownTable) =>
    role === "demand" && !isHistory && item.length === 0 && columns.get("demand")?.loose !== false;
  const guessed = (table: KnownTable) => Number(isGuess(table) || table.columns.get("demand")?.word === "amount");

  for (const { sheet, table } of tables.toSorted(
    (a, b) => turn(a.table) - turn(b.table) || guessed(a.table) - guessed(b.table),
  )) {
    const { header, headerRow, columns } = table;
    const place = { sheet: table.sheet, row: headerRow };
    const meaningOf = answers.in(table.sheet);
    // A short row stands for as many cells as the header has.
    const width = headerRow === undefined ? 0 : table.sheet.rows[headerRow].length;
    facts.allowance.take(
      "tableCells",
      sum(table.rows.map((row) => Math.max(0, width - table.sheet.rows[row].length))),
      table.sheet.file,
    );
    const around = aroundIn(sheet);
    if (table.role === "prices" && table.item.length === 0 && !around.item) {
      const key = keyForTable(table.sheet);
      facts.notes.ask(place, {
        key: `table:${key}`,
        message: 'No column names the ingredient. Give one the header "Ingredient".',
        choices: [
          ...header.others.slice(0, 3).map(({ title }) => meaning(`${quote(title)} names it`, title, "ingredient")),
          meaning(`These are the prices of ${quote(stemOf(table.sheet))}`, key, "ingredient"),
        ],
      });
      table.role = "unused";
      continue;
    }
    // "Period, Spring, Summer" above a row of demand.
    const rowsAreTerms = table.rows
      .slice(0, 20)
      .some((row) => meaningOf(textOf(table.sheet.rows[row][0]))?.field === "demand");
    if (header.periods.length === 0 && rowsAreTerms && header.named.length <= 1)
      [header.periods, header.others] = [header.others, []];
    table.ruledOut = rivalRows(table, meaningOf, facts.notes);
    const named = itemColumns(facts, table);
    const isUnrelated =
      guessed(table) &&
      table.item.length === 0 &&
      table.sheet.name !== undefined &&
      hintFor(table) !== "demand" &&
      !around.item &&
      !named.some(({ name }) => facts.knows(name)) &&
      !namesKnownItem(facts, table.sheet) &&
      (columns.has("demand") || named.length > 0 || header.periods.length > 0) &&
      !columns.has("budget") &&
      tables.some(
        ({ table: other }) =>
          other !== table &&
          other.role === "demand" &&
          (!guessed(other) || other.used.size > 0 || hintFor(other) === "demand"),
      );
    if (isUnrelated) continue;
    if (table.role === "demand" && table.isHistory === undefined && !facts.isExact && isNamedHistory(table))
      facts.notes.warn(
        place,
        "This table has no dates, so it is read as a forecast. A history needs dates, like 2026-03-02.",
      );
    const isAcross =
      header.periods.some(({ index }) => !named.some((one) => one.index === index)) &&
      !columns.has("demand") &&
      table.role !== "prices" &&
      table.product.length === 0;
    if (isAcross) {
      if (table.role !== "open orders" && table.role !== "suppliers") table.role = "demand";
      readAcross(facts, table, around, meaningOf);
    } else {
      const usesPrices = table.role !== "open orders" && (!hasBookCosts(table) || takesBookCosts);
      if (usesPrices && hasBookCosts(table))
        facts.notes.warn(
          place,
          `No table gives prices, so ${quote(columns.get("price")?.title)} is taken as the price.`,
        );
      readDown(facts, table, around, named, usesPrices && hasPrices(table));
    }
  }
  for (const sheet of sheets) for (const setting of sheet.settings) readSetting(facts, sheet, setting, aroundIn(sheet));
  return sheets;
}

export function namesKnownItem(facts: Facts, { rows }: Sheet): boolean {
  return rows
    .slice(0, 1000)
    .some((cells) =>
      cells.some((cell) => typeof cell === "string" && !isAmount(cell) && cell !== "" && facts.knows(cell)),
    );
}

function surroundings(
  facts: Facts,
  { sheet, tables, settings }: ReadSheet,
  answers: Answers,
  hasSheetPerRecipe: boolean,
): Around {
  const stem = stemOf(sheet);
  const said = answers.about(sheet)?.field;
  const mention = (kind: "items" | "suppliers", text: string, row?: number) =>
    facts.mentions(kind, []).of([text], { sheet, row });
  const isName =
    sheet.name !== undefined &&
    !UNNAMED.test(stem) &&
    tables.every((table) => hintFor({ ...table, headerRow: 0 }) === undefined);
  const lacksItems = tables.length > 0 && tables.every(({ item }) => item.length === 0);
  const isItem =
    said === "ingredient" ||
    (lacksItems &&
      (tables.some(({ role }) => role === "prices")
        ? isName || facts.knows(stem)
        : sheet.name !== undefined && facts.knows(stem)));
  const isRecipe = tables.some(({ role, product }) => role === "recipes" && product.length === 0);
  const headings = settings
    .filter(({ meaning }) => meaning?.field === "vendor")
    .map(({ row, value }) => ({ row, supplier: mention("suppliers", textOf(value), row) }));
  const prices = tables.find(({ role, supplier }) => role === "prices" && supplier.length === 0);
  let own: Mention | undefined = said === "vendor" ? mention("suppliers", stem) : undefined;
  if (prices && !own && headings.length === 0) {
    const spaced = (text: string) => ` ${wordsOf(text).join(" ")} `;
    const texts = [stem, ...titlesOf(prices).map(({ text }) => text)].map(spaced);
    const named = [...facts.knownSuppliers].filter(
      (key) => /\p{L}{3}/u.test(key) && texts.some((text) => text.includes(spaced(key))),
    );
    if (named.length === 1) own = mention("suppliers", named[0]);
  }
  let last = 0;
  return {
    item: isItem ? mention("items", stem) : undefined,
    product: said === "product" || (isRecipe && isName && hasSheetPerRecipe) ? mention("items", stem) : undefined,
    supplierAt(row) {
      if (headings[last]?.row > row) last = 0;
      while (headings[last + 1]?.row <= row) last++;
      return headings[last]?.supplier ?? own;
    },
  };
}

function readSetting(facts: Facts, { sheet, ofSettings, tables }: ReadSheet, setting: Setting, around: Around): void {
  const { label, meaning: found, value, units, row, column } = setting;
  const place = { sheet, row, column };
  if (!found) {
    // A letterhead may give an account's number or a date.
    if (looksLikeTerm(label) ? /\d/.test(textOf(value)) || tables.length === 0 : tables.length === 0 && isAmount(value))
      facts.notes.ask(place, {
        key: `column:${label}`,
        message: `The setting ${quote(label)} is not known.`,
        choices: [...likelyMeanings(label, label), leaveOut(label)],
        blank: otherMeaning(label),
      });
    else facts.notes.note(place, `The row ${quote(label)} was not used.`);
    return;
  }
  if (found.field === "ignore") return;
  const isMoney = /\p{Sc}|\b[A-Z]{3}\b/u.test(typeof value === "object" ? value.sign : textOf(value)) || units.currency;
  const field =
    found.field === "minimumOrder" && isMoney
      ? "minimumOrderValue"
      : found.field === "leadTime"
        ? "deliveryTime"
        : found.field;
  ofSettings.used.set(row, headerFor(field).toLowerCase());
  if (field === "vendor") return;
  const item = OF_AN_INGREDIENT.includes(field) ? around.item : undefined;
  const supplier = OF_A_SUPPLIER.includes(field) || field === "deliveryTime" ? around.supplierAt(row) : undefined;
  const line = { table: ofSettings, row, item, supplier, setting: { label, isAnswered: found.isAnswered } };
  facts.add(line, field, value, place, units);
}
