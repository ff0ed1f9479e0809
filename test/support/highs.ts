// Direct models of a problem for HiGHS, written from the rules and not from the product's inner form.
import loadHighs from "highs";
import { allRules, horizonOf, largestOrder, valueAt } from "./rules.ts";

const loading = loadHighs();

/** The optimum of LP text, Infinity if it has none, or undefined if `seconds` ran out. */
export async function solveWithHighs(text, seconds = 100) {
  const highs = await loading;
  const { Status, ObjectiveValue } = highs.solve(text, { mip_rel_gap: 0, mip_abs_gap: 0, time_limit: seconds });
  if (Status === "Time limit reached") return undefined;
  if (Status === "Infeasible") return Infinity;
  if (Status !== "Optimal") throw new Error(`HiGHS: ${Status}`);
  return ObjectiveValue;
}

const sum = (terms) => terms.map(([value, name]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`).join("\n ");

/**
 * The paper's model P over every term: a quantity and a binary for each break, with tight bounds.
 * `facilityLocation` also splits each quantity by the period that it serves. That form is for the paper's terms alone.
 */
export function directModel(problem, { facilityLocation = false } = {}) {
  const objective = [];
  const rows = ["one = 1"];
  const binaries = [];
  const integers = [];
  let constant = 0;
  for (let t = 0; t < horizonOf(problem); t++) {
    binaries.push(`y${t}`);
    objective.push([valueAt(problem.orderingCost, t, 0), `y${t}`]);
  }
  problem.ingredients.forEach((ingredient, j) => {
    const all = allRules(problem, ingredient);
    const pack = ingredient.orderMultiple;
    const served = all.map(() => []);
    const bought = all.map(({ breaks, capacity, price, lineCost }, t) => {
      const remaining = largestOrder(
        { orderMultiple: pack },
        all.slice(t).map((rules) => ({ ...rules, breaks: [{ from: 0 }] })),
      );
      const chosen = [];
      const quantities = breaks.flatMap(({ from, price: unitPrice }, n) => {
        const next = breaks[n + 1]?.from ?? Infinity;
        const belowNext = pack ? (Math.ceil(next / pack - 1e-9) - 1) * pack : next;
        const most = Math.min(capacity, belowNext, Math.max(remaining, from + (pack ?? 0)));
        if (most < from || most === 0) return [];
        const [q, z] = [`q${j}_${t}_${n}`, `z${j}_${t}_${n}`];
        binaries.push(z);
        chosen.push([1, z]);
        objective.push([unitPrice, q], [lineCost + price(from) - unitPrice * from, z]);
        rows.push(`${q} - ${from} ${z} >= 0`, `${q} - ${most} ${z} <= 0`);
        if (pack) {
          integers.push(`k${q}`);
          rows.push(`${q} - ${pack} k${q} = 0`);
        }
        if (facilityLocation) {
          const parts = all.slice(t).map(({ use }, ahead) => {
            const part = `f${q}_${t + ahead}`;
            served[t + ahead].push([1, part]);
            rows.push(`${part} - ${use} ${z} <= 0`);
            return [-1, part];
          });
          rows.push(`${sum([[1, q], ...parts])} >= 0`);
        }
        return [[1, q]];
      });
      if (chosen.length > 0) rows.push(`${sum(chosen)} - y${t} <= 0`);
      return quantities;
    });
    all.forEach(({ use, receipts, safety, storage, holding, heldUse }, t) => {
      const stock = `s${j}_${t}`;
      const arriving = bought[t - (ingredient.leadTime ?? 0)] ?? [];
      const before = t === 0 ? [ingredient.initialStock ?? 0, "one"] : [1, `s${j}_${t - 1}`];
      objective.push([holding, stock]);
      constant += holding * heldUse;
      rows.push(`${sum([before, ...arriving, [-1, stock]])} = ${use - receipts}`);
      if (safety > 0) rows.push(`${stock} >= ${safety}`);
      if (storage < Infinity) rows.push(`${stock} <= ${storage - use}`);
      if (facilityLocation) rows.push(`${sum(served[t])} = ${use}`);
    });
  });
  const sections = [
    "Minimize",
    `cost: ${sum([...objective, [constant, "one"]])}`,
    "Subject To",
    ...rows.map((row, n) => `r${n}: ${row}`),
  ];
  return [...sections, "Binaries", ...binaries, "Generals", ...integers, "End"].join("\n");
}
