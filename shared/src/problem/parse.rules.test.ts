import { expect, test } from "vitest";
import { breaks, casesIn, faultsOf, seeds, single } from "../../../test/support/cases.ts";
import { damagedValue } from "../../../test/support/made-up/damage.ts";
import { buyerTerms } from "../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../test/support/random.ts";
import { LotwiseError, parseProblem, solve } from "../api/entries/index.ts";
import { FIELDS } from "./fields.ts";

const [a, offer, mill] = ["ingredients[0]", "ingredients[0].offers[0]", "suppliers[0]"];
const WEEKS = { calendar: { start: "2027-01-04", period: "week" } };
const own = (terms, rest) => single([1, 1], terms, rest);
const given = (rest) => own({}, rest);
const offered = (terms, supplier = {}, rest = {}) =>
  own(
    { priceBreaks: undefined, offers: [{ supplier: "Mill", priceBreaks: breaks([2, 1]), ...terms }] },
    { suppliers: [{ name: "Mill", ...supplier }], ...rest },
  );
const carried = (...capacities) =>
  own(
    { supplier: "Mill", size: { kg: 1, m3: 0.1 } },
    {
      suppliers: [
        { name: "Mill", vehicles: capacities.map((capacity, n) => ({ name: `Van ${n}`, cost: 1, capacity })) },
      ],
    },
  );
const store = (fields) => ({ name: "Shed", capacity: 9, space: { a: 1 }, ...fields });
const loaf = (fields) => ({ name: "loaf", demand: [1, 1], recipe: { a: 1 }, ...fields });
const tiers = (key, ...pairs) => pairs.map(([minValue, term]) => ({ minValue, [key]: term }));

test.each([
  [`${offer}.supplier`, /no supplier "Mil". Did you mean "Mill"/, offered({ supplier: "Mil" })],
  [`${a}.supplier`, /Did you mean "Mill"/, own({ supplier: "mill" }, { suppliers: [{ name: "Mill" }] })],
  [`${a}.priceBreaks`, /Move it into an offer/, own({ offers: offered().ingredients[0].offers })],
  [`${a}.priceBreaks`, /or give the ingredient `offers`/, own({ priceBreaks: undefined })],
  [`${offer}.firmOrders[1]`, /below the minimum order of 2. Raise it/, offered({ firmOrders: [null, 1] })],
  [`${offer}.firmOrders[0]`, /above the capacity of 4. Lower it/, offered({ firmOrders: [5, 0], capacity: 4 })],
  [`${offer}.firmOrders[0]`, /packs of 2. Round it/, offered({ firmOrders: [5, 0], orderMultiple: 2 })],
  [`${offer}.firmOrders[0]`, /whole number of units/, offered({ firmOrders: [2.5, 0] })],
  [`${offer}.firmOrders[0]`, /"Mill" is closed. Move it/, offered({ firmOrders: [5, 0] }, { closed: [true, false] })],
  [`${offer}.firmOrders[1]`, /after the last period/, offered({ firmOrders: [0, 5] }, { leadTime: 1 })],
  [`${mill}.freight[1]`, /Freight rises from 5 to 9/, offered({}, { freight: tiers("cost", [0, 5], [50, 9]) })],
  [`${mill}.freight`, /`minValue` of 0/, offered({}, { freight: tiers("cost", [50, 0]) })],
  [`${mill}.orderDiscounts[0]`, /rate falls/, offered({}, { orderDiscounts: tiers("rate", [90, 0.01], [50, 0.02]) })],
  [`${mill}.orderDiscounts[0].rate`, /3% is 0.03/, offered({}, { orderDiscounts: tiers("rate", [50, 3]) })],
  [`${mill}.orderDiscounts[0].rate`, /3% is 0.03/, offered({}, { orderDiscounts: tiers("rate", [50, "3%"]) })],
  [
    `${mill}.currency`,
    /"Mill" sells in USD.* Add `"exchangeRates".* costs in EUR/,
    offered({}, { currency: "USD" }, { currency: "EUR" }),
  ],
  [`${mill}.currency`, /Give the problem a `currency`/, offered({}, { currency: "USD" })],
  [`${mill}.currency`, /"\$" is not a currency code/, offered({}, { currency: "$" })],
  ["exchangeRates.usd", /not a currency code/, given({ exchangeRates: { usd: 1 } })],
  ["exchangeRates.EUR", /own currency/, given({ currency: "EUR", exchangeRates: { EUR: 1.1 } })],
  ["exchangeRates.USD", /Has 3 entries/, given({ exchangeRates: { USD: [1, 1, 1] } })],
  ["exchangeRates.USD", /more than 0|above 0/, offered({}, { currency: "USD" }, { exchangeRates: { USD: 0 } })],
  [`${offer}.contract`, /`min` of 9 is above its `max` of 8/, offered({ contract: { min: 9, max: 8 } })],
  [
    `${mill}.minimumOrderSize.kg`,
    /No ingredient has a size in "kg". Give/,
    offered({}, { minimumOrderSize: { kg: 5 } }),
  ],
  [`${mill}.vehicles[0].capacity.kgs`, /Did you mean "kg"/, carried({ kgs: 5 })],
  [`${mill}.vehicles[0].capacity`, /names no measure/, carried({})],
  [
    `${mill}.vehicles[1].capacity`,
    /Only one of "Van 0" and "Van 1" has a capacity in "m3"/,
    carried({ kg: 5 }, { kg: 9, m3: 1 }),
  ],
  [`${mill}.vehicles[1].capacity`, /capacity in "m3"/, carried({ kg: 5, m3: 1 }, { kg: 9 })],
  ["serviceLevel", /95% is 0.95/, given({ serviceLevel: 95 })],
  ["holdingRate", /20% is 0.2/, given({ ...WEEKS, holdingRate: "20%" })],
  [`${a}.holdingCost`, /`holdingRate` of 0.2/, own({ holdingCost: "20%" })],
  ["calendar.period", /^Missing. Use one of "day"/, given({ calendar: { start: "2027-01-04" } })],
  ["stores[0].space.aa", /Did you mean "a"/, given({ stores: [store({ space: { aa: 1 } })] })],
  [
    "stores[0].space.loaf",
    /no ingredient "loaf"/,
    given({ stores: [store({ space: { loaf: 1 } })], products: [loaf()] }),
  ],
  ['products[0].recipe["rye flour"]', /Add it/, given({ products: [loaf({ recipe: { "rye flour": 1 } })] })],
  ["products[0].recipe.toString", /no ingredient or product/, given({ products: [loaf({ recipe: { toString: 1 } })] })],
  [
    "products[0].recipe",
    /"__proto__" cannot be used/,
    given({ products: [loaf({ recipe: JSON.parse('{"__proto__":1}') })] }),
  ],
  [
    "stores[0].space",
    /"__proto__" cannot be used/,
    given({ stores: [store({ space: JSON.parse('{"__proto__":1}') })] }),
  ],
  [
    "products[0].recipe",
    /"loaf" → "dough" → "loaf"/,
    given({ products: [loaf({ recipe: { dough: 1 } }), { name: "dough", recipe: { loaf: 1 } }] }),
  ],
  [`${offer}.leadTimeDays`, /Add a `calendar`/, offered({ leadTimeDays: 3 })],
  [`${mill}.leadTimeDays`, /Add a `calendar`/, offered({}, { leadTimeDays: 3 })],
  [`${mill}.leadTimeDays`, /Keep one/, offered({}, { leadTimeDays: 3, leadTime: 1 }, WEEKS)],
  [`${a}.shelfLifeDays`, /Add a `calendar`/, own({ shelfLifeDays: 3 })],
  ["holdingRate", /Add a `calendar`/, given({ holdingRate: 0.2 })],
  ["calendar.start", /not a date/, given({ calendar: { start: "2027-02-30", period: "day" } })],
  ["calendar.start", /Use "2027-02-01"/, given({ calendar: { start: "2027-02-03", period: "month" } })],
  ["currency", /three capitals/, given({ currency: "€" })],
  ["budget", /Has 1 entries/, given({ budget: [1] })],
  [`${a}.backorderCost`, /Has 1 entries/, own({ backorderCost: [1] })],
  [`${offer}.firmOrders`, /Has 1 entries/, offered({ firmOrders: [5] })],
  [`${offer}.priceBreaks[0].unitPrice`, /Has 1 entries/, offered({ priceBreaks: breaks([1, [1]]) })],
  [`${mill}.closed`, /Has 1 entries/, offered({}, { closed: [true] })],
  ["stores[0].capacity", /Has 1 entries/, given({ stores: [store({ capacity: [1] })] })],
  ["products[0].demand", /Has 1 entries/, given({ products: [loaf({ demand: [1] })] })],
  ["suppliers[1].name", /also the name of suppliers\[0\]/, given({ suppliers: [{ name: "Mill" }, { name: "Mill" }] })],
  ["stores[1].name", /also the name of stores\[0\]/, given({ stores: [store(), store()] })],
  ["products[0].name", /also the name of ingredients\[0\]/, given({ products: [loaf({ name: "a" })] })],
])("refuses %s: %s", async (path, message, problem) => {
  expect(await faultsOf(() => parseProblem(problem))).toEqual([{ path, message: expect.stringMatching(message) }]);
});

test("a misshapen field does not make others seem wrong", async () => {
  const suppliers = [{ name: "Mill", minimumOrderValue: "9" }];
  const rising = own({ supplier: "Mill", priceBreaks: breaks([1, 1], [5, 2]) }, { suppliers });
  expect(await faultsOf(() => parseProblem(rising))).toMatchObject([{ path: `${mill}.minimumOrderValue` }]);
});

test.each(["constructor", "toString", "hasOwnProperty", "0", " ", "a.b[0]", "__proto__"])(
  "%j is a name like any other",
  async (name) => {
    // As a key, that one name is refused.
    const key = name === "__proto__" ? "a" : name;
    const result = await solve({
      suppliers: [{ name, orderingCost: 7 }],
      stores: [
        { name, capacity: 6, space: { [key]: 1 } },
        { name: "other", capacity: 0, space: {} },
      ],
      products: [loaf({ recipe: { [key]: 6 } })],
      ingredients: [key, ...(key === name ? [] : [name])].map((one) => ({
        name: one,
        supplier: name,
        holdingCost: 0,
        priceBreaks: breaks([1, 1]),
      })),
    });
    expect(result).toMatchObject({ totalCost: 26, purchaseOrders: [{ supplier: name }, { supplier: name }] });
  },
);

test("a shelf life shorter than a period is one period", async () => {
  const { ingredients } = await solve(own({ shelfLifeDays: 3, orderMultiple: 4 }, WEEKS));
  expect(ingredients[0]).toMatchObject({ orders: [4, 4], waste: [3, 3] });
});

test("a damaged problem is solved or refused, and nothing else", async () => {
  const keys = Object.values(FIELDS).flatMap(Object.keys);
  const partsOf = (value) =>
    typeof value === "object" && value ? [value, ...Object.values(value).flatMap(partsOf)] : [];
  const counts = { solved: 0, refused: 0 };
  for (const seed of seeds(800)) {
    const random = seeded(seed);
    const whole = buyerTerms(seed % 3000);
    const problem = random.chance(0.6) ? damagedValue(whole, random) : whole;
    // Fields move between owners, so that they clash with those that are there.
    const owners = partsOf(problem).filter((part) => !Array.isArray(part));
    const fields = partsOf(buyerTerms(seed + 1))
      .flatMap(Object.entries)
      .filter(([key]) => keys.includes(key));
    for (let moves = random.int(0, 2); moves > 0; moves--) {
      const [key, value] = random.pick(fields);
      const fits = (owner) =>
        Object.values(FIELDS).some((table) => key in table && Object.keys(owner).every((one) => one in table));
      (random.pick(owners.filter(fits)) ?? problem)[key] = value;
    }
    const outcome = await solve(problem, { method: "search", workLimit: 0.002 }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome, `seed ${seed}: ${outcome.stack}`).toBeInstanceOf(LotwiseError);
    expect(outcome.message ?? JSON.stringify(outcome), `seed ${seed}`).not.toMatch(/NaN|undefined|Infinity/);
    counts[outcome instanceof Error ? "refused" : "solved"]++;
  }
  expect(Math.min(counts.solved, counts.refused)).toBeGreaterThan(100);
});

const SIZE = 20_000;
const part = (n, last = SIZE) => (n < last ? `p${n}` : "a");

test.each([
  ["deep", 3, seeds(SIZE).map((n) => ({ name: part(n), recipe: { [part(n + 1)]: 1 } }))],
  [
    "wide",
    3 * (SIZE - 1),
    seeds(SIZE).map((n) => ({
      name: part(n),
      recipe: n > 0 ? { a: 1 } : Object.fromEntries(seeds(SIZE - 1, 1).map((k) => [part(k), 1])),
    })),
  ],
  [
    "full of diamonds",
    3,
    seeds(SIZE).map((n) => ({
      name: part(n),
      recipe: n < SIZE - 1 ? { [part(n + 1)]: 0.5, [part(n + 2)]: 0.5 } : { a: 1 },
    })),
  ],
])("a recipe that is %s is solved", async (_, cost, products) => {
  const problem = single(undefined, {}, { products: products.with(0, { ...products[0], demand: [1, 2] }) });
  expect((await solve(problem)).totalCost).toBeCloseTo(cost, 6);
});

test("a deep recipe with a forecast at every level adds up their errors", async () => {
  const products = seeds(2500).map((n) => ({
    name: part(n),
    demand: [0],
    demandDeviation: 2,
    recipe: { [part(n + 1, 2500)]: 1 },
  }));
  const { ingredients } = await solve(single(undefined, {}, { products, serviceLevel: 0.95 }));
  expect(ingredients[0]).toMatchObject({ orders: [165], safetyStock: [165] });
});

test("coq-published refuses each of a buyer's terms by name", async () => {
  const [{ problem }] = casesIn("bakery");
  const terms = {
    shelfLife: 2,
    backorderCost: 1,
    serviceLevel: 0.9,
    firmOrders: [1, 1],
    supplier: "Mill",
    demandDeviation: 1,
  };
  const problems = [
    problem,
    own(terms, { budget: 9, serviceLevel: 0.9, allowEarlyShortage: true }),
    own({ leadTimeDays: 1, shelfLifeDays: 9 }, WEEKS),
  ];
  const faults = await Promise.all(problems.map((one) => faultsOf(() => solve(one, { method: "coq-published" }))));
  const named = faults.flat().map(({ path, message }) => message.includes(`\`${path.split(".").at(-1)}\``) && path);
  const ofIngredient = ["offers", "leadTimeDays", "shelfLifeDays", ...Object.keys(terms)].map((key) => `${a}.${key}`);
  const ofProblem = ["suppliers", "stores", "products", "holdingRate", "budget", "serviceLevel", "allowEarlyShortage"];
  expect(named).toEqual(expect.arrayContaining([...ofIngredient, ...ofProblem]));
});
