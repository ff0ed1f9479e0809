// The column or the setting that a figure stands in.
import type { Place } from "../../files/sheet.ts";
import type { Notes } from "../../notes.ts";
import type { Line } from "../facts/facts.ts";

/** The key that gives this figure's column or setting another meaning. */
export function keyFor(notes: Notes, line: Line, place: Place): string {
  return line.setting?.label ?? notes.keyOf(place.sheet, titleOf(line, place));
}

const columnAt = ({ table }: Line, { column }: Place) =>
  [...table.columns.values(), ...table.located.columns].find(({ index }) => index === column);

export const titleOf = (line: Line, place: Place) => line.setting?.label ?? columnAt(line, place)?.title ?? "";

/** What the mapping says of this figure's column or setting. */
export const entryAt = (line: Line, place: Place) => line.setting ?? columnAt(line, place)?.entry;
