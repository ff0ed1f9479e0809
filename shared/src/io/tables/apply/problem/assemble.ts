// Puts the facts of all tables together into one problem, whole or partial.
import type { Problem } from "../../../../problem/schemas/problem.ts";
import { quote } from "../../../../problem/validate.ts";
import { calendarFor, withHoldingRate } from "../../../holding-rate.ts";
import { readName } from "../../cells/names.ts";
import { isoDate } from "../../cells/periods.ts";
import { groupBy, withoutUndefined } from "../../groups.ts";
import { OF_A_SUPPLIER, OF_AN_INGREDIENT, OF_AN_OFFER, OWN_MONEY } from "../../mapping/fields.ts";
import type { Field } from "../../mapping/meanings.ts";
import type { PartialProblem } from "../../schemas.ts";
import type { Fact, Facts, Line } from "../facts/facts.ts";
import { Histories, useIn } from "./history.ts";
import { ownTerms } from "./ingredient.ts";
import { checkRows } from "./items/check-rows.ts";
import { Currencies, moneySigns, rowSigns, type Sign, signsOf } from "./money/currencies.ts";
import { extraCostOf } from "./money/extra-cost.ts";
import { isRate, rateOf } from "./money/holding.ts";
import { offersOf } from "./offers/offers.ts";
import { askForHolding, askIfShared } from "./questions.ts";
import { type Item, type Needs, placeOf, type Reading } from "./reading.ts";
import { productsOf } from "./recipes/products.ts";
import { Qualities } from "./recipes/qualities.ts";
import { askIfRecounted, askIfRepeated } from "./stock/repeated.ts";
import { storesOf } from "./stock/stores.ts";
import { sizeOf } from "./suppliers/sizes.ts";
import { suppliersOf } from "./suppliers/suppliers.ts";
import type { Counting } from "./units/counting.ts";
import { Values } from "./values.ts";

const BASES = { average: /^(average|avg|mean)\b/, ending: /^(ending|end|closing)\b/ };
/** As a setting, these belong to the problem itself. */
const THE_PROBLEMS: readonly Field[] = ["demand", "demandDeviation", "forecastBasis", "serviceLevel"];

export function assemble(
  facts: Facts,
  needs: Needs,
  reading: Reading,
  countingOf: (item: Item) => Counting,
): PartialProblem {
  const { notes, horizon, options, places, isPartial, timeline } = reading;
  const owners = [needs.shared, ...[...needs.ingredients, ...needs.products].map((item) => item.facts)];
  reading.histories = timeline.past && new Histories(reading, timeline.past, owners);
  if (timeline.past && !reading.keepsAll) askIfRepeated(owners, reading);
  askIfRecounted(owners, reading);
  const settings = settingsIn(facts, needs, reading);
  const shared = new Values(reading, settings.problem);
  const currencies = new Currencies(needs.shared, signsIn(needs, facts.listed, reading), reading);
  reading.exchange = currencies;
  const offered = readOffers(needs, settings, reading, countingOf);
  const suppliers = suppliersOf(
    settings.suppliers,
    facts.listed,
    offered.map(({ offers }) => offers),
    currencies,
    reading,
  );
  const byName = new Map(suppliers?.map((one) => [one.name as string | undefined, one]));
  const read = offered.map((one) => {
    const { terms, ...rest } = ownTerms(one.item, one.offers, one.counting, settings.ingredients, reading);
    return {
      ...one,
      ...rest,
      terms: withoutUndefined({ ...terms, size: sizeOf(one, (name) => byName.get(name), reading) }),
    };
  });
  if (timeline.past && !isPartial && !reading.keepsAll && read.every(({ terms }) => terms.initialStock === undefined))
    notes.warn(undefined, 'No table gives stock, so none is taken to be on hand. Add one with "Item" and "On hand".');
  const qualities = new Qualities(facts.qualities, needs, reading);
  const products = productsOf({ needs, reading, countingOf, qualities });
  const ingredients = read.map((one, index) => {
    const own = qualities.values.get(one.item);
    return { ...ingredientOf(one, index, reading), ...(own && { qualities: Object.fromEntries(own) }) };
  });
  const { calendar, labels, periods } = timeIn(shared, reading);
  const orderingCost = options.orderingCost ?? shared.series("orderingCost");
  if (orderingCost === undefined && !suppliers && !isPartial && !reading.keepsAll)
    notes.warn(
      undefined,
      'No ordering cost was given, so it is 0. Set `orderingCost` (--ordering-cost), or add a row "Ordering cost".',
    );
  const holdingRate =
    options.holdingRate ?? (options.holdingCost === undefined ? rateOf(settings.problem, reading) : undefined);
  const unheld = read.find(({ hasHolding }) => !hasHolding);
  if (unheld && !isPartial && options.holdingRate === undefined && !settings.problem.some(isRate))
    askForHolding(unheld.item, reading);
  for (const field of ["demand", "history", "orderingCost", "budget", "serviceLevel"] as const)
    places.set(field, shared.placeOf(field));
  const budget = shared.series("budget");
  const stores = storesOf(shared.all("storeCapacity"), shared.all("overflowCost"), read, reading);
  const problem = withoutUndefined({
    ...useIn(shared, undefined, reading),
    horizon: timeline.horizon,
    uncertainty: reading.uncertainty,
    periods,
    calendar,
    orderingCost,
    holdingBasis: shared.choice("holdingBasis", BASES),
    serviceLevel: options.serviceLevel ?? shared.single("serviceLevel"),
    allowEarlyShortage: options.allowEarlyShortage ?? shared.agreed(shared.all("allowEarlyShortage"), shared.isOn),
    budget,
    ...currencies.stated(),
    buyer: buyerIn(shared),
    suppliers,
    stores,
    products: products.length > 0 ? products : undefined,
    ingredients,
  });
  if (holdingRate === undefined) return problem;
  if (isPartial || (calendar && options.holdingRate === undefined)) return { ...problem, holdingRate };
  const days =
    calendar || calendarFor(labels) || !unheld
      ? undefined
      : horizon.length(settings.problem.find(isRate)?.place, "A yearly rate needs the length of a period.");
  if (notes.questions.length > 0) return problem;
  return withHoldingRate(problem, holdingRate, days, (message) => notes.warn(undefined, message)) as PartialProblem;
}

/** The facts about no one item, by what they hold for. */
type Settings = Record<"problem" | "offers" | "ingredients" | "suppliers", readonly Fact[]>;

function settingsIn(facts: Facts, needs: Needs, reading: Reading): Settings {
  const sellers = new Set(facts.breaks.map(({ line }) => line.supplier && reading.suppliers.of(line.supplier)));
  const isSuppliers = ({ field, line }: Fact) =>
    field === "orderingCost"
      ? line.supplier !== undefined &&
        (line.table.role === "suppliers" ||
          sellers.size > 1 ||
          line.table.columns.has("freeFreight") ||
          needs.shared.some((one) => one.field === "freeFreight" && one.line.supplier === line.supplier))
      : OF_A_SUPPLIER.includes(field) ||
        (line.supplier !== undefined && (field === "leadTime" || field === "deliveryTime"));
  const parts = groupBy(needs.shared, (fact) =>
    isSuppliers(fact)
      ? "suppliers"
      : OF_AN_OFFER.includes(fact.field)
        ? "offers"
        : OF_AN_INGREDIENT.includes(fact.field) && !THE_PROBLEMS.includes(fact.field) && !isRate(fact)
          ? "ingredients"
          : "problem",
  );
  return { problem: [], offers: [], ingredients: [], suppliers: [], ...Object.fromEntries(parts) };
}

function readOffers(
  needs: Needs,
  { offers: ofOffers, ingredients: ofIngredients }: Settings,
  reading: Reading,
  countingOf: (item: Item) => Counting,
) {
  const { notes, isPartial } = reading;
  askIfShared([...ofIngredients, ...ofOffers], needs, reading);
  // Each ingredient gets its own copy of what was given for all.
  for (const { place } of [...ofOffers, ...ofIngredients].filter(({ when }) => when))
    reading.allowance.takeImplied(needs.ingredients.length, place.sheet.file);
  return needs.ingredients.map((item) => {
    const counting = countingOf(item);
    checkRows(item, reading);
    const offers = offersOf(item, counting, ofOffers, reading);
    if (offers.length === 0 && item.breaks.length > 0 && !isPartial)
      notes.fault(
        item.breaks[0].price.place,
        `No price of ${quote(item.entry.name)} holds in any period of the plan. Add one that does, or remove the dates.`,
      );
    return { item, counting, offers };
  });
}

/** Where the money of what is bought names its currency. */
function signsIn({ ingredients }: Needs, listed: readonly Line[], { suppliers }: Reading): Sign[] {
  const supplierOf = ({ supplier }: Line) => supplier && suppliers.of(supplier);
  const breaks = ingredients.flatMap((item) => item.breaks);
  const sellers = new Set(
    [...breaks.map(({ line }) => line), ...ingredients.flatMap((item) => item.listed)].map(supplierOf),
  );
  return [
    ...breaks.flatMap(({ price, line }) => signsOf(price, line)),
    ...listed
      .filter((line) => line.table.role === "suppliers" && (sellers.has(supplierOf(line)) || sellers.has(undefined)))
      .flatMap(rowSigns),
    ...ingredients.flatMap(({ facts }) => moneySigns(facts, OWN_MONEY)),
  ];
}

function buyerIn(shared: Values): Problem["buyer"] {
  const [alone, name, email, address, paymentTerms] = (
    ["buyer", "buyerName", "buyerEmail", "buyerAddress", "buyerPaymentTerms"] as const
  ).map((field) => shared.text(field));
  return (name ?? email ?? address ?? paymentTerms) === undefined
    ? alone
    : withoutUndefined({ name: name ?? alone, email, address, paymentTerms });
}

function ingredientOf(
  {
    item,
    counting,
    terms,
    offers,
    values,
  }: ReturnType<typeof readOffers>[number] & Omit<ReturnType<typeof ownTerms>, "hasHolding">,
  index: number,
  reading: Reading,
) {
  const { places } = reading;
  const here = `ingredients[${index}]`;
  const isList = offers.length > 1 || offers[0]?.isNumbered;
  places.set(here, placeOf(item));
  for (const field of Object.keys(terms)) places.set(`${here}.${field}`, values.placeOf(field as Field));
  const stated = offers.map((offer, n) => {
    for (const [path, place] of offer.places)
      if (place) places.set(`${here}${isList ? `.offers[${n}]` : ""}.${path}`, place);
    return withoutUndefined({
      supplier: offer.supplier?.name,
      ...offer.terms,
      extraCost: extraCostOf(offer, counting, reading),
    });
  });
  return { ...terms, ...(isList ? { offers: stated } : stated[0]) };
}

function timeIn(shared: Values, reading: Reading) {
  const { horizon, timeline } = reading;
  const today = timeline.past && isoDate(timeline.past.today);
  const calendar = horizon.calendar && {
    ...horizon.calendar,
    ...(today && today > horizon.calendar.start && { today }),
  };
  const labels = [...horizon.labels];
  for (const fact of shared.all("label"))
    if (fact.when && labels.length > 0)
      labels[horizon.indexOf(fact.when, fact) ?? 0] = readName(String(fact.value)).text;
  // Dates as labels would tie a history to one week.
  const isUnlabelled = timeline.past
    ? !shared.placeOf("label")
    : labels.every((label, index) => label === String(index + 1)) && !(reading.keepsAll && shared.placeOf("label"));
  return { calendar, labels, periods: isUnlabelled ? undefined : labels };
}
