// Answers to the reader's questions, and those that need not be asked for.
import type { Inspection, Question, TableOptions } from "@lotwise/shared/tables";
import { type Draft, groupedBy } from "../document/draft.ts";

export interface Answer {
  readonly question: string;
  readonly label: string;
  readonly options: TableOptions;
  /** The plan gave it. It is not kept, since the plan may change. */
  readonly isFromPlan?: boolean;
}

/** An answer holds for the headers that it was given for, whatever the file is called next week. */
export function keyOf({ key, place }: Question, { tables }: Inspection): string {
  const asked = tables.filter(({ file, sheet }) => !place || (file === place.file && (place.sheet ?? sheet) === sheet));
  const topic = key === `decimal:${place?.file}` ? "decimal" : key;
  return JSON.stringify([topic, asked.map(({ columns }) => columns.map(({ header }) => header))]);
}

/** The later one wins. */
export function together(all: Iterable<TableOptions | undefined>): TableOptions {
  const options: TableOptions = {};
  for (const more of all) {
    const lists = (["columns", "units", "exchangeRates"] as const).filter((key) => more?.[key]);
    const given = Object.entries(more ?? {}).filter(([, value]) => value !== undefined);
    const merged = lists.map((key) => [key, { ...options[key], ...more?.[key] }]);
    Object.assign(options, Object.fromEntries([...given, ...merged]));
  }
  return options;
}

/** A stock report alone does not say what a bag holds, but the plan's prices do. */
export function answerIn(draft: Draft, { key, message, blank }: Question): Answer | undefined {
  const [, name, word] = /^unit:(.+): (.+)$/.exec(key) ?? [];
  if (name === undefined || !blank?.key) return undefined;
  const unit = groupedBy(draft.tables.ingredients, "name").get(name)?.[0].cells.unit;
  const packs = (groupedBy(draft.tables.offers, "ingredient").get(name) ?? []).filter(({ cells: { packName } }) =>
    [packName, `${packName}s`, `${packName}es`].includes(word.toLowerCase()),
  );
  const [size, other] = new Set(packs.map(({ cells }) => cells.orderMultiple));
  if (typeof size !== "number" || other !== undefined || unit === undefined) return undefined;
  const label = `${size} ${unit}`;
  return { question: message, label, options: { units: { [blank.key]: label } }, isFromPlan: true };
}

/** These are asked at the first cell that needs them, but are about the whole plan. */
export const isOfThePlan = ({ key, place }: Question) => !place || /^(holding|currency|rate:.*|periodDays)$/.test(key);
