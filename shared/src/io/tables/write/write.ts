import { LotwiseError } from "../../../base/errors.ts";
import { formatNumber, sum } from "../../../base/numbers.ts";
import { parseProblem } from "../../../problem/parse.ts";
import type { ProblemWithGaps } from "../../../problem/schemas/problem.ts";
import type { PlanResult } from "../../../problem/schemas/result.ts";
import { type Rows, writeCsv } from "../files/csv.ts";
import { LEFT_OUT, planTables } from "./plan-tables.ts";
import { isPlain, priceRowCount, problemTables } from "./problem-tables.ts";
import { purchaseRows } from "./purchase-rows.ts";
import { recipeRows } from "./recipe-rows.ts";

interface WriteOptions {
  /** For a problem without suppliers, keeps the ingredients' empty columns, to be filled in. Default: false. */
  readonly template?: boolean;
}

interface WorkbookOptions extends WriteOptions {
  /** A plan for the problem, whose sheets come first. Default: none. */
  readonly result?: PlanResult;
  /** The most cells in all sheets together. Default: no limit. */
  readonly tableCells?: number;
}

/**
 * Writes a plan's purchases as CSV, one to a row, and below them the recipes of any blends. It throws
 * nothing for a result of `solve` that has a plan.
 *
 * @example
 * if ("purchases" in result) await writeFile("plan.csv", planToCsv(result));
 */
export function planToCsv(result: PlanResult): string {
  return [purchaseRows(result), ...(result.blends ? [recipeRows(result)] : [])].map(writeCsv).join("\n");
}

/**
 * Writes the problem's tables, one below the other, in one CSV file that `readTables` reads back. Throws a LotwiseError
 * if the problem is not valid.
 *
 * @example
 * await writeFile("problem.csv", problemToCsv(problem));
 */
export function problemToCsv(problem: ProblemWithGaps, { template = false }: WriteOptions = {}): string {
  return Object.values(problemTables(parseProblem(problem), template))
    .map(writeCsv)
    .join("\n");
}

/**
 * Writes an xlsx workbook that reads back as the same problem. With a `result`, it starts with the plan's sheets.
 * Throws a LotwiseError if the problem is not valid, or if there would be more than `tableCells` cells. If a plan with
 * suppliers fits without its problem, the problem is left out instead, and a line says so.
 *
 * @example
 * await writeFile("plan.xlsx", await toWorkbook(problem, { result }));
 */
export async function toWorkbook(
  problem: ProblemWithGaps,
  { result, template, tableCells = Infinity }: WorkbookOptions = {},
): Promise<Uint8Array> {
  const parsed = parseProblem(problem);
  const cellsIn = (sheets: Record<string, Rows>) =>
    sum(Object.values(sheets).map((rows) => rows.length * rows[0].length));
  const plan = result ? planTables(result, parsed) : {};
  const whole = priceRowCount(parsed) <= tableCells ? { ...plan, ...problemTables(parsed, template) } : undefined;
  const tables = [whole, result && !isPlain(parsed) ? { ...plan, ...LEFT_OUT } : undefined].find(
    (one) => one && cellsIn(one) <= tableCells,
  );
  if (!tables) {
    const message = `The workbook would be past the \`tableCells\` limit of ${formatNumber(tableCells)}. Ask for CSV or JSON.`;
    throw new LotwiseError("too-large", [{ path: "", message }]);
  }
  return (await import("../files/workbook.ts")).writeWorkbook(tables);
}
