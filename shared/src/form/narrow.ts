import { type Form, type Item, type Line, spaceTaken } from "./form.ts";

/** The same plans, with each item also held to what the stores and the budget would allow it if it were alone. */
export function narrowed(form: Form): Form {
  const { horizon, items, stores, overflowCosts, budget } = form;
  if (!budget && stores.length === 0) return form;
  const spare = stores.map((capacity) => [0, ...capacity]);
  for (const { shelves, floor } of items) {
    for (const shelf of shelves) {
      for (let stage = 1; stage <= horizon; stage++)
        spare[shelf.store][stage] -= spaceTaken(shelf, stage, floor[stage]);
    }
  }
  const narrow = (item: Item): Item => {
    const ceiling = [...item.ceiling];
    for (const shelf of item.shelves) {
      if (overflowCosts[shelf.store]) continue;
      for (let stage = 1; stage <= horizon; stage++) {
        const room = spare[shelf.store][stage] + spaceTaken(shelf, stage, item.floor[stage]);
        const most = shelf.emptyAt[stage] + room / shelf.space;
        // Errs upwards, since the store's own row decides.
        ceiling[stage] = Math.min(
          ceiling[stage],
          Math.floor(most + 1e-11 * (stores[shelf.store][stage - 1] / shelf.space)),
        );
      }
    }
    return {
      ...item,
      ceiling,
      spills: item.spills?.map((spills, stage) => spills && ceiling[stage] === item.ceiling[stage]),
      lines: budget ? item.lines.map((line) => withinBudget(line, budget[line.period])) : item.lines,
    };
  };
  return { ...form, items: items.map(narrow) };
}

export function withinBudget(line: Line, budget: number): Line {
  const segments = line.segments.flatMap((segment) => {
    const money = budget + line.fee - segment.fixedCost;
    const packs = segment.unitCost > 0 ? money / segment.unitCost / line.pack : money < 0 ? -1 : Infinity;
    const to = Math.min(segment.to, Math.floor(packs * (1 + 1e-14)) * line.pack);
    return to < Math.max(line.pack, segment.from) ? [] : [{ ...segment, to, handsOver: false }];
  });
  return { ...line, segments };
}
