// Each item's history, and the demand that stands beside it.
import { tidy } from "../../../../base/numbers.ts";
import { quote } from "../../../../problem/validate.ts";
import { isoDate } from "../../cells/periods.ts";
import { DAYS } from "../../cells/units.ts";
import { describePlace } from "../../files/sheet.ts";
import { flagFor } from "../../notes.ts";
import { type Fact, ownWhen } from "../facts/facts.ts";
import type { Table } from "../table.ts";
import { dateOf } from "../time/dated.ts";
import { coveredPeriods, extentOf, gather, type Source, type Use } from "../time/gather.ts";
import type { Past } from "../time/past.ts";
import type { Reading } from "./reading.ts";
import type { Values } from "./values.ts";

/** Unknown periods before the plan that pass without a word, by the length of a period. */
const USUAL_DELAY = { day: 7, week: 2, month: 1 };
/** A silence this long, and longer than the rest of its table, suggests a slip in a year. */
const LONG_SILENCE = 180;

const tablesOf = (facts: readonly Fact[]) =>
  new Set(facts.filter(({ field }) => field === "history").map(({ line }) => line.table));

export class Histories {
  private readonly reading: Reading;
  private readonly past: Past;
  private readonly sources = new Map<Table, Source>();
  /** The tables that share an item with each, such as one file a year. An item that is missing from one was not used then. */
  private readonly related = new Map<Table, Set<Table>>();
  private readonly coverage = new Map<string, number[]>();
  private readonly length: number;

  /** `owners` has the facts of each thing that may have a history. */
  constructor(reading: Reading, past: Past, owners: readonly (readonly Fact[])[]) {
    [this.reading, this.past] = [reading, past];
    for (const [table, { grain, stretches, isAcross }] of past.tables) {
      const source = { grain, stretches: [...stretches.values()], isUnbroken: !isAcross || grain === "day" };
      this.sources.set(table, source);
      this.related.set(table, new Set());
      if (source.isUnbroken) this.reportSilence(table, source);
      table.conversions.add(`The history is by ${past.period}, and ends before ${isoDate(past.grid.startOf(0))}.`);
    }
    for (const tables of past.tables.size > 1 ? owners.map(tablesOf) : [])
      for (const table of tables)
        for (const other of tables) if (!past.tables.get(other)?.isAcross) this.related.get(table)?.add(other);
    const sources = [...this.sources.values()];
    const [first] = coveredPeriods(sources, past.grid);
    const { from } = extentOf(sources.flatMap(({ stretches }) => stretches));
    this.length = first === undefined ? 0 : Math.max(0, -Math.max(first, past.grid.indexOf(from)));
  }

  of(all: readonly Fact[], read: (fact: Fact) => number | undefined): (number | null)[] | undefined {
    const { allowance, keepsAll } = this.reading;
    const { grid, tables } = this.past;
    if (all.length === 0) return undefined;
    // Lotwise marks where each history starts, since they may differ in length.
    const first = keepsAll ? all.findIndex(({ value }) => value !== "") : 0;
    const facts = first < 0 ? [] : all.slice(first);
    const uses: Use[] = [];
    for (const fact of facts) {
      const dated = tables.get(fact.line.table);
      const stretch = fact.when && dated?.stretches.get(dateOf(fact.when));
      if (!dated || !stretch) continue;
      const { time = "period" } = typeof fact.value === "object" ? fact.value.units : {};
      if (time !== "period" && DAYS[time] !== DAYS[dated.grain])
        this.reading.notes.fault(
          { ...fact.place, row: fact.line.table.headerRow },
          `These figures are per ${time}, but their dates are by ${dated.grain}. Give the whole quantity of each ${dated.grain}.`,
        );
      const [quantity, days] = [read(fact) ?? null, stretch.to - stretch.from];
      const out = fact.line.daysOut ? this.reading.formats.valueOf(fact.line.daysOut) : 0;
      const inStock =
        out > 0 && quantity !== null ? (2 * out > days ? null : tidy((quantity * days) / (days - out))) : quantity;
      uses.push({ from: stretch.from, to: stretch.to, quantity: inStock });
    }
    const own = tablesOf(all);
    if (own.size > 1) this.reportOverlap(facts);
    const sinceFirst = uses.length > 0 ? Math.max(0, -grid.indexOf(extentOf(uses).from)) : 0;
    const length = keepsAll ? Math.min(this.length, sinceFirst) : this.length;
    const covered = this.coveredFor(own);
    allowance.takeImplied(Math.max(0, length - all.length), all[0].place.sheet.file);
    return gather(uses, covered, grid, length);
  }

  private coveredFor(own: ReadonlySet<Table>): number[] {
    const { grid, period } = this.past;
    const tables = new Set([...own].flatMap((table) => [table, ...(this.related.get(table) ?? [])]));
    const key = [...this.sources.keys()].map((table) => Number(tables.has(table))).join("");
    const known = this.coverage.get(key);
    if (known) return known;
    const sources = [...tables].flatMap((table) => this.sources.get(table) ?? []);
    const covered = coveredPeriods(sources, grid);
    this.coverage.set(key, covered);
    const [{ sheet }] = own;
    const missing = -1 - (covered.at(-1) ?? -1);
    const next = isoDate(grid.startOf(-missing));
    if (covered.length === 0 && sources.length > 0)
      this.reading.notes.warn(
        { sheet },
        `This history covers no whole ${period} before ${next}, so nothing is known. If a date stands for a whole week, write it like 2026-W51. To plan by the day, set \`periodDays\` (--period-days) to 1.`,
      );
    else if (missing > USUAL_DELAY[period])
      this.reading.notes.warn(
        { sheet },
        `Nothing is known of the ${missing} ${period}s from ${next} until the plan starts on ${isoDate(grid.startOf(0))}. Add them, or plan from where the history ends with ${flagFor("today", next)}.`,
      );
    return covered;
  }

  private reportSilence({ sheet }: Table, { stretches }: Source): void {
    const sorted = stretches.toSorted((a, b) => a.from - b.from);
    const { from, to } = extentOf(sorted);
    const after = sorted.findIndex((one, n) => one.from - sorted[n - 1]?.to > Math.max(LONG_SILENCE, (to - from) / 2));
    if (after > 0)
      this.reading.notes.warn(
        { sheet },
        `No line is dated between ${isoDate(sorted[after - 1].from)} and ${isoDate(sorted[after].from)}, so nothing was used then. If one of these dates is a slip, correct it.`,
      );
  }

  private reportOverlap(facts: readonly Fact[]): void {
    const seen = new Map<number | undefined, Table>();
    for (const fact of facts) {
      const { when, line } = fact;
      const day = when && this.past.tables.get(line.table)?.stretches.get(dateOf(when))?.from;
      const other = seen.get(day) ?? seen.set(day, line.table).get(day);
      if (!other || other === line.table) continue;
      const [here, there] = [line.table, other].map(({ sheet }) => describePlace({ sheet }));
      this.reading.notes.warn(
        when && ownWhen(fact, when).place,
        `History in ${here} is added to that of the same dates in ${there}. If they are the same sales, remove them from one.`,
      );
      return;
    }
  }
}

/** What is said of the use of an ingredient, of a product, or of the one finished product that has no name. */
export function useIn(values: Values, name: string | undefined, { histories, horizon, notes }: Reading) {
  const history = histories?.of(values.all("history"), values.number);
  const given = histories ? values.forecast() : values.flow("demand");
  const open = history ? -1 : (given?.indexOf(null) ?? -1);
  if (open >= 0)
    notes.warn(
      values.placeOf("demand"),
      `${name === undefined ? "The finished product" : quote(name)} has no history, so it has no demand where its forecast gives none, as for ${horizon.labels[open]}.`,
    );
  return {
    demand: open < 0 ? given : given?.map((use) => use ?? 0),
    demandDeviation: values.series("demandDeviation"),
    history,
    forecastBasis: values.text("forecastBasis"),
  };
}
