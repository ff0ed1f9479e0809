// Reads sheets as a mapping says. It guesses nothing: whatever the mapping leaves open is a question.
import { LotwiseError } from "../../../base/errors.ts";
import { parseProblem } from "../../../problem/parse.ts";
import type { AnyOffer, Problem } from "../../../problem/schemas/problem.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { readName } from "../cells/names.ts";
import type { Allowance } from "../files/allowance.ts";
import type { Place } from "../files/sheet.ts";
import type { LocatedSheet } from "../mapping/located.ts";
import type { Notes } from "../notes.ts";
import type { TableOptions } from "../options.ts";
import type { Inspection, PartialProblem } from "../schemas.ts";
import { splitChoices } from "./facts/blends.ts";
import { Facts } from "./facts/facts.ts";
import { dropSubtotals } from "./facts/subtotals.ts";
import { readSheets } from "./facts/tables.ts";
import { assemble } from "./problem/assemble.ts";
import { begin } from "./problem/begin.ts";
import { needsIn } from "./problem/items/needs.ts";
import { withoutExpiring } from "./problem/stock/expiry.ts";
import { countings } from "./problem/units/counting.ts";
import { itemReports, partsIn } from "./report.ts";

export interface Setting {
  readonly options: TableOptions;
  readonly notes: Notes;
  readonly allowance: Allowance;
  /** The problem that the files are read beside. */
  readonly context: Problem | undefined;
}

/** The names of a problem's items, and their descriptions. */
export const namesIn = ({ ingredients, products = [] }: Problem) =>
  [
    ...ingredients.flatMap(({ name, description }) => [name, description ?? ""]),
    ...products.map(({ name }) => name),
  ].map((text) => text.trim());

/** The first half: what each cell says. Each table's `outcome` then tells what was made of it. */
export function readFacts(sheets: readonly LocatedSheet[], { options, notes, allowance, context }: Setting): Facts {
  const facts = new Facts(notes, allowance, options);
  for (const text of context ? namesIn(context) : []) if (text) facts.knownItems.add(readName(text).key);
  for (const { sheet, text } of sheets)
    for (const { row, entry } of text) facts.texts.push({ text: entry.text, place: { sheet, row } });
  const inContext = new Set(facts.knownItems);
  readSheets(facts, sheets);
  splitChoices(facts, inContext);
  facts.formats.settle();
  dropSubtotals(facts);
  return facts;
}

/** The second half. `lacksFile`: what a file that could not be read would have given must not be asked for as well. */
export function problemFrom(facts: Facts, { options, notes, context }: Setting, lacksFile: boolean) {
  const gives = partsIn(facts);
  const has = {
    prices: gives.includes("prices") || facts.flaws.length + facts.ruledOut.length > 0,
    demand: gives.includes("demand") || gives.includes("history"),
  };
  const missing = (["prices", "demand"] as const).filter((part) => !has[part]);
  const build = (leastPeriods?: number) => {
    const reading = begin(
      facts,
      options,
      context,
      context !== undefined || missing.length > 0 || lacksFile,
      leastPeriods,
    );
    const needs = needsIn(facts, reading);
    facts.allowance.holdIngredients(needs.ingredients.length);
    const countingOf = countings(reading, context);
    return { reading, needs, countingOf, problem: assemble(facts, needs, reading, countingOf) };
  };
  const takeBack = notes.mark();
  let built = build();
  // Lead times say how far a history is planned ahead, and are only known once the problem is put together.
  const wanted = built.reading.timeline.isOpenEnded ? Math.ceil(periodsForLeadTimes(built.problem)) : 0;
  if (wanted > built.reading.horizon.labels.length) {
    takeBack();
    built = build(wanted);
  }
  const { reading, needs, countingOf } = built;
  let problem: PartialProblem = built.problem;
  const items = itemReports(needs, reading, countingOf);
  if (!reading.isPartial && notes.questions.length === 0) problem = checked(problem, reading.places, notes);
  const whole = reading.isPartial ? (has.demand ? undefined : context) : (problem as Problem);
  if (notes.questions.length === 0) problem = withoutExpiring(problem, whole, needs.ingredients, countingOf, reading);
  for (const { facts: own, breaks } of needs.leftOut)
    for (const { line } of [...own, ...breaks])
      if (
        !line.setting &&
        line.table.named.length === 0 &&
        line.table.located.columns.every(({ entry }) => entry.meaning !== "component")
      )
        line.table.leftOut.set(line.row, "Its item is never needed.");
  const complete = !reading.isPartial && notes.questions.length === 0;
  return { problem, complete, gives, missing, items, leftOut: needs.leftOut.map(({ entry }) => entry.name) };
}

/** The default horizon of a problem with a history, whatever its lists by period say. */
function periodsForLeadTimes({ calendar, suppliers, ingredients }: Inspection["problem"]): number {
  const leadOf = ({ leadTime, leadTimeDays }: AnyOffer) => ({ leadTime, leadTimeDays });
  return plannedPeriods({
    history: [],
    calendar,
    suppliers: suppliers?.map((one) => ({ name: one.name, ...leadOf(one) })),
    ingredients: ingredients
      .flatMap((one): readonly AnyOffer[] => one.offers ?? [one])
      .map((offer) => ({ name: "", supplier: offer.supplier, ...leadOf(offer) })),
  });
}

/** A fault is reported at the cell that it came from. */
function checked(
  problem: PartialProblem,
  places: ReadonlyMap<string, Place | undefined>,
  notes: Notes,
): PartialProblem {
  try {
    return parseProblem(problem) as PartialProblem;
  } catch (error) {
    if (!(error instanceof LotwiseError)) throw error;
    for (const { path, message } of error.errors) {
      const steps = path.split(/(?=[.[])/);
      const place = steps.map((_, n) => places.get(steps.slice(0, n + 1).join(""))).findLast((one) => one);
      notes.fault(place, place || path === "" ? message : `${path}: ${message}`);
    }
    return problem;
  }
}
