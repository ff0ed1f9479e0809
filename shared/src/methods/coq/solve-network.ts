import type { Work } from "../../base/work.ts";
import { PROOF_TOLERANCE } from "../../form/incumbent.ts";
import type { JointIncumbent } from "../../form/joint.ts";
import type { Running } from "../method.ts";
import type { Glpk } from "../milp/glpk.ts";
import { flowModel } from "./flow-model.ts";
import { shortestPath } from "./network.ts";
import { prunedNetworks } from "./prune.ts";

/** Method `coq` for one supplier. GLPK chooses the order periods; the plan is then each item's shortest path, since tied flows can split. */
export function* solveNetwork(glpk: Glpk, incumbent: JointIncumbent, work: Work): Running {
  const { form, gap } = incumbent;
  if (incumbent.cost === 0) return;
  const networks = yield* prunedNetworks(incumbent, work);
  if (gap > 0 && incumbent.settled) return;
  const known = incumbent.cost;
  const { end, values, cost } = glpk.solve(flowModel(form, networks, work), { typicalCost: known, gap }, work);
  if (values) {
    const charges = form.orderingCost.map((_, period) => (values[period] > 0.5 ? 0 : Infinity));
    const orders = networks.map((network) => shortestPath(network, charges));
    if (orders.every((row) => row !== undefined)) incumbent.offer(orders);
  }
  if (end === "work-limit") return end;
  // The network holds a plan as cheap as the known one. A bound above that is GLPK's mistake.
  const bound = cost * (1 - gap);
  if (end === "finished" && bound <= incumbent.cost * (1 + PROOF_TOLERANCE)) incumbent.raise(bound);
  return "solver";
}
