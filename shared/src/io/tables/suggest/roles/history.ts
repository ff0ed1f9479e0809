// Whether a table of demand is of the past. It has to say so: its dates alone never tell, since a forecast grows old too.

import { spanOf } from "../../cells/grid.ts";
import { shapeOf } from "../../cells/periods.ts";
import { wordsOf } from "../../cells/words.ts";
import { stemOf, UNNAMED } from "../../files/sheet.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/layout.ts";
import { titlesOf } from "../layout/title.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import { sampleOf } from "./by-cells.ts";

const USE = "(sales|use|usage|demand|consumption)";
/** Not "Natural History Museum". */
const PAST = new RegExp(`^history\\b|\\bhistory$|\\b${USE} history\\b|\\b(past|historic(al)?) ${USE}\\b`);
const AHEAD = /forecast|\bplan(ned)?\b|prognose|prevision/;
const OTHER_HISTORY = /\b(price|cost|purchas\w*|pos?|stock|inventory|receipt|delivery)s?( orders?)? history\b/;

/** What surrounds a table: the user's answer about its sheet, and whether Lotwise wrote it. */
export interface Said {
  readonly answer?: Field;
  readonly isExact?: boolean;
}

export const isForecast = ({ word = "" }: Pick<Column, "word">) => AHEAD.test(word);

/** By the first of its titles, its sheet's name and its file's that says either. False for a forecast. */
export function isNamedHistory(table: Table): boolean | undefined {
  const { sheet } = table;
  const names = UNNAMED.test(sheet.name ?? "") ? [stemOf({ file: sheet.file })] : [stemOf(sheet)];
  const telling = [...titlesOf(table).map(({ text }) => text), ...names]
    .map((text) => wordsOf(text.replace(/\d/g, " ")).join(" "))
    .find((text) => AHEAD.test(text) || PAST.test(text));
  return telling === undefined || OTHER_HISTORY.test(telling) ? undefined : !AHEAD.test(telling);
}

/** Undefined if nothing says either way. */
export function saysHistory(table: Table, columns: readonly Column[], { answer, isExact }: Said): boolean | undefined {
  const find = (...fields: Field[]) => columns.find(({ field }) => field && fields.includes(field));
  const { periods } = table.header;
  const [own, demand, date] = [find("history"), find("demand"), find("period", "orderDate", "due")];
  if (own?.isAnswered) return true;
  if (answer === "demand" || demand?.isAnswered) return false;
  const rival = find("quantity") ?? (demand?.word === "sales" ? undefined : demand);
  if (own && !rival && (date || periods.length > 1)) return true;
  if (demand && isForecast(demand)) return false;
  if (answer === "history" || columns.some(({ word }) => word === "itemhistory")) return true;
  const isNamed = isExact ? undefined : isNamedHistory(table);
  if (!isNamed) return isNamed;
  const label = periods.at(-1)?.title ?? (date && sampleOf(table, date)[0]) ?? "";
  return find("year") || spanOf(shapeOf(label), false, true) || spanOf(shapeOf(label), true, false) ? true : undefined;
}
