// Every constant that was chosen by measuring. One set serves all data; test/evidence/forecasts.ts measures it.
import type { PeriodLength } from "../base/dates.ts";

/** What depends on the length of a period. Everything is counted in periods. */
export interface Timescale {
  readonly year: number;
  /** Widths of the averages that split a yearly pattern into bands, broadest first. All are odd. */
  readonly bands: readonly number[];
  /** The weight of the latest period in the slowest smoother. */
  readonly slowest: number;
  /** Forecasts are judged on sums of this many periods: about a lead time. */
  readonly lead: number;
  /** The share of a trend that is left after one period. */
  readonly damping: number;
  /** A past error counts half as much after this long. */
  readonly halfLife: number;
  /** Fewer zeros than this never mean that an item has stopped, or had not started. */
  readonly shortestGap: number;
  /** A change is not taken as lasting until it is this old. */
  readonly shortestShift: number;
}

export const TIMESCALES: Record<PeriodLength, Timescale> = {
  day: {
    year: 365.25,
    bands: [29, 5, 1],
    slowest: 0.005,
    lead: 14,
    damping: 0.99,
    halfLife: 120,
    shortestGap: 21,
    shortestShift: 7,
  },
  week: {
    year: 365.25 / 7,
    bands: [5, 1],
    slowest: 0.025,
    lead: 4,
    damping: 0.95,
    halfLife: 26,
    shortestGap: 6,
    shortestShift: 3,
  },
  month: {
    year: 12,
    bands: [3, 1],
    slowest: 0.04,
    lead: 3,
    damping: 0.9,
    halfLife: 18,
    shortestGap: 4,
    shortestShift: 3,
  },
};

export const TUNING = {
  launchChance: 0.005,
  stopChance: 0.00001,
  stopGap: 2,
  spikeReach: 3,
  spikeShare: 0.04,
  leastIndex: 0.03,
  yearDiscount: 0.8,
  edgeSlope: 0.5,
  leastNoise: 0.05,
  sharedDoubt: 1.5,
  sharedRepeat: 0.7,
  sharedPairs: 10,
  local: 0.5,
  loadingSpread: 0.2,
  ownSpread: 0.1,
  plain: 4,
  ownWeight: 3,
  pooledWeight: 15,
  speedPrior: 0.3,
  trendPrior: 0.5,
  trendGain: 0.15,
  lossPower: 1,
  shiftScore: 5,
  power: 1.5,
  errorCap: 4,
  shapePeriods: 60,
  priorPeriods: 4,
  widen: 1,
  drift: 0.03,
  unforeseen: 0.02,
  interp: 1,
};
