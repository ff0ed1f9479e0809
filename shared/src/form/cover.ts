// Floors for items that have none of their own, but are to cover their forecast wherever a plan can.

import { Exhausted, Work } from "../base/work.ts";
import { bendsAbove } from "./bends.ts";
import type { Form, Item } from "./form.ts";
import { anyPlan, reachableLevels } from "./reach.ts";

/** Finding out how far one item can get is cut off here. It is not counted, since there must be a plan at any limit. */
const MOST_WORK = 0.02;

/** The same item at the same costs, held to `levels` or above. */
export function withFloor(item: Item, levels: readonly number[]): Item {
  const { ceiling, spills, holding, bends } = item;
  const floor = [0];
  let { constant } = item;
  for (let stage = 1; stage < levels.length; stage++) {
    floor.push(
      Math.max(
        levels[stage],
        item.floor[stage],
        Math.min(floor[stage - 1], spills?.[stage] ? ceiling[stage] : Infinity),
      ),
    );
    constant += holding[stage] * (floor[stage] - item.floor[stage]);
  }
  return { ...item, floor: floor.slice(), constant, bends: bends && bendsAbove(bends, floor) };
}

/** With items that `withFloor` made from its own. */
export function withItems(form: Form, items: readonly Item[]): Form {
  const constant = items.reduce((total, item, index) => total + (item.constant - form.items[index].constant), 0);
  return { ...form, items, constant: form.constant + constant };
}

interface Covering {
  readonly item: Item;
  /** What each stage needs for itself. The item's floors also carry that on to the later stages. */
  readonly levels: readonly number[];
  /** A plan that reaches them. */
  readonly steps: readonly number[];
}

/** The item held to `cover`, or as near to it as it can get on its own, earlier stages first. */
export function covering(item: Item, cover: readonly number[] | undefined): Covering {
  const work = new Work(MOST_WORK);
  const heldTo = (levels: readonly number[]) => {
    const held = withFloor(item, levels);
    const steps = leanPlan(held, work);
    return steps && { item: held, levels, steps };
  };
  try {
    const floor = cover && belowLaterCeilings(item, cover);
    const found = floor && (heldTo(floor) ?? heldTo(reachableLevels({ ...item, floor }, work, true).floor));
    if (found) return found;
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
  }
  return { item, levels: item.floor, steps: item.lines.map(() => 0) };
}

/** One that holds no stock against errors, so that it leaves a tight store or budget to the others. */
function leanPlan(item: Item, work: Work): number[] | undefined {
  return anyPlan({ ...item, aims: item.floor }, work);
}

function belowLaterCeilings({ ceiling, spills }: Item, levels: readonly number[]): number[] {
  const lower = levels.slice();
  for (let stage = levels.length - 1, room = Infinity; stage > 0; stage--) {
    room = spills?.[stage] && ceiling[stage] <= room ? Infinity : Math.min(room, ceiling[stage]);
    lower[stage] = Math.min(lower[stage], room, ceiling[stage]);
  }
  return lower;
}
