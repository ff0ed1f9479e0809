// Duty, handling and the like, as one amount for each unit, in the buyer's currency.
import { sum, tidy } from "../../../../../base/numbers.ts";
import type { Series } from "../../../../../problem/schemas/problem.ts";
import { at } from "../../../../../problem/stated.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import { unitsText } from "../../../cells/units.ts";
import { groupBy } from "../../../groups.ts";
import { leaveOut, meaning } from "../../../notes.ts";
import type { Fact } from "../../facts/facts.ts";
import { keyFor, titleOf } from "../column.ts";
import type { ReadOffer } from "../offers/offers.ts";
import type { Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { ownUnit } from "../units/stated-unit.ts";
import { Values } from "../values.ts";

const isShare = (fact: Fact): fact is Fact & { value: Amount } =>
  typeof fact.value === "object" && !!fact.value.units.percent;

/** Columns of different names add up. `offer.rate` must be known. */
export function extraCostOf(offer: ReadOffer, counting: Counting, reading: Reading): Series | undefined {
  const parts = [...groupBy(offer.extras, ({ line, place }) => titleOf(line, place).toLowerCase()).values()].flatMap(
    (facts) => {
      const [first] = facts;
      if (facts.every(isShare)) return [shareOfPrice(facts, offer, reading)];
      askWhatFor(first, offer, counting, reading);
      return [new Values(reading, facts, counting).series("extraCost") ?? 0];
    },
  );
  if (parts.length < 2) return parts[0];
  return combined(parts, reading, sum);
}

function combined(parts: readonly Series[], { horizon }: Reading, join: (values: number[]) => number): Series {
  const inPeriod = (period: number) => tidy(join(parts.map((part) => at(part, period))));
  return parts.every((part) => typeof part === "number")
    ? inPeriod(0)
    : horizon.labels.map((_, period) => inPeriod(period));
}

/** An extra cost is one amount whatever the quantity, so a share of a price with breaks would be wrong for all but one. */
function shareOfPrice(
  facts: readonly (Fact & { value: Amount })[],
  { terms, rate }: ReadOffer,
  reading: Reading,
): Series {
  const [{ value, line, place }] = facts;
  const figures = facts.map((fact) => ({ ...fact, field: "orderDiscount" as const }));
  const share = new Values(reading, figures).series("orderDiscount") ?? 0;
  const { priceBreaks = [] } = terms;
  if (share === 0) return 0;
  if (priceBreaks.length === 1)
    return combined([share, priceBreaks[0].unitPrice, rate], reading, ([a, b, c]) => a * b * c);
  const key = keyFor(reading.notes, line, place);
  reading.notes.ask(place, {
    key: `column:${key}`,
    message: `${quote(value.text)} is a share of the price, and this offer has ${priceBreaks.length > 0 ? "several prices" : "none"}. Give it as money for each unit, or add it to the prices.`,
    choices: [leaveOut(key)],
  });
  return 0;
}

/** Beside a price per pound or per thousand, a bare amount may be for that too. */
function askWhatFor(
  { value, line, place }: Fact,
  { terms: { priceUnit } }: ReadOffer,
  { base }: Counting,
  { notes, keepsAll }: Reading,
): void {
  if (keepsAll || !priceUnit || typeof value === "string" || value.point === 0) return;
  // The row's own unit holds for both.
  if (value.units.per ?? ownUnit(value.units) ?? line.unit?.label === priceUnit.name) return;
  const key = keyFor(notes, line, place);
  const money = unitsText({ currency: value.units.currency }) ?? "";
  notes.ask(place, {
    key: `column:${key}`,
    message: `The price is per ${priceUnit.name}. What is this extra cost for?`,
    choices: [priceUnit.name, base?.label ?? "1"].map((unit) =>
      meaning(`It is per ${unit}`, key, `extra cost (${`${money} per ${unit}`.trim()})`),
    ),
  });
}
