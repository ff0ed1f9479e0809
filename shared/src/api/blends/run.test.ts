// Blends, through the public functions. The mill is made up.
import { expect, test } from "vitest";
import { feedMill, williams } from "../../../../site/src/manual/blends.ts";
import { breaks, faultsOf, seeds } from "../../../../test/support/cases.ts";
import { blendingLike, sourcingLike } from "../../../../test/support/made-up/generate-sourcing.ts";
import {
  criticalQuantities,
  evaluate,
  exportModel,
  replay,
  rollForward,
  sensitivity,
  solve,
} from "../entries/index.ts";

const goods = (name, price, protein, rest = {}) => ({
  name,
  holdingCost: 1,
  qualities: { protein },
  priceBreaks: breaks([0, price]),
  ...rest,
});

/** A quarter of soy gives 20% of protein. */
const mill = ({ blend = {}, maize = {}, soy = {}, ...rest } = {}) => ({
  holdingBasis: "ending",
  products: [
    {
      name: "Feed",
      demand: [100, 200],
      blend: { options: { Maize: {}, Soy: {} }, qualities: { protein: { min: 20 } }, ...blend },
    },
  ],
  ingredients: [goods("Maize", 2, 10, maize), goods("Soy", 5, 50, soy)],
  ...rest,
});
const codesOf = ({ blends }) => blends[0].reasons.map(({ option, periods, code }) => `${option} ${periods} ${code}`);
const withCure = (problem, { reasons }) => ({
  ...problem,
  products: [{ ...problem.products[0], ...reasons[0].changes }],
});

test("the cheapest mix that keeps a quality is bought, and the limit is named", async () => {
  const result = await solve(mill());
  expect(result).toMatchObject({ status: "optimal", usualRecipes: { saving: 0 } });
  expect(result.totalCost).toBeCloseTo(225 * 2 + 75 * 5, 6);
  expect(result.blends[0]).toMatchObject({
    use: { Maize: [75, 150], Soy: [25, 50] },
    qualities: { protein: [20, 20] },
    binding: [{ quality: "protein", end: "min", periods: [1, 2] }],
  });
  expect(codesOf(result)).toEqual(["Maize 1,2 cheapest", "Soy 1,2 for-quality"]);
  expect(result.blends[0].reasons[1].text).toBe(
    'It is dearer than "Maize", but more "Maize" would take "protein" below 20.',
  );
});

test("stock is used up first, and the saving over the usual recipe is said", async () => {
  const result = await solve(mill({ soy: { initialStock: 300 } }));
  // Nothing is bought, and 200 are held once. The usual recipe buys 225 of maize, and holds 275 and 225.
  expect(result.totalCost).toBeCloseTo(200, 6);
  expect(result.usualRecipes.saving).toBeCloseTo(450 + 500 - 200, 6);
  expect(codesOf(result)).toEqual(["Maize 1,2 no-stock", "Soy 1,2 fills-in"]);
});

test.each([
  [{ Maize: { max: 0.6 }, Soy: {} }, { option: "Maize", end: "max" }, ["Maize 1,2 at-most", "Soy 1,2 cheapest"]],
  [{ Maize: {}, Soy: { min: 0.4 } }, { option: "Soy", end: "min" }, ["Maize 1,2 cheapest", "Soy 1,2 at-least"]],
])("a limit on a share binds: %j", async (options, limit, codes) => {
  const result = await solve(mill({ blend: { options } }));
  expect(result.blends[0].use.Soy).toEqual([40, 80]);
  expect(result.blends[0].binding).toEqual([{ ...limit, periods: [1, 2] }]);
  expect(codesOf(result)).toEqual(codes);
});

test("an option is out for its price, or for a quality", async () => {
  const problem = mill({ blend: { options: { Maize: {}, Soy: {}, Fish: {}, Husks: {} } } });
  problem.ingredients.push(goods("Fish", 9, 60), goods("Husks", 1.9, 0));
  expect(codesOf(await solve(problem)).slice(2)).toEqual(["Fish 1,2 dearer", "Husks 1,2 against-quality"]);
});

test("Williams' food problem has its published profit", async () => {
  const { status, totalCost } = await solve(williams);
  expect(status).toBe("optimal");
  expect(405_000 - totalCost).toBeCloseTo(107_842.59, 2);
});

test.each(["coq", "baseline"])("%s finds the optimum that `auto` proves", async (method) => {
  const [own, other] = await Promise.all([
    solve(feedMill, { workLimit: 1 }),
    solve(feedMill, { method, workLimit: 1 }),
  ]);
  expect(own.status).toBe("optimal");
  expect(other.totalCost).toBeCloseTo(own.totalCost, 3);
});

test("a quality that no mix reaches gets the nearest value, which cures it", async () => {
  const problem = mill({ blend: { options: { Maize: { min: 0.9 }, Soy: {} } } });
  const result = await solve(problem);
  expect(result).toMatchObject({ status: "infeasible", reasons: [{ product: "Feed", rule: "blend", shortfall: 6 }] });
  expect(result.reasons[0].message).toMatch(
    /^"Feed": no mix has a "protein" of at least 20\. The nearest is 14, from 90% "Maize", 10% "Soy"\./,
  );
  expect((await solve(withCure(problem, result))).status).toBe("optimal");
});

test("limits that clash only together are named together", async () => {
  const problem = mill({
    blend: { qualities: { protein: { min: 20 }, fibre: { max: 1 } } },
    soy: { qualities: { protein: 50, fibre: 6 } },
  });
  const result = await solve(problem);
  expect(result.reasons[0].message).toMatch(
    /"fibre" of at most 1 and keeps the limits on "protein"\. The nearest is 1\.5,/,
  );
  expect((await solve(withCure(problem, result))).status).toBe("optimal");
});

test.each([
  [{ Maize: { min: 0.7 }, Soy: { min: 0.5 } }, "least shares add up to 120%"],
  [{ Maize: { max: 0.4 }, Soy: { max: 0.3 } }, "greatest shares add up to 70%"],
])("shares that cannot add up are named: %j", async (options, words) => {
  const problem = mill({ blend: { options } });
  const result = await solve(problem);
  expect(result.reasons[0].message).toContain(words);
  expect((await solve(withCure(problem, result))).status).toBe("optimal");
});

test("a mix that cannot arrive in time names the stock that would cure it", async () => {
  const result = await solve(mill({ soy: { leadTime: 1, initialStock: 10 } }));
  expect(result).toMatchObject({ status: "infeasible", reasons: [{ ingredient: "Soy", rule: "lead-time" }] });
  const { initialStock } = result.reasons[0].changes;
  expect(initialStock).toBeCloseTo(25, 6);
  expect((await solve(mill({ soy: { leadTime: 1, initialStock } }))).status).toBe("optimal");
});

test("a first plan comes at any work limit, even where the usual recipe cannot be supplied", async () => {
  const problem = mill({ maize: { leadTime: 1 } });
  const result = await solve(problem, { workLimit: 1e-9 });
  expect(evaluate(problem, result).valid).toBe(true);
  expect(result).toMatchObject({ usualRecipes: null, blends: [{ use: { Maize: [0, 150] } }] });
});

const planned = (Maize, Soy) => ({
  ingredients: [
    { name: "Maize", orders: Maize },
    { name: "Soy", orders: Soy },
  ],
  blends: [{ product: "Feed", use: { Maize, Soy } }],
});

test.each([
  [[], "plan.blends", '"Feed" is missing'],
  [[{ product: "Feed", use: { Soya: [1, 1] } }], "plan.blends[0].use.Soya", 'Did you mean "Soy"'],
  [[{ product: "Feed", use: { Soy: [1] } }], "plan.blends[0].use.Soy", "Has 1 entries"],
])("recipes that do not fit the problem are refused: %#", async (blends, path, words) => {
  const faults = await faultsOf(() => evaluate(mill(), { ...planned([75, 150], [25, 50]), blends }));
  expect(faults).toEqual([{ path, message: expect.stringContaining(words) }]);
});

test("rolling forward takes off what the recipes used", () => {
  const plan = { ...planned([50, 150], [50, 50]), ingredients: planned([200, 0], [100, 0]).ingredients };
  const { problem } = rollForward(mill(), plan);
  expect(problem.ingredients.map(({ initialStock }) => initialStock)).toEqual([150, 50]);
  expect(problem.products[0]).toMatchObject({ demand: [200], blend: mill().products[0].blend });
});

test.each(seeds(3))("a result is valid as printed, and starting from it loses nothing: seed %i", async (seed) => {
  const problem = blendingLike(seed, [3, 2, 5]);
  const result = JSON.parse(JSON.stringify(await solve(problem, { workLimit: 0.2 })));
  expect(evaluate(problem, result)).toMatchObject({ valid: true, totalCost: result.totalCost });
  const again = await solve(problem, { workLimit: 1e-9, start: result });
  expect(again.totalCost).toBeLessThanOrEqual(result.totalCost * (1 + 1e-9));
});

test("a study keeps the base's recipes where they are as good, and changes them where not", async () => {
  const scenarios = [
    { name: "same", factors: { orderingCost: 2 } },
    {
      name: "richer",
      products: [{ name: "Feed", blend: { options: { Maize: {}, Soy: {} }, qualities: { protein: { min: 30 } } } }],
    },
  ];
  const { rows } = await sensitivity(mill(), { scenarios });
  expect(rows.map(({ planChanged, blends }) => [planChanged, blends[0].use.Soy])).toEqual([
    [false, [25, 50]],
    [true, [50, 100]],
  ]);
});

const withHistory = () => {
  const problem = mill({ calendar: { start: "2027-01-04", period: "week" }, horizon: 3, maize: { leadTime: 1 } });
  const history = Array.from({ length: 30 }, (_, week) => 90 + ((week * 7) % 21));
  return { ...problem, products: [{ ...problem.products[0], demand: undefined, history }] };
};

test("a history is planned for expected cost, with what can be had", async () => {
  const result = await solve(withHistory());
  expect(result.blends[0].use.Maize[0]).toBe(0);
  expect(result.blends[0].qualities.protein[2]).toBe(20);
  expect(evaluate(withHistory(), result)).toMatchObject({ valid: true, totalCost: result.totalCost });
});

test("a replay keeps to the usual recipe, and says so", async () => {
  const { ingredients, assumptions } = await replay(withHistory(), { periods: 4 });
  expect(ingredients[0].use).toEqual(ingredients[1].use.map((soy) => expect.closeTo(3 * soy, 6)));
  expect(ingredients[1].use[0]).toBeGreaterThan(20);
  expect(assumptions.join()).toContain("usual recipe of Feed");
});

test("a blend has a model to export, and no critical quantities", async () => {
  expect(exportModel(mill())).toContain("blend_1_quality_1_2:");
  expect((await faultsOf(() => criticalQuantities(mill())))[0].message).toContain("blends");
});

test("an option that nothing needs is no obstacle", async () => {
  const suppliers = [{ name: "Mill", minimumOrderValue: 28 }];
  const problem = mill({ suppliers, soy: { supplier: "Mill" } });
  problem.products[0].demand = [0, 0];
  expect(await solve(problem)).toMatchObject({ status: "optimal", totalCost: 0 });
});

test("what a recipe leaves of a perishable option is expected to spoil", async () => {
  const problem = mill({ uncertainty: "expected-cost", soy: { shelfLife: 1, priceBreaks: breaks([400, 5]) } });
  problem.products[0].demandDeviation = 60;
  const result = await solve(problem);
  expect(result.status).toBe("optimal");
  expect(evaluate(problem, result).totalCost).toBe(result.totalCost);
});

test("an early shortage is not planned where another option is at hand", async () => {
  const result = await solve(mill({ allowEarlyShortage: true, maize: { leadTime: 2 } }));
  expect(result).toMatchObject({ status: "optimal", blends: [{ use: { Maize: [0, 0], Soy: [100, 200] } }] });
});

test.each([{ allowEarlyShortage: true }, { uncertainty: "expected-cost" }])(
  "with nothing at hand there is still a plan: %j",
  async (mode) => {
    const result = await solve(mill({ ...mode, maize: { leadTime: 1 }, soy: { leadTime: 1 } }));
    expect(result.status).toBe("optimal");
    expect(result.shortages.reduce((total, { quantity }) => total + quantity, 0)).toBeCloseTo(100, 6);
    expect(result.work).toBeLessThan(0.2);
  },
);

test("a budget that leaves a line no quantity does not stop the first plan", async () => {
  const supplied = { supplier: "Mill", orderMultiple: 50, size: { kg: 1 } };
  const suppliers = [{ name: "Mill", minimumOrderSize: { kg: 250 } }];
  const problem = mill({
    suppliers,
    budget: 900,
    blend: { qualities: undefined },
    maize: supplied,
    soy: { ...supplied, orderMultiple: 400 },
  });
  problem.products[0].demand = [100, 0];
  expect((await solve(problem)).ingredients.map(({ orders }) => orders)).toEqual([
    [250, 0],
    [0, 0],
  ]);
});

test("an option that cannot be had is no plan, even where early shortages are allowed", async () => {
  const soy = { leadTime: 1, capacity: 60 };
  expect(await solve(mill({ allowEarlyShortage: true, soy, blend: { options: { Soy: {} } } }))).toMatchObject({
    status: "infeasible",
    reasons: [{ ingredient: "Soy" }],
  });
});

test("the search alone proves a plan whose option could go to waste", async () => {
  const maize = {
    holdingCost: 0.5,
    orderMultiple: 1,
    initialStock: 12,
    qualities: { protein: 8 },
    priceBreaks: breaks([0, 6]),
  };
  const soy = {
    holdingCost: 0.75,
    orderMultiple: 1,
    shelfLife: 1,
    qualities: { protein: 10 },
    priceBreaks: breaks([1, [5, 6]]),
  };
  const problem = mill({ holdingBasis: undefined, blend: { qualities: { protein: { min: 9.5 } } }, maize, soy });
  problem.products[0].demand = [16, 2];
  expect(await solve(problem, { method: "search", workLimit: 0.3 })).toMatchObject({
    status: "optimal",
    totalCost: expect.closeTo(85.625, 6),
  });
});

test("a dear option is not bought for what it would be worth after the end", async () => {
  const problem = mill({
    uncertainty: "expected-cost",
    orderingCost: 400,
    soy: { holdingCost: 0.01 },
    maize: { holdingCost: 0.01 },
  });
  problem.products[0].demandDeviation = 10;
  const { ingredients, warnings } = await solve(problem);
  // The recipes take 75 in all, and as much again is all that has a worth.
  expect(ingredients[1].stock[1]).toBeLessThan(100);
  expect(warnings.filter(({ code }) => code === "no-deviation")).toEqual([]);
});

test("a service level for a blend's forecast gives its options safety stock, and no warning", async () => {
  const problem = mill({ serviceLevel: 0.95 });
  problem.products[0].demandDeviation = 10;
  const { ingredients, warnings } = await solve(problem);
  // 1.645 deviations of 7.5 and of 2.5, rounded up.
  expect(ingredients.map(({ safetyStock }) => safetyStock[0])).toEqual([13, 5]);
  expect(warnings).toEqual([]);
});

test("a firm with one small blend is planned nearly as well as with that recipe fixed", async () => {
  const problem = sourcingLike(3, [150, 5, 26], "orderValue");
  const [{ name, demand }, other] = problem.ingredients;
  problem.ingredients[0].demand = undefined;
  const [free, fixed] = await Promise.all(
    [{ blend: { options: { [name]: { usual: 1 }, [other.name]: {} } } }, { recipe: { [name]: 1 } }].map((made) =>
      solve({ ...problem, products: [{ name: "Mix", demand, ...made }] }, { workLimit: 0.2 }),
    ),
  );
  expect(free.totalCost).toBeLessThan(1.01 * fixed.totalCost);
});
