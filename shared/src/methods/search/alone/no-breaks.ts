// An item with flat prices and no limits. Some cheapest plan then orders only when it is at its floor, and only up to a
// later floor (Wagner and Whitin, 1958), so there is one state for each stage and no need for curves.
import { filled } from "../../../base/numbers.ts";
import type { Work } from "../../../base/work.ts";
import type { Item } from "../../../form/form.ts";
import { FIXED, LEAST, type Lines, PAST, PER_VALUE, RATE, type Rated, SLOT } from "./rates.ts";

const WORK_PER_TRY = 2;
const WORK_PER_LINE = 40;

/** Whether any number of steps can be ordered on each line, at one price, and kept. */
export function isFlat({ lines, ceiling, bends }: Item): boolean {
  if (bends || ceiling.some((most, stage) => stage > 0 && most < Infinity)) return false;
  return lines.every(
    ({ pack, segments, extra, loads }) =>
      pack === 1 &&
      extra === 0 &&
      loads.every(({ perStep }) => perStep === 0) &&
      segments.every(({ from, to }) => from <= 1 && to === Infinity),
  );
}

/** Whether it is still so at these rates, and nothing costs less than nothing. */
export function hasNoBreaks({ item, rates: { data, starts, byStep }, range, holding, bends }: Rated): boolean {
  if (range || !byStep.isEmpty || bends || !isFlat(item) || holding.some((cost) => cost < 0)) return false;
  return item.lines.every(({ segments, fee }, n) => {
    for (let at = starts[n]; at < starts[n + 1]; at += RATE)
      if (data[at + LEAST] > 0 || data[at + PAST] < Infinity || data[at + FIXED] < 0 || data[at + PER_VALUE] < 0)
        return false;
    return segments.every(({ fixedCost }) => fixedCost >= fee);
  });
}

/** The cheapest plan, or undefined if there is none. */
export function withoutBreaks({ item, rates: { data, starts }, holding }: Rated, work: Work): Lines | undefined {
  const { floor, lines } = item;
  /** By stage: the least cost of being at its floor, and the line and option that got there. */
  const costs = filled(floor.length, Infinity);
  const lineTo = filled(floor.length, -1);
  const slotTo = filled(floor.length, 0);
  const held = filled(floor.length, 0.5);
  let tries = 0;
  costs[0] = 0;
  for (let start = 0, n = 0; start + 1 < floor.length; start++) {
    if (floor[start + 1] === floor[start] && costs[start] <= costs[start + 1]) {
      costs[start + 1] = costs[start];
      lineTo[start + 1] = -1;
    }
    let rate = 0;
    held[start] = costs[start];
    for (let end = start + 1; end < floor.length; end++) {
      held[end] = held[end - 1] + rate * (floor[end] - floor[end - 1]);
      rate += holding[end];
    }
    for (; n < lines.length && lines[n].arrival === start; n++) {
      const { segments, fee } = lines[n];
      for (let k = 0; k < (segments.length * (starts[n + 1] - starts[n])) / RATE; k++) {
        const segment = segments[k % segments.length];
        const at = starts[n] + RATE * Math.floor(k / segments.length);
        const fixedCost = fee + data[at + FIXED] + data[at + PER_VALUE] * (segment.fixedCost - fee);
        const unitCost = data[at + PER_VALUE] * segment.unitCost;
        for (let end = start + 1; end < floor.length; end++) {
          const cost = held[end] + fixedCost + unitCost * (floor[end] - floor[start]);
          if (cost >= costs[end] || floor[end] === floor[start]) continue;
          costs[end] = cost;
          lineTo[end] = n;
          slotTo[end] = data[at + SLOT] | 0;
        }
        tries += floor.length - start;
      }
    }
  }
  work.spend(WORK_PER_TRY * tries + WORK_PER_LINE * lines.length);
  return costs[floor.length - 1] === Infinity ? undefined : traceBack(item, lineTo, slotTo);
}

/** The plan that leads to the last stage. */
function traceBack({ floor, lines }: Item, lineTo: readonly number[], slotTo: readonly number[]): Lines {
  const found = { steps: filled(lines.length, 0), slots: filled(lines.length, 0) };
  for (let end = floor.length - 1; end > 0; ) {
    const n = lineTo[end];
    const start = n < 0 ? end - 1 : lines[n].arrival;
    if (n >= 0) [found.steps[n], found.slots[n]] = [floor[end] - floor[start], slotTo[end]];
    end = start;
  }
  return found;
}
