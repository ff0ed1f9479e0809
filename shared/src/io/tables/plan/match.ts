// Which period and which offer a row of a plan means. Each gives its place in the problem, or else what to ask.
import { dateAfter, isDate } from "../../../base/dates.ts";
import { filled } from "../../../base/numbers.ts";
import { SOLVE_AGAIN } from "../../../problem/rules/plan-periods.ts";
import type { AnyOffer, Ingredient, Problem } from "../../../problem/schemas/problem.ts";
import { offersOf } from "../../../problem/stated.ts";
import { didYouMean } from "../../../problem/suggest.ts";
import { datesOf } from "../../../problem/terms/calendar.ts";
import { plannedPeriods } from "../../../problem/terms/horizon.ts";
import { quote } from "../../../problem/validate.ts";
import { nameFinder, readName } from "../cells/names.ts";

type OfOffer = "supplier" | "offer" | "sku" | "pack";
/** These only repeat what the others say. */
type Repeating = "packs" | "price" | "cost" | "order" | "value" | "total";
export type Key = "ingredient" | "period" | "quantity" | "date" | "number" | OfOffer | Repeating;

/** A row's text by column. A column that is not there is empty. */
export type Row = Readonly<Record<Key, string>>;

export interface Question {
  readonly column: Key;
  readonly message: string;
  /** Whether the row may well be right, for a period that this problem does not have. */
  readonly isElsewhen?: boolean;
}

export function ingredientMatcher({ ingredients }: Problem): (row: Row) => number | Question {
  const names = ingredients.map(({ name }) => name);
  const find = nameFinder(names);
  return ({ ingredient }) => {
    const found = find(ingredient);
    if (found.length === 1) return found[0];
    const hint = didYouMean(ingredient, names) || " Use its spelling.";
    return {
      column: "ingredient",
      message: `${quote(ingredient)} is not exactly one ingredient of the problem.${hint}`,
    };
  };
}

export function periodMatcher(problem: Problem): (row: Pick<Row, "period" | "date" | "number">) => number | Question {
  const { calendar, periods } = problem;
  const horizon = plannedPeriods(problem);
  const dates = datesOf(problem, horizon) ?? [];
  const numbers = filled(horizon, 0).map((_, period) => String(period + 1));
  const byLabel = nameFinder(periods ?? numbers);
  const end = calendar ? dateAfter(calendar.start, calendar.period, horizon) : "";
  const dayOf = (text: string) => text.replace(/[ T]\d\d:\d\d.*/, "");
  const byDate = (text: string) => {
    const day = dayOf(text);
    return isDate(day) && day >= dates[0] && day < end ? [dates.findLastIndex((first) => first <= day)] : [];
  };
  /** For a text that names no period, or several. */
  const adviceOn = (period: string, count: number) => {
    if (count > 1) return ' Say which in a column "Period number".';
    // Numbers and dates are all alike, so the nearest would be no help.
    const hint = /\d/.test(period) ? "" : didYouMean(period, periods ?? []);
    return (
      hint ||
      ` Use its spelling${calendar ? `, or a date from ${dates[0]} and before ${end}, written like these` : ""}.`
    );
  };
  return ({ period, date, number }) => {
    const day = dayOf(isDate(dayOf(period)) ? period : date);
    const isOutside = calendar !== undefined && isDate(day) && byDate(day).length === 0;
    const labelled = byLabel(period);
    const named = labelled.length > 0 ? labelled : byDate(period);
    const found = named.length > 1 ? named.filter((index) => numbers[index] === number) : named;
    if (named.length === 0 && isOutside && day < dates[0]) {
      const message = `${day} is before the problem's first period, ${dates[0]}, so this plan is for other periods.`;
      return { column: "period", message: `${message} ${SOLVE_AGAIN}`, isElsewhen: true };
    }
    if (found.length !== 1) {
      const message = `${quote(period)} is not exactly one period of the problem.${adviceOn(period, named.length)}`;
      return { column: "period", message, isElsewhen: isOutside || (named.length === 0 && periods !== undefined) };
    }
    if (calendar && isDate(date) && byDate(date)[0] !== found[0])
      return {
        column: "date",
        message: `${date} is not in the period ${quote(period)}. Which is meant? Correct the other.`,
        isElsewhen: isOutside,
      };
    return found[0];
  };
}

export function offerMatcher(ingredient: Ingredient): (row: Row) => number | Question {
  const offers = offersOf(ingredient);
  const name = quote(ingredient.name);
  const sellers = offers.flatMap(({ supplier }) => supplier ?? []);
  const bySupplier = nameFinder(sellers);
  const describe = (place: number) => {
    const { supplier, sku, orderMultiple } = offers[place];
    const marks = [quote(supplier), sku && `code ${quote(sku)}`, orderMultiple && `packs of ${orderMultiple}`];
    return `${place + 1} (${marks.filter((mark) => mark).join(", ")})`;
  };
  const listed = (places: readonly number[]) =>
    places.slice(0, 5).map(describe).join(" or ") + (places.length > 5 ? " or another" : "");

  const hasCode = (one: AnyOffer, sku: string) =>
    one.sku !== undefined && readName(one.sku.trim()).key === readName(sku).key;
  // With three digits after a separator, it could be a thousand times as much.
  const hasPack = (one: AnyOffer, pack: string) =>
    /^\d+([.,]\d\d?)?$/.test(pack) && one.orderMultiple === Number(pack.replace(",", "."));

  /** A code or a pack that no offer has may be from before the price list changed, so only another offer's counts. */
  const unlessContradicted = (place: number, { sku, pack }: Row): number | Question => {
    const rival = (fits: (one: AnyOffer) => boolean) => (fits(offers[place]) ? -1 : offers.findIndex(fits));
    const byCode = rival((one) => sku !== "" && hasCode(one, sku));
    const byPack = rival((one) => one.supplier === offers[place].supplier && hasPack(one, pack));
    if (byCode < 0 && byPack < 0) return place;
    const [column, what, other] =
      byCode < 0 ? (["pack", "pack size", byPack] as const) : (["sku", "code", byCode] as const);
    const message = `This ${what} is that of offer ${describe(other)} of ${name}, but the row is for offer ${describe(place)}.`;
    return {
      column,
      message: `${message} Which is meant? Make the supplier, offer, code and pack size agree, or empty those that do not.`,
    };
  };

  return (row) => {
    const { supplier, offer, sku, pack } = row;
    // A problem that names no supplier has nothing to hold the column against.
    if (sellers.length === 0) return 0;
    let places = supplier === "" ? offers.map((_, place) => place) : bySupplier(supplier);
    if (places.length === 0) {
      const hint = didYouMean(supplier, sellers) || ` It is sold by ${quote([...new Set(sellers)].join(", "))}.`;
      return { column: "supplier", message: `${name} has no offer from ${quote(supplier)}.${hint}` };
    }
    if (/^\d+$/.test(offer) && ingredient.offers) {
      if (places.includes(Number(offer) - 1)) return unlessContradicted(Number(offer) - 1, row);
      const from = supplier === "" ? "" : ` from ${quote(supplier)}`;
      return {
        column: "offer",
        message: `${name} has no offer ${offer}${from}. Give ${listed(places)}, or leave it empty.`,
      };
    }
    const narrow = (fits: (one: AnyOffer) => boolean) => {
      const fitting = places.filter((place) => fits(offers[place]));
      if (fitting.length > 0) places = fitting;
    };
    if (sku !== "") narrow((one) => hasCode(one, sku));
    narrow((one) => hasPack(one, pack));
    if (places.length === 1) return unlessContradicted(places[0], row);
    const isOneSupplier = places.every((place) => sellers[place] === sellers[places[0]]);
    const fix = isOneSupplier ? 'Give its number in a column "Offer".' : 'Name the supplier in a column "Supplier".';
    return { column: "supplier", message: `Which offer of ${name} is this: ${listed(places)}? ${fix}` };
  };
}
