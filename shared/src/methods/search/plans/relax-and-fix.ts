// Rounding the relaxation from the first period to the last (relax and fix). With many lines on each order, the relaxation
// spreads a supplier's orders evenly over the periods. So it says how often to order, but not when. An order is placed
// whenever its supplier's weights have added up to enough (sum-up rounding), and the later periods then adjust.
import { filled } from "../../../base/numbers.ts";
import { isFree } from "../../../form/form.ts";
import type { Decision } from "../bound/ranges.ts";
import type { Root } from "../bound/root.ts";

/** A weight that counts for nothing. */
const SLIGHT = 0.02;
/** Decided orders make later rounds cheaper. They take about this share of the last one. */
const LATER_ROUNDS = 0.75;

/**
 * From the root, in as many steps as this share of the work allows. `threshold` is what the weights must add up to.
 * Returns whether every order was decided, which fails if an item is left with no plan.
 */
export function* relaxAndFix(
  root: Root,
  { share, threshold }: { share: number; threshold: number },
): Generator<void, boolean> {
  const { relaxation, generation } = root;
  const { pool, form } = relaxation;
  let decisions: Decision | undefined;
  const { work, tuning } = root.workspace;
  const until = work.spent + share * work.left;
  for (let start = 0, past = 0, perRound = relaxation.workPerRound; start < form.horizon; start = past) {
    const { spent } = work;
    const affordable = Math.max(0, until - spent) / (LATER_ROUNDS * perRound);
    const left = form.horizon - start;
    const rounds = Math.max(1, Math.min(tuning.firm.fixingRounds, Math.floor(affordable)));
    past = start + Math.ceil((rounds * left) / Math.max(1, affordable));
    /** By supplier and slot: the weight on that slot or a later one that no order has taken yet. */
    const owed = new Map<number, number[]>();
    const choices = new Map<number, number>();
    form.orders.forEach(({ supplier, period, slots }, order) => {
      if (period < start || period >= past || isFree(form.orders[order])) return;
      const sums = owed.get(supplier) ?? filled(slots.length, 0);
      owed.set(supplier, sums);
      choices.set(
        order,
        roundedChoice(
          pool[form.items.length + order].map(({ weight }) => weight),
          sums,
          threshold,
          tuning.firm.orderWeight,
        ),
      );
    });
    decisions = keepingPlans(root, choices, decisions);
    yield* generation.raise(-Infinity, { rounds, tail: -Infinity, isRough: true, scale: tuning.firm.fixingScale });
    perRound = (work.spent - spent) / rounds;
    if (generation.estimate === Infinity) return false;
  }
  return true;
}

/** `weights` is by choice, and `sums` by slot. */
function roundedChoice(weights: readonly number[], sums: number[], threshold: number, orderWeight: number): number {
  const slots = weights.length - 1;
  for (let slot = slots - 1, above = 0; slot >= 0; slot--) {
    above += weights[slot + 1];
    sums[slot] = (sums[slot] ?? 0) + above;
  }
  if (weights[0] > SLIGHT && (sums[0] < threshold || weights[0] > 1 - SLIGHT)) return 0;
  let choice = 1;
  for (let slot = 1; slot < slots; slot++)
    if (sums[slot] >= Math.min(threshold, sums[0] / 2) && weights[slot + 1] > SLIGHT / 2) choice = slot + 1;
  for (let slot = 0; slot < choice; slot++) sums[slot] -= orderWeight;
  return choice;
}

/** Enters the choices. Where they leave an item with no plan, the orders of its heaviest one are placed after all. */
function keepingPlans({ relaxation, generation }: Root, choices: Map<number, number>, before: Decision | undefined) {
  const { form, pool } = relaxation;
  const decided = () => {
    let decisions = before;
    for (const [order, choice] of choices)
      decisions = { block: form.items.length + order, variable: 0, least: choice, most: choice, before: decisions };
    return decisions;
  };
  let isChanged = false;
  relaxation.enter(decided());
  form.items.forEach(({ lines }, index) => {
    const hasPlan = () => pool[index].some(({ allowed }) => allowed);
    if (hasPlan()) return;
    const { taken } = pool[index].reduce((a, b) => (b.weight > a.weight ? b : a));
    relaxation.solveItem(index, generation.centre, "quick");
    for (let at = 0; at < taken.length && !hasPlan(); at += 3) {
      const { order } = lines[taken[at]];
      if (choices.get(order) !== 0) continue;
      choices.set(order, 1);
      // Entering the branch anew would look at every column, for each such item.
      relaxation.ranges.leastChoice[order] = relaxation.ranges.mostChoice[order] = 1;
      isChanged = true;
      relaxation.solveItem(index, generation.centre, "quick");
    }
  });
  if (isChanged) relaxation.enter(decided());
  return decided();
}
