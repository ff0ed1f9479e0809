// The references for blends, against optima worked by hand and against solvers that are wrong on purpose.
import { solve } from "lotwise";
import { expect, test } from "vitest";
import { differential } from "../../evidence/differential.ts";
import { bruteForce } from "./brute-force.ts";
import { planWithHighs } from "./highs.ts";
import { costOf } from "./rules.ts";

test.each([
  ["qualities", ({ qualities: _, ...blend }) => blend, /the mean of/],
  ["shares", (blend) => withOptions(blend, ({ usual }) => ({ usual })), /the share of/],
  ["quantity", ({ quantity: _, ...blend }) => blend, /for a need of/],
])("the differential run catches a solver that ignores a blend's %s", async (_, misread, fault) => {
  const reviver = (key, value) => (key === "blend" ? misread(value) : value);
  const solver = (problem, options) => solve(JSON.parse(JSON.stringify(problem), reviver), options);
  const { faults } = await differential(400, 0, { solver, mostFaults: 1, family: "blends" });
  expect(faults[0].fault).toMatch(fault);
});

function withOptions(blend, change) {
  const options = Object.entries(blend.options).map(([name, option]) => [name, change(option)]);
  return { ...blend, options: Object.fromEntries(options) };
}

/** Ten units in each of two periods, from a weak flour at 1 and a strong one at 2. */
function flours(blend, weak = {}) {
  const flour = (name, unitPrice, protein) => ({
    name,
    holdingCost: 0,
    priceBreaks: [{ minQuantity: 0, unitPrice }],
    qualities: { protein },
  });
  return {
    ingredients: [{ ...flour("weak", 1, 10), ...weak }, flour("strong", 2, 14)],
    products: [{ name: "mix", demand: [10, 10], blend: { options: { weak: {}, strong: {} }, ...blend } }],
  };
}

const atMost = (max) => ({ options: { weak: { max }, strong: {} } });
const protein = (min) => ({ qualities: { protein: { min } } });

test.for([
  ["the cheaper substitute is taken", flours({}), 20],
  ["a share is limited", flours(atMost(0.6)), 12 + 2 * 8],
  ["a quality is limited", flours(protein(13)), 5 + 2 * 15],
  ["the other option fills in", flours({ quantity: 2 }, { capacity: [25, 0] }), 25 + 2 * 15],
  ["holding is paid on what is used", flours({}, { holdingCost: 1 }), 20 + 20 / 2],
  ["stock keeps for its greatest share", flours(atMost(0.6), { initialStock: 20, shelfLife: 1 }), 6 + 2 * 8],
])("in the references, %s", async ([, problem, optimum]) => {
  const { cost, plan } = await planWithHighs(problem);
  expect(cost).toBeCloseTo(optimum, 6);
  expect(costOf(problem, plan)).toBeCloseTo(optimum, 6);
  expect(bruteForce(problem)).toBeUndefined();
});

test.for([
  ["too little", flours({}), [5, 4], /for a need of 10/],
  ["a negative use", flours({}), [11, -1], /takes 11,-1/],
  ["too large a share", flours(atMost(0.6)), [6.001, 3.999], /the share of weak/],
  ["too low a quality", flours(protein(13)), [2.501, 7.499], /the mean of protein/],
  ["more than was bought", flours({}), [0, 10], /Ingredient 1 .* stock -2/],
])("the tests' own checker refuses %s", ([, problem, [weak, strong], fault]) => {
  const ingredients = [{ orders: [11, 11] }, { orders: [8, 8] }];
  const blends = [{ product: "mix", use: { weak: [weak, weak], strong: [strong, strong] } }];
  expect(() => costOf(problem, { ingredients, blends })).toThrow(fault);
});
