// Questions about what holds for all ingredients.
import { quote } from "../../../../problem/validate.ts";
import { type Field, labelOf } from "../../mapping/meanings.ts";
import { meaning } from "../../notes.ts";
import type { Fact } from "../facts/facts.ts";
import { keyFor } from "./column.ts";
import { type Item, type Needs, placeOf, type Reading } from "./reading.ts";

export function askForHolding(item: Item, { notes }: Reading): void {
  notes.ask(placeOf(item), {
    key: "holding",
    message: `${quote(item.entry.name)} has no holding cost. Give it in a "Holding cost" column, or set \`holdingCost\` (--holding-cost) or \`holdingRate\` for all.`,
    blank: {
      label: "Say what keeping stock for a year costs, as a share of its value, such as 20%",
      flag: "--holding-rate PERCENT%",
      option: "holdingRate",
    },
  });
}

/** A quantity among the settings may be each ingredient's, or a limit on all of them together. */
export function askIfShared(facts: readonly Fact[], { ingredients }: Needs, { notes }: Reading): void {
  const quantities: readonly Field[] = [
    "storageLimit",
    "capacity",
    "safetyStock",
    "initialStock",
    "minimumOrder",
    "ratio",
  ];
  for (const { field, line, place } of ingredients.length > 1 ? facts : []) {
    if (!quantities.includes(field) || line.setting?.of) continue;
    const key = keyFor(notes, line, place);
    const together =
      field === "minimumOrder"
        ? [meaning("It is the value of a whole order", key, "minimum order value")]
        : field === "storageLimit" || field === "capacity"
          ? [meaning("It is a store that all share", key, "store capacity")]
          : [];
    notes.ask(place, {
      key: `column:${key}`,
      message: `The setting ${quote(key)} names no ingredient.`,
      choices: [
        meaning("It holds for each one", key, labelOf(field).toLowerCase()),
        ...together,
        meaning("Leave it out", key, "ignore"),
      ],
    });
  }
}
