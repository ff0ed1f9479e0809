import type { Problem, Result } from "@lotwise/shared";
import paper from "@lotwise/shared/examples/paper.json" with { type: "json" };
import { html, LitElement, type PropertyValues } from "lit";
import { compactForm, faultList } from "./answer/compact.ts";
import type { App } from "./app/app.ts";
import "./charts/chart-element.ts";
import { faultsOf, solving } from "./solving/channel.ts";
import { LiveSolve } from "./solving/live-solve.ts";
import { styles } from "./styles.ts";

/** `<lotwise-planner>`. It draws the compact form itself, and loads the application only for the full one. */
export class Planner extends LitElement {
  static override styles = styles;
  static override properties = {
    problem: { noAccessor: true },
    compact: {},
    endpoint: {},
    example: {},
    hide: {},
    storageKey: { attribute: "storage-key" },
  };

  /** Read-only: the total and the purchases, or with "grid" the orders and stock. */
  declare compact: string | boolean | null | undefined;
  /** A Lotwise service to solve at, instead of in the browser. */
  declare endpoint: string | undefined;
  /** What the full form opens on when it has no problem. */
  declare example: string | undefined;
  /** Any of the words "examples" and "developer". */
  declare hide: string | undefined;
  declare storageKey: string | undefined;

  readonly live = new LiveSolve((outcome) => {
    this.requestUpdate();
    if (outcome) this.fire("status" in outcome ? "lotwise-result" : "lotwise-invalid", outcome);
    if (outcome) this.app?.solved();
  });
  private app: App | undefined;
  private loading: Promise<void> | undefined;
  private file: Problem | string | undefined;
  /** Whether the host has set a problem that has not been taken up yet. */
  private isGiven = false;

  /** An object, or its JSON. After an edit it is the edited problem. Default: the paper's example. */
  get problem(): Problem | string | undefined {
    return this.file ?? this.app?.file;
  }

  set problem(problem: Problem | string | null | undefined) {
    // A host that hands back what it was just told must not undo the edit's history.
    if (problem === this.file) return;
    this.file = problem ?? undefined;
    this.isGiven = true;
    this.requestUpdate();
  }

  get result(): Result | undefined {
    return this.live.isStale ? undefined : this.live.answer?.result;
  }

  private get isCompact(): boolean {
    return this.compact != null && this.compact !== false;
  }

  edited(file: Problem): void {
    this.file = file;
    this.fire("lotwise-change", file);
  }

  /** For printing, which does not wait for an update. */
  drawNow(): void {
    this.requestUpdate();
    this.performUpdate();
  }

  private fire(name: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back at once, and its solve should go on.
    queueMicrotask(() => this.isConnected || this.live.stop());
  }

  override willUpdate(changed: PropertyValues): void {
    const { isGiven } = this;
    this.isGiven = false;
    if (!isGiven && this.hasUpdated && !changed.has("endpoint") && !changed.has("compact")) return;
    if (this.isCompact && !this.app && this.storageKey === undefined) void this.solveAlone();
    else if (!this.app) this.loading ??= this.load();
    else if (isGiven && this.file !== undefined) this.app.state.give(this.file);
    else void this.app.state.solve(false);
  }

  private async solveAlone(): Promise<void> {
    const { file, live } = this;
    live.wait();
    try {
      const { options = {}, ...problem } = Object(file ?? paper);
      const opened = typeof file === "string" ? await solving.run("openJson", [file]) : { problem, options };
      if (file === this.file) await live.solve(opened.problem, opened.options, this.endpoint);
    } catch (error) {
      if (file === this.file) live.refuse(faultsOf(error));
    }
  }

  private async load(): Promise<void> {
    try {
      const { App } = await import("./app/app.ts");
      const app = new App(this);
      await app.state.shelf.load();
      this.app = app;
      if (!this.app.begin(this.file)) this.file = undefined;
      this.isGiven = false;
    } catch (error) {
      this.live.refuse(faultsOf(error));
    }
    this.requestUpdate();
  }

  override render() {
    if (this.isCompact) return compactForm(this.live, this.compact === "grid");
    return this.app?.render() ?? html`<div class="planner">${faultList(this.live.faults)}</div>`;
  }
}

customElements.define("lotwise-planner", Planner);
