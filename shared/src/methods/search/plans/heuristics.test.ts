import { expect, test } from "vitest";
import { ended, formOf, rootOf, tinyForms } from "../../../../../test/support/forms.ts";
import { sourcingLike } from "../../../../../test/support/made-up/generate-buyers.ts";
import { seeded } from "../../../../../test/support/random.ts";
import { stepsAsNeeded } from "../../../form/as-needed.ts";
import { following } from "../../../form/construct.ts";
import { planAlone } from "../alone/cheapest.ts";
import { ratedCost } from "../alone/rates.ts";
import { TUNING } from "../tuning.ts";
import { againstOthers } from "./best-response.ts";
import { hasQuotas } from "./by-quantity.ts";
import { Heuristics } from "./heuristics.ts";
import { LocalSearch } from "./local-search.ts";
import { movesOn } from "./moves.ts";
import { evenPenalties, PenalisedPlan } from "./penalised.ts";
import { relaxAndFix } from "./relax-and-fix.ts";

const FORMS = tinyForms(140);

test("a penalised plan keeps count as items change, and with high penalties tells valid plans from the others", () => {
  for (const { seed, form, plans } of FORMS) {
    const random = seeded(seed);
    const plan = new PenalisedPlan(form, plans[0].steps, evenPenalties(form, 1e5, 100, TUNING.localSearch));
    for (const { steps, cost } of random.list(12, () => random.pick(plans))) {
      for (const [index, own] of steps.entries()) plan.take(index, own);
      expect(plan.cost, `seed ${seed}`).toBeCloseTo(new PenalisedPlan(form, steps, plan.penalties).cost, 3);
      expect(plan.shortOrders().length + plan.brokenRows().length === 0, `seed ${seed}`).toBe(cost < Infinity);
      if (cost < Infinity) expect(plan.cost, `seed ${seed}`).toBeCloseTo(cost, 3);
    }
  }
});

test("against the others, an item's plans differ by what they change the whole cost by", () => {
  let compared = 0;
  // Modules and quotas are priced only near the plan in hand.
  const isExact = ({ form }) =>
    !form.orders.some(({ room }) => room) && !form.items.some((item) => hasQuotas(form, item));
  for (const { seed, form, plans } of FORMS.filter(isExact)) {
    const { workspace, relaxation } = rootOf(form);
    const random = seeded(seed);
    for (const [index, { lines }] of form.items.entries()) {
      // Two lines of one period are each priced as if the other were not there.
      const apart = plans.filter(({ steps }) =>
        lines.every((a, n) =>
          lines.every((b, k) => k <= n || a.period !== b.period || steps[index][n] * steps[index][k] === 0),
        ),
      );
      const useful = apart.filter(
        ({ steps }) => steps[index].reduce((a, b) => a + b, 0) <= relaxation.tops[index].at(-1),
      );
      for (let turn = 0; turn < 6 && useful.length > 0; turn++, compared++) {
        const [start, other] = [random.pick(useful).steps, random.pick(useful).steps[index]];
        const plan = new PenalisedPlan(
          form,
          start,
          evenPenalties(form, random.pick([0.07, 2]), 100, TUNING.localSearch),
        );
        const rated = againstOthers(plan, index, relaxation.tops[index], workspace.rates, Infinity, start[index]);
        const { cost } = plan;
        plan.take(index, other);
        expect(ratedCost(rated, other) - ratedCost(rated, start[index]), `seed ${seed}`).toBeCloseTo(
          plan.cost - cost,
          6,
        );
      }
    }
  }
  expect(compared).toBeGreaterThan(600);
});

test("with modules or quotas, a best response that looks cheaper mostly is", () => {
  const counts = { better: 0, worse: 0 };
  for (const { seed, form, plans } of FORMS.filter(({ form }) =>
    form.rows.some(({ name }) => /^(load|avail|commit)/.test(name)),
  )) {
    const { workspace, relaxation } = rootOf(form);
    for (const { steps } of seeded(seed).shuffled(plans).slice(0, 12)) {
      const plan = new PenalisedPlan(form, steps, evenPenalties(form, 2, 100, TUNING.localSearch));
      const rated = againstOthers(plan, 0, relaxation.tops[0], workspace.rates, Infinity, steps[0]);
      const found = planAlone(workspace, rated, ratedCost(rated, steps[0]), "exact").plan;
      if (!found) continue;
      const { cost } = plan;
      plan.take(0, found.steps);
      counts[plan.cost < cost ? "better" : "worse"]++;
    }
  }
  expect(counts.better).toBeGreaterThan(200);
  expect(counts.worse).toBeLessThan(counts.better / 15);
});

test("from any start, repair mostly reaches a valid plan, and often the cheapest", () => {
  const counts = { all: 0, valid: 0, cheapest: 0 };
  for (const { seed, form, plans, least } of FORMS.filter((one) => one.least < Infinity)) {
    const root = rootOf(form);
    const start = seeded(seed).pick(
      plans.some(({ cost }) => cost === Infinity) ? plans.filter(({ cost }) => cost === Infinity) : plans,
    );
    ended(new LocalSearch(root.incumbent, root).repair(start.steps, undefined, true, root.generation.centre));
    counts.all++;
    counts.valid += Number(root.incumbent.cost < Infinity);
    counts.cheapest += Number(root.incumbent.cost < least + 1e-9);
  }
  expect(counts.valid / counts.all).toBeGreaterThan(0.85);
  expect(counts.cheapest / counts.all).toBeGreaterThan(0.6);
});

test("moves close, shift or open an order, where the relaxation finds that likely", () => {
  const order = (supplier, slots, required = false) => ({ supplier, required, slots: Array(slots).fill({}) });
  const orders = [order(0, 1), order(0, 2), order(1, 1), order(1, 1, true)];
  const moves = (likely) => [...movesOn({ orders }, [-1, 0, -1, 0], likely)].map((fixing) => [...fixing].join(" "));
  expect(moves(() => true)).toEqual(["0,0", "1,-1", "1,-1 0,0", "1,1", "2,0"]);
  expect(moves((n) => n !== 0)).toEqual(["1,-1", "1,1", "2,0"]);
  expect(moves((_, slot) => slot >= 0)).toEqual(["0,0", "1,1", "2,0"]);
});

/** With a first plan and prices. `gap` is the incumbent's, from the bound at those prices. */
function priced(family, size, isHasty = false) {
  const form = formOf(sourcingLike(3, size, family));
  const root = rootOf(form, {}, isHasty);
  const bound = ended(root.generation.raise(0, { rounds: 30, tail: 0 }));
  root.incumbent.forgetPlan();
  root.incumbent.offer(
    following(
      form,
      form.items.map((item) => stepsAsNeeded(item)),
    ),
  );
  return { root, form, gap: () => 1 - bound / root.incumbent.cost };
}

test.each(["sourcing", "orderValue", "limited"])(
  "in %s, each heuristic leaves a plan nearer to the bound",
  (family) => {
    const { root, form, gap } = priced(family, [12, 3, 14]);
    const heuristics = new Heuristics(root, root.incumbent);
    const gaps = [gap()];
    ended(heuristics.round(false));
    gaps.push(gap());
    ended(heuristics.diveFromHere(false));
    for (let turn = 0; turn < 8; turn++) ended(heuristics.tryAgain());
    gaps.push(gap());
    expect(gaps[0]).toBeLessThan(0.2);
    expect(gaps[1]).toBeLessThan(gaps[0] / 2);
    expect(gaps[2]).toBeLessThan(Math.min(gaps[1], 0.015));
    expect(form.items.length).toBe(root.incumbent.plan.length);
  },
);

test.each([0, 0.0003, 1])(
  "relax and fix, with a share of %s of the work, decides every order, and leads to a good plan",
  (share) => {
    const { root, form, gap } = priced("orderValue", [40, 3, 20], true);
    const { ranges } = root.relaxation;
    expect(ended(relaxAndFix(root, { share, threshold: 0.5 }))).toBe(true);
    expect([...ranges.leastChoice]).toEqual([...ranges.mostChoice]);
    expect(ranges.mostChoice.filter((choice) => choice > 0).length).toBeLessThan(0.6 * form.orders.length);
    const localSearch = new LocalSearch(root.incumbent, root);
    ended(localSearch.repair(root.generation.heaviest(), undefined, false, root.generation.centre));
    const repaired = gap();
    ended(localSearch.polish());
    expect(gap()).toBeLessThan(Math.min(repaired, 0.012));
  },
);

test("an order that an item cannot do without is placed, however little weight it has", () => {
  const { root } = priced("orderValue", [40, 3, 20], true);
  expect(ended(relaxAndFix(root, { share: 0, threshold: 50 }))).toBe(true);
  expect(root.generation.estimate).toBeLessThan(Infinity);
});
