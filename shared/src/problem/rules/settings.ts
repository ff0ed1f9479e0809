// Rules on periods, demand, the calendar and a supplier's tiers.
import { dateAfter, isDate } from "../../base/dates.ts";
import type { Fault } from "../../base/errors.ts";
import { formatNumber } from "../../base/numbers.ts";
import type { Problem } from "../schemas/problem.ts";
import { hasHistory, horizonOf, offerPath, offersOf } from "../stated.ts";
import { plannedPeriods } from "../terms/horizon.ts";
import { quote } from "../validate.ts";
import { forEachField } from "../walk.ts";

/** The number of periods is the length that most lists have. In a tie, it is that of the demand. */
export function agreedPeriods(problem: Problem): { horizon: number; lengths: Fault[] } {
  const ofDemand = plannedPeriods(problem);
  if (ofDemand === 0) return { horizon: 0, lengths: [] };
  const lists: { path: string; length: number; isSeries: boolean }[] = [];
  const counts = new Map<number, number>();
  forEachField(problem, (value, { shape }, key, at) => {
    if ((shape !== "series" && shape !== "list") || !Array.isArray(value)) return;
    lists.push({ path: at + key, length: value.length, isSeries: shape === "series" });
    counts.set(value.length, (counts.get(value.length) ?? 0) + 1);
  });
  let horizon = ofDemand;
  const hasDemand = horizonOf(problem) > 0;
  if (hasDemand || !problem.horizon)
    for (const [length, count] of counts) if (count > (counts.get(horizon) ?? 0)) horizon = length;
  const others =
    horizon === ofDemand
      ? `${hasDemand ? "demand" : problem.horizon ? "the `horizon`" : lists[0]?.path} has ${horizon} periods`
      : `${counts.get(horizon)} other lists have ${horizon}, such as ${lists.find(({ length }) => length === horizon)?.path}`;
  const lengths = lists
    .filter(({ length }) => length !== horizon)
    .map(({ path, length, isSeries }) => ({
      path,
      message: `Has ${length} entries, but ${others}. Give one per period${isSeries ? ", or a single number for all" : ""}.`,
    }));
  if (problem.horizon !== undefined && problem.horizon !== horizon) {
    const message = `This is ${problem.horizon}, but demand has ${horizon} periods. Leave \`horizon\` out, or make them agree. Beside a \`history\`, a \`null\` in \`demand\` is forecast.`;
    lengths.push({ path: "horizon", message });
  }
  return { horizon, lengths };
}

export function demandFaults(problem: Problem, horizon: number): Fault[] {
  const { demand, history, products, ingredients } = problem;
  if (horizon === 0 && !hasHistory(problem)) {
    const message = products
      ? "Missing. Give at least one product its `demand` in each period."
      : "Missing. Give the product's demand in each period, or give every ingredient its own `demand`.";
    return [{ path: products ? "products[0].demand" : "demand", message }];
  }
  if (demand || history) return [];
  const fix = "Add a top-level `demand`";
  return ingredients.flatMap((one, index) => {
    const here = `ingredients[${index}]`;
    if (!one.demand && !one.history && !products) {
      const own = hasHistory(problem) ? "its own, or a `history`" : "its own";
      return [{ path: `${here}.demand`, message: `Missing. ${fix}, or give this ingredient ${own}.` }];
    }
    if (!one.ratio) return [];
    return [{ path: `${here}.ratio`, message: `There is no product demand to multiply. ${fix}, or remove the ratio.` }];
  });
}

/** `given` is the input as it came: a field that is there, but misshapen, is not missing. */
export function settingFaults(problem: Problem, given: Partial<Problem>): Fault[] {
  const { calendar, holdingRate, suppliers, ingredients } = problem;
  const faults: Fault[] = [];
  const fault = (path: string, message: string) => faults.push({ path, message });
  if (calendar && !isDate(calendar.start))
    fault("calendar.start", `${quote(calendar.start)} is not a date. Give year, month and day, like "2027-01-04".`);
  else if (calendar?.period === "month" && !calendar.start.endsWith("-01"))
    fault("calendar.start", `Months start on the 1st. Use "${calendar.start.slice(0, 8)}01", or plan in weeks.`);
  else if (calendar?.today !== undefined) {
    const { start, period, today } = calendar;
    if (!isDate(today) || today < start || today >= dateAfter(start, period, 1))
      fault(
        "calendar.today",
        `${quote(today)} is no day of the first ${period}, from ${start}. Give one, or leave it out.`,
      );
  }

  const needsCalendar = (path: string, instead: string) =>
    given.calendar ?? fault(path, `This needs the length of a period. Add a \`calendar\`, or give ${instead}.`);
  if (holdingRate !== undefined) needsCalendar("holdingRate", "each ingredient a `holdingCost`");
  const inDays = (days: number | undefined, periods: number | undefined, key: string, owner: () => string) => {
    if (days === undefined) return;
    if (periods === undefined) needsCalendar(`${owner()}.${key}Days`, `\`${key}\` in periods`);
    else fault(`${owner()}.${key}Days`, `There is a \`${key}\` too. Keep one of them.`);
  };
  suppliers?.forEach(({ leadTimeDays, leadTime }, index) => {
    inDays(leadTimeDays, leadTime, "leadTime", () => `suppliers[${index}]`);
  });
  ingredients.forEach((one, index) => {
    inDays(one.shelfLifeDays, one.shelfLife, "shelfLife", () => `ingredients[${index}]`);
    offersOf(one).forEach(({ leadTimeDays, leadTime }, offer) => {
      inDays(leadTimeDays, leadTime, "leadTime", () => `ingredients[${index}]${offerPath(one, offer)}`);
    });
    if ((one.holdingCost ?? given.holdingRate) === undefined) {
      const message =
        "Missing. Give a number, or a list with one number per period, or give the problem a `holdingRate`.";
      fault(`ingredients[${index}].holdingCost`, message);
    }
  });
  return faults;
}

/** A larger order must never be on worse terms. */
export function tierFaults({ suppliers = [] }: Problem): Fault[] {
  return suppliers.flatMap(({ freight = [], orderDiscounts = [] }, index) => {
    const here = `suppliers[${index}]`;
    const faults = [
      ...worsening(freight, ({ cost }) => cost, 1, `${here}.freight`, "Freight rises"),
      ...worsening(orderDiscounts, ({ rate }) => rate, -1, `${here}.orderDiscounts`, "The rate falls"),
    ];
    if (freight.length > 0 && freight.every(({ minValue }) => minValue > 0)) {
      const message = "No tier says what a small order pays. Add one with a `minValue` of 0.";
      faults.push({ path: `${here}.freight`, message });
    }
    return faults;
  });
}

function worsening<Tier extends { minValue: number }>(
  tiers: readonly Tier[],
  termOf: (tier: Tier) => number,
  worse: 1 | -1,
  path: string,
  what: string,
): Fault[] {
  const sorted = tiers
    .map((tier, index) => ({ index, from: tier.minValue, term: termOf(tier) }))
    .sort((a, b) => a.from - b.from);
  return sorted.slice(1).flatMap(({ index, from, term }, n) => {
    const below = sorted[n];
    if (from === below.from ? term === below.term : Math.sign(term - below.term) !== worse) return [];
    const message =
      from === below.from
        ? `The tier at ${formatNumber(from)} is listed twice, with ${below.term} and with ${term}. Keep one of them.`
        : `${what} from ${below.term} to ${term} at a value of ${formatNumber(from)}. A larger order may not be on worse terms: correct this tier, or remove it.`;
    return [{ path: `${path}[${index}]`, message }];
  });
}
