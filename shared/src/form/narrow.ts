import { type Form, type Item, isHard, type Line, type Row, spaceTaken } from "./form.ts";
import { LineCopy } from "./line.ts";

/** The same plans, with each item also held to what the rows would allow it if it were alone. */
export function narrowed(form: Form): Form {
  const { items, rows } = form;
  const isShared = (row: Row) => isHard(row) && !row.balance;
  if (!rows.some(isShared)) return form;
  const spare = rows.map((row) => (isShared(row) ? row.limit : Infinity));
  for (const { shelves, floor } of items) {
    for (const shelf of shelves) {
      for (let stage = 1; stage < floor.length; stage++)
        spare[shelf.rows[stage - 1]] -= spaceTaken(shelf, stage, floor[stage]);
    }
  }
  const narrow = (item: Item): Item => {
    const ceiling = item.ceiling.slice();
    for (const shelf of item.shelves) {
      for (let stage = 1; stage < ceiling.length; stage++) {
        const row = shelf.rows[stage - 1];
        const room = spare[row] + spaceTaken(shelf, stage, item.floor[stage]);
        const most = shelf.emptyAt[stage] + room / shelf.space;
        // Errs upwards, since the row itself decides.
        ceiling[stage] = Math.min(ceiling[stage], Math.floor(most + 1e-11 * (rows[row].limit / shelf.space)));
      }
    }
    return {
      ...item,
      ceiling,
      spills: item.spills?.map((spills, stage) => spills && ceiling[stage] === item.ceiling[stage]),
      lines: linesWithin(item.lines, spare),
    };
  };
  return { ...form, items: items.map(narrow) };
}

/** An offer's lines go on sharing their segments for as long as the room in their rows stays the same. */
function linesWithin(lines: readonly Line[], spare: readonly number[]): readonly Line[] {
  if (lines.every(({ loads }) => loads.length === 0)) return lines;
  const byOffer: [given: Line, narrow: Line][] = [];
  return lines.map((line) => {
    const [given, narrow] = byOffer[line.offer] ?? [];
    const isAlike =
      given?.segments === line.segments &&
      given.loads === line.loads &&
      line.loads.every(({ rows }) => spare[rows[line.period]] === spare[rows[given.period]]);
    if (isAlike) return narrow === given ? line : new LineCopy(line, { segments: narrow.segments });
    byOffer[line.offer] = [line, withinRows(line, (row) => spare[row])];
    return byOffer[line.offer][1];
  });
}

/** The line, up to the value and the steps that fit in the room which each of its rows has for it. */
export function withinRows(line: Line, roomIn: (row: number) => number): Line {
  let value = Infinity;
  let steps = Infinity;
  for (const { rows, perValue, perStep } of line.loads) {
    if (perValue > 0) value = Math.min(value, roomIn(rows[line.period]) / perValue);
    if (perStep > 0) steps = Math.min(steps, roomIn(rows[line.period]) / perStep);
  }
  if (value === Infinity && steps === Infinity) return line;
  const segments = line.segments.flatMap((segment) => {
    const money = value + line.fee - segment.fixedCost;
    const packs = segment.unitCost > 0 ? money / segment.unitCost / line.pack : money < 0 ? -1 : Infinity;
    const to = Math.min(segment.to, Math.floor(Math.min(packs * (1 + 1e-14), steps / line.pack)) * line.pack);
    if (to === segment.to && !segment.handsOver) return [segment];
    return to < Math.max(line.pack, segment.from) ? [] : [{ ...segment, to, handsOver: false }];
  });
  return new LineCopy(line, { segments });
}
