// Expected cost as the manual's method page states it, as costs on each period's closing stock. Areas under the normal
// curve come from numerical integration, where the product has closed forms.
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const CUTS = [-2.2, -1.3, -0.7, -0.2, 0.2, 0.7, 1.3];
const GAUSS = [
  [-Math.sqrt(0.6), 5 / 18],
  [0, 8 / 18],
  [Math.sqrt(0.6), 5 / 18],
];

/** The integral of `f` times the standard normal density. */
function area(f, from, to) {
  const [low, high] = [Math.max(from, -10), Math.min(to, 25)];
  const strips = Math.ceil((high - low) * 16);
  let sum = 0;
  for (let strip = 0; strip < strips; strip++) {
    for (const [node, weight] of GAUSS) {
      const z = low + ((high - low) * (strip + (1 + node) / 2)) / strips;
      sum += (weight * f(z) * Math.exp(-(z ** 2) / 2) * (high - low)) / strips;
    }
  }
  return sum / Math.sqrt(2 * Math.PI);
}

function scoreOf(share) {
  let z = 0;
  for (let round = 0; round < 25; round++)
    z += (share - area(() => 1, -10, z)) * Math.sqrt(2 * Math.PI) * Math.exp(z ** 2 / 2);
  return z;
}
const scores = new Map();

/** Use as a function of its normal score. */
function lognormal(mean, variance) {
  const width = mean > 0 ? Math.sqrt(Math.log(1 + variance / mean ** 2)) : 0;
  return { width, at: (z) => mean * Math.exp(width * z - width ** 2 / 2) };
}

function casesOf({ mean, variance, surplus }, score) {
  const { width, at } = lognormal(mean, variance);
  const size = Math.max(width > 0 ? Math.sqrt(variance) : 0, surplus);
  const perUnit = size > 1e-12 ? 10 ** Math.max(0, 2 - Math.floor(Math.log10(size) + 1e-9)) : 1;
  const rounded = (error) => Math.round((error - surplus) * perUnit) / perUnit;
  if (width === 0) return [{ chance: 1, error: rounded(0) }];
  const edges = [-Infinity, ...CUTS.map((cut) => score + cut), Infinity];
  return edges.slice(1).map((to, n) => {
    const chance = area(() => 1, edges[n], to);
    return { chance, error: rounded(area(at, edges[n], to) / chance - mean) };
  });
}

const below = (z) => area(() => 1, -10, z);

/** The highest score up to `most`, and from that of 5%, at which more stock still pays. */
function lastWithGain(gain, most) {
  let [low, high] = [-1.6448536269514722, most];
  while (high - low > 1e-12) {
    if (gain((low + high) / 2) > 1e-11) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return high;
}

/** By period: what a shortage costs, the normal score, the room that a shelf life leaves, and the sum of a list so far. */
export function stakesOf(problem, ingredient, offers, { uses, variances, safeties, holdings, first, life }) {
  const level = ingredient.serviceLevel ?? problem.serviceLevel ?? 0.95;
  const given = ingredient.backorderCost ?? ingredient.lostSaleCost;
  const wait = Math.max(first, ...offers.map((offer) => offer.leadTime));
  const lasts = Math.max(life, ingredient.lostSaleCost === undefined ? wait + 1 : 1);
  const reach = Math.min(lasts, wait + ({ day: 28, month: 2 }[problem.calendar?.period] ?? 4));
  return holdings.map((holding, t) => {
    const price = Math.min(...offers.map(({ periods }) => periods[t].breaks[0].price + periods[t].extra));
    const against = given === undefined && holding === 0 ? 0.004 * price : holding;
    const full = given === undefined ? (against * level) / (1 - level) : (given[t] ?? given);
    const weeks = Math.max(0, Math.min(first, life - 1)) / (problem.calendar?.period === "day" ? 7 : 1);
    const shortage = ingredient.lostSaleCost === undefined || t < first ? full : full / Math.min(2, 1 + 0.15 * weeks);
    const share = Math.min(0.9999, Math.max(0.05, shortage && shortage / (shortage + against)));
    if (!scores.has(share)) scores.set(share, scoreOf(share));
    const recent = (values) => total(values.slice(Math.max(0, t - reach + 1), t + 1));
    const stake = { price, shortage, full, score: scores.get(share), recent, buffer: 0 };
    const rest = { mean: total(uses.slice(t + 1, t + life)), variance: total(variances.slice(t + 1, t + life)) };
    if (rest.mean === 0) rest.variance = 0;
    const variance = recent(uses) > 0 ? recent(variances) : 0;
    if (t + life > uses.length || t + life <= first || variance + rest.variance === 0) return stake;
    const spoils = (z) =>
      (z * Math.sqrt(variance) - Math.max(0, rest.mean - safeties[t])) / Math.sqrt(variance + rest.variance);
    if (given === undefined) stake.shortage += (price * below(spoils(stake.score))) / (1 - level);
    else {
      const gain = (z) => shortage - (shortage + holding) * below(z) - price * below(spoils(z));
      stake.score = lastWithGain(gain, stake.score);
    }
    stake.buffer = Math.max(0, Math.ceil(lognormal(recent(uses), variance).at(stake.score) - recent(uses) - 1e-9));
    return {
      ...stake,
      rest: t < first ? undefined : { ...rest, score: Math.min(3.7, Math.max(-1.5, spoils(stake.score))) },
    };
  });
}

/** The price of stock above what its whole shelf life will use. */
function spoilage(spread, rest, safety, price) {
  const lifelong = { ...spread, mean: spread.mean + rest.mean, variance: spread.variance + rest.variance };
  return casesOf(lifelong, rest.score).map(({ chance, error }) => [
    Math.max(rest.mean, safety) + error,
    chance * price,
  ]);
}

/** What is sold before any order can arrive, where sales are lost. `shelves` is the stock after those periods' arrivals. */
function earlySales(periods, shelves) {
  const sold = { mean: 0, variance: 0, planned: 0, spreads: [] };
  shelves.forEach((shelf, t) => {
    const [mean, variance] = [sold.mean + periods[t].use, sold.variance + periods[t].variance];
    sold.spreads.push({ mean, variance, surplus: sold.planned - sold.mean });
    const most = sold.planned + Math.max(0, shelf);
    const { width, at } = lognormal(mean, variance);
    const edge = Math.log(most / mean) / width + width / 2;
    const moment = (f) =>
      width === 0 || most === 0
        ? f(Math.min(mean, most))
        : area((z) => f(at(z)), -10, edge) + area(() => f(most), edge, 25);
    sold.mean = moment((use) => use);
    sold.variance = moment((use) => (use - sold.mean) ** 2);
    sold.planned += Math.min(periods[t].use, Math.max(0, shelf));
  });
  return sold;
}

/** The worth of a unit that is used at once, and the layers of later use. */
function endWorth({ offers, periods }, life) {
  const layers = [];
  const waits = [0, 1, 2, 3, 4, 6, 9, 13, 19, 28, 42, 63, 94, 141, 211, 316, 474].map((wait) =>
    Math.min(wait, periods.length, Math.max(1, life) - 1),
  );
  const lines = offers.flatMap((offer) => offer.periods);
  const lowest = Math.min(
    ...lines.flatMap(({ breaks, paid, extra }) => breaks.map(({ price }) => paid * price + extra)),
  );
  for (let n = 1; waits[n] > waits[n - 1]; n++) {
    const [from, to] = [waits[n - 1], waits[n]].map((wait) =>
      total(periods.slice(periods.length - wait).map(({ usualUse }) => usualUse)),
    );
    layers.push({ from, to, holding: Math.min(lowest, (periods.at(-1).holding * (waits[n - 1] + waits[n] - 1)) / 2) });
  }
  const usable = layers.at(-1)?.to ?? 0;
  const held = (quantity) =>
    total(layers.map(({ from, to, holding }) => holding * Math.max(0, Math.min(quantity, to) - from)));
  const perUnit = lines.flatMap(({ breaks, price, paid, lineCost, orderShare, extra }) => [
    2 * (breaks[0].price + extra),
    ...breaks.flatMap(({ from, price: unitPrice }, n) => {
      const next = breaks[n + 1]?.from ?? Infinity;
      const tried = [from, next, ...layers.map(({ to }) => to)].filter(
        (one) => from <= one && one <= next && one > 0 && one < Infinity,
      );
      const cost = (quantity) =>
        lineCost +
        orderShare +
        paid * (price(from) + unitPrice * (quantity - from)) +
        extra * quantity +
        held(quantity);
      return usable > 0 ? tried.map((quantity) => cost(quantity) / Math.min(quantity, usable)) : [];
    }),
  ]);
  return { value: Math.min(...perUnit), layers, lowest };
}

/**
 * Gives each period `above` and `below`, lists of a stock and the cost of each unit beyond it, and a `constant`.
 * Also what cannot be helped: `unaided`, the stock after arrivals with only firm orders and the least use, and a
 * `storage` that allows it.
 */
export function addExpectedCost(terms, ingredient, stakes, first, life) {
  const { periods, offers, initialStock } = terms;
  const isLost = ingredient.lostSaleCost !== undefined;
  let [stock, neverLostLater] = [initialStock, initialStock];
  periods.forEach((rules, t) => {
    const arrivals = rules.receipts + total(offers.map((offer) => offer.periods[t - offer.leadTime]?.firm ?? 0));
    rules.unaided = Math.min(stock + arrivals, rules.keeps);
    rules.spare = t < first ? stock + arrivals - rules.unaided : 0;
    rules.storage = Math.max(rules.storage, rules.unaided);
    /** The least stock that is carried on. */
    rules.empty = !isLost ? -Infinity : t < first ? Math.min(0, rules.unaided) : 0;
    stock = Math.max(rules.empty, rules.unaided - rules.leastUse);
    neverLostLater =
      t < Math.min(first, periods.length - 1)
        ? stock
        : Math.min(neverLostLater + arrivals, rules.keeps) - rules.leastUse;
  });
  const shelves = periods.slice(0, isLost ? first : 0).map(({ unaided, spare }) => unaided + spare);
  const sold = earlySales(periods, shelves);
  const served = (key, amount) => {
    const whole = total(periods.slice(0, shelves.length).map((rules) => rules[key]));
    return periods.map((rules, t) => (t < shelves.length && whole > 0 ? (rules[key] * amount) / whole : rules[key]));
  };
  const [uses, variances] = [served("use", sold.mean), served("variance", sold.variance)];
  const addEndStock = (rules, cases, price, zero) => {
    const { value, layers, lowest } = endWorth(terms, life);
    const reserve = rules.safety + Math.max(0, cases[cases.length > 1 ? 4 : 0].error);
    if (isLost) rules.below.push([zero, Math.max(0, price - value)]);
    const gain = total(layers.map(({ from, to, holding }) => (to - from) * Math.max(0, value - holding - lowest)));
    const [bought, needed] = [Math.max(0, neverLostLater), neverLostLater].map((stock) => lowest * (reserve - stock));
    rules.constant -= Math.max(0, Math.min(bought, needed - gain));
    // The worth is concave, so it is a sum of kinks.
    const worths = [value, ...layers.map(({ holding }) => value - holding), 0];
    [0, ...layers.map(({ to }) => to)].forEach((to, n) => {
      rules.below.push([reserve + to, worths[n] - worths[n + 1]]);
      rules.constant -= (worths[n] - worths[n + 1]) * Math.max(0, reserve + to - Math.max(reserve, neverLostLater));
    });
  };
  periods.forEach((rules, t) => {
    const { price, shortage, full, score, recent, rest } = stakes[t];
    const spread = sold.spreads[t] ?? {
      mean: recent(uses),
      variance: recent(variances),
      surplus: t < first - 1 + life ? sold.planned - sold.mean : 0,
    };
    const cases = casesOf(spread, score);
    rules.stockVariance = spread.mean > 0 ? spread.variance : 0;
    const zero = isLost ? rules.empty : 0;
    const whenEmpty = total(cases.map(({ chance, error }) => chance * Math.max(0, rules.use + error)));
    const share = isLost && t > first && whenEmpty > rules.use ? rules.use / whenEmpty : 1;
    rules.above = cases.map(({ chance, error }) => [zero - rules.spare + error, chance * rules.holding]);
    if (rest) rules.above.push(...spoilage(spread, rest, rules.safety, price));
    rules.below = cases.map(({ chance, error }) => [
      zero - rules.spare + rules.safety + error,
      chance * share * shortage,
    ]);
    rules.constant = 0;
    if (isLost && full > shortage) rules.below.push([rules.safety, full - shortage]);
    if (!isLost && ingredient.backorderCost === undefined) rules.below.push([rules.safety, price]);
    if (t === periods.length - 1) addEndStock(rules, cases, price, zero);
    else if (isLost) rules.below.push([zero, price]);
  });
}
