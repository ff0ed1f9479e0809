import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Claim, inTurn } from "./memory.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("scheduler", { wait: (milliseconds) => new Promise((done) => setTimeout(done, milliseconds)) });
});
afterEach(() => {
  // Lets every claim run out.
  vi.advanceTimersByTime(60_000);
  const last = new Claim(0, 0);
  last.renew();
  last.release();
  vi.useRealTimers();
});

const renewAll = (claims) => claims.map((claim) => claim.renew());

test("jobs get memory in the order of their rank, but a small one need not wait", () => {
  const claims = [new Claim(50, 1), new Claim(Infinity, 2), new Claim(30, 3), new Claim(10, 4), new Claim(10, 5)];
  expect(renewAll(claims)).toEqual([true, false, false, true, false]);
  claims[0].release();
  expect(renewAll(claims.slice(1).toReversed())).toEqual([false, true, false, true]);
});

test("a claim that is not renewed runs out", () => {
  const [evicted, next] = [new Claim(80, 1), new Claim(80, 2)];
  expect(renewAll([evicted, next])).toEqual([true, false]);
  vi.advanceTimersByTime(31_000);
  expect(next.renew()).toBe(true);
});

test("a request that does not fit beside a job is run again after it, and before the next job", async () => {
  const [first, second] = [new Claim(60, 1), new Claim(20, 2)];
  first.renew();
  let runs = 0;
  const answer = inTurn(1, async (needs) => {
    runs++;
    needs(70);
    return "answered";
  });
  await vi.advanceTimersByTimeAsync(1000);
  expect([runs, second.renew()]).toEqual([1, false]);
  first.release();
  await vi.advanceTimersByTimeAsync(100);
  expect([await answer, runs, second.renew()]).toEqual(["answered", 2, true]);
});

test("a request that has waited long enough is asked to come again", async () => {
  new Claim(80, 1).renew();
  const answer = inTurn(70, async () => "answered").catch(({ status, headers }) => [status, headers]);
  await vi.advanceTimersByTimeAsync(21_000);
  expect(await answer).toEqual([429, { "Retry-After": "10" }]);
});
