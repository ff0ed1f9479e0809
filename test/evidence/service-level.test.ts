// The short form of `npm run service-level`.
import { expect, test } from "vitest";
import { levelReached } from "./service-level.ts";

const stated = { serviceLevel: 0.9, leadTime: 2, orderingCost: 0, realDeviation: 20 };

test.each([0, 2])("ordering every period with a lead time of %d reaches the stated level", async (leadTime) => {
  // Chance alone moves a share of 1,000 periods by one or two points.
  expect(Math.abs((await levelReached({ ...stated, leadTime }, 1000)) - 0.9)).toBeLessThan(0.04);
});

test("larger orders reach more, and larger errors than were stated reach less", async () => {
  expect(await levelReached({ ...stated, orderingCost: 500 }, 300)).toBeGreaterThan(0.95);
  expect(await levelReached({ ...stated, realDeviation: 40 }, 300)).toBeLessThan(0.85);
});

test.each([
  ["expected-cost", 0],
  ["backorder-cost", 500],
])("by %s it is reached with an ordering cost of %d", async (way, orderingCost) => {
  const reached = await levelReached({ ...stated, way, orderingCost }, 700);
  expect(Math.abs(reached - 0.9)).toBeLessThan(0.04);
});
