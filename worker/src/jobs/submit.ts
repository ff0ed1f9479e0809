// Takes a job in. Whatever can be refused without solving is refused now, and nothing is stored of it.
import type { Context } from "hono";
import { jsonChunks } from "../answer/json-chunks.ts";
import { Refusal } from "../answer/refusal.ts";
import type { Env } from "../env.ts";
import { inTurn, withRoomForBody } from "../guards/memory.ts";
import { readBody } from "../request/body.ts";
import { kindOf, megabytesToRead } from "../request/body-kind.ts";
import { partsOf } from "../request/multipart.ts";
import { readDocument } from "../request/upload.ts";
import { jobLimitsOf, limitsOf } from "../settings.ts";
import { admitted } from "./admit.ts";
import { digestOf } from "./digest.ts";
import { callerObject, type JobMethods } from "./objects.ts";
import { FORMAT, type StoredJob } from "./stored.ts";

export interface Submission {
  readonly id: string;
  readonly caller: string;
  /** Digests of the API key and of the Idempotency-Key. */
  readonly owner?: string;
  readonly key?: string;
}

/** A form's boundary is left out, since a client makes a new one each time, and so is the order of its parts. */
async function fingerprintOf({ url, headers }: Request, body: Uint8Array): Promise<string> {
  const type = headers.get("Content-Type") ?? "";
  const parts = kindOf(body, type) === "form" ? [...partsOf(body, type)] : [{ name: "", content: body }];
  const digests = await Promise.all(parts.map(({ name, content }) => digestOf(name, content)));
  return digestOf(new URL(url).search, ...digests.sort());
}

export async function submit(c: Context<Env>, { id, caller, owner, key }: Submission, object: JobMethods) {
  const limits = jobLimitsOf(c.env);
  const callers = callerObject(c.env, caller);

  async function read(grownTo: (bytes: number) => void): Promise<string> {
    const body = await readBody(c.req.raw, limits.bodyBytes, grownTo);
    const fingerprint = await fingerprintOf(c.req.raw, body);
    if (await object.look()) return fingerprint;
    await inTurn(megabytesToRead(body), async () => {
      const { document, remarks, bom } = await readDocument(c.req.raw, body, limits);
      const { task, input, megabytes } = admitted(document, limits, limitsOf(c.env).workLimit);
      const createdAt = Date.now();
      const job: StoredJob = {
        format: FORMAT,
        id,
        task,
        createdAt,
        expiresAt: createdAt + Math.ceil(limits.keptHours * 3_600_000),
        requestId: c.get("requestId"),
        megabytes,
        sent: { caller, owner, fingerprint },
        status: "queued",
        progress: { work: 0 },
        attempts: 0,
      };
      await object.begin(job, { input: jsonChunks({ ...input, remarks, bom }) });
    });
    return fingerprint;
  }

  const fingerprint = await withRoomForBody(limits.bodyBytes, read).catch(async (error: unknown) => {
    if (!(await object.look())) await callers.forget(id);
    throw error;
  });
  const job = await object.look();
  if (job?.sent?.fingerprint !== fingerprint)
    throw new Refusal(422, "This `Idempotency-Key` came with another request before. Give each job a key of its own.");
  await callers.keep(id, key, job.expiresAt);
  return job;
}
