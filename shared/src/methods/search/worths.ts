import { filled } from "../../base/numbers.ts";
import type { Form } from "../../form/form.ts";

const known = new WeakMap<Form, readonly number[]>();

/** By row: about what the goods cost that load it by 1, where lines load it by their steps. Otherwise 0. */
export function worthsOf(form: Form): readonly number[] {
  const worths = known.get(form) ?? workOut(form);
  known.set(form, worths);
  return worths;
}

function workOut({ items, rows, horizon }: Form): number[] {
  const [values, sizes] = [filled(rows.length, 0), filled(rows.length, 0)];
  for (const { lines, floor, aims } of rows.length > 0 ? items : []) {
    const need = 1 + (aims ?? floor)[horizon];
    for (const { loads, period, segments } of lines)
      for (const load of loads) {
        if (load.perStep === 0) continue;
        values[load.rows[period]] += need * (segments[0]?.unitCost ?? 0);
        sizes[load.rows[period]] += need * Math.abs(load.perStep);
      }
  }
  return values.map((value, row) => rows[row].balance?.worth ?? value / (sizes[row] || 1));
}
