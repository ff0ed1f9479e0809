// One planner's state, and what each action does to it. It draws nothing.
import type { Problem, Result } from "@lotwise/shared";
import { formatTotal } from "@lotwise/shared/words";
import { chores, faultsOf, solving } from "../solving/channel.ts";
import { type LiveSolve, ordersOf } from "../solving/live-solve.ts";
import { Shelf } from "../storage/shelf.ts";
import { apply, type Command } from "./commands.ts";
import { type CellFault, type Draft, emptyDraft, toDraft } from "./draft.ts";
import { EXAMPLES } from "./examples.ts";
import { type NamedPlan, newPlan } from "./named-plan.ts";
import { type Assembled, toProblem } from "./to-problem.ts";

const MOST_STEPS = 100;
const DELETED_ELSEWHERE = "This plan was deleted in another tab. If you change it here, it is kept again.";

export interface Host {
  readonly live: LiveSolve;
  readonly endpoint: string | undefined;
  /** Set for a planner that keeps its plans in the browser, and opens share links. */
  readonly storageKey: string | undefined;
  requestUpdate(): void;
  /** Told of each problem that the user makes. */
  edited(file: Problem): void;
}

export interface Notice {
  readonly tone: "good" | "fair" | "bad";
  readonly text: string;
  /** Always in view, where `details` are folded away. */
  readonly lines?: readonly string[];
  readonly details?: readonly string[];
  readonly toCopy?: string;
  readonly choices?: readonly { readonly label: string; choose(): void }[];
}

export function problemFile(problem: Problem, options: object): Problem {
  return Object.keys(options).length > 0 ? Object.assign({}, problem, { options }) : problem;
}

export class PlannerState {
  readonly host: Host;
  readonly shelf: Shelf;
  plan: NamedPlan;
  assembled: Assembled;
  /** What the last action had to say or to ask. */
  notice: Notice | undefined;
  /** The second version of a plan that two tabs changed at once, until the buyer has seen that. */
  split: NamedPlan | undefined;
  /** The answer that the shelf has for the open plan. */
  private storedResult: Result | undefined;
  /** Counts changes, so that a slow reading cannot overwrite a later edit. */
  private version = 0;

  constructor(host: Host) {
    this.host = host;
    this.shelf = new Shelf(host.storageKey, {
      changed: (plan) => plan === this.plan && this.solve(),
      split: (copy) => {
        if (copy === this.plan) this.markOpen();
        this.split = copy;
        host.requestUpdate();
      },
      removed: (plan) => plan === this.plan && this.tell({ tone: "fair", text: DELETED_ELSEWHERE }),
      redraw: () => host.requestUpdate(),
    });
    this.plan = newPlan("My plan", emptyDraft());
    this.assembled = toProblem(this.draft);
  }

  /** An example or a link is only looked at until it is edited, and is not on the shelf before. */
  get plans(): NamedPlan[] {
    return [...new Set([...this.shelf.plans, this.plan])];
  }

  get draft(): Draft {
    return this.plan.draft;
  }

  /** Each with its cell, where it has one. */
  get faults(): readonly CellFault[] {
    const { faults } = this.host.live;
    return this.draft.json === undefined ? faults.map(this.assembled.locate) : faults;
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.host.requestUpdate();
  }

  fail(error: unknown): void {
    const [text, ...details] = faultsOf(error).map(({ message }) => message);
    this.tell({ tone: "bad", text, details });
  }

  run(command: Command, notice?: Notice): void {
    const { plan } = this;
    const isSameTyping = command.do === "type JSON" && plan.draft.json !== undefined && plan.earlier.length > 0;
    if (!isSameTyping) plan.earlier = [...plan.earlier.slice(1 - MOST_STEPS), plan.draft];
    plan.later = [];
    plan.cost = undefined;
    plan.draft = apply(plan.draft, command);
    if (command.do === "set" && command.sent) this.host.live.startWithout(command.sent);
    this.notice = notice;
    this.keep();
    void this.solve();
  }

  step(way: "undo" | "redo"): void {
    const { plan } = this;
    const [from, to] = way === "undo" ? [plan.earlier, plan.later] : [plan.later, plan.earlier];
    const draft = from.pop();
    if (!draft) return;
    to.push(plan.draft);
    plan.draft = draft;
    this.notice = undefined;
    this.keep();
    void this.solve();
  }

  open(plan: NamedPlan, isByUser = true): void {
    this.plan = plan;
    this.storedResult = undefined;
    this.notice = undefined;
    if (isByUser && this.shelf.has(plan)) this.markOpen();
    this.host.live.forget(plan.start);
    void this.solve(isByUser, true);
  }

  openExample(key: string, isByUser = true): void {
    const { name, draft } = EXAMPLES.get(key) ?? [...EXAMPLES.values()][0];
    this.open({ ...newPlan(name, draft()), isExample: true }, isByUser);
  }

  /** The host page's problem. It goes in as JSON, so that a faulty one can be seen and mended. */
  give(problem: Problem | string): void {
    const json = typeof problem === "string" ? problem : JSON.stringify(problem, null, 2);
    this.open(newPlan("My plan", { ...toDraft({}), json }), false);
  }

  async openLink(fragment: string): Promise<void> {
    const version = ++this.version;
    const { problem, options } = await chores.run("openLink", [fragment]);
    if (version !== this.version) return;
    this.open(newPlan("Shared plan", toDraft(problem, options)));
  }

  removePlan(plan: NamedPlan): void {
    this.shelf.remove(plan);
    if (plan === this.plan) this.open(this.shelf.plans[0] ?? newPlan("My plan", emptyDraft()));
    this.host.requestUpdate();
  }

  /** Stores the open plan, in a moment. With `isChange`, its last backup no longer has it all. */
  keep(isChange = true): void {
    if (isChange) this.plan.changedAt ??= new Date().toISOString();
    const isNew = !this.shelf.has(this.plan);
    this.shelf.keep(this.plan);
    this.markOpen();
    // A change of name starts no solve, so the answer that is there is the one to store.
    if (isNew) setTimeout(() => this.keepOrders());
    this.host.requestUpdate();
  }

  /** Call after a solve. */
  keepOrders(): void {
    const { plan, host } = this;
    const { shown, answer, isStale, isRunning } = host.live;
    const { problem } = this.assembled;
    if (!shown || isStale || isRunning || answer?.problem !== problem) return;
    if ("purchases" in shown)
      Object.assign(plan, { start: ordersOf(shown), cost: formatTotal(shown.totalCost, shown.currency) });
    if (shown === this.storedResult || !this.shelf.has(plan)) return;
    this.storedResult = shown;
    const request = { problem, options: plan.draft.options, endpoint: host.endpoint };
    void this.shelf.keepAnswer(plan, request, { result: shown, isHeld: host.live.held.has(shown) });
  }

  private markOpen(): void {
    if (this.host.storageKey === undefined) return;
    this.shelf.note("open", this.plan.id);
    // Otherwise a reload would open the link or the example again, in front of the edits.
    const address = new URL(location.href);
    address.searchParams.delete("example");
    if (isShareLink(address.hash)) address.hash = "";
    if (address.href !== location.href) history.replaceState(null, "", address);
  }

  async solve(isByUser = true, mayBeStored = false): Promise<void> {
    const version = ++this.version;
    const { live, endpoint } = this.host;
    const { plan } = this;
    const { json } = plan.draft;
    this.assembled = toProblem(plan.draft);
    if (json !== undefined) {
      live.wait();
      const opened = await solving.run("openJson", [json]).catch(faultsOf);
      if (version !== this.version) return;
      if (!("problem" in opened)) return live.refuse(opened);
      plan.draft = apply(plan.draft, { do: "replace", draft: { ...toDraft(opened.problem, opened.options), json } });
      this.assembled = toProblem(plan.draft);
    }
    const { problem, faults } = this.assembled;
    if (isByUser) this.host.edited(problemFile(problem, plan.draft.options));
    if (faults.length > 0) return live.refuse(faults);
    const { options } = plan.draft;
    if (mayBeStored && this.shelf.has(plan)) {
      live.wait();
      const stored = await this.shelf.answerTo(plan, { problem, options, endpoint });
      if (version !== this.version) return;
      this.storedResult = stored?.result;
      if (stored?.isHeld) live.held.add(stored.result);
      if (stored) return live.restore({ problem, result: stored.result }, options, endpoint);
    }
    await live.solve(problem, options, endpoint);
  }
}

export function isShareLink(fragment: string): boolean {
  return /^#v\d+=/.test(fragment);
}
