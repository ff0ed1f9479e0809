// The ways in which a plan or a problem leaves the page.
import { escapeAll } from "@lotwise/shared/text";
import { html, nothing } from "lit";
import { type PlannerState, problemFile } from "../document/state.ts";
import { chores } from "../solving/channel.ts";
import { isPlan } from "../solving/live-solve.ts";

/** The service that this script came from. */
export const HOME = new URL("..", import.meta.url);

export function download(name: string, content: string | Uint8Array): void {
  // The byte-order mark makes Excel read it as UTF-8.
  const href = URL.createObjectURL(new Blob([name.endsWith(".csv") ? "\uFEFF" : "", content as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Where a browser will not let a page write to the clipboard, the text is shown instead. */
export async function copy(state: PlannerState, what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    state.tell({ tone: "good", text: `${what} is copied.` });
  } catch {
    state.tell({ tone: "fair", text: `${what} is here to copy.`, toCopy: text });
  }
}

const fileOf = ({ assembled, draft }: PlannerState) => problemFile(assembled.problem, draft.options);

export function copyAsCurl(state: PlannerState): Promise<void> {
  const url = `${new URL(state.host.endpoint ?? HOME, location.href).href.replace(/\/$/, "")}/v1/solve`.replaceAll(
    "'",
    "%27",
  );
  // A shell expands nothing in a quoted here-document, and JSON on one line cannot end it early.
  const json = escapeAll(JSON.stringify(fileOf(state)), /[^ -~]/g);
  return copy(
    state,
    "The command",
    `curl '${url}' -H 'Content-Type: application/json' --data-binary @- <<'JSON'\n${json}\nJSON\n`,
  );
}

/** `leave` closes the dialog and shows a view. */
export function exportChoices(state: PlannerState, leave: (view?: "Order now") => Promise<unknown>) {
  const { shown, isStale } = state.host.live;
  const plan = isPlan(shown) && !isStale ? shown : undefined;
  const link = async () => new URL(`demo/#${await chores.run("link", [fileOf(state)])}`, HOME).href;
  const choices: [string, string, (() => unknown) | false | undefined][] = [
    [
      "Workbook",
      "The plan and all its data, for Excel. It can be imported again.",
      plan && (async () => download("plan.xlsx", await chores.run("workbook", [state.assembled.problem, plan]))),
    ],
    [
      "CSV",
      "Every order line of the plan.",
      plan && (async () => download("plan.csv", await chores.run("csv", [plan]))),
    ],
    ["Print", "Every purchase order, with its reasons.", plan && (() => leave("Order now").then(() => print()))],
    [
      "Share link",
      "Holds all the data. Anyone who has the link has your prices.",
      shown && (async () => copy(state, "The link", await link())),
    ],
    [
      "Problem file",
      "The data as JSON, for the command or the API.",
      () => download("problem.json", state.draft.json ?? JSON.stringify(fileOf(state), null, 2)),
    ],
    ["Result file", "The plan as JSON.", plan && (() => download("plan.json", JSON.stringify(plan, null, 2)))],
  ];
  const use = (run: () => unknown) =>
    leave()
      .then(run)
      .catch((error) => state.fail(error));
  return html`<div class="choices">${choices.map(([name, help, run]) => html`<button ?disabled=${!run} @click=${run ? () => use(run) : nothing}>${name}</button><span class="hint">${help}</span>`)}</div>`;
}
