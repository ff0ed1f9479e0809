// What a line pays, beside the other items' plans, for the rows that it loads by its quantity. These costs only guide a
// best response, which is priced again as a whole.
import { type Module, roomOf } from "../../../base/mix.ts";
import { filled } from "../../../base/numbers.ts";
import { type Form, greatestOrder, type Item, type Line, type Load } from "../../../form/form.ts";
import type { StepCosts } from "../alone/step-costs.ts";
import type { PenalisedPlan } from "./penalised.ts";

/** A plan of the item's, or a price for each row. */
export type Guide = readonly number[] | ((row: number) => number);

/** By row and line: the steps of it that the line has. */
type Quotas = Map<number, number[]>;

const isQuota = ({ rows }: Form, load: Load, period: number) =>
  load.perStep !== 0 && !rows[load.rows[period]].isOfOrder;

export function hasQuotas(form: Form, { lines }: Item): boolean {
  return form.rows.length > 0 && lines.some(({ loads, period }) => loads.some((load) => isQuota(form, load, period)));
}

export function breaksQuota({ form, tally }: PenalisedPlan, { lines }: Item): boolean {
  const isBroken = (row: number) => tally.loads[row] > form.rows[row].limit;
  return (
    form.rows.length > 0 &&
    lines.some(({ loads, period }) => loads.some((load) => isQuota(form, load, period) && isBroken(load.rows[period])))
  );
}

/**
 * Lines that each keep to their quota keep the row together. The guide's lines get theirs in turn. What is left goes to the
 * last of them. If it has to be bought, it is spread over them, and then over orders that are placed. The tally must be without the item.
 */
export function quotasFor({ form, tally }: PenalisedPlan, { lines }: Item, guide: readonly number[]): Quotas {
  const users = new Map<number, { perStep: number; places: number[] }>();
  for (let n = 0; n < lines.length && form.rows.length > 0; n++) {
    for (const load of lines[n].loads) {
      const row = load.rows[lines[n].period];
      if (isQuota(form, load, lines[n].period) && !users.get(row)?.places.push(n))
        users.set(row, { perStep: load.perStep, places: [n] });
    }
  }
  const quotas: Quotas = new Map();
  for (const [row, { perStep, places }] of users) {
    const steps = filled(lines.length, 0);
    const used = places.filter((n) => guide[n] > 0);
    let left = (form.rows[row].limit - tally.loads[row]) / perStep;
    for (const n of used) left -= steps[n] = Math.min(left, guide[n]);
    if (perStep > 0) for (const n of used.length > 0 ? used.slice(-1) : places) steps[n] += left;
    else {
      const isPlaced = (n: number) => Number(tally.isPlaced(lines[n].order));
      const others = places.filter((n) => guide[n] === 0).sort((a, b) => isPlaced(b) - isPlaced(a));
      for (const [place, n] of [...used, ...used, ...others].entries()) {
        const share = Math.ceil(left / Math.max(1, used.length - place) / lines[n].pack) * lines[n].pack;
        const more = Math.min(left, share, greatestOrder(lines[n]) - steps[n]);
        steps[n] += more;
        left -= more;
      }
    }
    quotas.set(row, steps);
  }
  return quotas;
}

export function addQuota(
  { form, penalties }: PenalisedPlan,
  { loads, period }: Line,
  n: number,
  quotas: Quotas | ((row: number) => number),
  costs: StepCosts,
): void {
  for (const load of loads) {
    if (!isQuota(form, load, period)) continue;
    const row = load.rows[period];
    if (typeof quotas === "function") costs.add(0, load.perStep * quotas(row));
    else {
      const slope = load.perStep * penalties.rows[row];
      if (slope < 0) costs.add(0, slope);
      costs.bend(quotas.get(row)?.[n] ?? 0, Math.abs(slope));
    }
  }
}

/** The tally must be without the item. If the order `isPaid`, it is taken to be large enough, and to have a module. */
export function addOrderRows(
  plan: PenalisedPlan,
  line: Line,
  isUsed: boolean,
  isPaid: boolean,
  costs: StepCosts,
): void {
  const { form, tally, penalties } = plan;
  const { loads, room } = form.orders[line.order];
  const perStepOn = (row: number) => line.loads.find(({ rows }) => rows[line.period] === row)?.perStep ?? 0;
  const isPlaced = tally.isPlaced(line.order);
  for (const { row, amount } of isPaid ? [] : loads) {
    const lacking = tally.loads[row] - form.rows[row].limit + (isPlaced ? 0 : amount);
    const [penalty, perStep] = [penalties.rows[row], perStepOn(row)];
    if (lacking <= 0) continue;
    costs.add(isPlaced ? 0 : penalty * lacking, penalty * perStep);
    if (perStep < 0) costs.bend(lacking / -perStep, -penalty * perStep);
  }
  if (!room) return;
  const perStep = room.rows.map(perStepOn);
  const slope = Math.max(...perStep.map((size, m) => size * penalties.rows[room.rows[m]]));
  if (slope === 0) return;
  const load = tally.overruns(room.rows);
  const now = plan.mixes[line.order]?.counts;
  const others = (isUsed ? plan.mixFor(line.order)?.counts : now) ?? room.modules.map(() => 0);
  const mixes = [others, ...others.map((count, n) => others.with(n, count + 1))];
  if (isUsed && now) mixes.push(now, ...now.flatMap((count, n) => (count > 0 ? [now.with(n, count - 1)] : [])));
  const stairs = mixes
    .filter((counts) => counts.some(Boolean))
    .map((counts) => stairOf(room.modules, counts, load, perStep));
  addStairs(stairs, slope, isPaid || others.some(Boolean), costs);
  // Beyond the last stair, one module more than the quantity takes in fractions is always enough.
  const best = room.modules
    .map((_, n) =>
      stairOf(
        room.modules,
        others.map((__, k) => Number(k === n)),
        load.map(() => 0),
        perStep,
      ),
    )
    .reduce((a, b) => (b.cost / b.fits < a.cost / a.fits ? b : a));
  const rate = best.cost / best.fits;
  if (rate < slope) costs.bend(Math.max(...stairs.map(({ fits }) => fits)) + best.cost / (slope - rate), rate - slope);
}

/** A mix of modules: its cost, and the steps that fit beside the others' load. */
interface Stair {
  readonly cost: number;
  readonly fits: number;
}

function stairOf(
  modules: readonly Module[],
  counts: readonly number[],
  load: readonly number[],
  perStep: readonly number[],
): Stair {
  const room = roomOf(modules, counts);
  let fits = Infinity;
  for (let m = 0; m < room.length; m++) if (perStep[m] > 0) fits = Math.min(fits, (room[m] - load[m]) / perStep[m]);
  return { cost: modules.reduce((total, { cost }, n) => total + counts[n] * cost, 0), fits };
}

/** The cheapest of the stairs, where each step beyond one costs `slope`. With `isFromZero`, the first step is not paid for. */
function addStairs(all: Stair[], slope: number, isFromZero: boolean, costs: StepCosts): void {
  const stairs: Stair[] = [];
  for (const stair of all.sort((a, b) => a.fits - b.fits)) {
    while (stairs.length > 0 && stairs[stairs.length - 1].cost >= stair.cost) stairs.pop();
    const last = stairs.at(-1);
    if (!last || last.cost + slope * (stair.fits - last.fits) > stair.cost) stairs.push(stair);
  }
  const atZero = Math.min(...stairs.map(({ cost, fits }) => cost + slope * Math.max(0, -fits)));
  costs.add(stairs[0].cost - (isFromZero ? atZero : 0), 0);
  stairs.forEach(({ cost, fits }, n) => {
    costs.bend(fits, slope);
    if (n + 1 < stairs.length) costs.bend(fits + (stairs[n + 1].cost - cost) / slope, -slope);
  });
}
