// History to demand and its deviation. No purchasing term is known here.
import type { PeriodLength } from "../base/dates.ts";
import { filled } from "../base/numbers.ts";
import { basisOf, counted, SHORT } from "./basis.ts";
import { levelsAhead, levelsOf } from "./level.ts";
import { periodsBeforeLaunch, periodsStopped } from "./life.ts";
import { rounded } from "./rounding.ts";
import { applyOwnPatterns } from "./season/own.ts";
import { applySharedPattern } from "./season/shared.ts";
import { applyWeekdays } from "./season/weekdays.ts";
import { seriesOf } from "./series.ts";
import { cutSpikes } from "./spikes.ts";
import { deviationsAhead, spreadsOf } from "./spread.ts";
import { surgesOf } from "./surge.ts";
import { TIMESCALES, TUNING } from "./tuning.ts";

/** Oldest first, ending with the period before the first that is forecast. `null` is unknown. */
export type History = readonly (number | null)[];

export interface Outlook {
  /** The first day of the first period that is forecast. */
  readonly start: string;
  readonly period: PeriodLength;
  readonly horizon: number;
  /** By history: the most periods that an order takes to arrive. */
  readonly waits?: readonly number[];
}

export interface ItemForecast {
  readonly demand: number[];
  /** The squares of a lead time's periods add up to the variance by which their sum will miss. */
  readonly deviation: number[];
  /** What it rests on, as a short sentence. */
  readonly basis: string;
  /** Why a buyer should look at it: nothing is known, too little is, nothing ever sold, or sales have stopped. */
  readonly doubt?: "unknown" | "short" | "zeros" | "stopped";
}

/** One forecast for each history, in order. They may differ in length, and may lend each other a pattern. */
export function forecastAll(histories: readonly History[], outlook: Outlook): ItemForecast[] {
  const idle = histories.map((history) => withoutUse(history, outlook));
  const isLive = (_: unknown, n: number) => !idle[n];
  const live = inUse(histories.filter(isLive), { ...outlook, waits: outlook.waits?.filter(isLive) });
  let next = 0;
  return idle.map((forecast) => forecast ?? live[next++]);
}

/** The forecast of 0 for an item that is not in use. */
function withoutUse(history: History, { period, horizon }: Outlook): ItemForecast | undefined {
  const nothing = (doubt: ItemForecast["doubt"], basis: string) => ({
    demand: filled(horizon, 0),
    deviation: filled(horizon, 0),
    basis,
    doubt,
  });
  if (history.every((use) => use === null)) return nothing("unknown", "Nothing is known of its use.");
  if (history.every((use) => !use)) return nothing("zeros", "Its history shows no use.");
  const stopped = periodsStopped(history, TIMESCALES[period]);
  return stopped > 0 ? nothing("stopped", `Its use stopped ${counted(stopped, period)} ago.`) : undefined;
}

function inUse(histories: readonly History[], { period, horizon, waits }: Outlook): ItemForecast[] {
  const timescale = TIMESCALES[period];
  const launches = histories.map((history) => periodsBeforeLaunch(history, timescale));
  const all = histories.map((history, n) => seriesOf(history.slice(launches[n]), horizon));
  // Each step explains what those before it left. A peak that the items share is no spike, and a spike no own pattern.
  const weekdays = period === "day" ? applyWeekdays(all) : [];
  const loadings = applySharedPattern(all, timescale, horizon);
  const spikes = all.map((series) => cutSpikes(series, timescale));
  const ownPatterns = applyOwnPatterns(all, timescale, horizon);
  const levels = levelsOf(all, timescale);
  const surges = surgesOf(all, levels, timescale);
  const spreads = spreadsOf(all, levels, timescale);
  return all.map((series, n) => {
    const { use, season, unit, known, zeros } = series;
    const { memory, since, trends } = levels[n];
    const ahead = levelsAhead(series, levels[n], timescale).map((level) => level * (1 + surges[n]));
    const demand = ahead.map((level, h) => level * season[use.length + h] * unit);
    const deviation = deviationsAhead(series, ahead, spreads[n], timescale, waits?.[n]).map((value) => value * unit);
    const grounds = {
      known,
      memory,
      shifted: since > 0 ? use.length - since : undefined,
      launched: launches[n] > 0,
      intermittent: zeros > TUNING.intermittent,
      trend: trends[use.length],
      surge: surges[n],
      weekdays: weekdays[n] === true,
      loading: loadings[n],
      ownPattern: ownPatterns[n],
      spikes: spikes[n],
    };
    return {
      ...rounded(demand, deviation, unit, histories[n].findLast((value) => value !== null) ?? 0),
      basis: basisOf(grounds, period),
      ...(known <= SHORT && { doubt: "short" as const }),
    };
  });
}
