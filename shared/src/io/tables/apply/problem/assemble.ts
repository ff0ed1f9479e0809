// Puts the facts of all tables together into one problem, whole or partial.
import type { Problem } from "../../../../problem/schemas/problem.ts";
import { quote } from "../../../../problem/validate.ts";
import { calendarFor, withHoldingRate } from "../../../holding-rate.ts";
import { readName } from "../../cells/names.ts";
import { isoDate } from "../../cells/periods.ts";
import { groupBy, withoutUndefined } from "../../groups.ts";
import { OF_A_SUPPLIER, OF_AN_INGREDIENT, OF_AN_OFFER, OWN_MONEY } from "../../mapping/fields.ts";
import { type Field, labelOf } from "../../mapping/meanings.ts";
import { meaning } from "../../notes.ts";
import type { PartialProblem } from "../../schemas.ts";
import type { Fact, Facts, Line } from "../facts/facts.ts";
import { keyFor } from "./convert.ts";
import { Histories, useIn } from "./history.ts";
import { asShare, checkRows, isRate, ownTerms, perUnit, rateOf } from "./ingredient.ts";
import type { Needs } from "./items/needs.ts";
import { Currencies, moneySigns, rowSigns, type Sign, signsOf } from "./money/currencies.ts";
import { extraCostOf } from "./money/extra-cost.ts";
import { offersOf } from "./offers/offers.ts";
import { type Item, placeOf, type Reading } from "./reading.ts";
import { type Blending, blendLines, blendOf, reportStrays } from "./recipes/blend.ts";
import { Qualities } from "./recipes/qualities.ts";
import { useToMake } from "./stock/product-stock.ts";
import { askIfRecounted, askIfRepeated } from "./stock/repeated.ts";
import { storesOf } from "./stock/stores.ts";
import { sizeOf } from "./suppliers/sizes.ts";
import { suppliersOf } from "./suppliers/suppliers.ts";
import { Counting } from "./units/counting.ts";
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

function productsOf(blending: Blending) {
  const { needs, reading, countingOf, qualities } = blending;
  reportStrays(blending);
  const components = new Set(
    needs.products.flatMap(({ recipe = [] }) => recipe.map(({ line }) => line.item && needs.itemOf(line.item))),
  );
  return needs.products.map((item, index) => {
    checkRows(item, reading);
    const counting = countingOf(item);
    const values = new Values(reading, item.facts, counting);
    const open = new Set(blendLines(item));
    const fixed = item.recipe?.filter((fact) => !open.has(fact));
    const lines = fixed && [...groupBy(fixed, ({ line }) => line.item && needs.itemOf(line.item))];
    const recipe = lines?.flatMap(([part, same]) => {
      const its = part && new Values(reading, [], countingOf(part));
      return part && its
        ? [
            [
              part.entry.name,
              its.total(same, (fact) =>
                perUnit(asShare(fact, item, reading), its, counting, reading, countingOf(part)),
              ) ?? 0,
            ] as const,
          ]
        : [];
    });
    reading.places.set(`products[${index}]`, placeOf(item));
    reading.places.set(`products[${index}].blend.qualities`, qualities.firstLimit.get(item)?.place);
    return withoutUndefined({
      name: item.entry.name,
      ...useToMake(item, values, components.has(item), reading),
      recipe: recipe && (recipe.length > 0 || open.size === 0) ? Object.fromEntries(recipe) : undefined,
      blend: open.size > 0 ? blendOf(item, [...open], blending) : undefined,
    });
  });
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

function askForHolding(item: Item, { notes }: Reading): void {
  notes.ask(placeOf(item), {
    key: "holding",
    message: `${quote(item.entry.name)} has no holding cost. Give it in a "Holding cost" column, or set \`holdingCost\` (--holding-cost) or \`holdingRate\` for all.`,
    blank: {
      label: "Say what keeping stock for a year costs, as a share of its value, such as 20%",
      flag: "--holding-rate PERCENT%",
      option: "holdingRate",
    },
  });
}

/** A quantity among the settings may be each ingredient's, or a limit on all of them together. */
function askIfShared(facts: readonly Fact[], { ingredients }: Needs, { notes }: Reading): void {
  const quantities: readonly Field[] = [
    "storageLimit",
    "capacity",
    "safetyStock",
    "initialStock",
    "minimumOrder",
    "ratio",
  ];
  for (const { field, line, place } of ingredients.length > 1 ? facts : []) {
    if (!quantities.includes(field) || line.setting?.of) continue;
    const key = keyFor(notes, line, place);
    const together =
      field === "minimumOrder"
        ? [meaning("It is the value of a whole order", key, "minimum order value")]
        : field === "storageLimit" || field === "capacity"
          ? [meaning("It is a store that all share", key, "store capacity")]
          : [];
    notes.ask(place, {
      key: `column:${key}`,
      message: `The setting ${quote(key)} names no ingredient.`,
      choices: [
        meaning("It holds for each one", key, labelOf(field).toLowerCase()),
        ...together,
        meaning("Leave it out", key, "ignore"),
      ],
    });
  }
}

/** One for each item. An ingredient that is already in `context` keeps its unit. */
export function countings(reading: Reading, context: Problem | undefined): (item: Item) => Counting {
  const units = new Map(context?.ingredients.map(({ name, unit }) => [name, unit]));
  const made = new Map<Item, Counting>();
  return (item) => {
    const counting = made.get(item) ?? new Counting(item, reading, units.get(item.entry.name));
    made.set(item, counting);
    return counting;
  };
}
