import * as z from "zod/mini";
import { arrayOf } from "./array.ts";
import { described, number, optional, text } from "./parts.ts";
import { amount } from "./problem.ts";

export const forecastSchema = z.object({
  path: text("Where its `history` is in the problem."),
  name: optional(z.string(), "The ingredient or product, unless it is the problem's own."),
  pastPeriods: described(z.int(), "The length of that history."),
  pastUse: number("Its sum."),
  demand: described(arrayOf(amount), "By period, before any number in `demand` overrides it."),
  demandDeviation: described(arrayOf(amount), "By period."),
  basis: text("What it rests on, in a few words."),
});

export type Forecast = z.infer<typeof forecastSchema>;
