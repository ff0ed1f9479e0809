import * as z from "zod/mini";
import { arrayOf } from "./array.ts";
import { forecastSchema } from "./forecast.ts";
import { described, optional } from "./parts.ts";
import { amount } from "./problem.ts";

const orders = z.readonly(arrayOf(amount));

// A caller's own plan may use these keys for something else, which is then ignored like any other key.
const texts = z.catch(z.optional(z.readonly(arrayOf(z.string()))), undefined);

// Other keys are ignored, so that a result can be handed back as a plan.
export const planSchema = z.object({
  ingredients: described(
    z.readonly(
      arrayOf(
        z.object({
          name: described(z.string(), "The name of one of the problem's ingredients."),
          orders: optional(orders, "The quantity ordered in each period. Beside `offers`, it must be their sum."),
          offers: optional(
            z.readonly(
              arrayOf(
                z.object({
                  supplier: optional(z.string(), "The offer's supplier."),
                  orders: described(orders, "The quantity ordered in each period."),
                }),
              ),
            ),
            "For an ingredient with several offers. Each entry stands for the next offer of its supplier, and offers that are left out get no orders.",
          ),
        }),
      ),
    ),
    "Each ingredient once, in any order.",
  ),
  blends: optional(
    z.readonly(
      arrayOf(
        z.object({
          product: described(z.string(), "A product that has a `blend`."),
          use: described(
            z.readonly(z.record(z.string(), orders)),
            "By option: the quantity that goes into it in each period. An option that is left out is not used.",
          ),
        }),
      ),
    ),
    "Required for each product that has a `blend`.",
  ),
  periods: optional(
    texts,
    "The labels of the plan's periods, as in a result. A plan that has the problem's labels at other places is for other periods.",
  ),
  dates: optional(
    texts,
    "Their first days, as in a result. Where the problem has a `calendar`, these count instead of the labels.",
  ),
  forecasts: optional(
    z.catch(z.optional(z.readonly(arrayOf(forecastSchema))), undefined),
    "As in a result. They let the library's `evaluate` and `rollForward`, which do not forecast, take a problem with a `history`.",
  ),
});

export type Plan = z.infer<typeof planSchema>;

/** Units used, by blend, option and period. Blends and options are in the problem's order. */
export type Recipes = readonly (readonly (readonly number[])[])[];

/** Units ordered, by ingredient, offer and period. */
export type Quantities = readonly (readonly (readonly number[])[])[];
