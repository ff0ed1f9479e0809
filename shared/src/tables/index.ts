// The entry point `lotwise/tables`.
export type { InputFile, TableOptions } from "./options.ts";
export { type ReadOptions, readTables } from "./read.ts";
export { readPlan } from "./read-plan.ts";
export { planToCsv, problemToCsv, toWorkbook } from "./write.ts";
