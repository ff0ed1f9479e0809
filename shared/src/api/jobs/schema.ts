import * as z from "zod/mini";
import { described, number, optional, text } from "../../problem/schemas/parts.ts";
import { planSchema } from "../../problem/schemas/plan.ts";
import { faultSchema, type Result, resultSchema } from "../../problem/schemas/result.ts";
import { type Replay, replaySchema } from "../replay/schema.ts";
import { type Sensitivity, sensitivitySchema } from "../sensitivity/schema.ts";
import { type Batch, batchSchema } from "../solve/batch.ts";

export const taskSchema = z.enum(["solve", "batch", "sensitivity", "replay"]);

export const jobProgressSchema = z.object({
  totalCost: optional(
    z.number(),
    "The cost of the best plan so far, once there is one. It never rises. A study gives its base's, and a batch the sum over its problems, once each has a plan. A replay has none.",
  ),
  lowerBound: optional(z.number(), "No plan costs less than this. It never falls."),
  work: number("The work done so far, in the units of `workLimit`."),
  done: optional(z.int(), "How many of the `parts` are finished."),
  parts: optional(
    z.int(),
    "The problems of a batch, the rows of a study with its base, the periods of a replay, or the parts into which a problem was split.",
  ),
});

export const jobSchema = z.object({
  id: text("It cannot be guessed. On a service without API keys, whoever knows it can read and cancel the job."),
  task: described(taskSchema, "What it does."),
  status: described(
    z.enum(["queued", "running", "done", "cancelled", "failed"]),
    "The last three are final. A problem that has no plan is `done` too, so read the result's own `status` next.",
  ),
  progress: described(jobProgressSchema, "What has been saved."),
  createdAt: text("When it was accepted, in UTC."),
  expiresAt: text("When it is deleted, with its input and its result."),
  result: optional(
    z.union([resultSchema, batchSchema, sensitivitySchema, replaySchema]),
    "What the library's function for the task gives. A job that is `done` has it, and so has one that was `cancelled` after it had begun.",
  ),
  error: optional(
    z.object({
      status: described(z.int(), "422 for a fault in the input, and otherwise 500."),
      detail: text("What went wrong, and what to do."),
      errors: described(z.array(faultSchema), "Each fault, with its place in the input."),
    }),
    "Why it `failed`.",
  ),
  plan: optional(
    planSchema,
    "If a solve `failed`: its best plan until then. It can be evaluated, or be the `start` of another.",
  ),
});

export type Task = z.infer<typeof taskSchema>;
export type JobProgress = z.infer<typeof jobProgressSchema>;

interface Results extends Record<Task, unknown> {
  solve: Result;
  batch: Batch;
  sensitivity: Sensitivity;
  replay: Replay;
}

export type Job<Of extends Task = Task> = Omit<z.infer<typeof jobSchema>, "result"> & { result?: Results[Of] };
