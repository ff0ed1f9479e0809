// What a job's object does with a request from its caller.
import { formatNumber } from "@lotwise/shared/text";
import type { Context } from "hono";
import { Refusal } from "../answer/refusal.ts";
import type { Bindings, Env } from "../env.ts";
import { jobLimitsOf } from "../settings.ts";
import { sendJob, sendJobAsAsked, sendOrders } from "./answers.ts";
import type { Documents } from "./documents.ts";
import type { JobMethods } from "./objects.ts";
import { ordersQuerySchema, queryIn, readQuerySchema } from "./queries.ts";
import { isFinal } from "./stored.ts";
import { type Submission, submit } from "./submit.ts";

export type Message =
  | ({ readonly action: "submit" } & Submission)
  | { readonly action: "read" | "orders" | "cancel"; readonly id: string; readonly owner?: string };

/** Checking and explaining a large firm's plan takes a few seconds. */
const MILLISECONDS_TO_CANCEL = 30_000;

/** Another's job gets the same answer, so that nobody learns of it. */
export function noSuchJob(env: Bindings): Refusal {
  const hours = formatNumber(jobLimitsOf(env).keptHours);
  return new Refusal(
    404,
    `No such job. Use the \`Location\` and the API key that it was sent with. A job is deleted ${hours} hours after that.`,
  );
}

export async function answerRequest(c: Context<Env>, message: Message, object: JobMethods, documents: Documents) {
  c.header("Cache-Control", "no-store");
  if (message.action === "submit") {
    const job = await submit(c, message, object);
    c.header("Location", `/v1/jobs/${job.id}`);
    return sendJob(c, job, documents, 202);
  }
  const own = async (milliseconds?: number) => {
    const job = await object.look(milliseconds);
    const owner = job?.sent?.owner;
    if (!job || (owner !== undefined && owner !== message.owner)) throw noSuchJob(c.env);
    return job;
  };
  await own();
  if (message.action === "cancel") {
    await object.cancel();
    const job = await own(MILLISECONDS_TO_CANCEL);
    return sendJob(c, job, documents, isFinal(job) ? 200 : 202);
  }
  if (message.action === "orders") {
    const { wait = 0, ...query } = queryIn(c.req.url, ordersQuerySchema);
    return sendOrders(c, await own(1000 * wait), documents, query);
  }
  const { wait = 0, bom } = queryIn(c.req.url, readQuerySchema);
  return sendJobAsAsked(c, await own(1000 * wait), documents, bom);
}
