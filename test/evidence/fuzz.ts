// npm run fuzz [-- COUNT FIRST_SEED]: damaged input for each of our parsers and functions. Each must give a result or our own error.
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { evaluate, forecast, parseProblem, rollForward, sensitivity, solve } from "@lotwise/shared";
import { HEADERS } from "@lotwise/shared/internals";
import { fromFragment, toFragment } from "@lotwise/shared/links";
import { columnEntrySchema, inspectionSchema, tableEntrySchema } from "@lotwise/shared/schemas";
import { inspectTables, planToCsv, problemToCsv, readPlan, toWorkbook } from "@lotwise/shared/tables";
import { readAmount, readInput } from "@lotwise/shared/text";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { Refusal } from "../../worker/src/answer/refusal.ts";
import { LimitCheck, limitsSchema } from "../../worker/src/guards/limits.ts";
import { readDocument } from "../../worker/src/request/upload.ts";
import { example, inputPairs } from "../support/cases.ts";
import { damagedBytes, damagedText, damagedValue, oddCell, withOddNumbers } from "../support/made-up/damage.ts";
import { anyShape, clumsyPlan, sized } from "../support/made-up/extremes.ts";
import { anyTerms } from "../support/made-up/generate.ts";
import { buyerTerms } from "../support/made-up/generate-buyers.ts";
import { seeded } from "../support/random.ts";
import { costOf } from "../support/references/rules.ts";

const SECONDS_TO_HANG = 20;
// Read under the limits of the Worker, and in no more memory than it has.
const limits = limitsSchema.parse({});
const { unpackedBytes, tableCells } = limits;

const PAIRS = inputPairs().map((paths) =>
  paths.map((path) => ({ name: basename(path), content: readFileSync(path, "utf8") })),
);
const CASES = new URL("../cases/", import.meta.url);
const EXPORTS = ["inputs/bakery", ...readdirSync(new URL("tables", CASES)).map((name) => `tables/${name}`)]
  .map((folder) =>
    readdirSync(new URL(folder, CASES))
      .filter((name) => name.endsWith(".csv"))
      .map((name) => ({ name, content: readFileSync(new URL(`${folder}/${name}`, CASES), "utf8") })),
  )
  .filter((files) => files.length > 1);
const SALES = readdirSync(new URL("histories", CASES)).map((name) => {
  const { args } = JSON.parse(readFileSync(new URL(`histories/${name}/case.json`, CASES), "utf8"));
  const textOf = (file) => readFileSync(new URL(`histories/${name}/${file}`, CASES), "utf8");
  const files = args.filter((arg) => arg.endsWith(".csv")).map((file) => ({ name: file, content: textOf(file) }));
  return { files, today: args[args.indexOf("--today") + 1] };
});
const KNOWN_HEADERS = Object.values(HEADERS).flatMap((list) => list.split(",").slice(0, 3));
const [ROLES, MEANINGS] = [tableEntrySchema.shape.role.options, columnEntrySchema.shape.meaning.options];
const PARAMETERS = ["holdingCost", "orderingCost", "discountDepth", "demand", "budget", "storeCapacity"];
const bakery = example("bakery");
const result = await solve(bakery);
const workbook = await toWorkbook(bakery, { result });
const parts = unzipSync(workbook);

/** What is read must be a problem that the solver can take, and its plan must hold. */
async function solved(document) {
  new LimitCheck(limits).problem(document).finish();
  const problem = parseProblem(document);
  const answer = await solve(problem, { workLimit: 0.02 });
  requireFinite(answer);
  const hasHistory = [problem, ...problem.ingredients, ...(problem.products ?? [])].some(({ history }) => history);
  if (answer.purchases) costOf(hasHistory ? await forecast(problem) : problem, answer);
}
const read = async (files, options) =>
  solved((await readInput(files, { ...options, unpackedBytes, tableCells })).document);

/** Takes a choice for each question, round after round. A reading that is complete must solve. */
async function answered(files, random, problem, more = {}) {
  let options = { orderingCost: 50, holdingCost: 0.1, unpackedBytes, tableCells, ...more };
  for (let round = 0; round < 3; round++) {
    const inspection = await inspectTables(files, { ...options, problem });
    inspectionSchema.shape.questions.parse(inspection.questions);
    if (
      /\bundefined\b|\[object |NaN/.test(JSON.stringify({ ...inspection, problem: 0, items: 0, tables: 0 })) &&
      !files.some(({ content }) => /undefined|NaN/.test(content))
    )
      throw new Error("A message has a hole in it.");
    if (inspection.complete) return solved(inspection.problem);
    for (const { choices } of inspection.questions.filter(({ choices }) => choices.length > 0)) {
      const { columns, units, ...rest } = random.pick(choices).options;
      options = {
        ...options,
        ...rest,
        columns: { ...options.columns, ...columns },
        units: { ...options.units, ...units },
      };
    }
  }
}

const damagedExports = (random) =>
  (random.chance(0.3) ? EXPORTS[0] : random.pick(EXPORTS)).map((file) =>
    random.chance(0.4) ? { ...file, content: damagedText(file.content, random) } : file,
  );

const damaged = (document, random) => random.pick([damagedValue, withOddNumbers, (same) => same])(document, random);

/** JSON would turn a number that is not finite into null. */
function requireFinite(answer) {
  JSON.stringify(answer, (key, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}.`);
    return value;
  });
}

const FORM = [...PAIRS[0], { name: "orderingCost", content: 500, isField: true }]
  .map(({ name, content, isField }) => {
    const names = isField ? `name="${name}"` : `name=file; filename=${name}; filename*=utf-8''${name}`;
    return `--b\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`;
  })
  .join("");

const TARGETS = {
  "a buyer's values": (random, seed) => solved(damagedValue(buyerTerms(seed), random)),
  "a buyer's odd numbers": (random, seed) => solved(withOddNumbers(buyerTerms(seed), random)),
  "many of one thing": (random, seed) => solved(sized(anyShape(random), seed)),
  "evaluate and roll"(random, seed) {
    const whole = random.chance(0.9) ? buyerTerms(seed) : sized({ ...anyShape(random), periods: 3 }, seed);
    const { problem, plan, periods, options } = damaged(
      { problem: whole, plan: clumsyPlan(whole), periods: 1, options: { addPeriods: 2 } },
      random,
    );
    requireFinite(evaluate(problem, plan));
    requireFinite(rollForward(problem, plan, periods, options));
  },
  async studies(random, seed) {
    const [problem, other] = [buyerTerms(seed), buyerTerms(seed + 1)];
    const parameter = random.pick(PARAMETERS);
    const study = damaged(
      random.pick([
        { vary: [{ parameter, factors: [random.pick([0, 1e-9, 0.5, 1e12])] }] },
        { vary: [{ parameter, values: [random.pick([0, 1, 1e12])] }] },
        { scenarios: [{ name: "a", withoutSuppliers: ["supplier 1"], factors: { [parameter]: 2 } }] },
        { scenarios: [{ name: "a", ingredients: other.ingredients.slice(0, 1), stores: other.stores }] },
      ]),
      random,
    );
    new LimitCheck(limits).problem(problem).study(study, problem).finish();
    requireFinite(await sensitivity(problem, study, { workLimit: 0.02 }));
  },
  async forms(random) {
    const headers = { "Content-Type": "multipart/form-data; boundary=b" };
    const body = strToU8(damagedText(`${FORM}--b--`, random));
    await solved((await readDocument(new Request("http://127.0.0.1/", { headers }), body, limits)).document);
  },
  exports: (random) => answered(damagedExports(random), random),
  sales(random) {
    const { files, today } = random.pick(SALES);
    const damagedFiles = files.map((file) =>
      random.chance(0.5) ? { ...file, content: damagedText(file.content, random) } : file,
    );
    return answered(damagedFiles, random, undefined, { today, lostSales: random.chance(0.3) });
  },
  async mappings(random) {
    const { files, today } = random.chance(0.3) ? random.pick(SALES) : { files: random.pick(EXPORTS) };
    const whole = JSON.parse(JSON.stringify((await inspectTables(files, { today })).mapping));
    // Any meaning may be given to any column, and any role to any table.
    for (const table of whole.tables) {
      if (random.chance(0.1)) table.role = random.pick(ROLES);
      for (const column of table.columns ?? []) if (random.chance(0.15)) column.meaning = random.pick(MEANINGS);
    }
    const mapping = random.chance(0.3) ? damagedValue(whole, random) : whole;
    return answered(files, random, undefined, { today, mapping });
  },
  "other headers"(random) {
    const renamed = (header) =>
      header.replace(/[^,]+/g, (title) => (random.chance(0.2) ? random.pick(KNOWN_HEADERS) : title));
    return answered(
      random.pick(EXPORTS).map((file) => ({ ...file, content: file.content.replace(/.*/, renamed) })),
      random,
    );
  },
  "a part alone": (random, seed) =>
    answered([random.pick(damagedExports(random))], random, random.chance(0.5) ? buyerTerms(seed) : undefined),
  "a buyer's written tables": (random, seed) =>
    read([{ name: "a.csv", content: damagedText(problemToCsv(buyerTerms(seed)), random) }]),
  "sample tables"(random) {
    const files = random
      .pick(PAIRS)
      .map((file) => (random.chance(0.6) ? { ...file, content: damagedText(file.content, random) } : file));
    return read(files, random.pick([{}, { periodDays: 7 }, { decimal: "comma", holdingCost: 1 }]));
  },
  "written tables": (random, seed) =>
    read([{ name: "a.csv", content: damagedText(problemToCsv(anyTerms(seed)), random) }]),
  "text bytes"(random) {
    const encoded = ({ name, content }) => ({
      name,
      content: damagedBytes(Buffer.from(`\uFEFF${content}`, random.pick(["utf8", "utf16le"])), random),
    });
    return read(random.pick(PAIRS).map(encoded));
  },
  "workbook bytes": (random) => read([{ name: "a.xlsx", content: damagedBytes(workbook, random) }]),
  "workbook parts"(random) {
    const name = random.pick(Object.keys(parts));
    const content = zipSync({ ...parts, [name]: strToU8(damagedText(strFromU8(parts[name]), random)) }, { level: 0 });
    return read([{ name: "a.xlsx", content }]);
  },
  plans: (random) => readPlan({ name: "plan.csv", content: damagedText(planToCsv(result), random) }, bakery),
  "JSON text": (random, seed) =>
    read([{ name: "a.json", content: damagedText(JSON.stringify(anyTerms(seed), null, 1), random) }]),
  "JSON values": (random, seed) => solved(damagedValue(anyTerms(seed), random)),
  numbers(random) {
    const { point, comma } = readAmount(oddCell(random), { sheet: { file: "a.csv" } }) ?? {};
    if ([point, comma].some((value) => value !== undefined && typeof value !== "number"))
      throw new Error("Not a number.");
  },
  "share links"(random) {
    const opened = JSON.stringify(fromFragment(damagedText(toFragment(bakery), random)));
    if (opened !== JSON.stringify(bakery)) throw new Error("A damaged link opened as another problem.");
  },
};

/** These solve several problems, or large ones, and take the time of ten other cases. */
const SLOW = ["many of one thing", "studies"];
const TURNS = [0, 1, 2, 3, 4].flatMap((turn) =>
  Object.keys(TARGETS).filter((name) => turn === 0 || !SLOW.includes(name)),
);

export async function fuzz(count, first = 0, onCase = (_seed) => {}) {
  const names = Object.keys(TARGETS);
  const tally = Object.fromEntries(names.map((name) => [name, { read: 0, refused: 0 }]));
  const faults = [];
  for (let seed = first; seed < first + count && faults.length < 20; seed++) {
    const name = TURNS[seed % TURNS.length];
    onCase(seed);
    try {
      await TARGETS[name](seeded(seed), seed);
      tally[name].read++;
    } catch (error) {
      const isOurs = error.name === "LotwiseError" || error instanceof Refusal;
      if (isOurs && !/\bundefined\b|\[object /.test(error.message)) tally[name].refused++;
      else faults.push({ seed, name, error: error.stack.slice(0, 500) });
    }
  }
  return { tally, faults };
}

// A hang can only be seen from another thread.
if (!isMainThread && workerData?.fuzz) {
  parentPort.postMessage(await fuzz(...workerData.fuzz, (seed) => parentPort.postMessage(seed)));
} else if (import.meta.main) {
  const range = [Number(process.argv[2] ?? 100_000), Number(process.argv[3] ?? 0)];
  const worker = new Worker(import.meta.filename, {
    workerData: { fuzz: range },
    resourceLimits: { maxOldGenerationSizeMb: 128 },
  });
  let seed = range[1];
  const fail = (why) => {
    console.log(`Seed ${seed}: ${why}`);
    process.exit(1);
  };
  // By CPU time, so that a busy machine is not taken for a hang.
  const seconds = () => process.cpuUsage().user / 1e6;
  let since = 0;
  setInterval(() => seconds() - since > SECONDS_TO_HANG && fail("hangs"), 1000);
  worker.on("error", fail).on("message", (message) => {
    since = seconds();
    if (typeof message === "number") seed = message;
    else {
      console.table(message.tally);
      console.log(...message.faults, `${message.faults.length} faults`);
      process.exit(message.faults.length > 0 ? 1 : 0);
    }
  });
}
