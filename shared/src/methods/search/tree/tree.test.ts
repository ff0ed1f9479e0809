import { expect, test } from "vitest";
import { seeds } from "../../../../../test/support/cases.ts";
import { ended, rootOf, tinyForms } from "../../../../../test/support/forms.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { Work } from "../../../base/work.ts";
import { Incumbent } from "../../../form/incumbent.ts";
import { Column } from "../bound/column.ts";
import { TUNING } from "../tuning.ts";
import { chooseBranching } from "./branching.ts";
import { childOf } from "./children.ts";
import { PseudoCosts } from "./pseudo-costs.ts";
import { Queue } from "./queue.ts";
import { branchAndBound } from "./tree.ts";

test("the queue always gives the least bound", () => {
  const random = seeded(1);
  const [queue, kept] = [new Queue(), []];
  for (let turn = 0; turn < 3000; turn++) {
    if (random.chance(turn < 1500 ? 0.7 : 0.25)) {
      kept.push(random.int(0, 200));
      queue.add({ bound: kept.at(-1) });
    } else expect(queue.take()?.bound).toBe(kept.sort((a, b) => a - b).shift());
    expect([queue.size, queue.leastBound]).toEqual([kept.length, Math.min(...kept)]);
  }
});

test("a pseudo-cost is the mean gain for each unit of weight, and a new variable gets that of its kind", () => {
  const costs = new PseudoCosts();
  const one = { block: 2, variable: 5, below: 0, above: 1, weight: 0.25 };
  expect([costs.expected(one, false), costs.expected(one, true)]).toEqual([0.25, 0.75]);
  costs.record(one, false, 1);
  costs.record(one, false, 3);
  costs.record(one, true, 9);
  costs.record({ ...one, weight: 0 }, false, 1000);
  costs.record({ ...one, block: 3, weight: 0.001 }, false, 0.4);
  expect([costs.expected(one, false), costs.expected(one, true)]).toEqual([2, 9]);
  for (const other of [{ variable: 6 }, { block: 1 }])
    expect(costs.expected({ ...one, ...other }, false)).toBeCloseTo(3);
  expect(costs.expected({ ...one, below: 1 }, false)).toBe(0.25);
});

/** The least of some costs, by halving their range. The bound of a range is loose by its width. */
function halving(costs, plunge, mostWaiting = 1000) {
  const incumbent = new Incumbent({ constant: 0 }, 0, (_, [[at]]) => costs[at]);
  const seen = { bounds: [], branches: 0 };
  const rangeOf = (decision) => {
    const [least, most] = decision?.before ? rangeOf(decision.before) : [0, costs.length - 1];
    return decision ? [Math.max(least, decision.least), Math.min(most, decision.most)] : [least, most];
  };
  const branches = {
    plunge,
    *bound(decisions, known) {
      const [least, most] = rangeOf(decisions);
      seen.bounds.push(incumbent.bound);
      seen.branches++;
      yield;
      return Math.max(known, Math.min(...costs.slice(least, most + 1)) - (most - least));
    },
    branch(decisions) {
      const [least, most] = rangeOf(decisions);
      if (least === most) return void incumbent.offer([[least]]);
      const below = (least + most) >> 1;
      return { block: 0, variable: 0, below, above: below + 1, weight: below % 3 ? 0.3 : 0.7 };
    },
  };
  ended(branchAndBound(branches, incumbent, new Work(1), mostWaiting));
  return { incumbent, ...seen };
}

test.each([0, 0.5])(
  "the tree proves the least, with a true bound all the way, and leaves most branches out (%s)",
  (plunge) => {
    for (const seed of seeds(40)) {
      const random = seeded(seed);
      const costs = random.list(256, () => random.int(300, 3000));
      const { incumbent, bounds, branches } = halving(costs, plunge);
      expect([incumbent.cost, incumbent.settled]).toEqual([Math.min(...costs), true]);
      expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
      expect(bounds.at(-1)).toBeLessThanOrEqual(incumbent.cost);
      expect(bounds.at(-1)).toBeGreaterThan(incumbent.cost - 256);
      expect(branches).toBeLessThan(150);
    }
  },
);

test("with no plan the tree proves that, and with too many branches it stops", () => {
  expect(halving([Infinity, Infinity], 0).incumbent.bound).toBe(Infinity);
  expect(() => halving(Array(256).fill(500), 0, 20)).toThrow("Out of memory");
});

test("branching alone, with no bound, comes to every valid plan", () => {
  for (const { seed, form, plans } of tinyForms(60).filter((one) => one.plans.length < 150)) {
    const { relaxation, generation } = rootOf(form);
    const reached = new Set();
    const visit = (decisions, depth) => {
      relaxation.enter(decisions);
      if (depth < 3) ended(generation.raise(0, { rounds: 10, tail: 0, bySimplex: true }));
      const branching = chooseBranching(relaxation, new PseudoCosts());
      if (branching) for (const isAbove of [false, true]) visit(childOf(branching, isAbove, decisions), depth + 1);
      else
        reached.add(
          String(form.items.map(({ lines }, index) => lines.map((_, n) => relaxation.ranges.least(index, n)))),
        );
    };
    if (relaxation.tops.flat().reduce((count, top) => count * (top + 1), 1) > 3000) continue;
    visit(undefined, 0);
    const isUseful = (steps) =>
      steps.every((own, index) => own.every((quantity, n) => quantity <= relaxation.tops[index][n]));
    for (const { steps, cost } of plans)
      if (cost < Infinity && isUseful(steps)) expect(reached, `seed ${seed}`).toContain(String(steps));
  }
});

function chosen(weightsByBlock, probe, moduleCount = 0) {
  const lines = [{ pack: 5, segments: [0, 20, 50].map((from) => ({ from })) }];
  const pool = weightsByBlock.map((weights, block) =>
    Object.entries(weights).map(([value, weight]) =>
      Object.assign(new Column(block, 0, [], [], [0, Number(value), 0]), { weight }),
    ),
  );
  const form = { items: [{ lines }], orders: pool.slice(1, pool.length - moduleCount) };
  const modules = { all: pool.map((columns, block) => ({ block, columns })).slice(pool.length - moduleCount) };
  const ranges = { least: () => 0, most: () => Infinity };
  return chooseBranching({ pool, form, modules, ranges, tuning: TUNING }, new PseudoCosts(), probe);
}

test.each([
  [
    "an order before any line",
    [
      { 5: 0.5, 10: 0.5 },
      { 0: 0.9, 1: 0.1 },
    ],
    { block: 1, below: 0, above: 1, weight: 0.1 },
  ],
  [
    "the most fractional order",
    [{ 5: 1 }, { 0: 0.9, 1: 0.1 }, { 1: 0.4, 2: 0.6 }],
    { block: 2, below: 1, above: 2, weight: 0.6 },
  ],
  ["the break nearest to the mean", [{ 10: 0.25, 60: 0.75 }], { block: 0, below: 45, above: 50, weight: 0.75 }],
  ["ordering at all", [{ 0: 0.5, 15: 0.5 }], { below: 0, above: 5 }],
  ["the mean, in packs", [{ 20: 0.5, 45: 0.5 }], { below: 30, above: 35 }],
])("it branches on %s", (_, weights, branching) => {
  expect(chosen(weights)).toMatchObject(branching);
});

test("it branches on a module's mean count, unless that is whole", () => {
  const lines = { 5: 0.5, 10: 0.5 };
  expect(chosen([lines, { 1: 1 }, { 0: 0.75, 9: 0.25 }], undefined, 1)).toEqual({
    block: 2,
    variable: 0,
    below: 2,
    above: 3,
    weight: 0.25,
  });
  expect(chosen([lines, { 1: 1 }, { 0: 0.75, 8: 0.25 }], undefined, 1).block).toBe(0);
});

test("strong branching takes the order whose children both gain", () => {
  const gains = { 1: [100, 0], 2: [5, 5], 3: [1, 9] };
  const weights = [{ 5: 1 }, { 0: 0.5, 1: 0.5 }, { 0: 0.6, 1: 0.4 }, { 0: 0.5, 1: 0.5 }];
  expect(chosen(weights, ({ block }, isAbove) => gains[block][Number(isAbove)]).block).toBe(2);
});
