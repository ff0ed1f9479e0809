// Everything that takes the library. It runs in a Web Worker, so typing never waits for it.
import {
  criticalQuantities,
  LotwiseError,
  type Options,
  type PlanResult,
  type Problem,
  type Progress,
  parseProblem,
  type QuantitiesOptions,
  sensitivity,
  solve,
  type Warning,
} from "@lotwise/shared";
import { optionsSchema } from "@lotwise/shared/problem/options";
import { validate, validateAll } from "@lotwise/shared/problem/validate";
import type { InputFile, TableOptions } from "@lotwise/shared/tables/options";
import { isJson, readInput } from "@lotwise/shared/text/input";
import { readJson, splitDocument } from "@lotwise/shared/text/json";

export interface Running {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

export interface Opened {
  readonly problem: Problem;
  readonly options: Options;
  readonly warnings: readonly Warning[];
}

function opened(document: unknown, warnings: readonly Warning[] = []): Opened {
  const parts = splitDocument(document, "options");
  const [problem, options] = validateAll(
    () => parseProblem(parts.problem),
    () => validate(optionsSchema, parts.options ?? {}, ["options"]),
  );
  return { problem, options, warnings };
}

/** Files that give only the prices, or only the demand, are completed from the problem on the page. */
async function openFiles(files: InputFile[], options: TableOptions, current: Problem | undefined): Promise<Opened> {
  const read = async (...more: InputFile[]) => {
    const { document, warnings } = await readInput([...files, ...more], options);
    const given = opened(document, warnings);
    if (given.problem.orderingCost !== undefined || files.some(isJson) || typeof current?.orderingCost !== "number")
      return given;
    const kept = (warning: Warning) =>
      warning.path === ""
        ? { ...warning, message: "The files give no ordering cost, so the one on the page was kept." }
        : warning;
    return {
      ...given,
      problem: { ...given.problem, orderingCost: current.orderingCost },
      warnings: warnings.map(kept),
    };
  };
  try {
    return await read();
  } catch (error) {
    // A missing table is the one fault that has no place.
    const missing =
      error instanceof LotwiseError && error.errors.length === 1 && error.errors[0].path === "" && error.message;
    if (!missing || !current) throw error;
    const [{ problemTables }, { writeCsv }] = await Promise.all([
      import("@lotwise/shared/tables/problem-tables"),
      import("@lotwise/shared/tables/csv"),
    ]);
    const { demand, periods, ingredients } = current;
    const { Ingredients, Prices } = problemTables({ demand, ingredients });
    const demandRows = [
      ["Period", "Demand"],
      ...(demand ?? []).map((units, period) => [periods?.[period] ?? period + 1, units]),
    ];
    return read({
      name: "the page",
      content: (missing.includes("demand") ? [demandRows] : [Ingredients, Prices]).map(writeCsv).join("\n"),
    });
  }
}

export const tasks = {
  solve: (running: Running, problem: Problem, options: Options) => solve(problem, { ...options, ...running }),
  sensitivity: ({ signal }: Running, problem: Problem) => sensitivity(problem, {}, { signal }),
  quantities: (_: Running, problem: Problem, options: QuantitiesOptions) => criticalQuantities(problem, options),
  openJson: (_: Running, text: string) => opened(readJson(text, "JSON")),
  openFiles: (_: Running, ...input: Parameters<typeof openFiles>) => openFiles(...input),
  openLink: async (_: Running, fragment: string) =>
    opened((await import("@lotwise/shared/text/share-link")).fromFragment(fragment)),
  link: async (_: Running, document: object) => (await import("@lotwise/shared/text/share-link")).toFragment(document),
  csv: async (_: Running, result: PlanResult) => (await import("@lotwise/shared/tables/write")).planToCsv(result),
  workbook: async (_: Running, problem: Problem, result: PlanResult) =>
    (await import("@lotwise/shared/tables/write")).toWorkbook(problem, { result }),
};
