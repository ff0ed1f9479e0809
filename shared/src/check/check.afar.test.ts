// Currencies, extra costs, vehicles, minimum sizes and contracts.
import { expect, test } from "vitest";
import { breaks, faultsOf, seeds, single } from "../../../test/support/cases.ts";
import { buyerTerms, IMPORT_TERMS } from "../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../test/support/random.ts";
import { cheapestVehicles, judged } from "../../../test/support/references/rules.ts";
import { termsOf } from "../../../test/support/references/terms.ts";
import { checkerFor } from "./check.ts";
import { haulage } from "./vehicles.ts";

test.each([[[]], [["orders", "dates"]], [["expected", "stock", "orders"]]])(
  "with %j, random plans are valid for the checker and the reference alike, at the same cost",
  (more) => {
    const counts = { valid: 0, broken: 0 };
    for (const seed of seeds(60)) {
      const { chance, int, pick } = seeded(~seed);
      const drawn = buyerTerms(seed, { ingredients: 2, periods: 2, terms: ["offers", ...IMPORT_TERMS, ...more] });
      const problem = {
        ...drawn,
        ingredients: drawn.ingredients.map((one) => ({
          ...one,
          backorderCost: one.lostSaleCost === undefined ? 2 : undefined,
        })),
      };
      const [terms, check] = [termsOf(problem), checkerFor(problem)];
      for (const _ of seeds(15)) {
        const orders = terms.ingredients.map(({ offers }) =>
          offers.map(({ periods, pack = 1 }) =>
            periods.map(
              ({ breaks, firm, capacity }) =>
                firm ?? (capacity === 0 || chance(0.4) ? 0 : pack * (Math.ceil(pick(breaks).from / pack) + int(0, 5))),
            ),
          ),
        );
        const [{ cost }, { valid, totalCost }] = [judged(terms, orders), check(orders)];
        expect(valid ? totalCost : undefined, `seed ${seed}`).toEqual(cost && expect.closeTo(cost, 6));
        counts[valid ? "valid" : "broken"]++;
      }
    }
    expect(Math.min(counts.valid, counts.broken)).toBeGreaterThan(50);
  },
);

test("vehicles cost what trying every count gives", () => {
  for (const seed of seeds(400)) {
    const { int, list } = seeded(seed);
    const vehicles = list(int(1, 4), () => ({ cost: int(0, 30), capacity: { kg: int(2, 12), m3: int(2, 12) } }));
    const size = { kg: int(0, 45), m3: int(0, 45) };
    expect(haulage({ vehicles }, 0, [{ quantity: 1, size }]), `seed ${seed}`).toBe(cheapestVehicles(vehicles, size));
  }
});

test("a million trucks take no search, and endless counts at one rate are refused", async () => {
  const of = (...pairs) => ({ name: "Far", vehicles: pairs.map(([cost, kg]) => ({ cost, capacity: { kg } })) });
  const load = (quantity) => [{ quantity, size: { kg: 1 } }];
  expect(haulage(of([90, 700], [600, 8400]), 0, load(8400e6 + 1000))).toBe(600e6 + 180);
  expect(await faultsOf(() => haulage(of([2, 2], [4, 4], [6, 6], [8, 8]), 0, load(1e6 + 1)))).toEqual([
    { path: "suppliers", message: expect.stringMatching(/from "Far" takes too many vehicles/) },
  ]);
});

const far = (terms, supplier = {}) =>
  single(
    [0, 0, 0],
    { supplier: "Far", holdingCost: 0, size: { kg: 2 }, priceBreaks: breaks([1, 10]), ...terms },
    {
      currency: "EUR",
      exchangeRates: { USD: [0.5, 2, 1] },
      suppliers: [{ name: "Far", currency: "USD", ...supplier }],
    },
  );

test("an order's terms are in the supplier's currency, at the rate of its period, and its extra cost gets no discount", () => {
  const supplier = {
    orderingCost: 7,
    freight: [{ minValue: 0, cost: 4 }],
    orderDiscounts: [{ minValue: 100, rate: 0.1 }],
    vehicles: [{ name: "Pallet", cost: [10, 30, 0], capacity: { kg: 18 } }],
  };
  const { costs, spend } = checkerFor(far({ extraCost: [1, 3, 0] }, supplier))([[[10, 9, 0]]]);
  expect(costs).toEqual({ purchasing: 45 + 180, ordering: 14, holding: 0, freight: 12 + 68, extras: 10 + 27 });
  expect(spend).toEqual([50, 180, 0]);
  expect(checkerFor(far({}))([[[1, 0, 0]]]).costs).toEqual({ purchasing: 5, ordering: 0, holding: 0 });
});

test.each([
  [{ contract: { min: 12 } }, {}, ["contract", 3, 3, "The orders add up to 9, below the contract's minimum of 12."]],
  [{ contract: { max: 4 } }, {}, ["contract", 2, 5, "The orders add up to 9, above the contract's maximum of 4."]],
  [
    {},
    { minimumOrderSize: { kg: 9 } },
    ["minimum-order-size", 1, 1, "The order's size of 8 kg is below the minimum of 9."],
  ],
  [{}, { minimumOrderValue: 45 }, ["minimum-order-value", 1, 5, "The order's value of 40 is below the minimum of 45."]],
  [{ contract: { min: 9, max: 9 } }, { minimumOrderSize: { kg: 8 } }],
])("%j and %j give %j", (terms, supplier, ...broken) => {
  const { violations } = checkerFor(far(terms, supplier))([[[4, 5, 0]]]);
  expect(violations.map(({ rule, period, amount, message }) => [rule, period, amount, message])).toEqual(broken);
});

test("a contract is met to the digits that a plan can have", () => {
  const check = checkerFor(far({ contract: { min: 1, max: 1 } }));
  const thirds = (third) => check([[[3 * third, 0, 0]]]).violations.filter(({ rule }) => rule === "contract");
  expect([0.33333333333333, 0.33333333333334].flatMap(thirds)).toEqual([]);
  expect([0.3333333333, 0.3333333334].flatMap(thirds)).toHaveLength(2);
});
