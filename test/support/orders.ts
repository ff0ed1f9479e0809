// Made-up orders with awkward figures, and a reader's arithmetic that shares nothing with the product's.
import { rounded, seeded } from "./random.ts";

export const MINOR_UNITS = { EUR: 2, USD: 2, JPY: 0, KWD: 3 };

const PRICE_UNITS = [
  undefined,
  undefined,
  { name: "lb", size: 0.45359237 },
  { name: "1000", size: 1000 },
  { name: "dozen", size: 12 },
];

/** All of it must be ordered in period 1. */
export function awkwardOrders(seed) {
  const { int, pick, chance, list } = seeded(seed);
  const currency = pick(Object.keys(MINOR_UNITS));
  const ingredients = list(int(1, 5), (n) => {
    const priceUnit = pick(PRICE_UNITS);
    const isHuge = chance(0.15);
    const quoted = isHuge ? int(1e7, 9e7) + pick([0, 0.5, 0.25]) : rounded(int(1, 9999) / 10 ** int(0, 5), 5);
    // A price list may have been converted with all digits, or with a few.
    const price = chance(0.2)
      ? Number((quoted / (priceUnit?.size ?? 1)).toPrecision(5))
      : quoted / (priceUnit?.size ?? 1);
    const orderMultiple = pick([0.125, 1, 12.5, 60]);
    const need = orderMultiple * int(1, isHuge ? 20 : 3000);
    const steps = chance(0.3)
      ? list(int(1, 3), (step) => [orderMultiple * (7 + 40 * step), price * (0.9 - step / 10)])
      : [];
    const priceBreaks = [[0, price], ...steps].map(([minQuantity, unitPrice]) => ({ minQuantity, unitPrice }));
    const terms = { discount: pick(["incremental", "all-units"]), extraCost: 0.37, firmOrders: [need] };
    const offer = { supplier: pick(["Near", "Far"]), priceUnit, orderMultiple, packName: "bag", priceBreaks, ...terms };
    return { name: `Item${n}`, unit: "kg", demand: [need], holdingCost: 0, offers: [offer] };
  });
  const supplier = (name) => ({
    name,
    orderingCost: 17,
    ...(chance(0.5) && { freight: [{ minValue: 0, cost: int(1, 9999) / 8 }] }),
    ...(chance(0.5) && { orderDiscounts: [{ minValue: 0, rate: int(1, 70) / 1000 }] }),
  });
  return {
    calendar: { start: "2027-01-04", period: "week" },
    currency: "EUR",
    ...(currency !== "EUR" && { exchangeRates: { [currency]: 0.0731 } }),
    suppliers: [supplier("Near"), { ...supplier("Far"), currency }],
    ingredients,
  };
}

/** A printed figure, in units of its 30th decimal. */
function exact(text) {
  const [whole, fraction = ""] = String(text).replaceAll(",", "").split(".");
  return BigInt(whole + fraction.padEnd(30, "0"));
}

/** The product of two printed figures, in the currency's minor units. Halves go away from zero. */
export function minorUnits(currency, one, other = 1) {
  const [product, unit] = [exact(one) * exact(other), 10n ** BigInt(60 - MINOR_UNITS[currency])];
  return (product + (product < 0n ? -unit : unit) / 2n) / unit;
}

export const added = (values) => values.reduce((total, value) => total + value, 0n);
