import { filled } from "../../../base/numbers.ts";
import type { Work } from "../../../base/work.ts";
import type { JointForm, JointIncumbent } from "../../../form/joint.ts";
import { Curves } from "../../curves/curves.ts";
import { Recursion } from "./recursion.ts";
import { Tables } from "./tables.ts";

/** What the parts of one search share. Nothing outlives the solve, so solves may overlap. */
export class Context {
  readonly form: JointForm;
  readonly incumbent: JointIncumbent;
  readonly work: Work;
  readonly recursion: Recursion;
  readonly tables: Tables;
  /** By period and item: the item's share of the ordering cost. */
  readonly shares: number[][];
  /** The branches at one stage, and their children. */
  readonly parents = new Curves(10);
  readonly children = new Curves(20);
  readonly spare = [new Curves(2), new Curves(2)];

  constructor(incumbent: JointIncumbent, work: Work, shares?: number[][]) {
    const { form } = incumbent;
    this.form = form;
    this.incumbent = incumbent;
    this.work = work;
    this.recursion = new Recursion(work);
    this.tables = new Tables(form);
    this.shares = shares ?? form.orderingCost.map((cost) => filled(form.items.length, cost / form.items.length));
  }
}
