// The library advises a higher `workLimit`. A caller who already has the most that this service allows cannot follow that.
import { LotwiseError } from "@lotwise/shared";
import { formatNumber } from "@lotwise/shared/text";
import { entries, fields } from "../guards/size.ts";

/** From the start of a message, where no name of the caller's can stand. */
const RAISE = /^((?:The work limit was reached|No plan keeps to)[^."]*\.) Raise `workLimit`[^.]*\./;

/** The largest `workLimit` here, and that of a job. */
export type Cap = readonly [most: number, forJobs: number];

function reworded(message: string, [most, forJobs]: Cap): string {
  const instead = `This service allows no \`workLimit\` above ${formatNumber(most)}. Send less at a time, ${most < forJobs ? "send it to /v1/jobs, " : ""}or use the planner, the command or the library, which have no such cap.`;
  return message.replace(RAISE, `$1 ${instead}`);
}

/** Rewords, in place, the reasons of a result and of each result in a batch or a study. */
export function adviseAtCap(answer: unknown, cap: Cap): void {
  const { base, rows, results } = fields(answer);
  for (const result of [answer, base, ...entries(rows), ...entries(results)]) {
    for (const reason of entries(fields(result).reasons).map(fields))
      reason.message = reworded(String(reason.message), cap);
  }
}

export function refusalAtCap(error: unknown, cap: Cap): unknown {
  if (!(error instanceof LotwiseError) || error.code !== "too-large") return error;
  return new LotwiseError(
    error.code,
    error.errors.map(({ path, message }) => ({ path, message: reworded(message, cap) })),
  );
}
