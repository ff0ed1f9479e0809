// The firm whose past is lived: its terms as plain numbers, and what it used. It is read by the checker's code, and
// shares nothing with the solvers.
import { filled, largest, tidy } from "../../base/numbers.ts";
import { read, type Source, type Stocked, smallestBreak, valueIn } from "../../check/reading.ts";
import type { AnyOffer, Problem, Supplier } from "../../problem/schemas/problem.ts";
import { withEachOwner } from "../demand-owners.ts";
import { PastUse } from "./past-use.ts";
import type { Stretch } from "./stretch.ts";

const DEFAULT_SERVICE_LEVEL = 0.95;
/** Where holding is free, a shortage is priced as if it cost this share of the list price, as in a solve. */
const NOMINAL_HOLDING = 0.004;

export interface Vendor extends Pick<Supplier, "freight" | "orderDiscounts"> {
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
  readonly lineCost: number;
  readonly minimum: number;
  readonly capacity: number;
  /** Where each price begins. */
  readonly breaks: readonly number[];
}

export interface Item {
  readonly name: string;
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
  const vendors = [...sources].map(([name, { supplier }]) => ({
    name,
    orderingCost: valueIn(supplier?.orderingCost ?? problem.orderingCost, 0),
    minimumOrderValue: valueIn(supplier?.minimumOrderValue, 0),
    freight: supplier?.freight,
    orderDiscounts: supplier?.orderDiscounts,
  }));
  const places = new Map(vendors.map(({ name }, place) => [name, place]));
  return {
    ...stretch,
    vendors,
    items: stocked.map((one, index) => ({
      ...termsOf(problem, one),
      ways: one.sources.map((source) => wayOf(source, places.get(source.offer.supplier) ?? 0)),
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

function termsOf(problem: Problem, { ingredient, sources, life, holdingCost: holding }: Stocked) {
  const { name, backorderCost, lostSaleCost, serviceLevel } = ingredient;
  const holdingCost = valueIn(holding, 0);
  const level = serviceLevel ?? problem.serviceLevel ?? DEFAULT_SERVICE_LEVEL;
  const lowestPrice = lowestPriceOf(sources);
  const listPrice = sources.reduce((least, { offer }) => Math.min(least, smallestBreak(offer, 0).price), Infinity);
  const waiting = ((holdingCost || NOMINAL_HOLDING * listPrice) * level) / (1 - level);
  return {
    name,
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
  const prices = sources.flatMap(({ offer, supplier }) => {
    const share = 1 - largest(supplier?.orderDiscounts?.map(({ rate }) => rate) ?? []);
    return (offer.priceBreaks ?? []).map(({ minQuantity, unitPrice }) => ({
      price: share * valueIn(unitPrice, 0),
      isOpen: valueIn(offer.capacity, 0, Infinity) >= Math.max(valueIn(minQuantity, 0), Number.MIN_VALUE),
    }));
  });
  const open = prices.filter(({ isOpen }) => isOpen);
  return tidy((open.length > 0 ? open : prices).reduce((least, { price }) => Math.min(least, price), Infinity));
}

function wayOf({ offer, pack, leadTime }: Source, vendor: number): Way {
  return {
    offer,
    vendor,
    pack,
    leadTime,
    lineCost: valueIn(offer.lineCost, 0),
    minimum: smallestBreak(offer, 0).from,
    capacity: valueIn(offer.capacity, 0, Infinity),
    breaks: (offer.priceBreaks ?? []).map(({ minQuantity }) => valueIn(minQuantity, 0)),
  };
}
