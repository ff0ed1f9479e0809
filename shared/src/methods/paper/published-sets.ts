// The critical order quantities as the paper gives them (equations 18 to 35). They can miss every cheapest plan.

import { roundAt, runningTotals } from "../../base/numbers.ts";
import { Exhausted, type Work } from "../../base/work.ts";
import type { Owner } from "../../problem/fields.ts";
import type { Problem } from "../../problem/schemas/problem.ts";
import type { IngredientTerms } from "../../problem/terms/ingredients.ts";
import type { Terms } from "../../problem/terms/terms.ts";
import { refuse } from "../../problem/validate.ts";
import { faultsForFields } from "../../problem/walk.ts";

export type Kind = "threshold" | "demand" | "residual";

/** By period. A quantity of several kinds has the first. Zero, which is in every set, is left out. */
export type Candidates = readonly ReadonlyMap<number, Kind>[];

const MOST_CANDIDATES = 200_000;
const WORK_PER_CANDIDATE = 80;

/** The paper's own terms, and the fields that change no cost. Any other is refused unless it says nothing. */
const KNOWN: Partial<Record<Owner, readonly string[]>> = {
  problem: ["$schema", "demand", "periods", "currency", "buyer", "orderingCost", "holdingBasis", "ingredients"],
  ingredients: [
    "name",
    "description",
    "unit",
    "sku",
    "packName",
    "priceUnit",
    "ratio",
    "holdingCost",
    "priceBreaks",
    "capacity",
  ],
  priceBreaks: ["minQuantity", "unitPrice"],
};
const IDLE_AT_ZERO = ["demand", "initialStock", "scheduledReceipts", "leadTime", "safetyStock", "lineCost"];

export function refuseTermsThePaperLacks(problem: Problem): void {
  const isIdle = (key: string, value: unknown) =>
    value === "all-units" || (IDLE_AT_ZERO.includes(key) && [value].flat().every((one) => one === 0));
  const faults = faultsForFields(
    problem,
    (key, owner, value) => !KNOWN[owner]?.includes(key) && !isIdle(key, value),
    (key) => `The published sets have no place for \`${key}\`. Use \`coq\`, which takes every term, or leave it out.`,
  );
  if (faults.length > 0) refuse(faults);
}

export function publishedSets({ ingredients }: Terms, work: Work): Candidates[] {
  const own = ingredients.map(({ offers: [{ tiers, capacity }] }) => {
    const limits = new Set([...[...new Set(tiers)].flat().map(({ from }) => from), ...capacity]);
    return [...limits].filter((limit) => limit < Infinity);
  });
  let count = 0;
  const counted = () => {
    work.spend(WORK_PER_CANDIDATE);
    if (++count > MOST_CANDIDATES) throw new Exhausted("memory");
  };
  return ingredients.map((ingredient, index) => {
    // Q^T (19): its own breaks and capacity, and the others' in the blending ratio.
    const thresholds = new Set(own[index]);
    ingredients.forEach(({ ratio }, other) => {
      if (other === index || ratio === 0) return;
      for (const limit of own[other]) {
        counted();
        thresholds.add(roundAt((ingredient.ratio * limit) / ratio, ingredient.scale));
      }
    });
    return candidatesOf(ingredient, thresholds, counted, work);
  });
}

function candidatesOf(
  { use, scale }: IngredientTerms,
  thresholds: Set<number>,
  counted: () => void,
  work: Work,
): Candidates {
  const usedBefore = [0, ...runningTotals(use)];
  return use.map((_, period) => {
    const set = new Map<number, Kind>();
    const add = (quantity: number, kind: Kind) => {
      counted();
      if (quantity > 0 && !set.has(quantity)) set.set(quantity, kind);
    };
    /** Adds `first` for this period, alone and with each run of the periods that follow. */
    const addRuns = (first: number, kind: Kind) => {
      for (let last = period; last < use.length; last++) {
        add(roundAt(first + usedBefore[last + 1] - usedBefore[period + 1], scale), kind);
      }
    };
    for (const threshold of thresholds) add(threshold, "threshold");
    // Q^A (22)
    addRuns(use[period], "demand");
    // Q^R (30, 31): what this period lacks after one earlier threshold order.
    for (let earlier = 0; earlier <= period; earlier++) {
      work.spend(10 * thresholds.size);
      for (const threshold of thresholds) {
        const lacking = roundAt(usedBefore[period + 1] - usedBefore[earlier] - threshold, scale);
        if (lacking > 0 && lacking < roundAt(use[period], scale)) addRuns(lacking, "residual");
      }
    }
    return set;
  });
}
