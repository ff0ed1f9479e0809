// Lotwise as a buyer would use it: solve with what is known today, and place today's orders.
import { dateAfter } from "../../base/dates.ts";
import { filled, sum, tidy } from "../../base/numbers.ts";
import { read } from "../../check/reading.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import { horizonOf, isExpectedCost } from "../../problem/stated.ts";
import { withEachOwner } from "../demand-owners.ts";
import { forecastParsed } from "../forecast/forecast.ts";
import { withStock } from "../roll/carry.ts";
import type { SolveOptions } from "../solve/options.ts";
import { runParsed } from "../solve/run.ts";
import { solvers } from "../solve/solve.ts";
import type { Books, OrderLine } from "./books.ts";
import type { Firm } from "./firm.ts";

export const dateOf = ({ calendar, to }: Firm, period: number) =>
  dateAfter(calendar.start, calendar.period, period - to);

/** `standing` has standing terms. There are no `lines` if the solve gave no plan. */
export async function planNow(
  standing: Problem,
  firm: Firm,
  books: Books,
  options: SolveOptions,
): Promise<{ lines?: OrderLine[]; work: number }> {
  const result = await runParsed(solvers, await problemNow(standing, firm, books), options);
  if (!("totalCost" in result)) return { work: result.work };
  const lines = result.ingredients.flatMap((plan, item) =>
    (plan.offers ?? [plan]).map(({ orders: [quantity] }, way) => ({ item, way, quantity })),
  );
  return { lines: lines.filter(({ quantity }) => quantity > 0), work: result.work };
}

async function problemNow(standing: Problem, firm: Firm, { now, shelves }: Books): Promise<Problem> {
  const { problem } = await forecastParsed({
    ...withEachOwner(standing, ({ history }) => ({ history: history?.slice(0, now - firm.to) })),
    calendar: { start: dateOf(firm, now), period: firm.calendar.period },
    // Real use empties shelves, and a buyer needs a plan even then.
    ...(!isExpectedCost(standing) && { allowEarlyShortage: true }),
  });
  const horizon = horizonOf(problem);
  const stocked = firm.items.some(({ life }) => life < Infinity) ? read(problem).stocked : [];
  const ingredients = problem.ingredients.map((ingredient, index) => {
    const shelf = shelves[index];
    // A problem's stock counts as fresh, so what will spoil first is taken off, as a buyer is told to.
    const useOver = (periods: number) => (periods > horizon ? Infinity : sum(stocked[index].use.slice(0, periods)));
    const receipts = filled(horizon, 0)
      .map((_, period) => ({ period, quantity: tidy(shelf.due(now + period, now + period)) }))
      .filter(({ quantity }) => quantity > 0);
    return withStock(problem, ingredient, horizon, Number(shelf.usable(now, useOver).toPrecision(12)), receipts);
  });
  return { ...problem, ingredients };
}
