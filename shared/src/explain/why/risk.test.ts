import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { ALL_TERMS, buyerTerms } from "../../../../test/support/made-up/generate-buyers.ts";
import { horizonOf, termsOf } from "../../../../test/support/references/terms.ts";
import { solve } from "../../api/entries/index.ts";

const figure = (form, text) => Number(form.exec(text)?.[1].replaceAll(",", ""));

test("what a line is said to leave over or short, and its risk, are those of the time until the next delivery", async () => {
  const seen = { risk: 0, spare: 0, short: 0 };
  for (const seed of seeds(150)) {
    const given = buyerTerms(seed, { periods: 6, terms: [...ALL_TERMS, "expected"] });
    const problem = { ...given, periods: seeds(horizonOf(given), 1).map(String) };
    const result = await solve(problem, { workLimit: 0.003 });
    const terms = termsOf(problem);
    for (const { ingredient, offer = 1, period, reason } of result.purchases ?? []) {
      const index = problem.ingredients.findIndex(({ name }) => name === ingredient);
      const { offers, periods } = terms.ingredients[index];
      const plan = result.ingredients[index];
      const arrival = period - 1 + offers[offer - 1].leadTime;
      const arrives = (t) => offers.some(({ leadTime }, n) => (plan.offers?.[n] ?? plan).orders[t - leadTime] > 0);
      const next = periods.findIndex((_, t) => t > arrival && arrives(t));
      const end = next < 0 ? periods.length : next;
      const { text } = reason;
      const place = `seed ${seed}: ${text}`;

      const percent = figure(/running out .*? is (?:under |over )?(\d+)%/, text);
      if (percent >= 0) {
        seen.risk++;
        expect(text, place).toContain(next < 0 ? "the plan ends" : "the next delivery is");
        const highest = Math.round(100 * Math.max(...plan.risk.slice(arrival, end)));
        expect(percent, place).toBe(Math.min(99, Math.max(1, highest)));
      }
      if (reason.code === "balances-risk") {
        seen.spare++;
        const spare = figure(/, (?:with|and leaves) (?:about )?([\d,.]*\d)/, text) || 0;
        const left = plan.stock[end - 1] - periods[end - 1].safety;
        expect(Math.abs(spare - left), place).toBeLessThanOrEqual(Math.min(0.5, 0.05 * left) + 1e-6);
      }
      if (reason.code === "runs-short") {
        seen.short++;
        const last = result.shortages.findLast((one) => one.ingredient === ingredient && one.period <= end);
        expect(last.period, place).toBeGreaterThan(arrival);
        expect(figure(/stock ([\d,.]*\d) short/, text), place).toBeCloseTo(last.quantity, 2);
        expect(figure(/ in (?:period )?(\d+)/, text), place).toBe(last.period);
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
