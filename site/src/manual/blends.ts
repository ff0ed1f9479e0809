// The problems of the guide to blends.
import type { Blend, Ingredient, Problem } from "@lotwise/shared";

const goods = (name: string, protein: number, fibre: number, rest: Omit<Ingredient, "name">): Ingredient => ({
  name,
  unit: "t",
  holdingCost: 1.5,
  qualities: { protein, fibre },
  ...rest,
});

export const growers: Blend = {
  options: { Maize: { min: 0.2, max: 0.6 }, Wheat: {}, "Soy meal": {}, "Sunflower meal": { max: 0.15 } },
  qualities: { protein: { min: 18 }, fibre: { max: 5 } },
};

/** Made up. */
export const feedMill: Problem = {
  periods: ["Jan", "Feb", "Mar", "Apr"],
  currency: "EUR",
  orderingCost: 150,
  products: [{ name: "Growers' feed", demand: [80, 90, 90, 100], blend: growers }],
  ingredients: [
    goods("Maize", 8.5, 2.3, { priceBreaks: [{ minQuantity: 10, unitPrice: [205, 205, 235, 240] }], storageLimit: 70 }),
    goods("Wheat", 11.5, 2.7, {
      priceBreaks: [{ minQuantity: 10, unitPrice: [250, 245, 220, 215] }],
      initialStock: 12,
    }),
    goods("Soy meal", 46, 6, {
      orderMultiple: 5,
      priceBreaks: [
        { minQuantity: 5, unitPrice: 440 },
        { minQuantity: 25, unitPrice: 415 },
      ],
    }),
    goods("Sunflower meal", 33, 22, { orderMultiple: 5, priceBreaks: [{ minQuantity: 5, unitPrice: 265 }] }),
  ],
};

const oil = (name: string, hardness: number, vegetable: number, unitPrice: number[]): Ingredient => ({
  name,
  unit: "t",
  holdingCost: 5,
  initialStock: 500,
  safetyStock: [0, 0, 0, 0, 0, 500],
  qualities: { hardness, vegetable },
  priceBreaks: [{ minQuantity: 0, unitPrice }],
});

/** The figures are from H. P. Williams, Model Building in Mathematical Programming, "Food manufacture 1". */
export const williams: Problem = {
  periods: ["Jan", "Feb", "Mar", "Apr", "May", "Jun"],
  currency: "GBP",
  holdingBasis: "ending",
  products: [
    {
      name: "Food",
      demand: [450, 450, 450, 450, 450, 450],
      blend: {
        options: { VEG1: {}, VEG2: {}, OIL1: {}, OIL2: {}, OIL3: {} },
        qualities: { hardness: { min: 3, max: 6 }, vegetable: { min: 200 / 450, max: 200 / 450 } },
      },
    },
  ],
  ingredients: [
    oil("VEG1", 8.8, 1, [110, 130, 110, 120, 100, 90]),
    oil("VEG2", 6.1, 1, [120, 130, 140, 110, 120, 100]),
    oil("OIL1", 2, 0, [130, 110, 130, 120, 150, 140]),
    oil("OIL2", 4.2, 0, [110, 90, 100, 120, 110, 80]),
    oil("OIL3", 5, 0, [115, 115, 95, 125, 105, 135]),
  ],
};
