// Many problems, each a part.
import { LotwiseError, parseProblem } from "@lotwise/shared";
import { neverBegun, newPart, ofPart, progressOf, runParts } from "../parts.ts";
import type { Run } from "../run.ts";
import type { Answer, Input, Part } from "../stored.ts";

/** For the input, which is held whole while it is divided. */
const MEGABYTES_FOR_A_CHUNK = 8;

export async function runBatch(run: Run): Promise<void> {
  const { documents } = run;
  const size = () => MEGABYTES_FOR_A_CHUNK * documents.chunkCount("input");
  const parts = documents.read<Part[]>("parts") ?? (await run.withMemory(size(), () => inParts(run)));
  const progress = () =>
    progressOf(
      parts,
      parts.filter(
        ({ state, turn, progress }) => (state !== "ended" && turn === 0) || progress.totalCost !== undefined,
      ),
    );
  await runParts(run, parts, progress);
  const unsolved = JSON.stringify(documents.get("neverBegun"));
  const results = parts.flatMap(({ outcome, error }, index): Answer => {
    const entry = error ? JSON.stringify({ status: "error", errors: error.errors }) : unsolved;
    return [index > 0 ? "," : "", outcome ? { document: ofPart(index, "result") } : entry];
  });
  const end = progress();
  run.finish(['{"results":[', ...results, `],"work":${end.work}}`], end);
}

function inParts(run: Run): Part[] {
  const { problems = [], options } = run.documents.get<Input>("input");
  const parts = problems.map((given, index): Part => {
    const share = 1 / problems.length;
    try {
      return newPart(run, index, { problem: parseProblem(given), options }, share, "result");
    } catch (error) {
      if (!(error instanceof LotwiseError)) throw error;
      const refusal = { status: 422, detail: error.message, errors: [...error.errors] };
      const workLimit = share * options.workLimit;
      return {
        gives: "result",
        megabytes: 0,
        workLimit,
        state: "ended",
        turn: 0,
        progress: { work: 0 },
        error: refusal,
      };
    }
  });
  run.documents.write("neverBegun", neverBegun(options));
  run.documents.write("parts", parts);
  return parts;
}
