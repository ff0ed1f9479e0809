// What a line leaves in hand under expected cost, and the risk that remains.
import { difference, formatNumber, largest, quantityText } from "../../base/numbers.ts";
import type { Placed } from "../placed.ts";
import type { Cover, Reason } from "./cover.ts";

const OUTCOMES = {
  early: "",
  limited: "",
  backorder: ", at the backorder cost",
  lost: ", at the cost of lost sales",
};

/** The last period before the next delivery in which even the forecast is not covered. */
export function plannedShortage(placed: Placed, { line, lastsUntil }: Cover): Reason | undefined {
  const { ingredient, arrival } = line;
  for (let t = lastsUntil; t >= arrival; t--) {
    const shortage = placed.shortageOf(ingredient, t);
    if (!shortage) continue;
    const short = `${formatNumber(shortage.quantity)} short of the ${ingredient.safetyStock[t] > 0 ? "safety stock" : "forecast"}`;
    return { code: "runs-short", text: `Leaves stock ${short} in ${placed.nameOf(t)}${OUTCOMES[shortage.kind]}.` };
  }
  return undefined;
}

/** Such as ", with 35 kg to spare". */
export function spareText(placed: Placed, { line: { ingredient, index }, lastsUntil, next }: Cover): string {
  const spare = difference(placed.evaluation.ingredients[index].stock[lastsUntil], ingredient.safetyStock[lastsUntil]);
  if (spare <= 0) return "";
  // A forecast's decimals would only look exact.
  const rounded = spare < 10 ? Number(spare.toPrecision(2)) : Math.round(spare);
  const quantity = `${rounded === spare ? "" : "about "}${quantityText(rounded, ingredient.stated.unit)}`;
  const above = ingredient.safetyStock[lastsUntil] > 0 ? " above the safety stock" : "";
  return next.length > 0
    ? `, with ${quantity} to spare${above}`
    : `, and leaves ${quantity}${above} for the time after`;
}

/** Undefined where use is certain. */
export function riskText(placed: Placed, { line: { ingredient, index, arrival }, lastsUntil, next }: Cover) {
  const { risk = [] } = placed.evaluation.ingredients[index];
  if (!ingredient.expected?.isUncertain) return undefined;
  const percent = Math.round(100 * largest(risk.slice(arrival, lastsUntil + 1)));
  const chance = percent < 1 ? "under 1%" : percent > 99 ? "over 99%" : `${percent}%`;
  return `The chance of running out before ${next.length > 0 ? "the next delivery" : "the plan ends"} is ${chance}.`;
}
