// Builds the installable package into dist/.
import { chmodSync, rmSync } from "node:fs";
import { runTool } from "./tool.ts";

rmSync("dist", { recursive: true, force: true });
await runTool("tsc");
chmodSync("dist/cli/main.js", 0o755);
