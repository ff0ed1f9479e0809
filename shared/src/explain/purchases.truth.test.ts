// Each sentence of each reason is read back, and held against the problem by references that share no code with it.
import { expect, test } from "vitest";
import { casesIn, seeds } from "../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms } from "../../../test/support/made-up/generate-buyers.ts";
import { cheapestVehicles } from "../../../test/support/references/rules.ts";
import { horizonOf, termsOf, total, valueAt } from "../../../test/support/references/terms.ts";
import { solve } from "../api/entries/index.ts";
import { PURCHASE_REASONS, SUPPLIER_REASONS } from "../problem/schemas/purchases.ts";

const E = 1e-7;
const near = (a, b) => Math.abs(a - b) <= E;
const between = (first, last) => seeds(Math.max(0, last - first + 1), first);
const inPacks = (quantity, pack) => (pack ? Math.ceil(quantity / pack - E) * pack : quantity);
const priceAt = ({ breaks }, quantity) => breaks.findLast(({ from }) => from <= quantity + E).price;

/** The plan's lines, with the stock just after each period's arrivals and the stock above the safety stock at its end. */
function laidOut({ ingredients }, result) {
  return ingredients.map(({ offers, periods, initialStock }, index) => {
    const plan = result.ingredients[index];
    const lines = offers.flatMap((offer, n) =>
      (plan.offers?.[n] ?? plan).orders.map((quantity, period) => {
        const terms = offer.periods[period];
        const cost = quantity && terms.price(quantity);
        return { ...terms, ...offer, index, n, period, arrival: period + offer.leadTime, quantity, cost };
      }),
    );
    let stock = initialStock;
    const stages = periods.map((rules, t) => {
      const before = stock;
      const arrived = stock + rules.receipts + total(lines.map((one) => (one.arrival === t ? one.quantity : 0)));
      const held = Math.min(arrived, rules.keeps);
      stock = held - rules.use;
      return { ...rules, before, held, waste: arrived - held, stock, spare: stock - rules.safety };
    });
    return { lines, stages };
  });
}

/** For one line: each form of sentence, with the codes that it stands for and a test of its parts. `#` is a number. */
function claimsOn(problem, terms, all, line, taken) {
  const { index, period, arrival, quantity, cost, supplier, breaks } = line;
  const { lines, stages } = all[index];
  const stated = problem.ingredients[index];
  const pack = line.pack ?? E;
  const placed = all.flatMap((one) => one.lines).filter((one) => one.quantity > 0);
  const orderOf = (one) => placed.filter((other) => other.period === one.period && other.supplier === one.supplier);
  const worth = (some) => total(some.map((one) => one.cost));
  const value = worth(orderOf(line));
  const tierAt = (one, sum) => terms.tiers.get(one.supplier)[one.period].findLast(({ from }) => sum >= from - E);
  const own = lines.filter((one) => one.quantity > 0);
  const nextArrival = Math.min(stages.length, ...own.map((one) => (one.arrival > arrival ? one.arrival : Infinity)));
  const next = own.filter((one) => one.arrival === nextArrival);
  const later = total(next.map((one) => one.quantity));
  const lasts = stages.slice(arrival, nextArrival);
  const nextIn = (t, holds) => next.some((one) => one.period === t - 1 && holds(one));
  const justReaches = (one, from) => one.quantity >= from && one.quantity - (one.pack ?? E) < from;
  const isFull = (one, most) => most === one.capacity && one.quantity + (one.pack ?? E) > most;
  const isBreak = (one, at) => one.breaks.some(({ from }, n) => n > 0 && from === at) && justReaches(one, at);
  const isLeast = (one, at) => one.breaks[0].from === at && justReaches(one, at);
  const isBelowRise = (one, at) =>
    one.breaks.some(({ from, price }, n) => from === at && price > one.breaks[n - 1]?.price) &&
    one.quantity <= at &&
    one.quantity + (one.pack ?? E) >= at;
  const passesBudget = (one, larger, budget) =>
    budget === terms.budgets[one.period] &&
    worth(placed.filter((other) => other.period === one.period)) - one.cost + one.price(larger) > budget;

  const shippingOf = (one) => terms.shipping.get(one.supplier)[one.period];
  /** Of the order of `one`, with this many more units of the ingredient. */
  const sizeOf = (one, measure, more = 0) =>
    total([...orderOf(one), { ...one, quantity: more }].map((other) => other.quantity * (other.size[measure] ?? 0)));
  const freightOf = (one, more) => {
    const { vehicles, measures } = shippingOf(one);
    return cheapestVehicles(
      vehicles,
      Object.fromEntries(measures.map((measure) => [measure, sizeOf(one, measure, more) - E])),
    );
  };
  const isTooSmall = (one, more) =>
    shippingOf(one).least.some(([measure, least]) => sizeOf(one, measure, more) < least - E);
  const orderedOn = ({ n }) => total(lines.map((one) => (one.n === n ? one.quantity : 0)));
  /** What is not in the last vehicle fills whole ones. */
  const isLastVehicle = (name, percent, by) => {
    const measure = { weight: "kg", volume: "m3" }[by];
    const { vehicles } = problem.suppliers.find((one) => one.name === supplier);
    const counts = vehicles.map((one) => taken.find((other) => other.name === one.name)?.count ?? 0);
    const room = total(vehicles.map(({ capacity }, n) => counts[n] * capacity[measure]));
    const last = vehicles.findIndex((one) => one.name === name.split(" ").at(-1));
    const share = 1 - (room - sizeOf(line, measure)) / vehicles[last].capacity[measure];
    const ordinal = ["", "second ", "third ", "fourth ", "fifth ", "sixth ", "seventh ", "eighth ", "ninth ", "tenth "][
      counts[last] - 1
    ];
    return name === ordinal + vehicles[last].name && percent === Math.max(0, Math.floor(100 * share + E));
  };

  /** Whether the order has what `goal` names, and would not have it at the value `less`, with `fewer` units. */
  const loses = (goal, less, fewer) => {
    if (goal.startsWith("the contract"))
      return numbersIn(goal)[0] === line.contract.min && orderedOn(line) - fewer < line.contract.min;
    const [, least, measure] = /^the minimum order of (.+) (kg|m3)$/.exec(goal) ?? [];
    if (least)
      return (
        shippingOf(line).least.some((one) => one[0] === measure && one[1] === toNumber(least)) &&
        sizeOf(line, measure, -fewer) < toNumber(least)
      );
    const {
      minimumOrderValue,
      freight = [],
      orderDiscounts = [],
    } = problem.suppliers.find((one) => one.name === supplier);
    const [first, from = first] = numbersIn(goal);
    const isThere = goal.includes("minimum")
      ? valueAt(minimumOrderValue, period) === from
      : goal.includes("discount")
        ? orderDiscounts.some(({ minValue, rate }) => minValue === from && near(100 * rate, first))
        : freight.some((tier) => tier.minValue === from && (tier.cost === 0) === goal.includes("free"));
    return isThere && value >= from - E && less < from;
  };
  const valueWith = (fewer) => (fewer >= breaks[0].from - E ? value - cost + line.price(fewer + E / 1e3) : value);
  const spareUntil = (last) =>
    Math.min(...stages.slice(arrival, last + 1).map((one) => one.spare)) + stages[arrival].waste;
  const larger = (what) => {
    const [number] = numbersIn(what);
    if (what.startsWith("One more")) return (what.endsWith("unit") ? pack === 1 : pack !== 1) && quantity + pack;
    if (what.startsWith("Reaching"))
      return number > quantity && isBreak({ ...line, quantity: number }, number) && number;
    if (what.startsWith("Lasting")) return number === nextArrival + 1 && quantity + later - stages[nextArrival].spare;
    return later > 0 && quantity + later;
  };
  const held = (what, holds) => larger(what) > quantity && holds(inPacks(larger(what), line.pack));
  const overfills = (name, t, more) => {
    const { spaces, capacities } = terms.stores.find((store) => store.name === name);
    const kept = Math.min(more, ...stages.slice(arrival, t + 1).map((one) => one.keeps - one.held));
    const taken = all.map((one, n) => spaces[n] * Math.max(0, one.stages[t].held + (n === index ? kept : 0)));
    return spaces[index] > 0 && t >= arrival && total(taken) > capacities[t];
  };

  const canSell = (one) => inPacks(Math.max(one.pack ?? 0, one.breaks[0].from), one.pack) <= one.capacity;
  const others = lines.filter((one) => one.n !== line.n && canSell(one));
  const rivals = others
    .filter((one) => one.arrival === arrival && one.firm === undefined)
    .map((one) => {
      const more = inPacks(Math.max(quantity, one.breaks[0].from - one.quantity), one.pack);
      const added = one.price(one.quantity + more) - one.cost;
      const order = orderOf(one);
      const isOurs = order.includes(line);
      return {
        ...one,
        more,
        added,
        order,
        isOurs,
        room: one.capacity - one.quantity,
        tier: tierAt(one, worth(order) + added),
      };
    });
  const cheaper = rivals.filter(({ added, more, extra }) => added / more + extra < cost / quantity + line.extra - 1e-9);
  const but = (why, holds) => [
    `(Another offer from )?(.+) is cheaper${why}`,
    (same, name, ...rest) =>
      Boolean(same) === (name === supplier) && cheaper.some((one) => one.supplier === name && holds(one, ...rest)),
  ];
  /** Other stock is named where it is there, and the delivery is less than three quarters of the use. */
  const namesOtherStock = (start, span) => {
    const delivered = total(own.map((one) => (one.arrival === arrival ? one.quantity : 0)));
    const isPart = delivered < 0.75 * total(span.map((one) => one.use)) - E / 1e3;
    return (
      start.includes("on hand") === (isPart && span[0].before > E) &&
      start.includes("receipts") === (isPart && span.some((one) => one.receipts > 0))
    );
  };
  const isShared = orderOf(line).length > 1;
  const [GOAL, WHAT] = [
    "(the minimum order .*|the contract.*|the discount.*|.* freight.*)",
    "((?:One more|Reaching|Lasting|Adding).*)",
  ];

  return [
    ["firm-order", "A firm order", () => line.firm === quantity],
    [
      "reaches-break",
      "Reaches the break at #(?:, in whole packs)?, for a price of #",
      (at, price) => isBreak(line, at) && near(cost, price * quantity),
    ],
    ["minimum-order", "Buys the minimum order of #(?:, in whole packs)?", (at) => isLeast(line, at)],
    ["at-capacity", "Buys all that fits the capacity limit of #", (most) => isFull(line, most)],
    ["stays-below-break", "Buys all that it can before the price rise at #", (at) => isBelowRise(line, at)],
    [
      "fills-storage",
      "Buys all that fits the storage limit of # in period #",
      (most, t) => stages[t - 1].storage === most && stages[t - 1].held + pack > most,
    ],
    [
      "covers-periods rounded-to-packs carries-stock",
      "(With .*, c|C)overs (?:a backlog of # and )?periods? #(?: to #)?(, rounded up to (?:whole units|packs of #))?(?: and carries # forward)?",
      (start, backlog = 0, first, last = first, rounded, size = 1, carried) =>
        start.includes("delivery") === own.some((one) => one !== line && one.arrival === arrival) &&
        namesOtherStock(start, stages.slice(arrival, last)) &&
        near(backlog, Math.max(0, -stages[arrival].before)) &&
        first === arrival + 1 &&
        between(arrival, last - 1).every((t) => stages[t].spare > -E) &&
        (carried !== undefined
          ? last === nextArrival && near(carried, stages[last - 1].stock)
          : last <= nextArrival &&
            (rounded ? size === pack && stages[last - 1].spare < pack : near(stages[last - 1].spare, 0))),
    ],
    [
      "",
      "What is left over lasts through period #",
      (last) =>
        last > nextArrival &&
        between(nextArrival, last - 1).every(
          (t) =>
            lasts.at(-1).stock - total(stages.slice(nextArrival, t + 1).map((one) => one.use)) > stages[t].safety - E,
        ),
    ],
    [
      "",
      "The service level of #% keeps # in hand",
      (level, kept) =>
        near(level, 100 * (stated.serviceLevel ?? problem.serviceLevel)) &&
        lasts.some((one, t) => one.safety === kept && kept > valueAt(stated.safetyStock, arrival + t, 0)),
    ],
    [
      "backorders",
      "Leaves stock # short( of the safety stock)? in period #, at the backorder cost",
      (short, ofSafety, t) =>
        lasts.includes(stages[t - 1]) &&
        near(short, -stages[t - 1].spare) &&
        Boolean(ofSafety) === stages[t - 1].safety > 0,
    ],
    [
      "builds-ahead",
      "Builds ahead of the capacity limit of # in period #",
      (most, t) => nextIn(t, (one) => isFull(one, most)),
    ],
    [
      "builds-ahead",
      "Builds ahead of the budget of # in period #",
      (budget, t) => nextIn(t, (one) => passesBudget(one, one.quantity + one.pack, budget)),
    ],
    ["tops-up", "Tops up the firm order of # in period #", (firm, t) => nextIn(t, (one) => one.firm === firm)],
    [
      "tops-up",
      "Tops up, so that (?:the|(.+)'s) order in period # can stop at (the break at|the minimum order of|the price rise at|whole packs of|whole units) ?#?",
      (seller = supplier, t, what, at = 1) => {
        const holds = { "the break at": isBreak, "the minimum order of": isLeast, "the price rise at": isBelowRise }[
          what
        ];
        return nextIn(
          t,
          (one) =>
            one.supplier === seller &&
            one.firm === undefined &&
            (holds ? holds(one, at) : one.pack === at && inPacks(pack, at) > pack),
        );
      },
    ],
    [
      "buys-ahead",
      "Buys ahead at #, as (?:the|(.+)'s) order in period # pays #",
      (now, seller = supplier, t, then) => {
        const paysLast = (one, price) =>
          [0, one.pack / 2].some((less) =>
            near(priceAt(one, Math.max(one.breaks[0].from, one.quantity - less)) + one.extra, price),
          );
        return now < then && paysLast(line, now) && nextIn(t, (one) => one.supplier === seller && paysLast(one, then));
      },
    ],
    [
      "value",
      `Buys more than is needed yet, to reach ${GOAL}`,
      (goal) =>
        spareUntil(nextArrival - 1) >= (line.pack ?? 1) - E && loses(goal, valueWith(quantity - pack), line.pack ?? 1),
    ],
    [
      "value",
      `Buying only for period # would miss ${GOAL}`,
      (t, goal) =>
        t === arrival + 1 && spareUntil(arrival) >= pack - E && loses(goal, valueWith(quantity - pack), pack),
    ],
    [
      "value",
      `Is bought early, to reach ${GOAL}`,
      (goal) => isShared && spareUntil(arrival) >= quantity - E && loses(goal, value - cost, quantity),
    ],
    [
      "value",
      `Covering one period fewer would miss ${GOAL}`,
      (goal) =>
        between(arrival, nextArrival - 2).some((t) =>
          loses(
            goal,
            valueWith(inPacks(quantity - spareUntil(t), pack)),
            quantity - inPacks(quantity - spareUntil(t), pack),
          ),
        ),
    ],
    [
      "fills-vehicle",
      "Fills the (.+), which is #% full by (weight|volume)",
      (...last) => freightOf(line, pack) > freightOf(line, 0) + E && isLastVehicle(...last),
    ],
    [
      "fills-vehicle",
      "Uses spare room in the (.+), which is #% full by (weight|volume)",
      (...last) =>
        spareUntil(nextArrival - 1) >= pack - E &&
        near(freightOf(line, -pack), freightOf(line, 0)) &&
        isLastVehicle(...last),
    ],
    [
      "uses-up-contract",
      "Takes the last of the # that are available",
      (most) =>
        most === line.contract.max &&
        orderedOn(line) + pack > most &&
        own.every((one) => one.n !== line.n || one.period <= period),
    ],
    ["shelf-life", "# will not be used in time", (waste) => near(waste, stages[arrival].waste)],
    ["shelf-life", "No more would be used in time", () => near(stages[arrival].held, stages[arrival].keeps)],
    [
      "shelf-life",
      `${WHAT} would bring more than can be used in time`,
      (what) => held(what, (to) => stages[arrival].held + to - quantity > stages[arrival].keeps),
    ],
    [
      "fills-store",
      `${WHAT} would overfill "(.+)" in period #`,
      (what, name, t) => held(what, (to) => overfills(name, t - 1, to - quantity)),
    ],
    [
      "fills-budget",
      `${WHAT} would pass the budget of #`,
      (what, budget) => held(what, (to) => passesBudget(line, to, budget)),
    ],

    [
      "only-in-time",
      "The only offer that arrives in time",
      () => others.every((one) => one.arrival > arrival) && stages[arrival].spare < quantity,
    ],
    ["only-in-time", "The only offer that is open for that delivery", () => rivals.length === 0],
    [
      "lowest-price",
      "The lowest price for this quantity(?: with extra costs)?(, among the offers open for that delivery)?",
      (among) => cheaper.length === 0 && Boolean(among) === rivals.length < stated.offers.length - 1,
    ],
    ["other-at-capacity", ...but(", but is at capacity", (one) => one.quantity > 0 && one.room < one.pack)],
    [
      "other-at-capacity",
      ...but(
        ", but cannot supply this much( more)?",
        (one, more) => one.room < one.more && Boolean(more) === one.quantity > 0,
      ),
    ],
    [
      "fits-quantity",
      ...but(" by the unit, but would mean buying # instead", (one, more) => near(more, one.more) && more > quantity),
    ],
    [
      "adds-value",
      ...but(`, but this order needs the (?:value|quantity) for ${GOAL}`, (one, goal) =>
        loses(goal, value - cost + (one.isOurs ? one.added : 0), quantity - (one.isOurs ? one.more : 0)),
      ),
    ],
    [
      "adds-value",
      ...but(
        ", but this order needs the value",
        (one) => tierAt(line, value - cost + (one.isOurs ? one.added : 0)) !== tierAt(line, value),
      ),
    ],
    [
      "adds-value",
      ...but(", but this order needs the quantity", (one) => isTooSmall(line, (one.isOurs ? one.more : 0) - quantity)),
    ],
    ["other-too-small", ...but(", but that order would be below its minimum size", (one) => isTooSmall(one, one.more))],
    [
      "other-used-up",
      ...but(
        ", but has (no more|too little) available",
        (one, left) => orderedOn(one) + (left === "no more" ? one.pack : one.more) > one.contract.max,
      ),
    ],
    [
      "under-contract",
      ...but(", but the contract's minimum needs this line", () => orderedOn(line) - quantity < line.contract.min),
    ],
    ["other-too-small", ...but(", but that order would be below its minimum order value", (one) => !one.tier)],
    [
      "order-discount",
      ...but(
        ", but not after this order's discount of #%",
        (one, rate) =>
          near(1 - rate / 100, tierAt(line, value).paid) &&
          cost * (1 - rate / 100) + line.extra * quantity <= one.added * one.tier.paid + one.extra * one.more + E,
      ),
    ],
    ["", "Shares (.+)'s order", (name) => name === supplier && isShared],
    [
      "shares-order",
      ...but(
        ", but would need an order of its own",
        (one) => one.order.length === 0 && one.tier.fixed + freightOf(one, one.more) > 0,
      ),
    ],
    [
      "lower-charges",
      ...but(", but not with its charges(?: and freight)?", (one) => {
        const vehicles = freightOf(one, one.more) - freightOf(one, 0) + freightOf(line, -quantity) - freightOf(line, 0);
        const theirs =
          (one.isOurs ? 0 : vehicles) +
          one.extra * one.more -
          line.extra * quantity +
          one.added * one.tier.paid +
          (one.order.length > 0 ? 0 : one.tier.fixed) +
          (one.quantity > 0 ? 0 : one.lineCost);
        const { paid, fixed } = tierAt(line, value);
        return theirs >= cost * paid + (isShared || one.isOurs ? 0 : fixed) + line.lineCost - E;
      }),
    ],
  ];
}

const NUMBER = String.raw`\d(?:[\d,]*\d)?(?:\.\d+)?`;
const toNumber = (text) => Number(text.replaceAll(",", ""));
const numbersIn = (text) => (text.match(new RegExp(NUMBER, "g")) ?? []).map(toNumber);
const patterns = new Map();
const IS_NUMBER = new RegExp(`^${NUMBER}$`);
const VALUE_CODES = {
  "order value": "reaches-minimum-value",
  "order of": "reaches-minimum-size",
  contract: "meets-contract",
  freight: "reaches-freight",
  discount: "reaches-discount",
};

/** The codes that the sentence bears out, or undefined if it is untrue or of no known form. */
function codesIn(sentence, claims) {
  for (const [codes, form, holds] of claims) {
    if (!patterns.has(form)) patterns.set(form, new RegExp(`^${form.replaceAll("#", `(${NUMBER})`)}\\.$`));
    const parts = patterns.get(form).exec(sentence)?.slice(1);
    if (!parts) continue;
    if (!holds(...parts.map((part) => (IS_NUMBER.test(part) ? toNumber(part) : part)))) return undefined;
    return codes === "value"
      ? [VALUE_CODES[/order value|order of|contract|freight|discount/.exec(sentence)[0]]]
      : codes.split(" ");
  }
  return undefined;
}

test("every sentence is true of its plan, and nearly every line has a reason for its quantity and its supplier", async () => {
  const stored = ["bakery", "suppliers", "order-terms", "stock-terms"].flatMap((name) => casesIn(name).slice(0, 12));
  const made = seeds(300).map((seed) => ({ id: seed, problem: buyerTerms(seed, { periods: 6 }) }));
  for (const seed of seeds(500, 300)) {
    const terms = [
      ...ALL_TERMS.filter((_, n) => n === 0 || seed % 5 === n),
      ...["vehicles", "sizes", "contracts", "extras"].filter((_, n) => (seed >> n) % 2),
    ];
    made.push({ id: seed, problem: buyerTerms(seed, { periods: 5, terms }) });
  }
  const untrue = [];
  const counts = { lines: 0, choices: 0, unexplained: 0 };
  for (const { id, problem: given } of [...stored, ...made]) {
    const problem = { currency: "EUR", ...given, periods: seeds(horizonOf(given), 1).map(String) };
    const result = await solve(problem, { method: "search", workLimit: 0.01 });
    if (!result.purchases) continue;
    const terms = termsOf(problem);
    const all = laidOut(terms, result);
    for (const { ingredient, offer = 1, period, reason } of result.purchases) {
      const index = problem.ingredients.findIndex(({ name }) => name === ingredient);
      const line = all[index].lines.find((one) => one.n === offer - 1 && one.period === period - 1);
      const claims = claimsOn(
        problem,
        terms,
        all,
        line,
        result.purchaseOrders.find((one) => one.supplier === line.supplier && one.period === period).vehicles,
      );
      const codes = reason.text.split(/(?<=\.) /).flatMap((sentence) => {
        return codesIn(sentence, claims) ?? [untrue.push(`${id}, ${ingredient}, period ${period}: ${sentence}`)];
      });
      for (const code of [reason.code, reason.supplierCode].filter(Boolean)) {
        if (!codes.includes(code)) untrue.push(`${id}: ${code} for "${reason.text}"`);
        counts[code] = (counts[code] ?? 0) + 1;
      }
      counts.lines++;
      if (terms.ingredients[index].offers.length === 1 || line.firm !== undefined) continue;
      counts.choices++;
      if (!reason.supplierCode) counts.unexplained++;
    }
  }
  expect(untrue).toEqual([]);
  // The reasons of expected cost are read back in `risk.test.ts`.
  const { "balances-risk": _, "runs-short": __, ...reasons } = { ...PURCHASE_REASONS, ...SUPPLIER_REASONS };
  expect(Object.keys(reasons).filter((code) => !counts[code]).length).toBeLessThan(4);
  expect(counts["carries-stock"] ?? 0).toBeLessThan(counts.lines / 50);
  expect(counts.unexplained).toBeLessThan(counts.choices / 50);
});
