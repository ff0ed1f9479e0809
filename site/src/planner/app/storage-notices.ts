// What the buyer must know for nothing to be lost.
import type { NamedPlan } from "../document/named-plan.ts";
import type { Notice, PlannerState } from "../document/state.ts";
import { atStake } from "../storage/backup.ts";
import { saveBackup } from "./backups.ts";
import { download } from "./exports.ts";

const REFUSALS = {
  full: "This browser's storage is full, so your last changes are not kept. Save a backup, then delete a plan or free some disk space.",
  forbidden: "This browser does not let the planner store your plans. Save a backup before you leave.",
};

/** The reminder that was put off, until the next visit or until there is more to say. */
const putOff = new WeakMap<NamedPlan, string>();

function backupNotices(state: PlannerState): Notice[] {
  const { plan, shelf, host } = state;
  const save = { label: "Save a backup", choose: () => saveBackup(state) };
  const refusal = shelf.refusalOf(plan);
  if (refusal) return [{ tone: "bad", text: REFUSALS[refusal], choices: [save] }];
  const stake = host.storageKey !== undefined && shelf.has(plan) ? atStake(plan) : undefined;
  if (!stake?.isOverdue) return [];
  const what =
    stake.orders > 0
      ? `No backup has ${stake.orders === 1 ? "one" : stake.orders} of the open orders that you sent.`
      : `Your changes of the last ${stake.days} days have no backup.`;
  const text = `${what} This plan is only in this browser${shelf.isPersistent ? "" : ", which may clear it"}.`;
  const later = () => {
    putOff.set(plan, what);
    host.requestUpdate();
  };
  return putOff.get(plan) === what ? [] : [{ tone: "fair", text, choices: [save, { label: "Later", choose: later }] }];
}

function splitNotices(state: PlannerState): Notice[] {
  const { split, plan } = state;
  if (!split || !state.shelf.has(split)) return [];
  const seen = () => {
    state.split = undefined;
    state.host.requestUpdate();
  };
  const where = split === plan ? `This tab's is now “${split.name}”` : `The other is “${split.name}”`;
  const text = `A plan was changed in two tabs at once, and both versions are kept. ${where}. The button with the plan's name lists both.`;
  return [{ tone: "fair", text, choices: [{ label: "OK", choose: seen }] }];
}

function unopenedNotices({ shelf, host }: PlannerState): Notice[] {
  return [...shelf.unopened].map(([key, { text, discard }]) => {
    const remove = () => {
      if (!confirm("Delete it? This cannot be undone.")) return;
      discard();
      shelf.unopened.delete(key);
      host.requestUpdate();
    };
    return {
      tone: "fair",
      text: "A stored plan could not be opened. It is damaged, or from a newer planner.",
      choices: [
        { label: "Download it", choose: () => download("stored-plan.json", text) },
        { label: "Delete it", choose: remove },
      ],
    };
  });
}

export const storageNotices = (state: PlannerState): Notice[] => [
  ...splitNotices(state),
  ...backupNotices(state),
  ...unopenedNotices(state),
];
