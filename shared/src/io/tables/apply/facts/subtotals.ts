// Totals among the periods, such as "Q1" after March, whatever they are called.
import { tidy } from "../../../../base/numbers.ts";
import { quote } from "../../../../problem/validate.ts";
import { isSameKind } from "../../cells/periods.ts";
import type { Fact, Facts } from "./facts.ts";
import type { Mention } from "./mentions.ts";

/** Leaves out each period of another kind than the first whose demand is always the sum of some periods just before it. */
export function dropSubtotals({ values, formats, notes }: Facts): void {
  const runs = new Map<Mention | undefined, { last: string; total: number; earlier: Set<number>; latest: number }>();
  const sums = new Map<string, Fact>();
  const periods = new Set<string>();
  for (const fact of values) {
    const { field, value, when: period, line } = fact;
    if (field !== "demand" || !period || typeof value === "string") continue;
    const demand = formats.valueOf(value);
    const run = runs.get(line.item) ?? { last: period.text, total: 0, earlier: new Set(), latest: Number.NaN };
    runs.set(line.item, run);
    if (isSameKind(run.last, period.text)) {
      // The running totals before all periods but the last, since a sum has at least two terms.
      run.earlier.add(tidy(run.latest));
      Object.assign(run, { last: period.text, latest: run.total, total: run.total + demand });
    } else if (!run.earlier.has(tidy(tidy(run.total) - demand))) periods.add(period.key);
    else if (demand > 0) sums.set(period.key, fact);
  }
  for (const key of periods) sums.delete(key);
  for (const { when: period, place } of sums.values())
    notes.warn(place, `${quote(period?.text)} is the sum of the periods before it, and was left out.`);
  let kept = 0;
  for (const fact of values) if (!fact.when || !sums.has(fact.when.key)) values[kept++] = fact;
  values.length = kept;
}
