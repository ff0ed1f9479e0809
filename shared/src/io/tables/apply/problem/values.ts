// One subject's facts, as the numbers, series and choices of a problem. Terms must agree. Stock and flows add up.
import { sum, tidy } from "../../../../base/numbers.ts";
import { LARGEST_NUMBER, type Series } from "../../../../problem/schemas/problem.ts";
import { at } from "../../../../problem/stated.ts";
import { quote } from "../../../../problem/validate.ts";
import { readName } from "../../cells/names.ts";
import { readSwitch, wordsOf } from "../../cells/words.ts";
import { describePlace, type Place } from "../../files/sheet.ts";
import { addTo, groupBy } from "../../groups.ts";
import { type Field, labelOf } from "../../mapping/meanings.ts";
import { leaveOut, meaning } from "../../notes.ts";
import type { Fact, Line } from "../facts/facts.ts";
import { keyFor, titleOf } from "./column.ts";
import { convert } from "./convert.ts";
import type { Reading } from "./reading.ts";
import type { Counting } from "./units/counting.ts";
import { type Duration, duration } from "./units/duration.ts";

/** What a period gets that no row mentions. A series has no way to say "no limit" but the largest number. */
const UNMENTIONED: Partial<Record<Field, number>> = {
  capacity: LARGEST_NUMBER,
  storageLimit: LARGEST_NUMBER,
  budget: LARGEST_NUMBER,
  storeCapacity: Number.NaN,
  holdingCost: Number.NaN,
  backorderCost: Number.NaN,
  lostSaleCost: Number.NaN,
  overflowCost: Number.NaN,
  vehicleCost: Number.NaN,
};

export class Values {
  private readonly byField = new Map<Field, Fact[]>();
  private readonly reading: Reading;
  private readonly counting: Counting | undefined;

  constructor(reading: Reading, facts: Iterable<Fact>, counting?: Counting) {
    [this.reading, this.counting] = [reading, counting];
    for (const fact of facts) addTo(this.byField, fact.field, fact);
  }

  all(field: Field): readonly Fact[] {
    return this.byField.get(field) ?? [];
  }

  placeOf(field: Field): Place | undefined {
    return this.all(field)[0]?.place;
  }

  number = (fact: Fact): number | undefined => this.numberIn(fact, 0);

  private numberIn(fact: Fact, period: number): number | undefined {
    const { field, value, line } = fact;
    const figure = typeof value === "string" ? undefined : convert(this.reading, field, value, line, this.counting);
    const rate = at(this.rateOf(fact), period);
    return figure && rate !== 1 ? tidy(figure * rate) : figure;
  }

  private rateOf({ field, value, line }: Fact): Series {
    return typeof value === "string" ? 1 : (this.reading.exchange?.rateFor(field, value, line) ?? 1);
  }

  /** For a term that cannot change by period. */
  single(field: Field): number | undefined {
    return this.agreed(this.all(field), this.number);
  }

  text(field: Field): string | undefined {
    return this.agreed(this.all(field), ({ value }) => readName(String(value)).text);
  }

  isOn = ({ value, place }: Fact): boolean | undefined =>
    readSwitch(String(value)) ?? this.reading.notes.fault(place, `${quote(value)} is not a choice. Write yes or no.`);

  /** `choices` has the words that stand for each. */
  choice<Choice extends string>(field: Field, choices: Record<Choice, RegExp>): Choice | undefined {
    const names = Object.keys(choices) as Choice[];
    return this.agreed(this.all(field), ({ value, place }) => {
      const words = wordsOf(String(value)).join(" ");
      return (
        names.find((name) => choices[name].test(words)) ??
        this.reading.notes.fault(place, `${quote(value)} is not a choice. Write ${names.join(" or ")}.`)
      );
    });
  }

  duration(...fields: Field[]): Duration {
    const facts = fields.map((field) => this.all(field)).find(({ length }) => length > 0) ?? [];
    const read = ({ field, value, line }: Fact) =>
      typeof value === "string" ? undefined : duration(this.reading, field, value, line);
    return (
      this.agreed(facts, read, (one) => (one.days === undefined ? `${one.periods} periods` : `${one.days} days`)) ?? {}
    );
  }

  series(field: Field): Series | undefined {
    const { horizon, notes } = this.reading;
    const one = (facts: readonly Fact[], period = 0) =>
      field === "safetyStock" || field === "storageLimit"
        ? this.overPlaces(facts)
        : this.agreed(facts, (fact) => this.numberIn(fact, period));
    // The date of a stock count does not date the terms beside it.
    const isDated = ({ when, line }: Fact) => when && line.table.role !== "stock" && horizon.labels.length > 0;
    const undated = this.all(field).filter((fact) => !isDated(fact));
    const always = one(undated);
    const floats = undated.some((fact) => typeof this.rateOf(fact) === "object");
    const dated = this.byPeriod(this.all(field).filter(isDated));
    if (!dated && !floats) return always;
    return horizon.labels.map((label, index) => {
      const value =
        one(dated?.get(index) ?? [], index) ?? (floats ? one(undated, index) : always) ?? UNMENTIONED[field] ?? 0;
      if (!Number.isNaN(value)) return value;
      notes.fault(
        this.placeOf(field),
        `${labelOf(field)} is missing for period ${quote(label)}. Give it for every period.`,
      );
      return 0;
    });
  }

  /** Demand, or open orders. What is overdue comes in the first period. */
  flow(field: "demand" | "scheduledReceipts"): number[] | undefined {
    const { horizon, notes } = this.reading;
    // More than was ordered does not come off another order.
    const left = new Map<Line, number>();
    if (this.all(field).some(({ isTakenOff }) => isTakenOff))
      for (const fact of this.all(field))
        left.set(fact.line, (left.get(fact.line) ?? 0) + (fact.isTakenOff ? -1 : 1) * (this.number(fact) ?? 0));
    const facts = this.all(field).filter((fact) => {
      if (fact.when && (left.get(fact.line) ?? 0) < 0) return false;
      if (fact.when) return horizon.labels.length > 0;
      if (!this.number(fact) || fact.isTakenOff) return false;
      // A stock report's sum of open orders says nothing that their own table does not.
      if (this.all(field).some(({ when, line }) => when && line.table !== fact.line.table)) return false;
      const key = keyFor(notes, fact.line, fact.place);
      if (field === "demand")
        return notes.fault(fact.place, 'This demand has no period. Add a "Period" column, or put the periods across.');
      return notes.ask(fact.place, {
        key: `column:${key}`,
        message: 'When does this open order arrive? It has no date: add a "Due date" column.',
        choices: [meaning("Count it as here already", key, "on hand"), leaveOut(key)],
      });
    });
    const dated = this.byPeriod(facts, true);
    return dated && horizon.labels.map((_, index) => this.net(dated.get(index) ?? []) ?? 0);
  }

  /** One period's flow. A line below zero is a return, and comes off the others. */
  private net(facts: readonly Fact[]): number | undefined {
    const total = this.total(facts);
    const { value, place } = facts.find(({ value }) => typeof value === "object" && value.point < 0) ?? {};
    if (typeof value !== "object") return total;
    if ((total ?? 0) < 0) return this.reading.notes.fault(place, `${quote(value.text)} is negative. Give 0 or more.`);
    this.reading.notes.warn(place, "Lines below zero are taken as returns, and come off the demand of their period.");
    return total;
  }

  /** Demand beside a history, with `null` for a period that has no figure. What is past has been used, or lost. */
  forecast(): (number | null)[] | undefined {
    const { horizon, notes } = this.reading;
    for (const { when, place } of this.all("demand"))
      if (!when) notes.fault(place, 'This demand has no period. Add a "Period" column, or put the periods across.');
    const dated = this.byPeriod(this.all("demand"));
    const given = (index: number) => dated?.get(index)?.filter(({ isOpen }) => !isOpen) ?? [];
    return dated && horizon.labels.map((_, index) => this.net(given(index)) ?? null);
  }

  /** With `null` for a period that no row mentions. */
  sparse<Value>(field: Field, read: (fact: Fact) => Value | undefined): (Value | null)[] | undefined {
    const { horizon, notes } = this.reading;
    for (const fact of this.all(field))
      if (!fact.when && read(fact))
        notes.fault(fact.place, 'This has no period. Give it in a table with a "Period" column.');
    const dated = this.byPeriod(this.all(field).filter(({ when }) => when && horizon.labels.length > 0));
    return dated && horizon.labels.map((_, index) => this.agreed(dated.get(index) ?? [], read) ?? null);
  }

  /** Rows add up, unless their table repeats the figure, as a price list does on each break. */
  total(facts: readonly Fact[], read = this.number): number | undefined {
    if (facts.length === 1 && !facts[0].isTakenOff) return read(facts[0]);
    const { notes } = this.reading;
    const tables = [...groupBy(facts, ({ line }) => line.table)].map(([table, rows]) => {
      const { role, columns } = table;
      const [{ field }] = rows;
      const isSplit = columns.has("location") || columns.has("lot");
      const adds =
        field === "ratio"
          ? role === "recipes"
          : field === "demand"
            ? !columns.has("from")
            : field === "scheduledReceipts"
              ? role !== "prices"
              : isSplit || (role === "stock" && !columns.has("period") && !columns.has("due"));
      const byColumn = [...groupBy(rows, ({ place }) => place.column).values()].map((column) => {
        if (adds && column.length > 1)
          table.conversions.add(`Rows of ${labelOf(field).toLowerCase()} for the same thing are added up.`);
        const value = adds ? sum(column.map((fact) => read(fact) ?? 0)) : (this.agreed(column, read) ?? 0);
        if (column[0].isTakenOff && value !== 0)
          table.conversions.add(`${quote(titleOf(column[0].line, column[0].place))} is taken off.`);
        return column[0].isTakenOff ? -value : value;
      });
      const value = byColumn.length === 1 ? byColumn[0] : sum(byColumn);
      return {
        fact: rows[0],
        adds,
        value: rows.length === 1 || (!adds && byColumn.length === 1) ? value : tidy(value),
      };
    });
    const [first, second] = tables;
    const least = this.reading.mayOwe && ["initialStock", "available"].includes(first?.fact.field) ? -Infinity : 0;
    if (!second)
      return first && (facts.some(({ isTakenOff }) => isTakenOff) ? Math.max(least, first.value) : first.value);
    const { field, place, line } = second.fact;
    const isFlow = field === "demand" || field === "scheduledReceipts";
    const isRepeat =
      tables.every(({ value }) => value === first.value) && !(line.where && line.where !== first.fact.line.where);
    if (tables.every(({ adds }) => adds) && field !== "ratio" && (isFlow || !isRepeat)) {
      notes.warn(
        { sheet: place.sheet },
        `${labelOf(field)} in ${describePlace({ sheet: place.sheet })} is added to that in ${describePlace({ sheet: first.fact.place.sheet })}.`,
      );
      return Math.max(least, tidy(sum(tables.map(({ value }) => value))));
    }
    if (isRepeat && tables.every(({ adds }) => adds) && first.value !== 0)
      notes.warn(
        { sheet: place.sheet },
        `${labelOf(field)} in ${describePlace({ sheet: place.sheet })} repeats another table's, and is counted once. If they are two places, add a "Warehouse" column.`,
      );
    return this.agreed(
      tables.map(({ fact }) => fact),
      (fact) => tables.find((one) => one.fact === fact)?.value,
    );
  }

  agreed<Value>(
    facts: readonly Fact[],
    read: (fact: Fact) => Value | undefined,
    show: (value: Value) => string = String,
  ): Value | undefined {
    const values = facts.map(read);
    const [first] = values;
    const other = values.findIndex(
      (value) => value !== undefined && first !== undefined && show(value) !== show(first),
    );
    if (other < 0) return first;
    const { field, place } = facts[other];
    const fix =
      field === "orderingCost"
        ? 'One is paid per order. For a cost per ingredient, name the column "Line cost".'
        : "Give one value.";
    this.reading.notes.fault(
      place,
      `${labelOf(field)} is ${show(values[other] as Value)} here, but ${show(first as Value)} in ${describePlace(facts[0].place)}. ${fix}`,
    );
    return first;
  }

  /** Each warehouse has its own least and most stock. */
  private overPlaces(facts: readonly Fact[]): number | undefined {
    const places = [...groupBy(facts, ({ line }) => line.where).values()];
    if (places.length < 2 || facts.some(({ line }) => !line.where)) return this.agreed(facts, this.number);
    this.reading.notes.warn(
      { sheet: facts[0].place.sheet },
      `${labelOf(facts[0].field)} is added up over the places that an ingredient is kept in.`,
    );
    return tidy(sum(places.map((place) => this.agreed(place, this.number) ?? 0)));
  }

  private byPeriod(facts: readonly Fact[], takesEarlier = false): Map<number, Fact[]> | undefined {
    if (facts.length === 0) return undefined;
    const { horizon, allowance, notes } = this.reading;
    const dated = new Map<number, Fact[]>();
    for (const fact of facts) {
      const index = fact.when && horizon.indexOf(fact.when, fact);
      if (index === undefined || !fact.when) continue;
      const { sheet } = fact.place;
      if (index < 0 && takesEarlier)
        notes.warn(fact.when.place, "Open orders that are due before the first period are taken to arrive in it.");
      else if (index < 0 || index >= horizon.labels.length)
        notes.note({ sheet }, `Rows of ${describePlace({ sheet })} that are dated outside the plan were left out.`);
      addTo(dated, takesEarlier ? Math.max(0, index) : index, fact);
    }
    allowance.takeImplied(Math.max(0, horizon.labels.length - dated.size), facts[0].place.sheet.file);
    return dated;
  }
}
