import { expect, test } from "vitest";
import { faultsOf, seeds } from "../../../test/support/cases.ts";
import { seeded } from "../../../test/support/random.ts";
import { cheapestVehicles } from "../../../test/support/references/rules.ts";
import { cheapestMix, roomOf } from "./mix.ts";

test("the mix holds the load, and costs what trying every count gives", () => {
  for (const seed of seeds(600)) {
    const { int, list } = seeded(seed);
    const measures = int(1, 3);
    const modules = list(int(1, 4), () => ({ cost: int(0, 30), sizes: list(measures, () => int(2, 12)) }));
    const load = list(measures, () => int(0, 45));
    const { counts, cost } = cheapestMix(modules, load);
    const vehicles = modules.map((one) => ({ cost: one.cost, capacity: one.sizes }));
    expect(cost, `seed ${seed}`).toBe(cheapestVehicles(vehicles, load));
    expect(modules.reduce((total, one, n) => total + counts[n] * one.cost, 0)).toBe(cost);
    expect(roomOf(modules, counts).every((room, m) => room >= load[m])).toBe(true);
  }
});

const PALLET_OR_TRUCK = [
  { cost: 90, sizes: [700] },
  { cost: 600, sizes: [8400] },
];

test("a load that fits on paper fits, and a million trucks take no search", () => {
  expect(cheapestMix([{ cost: 1, sizes: [0.3] }], [0.1 + 0.2]).counts).toEqual([1]);
  expect(cheapestMix(PALLET_OR_TRUCK, [8400e6 + 1000]).counts).toEqual([2, 1e6]);
});

test("with a penalty, a little too much is cheaper than another module, but a load never goes without one", () => {
  expect(cheapestMix(PALLET_OR_TRUCK, [8500], [0.5])).toEqual({
    counts: [0, 1],
    cost: expect.closeTo(650),
    overload: expect.closeTo(50),
  });
  expect(cheapestMix(PALLET_OR_TRUCK, [8600], [0.5])).toEqual({ counts: [1, 1], cost: 690, overload: 0 });
  expect(cheapestMix(PALLET_OR_TRUCK, [10], [0.5]).counts).toEqual([1, 0]);
});

test("endless counts at one rate are refused", async () => {
  const modules = [2, 4, 6, 8].map((size) => ({ cost: size, sizes: [size] }));
  expect(await faultsOf(() => cheapestMix(modules, [1e6 + 1]))).toMatchObject([{ message: /same units/ }]);
});
