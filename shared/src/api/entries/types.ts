// The types that every entry point exports.

export type { Forecast } from "../../problem/schemas/forecast.ts";
export type { Method, Options } from "../../problem/schemas/options.ts";
export type {
  Blend,
  Ingredient,
  Offer,
  PriceBreak,
  Problem,
  ProblemWithGaps,
  Product,
  Series,
  Store,
  Supplier,
} from "../../problem/schemas/problem.ts";
export type { Purchase, PurchaseOrder } from "../../problem/schemas/purchases.ts";
export type {
  Costs,
  Evaluation,
  InfeasibleResult,
  IngredientPlan,
  PlanResult,
  Result,
  Shortage,
  Shortfall,
  Stop,
  UnsolvedResult,
  Violation,
  Warning,
} from "../../problem/schemas/result.ts";
export type { Progress, SolveOptions } from "../solve/options.ts";
