// Method `coq` for several suppliers: one unit of flow through each item's network, and a binary for each slot.
import type { Work } from "../../base/work.ts";
import { type Form, type Item, lineValue, sharesLimits, spaceTaken, stageCost } from "../../form/form.ts";
import { type Incumbent, PROOF_TOLERANCE } from "../../form/incumbent.ts";
import type { Running } from "../method.ts";
import type { Glpk } from "../milp/glpk.ts";
import { Model, type Term } from "../milp/model.ts";
import { SharedRows } from "../milp/shared-rows.ts";
import { crossingsOf, linkedNetworks } from "./linked-networks.ts";
import { type Arc, type Network, type Node, shortestPath } from "./network.ts";

export const LINKED_FLOW_LEGEND =
  "x_j_n_a_b: step n of ingredient j, which is one offer's delivery or a period's end, takes its purchases so far from a to b.";

/** Critical quantities take every unit that is used to be bought. Where sales can be lost, the plain model stands in. */
export function hasNetworks({ items }: Form): boolean {
  return items.every(({ lostBelow }) => !lostBelow);
}

interface FlowModel {
  readonly model: Model;
  readonly shared: SharedRows;
  readonly columns: Map<Arc, number>;
}

export function linkedFlowModel(form: Form, networks: readonly Network[], work: Work) {
  const model = new Model(work);
  model.constant = form.constant;
  const shared = new SharedRows(model, form);
  const columns = new Map<Arc, number>();
  form.items.forEach((item, index) => {
    addFlow({ model, shared, columns }, item, index, networks[index]);
  });
  shared.close();
  return { model, columns };
}

/** One unit of flow through the network of item `index`, and what its arcs add to the shared rows. */
function addFlow({ model, shared, columns }: FlowModel, item: Item, index: number, network: Network): void {
  const rows = new Map<Node, number>();
  const start = model.addRow(`start_${index + 1}`, "=", 1);
  // A mix of two paths could keep a shared limit that neither keeps alone.
  const isWhole = sharesLimits(item);
  const crossings = crossingsOf(item);
  crossings.forEach(({ line, stage }, step) => {
    const place = `${index + 1}_${step + 1}`;
    const rowOf = (node: Node, after: number) => {
      const row =
        after === 0 ? start : (rows.get(node) ?? model.addRow(`flow_${index + 1}_${after}_${node.level}`, "=", 0));
      rows.set(node, row);
      return row;
    };
    const [value, steps]: Term[][] = [[], []];
    for (const arc of network[step]) {
      const { from, to, quantity } = arc;
      const name = `x_${place}_${from.level}_${to.level}`;
      const cost = stage === undefined ? 0 : stageCost(item, stage, to.level);
      const column = isWhole && quantity > 0 ? model.addBinary(name, cost) : model.addContinuous(name, cost);
      columns.set(arc, column);
      model.set(rowOf(from, step), column, 1);
      if (step + 1 < crossings.length) model.set(rowOf(to, step + 1), column, -1);
      if (line !== undefined && quantity > 0) {
        value.push([column, lineValue(item.lines[line], quantity)]);
        steps.push([column, quantity]);
      }
      if (stage === undefined) continue;
      for (const shelf of item.shelves)
        shared.addLoad(shelf.rows[stage - 1], [column, spaceTaken(shelf, stage, to.level)]);
    }
    if (line === undefined) return;
    shared.addLine(
      place,
      item.lines[line],
      value.map(([column]) => column),
      { steps, value, most: { steps: mostOf(steps), value: mostOf(value) } },
    );
  });
}

const mostOf = (terms: readonly Term[]) => terms.reduce((sofar, [, amount]) => Math.max(sofar, amount), 0);

export function* solveLinkedNetworks(glpk: Glpk, incumbent: Incumbent, work: Work): Running {
  const { form, gap } = incumbent;
  const networks = yield* linkedNetworks(incumbent, work);
  if (incumbent.bound === Infinity || incumbent.cost === 0 || (gap > 0 && incumbent.settled)) return;
  const { model, columns } = linkedFlowModel(form, networks, work);
  const typicalCost = incumbent.plan ? incumbent.cost : incumbent.bound;
  const { end, values, cost } = glpk.solve(model, { typicalCost, gap }, work);
  if (values) {
    // Tied flows can split, so each plan is the cheapest path among the arcs that carry some.
    const plan = form.items.map((item, index) => {
      const carrying = networks[index].map((arcs) =>
        arcs.flatMap((arc) => {
          const column = columns.get(arc) ?? 0;
          return values[column] > 1e-4 ? [{ ...arc, cost: model.columns[column].cost }] : [];
        }),
      );
      const path = shortestPath(
        carrying,
        carrying.map(() => 0),
      );
      return crossingsOf(item).flatMap(({ line }, step) => (line === undefined ? [] : [path?.[step] ?? 0]));
    });
    incumbent.offer(plan);
  }
  if (end === "work-limit") return end;
  // The network holds a plan as cheap as the known one. A bound above that is GLPK's mistake.
  const bound = cost * (1 - gap);
  if (end === "finished" && bound <= incumbent.cost * (1 + PROOF_TOLERANCE)) incumbent.raise(bound);
  return "solver";
}
