import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createClient } from "./client.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const busy = (wait) => new Response('{"detail":"Busy."}', { status: 429, headers: { "Retry-After": wait } });

test.each(["3", () => new Date(Date.now() + 3000).toUTCString()])(
  "waits as long as Retry-After says (%#)",
  async (wait) => {
    vi.setSystemTime(0);
    const fetch = vi
      .fn()
      .mockResolvedValueOnce(busy(typeof wait === "string" ? wait : wait()))
      .mockResolvedValue(Response.json({ totalCost: 1 }));
    const answer = createClient("http://x", { fetch, apiKey: "k" }).solve({}, { gap: 0 });
    await vi.advanceTimersByTimeAsync(2900);
    expect(fetch).toHaveBeenCalledTimes(1);
    await vi.advanceTimersByTimeAsync(200);
    expect(await answer).toEqual({ totalCost: 1 });
    expect(fetch.mock.calls[1]).toMatchObject([
      "http://x/v1/solve",
      { body: '{"options":{"gap":0}}', headers: { Authorization: "Bearer k" } },
    ]);
  },
);

test("a wait can be cancelled", async () => {
  const stop = new AbortController();
  const answer = createClient("http://x", { fetch: async () => busy("30") }).solve({}, { signal: stop.signal });
  await vi.advanceTimersByTimeAsync(10);
  stop.abort();
  await expect(answer).rejects.toMatchObject({ name: "AbortError" });
});

test.each([
  [() => busy("3600"), { status: 429, retryAfter: 3600, message: "Busy." }],
  [() => new Response("<html>", { status: 502 }), { status: 502, errors: [], questions: [], message: "HTTP 502" }],
])("what cannot be waited out is thrown (%#)", async (respond, error) => {
  await expect(createClient("http://x", { fetch: async () => respond() }).solve({})).rejects.toMatchObject(error);
});

test("the error has the questions of the problem document", async () => {
  const questions = [{ key: "column:Qty", path: "stock.csv", message: "What is this column?", choices: [] }];
  const fetch = async () => Response.json({ detail: "Unclear.", questions }, { status: 422 });
  await expect(createClient("http://x", { fetch }).solve({})).rejects.toMatchObject({ status: 422, questions });
});

test("a job is sent again with the same key, and read again, when the connection fails", async () => {
  const job = (status) => Response.json({ id: "a", status, progress: { work: 0 } });
  const fetch = vi
    .fn()
    .mockRejectedValueOnce(new TypeError("fetch failed"))
    .mockResolvedValueOnce(job("queued"))
    .mockResolvedValueOnce(new Response("Bad gateway", { status: 502 }))
    .mockResolvedValueOnce(job("done"));
  const answer = createClient("http://x", { fetch }).runJob({}, { gap: 0 });
  await vi.advanceTimersByTimeAsync(1000);
  expect((await answer).status).toBe("done");
  const keys = fetch.mock.calls.map(([, { headers }]) => headers["Idempotency-Key"]);
  expect(keys).toEqual([expect.any(String), keys[0], undefined, undefined]);
});

test("a request that is not a job's is not sent twice when the connection fails", async () => {
  const fetch = vi.fn().mockRejectedValue(new TypeError("fetch failed"));
  await expect(createClient("http://x", { fetch }).solve({})).rejects.toThrow("fetch failed");
  expect(fetch).toHaveBeenCalledTimes(1);
});
