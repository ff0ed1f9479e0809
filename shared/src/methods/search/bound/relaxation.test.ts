// The bound against every plan of tiny forms.
import { expect, test } from "vitest";
import { ended, rootOf, tinyForms } from "../../../../../test/support/forms.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { total } from "../../../../../test/support/references/terms.ts";
import { cheapestMix } from "../../../base/mix.ts";
import { Work } from "../../../base/work.ts";
import { slotFor, Tally } from "../../../form/cost.ts";
import { pricedCost } from "../alone/priced.ts";
import { ratedCost } from "../alone/rates.ts";
import { Column } from "./column.ts";
import { columnFor } from "./modules.ts";
import { atPrices } from "./pricing.ts";
import { type Decision, Ranges } from "./ranges.ts";
import { allowances } from "./root.ts";

const FORMS = tinyForms(140);
const anyPrices = (random, { limits }) => limits.map(() => random.pick([0, 0, 1, 4, 30]) * random.next());

/** A valid plan's value of each block's variables, and its column in each block. */
function asColumns({ form, reformulation, pool, modules }, steps) {
  const tally = new Tally(form, steps);
  const slots = form.orders.map((order, n) =>
    tally.isPlaced(n) ? order.slots.indexOf(slotFor(order, tally.values[n])) : -1,
  );
  return [
    ...steps.map((own, index) =>
      reformulation.itemColumn(index, { steps: own, slots: form.items[index].lines.map(({ order }) => slots[order]) }),
    ),
    ...slots.map((slot, order) => pool[form.items.length + order][slot + 1]),
    ...form.orders
      .flatMap(({ room }) => (room ? cheapestMix(room.modules, tally.overruns(room.rows)).counts : []))
      .map((count, n) => columnFor(modules.all[n], count)),
  ];
}

const validIn = (plans) => plans.filter(({ cost }) => cost < Infinity);

test.each([0, 12])("a valid plan's columns keep every row, and cost what it does (few lines: %i)", (fewLines) => {
  for (const { seed, form, plans } of FORMS) {
    const { relaxation } = rootOf(form, { pricing: { fewLines } });
    const { reformulation } = relaxation;
    for (const { steps, cost } of validIn(plans).slice(0, 12)) {
      const loads = reformulation.limits.map((limit) => -limit);
      let total = form.constant;
      for (const [block, column] of asColumns(relaxation, steps).entries()) {
        total += column.cost;
        for (const [n, row] of column.rows.entries()) loads[row] += column.entries[n];
        if (block < steps.length) expect(column.values(steps[block].length)).toEqual(steps[block]);
      }
      for (const [row, load] of loads.entries()) if (load > 1e-9) total += load * reformulation.highestPrice(row);
      expect(total, `seed ${seed}`).toBeCloseTo(cost, 6);
    }
  }
});

test.each([0, 12])("the pricing problem charges a plan what its cheapest column costs (few lines: %i)", (fewLines) => {
  for (const { seed, form, plans } of FORMS) {
    const { relaxation, workspace } = rootOf(form, { pricing: { fewLines } });
    const { reformulation, ranges, tops } = relaxation;
    const random = seeded(seed);
    for (const [index, { lines }] of form.items.entries()) {
      const [prices, steps] = [anyPrices(random, reformulation), random.pick(plans).steps[index]];
      const choices = lines.reduce(
        (all, { order }, n) =>
          all.flatMap((slots) =>
            (steps[n] > 0 ? [...form.orders[order].slots.keys()] : [0]).map((slot) => [...slots, slot]),
          ),
        [[]],
      );
      const costs = choices
        .map((slots) => reformulation.itemColumn(index, { steps, slots }))
        .map((one) => one.cost + one.charge(prices));
      const { rated, offset } = atPrices(reformulation, ranges, prices, index, tops[index], workspace.rates);
      expect(ratedCost(rated, steps) + offset, `seed ${seed}`).toBeCloseTo(Math.min(...costs), 6);
    }
  }
});

test("in any branch and at any prices, no plan is below the bound, and the grid's is no higher than the exact one", () => {
  let closed = 0;
  for (const { seed, form, plans } of FORMS) {
    const { relaxation } = rootOf(form);
    const random = seeded(seed);
    // A branch may lose the plans that buy more than any cheapest one does.
    const useful = validIn(plans).filter(({ steps }) =>
      steps.every((own, index) => own.every((_, n) => total(own.slice(0, n + 1)) <= relaxation.tops[index][n])),
    );
    let left = useful.map((plan) => ({ ...plan, columns: asColumns(relaxation, plan.steps) }));
    let decisions: Decision | undefined;
    for (let depth = 0; depth < 5; depth++) {
      relaxation.enter(decisions);
      const allowed = useful.filter(({ steps }) =>
        asColumns(relaxation, steps).every((one) => relaxation.ranges.allows(one)),
      );
      expect(allowed.length, `seed ${seed}`).toBe(left.length);
      const prices = relaxation.withoutIdleLinks(anyPrices(random, relaxation.reformulation));
      const [estimate, onGrid, bound] = [
        relaxation.estimateAt(prices),
        relaxation.boundAt(prices, 1),
        relaxation.boundAt(prices),
      ].map(ended);
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(Math.min(...left.map(({ cost }) => cost)) + 1e-7);
      expect(onGrid, `seed ${seed}`).toBeLessThanOrEqual(bound + 1e-7);
      if (bound === Infinity) closed++;
      else
        expect([estimate >= bound - 1e-7, relaxation.knownAt(prices)], `seed ${seed}`).toEqual([
          true,
          expect.closeTo(bound, 6),
        ]);
      const block = random.int(0, relaxation.pool.length - 1);
      const variable = block < form.items.length ? random.int(0, form.items[block].lines.length - 1) : 0;
      if (form.items[block]?.lines.length === 0) continue;
      const edge = random.int(0, 1) * (form.items[block]?.lines[variable].pack ?? 1);
      const [least, most] = random.chance(0.5) ? [0, edge] : [edge, Infinity];
      decisions = { block, variable, least, most, before: decisions };
      left = left.filter(({ columns }) => columns[block].at(variable) >= least && columns[block].at(variable) <= most);
    }
  }
  expect(closed).toBeGreaterThan(20);
});

test("both masters raise the bound to nearly the same value, which is often the optimum", () => {
  let [tight, alike] = [0, 0];
  for (const { seed, form, least } of FORMS.filter((one) => one.least < Infinity)) {
    const [bySimplex, byProximal] = [true, false].map((bySimplex) => {
      const heard = [];
      const { generation } = rootOf(form);
      // Each turn ends with exact plans, which the quick ones may have missed.
      for (let turn = 0; turn < 6 && !bySimplex; turn++) ended(generation.raise(0, { rounds: 50, tail: -Infinity }));
      const bound = ended(
        generation.raise(0, { rounds: 50, tail: bySimplex ? 0 : -Infinity, bySimplex }, (one) => heard.push(one)),
      );
      expect(heard.at(-1)).toBe(bound);
      return bound;
    });
    expect(bySimplex, `seed ${seed}`).toBeLessThanOrEqual(least + 1e-7);
    expect(byProximal, `seed ${seed}`).toBeLessThanOrEqual(bySimplex + 1e-5);
    expect(byProximal, `seed ${seed}`).toBeGreaterThan(0.9 * bySimplex - 1e-7);
    if (byProximal > 0.999 * bySimplex) alike++;
    if (bySimplex > least - 1e-5) tight++;
  }
  expect(alike).toBeGreaterThan(45);
  expect(tight).toBeGreaterThan(25);
});

test("rough rounds give no bound, and neither a probe nor a dive leaves a trace", () => {
  for (const { form } of FORMS.filter((one) => one.least < Infinity).slice(0, 30)) {
    const { generation, relaxation } = rootOf(form, { pool: { remembered: 99 } });
    expect(ended(generation.raise(-7, { rounds: 5, tail: 0, isRough: true }))).toBe(-7);
    const solution = () => [
      relaxation.pool
        .flat()
        .filter(({ weight }) => weight > 0)
        .map(({ cost, weight }) => [cost, weight])
        .sort(),
      [...generation.centre],
    ];
    const before = solution();
    const closing = { block: form.items.length, variable: 0, least: 1, most: 1, before: undefined };
    expect(generation.probe(closing)).toBeGreaterThanOrEqual(0);
    expect(solution()).toEqual(before);
    const back = generation.remember();
    ended(generation.raise(0, { rounds: 5, tail: 0 }));
    back();
    expect([solution(), relaxation.isAtRoot]).toEqual([before, true]);
  }
});

test("every cheapest plan is within its items' allowances, and many dearer ones are not", () => {
  let [dearer, ruledOut] = [0, 0];
  for (const { seed, form, plans, least } of FORMS.filter((one) => one.least < Infinity)) {
    const { incumbent } = rootOf(form);
    incumbent.offer(plans.find(({ cost }) => cost === least).steps);
    const { items } = ended(allowances(incumbent, new Work(10)));
    for (const { steps, cost } of validIn(plans)) {
      const isWithin = items.every(({ priced, allowance }, index) => pricedCost(priced, steps[index]) <= allowance);
      if (cost === least) expect(isWithin, `seed ${seed}`).toBe(true);
      else [dearer, ruledOut] = [dearer + 1, ruledOut + Number(!isWithin)];
    }
  }
  expect(ruledOut / dearer).toBeGreaterThan(0.8);
});

test("a branch's decisions hold until the next is entered, and a line must take a slot that its order may", () => {
  const ranges = new Ranges({ items: [{ lines: [{ order: 0 }] }], orders: [{ slots: [{}, {}] }] });
  const allowed = () => [0, 1].map((slot) => ranges.allows(new Column(0, 0, [], [], [0, 5, slot])));
  const all = () => [0, 1].flatMap((block) => [ranges.least(block, 0), ranges.most(block, 0)]);
  expect(
    ranges.set({ block: 1, variable: 0, least: 2, most: 9, before: { block: 0, variable: 0, least: 3, most: 7 } }),
  ).toBe(2);
  expect([all(), allowed()]).toEqual([
    [3, 7, 2, 2],
    [false, true],
  ]);
  ranges.set({ block: 1, variable: 0, least: 0, most: 1 });
  expect([all(), allowed()]).toEqual([
    [0, Infinity, 0, 1],
    [true, false],
  ]);
});
