import loadHighs from "highs";
import { modelOf } from "./direct-model.ts";
import { sameCost } from "./rules.ts";

let loading = loadHighs();

async function run(text, seconds, presolve) {
  const highs = await loading;
  const options = { mip_rel_gap: 0, mip_abs_gap: 0, time_limit: seconds, presolve: presolve ? "choose" : "off" };
  try {
    const { Status, ObjectiveValue, Columns } = highs.solve(text, options);
    if (Status === "Time limit reached") return { unproved: Number.isFinite(ObjectiveValue) ? Columns : undefined };
    if (Status === "Infeasible") return { cost: Infinity };
    if (Status !== "Optimal") throw new Error(`HiGHS: ${Status}`);
    return { cost: ObjectiveValue, columns: Columns };
  } catch (error) {
    // Presolve crashes on occasion, and leaves the instance unusable.
    loading = loadHighs();
    if (!presolve) throw error;
    return run(text, seconds, false);
  }
}

/**
 * The optimum of LP text, Infinity if it has none, or undefined if `seconds` ran out.
 * Presolve can cut off an optimum, so ask again without it before doubting a cheaper plan.
 */
export const solveWithHighs = async (text, seconds = 100, { presolve = true } = {}) =>
  (await run(text, seconds, presolve)).cost;

/** HiGHS may bend a row by a millionth, and gains that much times a price. */
export const sameAsHighs = (a, b) => sameCost(a, b, 1e-8) || Math.abs(a - b) <= 2e-5;

/**
 * The paper's model P over every term: a quantity and a binary for each break, with tight bounds.
 * `facilityLocation` also splits each quantity by the period that it serves.
 */
export const directModel = (problem, form) => modelOf(problem, form).text;

/**
 * `cost` as from `solveWithHighs`, and the `plan` behind it in the form that `costOf` reads. If time ran out,
 * `unproved` is its best plan so far.
 * Packs are exact, but continuous quantities may miss a rule by HiGHS's tolerance.
 */
export async function planWithHighs(problem, seconds = 100, { presolve = true, ...form } = {}) {
  const { text, planFrom } = modelOf(problem, form);
  const { cost, columns, unproved } = await run(text, seconds, presolve);
  const planIn = (found) => found && planFrom((name) => found[name].Primal);
  return { cost, plan: planIn(columns), unproved: planIn(unproved) };
}
