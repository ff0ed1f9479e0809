// What one unit of another currency costs the buyer, by the rates that the tables give.
import { tidy } from "../../../../../base/numbers.ts";
import type { Series } from "../../../../../problem/schemas/problem.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import { currencyCode } from "../../../cells/units.ts";
import { meaning } from "../../../notes.ts";
import type { Fact } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import { convert } from "../convert.ts";
import { rowsByPeriod } from "../offers/validity.ts";
import type { Reading } from "../reading.ts";

export type Codes = readonly string[];
export type RateFact = Fact & { readonly value: Amount };

export const currenciesOf = ({ value: { units }, line }: RateFact): Codes[] =>
  [units.currency, units.perCurrency, line.currency, line.toCurrency].filter((codes) => codes !== undefined);

/** So many of the first for one of the second. Undefined if the table does not say which way round. */
function pairOf({ value: { units }, line }: RateFact, own: Codes, isExact: boolean): [Codes, Codes] | undefined {
  const [paid, bought] = units.perCurrency
    ? [units.currency ?? line.currency, units.perCurrency]
    : [line.toCurrency ?? units.currency ?? (isExact ? own : undefined), line.currency];
  return paid && bought && (isExact || !paid.some((code) => bought.includes(code))) ? [paid, bought] : undefined;
}

/** Both codes are in lower case. Undefined if no row gives its rate, and 1 if that was asked about. */
export function rateIn(facts: readonly RateFact[], code: string, own: string, reading: Reading): Series | undefined {
  const { notes, horizon, keepsAll } = reading;
  const read = facts.map((fact) => ({ fact, pair: pairOf(fact, [own], keepsAll) }));
  // A row that is passed over for its spelling would leave an older rate standing.
  for (const { table, row } of facts.flatMap(({ line }) => (line.currency && !currencyCode(line.currency) ? line : [])))
    notes.fault({ sheet: table.sheet, row }, "This names no one currency. Give its code, such as USD.");
  const between = (paid: string, bought: string) =>
    read.flatMap(({ fact, pair }) => (pair?.[0].includes(paid) && pair[1].includes(bought) ? fact : []));
  const direct = between(own, code);
  const given = direct.length > 0 ? direct : between(code, own);
  if (given.length === 0) {
    const mayBeIts = (fact: RateFact) =>
      fact.line.currency?.includes(code) ?? currenciesOf(fact).every((one) => one.includes(code) || one.includes(own));
    const unclear = read.find(({ fact, pair }) => !pair && mayBeIts(fact));
    if (unclear) askWhichWay(unclear.fact, code.toUpperCase(), own.toUpperCase(), reading);
    return unclear && 1;
  }
  const rows = given.map(({ value, line, place }) => {
    const figure = convert(reading, "exchangeRate", value, line);
    if (figure === 0) notes.fault(place, "An exchange rate cannot be 0. Give the rate, or remove the row.");
    const price = direct.length > 0 ? figure || 1 : tidy(1 / (figure || 1));
    return { from: 0, hasStart: false, to: undefined, step: 1, price, place, line };
  });
  const asked = notes.questions.length;
  const lists = rowsByPeriod(rows, reading, "rate");
  const gap = lists.findIndex(({ length }) => length === 0);
  const rates = lists.map((valid, period) => {
    const other = valid.find(({ price }) => price !== valid[0].price);
    const [name, label] = [code.toUpperCase(), quote(horizon.labels[period])];
    if (other) notes.fault(other.place, `${name} has two rates, ${valid[0].price} and ${other.price}. Keep one.`);
    if (period === gap && notes.questions.length === asked)
      notes.fault(rows[0].place, `No rate of ${name} holds in ${label}. Add one that does, or remove the dates.`);
    return valid[0]?.price ?? 1;
  });
  const isSteady = keepsAll ? !given[0].when : rates.every((rate) => rate === rates[0]);
  return isSteady ? rates[0] : rates;
}

function askWhichWay({ value, line, place }: RateFact, code: string, own: string, { notes }: Reading): void {
  const key = keyFor(notes, line, place);
  const [cost, buys] = line.currency ? [own, `per ${own}`] : [`${own} per ${code}`, `${code} per ${own}`];
  notes.ask(place, {
    key: `column:${key}`,
    message: `The exchange rate ${quote(value.text)} could be meant either way round.`,
    choices: [
      meaning(`It is what 1 ${code} costs in ${own}`, key, `exchange rate (${cost})`),
      meaning(`It is what 1 ${own} costs in ${code}`, key, `exchange rate (${buys})`),
    ],
  });
}
