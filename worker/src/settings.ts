// Reads what wrangler.toml sets.
import { LotwiseError } from "@lotwise/shared";
import { readJson, validate } from "@lotwise/shared/text";
import type * as z from "zod/mini";
import { Refusal } from "./answer/refusal.ts";
import { type Limits, limitsSchema } from "./guards/limits.ts";
import { type JobLimits, jobLimitsSchema } from "./jobs/limits.ts";

/** Each is a table, or its JSON as text, which is all that `wrangler deploy --var` can give. */
export interface Settings {
  readonly LIMITS?: Partial<Limits> | string;
  readonly JOB_LIMITS?: Partial<JobLimits> | string;
}

export function setUpWrongly(what: string, why = ""): Refusal {
  const fix = `Its owner must mend \`${what}\` in wrangler.toml, and deploy again.`;
  return new Refusal(500, `This service is set up wrongly. ${fix}\n${why}`.trim());
}

/** A mistake is not passed over: the service would then take more than its owner meant to allow. */
function read<Value>(schema: z.ZodMiniType<Value>, settings: Settings, name: keyof Settings): Value {
  const given = settings[name] ?? {};
  try {
    return validate(schema, typeof given === "string" ? readJson(given, name) : given, [name]);
  } catch (error) {
    throw error instanceof LotwiseError ? setUpWrongly(name, error.message) : error;
  }
}

export const limitsOf = (settings: Settings): Limits => read(limitsSchema, settings, "LIMITS");
export const jobLimitsOf = (settings: Settings): JobLimits => read(jobLimitsSchema, settings, "JOB_LIMITS");

export function listIn(setting: string | undefined): string[] {
  return (setting ?? "").split(/[,\s]+/).filter((entry) => entry !== "");
}
