// The entry point `lotwise/client`. It imports types alone, so it stays small.
import type { Fault } from "../../base/errors.ts";
import type { Question } from "../../io/tables/schemas.ts";
import type { Plan } from "../../problem/schemas/plan.ts";
import type { ModelOptions } from "../inspect/export-model.ts";
import type { CriticalQuantities, QuantitiesOptions } from "../inspect/quantities.ts";
import type { Rolled, RollOptions } from "../roll/schema.ts";
import type { Sensitivity, Study } from "../sensitivity/schema.ts";
import type { Batch } from "../solve/batch.ts";
import type { Evaluation, Options, Problem, ProblemWithGaps, Result } from "./types.ts";

export type { Choice, Question } from "../../io/tables/schemas.ts";
export type * from "./types.ts";

export interface ClientSettings {
  /** Sent as a bearer token, to a service that has API keys. Default: none. */
  readonly apiKey?: string;
  /** Sends the requests, as in `(url, init) => env.LOTWISE.fetch(url, init)`. Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** How often to try again when the service asks for a wait. Default: 2. */
  readonly retries?: number;
  /** If the service asks for a longer wait than this, its error is thrown, with `retryAfter`. Default: 60. */
  readonly longestWaitSeconds?: number;
}

export interface Cancel {
  /** Cancels the call, or the wait before another try. The call then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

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

  constructor({ status, headers }: Response, details: ProblemDetails | null) {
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
  const headers = { "Content-Type": "application/json", ...(apiKey && { Authorization: `Bearer ${apiKey}` }) };

  async function post(route: string, fields: object, { signal, ...options }: Cancel = {}): Promise<Response> {
    const body = JSON.stringify({ ...fields, ...(Object.keys(options).length > 0 && { options }) });
    for (let attempt = 0; ; attempt++) {
      const response = await send(`${String(origin).replace(/\/+$/, "")}/v1/${route}`, {
        method: "POST",
        headers,
        body,
        signal,
      });
      if (response.ok) return response;
      const error = new LotwiseApiError(response, await response.json().catch(() => null));
      if (attempt >= retries || error.retryAfter === undefined || error.retryAfter > longestWaitSeconds) throw error;
      await pause(error.retryAfter, signal);
    }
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
  };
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
