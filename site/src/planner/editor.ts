// The editable tables.
import type { Fault, Shortfall } from "@lotwise/shared";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { type Draft, FURTHER_TERMS, type IngredientDraft, MAIN_TERMS, type Term } from "./draft.ts";
import { addBreak, addIngredient, applyCure, pasteBreaks, pasteDemand, pastedCells, setPeriodCount } from "./edits.ts";

export interface Editing {
  readonly draft: Draft;
  readonly faults: readonly Fault[];
  readonly shortfalls: readonly Shortfall[];
  /** The ingredients whose further terms are shown. */
  readonly unfolded: WeakSet<IngredientDraft>;
  /** `undoable` is for a change that takes something away. */
  edit(change: () => unknown, undoable?: boolean): void;
  /** For pasted cells that do not fit where they were pasted, such as a table with its header. */
  openText(text: string): void;
  redraw(): void;
}

interface Cell<Owner> {
  readonly owner: Owner;
  readonly key: keyof Owner;
  readonly path: string;
  readonly label: string;
  readonly placeholder?: string;
  readonly isText?: boolean;
  readonly paste?: (rows: string[][]) => boolean;
}

const PLACEHOLDERS: Partial<Record<Term, string>> = {
  ratio: "1",
  capacity: "No limit",
  orderMultiple: "Any",
  storageLimit: "No limit",
  scheduledReceipts: "0; 150; 0",
  demand: "20; 20; 0",
};

/** The cell that a fault belongs to: one for a whole series, and the price for a whole break. */
export function cellPath({ path }: Fault): string {
  if (/^(demand|periods)\[/.test(path)) return path;
  return /priceBreaks\[\d+\]$/.test(path) ? `${path}.unitPrice` : path.replace(/(?<!ingredients)\[\d+\]$/, "");
}

function input<Owner>(editing: Editing, { owner, key, path, label, placeholder, isText, paste }: Cell<Owner>) {
  const fault = editing.faults.find((one) => cellPath(one) === path);
  const type = (value: string) => editing.edit(() => Object.assign(owner as object, { [key]: value }));
  const onPaste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const rows = pastedCells(text);
    if (rows.flat().length < 2) return;
    event.preventDefault();
    editing.edit(() => {
      const isSeries =
        !isText &&
        (rows.length === 1 || rows[0].length === 1) &&
        rows.flat().length === editing.draft.periods.length &&
        /\d/.test(rows[0][0]);
      if (paste?.(rows)) return;
      if (isSeries) Object.assign(owner as object, { [key]: rows.flat().join("; ") });
      else editing.openText(text);
    }, true);
  };
  return html`<input id=${path} class=${isText ? "text" : "number"} aria-label=${label} placeholder=${placeholder ?? nothing}
      autocomplete="off" spellcheck="false" aria-invalid=${fault ? "true" : nothing} aria-describedby=${fault ? `${path}-fault` : nothing}
      .value=${live(String(owner[key]).replace(/[\r\n]/g, ""))} @input=${({ target }: Event) => type((target as HTMLInputElement).value)} @paste=${onPaste} />
    ${fault ? html`<span class="fault" id="${path}-fault">${fault.message}</span>` : nothing}`;
}

export function choice(label: string, value: string, choices: Record<string, string>, choose: (value: string) => void) {
  return html`<label class="field"><span>${label}</span>
    <select @change=${({ target }: Event) => choose((target as HTMLSelectElement).value)}>
      ${Object.entries(choices).map(([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`)}
    </select></label>`;
}

export function editor(editing: Editing) {
  const { draft, edit } = editing;
  const { periods, ingredients } = draft;
  return html`
    <section class="card" aria-labelledby="demand-title">
      <div class="card-head">
        <h2 id="demand-title">Demand</h2>
        <button class="quiet" ?disabled=${periods.length === 1} @click=${() => edit(() => setPeriodCount(draft, periods.length - 1), true)}>Remove period</button>
        <button class="quiet" @click=${() => edit(() => setPeriodCount(draft, periods.length + 1))}>Add period</button>
      </div>
      <div class="periods">
        ${periods.map((owner, index) => {
          const paste = (rows: string[][]) => pasteDemand(draft, index, rows);
          return html`<div class="period">
            ${input(editing, { owner, key: "label", path: `periods[${index}]`, label: `Label of period ${index + 1}`, isText: true, paste })}
            ${input(editing, { owner, key: "demand", path: `demand[${index}]`, label: `Demand in period ${index + 1}`, paste })}
          </div>`;
        })}
      </div>
      <div class="fields two">
        <label class="field"><span>Cost per order</span>
          ${input(editing, { owner: draft, key: "orderingCost", path: "orderingCost", label: "Cost per order", placeholder: "0" })}</label>
        ${choice("Holding is charged on", draft.holdingBasis, { average: "Average stock", ending: "Ending stock" }, (holdingBasis) => edit(() => Object.assign(draft, { holdingBasis })))}
      </div>
    </section>
    ${ingredients.map((ingredient, index) => ingredientCard(editing, ingredient, index))}
    <button @click=${() => edit(() => addIngredient(draft))}>Add ingredient</button>`;
}

function ingredientCard(editing: Editing, owner: IngredientDraft, index: number) {
  const { draft, edit, unfolded } = editing;
  const here = `ingredients[${index}]`;
  const of = `of ingredient ${index + 1}`;
  const terms = (labels: Partial<Record<Term, string>>) =>
    (Object.entries(labels) as [Term, string][]).map(
      ([key, label]) => html`<label class="field"><span>${label}</span>
        ${input(editing, { owner, key, path: `${here}.${key}`, label: `${label} ${of}`, placeholder: key === "holdingCost" ? undefined : (PLACEHOLDERS[key] ?? "0") })}</label>`,
    );
  const further = Object.keys(FURTHER_TERMS) as Term[];
  const inUse = further.filter((term) => owner[term] !== "").length + Number(owner.discount !== "all-units");
  const isOpen =
    unfolded.has(owner) ||
    editing.faults.some((fault) => further.some((term) => cellPath(fault) === `${here}.${term}`));
  const onToggle = ({ target }: Event) => {
    unfolded[(target as HTMLDetailsElement).open ? "add" : "delete"](owner);
    editing.redraw();
  };
  const shortfall = editing.shortfalls.find(({ ingredient }) => ingredient === owner.name);
  return html`<div class="card" role="group" aria-label="Ingredient ${index + 1}">
    <div class="card-head name">
      <div>${input(editing, { owner, key: "name", path: `${here}.name`, label: `Name ${of}`, isText: true })}</div>
      <button class="quiet" aria-label="Remove ingredient ${index + 1}" ?disabled=${draft.ingredients.length === 1} @click=${() => edit(() => draft.ingredients.splice(index, 1), true)}>Remove</button>
    </div>
    ${shortfall ? html`<p class="notice bad">${shortfall.message} <button @click=${() => edit(() => applyCure(owner, shortfall), true)}>Make that change</button></p>` : nothing}
    <div class="fields">${terms(MAIN_TERMS)}</div>
    <div class="breaks">
      <span>From quantity</span><span>Unit price</span><span></span>
      ${owner.priceBreaks.map((tier, n) => {
        const cell = (key: keyof typeof tier, label: string) =>
          html`<div>${input(editing, { owner: tier, key, path: `${here}.priceBreaks[${n}].${key}`, label: `${label} of break ${n + 1} ${of}`, paste: (rows) => pasteBreaks(owner, n, rows) })}</div>`;
        return html`${cell("minQuantity", "From quantity")}${cell("unitPrice", "Unit price")}
          <button class="quiet" aria-label="Remove break ${n + 1} ${of}" ?disabled=${owner.priceBreaks.length === 1} @click=${() => edit(() => owner.priceBreaks.splice(n, 1), true)}>×</button>`;
      })}
    </div>
    <button class="quiet add" aria-label="Add break to ingredient ${index + 1}" @click=${() => edit(() => addBreak(owner))}>Add break</button>
    <details .open=${live(isOpen)} @toggle=${onToggle}>
      <summary>More terms${inUse > 0 ? ` (${inUse} set)` : ""}</summary>
      ${
        isOpen
          ? html`<div class="fields">${terms(FURTHER_TERMS)}
              ${choice("Discount", owner.discount, { "all-units": "All units", incremental: "Incremental" }, (discount) => edit(() => Object.assign(owner, { discount })))}</div>
            <p class="hint">For a value that changes, give one per period: 7.4; 7.4; 7.9</p>`
          : nothing
      }
    </details>
  </div>`;
}
