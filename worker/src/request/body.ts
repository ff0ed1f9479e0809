import { formatNumber } from "@lotwise/shared/text";
import { Refusal } from "../answer/refusal.ts";
import { AS_A_JOB } from "../guards/limits.ts";

/** `forJobs` is the same limit for a job, where that is worth naming. */
export function checkLength(bytes: number, mostBytes: number, forJobs = 0): void {
  if (!(bytes > mostBytes)) return;
  const fix = `Send less at a time.${bytes <= forJobs ? ` ${AS_A_JOB}` : ""}`;
  throw new Refusal(413, `The body is past this service's \`bodyBytes\` limit of ${formatNumber(mostBytes)}. ${fix}`);
}

/** Reads the body, and stops at the limit whether or not a length was declared. */
export async function readBody(
  request: Request,
  mostBytes: number,
  grownTo: (bytes: number) => void,
  forJobs = 0,
): Promise<Uint8Array> {
  checkLength(Number(request.headers.get("Content-Length")), mostBytes, forJobs);
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of request.body ?? []) {
      length += chunk.byteLength;
      checkLength(length, mostBytes, forJobs);
      grownTo(length);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, "The body was cut off. Send the request again.");
  }
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.byteLength;
  }
  return bytes;
}
