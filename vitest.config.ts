import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Each test file, and each run of the command, would otherwise compile the same modules again.
process.env.NODE_COMPILE_CACHE ??= fileURLToPath(new URL("node_modules/.cache/compiled", import.meta.url));

export default defineConfig({
  test: {
    include: ["{shared,worker,site}/src/**/*.test.ts", "test/**/*.test.ts"],
    // Node runs the source itself. Through Vite, each imported constant is a call, and the search is eight times slower.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Only there to end a hang. No test asserts a time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
