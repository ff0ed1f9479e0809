// A study, each of whose rows is a part.
import { LotwiseError, type SensitivityRow } from "@lotwise/shared";
import { beside, inCase, isExpectedCost, stoppedBy, validCases } from "@lotwise/shared/jobs";
import { withRemarks } from "../../answer/answer.ts";
import { newPart, ofPart, progressOf, runParts } from "../parts.ts";
import type { Run } from "../run.ts";
import type { Answer, Input, Part, StoredStudy } from "../stored.ts";

export async function runStudy(run: Run): Promise<void> {
  const { job, documents } = run;
  const parts = documents.read<Part[]>("parts") ?? (await run.withMemory(job.megabytes, () => inParts(run)));
  const progress = () => progressOf(parts, parts.slice(0, 1));
  await runParts(run, parts, progress);
  await run.withMemory(job.megabytes, async () => {
    const { cases, isExpected, remarks } = documents.get<StoredStudy>("study");
    const rowOf = (index: number): SensitivityRow =>
      inCase(cases[index], () => {
        const { outcome, error } = parts[index];
        if (error?.status === 422) throw new LotwiseError("invalid", error.errors);
        const reasons = error ? [{ rule: "memory" as const, message: error.detail }] : stoppedBy("stopped", false);
        const found = outcome
          ? documents.get<SensitivityRow>(ofPart(index, "result"))
          : { status: "unsolved" as const, reasons };
        return { ...cases[index].heading, ...found };
      });
    const base = rowOf(0);
    for (const index of parts.keys()) {
      if (documents.chunk(`row/${index}`, 0)) continue;
      const { problem } = documents.get<Input>(ofPart(index, "input"));
      documents.write(`row/${index}`, index === 0 ? base : beside(base, isExpected, rowOf(index), problem));
      run.gotSomewhere();
      await run.endSlice();
    }
    const rows = parts.slice(1).flatMap((_, n): Answer => [n > 0 ? "," : "", { document: `row/${n + 1}` }]);
    const end = progress();
    const rest = JSON.stringify({ work: end.work, ...remarks }).slice(1);
    run.finish(['{"base":', { document: "row/0" }, ',"rows":[', ...rows, `],${rest}`], end);
  });
}

async function inParts(run: Run): Promise<Part[]> {
  const { documents } = run;
  const { problem, study = {}, options, remarks = [] } = documents.get<Input>("input");
  const { cases, warnings } = await validCases(problem, study);
  const parts: Part[] = [];
  for (const [index, one] of cases.entries()) {
    parts.push(newPart(run, index, { problem: one.problem(), options }, 1 / cases.length, "row"));
    await run.endSlice();
  }
  const stored: StoredStudy = {
    cases: cases.map(({ heading, path }) => ({ heading, path })),
    isExpected: isExpectedCost(cases[0].problem()),
    remarks: withRemarks(warnings.length > 0 ? { warnings } : {}, remarks),
  };
  documents.write("study", stored);
  documents.write("parts", parts);
  return parts;
}
