// One table of the mapping: its first rows, with a menu on its role, on each column and on each status.
import { fieldOf, isMeaning, type Meaning } from "@lotwise/shared/meanings";
import { html, nothing } from "lit";
import { counted } from "../answer/format.ts";
import { shortList, typedIn } from "../app/controls.ts";
import { readNumber } from "../document/cells.ts";
import {
  type Action,
  type ColumnEntry,
  type Correction,
  guessedAgain,
  inColumn,
  inTable,
  isUnknown,
  type TableEntry,
  withRole,
} from "./corrections.ts";
import type { FirstRows, ShownColumn } from "./first-rows.ts";
import { ACTIONS, meaningMenu, menu, ROLES, unitLike, wordFor } from "./menus.ts";

export interface ShownTable {
  /** Its place in the mapping. */
  readonly index: number;
  readonly entry: TableEntry;
  readonly shown: FirstRows;
  correct(correction: Correction): void;
}

/** What may hold for every row of a table that has no column for it. */
const CONSTANTS: readonly Meaning[] = [
  ...(["supplier", "currency", "unit of measure", "lead time", "minimum order value", "freight"] as const),
  ...(["free freight above", "vehicle", "vehicle cost", "vehicle capacity", "supplier email"] as const),
];

const titleOf = ({ header, letter }: ShownColumn) => header || `Column ${letter}`;

function box(label: string, name: string, value: unknown, like: string, change: (text: string | undefined) => void) {
  return html`<label class="detail"><span>${label}</span><input aria-label=${name} autocomplete="off" placeholder=${like}
    .value=${String(value ?? "")} @change=${(event: Event) => change(typedIn(event).trim() || undefined)} /></label>`;
}

/** A unit outlasts a new meaning only if it is of the same kind. */
function withMeaning(old: ColumnEntry, meaning: Meaning, { header, packs }: ShownColumn): ColumnEntry {
  const like = unitLike(meaning);
  const inHeader = /[([]([^)\]]+)[)\]]\s*$/.exec(header)?.[1] ?? (like === "kg, bag" ? packs : undefined);
  const unit = like && ((like === unitLike(old.meaning) ? old.unit : undefined) ?? inHeader);
  const times = fieldOf(meaning) === fieldOf(old.meaning) ? old.times : undefined;
  return { header: old.header, column: old.column, meaning, unit, times, replace: old.replace };
}

function columnMenu({ index, entry, correct }: ShownTable, shown: ShownColumn) {
  const { columns = [], periodsAcross } = entry;
  const column = columns.find((one) => one.column === shown.letter);
  if (!column) return periodsAcross ? html`<span class="hint">Period</span>` : nothing;
  const title = titleOf(shown);
  const set = (more: Partial<ColumnEntry>) => correct(inColumn(index, shown.letter, (one) => ({ ...one, ...more })));
  const choose = (meaning: Meaning) =>
    correct(inColumn(index, shown.letter, (one) => withMeaning(one, meaning, shown)));
  const [field, like] = [fieldOf(column.meaning), unitLike(column.meaning)];
  const hasTwin = columns.some((one) => one !== column && fieldOf(one.meaning) === field);
  const whose =
    field === "ratio" && columns.some(({ meaning }) => meaning === "component")
      ? "column"
      : /^quality./.test(field)
        ? "quality"
        : hasTwin && { price: "supplier", demand: "item", history: "item" }[field as string];
  const setTimes = (text = "") => set({ times: Number(readNumber(text)) || undefined });
  return html`${meaningMenu(`Meaning of ${title}`, column.meaning, choose, column.meaning === "unknown" && !isUnknown(column) ? "left-out" : undefined)}
    ${like || column.unit ? box("in", `Unit of ${title}`, column.unit, "as written", (unit) => set({ unit })) : nothing}
    ${whose || (column.of && field !== "pack") ? box("of", `Whose figures are in ${title}`, column.of, whose || "", (of) => set({ of })) : nothing}
    ${(field === "price" && hasTwin) || column.quantities ? box("for", `Quantities of ${title}`, column.quantities, "100+", (quantities) => set({ quantities })) : nothing}
    ${column.times === undefined ? nothing : box("×", `Factor of ${title}`, column.times, "1", setTimes)}`;
}

function grid(table: ShownTable, name: string) {
  const { entry, shown } = table;
  const { columns, more } = shown;
  if (columns.length === 0) return nothing;
  const hasMenus = entry.role !== "unused" && entry.columns !== undefined;
  const toneOf = ({ letter }: ShownColumn) => {
    const column = entry.columns?.find((one) => one.column === letter);
    return !hasMenus || column?.meaning === "ignore" ? "left-out" : column && isUnknown(column) ? "unknown" : "";
  };
  const rest = (text: string) => (more > 0 ? html`<td class="left-out">${text}</td>` : nothing);
  return html`<div class="first-rows" role="group" tabindex="0" aria-label="First rows of ${name}"><table>
    <thead><tr>${columns.map((one) => html`<th scope="col" class=${toneOf(one)}>${titleOf(one)}</th>`)}${rest(`and ${more} more`)}</tr>
      ${hasMenus ? html`<tr class="menus">${columns.map((one) => html`<td class=${toneOf(one)}>${columnMenu(table, one)}</td>`)}${rest("")}</tr>` : nothing}</thead>
    <tbody>${columns[0].cells.map((_, row) => html`<tr>${columns.map((one) => html`<td class=${toneOf(one)}>${one.cells[row]}</td>`)}${rest("")}</tr>`)}</tbody>
  </table></div>`;
}

const pairs = (title: string, all: readonly (readonly [string, unknown])[]) =>
  all.length === 0
    ? nothing
    : html`<div class="pairs" role="group" aria-label=${title}><h4>${title}</h4>
        ${all.map(([text, control]) => html`<div><span>${text}</span>${control}</div>`)}</div>`;

function statuses({ index, entry, correct }: ShownTable, shown: ShownColumn) {
  const column = entry.columns?.find((one) => one.column === shown.letter);
  const listed = Object.entries(column?.values ?? {});
  // Order numbers of one series say nothing.
  if (!column || (column.meaning === "order" && listed.length < 3 && listed.every(([, one]) => one === "keep")))
    return nothing;
  const known = new Set(listed.map(([text]) => text.toLowerCase()));
  const others = (shown.texts ?? []).filter((text) => !known.has(text.toLowerCase()));
  const all = [...listed, ...others.map((text) => [text, column.otherValues ?? "unknown"] as const)];
  const set = (text: string) => (action: Action) =>
    correct(inColumn(index, shown.letter, (one) => ({ ...one, values: { ...one.values, [text]: action } })));
  return pairs(
    `Rows by “${titleOf(shown)}”`,
    all.map(([text, action]) => [text, menu(`Rows that are ${text}`, action, ACTIONS, set(text))]),
  );
}

function labels({ index, entry, correct }: ShownTable, part: "settings" | "rows", title: string) {
  const set = (label: string) => (meaning: Meaning) =>
    correct(
      inTable(index, (now) => ({
        [part]: now[part]?.map((one) => (one.label === label ? { label, meaning, certainty: "given" } : one)),
      })),
    );
  const all = entry[part] ?? [];
  return pairs(
    title,
    all.map(({ label, meaning }) => [label, meaningMenu(`Meaning of ${label}`, meaning, set(label))]),
  );
}

function further({ index, entry, shown, correct }: ShownTable, name: string) {
  const { constants = {}, columns = [], text = [] } = entry;
  const set = (meaning: Meaning) => (value: string | undefined) => {
    const { [meaning]: _, ...others } = constants;
    correct(inTable(index, () => ({ constants: value === undefined ? others : { ...others, [meaning]: value } })));
  };
  const constant = (meaning: Meaning) =>
    [wordFor(meaning), box("", `${wordFor(meaning)} of ${name}`, constants[meaning], "", set(meaning))] as const;
  const isOpen = (meaning: Meaning) => !(meaning in constants) && !columns.some((one) => one.meaning === meaning);
  const renamed = columns.flatMap(({ replace = {} }) => Object.entries(replace));
  const remarks = [
    ...new Set(renamed.map(([from, to]) => `“${from}” is read as “${to}”.`)),
    ...text.filter(({ meaning }) => meaning === "ignore").map((one) => `Not a row of the table: “${one.text}”`),
    ...shown.conversions,
  ];
  return html`${pairs("For every row", Object.keys(constants).filter(isMeaning).map(constant))}
    <details ?open=${text.some(({ meaning }) => meaning === "unknown")}><summary>More about ${name}</summary><div class="more">
      ${remarks.length > 0 ? shortList(remarks) : nothing}
      ${pairs("What no column says", (entry.role === "prices" ? CONSTANTS : CONSTANTS.slice(0, 3)).filter(isOpen).map(constant))}
      <button @click=${() => correct(guessedAgain(index))}>Guess this table again</button></div></details>`;
}

export function roleMenu({ index, entry, shown, correct }: ShownTable) {
  const name = entry.sheet ?? entry.file;
  // A table that is left out has no columns, so they are guessed when it is taken in again.
  const menuOfRoles =
    entry.role === "unused" && !entry.columns
      ? html`<span class="badge">Left out</span><button class="quiet" aria-label="Read ${name}" @click=${() => correct(guessedAgain(index))}>Read it</button>`
      : menu(`Role of ${name}`, entry.role, ROLES, (role) => correct(withRole(index, role)));
  return html`${menuOfRoles}${shown.rows > 0 ? html`<span class="hint">${counted(shown.rows, "row")}</span>` : nothing}`;
}

export function tableBody(table: ShownTable, questions: unknown) {
  const { entry, shown } = table;
  const name = entry.sheet ?? entry.file;
  if (entry.role === "unused") return html`${grid(table, name)}${questions}`;
  return html`${grid(table, name)}${questions}${shown.columns.map((one) => statuses(table, one))}
    ${labels(table, "rows", "Rows")}${labels(table, "settings", "Settings")}${further(table, name)}`;
}
