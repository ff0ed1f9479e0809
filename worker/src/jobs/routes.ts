// The routes of jobs. The Worker finds the job's object, and that does the rest.
import { formatNumber } from "@lotwise/shared/text";
import { type Context, Hono } from "hono";
import { onlyMethods, Refusal } from "../answer/refusal.ts";
import type { Env } from "../env.ts";
import { admitCaller } from "../guards/access.ts";
import { passTo } from "../in-object.ts";
import { checkLength } from "../request/body.ts";
import { jobLimitsOf } from "../settings.ts";
import { digestOf } from "./digest.ts";
import { callerObject, jobObject } from "./objects.ts";
import { type Message, noSuchJob } from "./requests.ts";

/** A part's name is longer, so no request can reach one. */
const ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

const WHAT_NEXT = {
  openJobs: "Wait for one to end, or cancel one.",
  keptJobs: "Wait until the oldest is deleted.",
};

async function ownerIn(c: Context<Env>): Promise<string | undefined> {
  const key = c.get("apiKey");
  return key === undefined ? undefined : digestOf("key", key);
}

async function submit(c: Context<Env>): Promise<Response> {
  const limits = jobLimitsOf(c.env);
  if (limits.openJobs === 0) throw new Refusal(404, "This service takes no jobs. Use /v1/solve.");
  checkLength(Number(c.req.header("Content-Length")), limits.bodyBytes);
  const given = c.req.header("Idempotency-Key");
  const key = given ? await digestOf(given) : undefined;
  const owner = await ownerIn(c);
  const caller = owner ?? (await digestOf("address", c.req.header("CF-Connecting-IP") ?? ""));
  const { openJobs, keptJobs } = limits;
  const admission = await callerObject(c.env, caller).admit(key, { openJobs, keptJobs });
  if ("past" in admission) {
    const { past, seconds } = admission;
    const message = `You have reached this service's \`${past}\` limit of ${formatNumber(limits[past])}. ${WHAT_NEXT[past]}`;
    throw new Refusal(429, message, { "Retry-After": String(seconds) });
  }
  const message: Message = { action: "submit", id: admission.id, owner, caller, key };
  return passTo(c, jobObject(c.env, admission.id), message);
}

const toJob = (action: "read" | "orders" | "cancel") => async (c: Context<Env>) => {
  const id = c.req.param("id") ?? "";
  if (!ID.test(id)) throw noSuchJob(c.env);
  const message: Message = { action, id, owner: await ownerIn(c) };
  return passTo(c, jobObject(c.env, id), message);
};

export const jobRoutes = new Hono<Env>();

jobRoutes.post("/", admitCaller, submit).all(onlyMethods("POST"));
jobRoutes
  .get("/:id", admitCaller, toJob("read"))
  .delete(admitCaller, toJob("cancel"))
  .all(onlyMethods("GET", "DELETE"));
jobRoutes.get("/:id/orders", admitCaller, toJob("orders")).all(onlyMethods("GET"));
