// What the user has typed, the steps back from it, and their copy in the browser's storage.
import type { Options } from "@lotwise/shared";
import { type Draft, toProblem } from "./draft.ts";

export interface Typed {
  draft: Draft;
  options: Options;
  /** The JSON editor's text, from when it is edited until a table is. */
  json?: string;
}

const MOST_STEPS = 30;
const FORMAT = 1;

export class Workspace {
  typed: Typed;
  private earlier: Typed[] = [];

  constructor(typed: Typed) {
    this.typed = typed;
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  /** Call before a change that takes something away. */
  remember(): void {
    this.earlier = [...this.earlier.slice(1 - MOST_STEPS), structuredClone(this.typed)];
  }

  undo(): void {
    this.typed = this.earlier.pop() ?? this.typed;
  }

  /** False if the browser would not keep it. */
  save(key: string): boolean {
    try {
      localStorage.setItem(key, JSON.stringify({ format: FORMAT, typed: this.typed, earlier: this.earlier.slice(-2) }));
      return true;
    } catch {
      return false;
    }
  }

  static load(key: string): Workspace | undefined {
    try {
      const { format, typed, earlier } = JSON.parse(localStorage.getItem(key) ?? "");
      // Throws if what was stored is not a draft.
      toProblem(typed.draft);
      return format === FORMAT ? Object.assign(new Workspace(typed), { earlier }) : undefined;
    } catch {
      return undefined;
    }
  }
}
