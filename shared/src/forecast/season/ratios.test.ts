import { expect, test } from "vitest";
import { wave } from "../../../../test/evidence/forecasts.ts";
import { seriesOf } from "../series.ts";
import { swingsOf } from "./ratios.ts";

test("swings are the season without the growth, out to both ends", () => {
  const history = Array.from({ length: 48 }, (_, t) => 1.02 ** t * wave(t, 12));
  const values = swingsOf(seriesOf(history, 1), 12)?.values ?? [];
  for (let t = 0; t < 48; t++) expect(Math.abs(values[t] + 1 - wave(t, 12))).toBeLessThan(0.06);
});

test("less than a year has no swings", () => {
  expect(swingsOf(seriesOf(Array(11).fill(1), 1), 12)).toBeUndefined();
});
