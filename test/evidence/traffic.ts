// The kinds of request that the soak run sends, and what each one's answer must be.
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { scaledBy } from "@lotwise/shared/internals";
import { readInput } from "@lotwise/shared/text";
import { evaluate, forecast, rollForward } from "lotwise";
import { problemToCsv, readPlan, readTables, toWorkbook } from "lotwise/tables";
import { example, inputPairs } from "../support/cases.ts";
import { damagedBytes, damagedText, damagedValue } from "../support/made-up/damage.ts";
import { AWKWARD, WAYS } from "../support/made-up/extreme-requests.ts";
import { anyShape, PAST, problemOf, SHAPES, sized } from "../support/made-up/extremes.ts";
import { anyTerms, exploding, paperLike } from "../support/made-up/generate.ts";
import { buyerTerms } from "../support/made-up/generate-buyers.ts";
import { anyHistories } from "../support/made-up/histories.ts";
import { costOf, sameCost } from "../support/references/rules.ts";
import { form, post } from "../support/worker.ts";
import { anyJob } from "./jobs.ts";

const ROUTES = ["solve", "batch", "evaluate", "roll", "sensitivity", "quantities", "model", "forecast"];
const paper = example("paper");
const toFile = ({ name, content }) => new File([content], name);
const BAKERY = new URL("../cases/inputs/bakery/", import.meta.url);
const exported = readdirSync(BAKERY).map((name) => ({ name, content: readFileSync(new URL(name, BAKERY), "utf8") }));
const anyProblem = (random, seed) => (random.chance(0.6) ? buyerTerms(seed) : anyTerms(seed));

function checkPlan(problem, result) {
  if (result.status === "infeasible" || result.status === "unsolved") return;
  const isTrue = sameCost(costOf(problem, result), result.totalCost) && result.lowerBound <= result.totalCost;
  if (!isTrue) throw new Error("A plan's cost or bound is wrong.");
}

/** Checks each plan in a route's answer. A refusal has none. */
function checkPlans(route, problem, answer) {
  if (answer.errors) return;
  if (route === "solve") checkPlan(problem, answer);
  if (route !== "sensitivity") return;
  checkPlan(problem, answer.base);
  for (const row of answer.rows.filter(({ factor }) => factor))
    checkPlan(scaledBy(problem, row.parameter, row.factor), row);
}

async function expectStatus(pending, ...allowed) {
  const response = await pending;
  const text = await response.text();
  if (!allowed.includes(response.status)) throw new Error(`${response.status}: ${text.slice(0, 200)}`);
  return response.headers.get("Content-Type").includes("json") ? JSON.parse(text) : text;
}

/** On a connection of its own, since the service may close it before the body is all sent. */
function sendInPart(origin, route, headers, body, thenCut) {
  const call = request(`${origin}/v1/${route}`, { method: "POST", headers, agent: false });
  return new Promise((done) => {
    call.on("response", (response) => done(response.statusCode)).on("error", () => done(undefined));
    call.write(body, () => thenCut && setTimeout(() => call.destroy(), 5));
  }).finally(() => call.destroy());
}

const solving = (make) => async (origin, random, seed) => {
  const [problem, options] = make(random, seed);
  checkPlan(problem, await expectStatus(post(origin, "solve", { ...problem, options }), 200));
};

/** Each kind of request, with its share of the traffic, and whether it takes too long for the short form. */
export const KINDS = {
  good: [
    26,
    solving((random, seed) => [
      anyProblem(random, seed),
      { method: random.pick(["auto", "coq", "baseline"]), workLimit: 0.1 },
    ]),
  ],
  large: [
    3,
    solving((random, seed) => [
      paperLike(
        seed,
        random.pick([
          [50, 4, 104],
          [200, 4, 12],
          [10, 4, 26],
        ]),
      ),
      { method: random.pick(["auto", "coq", "baseline"]), workLimit: 0.3 },
    ]),
  ],
  hard: [
    2,
    solving((random, seed) =>
      random.pick([
        [exploding(50, 2).problem, { workLimit: 0.3 }],
        [paperLike(seed, [4, 4, 12]), { method: "coq-published", workLimit: 0.3 }],
      ]),
    ),
  ],
  "many of one thing": [
    4,
    async (origin, random, seed) => {
      const problem = sized(anyShape(random), seed);
      const options = { method: random.pick(["auto", "auto", "coq"]), workLimit: 0.05 };
      checkPlans("solve", problem, await expectStatus(post(origin, "solve", { ...problem, options }), 200, 422));
    },
  ],
  "at the limits": [
    0.5,
    async (origin, random) => {
      const problem = problemOf(random.pick(Object.values(SHAPES)));
      const [route, body] = random.pick([WAYS.auto, WAYS.coq, WAYS.evaluate, WAYS.roll])(problem, { workLimit: 0.3 });
      checkPlans(route, problem, await expectStatus(post(origin, route, body), 200, 422, 429));
    },
    "slow",
  ],
  awkward: [
    0.5,
    (origin, random) => expectStatus(post(origin, ...random.pick(Object.values(AWKWARD))()), 200, 422, 429),
    "slow",
  ],
  "past a limit": [
    3,
    async (origin, random) => {
      const [limit, shape] = random.pick(Object.entries(PAST));
      const route = random.pick(ROUTES.filter((one) => one !== "batch"));
      const { detail } = await expectStatus(post(origin, route, sized(shape)), 422);
      if (!detail.includes(`\`${limit}\` limit`)) throw new Error(`${limit} is not named: ${detail}`);
    },
  ],
  "next week": [
    5,
    async (origin, random, seed) => {
      const problem = buyerTerms(seed);
      const plan = await expectStatus(post(origin, "solve", { ...problem, options: { workLimit: 0.1 } }), 200);
      if (!plan.ingredients) return;
      const { valid, totalCost } = await expectStatus(post(origin, "evaluate", { ...problem, plan }), 200);
      if (!valid || !sameCost(totalCost, costOf(problem, plan))) throw new Error("A plan is priced wrongly.");
      const options = { addPeriods: random.int(1, 3) };
      const rolled = await expectStatus(post(origin, "roll", { ...problem, plan, options }), 200);
      if (!isDeepStrictEqual(rolled, JSON.parse(JSON.stringify(rollForward(problem, plan, 1, options)))))
        throw new Error("The Worker rolls otherwise than the library.");
    },
  ],
  histories: [
    5,
    async (origin, random, seed) => {
      const problem = anyHistories(seed, random.pick([0, 3, 30, 120]));
      const filled = await expectStatus(post(origin, "forecast", problem), 200);
      if (!isDeepStrictEqual(filled, JSON.parse(JSON.stringify(await forecast(problem)))))
        throw new Error("The Worker forecasts otherwise than the library.");
      const plan = await expectStatus(post(origin, "solve", { ...problem, options: { workLimit: 0.05 } }), 200);
      if (!plan.ingredients) return;
      const { valid, totalCost } = evaluate(filled, plan);
      if (!valid || !sameCost(totalCost, plan.totalCost)) throw new Error("A plan is priced wrongly.");
      await expectStatus(post(origin, "roll", { ...problem, plan, options: { addPeriods: 1 } }), 200);
    },
  ],
  exports: [
    2,
    async (origin, random) => {
      const files = exported.map((file) =>
        random.chance(0.15) ? { ...file, content: Buffer.from(damagedText(file.content, random)) } : file,
      );
      const answer = await expectStatus(
        post(origin, "solve", form(files.map(toFile), { workLimit: 0.05 })),
        200,
        400,
        422,
      );
      if (!answer.errors) checkPlan((await readTables(files)).problem, answer);
    },
  ],
  batch: [
    4,
    async (origin, random, seed) => {
      const problems = random.list(10, (index) => anyProblem(random, 10 * seed + index));
      const { results } = await expectStatus(post(origin, "batch", { problems, options: { workLimit: 0.2 } }), 200);
      for (const [index, problem] of problems.entries()) checkPlan(problem, results[index]);
    },
  ],
  job: [4, async (origin, random, seed) => void (await anyJob(origin, random, seed, 0.1))],
  "other routes": [
    8,
    async (origin, random, seed) => {
      const problem = random.chance(0.8) ? anyProblem(random, seed) : paperLike(seed, [20, 4, 52]);
      const route = random.pick(ROUTES.slice(4));
      const answer = await expectStatus(post(origin, route, { ...problem, options: { workLimit: 0.2 } }), 200, 422);
      checkPlans(route, problem, answer);
    },
  ],
  upload: [
    10,
    async (origin, random, seed) => {
      const problem = anyProblem(random, seed);
      const content = await random.pick([problemToCsv, toWorkbook])(problem);
      const body = form([new File([content], "problem")], { workLimit: 0.1 });
      checkPlan(problem, await expectStatus(post(origin, "solve", body), 200));
    },
  ],
  "file answer": [
    4,
    async (origin, random) => {
      const files = random.pick(inputPairs()).map((path) => ({ name: basename(path), content: readFileSync(path) }));
      const Accept = random.pick(["text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"]);
      const response = await post(origin, "solve", form(files.map(toFile)), { Accept });
      await expectStatus(response.clone(), 200);
      const { problem } = await readTables(files);
      const plan = await readPlan({ name: "plan", content: await response.bytes() }, problem);
      const [totalCost, gap] = ["Total-Cost", "Gap"].map((name) => Number(response.headers.get(`Lotwise-${name}`)));
      checkPlan(problem, { ...plan, totalCost, lowerBound: totalCost * (1 - gap) });
    },
  ],
  bad: [
    18,
    async (origin, random, seed) => {
      const [name, content] = await random.pick([
        () => ["a.json", damagedText(JSON.stringify(paper), random)],
        () => [
          "a.json",
          JSON.stringify(damagedValue({ ...anyProblem(random, seed), options: { workLimit: 0.1 } }, random)),
        ],
        () => ["a.csv", damagedText(problemToCsv(paper), random)],
        async () => ["a.xlsx", damagedBytes(await toWorkbook(paper), random)],
      ])();
      const route = random.pick(ROUTES);
      const body = name === "a.json" ? content : form([toFile({ name, content })]);
      const answer = await expectStatus(post(origin, route, body), 200, 400, 413, 422);
      // Some damage leaves a valid problem.
      if (!answer.errors) checkPlans(route, (await readInput([{ name, content }])).document, answer);
    },
  ],
  oversized: [
    5,
    async (origin, random) => {
      const headers = random.pick([{}, { "Content-Length": 2e6 }]);
      const status = await sendInPart(origin, random.pick(ROUTES), headers, " ".repeat(1.1e6));
      if (![413, undefined].includes(status)) throw new Error(`${status} for an oversized body`);
    },
  ],
  "cut off": [
    5,
    (origin, random) =>
      sendInPart(origin, random.pick(ROUTES), { "Content-Length": 90_000 }, " ".repeat(random.int(1, 60_000)), true),
  ],
};
