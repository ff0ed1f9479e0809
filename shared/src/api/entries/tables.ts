// The entry point `lotwise/tables`.

export { orderDocuments } from "../../io/orders/due.ts";
export type { LayoutOptions, OrderDocument, OrderLine, OrderOptions } from "../../io/orders/schema.ts";
export { orderToText } from "../../io/orders/text.ts";
export { orderWarnings } from "../../io/orders/warnings.ts";
export { ordersToCsv, ordersToWorkbook } from "../../io/orders/write.ts";
export type { Mapping } from "../../io/tables/mapping/schema.ts";
export { QuestionsError } from "../../io/tables/notes.ts";
export type { InputFile, TableOptions } from "../../io/tables/options.ts";
export { readPlan } from "../../io/tables/plan/read-plan.ts";
export { type InspectOptions, inspectTables, type ReadOptions, readTables } from "../../io/tables/read.ts";
export type {
  Choice,
  Inspection,
  LedgerEntry,
  PartialProblem,
  Question,
  TableReport,
} from "../../io/tables/schemas.ts";
export { planToCsv, problemToCsv, toWorkbook } from "../../io/tables/write/write.ts";
