// A plan's files are written while its result is in memory. Reading a large result back would take more than there is.
import { LotwiseError, type PlanResult } from "@lotwise/shared";
import { planFile, planHeaders } from "../answer.ts";
import { chunksOf } from "../json-chunks.ts";
import { jobLimitsOf } from "../settings.ts";
import type { Run } from "./run.ts";
import type { Input, StoredFiles } from "./stored.ts";

/** By format. Writing it may be what keeps ending the isolate, and a plan without it is better than none. */
const LAST_ATTEMPT = { csv: 4, xlsx: 3 };

export async function storeFiles(
  { job, documents, env }: Run,
  result: PlanResult,
  { problem, bom }: Input,
): Promise<void> {
  const files: StoredFiles = { headers: planHeaders(result), bom };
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
