import { expect, test } from "vitest";
import { forecast, judged, madeUp, sales, wandering, wave } from "../../../test/evidence/forecasts.ts";
import { seriesOf } from "./series.ts";
import { deviationsAhead } from "./spread.ts";
import { TIMESCALES } from "./tuning.ts";

test.each([
  ["steady items", 26, (random) => () => random.around(100)],
  ["a wandering level", 26, wandering],
  ["seasonal items", 60, (random) => (t) => random.around(100 * wave(t))],
])("for %s, sums of 1 to 8 weeks stay within their quantiles as often as stated", (_, shortest, item) => {
  for (const [, ninety, ninetyFive] of judged(madeUp(100, shortest, 110, item)).covered) {
    expect(Math.abs(ninety - 0.9)).toBeLessThan(0.04);
    expect(Math.abs(ninetyFive - 0.95)).toBeLessThan(0.03);
  }
});

test("each deviation holds its period's covariance with those before", () => {
  const series = seriesOf([1], 2);
  const [first, second] = deviationsAhead(
    series,
    [1, 1],
    { variance: 4, correlation: 0.5 },
    { ...TIMESCALES.week, lead: 1e9 },
  );
  expect(first).toBe(2);
  expect(first ** 2 + second ** 2).toBeCloseTo(4 + 4 + 2 * 0.5 * 4);
});

test("far periods are no less sure than near ones, since they will be forecast again", () => {
  const variances = (wait) =>
    deviationsAhead(seriesOf([1], 52), Array(52).fill(1), { variance: 1, correlation: 0.2 }, TIMESCALES.week, wait).map(
      (deviation) => deviation ** 2,
    );
  const sum = (values) => values.reduce((total, value) => total + value);
  for (const [wait, periods] of [
    [0, 8],
    [16, 20],
  ]) {
    const all = variances(wait);
    expect(Math.abs(sum(all.slice(-periods)) / sum(all.slice(0, periods)) - 1)).toBeLessThan(0.1);
    expect(all[periods - 1]).toBeGreaterThan(all[periods - 2]);
  }
});

test("a seasonal peak has a larger deviation", () => {
  const series = seriesOf([1], 2);
  series.season[2] = 3;
  const [ordinary, peak] = deviationsAhead(series, [1, 1], { variance: 1, correlation: 0 }, TIMESCALES.week);
  expect(peak).toBeGreaterThanOrEqual(3 * ordinary);
});

test("a short history gets a wide spread: a count's, or that of uneven neighbours", () => {
  const random = sales(1);
  const deviation = (...histories: number[][]) => forecast(histories)[0].deviation[0];
  expect(deviation([100])).toBeGreaterThan(45);
  expect(deviation([1, 1, 1])).toBeGreaterThan(0.7);
  expect(deviation([100], ...random.list(9, () => random.list(40, () => random.around(50, 1.5))))).toBeGreaterThan(90);
});

test("items that sell alike get like spreads, though each has had its own few large orders", () => {
  const random = sales(2);
  const histories = random.list(30, () => random.list(30, () => random.around(50, 1.2)));
  const scatter = (forecasts) => {
    const logs = forecasts.map(({ demand, deviation }) => Math.log(deviation[0] / demand[0]));
    return Math.max(...logs) - Math.min(...logs);
  };
  expect(scatter(forecast(histories))).toBeLessThan(0.75 * scatter(histories.map((one) => forecast([one])[0])));
});

test("one uneven item among steady ones keeps its wide spread", () => {
  const random = sales(3);
  const uneven = random.list(60, () => random.around(50, 1));
  const steady = random.list(20, () => random.list(60, () => random.around(50, 0.1)));
  expect(forecast([uneven, ...steady])[0].deviation[0]).toBeGreaterThan(0.6 * forecast([uneven])[0].deviation[0]);
});
