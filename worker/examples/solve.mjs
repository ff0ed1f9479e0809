// Prints the purchases for a problem file, with fetch alone: node solve.mjs problem.json
// For types and retries, see `lotwise/client`.
import { readFile } from "node:fs/promises";

const origin = process.env.LOTWISE_URL ?? "http://127.0.0.1:8787";
const response = await fetch(`${origin}/v1/solve`, { method: "POST", body: await readFile(process.argv[2]) });
const result = await response.json();
if (!response.ok) throw new Error(result.detail);

console.log(result.status, result.totalCost ?? result.reasons[0].message);
for (const { periodLabel, ingredient, quantity, reason } of result.purchases ?? []) {
  console.log(periodLabel, ingredient, quantity, reason.text);
}
