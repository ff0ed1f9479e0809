// Each returns whether there is a plan. The casts are safe: every library function validates what it is given.

import { evaluate } from "../api/evaluate.ts";
import { type Forecasted, forecastParsed } from "../api/forecast/forecast.ts";
import { forecastFirst, withForecasts } from "../api/forecast-first.ts";
import { exportModel, type ModelOptions } from "../api/inspect/export-model.ts";
import { criticalQuantities, type QuantitiesOptions } from "../api/inspect/quantities.ts";
import { replay } from "../api/replay/replay.ts";
import type { ReplayOptions } from "../api/replay/schema.ts";
import { rollForward } from "../api/roll/roll.ts";
import type { RollOptions } from "../api/roll/schema.ts";
import type { Study } from "../api/sensitivity/schema.ts";
import { sensitivity } from "../api/sensitivity/sensitivity.ts";
import { describeFault } from "../base/errors.ts";
import { isJson } from "../io/input.ts";
import { readJson } from "../io/json/json.ts";
import { TEMPLATE } from "../io/tables/write/template.ts";
import { parseProblem } from "../problem/parse.ts";
import type { Options } from "../problem/schemas/options.ts";
import type { Problem } from "../problem/schemas/problem.ts";
import { refuse } from "../problem/validate.ts";
import { readInputFile, writeOutput } from "./files.ts";
import type { Lists } from "./flags.ts";
import { forecastText } from "./forecast-text.ts";
import {
  chooseFormat,
  type Flags,
  type Job,
  openFiles,
  openJob,
  printWarnings,
  REPORT,
  toJson,
  writeCsvOutput,
  writeReport,
} from "./job.ts";
import { planText } from "./plan-text.ts";
import { readingText } from "./reading-text.ts";
import { replayProgressText, replayRows, replayText } from "./replay-text.ts";
import {
  blameFlags,
  evaluationText,
  quantityRows,
  sensitivityRows,
  sensitivityText,
  violationRows,
} from "./reports.ts";
import { planFor, reasonsText, type SolveFlags, solveJob, solveOptions } from "./solving.ts";
import { interruptible, printable, textTable, untilCtrlC } from "./terminal.ts";

const tables = () => import("../api/entries/tables.ts");

export async function solveCommand(paths: string[], flags: SolveFlags): Promise<boolean> {
  const format = chooseFormat(flags, ["table", "json", "csv", "xlsx"]);
  const job = await openJob(paths, flags);
  const result = await solveJob(job, flags, format === "table" && !flags.all);
  const hasPlan = "purchases" in result;
  if (format === "json")
    await writeOutput(flags.output, toJson({ ...result, warnings: [...job.warnings, ...result.warnings] }));
  else if (format === "table") {
    const warnings = job.warnings.length + result.warnings.length;
    const text = hasPlan ? planText(result, job.problem, { all: flags.all, warnings }) : reasonsText(result);
    await writeOutput(flags.output, text);
  } else {
    process.stderr.write(reasonsText(result));
    if (hasPlan && format === "csv") await writeCsvOutput(flags, (await tables()).planToCsv(result));
    if (hasPlan && format === "xlsx")
      await writeOutput(flags.output, await (await tables()).toWorkbook(job.problem, { result }));
  }
  return hasPlan;
}

/** For a function that does not forecast by itself. */
async function forecastOf({ problem }: Job): Promise<Forecasted> {
  const forecasted = await forecastFirst(problem);
  printWarnings(forecasted.warnings);
  return forecasted;
}

export async function forecastCommand(paths: string[], flags: Flags): Promise<boolean> {
  const format = chooseFormat(flags, ["table", "json", "csv", "xlsx"]);
  const job = await openJob(paths, flags);
  const { problem, warnings } = await forecastParsed(parseProblem(job.problem));
  printWarnings(warnings);
  if (format === "table") await writeOutput(flags.output, forecastText(problem));
  else await writeProblem(flags, format, problem, job.beside);
  return true;
}

/** A file's `options` are for one solve, so they are not used. */
export async function replayCommand(paths: string[], flags: Flags & ReplayOptions): Promise<boolean> {
  const { problem } = await openJob(paths, flags);
  const { periods, workLimit, gap, hindsight } = flags;
  const answer = await untilCtrlC((signal, show) =>
    replay(problem, { periods, workLimit, gap, hindsight, signal, onProgress: (now) => show(replayProgressText(now)) }),
  );
  await writeReport(flags, answer, replayRows(answer), () => replayText(answer));
  if (chooseFormat(flags, REPORT) === "csv") {
    console.error(printable(answer.verdict));
    printAssumptions(answer.assumptions);
  }
  return true;
}

function printAssumptions(assumptions: readonly string[]): void {
  for (const assumption of assumptions) console.error(`assumed: ${printable(assumption)}`);
}

export async function evaluateCommand(paths: string[], flags: Flags & { plan?: string }): Promise<boolean> {
  const job = await openJob(paths, flags, flags.plan);
  const { problem } = await forecastOf(job);
  const evaluation = evaluate(problem, await planFor({ ...job, problem }, flags));
  await writeReport(flags, evaluation, violationRows(evaluation), () => evaluationText(evaluation, problem));
  return evaluation.valid;
}

export async function rollCommand(
  paths: string[],
  flags: Flags & RollOptions & { plan?: string; periods?: number },
): Promise<boolean> {
  const format = chooseFormat(flags, ["json", "csv", "xlsx"]);
  const job = await openJob(paths, flags, flags.plan);
  const { periods, addPeriods } = flags;
  const forecasted = await forecastOf(job);
  const plan = withForecasts(await planFor({ ...job, problem: forecasted.problem }, flags), forecasted);
  const { problem, assumptions } = rollForward(job.problem, plan, periods, { addPeriods });
  // The plan was for the old periods.
  await writeProblem(flags, format, problem, { ...job.beside, plan: undefined });
  printAssumptions(assumptions);
  return true;
}

export async function sensitivityCommand(
  paths: string[],
  flags: Flags & Options & { study?: string; factors?: Lists; values?: Lists; steps?: Lists; without?: string[] },
) {
  const job = await openJob(paths, flags, flags.study);
  const file = flags.study === undefined ? undefined : await readInputFile(flags.study);
  let study = (file ? readJson(file.content, file.name) : job.beside.study) as Study | undefined;
  const vary = (["factors", "values", "steps"] as const).flatMap((key) =>
    (flags[key] ?? []).map(({ parameter, numbers }) => ({ parameter, [key]: numbers })),
  );
  if (vary.length > 0) study = { ...study, vary: [...vary, ...[study?.vary ?? []].flat()] };
  const without = (flags.without ?? []).map((name) => ({ name: `without ${name}`, withoutSuppliers: [name] }));
  if (without.length > 0) study = { ...study, scenarios: [...[study?.scenarios ?? []].flat(), ...without] };
  const answer = await interruptible(solveOptions(job, flags), (options) =>
    sensitivity(job.problem, study, options).catch(blameFlags(flags, study)),
  );
  printWarnings(answer.warnings ?? []);
  await writeReport(flags, answer, sensitivityRows(answer), () => sensitivityText(answer, job.problem));
  return answer.base.totalCost !== undefined;
}

export async function quantitiesCommand(paths: string[], flags: Flags & QuantitiesOptions): Promise<boolean> {
  const job = await openJob(paths, flags);
  const { problem } = await forecastOf(job);
  const answer = criticalQuantities(problem, { set: flags.set, workLimit: solveOptions(job, flags).workLimit });
  const rows = quantityRows(answer);
  await writeReport(flags, answer, rows, () => textTable(rows));
  return true;
}

export async function modelCommand(paths: string[], flags: Flags & ModelOptions): Promise<boolean> {
  const job = await openJob(paths, flags);
  const { problem } = await forecastOf(job);
  await writeOutput(
    flags.output,
    exportModel(problem, { method: flags.method, workLimit: solveOptions(job, flags).workLimit }),
  );
  return true;
}

export async function convertCommand(paths: string[], flags: Flags): Promise<boolean> {
  const format = chooseFormat(flags, ["json", "csv", "xlsx", "table"]);
  if (format === "table") return showReading(paths, flags);
  const { problem, beside } = await openJob(paths, flags);
  await writeProblem(flags, format, parseProblem(problem), beside);
  return true;
}

async function inspect(paths: string[], flags: Flags) {
  const { files, options } = await openFiles(paths, flags);
  const json = files.find(isJson);
  if (json) refuse([{ path: json.name, message: "This shows how tables are read. JSON is taken as it is written." }]);
  return (await tables()).inspectTables(files, options);
}

/** What is still open is no error, since the mapping is there to be corrected. */
export async function mapCommand(paths: string[], flags: Flags): Promise<boolean> {
  const { mapping, warnings, questions, missing } = await inspect(paths, { ...flags, strict: true });
  await writeOutput(flags.output, toJson(mapping));
  printWarnings(warnings);
  const { QuestionsError } = await tables();
  // What differs from an older mapping is settled in this one.
  const open = questions.filter(({ key }) => !key.startsWith("mapping:") && !key.startsWith("gone:"));
  for (const fault of new QuestionsError(open).errors) console.error(`question: ${printable(describeFault(fault))}`);
  for (const part of missing) console.error(`question: No table gives the ${part} yet.`);
  return true;
}

/** Any part of a problem can be shown, and what is unclear is asked afterwards. */
async function showReading(paths: string[], flags: Flags): Promise<boolean> {
  const { QuestionsError } = await tables();
  const inspection = await inspect(paths, flags);
  await writeOutput(flags.output, readingText(inspection));
  printWarnings(inspection.warnings);
  if (inspection.questions.length > 0) throw new QuestionsError(inspection.questions);
  return true;
}

async function writeProblem(flags: Flags, format: string, problem: Problem, beside: Job["beside"]): Promise<void> {
  const content = await problemAs(format, problem, beside);
  const lost = format === "json" ? [] : Object.entries(beside).filter(([, value]) => value !== undefined);
  printWarnings(
    lost.map(([path]) => ({ code: "input", path, message: "Tables have no place for this, so it was left out." })),
  );
  await writeOutput(flags.output, content);
}

export async function initCommand(path: string | undefined, flags: Flags): Promise<boolean> {
  const output = path ?? flags.output;
  const format = chooseFormat({ ...flags, output }, ["csv", "json", "xlsx"]);
  await writeOutput(output, await templateAs(format), { onlyNew: true });
  if (output !== undefined) console.error(`Fill it in, then run: lotwise solve ${printable(output)}`);
  return true;
}

async function problemAs(format: string, problem: Problem, beside: Job["beside"]) {
  if (format === "json") return toJson({ ...problem, ...beside });
  const { problemToCsv, toWorkbook } = await tables();
  return format === "csv" ? problemToCsv(problem) : toWorkbook(problem);
}

async function templateAs(format: string): Promise<string | Uint8Array> {
  if (format === "xlsx") return (await import("../io/tables/files/workbook.ts")).writeWorkbook(TEMPLATE);
  const content = Object.values(TEMPLATE)
    .map((await import("../io/tables/files/csv.ts")).writeCsv)
    .join("\n");
  return format === "csv"
    ? content
    : toJson((await (await tables()).readTables([{ name: "template", content }])).problem);
}
