// A plan's last answer, stored with all that it depends on, so that it is never shown for another problem.
import type { Options, Problem, Result } from "@lotwise/shared";
import { nextTask } from "../solving/next-task.ts";
import type { AnswerRecord } from "./database.ts";

/** Raise it when the page needs more of a result, or a problem comes to have another answer. */
const EDITION = 2;
const ENTRIES_AT_A_TIME = 250;

export interface Request {
  readonly problem: Problem;
  readonly options: Options;
  readonly endpoint: string | undefined;
}

export interface Found {
  readonly result: Result;
  /** Whether it was only planned around the buyer's changes, and so has no bound worth showing. */
  readonly isHeld: boolean;
}

/** The same text as `JSON.stringify` gives, with a turn for typing after each part of a long list. */
async function inParts(whole: object): Promise<string[]> {
  const parts: string[] = [];
  for (const [field, value] of Object.entries(whole)) {
    if (value === undefined) continue;
    parts.push(`${parts.length > 0 ? "," : ""}${JSON.stringify(field)}:`);
    if (!Array.isArray(value) || value.length <= ENTRIES_AT_A_TIME) parts.push(JSON.stringify(value));
    else {
      for (let from = 0; from < value.length; from += ENTRIES_AT_A_TIME) {
        parts.push((from === 0 ? "[" : ",") + JSON.stringify(value.slice(from, from + ENTRIES_AT_A_TIME)).slice(1, -1));
        await nextTask();
      }
      parts.push("]");
    }
  }
  return ["{", ...parts, "}"];
}

const textOf = async ({ problem, options, endpoint }: Request) =>
  JSON.stringify([EDITION, options, endpoint]) + (await inParts(problem)).join("");

export async function toAnswerRecord(request: Request, { result, isHeld }: Found): Promise<AnswerRecord> {
  return [await textOf(request), `{"isHeld":${isHeld},"result":`, ...(await inParts(result)), "}"];
}

export async function foundFor(request: Request, [asked, ...parts]: AnswerRecord): Promise<Found | undefined> {
  return asked !== undefined && asked === (await textOf(request)) ? JSON.parse(parts.join("")) : undefined;
}
