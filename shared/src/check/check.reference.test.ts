// Every figure of an evaluation, for plans drawn at random, against the terms as the reference reads them.
import { expect, test } from "vitest";
import { seeds } from "../../../test/support/cases.ts";
import { buyerTerms } from "../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../test/support/random.ts";
import { isLinked, termsOf, total, valueAt } from "../../../test/support/references/terms.ts";
import { checkerFor } from "./check.ts";

/** As text, which compares quickly, and hides rounding. */
const written = (value) =>
  JSON.stringify(value, (_, one) => (typeof one === "number" ? Math.round(one * 1e6 + 0.123) / 1e6 : one));

function drawn(seed) {
  const { chance, int } = seeded(~seed);
  const problem = buyerTerms(seed, { periods: 5, ...(seed % 3 === 0 && { terms: ["offers", "dates", "stock"] }) });
  const terms = termsOf(problem);
  const orders = terms.ingredients.map(({ offers }) =>
    offers.map(({ periods }) => periods.map(({ breaks }) => (chance(0.5) ? 0 : breaks[0].from + int(0, 24) / 2))),
  );
  const stocks = terms.ingredients.map((ingredient, index) => stockOf(ingredient, orders[index]));
  return { problem, terms, orders, stocks, evaluation: checkerFor(problem)(orders) };
}

function stockOf({ initialStock, offers, periods }, orders) {
  let stock = initialStock;
  return periods.map((rules, t) => {
    const delivered = stock + rules.receipts + total(offers.map(({ leadTime }, n) => orders[n][t - leadTime] ?? 0));
    const arrived = Math.min(delivered, rules.keeps);
    stock = arrived - rules.use;
    return { ...rules, arrived, stock, waste: delivered - arrived, missing: Math.max(0, rules.safety - stock) };
  });
}

const linesOf = ({ terms, orders }) =>
  terms.ingredients.flatMap(({ offers }, index) =>
    offers.flatMap(({ supplier, pack, periods }, n) =>
      periods.map((rules, t) => ({ ...rules, index, supplier, pack, t, quantity: orders[index][n][t] })),
    ),
  );

const ordersOf = (draw) =>
  [...draw.terms.tiers.keys()].flatMap((name) =>
    draw.terms.budgets.flatMap((_, t) => {
      const lines = linesOf(draw).filter((line) => line.supplier === name && line.t === t && line.quantity > 0);
      const stated = draw.problem.suppliers?.find((one) => one.name === name) ?? {};
      const value = total(lines.map(({ price, quantity }) => price(quantity)));
      const reached = (tiers = []) => tiers.findLast(({ minValue }) => minValue <= value);
      return lines.length === 0 ? [] : [{ name, t, lines, stated, value, reached }];
    }),
  );

const spentIn = (orders, t) => total(orders.filter((order) => order.t === t).map(({ value }) => value));
const fillOf = (spaces, stocks, t) => total(spaces.map((space, n) => space * Math.max(0, stocks[n][t].arrived)));
const hasBackorders = ({ ingredients }) => ingredients.some(({ backorderCost }) => backorderCost !== undefined);

function expectAlike(found, expected) {
  for (const seed of seeds(100)) {
    const draw = drawn(seed);
    expect(written(found(draw.evaluation)), `seed ${seed}`).toBe(written(expected(draw)));
  }
}

test("each kind of cost, and their total", () => {
  expectAlike(
    ({ costs, totalCost }) => [costs, totalCost],
    (draw) => {
      const { problem, stocks } = draw;
      const overOrders = (cost) => total(ordersOf(draw).map(cost));
      const overStock = (cost) => total(stocks.flat().map(cost));
      const costs = {
        purchasing: overOrders(
          ({ value, stated, reached }) => value * (1 - (reached(stated.orderDiscounts)?.rate ?? 0)),
        ),
        ordering: overOrders(
          ({ stated, t, lines }) =>
            valueAt(stated.orderingCost ?? problem.orderingCost, t, 0) + total(lines.map(({ lineCost }) => lineCost)),
        ),
        holding: overStock(({ holding, stock, heldUse }) => holding * (Math.max(0, stock) + heldUse)),
        ...(problem.suppliers?.some(({ freight }) => freight) && {
          freight: overOrders(({ stated, reached }) => reached(stated.freight)?.cost ?? 0),
        }),
        ...(hasBackorders(problem) && { backorders: overStock(({ backorder, missing }) => backorder * missing) }),
      };
      return [costs, total(Object.values(costs))];
    },
  );
});

test("each ingredient's orders and stock, with the rows that its terms call for", () => {
  expectAlike(
    ({ ingredients }) => ingredients,
    ({ problem, orders, stocks }) =>
      problem.ingredients.map(({ name, offers, shelfLife, shelfLifeDays, serviceLevel }, index) => {
        const row = (figure) => stocks[index].map((period) => period[figure]);
        return {
          name,
          orders: stocks[index].map((_, t) => total(orders[index].map((ordered) => ordered[t]))),
          stock: row("stock"),
          offers: offers?.map(({ supplier }, n) => ({ supplier, orders: orders[index][n] })),
          waste: (shelfLife ?? shelfLifeDays) && row("waste"),
          safetyStock: (serviceLevel ?? problem.serviceLevel) && row("safety"),
          use: problem.products && row("use"),
        };
      }),
  );
});

test("spending, the fill of each store, and the shortages that are allowed", () => {
  expectAlike(
    ({ spend, stores, shortages }) => [
      spend,
      stores,
      shortages?.map((one) => [one.ingredient, one.period, one.quantity, one.backlog]),
    ],
    (draw) => {
      const { problem, terms, stocks } = draw;
      const allowed = stocks.flatMap((periods, index) =>
        periods.flatMap(({ floor, missing, stock }, t) =>
          floor < 0 && missing > 1e-9 ? [[problem.ingredients[index].name, t + 1, missing, Math.max(0, -stock)]] : [],
        ),
      );
      return [
        isLinked(problem) ? terms.budgets.map((_, t) => spentIn(ordersOf(draw), t)) : undefined,
        problem.stores &&
          terms.stores.map(({ name, capacities, spaces }) => ({
            name,
            fill: capacities.map((_, t) => fillOf(spaces, stocks, t)),
            capacity: capacities,
          })),
        hasBackorders(problem) || problem.allowEarlyShortage ? allowed : undefined,
      ];
    },
  );
});

test("every broken rule is listed, with its subject, period and amount", () => {
  // The reference knows these three only as one capacity.
  const isApart = ({ rule }) => !["capacity", "closed", "lead-time"].includes(rule);
  expectAlike(
    ({ violations }) =>
      violations
        .filter(isApart)
        .map((one) => written([one.rule, one.ingredient ?? one.supplier ?? one.store, one.period - 1, one.amount]))
        .sort(),
    (draw) => {
      const { problem, terms, stocks } = draw;
      const nameOf = (index) => problem.ingredients[index].name;
      const orders = ordersOf(draw);
      return [
        ...linesOf(draw).flatMap(({ index, t, quantity, firm = quantity, pack }) => [
          ["firm-order", nameOf(index), t, Math.abs(quantity - firm)],
          ["order-multiple", nameOf(index), t, pack ? Math.min(quantity % pack, pack - (quantity % pack)) : 0],
        ]),
        ...stocks.flatMap((periods, index) =>
          periods.flatMap(({ arrived, storage, floor, stock, safety }, t) => [
            ["storage-limit", nameOf(index), t, arrived - storage],
            [safety > 0 ? "safety-stock" : "shortage", nameOf(index), t, floor - stock],
          ]),
        ),
        ...orders.map(({ name, t, stated, value }) => [
          "minimum-order-value",
          name,
          t,
          valueAt(stated.minimumOrderValue, t, 0) - value,
        ]),
        ...terms.budgets.map((budget, t) => ["budget", undefined, t, spentIn(orders, t) - budget]),
        ...terms.stores.flatMap(({ name, capacities, spaces }) =>
          capacities.map((room, t) => ["store", name, t, fillOf(spaces, stocks, t) - room]),
        ),
      ]
        .filter(([, , , amount]) => amount > 1e-9)
        .map(written)
        .sort();
    },
  );
});
