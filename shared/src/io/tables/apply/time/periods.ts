// The periods, as the demand gives them.
import { quote } from "../../../../problem/validate.ts";
import { type Grid, gridFor, hintIn, type Span, spanOf } from "../../cells/grid.ts";
import { dayIn, isoDate, looksLikePeriod, MONTH, type Shape, shapeOf } from "../../cells/periods.ts";
import type { Place } from "../../files/sheet.ts";
import { groupBy } from "../../groups.ts";
import { choose, type Notes } from "../../notes.ts";
import type { Fact, When } from "../facts/facts.ts";
import { countOf, cycleOf } from "./counted.ts";
import type { DateOrder } from "./dates.ts";

export interface Periods {
  readonly labels: readonly string[];
  readonly indexOfKey: ReadonlyMap<string, number>;
  /** Demand over more than a year may repeat the months' names. Such facts go by their position. */
  readonly indexOfFact?: ReadonlyMap<Fact, number>;
  readonly grid?: Grid;
  /** A period's length, where the labels show it. */
  readonly days?: number;
}

export const LENGTH_CHOICES = [
  choose("Weeks", { periodDays: 7 }),
  choose("Months", { periodDays: 30 }),
  choose("Days", { periodDays: 1 }),
];

const SHORTEST_CYCLE = 4;

/** The different labels of the demand, in the order in which they come. */
interface Labels {
  /** The facts of each item and place, the longest run first. */
  readonly runs: readonly (readonly Fact[])[];
  readonly whens: readonly When[];
  readonly texts: readonly string[];
  readonly shapes: readonly Shape[];
  readonly hint: ReturnType<typeof hintIn>;
  readonly place: Place;
  readonly asGiven: Periods;
  readonly notes: Notes;
}

/** The labels as dates, with the day first or the month. */
interface AsDates {
  readonly guess: boolean;
  readonly spans: readonly Span[];
  readonly grid: Grid | undefined;
}

export function periodsOf(
  demand: readonly Fact[],
  order: DateOrder,
  stated: number | undefined,
  notes: Notes,
): Periods {
  const labels = labelsOf(demand, notes);
  const known = asCycle(labels) ?? asCount(labels);
  if (known) return known;
  const readings = readingsOf(labels, order, stated);
  if (readings.length === 0) reportUndated(labels);
  const best = readings.length > 0 && likeliest(labels, readings, order, stated);
  return best ? onGrid(labels, best, stated) : labels.asGiven;
}

function labelsOf(demand: readonly Fact[], notes: Notes): Labels {
  const byOwner = groupBy(demand, ({ line }) => `${line.item?.id.key}\n${line.where}`);
  const runs = [...byOwner.values()].sort((a, b) => b.length - a.length);
  const distinct = new Map<string, When>();
  for (const run of runs) for (const { when } of run) if (when && !distinct.has(when.key)) distinct.set(when.key, when);
  const whens = [...distinct.values()];
  const texts = whens.map(({ text, date }) => date ?? text);
  const asGiven = { labels: whens.map(({ text }) => text), indexOfKey: new Map(whens.map(({ key }, n) => [key, n])) };
  const [{ place, header }] = whens;
  return {
    runs,
    whens,
    texts,
    shapes: texts.map(shapeOf),
    hint: hintIn(header),
    place: { sheet: place.sheet },
    asGiven,
    notes,
  };
}

/** "Jan" to "Dec", and then "Jan" again. */
function asCycle({ runs, whens, texts, shapes, hint, place, notes }: Labels): Periods | undefined {
  const [longest] = runs;
  const highest = shapes.reduce((most, { numbers }) => Math.max(most, numbers[0] ?? 0), 0);
  const isCycle = looksLikePeriod(texts[0])
    ? shapes[0].numbers.length === 1 &&
      cycleOf(shapes[0], highest) === whens.length &&
      (whens.length > 4 || shapes[0].letters === "Qn")
    : whens.length >= SHORTEST_CYCLE;
  const repeats = (run: readonly Fact[]) =>
    run.length === longest.length &&
    run.every(({ when, line }, n) => line.table === run[0].line.table && when?.key === whens[n % whens.length].key);
  if (isCycle && longest.length > whens.length && runs.every(repeats)) {
    const count = countOf(texts, shapes, hint);
    notes.warn(place, `${quote(whens[0].text)} comes round again, and is taken to be a later period.`);
    return {
      labels: longest.map(({ when }) => when?.text ?? ""),
      indexOfKey: new Map(),
      indexOfFact: new Map(runs.flatMap((run) => run.map((fact, index) => [fact, index] as const))),
      days: typeof count === "object" ? count.days : undefined,
    };
  }
  return undefined;
}

/** Numbered periods, or months by their names. */
function asCount(labels: Labels): Periods | undefined {
  const { whens, texts, shapes, hint, place, notes } = labels;
  const count = countOf(texts, shapes, hint);
  if (count === "unsorted") {
    notes.fault(
      place,
      "The periods are not in order, and their labels do not settle it. Sort them by time, or write dates as 2027-03-01.",
    );
    return labels.asGiven;
  }
  const [{ letters, numbers: first }] = shapes;
  // "Jan 27, Feb 27" are months, and "Jan 4, Jan 11" are days.
  const isOfYear = ({ numbers }: Shape) =>
    Math.abs(numbers[1] - first[1]) <= 1 && (numbers === first || numbers[0] !== first[0]);
  const areDates = (letters === "Y" && whens.length > 1) || (letters === "Mn" && shapes.every(isOfYear));
  return typeof count === "object" && !areDates
    ? { ...laidOut(labels, count.indices, count.labelAt), days: count.days }
    : undefined;
}

/** Puts each label at its index, and fills the gaps. */
function laidOut(
  { whens, place, asGiven, notes }: Labels,
  indices: readonly number[],
  labelAt: (index: number) => string,
  isGathered = false,
): Periods {
  const count = indices.reduce((a, b) => Math.max(a, b)) + 1;
  const given = new Map(indices.map((index, n) => [index, whens[n].text]));
  if (count > 4 * given.size + 100) {
    const last = whens[indices.indexOf(count - 1)];
    notes.fault(
      last.place,
      `${quote(last.text)} is ${count - 1} periods after ${quote(given.get(0))}, and few between have a row. Correct it, or give those periods a demand of 0.`,
    );
    return asGiven;
  }
  const labels = Array.from(
    { length: count },
    (_, index) => (isGathered ? undefined : given.get(index)) ?? labelAt(index),
  );
  const empty = labels.filter((_, index) => !given.has(index));
  if (empty.length > 0)
    notes.warn(
      place,
      `There is no row for ${quote(empty[0])}${empty.length > 1 ? ` and ${empty.length - 1} more` : ""}, so there is no demand then.`,
    );
  if (!isGathered && indices.some((index, n) => index < indices[n - 1]))
    notes.note(place, "The periods were not in order of time, and have been sorted.");
  return { labels, indexOfKey: new Map(whens.map(({ key }, n) => [key, indices[n]])) };
}

function readingsOf({ whens, shapes, hint }: Labels, order: DateOrder, stated: number | undefined): AsDates[] {
  const weeks =
    hint.days === 7 ||
    shapes.some(({ letters, numbers }) => /^(Yn|nY)$/.test(letters) && Math.min(...numbers) > 12) ||
    (stated === 7 && shapes.every(({ letters }) => letters === "Yn") && hint.days === undefined && shapes.length > 12);
  return [false, true].flatMap((guess) => {
    const spans = whens.map((when, n) => {
      const left = order.readings(when);
      return spanOf(shapes[n], left.length === 1 ? left[0] : guess, weeks);
    });
    return spans.every((span): span is Span => span !== undefined)
      ? [{ guess, spans, grid: gridFor(spans, hint, stated) }]
      : [];
  });
}

function reportUndated({ runs, whens, texts, shapes, place, asGiven, notes }: Labels): void {
  const odd = whens.find((_, n) => looksLikePeriod(texts[n]) && shapes[n].letters !== shapes[0].letters);
  const unreal = whens.find((_, n) => /^(YWn|WnY)$/.test(shapes[n].letters) && !spanOf(shapes[n], false, true));
  if (unreal)
    notes.fault(unreal.place, `There is no week ${quote(unreal.text)}, since most years have 52. Correct it.`);
  else if (odd && looksLikePeriod(texts[0]))
    notes.fault(
      odd.place,
      `${quote(odd.text)} is not the same kind of period as ${quote(whens[0].text)}. Give periods of one length, written one way.`,
    );
  else if (!runs.slice(1).every((run) => isInOrder(run, asGiven.indexOfKey, runs[0].length)))
    notes.fault(
      place,
      "It is not clear where some periods belong. List every period for the first ingredient, with 0 for no demand.",
    );
}

/** Undefined if that had to be asked. */
function likeliest(
  { whens, shapes, hint, notes }: Labels,
  readings: readonly AsDates[],
  order: DateOrder,
  stated: number | undefined,
): AsDates | undefined {
  const doubtful = whens.find(
    (when, n) => order.readings(when).length > 1 && dayIn(shapes[n], true) !== dayIn(shapes[n], false),
  );
  // Of two readings, the one that leaves no periods empty. The 1st of three months is likelier than three days of January.
  const score = ({ grid, spans }: AsDates) =>
    grid
      ? spans.reduce((most, { day }) => Math.max(most, grid.indexOf(day)), 0) -
        (grid.days === (hint.days ?? stated) ? 0.75 : grid.days >= 7 ? 0.5 : 0)
      : Infinity;
  const [best, other] = readings.toSorted((a, b) => score(a) - score(b) || 0);
  if (doubtful && other && (score(best) === score(other) || score(best) >= whens.length)) {
    order.ask(doubtful);
    return undefined;
  }
  if (doubtful) {
    order.settle(doubtful.place.sheet.file, best.guess);
    notes.warn(
      doubtful.place,
      `Dates are read with the ${best.guess ? "month" : "day"} first, since the periods then follow one another. If that is wrong, set \`dates\` (--dates).`,
    );
  }
  return best;
}

function onGrid(labels: Labels, { grid, spans }: AsDates, stated: number | undefined): Periods {
  const { whens, hint, place, asGiven, notes } = labels;
  if (!grid) {
    if (whens.length === 1) return asGiven;
    const isMixed = new Set(spans.map(({ days }) => days).filter((days) => days > 0)).size > 1;
    notes.ask(place, {
      key: "periodDays",
      message: `The periods are not equally long. Give periods of one length${isMixed ? "." : ", or say what to gather the dates into."}`,
      choices: isMixed ? [] : stated === undefined ? LENGTH_CHOICES : [LENGTH_CHOICES[1]],
    });
    return asGiven;
  }
  const indices = spans.map(({ day }) => grid.indexOf(day));
  const isGathered = new Set(indices).size < new Set(spans.map(({ day }) => day)).size;
  if (isGathered) notes.warn(place, "Several dates fall in one period, and their demand is added up.");
  const offset = spans[0].day - grid.startOf(indices[0]);
  const labelAt = (index: number) =>
    grid.days === MONTH && spans[0].days > 0
      ? isoDate(grid.startOf(index)).slice(0, 7)
      : isoDate(grid.startOf(index) + (hint.isEnd && grid.days === 7 ? offset : 0));
  const periods = laidOut(labels, indices, labelAt, isGathered);
  return periods === asGiven ? asGiven : { ...periods, grid, days: grid.days };
}

function isInOrder(run: readonly Fact[], indexOfKey: ReadonlyMap<string, number>, known: number): boolean {
  const indices = run.map(({ when }) => indexOfKey.get(when?.key ?? "") ?? 0);
  return !indices.some((index, n) => index >= known && indices[n + 1] < index);
}
