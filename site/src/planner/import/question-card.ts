// One of the reader's questions, with what answers it.
import type { Question, TableOptions } from "@lotwise/shared/tables";
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { readNumber } from "../document/cells.ts";
import { inPageWords } from "../document/fields.ts";
import { withProductRenamed } from "./corrections.ts";
import type { Importer } from "./importer.ts";

type Blank = NonNullable<Question["blank"]>;

/** Without the sentences that tell how to answer on the command line. */
export const forThePage = (message: string) =>
  inPageWords(message)
    .split(/(?<=[.?]) (?=[A-Z])/)
    .filter((sentence, n) => n === 0 || !/ --[a-z]|lotwise map/.test(sentence))
    .join(" ");

/** The product that a question finds among its own ingredients. */
const namesakeIn = ({ message }: Question) => /^"([^"\\…]+)" cannot be made from itself/.exec(message)?.[1];

/** Those that follow from a product's name wait until that is settled. */
export function toAsk(questions: readonly Question[]): Question[] {
  const names = questions.flatMap((one) => namesakeIn(one) ?? []);
  return questions.filter(
    (one) => namesakeIn(one) || !names.some((name) => one.message.startsWith(`"${name}" is made`)),
  );
}

/** Text that is no number goes to the reader as it is, which says what is wrong with it. */
function typedAnswer({ option, key }: Blank, text: string): TableOptions {
  const value = readNumber(text);
  return { [option]: key !== undefined ? { [key]: text } : typeof value === "number" ? value : text };
}

function form(label: string, input: unknown, answer: (text: string) => void) {
  const submit = (event: Event) => {
    event.preventDefault();
    const text = String(new FormData(event.target as HTMLFormElement).get("answer")).trim();
    if (text) answer(text);
  };
  return html`<form class="toolbar" @submit=${submit}><label class="field"><span>${label}</span>${input}</label><button>Answer</button></form>`;
}

/** A bare 20 could be a share or a percentage, so the sign is asked for. */
const answerBox = ({ flag }: Blank) =>
  flag.endsWith("%")
    ? html`<input name="answer" autocomplete="off" pattern=".*%.*" title="Add a percent sign, as in 20%." />`
    : html`<input name="answer" autocomplete="off" />`;

/** The reader tells how to put these in a file. Here it is quicker to answer. */
const PLAINLY = new Map([
  ["holding", "The files do not say what it costs to keep stock."],
  ["currency", "Which currency is your own?"],
]);

function content(importer: Importer, asked: Question) {
  const { message, choices, blank, key } = asked;
  const namesake = namesakeIn(asked);
  if (namesake)
    return html`<p>“${namesake}” is the name of a product, and of what that is made from.</p>
      ${form("Give the product a name of its own", html`<input name="answer" autocomplete="off" value="${namesake}, finished" />`, (name) => importer.correct(withProductRenamed(namesake, name)))}`;
  const buttons =
    choices.length > 0
      ? html`<div class="toolbar">${choices.map(({ label, options }) => html`<button @click=${() => importer.answer(asked, label, options)}>${label}</button>`)}</div>`
      : nothing;
  // The column's own menu does that better.
  const typed = blank?.flag.includes("=HEADER") ? undefined : blank;
  const said = key.startsWith("rate:") && blank ? `Some prices are in ${blank.key}.` : PLAINLY.get(key);
  if (message.startsWith("No table was found"))
    return html`<p>It is not clear what this table is. Say so in its menus, or leave it out.</p>${buttons}`;
  const advice = "Type any terms in it into the boxes below, then leave the text out.";
  return html`<p>${said ?? forThePage(message).replace(/Give each term in it a row .*/, advice)}</p>
    ${buttons}
    ${typed ? form(typed.label, answerBox(typed), (text) => importer.answer(asked, text, typedAnswer(typed, text))) : nothing}`;
}

export function questionCard(importer: Importer, asked: Question) {
  const { path, choices, blank, key } = asked;
  const tone = choices.length > 0 || blank || namesakeIn(asked) ? "fair" : "bad";
  // What was typed for one question must not stand in the box of the next.
  return keyed(
    key,
    html`<div class="notice question ${tone}" role="group" tabindex="-1" aria-label=${path || "Question"}>
      ${path && !PLAINLY.has(key) ? html`<span class="hint">${path}</span>` : nothing}${content(importer, asked)}</div>`,
  );
}
