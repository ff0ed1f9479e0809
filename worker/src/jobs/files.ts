// A plan's files are written while its result is in memory. Reading a large result back would take more than there is.
import { LotwiseError, type PlanResult, type Warning } from "@lotwise/shared";
import { quote } from "@lotwise/shared/text";
import { planFile, planHeaders } from "../answer/answer.ts";
import { chunksOf } from "../answer/json-chunks.ts";
import { jobLimitsOf } from "../settings.ts";
import type { Run } from "./run.ts";
import type { Input, StoredFiles } from "./stored.ts";

/** By format. Writing it may be what keeps ending the isolate, and a plan without it is better than none. */
const LAST_ATTEMPT = { csv: 4, xlsx: 3 };

const MOST_NAMED = 5;

/** Whoever fetches only the orders must still learn that they do not cover everything. */
function beforeSending({ shortages = [], reasons }: PlanResult): Warning[] {
  const short = [...new Set(shortages.map(({ ingredient }) => ingredient))];
  const names =
    short.slice(0, MOST_NAMED).map(quote).join(", ") +
    (short.length > MOST_NAMED ? ` and ${short.length - MOST_NAMED} more` : "");
  const warnings: Warning[] = [];
  if (reasons?.[0].rule === "stopped")
    warnings.push({
      code: "solver",
      path: "",
      message: "The job was cancelled, so these are only the best orders that it had found.",
    });
  if (short.length > 0)
    warnings.push({
      code: "runs-short",
      path: "",
      message: `Even with these orders, stock runs short of ${names}. The result's \`shortages\` say when.`,
    });
  return warnings;
}

export async function storeFiles(
  { job, documents, env }: Run,
  result: PlanResult,
  { problem, bom }: Input,
): Promise<void> {
  const files: StoredFiles = { headers: planHeaders(result), bom, beforeSending: beforeSending(result) };
  documents.write("files", files);
  documents.write(
    "orders",
    result.purchaseOrders.filter(({ period }) => period === 1),
  );
  for (const format of ["csv", "xlsx"] as const) {
    // An earlier attempt may have left another plan's.
    documents.delete(`plan.${format}`);
    if (job.attempts > LAST_ATTEMPT[format]) continue;
    try {
      documents.writeChunks(
        `plan.${format}`,
        chunksOf(await planFile(format, result, problem, jobLimitsOf(env).workbookCells)),
      );
    } catch (error) {
      if (!(error instanceof LotwiseError)) throw error;
    }
  }
}
