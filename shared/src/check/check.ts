// The one place where a plan is priced and checked. It reads the problem as written, and shares nothing with the solvers.
import { difference, sum, tidy } from "../base/numbers.ts";
import type { Quantities } from "../problem/schemas/plan.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import type { Costs, Evaluation, IngredientPlan, Shortage, Violation } from "../problem/schemas/result.ts";
import { checkContract, checkLine, goodsCost } from "./lines.ts";
import { type Baskets, checkOrders, checkStores, type ReportOn } from "./orders.ts";
import { type Reading, read, type Stocked, valueIn } from "./reading.ts";
import { checkStock, magnitudeOf, type Stock } from "./stock.ts";

export type Checker = (quantities: Quantities) => Evaluation;

/** For a problem that `parseProblem` accepts, and that has no blends. */
export function checkerFor(problem: Problem): Checker {
  return checkerOf(read(problem));
}

export function checkerOf(reading: Reading): Checker {
  const magnitudes = reading.stocked.map((one) => magnitudeOf(reading, one));
  return (quantities) => check(reading, magnitudes, quantities);
}

function check(reading: Reading, magnitudes: readonly number[], quantities: Quantities): Evaluation {
  const { problem, labels, dates, stocked, isExpected } = reading;
  const violations: Violation[] = [];
  const reportOn: ReportOn = (subject) => (period, rule, amount, message) => {
    const named = Object.fromEntries(Object.entries(subject).filter(([, name]) => name !== undefined));
    violations.push({ ...named, period: period + 1, periodLabel: labels[period], rule, amount, message });
  };
  const baskets: Baskets = new Map();
  const lineCosts: number[] = [];
  const extras: number[] = [];
  const stocks = stocked.map((one, index) => {
    const { name, size } = one.ingredient;
    one.sources.forEach((source, n) => {
      const { offer } = source;
      const report = reportOn({ ingredient: name, supplier: offer.supplier });
      const basket = baskets.get(offer.supplier) ?? labels.map(() => undefined);
      baskets.set(offer.supplier, basket);
      quantities[index][n].forEach((quantity, period) => {
        if (quantity > 0 || offer.firmOrders) checkLine(source, period, labels.length, quantity, report);
        if (quantity === 0) return;
        basket[period] ??= [];
        basket[period].push({ value: goodsCost(offer, period, quantity), quantity, size });
        lineCosts.push(valueIn(offer.lineCost, period));
        if (offer.extraCost) extras.push(quantity * valueIn(offer.extraCost, period));
      });
      checkContract(offer, quantities[index][n], magnitudes[index], report);
    });
    return checkStock(reading, one, magnitudes[index], quantities[index], reportOn({ ingredient: name }));
  });
  const { goods, ordering, freight, spent } = checkOrders(reading, baskets, reportOn);
  const { stores, overflow } = checkStores(reading, stocks, reportOn);

  const costs: Costs = {
    purchasing: tidy(goods),
    ordering: tidy(sum(ordering.concat(lineCosts))),
    holding: tidy(sum(stocks.map(({ holdingCost }) => holdingCost))),
  };
  const hasBackorders = problem.ingredients.some(({ backorderCost }) => backorderCost !== undefined);
  if (problem.suppliers?.some((supplier) => supplier.freight ?? supplier.vehicles)) costs.freight = tidy(freight);
  if (stocked.some(({ sources }) => sources.some(({ offer }) => offer.extraCost !== undefined)))
    costs.extras = tidy(sum(extras));
  if (hasBackorders && !isExpected) costs.backorders = tidy(sum(stocks.map(({ backorderCost }) => backorderCost)));
  if (overflow !== undefined) costs.overflow = tidy(overflow);
  const applies = {
    shortages: true,
    waste: stocked.some(({ life }) => life < Infinity),
    lostGoods: problem.ingredients.some(({ lostSaleCost }) => lostSaleCost !== undefined),
    endStock: true,
  };
  for (const kind of isExpected ? (Object.keys(applies) as (keyof typeof applies)[]) : []) {
    if (applies[kind]) costs[kind] = tidy(sum(stocks.map(({ expected }) => expected?.[kind] ?? 0)));
  }
  const { endStock = 0, ...paid } = costs;
  const totalPaid = tidy(Object.values(paid).reduce((total, cost) => total + cost));
  const evaluation: Evaluation = {
    valid: violations.length === 0,
    totalCost: endStock === 0 ? totalPaid : Math.max(0, difference(totalPaid, -endStock)),
    costs,
    periods: [...labels],
    ingredients: stocked.map((one, index) => planOf(problem, one, quantities[index], stocks[index])),
    violations,
  };
  if (dates) evaluation.dates = [...dates];
  if (problem.currency) evaluation.currency = problem.currency;
  if (reading.hasSharedTerms) evaluation.spend = spent.map(tidy);
  if (stores) evaluation.stores = stores;
  if (isExpected || hasBackorders || problem.allowEarlyShortage)
    evaluation.shortages = stocked.flatMap((one, index) => allowedShortages(reading, one, stocks[index]));
  return evaluation;
}

function planOf(problem: Problem, stocked: Stocked, orders: Quantities[number], stock: Stock): IngredientPlan {
  const { name, offers, serviceLevel = problem.serviceLevel } = stocked.ingredient;
  const plan: IngredientPlan = {
    name,
    orders: orders.length > 1 ? orders[0].map((_, t) => tidy(sum(orders.map((row) => row[t])))) : [...orders[0]],
    stock: stock.ending,
  };
  if (offers) plan.offers = offers.map(({ supplier }, n) => ({ supplier, orders: [...orders[n]] }));
  if (stocked.life < Infinity) plan.waste = stock.waste;
  if (stock.expected) plan.risk = stock.expected.risk;
  else if (serviceLevel !== undefined) plan.safetyStock = [...stocked.safetyStock];
  const { forecastBasis } = stocked;
  const use = () =>
    stocked.use.map((most, t) => (stocked.blended ? difference(most, stocked.blended.left[t]) : tidy(most)));
  if (forecastBasis !== undefined) Object.assign(plan, { forecast: use(), forecastBasis });
  if (problem.products) plan.use = use();
  return plan;
}

function allowedShortages(
  { labels, dates, isExpected }: Reading,
  { ingredient, excusedUntil }: Stocked,
  stock: Stock,
): Shortage[] {
  const { backorderCost, lostSaleCost } = ingredient;
  const chosen = backorderCost !== undefined ? "backorder" : lostSaleCost !== undefined ? "lost" : "limited";
  return stock.missing.flatMap((quantity, period) => {
    const isEarly = period < excusedUntil;
    if (quantity === 0 || !(isExpected || isEarly || (backorderCost !== undefined && period < labels.length - 1)))
      return [];
    return {
      ingredient: ingredient.name,
      period: period + 1,
      periodLabel: labels[period],
      ...(dates && { date: dates[period] }),
      kind: isEarly ? "early" : chosen,
      quantity,
      backlog: Math.max(0, -stock.closing[period]),
    };
  });
}
