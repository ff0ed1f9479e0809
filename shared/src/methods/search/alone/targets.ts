// The levels that a quick plan orders up to: one for each stage that an order could last until.
import { type Bend, bendsIn, highestBend } from "../../../form/bends.ts";
import type { Item } from "../../../form/form.ts";

/** An order that lasts longer has the target of one that lasts this many stages. */
export const LONGEST_COVER = 6;

export interface Targets {
  /** By stage, never falling. Under expected cost it goes on past the horizon, since stock is worth something there. */
  readonly least: readonly number[];
  /**
   * At `LONGEST_COVER` times the last stage, plus the number of stages before it: the best level for an order that lasts
   * through just those.
   */
  readonly byCover?: Float64Array;
}

const known = new WeakMap<Item, Targets>();

export function targetsOf(item: Item): Targets {
  const targets = known.get(item) ?? (item.aims ? forExpectedCost(item, item.aims) : forNeeds(item));
  known.set(item, targets);
  return targets;
}

function forNeeds({ floor, bends }: Item): Targets {
  let need = 0;
  const least = floor.map((level, stage) => {
    need = Math.max(need, level, Math.ceil(highestBend(bends, stage)));
    return need;
  });
  return { least };
}

/** One more step is held in every stage of its order's cover, and saves a shortage mostly in the last: a newsvendor. */
function forExpectedCost({ floor, holding, bends }: Item, aims: readonly number[]): Targets {
  const last = floor.length - 1;
  const lists = floor.map((_, stage) => bendsIn(bends, stage));
  const byCover = floor.map((least, stage) => {
    const levels: number[] = [];
    let [all, rate]: [readonly Bend[], number] = [[], 0];
    for (let first = stage; first > 0 && first > stage - LONGEST_COVER && stage < last; first--) {
      all = merged(all, lists[first]);
      rate += holding[first];
      let [n, saved] = [all.length, 0];
      while (n > 0 && saved <= rate) saved += all[--n].weight;
      levels.push(Math.max(least, saved > rate ? Math.round(all[n].at) : 0));
    }
    return levels.length > 0 ? levels : [Math.max(least, aims[stage])];
  });
  // The last stage's bends are mostly for what is left over. Every other one will do.
  const beyond = lists[last].filter(({ at }) => at > byCover[last][0] + 1).filter((_, n) => n % 2 === 1);
  byCover.push(...beyond.map(({ at }) => [Math.floor(at)]));
  let need = 0;
  const least = byCover.map((levels) => {
    need = Math.max(need, Math.min(...levels));
    return need;
  });
  const flat = new Float64Array(LONGEST_COVER * byCover.length);
  byCover.forEach((levels, stage) => {
    for (let n = 0; n < LONGEST_COVER; n++)
      flat[LONGEST_COVER * stage + n] = Math.max(levels[Math.min(n, levels.length - 1)], least[stage]);
  });
  return { least, byCover: flat };
}

function merged(first: readonly Bend[], second: readonly Bend[]): Bend[] {
  const both: Bend[] = [];
  for (let a = 0, b = 0; a + b < first.length + second.length; )
    both.push(b === second.length || (a < first.length && first[a].at <= second[b].at) ? first[a++] : second[b++]);
  return both;
}
