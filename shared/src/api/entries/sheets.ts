// What the planner needs to show a mapping beside its files. No promise covers it.

export { packsCountedIn } from "../../io/tables/cells/measures.ts";
export { columnIndex, columnLetter, type Sheet, textOf } from "../../io/tables/files/sheet.ts";
export { fold } from "../../io/tables/mapping/located.ts";
export { parseMapping } from "../../io/tables/mapping/schema.ts";
export { openSheets } from "../../io/tables/open-all.ts";
