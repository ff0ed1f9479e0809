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
import { Curves } from "./curves.ts";
import { cheapestMove } from "./move.ts";
import { inPacks } from "./packs.ts";
import { cheapestFrom } from "./reshape.ts";

function drawn(seed) {
  const random = seeded(seed);
  const pieces = piecesOrNone(random);
  const pack = random.int(1, 9);
  const from = pack * random.int(1, 3);
  const to = random.chance(0.3) ? Infinity : from + pack * random.int(0, 7);
  const segment = { from, to, fixedCost: quarters(random, 0, 9), unitCost: quarters(random, -2, 2), handsOver: false };
  const view = dense(pieces);
  const ordered = LEVELS.map((_, at) => {
    let least = Infinity;
    for (let quantity = from; quantity <= Math.min(to, at); quantity += pack)
      least = Math.min(least, view[at - quantity] + segment.fixedCost + segment.unitCost * quantity);
    return least;
  });
  return { random, curves: amongOthers(random, pieces), view, pack, segment, ordered };
}

test("an order in packs is the cheapest over every whole number of them", () => {
  const spare = [new Curves(1), new Curves(1), new Curves(1)];
  for (const seed of seeds(1000)) {
    const { random, curves, pack, segment, ordered } = drawn(seed);
    const low = random.int(-40, 20);
    const high = random.int(low, 60);
    const out = new Curves(1);
    inPacks(curves, 1, segment, pack, low, high, spare, out);
    expect(out.count, `seed ${seed}`).toBe(1);
    const expected = ordered.map((cost, at) => (LEVELS[at] < low || LEVELS[at] > high ? Infinity : cost));
    expect(levelsUnlike(denseOf(out, 0), expected), `seed ${seed}`).toEqual([]);
  }
});

test("the move read from a curve is a cheapest one, in whole packs", () => {
  for (const seed of seeds(1000)) {
    const { random, curves, view, pack, segment, ordered } = drawn(seed);
    const at = random.int(30, LEVELS.length - 1);
    const mayRest = random.chance(0.5);
    const { cost, quantity } = cheapestMove(curves, 1, LEVELS[at], [segment], pack, mayRest, random.chance(0.5));
    expect(cost, `seed ${seed}`).toBe(Math.min(ordered[at], mayRest ? view[at] : Infinity));
    if (quantity > 0) expect(view[at - quantity] + segment.fixedCost + segment.unitCost * quantity).toBe(cost);
    expect(quantity % pack).toBe(0);
  }
});

test("the cheapest level between two levels is the lowest of the least", () => {
  for (const seed of seeds(500)) {
    const { random, curves, view } = drawn(seed);
    const from = random.int(20, 90);
    const to = random.pick([LEVELS.length - 1, random.int(from, 100)]);
    const least = Math.min(...view.slice(from, to + 1));
    expect(cheapestFrom(curves, 1, LEVELS[from], LEVELS[to])).toBe(
      least < Infinity ? LEVELS[view.indexOf(least, from)] : Number.NaN,
    );
  }
});

test("the work of an order in packs grows with the counts that can end between the limits, and no others", () => {
  const spare = [new Curves(1), new Curves(1), new Curves(1)];
  const segment = { from: 3, to: Infinity, fixedCost: 0, unitCost: 1, handsOver: false };
  const numbersFor = (low, high) => inPacks(curvesOf([[5, 5, 0, 0]]), 0, segment, 3, low, high, spare, new Curves(1));
  // Four counts take one piece, and then rounds on one and two pieces, each of which is charged three times.
  expect([numbersFor(33, 34), numbersFor(35, 35), numbersFor(35, 44)]).toEqual([0, 4, 4 * (1 + 3 + 6)]);
});
