// A user's project, outside the repository, with Lotwise installed as they would install it.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { OFFLINE } from "../../scripts/tool.ts";

/** Without the Node that the repository brings for its tools, and without the settings of the npm that runs us. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_prefix|allow))/.test(name)),
  ),
  ...OFFLINE,
  PATH: process.env.PATH.split(delimiter)
    .filter((entry) => !entry.includes("node_modules"))
    .join(delimiter),
};

export function emptyProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "lotwise-")));
  const run = (command, args, cwd = folder) =>
    execFileSync(command, args, { cwd, env: USER_ENV, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
  const write = (files) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  };
  write({ "package.json": '{ "type": "module" }' });
  return {
    folder,
    run,
    write,
    install: (...packages) => run("npm", ["install", "--prefer-offline", "--no-audit", ...packages]),
    /** Packs what was last built, and gives the tarball's path. */
    pack() {
      const printed = run("npm", ["pack", "--ignore-scripts", `--pack-destination=${folder}`], process.cwd());
      return join(folder, printed.trim().split("\n").at(-1));
    },
    remove: () => rmSync(folder, { recursive: true }),
  };
}

/** The start of a user's program. `answer()` solves the paper's example on GLPK, and gives `ON_GLPK` or the error. */
export const SOLVES_ON_GLPK = `
  import { setGlpkUrl, solve } from "lotwise";
  import problem from "lotwise/examples/paper.json" with { type: "json" };
  const answer = () => solve(problem, { method: "coq" }).then((result) => result.status + " " + result.totalCost, String);
`;
export const ON_GLPK = "optimal 117225";

/** A user's program, which prints whether it got orders from past sales, and whether they pass the check. */
export const FROM_A_HISTORY = `
  import { evaluate, solve } from "lotwise";
  import problem from "lotwise/examples/tea-shop.json" with { type: "json" };
  const result = await solve(problem, { gap: 0.01 });
  console.log(result.forecasts.length > 0 && result.purchases.length > 0, evaluate(problem, result).valid);
`;
