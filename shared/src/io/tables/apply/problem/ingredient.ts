// One ingredient's own terms, and one product's recipe.
import { sum, tidy } from "../../../../base/numbers.ts";
import type { Series } from "../../../../problem/schemas/problem.ts";
import { at } from "../../../../problem/stated.ts";
import { quote } from "../../../../problem/validate.ts";
import type { Amount } from "../../cells/amounts.ts";
import { factorBetween, readMeasure } from "../../cells/measures.ts";
import { DAYS } from "../../cells/units.ts";
import { groupBy, withoutUndefined } from "../../groups.ts";
import { leaveOut, meaning } from "../../notes.ts";
import type { Fact, Line } from "../facts/facts.ts";
import { keyFor } from "./convert.ts";
import { useIn } from "./history.ts";
import type { ReadOffer } from "./offers/offers.ts";
import type { Item, Reading } from "./reading.ts";
import type { Counting } from "./units/counting.ts";
import { ownUnit } from "./units/stated-unit.ts";
import { Values } from "./values.ts";

export const isRate = ({ field, value }: Fact) =>
  field === "holdingRate" || (field === "holdingCost" && typeof value === "object" && value.units.percent === true);

/** A share of value a year. */
export function rateOf(facts: readonly Fact[], reading: Reading): number | undefined {
  const { notes, horizon, formats } = reading;
  return new Values(reading, []).agreed(facts.filter(isRate), ({ field, value, line, place }) => {
    if (typeof value === "string") return undefined;
    const { percent, time = field === "holdingRate" ? "year" : undefined } = value.units;
    const key = keyFor(notes, line, place);
    const share = percent ? tidy(formats.valueOf(value) / 100) : formats.valueOf(value);
    if (!time)
      return notes.ask(place, {
        key: `column:${key}`,
        message: "This holding cost is a percentage of the value, but for how long?",
        choices: ["year", "month", "period"].map((span) => meaning(`For a ${span}`, key, `holding cost % per ${span}`)),
      });
    if (!percent && share > 1 && !reading.keepsAll)
      return notes.ask(place, {
        key: `column:${key}`,
        message: `A rate of ${share} is ${100 * share}% a year.`,
        choices: [meaning(`It is ${share}%`, key, "holding rate %")],
      });
    if (time === "year") return share;
    const days =
      time === "period"
        ? horizon.length(place, "This rate is per period.")
        : time === "month"
          ? 365 / 12
          : time === "quarter"
            ? 365 / 4
            : DAYS[time];
    return days && tidy((share * 365) / days);
  });
}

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

/** A line that says "rest" takes what the other lines leave of 100%. */
export function asShare(fact: Fact, { recipe = [] }: Item, { notes, formats }: Reading): Fact {
  if (typeof fact.value === "object") return fact;
  const others = recipe.filter((one) => one !== fact).map(({ value }) => value);
  const rest = tidy(
    100 - sum(others.map((one) => (typeof one === "object" && one.units.percent ? formats.valueOf(one) : Infinity))),
  );
  if (rest < 0) notes.fault(fact.place, `${quote(fact.value)} needs the other lines as percentages, of 100% at most.`);
  return {
    ...fact,
    value: {
      point: Math.max(0, rest),
      comma: Math.max(0, rest),
      text: fact.value,
      units: { percent: true },
      place: fact.place,
    },
  };
}

/** What one unit of the product takes by this line of its recipe, with scrap. */
export function perUnit(
  fact: Fact,
  values: Values,
  product: Counting | undefined,
  reading: Reading,
  part?: Counting,
): number | undefined {
  const { notes } = reading;
  const { line, value } = fact;
  const { table } = line;
  const written = values.number(fact);
  if (written === undefined || typeof value === "string") return undefined;
  const share = (amount: Amount | undefined, what: string) => shareIn(amount, what, line, reading);
  const [scrap, lost] = [share(line.scrap, "scrap"), share(line.loss, "loss")];
  if (lost !== undefined && lost >= 1)
    return notes.fault(line.loss?.place, "This would leave nothing. Give less than 100%.");
  const kept = share(line.yield, "yield") ?? (lost && 1 - lost);
  if (scrap) table.conversions.add("Scrap adds its percentage.");
  if (kept) table.conversions.add("Quantities are divided by their yield.");
  let batch = batchOf(fact, value, product, reading);
  if (batch === undefined) return undefined;
  const column = table.columns.get("ratio");
  // "Kg per tonne" and "60%" are shares of the product's own weight.
  const whole = readMeasure(/\bper (\S+)$/i.exec(column?.entry.unit ?? "")?.[1] ?? "");
  const from = value.units.percent ? part?.base : whole.kind === "mass" || whole.kind === "volume" ? whole : undefined;
  if (from && product?.base) batch *= factorBetween(from, product.base) ?? 1;
  const quantity = (written * (1 + (scrap ?? 0))) / (kept ?? 1) / batch;
  return quantity === written ? written : tidy(quantity);
}

/** A scrap, a loss or a yield, as a fraction. Undefined for none, or if it was asked about. */
function shareIn(
  amount: Amount | undefined,
  what: string,
  line: Line,
  { notes, formats }: Reading,
): number | undefined {
  if (!amount || formats.valueOf(amount) === 0) return undefined;
  const key = keyFor(notes, line, amount.place);
  const given = formats.valueOf(amount);
  if (amount.units.percent) return (given * (amount.units.scale ?? 1)) / 100;
  return notes.ask(amount.place, {
    key: `column:${key}`,
    message: `Is this ${what} a percentage?`,
    choices: [
      meaning(`Yes, it is ${given}%`, key, `${what} %`),
      ...(given <= 1 ? [meaning(`No, it is a fraction: ${tidy(100 * given)}%`, key, `${what} (fraction)`)] : []),
      leaveOut(key),
    ],
  });
}

/** How many of the product's units the line's quantity makes. Undefined if it was reported. */
function batchOf(
  { line, place }: Fact,
  { units }: Amount,
  product: Counting | undefined,
  { notes, formats }: Reading,
): number | undefined {
  const { table, batch, batchUnit } = line;
  const means = table.columns.get("ratio")?.entry.meaning;
  const isPerUnit = units.percent || units.per || means === "ratio";
  if (!batch || isPerUnit)
    return means === "quantity per batch"
      ? notes.fault(place, 'This is for a batch of unknown size. Add a "Batch size" column.')
      : 1;
  // A plan that counts batches needs a whole batch's quantities.
  if (/^\?batch/.test(product?.base?.kind ?? "")) return 1;
  const size = formats.valueOf(batch) * (product?.factor(ownUnit(batch.units) ?? batchUnit, line, batch.place) ?? 1);
  if (!(size > 0)) return notes.fault(batch.place, "A batch cannot make nothing. Give the units that it makes.");
  if (size !== 1) table.conversions.add("Quantities are divided by the size of their batch.");
  return size;
}

/** Reports rows that cannot all be about one thing. */
export function checkRows({ entry, facts, breaks, flaws, recipe = [] }: Item, { notes, items }: Reading): void {
  for (const { place, message, isWarning } of flaws) notes[isWarning ? "warn" : "fault"](place, message);
  const placeOf = ({ table, row }: Line) => ({ sheet: table.sheet, row });
  for (const lines of groupBy(
    [...breaks, ...facts].map(({ line }) => line),
    ({ table }) => table,
  ).values()) {
    const other = lines.find(({ variant }) => variant !== lines[0].variant);
    const title = other?.table.columns.get("variant")?.title;
    if (other && title)
      notes.ask(placeOf(other), {
        key: `column:${title}`,
        message: `${quote(entry.name)} has several variants under ${quote(title)}. Keep the rows of the one that is needed, or answer.`,
        choices: [
          meaning("Each variant is an item, and named so in the other tables", title, "item code"),
          meaning("Any variant will do", title, "supplier's code"),
        ],
      });
  }
  const own = recipe.find(({ line }) => line.item && items.of(line.item) === entry);
  if (own)
    notes.fault(
      own.place,
      `${quote(entry.name)} cannot be made from itself. If the product and its ingredient are two things, give the product another name, in the files or by a mapping's \`replace\`.`,
    );
  const rival = recipe.find(({ line }) => line.version !== recipe[0].line.version);
  if (rival) notes.fault(placeOf(rival.line), `${quote(entry.name)} has two recipes. Keep the one that is used.`);
  for (const mention of entry.mentions) {
    const fitting = items.doubts.get(mention);
    if (!fitting) continue;
    const { place } = fitting[1].mentions[0] ?? mention;
    const code = [...breaks, ...facts].flatMap(({ line }) =>
      line.table.role === "prices" && line.table.sheet === place.sheet ? line.table.item.slice(1) : [],
    )[0];
    notes.ask(mention.place, {
      key: `name:${mention.text}`,
      message: `${quote(mention.text)} has two codes, ${fitting
        .slice(0, 2)
        .map(({ name }) => quote(name))
        .join(" and ")}. Give the code of the one that is meant.`,
      choices: code ? [meaning("Either will do", code.title, "supplier's code")] : [],
    });
  }
}
