// node test/evidence/service-level.ts: the service level that a buyer who plans again each period reaches.
import { writeFileSync } from "node:fs";
import { rollForward, solve } from "@lotwise/shared";
import { seeded } from "../support/random.ts";

const FIGURES = new URL("../../site/src/manual/service-level.json", import.meta.url);
const SETTINGS = { forecast: 100, deviation: 20, holdingCost: 1, horizon: 12, periods: 4000 };
const LEVELS = [0.9, 0.95, 0.99];
const WAYS = ["expected-cost", "backorder-cost", "safety-stock"];
const CASES = [
  { leadTime: 0, orderingCost: 0, realDeviation: 20 },
  { leadTime: 2, orderingCost: 0, realDeviation: 20 },
  { leadTime: 0, orderingCost: 500, realDeviation: 20 },
  { leadTime: 2, orderingCost: 500, realDeviation: 20 },
  { leadTime: 2, orderingCost: 0, realDeviation: 30 },
];

/** A standard normal number, by Box and Muller's transform. */
const normal = ({ next }) => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());

/**
 * The share of periods that end without a stock-out. Demand that is not met waits for the next delivery.
 * The way "backorder-cost" is expected cost, with the level stated as the cost that it stands for.
 */
export async function levelReached({ way, serviceLevel, leadTime, orderingCost, realDeviation }, periods) {
  const { forecast, deviation, holdingCost, horizon } = SETTINGS;
  const random = seeded(1);
  let problem = {
    uncertainty: way === "backorder-cost" ? "expected-cost" : way,
    orderingCost,
    serviceLevel,
    allowEarlyShortage: true,
    ingredients: [
      {
        name: "flour",
        demand: random.list(horizon, () => forecast),
        demandDeviation: deviation,
        holdingCost,
        ...(way === "backorder-cost" && { backorderCost: (holdingCost * serviceLevel) / (1 - serviceLevel) }),
        leadTime,
        initialStock: (leadTime + 1) * forecast,
        priceBreaks: [{ minQuantity: 1, unitPrice: 50 }],
      },
    ],
  };
  let served = 0;
  // The first periods only show the opening stock, and are not counted.
  for (let period = -horizon; period < periods; period++) {
    const plan = await solve(problem);
    if (plan.status !== "optimal") throw new Error(`The plan in period ${period} is ${plan.status}.`);
    const error = Math.max(-forecast, Math.round(realDeviation * normal(random)));
    const [flour] = problem.ingredients;
    const asItWent = { ...problem, ingredients: [{ ...flour, demand: flour.demand.with(0, flour.demand[0] + error) }] };
    problem = rollForward(asItWent, plan, 1, { addPeriods: 1 }).problem;
    const [{ demand, initialStock }] = problem.ingredients;
    if (period >= 0 && demand[0] === forecast && initialStock >= 0) served++;
  }
  return served / periods;
}

if (import.meta.main) {
  const { periods } = SETTINGS;
  const rows = [];
  for (const one of WAYS.flatMap((way) => CASES.map((rest) => ({ way, ...rest })))) {
    const reached = [];
    for (const serviceLevel of LEVELS) reached.push(await levelReached({ ...one, serviceLevel }, periods));
    rows.push({ ...one, reached });
    const shares = reached.map((share, n) => `${100 * LEVELS[n]}% gives ${(100 * share).toFixed(1)}%`);
    console.log(
      `${one.way}, lead time ${one.leadTime}, ordering cost ${one.orderingCost}, errors of ${one.realDeviation}: ${shares.join(", ")}`,
    );
  }
  // The manual shows these figures.
  writeFileSync(FIGURES, `${JSON.stringify({ ...SETTINGS, levels: LEVELS, rows }, null, 2)}\n`);
}
