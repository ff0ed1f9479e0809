// What one line of a recipe takes for one unit of its product.
import { sum, tidy } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import { factorBetween, readMeasure } from "../../../cells/measures.ts";
import { leaveOut, meaning } from "../../../notes.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import type { Item, Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { ownUnit } from "../units/stated-unit.ts";
import type { Values } from "../values.ts";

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
