// What each release stored, read as today's plan.
import { type Draft, settingsOf, TABLES } from "../document/draft.ts";
import { fromFormat1 } from "../document/format-1.ts";
import type { NamedPlan } from "../document/named-plan.ts";
import { toProblem } from "../document/to-problem.ts";

export const FORMAT = 3;

/** Earlier drafts had fewer tables, and the address as the planner's own cell. */
function upToDate(stored: Draft): Draft {
  const empty = Object.fromEntries(TABLES.map((table) => [table, []]));
  const draft = { ...stored, tables: { ...empty, ...stored.tables } };
  const { deliverTo, ...cells } = settingsOf(draft);
  const settings = [{ id: 0, cells: { "buyer.address": deliverTo, ...cells } }];
  return deliverTo === undefined ? draft : { ...draft, tables: { ...draft.tables, settings } };
}

/** Keeps every field, known or not. Throws unless the draft can be opened. */
export function toPlan(id: string, { name, draft, earlier = [], pasted = "", ...rest }: Partial<NamedPlan>): NamedPlan {
  if (!draft || !Number.isInteger(draft.periods)) throw new Error("No draft");
  const plan = { ...rest, id, name: String(name), draft: upToDate(draft), earlier: earlier.map(upToDate), pasted };
  toProblem(plan.draft);
  return { ...plan, later: [] };
}

/** Throws unless the text is a plan of format 1 or 2, which were kept in `localStorage`. */
export function readEarlierPlan(id: string, text: string): NamedPlan {
  const { format, typed, ...stored } = JSON.parse(text);
  if (format !== 1 && format !== 2) throw new Error("Unknown format");
  const first = () => ({ name: "My plan", draft: fromFormat1(typed), earlier: stored.earlier.map(fromFormat1) });
  const plan = toPlan(id, format === 1 ? { ...stored, ...first() } : stored);
  for (const draft of plan.earlier) toProblem(draft);
  return plan;
}
