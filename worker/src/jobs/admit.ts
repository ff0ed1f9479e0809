// A request as a job's task and input, if it is valid and within the limits.
import { LotwiseError, type Options, type Problem, parseProblem, type Study } from "@lotwise/shared";
import { methodFor, parseOptions, parseReplay, parseStudy, WORK_PER_PERIOD } from "@lotwise/shared/jobs";
import { type Task, taskSchema } from "@lotwise/shared/schemas";
import { largest, refuse, splitDocument, sum, validate, validateAll } from "@lotwise/shared/text";
import { LimitCheck, pastLimit } from "../guards/limits.ts";
import { cellsIn, fields, horizonIn, lengthAsJson, megabytesFor } from "../guards/size.ts";
import { batchIn } from "../operations.ts";
import type { JobLimits } from "./limits.ts";
import type { Input } from "./stored.ts";

const CHARACTERS_IN_A_CELL = 100;

const tooMuchWork = (found: number, most: number, fix: string) =>
  new LotwiseError("too-large", [{ path: "options.workLimit", message: pastLimit("workLimit", found, most, fix) }]);

/** Each gives an input whose `options` have a `workLimit`. `inOneStep` is the most work that can be done without a pause. */
const READERS: Record<Task, (document: unknown, limits: JobLimits, inOneStep: number) => object> = {
  solve(document, limits) {
    const { problem, options } = splitDocument(document, "options");
    const allowed = new LimitCheck(limits).problem(problem).finish(options) as Options;
    const valid = validateAll(
      () => parseProblem(problem),
      () => parseOptions(allowed),
    );
    return { problem: valid[0], options: valid[1] };
  },
  batch(document, limits) {
    const { problems, options } = batchIn(document);
    const allowed = new LimitCheck(limits).batchSize(problems).finish(options) as Options;
    for (const [index, problem] of problems.entries())
      new LimitCheck(limits).problem(problem, `problems[${index}].`).finish(undefined, `problems[${index}]`);
    const forStart = allowed?.start ? lengthAsJson(allowed.start) / CHARACTERS_IN_A_CELL : 0;
    const cells = Math.ceil(sum(problems.map((problem) => cellsIn(problem, horizonIn(problem)) + forStart)));
    if (cells > limits.batchCells)
      throw new LotwiseError("too-large", [
        { path: "problems", message: pastLimit("batchCells", cells, limits.batchCells, "Send several batches.") },
      ]);
    return { problems, options: parseOptions(allowed) };
  },
  sensitivity(document, limits) {
    const { problem, study, options } = splitDocument(document, "study", "options");
    const allowed = new LimitCheck(limits).problem(problem).study(study, problem).finish(options) as Options;
    const valid = parseStudy(problem as Problem, study as Study, allowed);
    return { problem: valid[0], study: valid[1], options: valid[2] };
  },
  replay(document, limits, inOneStep) {
    const { problem, options: given } = splitDocument(document, "options");
    new LimitCheck(limits).problem(problem).finish();
    const { parsed, options, stretch } = parseReplay(problem as Problem, given as Options);
    const { workLimit = WORK_PER_PERIOD } = options;
    if (workLimit > inOneStep)
      throw tooMuchWork(workLimit, inOneStep, "In a replay it is for each period. Ask for less.");
    const whole = workLimit * (stretch.to - stretch.from);
    if (whole > limits.workLimit)
      throw tooMuchWork(
        whole,
        limits.workLimit,
        "In a replay it counts once for each period. Ask for less, or for fewer `periods`.",
      );
    return { problem: parsed, options: { ...options, workLimit } };
  },
};

export function admitted(document: unknown, limits: JobLimits, inOneStep: number) {
  const { problem: rest, task: named = "solve" } = splitDocument(document, "task");
  const task = validate(taskSchema, named, ["task"]);
  const { problems: list, study, options: given } = fields(rest);
  const meant = Object.entries({
    batch: list,
    sensitivity: study,
    replay: fields(given).periods ?? fields(given).hindsight,
  }).find(([, sign]) => sign !== undefined);
  if (task === "solve" && meant)
    refuse([{ path: "task", message: `This is not for a solve. Add "task": "${meant[0]}".` }]);
  const input = READERS[task](rest, limits, inOneStep) as Input;
  const { options } = input;
  const method = methodFor(options);
  if (method !== "search" && options.workLimit > inOneStep)
    throw tooMuchWork(
      options.workLimit,
      inOneStep,
      `The method \`${method}\` cannot pause. Ask for less, or use \`auto\`.`,
    );
  const problems = input.problems ?? [input.problem];
  return { task, input, megabytes: largest(problems.map((one) => megabytesFor(one, options.workLimit))) };
}
