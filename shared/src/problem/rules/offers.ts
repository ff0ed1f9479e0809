// Rules on an ingredient's offers: their breaks, their contracts and their firm orders.
import type { Fault } from "../../base/errors.ts";
import { formatNumber } from "../../base/numbers.ts";
import { FIELDS } from "../fields.ts";
import type { AnyOffer, Ingredient, Problem, Supplier } from "../schemas/problem.ts";
import { at, changesByPeriod, isLinked, offerPath, offersOf, packOf } from "../stated.ts";
import { leadTimeOf } from "../terms/calendar.ts";
import { quote } from "../validate.ts";

const OFFER_FIELDS = Object.keys(FIELDS.offers) as (keyof AnyOffer)[];

/** What dividing one decimal by another can be off by. */
const PACK_TOLERANCE = 1e-13;

/** An offer with a fault among `lengths` is passed over, since its periods do not line up. */
export function offerFaults(problem: Problem, given: Partial<Problem>, horizon: number, lengths: readonly Fault[]) {
  const faults: Fault[] = [];
  // Misshapen stores and tiers still make for whole units.
  const linked = isLinked({ ...given, suppliers: Array.isArray(given.suppliers) ? given.suppliers.map(Object) : [] });
  const misfits = new Set(lengths.map(({ path }) => path.replace(/(\.priceBreaks\[\d+\])?\.\w+$/, "")));
  const suppliers = new Map(problem.suppliers?.map((one) => [one.name as string | undefined, one]));
  problem.ingredients.forEach((ingredient, index) => {
    faults.push(...placementFaults(ingredient, `ingredients[${index}]`));
    offersOf(ingredient).forEach((offer, n) => {
      const here = `ingredients[${index}]${offerPath(ingredient, n)}`;
      if (horizon === 0 || misfits.has(here) || !offer.priceBreaks) return;
      const pack = packOf(ingredient, offer, linked);
      faults.push(...breakFaults(offer, pack, horizon, here));
      const { min = 0, max = Infinity } = offer.contract ?? {};
      if (min > max) {
        const message = `Its \`min\` of ${formatNumber(min)} is above its \`max\` of ${formatNumber(max)}. Correct one of them.`;
        faults.push({ path: `${here}.contract`, message });
      }
      offer.firmOrders?.forEach((quantity, period) => {
        const fault = quantity && firmFault(problem, offer, suppliers.get(offer.supplier), pack, period, quantity);
        if (!fault) return;
        const message = `The firm order of ${formatNumber(quantity)} ${fault}, or put null to leave the period open.`;
        faults.push({ path: `${here}.firmOrders[${period}]`, message });
      });
    });
  });
  return faults;
}

function placementFaults(ingredient: Ingredient, here: string): Fault[] {
  if (!ingredient.offers) {
    const message = "Missing. Give a list in square brackets, or give the ingredient `offers`.";
    return ingredient.priceBreaks ? [] : [{ path: `${here}.priceBreaks`, message }];
  }
  return OFFER_FIELDS.filter((key) => ingredient[key] !== undefined).map((key) => ({
    path: `${here}.${key}`,
    message: `An ingredient with \`offers\` has no \`${key}\` of its own. Move it into an offer, or remove \`offers\`.`,
  }));
}

/** Each faulty break once, at the first period in which it is faulty. */
function breakFaults(
  { priceBreaks = [], discount }: AnyOffer,
  pack: number | undefined,
  horizon: number,
  here: string,
) {
  const faults = new Map<number, Fault>();
  const varies = priceBreaks.some(changesByPeriod);
  for (let period = 0; period < (varies ? horizon : 1); period++) {
    const breaks = priceBreaks
      .map((one, index) => ({ index, from: at(one.minQuantity, period), price: at(one.unitPrice, period) }))
      .sort((a, b) => a.from - b.from);
    for (let n = 1; n < breaks.length; n++) {
      const { index, from, price } = breaks[n];
      const below = breaks[n - 1];
      const twice = from === below.from && price !== below.price;
      const rises = price > below.price && discount !== "incremental" && pack === undefined;
      if (faults.has(index) || !(twice || rises)) continue;
      const which = `${varies ? `In period ${period + 1}, the` : "The"} break at ${formatNumber(from)}`;
      const message = twice
        ? `${which} is listed twice, at ${below.price} and at ${price}. Keep one of them.`
        : `${which} raises the price from ${below.price} to ${price}, so no cheapest quantity exists. If that is a line total, give the unit price instead. If the ingredient comes in packs or whole units, set \`orderMultiple\`.`;
      faults.set(index, { path: `${here}.priceBreaks[${index}]`, message });
    }
  }
  return faults.values();
}

function firmFault(
  problem: Problem,
  offer: AnyOffer,
  supplier: Supplier | undefined,
  pack: number | undefined,
  period: number,
  quantity: number,
): string | undefined {
  const { priceBreaks = [], capacity = Infinity, firmOrders = [] } = offer;
  const least = priceBreaks.reduce((sofar, { minQuantity }) => Math.min(sofar, at(minQuantity, period)), Infinity);
  const most = at(capacity, period);
  if (supplier?.closed?.[period]) return `is in a period in which ${quote(supplier.name)} is closed. Move it`;
  if (period + leadTimeOf(problem, offer, supplier) >= firmOrders.length)
    return "would arrive after the last period. Plan more periods";
  if (quantity < least) return `is below the minimum order of ${formatNumber(least)}. Raise it`;
  if (quantity > most) return `is above the capacity of ${formatNumber(most)}. Lower it`;
  if (pack && Math.abs(quantity - Math.round(quantity / pack) * pack) > PACK_TOLERANCE * quantity)
    return `is not a whole number of ${pack === 1 ? "units" : `packs of ${formatNumber(pack)}`}. Round it`;
  return undefined;
}
