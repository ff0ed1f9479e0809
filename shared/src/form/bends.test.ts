import { expect, test } from "vitest";
import { bendsAbove, bendsIn, countBends, highestBend, toBends } from "./bends.ts";

const bend = (at, weight = 1) => ({ at, weight });

test("added bends go in order of level, after the known ones at the same level", () => {
  const known = toBends([[], [bend(2), bend(5)], [bend(3)]]);
  const all = toBends([[bend(1)], [bend(5, 7), bend(0.5)], undefined], known);
  expect([0, 1, 2].map((stage) => bendsIn(all, stage))).toEqual([
    [bend(1)],
    [bend(0.5), bend(2), bend(5), bend(5, 7)],
    [bend(3)],
  ]);
});

test("a floor leaves out the bends at or below it, and copies none", () => {
  const all = toBends([[], [bend(2), bend(5)], [bend(3)], [bend(4)]]);
  const above = bendsAbove(all, [0, 2, 3, 3]);
  expect([0, 1, 2, 3].map((stage) => countBends(above, stage))).toEqual([0, 1, 0, 1]);
  expect([0, 1, 2, 3].map((stage) => highestBend(above, stage))).toEqual([0, 5, 0, 4]);
  expect(above.data).toBe(all.data);
});
