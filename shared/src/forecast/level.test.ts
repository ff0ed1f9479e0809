import { expect, test } from "vitest";
import { forecast, mean, sales } from "../../../test/evidence/forecasts.ts";
import { levelsOf } from "./level.ts";
import { seriesOf } from "./series.ts";
import { TIMESCALES } from "./tuning.ts";

test("a steady item gets a long memory, and one that moves a short one", () => {
  const random = sales(1);
  const memory = (level: (week: number) => number) => {
    const all = random.list(12, () =>
      seriesOf(
        random.list(100, (t) => random.around(level(t), 0.1)),
        1,
      ),
    );
    return mean(levelsOf(all, TIMESCALES.week).map((one) => one.memory));
  };
  expect(memory(() => 100)).toBeGreaterThan(20);
  expect(memory((t) => 100 + 25 * Math.sin(t / 5))).toBeLessThan(8);
});

test("a plain trend is carried on, ever more slowly", () => {
  const random = sales(1);
  const [{ demand, basis }] = forecast([random.list(45, (t) => random.around(100 + 5 * t, 0.02))], 40);
  expect(Math.abs(demand[0] / 325 - 1)).toBeLessThan(0.05);
  expect(demand[10] - demand[0]).toBeGreaterThan(20);
  expect(demand[39] - demand[29]).toBeLessThan((demand[10] - demand[0]) / 2);
  expect(basis).toContain("a rising trend");
});

test("a falling trend never reaches 0", () => {
  const [{ demand }] = forecast([Array.from({ length: 45 }, (_, t) => 470 - 10 * t)], 40);
  expect(demand[39]).toBeGreaterThan(0);
  expect(demand[39]).toBeLessThan(demand[0] / 2);
});

test("intermittent items get their mean rate", () => {
  const random = sales(1);
  const made = forecast(random.list(200, () => random.list(104, () => random.poisson(0.3))));
  expect(Math.abs(mean(made.map(({ demand }) => demand[0])) - 0.3)).toBeLessThan(0.025);
});
