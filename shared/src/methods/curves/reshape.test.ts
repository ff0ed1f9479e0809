import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import {
  amongOthers,
  curvesOf,
  dense,
  denseOf,
  LEVELS,
  levelsUnlike,
  piecesOrNone,
  quarters,
} from "../../../../test/support/curves.ts";
import { seeded } from "../../../../test/support/random.ts";
import { toBends } from "../../form/bends.ts";
import { addBent } from "./reshape.ts";

test("a bent curve is cut to its limits, and costs the rate and each bend, whose corner need not be on a level", () => {
  for (const seed of seeds(800)) {
    const random = seeded(seed);
    const pieces = piecesOrNone(random);
    const [low, high, rate, origin] = [
      random.int(-40, 0),
      random.int(-10, 40),
      quarters(random, -2, 2),
      random.int(-9, 9),
    ];
    const out = curvesOf();
    const bends = random
      .list(random.int(0, 5), () => ({ at: quarters(random, -30, 30), weight: quarters(random, 0, 3) }))
      .sort((a, b) => a.at - b.at);
    const direction = random.pick([1, -1]);
    addBent(amongOthers(random, pieces), 1, low, high, rate, origin, toBends([bends, bends, bends]), 1, direction, out);
    const bent = (level) =>
      bends.reduce((cost, { at, weight }) => cost + weight * Math.max(0, at - direction * level), 0);
    const view = dense(pieces);
    const expected = LEVELS.map((level, at) =>
      level < low || level > high ? Infinity : view[at] + rate * (level - origin) + bent(level),
    );
    expect(levelsUnlike(denseOf(out, 0), expected), `seed ${seed}`).toEqual([]);
  }
});

test("a bend makes room for the piece that it splits", () => {
  const out = curvesOf(seeds(63).map((level) => [level, level, 0, 0]));
  addBent(curvesOf([[0, 9, 0, 0]]), 0, 0, 9, 2, 4, toBends([[{ at: 4, weight: 3 }]]), 0, 1, out);
  expect([0, 9].map((level) => out.costAt(1, level))).toEqual([4, 10]);
});
