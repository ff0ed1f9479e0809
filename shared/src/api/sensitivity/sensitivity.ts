import { LotwiseError } from "../../base/errors.ts";
import { parseProblem } from "../../problem/parse.ts";
import type { Problem, ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { isExpectedCost } from "../../problem/stated.ts";
import { validate, validateAll } from "../../problem/validate.ts";
import { forecastParsed } from "../forecast/forecast.ts";
import { parseOptions, type SolveOptions } from "../solve/options.ts";
import { solveUnderOneLimit } from "../solve/shared-limit.ts";
import { type Case, casesOf, inCase } from "./cases.ts";
import { beside, summary } from "./rows.ts";
import { type Sensitivity, type SensitivityRow, type Study, studySchema } from "./schema.ts";

/**
 * Solves the problem as given and once for each change in the study, all under one `workLimit`. Without a study,
 * it tries a standard set of changes. Throws a LotwiseError if the input is not valid, or if a change makes it so.
 *
 * @example
 * const { rows } = await sensitivity(problem, { vary: [{ parameter: "holdingCost", factors: [0.5, 2] }] });
 */
export function sensitivity(
  input: ProblemWithGaps,
  given: Study = {},
  solveOptions?: SolveOptions,
): Promise<Sensitivity> {
  return studyRowByRow(input, given, solveOptions, () => {});
}

/** `onRow` sees each row as it is made, or made again, and may throw to end a study that grows too large to hold. */
export async function studyRowByRow(
  input: ProblemWithGaps,
  given: Study = {},
  solveOptions: SolveOptions | undefined,
  onRow: (row: SensitivityRow, index: number) => void,
): Promise<Sensitivity> {
  const [stated, study, options] = parseStudy(input, given, solveOptions);
  const { cases, warnings } = await validCases(stated, study);
  const { kept, work } = await solveUnderOneLimit(
    cases.map((one) => one.problem),
    options,
    (outcome, index) => {
      const { heading, problem } = cases[index];
      const row = inCase(cases[index], () => {
        if (outcome instanceof LotwiseError) throw outcome;
        return { ...heading, ...summary(problem(), outcome) };
      });
      onRow(row, index);
      return row;
    },
  );
  const [base, ...rows] = kept;
  const isExpected = isExpectedCost(cases[0].problem());
  const compared = rows.map((row, index) => beside(base, isExpected, row, cases[index + 1].problem()));
  return { base, rows: compared, work, ...(warnings.length > 0 && { warnings }) };
}

export function parseStudy(input: ProblemWithGaps, study: Study = {}, options?: SolveOptions) {
  return validateAll(
    () => parseProblem(input),
    () => validate(studySchema, study, ["study"]),
    () => parseOptions(options),
  );
}

/** The problem as given, and then each change. Throws if one of them is not valid. */
export async function validCases(stated: Problem, study: Study) {
  const { problem, warnings } = await forecastParsed(stated);
  const asGiven: Case = { heading: { name: "base" }, path: "", problem: () => problem };
  const changes = await casesOf(stated, problem, study);
  validateAll(...changes.map((one) => () => void inCase(one, () => parseProblem(one.problem()))));
  return { cases: [asGiven, ...changes], warnings };
}
