// One ingredient's own terms.
import { tidy } from "../../../../base/numbers.ts";
import type { Series } from "../../../../problem/schemas/problem.ts";
import { at } from "../../../../problem/stated.ts";
import { quote } from "../../../../problem/validate.ts";
import { withoutUndefined } from "../../groups.ts";
import type { Fact } from "../facts/facts.ts";
import { useIn } from "./history.ts";
import { isRate, rateOf } from "./money/holding.ts";
import type { ReadOffer } from "./offers/offers.ts";
import type { Item, Reading } from "./reading.ts";
import { perUnit } from "./recipes/recipe-line.ts";
import type { Counting } from "./units/counting.ts";
import { Values } from "./values.ts";

/** `forAll` are the settings that hold for every ingredient that has none of its own. */
export function ownTerms(
  item: Item,
  offers: readonly ReadOffer[],
  counting: Counting,
  forAll: readonly Fact[],
  reading: Reading,
) {
  const { notes, horizon, options } = reading;
  const kindOf = (fact: Fact) => (isRate(fact) ? "holdingCost" : fact.field);
  const own = item.facts.filter(({ field, line }) => field !== "ratio" || !line.product);
  const stated = new Set(own.map(kindOf));
  const facts = [...own, ...forAll.filter((fact) => !stated.has(kindOf(fact)))];
  const values = new Values(
    reading,
    facts.filter((fact) => !isRate(fact)),
    counting,
  );
  const unitValue = values.single("unitValue");
  const rate = rateOf(facts, reading);
  let holdingCost: Series | undefined = values.series("holdingCost");
  const firstPrices = offers.flatMap(
    ({ terms, rate }) => terms.priceBreaks?.slice(0, 1).map(({ unitPrice }) => at(unitPrice, 0) * at(rate, 0)) ?? [],
  );
  if (
    rate !== undefined &&
    holdingCost === undefined &&
    (unitValue ?? firstPrices[0]) !== undefined &&
    horizon.labels.length > 0
  ) {
    const days = horizon.length(facts.find(isRate)?.place, "A yearly rate needs the length of a period.") ?? 0;
    holdingCost = (rate * (unitValue ?? Math.min(...firstPrices)) * days) / 365;
  }
  if (!stated.has("holdingCost")) holdingCost = options.holdingCost ?? holdingCost;

  const [counted, free] = (["initialStock", "available"] as const).map((field) => values.total(values.all(field)));
  const stock = counted === undefined || free === undefined ? (counted ?? free) : Math.min(counted, free);
  if (stock !== undefined && stock < 0 && !reading.mayOwe)
    notes.warn(
      values.placeOf("initialStock") ?? values.placeOf("available"),
      `The stock of ${quote(item.entry.name)} is below zero, and is taken to be 0.`,
    );
  const life = values.duration("shelfLife");
  return {
    values,
    hasHolding: holdingCost !== undefined || stated.has("holdingCost"),
    terms: withoutUndefined({
      name: item.entry.name,
      description: item.entry.description,
      unit:
        values.all("stockUnit").length > 0 && !item.entry.isKnown
          ? counting.base?.label
          : counting.base?.label.replace(/^(piece|\d.*)$/, "piece"),
      ratio: values.total(values.all("ratio"), (fact) => perUnit(fact, values, undefined, reading)),
      ...useIn(values, item.entry.name, reading),
      holdingCost,
      unitValue,
      initialStock: stock === undefined || reading.mayOwe ? stock : Math.max(0, stock),
      scheduledReceipts: values.flow("scheduledReceipts"),
      safetyStock: values.series("safetyStock"),
      serviceLevel: values.single("serviceLevel"),
      storageLimit: values.series("storageLimit"),
      shelfLife: life.periods,
      shelfLifeDays: life.days,
      backorderCost: values.series("backorderCost"),
      lostSaleCost: values.series("lostSaleCost") ?? marginOf(item, values, firstPrices, reading),
    }),
  };
}

/** The usual selling price less the list price, if the buyer says that sales are lost. */
function marginOf({ entry }: Item, values: Values, prices: readonly number[], { options, notes }: Reading) {
  if (!options.lostSales || prices.length === 0 || values.all("backorderCost").length > 0) return undefined;
  const paid = values
    .all("sellingPrice")
    .flatMap((fact) => values.number(fact) || [])
    .sort((a, b) => a - b);
  const margin = tidy(paid[paid.length >> 1] - Math.min(...prices));
  if (margin > 0) return margin;
  const why = paid.length > 0 ? "sells for no more than it costs" : "has no selling price";
  return notes.warn(
    values.placeOf("sellingPrice"),
    `${quote(entry.name)} ${why}, so it is kept in stock by the service level. Give it a "Lost sale cost" if its sales are lost too.`,
  );
}
