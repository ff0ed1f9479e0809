import { breaks } from "../cases.ts";

/** Small enough to work out by hand, with one plan: an early shortage, waste, freight, a discount, a store and a budget. */
export const dairy = {
  calendar: { start: "2027-01-04", period: "week" },
  currency: "EUR",
  allowEarlyShortage: true,
  holdingBasis: "ending",
  budget: 500,
  suppliers: [
    {
      name: "Farm",
      leadTime: 1,
      orderingCost: 5,
      freight: [
        { minValue: 0, cost: 12 },
        { minValue: 400, cost: 0 },
      ],
      orderDiscounts: [{ minValue: 100, rate: 0.03 }],
    },
  ],
  stores: [{ name: "Fridge", capacity: 80, space: { Milk: 1 } }],
  ingredients: [
    {
      name: "Milk",
      description: "Whole milk",
      unit: "l",
      demand: [10, 30, 0, 0],
      holdingCost: 0.01,
      shelfLife: 1,
      offers: [{ supplier: "Farm", sku: "M-1", orderMultiple: 50, priceBreaks: breaks([50, 2.125]) }],
    },
  ],
};

/** A roaster with every term of buying from afar: dollars by the pound in bags on pallets, and labels by the thousand. */
export const roaster = {
  calendar: { start: "2027-01-04", period: "week" },
  currency: "EUR",
  exchangeRates: { USD: [0.92, 0.93, 0.94, 0.95] },
  allowEarlyShortage: true,
  buyer: { name: "Kiln Lane Roasters", address: "4 Kiln Lane\nExampleton", paymentTerms: "14 days net" },
  suppliers: [
    { name: "Print Works", orderingCost: 7, orderDiscounts: [{ minValue: 100, rate: 0.02 }] },
    {
      name: "Atlas Green",
      email: "orders@atlas.example",
      address: "1 Pier Road\nSampleport",
      paymentTerms: "30 days net",
      currency: "USD",
      orderingCost: 333,
      leadTime: 1,
      minimumOrderSize: { kg: 100 },
      vehicles: [{ name: "Pallet", cost: [95, 95, 99, 99], capacity: { kg: 700, m3: 2 } }],
    },
  ],
  ingredients: [
    {
      name: "Brazil",
      description: "Santos 17/18",
      unit: "kg",
      size: { kg: 1, m3: 0.0015 },
      demand: [20, 220, 200, 200],
      holdingCost: 0.01,
      offers: [
        {
          supplier: "Atlas Green",
          sku: "BR-17",
          orderMultiple: 60,
          packName: "bag",
          priceUnit: { name: "lb", size: 0.45359237 },
          priceBreaks: breaks([60, 3.45 / 0.45359237]),
          extraCost: 0.13,
          contract: { min: 120, max: 900 },
        },
      ],
    },
    {
      name: "Label",
      demand: [12500, 0, 0, 0],
      holdingCost: 0.001,
      offers: [
        {
          supplier: "Print Works",
          orderMultiple: 500,
          packName: "roll",
          priceUnit: { name: "1000", size: 1000 },
          priceBreaks: breaks([500, 0.0415]),
        },
      ],
    },
    {
      name: "Pouch",
      demand: [0, 0, 1300, 0],
      holdingCost: 0.001,
      offers: [
        { supplier: "Print Works", leadTime: 2, discount: "incremental", priceBreaks: breaks([1, 0.31], [1000, 0.27]) },
      ],
    },
  ],
};
