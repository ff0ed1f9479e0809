// The firm whose past is lived: its terms as plain numbers, and what it used. It is read by the checker's code, and
// shares nothing with the solvers.
import { filled, largest, tidy } from "../../base/numbers.ts";
import { goodsCost } from "../../check/lines.ts";
import { read, type Source, type Stocked, smallestBreak, valueIn } from "../../check/reading.ts";
import { listPrice } from "../../check/stakes.ts";
import { sizeOf } from "../../check/vehicles.ts";
import type { AnyOffer, Ingredient, Problem, Series, Supplier } from "../../problem/schemas/problem.ts";
import { withEachOwner } from "../demand-owners.ts";
import { PastUse } from "./past-use.ts";
import type { Stretch } from "./stretch.ts";

const DEFAULT_SERVICE_LEVEL = 0.95;
/** Where holding is free, a shortage is priced as if it cost this share of the list price, as in a solve. */
const NOMINAL_HOLDING = 0.004;

/** Its money is in the problem's currency. */
export interface Vendor extends Pick<Supplier, "freight" | "orderDiscounts" | "minimumOrderSize" | "vehicles"> {
  readonly name: string | undefined;
  readonly orderingCost: number;
  readonly minimumOrderValue: number;
}

/** One way to buy an ingredient. */
export interface Way {
  readonly offer: AnyOffer;
  /** Its supplier's place among `vendors`. */
  readonly vendor: number;
  readonly pack: number | undefined;
  readonly leadTime: number;
  readonly exchangeRate: number;
  readonly lineCost: number;
  readonly extraCost: number;
  /** What a unit costs in a full vehicle of the best kind. */
  readonly haulage: number;
  readonly minimum: number;
  readonly capacity: number;
  /** Where each price begins. */
  readonly breaks: readonly number[];
}

/** In the problem's currency. */
export const valueOn = ({ offer, exchangeRate }: Way, quantity: number) => exchangeRate * goodsCost(offer, 0, quantity);

export interface Item {
  readonly name: string;
  readonly size: Ingredient["size"];
  readonly ways: readonly Way[];
  readonly past: PastUse;
  readonly lowestPrice: number;
  /** What a unit of stock counts for. */
  readonly unitValue: number;
  readonly holdingCost: number;
  /** For each unit that is lost, or else for each unit and period that it waits. */
  readonly shortageCost: number;
  readonly isLost: boolean;
  readonly safetyStock: number;
  readonly storageLimit: number;
  /** Periods that it keeps, or Infinity. */
  readonly life: number;
  /** By store: what a unit takes. */
  readonly space: readonly number[];
}

export interface Firm extends Stretch {
  readonly items: readonly Item[];
  readonly vendors: readonly Vendor[];
  readonly stores: readonly { readonly capacity: number; readonly overflowCost: number | undefined }[];
  readonly budget: number;
  /** How much of a period's use is charged holding. */
  readonly heldShare: number;
}

/** `problem` has standing terms. */
export function firmOf(problem: Problem, stretch: Stretch): Firm {
  const readWith = (worth: (use: number | null) => number) =>
    read(
      withEachOwner(problem, ({ history, demand }) => {
        const past = history ? [...filled(stretch.to - history.length, null), ...history] : undefined;
        return { history: undefined, demand: (past ?? (demand && filled(stretch.to, demand[0])))?.map(worth) };
      }),
    ).stocked;
  const stocked = readWith((use) => use ?? 0);
  // An ingredient's use is known where that of anything that takes it is.
  const known = readWith((use) => (use === null ? 0 : 1));

  const sources = new Map(stocked.flatMap((one) => one.sources).map((source) => [source.offer.supplier, source]));
  const vendors = [...sources].map(([name, { supplier, rate }]) => {
    const converted = (amount: Series | undefined) => valueIn(rate, 0) * valueIn(amount, 0);
    return {
      name,
      orderingCost: valueIn(supplier?.orderingCost ?? problem.orderingCost, 0),
      minimumOrderValue: converted(supplier?.minimumOrderValue),
      minimumOrderSize: supplier?.minimumOrderSize,
      freight: supplier?.freight?.map(({ minValue, cost }) => ({
        minValue: converted(minValue),
        cost: converted(cost),
      })),
      orderDiscounts: supplier?.orderDiscounts?.map((tier) => ({ ...tier, minValue: converted(tier.minValue) })),
      vehicles: supplier?.vehicles?.map((vehicle) => ({ ...vehicle, cost: converted(vehicle.cost) })),
    };
  });
  const places = new Map(vendors.map(({ name }, place) => [name, place]));
  return {
    ...stretch,
    vendors,
    items: stocked.map((one, index) => ({
      ...termsOf(problem, one),
      ways: one.sources.map((source) => wayOf(source, one.ingredient, places.get(source.offer.supplier) ?? 0)),
      past: new PastUse(one.use.map((use, period) => (known[index].use[period] > 0 ? tidy(use) : null))),
    })),
    stores: (problem.stores ?? []).map(({ capacity, overflowCost }) => ({
      capacity: valueIn(capacity, 0),
      overflowCost: overflowCost === undefined ? undefined : valueIn(overflowCost, 0),
    })),
    budget: valueIn(problem.budget, 0, Infinity),
    heldShare: problem.holdingBasis === "ending" ? 0 : 0.5,
  };
}

function termsOf(problem: Problem, stocked: Stocked) {
  const { ingredient, sources, life, holdingCost: holding } = stocked;
  const { name, backorderCost, lostSaleCost, serviceLevel } = ingredient;
  const holdingCost = valueIn(holding, 0);
  const level = serviceLevel ?? problem.serviceLevel ?? DEFAULT_SERVICE_LEVEL;
  const lowestPrice = lowestPriceOf(sources);
  const waiting = ((holdingCost || NOMINAL_HOLDING * listPrice(stocked, 0)) * level) / (1 - level);
  return {
    name,
    size: ingredient.size,
    lowestPrice,
    unitValue: ingredient.unitValue ?? lowestPrice,
    holdingCost,
    shortageCost: valueIn(lostSaleCost ?? backorderCost, 0, waiting),
    isLost: lostSaleCost !== undefined,
    safetyStock: valueIn(ingredient.safetyStock, 0),
    storageLimit: valueIn(ingredient.storageLimit, 0, Infinity),
    life: Math.max(1, life),
    space: (problem.stores ?? []).map(({ space }) => (Object.hasOwn(space, name) ? space[name] : 0)),
  };
}

function lowestPriceOf(sources: readonly Source[]): number {
  const prices = sources.flatMap(({ offer, supplier, rate }) => {
    const share = 1 - largest(supplier?.orderDiscounts?.map((tier) => tier.rate) ?? []);
    return (offer.priceBreaks ?? []).map(({ minQuantity, unitPrice }) => ({
      price: share * valueIn(rate, 0) * valueIn(unitPrice, 0) + valueIn(offer.extraCost, 0),
      isOpen: valueIn(offer.capacity, 0, Infinity) >= Math.max(valueIn(minQuantity, 0), Number.MIN_VALUE),
    }));
  });
  const open = prices.filter(({ isOpen }) => isOpen);
  return tidy((open.length > 0 ? open : prices).reduce((least, { price }) => Math.min(least, price), Infinity));
}

function wayOf({ offer, supplier, pack, leadTime, rate }: Source, { size }: Ingredient, vendor: number): Way {
  const byVehicle = supplier?.vehicles?.map(
    ({ cost, capacity }) =>
      valueIn(cost, 0) *
      largest(Object.entries(capacity).map(([measure, room]) => sizeOf([{ quantity: 1, size }], measure) / room)),
  );
  return {
    offer,
    vendor,
    pack,
    leadTime,
    exchangeRate: valueIn(rate, 0),
    lineCost: valueIn(offer.lineCost, 0),
    extraCost: valueIn(offer.extraCost, 0),
    haulage: byVehicle ? valueIn(rate, 0) * Math.min(...byVehicle) : 0,
    minimum: smallestBreak(offer, 0).from,
    capacity: valueIn(offer.capacity, 0, Infinity),
    breaks: (offer.priceBreaks ?? []).map(({ minQuantity }) => valueIn(minQuantity, 0)),
  };
}
