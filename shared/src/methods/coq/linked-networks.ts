// The networks of a form with several suppliers: one step for each line, and then one for the stage.

import { largest } from "../../base/numbers.ts";
import { Exhausted, type Work, withinShare } from "../../base/work.ts";
import { bendsIn, toBends } from "../../form/bends.ts";
import { type Item, type Segment, sharesLimits } from "../../form/form.ts";
import type { Incumbent } from "../../form/incumbent.ts";
import { narrowed } from "../../form/narrow.ts";
import { passWithin } from "../search/alone/exact.ts";
import { lookAhead } from "../search/alone/look-ahead.ts";
import type { Workspace } from "../search/alone/steps.ts";
import { type Allowed, allowances } from "../search/bound/root.ts";
import { searchInGroups } from "../search/groups.ts";
import { buildNetwork, type Chain, type Network } from "./network.ts";

const SHARE_FOR_A_PLAN = 0.5;
const MOST_ARCS = 40_000;

/** A step of an item's network crosses one of its lines, or else reaches a stage. */
export type Crossing =
  { readonly line: number; readonly stage?: undefined } | { readonly line?: undefined; readonly stage: number };

export function crossingsOf({ lines, floor }: Item): Crossing[] {
  const crossings: Crossing[] = [];
  for (let stage = 1, line = 0; stage < floor.length; stage++) {
    for (; line < lines.length && lines[line].arrival < stage; line++) crossings.push({ line });
    crossings.push({ stage });
  }
  return crossings;
}

/** Finds its own first plan and prices, and returns each item's network less the arcs that they rule out. */
export function* linkedNetworks(incumbent: Incumbent, work: Work): Generator<void, Network[]> {
  yield* withinShare(SHARE_FOR_A_PLAN, work, searchInGroups(incumbent, work));
  const form = narrowed(incumbent.form);
  const { workspace, items } = yield* allowances(incumbent.on(form), work);
  let room = MOST_ARCS;
  return items.map((allowed) => {
    const network = networkOf(allowed, workspace);
    for (const arcs of network) room -= arcs.length;
    if (room < 0) throw new Exhausted("memory");
    return network;
  });
}

function networkOf({ priced, allowance }: Allowed, workspace: Workspace): Network {
  const { item, options, tops } = priced;
  const { behind, ahead, work } = workspace;
  const crossings = crossingsOf(item);
  const { after, bound } = lookAhead(workspace, priced);
  const passed = passWithin(workspace, priced, { after, bound }, allowance);
  if (!passed) return crossings.map(() => []);
  const curves = crossings.map(({ line, stage }) => (line === undefined ? passed.arrived[stage] : passed.before[line]));
  curves.push(behind.count - 1);
  const byStep = <T>(first: T, atLine: (line: number) => T, atStage: (stage: number) => T) => [
    first,
    ...crossings.map(({ line, stage }) => (line === undefined ? atStage(stage) : atLine(line))),
  ];
  const everyQuantity = (step: number, { line }: Crossing) => {
    const quantities = [0];
    if (line === undefined) return quantities;
    const { pack } = item.lines[line];
    const least = Math.max(1, Math.ceil((behind.lowest(curves[step + 1]) - behind.highest(curves[step])) / pack));
    const most = (behind.highest(curves[step + 1]) - behind.lowest(curves[step])) / pack;
    if (most - least > MOST_ARCS) throw new Exhausted("memory");
    for (let packs = least; packs <= most; packs++) quantities.push(packs * pack);
    return quantities;
  };
  const hasCorners = !sharesLimits(item) && item.lines.every(({ pack }) => pack === 1);
  const chain: Chain = {
    floor: byStep(
      0,
      (line) => item.floor[item.lines[line].arrival],
      (stage) => item.floor[stage],
    ),
    ceiling: byStep(
      0,
      (line) => tops[line],
      (stage) => item.ceiling[stage],
    ),
    spills: byStep(
      false,
      () => false,
      (stage) => item.spills?.[stage] === true,
    ),
    holding: byStep(
      0,
      () => 0,
      (stage) => priced.holding[stage],
    ),
    bends: toBends(
      byStep(
        [],
        () => [],
        (stage) => bendsIn(priced.bends, stage),
      ),
    ),
    segments: byStep<readonly Segment[]>(
      [],
      (line) => options[line],
      () => [],
    ).slice(1),
    top: largest(tops),
    quantities: hasCorners ? undefined : crossings.map((crossing, step) => everyQuantity(step, crossing)),
  };
  const pruning = {
    before: (step: number, level: number) => behind.costAt(curves[step], level),
    after(step: number, level: number) {
      const line = crossings[step - 1]?.line;
      // No curve is kept for a stage itself. The lines on either side prune for it.
      return line === undefined ? -Number.MAX_VALUE : ahead.costAt(after[line], -level);
    },
    charges: crossings.map(() => 0),
    allowance,
  };
  return buildNetwork(chain, pruning, 2 * MOST_ARCS, work);
}
