import { dateAfter } from "../../base/dates.ts";
import { filled } from "../../base/numbers.ts";
import type { AnyOffer, Ingredient, Problem, Supplier } from "../schemas/problem.ts";

const DAYS = { day: 1, week: 7, month: 365 / 12 };

/** Keeps 365 days at twelve months, whatever the division leaves. */
const NOISE = 1e-9;

/** Only for a problem with a calendar. */
export function daysInPeriod({ calendar }: Pick<Problem, "calendar">): number {
  return calendar ? DAYS[calendar.period] : Number.NaN;
}

export function datesOf({ calendar }: Problem, horizon: number): string[] | undefined {
  return calendar && filled(horizon, 0).map((_, period) => dateAfter(calendar.start, calendar.period, period));
}

export function labelsOf(problem: Problem, horizon: number, dates = datesOf(problem, horizon)): readonly string[] {
  return problem.periods ?? dates ?? filled(horizon, 0).map((_, period) => String(period + 1));
}

/** Whichever of the two states the lead time that counts. */
export function leadTimeSource(offer: AnyOffer, supplier: Supplier | undefined) {
  return (offer.leadTime ?? offer.leadTimeDays) === undefined ? supplier : offer;
}

/** Rounded up: what arrives during a period cannot serve its start. */
export function leadTimeOf(problem: Problem, offer: AnyOffer, supplier: Supplier | undefined): number {
  const { leadTime = 0, leadTimeDays } = leadTimeSource(offer, supplier) ?? {};
  return leadTimeDays === undefined ? leadTime : Math.ceil(leadTimeDays / daysInPeriod(problem) - NOISE) + 0;
}

/** What keeps for less than a period is still used in the one in which it arrives. */
export function shelfLifeOf(
  problem: Pick<Problem, "calendar">,
  { shelfLife, shelfLifeDays }: Ingredient,
): number | undefined {
  return shelfLifeDays === undefined
    ? shelfLife
    : Math.max(1, Math.floor(shelfLifeDays / daysInPeriod(problem) + NOISE));
}
