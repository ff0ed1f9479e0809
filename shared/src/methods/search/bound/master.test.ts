// Both masters against HiGHS, on restricted masters that are drawn at random.
import { expect, test } from "vitest";
import { seeds } from "../../../../../test/support/cases.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { solveWithHighs } from "../../../../../test/support/references/highs.ts";
import { Work } from "../../../base/work.ts";
import { TUNING } from "../tuning.ts";
import { Column } from "./column.ts";
import { Proximal } from "./proximal.ts";
import { Simplex } from "./simplex.ts";

const TYPICAL_COST = 500;

/** Entries are halves, so that ties and degenerate bases are usual. */
function drawn(seed) {
  const random = seeded(seed);
  const limits = Float64Array.from(random.list(random.int(1, 14), () => random.pick([0, 0, 1, 1, 2])));
  const highest = [...limits].map(() => (random.chance(0.25) ? random.int(1, 20) : Infinity));
  const columnFor = (block) => {
    const rows = [...limits.keys()].filter(() => random.chance(0.3));
    return new Column(
      block,
      random.int(0, 30),
      rows,
      rows.map(() => random.pick([-1, -0.5, 0.5, 1, 1, 1.5])),
    );
  };
  const pool = random.list(random.int(1, 8), (block) => random.list(random.int(1, 5), () => columnFor(block)));
  const form = { horizon: 1, items: [], orders: [], rows: [] };
  const reformulation = { form, limits, firstShared: 0, highestPrice: (row) => highest[row] };
  return { random, limits, highest, pool, columnFor, reformulation };
}

function optimumOf({ limits, highest, pool }, overrunCost) {
  const columns = pool.flat().filter(({ allowed }) => allowed);
  const sum = (entryOf) =>
    columns.map((one, n) => `${entryOf(one) < 0 ? "-" : "+"} ${Math.abs(entryOf(one))} x${n}`).join(" ");
  const overruns = highest.map((cost, row) => `+ ${Math.min(cost, overrunCost)} o${row}`).join(" ");
  const rows = [...limits].map(
    (limit, row) => `${sum((one) => one.entries[one.rows.indexOf(row)] ?? 0)} - o${row} <= ${limit}`,
  );
  const blocks = pool.map((_, block) => `${sum((one) => Number(one.block === block))} = 1`);
  return solveWithHighs(
    ["Minimize", `${sum(({ cost }) => cost)} ${overruns}`, "Subject To", ...rows, ...blocks, "End"].join("\n"),
  );
}

/** What the weights cost, and the bound that the prices give. The optimum lies between the two. */
function valuesOf({ limits, highest, pool }, prices, overrunCost) {
  const loads = [...limits].map((limit) => -limit);
  let [primal, dual, overrun] = [0, 0, 0];
  for (const columns of pool) {
    expect(columns.reduce((total, { weight }) => total + weight, 0)).toBeCloseTo(1, 6);
    for (const { weight, allowed, cost, rows, entries } of columns) {
      expect(allowed ? weight > -1e-7 : weight === 0).toBe(true);
      primal += weight * cost;
      for (const [n, row] of rows.entries()) loads[row] += weight * entries[n];
    }
    dual += Math.min(...columns.filter(({ allowed }) => allowed).map((one) => one.cost + one.charge(prices)));
  }
  loads.forEach((load, row) => {
    expect(prices[row]).toBeLessThanOrEqual(highest[row] + 1e-6);
    primal += Math.max(0, load) * Math.min(highest[row], overrunCost);
    dual -= prices[row] * limits[row];
    if (highest[row] === Infinity) overrun += Math.max(0, load);
  });
  return { primal, dual, overrun };
}

test("the simplex method finds HiGHS's optimum and prices that prove it, as columns come, go and come back", async () => {
  for (const seed of seeds(60)) {
    const master = drawn(seed);
    const { random, pool, columnFor, reformulation } = master;
    const simplex = new Simplex(reformulation, pool, TYPICAL_COST, new Work(10));
    for (const [turn, scale] of [1, 1, 4, 4, 1].entries()) {
      simplex.scalePenalty(0);
      simplex.scalePenalty(scale);
      simplex.solve();
      const optimum = await optimumOf(master, scale * TYPICAL_COST);
      const { primal, dual, overrun } = valuesOf(master, simplex.prices, scale * TYPICAL_COST);
      expect(primal, `seed ${seed}, turn ${turn}`).toBeCloseTo(optimum, 2);
      expect(dual, `seed ${seed}, turn ${turn}`).toBeCloseTo(optimum, 2);
      expect(simplex.overrun).toBeCloseTo(overrun, 5);
      const ofColumns = pool.flat().reduce((total, { cost, weight }) => total + cost * weight, 0);
      expect(ofColumns + simplex.overflowCost + scale * TYPICAL_COST * overrun).toBeCloseTo(optimum, 2);
      for (const [block, columns] of pool.entries()) {
        for (const column of columns) column.allowed = random.chance(0.7);
        columns.push(columnFor(block));
      }
    }
  }
});

test("the simplex method recovers from an inverse that rounding has worn", async () => {
  for (const seed of seeds(30)) {
    const master = drawn(seed);
    const simplex = new Simplex(master.reformulation, master.pool, TYPICAL_COST, new Work(10));
    simplex.solve();
    for (const column of simplex.basis.inverse) column?.fill(0.3, 0, 2);
    simplex.solve();
    expect(valuesOf(master, simplex.prices, TYPICAL_COST).dual, `seed ${seed}`).toBeCloseTo(
      await optimumOf(master, TYPICAL_COST),
      2,
    );
  }
});

test("the proximal master, moved to its own prices again and again, comes near that optimum", async () => {
  let compared = 0;
  for (const seed of seeds(80)) {
    const master = drawn(seed);
    for (const columns of master.pool)
      columns.push(Object.assign(master.columnFor(columns[0].block), { allowed: false, weight: 0.5 }));
    const optimum = await optimumOf(master, 1e5);
    if (optimum > TYPICAL_COST) continue;
    const proximal = new Proximal(master.reformulation, master.pool, TYPICAL_COST, new Work(10), TUNING.proximal);
    for (let round = 0; round < 150; round++) proximal.solve(proximal.prices.slice());
    const { dual, overrun } = valuesOf(master, proximal.prices, 0);
    expect(dual, `seed ${seed}`).toBeCloseTo(optimum, 1);
    expect(overrun, `seed ${seed}`).toBeLessThan(0.05);
    compared++;
  }
  expect(compared).toBeGreaterThan(15);
});
