// A problem as a plain MILP, written from the rules and not from the product's inner form.
import { termsOf, total } from "./terms.ts";

const sum = (terms) => terms.map(([value, name]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`).join("\n ");
const times = (factor, terms) => terms.map(([value, name]) => [factor * value, name]);

function emptyModel() {
  const [objective, rows, bounds, binaries, integers] = [new Map(), ["one = 1"], [], [], []];
  const row = (terms, sense, side) => rows.push(`${sum(terms.length > 0 ? terms : [[0, "one"]])} ${sense} ${side}`);
  return {
    row,
    /** The row `first + factor × second`. */
    pair: (first, factor, second, sense, side) => rows.push(`${first} ${sum([[factor, second]])} ${sense} ${side}`),
    bounds,
    binaries,
    integers,
    pay(...terms) {
      for (const [value, name] of terms) objective.set(name, (objective.get(name) ?? 0) + value);
    },
    text: () =>
      [
        ...["Minimize", `cost: ${sum([...objective].map(([name, value]) => [value, name]))}`],
        ...["Subject To", ...rows.map((row, n) => `r${n}: ${row}`)],
        ...["Bounds", ...bounds, "Binaries", ...binaries, "Generals", ...integers, "End"],
      ].join("\n"),
  };
}

/** The least stock that a valid plan can have at the start of each period, and at the end of the last. */
function lowestStocks({ initialStock, periods }) {
  const lowest = [initialStock];
  periods.forEach(({ receipts, keeps, use, floor }, t) => {
    const carried = Math.max(lowest[t], periods[t - 1]?.empty ?? -Infinity);
    lowest.push(Math.max(floor, Math.min(carried + receipts, keeps) - use));
  });
  return lowest;
}

/** Beyond this, a larger arrival only adds waste, or stock that no period needs. */
function usefulArrival(periods, arrival, backlog) {
  const rest = periods.slice(arrival);
  const need =
    total(rest.map(({ use }) => use)) +
    Math.max(...rest.flatMap(({ safety, below = [] }) => [safety, ...below.map(([at]) => at)]));
  return Math.min(need, rest[0].keeps) + backlog;
}

/**
 * The ranges of a line in which its value is linear, counted in packs if it has one. Each ends where the line alone
 * covers both `useful` and the supplier's top tier, `topValue`: from there on a pack less is never dearer.
 */
function rangesOf({ breaks, capacity, firm, price }, pack, useful, topValue) {
  const size = pack ?? 1;
  const up = (quantity) => (pack ? Math.ceil(quantity / pack - 1e-9) : quantity);
  const down = (quantity) => (pack ? Math.floor(quantity / pack + 1e-9) : quantity);
  return breaks.flatMap(({ from, price: unitPrice }, n) => {
    const next = breaks[n + 1]?.from ?? Infinity;
    const offset = price(from) - unitPrice * from;
    const enough = Math.max(from, useful, unitPrice > 0 ? (topValue - offset) / unitPrice : 0);
    const least = Math.max(up(from), pack ? 1 : 0, up(firm ?? 0));
    // With a pack the next break is left out, as its price sets the order's value. Without one it is never dearer.
    const most = Math.min(down(capacity), pack ? up(next) - 1 : next, firm === undefined ? up(enough) : down(firm));
    return most < least || most === 0 ? [] : [{ least, most, size, slope: unitPrice * size, offset }];
  });
}

/** One line for each offer and period, as sums of variables, with the most that each sum can be. */
function addLines(model, { tiers }, ingredient, j) {
  const lowest = lowestStocks(ingredient);
  return ingredient.offers.flatMap(({ supplier, pack, leadTime, periods, size: unitSize, enough }, offer) =>
    periods.flatMap((rules, period) => {
      const arrival = period + leadTime;
      const useful = rules.capacity > 0 ? usefulArrival(ingredient.periods, arrival, Math.max(0, -lowest[arrival])) : 0;
      const ranges = rangesOf(rules, pack, Math.max(useful, enough), tiers.get(supplier)[period].at(-1).from);
      const line = {
        offer,
        supplier,
        period,
        arrival,
        unitSize,
        chosen: [],
        quantity: [],
        value: [],
        most: 0,
        mostValue: 0,
      };
      ranges.forEach(({ least, most, size, slope, offset }, n) => {
        const [q, z] = ["q", "z"].map((letter) => `${letter}${j}_${offer}_${period}_${n}`);
        model.binaries.push(z);
        if (pack) model.integers.push(q);
        model.pay([rules.lineCost, z], [rules.extra * size, q]);
        model.pair(q, -least, z, ">=", 0);
        model.pair(q, -most, z, "<=", 0);
        line.chosen.push([1, z]);
        line.quantity.push([size, q]);
        line.value.push([slope, q], [offset, z]);
        line.most = Math.max(line.most, size * most);
        line.mostValue = Math.max(line.mostValue, slope * most + offset);
      });
      if (rules.firm > 0) model.row(line.chosen, "=", 1);
      return ranges.length > 0 ? [line] : [];
    }),
  );
}

function addStockCost(model, { safety, holding, backorder, above, below, constant }, place, low) {
  const stock = `s${place}`;
  const kinks = (list, letter, sign) =>
    list.forEach(([at, cost], n) => {
      model.pay([cost, `${letter}${place}_${n}`]);
      model.pair(`${letter}${place}_${n}`, sign, stock, ">=", sign * at);
    });
  if (above || low < 0) kinks(above ?? [[0, holding]], "h", -1);
  else model.pay([holding, stock]);
  kinks(below ?? (low < safety && backorder > 0 ? [[safety, backorder]] : []), "m", 1);
  model.pay([constant ?? 0, "one"]);
}

const useName = (blend, option, period) => `u${blend}_${option}_${period}`;

/** What each option gives to a blend in each period. */
function addBlend(model, { needs, options, limits }, b) {
  needs.forEach((need, t) => {
    const weighted = (values) => values.map((value, n) => [value, useName(b, n, t)]);
    model.row(weighted(options.map(() => 1)), "=", need);
    for (const { min, max, values } of limits) {
      if (min !== undefined) model.row(weighted(values), ">=", min * need);
      if (max !== undefined) model.row(weighted(values), "<=", max * need);
    }
  });
}

/** Stock from period to period. Gives what is in store just after each period's arrivals. */
function addStock(model, ingredient, j, lines) {
  const lowest = lowestStocks(ingredient);
  let highest = ingredient.initialStock;
  let carried = [[ingredient.initialStock, "one"]];
  return ingredient.periods.map((rules, t) => {
    const { fixedUse: use, receipts, keeps, storage, holding, heldUse, heldShare, empty } = rules;
    const [stock, waste, full, stored, lost, isOut] = [..."swbale"].map((letter) => `${letter}${j}_${t}`);
    const arriving = lines.filter(({ arrival }) => arrival === t);
    const low = lowest[t + 1];
    const blended = ingredient.places.map(({ blend, option }) => [1, useName(blend, option, t)]);
    const beforeBlends = [[1, stock], ...blended];
    const balance = [...carried, ...times(-1, beforeBlends)];
    highest += receipts + total(arriving.map(({ most }) => most));
    if (highest > keeps) {
      // Only a full shelf wastes anything: otherwise stock could be thrown away to save holding or space.
      model.binaries.push(full);
      balance.push([-1, waste]);
      model.pair(waste, keeps - highest, full, "<=", 0);
      model.row([...beforeBlends, [Math.min(0, low + use - keeps), full]], ">=", low);
      highest = keeps;
    }
    highest -= use;
    model.row([...balance, ...arriving.flatMap(({ quantity }) => quantity)], "=", use - receipts);
    if (low !== 0) model.bounds.push(`${stock} >= ${low}`);
    if (Math.min(storage, keeps) < Infinity) model.row(beforeBlends, "<=", Math.min(storage, keeps) - use);
    model.pay([holding * heldUse, "one"], ...times(holding * heldShare, blended));
    addStockCost(model, rules, `${j}_${t}`, low);
    carried = [[1, stock]];
    if (low < empty) {
      // Only an empty shelf loses a sale: otherwise stock could be had for nothing.
      highest = Math.max(highest, empty);
      carried.push([1, lost]);
      model.binaries.push(isOut);
      model.row(carried, ">=", empty);
      model.row([...carried, [highest - empty, isOut]], "<=", highest);
      model.pair(lost, low - empty, isOut, "<=", 0);
    }
    if (low + use >= 0) return { terms: beforeBlends, constant: use };
    // A backlog frees no space for other ingredients.
    model.row([[1, stored], ...times(-1, beforeBlends)], ">=", use);
    return { terms: [[1, stored]], constant: 0 };
  });
}

/** One supplier's order in one period, with a binary for each tier. Higher tiers are cheaper, so ranges may touch. */
function addOrder(model, name, tiers, { least, measures, vehicles }, lines) {
  const value = lines.flatMap((line) => line.value);
  const opened = tiers.map((_, n) => [1, `y${name}_${n}`]);
  tiers.forEach(({ fixed }, n) => {
    model.binaries.push(opened[n][1]);
    model.pay([fixed, opened[n][1]]);
  });
  for (const { chosen } of lines) model.row([...chosen, ...times(-1, opened)], "<=", 0);
  const sizeIn = (measure) => lines.flatMap(({ quantity, unitSize }) => times(unitSize[measure] ?? 0, quantity));
  for (const [measure, size] of least) model.row([...sizeIn(measure), ...times(-size, opened)], ">=", 0);
  vehicles.forEach(({ cost }, n) => {
    model.integers.push(`n${name}_${n}`);
    model.pay([cost, `n${name}_${n}`]);
  });
  for (const measure of measures)
    model.row(
      [...sizeIn(measure), ...vehicles.map(({ capacity }, n) => [-capacity[measure], `n${name}_${n}`])],
      "<=",
      0,
    );
  if (tiers.length === 1 && tiers[0].from === 0) return model.pay(...times(tiers[0].paid, value));
  const mostValue = total(lines.map((line) => line.mostValue));
  const shares = tiers.map(({ from, paid }, n) => {
    const [v, y] = [`v${name}_${n}`, opened[n][1]];
    model.pay([paid, v]);
    model.pair(v, -from, y, ">=", 0);
    model.pair(v, -Math.min(mostValue, tiers[n + 1]?.from ?? Infinity), y, "<=", 0);
    return [-1, v];
  });
  model.row(opened, "<=", 1);
  model.row([...value, ...shares], "=", 0);
}

/** Each period's need is what its use adds to all that must have been bought by then. */
function addFacilityLocation(model, { initialStock, periods: rules }, lines) {
  let [unaided, bought] = [initialStock, 0];
  const periods = rules.map(({ leastUse, receipts, floor }) => {
    unaided += receipts - leastUse;
    const need = Math.max(0, floor - unaided - bought);
    bought += need;
    return { use: need };
  });
  const served = periods.map(() => []);
  for (const { arrival, quantity, chosen } of lines) {
    quantity.forEach(([size, q], n) => {
      const parts = periods.slice(arrival).map(({ use }, ahead) => {
        const part = `f${q}_${arrival + ahead}`;
        served[arrival + ahead].push([1, part]);
        model.pair(part, -use, chosen[n][1], "<=", 0);
        return [-1, part];
      });
      model.row([[size, q], ...parts], ">=", 0);
    });
  }
  for (const [t, { use }] of periods.entries()) model.row(served[t], "=", use);
}

/** The model's LP text, and `planFrom`, which reads a plan from a function that gives each variable's value. */
export function modelOf(problem, { facilityLocation = false } = {}) {
  const terms = termsOf(problem);
  const model = emptyModel();
  const lines = terms.ingredients.map((ingredient, j) => addLines(model, terms, ingredient, j));
  const inStore = terms.ingredients.map((ingredient, j) => addStock(model, ingredient, j, lines[j]));
  for (const [b, blend] of terms.blends.entries()) addBlend(model, blend, b);
  if (facilityLocation) for (const [j, one] of terms.ingredients.entries()) addFacilityLocation(model, one, lines[j]);
  for (const [j, { offers }] of terms.ingredients.entries()) {
    for (const [n, { contract }] of offers.entries()) {
      const ordered = lines[j].flatMap(({ offer, quantity }) => (offer === n ? quantity : []));
      if (contract.min > 0) model.row(ordered, ">=", contract.min);
      if (contract.max < Infinity) model.row(ordered, "<=", contract.max);
    }
  }
  terms.budgets.forEach((budget, t) => {
    const placed = lines.flat().filter(({ period }) => period === t);
    [...terms.tiers].forEach(([name, tiers], s) => {
      const own = placed.filter(({ supplier }) => supplier === name);
      if (own.length > 0) addOrder(model, `${s}_${t}`, tiers[t], terms.shipping.get(name)[t], own);
    });
    if (budget < Infinity)
      model.row(
        placed.flatMap(({ value }) => value),
        "<=",
        budget,
      );
    for (const [n, { capacities, overflowCosts, spaces }] of terms.stores.entries()) {
      const filled = spaces.flatMap((space, j) => times(space, inStore[j][t].terms));
      if (overflowCosts) {
        filled.push([-1, `o${n}_${t}`]);
        model.pay([overflowCosts[t], `o${n}_${t}`]);
      }
      model.row(filled, "<=", capacities[t] - total(spaces.map((space, j) => space * inStore[j][t].constant)));
    }
  });
  const planFrom = (solved) => ({
    ingredients: terms.ingredients.map((ingredient, j) => {
      const offers = ingredient.offers.map(({ periods }) => ({ orders: periods.map(() => 0) }));
      for (const { offer, period, quantity } of lines[j]) {
        const count = (name) => (ingredient.offers[offer].pack ? Math.round(solved(name)) : solved(name));
        offers[offer].orders[period] = Number(total(quantity.map(([size, q]) => size * count(q))).toFixed(12));
      }
      return problem.ingredients[j].offers ? { offers } : offers[0];
    }),
    ...(terms.blends.length > 0 && {
      blends: terms.blends.map(({ name: product, needs, options }, b) => ({
        product,
        use: Object.fromEntries(
          options.map(({ name }, n) => [name, needs.map((_, t) => Math.max(0, solved(useName(b, n, t))))]),
        ),
      })),
    }),
  });
  return { text: model.text(), planFrom };
}
