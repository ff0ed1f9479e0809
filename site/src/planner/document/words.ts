import type { Draft } from "./draft.ts";

/** What the buyer calls the things that they buy. */
export const itemWord = ({ tables }: Draft) =>
  tables.recipes.length + tables.shares.length > 0 ||
  "demand" in tables.settings[0].cells ||
  "history" in tables.settings[0].cells
    ? "ingredient"
    : "item";

/** For the planner's own texts, which are written for ingredients. Never for a text with a buyer's names in it. */
export function inItemWords(text: string, draft: Draft): string {
  return itemWord(draft) === "item" ? text.replace(/\b([Ii])ngredient/g, "$1tem") : text;
}
