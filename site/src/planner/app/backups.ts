// Saving a backup file, and restoring one.
import { html, nothing } from "lit";
import { day } from "../answer/format.ts";
import type { NamedPlan } from "../document/named-plan.ts";
import type { PlannerState } from "../document/state.ts";
import { atStake, fromBackup, isBackup, markBackedUp, toBackup } from "../storage/backup.ts";
import { download } from "./exports.ts";

/** The date of a moment, where the buyer is. */
function dateOf(at: string): string {
  const moment = new Date(at);
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

const lastBackup = ({ backup }: NamedPlan) =>
  backup ? `The last backup is of ${day(dateOf(backup.at))}.` : "This plan has no backup yet.";

export function saveBackup(state: PlannerState): void {
  const { plan } = state;
  const at = new Date().toISOString();
  download(`${plan.name} backup ${dateOf(at)}.json`, toBackup(plan, at));
  markBackedUp(plan, at);
  state.keep(false);
}

function restore(state: PlannerState, restored: NamedPlan): void {
  const { name, backup } = restored;
  const from = `backup of ${day(dateOf(String(backup?.at)))}`;
  const content = ({ id, name, earlier, later, backup, changedAt, start, cost, draft, ...rest }: NamedPlan) =>
    JSON.stringify([draft, Object.entries(rest).sort()]);
  const namesakes = state.shelf.plans.filter((plan) => [name, `${name} (${from})`].includes(plan.name));
  const same = namesakes.find((plan) => content(plan) === content(restored));
  if (same) {
    state.open(same);
    state.tell({ tone: "good", text: `“${same.name}” is already just as in the ${from}.` });
    return;
  }
  if (namesakes.length > 0) restored.name = `${name} (${from})`;
  state.open(restored);
  state.keep(false);
  const beside = namesakes.length > 0 ? ` The “${name}” that you had differs, and is still among your plans.` : "";
  state.tell({ tone: "good", text: `“${name}” is restored from the ${from}.${beside}` });
}

async function restoreFile(state: PlannerState, file: File): Promise<void> {
  try {
    restore(state, fromBackup(await file.text(), file.name));
  } catch (error) {
    state.fail(error);
  }
}

/** Restores the backups among the files, and gives the others. */
export async function restoreAmong(state: PlannerState, files: readonly File[]): Promise<File[]> {
  const others: File[] = [];
  for (const file of files) {
    if (await isBackup(file).catch(() => false)) await restoreFile(state, file);
    else others.push(file);
  }
  return others;
}

/** In the bar. A planner that stores nothing leaves that to its page. */
export function backupButton(state: PlannerState) {
  const { plan, shelf } = state;
  if (state.host.storageKey === undefined || !shelf.has(plan)) return nothing;
  const stake = atStake(plan);
  const isUrgent = stake && (stake.isOverdue || !shelf.isPersistent || shelf.refusalOf(plan));
  const title = stake ? `Save a backup file. ${lastBackup(plan)}` : "The last backup has every change.";
  const path = stake ? "M10 3v9M6 8.5l4 4 4-4M4 16h12" : "m4 10.5 4 4 8-9";
  return html`<button class="backup ${isUrgent ? "urgent" : stake ? "due" : ""}" title=${title} @click=${() => saveBackup(state)}>
    <svg viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg><span>${stake ? "Back up" : "Backed up"}</span></button>`;
}

/** In the dialog of plans. */
export function backupChoices(state: PlannerState, leave: () => unknown) {
  const choose = ({ target }: Event) => {
    const [file] = (target as HTMLInputElement).files ?? [];
    if (!file) return;
    leave();
    void restoreFile(state, file);
  };
  const where =
    state.host.storageKey === undefined
      ? "Plans last until you leave this page."
      : state.shelf.isPersistent
        ? "Plans are kept in this browser alone, until you clear its data."
        : "Plans are kept in this browser alone, and it may clear them. Safari does so after a week without a visit.";
  return html`<h3>Backup</h3>
    <p class="hint">${where} ${lastBackup(state.plan)}</p>
    <div class="toolbar">
      <button @click=${() => saveBackup(state)}>Save a backup</button>
      <label class="restore">Restore a backup<input type="file" accept=".json" @change=${choose} /></label>
    </div>`;
}
