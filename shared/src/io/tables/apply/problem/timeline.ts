// The plan's periods: those of the demand, or else from today on, if there is a history.
import { LONGEST_HORIZON, type Problem } from "../../../../problem/schemas/problem.ts";
import { plannedPeriods } from "../../../../problem/terms/horizon.ts";
import { quote } from "../../../../problem/validate.ts";
import { NO_USE_FOR_TODAY } from "../../../planning.ts";
import { spanOf } from "../../cells/grid.ts";
import { readName } from "../../cells/names.ts";
import { dayIn, dayOnTheClock, shapeOf } from "../../cells/periods.ts";
import { DAYS } from "../../cells/units.ts";
import type { TableOptions } from "../../options.ts";
import type { Fact, Facts, When } from "../facts/facts.ts";
import { forecastsIn, numberOf, periodsAhead, reachOf, warnOfPastForecasts } from "../time/ahead.ts";
import type { DateOrder } from "../time/dates.ts";
import { periodsIn } from "../time/horizon.ts";
import { DAYS_IN, type Past, pastOf } from "../time/past.ts";
import { type Periods, periodsOf } from "../time/periods.ts";

export interface Timeline {
  readonly periods: Periods;
  readonly past?: Past;
  /** The number of periods, if the user gave it. */
  readonly horizon?: number;
  /** Whether that number is the default, which long lead times raise. */
  readonly isOpenEnded?: boolean;
}

interface Given {
  readonly options: TableOptions;
  readonly context: Problem | undefined;
  readonly days: number | undefined;
  readonly start: When | undefined;
  /** What the lead times have turned out to need. */
  readonly leastPeriods: number | undefined;
}

const dayOf = (date: string | undefined) => (date === undefined ? undefined : dayIn(shapeOf(date), false));

export function timelineOf(facts: Facts, order: DateOrder, given: Given): Timeline {
  const demand = facts.values.filter(({ field, when }) => field === "demand" && when);
  const history = facts.values.filter(({ field }) => field === "history");
  return history.length === 0
    ? ofDemand(facts, demand, order, given)
    : afterHistory(facts, { demand, history }, order, given);
}

function ofDemand(
  facts: Facts,
  demand: readonly Fact[],
  order: DateOrder,
  { options, context, days }: Given,
): Timeline {
  const { notes, isExact } = facts;
  const forecasts = forecastsIn(demand, order);
  const today = dayOf(options.today);
  if (!isExact) warnOfPastForecasts(forecasts, today ?? dayOnTheClock(), notes);
  if (today !== undefined && notes.questions.length === 0) notes.warn(undefined, NO_USE_FOR_TODAY);
  const none: Periods = { labels: [], indexOfKey: new Map() };
  const periods = demand.length > 0 ? periodsOf(demand, order, days, notes) : context ? periodsIn(context) : none;
  return { periods, horizon: options.horizon ?? horizonIn(facts, periods.days, isExact) };
}

function afterHistory(
  facts: Facts,
  { demand, history }: Record<"demand" | "history", readonly Fact[]>,
  order: DateOrder,
  given: Given,
): Timeline {
  const { values, notes, isExact } = facts;
  const { options, context, days } = given;
  const forecasts = forecastsIn(demand, order);
  const { calendar } = context ?? {};
  const start = given.start ? firstDayIn(given.start, order, facts) : dayOf(calendar?.start);
  const counted = values.find(({ field }) => field === "today");
  const from =
    dayOf(options.today) ??
    (counted && firstDayIn({ ...readName(String(counted.value)), place: counted.place }, order, facts));
  const past = pastOf(
    history,
    order,
    { days: days ?? (calendar && DAYS_IN[calendar.period]), start, today: from },
    notes,
  );
  warnOfPastForecasts(forecasts, past.grid.startOf(0), notes);
  const last = lastNumbered(facts, demand);
  if (last && past.isMoved)
    notes.fault(
      last.place,
      "These periods are numbered from the calendar's start, which `today` (--today) would move. Give them as dates, or leave `today` out.",
    );
  const [numbered, reach] = [last ? numberOf(last) : 0, reachOf(forecasts, past, notes)];
  const setting = horizonIn(facts, past.grid.days, true);
  const horizon = options.horizon ?? setting;
  // Lotwise writes every period of a list, so its own tables have no others.
  const fixed = isExact && numbered > 0 ? Math.max(numbered, setting ?? 0) : horizon;
  const usual = plannedPeriods({ history: [], calendar: { start: "", period: past.period }, ingredients: [] });
  const count = fixed ?? Math.max(usual, given.leastPeriods ?? 0, numbered, reach);
  return { periods: periodsAhead(past, count), past, horizon, isOpenEnded: fixed === undefined };
}

/** The period with the highest number, among those that are given by number. */
function lastNumbered({ values, breaks, isExact }: Facts, demand: readonly Fact[]): When | undefined {
  let last: When | undefined;
  for (const list of [
    isExact ? values.filter(({ field }) => field !== "history") : demand,
    breaks.map(({ line }) => line),
  ])
    for (const { when } of list) if (when && numberOf(when) > (last ? numberOf(last) : 0)) last = when;
  return last;
}

function firstDayIn(start: When, order: DateOrder, { notes }: Facts): number | undefined {
  const days = order.readings(start).flatMap((monthFirst) => spanOf(shapeOf(start.text), monthFirst, false)?.day ?? []);
  if (new Set(days).size > 1) order.ask(start);
  return days[0] ?? notes.fault(start.place, `${quote(start.text)} is not a date. Write it like 2027-01-04.`);
}

/** The setting, in periods of `days`. Above a forecast it is only a remark, since the forecast says how long it is. */
function horizonIn({ values, formats, notes }: Facts, days: number | undefined, isUsed: boolean): number | undefined {
  const { value, place } = values.find(({ field }) => field === "horizon") ?? {};
  if (typeof value !== "string" || !place) return undefined;
  if (!isUsed) return notes.note(place, "The horizon was not used, since the demand gives the periods.");
  const amount = formats.read(value, place, {});
  if (!amount) return undefined;
  const { time = "period" } = amount.units;
  const length = { ...DAYS, ...DAYS_IN, period: days }[time];
  const count = formats.valueOf(amount);
  const periods = time === "period" ? count : Math.round((count * (length ?? 0)) / (days ?? 0));
  if (Number.isInteger(periods) && periods >= 1 && periods <= LONGEST_HORIZON) return periods;
  return notes.fault(
    place,
    `${quote(value)} is no horizon. Give a whole number of periods, from 1 to ${LONGEST_HORIZON}.`,
  );
}
