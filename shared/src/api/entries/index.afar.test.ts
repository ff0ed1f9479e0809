// Buying from afar, through the public functions. The roaster is made up.
import { expect, test } from "vitest";
import { breaks, faultsOf, seeds, single } from "../../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms, IMPORT_TERMS } from "../../../../test/support/made-up/generate-buyers.ts";
import { anyHistories, level } from "../../../../test/support/made-up/histories.ts";
import { sameCost } from "../../../../test/support/references/rules.ts";
import { total } from "../../../../test/support/references/terms.ts";
import { evaluate, replay, rollForward, sensitivity, solve } from "./index.ts";

const POUND = { name: "lb", size: 0.45359237 };
const PALLET = { name: "Pallet", cost: 185, capacity: { bags: 10 } };

const roaster = (atlas = {}, rest = {}) => ({
  currency: "EUR",
  exchangeRates: { USD: 0.92 },
  holdingBasis: "ending",
  suppliers: [{ name: "Atlas", currency: "USD", vehicles: [PALLET] }, { name: "Hanse" }],
  ingredients: [
    {
      name: "Brazil",
      unit: "kg",
      demand: [300, 300, 60],
      holdingCost: 0.05,
      size: { bags: 1 / 60 },
      offers: [
        {
          supplier: "Atlas",
          orderMultiple: 60,
          packName: "bag",
          priceUnit: POUND,
          priceBreaks: breaks([60, 3.45 / POUND.size]),
          ...atlas,
        },
        { supplier: "Hanse", orderMultiple: 60, priceBreaks: breaks([60, 7.9]) },
      ],
    },
  ],
  ...rest,
});
const ordersOf = ({ ingredients }) => ingredients[0].offers.map(({ orders }) => orders);

test("a full pallet comes from afar, the odd bag from near by, and each supplier is owed in its own currency", async () => {
  const result = await solve(roaster({ extraCost: 0.1 }));
  expect(ordersOf(result)).toEqual([
    [600, 0, 0],
    [0, 0, 60],
  ]);
  // 600 kg are 1,322.77 lb.
  expect(result.purchaseOrders).toMatchObject([
    {
      vehicles: [{ name: "Pallet", count: 1 }],
      freight: 170.2,
      extras: 60,
      lines: [{ packs: 10, packName: "bag", extraCost: 60 }],
      payable: { currency: "USD", lines: [4563.57], discount: 0, freight: 185, total: 4748.57 },
    },
    { payable: { currency: "EUR", lines: [474], total: 474 } },
  ]);
  expect(result.purchases[1].reason.text).toMatch(/Atlas is cheaper, but not with its charges and freight/);
  expect(result.costs).toMatchObject({ extras: 60, freight: 170.2 });
});

test("a reason names the vehicle that a line fills, and quotes a break as the supplier does", async () => {
  const vehicles = [{ name: "Container", cost: 900, capacity: { kg: 20_000, m3: 33 } }];
  const terms = {
    supplier: "Far",
    holdingCost: 0.01,
    orderMultiple: 100,
    size: { kg: 1, m3: 0.04 },
    storageLimit: 1700,
  };
  const { purchases } = await solve(single([1200, 1200], terms, { suppliers: [{ name: "Far", vehicles }] }));
  expect(purchases[0].reason).toEqual({
    code: "fills-vehicle",
    text: expect.stringContaining("Fills the second container, which is 93% full by volume."),
  });
  const priceBreaks = breaks([60, 9], [720, 3.1 / POUND.size]);
  expect((await solve(roaster({ priceBreaks }))).purchases[0].reason.text).toContain("for a price of 3.10 USD per lb.");
});

test("what is payable adds up in whole minor units, and the orders' totals add up to the plan's", async () => {
  let orders = 0;
  for (const seed of seeds(100)) {
    const drawn = JSON.stringify(buyerTerms(seed, { terms: ["offers", "orders", ...IMPORT_TERMS] }));
    const problem = JSON.parse(drawn.replaceAll("GBP", "JPY").replaceAll("USD", "KWD"), (key, value) =>
      key === "unitPrice" && typeof value === "number" ? value * 1.0037 : value,
    );
    const { purchaseOrders = [], totalCost = 0, costs } = await solve(problem, { method: "search", workLimit: 0.003 });
    expect(total(purchaseOrders.map((order) => order.total)) + (costs?.holding ?? 0)).toBeCloseTo(totalCost, 7);
    for (const { payable, period, value, discount, freight } of purchaseOrders) {
      const units = { JPY: 1, EUR: 100, KWD: 1000 }[payable.currency];
      const [owed, off, carriage, ...lines] = [payable.total, payable.discount, payable.freight, ...payable.lines].map(
        (amount) => {
          expect(Math.round(amount * units) / units).toBe(amount);
          return Math.round(amount * units);
        },
      );
      expect(total(lines) - off + carriage).toBe(owed);
      const rate = [problem.exchangeRates[payable.currency] ?? 1].flat();
      const exact = (value - discount + freight) / (rate[period - 1] ?? rate[0]);
      expect(Math.abs(exact * units - owed)).toBeLessThanOrEqual(lines.length / 2 + 1 + 1e-6);
      orders++;
    }
  }
  expect(orders).toBeGreaterThan(60);
});

test.each([
  [
    { contract: { max: 60 }, firmOrders: [120, null, null] },
    /firm orders alone add up to 120. Raising its maximum from 60 to 120/,
  ],
  [
    { contract: { min: 600 }, capacity: 130, leadTime: 1 },
    /no more than 240 can be ordered.* Lowering its minimum from 600 to 240/,
  ],
  [{ contract: { min: 70, max: 110 } }, /it takes 120 to reach its minimum. Raising its maximum from 110 to 120/],
])("the contract %j cannot be met, which is proved without work", async (terms, message) => {
  const { status, reasons } = await solve(roaster(terms), { workLimit: 1e-9 });
  expect([status, reasons]).toMatchObject([
    "infeasible",
    [{ ingredient: "Brazil", supplier: "Atlas", rule: "contract" }],
  ]);
  expect(reasons[0].message).toMatch(message);
  expect((await solve(roaster({ ...terms, ...reasons[0].changes.offers[0] }))).status).toBe("optimal");
});

test.each([
  [
    { contract: { max: 15 } },
    {},
    /"a" from "Far": no plan keeps to the contract maximum of 15. A contract maximum of 20 would do/,
  ],
  [
    { contract: { min: 40 }, storageLimit: 15 },
    {},
    /no plan reaches the contract minimum of 40. A contract minimum of 25 would do/,
  ],
  [
    { storageLimit: 15 },
    { minimumOrderSize: { kg: 50 } },
    /"Far": no plan reaches the minimum order size in kg of 50. A minimum order size in kg of 24 would/,
  ],
])("with %j and %j, the search finds what must give", async (terms, supplier, message) => {
  const problem = (own, theirs) =>
    single(
      [10, 10],
      { supplier: "Far", size: { kg: 2 }, ...terms, ...own },
      { suppliers: [{ name: "Far", ...supplier, ...theirs }] },
    );
  const { status, reasons } = await solve(problem());
  expect([status, reasons.length]).toEqual(["infeasible", 1]);
  expect(reasons[0].message).toMatch(message);
  const [{ changes, ingredient }] = reasons;
  expect((await solve(ingredient ? problem(changes) : problem({}, changes))).status).toBe("optimal");
});

test("under expected cost, a problem that has a plan nearly always gets one with no work at all", async () => {
  const counts = { plans: 0, missed: 0 };
  for (const seed of seeds(200)) {
    const problem = buyerTerms(seed, {
      periods: 6,
      terms: [...ALL_TERMS.slice(0, 1 + (seed % 4)), ...IMPORT_TERMS, "expected"],
    });
    const { status } = await solve(problem, { workLimit: 1e-9 });
    if (status === "unsolved")
      counts.missed += Number("totalCost" in (await solve(problem, { method: "search", workLimit: 0.02 })));
    else if (status !== "infeasible") counts.plans++;
  }
  expect(counts.plans).toBeGreaterThan(120);
  expect(counts.missed).toBeLessThan(2);
});

test("an ingredient with no size where its supplier counts one gets a warning", async () => {
  const problem = roaster();
  problem.ingredients.push({ ...problem.ingredients[0], name: "Peru", size: undefined });
  expect((await solve(problem)).warnings).toMatchObject([{ code: "no-size", path: "ingredients[1].size" }]);
});

test("rolling forward draws a contract down and moves the rates, and the rest of the plan is still the cheapest", async () => {
  const problem = roaster(
    { contract: { min: 660, max: 900 }, capacity: 600 },
    { exchangeRates: { USD: [0.9, 0.95, 0.96] } },
  );
  const plan = await solve(problem);
  const { problem: next, assumptions } = rollForward(problem, plan, 1, { addPeriods: 1 });
  expect(next.ingredients[0].offers[0].contract).toEqual({ min: 60, max: 300 });
  expect(next.exchangeRates).toEqual({ USD: [0.95, 0.96, 0.96] });
  expect(assumptions.join(" ")).toMatch(
    /taken off its `contract`: Brazil from Atlas \(60 still to take, 300 available\).* runs to the end/,
  );
  const rest = rollForward(problem, plan).problem;
  const later = {
    ingredients: [{ name: "Brazil", offers: ordersOf(plan).map((orders) => ({ orders: orders.slice(1) })) }],
  };
  expect(evaluate(rest, later)).toMatchObject({ valid: true, totalCost: (await solve(rest)).totalCost });
});

test("a study asks what happens if the dollar rises, or freight does", async () => {
  const { base, rows } = await sensitivity(roaster({ contract: { min: 60 } }));
  const row = (name) => rows.find((one) => one.name === name);
  expect(row("USD × 0.9").totalCost).toBeLessThan(base.totalCost - 400);
  expect(row("USD × 1.1").costChange).toBeCloseTo(0.092 * (185 + (600 * 3.45) / POUND.size));
  expect(row("without Atlas").totalCost).toBeCloseTo(660 * 7.9);
  const asked = await sensitivity(roaster({ extraCost: 0.1 }), {
    vary: [
      { parameter: "exchangeRate", factors: [2], values: [0.5] },
      { parameter: "freight", factors: [0] },
      { parameter: "extraCost", factors: [3] },
    ],
    scenarios: [{ name: "parity", exchangeRates: { USD: 1 } }],
  });
  const alone = [
    roaster({ extraCost: 0.1 }, { exchangeRates: { USD: 1.84 } }),
    roaster({ extraCost: 0.1 }, { exchangeRates: { USD: 0.5 } }),
    roaster({ extraCost: 0.1 }, { suppliers: [{ name: "Atlas", currency: "USD" }, { name: "Hanse" }] }),
    roaster({ extraCost: 0.3 }),
    roaster({ extraCost: 0.1 }, { exchangeRates: { USD: 1 } }),
  ];
  for (const [n, problem] of alone.entries())
    expect(sameCost(asked.rows[n].totalCost, (await solve(problem)).totalCost), asked.rows[n].name).toBe(true);
  const wrong = {
    vary: [{ parameter: "extraCost", values: [1] }],
    scenarios: [{ name: "s", exchangeRates: { UDS: 1 } }],
  };
  expect((await faultsOf(() => sensitivity(roaster(), wrong))).map(({ path }) => path)).toEqual([
    "study.vary[0].values",
    "study.vary[0].parameter",
    "study.scenarios[0].exchangeRates.UDS",
  ]);
});

test("in a replay, the rule's orders reach each minimum size too, and contracts are left out", async () => {
  let orders = 0;
  for (const seed of seeds(25)) {
    const problem = anyHistories(seed, 12, ["offers", ...IMPORT_TERMS]);
    problem.ingredients[0].history = level(3);
    const { rule, assumptions } = await replay(problem, { periods: 4, workLimit: 0.005 });
    expect(assumptions.join(" ").includes("contracts")).toBe(JSON.stringify(problem).includes('"contract"'));
    for (const { name, minimumOrderSize = {} } of problem.suppliers) {
      for (const t of seeds(4)) {
        const lines = problem.ingredients.flatMap((one, index) =>
          (rule.ingredients[index].offers ?? [{ ...rule.ingredients[index], supplier: one.supplier }])
            .filter((offer) => offer.supplier === name && offer.orders[t] > 0)
            .map((offer) => ({ size: one.size, quantity: offer.orders[t] })),
        );
        for (const [measure, least] of lines.length > 0 ? Object.entries(minimumOrderSize) : []) {
          expect(total(lines.map(({ size, quantity }) => quantity * (size[measure] ?? 0)))).toBeGreaterThan(
            least - 1e-9,
          );
          orders++;
        }
      }
    }
  }
  expect(orders).toBeGreaterThan(20);
});
