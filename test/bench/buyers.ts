// A buyer's whole problem: several suppliers, terms on whole orders, and shared limits.
import { solve } from "lotwise";
import { finish, Work } from "../../dist/base/work.js";
import { compile } from "../../dist/form/compile/compile.js";
import { Workspace } from "../../dist/methods/search/alone/steps.js";
import { Relaxation } from "../../dist/methods/search/bound/relaxation.js";
import { toTerms } from "../../dist/problem/terms/terms.js";
import { paperLike, rescaled } from "../support/made-up/generate.ts";
import { blendingLike, sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { inFreshProcess } from "./large.ts";
import { checkAnswer, geometricMean, short, timed, timeSolve } from "./measure.ts";
import { timesToProof, withFastest } from "./native.ts";

/** None of these was used to tune the search. */
const SEEDS = [101, 102, 103];
const CUT_OFF = 5;

const logged = (row) => {
  console.log(JSON.stringify(row));
  return row;
};

async function warmUp(family) {
  for (let seed = 0; seed < 60; seed++) await solve(sourcingLike(seed, [3, 2, 7], family), { workLimit: 0.02 });
}

/** The time to a proof. A run that is cut off counts as ending there. */
export async function suppliers() {
  await warmUp("sourcing");
  const all = [];
  const rows = [];
  for (const size of [
    [2, 2, 6],
    [3, 2, 7],
    [4, 3, 7],
    [5, 3, 12],
    [10, 3, 12],
  ]) {
    const runs = [];
    for (const seed of SEEDS) {
      const problem = sourcingLike(seed, size, "sourcing");
      const { result, ms } = await timeSolve(problem, { workLimit: 10 });
      const native = withFastest(timesToProof(problem, result.totalCost, CUT_OFF));
      runs.push({ auto: { ms, finished: result.status === "optimal" }, ...native });
    }
    all.push(...runs);
    const cell = (name) => {
      const cells = runs.flatMap((run) => run[name] ?? []);
      const unfinished = cells.filter(({ finished }) => !finished).length;
      return cells.length < runs.length ? null : { ms: short(geometricMean(cells.map(({ ms }) => ms))), unfinished };
    };
    rows.push(
      logged({
        size: size.join(" × "),
        ...Object.fromEntries(["auto", "highs", "scip", "network"].map((name) => [name, cell(name)])),
      }),
    );
  }
  const against = (peer) => short(geometricMean(all.map((run) => run[peer].ms / run.auto.ms)));
  return {
    seeds: SEEDS.length,
    cutOff: CUT_OFF,
    rows,
    timesFaster: { direct: against("direct"), best: against("best") },
  };
}

const FAMILIES = {
  sourcing: [
    [10, 3, 12],
    [20, 4, 26],
    [50, 5, 26],
    [200, 10, 26],
  ],
  flat: [
    [10, 10, 50],
    [20, 20, 100],
  ],
  orderValue: [
    [10, 3, 12],
    [20, 4, 26],
    [50, 5, 26],
  ],
  limited: [
    [10, 3, 12],
    [20, 4, 26],
    [50, 5, 26],
  ],
  importing: [
    [10, 3, 12],
    [50, 5, 26],
    [200, 10, 26],
  ],
  blending: [
    [9, 3, 12],
    [30, 5, 26],
    [90, 8, 26],
  ],
};

/** `early` is how much dearer the plan is at a work limit of 0.2, or null if there is none by then. */
export async function families() {
  const rows = [];
  for (const [family, sizes] of Object.entries(FAMILIES)) {
    for (const size of sizes) {
      const runs = [];
      for (const seed of size[2] > 12 ? SEEDS.slice(0, 2) : SEEDS) {
        const problem = family === "blending" ? blendingLike(seed, size) : sourcingLike(seed, size, family);
        const run = await inFreshProcess(problem, { workLimit: 10 });
        const early = await solve(problem, { workLimit: 0.2 });
        checkAnswer(problem, early, run.cost);
        runs.push({ ...run, early: early.totalCost ? short(early.totalCost / run.cost - 1) : null });
      }
      rows.push(logged({ family, size: size.join(" × "), runs }));
    }
  }
  return rows;
}

/** With one supplier: how far above a bound the plan is that a very low work limit allows. */
export async function firstPlans() {
  const rows = [];
  for (const [size, workLimit] of [
    [[9, 4, 52], 0.004],
    [[50, 4, 52], 0.02],
  ]) {
    const dearer = [];
    for (const seed of SEEDS) {
      const problem = paperLike(seed, size);
      const { lowerBound, totalCost } = await solve(problem, { workLimit: 2 });
      const first = await solve(problem, { workLimit });
      checkAnswer(problem, first, totalCost);
      dearer.push(short(first.totalCost / lowerBound - 1));
    }
    rows.push(logged({ size: size.join(" × "), workLimit, dearer }));
  }
  return rows;
}

/** The time of one pass: every ingredient solved exactly, once. */
async function passTime(problem) {
  const { form } = compile(toTerms(problem));
  const pass = () => {
    const relaxation = new Relaxation(form, new Workspace(new Work(100)));
    return finish(relaxation.boundAt(new Float64Array(relaxation.reformulation.limits.length)));
  };
  if (!(pass() > form.constant)) throw new Error("A pass gave no bound.");
  return Math.min((await timed(pass)).ms, (await timed(pass)).ms);
}

export async function passes() {
  const ratios = { tenTimesTheIngredients: [], tenTimesTheOffers: [], thousandTimesTheQuantities: [] };
  for (const seed of SEEDS) {
    const problem = sourcingLike(seed, [10, 4, 26], "sourcing");
    const withOffers = (source, change) => ({
      ...source,
      suppliers: undefined,
      orderingCost: 150,
      ingredients: source.ingredients.map((one) => ({ ...one, offers: one.offers.flatMap(change) })),
    });
    const copies = (make) => Array.from({ length: 10 }, (_, n) => make(n));
    const plain = withOffers(problem, (offer) => offer);
    const many = {
      ...plain,
      ingredients: plain.ingredients.flatMap((one) => copies((n) => ({ ...one, name: `${one.name} ${n}` }))),
    };
    // Each copy of an offer has another supplier and slightly other prices, so that none is the same as another.
    const varied = withOffers(problem, (offer) =>
      copies((n) => ({
        ...offer,
        supplier: `${offer.supplier} ${n}`,
        priceBreaks: offer.priceBreaks.map((one, k) => ({
          ...one,
          unitPrice: one.unitPrice * (1 + ((n * (k + 3)) % 7) / 500),
        })),
      })),
    );
    const inUnits = (source) => withOffers(source, (offer) => ({ ...offer, orderMultiple: 1 }));
    const base = await passTime(plain);
    ratios.tenTimesTheIngredients.push((await passTime(many)) / base);
    ratios.tenTimesTheOffers.push((await passTime(varied)) / base);
    const larger = inUnits(rescaled(problem, { quantity: 1000 }));
    ratios.thousandTimesTheQuantities.push((await passTime(larger)) / (await passTime(inUnits(problem))));
  }
  return Object.fromEntries(Object.entries(ratios).map(([name, values]) => [name, short(geometricMean(values))]));
}
