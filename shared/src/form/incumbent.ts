import type { Form, Steps } from "./form.ts";

/** The contract's meaning of `optimal`: no plan is cheaper by more than this fraction. */
export const PROOF_TOLERANCE = 1e-9;

/** Leaves most of the tolerance for rounding. */
const PRUNING_TOLERANCE = PROOF_TOLERANCE / 10;

/**
 * The best plan and the best bound so far. Invariant: no plan costs less than `bound`, and `plan` costs `cost`.
 * So an infinite bound proves that there is no plan.
 */
export class Incumbent<Of extends { readonly constant: number } = Form> {
  readonly form: Of;
  readonly gap: number;
  plan: Steps | undefined;
  cost = Infinity;
  bound: number;
  private readonly price: (form: Of, plan: Steps) => number;

  constructor(form: Of, gap: number, price: (form: Of, plan: Steps) => number) {
    this.form = form;
    this.gap = gap;
    this.price = price;
    this.bound = Math.max(0, form.constant);
  }

  /** Plans that cost this much or more need not be looked at. */
  get cutoff(): number {
    return this.cost * (1 - Math.max(PRUNING_TOLERANCE, this.gap - PRUNING_TOLERANCE));
  }

  get settled(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Returns whether the plan is the new best. */
  offer(plan: Steps): boolean {
    const cost = this.price(this.form, plan);
    if (!(cost < this.cost)) return false;
    this.plan = plan;
    this.cost = cost;
    return true;
  }

  /** The same plan and bound, to be improved apart from this one, up to a full proof. */
  copy(): Incumbent<Of> {
    return this.on(this.form);
  }

  /** A copy, for a form that has the same plans at the same costs. */
  on(form: Of): Incumbent<Of> {
    const { price, plan, cost, bound } = this;
    return Object.assign(new Incumbent(form, 0, price), { plan, cost, bound });
  }

  forgetPlan(): void {
    this.plan = undefined;
    this.cost = Infinity;
  }

  /** Takes a bound on the plans that cost less than the cutoff. The others are bounded by the cutoff itself. */
  raise(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.cutoff));
  }
}
