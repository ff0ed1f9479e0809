// The stated limits. They are checked on the raw request, before anything is validated or solved.
import { type Fault, LotwiseError } from "@lotwise/shared";
import { DEFAULT_WORK_LIMIT, described, LARGEST_NUMBER } from "@lotwise/shared/schemas";
import { DEFAULT_DEPTH, formatNumber, isObject, sum } from "@lotwise/shared/text";
import * as z from "zod/mini";
import { Refusal } from "../answer/refusal.ts";
import {
  cellsIn,
  changesAForecast,
  entries,
  fields,
  historyValuesIn,
  horizonIn,
  inScenario,
  isForExpectedCost,
  keyCount,
  lengthAsJson,
  megabytesToSolve,
  offerPeriodsIn,
  offersIn,
  supplierCount,
  tierChoicesIn,
} from "./size.ts";

export const limit = (value: number, description: string) =>
  described(z._default(z.coerce.number().check(z.gt(0)), value), description);

export const limitsSchema = z.strictObject({
  bodyBytes: limit(1_000_000, "Bytes in a request's body."),
  unpackedBytes: limit(4_000_000, "Bytes that a request's workbooks unpack to."),
  tableCells: limit(
    100_000,
    "Cells in a request's tables or an answer's workbook, empty ones included. A workbook's rows, styles and texts count too. The tables may name a fifth as many ingredients, products and suppliers, and always 1,000.",
  ),
  answerLength: limit(
    100_000_000,
    "Characters in an answer, counted as JSON. A text with any beyond Latin-1 counts twice.",
  ),
  studyLength: limit(30_000_000, "The same for a sensitivity study, whose rows take more memory for their length."),
  nesting: limit(DEFAULT_DEPTH, "Depth of brackets in JSON."),
  ingredients: limit(500, "Ingredients in a problem."),
  periods: limit(400, "Periods that a problem plans, whether `demand`, `horizon` or the default says how many."),
  historyValues: limit(
    200_000,
    "Entries in all of a problem's histories, added up over a batch. A scenario that changes a forecast counts them again.",
  ),
  breaks: limit(20, "Price breaks of an offer, or of an ingredient that has its own."),
  offers: limit(5000, "Offers in a problem. An ingredient with its own price breaks has one."),
  suppliers: limit(200, "Suppliers in a problem."),
  tiers: limit(10, "Tiers in a supplier's `freight`, and in its `orderDiscounts`."),
  vehicles: limit(4, "Kinds of vehicle that a supplier has."),
  measures: limit(4, "Measures in a vehicle's `capacity`, and in a `minimumOrderSize`."),
  tierChoices: limit(
    200_000,
    "Price breaks × the tiers of their supplier × periods, added up over a problem's offers.",
  ),
  stores: limit(20, "Stores in a problem."),
  products: limit(500, "Products in a problem."),
  recipeLines: limit(10_000, "Lines in all the recipes of a problem, and options in its blends."),
  qualities: limit(20, "Qualities that a blend has limits on."),
  cells: limit(
    20_000,
    "The size of a problem, added up over a batch: about ingredients × periods, and more for further offers, breaks, suppliers, vehicles, stores, products and options of blends.",
  ),
  expectedCostCells: limit(
    15_000,
    "The `cells` of problems that are planned for expected cost, as one with a `history` is. Each takes about twice the time and memory.",
  ),
  nameLength: limit(
    120,
    "Characters in the name of an ingredient, a supplier, a vehicle, a store, a product or a scenario, and in a supplier's code.",
  ),
  labelLength: limit(40, "Characters in a period's label, a unit, a pack's name, a measure or a quality."),
  descriptionLength: limit(300, "Characters in an ingredient's description."),
  largestNumber: limit(LARGEST_NUMBER, "Any number in a request. It can be set lower, but not higher."),
  batchSize: limit(200, "Problems in a batch."),
  scenarios: limit(50, "Rows that a sensitivity study asks for. The default study, of up to 32 rows, is always taken."),
  workLimit: limit(60, "The largest `workLimit`. If it is below the default, it is the default too."),
});

export type Limits = z.infer<typeof limitsSchema>;

/** A job's answer is stored, and has no limit of its own. In a request, `cells` keeps `offerPeriods` low enough. */
export type SizeLimits = Omit<Limits, "answerLength" | "studyLength"> & Partial<Limits & { offerPeriods: number }>;

const MOST_FAULTS = 20;
export const AS_A_JOB = "Or send it to /v1/jobs, which takes more.";
const FEWER_PERIODS = "Plan fewer periods at a time.";

/** Collects what a request asks for beyond the limits. */
export class LimitCheck {
  /** Whether the request has the largest `workLimit` that is allowed. Known after `finish`. */
  hasMostWork = false;
  private readonly limits: SizeLimits;
  private readonly needs: ((megabytes: number) => void) | undefined;
  private readonly forJobs: Partial<SizeLimits>;
  private readonly faults: Fault[] = [];
  private readonly rowLengths: number[] = [];
  private fitsAJob = true;
  private cells = 0;
  private expectedCostCells = 0;
  private historyValues = 0;

  /** A refusal says so if the limits `forJobs` would allow what it names. `needs` is told the memory of what is admitted. */
  constructor(limits: SizeLimits, forJobs: Partial<Limits> = {}, needs?: (megabytes: number) => void) {
    this.needs = needs;
    this.limits = limits;
    this.forJobs = forJobs;
  }

  /** `added` is how many periods the answer will have beyond the problem's. */
  problem(input: unknown, at = "", added = 0): this {
    this.parts(input, at);
    const planned = horizonIn(input);
    // A `demand` that is too long has been named already.
    if (this.faults.length === 0) this.within("periods", planned, `${at}horizon`, FEWER_PERIODS);
    this.totals(input, at, planned);
    const horizon = planned + added;
    this.historyValues += historyValuesIn(input);
    if (added > 0) this.within("periods", horizon, "options.addPeriods", "Add fewer periods.");
    const cells = cellsIn(input, horizon);
    this.cells += cells;
    if (isForExpectedCost(input)) this.expectedCostCells += cells;
    return this;
  }

  /** What a problem or a scenario states, each at its own place. */
  private parts(input: unknown, at: string): void {
    const each = (
      owner: unknown,
      key: string,
      path: string,
      check: (one: Record<string, unknown>, at: string) => void,
    ) => {
      for (const [index, one] of entries(fields(owner)[key]).entries()) check(fields(one), `${path}${key}[${index}].`);
    };
    const named = ({ name, demand }: Record<string, unknown>, here: string) => {
      this.text("nameLength", name, `${here}name`);
      this.within("periods", entries(demand).length, `${here}demand`, FEWER_PERIODS);
    };
    const offer = ({ supplier, sku, priceBreaks, packName, priceUnit }: Record<string, unknown>, here: string) => {
      this.text("labelLength", packName, `${here}packName`);
      this.text("labelLength", fields(priceUnit).name, `${here}priceUnit.name`);
      this.text("nameLength", supplier, `${here}supplier`);
      this.text("nameLength", sku, `${here}sku`);
      this.within("breaks", entries(priceBreaks).length, `${here}priceBreaks`, "Drop those that no order would use.");
    };
    const measured = (sizes: unknown, path: string) => {
      this.within("measures", keyCount(sizes), path, "Keep those in which an order can be full, or too small.");
      for (const measure of keyCount(sizes) > 0 ? Object.keys(fields(sizes)) : [])
        this.text("labelLength", measure, path);
    };
    named(fields(input), at);
    for (const [index, label] of entries(fields(input).periods).entries())
      this.text("labelLength", label, `${at}periods[${index}]`);
    each(input, "ingredients", at, (one, here) => {
      named(one, here);
      this.text("labelLength", one.unit, `${here}unit`);
      this.text("descriptionLength", one.description, `${here}description`);
      offer(one, here);
      each(one, "offers", here, offer);
    });
    each(input, "suppliers", at, (one, here) => {
      named(one, here);
      for (const key of ["freight", "orderDiscounts"])
        this.within("tiers", entries(one[key]).length, here + key, "Drop those that no order would reach.");
      this.within("vehicles", entries(one.vehicles).length, `${here}vehicles`, "Drop those that no order would take.");
      measured(one.minimumOrderSize, `${here}minimumOrderSize`);
      each(one, "vehicles", here, (vehicle, there) => {
        named(vehicle, there);
        measured(vehicle.capacity, `${there}capacity`);
      });
    });
    each(input, "stores", at, (one, here) => {
      named(one, here);
      this.within("ingredients", keyCount(one.space), `${here}space`, "Name only the problem's ingredients.");
    });
    each(input, "products", at, (one, here) => {
      named(one, here);
      const { qualities } = fields(one.blend);
      this.within("qualities", keyCount(qualities), `${here}blend.qualities`, "Drop those that no mix comes near.");
      for (const quality of keyCount(qualities) > 0 ? Object.keys(fields(qualities)) : [])
        this.text("labelLength", quality, `${here}blend.qualities`);
    });
    // The schema enforces its own largest number, with the exact path.
    if (this.limits.largestNumber < LARGEST_NUMBER)
      this.within("largestNumber", largestIn(input), at.slice(0, -1), "Use larger units.");
  }

  private totals(problem: unknown, at: string, horizon: number): void {
    const { ingredients, stores, products } = fields(problem);
    const offers = sum(entries(ingredients).map((one) => offersIn(one).length));
    const recipeLines = sum(
      entries(products).map((one) => keyCount(fields(one).recipe) + keyCount(fields(fields(one).blend).options)),
    );
    this.within("ingredients", entries(ingredients).length, `${at}ingredients`, "Split them by supplier.");
    this.within("offers", offers, `${at}ingredients`, "Drop the offers that you would not use.");
    this.within("suppliers", supplierCount(problem), `${at}suppliers`, "Drop those that you would not use.");
    this.within(
      "tierChoices",
      tierChoicesIn(problem, horizon),
      `${at}suppliers`,
      "Drop the tiers and breaks that no order would reach, or plan fewer periods.",
    );
    if (this.limits.offerPeriods)
      this.within(
        "offerPeriods",
        offerPeriodsIn(problem, horizon),
        `${at}ingredients`,
        "Drop the offers that you would not use, or plan fewer periods.",
      );
    this.within("stores", entries(stores).length, `${at}stores`, "Drop those that never fill.");
    this.within("products", entries(products).length, `${at}products`, "Give the ingredients their own `demand`.");
    this.within("recipeLines", recipeLines, `${at}products`, "Give the ingredients their own `demand`.");
  }

  batchSize(problems: unknown): this {
    this.within("batchSize", entries(problems).length, "problems", "Send several batches.");
    return this;
  }

  batch(problems: unknown): this {
    this.batchSize(problems);
    for (const [index, problem] of entries(problems).entries()) this.problem(problem, `problems[${index}].`);
    return this;
  }

  study(study: unknown, problem: unknown): this {
    const { vary, scenarios } = fields(study);
    let rows = entries(scenarios).length;
    for (const { factors, values, steps } of entries(vary).map(fields))
      rows += entries(factors).length + entries(values).length + entries(steps).length;
    this.within("scenarios", rows, "study", "Send several studies.");
    const planned = horizonIn(problem);
    for (const [index, scenario] of entries(scenarios).entries()) {
      if (this.faults.length > 0) break;
      const at = `study.scenarios[${index}].`;
      const changed = inScenario(problem, scenario);
      this.within(
        "suppliers",
        entries(fields(scenario).withoutSuppliers).length,
        `${at}withoutSuppliers`,
        "Name each once.",
      );
      this.parts(scenario, at);
      const horizon = horizonIn(changed) || planned;
      this.totals(changed, at, horizon);
      if (changesAForecast(scenario)) this.historyValues += historyValuesIn(changed);
      const cells = cellsIn(changed, horizon);
      if (this.cells <= this.limits.cells) this.within("cells", cells, at.slice(0, -1), "Send less at a time.");
      if (isForExpectedCost(problem, scenario)) this.expectedCostCells = Math.max(this.expectedCostCells, cells);
    }
    return this;
  }

  /** Throws if any limit was passed. Returns the options with a work limit that this service allows. */
  finish(options?: unknown, at = ""): unknown {
    const { workLimit = Math.min(DEFAULT_WORK_LIMIT, this.limits.workLimit) } = fields(options);
    if (typeof workLimit === "number") this.within("workLimit", workLimit, "options.workLimit", "Ask for less.");
    this.within("historyValues", this.historyValues, at, "Send fewer items, or only their latest two or three years.");
    this.hasMostWork = workLimit === this.limits.workLimit;
    if (this.faults.length === 0)
      this.within("cells", this.cells, at, "Send fewer ingredients, offers, periods or breaks at a time.");
    if (this.faults.length === 0)
      this.within("expectedCostCells", this.expectedCostCells, at, "Send fewer ingredients, or plan fewer periods.");
    this.refuseAny();
    this.needs?.(megabytesToSolve(this.cells, this.expectedCostCells > 0, Number(workLimit) || 0));
    return options === undefined || isObject(options) ? { ...options, workLimit } : options;
  }

  /** Each line of a plan repeats its names, so an answer can be far longer than its request. */
  answer(answer: object): void {
    this.within("answerLength", lengthAsJson(answer), "", "Send less at a time, or shorten names and descriptions.");
    this.refuseAny();
  }

  /** Each row of a study can be as long as a result, so their length is checked as they come. */
  row(row: object, index: number): void {
    this.rowLengths[index] = lengthAsJson(row);
    for (const name of ["answerLength", "studyLength"] as const)
      this.within(name, sum(this.rowLengths), "", "Send several studies, with fewer rows each.");
    // A LotwiseError would be taken for a fault of this row's problem.
    if (this.faults.length > 0) throw new Refusal(422, this.advised()[0].message);
  }

  private advised(): Fault[] {
    return this.faults.map((fault) => (this.fitsAJob ? { ...fault, message: `${fault.message} ${AS_A_JOB}` } : fault));
  }

  private refuseAny(): void {
    if (this.faults.length > 0) throw new LotwiseError("too-large", this.advised());
  }

  private text(name: keyof Limits, value: unknown, path: string): void {
    if (typeof value === "string") this.within(name, value.length, path, "Shorten it.");
  }

  private within(name: keyof SizeLimits, found: number, path: string, fix: string): void {
    const most = this.limits[name] ?? Infinity;
    if (found <= most || this.faults.length === MOST_FAULTS) return;
    this.fitsAJob &&= found <= (this.forJobs[name] ?? 0);
    this.faults.push({ path, message: pastLimit(name, found, most, fix) });
  }
}

export const pastLimit = (name: string, found: number, most: number, fix: string) =>
  `${formatNumber(found)} is past this service's \`${name}\` limit of ${formatNumber(most)}. ${fix}`;

function largestIn(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce((most: number, inner) => Math.max(most, largestIn(inner)), 0);
}
