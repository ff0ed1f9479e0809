// The schemas, for the Worker and the manual.

export { layoutOptionsSchema, orderDocumentSchema, orderOptionsSchema } from "../../io/orders/schema.ts";
export { MEANINGS } from "../../io/tables/mapping/meanings.ts";
export {
  columnEntrySchema,
  labelEntrySchema,
  mappingSchema,
  tableEntrySchema,
  textEntrySchema,
} from "../../io/tables/mapping/schema.ts";
export { type InputFile, ONE_ANSWER, type TableOptions, tableOptionsSchema } from "../../io/tables/options.ts";
export { inspectionSchema, ledgerEntrySchema, questionSchema } from "../../io/tables/schemas.ts";
export { problemFileSchema, toJsonSchema } from "../../problem/schemas/json-schema.ts";
export { DEFAULT_WORK_LIMIT, optionsSchema } from "../../problem/schemas/options.ts";
export { described, optional } from "../../problem/schemas/parts.ts";
export { planSchema } from "../../problem/schemas/plan.ts";
export {
  ingredientSchema,
  LARGEST_NUMBER,
  offerSchema,
  problemSchema,
  productSchema,
  storeSchema,
  supplierSchema,
} from "../../problem/schemas/problem.ts";
export {
  PURCHASE_REASONS,
  purchaseOrderSchema,
  purchaseSchema,
  SUPPLIER_REASONS,
} from "../../problem/schemas/purchases.ts";
export {
  evaluationSchema,
  faultSchema,
  planResultSchema,
  resultSchema,
  shortfallSchema,
  stopSchema,
} from "../../problem/schemas/result.ts";
export { modelOptionsSchema } from "../inspect/export-model.ts";
export { criticalQuantitiesSchema, quantitiesOptionsSchema } from "../inspect/quantities.ts";
export { type Job, type JobProgress, jobProgressSchema, jobSchema, type Task, taskSchema } from "../jobs/schema.ts";
export { replayOptionsSchema, replaySchema } from "../replay/schema.ts";
export { rolledSchema, rollOptionsSchema, rollPeriodsSchema } from "../roll/schema.ts";
export { sensitivityRowSchema, sensitivitySchema, studySchema } from "../sensitivity/schema.ts";
export { batchSchema } from "../solve/batch.ts";
