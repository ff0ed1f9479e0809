// The entry point `lotwise/client`. It imports types alone, so it stays small.
import type { Fault } from "../../base/errors.ts";
import type { LayoutOptions, OrderDocument, OrderOptions } from "../../io/orders/schema.ts";
import type { TableOptions } from "../../io/tables/options.ts";
import type { Question } from "../../io/tables/schemas.ts";
import type { Plan } from "../../problem/schemas/plan.ts";
import type { PurchaseOrder } from "../../problem/schemas/purchases.ts";
import type { ModelOptions } from "../inspect/export-model.ts";
import type { CriticalQuantities, QuantitiesOptions } from "../inspect/quantities.ts";
import type { Job, Task } from "../jobs/schema.ts";
import type { ReplayOptions } from "../replay/schema.ts";
import type { Rolled, RollOptions } from "../roll/schema.ts";
import type { Sensitivity, Study } from "../sensitivity/schema.ts";
import type { Batch } from "../solve/batch.ts";
import type { Evaluation, Options, Problem, ProblemWithGaps, Result } from "./types.ts";

export type { Choice, Question } from "../../io/tables/schemas.ts";
export type { Job, JobProgress, Task } from "../jobs/schema.ts";
export type * from "./types.ts";

export interface ClientSettings {
  /** Sent as a bearer token, to a service that has API keys. Default: none. */
  readonly apiKey?: string;
  /** Sends the requests, as in `(url, init) => env.LOTWISE.fetch(url, init)`. Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** How often to try again when the service asks for a wait. Default: 2, and 8 for a job. */
  readonly retries?: number;
  /** If the service asks for a longer wait than this, its error is thrown, with `retryAfter`. Default: 60. */
  readonly longestWaitSeconds?: number;
}

export interface Cancel {
  /** Cancels the call, or the wait before another try. The call then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Following {
  /** Called at once, and then about every two seconds until the job has ended. */
  readonly onProgress?: (progress: Job["progress"], job: Pick<Job, "id" | "status">) => void;
  /** Cancels the job. The call then gives it as `cancelled`, with its best plan so far if it had begun. */
  readonly signal?: AbortSignal;
}

type JobInput<Of extends Task> = Of extends "batch"
  ? readonly ProblemWithGaps[]
  : ProblemWithGaps | Blob | readonly Blob[];
type Done<Of extends Task> = Job<Of> & Required<Pick<Job<Of>, "result">>;

interface ForOrders extends OrderOptions, Cancel {
  /** Called with each thing to know before sending them, such as a shortage or a missing address. */
  readonly onWarning?: (message: string) => void;
}

/** Beside these, a job takes its task's options, and the settings of `readTables`. */
export interface JobOptions<Of extends Task>
  extends Options,
    Following,
    Pick<ReplayOptions, "periods" | "hindsight">,
    Omit<TableOptions, "holdingRate" | "serviceLevel"> {
  /** Default: `solve`. For `batch`, the input is a list of problems. */
  readonly task?: Of;
  /** For `sensitivity`. */
  readonly study?: Study;
  /** A share such as 0.2, or "20%". */
  readonly holdingRate?: number | string;
  readonly serviceLevel?: number | string;
  /** A second call with the same key and input gets the same job. Default: a new one, which serves this call's retries. */
  readonly idempotencyKey?: string;
}

/** A purchase order to place now, with the `document` that its supplier gets. */
export type DueOrder = PurchaseOrder & { readonly number: string; readonly document: OrderDocument };

/** A job is worth more tries than a request: it goes on while the service restarts. */
const TRIES_FOR_A_JOB = 8;

/** What the error needs of the API's problem document. */
interface ProblemDetails {
  readonly detail?: string;
  readonly errors?: readonly Fault[];
  readonly questions?: readonly Question[];
}

/**
 * The service answered, with an error. A network failure or a cancelled call throws what `fetch` throws.
 *
 * @example
 * try { await lotwise.solve(problem); } catch (error) { if (error instanceof LotwiseApiError) show(error.errors); }
 */
export class LotwiseApiError extends Error {
  override readonly name = "LotwiseApiError";
  /** The HTTP status, such as 422 for input that is not valid. */
  readonly status: number;
  /** Each fault, with its place in the input. */
  readonly errors: readonly Fault[];
  /** What the service has to ask about the tables that it was sent, with the options that answer it. Otherwise empty. */
  readonly questions: readonly Question[];
  /** Names the request in the service's log. */
  readonly requestId: string | undefined;
  /** How many seconds the service asks you to wait before trying again. */
  readonly retryAfter: number | undefined;

  /** The job, if it failed or was cancelled by another. It may hold a `plan` or a `result`. */
  job?: Job;

  constructor({ status, headers }: Pick<Response, "status" | "headers">, details: ProblemDetails | null) {
    super(details?.detail ?? `HTTP ${status}`);
    this.status = status;
    this.errors = details?.errors ?? [];
    this.questions = details?.questions ?? [];
    this.requestId = headers.get("X-Request-Id") ?? undefined;
    const wait = headers.get("Retry-After") ?? "";
    const seconds = /^\d+$/.test(wait) ? Number(wait) : (Date.parse(wait) - Date.now()) / 1000;
    this.retryAfter = Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
  }
}

/**
 * A client for the service at `origin`. Its methods take what the library's functions take, and a `signal`.
 * Each throws a LotwiseApiError if the service answers with an error.
 *
 * @example
 * const lotwise = createClient("http://127.0.0.1:8787");
 * const result = await lotwise.solve(problem, { gap: 0.001, signal: AbortSignal.timeout(10_000) });
 */
export function createClient(origin: string | URL, settings: ClientSettings = {}) {
  const { apiKey, fetch: send = (url, init) => fetch(url, init), retries = 2, longestWaitSeconds = 60 } = settings;

  /** A call that `isSafe` to repeat is also tried again if it gets no answer, or a gateway's error. */
  async function call(route: string, init: RequestInit, isSafe = false): Promise<Response> {
    const headers = { ...init.headers, ...(apiKey && { Authorization: `Bearer ${apiKey}` }) };
    const most = isSafe ? (settings.retries ?? TRIES_FOR_A_JOB) : retries;
    for (let attempt = 0; ; attempt++) {
      try {
        const response = await send(`${String(origin).replace(/\/+$/, "")}/v1/${route}`, { ...init, headers });
        return await accepted(response, isSafe);
      } catch (error) {
        const seconds = secondsToWait(error, isSafe ? Math.min(2 ** attempt / 4, longestWaitSeconds) : undefined);
        if (attempt >= most || seconds === undefined || seconds > longestWaitSeconds) throw error;
        await pause(seconds, init.signal ?? undefined);
      }
    }
  }

  function post(route: string, fields: object, { signal, ...options }: Cancel = {}): Promise<Response> {
    const body = JSON.stringify({ ...fields, ...(Object.keys(options).length > 0 && { options }) });
    return call(route, { method: "POST", headers: { "Content-Type": "application/json" }, body, signal });
  }

  const jobAt = async <Of extends Task>(route: string, init: RequestInit) =>
    (await (await call(route, init, true)).json()) as Job<Of>;

  async function follow<Of extends Task>(first: Job<Of>, { onProgress, signal }: Following): Promise<Job<Of>> {
    const route = `jobs/${first.id}`;
    const refuse = (job: Job, { status, ...details }: ProblemDetails & { status: number }) =>
      Object.assign(new LotwiseApiError({ status, headers: new Headers() }, details), { job });
    for (let job = first; ; ) {
      const { id, status, progress, error } = job;
      onProgress?.(progress, { id, status });
      if (error) throw refuse(job, error);
      // Its plan is unfinished, which only the one who cancelled it expects.
      if (status === "cancelled" && !signal?.aborted)
        throw refuse(job, {
          status: 409,
          detail: "The job was cancelled. To run it again, give it another `idempotencyKey`.",
        });
      if (status !== "queued" && status !== "running") return job;
      job = await jobAt<Of>(`${route}?wait=${onProgress ? 2 : 30}`, { signal })
        .catch((failure) => (signal?.aborted ? jobAt<Of>(route, { method: "DELETE" }) : Promise.reject(failure)))
        .catch((failure) => Promise.reject(Object.assign(failure, { job })));
    }
  }

  function runJob<Of extends Task = "solve">(
    input: JobInput<Of>,
    options?: JobOptions<Of> & { signal?: undefined },
  ): Promise<Done<Of>>;
  function runJob<Of extends Task = "solve">(input: JobInput<Of>, options: JobOptions<Of>): Promise<Job<Of>>;
  async function runJob(
    input: unknown,
    { onProgress, signal, idempotencyKey, ...fields }: JobOptions<Task> = {},
  ): Promise<Job> {
    signal?.throwIfAborted();
    const body = formOf(filesOf(input, fields.task), fields);
    const key = encodeURI(idempotencyKey ?? crypto.getRandomValues(new Uint32Array(4)).join("-"));
    // Without the signal, since a job that is on its way could not be cancelled.
    return follow(await jobAt("jobs", { method: "POST", headers: { "Idempotency-Key": key }, body }), {
      onProgress,
      signal,
    });
  }

  const routeOf = (job: string | Pick<Job, "id">) =>
    `jobs/${encodeURIComponent(typeof job === "string" ? job : job.id)}`;

  async function ordersOf(job: string | Pick<Job, "id">, { signal, onWarning, ...options }: ForOrders, Accept: string) {
    const given = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
    const response = await call(
      `${routeOf(job)}/orders?${new URLSearchParams(given)}`,
      { headers: { Accept }, signal },
      true,
    );
    for (const { message } of JSON.parse(response.headers.get("Lotwise-Warnings") ?? "[]")) onWarning?.(message);
    return response;
  }
  const json = async <Answer>(...call: Parameters<typeof post>) => (await (await post(...call)).json()) as Answer;

  return {
    /**
     * Finds the cheapest purchasing plan. A problem that has none gives the status `infeasible`.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const result = await lotwise.solve(problem, { gap: 0.001 });
     */
    solve: (problem: ProblemWithGaps, options?: Options & Cancel) => json<Result>("solve", problem, options),
    /**
     * Gives the same problem with each `history` replaced by a forecast.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const { ingredients } = await lotwise.forecast(problem);
     */
    forecast: (problem: ProblemWithGaps, options?: Cancel) => json<Problem>("forecast", problem, options),
    /**
     * Solves many problems under one `workLimit`. A problem that is not valid gets an entry with its faults.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const { results } = await lotwise.solveBatch([north, south]);
     */
    solveBatch: (problems: readonly ProblemWithGaps[], options?: Options & Cancel) =>
      json<Batch>("batch", { problems }, options),
    /**
     * Prices a plan and lists each rule that it breaks.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const { valid, totalCost } = await lotwise.evaluate(problem, plan);
     */
    evaluate: (problem: ProblemWithGaps, plan: Plan, options?: Cancel) =>
      json<Evaluation>("evaluate", { ...problem, plan }, options),
    /**
     * Gives the problem as it stands once the first `periods` of a plan have been followed. The default is 1.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const { problem: nextWeek } = await lotwise.rollForward(problem, result, 1, { addPeriods: 1 });
     */
    rollForward: (problem: ProblemWithGaps, plan: Plan, periods = 1, options?: RollOptions & Cancel) =>
      json<Rolled>("roll", { ...problem, plan }, { ...options, periods } as Cancel),
    /**
     * Solves the problem as given and once for each change in the study, all under one `workLimit`.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const { rows } = await lotwise.sensitivity(problem, { vary: [{ parameter: "demand", factors: [1.1] }] });
     */
    sensitivity: (problem: ProblemWithGaps, study?: Study, options?: Options & Cancel) =>
      json<Sensitivity>("sensitivity", { ...problem, study }, options),
    /**
     * Lists the order quantities worth considering, by ingredient and period.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const { ingredients } = await lotwise.criticalQuantities(problem, { set: "published" });
     */
    criticalQuantities: (problem: ProblemWithGaps, options?: QuantitiesOptions & Cancel) =>
      json<CriticalQuantities>("quantities", problem, options),
    /**
     * Gives a method's model as CPLEX LP text.
     * Throws a LotwiseApiError if the service refuses.
     *
     * @example
     * const text = await lotwise.exportModel(problem, { method: "baseline" });
     */
    exportModel: async (problem: ProblemWithGaps, options?: ModelOptions & Cancel) =>
      (await post("model", problem, options)).text(),
    /**
     * Sends a large problem, or its files, as a job, and waits until that has ended. It tries again if the connection fails.
     * Throws a LotwiseApiError if the service refuses, or if the job fails.
     *
     * @example
     * const { result } = await lotwise.runJob(problem, { workLimit: 30, onProgress: console.log });
     */
    runJob,
    /**
     * Waits for a job that was sent before, as `runJob` does. With a signal that is aborted, it cancels the job.
     * Throws a LotwiseApiError if there is no such job, or if it fails.
     *
     * @example
     * const { result } = await lotwise.followJob(id);
     */
    followJob: async <Of extends Task = "solve">(job: string | Pick<Job, "id">, options: Following = {}) =>
      follow(await jobAt<Of>(routeOf(job), {}), options),
    /**
     * Gives the purchase orders that a job's plan places now.
     * Throws a LotwiseApiError if the job has no plan.
     *
     * @example
     * for (const { supplier, payable } of await lotwise.orders(job.id)) console.log(supplier, payable.total);
     */
    orders: async (job: string | Pick<Job, "id">, options: ForOrders = {}) =>
      (await (await ordersOf(job, options, "application/json")).json()) as DueOrder[],
    /**
     * Gives those orders as CSV, or in the `layout` that an ERP imports.
     * Throws a LotwiseApiError if the job has no plan.
     *
     * @example
     * await writeFile("orders.csv", await lotwise.ordersAsCsv(job.id, { firstNumber: "PO-233" }));
     */
    ordersAsCsv: async (job: string | Pick<Job, "id">, options: ForOrders & LayoutOptions = {}) =>
      (await ordersOf(job, options, "text/csv")).text(),
  };
}

/** A problem goes as a file too, so that settings such as `holdingRate` apply to it. */
/** Throws the service's error. A call that `isSafe` to repeat is read whole: an answer that is cut off is as good as none. */
async function accepted(response: Response, isSafe: boolean): Promise<Response> {
  if (!response.ok) throw new LotwiseApiError(response, await response.json().catch(() => null));
  return isSafe ? new Response(await response.arrayBuffer(), response) : response;
}

/** What the service asks for, or else `backoff` after no answer or a gateway's error. Undefined means no other try. */
function secondsToWait(error: unknown, backoff: number | undefined): number | undefined {
  if (!(error instanceof LotwiseApiError)) return backoff;
  return error.retryAfter ?? (error.status > 501 ? backoff : undefined);
}

function filesOf(input: unknown, task: Task | undefined): Blob[] {
  const all = [input].flat();
  if (all.length > 0 && all.every((one) => one instanceof Blob)) return all;
  if (task !== "batch" && (typeof input !== "object" || Array.isArray(input)))
    throw new TypeError(
      'Give a problem as an object, or its files as `File`s. A list of problems needs the task "batch".',
    );
  return [new File([JSON.stringify(task === "batch" ? { problems: input } : input)], "problem.json")];
}

function formOf(files: readonly Blob[], fields: object): FormData {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  for (const [name, value] of Object.entries(fields)) {
    // A plan to start from goes only in `options`.
    if (name === "start" && value) form.append("options", JSON.stringify({ start: value }));
    else if (value !== undefined) form.append(name, typeof value === "object" ? JSON.stringify(value) : value);
  }
  return form;
}

function pause(seconds: number, signal: AbortSignal | undefined): Promise<void> {
  signal?.throwIfAborted();
  return new Promise((resume, reject) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      if (signal?.aborted) reject(signal.reason);
      else resume();
    };
    const timer = setTimeout(end, 1000 * seconds);
    signal?.addEventListener("abort", end);
  });
}
