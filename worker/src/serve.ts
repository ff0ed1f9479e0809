// A request that is answered as soon as it has been worked out.
import type { Warning } from "@lotwise/shared";
import type { Context } from "hono";
import { adviseAtCap, type Cap, refusalAtCap } from "./answer/advice.ts";
import { respond } from "./answer/answer.ts";
import type { Env } from "./env.ts";
import { LimitCheck, type Limits } from "./guards/limits.ts";
import { inTurn, withRoomForBody } from "./guards/memory.ts";
import { type Operation, operations } from "./operations.ts";
import { readBody } from "./request/body.ts";
import { megabytesToRead } from "./request/body-kind.ts";
import { readDocument } from "./request/upload.ts";
import { jobLimitsOf, limitsOf } from "./settings.ts";

const MOST_BODIES = 12;
const TASKS: readonly Operation[] = [operations.solve, operations.batch, operations.sensitivity];

async function run(operation: Operation, document: unknown, check: LimitCheck, cap: Cap, warnings: Warning[]) {
  try {
    const answer = await operation.run(document, check, warnings);
    if (check.hasMostWork) adviseAtCap(answer, cap);
    return answer;
  } catch (error) {
    throw check.hasMostWork ? refusalAtCap(error, cap) : error;
  }
}

/** What a refusal may point to. */
function limitsAsAJob({ env }: Context<Env>, operation: Operation): Partial<Limits> {
  const limits = jobLimitsOf(env);
  if (!env.JOBS || limits.openJobs === 0 || !TASKS.includes(operation)) return {};
  return { ...limits, answerLength: Infinity, studyLength: Infinity };
}

export function serve(c: Context<Env>, operation: Operation): Promise<Response> {
  const limits = limitsOf(c.env);
  const forJobs = limitsAsAJob(c, operation);
  return withRoomForBody(MOST_BODIES * limits.bodyBytes, async (grownTo) => {
    const body = await readBody(c.req.raw, limits.bodyBytes, grownTo, forJobs.bodyBytes);
    return inTurn(megabytesToRead(body), async (needs) => {
      const upload = await readDocument(c.req.raw, body, limits);
      const check = new LimitCheck(limits, forJobs, needs);
      const warnings: Warning[] = [];
      const answer = await run(operation, upload.document, check, [limits.workLimit, forJobs.workLimit ?? 0], warnings);
      if (typeof answer === "object") check.answer(answer);
      const { status, method, work } = Object(answer);
      c.set("outcome", { status, method, work });
      return respond(c, answer, { ...upload, remarks: [...upload.remarks, ...warnings] }, operation.isBare);
    });
  });
}
