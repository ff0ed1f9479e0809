import { expect, test } from "vitest";
import { seeds } from "../../../../test/support/cases.ts";
import { curvesOf, dense, levelsAbove, piecesOf, randomPieces } from "../../../../test/support/curves.ts";
import { seeded } from "../../../../test/support/random.ts";
import { coarsen, coarsenByError } from "./coarsen.ts";

/** Curves that are too long, before and after. Each follows another curve in its set. */
const coarsened = (count) =>
  seeds(count).flatMap((seed) => {
    const random = seeded(seed);
    const earlier = randomPieces(random);
    const before = randomPieces(random, { most: 40, longest: 3, from: -55 });
    if (before.length < 3) return [];
    const most = random.int(2, before.length - 1);
    const leanFirst = random.chance(0.5);
    const curves = curvesOf(earlier, before);
    coarsen(curves, most, leanFirst);
    return [{ label: `seed ${seed}`, curves, earlier, before, after: piecesOf(curves, 1), most, leanFirst }];
  });

test("coarsening raises the cost at no level, and loses none", () => {
  for (const { label, before, after } of coarsened(1500)) {
    expect(levelsAbove(dense(after), dense(before)), label).toEqual([]);
  }
});

test("each coarse piece touches the curve, so it gives away no more than it must", () => {
  for (const { label, before, after } of coarsened(500)) {
    const exact = dense(before);
    const touches = (piece) => dense([piece]).some((cost, at) => Math.abs(cost - exact[at]) < 1e-9);
    expect(after.every(touches), label).toBe(true);
  }
});

test("a coarsened curve has no more pieces than were asked for", () => {
  for (const { label, after, most } of coarsened(500)) expect(after.length, label).toBeLessThanOrEqual(most);
});

test("the half with the least stock stays exact", () => {
  for (const { label, before, after, most, leanFirst } of coarsened(500)) {
    const half = Math.floor(most / 2);
    const lean = (pieces) => (leanFirst ? pieces.slice(0, half) : pieces.slice(-half));
    expect(lean(after), label).toEqual(lean(before));
  }
});

test("only the last curve of the set changes", () => {
  for (const { label, curves, earlier } of coarsened(200)) expect(piecesOf(curves, 0), label).toEqual(earlier);
});

test("a run becomes the line between its ends, lowered until it is under every piece", () => {
  const curves = curvesOf([
    [0, 1, 7, 1],
    [2, 3, 10, 1],
    [4, 6, 9, 2],
    [7, 7, 16, 0],
    [8, 8, 20, 0],
    [9, 10, 21, 3],
  ]);
  coarsen(curves, 4, true);
  expect(piecesOf(curves, 0)).toEqual([
    [0, 1, 7, 1],
    [2, 3, 10, 1],
    [4, 7, expect.closeTo(25 / 3, 12), 7 / 3],
    [8, 10, 19, 2],
  ]);
});

test("coarsening by error raises no cost either, and is as short as was asked", () => {
  for (const { label, earlier, before, most } of coarsened(1000)) {
    const curves = curvesOf(earlier, before);
    coarsenByError(curves, most);
    expect(levelsAbove(dense(piecesOf(curves, 1)), dense(before)), label).toEqual([]);
    expect(piecesOf(curves, 1).length, label).toBeLessThanOrEqual(most);
    expect(piecesOf(curves, 0), label).toEqual(earlier);
  }
});

test("it joins the pieces that are nearly one line, and keeps a jump wherever that is", () => {
  const curves = curvesOf([
    [0, 4, 100, -1],
    [5, 9, 50, 1],
    [10, 14, 55, 1.25],
    [15, 19, 90, 0],
  ]);
  coarsenByError(curves, 3);
  const [first, , last] = piecesOf(curves, 0);
  expect([first, last]).toEqual([
    [0, 4, 100, -1],
    [15, 19, 90, 0],
  ]);
});
