import { expect, test } from "vitest";
import { forecast, sales, wave } from "../../../test/evidence/forecasts.ts";
import { filled } from "../base/numbers.ts";

test.each([7, 12_345, 0.000001, 1e12, 2.675])("a constant use of %d is forecast as it is, with no spread", (use) => {
  const [{ demand, deviation, doubt }] = forecast([filled(104, use)]);
  expect(demand).toEqual(filled(8, use));
  expect(deviation).toEqual(filled(8, 0));
  expect(doubt).toBeUndefined();
});

test("items without use get 0 and a doubt, and the others keep their places", () => {
  const made = forecast(
    [[], filled(30, 4), [null, null], [0, null, 0], [...filled(30, 9), ...filled(10, 0)], [6, 6]],
    1,
  );
  expect(made.map(({ demand, doubt }) => [demand[0], doubt])).toEqual([
    [0, "unknown"],
    [4, undefined],
    [0, "unknown"],
    [0, "zeros"],
    [0, "stopped"],
    [6, "short"],
  ]);
  expect(made[4].basis).toBe("Its use stopped 10 weeks ago.");
  expect(forecast([])).toEqual([]);
});

test("stock-outs and the time before a launch are not zero demand", () => {
  const outs = filled(60, 50).map((use, t) => (t % 3 === 0 || t > 55 ? null : use));
  const made = forecast([outs, [...filled(40, null), ...filled(6, 50)], [...filled(40, 0), ...filled(6, 50)]], 1);
  expect(made.map(({ demand }) => demand[0])).toEqual([50, 50, 50]);
  expect(made[2].basis).toBe("The level in the 6 weeks since its first use.");
});

test("one item's unit changes only its own scale", () => {
  const random = sales(1);
  const histories = random.list(8, () => random.list(120, (t) => random.around(100 * wave(t))));
  const [kilos, other] = forecast(histories);
  const [tonnes, same] = forecast(
    histories.with(
      0,
      histories[0].map((use) => use / 1000),
    ),
  );
  expect(same).toEqual(other);
  expect(tonnes.demand).toEqual(kilos.demand.map((use) => use / 1000));
  expect(tonnes.deviation).toEqual(kilos.deviation.map((use) => use / 1000));
});

test.each(["day", "week", "month"] as const)("any history by %s gives finite numbers, none negative", (period) => {
  const random = sales(2);
  for (let round = 0; round < 400; round++) {
    const longest = random.pick([3, 15, 60, 130, 800]);
    const histories = random.list(random.int(1, 6), () => {
      const [unknown, zero] = random.list(2, () => random.pick([0, 0, 0.3, 0.9, 0.99]));
      const sizes = random.list(random.int(1, 3), () => random.pick([1e-6, 1, 3, 500, 1e12]));
      const gap = random.int(0, longest);
      const inGap = random.pick([0, null, 1e-6]);
      return random.list(random.pick([longest, random.int(0, longest)]), (t) => {
        if (t > gap && t < gap + longest / 2) return inGap;
        if (random.chance(unknown)) return null;
        return random.chance(zero) ? 0 : random.pick(sizes);
      });
    });
    const horizon = random.pick([1, 8, 120]);
    for (const { demand, deviation, basis } of forecast(histories, horizon, period)) {
      expect([...demand, ...deviation].filter((value) => value >= 0 && value < 1e16)).toHaveLength(2 * horizon);
      expect(basis).not.toMatch(/NaN|undefined|Infinity/);
    }
  }
});
