// A plan with its name and its steps back. Every field but `later` is stored, so each must be plain JSON.

import type { Plan } from "@lotwise/shared";
import type { Mapping } from "@lotwise/shared/tables";
import type { Draft } from "./draft.ts";

export interface NamedPlan {
  readonly id: string;
  name: string;
  /** When the last backup was made, and the sent orders that it has. */
  backup?: { readonly at: string; readonly sent: readonly string[] };
  /** When the first change was made that no backup has. */
  changedAt?: string;
  draft: Draft;
  earlier: Draft[];
  later: Draft[];
  /** The text in Import's box. */
  pasted: string;
  /** How its files are read. */
  mapping?: Mapping;
  /** The last orders, so that a later visit starts from the plan that was seen. */
  start?: Plan;
  /** What those orders cost, for the list of plans. */
  cost?: string;
  isExample?: boolean;
}

export function newPlan(name: string, draft: Draft): NamedPlan {
  const id = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
  return { id, name, draft, earlier: [], later: [], pasted: "" };
}
