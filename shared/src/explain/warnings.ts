import { difference, formatNumber, largest, quantityText, sum, tidy } from "../base/numbers.ts";
import type { AnyOffer, Problem } from "../problem/schemas/problem.ts";
import type { Evaluation, Warning } from "../problem/schemas/result.ts";
import { at, offerPath } from "../problem/stated.ts";
import { type IngredientTerms, serviceStockOf, uncertainSources } from "../problem/terms/ingredients.ts";
import type { Terms } from "../problem/terms/terms.ts";
import { quote } from "../problem/validate.ts";
import { unavoidable, unpriced } from "./expected.ts";

/** A slipped decimal point is a factor of 10. Real discounts seldom reach 5 in one step. */
const ODD_PRICE_FACTOR = 5;
const MUCH_OF_THE_USE = 0.25;
const MUCH_OF_A_PERIODS_USE = 0.5;
const ODD_DISCOUNT = 0.5;

/** Likely mistakes in a valid problem, and in what its plan leaves over. */
export function findWarnings(terms: Terms, plan?: Pick<Evaluation, "ingredients" | "shortages" | "stores">): Warning[] {
  const { problem, ingredients } = terms;
  const warnings = [...oddRates(problem), ...unusedParts(terms)];
  ingredients.forEach((ingredient, index) => {
    const { stated, name, offers, use, safetyStock, contents } = ingredient;
    const warn = (code: Warning["code"], field: string, message: string) =>
      warnings.push({ code, path: `ingredients[${index}]${field}`, message: `${quote(name)}: ${message}` });

    offers.forEach(({ stated: offer, capacity, supplier }, place) => {
      const breakPath = (n: number) => `${offerPath(stated, place)}.priceBreaks[${n}]`;
      const lacking = [...supplier.measures, ...supplier.minimumSize.map(([measure]) => measure)].find(
        (measure) => !Object.hasOwn(stated.size ?? {}, measure),
      );
      if (lacking !== undefined && offers.findIndex((one) => one.supplier === supplier) === place) {
        const message = `it has no size in ${quote(lacking)}, so it counts for nothing in the vehicles or the minimum order of ${quote(supplier.name)}.`;
        warn("no-size", ".size", `${message} Give its size, or 0 if that is right.`);
      }
      offer.priceBreaks?.forEach(({ minQuantity }, n) => {
        if (capacity.some((most, period) => at(minQuantity, period) <= most) || largest(capacity) === 0) return;
        const where = `the break at ${formatNumber(at(minQuantity, 0))}`;
        warn("unreachable-break", breakPath(n), `${where} is above the capacity, so no order can reach it.`);
      });
      for (const { index: n, price, beside } of oddPrices(offer, use.length)) {
        const message = `the price ${formatNumber(price)} is far from the ${formatNumber(beside)} beside it.`;
        warn("odd-price", `${breakPath(n)}.unitPrice`, `${message} Check its decimal point and its unit.`);
      }
    });
    const level = stated.serviceLevel ?? problem.serviceLevel;
    if (
      level !== undefined &&
      !terms.isExpected &&
      !ingredient.isBlended &&
      uncertainSources(problem, stated, contents).length === 0
    ) {
      const message = "its service level adds no safety stock, as no forecast of its use has a `demandDeviation`.";
      warn("no-deviation", stated.serviceLevel === undefined ? "" : ".serviceLevel", message);
    }
    const rounding = coarseRounding(terms, ingredient);
    if (rounding) warn("coarse-unit", "", rounding);
    if (problem.suppliers && !stated.offers && stated.supplier === undefined) {
      const message = "it names no `supplier`, so its orders are addressed to nobody, and no supplier's terms apply.";
      warn("no-supplier", "", `${message} Give it one of the \`suppliers\`.`);
    }
    if (!plan || terms.isExpected) return;
    const { stock, orders } = plan.ingredients[index];
    const left = difference(stock[stock.length - 1], safetyStock[stock.length - 1]);
    if (left < 0 && ingredient.firstRuled >= terms.horizon) {
      const last = stock[stock.length - 1];
      const lack =
        last < 0
          ? `${quantityText(-last, stated.unit)} of its use is never met`
          : `it ends ${quantityText(-left, stated.unit)} below its safety stock`;
      const message = `${lack}, as no order can arrive before the plan ends. The total leaves that out.`;
      warn("short-at-end", "", `${message} Check its lead time and suppliers, or plan more periods.`);
    }
    if (left > MUCH_OF_THE_USE * sum(use) && orders.some((quantity) => quantity > 0)) {
      const message = `${quantityText(left, stated.unit)} are left at the end, against a total use of ${quantityText(tidy(sum(use)), stated.unit)}.`;
      warn("leftover-stock", "", `${message} Check the breaks and the pack size, or plan more periods.`);
    }
  });
  return terms.isExpected && plan ? [...unavoidable(terms, plan), ...unpriced(terms), ...warnings] : warnings;
}

/** Percentages that were typed where a fraction is meant. */
function oddRates({ holdingRate = 0, suppliers = [] }: Problem): Warning[] {
  const odd = (path: string, rate: number, of: string): Warning => {
    const message = `A rate of ${rate} is ${formatNumber(tidy(100 * rate))}% ${of}. For ${rate}%, give ${tidy(rate / 100)}.`;
    return { code: "odd-rate", path, message };
  };
  const discounts = suppliers.flatMap(({ orderDiscounts = [] }, index) =>
    orderDiscounts.flatMap(({ rate }, n) =>
      rate < ODD_DISCOUNT ? [] : odd(`suppliers[${index}].orderDiscounts[${n}].rate`, rate, "off the whole order"),
    ),
  );
  return holdingRate > 1 ? [odd("holdingRate", holdingRate, "a year"), ...discounts] : discounts;
}

/** Where a recipe line is likely to be missing. What such a product is made of is not listed again. */
function unusedParts({ problem: { products }, ingredients }: Terms): Warning[] {
  if (!products) return [];
  const named = new Set(products.flatMap(({ recipe, blend }) => Object.keys({ ...recipe, ...blend?.options })));
  const unused = (path: string, { name, demand }: { name: string; demand?: unknown }): Warning[] => {
    const message = `${quote(name)}: nothing uses it, as it is in no recipe and has no \`demand\`. Add it to a recipe, or remove it.`;
    return demand || named.has(name) ? [] : [{ code: "unused", path, message }];
  };
  return [
    ...products.flatMap((product, index) => unused(`products[${index}]`, product)),
    ...ingredients.flatMap(({ stated, ratio }, index) => (ratio > 0 ? [] : unused(`ingredients[${index}]`, stated))),
  ];
}

/** What to say if rounding a service level's stock up to whole units adds much. Whole pieces have no smaller unit. */
function coarseRounding(terms: Terms, ingredient: IngredientTerms): string | undefined {
  const { stated, use, safetyStock, offers } = ingredient;
  const exact = serviceStockOf(terms, ingredient);
  if (!exact || (use.every(Number.isInteger) && offers.every(({ pack }) => Number.isInteger(pack)))) return undefined;
  const added = exact.map((wanted, t) => safetyStock[t] - Math.max(wanted, at(stated.safetyStock ?? 0, t)));
  const [most, usual] = [largest(added), sum(use) / use.length];
  if (most <= MUCH_OF_A_PERIODS_USE * usual) return undefined;
  const period = added.indexOf(most);
  const [from, to, used] = [exact[period], safetyStock[period], usual].map((quantity) =>
    quantityText(Number(quantity.toPrecision(3)), stated.unit),
  );
  return `the service level's safety stock of ${from} is rounded up to ${to}, against a use of ${used} a period. Count it in a smaller unit, such as grams for kilograms.`;
}

/** Each break at most once: against the break below it, and against its own price a period earlier. */
function oddPrices({ priceBreaks = [] }: AnyOffer, horizon: number) {
  const sorted = priceBreaks
    .map((priceBreak, index) => ({ index, prices: priceBreak.unitPrice, from: at(priceBreak.minQuantity, 0) }))
    .sort((a, b) => a.from - b.from);
  const isOdd = (a: number, b: number) => Math.max(a, b) >= ODD_PRICE_FACTOR * Math.min(a, b) && a !== b;
  return sorted.flatMap(({ index, prices }, n) => {
    const below = n > 0 ? sorted[n - 1].prices : prices;
    const periods = typeof prices === "number" && typeof below === "number" ? 1 : horizon;
    for (let period = 0; period < periods; period++) {
      const price = at(prices, period);
      const beside = [at(below, period), at(prices, Math.max(0, period - 1))].find((other) => isOdd(price, other));
      if (beside !== undefined) return [{ index, price, beside }];
    }
    return [];
  });
}
