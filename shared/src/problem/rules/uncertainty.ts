// Rules on histories, and on the fields that only expected cost knows.
import type { Fault } from "../../base/errors.ts";
import type { ProblemWithGaps } from "../schemas/problem.ts";
import { demandOwners, isExpectedCost } from "../stated.ts";

const SET_IT = 'set `uncertainty` to "expected-cost"';

/** `given` is the input as it came. Unless the problem is `complete`, what seems to be missing may only be misshapen. */
export function uncertaintyFaults(problem: ProblemWithGaps, given: { calendar?: unknown }, complete: boolean): Fault[] {
  const faults: Fault[] = [];
  const fault = (path: string, message: string) => faults.push({ path, message });
  let needsCalendar = given.calendar === undefined;
  for (const { owner, at } of demandOwners(problem)) {
    if (owner.history && needsCalendar) {
      fault(`${at}history`, "This needs the length of a period and the first one's date. Add a `calendar`.");
      needsCalendar = false;
    }
    const gap = owner.history || !(complete || at) ? -1 : (owner.demand?.indexOf(null) ?? -1);
    if (gap >= 0)
      fault(`${at}demand[${gap}]`, "null is not a value here. Give a number, or a `history` to forecast it from.");
  }
  const isExpected = isExpectedCost(problem) || (!complete && problem.uncertainty === undefined);
  problem.ingredients.forEach(({ initialStock = 0, lostSaleCost, backorderCost }, index) => {
    const here = `ingredients[${index}]`;
    if (initialStock < 0 && !isExpectedCost(problem))
      fault(
        `${here}.initialStock`,
        `${initialStock} is too small. Use at least 0. For units that are owed, ${SET_IT}.`,
      );
    if (lostSaleCost === undefined) return;
    if (backorderCost !== undefined)
      fault(`${here}.lostSaleCost`, "There is a `backorderCost` too. Missing units either wait or are lost: keep one.");
    else if (!isExpected)
      fault(`${here}.lostSaleCost`, `Sales are lost only under expected cost. Remove it, or ${SET_IT}.`);
  });
  return faults;
}
