// History to demand and its deviation. No purchasing term is known here.
import type { PeriodLength } from "../base/dates.ts";
import { filled, sum } from "../base/numbers.ts";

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
export function forecastAll(histories: readonly History[], { horizon }: Outlook): ItemForecast[] {
  return histories.map((history) => {
    const recent = history.filter((use) => use !== null).slice(-13);
    const mean = sum(recent) / (recent.length || 1);
    const deviation = Math.sqrt(sum(recent.map((use) => (use - mean) ** 2)) / (recent.length || 1));
    const rounded = (value: number) => filled(horizon, Number(value.toPrecision(3)));
    return { demand: rounded(mean), deviation: rounded(deviation), basis: "The mean of the latest periods." };
  });
}
