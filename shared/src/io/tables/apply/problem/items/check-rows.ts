// Rows that share a name, but may not be about one item.
import { quote } from "../../../../../problem/validate.ts";
import { groupBy } from "../../../groups.ts";
import { meaning } from "../../../notes.ts";
import type { Line } from "../../facts/facts.ts";
import type { Item, Reading } from "../reading.ts";

/** Reports rows that cannot all be about one thing. */
export function checkRows({ entry, facts, breaks, flaws, recipe = [] }: Item, { notes, items }: Reading): void {
  for (const { place, message, isWarning } of flaws) notes[isWarning ? "warn" : "fault"](place, message);
  const placeOf = ({ table, row }: Line) => ({ sheet: table.sheet, row });
  for (const lines of groupBy(
    [...breaks, ...facts].map(({ line }) => line),
    ({ table }) => table,
  ).values()) {
    const other = lines.find(({ variant }) => variant !== lines[0].variant);
    const title = other?.table.columns.get("variant")?.title;
    if (other && title)
      notes.ask(placeOf(other), {
        key: `column:${title}`,
        message: `${quote(entry.name)} has several variants under ${quote(title)}. Keep the rows of the one that is needed, or answer.`,
        choices: [
          meaning("Each variant is an item, and named so in the other tables", title, "item code"),
          meaning("Any variant will do", title, "supplier's code"),
        ],
      });
  }
  const own = recipe.find(({ line }) => line.item && items.of(line.item) === entry);
  if (own)
    notes.fault(
      own.place,
      `${quote(entry.name)} cannot be made from itself. If the product and its ingredient are two things, give the product another name, in the files or by a mapping's \`replace\`.`,
    );
  const rival = recipe.find(({ line }) => line.version !== recipe[0].line.version);
  if (rival) notes.fault(placeOf(rival.line), `${quote(entry.name)} has two recipes. Keep the one that is used.`);
  for (const mention of entry.mentions) {
    const fitting = items.doubts.get(mention);
    if (!fitting) continue;
    const { place } = fitting[1].mentions[0] ?? mention;
    const code = [...breaks, ...facts].flatMap(({ line }) =>
      line.table.role === "prices" && line.table.sheet === place.sheet ? line.table.item.slice(1) : [],
    )[0];
    notes.ask(mention.place, {
      key: `name:${mention.text}`,
      message: `${quote(mention.text)} has two codes, ${fitting
        .slice(0, 2)
        .map(({ name }) => quote(name))
        .join(" and ")}. Give the code of the one that is meant.`,
      choices: code ? [meaning("Either will do", code.title, "supplier's code")] : [],
    });
  }
}
