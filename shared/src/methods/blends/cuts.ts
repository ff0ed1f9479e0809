// What the options buy must add up to what their blends lack, and in whole packs some is then left over. A mix of plans
// can avoid that leftover in endless ways. So for each size of pack, a row rounds the total up to it (a mixed-integer
// rounding cut): lines in such packs count by their packs, and any other line by how often it holds the remainder.
import { filled } from "../../base/numbers.ts";
import type { Form, Item, Line, Load, Row } from "../../form/form.ts";

/** Sizes that differ by less than this share are the same, and so is a remainder below it none. */
const ROUNDING = 1e-9;
const LEAST_REMAINDER = 1e-3;

/** What one of an item's steps is, in the units that its blends add up. */
const unitOf = ({ lines }: Item) => lines.find(({ isReturn }) => isReturn)?.loads[0].perStep ?? 0;

/** The same plans at the same costs. */
export function withRoundingCuts(form: Form): Form {
  const options = form.items.filter(({ hasReturns }) => hasReturns);
  const returned = new Set(
    options.flatMap(({ lines }) =>
      lines.flatMap(({ isReturn, loads, period }) => (isReturn ? loads[0].rows[period] : [])),
    ),
  );
  let lacking = options.reduce((total, item) => total + unitOf(item) * item.floor[item.floor.length - 1], 0);
  for (const row of returned) lacking -= form.rows[row].limit + (form.rows[row].balance?.tolerance ?? 0);
  const packs = options.flatMap((item) =>
    item.lines.flatMap(({ isContinuous, pack }) => (isContinuous ? [] : Number((pack * unitOf(item)).toPrecision(12)))),
  );
  const rows: Row[] = [...form.rows];
  const cuts = [...new Set(packs)].flatMap((size) => {
    const remainder = lacking % size;
    if (remainder < LEAST_REMAINDER * size) return [];
    const count = Math.ceil(lacking / size);
    const balance = { tolerance: 0, worth: 0 };
    // Passing it costs a plan nothing, since no valid one does.
    const row =
      rows.push({
        name: `cut_${rows.length}`,
        limit: -count * (1 - ROUNDING / 1e4),
        overrunCost: 0,
        unit: count,
        isOfOrder: true,
        balance,
      }) - 1;
    return { size, remainder, rows: filled(form.horizon, row) };
  });
  const counted = (item: Item, line: Line): Line => {
    const unit = unitOf(item);
    const loads = cuts.map(({ size, remainder, rows: own }): Load => {
      const times = (line.pack * unit) / size;
      const isWhole = !line.isContinuous && Math.abs(times - Math.round(times)) < ROUNDING * times;
      return { rows: own, perValue: 0, perStep: isWhole ? -Math.round(times) / line.pack : -unit / remainder };
    });
    return { ...line, loads: [...line.loads, ...loads] };
  };
  const items = form.items.map((item) =>
    item.hasReturns ? { ...item, lines: item.lines.map((line) => (line.isReturn ? line : counted(item, line))) } : item,
  );
  return { ...form, items, rows };
}
