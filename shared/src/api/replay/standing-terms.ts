// A problem is about the future. This is what of it can stand for any period of the past.
import { filled, sum, tidy } from "../../base/numbers.ts";
import { FIELDS, type Field } from "../../problem/fields.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import { hasBlends, withOffers } from "../../problem/stated.ts";
import { atUsualShares } from "../../problem/terms/blends.ts";
import { plannedPeriods } from "../../problem/terms/horizon.ts";
import { withPeriodsChanged } from "../../problem/walk.ts";
import { withUsualShares } from "../blends/usual.ts";
import { type DemandOwner, withEachOwner } from "../demand-owners.ts";

/** Today's may be what is left of it, or a closure. */
const LIMITS: readonly Field[] = [
  FIELDS.offers.capacity,
  FIELDS.stores.capacity,
  FIELDS.ingredients.storageLimit,
  FIELDS.problem.budget,
];

export interface StandingTerms {
  /** It has no stock, and each term is one number. A `demand` is left only where there is no history, and is level. */
  readonly problem: Problem;
  /** Labels of the fields that were left out, of those at today's value, and of those at their usual one. */
  readonly dropped: readonly string[];
  readonly todays: readonly string[];
  readonly usual: readonly string[];
  /** The products whose blend has become its usual recipe. */
  readonly blends: readonly string[];
}

export function standingTermsOf(given: Problem): StandingTerms {
  const [dropped, todays, usual] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const { periods: _, ...unlabelled } = given;
  const bare = withEachOwner(unlabelled, ({ demand, demandDeviation, history }) => {
    if (history && (demandDeviation !== undefined || demand?.some((use) => use !== null))) dropped.add("own forecasts");
    return { demand: history ? undefined : demand, demandDeviation: undefined };
  });
  const steady = withPeriodsChanged(bare, (values, field, path) => {
    const label = field.label.toLowerCase();
    if (/(^|\.)demand$/.test(path)) return values;
    if (field.shape === "list") {
      if (values.some((value) => value !== field.later)) dropped.add(label === "closed" ? "closures" : label);
      return undefined;
    }
    const isLimit = LIMITS.includes(field);
    if (values.some((value) => value !== values[0])) (isLimit ? usual : todays).add(label);
    return isLimit ? middleOf(values as readonly number[]) : values[0];
  });
  const byDefault = plannedPeriods(withEachOwner(steady, () => ({ demand: undefined })));
  const horizon = given.horizon ?? Math.max(plannedPeriods(given), byDefault);
  const level = ({ demand }: DemandOwner) => ({
    demand: demand && filled(horizon, tidy(sum(demand.map(Number)) / demand.length)),
  });
  const problem = withEachOwner(steady, level);
  const ingredients = problem.ingredients.map(({ initialStock: _, ...ingredient }) =>
    withOffers(ingredient, ({ contract }) => {
      if (contract) dropped.add("contracts");
      return contract ? { contract: undefined } : {};
    }),
  );
  const whole = { ...problem, horizon, ingredients };
  return {
    problem: hasBlends(whole) ? atUsualShares(withUsualShares(whole)) : whole,
    blends: problem.products?.flatMap(({ name, blend }) => (blend ? name : [])) ?? [],
    dropped: [...dropped],
    todays: [...todays],
    usual: [...usual],
  };
}

/** The median of those above zero. */
function middleOf(values: readonly number[]): number {
  const open = values.filter((value) => value > 0).sort((a, b) => a - b);
  return open[Math.floor(open.length / 2)] ?? 0;
}
