// Vehicles and minimum order sizes count in measures that the ingredients have.
import type { Fault } from "../../base/errors.ts";
import type { Problem } from "../schemas/problem.ts";
import { didYouMean } from "../suggest.ts";
import { formatPath, quote } from "../validate.ts";

/** Suggestions are slow. */
const MOST_SUGGESTIONS = 10;

export function measureFaults({ ingredients, suppliers = [] }: Problem): Fault[] {
  const faults: Fault[] = [];
  const known = new Set(ingredients.flatMap(({ size = {} }) => Object.keys(size)));
  suppliers.forEach(({ vehicles = [], minimumOrderSize = {} }, index) => {
    const fault = (message: string, ...path: (string | number)[]) =>
      faults.push({ path: formatPath(["suppliers", index, ...path]), message });
    const requireKnown = (measures: readonly string[], ...path: (string | number)[]) => {
      for (const measure of measures.filter((one) => !known.has(one))) {
        const hint = faults.length < MOST_SUGGESTIONS ? didYouMean(measure, [...known]) : "";
        const fix = hint || " Give the ingredients their `size` in it, or remove it here.";
        fault(`No ingredient has a size in ${quote(measure)}.${fix}`, ...path, measure);
      }
    };
    requireKnown(Object.keys(minimumOrderSize), "minimumOrderSize");
    const measures = Object.keys(vehicles[0]?.capacity ?? {});
    requireKnown(measures, "vehicles", 0, "capacity");
    const names = new Set<string>();
    vehicles.forEach(({ name, capacity }, n) => {
      const own = Object.keys(capacity);
      const odd =
        measures.find((one) => !Object.hasOwn(capacity, one)) ??
        own.find((one) => !Object.hasOwn(vehicles[0].capacity, one));
      if (own.length === 0)
        fault('It names no measure. Give what it holds, such as {"kg": 800}.', "vehicles", n, "capacity");
      else if (odd !== undefined && measures.length > 0) {
        const message = `Only one of ${quote(vehicles[0].name)} and ${quote(name)} has a capacity in ${quote(odd)}. Give all of a supplier's vehicles the same measures.`;
        fault(message, "vehicles", n, "capacity");
      }
      if (names.has(name)) fault(`There is another vehicle ${quote(name)}. Rename one.`, "vehicles", n, "name");
      names.add(name);
    });
  });
  return faults;
}
