// Keeps one answer in step with a problem that keeps changing. Only the latest request may ever set it.
import type { Fault, Options, Plan, PlanResult, Problem, Progress, PurchaseOrder, Result } from "@lotwise/shared";
import { faultsOf, solving } from "./channel.ts";
import type { Hold } from "./held.ts";
import { nextTask } from "./next-task.ts";
import { RecentPlans } from "./recent-plans.ts";

/** A hard problem shows the best plan after each of these amounts of work, and goes on from it. */
const LOOKS = [0.15, 1.5];
export const WORK_LIMIT = 10;
const TIMES_LONGER = 4;

export interface Answer {
  readonly problem: Problem;
  readonly result: Result;
}

export const isPlan = (result: Result | undefined): result is PlanResult =>
  result !== undefined && "purchases" in result;

export function ordersOf({ ingredients, blends, dates }: PlanResult): Plan {
  return {
    dates,
    ingredients: ingredients.map(({ name, orders, offers }) => (offers ? { name, offers } : { name, orders })),
    blends: blends?.map(({ product, use }) => ({ product, use })),
  };
}

export async function clientFor(endpoint: string) {
  return (await import("@lotwise/shared/client")).createClient(new URL(endpoint, location.href));
}

const searches = ({ method = "auto" }: Options) => method === "auto" || method === "search";

/** Short looks come first, so that there is soon a plan to show. */
function limitsFor(options: Options, isAgain: boolean): number[] {
  const { workLimit = WORK_LIMIT } = options;
  return [...(searches(options) && !isAgain ? LOOKS.filter((look) => 2 * look < workLimit) : []), workLimit];
}

export class LiveSolve {
  answer: Answer | undefined;
  /** The last answer with a plan. It stays on the page while the next one is faulty or has none. */
  planned: (Answer & { readonly result: PlanResult }) | undefined;
  /** Whether `answer` is for an earlier problem. */
  isStale = false;
  faults: readonly Fault[] = [];
  /** Set while a solve is taking long enough to notice. */
  progress: Partial<Progress> | undefined;
  /** Set while the buyer goes through the lines. A full search would move those that have been looked at. */
  hold: Hold | undefined;
  /** The plans that were made so. Nothing was done for their bounds. */
  readonly held = new WeakSet<Result>();
  private current: AbortController | undefined;
  private start: Plan | undefined;
  private readonly recent = new RecentPlans();
  private last: { problem: Problem; options: Options; endpoint: string | undefined } | undefined;
  private readonly onChange: (outcome?: Result | readonly Fault[]) => void;

  constructor(onChange: LiveSolve["onChange"]) {
    this.onChange = onChange;
  }

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  /** The last result, unless the problem has faults now. */
  get shown(): Result | undefined {
    return this.faults.length === 0 ? this.answer?.result : undefined;
  }

  /** Whether more work could give a better plan, or a proof. */
  get mayTryLonger(): boolean {
    const rule = this.answer?.result.reasons?.[0]?.rule;
    return (
      !this.isRunning &&
      this.faults.length === 0 &&
      this.last !== undefined &&
      (this.isStale || rule === "work-limit" || rule === "stopped")
    );
  }

  provedFor(problem: Problem, options: Options): PlanResult | undefined {
    const plan = this.recent.find(problem, options);
    return plan?.status === "optimal" ? plan : undefined;
  }

  /** Keeps the best plan so far. */
  stop(): void {
    this.current?.abort();
  }

  /** Gives up on what is running, because another problem is on its way. */
  wait(): void {
    this.stop();
    Object.assign(this, { current: undefined, last: undefined, isStale: true, progress: undefined });
    this.onChange();
  }

  refuse(faults: readonly Fault[]): void {
    this.wait();
    this.faults = faults;
    this.onChange(faults);
  }

  /** For a problem that has nothing to do with the last. */
  forget(start: Plan | undefined): void {
    Object.assign(this, { answer: undefined, planned: undefined, faults: [], start });
  }

  /** These have been sent, and the next solve must not begin by placing them again. */
  startWithout(sent: readonly PurchaseOrder[]): void {
    const placed = new Set(
      sent.flatMap(({ lines }) => lines.map(({ ingredient, offer = 1 }) => `${offer} ${ingredient}`)),
    );
    const left = (name: string, n: number, orders: readonly number[] = []) =>
      placed.has(`${n + 1} ${name}`) ? orders.with(0, 0) : orders;
    this.start &&= {
      ...this.start,
      ingredients: this.start.ingredients.map(({ name, orders, offers }) =>
        offers
          ? { name, offers: offers.map((offer, n) => ({ ...offer, orders: left(name, n, offer.orders) })) }
          : { name, orders: left(name, 0, orders) },
      ),
    };
  }

  /** Shows what an earlier visit found for this very problem. */
  restore(answer: Answer, options: Options, endpoint: string | undefined): void {
    const { problem, result } = answer;
    Object.assign(this, { answer, isStale: false, faults: [], last: { problem, options, endpoint } });
    if (isPlan(result)) {
      Object.assign(this, { planned: answer, start: ordersOf(result) });
      if (!endpoint) this.recent.keep(problem, options, result);
    }
    this.onChange(result);
  }

  async tryLonger(): Promise<void> {
    if (!this.last) return;
    const { problem, options, endpoint } = this.last;
    const workLimit = Math.max(options.workLimit ?? WORK_LIMIT, TIMES_LONGER * (this.answer?.result.work ?? 0));
    await this.solve(problem, { ...options, workLimit }, endpoint);
  }

  private async solveHeld(problem: Problem, options: Options, hold: Hold, signal: AbortSignal) {
    const { start } = this;
    const known = this.recent.find(problem, options);
    if (known || !start || !searches(options)) return known;
    const plan = await solving.run("solveHeld", [problem, { ...options, start, workLimit: LOOKS[0] }, hold], {
      signal,
    });
    signal.throwIfAborted();
    if (plan) this.held.add(plan);
    return plan;
  }

  async solve(problem: Problem, options: Options, endpoint: string | undefined): Promise<void> {
    this.stop();
    const mine = new AbortController();
    const { signal } = mine;
    const isAgain = this.answer?.problem === problem && options !== this.last?.options && !this.isStale;
    Object.assign(this, { current: mine, last: { problem, options, endpoint } });
    const update = (changes: Partial<LiveSolve>) =>
      this.current === mine && Object.assign(this, changes) && this.onChange();
    const slow = setTimeout(() => update({ progress: this.progress ?? {} }), 250);
    update({ isStale: !isAgain, progress: undefined });
    let result = isAgain ? this.answer?.result : undefined;
    const take = (next: Result) => {
      // Stopped at once, a longer run has not yet caught up with the one before.
      if (this.current !== mine || (isPlan(result) && (!isPlan(next) || next.gap > result.gap) && signal.aborted))
        return;
      result = next;
      if (!isPlan(next)) return;
      this.start = ordersOf(next);
      if (!endpoint) this.recent.keep(problem, options, next);
      const answer = { problem, result: next };
      update({ answer, planned: answer, isStale: false, faults: [] });
    };
    let faults: readonly Fault[] = [];
    try {
      await nextTask();
      const hold = isAgain || endpoint ? undefined : this.hold;
      const known = hold ? await this.solveHeld(problem, options, hold, signal) : this.provedFor(problem, options);
      if (endpoint) take(await (await clientFor(endpoint)).solve(problem, { ...options, signal }));
      else if (known) take(known);
      else {
        for (const limit of limitsFor(options, isAgain)) {
          const step = { ...(searches(options) && this.start && { start: this.start }), ...options, workLimit: limit };
          take(await solving.run("solve", [problem, step], { signal, onProgress: (progress) => update({ progress }) }));
          if (signal.aborted || result?.reasons?.[0]?.rule !== "work-limit") break;
        }
      }
    } catch (error) {
      if (!signal.aborted) faults = faultsOf(error);
    }
    clearTimeout(slow);
    if (this.current !== mine) return;
    const answer = this.answer?.result === result ? this.answer : { problem, result };
    Object.assign(this, { current: undefined, faults, progress: undefined }, result && { answer, isStale: false });
    this.onChange(faults.length > 0 ? faults : result);
  }
}
