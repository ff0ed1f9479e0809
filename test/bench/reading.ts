// Time and memory to read a price list of 1,000, 10,000 and 100,000 rows.
import { isDeepStrictEqual } from "node:util";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { problemToCsv, readTables, toWorkbook } from "lotwise/tables";
import { paperLike } from "../support/made-up/generate.ts";
import { medianTime, short } from "./measure.ts";

/** Everything that `action` allocates on the heap, kept or not. Its peak cannot be more. */
async function allocatedMegabytes(action) {
  const profiler = new GCProfiler();
  const before = getHeapStatistics().used_heap_size;
  profiler.start();
  await action();
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return freed.reduce((sum, bytes) => sum + bytes, getHeapStatistics().used_heap_size - before) / 2 ** 20;
}

export async function reading() {
  const table = [];
  for (const [format, write] of [
    ["CSV", problemToCsv],
    ["xlsx", toWorkbook],
  ]) {
    for (const rows of [1000, 10_000, 100_000]) {
      // An ingredient takes a row of terms and four of prices.
      const problem = paperLike(1, [rows / 5, 4, 12]);
      const files = [{ name: "file", content: await write(problem) }];
      const check = ({ problem: read }) => {
        if (!isDeepStrictEqual(read.ingredients, problem.ingredients))
          throw new Error(`The ${format} file was misread.`);
      };
      const { ms } = await medianTime(() => readTables(files), check, 4000);
      table.push({ format, rows, ms: short(ms), megabytes: short(await allocatedMegabytes(() => readTables(files))) });
      console.log(JSON.stringify(table.at(-1)));
    }
  }
  return table;
}
