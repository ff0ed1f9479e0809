// Native HiGHS and SCIP, each on one thread, on every model that we can write for a problem.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exportModel } from "lotwise";
import { modelOf } from "../support/references/direct-model.ts";
import { costOf } from "../support/references/rules.ts";
import { median } from "./measure.ts";

/** A solver that passes its time limit this many times over, as it can while it presolves, is ended. */
const PATIENCE = 1.5;
/** Their quantities can miss a rule by their own tolerance, and their costs differ from ours by about this share. */
const TOLERANCE = 1e-6;

const figure = (text) => (Math.abs(Number(text)) < 1e19 ? Number(text) : undefined);

/** Each has its command, and how to read its log: the lines of progress, the summary, and whether that is a proof. */
const SOLVERS = {
  highs: {
    files: { "options.txt": "threads=1\nmip_rel_gap=0\nmip_abs_gap=0\n" },
    flags: (seconds) => [
      "--time_limit",
      seconds,
      "--options_file",
      "options.txt",
      "--solution_file",
      "plan.txt",
      "model.lp",
    ],
    progress: /^[^%\n]*% +(?<bound>\S+) +(?<cost>\S+) .* (?<time>[\d.]+)s$/gm,
    summary: /Primal bound +(?<cost>\S+)\s+Dual bound +(?<bound>\S+)/,
    proved: /Status +Optimal/,
  },
  scip: {
    files: {},
    flags: (seconds) => ["-c", `set limits time ${seconds} read model.lp optimize write solution plan.txt quit`],
    progress: /^\D*(?<time>[\d.]+)s\|.*\| *(?<bound>[^|\s]+) *\| *(?<cost>[^|\s]+) *\|[^|]*\|[^|]*$/gm,
    summary: /Primal Bound +: (?<cost>\S+).*\s+Dual Bound +: (?<bound>\S+)/,
    proved: /optimal solution found/,
  },
};

export const NAMES = Object.keys(SOLVERS);

export function versions() {
  return NAMES.map((name) => {
    // HiGHS leaves a log where it is run.
    const { stdout } = spawnSync(name, ["--version"], { encoding: "utf8", cwd: tmpdir() });
    if (!stdout) throw new Error(`Put ${name} on the PATH. It is in conda-forge.`);
    return /^\w+ version [\d.]+/.exec(stdout)[0].replace(" version", "");
  });
}

/** The network is left out where it is too large to write. Our search prunes it, so the time for that counts in a proof. */
export function modelsOf(problem) {
  const models = { P: modelOf(problem), FL: modelOf(problem, { facilityLocation: true }) };
  try {
    const start = performance.now();
    const text = exportModel(problem, { method: "coq", workLimit: 10 });
    return { ...models, network: { text, pruningMs: performance.now() - start } };
  } catch (error) {
    if (error.name !== "LotwiseError") throw error;
    return models;
  }
}

function timedRun(name, text, seconds) {
  const { files, flags } = SOLVERS[name];
  const cwd = mkdtempSync(join(tmpdir(), "lotwise-"));
  try {
    for (const [file, content] of Object.entries({ ...files, "model.lp": text }))
      writeFileSync(join(cwd, file), content);
    const limits = { timeout: 1000 * PATIENCE * seconds, killSignal: "SIGKILL", maxBuffer: 2 ** 26 };
    const start = performance.now();
    // Without this, a solver that is ended loses the end of its log.
    const { stdout } = spawnSync("stdbuf", ["-oL", name, ...flags(String(seconds))], {
      cwd,
      encoding: "utf8",
      ...limits,
    });
    const ms = performance.now() - start;
    return {
      ms,
      log: stdout,
      plan: existsSync(join(cwd, "plan.txt")) ? readFileSync(join(cwd, "plan.txt"), "utf8") : "",
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const startUps = new Map();

/** What the program takes for an empty model, which is not held against it. */
function startUp(name) {
  const once = () => timedRun(name, "Minimize\n x\nSubject To\n x >= 1\nEnd\n", 5).ms;
  if (!startUps.has(name)) startUps.set(name, median(Array.from({ length: 15 }, once)));
  return startUps.get(name);
}

/** `trace` has the cost and the bound against seconds. Throws if a plan that can be read back is not what the log claims. */
export function solveNatively(name, problem, { text, planFrom }, seconds) {
  const { progress, summary, proved } = SOLVERS[name];
  const { ms, log, plan } = timedRun(name, text, seconds);
  const point = ({ groups: { time, cost, bound } }) => ({
    time: Number(time ?? ms / 1000),
    cost: figure(cost),
    bound: figure(bound),
  });
  const last = summary.exec(log);
  const trace = [...log.matchAll(progress), ...(last ? [last] : [])].map(point);
  const { cost } = last ? point(last) : {};
  if (planFrom && cost !== undefined) {
    const values = new Map(
      plan
        .split("# Dual")[0]
        .split("\n")
        .map((line) => line.split(/\s+/, 2)),
    );
    const checked = costOf(
      problem,
      planFrom((column) => Number(Number(values.get(column) ?? 0).toFixed(5))),
    );
    // A plan that is not proved may pay freight that its value has waived.
    if (checked > cost * (1 + TOLERANCE)) throw new Error(`${name} reports ${cost} for a plan that costs ${checked}`);
    trace.at(-1).cost = checked;
  }
  return { ms: Math.max(1, ms - startUp(name)), finished: proved.test(log), cost, trace };
}

/** By solver and model: the milliseconds to a proof, or the cut-off. */
export function timesToProof(problem, optimum, seconds) {
  const runs = {};
  for (const [model, written] of Object.entries(modelsOf(problem)))
    for (const name of NAMES) {
      const { ms, finished, cost } = solveNatively(name, problem, written, seconds);
      if (finished && Math.abs(cost / optimum - 1) > TOLERANCE)
        throw new Error(`${name} on ${model}: ${cost}, against ${optimum}`);
      runs[`${name} ${model}`] = { ms: Math.min(ms + (written.pruningMs ?? 0), 1000 * seconds), finished };
    }
  return runs;
}

/** Adds, for each solver and for both, the run of whichever model was fastest on this very problem. */
export function withFastest(runs) {
  const fastest = (keys) => keys.map((key) => runs[key]).reduce((a, b) => (b.ms < a.ms ? b : a));
  const native = Object.keys(runs).filter((key) => key.includes(" "));
  const direct = native.filter((key) => !key.endsWith("network"));
  const of = (name) => fastest(direct.filter((key) => key.startsWith(name)));
  const onNetwork = native.filter((key) => key.endsWith("network"));
  return {
    ...runs,
    highs: of("highs"),
    scip: of("scip"),
    direct: fastest(direct),
    network: onNetwork.length > 0 ? fastest(onNetwork) : undefined,
    best: fastest(native),
  };
}
