import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { asHistory, sourcingLike } from "../support/made-up/generate-sourcing.ts";

const SOLVE = `
  import { readFileSync } from "node:fs";
  import { solve } from "lotwise";
  const { status, purchases } = await solve(JSON.parse(readFileSync(0, "utf8")), { workLimit: 1 });
  console.log(status, purchases.length > 0);
`;

test("400 ingredients with stores are planned for 52 weeks from their history in a heap of 48 MB", () => {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=48", "--max-semi-space-size=2", "--input-type=module", "--eval", SOLVE],
    { input: JSON.stringify(asHistory(sourcingLike(701, [400, 12, 52], "limited"))), encoding: "utf8" },
  );
  expect(stdout, stderr).toBe("feasible true\n");
});
