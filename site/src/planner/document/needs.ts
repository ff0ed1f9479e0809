// What an ingredient still needs before it can be planned: all of it at once, each with the cell to enter it in.
import { type CellFault, type Draft, nextId, type Row, settingsOf } from "./draft.ts";
import { periodWordOf } from "./periods.ts";
import { inItemWords } from "./words.ts";

export function needsIn(draft: Draft): (ingredient: Row, path: string, hasOffer: boolean) => CellFault[] {
  const { demand, history, holdingRate } = settingsOf(draft);
  const needsOwnDemand =
    (demand ?? history) === undefined && !draft.tables.products.some(({ cells }) => "name" in cells);
  const [period, newOffer] = [periodWordOf(draft), nextId(draft.tables.offers)];
  return ({ id, cells }, path, hasOffer) => {
    const needs: CellFault[] = [];
    if (!hasOffer)
      needs.push({
        path,
        cell: { table: "offers", id: newOffer, field: "ingredient" },
        message: `${cells.name} has no price yet. Add a row for it under Prices, with its supplier and its price.`,
      });
    if (needsOwnDemand && (cells.demand ?? cells.history ?? cells.ratio) === undefined)
      needs.push({
        path: `${path}.demand`,
        cell: { table: "ingredients", id, field: "demand", period: 0 },
        message: `Enter how much you use in each ${period} under Demand, or import a forecast or past sales.`,
      });
    if ((cells.holdingCost ?? holdingRate) === undefined)
      needs.push({
        path: `${path}.holdingCost`,
        cell: { table: "ingredients", id, field: "holdingCost" },
        message: `Enter what it costs to keep one unit for a ${period} under ${inItemWords("Ingredients", draft)}, or one yearly holding rate for all under Settings.`,
      });
    return needs;
  };
}
