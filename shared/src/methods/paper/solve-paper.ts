// Methods `baseline` and `coq-published`. GLPK makes the plan and the search makes the bound: GLPK reports none, its
// proofs are unsafe beside a large big-M, and the best of the published candidates need not be the best of all.

import { type Work, withinShare } from "../../base/work.ts";
import { checkerFor } from "../../check/check.ts";
import { type Compiled, toQuantities } from "../../form/compile/compile.ts";
import type { Segment } from "../../form/form.ts";
import type { JointIncumbent } from "../../form/joint.ts";
import { fromOrders, type Orders } from "../../form/joint.ts";
import type { Running } from "../method.ts";
import type { Glpk } from "../milp/glpk.ts";
import { plainModel } from "../plain/model.ts";
import { Context } from "../search/one-supplier/context.ts";
import { offerFirstPlanIfSlow } from "../search/one-supplier/first-plan.ts";
import { ordersIn } from "../search/one-supplier/fixed-periods.ts";
import { search } from "../search/one-supplier/search.ts";
import { publishedModel } from "./published-model.ts";
import { publishedSets } from "./published-sets.ts";

const SHARE_FOR_THE_MODEL = 0.8;
const SHARE_FOR_QUANTITIES = 0.02;

export function* solveBaseline(glpk: Glpk, incumbent: JointIncumbent, work: Work, compiled: Compiled): Running {
  const { form } = incumbent;
  yield* raiseBound(incumbent, work);
  const release = work.reserve(SHARE_FOR_QUANTITIES);
  const { model, choices } = plainModel(compiled.form, work);
  const { end, values } = glpk.solve(model, { typicalCost: incumbent.cost, gap: incumbent.gap }, work);
  release();
  if (values) {
    // GLPK's quantities are only within its tolerance. Its choice of breaks is exact, and the quantities follow from it.
    const items = form.items.map((item, index) => {
      const segments = item.segments.map((): Segment[] => []);
      for (const [n, { period }] of compiled.form.items[index].lines.entries())
        for (const { used, segment } of choices[index][n])
          if (values[used] > 0.5) segments[period].push({ ...segment, handsOver: false });
      return { ...item, segments };
    });
    const orders = ordersIn(
      new Context(incumbent, work),
      form.orderingCost.map(() => true),
      items,
    );
    if (orders) incumbent.offer(orders);
  }
  return end === "work-limit" ? end : "solver";
}

export function* solvePublished(glpk: Glpk, incumbent: JointIncumbent, work: Work, compiled: Compiled): Running {
  const first = incumbent.copy();
  incumbent.forgetPlan();
  const sets = publishedSets(compiled.terms, work);
  const quantitiesOf = (orders: Orders) => toQuantities(compiled, fromOrders(compiled.form, orders));
  const offerIfAllowed = (orders: Orders) => {
    if (checkerFor(compiled.terms.problem)(quantitiesOf(orders)).valid) incumbent.offer(orders);
  };
  const isCandidate = (quantity: number, index: number, period: number) =>
    quantity === 0 || sets[index][period].has(quantity);
  if (
    first.plan &&
    quantitiesOf(first.plan).every(([row], index) => row.every((one, t) => isCandidate(one, index, t)))
  ) {
    incumbent.offer(first.plan);
  }
  yield* raiseBound(incumbent, work, first);
  const { model, choices } = publishedModel(incumbent.form, compiled, sets, work);
  const { end, values } = glpk.solve(model, { typicalCost: first.cost, gap: incumbent.gap }, work);
  if (values)
    offerIfAllowed(
      choices.map((periods) => periods.map((here) => here.find(({ column }) => values[column] > 0.5)?.steps ?? 0)),
    );
  return end === "finished" ? "published-sets" : end === "failed" ? "solver" : end;
}

/** Takes the search's bound, and not its plan. */
function* raiseBound(incumbent: JointIncumbent, work: Work, searched = incumbent.copy()): Generator<void> {
  yield* withinShare(1 - SHARE_FOR_THE_MODEL, work, search(searched, work, offerFirstPlanIfSlow));
  incumbent.bound = searched.bound;
}
