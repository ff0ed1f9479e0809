// Which arcs a plan as cheap as the best known one could use.
// Invariant: with the ordering cost shared out, the items' shortest paths add up to a bound. So a plan at most
// `cost - bound` above it has no item more than that above its own shortest path.

import { Exhausted, type Work } from "../../base/work.ts";
import { PROOF_TOLERANCE } from "../../form/incumbent.ts";
import { type JointIncumbent, jointIncumbent } from "../../form/joint.ts";
import { sweep } from "../search/one-supplier/bound.ts";
import { branchAndBound } from "../search/one-supplier/branching.ts";
import { Context } from "../search/one-supplier/context.ts";
import { offerFirstPlanIfSlow } from "../search/one-supplier/first-plan.ts";
import { startSearch } from "../search/one-supplier/search.ts";
import { buildNetwork, type Network } from "./network.ts";

/**
 * Each round looks harder for a plan and shares, and then takes a larger network. GLPK's time grows much faster than
 * the network, so a few more passes are cheaper than a few thousand more arcs.
 */
const ROUNDS = [
  { width: 2, sweeps: 2, mostArcs: 400 },
  { width: 8, sweeps: 4, mostArcs: 3000 },
  { width: 64, sweeps: 16, mostArcs: 40_000 },
];

/** Finds its own first plan and shares, and returns each item's pruned network. */
export function* prunedNetworks(incumbent: JointIncumbent, work: Work): Generator<void, Network[]> {
  const context = new Context(incumbent, work);
  const rootGap = yield* startSearch(context, offerFirstPlanIfSlow);
  for (const { width, sweeps, mostArcs } of ROUNDS) {
    if (!incumbent.settled) yield* branchAndBound(context, { width, overflow: "drop", rootGap });
    try {
      return yield* networksWithin(context, sweeps, mostArcs);
    } catch (error) {
      if (!(error instanceof Exhausted) || error.resource === "work") throw error;
    }
  }
  throw new Exhausted("memory");
}

function* networksWithin({ form, incumbent, shares, work }: Context, sweeps: number, mostArcs: number) {
  // The search drops plans that merely tie with the best one. The network has to keep them, so it gets its own tables.
  const tying = jointIncumbent(form, 0);
  tying.cost = incumbent.cost * (1 + 2 * PROOF_TOLERANCE) + Number.MIN_VALUE;
  const context = new Context(tying, work, shares);
  for (let round = 0; round < sweeps; round++) yield* sweep(context, round < sweeps - 2);
  incumbent.raise(tying.bound);

  const { next: forward, far: backward, horizon } = context.tables;
  const count = form.items.length;
  const shortest = form.items.map((_, index) => backward.costAt(horizon * count + index, 0));
  const slack = shortest.reduce((left, cost) => left - cost, tying.cost - form.constant);
  let room = mostArcs;
  return form.items.map((item, index) => {
    const pruning = {
      before: (stage: number, level: number) => forward.costAt(stage * count + index, level),
      after: (stage: number, level: number) => backward.costAt((horizon - stage) * count + index, -level),
      charges: shares.map((share) => share[index]),
      allowance: shortest[index] + slack,
    };
    const network = buildNetwork(item, pruning, 2 * mostArcs, work);
    for (const arcs of network) room -= arcs.length;
    if (room < 0) throw new Exhausted("memory");
    return network;
  });
}
