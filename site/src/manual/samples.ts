// The made-up problems that the guides add terms to.
import { type Ingredient, type Problem, type Supplier, solve } from "@lotwise/shared";

export const basic: Problem = {
  periods: ["Jan", "Feb", "Mar", "Apr"],
  demand: [100, 120, 90, 140],
  orderingCost: 40,
  ingredients: [{ name: "Flour", ratio: 2, holdingCost: 0.1, priceBreaks: [{ minQuantity: 1, unitPrice: 1 }] }],
};

const fromMill = (name: string, ratio: number, holdingCost: number, unitPrice: number): Ingredient => ({
  name,
  ratio,
  holdingCost,
  supplier: "Mill",
  priceBreaks: [{ minQuantity: 1, unitPrice }],
});

export const flourAndSugar: Problem = {
  periods: ["Jan", "Feb", "Mar"],
  demand: [100, 120, 90],
  suppliers: [{ name: "Mill", orderingCost: 10 }],
  ingredients: [fromMill("Flour", 2, 0.1, 1), fromMill("Sugar", 0.5, 0.15, 2)],
};

export const twoSuppliers: Problem = {
  periods: ["Jan", "Feb", "Mar"],
  suppliers: [
    { name: "Mill", orderingCost: 40, leadTime: 1 },
    { name: "Depot", orderingCost: 15 },
  ],
  ingredients: [
    {
      name: "Flour",
      unit: "kg",
      demand: [300, 420, 380],
      holdingCost: 0.05,
      offers: [
        { supplier: "Mill", priceBreaks: [{ minQuantity: 100, unitPrice: 0.5 }] },
        { supplier: "Depot", priceBreaks: [{ minQuantity: 1, unitPrice: 0.7 }] },
      ],
    },
  ],
};

export const importer: Problem = {
  calendar: { start: "2027-01-01", period: "month" },
  currency: "EUR",
  exchangeRates: { USD: 0.92 },
  suppliers: [
    { name: "Atlas", currency: "USD", orderingCost: 20 },
    { name: "Hanse", orderingCost: 20 },
  ],
  ingredients: [
    {
      name: "Coffee",
      unit: "kg",
      demand: [240, 240, 180],
      holdingCost: 0.12,
      size: { kg: 1, m3: 0.002 },
      offers: [
        { supplier: "Atlas", orderMultiple: 60, priceBreaks: [{ minQuantity: 60, unitPrice: 7.6 }] },
        { supplier: "Hanse", orderMultiple: 60, priceBreaks: [{ minQuantity: 60, unitPrice: 7.7 }] },
      ],
    },
  ],
};

export const weekly: Problem = {
  calendar: { start: "2027-01-04", period: "week" },
  currency: "EUR",
  orderingCost: 40,
  holdingRate: 0.2,
  ingredients: [
    { name: "Yeast", unit: "kg", demand: [20, 24, 18, 28], priceBreaks: [{ minQuantity: 1, unitPrice: 4 }] },
  ],
};

export const uncertain: Problem = {
  uncertainty: "expected-cost",
  calendar: { start: "2027-01-04", period: "week" },
  currency: "EUR",
  orderingCost: 6,
  ingredients: [
    {
      name: "Tea",
      unit: "tins",
      demand: [30, 30, 30, 30, 30, 30],
      demandDeviation: 9,
      holdingCost: 0.05,
      initialStock: 45,
      leadTime: 1,
      orderMultiple: 6,
      priceBreaks: [{ minQuantity: 6, unitPrice: 4.2 }],
    },
  ],
};

/** Fields for the problem, and for its first ingredient, that one's first offer, and its first supplier. */
export interface Additions {
  readonly problem?: Partial<Problem>;
  readonly ingredient?: Partial<Ingredient>;
  readonly offer?: Partial<NonNullable<Ingredient["offers"]>[number]>;
  readonly supplier?: Partial<Supplier>;
}

const inFirst = <Part>(parts: readonly Part[], fields: Partial<Part> | undefined) =>
  parts.map((part, index) => (index === 0 ? { ...part, ...fields } : part));

/** Fails the build unless the problem has this status. */
export async function sample(base: Problem, additions: Additions, status = "optimal"): Promise<Problem> {
  const { offers } = base.ingredients[0];
  const problem = {
    ...base,
    suppliers: base.suppliers && inFirst(base.suppliers, additions.supplier),
    ingredients: inFirst(base.ingredients, {
      offers: offers && inFirst(offers, additions.offer),
      ...additions.ingredient,
    }),
    ...additions.problem,
  };
  const result = await solve(problem);
  if (result.status !== status) throw new Error(`A problem in the manual is ${result.status}, and not ${status}.`);
  return problem;
}
