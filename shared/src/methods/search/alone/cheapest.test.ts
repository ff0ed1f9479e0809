import { expect, test } from "vitest";
import { seeds } from "../../../../../test/support/cases.ts";
import { denseLevels, losingItem, randomItem } from "../../../../../test/support/items.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { Work } from "../../../base/work.ts";
import { highestLevels } from "../../../form/form.ts";
import { cheapestAlone } from "./cheapest.ts";
import { lookAhead } from "./look-ahead.ts";
import { hasNoBreaks } from "./no-breaks.ts";
import { pricedCost } from "./priced.ts";
import { Bench } from "./steps.ts";

const bench = new Bench(new Work(1000));

const pricedAsItIs = (item, more = {}) => ({
  ...item,
  item,
  tops: highestLevels(item),
  options: item.lines.map(({ segments }) => segments.map((segment) => ({ ...segment, slot: 0 }))),
  ...more,
});

const leastOf = (stages) => Math.min(...stages.at(-1).values());

test.each([
  ["an item", randomItem],
  ["an item whose sales can be lost", losingItem],
])("%s alone gets its cheapest plan in whole packs, however much that buys", (_, draw) => {
  let beyondLookAhead = 0;
  for (const seed of seeds(2500)) {
    const item = draw(seeded(seed));
    const priced = pricedAsItIs(item);
    const least = leastOf(denseLevels(item));
    const { bound, plan } = cheapestAlone(bench, priced);
    expect(bound, `seed ${seed}`).toBeCloseTo(least, 9);
    expect(plan ? pricedCost(priced, plan.steps) : Infinity, `seed ${seed}`).toBeCloseTo(least, 9);
    if (lookAhead(bench, priced).bound < least - 1e-9) beyondLookAhead++;
  }
  expect(beyondLookAhead).toBeGreaterThan(150);
});

test("it is exact with costs below zero and lines that must be ordered", () => {
  for (const seed of seeds(1500)) {
    const random = seeded(seed);
    const item = randomItem(random);
    const tops = item.lines.map((_, n) => 40 + n);
    const options = item.lines.map(({ segments }) =>
      segments.map((segment) => ({ ...segment, unitCost: segment.unitCost - random.pick([0, 0, 2]), slot: 0 })),
    );
    const required = item.lines.map(() => random.chance(0.15));
    const priced = pricedAsItIs(item, { tops, options, required });
    // A line that is left out may pass its own top only by what was there before, and these tops rise.
    const least = leastOf(denseLevels(item, { tops, options, required }));
    expect(cheapestAlone(bench, priced).bound, `seed ${seed}`).toBeCloseTo(least, 9);
  }
});

test("a known plan is beaten exactly if a cheaper one exists", () => {
  for (const seed of seeds(600)) {
    const priced = pricedAsItIs(randomItem(seeded(seed)));
    const { bound: least } = cheapestAlone(bench, priced);
    if (least === Infinity) continue;
    expect(cheapestAlone(bench, priced, least).plan, `seed ${seed}`).toBeUndefined();
    expect(pricedCost(priced, cheapestAlone(bench, priced, least + 0.25).plan.steps)).toBeCloseTo(least, 9);
  }
});

test("flat prices with no limits take a short cut to the same cost", () => {
  for (const seed of seeds(600)) {
    const drawn = randomItem(seeded(seed));
    const lines = drawn.lines.map((line) => ({
      ...line,
      pack: 1,
      segments: [{ ...line.segments[0], from: 1, to: Infinity }],
    }));
    const item = { ...drawn, lines, ceiling: drawn.ceiling.map(() => Infinity), spills: undefined, bends: undefined };
    const priced = pricedAsItIs(item);
    expect(hasNoBreaks(priced)).toBe(true);
    const tops = lines.map(() => item.floor.at(-1) + 2);
    expect(cheapestAlone(bench, priced).bound, `seed ${seed}`).toBeCloseTo(leastOf(denseLevels(item, { tops })), 9);
  }
});

test.each([randomItem, losingItem])("a quick plan keeps the item's limits, and is mostly the cheapest (%#)", (draw) => {
  const counts = { plans: 0, found: 0, cheapest: 0 };
  for (const seed of seeds(1500)) {
    const priced = pricedAsItIs(draw(seeded(seed)));
    const { bound } = cheapestAlone(bench, priced);
    const plan = bench.quick.plan(priced);
    if (bound < Infinity) counts.plans++;
    if (!plan) continue;
    const cost = pricedCost(priced, plan.steps);
    expect(cost, `seed ${seed}`).toBeLessThan(Infinity);
    expect(plan.steps.filter((steps, n) => steps % priced.item.lines[n].pack > 0)).toEqual([]);
    counts.found++;
    if (cost < bound + 1e-9) counts.cheapest++;
  }
  expect(counts.found).toBeGreaterThan(0.9 * counts.plans);
  expect(counts.cheapest).toBeGreaterThan(0.7 * counts.plans);
});
