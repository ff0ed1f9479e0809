// Lotwise and the rule live each period side by side, so a replay can stop after any of them.
import { tidy } from "../../base/numbers.ts";
import { parseProblem } from "../../problem/parse.ts";
import type { ProblemWithGaps } from "../../problem/schemas/problem.ts";
import { refuse, validateAll } from "../../problem/validate.ts";
import { parseLiveOptions } from "../solve/options.ts";
import { Books, costOf, type Entry } from "./books.ts";
import { type Firm, firmOf } from "./firm.ts";
import { openingAt } from "./opening.ts";
import { costAndStock, goodsCostOf, money, outcomeOf } from "./outcome.ts";
import { dateOf, planNow } from "./planner.ts";
import { ReorderRule } from "./rule/rule.ts";
import type { Settings } from "./rule/settings.ts";
import { tuned } from "./rule/tune.ts";
import { type Replay, type ReplayOptions, type RuleSettings, replayOptionsSchema, WORK_PER_PERIOD } from "./schema.ts";
import { standingTermsOf } from "./standing-terms.ts";
import { counted, PERIODS_IN_A_YEAR, stretchOf } from "./stretch.ts";
import { assumptionsOf, verdictOn } from "./words.ts";

/** A trial of the rule needs some use to average. */
const PERIODS_BEFORE_A_TRIAL = 3;

export type Planned = Awaited<ReturnType<typeof planNow>>;

/** For a caller that saves what has been planned, and may compute for only so long at a time. */
export interface ReplaySlicing {
  /** Stands between the replay and each period's solve. `lived` counts the periods before this one. */
  plan(solve: () => Promise<Planned>, lived: number): Promise<Planned>;
  /** Called after each trial of the rule's settings. */
  onTrial(): Promise<void>;
}

/** Throws as `replay` would for this input. */
export function parseReplay(input: ProblemWithGaps, given: ReplayOptions | undefined) {
  const [parsed, options] = validateAll(
    () => parseProblem(input),
    () => parseLiveOptions<ReplayOptions>(replayOptionsSchema, given),
  );
  return { parsed, options, stretch: stretchOf(parsed, options.periods) };
}

export async function runReplay(
  input: ProblemWithGaps,
  given: ReplayOptions | undefined,
  slicing?: ReplaySlicing,
): Promise<Replay> {
  const { parsed, options, stretch } = parseReplay(input, given);
  const { workLimit = WORK_PER_PERIOD, gap, hindsight = false, onProgress, signal } = options;
  const standing = standingTermsOf(parsed);
  const firm = firmOf(standing.problem, stretch);
  const { from, to, items } = firm;
  if (!items.some(({ past }) => past.use.slice(from).some(Boolean))) {
    const message = `Nothing was used in the last ${counted(to - from, firm.calendar.period)}, so there is nothing to compare. Replay more periods, or check that each history ends with the period before \`calendar.start\`.`;
    refuse([{ path: "options.periods", message }]);
  }

  const opening = openingAt(firm, from);
  const [ours, theirs] = [0, 1].map(() => ({ books: new Books(firm, from, opening), entries: [] as Entry[] }));
  const rule = new ReorderRule(firm);
  const chosen: { from: number; settings: Settings }[] = [];
  let [work, periodsWithoutPlan, saving] = [0, 0, 0];
  for (let now = from; now < to && !signal?.aborted; now++) {
    const solve = () => planNow(standing.problem, firm, ours.books, { workLimit, gap, signal });
    const { lines, work: spent } = await (slicing?.plan(solve, now - from) ?? solve());
    work += spent;
    const tuning = newSettings(firm, now, hindsight);
    let trial = tuning.next();
    for (; !trial.done && !signal?.aborted; trial = tuning.next()) await slicing?.onTrial();
    // A solve that was cut short is not what Lotwise would have done.
    if (!trial.done || signal?.aborted) break;
    if (!lines) periodsWithoutPlan++;
    if (trial.value) chosen.push({ from: now, settings: trial.value });
    const planned = ours.books.live(lines ?? []);
    const ruled = theirs.books.live(rule.ordersNow(theirs.books, chosen[chosen.length - 1].settings));
    ours.entries.push(planned);
    theirs.entries.push(ruled);
    saving += costOf(ruled) - costOf(planned);
    onProgress?.({
      done: now - from + 1,
      periods: to - from,
      date: dateOf(firm, now),
      saving: money(saving),
      lotwise: costAndStock(firm, planned),
      rule: costAndStock(firm, ruled),
      work,
    });
    // Only the event loop can deliver an abort or paint a progress line.
    if (onProgress || signal) await new Promise((resume) => setTimeout(resume));
  }

  const lived = ours.entries.length;
  const [lotwise, byRule] = [ours, theirs].map(({ books, entries }) => outcomeOf(parsed, firm, books, entries));
  const figures: Omit<Replay, "verdict"> = {
    status: from + lived < to ? "stopped" : "complete",
    saving: money(byRule.cost - lotwise.cost),
    savingShare: byRule.cost > 0 ? tidy(1 - lotwise.cost / byRule.cost) : 0,
    dates: ours.entries.map((_, t) => dateOf(firm, from + t)),
    ...(parsed.currency && { currency: parsed.currency }),
    goodsCost: goodsCostOf(firm, lived),
    lotwise: { periodsWithoutPlan, ...lotwise },
    rule: { ...byRule, settings: chosen.map((one) => reported(firm, one.from, one.settings)) },
    ingredients: items.map(({ name, lowestPrice, past }, index) => ({
      name,
      lowestPrice,
      ...opening[index],
      use: past.use.slice(from, from + lived),
    })),
    assumptions: assumptionsOf(standing, firm, hindsight),
    work,
  };
  return { verdict: verdictOn(figures, firm), ...figures };
}

/** Undefined in a period in which the rule keeps those that it has. */
function* newSettings(firm: Firm, now: number, hindsight: boolean): Generator<void, Settings | undefined> {
  if (hindsight) return now === firm.from ? yield* tuned(firm, now, firm.to, true) : undefined;
  const year = PERIODS_IN_A_YEAR[firm.calendar.period];
  if ((now - firm.from) % Math.ceil(year / 4) > 0) return undefined;
  return yield* tuned(firm, Math.max(firm.known + PERIODS_BEFORE_A_TRIAL, now - year), now, false);
}

function reported(firm: Firm, from: number, { window, keepsToStores, vendors, sources }: Settings): RuleSettings {
  const usual = new Set(firm.items.map(({ ways }, index) => ways[sources[index][0]]?.vendor));
  const suppliers = firm.vendors.flatMap(({ name }, vendor) =>
    usual.has(vendor) ? [{ ...(name !== undefined && { name }), ...vendors[vendor] }] : [],
  );
  return { from: dateOf(firm, from), window, keepsToStores, suppliers };
}
