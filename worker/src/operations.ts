// What each POST route does. The router and the OpenAPI document are both made from this table.
// The casts are safe: every library function validates what it is given.
import {
  criticalQuantities,
  evaluate,
  exportModel,
  type Options,
  type Plan,
  type Problem,
  parseProblem,
  rollForward,
  type Study,
  solve,
  solveBatch,
  type Warning,
} from "@lotwise/shared";
import { forecastFirst, forecastParsed, studyRowByRow, withForecasts } from "@lotwise/shared/internals";
import {
  batchSchema,
  criticalQuantitiesSchema,
  evaluationSchema,
  modelOptionsSchema,
  optionsSchema,
  planSchema,
  problemFileSchema,
  problemSchema,
  quantitiesOptionsSchema,
  resultSchema,
  rolledSchema,
  rollOptionsSchema,
  rollPeriodsSchema,
  sensitivitySchema,
  studySchema,
} from "@lotwise/shared/schemas";
import { splitDocument, validate } from "@lotwise/shared/text";
import * as z from "zod/mini";
import type { LimitCheck } from "./guards/limits.ts";

export interface Operation {
  readonly summary: string;
  readonly request: () => z.ZodMiniType;
  /** Without one, the answer is plain text. */
  readonly response?: z.ZodMiniType;
  /** The answer is a problem, which has no place for warnings. */
  readonly isBare?: boolean;
  /** `warnings` takes those that the answer itself does not hold. */
  run(document: unknown, check: LimitCheck, warnings: Warning[]): Promise<object | string>;
}

async function forecastOf(problem: unknown, warnings: Warning[]) {
  const forecasted = await forecastFirst(problem);
  warnings.push(...forecasted.warnings);
  return forecasted;
}

/** For a library function that takes a problem and its options, and does not forecast. */
function afterForecast<Given, Answer>(run: (problem: Problem, options?: Given) => Answer) {
  return async (document: unknown, check: LimitCheck, warnings: Warning[]): Promise<Answer> => {
    const { problem, options } = splitDocument(document, "options");
    const allowed = check.problem(problem).finish(options) as Given;
    return run((await forecastOf(problem, warnings)).problem, allowed);
  };
}

/** `periods` is an option, since the problem has a field of that name. A problem file's own options do no harm. */
const rollingSchema = z.extend(optionsSchema, { periods: rollPeriodsSchema, ...rollOptionsSchema.shape });

export const batchIn = (document: unknown) =>
  validate(z.strictObject({ problems: z.array(z.unknown()), options: z.optional(z.unknown()) }), document);

export const operations = {
  solve: {
    summary: "Find the cheapest plan.",
    request: () => problemFileSchema,
    response: resultSchema,
    run(document, check) {
      const { problem, options } = splitDocument(document, "options");
      return solve(problem as Problem, check.problem(problem).finish(options) as Options);
    },
  },
  forecast: {
    summary: "Give the same problem, with a forecast in the place of each history.",
    request: () => problemFileSchema,
    response: problemSchema,
    isBare: true,
    async run(document, check, warnings) {
      const { problem } = splitDocument(document, "options");
      check.problem(problem).finish();
      const forecasted = await forecastParsed(parseProblem(problem));
      warnings.push(...forecasted.warnings);
      return forecasted.problem;
    },
  },
  batch: {
    summary: "Solve many problems under one work limit.",
    request: () => z.strictObject({ problems: z.array(problemSchema), options: z.optional(optionsSchema) }),
    response: batchSchema,
    run(document, check) {
      const { problems, options } = batchIn(document);
      return solveBatch(problems as Problem[], check.batch(problems).finish(options) as Options);
    },
  },
  evaluate: {
    summary: "Price a plan, and list each rule that it breaks.",
    request: () => z.extend(problemFileSchema, { plan: planSchema }),
    response: evaluationSchema,
    async run(document, check, warnings) {
      const { problem, plan } = splitDocument(document, "plan", "options");
      check.problem(problem).finish();
      return evaluate((await forecastOf(problem, warnings)).problem, plan as Plan);
    },
  },
  roll: {
    summary: "Give the problem as it stands once a plan's first periods have passed.",
    request: () => z.extend(problemSchema, { plan: planSchema, options: z.optional(rollingSchema) }),
    response: rolledSchema,
    async run(document, check, warnings) {
      const { problem, plan, options = {} } = splitDocument(document, "plan", "options");
      const { periods = 1, addPeriods = 0 } = validate(rollingSchema, options, ["options"]);
      check.problem(problem, "", Math.max(0, addPeriods - periods)).finish();
      const followed = withForecasts(plan as Plan, await forecastOf(problem, warnings));
      return rollForward(problem as Problem, followed, periods, { addPeriods });
    },
  },
  sensitivity: {
    summary: "Solve the problem again under changed costs, demand or limits, or without a supplier.",
    request: () => z.extend(problemFileSchema, { study: z.optional(studySchema) }),
    response: sensitivitySchema,
    run(document, check) {
      const { problem, study, options } = splitDocument(document, "study", "options");
      return studyRowByRow(
        problem as Problem,
        study as Study,
        check.problem(problem).study(study, problem).finish(options) as Options,
        (row, index) => check.row(row, index),
      );
    },
  },
  quantities: {
    summary: "List the critical order quantities.",
    request: () => z.extend(problemSchema, { options: z.optional(quantitiesOptionsSchema) }),
    response: criticalQuantitiesSchema,
    run: afterForecast(criticalQuantities),
  },
  model: {
    summary: "Write a method's model as CPLEX LP text.",
    request: () => z.extend(problemSchema, { options: z.optional(modelOptionsSchema) }),
    run: afterForecast(exportModel),
  },
} satisfies Record<string, Operation>;
