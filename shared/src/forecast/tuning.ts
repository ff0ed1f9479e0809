// The constants that were chosen by measuring. One set serves all data, and test/evidence/forecasts.ts measures it.
import type { PeriodLength } from "../base/dates.ts";

/** What depends on the length of a period. Every length is counted in periods. */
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
  /** A rise or fall across items is read from about this many of the latest periods. */
  readonly surgeSpan: number;
}

export const TIMESCALES: Record<PeriodLength, Timescale> = {
  day: {
    year: 365.25,
    bands: [21, 5, 1],
    slowest: 0.007,
    lead: 14,
    damping: 0.995,
    halfLife: 120,
    shortestGap: 21,
    shortestShift: 7,
    surgeSpan: 10,
  },
  week: {
    year: 365.25 / 7,
    bands: [3, 1],
    slowest: 0.035,
    lead: 4,
    damping: 0.97,
    halfLife: 30,
    shortestGap: 6,
    shortestShift: 3,
    surgeSpan: 2,
  },
  month: {
    year: 12,
    bands: [3, 1],
    slowest: 0.045,
    lead: 3,
    damping: 0.9,
    halfLife: 18,
    shortestGap: 4,
    shortestShift: 3,
    surgeSpan: 3,
  },
};

export const TUNING = {
  // Zeros at either end.
  /** Leading zeros less likely than this came before a launch. */
  launchChance: 1e-4,
  /** Trailing zeros less likely than this mean that the item is dead. */
  stopChance: 1e-5,
  /** They must also last this many times as long as any gap in the year before. */
  stopGap: 2,

  // Spikes.
  /** An item's large periods are those that only this share of its periods exceed. */
  spikeShare: 0.04,
  /** A spike is this many times as far above the median as those are. */
  spikeReach: 4.5,

  // Seasons.
  /** An estimate whose squared distance from the usual is over this many variances starts to keep it. */
  plain: 4,
  /** No season is lower, since an item that is off season may still be asked for. */
  leastIndex: 0.03,
  /** What a year counts for against the one after it. */
  yearDiscount: 0.95,
  /** A line or a step replaces the moving average if it explains this share of the variance, */
  growthShare: 0.3,
  /** and the correlation of its neighbouring errors is under this many standard errors. */
  growthNoise: 1.7,
  /** Added to each item's relative variance where items are averaged, so that no steady item outvotes the rest. */
  leastNoise: 0.2,
  /** The items share a band if its variance is over this many times what chance gives. */
  sharedDoubt: 1.5,
  /** They share a single peak if its square is over this many times what chance gives. */
  peakDoubt: 16,
  /** The correlation between years that a shared pattern is taken to have, */
  sharedRepeat: 0.9,
  /** and how many years of evidence that belief is worth. */
  sharedYears: 0.3,
  /** How much items usually differ in how strongly they follow the shared pattern. */
  loadingSpread: 0.2,
  /** How much they usually differ in the correlation of their own patterns between years, as Fisher's z. */
  ownSpread: 0.18,
  /** An own pattern needs this many standard errors of evidence, from the item or from all items. */
  ownDoubt: 2,
  /** How much weekdays usually differ from each other, and between items. */
  weekdaySpread: 0.1,
  /** A weekday is closed if it was never used, where the other days' rate would give this many with use. */
  closedDays: 5,
  /** A weekday pattern needs this chi-square, from the item or from all items. Chance gives it once in 100. */
  weekdayDoubt: 17,

  // Level.
  /** How much a smoother's log error on this item lowers its log weight. */
  ownWeight: 6,
  /** The same, for its mean log error over all items. */
  pooledWeight: 25,
  /** The handicap in log weight for each squared doubling of speed away from the middle one. */
  speedPrior: 0.12,
  /** The handicap for following a trend, which is more often noise than not. */
  trendPrior: 2.5,
  /** How fast a trend is learnt, as a share of how fast the level is. */
  trendGain: 0.5,
  /** An item with more than this share of zeros is judged by squared errors, since absolute ones favour 0. */
  intermittent: 0.5,
  /** A rise or fall across items is believed if its square is over this many times what chance gives. */
  surgeDoubt: 1.5,

  // Shifts, in standard deviations of the square root of use.
  /** What the misses on one side must add up to, */
  shiftScore: 6,
  /** after this much is taken off each. Uneven items have bursts that do not last, so they need more. */
  steadySlack: 1.25,
  unevenSlack: 2,
  /** An item is steady if its deviation is under about twice this share of its level. */
  steady: 0.2,
  /** The old level still counts for this many periods, in case the change is less than it seems. */
  shiftKeep: 0.5,

  // Spread.
  /** Added to an intermittent item's level, times its share of zeros, since a lull does not make its orders smaller. */
  lull: 0.5,
  /** The doubt in a variance that is assumed where nothing else is known. */
  priorDoubt: 0.1,
  /** The variance of its logarithm is taken to be this many times that doubt. */
  doubtWeight: 2.5,
  /** The logarithms of the items' true variances are taken to have at least this variance. */
  leastDifference: 0.1,
  /** Others move one by at most this many times the root of its doubt. */
  mostMove: 1.5,
  /** The relative variance that is assumed where nothing else is known. */
  priorVariance: 0.25,
  /** The usual variance counts for this many periods of an item's own errors, */
  priorPeriods: 4,
  /** and falls by a factor of e with each so many that the item has. */
  priorFade: 7,
  /** The correlation between errors that is assumed where nothing else is known. */
  priorCorrelation: 0.1,
  /** The items' usual correlation counts for this many periods of an item's own. */
  correlationPeriods: 30,
  /** The share by which it grows with each lead time ahead, as the level wanders. */
  wander: 0.12,
  /** The variance of the height of a whole season, as a multiple of one period's. */
  seasonDoubt: 0.15,
};
