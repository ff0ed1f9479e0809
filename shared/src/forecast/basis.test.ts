import { expect, test } from "vitest";
import { basisOf, type Grounds } from "./basis.ts";

const plain: Grounds = {
  known: 100,
  memory: 21.3,
  launched: false,
  intermittent: false,
  trend: 0,
  surge: 0,
  weekdays: false,
  loading: 0,
  ownPattern: false,
  spikes: 0,
};

test.each([
  [{}, "The level of the last 20 weeks or so."],
  [{ known: 1 }, "Only 1 week of use."],
  [{ shifted: 60 }, "The level of the last 20 weeks or so."],
  [{ intermittent: true }, "The average of its occasional use in the last 20 weeks or so."],
  [
    { loading: 1, spikes: 2 },
    "The level of the last 20 weeks or so, with the yearly pattern that the items share. 2 spikes were cut down.",
  ],
  [
    { trend: -1, ownPattern: true, surge: 0.1 },
    "The level of the last 20 weeks or so, with a falling trend, its own yearly pattern and the latest rise across items.",
  ],
])("%j is put in words", (grounds, words) => {
  expect(basisOf({ ...plain, ...grounds }, "week")).toBe(words);
});
