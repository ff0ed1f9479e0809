import { expect, test } from "vitest";
import { seeds } from "../../../test/support/cases.ts";
import { denseLevels, quantitiesOf, randomItem } from "../../../test/support/items.ts";
import { seeded } from "../../../test/support/random.ts";
import { Work } from "../base/work.ts";
import { highestLevels, levelsOf } from "./form.ts";
import { afterLine, anyPlan, hasHardCeiling, leanestSteps, reachableLevels } from "./reach.ts";

/** The fewest ranges that hold exactly these levels. */
const rangesOf = (levels) =>
  levels.flatMap((level, n) => [-1, 1].filter((side) => levels[n + side] !== level + side).map(() => level));

/** Up to the first stage that has none. */
const levelsByStage = (item, tops?) =>
  denseLevels(item, { tops })
    .map((costs) => [...costs.keys()].sort((a, b) => a - b))
    .filter(({ length }) => length > 0);

function expectValid(item, steps, seed) {
  for (const [n, line] of item.lines.entries()) expect([0, ...quantitiesOf(line)], `seed ${seed}`).toContain(steps[n]);
  const broken = levelsOf(item, steps).filter(
    (level, stage) => level < item.floor[stage] || level > item.ceiling[stage],
  );
  expect(broken, `seed ${seed}`).toEqual([]);
}

test("one line leads to exactly the levels that some whole number of packs, or none, leads to", () => {
  for (const seed of seeds(1500)) {
    const random = seeded(seed);
    const [line] = randomItem(random).lines;
    if (!line) continue;
    const before = seeds(25).filter(() => random.chance(0.3));
    const highest = random.int(0, 45);
    const quantities = [0, ...quantitiesOf(line)];
    const expected = seeds(highest + 1).filter((level) => before.some((start) => quantities.includes(level - start)));
    expect(afterLine(line, rangesOf(before), highest, true, new Work(1)), `seed ${seed}`).toEqual(rangesOf(expected));
  }
});

test("each stage has exactly the useful levels that some plan reaches", () => {
  for (const seed of seeds(1000)) {
    const item = randomItem(seeded(seed));
    if (!hasHardCeiling(item)) continue;
    const expected = levelsByStage(item, highestLevels(item)).map(rangesOf);
    expect(reachableLevels(item, new Work(1)).stages, `seed ${seed}`).toEqual(expected);
  }
});

test("an item gets a valid plan exactly if it has one, however much that buys", () => {
  let withPlan = 0;
  for (const seed of seeds(1500)) {
    const item = randomItem(seeded(seed));
    const stages = levelsByStage(item);
    const steps = anyPlan(item, new Work(1));
    expect(steps !== undefined, `seed ${seed}`).toBe(stages.length === item.floor.length);
    expect(reachableLevels(item, new Work(1)).stages.length, `seed ${seed}`).toBe(stages.length);
    if (!steps) continue;
    expectValid(item, steps, seed);
    withPlan++;
  }
  expect(withPlan).toBeGreaterThan(500);
  expect(withPlan).toBeLessThan(1400);
});

test("the leanest steps are a valid plan, and no plan ends lower", () => {
  for (const seed of seeds(1500)) {
    const item = randomItem(seeded(seed));
    const stages = levelsByStage(item);
    if (stages.length < item.floor.length || !hasHardCeiling(item)) continue;
    const steps = leanestSteps(item, reachableLevels(item, new Work(1)));
    expectValid(item, steps, seed);
    expect(levelsOf(item, steps).at(-1), `seed ${seed}`).toBe(stages.at(-1)[0]);
  }
});

const lineOf = (arrival, pack, from, to) => ({
  ...{ offer: 0, period: arrival, arrival, order: 0, pack, fee: 0, enough: 0, largest: Infinity },
  segments: [{ from, to, fixedCost: 0, unitCost: 1, handsOver: false }],
});
const itemOf = (floor, ceiling, lines, spills?) => ({
  floor,
  ceiling,
  spills,
  lines,
  holding: [],
  shelves: [],
  constant: 0,
});

test("a ceiling is hard unless it is the start's, infinite, or spills", () => {
  const isHard = (ceiling, spills?) => hasHardCeiling(itemOf([], ceiling, [], spills));
  expect([isHard([0, Infinity]), isHard([0, 5], [false, true])]).toEqual([false, false]);
  expect([isHard([0, Infinity, 5]), isHard([0, 5, 5], [false, true, false])]).toEqual([true, true]);
});

test("without a hard ceiling the levels between packs are filled in, and plans take no search", () => {
  expect(afterLine(lineOf(0, 5, 5, 15), [0, 0], 99, false, new Work(1))).toEqual([0, 0, 5, 15]);
  const needing = (level) => itemOf([0, level], [0, Infinity], [lineOf(0, 5, 5, 15)]);
  expect([12, 16].map((level) => anyPlan(needing(level), new Work(0)))).toEqual([[15], undefined]);
  expect(anyPlan(itemOf([0, 12], [0, 15], [lineOf(0, 5, 5, 15)]), new Work(0))).toEqual([15]);
});

test("work is charged for each range that is handled", () => {
  const spentOn = (line, highest) => {
    const work = new Work(1);
    afterLine(line, [0, 0], highest, true, work);
    return work.spent;
  };
  const one = spentOn(lineOf(0, 1, 5, 1e6), 1e6);
  expect(one).toBeGreaterThan(0);
  // Four counts of packs take a round that leaves two ranges, and one that leaves four.
  expect(spentOn(lineOf(0, 5, 5, 20), 99)).toBe(6 * one);
});

test("more ranges than fit in memory end the search, in one line or over several", () => {
  const reach = (lines, top) => () => reachableLevels(itemOf([0, top], [0, top], lines), new Work(9));
  expect(() => afterLine(lineOf(0, 2, 2, Infinity), [0, 0], 6e5, true, new Work(9))).toThrow("Out of memory");
  const doubling = seeds(18).map((n) => lineOf(0, 1, 2 ** (n + 1), 2 ** (n + 1)));
  expect(reach(doubling, 1e6)).toThrow("Out of memory");
  expect(reach(doubling.slice(1), 1e6)).not.toThrow();
});

test.each([
  ["a spill from stock alone", [0, 4, 5, 5], [0, 9, 5, 9], [lineOf(0, 2, 2, 8)], [6]],
  [
    "a spill from the second of two ranges",
    [0, 0, 5, 5],
    [0, 9, 5, 9],
    [lineOf(0, 1, 1, 2), lineOf(0, 1, 7, 7)],
    [0, 7],
  ],
  [
    "a spill that an order could also cause",
    [0, 6, 5, 5],
    [0, 9, 5, 9],
    [lineOf(0, 1, 6, 6), lineOf(1, 1, 1, 9)],
    [6, 0],
  ],
  ["a spill from exactly its ceiling", [0, 5, 5, 5], [0, 9, 5, 9], [lineOf(0, 1, 5, 5), lineOf(1, 1, 1, 9)], [5, 0]],
  [
    "the fewest packs that reach a spill",
    [0, 3, 5, 5],
    [0, 9, 5, 9],
    [lineOf(0, 3, 3, 3), lineOf(1, 2, 2, 20)],
    [3, 2],
  ],
  [
    "a line that has no segment",
    [0, 0, 5, 5],
    [0, 9, 5, 9],
    [lineOf(0, 1, 5, 5), { ...lineOf(1, 1, 0, 0), segments: [] }],
    [5, 0],
  ],
])("the leanest steps through %s", (_, floor, ceiling, lines, steps) => {
  const item = itemOf(floor, ceiling, lines, [false, false, true, false]);
  expect(leanestSteps(item, reachableLevels(item, new Work(1)))).toEqual(steps);
});
