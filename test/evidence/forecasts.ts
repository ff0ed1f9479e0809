// node test/evidence/forecasts.ts [FOLDER]: the forecasts' accuracy, coverage and speed.
// FOLDER holds the real histories, as CSV with an item in each row. Without it, only made-up ones are measured.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PeriodLength } from "../../shared/src/base/dates.ts";
import { normalQuantile } from "../../shared/src/base/normal.ts";
import { sum } from "../../shared/src/base/numbers.ts";
import { forecastAll, type History } from "../../shared/src/forecast/forecast.ts";
import { seeded } from "../support/random.ts";

export const WEEKS = 365.25 / 7;

/** Draws of use around a mean. */
export function sales(seed: number) {
  const random = seeded(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  return {
    ...random,
    /** Lognormal, with a deviation of `share` of the mean. */
    around(mean: number, share = 0.2) {
      const sigma = Math.sqrt(Math.log(1 + share ** 2));
      return mean * Math.exp(sigma * normal() - sigma ** 2 / 2);
    },
    poisson(mean: number) {
      let count = 0;
      for (let product = random.next(); product > Math.exp(-mean); product *= random.next()) count++;
      return count;
    },
  };
}

/** A broad season, from 0.4 to 1.6. */
export const wave = (t: number, year = WEEKS) => 1 + 0.6 * Math.sin((2 * Math.PI * t) / year);

/** A sharp peak of five times the usual, in week 25. */
export const peak = (week: number) => 1 + 4 * Math.exp(-((((week % WEEKS) - 25) / 2) ** 2));

export const forecast = (histories: readonly History[], horizon = 8, period: PeriodLength = "week") =>
  forecastAll(histories, { start: "2026-06-01", period, horizon });

export const mean = (values: readonly number[]) => sum(values) / values.length;

const knownOf = (history: History) => history.filter((use) => use !== null);

/** Items that are forecast together, and what came next. */
export interface Trial {
  readonly past: readonly History[];
  readonly future: readonly History[];
}

const SUMS = [1, 2, 4, 8];
const LEVELS = [0.83, 0.9, 0.95];
const SCORES = LEVELS.map(normalQuantile);

const pinball = (shorts: number[]) => sum(shorts.map((short, k) => short * (short > 0 ? LEVELS[k] : LEVELS[k] - 1)));

/**
 * Takes each sum as lognormal, as the planner does. `covered[n][k]` is the share of sums of `SUMS[n]` periods that
 * stayed within the quantile at `LEVELS[k]`. `loss` is the pinball loss of those quantiles, scaled to each item.
 */
export function judged(trials: readonly Trial[], period: PeriodLength = "week", method = forecast) {
  const within = SUMS.map(() => LEVELS.map(() => 0));
  const counts = SUMS.map(() => 0);
  let loss = 0;
  for (const { past, future } of trials) {
    for (const [item, { demand, deviation }] of method(past, 8, period).entries()) {
      const size = Math.sqrt(mean(knownOf(past[item])));
      for (const [n, periods] of SUMS.entries()) {
        const actual = knownOf(future[item].slice(0, periods));
        if (actual.length < periods || !(size > 0)) continue;
        const expected = sum(demand.slice(0, periods));
        const variance = sum(deviation.slice(0, periods).map((value) => value ** 2));
        const sigma = expected > 0 ? Math.sqrt(Math.log(1 + variance / expected ** 2)) : 0;
        counts[n]++;
        const shorts = SCORES.map((score) => sum(actual) - expected * Math.exp(score * sigma - sigma ** 2 / 2));
        within[n] = within[n].map((count, k) => count + Number(shorts[k] <= 0));
        loss += pinball(shorts) / size / periods;
      }
    }
  }
  return { covered: within.map((row, n) => row.map((count) => count / counts[n])), loss: loss / sum(counts) };
}

/** What a spreadsheet would do: the mean and deviation of the last 13 known periods. */
const recentAverage: typeof forecast = (histories, horizon = 8) =>
  histories.map((history) => {
    const recent = knownOf(history).slice(-13);
    const level = mean(recent) || 0;
    const deviation = Math.sqrt(mean(recent.map((use) => (use - level) ** 2))) || 0;
    return { demand: Array(horizon).fill(level), deviation: Array(horizon).fill(deviation), basis: "" };
  });

const splitAt = (rows: readonly History[], origin: number): Trial => ({
  past: rows.map((row) => row.slice(0, origin)),
  future: rows.map((row) => row.slice(origin)),
});

type Sales = ReturnType<typeof sales>;

/** Groups of 16 made-up items, with from `shortest` to `longest` weeks of history. */
export function madeUp(
  groups: number,
  shortest: number,
  longest: number,
  item: (random: Sales) => (week: number) => number,
): Trial[] {
  const random = sales(1);
  return random.list(groups, () => {
    const origin = random.int(shortest, longest);
    return splitAt(
      random.list(16, () => random.list(origin + 8, item(random))),
      origin,
    );
  });
}

/** A level that takes a random step of 5% each week. */
export function wandering(random: Sales) {
  let level = 100;
  return () => {
    level = random.around(level, 0.05);
    return random.around(level);
  };
}

function report(name: string, trials: readonly Trial[], period: PeriodLength = "week") {
  const { covered, loss } = judged(trials, period);
  const shares = covered.map(
    ([, ninety, ninetyFive]) => `${(100 * ninety).toFixed(0)}, ${(100 * ninetyFive).toFixed(0)}`,
  );
  console.log(
    `| ${name} | ${(loss / judged(trials, period, recentAverage).loss).toFixed(2)} | ${shares.join(" | ")} |`,
  );
}

function reportMadeUp() {
  report(
    "Steady",
    madeUp(100, 26, 110, (random) => () => random.around(100)),
  );
  report(
    "Steady, 4 to 12 weeks",
    madeUp(100, 4, 12, (random) => () => random.around(100)),
  );
  report("Wandering level", madeUp(100, 26, 110, wandering));
  report(
    "Shared season",
    madeUp(100, 60, 130, (random) => (t) => random.around(100 * wave(t))),
  );
  report(
    "Poisson, 5 a week",
    madeUp(100, 26, 110, (random) => () => random.poisson(5)),
  );
  report(
    "An order in one week of five",
    madeUp(100, 26, 110, (random) => () => (random.chance(0.2) ? random.around(100, 0.5) : 0)),
  );
}

function reportReal(folder: string) {
  const read = (name: string): History[] =>
    readFileSync(join(folder, `${name}.csv`), "utf8")
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) =>
        line
          .split(",")
          .slice(1)
          .map((cell) => (cell === "" ? null : Number(cell))),
      );
  const sets: [string, PeriodLength, number, number][] = [
    ["vn2", "week", 60, 149],
    ["jewelry", "week", 62, 116],
    ["online-retail", "week", 18, 44],
    ["hospital", "month", 36, 76],
    ["carparts", "month", 24, 43],
  ];
  for (const [name, period, first, last] of sets) {
    const random = seeded(2026);
    const rows = read(name);
    const trials = random.list(400, () => {
      const origin = random.int(first, last);
      const used = rows.filter((row) => row.slice(0, origin).some(Boolean));
      return splitAt(random.shuffled(used).slice(0, random.int(12, 20)), origin);
    });
    report(name, trials, period);
  }
  const errors = (rows: readonly History[], months: number) => {
    const { past, future } = splitAt(rows, rows[0].length - months);
    return forecast(past, months, "month").map(({ demand }, n) => knownOf(future[n]).map((use, h) => use - demand[h]));
  };
  const hospital = read("hospital").map(knownOf);
  const scaled = errors(hospital, 12).map((misses, n) => {
    const naive = hospital[n].slice(12, -12).map((use, t) => Math.abs(use - hospital[n][t]));
    return mean(misses.map(Math.abs)) / mean(naive);
  });
  console.log(`\nhospital, last 12 months: mean MASE ${mean(scaled).toFixed(3)}`);
  const carparts = read("carparts").filter((row) => !row.includes(null));
  for (const months of [12, 6]) {
    const squared = mean(
      errors(carparts, months)
        .flat()
        .map((miss) => miss ** 2),
    );
    console.log(
      `carparts, ${carparts.length} complete items, last ${months} months: squared error ${squared.toFixed(3)}`,
    );
  }
}

function reportSpeed() {
  const random = sales(2);
  const histories = random.list(5000, (n: number) =>
    random.list(156, (t: number) => random.poisson((1 + (n % 40)) * wave(t + (n % 9)))),
  );
  const [started, used] = [performance.now(), process.cpuUsage()];
  forecast(histories, 13);
  const seconds = ((performance.now() - started) / 1000).toFixed(2);
  console.log(
    `5,000 items of 156 weeks: ${seconds} s, and ${(process.cpuUsage(used).user / 1e6).toFixed(2)} s of processor time\n`,
  );
}

if (import.meta.main) {
  // First, while the code is cold, as it is in a real run.
  reportSpeed();
  console.log(
    `| Items | Loss against a 13-period average | ${SUMS.map((n) => `Within 90, 95% over ${n}`).join(" | ")} |`,
  );
  reportMadeUp();
  if (process.argv[2]) reportReal(process.argv[2]);
}
