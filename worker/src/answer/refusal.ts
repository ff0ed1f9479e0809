export const STATUSES = {
  400: { title: "Bad Request", meaning: "The body could not be read." },
  401: { title: "Unauthorized", meaning: "This service has API keys, and none of them was sent." },
  404: { title: "Not Found", meaning: "There is no such route, or no such job of yours." },
  405: { title: "Method Not Allowed", meaning: "The route takes another method: see `Allow`." },
  409: { title: "Conflict", meaning: "The job has no plan to take orders from, or not yet." },
  413: { title: "Content Too Large", meaning: "The body is past the `bodyBytes` limit." },
  422: { title: "Unprocessable Content", meaning: "The input is not valid, or is past a stated limit." },
  429: { title: "Too Many Requests", meaning: "Try again after the seconds in `Retry-After`." },
  503: {
    title: "Service Unavailable",
    meaning: "The request was interrupted. Try again after the seconds in `Retry-After`.",
  },
  500: {
    title: "Internal Server Error",
    meaning:
      "One of the service's settings has a mistake, which `detail` names, or Lotwise has a fault. A plan that fails its check is never given.",
  },
} as const;

export type Status = keyof typeof STATUSES;

/** A refusal that is HTTP's own business rather than the library's. */
export class Refusal extends Error {
  readonly status: Status;
  readonly headers: Record<string, string>;

  constructor(status: Status, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export const onlyMethods =
  (...methods: string[]) =>
  () => {
    throw new Refusal(405, `This route takes ${methods.join(" and ")}.`, { Allow: methods.join(", ") });
  };
