// A buyer's whole problem: several suppliers, terms on whole orders, and shared limits.
import { solve } from "lotwise";
import { finish, Work } from "../../dist/base/work.js";
import { compile } from "../../dist/form/compile/compile.js";
import { Workspace } from "../../dist/methods/search/alone/steps.js";
import { Relaxation } from "../../dist/methods/search/bound/relaxation.js";
import { toTerms } from "../../dist/problem/terms/terms.js";
import { paperLike, rescaled } from "../support/generate.ts";
import { sourcingLike } from "../support/generate-buyers.ts";
import { directModel, planWithHighs, sameAsHighs, solveWithHighs } from "../support/highs.ts";
import { costOf } from "../support/rules.ts";
import { inFreshProcess } from "./large.ts";
import { checkAnswer, geometricMean, medianTime, short, timed, timeSolve } from "./measure.ts";

/** None of these was used to tune the search. */
const SEEDS = [101, 102, 103];
const HIGHS_SECONDS = 15;
const PEERS = { highs: {}, highsFacility: { facilityLocation: true } };

const logged = (row) => {
  console.log(JSON.stringify(row));
  return row;
};

async function warmUp(family) {
  for (let seed = 0; seed < 60; seed++) await solve(sourcingLike(seed, [3, 2, 7], family), { workLimit: 0.02 });
  await solveWithHighs(directModel(sourcingLike(0, [2, 2, 6], family)));
}

/** The time to a proof. A run of HiGHS that is cut off counts as ending there. */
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
      const run = { auto: { ms, finished: result.status === "optimal" } };
      for (const [name, form] of Object.entries(PEERS)) {
        const text = directModel(problem, form);
        const check = (cost) => {
          if (cost !== undefined && !sameAsHighs(cost, result.totalCost))
            throw new Error(`${name}: ${cost}, against ${result.totalCost}`);
        };
        const peer = await medianTime(() => solveWithHighs(text, HIGHS_SECONDS), check, 500);
        run[name] = { ms: Math.min(peer.ms, 1000 * HIGHS_SECONDS), finished: peer.value !== undefined };
      }
      runs.push(run);
    }
    all.push(...runs);
    const cell = (name) => ({
      ms: short(geometricMean(runs.map((run) => run[name].ms))),
      unfinished: runs.filter((run) => !run[name].finished).length,
    });
    rows.push(
      logged({
        size: size.join(" × "),
        auto: cell("auto"),
        highs: cell("highs"),
        highsFacility: cell("highsFacility"),
      }),
    );
  }
  const against = (peer) => short(geometricMean(all.map((run) => run[peer].ms / run.auto.ms)));
  const timesFaster = { highs: against("highs"), highsFacility: against("highsFacility") };
  return { seeds: SEEDS.length, highsSeconds: HIGHS_SECONDS, rows, timesFaster };
}

/** How much dearer the better of HiGHS's two plans is, when each has had ten times our time. */
export async function linked() {
  const workLimit = 0.3;
  const rows = [];
  for (const family of ["orderValue", "limited"]) {
    await warmUp(family);
    for (const size of [
      [10, 3, 12],
      [20, 4, 26],
    ]) {
      const dearer = [];
      for (const seed of SEEDS.slice(0, 2)) {
        const problem = sourcingLike(seed, size, family);
        const { result, ms } = await timeSolve(problem, { workLimit });
        let best = Infinity;
        for (const form of Object.values(PEERS)) {
          const { plan, unproved } = await planWithHighs(problem, ms / 100, form);
          if (plan ?? unproved) best = Math.min(best, costOf(problem, plan ?? unproved));
        }
        checkAnswer(problem, result, Math.min(best, result.totalCost));
        dearer.push(best < Infinity ? short(best / result.totalCost - 1) : null);
      }
      rows.push(logged({ family, size: size.join(" × "), dearer }));
    }
  }
  return { workLimit, rows };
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
};

/** `early` is how much dearer the plan is at a work limit of 0.2, or null if there is none by then. */
export async function families() {
  const rows = [];
  for (const [family, sizes] of Object.entries(FAMILIES)) {
    for (const size of sizes) {
      const runs = [];
      for (const seed of size[2] > 12 ? SEEDS.slice(0, 2) : SEEDS) {
        const run = inFreshProcess({ seed, size, family, options: { workLimit: 10 } });
        const problem = sourcingLike(seed, size, family);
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
    return finish(relaxation.boundAt(new Float64Array(relaxation.rows.limits.length)));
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
