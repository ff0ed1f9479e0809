// Where to split a branch. Which variable is chosen only changes the speed. But a proof rests on two things here: the
// children together hold every plan of their parent, and no branching is returned only when at most one plan is left.
import { largest } from "../../../base/numbers.ts";
import { greatestOrder, isFree, leastOrder, mixesFreely } from "../../../form/form.ts";
import type { Column } from "../bound/column.ts";
import { NO_WEIGHT } from "../bound/column-generation.ts";
import { countOf } from "../bound/modules.ts";
import type { Relaxation } from "../bound/relaxation.ts";
import type { Branching } from "./children.ts";
import type { PseudoCosts } from "./pseudo-costs.ts";

/** Undefined if the branch has one plan at most. With `probe`, the likeliest branchings are tried first (strong branching). */
export function chooseBranching(
  relaxation: Relaxation,
  pseudoCosts: PseudoCosts,
  probe?: (branching: Branching, isAbove: boolean) => number,
): Branching | undefined {
  const { pool, form, ranges, tuning } = relaxation;
  const supports = pool.map((columns) => columns.filter(({ allowed, weight }) => allowed && weight > NO_WEIGHT));
  const orders: Branching[] = [];
  const lines: Branching[] = [];
  /** On continuous lines, which mix freely unless only some of the plans have waste. */
  const forWaste: Branching[] = [];
  supports.forEach((support, block) => {
    if (support.length < 2 || block >= form.items.length + form.orders.length) return;
    if (block >= form.items.length) {
      for (const column of support.slice(0, -1)) orders.push(branchingAt(support, 0, column.at(0), 1));
      return;
    }
    const plans = support.map((column) => column.values(form.items[block].lines.length));
    form.items[block].lines.forEach((line, n) => {
      const { pack, segments } = line;
      const quantities = plans.map((steps) => steps[n]);
      const [least, most] = [Math.min(...quantities), Math.max(...quantities)];
      if (least === most) return;
      const mean = support.reduce((total, { weight }, at) => total + weight * quantities[at], 0);
      if (mixesFreely(line, least, most)) {
        if (form.items[block].spills)
          forWaste.push(branchingAt(support, n, Math.max(least, Math.min(most - 1, Math.floor(mean))), 1));
        return;
      }
      // Weights on both sides of a break hide the jump in cost there, so that is the place to split it.
      const starts = segments
        .filter((segment) => !(line.isContinuous && segment.from === 0 && segment.fixedCost === 0))
        .map(({ from }) => Math.max(from, pack))
        .filter((from) => least < from && from <= most);
      const nearest = starts.sort((a, b) => Math.abs(a - mean) - Math.abs(b - mean))[0];
      const below = nearest ? nearest - pack : Math.floor(mean / pack + NO_WEIGHT) * pack;
      lines.push(branchingAt(support, n, Math.max(least, Math.min(most - pack, below)), pack));
    });
  });
  for (const module of relaxation.modules.all) {
    const count = countOf(module);
    const below = Math.floor(count);
    const isWithin = below >= ranges.least(module.block, 0) && below < ranges.most(module.block, 0);
    if (isWithin && Math.abs(count - Math.round(count)) > NO_WEIGHT)
      orders.push({ block: module.block, variable: 0, below, above: below + 1, weight: count - below });
  }
  const candidates = [orders, lines].find(({ length }) => length > 0) ?? forWaste;
  const leastDoubt = tuning.tree.doubt * largest(candidates.map(doubtOf));
  const ranked = bestFirst(
    candidates.filter((branching) => doubtOf(branching) >= leastDoubt),
    (branching, isAbove) => pseudoCosts.expected(branching, isAbove),
  );
  if (probe && ranked.length > 1) return bestFirst(ranked.slice(0, tuning.tree.probed), probe)[0];
  return ranked[0] ?? anyBranching(relaxation, supports);
}

/** Among branchings that gain on one side only, the larger gain still decides. */
const ONE_SIDED = 1e-3;

const doubtOf = ({ weight }: Branching) => Math.min(weight, 1 - weight);

/** A branching is good if both of its children gain. */
function bestFirst(
  candidates: readonly Branching[],
  gainOf: (branching: Branching, isAbove: boolean) => number,
): Branching[] {
  const scored = candidates.map((branching) => {
    const [down, up] = [gainOf(branching, false), gainOf(branching, true)];
    return { branching, score: down * up + ONE_SIDED * Math.max(down, up) ** 2 };
  });
  return scored
    .sort((a, b) => b.score - a.score || doubtOf(b.branching) - doubtOf(a.branching))
    .map(({ branching }) => branching);
}

function branchingAt(support: readonly Column[], variable: number, below: number, stride: number): Branching {
  const weight = support.reduce((total, column) => total + (column.at(variable) > below ? column.weight : 0), 0);
  return { block: support[0].block, variable, below, above: below + stride, weight: Math.min(1, weight) };
}

/** For a solution that is one plan, and yet is not proved: splits off whatever is still open, next to that plan. */
function anyBranching(
  { form, ranges, tops }: Relaxation,
  supports: readonly (readonly Column[])[],
): Branching | undefined {
  const around = (block: number, variable: number, most: number, stride: number, first = stride) => {
    const least = ranges.least(block, variable);
    const highest = Math.min(most, ranges.most(block, variable));
    if (least >= highest || first > highest) return [];
    const value = supports[block][0]?.at(variable) ?? least;
    const isAbove = value > least;
    const below = isAbove ? Math.min(value, highest) - stride : least === 0 ? first - stride : least;
    return [{ block, variable, below, above: below + stride, weight: Number(isAbove), value }];
  };
  const count = form.items.length;
  const open = form.orders.flatMap((one, order) => (isFree(one) ? [] : around(count + order, 0, Infinity, 1)));
  const candidates =
    open.length > 0
      ? open
      : form.items.flatMap(({ lines }, index) =>
          lines.flatMap((line, n) => {
            const most = Math.min(greatestOrder(line), Math.floor(tops[index][n] / line.pack) * line.pack);
            return around(index, n, most, line.pack, leastOrder(line));
          }),
        );
  return candidates.find(({ value }) => value > 0) ?? candidates[0];
}
