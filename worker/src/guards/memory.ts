// The requests and the jobs in an isolate share its 128 MB. So only so many bodies are held at once, one request computes
// at a time, and a job waits until there is room for it. A cancelled request or an evicted object may never reach its
// `finally`, so every claim also runs out by itself.
import { Refusal } from "../answer/refusal.ts";

/** Bodies this small are always let in, so that slow uploads cannot lock out ordinary calls. */
const SMALL_BYTES = 16_000;
const BODY_MILLISECONDS = 30_000;
const TURN_MILLISECONDS = 2000;
const CLAIM_MILLISECONDS = 30_000;
const MOST_MILLISECONDS_BEHIND_JOBS = 20_000;

/** Small jobs have room of their own, so that none waits behind a long one, and no long one behind many. */
const MEGABYTES = { small: 18, large: 85, all: 110 };

const busy = (seconds: number) =>
  new Refusal(
    429,
    `The service is busy with other large requests. Try again in ${seconds === 1 ? "a second" : `${seconds} seconds`}.`,
    {
      "Retry-After": String(seconds),
    },
  );

const bodies = new Set<{ bytes: number; until: number }>();
const claims = new Set<Claim>();
const waitingRequests = new Set<{ until: number }>();
let turn: { until: number } | undefined;

function current<Entry extends { until: number }>(entries: Set<Entry>): Entry[] {
  for (const entry of entries) if (entry.until < Date.now()) entries.delete(entry);
  return [...entries];
}

const heldIn = (...rooms: Claim["room"][]) =>
  current(claims).reduce((total, { room, megabytes }) => total + (rooms.includes(room) ? megabytes : 0), 0);

/** `run` gets a function to call with the size of the body as it grows. */
export async function withRoomForBody<T>(
  mostHeld: number,
  run: (grownTo: (bytes: number) => void) => Promise<T>,
): Promise<T> {
  const claim = { bytes: 0, until: Date.now() + BODY_MILLISECONDS };
  try {
    return await run((bytes) => {
      if (bytes <= SMALL_BYTES) return;
      claim.bytes = bytes;
      if (current(bodies.add(claim)).reduce((held, other) => held + other.bytes, 0) > mostHeld) throw busy(1);
    });
  } finally {
    bodies.delete(claim);
  }
}

/** Ends a turn whose request has turned out to need more than the jobs leave. */
class NoRoom extends Error {}

/**
 * A solve never yields, but forms and workbooks do, and would otherwise pile up half done. `run` may call `needs` once it
 * knows its size. If that does not fit beside the jobs, it is run again when it does.
 */
export async function inTurn<T>(
  megabytes: number,
  run: (needs: (megabytes: number) => void) => Promise<T>,
): Promise<T> {
  let needed = megabytes;
  const fits = () => {
    const held = heldIn("small", "large");
    return held === 0 || held + Math.min(needed, MEGABYTES.all - MEGABYTES.small) <= MEGABYTES.all;
  };
  const waiting = { until: Date.now() + MOST_MILLISECONDS_BEHIND_JOBS };
  for (;;) {
    // A promise cannot safely be shared between requests, so the others look again shortly.
    while ((turn && turn.until > Date.now()) || !fits()) {
      if (!fits() && waitingRequests.add(waiting) && waiting.until < Date.now()) throw busy(10);
      await scheduler.wait(fits() ? 2 : 20);
    }
    waitingRequests.delete(waiting);
    const mine = { until: Date.now() + TURN_MILLISECONDS };
    turn = mine;
    try {
      return await run((more) => {
        needed = Math.max(needed, more);
        if (!fits()) throw new NoRoom();
      });
    } catch (error) {
      if (!(error instanceof NoRoom)) throw error;
    } finally {
      if (turn === mine) turn = undefined;
    }
  }
}

/** A job's place in the queue for memory, and then that memory. */
export class Claim {
  readonly megabytes: number;
  /** The lower goes first. */
  rank: number;
  room: "small" | "large" | undefined;
  until = 0;

  constructor(megabytes: number, rank: number) {
    this.megabytes = Math.min(megabytes, MEGABYTES.large);
    this.rank = rank;
  }

  /** Whether it now holds its memory. Call it again and again, to keep the place or the memory. */
  renew(): boolean {
    this.until = Date.now() + CLAIM_MILLISECONDS;
    claims.add(this);
    if (this.room) return true;
    if (turn && turn.until > Date.now()) return false;
    const isNext =
      current(waitingRequests).length === 0 && current(claims).every(({ room, rank }) => room || rank >= this.rank);
    if (heldIn("small") + this.megabytes <= MEGABYTES.small) this.room = "small";
    else if (isNext && heldIn("large") + this.megabytes <= MEGABYTES.large) this.room = "large";
    return this.room !== undefined;
  }

  release(): void {
    claims.delete(this);
  }
}
