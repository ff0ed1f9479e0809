// History to demand and its deviation. No purchasing term is known here.
import type { PeriodLength } from "../base/dates.ts";
import { filled } from "../base/numbers.ts";
import { levelsOf, meansAhead } from "./level.ts";
import { periodsBeforeLaunch, periodsStopped } from "./life.ts";
import { rounded } from "./rounding.ts";
import { applyOwnPatterns } from "./season/own.ts";
import { applySharedPattern } from "./season/shared.ts";
import { seriesOf } from "./series.ts";
import { cutSpikes } from "./spikes.ts";
import { deviationsAhead, spreadsOf } from "./spread.ts";
import { TIMESCALES } from "./tuning.ts";

/** Oldest first, ending with the period before the first that is forecast. `null` is unknown. */
export type History = readonly (number | null)[];

export interface Outlook {
  /** The first day of the first period that is forecast. */
  readonly start: string;
  readonly period: PeriodLength;
  readonly horizon: number;
}

export interface ItemForecast {
  readonly demand: number[];
  /** The squares of the first n add up to the variance by which the first n periods' sum will miss. */
  readonly deviation: number[];
  /** What it rests on, as a short sentence. */
  readonly basis: string;
  /** Why a buyer should look at it: nothing is known, too little is, nothing ever sold, or sales have stopped. */
  readonly doubt?: "unknown" | "short" | "zeros" | "stopped";
}

/** One forecast for each history, in order. They may differ in length, and may lend each other a pattern. */
export function forecastAll(histories: readonly History[], outlook: Outlook): ItemForecast[] {
  const idle = histories.map((history) => withoutUse(history, outlook));
  const live = inUse(
    histories.filter((_, n) => !idle[n]),
    outlook,
  );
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
  if (history.every((use) => !use)) return nothing("zeros", "It has never been used.");
  const stopped = periodsStopped(history, TIMESCALES[period]);
  return stopped > 0 ? nothing("stopped", `Its use stopped ${stopped} ${period}s ago.`) : undefined;
}

function inUse(histories: readonly History[], { period, horizon }: Outlook): ItemForecast[] {
  const timescale = TIMESCALES[period];
  const all = histories.map((history) => seriesOf(history.slice(periodsBeforeLaunch(history, timescale)), horizon));
  applySharedPattern(all, timescale, horizon);
  for (const series of all) cutSpikes(series, timescale);
  applyOwnPatterns(all, timescale, horizon);
  const levels = levelsOf(
    all,
    timescale,
    all.map(() => []),
  );
  const spreads = spreadsOf(all, levels, timescale);
  return all.map((series, n) => {
    const means = meansAhead(series, levels[n], timescale);
    const inUnits = (values: number[]) => values.map((value) => value * series.unit);
    return {
      ...rounded(inUnits(means), inUnits(deviationsAhead(means, spreads[n], timescale))),
      basis: `The level of the last ${Math.round(levels[n].memory)} ${period}s or so.`,
      ...(series.known <= 3 && { doubt: "short" as const }),
    };
  });
}
