// What a form's field or a query's parameter may be called. The reader and the OpenAPI document both follow this.
import { ONE_ANSWER, tableOptionsSchema } from "@lotwise/shared/schemas";

/** How to read the files. */
export const READING = Object.keys(tableOptionsSchema.shape);
/** Keys of `options` that may stand alone. */
export const OPTIONS = ["method", "gap", "workLimit", "set", "periods", "addPeriods", "hindsight"];
export const JSON_FIELDS = ["options", "plan", "study"];
/** Those, and the one field for reading that is JSON too. */
export const IN_JSON = [...JSON_FIELDS, "mapping"];
export const SWITCHES = ["allowEarlyShortage", "lostSales", "strict", "hindsight", "bom"];
export const FIELDS = [...READING, ...OPTIONS, ...JSON_FIELDS, "task", "bom"];

const bare = (name: string) => name.replace(/[-_]/g, "").toLowerCase();

/** Fields may be spelled like the command's flags. */
export const fieldName = (name: string) =>
  Object.entries(ONE_ANSWER).find(([, one]) => bare(one) === bare(name))?.[0] ??
  FIELDS.find((known) => bare(known) === bare(name));
