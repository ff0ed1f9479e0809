// The ingredients' qualities and the products' limits on them, each quality on one scale. 18% is 18.
import { tidy } from "../../../../../base/numbers.ts";
import { didYouMean } from "../../../../../problem/suggest.ts";
import { quote } from "../../../../../problem/validate.ts";
import { describePlace, type Place } from "../../../files/sheet.ts";
import { groupBy } from "../../../groups.ts";
import { labelOf } from "../../../mapping/meanings.ts";
import { meaning } from "../../../notes.ts";
import type { QualityFact } from "../../facts/facts.ts";
import { keyFor } from "../column.ts";
import type { Item, Needs, Reading } from "../reading.ts";

type Range = { min?: number; max?: number };

const isValue = ({ field }: QualityFact) => field === "qualityValue";
const unitOf = ({ amount, unit }: QualityFact) => (amount?.units.percent ? "%" : unit);

export class Qualities {
  readonly values = new Map<Item, Map<string, number>>();
  readonly limits = new Map<Item, Map<string, Range>>();
  /** The first figure of each product's limits. */
  readonly firstLimit = new Map<Item, QualityFact>();
  /** Where each quality that has limits and no figures is first named. */
  private readonly unmeasured = new Map<string, Place>();
  private readonly measured: string[] = [];
  private readonly reading: Reading;

  constructor(facts: readonly QualityFact[], { itemOf }: Needs, reading: Reading) {
    this.reading = reading;
    const given = facts.filter((fact) => fact.amount ?? (reading.keepsAll && !isValue(fact)));
    const qualities = [...groupBy(given, ({ name }) => name.key).values()];
    if (!reading.keepsAll) this.askAboutScales(qualities);
    const names = new Map(qualities.map((same) => [same[0].name.key, (same.find(isValue) ?? same[0]).name.text]));
    for (const same of qualities) {
      const value = same.find(isValue);
      if (value) this.measured.push(value.name.text);
      else this.unmeasured.set(same[0].name.text, same[0].namedAt);
    }
    for (const fact of given) {
      const [item, name] = [fact.line.item && itemOf(fact.line.item), names.get(fact.name.key) ?? ""];
      if (item) this.take(fact, item, name);
    }
  }

  private take(fact: QualityFact, item: Item, name: string): void {
    const figure = fact.amount && this.figureOf(fact);
    const end = fact.field === "qualityMin" ? "min" : "max";
    const before = isValue(fact) ? this.values.get(item)?.get(name) : this.limits.get(item)?.get(name)?.[end];
    if (before !== undefined && before !== figure)
      this.reading.notes.fault(fact.place, `${quote(name)} is ${figure} here, but ${before} above. Give one value.`);
    if (isValue(fact)) this.put(item, name, figure ?? 0);
    else {
      const limits = this.limits.get(item) ?? new Map<string, Range>();
      limits.set(name, { ...limits.get(name), ...(figure !== undefined && { [end]: figure }) });
      this.limits.set(item, limits);
      if (!this.firstLimit.has(item)) this.firstLimit.set(item, fact);
    }
  }

  put(item: Item, name: string, value: number): void {
    this.values.set(item, (this.values.get(item) ?? new Map<string, number>()).set(name, value));
  }

  /** Reports a quality that no ingredient has, since that is a slip in the limits more often than a gap in the figures. */
  checkMeasured(name: string): boolean {
    const place = this.unmeasured.get(name);
    if (place)
      this.reading.notes.fault(
        place,
        `No ingredient has a figure for ${quote(name)}. Spell it as the table of qualities does, or add it there.${didYouMean(name, this.measured)}`,
      );
    return !place;
  }

  /** The item with figures and no other use whose name is nearest to this one's. */
  slipFor({ entry }: Item): Item | undefined {
    const strays = [...this.values.keys()].filter(
      ({ breaks, facts, recipe }) => breaks.length + facts.length === 0 && !recipe,
    );
    const hint = didYouMean(
      entry.name,
      strays.map((one) => one.entry.name),
    );
    return strays.find((one) => hint.includes(JSON.stringify(one.entry.name)));
  }

  private figureOf({ amount }: QualityFact): number {
    const written = amount ? this.reading.formats.valueOf(amount) : 0;
    return amount?.units.scale ? tidy(written * amount.units.scale) : written;
  }

  /** A bare 0.18 beside 44% may be 0.18% or 18%. A table that has a bare 18 for any percentage has settled that. */
  private askAboutScales(qualities: readonly QualityFact[][]): void {
    const { notes } = this.reading;
    const columnOf = ({ line, place }: QualityFact) => keyFor(notes, line, place);
    const isLarge = (fact: QualityFact) => this.figureOf(fact) > 1;
    const bareIn = (same: readonly QualityFact[]) => same.filter((fact) => !unitOf(fact) && this.figureOf(fact) !== 0);
    const percentages = new Set(qualities.filter((same) => same.some((fact) => unitOf(fact) === "%")));
    const inPercent = new Set(
      [...percentages].flatMap((same) =>
        bareIn(same)
          .filter(isLarge)
          .map(({ line }) => line.table),
      ),
    );
    const withLarge = new Set(qualities.flat().filter(isLarge).map(columnOf));
    const withOthers = new Set(qualities.flatMap((same) => (percentages.has(same) ? [] : same.map(columnOf))));
    for (const same of qualities.filter((facts) => !facts.every(isValue))) {
      const [first, other] = [...groupBy(same.filter(unitOf), (fact) => unitOf(fact)?.toLowerCase()).values()].map(
        ([one]) => one,
      );
      const bare = bareIn(same);
      const odd = other ?? (percentages.has(same) ? bare.find((fact) => this.figureOf(fact) > 100) : undefined);
      if (odd)
        notes.fault(
          odd.place,
          `${quote(odd.name.text)} is in ${quote(unitOf(first))} in ${describePlace(first.place)}, but not here. Give both in one unit.`,
        );
      const sides = [bare.filter(isValue), bare.filter((fact) => !isValue(fact))];
      const doubt = percentages.has(same)
        ? bare.find(({ line }) => !inPercent.has(line.table))
        : sides.find((side, n) => sides[1 - n].length > 0 && sides[1 - n].every(isLarge) && !side.some(isLarge))?.[0];
      if (!doubt) continue;
      // A flag would also turn the column's other qualities into percentages.
      if (percentages.has(same) && withOthers.has(columnOf(doubt))) {
        for (const fact of bare.filter(({ line }) => line.table === doubt.line.table)) {
          const figure = this.figureOf(fact);
          notes.fault(
            fact.place,
            `${quote(fact.name.text)} is a percentage in ${describePlace(first.place)}. Write this with its sign, as "${figure}%" or "${tidy(100 * figure)}%".`,
          );
        }
        continue;
      }
      const { line, place, field, name } = doubt;
      const [key, means, figure] = [keyFor(notes, line, place), labelOf(field).toLowerCase(), this.figureOf(doubt)];
      // An answer holds for the whole column, which may also have figures that are no fractions.
      const isMixed = withLarge.has(key);
      notes.ask(place, {
        key: `column:${key}`,
        message: `Is this ${quote(name.text)} ${figure}% or ${tidy(100 * figure)}%? The other table writes it another way. Write it with its % sign, or answer.`,
        choices: [
          meaning(`It is ${figure}%`, key, `${means} %`),
          ...(isMixed ? [] : [meaning(`It is ${tidy(100 * figure)}%`, key, `${means} (fraction)`)]),
        ],
      });
    }
  }
}
