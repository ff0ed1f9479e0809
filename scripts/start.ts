import { runTool } from "./tool.ts";

await runTool("astro", "build", "--root=site", "--silent");

const port = process.env.PORT ?? "8787";
// A free inspector port lets several servers run side by side.
await runTool(
  "wrangler",
  "dev",
  "--env=",
  "--ip=127.0.0.1",
  `--port=${port}`,
  "--inspector-port=0",
  "--show-interactive-dev-session=false",
);
