// A result's figures, held against references that share no code with it.
import { expect, test } from "vitest";
import { breaks, seeds, single } from "../../../test/support/cases.ts";
import { buyerTerms } from "../../../test/support/made-up/generate-buyers.ts";
import { ingredientTerms, termsOf, total } from "../../../test/support/references/terms.ts";
import { solve } from "../api/entries/index.ts";
import { resultSchema } from "../problem/schemas/result.ts";

const near = (value) => expect.closeTo(value, 6);

function dateOf({ calendar }, period) {
  if (!calendar) return undefined;
  const [year, month, day] = calendar.start.split("-").map(Number);
  const [months, days] = { day: [0, period], week: [0, 7 * period], month: [period, 0] }[calendar.period];
  return new Date(Date.UTC(year, month - 1 + months, day + days)).toISOString().slice(0, 10);
}

function expectOrders(problem, terms, { purchaseOrders, purchases, ingredients, costs, spend, totalCost }) {
  const placed = ingredients.flatMap((one) => (one.offers ?? [one]).flatMap(({ orders }) => orders.filter(Boolean)));
  expect(purchases).toHaveLength(placed.length);
  expect(new Set(purchaseOrders.flatMap(({ lines }) => lines))).toEqual(new Set(purchases));
  expect(new Set(purchaseOrders.map(({ supplier, period }) => `${supplier} ${period}`)).size).toBe(
    purchaseOrders.length,
  );
  for (const {
    supplier,
    period,
    date,
    lines,
    value,
    discount,
    freight,
    orderingCost,
    nextTier,
    ...order
  } of purchaseOrders) {
    for (const line of lines) {
      const index = ingredients.findIndex(({ name }) => name === line.ingredient);
      const n = (line.offer ?? 1) - 1;
      const offer = terms.ingredients[index].offers[n];
      const { price, lineCost } = offer.periods[period - 1];
      const quantity = (ingredients[index].offers?.[n] ?? ingredients[index]).orders[period - 1];
      const arrival = period + offer.leadTime;
      expect(line).toMatchObject({
        period,
        quantity,
        arrival,
        lineCost,
        cost: near(price(quantity)),
        unitPrice: near(price(quantity) / quantity),
      });
      expect([line.supplier, offer.supplier, line.date, line.arrivalDate]).toEqual([
        supplier,
        supplier,
        date,
        dateOf(problem, arrival - 1),
      ]);
    }
    const tiers = terms.tiers.get(supplier)[period - 1];
    const { fixed, paid } = tiers.findLast(({ from }) => value >= from - 1e-9);
    const charges = fixed + total(lines.map(({ lineCost }) => lineCost));
    expect([date, value, discount, freight + orderingCost, order.total]).toEqual([
      dateOf(problem, period - 1),
      ...[total(lines.map(({ cost }) => cost)), value * (1 - paid), charges, value * paid + charges].map(near),
    ]);
    const next = tiers.find((tier) => tier.from > value + 1e-9 && (tier.fixed < fixed || tier.paid < paid));
    expect(nextTier).toEqual(
      next && {
        minValue: next.from,
        missing: near(next.from - value),
        rate: near(1 - next.paid),
        freight: near(freight + next.fixed - fixed),
      },
    );
  }
  const over = (figure, orders = purchaseOrders) => total(orders.map(figure));
  expect([costs.purchasing, costs.ordering, costs.freight ?? 0, totalCost, totalCost]).toEqual(
    [
      over(({ value, discount }) => value - discount),
      over(({ orderingCost }) => orderingCost),
      over(({ freight }) => freight),
      over((order) => order.total) + costs.holding + (costs.backorders ?? 0),
      total(Object.values(costs)),
    ].map(near),
  );
  for (const [t, spent] of spend?.entries() ?? [])
    expect(spent).toEqual(near(over(({ period, value }) => (period === t + 1 ? value : 0))));
}

function expectStock(problem, terms, { ingredients, purchases, stores = [], shortages = [] }) {
  const short = [];
  const held = terms.ingredients.map(({ initialStock, periods }, index) => {
    const { name, ...plan } = ingredients[index];
    let stock = initialStock;
    return periods.map(({ receipts, keeps, use, safety }, t) => {
      const arrived =
        stock +
        receipts +
        total(purchases.map((one) => (one.ingredient === name && one.arrival === t + 1 ? one.quantity : 0)));
      stock = Math.min(arrived, keeps) - use;
      expect([plan.stock[t], plan.waste?.[t] ?? 0, plan.safetyStock?.[t] ?? safety, plan.use?.[t] ?? use]).toEqual(
        [stock, Math.max(0, arrived - keeps), safety, use].map(near),
      );
      if (stock < safety - 1e-9)
        short.push([name, t + 1, dateOf(problem, t), near(safety - stock), near(Math.max(0, -stock))]);
      return Math.max(0, stock + use);
    });
  });
  expect(shortages.map((one) => [one.ingredient, one.period, one.date, one.quantity, one.backlog])).toEqual(short);
  expect(stores).toEqual(
    terms.stores.map(({ name, capacities, spaces }) => ({
      name,
      capacity: capacities,
      fill: capacities.map((_, t) => near(total(spaces.map((space, index) => space * held[index][t])))),
    })),
  );
}

function expectUsedBy({ products, ingredients }, result) {
  for (const [index, { name }] of products ? ingredients.entries() : []) {
    const expected = products.flatMap((product) => {
      if (!product.demand) return [];
      const alone = {
        products: products.map((one) => ({ ...one, demand: [one === product ? 1 : 0] })),
        ingredients: [],
      };
      const { use } = ingredientTerms(alone, { name, holdingCost: 0, priceBreaks: breaks([0, 1]) }).periods[0];
      return use > 0
        ? [{ product: product.name, perUnit: near(use), quantity: near(use * total(product.demand)) }]
        : [];
    });
    expect(result.ingredients[index].usedBy).toEqual(expected);
  }
}

test("purchase orders, costs, stock, stores, shortages and dates agree with the problem", async () => {
  let plans = 0;
  for (const seed of seeds(150)) {
    const problem = buyerTerms(seed);
    const result = await solve(problem, { method: "search", gap: 0.05 });
    expect(resultSchema.parse(result)).toEqual(result);
    if (!result.purchases) continue;
    plans++;
    const terms = termsOf(problem);
    expectOrders(problem, terms, result);
    expectStock(problem, terms, result);
    expectUsedBy(problem, result);
    if (result.asNeeded) {
      expect(result.asNeeded.saving).toEqual(near(result.asNeeded.totalCost - result.totalCost));
      expect(result.asNeeded.saving).toBeGreaterThan(-1e-9);
    }
  }
  expect(plans).toBeGreaterThan(75);
});

test.each([
  [30, {}],
  [30, { suppliers: [{ name: "Mill", minimumOrderValue: 5 }] }],
  [null, { suppliers: [{ name: "Mill", minimumOrderValue: 6 }] }],
  [null, { budget: [99, 4] }],
  [
    44,
    {
      suppliers: [
        {
          name: "Mill",
          freight: [
            { minValue: 0, cost: 7 },
            { minValue: 10, cost: 0 },
          ],
        },
      ],
    },
  ],
])("buying as needed costs %s with %j", async (cost, rest) => {
  const { asNeeded } = await solve(single([5, 5], { supplier: "Mill" }, { orderingCost: 10, ...rest }));
  expect(asNeeded?.totalCost ?? null).toBe(cost);
});
