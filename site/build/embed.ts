import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { glpkFolder } from "@lotwise/shared/glpk-files";
import type { AstroIntegration } from "astro";
import { build } from "rolldown";
import { withoutDescriptions } from "./descriptions.ts";

/** Each is built apart, so that none loads the parts of shared modules that only another uses. */
const BUNDLES = [
  ["planner/planner.ts", "explorer/explorer.ts"],
  ["planner/solving/task-worker.ts"],
  ["planner/solving/bound-worker.ts"],
  ["planner/solving/chore-worker.ts"],
];

/** Builds the elements under fixed names in /embed/, for our pages and other people's alike. */
export function embed(): AstroIntegration {
  return {
    name: "embed",
    hooks: {
      async "astro:config:done"({ config }) {
        const dir = fileURLToPath(new URL("embed", config.publicDir));
        rmSync(dir, { recursive: true, force: true });
        for (const entries of BUNDLES)
          await build({
            input: entries.map((path) => fileURLToPath(new URL(path, config.srcDir))),
            plugins: entries[0].endsWith("-worker.ts") ? [withoutDescriptions] : [],
            platform: "browser",
            moduleTypes: { ".css": "text" },
            transform: { target: "es2023" },
            // One worker needs at once a part that the library loads late, which is no fault.
            checks: { ineffectiveDynamicImport: false },
            output: {
              dir,
              minify: true,
              comments: { legal: true, annotation: false, jsdoc: false },
              // What loads at the start goes in one file, which compresses far better than many small ones.
              // The entries stay out of it, so that no later part imports one and runs it again.
              codeSplitting: {
                groups: [
                  {
                    name: "start",
                    tags: ["$initial"],
                    test: (id) => !entries.some((path) => id.replaceAll("\\", "/").endsWith(path)),
                  },
                ],
              },
            },
          });
        copyFileSync(join(glpkFolder(), "glpk.wasm"), join(dir, "glpk.wasm"));
        copyFileSync(join(glpkFolder(), "../LICENSE"), join(dir, "glpk.LICENSE.txt"));
      },
    },
  };
}
