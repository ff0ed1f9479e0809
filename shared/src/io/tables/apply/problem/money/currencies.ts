// Which currency is the buyer's own, which is each supplier's, and the rates that these need.
import type { Series } from "../../../../../problem/schemas/problem.ts";
import { at } from "../../../../../problem/stated.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import { currencyCode, currencyText, readCurrency, unitsText } from "../../../cells/units.ts";
import { describePlace, type Place } from "../../../files/sheet.ts";
import { OWN_MONEY, SUPPLIERS_MONEY } from "../../../mapping/fields.ts";
import { type Field, labelOf } from "../../../mapping/meanings.ts";
import { choose, flagFor, meaning } from "../../../notes.ts";
import { ratesIn } from "../../../options.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import type { Reading } from "../reading.ts";
import { type Codes, currenciesOf, type RateFact, rateIn } from "./exchange-rates.ts";

/** One place that says what currency something is in. */
export interface Sign {
  readonly codes: Codes;
  readonly place: Place;
}

const IN_THE_PROBLEM: Place = { sheet: { file: "the problem" } };
const IN_THE_OPTIONS: Place = { sheet: { file: "`currency` (--currency)" } };
/** A supplier bills these, so a row's currency is theirs too. */
const BILLED: readonly Field[] = ["orderingCost", "lineCost"];

const signOf = (codes: Codes | undefined, place: Place): Sign[] => (codes ? [{ codes, place }] : []);
const named = (text: string | undefined, place: Place) => signOf(text ? readCurrency(text) : undefined, place);

export const rowSigns = ({ currency, table: { sheet, columns }, row }: Line) =>
  signOf(currency, { sheet, row, column: columns.get("currency")?.index });

export const signsOf = ({ units, place }: Amount, line: Line) => [...signOf(units.currency, place), ...rowSigns(line)];

export const moneySigns = (facts: readonly Fact[], fields: readonly Field[]) =>
  facts.flatMap(({ field, value, line }) =>
    typeof value === "object" && fields.includes(field) ? signsOf(value, line) : [],
  );

/** What all of them could be, up to the first that fits none of that. */
function inCommon(signs: readonly Sign[]): { codes?: Codes; odd?: Sign } {
  let codes: Codes | undefined = signs[0]?.codes;
  for (const sign of signs) {
    const shared: Codes = codes.filter((code) => sign.codes.includes(code));
    if (shared.length === 0) return { codes, odd: sign };
    if (shared.length < codes.length) codes = shared;
  }
  return { codes };
}

export class Currencies {
  /** By code in lower case: the rates that have been needed. */
  private readonly rates = new Map<string, Series>();
  private readonly reading: Reading;
  private readonly facts: readonly RateFact[];
  private readonly given: Record<string, number>;
  /** The currencies that some rate is about. */
  private readonly rated: ReadonlySet<string>;
  /** Empty if it has no name, as a problem's need not. Undefined if no money has one, or it was asked for. */
  private readonly own: Codes | undefined;

  /** `shared` are the facts about no one item, and `priced` the signs of all other money. */
  constructor(shared: readonly Fact[], priced: readonly Sign[], reading: Reading) {
    this.reading = reading;
    this.facts = shared.filter((fact): fact is RateFact => fact.field === "exchangeRate");
    this.given = ratesIn(reading.options);
    const codes = Object.keys({ ...reading.context?.exchangeRates, ...this.given }).map((code) => code.toLowerCase());
    this.rated = new Set([...codes, ...this.facts.flatMap(currenciesOf).flat()]);
    this.own = this.ownIn(shared, [...priced, ...moneySigns(shared, [...SUPPLIERS_MONEY, ...OWN_MONEY])]);
  }

  private ownIn(shared: readonly Fact[], seen: readonly Sign[]): Codes | undefined {
    const { notes, options, context, keepsAll } = this.reading;
    const settings = shared.filter(({ field }) => field === "currency" || field === "ownCurrency");
    const said = [
      ...named(options.currency, IN_THE_OPTIONS),
      ...named(context?.currency, IN_THE_PROBLEM),
      ...settings.flatMap(({ value, place }) => named(String(value), place)),
    ];
    // A list of currencies with their "Value in EUR" is that of a buyer who counts in euros.
    const counted = this.facts.flatMap(({ value, line }) =>
      line.currency && !value.units.perCurrency && !value.units.currency?.includes(line.currency[0])
        ? signOf(value.units.currency, value.place)
        : [],
    );
    const stated = said.length > 0 ? said : counted;
    const { codes, odd } = inCommon(stated);
    if (odd) {
      const fix = `If it is a supplier's, give it in a "Currency" column beside the prices.`;
      return notes.fault(
        odd.place,
        `Your own currency is another in ${describePlace(stated[0].place)}. Keep one. ${fix}`,
      );
    }
    if (codes?.length === 1) return codes;
    if (!codes && (keepsAll ? this.facts.length > 0 : context?.exchangeRates)) return [];
    const signs = [...stated, ...seen];
    const all = inCommon(signs);
    if (!all.codes || !(all.odd || all.codes.some((code) => this.rated.has(code)))) return all.codes;
    const likely = [...new Set(signs.flatMap((sign) => currencyCode(sign.codes) ?? []))];
    const why = all.odd
      ? `This is in another currency than ${describePlace(signs[0].place)}`
      : "There is an exchange rate";
    return notes.ask((all.odd ?? signs[0]).place, {
      key: "currency",
      message: `${why}, and no table says which currency is your own. Add a setting "Own currency", or answer.`,
      choices: likely.filter((code) => !this.given[code]).map((currency) => choose(`It is ${currency}`, { currency })),
      blank: { label: "Give its code, such as EUR", flag: "--currency CODE", option: "currency" },
    });
  }

  mayBeForeign(codes: Codes): boolean {
    const { own = codes } = this;
    return (
      !codes.some((code) => own.includes(code)) || codes.some((code) => !own.includes(code) && this.rated.has(code))
    );
  }

  /** For money that has to be the buyer's, though nothing beside it says so. */
  ownSign(place: Place): Sign[] {
    return signOf(this.own?.length ? this.own : undefined, place);
  }

  /** A supplier's currency and its rate. The code is left out where it is the buyer's. */
  ofSupplier(name: string | undefined, given: readonly Sign[]): { currency?: string; rate: Series } {
    const { notes, context, keepsAll } = this.reading;
    const known = context?.suppliers?.find((one) => one.name === name);
    const sells =
      known || context?.ingredients.some((one) => (one.offers ?? [one]).some((offer) => offer.supplier === name));
    const signs = [...named(known?.currency ?? (sells ? context?.currency : undefined), IN_THE_PROBLEM), ...given];
    const { codes, odd } = inCommon(signs);
    if (!codes || !this.own) return { rate: 1 };
    if (odd) {
      const whose =
        name === undefined
          ? 'No supplier is named. Add a "Supplier" column'
          : `${quote(name)} can sell in only one. Correct it, or give the supplier a name for each currency`;
      notes.ask(odd.place, {
        key: `currency:${name}`,
        message: `This is in another currency than ${describePlace(signs[0].place)}. ${whose}.`,
      });
      return { rate: 1 };
    }
    const code = this.foreignIn(codes, (given[0] ?? signs[0]).place);
    if (!code) return { currency: keepsAll ? currencyCode(codes) : undefined, rate: 1 };
    return { currency: code.toUpperCase(), rate: this.rateOf(code, (given[0] ?? signs[0]).place) };
  }

  /** What a figure of the buyer's is multiplied by. A supplier's stays as it is. */
  rateFor(field: Field, { point, units, place, text }: Amount, line: Line): Series {
    const { notes, keepsAll } = this.reading;
    const row = keepsAll ? undefined : line.currency;
    const stated =
      units.currency && row?.every((code) => units.currency?.includes(code)) ? row : (units.currency ?? row);
    const code = stated && point !== 0 && OWN_MONEY.includes(field) ? this.foreignIn(stated, place) : undefined;
    if (!code) return 1;
    const label = labelOf(field);
    if (!units.currency && !BILLED.includes(field)) {
      const key = keyFor(notes, line, place);
      notes.ask(place, {
        key: `column:${key}`,
        message: `${quote(text)} could be in its row's currency, or in your own.`,
        choices: [[code], this.own ?? []]
          .filter(({ length }) => length > 0)
          .map((currency) =>
            meaning(
              `The column is in ${currencyText(currency)}`,
              key,
              `${label.toLowerCase()} (${unitsText({ ...units, currency })})`,
            ),
          ),
      });
    }
    line.table.conversions.add(`${label} in ${code.toUpperCase()} is converted to your own currency.`);
    return this.rateOf(code, place);
  }

  /** Undefined for the buyer's own. A "$" is the one dollar that is the buyer's or has a rate. */
  private foreignIn(codes: Codes, place: Place): string | undefined {
    const { own = codes, reading } = this;
    const fitting = codes.length > 1 ? codes.filter((code) => own.includes(code) || this.rated.has(code)) : codes;
    if (fitting.length > 0 && fitting.every((code) => own.includes(code))) return undefined;
    if (fitting.length === 1 && currencyCode(fitting)) return fitting[0];
    const [sign, like] = [currencyText(codes), codes[0].toUpperCase()];
    if (codes.length === 1)
      return reading.notes.fault(place, `${quote(sign)} is no currency. Give its code, such as USD.`);
    const may = (fitting.length > 0 ? fitting : codes).map((code) => code.toUpperCase()).join(", ");
    return reading.notes.ask(place, {
      key: `currency:${sign}`,
      message: `${quote(sign)} may be any of ${may}. Give the code in the header or in a "Currency" column${fitting.length > 0 ? "" : ", or the rate of the one that is meant"}.`,
      blank: fitting.length > 0 ? undefined : this.blankFor(like),
    });
  }

  private rateOf(code: string, place?: Place): Series {
    const { reading, facts } = this;
    const name = code.toUpperCase();
    const rate =
      this.rates.get(code) ??
      this.given[name] ??
      rateIn(facts, code, this.own?.[0] ?? "", reading) ??
      reading.context?.exchangeRates?.[name] ??
      reading.notes.ask(place, {
        key: `rate:${name}`,
        message: `This is in another currency, ${name}, which has no exchange rate. Add a table with the columns "Currency" and "Exchange rate in ${this.ownName}", or answer.`,
        blank: this.blankFor(name),
      });
    this.rates.set(code, rate ?? 1);
    return rate ?? 1;
  }

  private get ownName(): string {
    return currencyCode(this.own ?? []) ?? "your currency";
  }

  private blankFor(key: string) {
    const label = `Say what 1 ${key} costs in ${this.ownName}`;
    return { label, flag: flagFor("exchange-rate", `${key}=RATE`), option: "exchangeRates", key } as const;
  }

  /** The problem's fields, once every supplier has been read. */
  stated(): { currency?: string; exchangeRates?: Record<string, Series> } {
    const { notes, keepsAll, isPartial, context } = this.reading;
    const listed = this.facts.flatMap(({ line }) =>
      keepsAll || (isPartial && this.mayBeForeign(line.currency ?? [])) ? (line.currency ?? []) : [],
    );
    for (const code of listed)
      if (keepsAll || (context?.exchangeRates?.[code.toUpperCase()] ?? !context)) this.rateOf(code);
    for (const code of Object.keys(this.given))
      if (context?.exchangeRates?.[code]) this.rateOf(code.toLowerCase());
      else if (!this.rates.has(code.toLowerCase()) && notes.questions.length === 0)
        notes.warn(
          undefined,
          `Nothing is priced in ${code}, so its exchange rate was not used. If a supplier sells in it, give its prices a "Currency" column.`,
        );
    const said = [...this.rates].map(
      ([code, rate]) =>
        `1 ${code.toUpperCase()} = ${Number(at(rate, 0).toPrecision(6))} ${currencyCode(this.own ?? []) ?? "of your currency"}${typeof rate === "number" ? "" : " at first"}`,
    );
    // A rate that is upside down looks like any other, until it is spelled out.
    if (said.length > 0 && !keepsAll && notes.questions.length === 0)
      notes.note(undefined, `The plan counts ${said.join(", ")}.`);
    const rates = [...this.rates].map(([code, rate]) => [code.toUpperCase(), rate]);
    return {
      currency: currencyCode(this.own ?? []),
      exchangeRates: rates.length > 0 ? Object.fromEntries(rates) : undefined,
    };
  }
}
