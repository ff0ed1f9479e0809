import { LitElement } from "lit";

/** A piece of the planner with its own state, drawn inside the planner's shadow root and under its styles. */
export class Part extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
