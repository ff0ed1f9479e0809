// What the runs that compare the solver with a reference have in common.
import loadHighs from "highs";
import { hasBlends } from "../support/references/blends.ts";
import { directModel, sameAsHighs, solveWithHighs } from "../support/references/highs.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { isExpected, termsOf } from "../support/references/terms.ts";

const HIGHS_SECONDS = 20;
const QUANTITY_UNITS = [1, 1, 0.1, 0.01, 0.3, 1.1, 1e-5, 0.000123, 1000, 7e5, 123456.7];
const MONEY_UNITS = [1, 1, 0.01, 1e-6, 1.07, 1 / 3, 1e4];

export const anyUnits = (random) => ({ quantity: random.pick(QUANTITY_UNITS), money: random.pick(MONEY_UNITS) });

/** The range in which a result puts the optimum. Throws if its plan is invalid, or it contradicts itself. */
export function claimOf(problem, result) {
  const { status, totalCost, lowerBound = 0 } = result;
  if (status === "infeasible") return { least: Infinity, most: Infinity };
  if (status === "unsolved") return { least: lowerBound, most: Infinity };
  const cost = costOf(problem, result);
  if (!sameCost(cost, totalCost)) throw new Error(`Reports ${totalCost} for a plan that costs ${cost}`);
  if (lowerBound > cost && !sameCost(lowerBound, cost)) throw new Error(`A bound of ${lowerBound} is above its plan`);
  return { least: status === "optimal" ? cost : lowerBound, most: cost };
}

/** Whether some stock may be short by the rules, but is to be covered wherever a plan can. */
export const prefersCover = (problem) => isExpected(problem) || (problem.allowEarlyShortage && hasBlends(problem));

/**
 * For such a problem: the same with floors for each ingredient whose shortage has no price, or with an early shortage
 * for each such option. They cover its use, or as much of it as the result does. A result without a plan has none.
 */
export function covering(problem, result?) {
  const ingredients = termsOf(problem).ingredients.map(({ periods, first, places }, index) => {
    const one = problem.ingredients[index];
    if ((one.backorderCost ?? one.lostSaleCost) !== undefined || (result && !result.ingredients)) return one;
    if (!isExpected(problem) && places.length === 0) return one;
    const stock = result?.ingredients[index].stock;
    return {
      ...one,
      floors: periods.map(({ safety }, t) => (t < first ? null : Math.min(safety, stock?.[t] ?? safety))),
    };
  });
  return { ...problem, ingredients };
}

export const leavesShort = (problem, result) =>
  result.ingredients !== undefined && JSON.stringify(covering(problem, result)) !== JSON.stringify(covering(problem));

/** On a tiny model, HiGHS spends most of its time in this one heuristic. */
const QUICKLY = { mip_rel_gap: 0, mip_abs_gap: 0, time_limit: 2, mip_heuristic_run_feasibility_jump: false };
let highs: ReturnType<typeof loadHighs> | undefined;

async function quickOptimum(model) {
  highs ??= loadHighs();
  try {
    const { Status, ObjectiveValue } = (await highs).solve(model, QUICKLY);
    return { Optimal: ObjectiveValue, Infeasible: Infinity }[Status];
  } catch {
    // A crash leaves the instance unusable.
    highs = undefined;
  }
}

/** The optimum by HiGHS. Undefined if it has no answer, or a checked plan that costs `known` shows it to be wrong. */
export async function byHighs(plain, known, note) {
  const model = directModel(plain);
  const quick = await quickOptimum(model);
  if (quick !== undefined && (quick <= known || sameAsHighs(quick, known))) return quick;
  for (const presolve of [true, false]) {
    const cost = await solveWithHighs(model, HIGHS_SECONDS, { presolve }).catch(() => undefined);
    if (cost === undefined) {
      note("HiGHS gave no answer");
      return undefined;
    }
    if (cost <= known || sameAsHighs(cost, known)) return cost;
    note(presolve ? "HiGHS asked again" : "HiGHS overruled by a valid plan");
  }
}

/** A fault without its numbers. Shrinking must keep it, and not drift to a problem that is rightly refused. */
export const gist = (fault) => fault?.replace(/-?\d[\d.e+-]*/g, "");

const REQUIRED = ["name", "holdingCost", "minQuantity", "unitPrice", "minValue", "cost", "rate", "start", "period"];
const isRecord = (value) => typeof value === "object" && value !== null;
const isSeries = (value) => Array.isArray(value) && !isRecord(value[0]);

/** `value` with one entry of a list, or one field, left out: the outer ones first. */
function* withLess(value) {
  if (!isRecord(value) || isSeries(value)) return;
  const isList = Array.isArray(value);
  for (const key of Object.keys(value)) {
    const { [key]: _, ...rest } = value;
    if (isList ? value.length > 1 : !REQUIRED.includes(key)) yield isList ? Object.values(rest) : rest;
  }
  for (const [key, entry] of Object.entries(value))
    for (const less of withLess(entry)) yield isList ? value.with(Number(key), less) : { ...value, [key]: less };
}

function* smaller(problem) {
  const shorter = JSON.stringify(problem, (_, value) =>
    isSeries(value) && value.length > 1 ? value.slice(0, -1) : value,
  );
  if (shorter !== JSON.stringify(problem)) yield JSON.parse(shorter);
  yield* withLess(problem);
}

function isComplete(problem) {
  try {
    return termsOf(problem).ingredients.every(({ periods }) => periods[0].holding >= 0);
  } catch {
    return false;
  }
}

/** A problem that still `fails`, and from which nothing more can be taken. */
export async function shrunk(problem, fails) {
  for (const candidate of smaller(problem))
    if (isComplete(candidate) && (await fails(candidate))) return shrunk(candidate, fails);
  return problem;
}

export function report({ tally, faults }) {
  for (const fault of faults) console.log(JSON.stringify(fault));
  console.log(tally, `${faults.length} disagreements`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
