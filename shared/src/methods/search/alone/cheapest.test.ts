import { describe, expect, test } from "vitest";
import { seeds } from "../../../../../test/support/cases.ts";
import { denseLevels, losingItem, randomItem, ratedAs } from "../../../../../test/support/items.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { Work } from "../../../base/work.ts";
import { highestLevels, orderCost } from "../../../form/form.ts";
import { TUNING } from "../tuning.ts";
import { cheapestAlone, planAlone } from "./cheapest.ts";
import { lookAhead } from "./look-ahead.ts";
import { hasNoBreaks } from "./no-breaks.ts";
import { pricedCost, toPriced } from "./priced.ts";
import { ratedCost } from "./rates.ts";
import { Workspace } from "./steps.ts";

const workspace = new Workspace(new Work(1000));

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
    const { bound, plan } = cheapestAlone(workspace, priced);
    expect(bound, `seed ${seed}`).toBeCloseTo(least, 9);
    expect(plan ? pricedCost(priced, plan.steps) : Infinity, `seed ${seed}`).toBeCloseTo(least, 9);
    if (lookAhead(workspace, priced).bound < least - 1e-9) beyondLookAhead++;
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
    expect(cheapestAlone(workspace, priced).bound, `seed ${seed}`).toBeCloseTo(least, 9);
  }
});

test("a known plan is beaten exactly if a cheaper one exists", () => {
  for (const seed of seeds(600)) {
    const priced = pricedAsItIs(randomItem(seeded(seed)));
    const { bound: least } = cheapestAlone(workspace, priced);
    if (least === Infinity) continue;
    expect(cheapestAlone(workspace, priced, least).plan, `seed ${seed}`).toBeUndefined();
    expect(pricedCost(priced, cheapestAlone(workspace, priced, least + 0.25).plan.steps)).toBeCloseTo(least, 9);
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
    const rated = ratedAs(item, workspace.rates, highestLevels(item));
    expect(hasNoBreaks(rated)).toBe(true);
    const tops = lines.map(() => item.floor.at(-1) + 2);
    expect(planAlone(workspace, rated, Infinity, "exact").cost, `seed ${seed}`).toBeCloseTo(
      leastOf(denseLevels(item, { tops })),
      9,
    );
  }
});

/** Up to two slots, of which the second needs some value and may pay a reward for it. */
function anyRates(random) {
  return () =>
    [
      [0, random.pick([Infinity, Infinity, 12]), random.int(0, 4), 1, 0],
      [random.pick([0, 6, 15]), Infinity, random.int(0, 8), random.pick([1, 0.5, 0.25]), 1],
    ].filter(() => random.chance(0.85));
}

test("options cost what the rates say, for every quantity", () => {
  for (const seed of seeds(500)) {
    const random = seeded(seed);
    const item = randomItem(random);
    const rated = ratedAs(item, workspace.rates, highestLevels(item), anyRates(random));
    const { options } = toPriced(rated);
    const { data, starts } = rated.rates;
    item.lines.forEach((line, n) => {
      for (let quantity = line.pack; quantity < 40; quantity += line.pack) {
        const value = orderCost(line.segments, quantity);
        let least = Infinity;
        for (let at = starts[n]; at < starts[n + 1]; at += 5)
          if (value >= data[at] && value < data[at + 1]) least = Math.min(least, data[at + 2] + data[at + 3] * value);
        expect(orderCost(options[n], quantity), `seed ${seed}`).toBe(least);
      }
    });
  }
});

describe.each([
  ["an item", randomItem],
  ["an item whose sales can be lost", losingItem],
])("%s", (_, draw) => {
  test.each([
    ["narrow", 0.75, 0.55],
    ["wide", 0.9, 0.7],
  ])(
    "gets a valid plan from the %s beam, at the cost that is claimed, and often the cheapest",
    (beam, found, cheapest) => {
      const counts = { plans: 0, found: 0, cheapest: 0 };
      for (const seed of seeds(1500)) {
        const random = seeded(seed);
        const item = draw(random);
        const rated = ratedAs(item, workspace.rates, highestLevels(item), seed % 2 ? anyRates(random) : undefined);
        const { bound } = cheapestAlone(workspace, toPriced(rated));
        if (bound < Infinity) counts.plans++;
        if (!workspace.quick.search(rated, TUNING.pricing[beam])) continue;
        const { steps } = workspace.quick.plan(rated);
        expect(ratedCost(rated, steps), `seed ${seed}`).toBeCloseTo(workspace.quick.cost, 9);
        expect(steps.filter((quantity, n) => quantity % item.lines[n].pack > 0)).toEqual([]);
        counts.found++;
        if (workspace.quick.cost < bound + 1e-9) counts.cheapest++;
      }
      expect(counts.found / counts.plans).toBeGreaterThan(found);
      expect(counts.cheapest / counts.plans).toBeGreaterThan(cheapest);
    },
  );

  test("gets a true bound from a grid of any spacing, and the very least cost from one with every step", () => {
    let exact = 0;
    for (const seed of seeds(3000)) {
      const random = seeded(seed);
      const drawn = draw(random);
      const item = seed % 2 ? drawn : { ...drawn, lines: drawn.lines.map((line) => ({ ...line, pack: 1 })) };
      const priced = toPriced(ratedAs(item, workspace.rates, highestLevels(item)));
      const least = leastOf(denseLevels(item));
      for (const points of [0.3, 1, 2.5, 100]) {
        const bound = workspace.grid.of(priced, points);
        expect(bound, `seed ${seed}, ${points} points`).toBeLessThanOrEqual(least + 1e-9);
        if (points === 100 && bound > least - 1e-9) exact++;
      }
    }
    expect(exact).toBeGreaterThan(900);
  });
});

test("the grid gives no bound where an order pays by itself", () => {
  const item = randomItem(seeded(1));
  const paying = ratedAs(item, workspace.rates, highestLevels(item), () => [[0, Infinity, -1000, 1, 0]]);
  expect(workspace.grid.of(toPriced(paying), 4)).toBeUndefined();
});
