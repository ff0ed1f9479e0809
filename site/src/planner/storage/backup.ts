// The backup file, which holds all of one plan, and how much a plan needs a new one.
import { type NamedPlan, newPlan } from "../document/named-plan.ts";
import { FORMAT, toPlan } from "./formats.ts";

const DAYS_BEFORE_REMINDING = 3;
const MILLISECONDS_IN_A_DAY = 86_400_000;

/** Each order that was sent from here and is still open. */
function sentOrders({ draft }: NamedPlan): string[] {
  const sent = draft.tables.orders.filter(({ cells }) => cells.placed !== undefined);
  return [...new Set(sent.map(({ cells }) => `${cells.number} ${cells.placed}`))];
}

export function markBackedUp(plan: NamedPlan, at: string): void {
  plan.backup = { at, sent: sentOrders(plan) };
  plan.changedAt = undefined;
}

/** What would be lost with the browser's data. Nothing, if the last backup has it all. */
export function atStake(plan: NamedPlan): { days: number; orders: number; isOverdue: boolean } | undefined {
  if (plan.backup && plan.changedAt === undefined) return undefined;
  const days = plan.changedAt ? Math.floor((Date.now() - Date.parse(plan.changedAt)) / MILLISECONDS_IN_A_DAY) : 0;
  const saved = new Set(plan.backup?.sent);
  const orders = sentOrders(plan).filter((order) => !saved.has(order)).length;
  return { days, orders, isOverdue: orders > 0 || days >= DAYS_BEFORE_REMINDING };
}

/** Steps back are left out. */
export function toBackup(plan: NamedPlan, at: string): string {
  const { id, earlier, later, backup, changedAt, ...fields } = plan;
  return JSON.stringify({ lotwiseBackup: FORMAT, at, plan: fields });
}

export const isBackup = async (file: Blob) => /^\s*\{\s*"lotwiseBackup"/.test(await file.slice(0, 100).text());

/** A plan with an id of its own, so that it takes no other's place. Throws a sentence for the buyer. */
export function fromBackup(text: string, fileName: string): NamedPlan {
  let reason = "It is damaged, or is not a backup.";
  try {
    const { lotwiseBackup, at, plan } = JSON.parse(text);
    if (lotwiseBackup > FORMAT) reason = "It is from a newer planner. Reload this page, and try again.";
    if (lotwiseBackup !== FORMAT) throw new Error("Unknown format");
    const restored = toPlan(newPlan(plan.name, plan.draft).id, plan);
    markBackedUp(restored, new Date(at).toISOString());
    return restored;
  } catch {
    throw new Error(`“${fileName}” cannot be restored. ${reason} Your plans are as they were.`);
  }
}
