// A job as its caller gets it: as JSON, as a plan in a file, or as the orders to place now.
import { type Checkpoint, checkedLayout, checkedOptions, dueOrders } from "@lotwise/shared/jobs";
import type { Job } from "@lotwise/shared/schemas";
import { refuse } from "@lotwise/shared/text";
import type { Context } from "hono";
import type * as z from "zod/mini";
import {
  bytesOf,
  FILE_TYPES,
  formatOf,
  JSON_TYPE,
  sendFile,
  sendJson,
  setHeaders,
  typeAskedFor,
  warnInHeader,
} from "../answer/answer.ts";
import { bodyOf, type Chunk, jsonChunks } from "../answer/json-chunks.ts";
import { Refusal } from "../answer/refusal.ts";
import type { Env } from "../env.ts";
import { inTurn } from "../guards/memory.ts";
import type { Documents } from "./documents.ts";
import type { ordersQuerySchema } from "./queries.ts";
import { type Answer, type Input, isFinal, type StoredFiles, type StoredJob } from "./stored.ts";

/** Orders need only the problem and the plan's first period. */
const SHARE_OF_MEMORY_FOR_ORDERS = 0.2;

const hasPlan = ({ outcome }: StoredJob) => outcome?.status === "optimal" || outcome?.status === "feasible";

export function sendJob(c: Context<Env>, job: StoredJob, documents: Documents, status: 200 | 202 = 200): Response {
  const { id, task, progress, error } = job;
  const [createdAt, expiresAt] = [job.createdAt, job.expiresAt].map((time) => new Date(time).toISOString());
  const plan = error && documents.read<Checkpoint>("checkpoint")?.plan;
  const head: Job = { id, task, status: job.status, progress, createdAt, expiresAt, error, plan };
  const answer = isFinal(job) ? documents.read<Answer>("answer") : undefined;
  function* chunks(pieces: Answer): Generator<Chunk> {
    for (const piece of pieces) {
      if (typeof piece === "string") yield bytesOf(piece);
      else yield* documents.chunks(piece.document);
    }
  }
  const body = answer ? chunks([`${JSON.stringify(head).slice(0, -1)},"result":`, ...answer, "}"]) : jsonChunks(head);
  return c.newResponse(bodyOf(body), status, { "Content-Type": JSON_TYPE });
}

/** As for /v1/solve, only a plan goes out as a file. */
export function sendJobAsAsked(c: Context<Env>, job: StoredJob, documents: Documents, bom?: boolean): Response {
  const type = typeAskedFor(c);
  if (type === JSON_TYPE || !hasPlan(job)) return sendJob(c, job, documents);
  const format = formatOf(type);
  if (!documents.chunk(`plan.${format}`, 0))
    throw new Refusal(
      422,
      `The plan is too large for a file in this format. Ask for its /orders, or for ${documents.chunk("plan.csv", 0) ? "CSV or " : ""}JSON.`,
    );
  const files = documents.get<StoredFiles>("files");
  setHeaders(c, files.headers);
  return sendFile(c, "plan", format, documents.chunks(`plan.${format}`), bom ?? files.bom);
}

function withoutOrders(job: StoredJob): Refusal {
  const where = `/v1/jobs/${job.id}`;
  if (job.task !== "solve") return new Refusal(409, `Only a solve has orders. This job's result is at ${where}.`);
  if (!isFinal(job))
    return new Refusal(
      409,
      `The job is still ${job.status}. Ask again with ?wait=60, or cancel it to take its best plan so far.`,
      { "Retry-After": "1" },
    );
  if (job.status === "cancelled" && !job.outcome) return new Refusal(409, "The job was cancelled before it had begun.");
  return new Refusal(
    409,
    `The job has no plan: it ended as \`${job.outcome?.status ?? job.status}\`. ${where} says why.`,
  );
}

export async function sendOrders(
  c: Context<Env>,
  job: StoredJob,
  documents: Documents,
  { supplier, firstNumber, bom, ...asked }: Omit<z.infer<typeof ordersQuerySchema>, "wait">,
): Promise<Response> {
  const layout = checkedLayout(asked);
  const type = typeAskedFor(c);
  if (layout.layout && type === JSON_TYPE)
    refuse([{ path: "layout", message: 'A layout is a file. Ask for one with a header such as "Accept: text/csv".' }]);
  if (!hasPlan(job)) throw withoutOrders(job);
  return inTurn(SHARE_OF_MEMORY_FOR_ORDERS * job.megabytes, async () => {
    const { problem, ...input } = documents.get<Input>("input");
    const options = checkedOptions(problem, { supplier, firstNumber });
    const due = dueOrders(problem, { purchaseOrders: documents.get("orders") }, options);
    const orders = due.map(({ document }) => document);
    const { ordersToCsv, ordersToWorkbook, orderWarnings } = await import("@lotwise/shared/tables");
    const { beforeSending = [] } = documents.get<StoredFiles>("files");
    warnInHeader(c, [...beforeSending, ...orderWarnings(orders, layout)]);
    if (type === JSON_TYPE)
      return sendJson(
        c,
        due.map(({ order, document }) => ({ number: document.number, ...order, document })),
      );
    const file = type === FILE_TYPES.csv ? ordersToCsv(orders, layout) : await ordersToWorkbook(orders, layout);
    return sendFile(c, "orders", formatOf(type), [bytesOf(file)], bom ?? input.bom);
  });
}
