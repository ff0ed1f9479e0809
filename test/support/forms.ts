// Tiny problems in the inner form, with every plan that they have.
import { Work } from "../../shared/src/base/work.ts";
import { compile } from "../../shared/src/form/compile/compile.ts";
import { formCost, ownCost } from "../../shared/src/form/cost.ts";
import { highestLevels, orderCost } from "../../shared/src/form/form.ts";
import { Incumbent } from "../../shared/src/form/incumbent.ts";
import { startBound } from "../../shared/src/methods/search/bound/root.ts";
import { TUNING } from "../../shared/src/methods/search/tuning.ts";
import { parseProblem } from "../../shared/src/problem/parse.ts";
import { toTerms } from "../../shared/src/problem/terms/terms.ts";
import { seeds } from "./cases.ts";
import { buyerTerms } from "./made-up/generate-buyers.ts";
import { tuned } from "./paths.ts";

const MOST_PLANS = 4000;

export const formOf = (problem) => compile(toTerms(parseProblem(problem))).form;

/** Undefined if there are too many. */
function plansOf(item) {
  const tops = highestLevels(item);
  let plans = [[]];
  for (const [n, { segments, pack }] of item.lines.entries()) {
    if ((tops[n] / pack) * plans.length > MOST_PLANS) return undefined;
    const quantities = seeds(1 + Math.floor(tops[n] / pack)).map((packs) => packs * pack);
    const allowed = quantities.filter((quantity) => orderCost(segments, quantity) < Infinity);
    plans = plans.flatMap((plan) => allowed.map((quantity) => [...plan, quantity]));
  }
  return plans.filter((plan) => ownCost(item, plan) < Infinity);
}

/** Each has `plans` that keep their items' own limits, with their `cost`, and the `least` of those. Some have no valid plan. */
export function tinyForms(count) {
  const found = [];
  for (let seed = 0; found.length < count; seed++) {
    const terms = [
      ["offers", "orders"],
      ["orders", "overflow"],
      ["offers", "orders", "stock"],
      ["orders", "expected", "overflow"],
      ["offers", "vehicles", "extras", "currencies"],
      ["offers", "sizes", "contracts", "extras"],
      ["orders", "vehicles", "sizes", "contracts", "expected"],
    ][seed % 7];
    const form = formOf(
      buyerTerms(seed, { ingredients: 2, suppliers: 2, periods: seed % 3 === 0 ? 3 : 2, size: 3, terms }),
    );
    const byItem = form.items.map(plansOf);
    const total = byItem.reduce((product, list) => product * (list?.length ?? 0), 1);
    if (total < 4 || total > MOST_PLANS || form.items.length < 2) continue;
    const all = byItem.reduce((plans, list) => plans.flatMap((plan) => list.map((steps) => [...plan, steps])), [[]]);
    const plans = all.map((steps) => ({ steps, cost: formCost(form, steps) }));
    found.push({ seed, form, plans, least: Math.min(...plans.map(({ cost }) => cost)) });
  }
  return found;
}

export function ended(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** The search as it stands once every item has been planned alone. */
export function rootOf(form, changes = {}, isHasty = false) {
  const incumbent = new Incumbent(form, 0, formCost);
  const work = new Work(100);
  return { incumbent, work, ...ended(startBound(incumbent, work, tuned(TUNING, changes), { isHasty })) };
}
