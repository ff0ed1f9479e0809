// Whether files replace a plan or update it, and what either would leave.
import type { Inspection } from "@lotwise/shared/tables";
import { counted, inProse } from "../answer/format.ts";
import { type Draft, toDraft } from "../document/draft.ts";
import type { NamedPlan } from "../document/named-plan.ts";
import { periodWordOf } from "../document/periods.ts";
import { itemWord } from "../document/words.ts";
import type { Reading } from "../solving/files.ts";
import { isOwnWorkbook } from "./corrections.ts";
import { hasDemand } from "./items.ts";
import { type Merged, merge } from "./merge.ts";
import { type Circumstances, withOrders } from "./orders.ts";

export type Mode = "replace" | "update";

export const isEmpty = (draft: Draft) =>
  draft.tables.ingredients.length + draft.tables.products.length === 0 && !hasDemand(draft);

/** A whole set replaces an example. It replaces a firm's own plan only if it has nothing to do with it, or is a copy of a plan. */
export function modeFor({ draft, isExample }: NamedPlan, { items, missing, mapping, questions }: Inspection): Mode {
  const { ingredients, products } = draft.tables;
  const names = new Set([...ingredients, ...products].map(({ cells }) => String(cells.name).toLowerCase()));
  const isForeign =
    items.length > 0 &&
    !items.some(({ aliases, name }) => [name, ...aliases].some((one) => names.has(one.toLowerCase())));
  const isWhole = missing.length === 0;
  // While there are questions, a whole set may not show as one.
  const mayBeWhole = isWhole || (questions.length > 0 && mapping.tables.length > 2);
  const replaces = isExample ? mayBeWhole || isForeign : isWhole && (isForeign || isOwnWorkbook(mapping));
  return isEmpty(draft) || replaces ? "replace" : "update";
}

function replacement({ name, draft: old }: NamedPlan, reading: Reading, circumstances: Circumstances): Merged {
  const read = toDraft(reading.problem, "options" in reading ? reading.options : old.options);
  const isTables = "gives" in reading && !isOwnWorkbook(reading.mapping);
  const { draft, changes } = isTables ? withOrders(read, reading, circumstances) : { draft: read, changes: [] };
  const { ingredients, suppliers, products } = draft.tables;
  const sizes = Object.entries({
    [itemWord(draft)]: ingredients.length,
    supplier: suppliers.length,
    product: products.length,
    [periodWordOf(draft)]: hasDemand(draft) ? draft.periods : 0,
  });
  const gives = inProse(sizes.filter(([, count]) => count > 0).map(([thing, count]) => counted(count, thing)));
  const missing = "missing" in reading ? reading.missing : [];
  return {
    draft,
    changes: [
      `Replaces all of “${name}” with ${gives || "these settings"}.`,
      ...(missing.length > 0 ? [`There will be no plan until you add the ${missing.join(" and the ")}.`] : []),
      ...changes,
    ],
    obstacles: [],
    doubtful: [],
    unlisted: old.tables.orders.filter(({ cells }) => "placed" in cells && !cells.isReceived),
  };
}

export const outcomeOf = (plan: NamedPlan, reading: Reading, mode: Mode, circumstances: Circumstances): Merged =>
  "gives" in reading && mode === "update"
    ? merge(plan.draft, reading, circumstances)
    : replacement(plan, reading, circumstances);
