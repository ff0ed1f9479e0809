// Runs a development tool without its calls home, so that everything works offline: node scripts/tool.ts astro build
import { spawn } from "node:child_process";

export const OFFLINE = {
  ASTRO_TELEMETRY_DISABLED: "1",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_SEND_METRICS: "false",
};

/** Ends this process with the tool's exit code if it fails. */
export function runTool(command: string, ...args: string[]): Promise<void> {
  const tool = spawn(command, args, {
    stdio: "inherit",
    env: { ...process.env, ...OFFLINE },
    shell: process.platform === "win32",
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => tool.kill(signal));
  return new Promise((done) => tool.on("exit", (code) => (code === 0 ? done() : process.exit(code ?? 1))));
}

if (import.meta.main) await runTool(process.argv[2], ...process.argv.slice(3));
