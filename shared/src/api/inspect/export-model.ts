import * as z from "zod/mini";
import { tidy } from "../../base/numbers.ts";
import { finish, type Work } from "../../base/work.ts";
import { type Compiled, compile } from "../../form/compile/compile.ts";
import { formCost } from "../../form/cost.ts";
import type { Form } from "../../form/form.ts";
import { Incumbent } from "../../form/incumbent.ts";
import { highestUsefulLevel, type JointForm, toJoint } from "../../form/joint.ts";
import { narrowed } from "../../form/narrow.ts";
import { flowModel } from "../../methods/coq/flow-model.ts";
import { linkedNetworks } from "../../methods/coq/linked-networks.ts";
import { hasNetworks, LINKED_FLOW_LEGEND, linkedFlowModel } from "../../methods/coq/solve-linked.ts";
import { toLpText } from "../../methods/milp/lp-text.ts";
import { type Model, unitFor } from "../../methods/milp/model.ts";
import { SHARED_LEGEND } from "../../methods/milp/shared-rows.ts";
import { publishedModel } from "../../methods/paper/published-model.ts";
import { publishedSets, refuseTermsThePaperLacks } from "../../methods/paper/published-sets.ts";
import { PLAIN_LEGEND, plainModel } from "../../methods/plain/model.ts";
import { parseProblem } from "../../problem/parse.ts";
import { workLimitSchema } from "../../problem/schemas/options.ts";
import { optional } from "../../problem/schemas/parts.ts";
import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { hasBlends } from "../../problem/stated.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { validate, validateAll } from "../../problem/validate.ts";
import { type Blended, compileBlended } from "../blends/compile.ts";
import { offerFirstPlans } from "../blends/first-plans.ts";
import { withKnownForecasts } from "../forecast/fill.ts";
import { networksAsSolved, requirePlan, withinLimits } from "./prepare.ts";

const MODEL_METHODS = ["coq", "coq-published", "baseline"] as const;

export const modelOptionsSchema = z.strictObject({
  method: optional(z.enum(MODEL_METHODS), "Whose model: `coq` (default) is the pruned network."),
  workLimit: workLimitSchema,
});

export type ModelOptions = z.infer<typeof modelOptionsSchema>;

const LEGENDS = {
  coq: "x_j_t_a_b: in period t, the purchases of ingredient j so far go from a to b.",
  "coq-published": "x_j_t_k: candidate k is ordered. s_j_t: stock above the least allowed.",
  baseline: "z_j_t_n, q_j_t_n: break n is used, and the quantity. s_j_t: stock above the least allowed.",
};

const BLENDS_LEGEND =
  "Stock of a blend's option has two stages a period. Its offers beyond the stated ones, one for each blend, hand back what the recipe uses less than the greatest share.";

const WORK_PER_TERM = 500;

/**
 * Writes a method's model as CPLEX LP text, which other solvers read. The model's optimum is the cheapest plan's total
 * cost, and its ingredients are numbered in input order. Throws a LotwiseError if the input is not valid, if the
 * method does not know one of the problem's terms, if an ingredient's demand cannot be met, or if the model is too large
 * for the `workLimit` or for memory.
 *
 * @example
 * await writeFile("model.lp", exportModel(problem, { method: "baseline" }));
 */
export function exportModel(input: ProblemWithGaps, options: ModelOptions = {}): string {
  const [problem, { method = "coq", workLimit }] = validateAll(
    () => withKnownForecasts(parseProblem(input)),
    () => validate(modelOptionsSchema, options, ["options"]),
  );
  if (method === "coq-published") refuseTermsThePaperLacks(problem);
  const blended = hasBlends(problem) ? compileBlended(problem) : undefined;
  const compiled = blended?.compiled ?? compile(toTerms(problem));
  const joint = blended ? undefined : toJoint(compiled.form);
  const advice =
    method === "baseline" ? "Ask for fewer periods." : "Ask for the `baseline` model, or for fewer periods.";
  return withinLimits(workLimit, advice, (work) => {
    const { model, legend, steps } = joint
      ? forOneSupplier(method, compiled, joint, work)
      : blended
        ? forBlends(blended, work)
        : forSeveral(method, compiled, work);
    work.spend(WORK_PER_TERM * (model.entryValues.length + model.columns.length));
    const units = compiled.ingredients.map(
      ({ grid }, index) => `Ingredient ${index + 1} is counted in units of ${tidy(grid.step * (steps?.[index] ?? 1))}.`,
    );
    return toLpText(model, [`Lotwise, method ${method}. ${legend[0]}`, legend[1], ...units]);
  });
}

interface Built {
  readonly model: Model;
  readonly legend: readonly [string, string];
  /** By ingredient: the steps in one of the model's units, if not 1. */
  readonly steps?: readonly number[];
}

function forOneSupplier(method: keyof typeof LEGENDS, compiled: Compiled, joint: JointForm, work: Work): Built {
  const legend = ["y_t: an order is placed in period t.", LEGENDS[method]] as const;
  if (method === "coq") return { model: flowModel(joint, networksAsSolved(compiled, joint, work), work), legend };
  requirePlan(compiled, work);
  if (method === "baseline") {
    const { model, units } = plainModel(compiled.form, work);
    // With one supplier and one offer, the names leave out their numbers.
    for (const column of model.columns) column.name = column.name.replace(/^(y|[zq]_\d+)_\d+_/, "$1_");
    return { model, legend, steps: units };
  }
  const { model } = publishedModel(joint, compiled, publishedSets(compiled.terms, work), work);
  return { model, legend, steps: joint.items.map((item) => unitFor(highestUsefulLevel(item))) };
}

function forBlends(blended: Blended, work: Work): Built {
  const { model, units } = plainModel(narrowed(formToExport(blended, work)), work);
  return { model, legend: [SHARED_LEGEND, `${PLAIN_LEGEND} ${BLENDS_LEGEND}`], steps: units };
}

/** Under expected cost it is the form that covers the forecast, unless the first plan cannot. */
function formToExport(blended: Blended, work: Work): Form {
  const { forms } = blended;
  for (const make of forms.slice(0, -1)) {
    const incumbent = new Incumbent(make(), 0, formCost);
    offerFirstPlans(blended, incumbent, work);
    if (incumbent.plan) return incumbent.form;
  }
  return forms[forms.length - 1]();
}

function forSeveral(method: keyof typeof LEGENDS, compiled: Compiled, work: Work): Built {
  const incumbent = requirePlan(compiled, work);
  if (method === "coq" && hasNetworks(incumbent.form)) {
    const { model } = linkedFlowModel(incumbent.form, finish(linkedNetworks(incumbent, work)), work);
    return { model, legend: [SHARED_LEGEND, LINKED_FLOW_LEGEND] };
  }
  const { model, units } = plainModel(narrowed(incumbent.form), work);
  return { model, legend: [SHARED_LEGEND, PLAIN_LEGEND], steps: units };
}
