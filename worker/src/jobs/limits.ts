// A job's limits: those of a request, some of them larger, and those on jobs themselves.
import { described } from "@lotwise/shared/schemas";
import * as z from "zod/mini";
import { limit, limitsSchema } from "../guards/limits.ts";

const { answerLength: _, studyLength: __, ...ofRequests } = limitsSchema.shape;

export const LARGER_LIMITS = {
  bodyBytes: limit(8_000_000, "Bytes in the body."),
  unpackedBytes: limit(40_000_000, "Bytes that its workbooks unpack to."),
  tableCells: limit(
    1_000_000,
    "Cells in its tables. It also bounds the memory that reading them takes, which lines of sales in five columns reach first, at 120,000 or somewhat more.",
  ),
  workbookCells: limit(
    1_500_000,
    "Cells in the workbook of its plan. If only the plan fits, the problem's own sheets are left out.",
  ),
  jsonValues: limit(600_000, "Numbers, texts, lists and objects in its JSON."),
  ingredients: limit(3000, "Ingredients in a problem."),
  historyValues: limit(400_000, "Entries in a problem's histories."),
  offers: limit(10_000, "Offers in a problem."),
  suppliers: limit(500, "Suppliers in a problem."),
  offerPeriods: limit(
    130_000,
    "Offers × periods. An offer whose terms change by period counts once for each of its breaks.",
  ),
  tierChoices: limit(1_000_000, "As for a request."),
  cells: limit(85_000, "The size of a problem, and of each in a batch."),
  expectedCostCells: limit(85_000, "The same for a problem that is planned for expected cost."),
  batchSize: limit(1000, "Problems in a batch."),
  batchCells: limit(
    1_000_000,
    "The `cells` of a batch, added up. A `start` counts once for each problem, as a cell for every 100 characters.",
  ),
  workLimit: limit(
    600,
    "The largest `workLimit`. In a replay it counts once for each period. The methods `coq`, `coq-published` and `baseline` cannot pause, so they keep the limit of a request, and so does each period of a replay.",
  ),
  openJobs: described(
    z._default(z.coerce.number().check(z.gte(0)), 100),
    "Jobs of one caller that are queued or running. A caller is an API key, or else an IP address. 0 turns jobs off.",
  ),
  keptJobs: limit(2000, "Jobs of one caller that have not yet been deleted."),
  keptHours: limit(72, "Hours from a job's start until it is deleted."),
  objects: limit(8, "Objects that work on one job at a time, beside its own."),
};

export const jobLimitsSchema = z.strictObject({ ...ofRequests, ...LARGER_LIMITS });

export type JobLimits = z.infer<typeof jobLimitsSchema>;
