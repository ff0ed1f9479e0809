// Rows that do not count: what is cancelled or blocked, stock that is not ours to use, and rival versions of the same figures.
import { quote } from "../../../../problem/validate.ts";
import { isAmount } from "../../cells/amounts.ts";
import { readSwitch, wordsOf } from "../../cells/words.ts";
import { textOf } from "../../files/sheet.ts";
import { choose, meaning, type Notes } from "../../notes.ts";
import type { Column } from "../../suggest/layout/header.ts";
import type { KnownTable } from "../../suggest/roles/columns.ts";
import type { MeaningOf } from "../../suggest/vocabulary/vocabulary.ts";
import { isEmpty } from "./facts.ts";

const OVER =
  /^(cancel|closed|complete|done|(fully )?(received|delivered|shipped)|void|rejected|deleted|inactive|obsolete|discontinued|expired|blocked|quarantin|damaged|out of stock|sold out|destroyed|lost|scrapped|draft|rfq|storn|erledigt|geliefert|gesperrt|entwurf|annul|brouillon)/i;
const FULFILLED = /^(closed|complete|done|(fully )?(received|delivered|shipped)|erledigt|geliefert)/i;
const NO_ORDER = /^(quot|blanket|return|request|requisition|demande de prix|devis|anfrage|angebot|rahmen|solicitud)/i;
const HELD = /^((on |qa |qc )?hold|held|returned|consumed)/i;
const NOT_FITTED = /^(dn[pfi]|do not|not (fitted|populated))/i;
const NOT_OURS = /^(virtual|partner)( locations|s)\b|\b(scrap|quarantine|reject(s|ed)?|damaged|sperrlager|rebuts?)\b/i;

/** Whether the text in this column rules its row out. Undefined if it says nothing either way. */
export function rulesOut(
  { role, columns, arrived, isHistory }: KnownTable,
  { field, index }: Column,
  text: string,
): boolean | undefined {
  if (isEmpty(text, "status")) return undefined;
  if (index === arrived?.index) return readSwitch(text) !== false;
  if (field === "location") return (role === "stock" && NOT_OURS.test(text)) || undefined;
  if (field === "status" && isHistory && FULFILLED.test(text)) return false;
  if (field === "status")
    return (
      (OVER.test(text) && !(/^done/i.test(text) && columns.has("received"))) ||
      (NO_ORDER.test(text) && (role === "open orders" || role === "demand")) ||
      (HELD.test(text) && role === "stock") ||
      NOT_FITTED.test(text)
    );
  if (field === "selling") return readSwitch(text) === true && !columns.has("active");
  if (field === "active") return readSwitch(text) === false || NOT_FITTED.test(text);
  if (field !== "inactive") return undefined;
  // A stock report may say how much is blocked.
  if (role === "stock" && isAmount(text)) return false;
  // Systems mark such rows in their own ways. Only SAP's "S" and Business Central's "Payment" stop something else.
  return readSwitch(text) ?? /^(all|l|dn[pfi]|do not.*|blocked|deleted|cancel+ed|excluded?.*|obsolete)$/i.test(text);
}

const VERSIONS =
  /\b(scenarios?|szenario|version|revision|snapshot|as of|stichtag|(forecast|plan) (name|model|type)|(count|stock|inventory|report|run) date)\b/;
const MOST_VERSIONS = 12;

/**
 * Two forecasts of the same week, or two counts of the same shelf, must not be added up.
 * Gives the rows that the user has ruled out, and asks if rivals are left.
 */
export function rivalRows(table: KnownTable, meaningOf: MeaningOf, notes: Notes): Set<number> {
  const { sheet, header, headerRow, rows, role, columns } = table;
  const out = new Set<number>();
  const column = [...header.named, ...header.others].find(
    ({ title, isAnswered }) => !isAnswered && VERSIONS.test(wordsOf(title.slice(0, 80)).join(" ")),
  );
  if (!column || (role !== "demand" && role !== "stock")) return out;
  const places = (["period", "location", "lot", "customer"] as const).flatMap((field) => columns.get(field) ?? []);
  const keys = [...table.item, ...places].filter(({ index }) => index !== column.index);
  const keyFor = (version: string) => `${column.title} is ${version}`;
  const [firstOf, versions] = [new Map<string, string>(), new Set<string>()];
  let [version, hasRivals] = ["", false];
  for (const row of rows) {
    const cells = sheet.rows[row];
    version = textOf(cells[column.index]) || version;
    if (meaningOf(keyFor(version))?.field === "ignore") out.add(row);
    else {
      const key = keys.map(({ index }) => textOf(cells[index])).join("\n");
      hasRivals ||= (firstOf.get(key) ?? firstOf.set(key, version).get(key)) !== version;
      if (version) versions.add(version);
    }
  }
  table.used.set(column.index, "version of the figures");
  const key = notes.keyOf(sheet, column.title);
  const only = (kept: string) =>
    choose(`Only ${quote(kept)}`, {
      columns: Object.fromEntries([...versions].filter((one) => one !== kept).map((one) => [keyFor(one), "ignore"])),
    });
  if (hasRivals)
    notes.ask(
      { sheet, row: headerRow, column: column.index },
      {
        key: `column:${key}`,
        message: `The same figure is given for more than one ${quote(column.title)}. Which rows count?`,
        choices: [
          ...(versions.size > MOST_VERSIONS ? [] : [...versions].map(only)),
          meaning("All, added up", key, "ignore"),
        ],
      },
    );
  return out;
}
