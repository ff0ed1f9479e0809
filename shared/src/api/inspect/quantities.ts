import * as z from "zod/mini";
import { roundAt, runningTotals } from "../../base/numbers.ts";
import { Exhausted, type Work } from "../../base/work.ts";
import { type Compiled, compile, toQuantity } from "../../form/compile/compile.ts";
import { toJoint } from "../../form/joint.ts";
import { buildNetwork, type Network, noPruning } from "../../methods/coq/network.ts";
import {
  type Candidates,
  type Kind,
  publishedSets,
  refuseTermsThePaperLacks,
} from "../../methods/paper/published-sets.ts";
import { parseProblem } from "../../problem/parse.ts";
import { workLimitSchema } from "../../problem/schemas/options.ts";
import { described, optional } from "../../problem/schemas/parts.ts";
import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { hasBlends } from "../../problem/stated.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { refuse, validate, validateAll } from "../../problem/validate.ts";
import { withKnownForecasts } from "../forecast/fill.ts";
import { networksAsSolved, requirePlan, withinLimits } from "./prepare.ts";

const QUANTITY_SETS = ["complete", "pruned", "published"] as const;

export const quantitiesOptionsSchema = z.strictObject({
  set: optional(
    z.enum(QUANTITY_SETS),
    "`complete` (default): always holds a cheapest plan. `pruned`: what is left of it for GLPK. `published`: the paper's equations 18 to 35.",
  ),
  workLimit: workLimitSchema,
});

const quantitySchema = z.object({
  quantity: z.number(),
  kind: described(
    z.enum(["threshold", "demand", "residual"]),
    "`threshold`: a break or the capacity. `demand`: the use of a run of periods. `residual`: what is left to buy around other orders.",
  ),
});

export const criticalQuantitiesSchema = z.object({
  set: z.enum(QUANTITY_SETS),
  periods: described(z.array(z.string()), "The periods' labels."),
  ingredients: z.array(
    z.object({
      name: z.string(),
      quantities: described(
        z.array(z.array(quantitySchema)),
        "By the period of the order, ascending. Zero is left out.",
      ),
    }),
  ),
});

export type QuantitiesOptions = z.infer<typeof quantitiesOptionsSchema>;
export type CriticalQuantities = z.infer<typeof criticalQuantitiesSchema>;

const MOST_ARCS = 120_000;
const MOST_QUANTITIES = 200_000;
const WORK_PER_QUANTITY = 400;

/**
 * Lists the order quantities worth considering, by ingredient and period. The complete set grows quickly with the number
 * of periods. Throws a LotwiseError if the input is not valid, if the problem has several suppliers or other terms that
 * the set does not cover, if it has no plan, or if the list is too large for the `workLimit` or for memory.
 *
 * @example
 * criticalQuantities(problem, { set: "published" }).ingredients[0].quantities[0]; // [{ quantity: 1, kind: "threshold" }, …]
 */
export function criticalQuantities(input: ProblemWithGaps, options: QuantitiesOptions = {}): CriticalQuantities {
  const [problem, { set = "complete", workLimit }] = validateAll(
    () => withKnownForecasts(parseProblem(input)),
    () => validate(quantitiesOptionsSchema, options, ["options"]),
  );
  if (hasBlends(problem)) refuseAsNotCovered();
  const terms = toTerms(problem);
  const advice = set === "complete" ? "Ask for the `pruned` set, or for fewer periods." : "Ask for fewer periods.";
  const sets = withinLimits(workLimit, advice, (work) => {
    if (set !== "published") return networkSets(compile(terms), set === "pruned", work);
    refuseTermsThePaperLacks(problem);
    return publishedSets(terms, work);
  });
  const ingredients = terms.ingredients.map(({ name }, index) => ({
    name,
    quantities: sets[index].map((kinds) =>
      [...kinds].sort(([a], [b]) => a - b).map(([quantity, kind]) => ({ quantity, kind })),
    ),
  }));
  return { set, periods: [...terms.periods], ingredients };
}

function refuseAsNotCovered(): never {
  const message =
    "Critical quantities are listed for one supplier and one offer an ingredient, without shared limits, shelf life, backorders, blends or expected cost. For this problem, export the `coq` model instead.";
  return refuse([{ path: "", message }]);
}

function networkSets(compiled: Compiled, pruned: boolean, work: Work): Candidates[] {
  const joint = toJoint(compiled.form);
  if (!joint) return refuseAsNotCovered();
  const networks = pruned ? networksAsSolved(compiled, joint, work) : undefined;
  if (!networks) requirePlan(compiled, work);
  let count = 0;
  return joint.items.map((item, index) => {
    const sets = classify(
      networks?.[index] ?? buildNetwork(item, noPruning(item), MOST_ARCS, work),
      compiled,
      index,
      work,
    );
    for (const { size } of sets) count += size;
    if (count > MOST_QUANTITIES) throw new Exhausted("memory");
    return sets;
  });
}

function classify(network: Network, { terms, ingredients }: Compiled, index: number, work: Work): Candidates {
  const ingredient = terms.ingredients[index];
  const { item, grid } = ingredients[index];
  const offer = ingredient.offers[item.lines[0]?.offer ?? 0];
  return network.map((arcs, period) => {
    work.spend(WORK_PER_QUANTITY * (arcs.length + network.length));
    const runs = new Set(
      runningTotals(ingredient.use.slice(period + offer.leadTime)).map((use) => roundAt(use, ingredient.scale)),
    );
    const kinds = new Map<number, Kind>();
    for (const { quantity: steps, isSegmentEnd } of arcs) {
      if (steps === 0) continue;
      const quantity = toQuantity(offer, grid, { period, pack: 1 }, steps);
      kinds.set(quantity, isSegmentEnd ? "threshold" : runs.has(quantity) ? "demand" : "residual");
    }
    return kinds;
  });
}
