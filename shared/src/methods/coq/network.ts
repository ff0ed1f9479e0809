// The complete critical order quantities of one item, as the arcs of a network over (stage, level).
// Invariant: some cheapest plan is a path. Between two stages at which the level is at its floor or ceiling, such a
// plan has at most one order that is not a segment's end. So each of its levels is a floor or ceiling plus later ends
// (a forward node) or minus earlier ones (a backward node), and the one free order leads from the first kind to the second.

import { Exhausted, type Work } from "../../base/work.ts";
import { bendsIn } from "../../form/bends.ts";
import { type Item, orderCost, type Segment, stageCost } from "../../form/form.ts";
import { highestUsefulLevel, type JointItem } from "../../form/joint.ts";

/** An item with one order between each two stages. */
export interface Chain extends JointItem, Pick<Item, "spills" | "bends"> {
  /** No level above this is of use. */
  readonly top?: number;
  /** By period: every quantity to try, where packs or shared limits leave no corners to rely on. */
  readonly quantities?: readonly (readonly number[])[];
}

export interface Node {
  readonly level: number;
  forward: boolean;
  backward: boolean;
  /** At most the least cost of getting here, and of going on from here. Both include this stage's holding. */
  before: number;
  after: number;
}

export interface Arc {
  readonly from: Node;
  readonly to: Node;
  /** In steps. 0 is no order. */
  readonly quantity: number;
  /** The order, and holding at `to`. */
  readonly cost: number;
  readonly isSegmentEnd: boolean;
}

/** Arcs by period. Every arc lies on a path from the start to the end. */
export type Network = readonly (readonly Arc[])[];

/** Rules out the arcs through which every path costs more than `allowance`. */
export interface Pruning {
  before(stage: number, level: number): number;
  after(stage: number, level: number): number;
  /** By period: what the item pays for ordering. */
  readonly charges: readonly number[];
  readonly allowance: number;
}

const WORK_PER_NODE = 150;
const WORK_PER_PAIR = 15;
const WORK_PER_ARC = 150;

/** Throws Exhausted rather than hold more than `most` nodes or arcs. */
export function buildNetwork(item: Chain, pruning: Pruning, most: number, work: Work): Network {
  const ends = item.quantities ?? item.segments.map(segmentEnds);
  const nodes = criticalNodes(item, ends, pruning, most, work);
  let count = 0;
  const network = item.segments.map((segments, period) => {
    const arcs: Arc[] = [];
    const link = (from: Node, to: Node, quantity: number, isSegmentEnd: boolean) => {
      const price = orderCost(segments, quantity);
      const through = from.before + price + (quantity > 0 ? pruning.charges[period] : 0) + to.after;
      if (through > pruning.allowance || price === Infinity) return;
      if (++count > most) throw new Exhausted("memory");
      work.spend(WORK_PER_ARC);
      arcs.push({ from, to, quantity, cost: price + stageCost(item, period + 1, to.level), isSegmentEnd });
    };
    linkNodes(item, nodes, ends[period], period, work, link);
    return arcs;
  });
  return onCheapPaths(network, pruning);
}

/** Calls `link` for each order that a period can have: a segment's end, or the free one from a forward to a backward node. */
function linkNodes(
  item: Chain,
  nodes: readonly Map<number, Node>[],
  ends: readonly number[],
  period: number,
  work: Work,
  link: (from: Node, to: Node, quantity: number, isSegmentEnd: boolean) => void,
): void {
  const backward = [...nodes[period + 1].values()].filter((node) => node.backward);
  for (const from of nodes[period].values()) {
    work.spend(WORK_PER_PAIR * (2 * ends.length + (from.forward ? backward.length : 0)));
    for (const end of ends) {
      const to = nodes[period + 1].get(landing(item, period + 1, from.level + end));
      if (to && (from.forward || to.backward)) link(from, to, end, true);
    }
    if (!from.forward || item.quantities) continue;
    for (const to of backward) {
      if (to.level > from.level && !ends.includes(to.level - from.level)) link(from, to, to.level - from.level, false);
    }
  }
}

/** Prunes nothing but dead ends. */
export function noPruning(item: JointItem): Pruning {
  return { before: () => 0, after: () => 0, charges: item.segments.map(() => 0), allowance: Number.MAX_VALUE };
}

function landing({ spills, ceiling }: Chain, stage: number, level: number): number {
  return spills?.[stage] ? Math.min(level, ceiling[stage]) : level;
}

/** With 0, for no order. */
function segmentEnds(segments: readonly Segment[]): number[] {
  return [...new Set([0, ...segments.flatMap(({ from, to }) => (to < Infinity ? [from, to] : [from]))])];
}

function criticalNodes(item: Chain, ends: readonly (readonly number[])[], pruning: Pruning, most: number, work: Work) {
  const { floor, ceiling } = item;
  const { top = highestUsefulLevel(item) } = item;
  const nodes = floor.map(() => new Map<number, Node>());
  let count = 0;
  const add = (stage: number, level: number, kind: "forward" | "backward") => {
    if (level < floor[stage] || level > Math.min(top, stage === 0 ? 0 : ceiling[stage])) return;
    work.spend(WORK_PER_NODE);
    let node = nodes[stage].get(level);
    if (!node) {
      const before = pruning.before(stage, level);
      const after = pruning.after(stage, level);
      if (before + after - stageCost(item, stage, level) > pruning.allowance) return;
      if (++count > most) throw new Exhausted("memory");
      node = { level, forward: false, backward: false, before, after };
      nodes[stage].set(level, node);
    }
    node[kind] = true;
  };
  for (let stage = 0; stage <= (item.quantities ? 0 : ends.length); stage++) {
    const corners = bendsIn(item.bends, stage).flatMap(({ at }) => [Math.floor(at), Math.ceil(at)]);
    for (const level of [floor[stage], ceiling[stage], ...corners]) {
      add(stage, level, "forward");
      add(stage, level, "backward");
    }
  }
  for (let period = 0; period < ends.length; period++) {
    for (const { level, forward } of nodes[period].values()) {
      if (forward) for (const end of ends[period]) add(period + 1, landing(item, period + 1, level + end), "forward");
    }
  }
  for (let period = ends.length - 1; period >= 0; period--) {
    for (const { level, backward } of nodes[period + 1].values()) {
      if (backward) for (const end of ends[period]) add(period, level - end, "backward");
    }
  }
  return nodes;
}

/** Prunes again with the network's own shortest paths, which also removes dead ends. */
function onCheapPaths(network: Network, { charges, allowance }: Pruning): Network {
  const toEnd = costsToEnd(network, charges);
  let reached = new Map<Node, number>(network[0].map(({ from }) => [from, 0]));
  return network.map((arcs, period) => {
    const next = new Map<Node, number>();
    const kept = arcs.filter((arc) => {
      const cost = (reached.get(arc.from) ?? Infinity) + chargedCost(arc, charges[period]);
      if (cost + (toEnd.get(arc.to) ?? Infinity) > allowance) return false;
      next.set(arc.to, Math.min(cost, next.get(arc.to) ?? Infinity));
      return true;
    });
    reached = next;
    return kept;
  });
}

function chargedCost({ cost, quantity }: Arc, charge: number): number {
  return quantity > 0 ? cost + charge : cost;
}

/** The least cost from each node to the end. A node that cannot get there is left out. */
function costsToEnd(network: Network, charges: readonly number[]): Map<Node, number> {
  const toEnd = new Map<Node, number>(network[network.length - 1].map(({ to }) => [to, 0]));
  for (let period = network.length - 1; period >= 0; period--) {
    for (const arc of network[period]) {
      const cost = chargedCost(arc, charges[period]) + (toEnd.get(arc.to) ?? Infinity);
      if (cost < (toEnd.get(arc.from) ?? Infinity)) toEnd.set(arc.from, cost);
    }
  }
  return toEnd;
}

/** The quantities along the cheapest path. An infinite charge closes a period. */
export function shortestPath(network: Network, charges: readonly number[]): number[] | undefined {
  const toEnd = costsToEnd(network, charges);
  const orders: number[] = [];
  let node: Node | undefined = network[0][0]?.from;
  for (const [period, arcs] of network.entries()) {
    const left: number | undefined = node && toEnd.get(node);
    const arc: Arc | undefined = arcs.find(
      (one) => one.from === node && chargedCost(one, charges[period]) + (toEnd.get(one.to) ?? Infinity) === left,
    );
    if (!arc) return undefined;
    orders.push(arc.quantity);
    node = arc.to;
  }
  return orders;
}
