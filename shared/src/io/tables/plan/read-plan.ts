import { filled, sum, tidy } from "../../../base/numbers.ts";
import { MOST_FAULTS } from "../../../problem/schemas/array.ts";
import type { Plan } from "../../../problem/schemas/plan.ts";
import type { Problem } from "../../../problem/schemas/problem.ts";
import { offersOf } from "../../../problem/stated.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { type Amount, type Decimal, NumberFormats } from "../cells/amounts.ts";
import { isTotal } from "../cells/totals.ts";
import { wordsOf } from "../cells/words.ts";
import { Allowance, type TableLimits } from "../files/allowance.ts";
import { openFile } from "../files/open.ts";
import { type Cell, isBlank, type Sheet, textOf, unreadable } from "../files/sheet.ts";
import { Notes } from "../notes.ts";
import type { InputFile } from "../options.ts";
import { type Field, plainMeaningOf } from "../suggest/vocabulary/vocabulary.ts";
import { checkPacks, checkSummary, type ReadRow } from "./edits.ts";
import { ingredientMatcher, type Key, offerMatcher, periodMatcher, type Question, type Row } from "./match.ts";
import { type PlanReading, readRecipes, recipeColumns } from "./read-recipes.ts";

type Columns = Readonly<Record<Key, number>>;

interface Line extends Omit<ReadRow, "quantity"> {
  readonly ingredient: number;
  readonly offer: number;
  readonly period: number;
  readonly amount: Amount;
}

interface PlanOptions extends TableLimits {
  /** The decimal mark, for a file whose own numbers do not settle it. */
  readonly decimal?: Decimal;
  /** The code page of a file that is not Unicode, such as `windows-1250`. */
  readonly encoding?: string;
  /** Passes over rows for periods that the problem does not have, so that last week's plan can be read. Default: false. */
  readonly asStart?: boolean;
}

/**
 * Reads purchases from the first table with the columns "Period", "Ingredient" and "Quantity", such as a saved plan.
 * With a calendar, a date stands for the period that it falls in. Where an ingredient has several offers, "Supplier" says
 * which, and between two of one supplier "Offer", "Supplier's code" or "Pack size". Columns that disagree are refused.
 * The recipes of blends are a table with "Period", "Blend", "Option" and "Quantity", below it or on another sheet.
 * Throws a LotwiseError that names the place of each fault.
 *
 * @example
 * evaluate(problem, await readPlan({ name: "plan.csv", content: text }, problem));
 */
export async function readPlan(
  file: InputFile,
  problem: Problem,
  { decimal, encoding, asStart = false, unpackedBytes, tableCells }: PlanOptions = {},
): Promise<Plan> {
  const notes = new Notes();
  const formats = new NumberFormats(notes, decimal);
  const sheets = await openFile(file, new Allowance({ unpackedBytes, tableCells }), notes, encoding);
  for (const sheet of sheets) {
    const headerRow = sheet.rows.findIndex((cells) => columnsIn(cells));
    const columns = headerRow < 0 ? undefined : columnsIn(sheet.rows[headerRow]);
    if (!columns) continue;
    const lines = linesIn(sheet, headerRow, columns, problem, { formats, notes, asStart });
    const recipes = readRecipes(sheets, problem, { formats, notes, asStart });
    if (!recipes && !asStart && problem.products?.some(({ blend }) => blend))
      notes.fault({ sheet }, 'The problem has blends. Add a table with "Period", "Blend", "Option" and "Quantity".');
    formats.settle();
    notes.stopIfFaulty();
    const read = lines.map((line) => ({
      ...line,
      quantity: formats.valueOf(line.amount) * (line.amount.units.scale ?? 1),
    }));
    const blends = recipes?.();
    checkPacks(read, notes);
    checkSummary(sheets, sheet, read, notes);
    notes.stopIfFaulty();
    const quantities = problem.ingredients.map((one) => offersOf(one).map(() => filled(plannedPeriods(problem), 0)));
    for (const { ingredient, offer, period, quantity } of read) quantities[ingredient][offer][period] = quantity;
    return {
      ingredients: problem.ingredients.map(({ name, offers }, index) => {
        const rows = quantities[index];
        if (!offers) return { name, orders: rows[0] };
        const orders = rows[0].map((_, period) => tidy(sum(rows.map((row) => row[period]))));
        return { name, orders, offers: offers.map(({ supplier }, n) => ({ supplier, orders: rows[n] })) };
      }),
      ...(blends && { blends }),
    };
  }
  return unreadable(
    { sheet: { file: file.name } },
    'No plan was found. It needs the columns "Period", "Ingredient" and "Quantity".',
  );
}

/** Undefined if these cells are not a plan's header. A column that is not there is -1. */
function columnsIn(cells: readonly Cell[]): Columns | undefined {
  const meanings = cells.map((cell) => plainMeaningOf(textOf(cell)));
  const meaning = (field: Field) => meanings.findIndex((one) => one?.field === field);
  const titled = (words: RegExp) => cells.findIndex((cell) => words.test(wordsOf(textOf(cell).slice(0, 40)).join(" ")));
  const [ingredient, quantity] = [meaning("ingredient"), meaning("quantity")];
  if (ingredient < 0 || quantity < 0) return undefined;
  const date = titled(/^(order )?date$/);
  const period = meaning("period") >= 0 ? meaning("period") : date;
  if (period < 0) return undefined;
  const packs = titled(/^packs$/);
  return {
    ...{ ingredient, quantity, period, date },
    number: titled(/^period number$/),
    supplier: meaning("vendor"),
    offer: titled(/^offer( number| no)?$/),
    sku: titled(/^((supplier|vendor)( s)? (code|sku)|sku)$/),
    pack: meanings.findIndex((one, column) => one?.field === "orderMultiple" && column !== packs),
    packs,
    price: titled(/^unit price$/),
    cost: titled(/^cost$/),
    order: titled(/^order$/),
    value: titled(/^order value$/),
    total: titled(/^order total$/),
  };
}

function linesIn(
  sheet: Sheet,
  headerRow: number,
  columns: Columns,
  problem: Problem,
  { formats, notes, asStart }: PlanReading,
): Line[] {
  const matchIngredient = ingredientMatcher(problem);
  const matchPeriod = periodMatcher(problem);
  const matchOffer = problem.ingredients.map(offerMatcher);
  const lines = new Map<string, Line>();
  let faults = 0;
  const end = sheet.rows.findIndex((cells, row) => row > headerRow && recipeColumns(cells));
  sheet.rows.slice(0, end < 0 ? undefined : end).forEach((cells, row) => {
    // Each fault looks for a near name, which is slow.
    if (row <= headerRow || isBlank(cells) || faults >= MOST_FAULTS) return;
    const texts = Object.fromEntries(Object.entries(columns).map(([key, at]) => [key, textOf(cells[at])])) as Row;
    const placeOf = (key: Key) => ({ sheet, row, column: columns[key] < 0 ? undefined : columns[key] });
    const settled = (match: number | Question) => {
      if (typeof match === "number") return match;
      faults++;
      return notes.fault(placeOf(match.column), match.message);
    };
    const named = matchIngredient(texts);
    const when = matchPeriod(texts);
    if (typeof named !== "number" && isTotal(texts.ingredient)) return;
    if (typeof when !== "number" && (isTotal(texts.period) || (asStart && when.isElsewhen))) return;
    const ingredient = settled(named);
    const period = settled(when);
    const offer = ingredient === undefined ? undefined : settled(matchOffer[ingredient](texts));
    const amount = formats.read(cells[columns.quantity] ?? "", placeOf("quantity"), {});
    if (ingredient === undefined || period === undefined || offer === undefined || !amount) return;
    const key = `${ingredient} ${offer} ${period}`;
    if (lines.has(key)) {
      const how = problem.ingredients[ingredient].offers ? " on one offer" : "";
      notes.fault({ sheet, row }, `This ingredient is ordered twice in one period${how}. Add the two together.`);
    }
    const pack = offersOf(problem.ingredients[ingredient])[offer].orderMultiple;
    lines.set(key, { ingredient, offer, period, amount, texts, pack, placeOf });
  });
  return [...lines.values()];
}
