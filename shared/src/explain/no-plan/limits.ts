// The limits over several lines that a problem states, each with a way to change it.
import { tidy } from "../../base/numbers.ts";
import { LARGEST_NUMBER, type Problem, type Series, type Supplier } from "../../problem/schemas/problem.ts";
import type { Shortfall } from "../../problem/schemas/result.ts";
import { offersOf, withOffers } from "../../problem/stated.ts";
import { contractChanges } from "./contracts.ts";

export interface Limit {
  readonly rule: Shortfall["rule"];
  readonly subject: Pick<Shortfall, "ingredient" | "store" | "supplier">;
  readonly words: { readonly name: string; readonly verb: string };
  readonly stated: Series;
  readonly isMinimum?: boolean;
  /** Whether it can have a value for each period. */
  readonly isByPeriod?: boolean;
  set(problem: Problem, value: Series): Problem;
  /** Its field, as it stands in this problem. */
  changesIn(problem: Problem): Shortfall["changes"];
}

/** Raised, or for a minimum lowered, by `amount` in every period. */
export function eased({ isMinimum, stated }: Limit, amount: number): Series {
  const ease = (value: number) =>
    tidy(isMinimum ? Math.max(0, value - amount) : Math.min(LARGEST_NUMBER, value + amount));
  return typeof stated === "number" ? ease(stated) : stated.map(ease);
}

/** Those that a buyer can least easily change come first, so that they are the first to be put back. */
export function limitsOf(problem: Problem): Limit[] {
  const { suppliers = [], stores = [], budget } = problem;
  const limits = [...contractLimits(problem), ...suppliers.flatMap(supplierLimits)];
  stores.forEach((store, index) => {
    limits.push({
      rule: "store",
      subject: { store: store.name },
      words: { name: "capacity", verb: "fits the" },
      stated: store.capacity,
      isByPeriod: true,
      set: (one, capacity) => ({ ...one, stores: one.stores?.with(index, { ...store, capacity }) }),
      changesIn: (one) => ({ capacity: one.stores?.[index].capacity }),
    });
  });
  if (budget === undefined) return limits;
  return limits.concat({
    rule: "budget",
    subject: {},
    words: { name: "budget", verb: "keeps to the" },
    stated: budget,
    isByPeriod: true,
    set: (one, value) => ({ ...one, budget: value }),
    changesIn: (one) => ({ budget: one.budget }),
  });
}

function supplierLimits({ name, minimumOrderValue, minimumOrderSize = {} }: Supplier, index: number): Limit[] {
  const changed = (problem: Problem, changes: Partial<Supplier>) => ({
    ...problem,
    suppliers: problem.suppliers?.with(index, { ...problem.suppliers[index], ...changes }),
  });
  const sizesIn = ({ suppliers }: Problem) => suppliers?.[index].minimumOrderSize;
  const limits = Object.entries(minimumOrderSize).map(
    ([measure, stated]): Limit => ({
      rule: "minimum-order-size",
      subject: { supplier: name },
      words: { name: `minimum order size in ${measure}`, verb: "reaches the" },
      stated,
      isMinimum: true,
      set: (one, least) => changed(one, { minimumOrderSize: { ...sizesIn(one), [measure]: Number(least) } }),
      changesIn: (one) => ({ minimumOrderSize: sizesIn(one) }),
    }),
  );
  if (!minimumOrderValue) return limits;
  return limits.concat({
    rule: "minimum-order-value",
    subject: { supplier: name },
    words: { name: "minimum order value", verb: "reaches the" },
    stated: minimumOrderValue,
    isMinimum: true,
    isByPeriod: true,
    set: (one, least) => changed(one, { minimumOrderValue: least }),
    changesIn: (one) => ({ minimumOrderValue: one.suppliers?.[index].minimumOrderValue }),
  });
}

function contractLimits({ ingredients }: Problem): Limit[] {
  return ingredients.flatMap((ingredient, index) =>
    offersOf(ingredient).flatMap(({ supplier, contract = {} }, n) =>
      (["max", "min"] as const).flatMap((end): Limit[] => {
        const stated = contract[end];
        if (stated === undefined) return [];
        const set = (one: Problem, value: Series) => {
          const changed = withOffers(one.ingredients[index], (offer, k) =>
            k === n ? { contract: { ...offer.contract, [end]: value } } : {},
          );
          return { ...one, ingredients: one.ingredients.with(index, changed) };
        };
        const changesIn = ({ ingredients: all }: Problem) =>
          contractChanges(ingredient, n, offersOf(all[index])[n].contract);
        const subject = { ingredient: ingredient.name, ...(supplier !== undefined && { supplier }) };
        const words =
          end === "min"
            ? { name: "contract minimum", verb: "reaches the" }
            : { name: "contract maximum", verb: "keeps to the" };
        return [{ rule: "contract", subject, words, stated, isMinimum: end === "min", set, changesIn }];
      }),
    ),
  );
}
