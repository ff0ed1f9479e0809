export const NANOSECONDS_PER_UNIT = 1e9;
/** About 20 ms. */
const WORK_BETWEEN_PAUSES = 2e7;

/** Thrown from deep inside a method when work or memory runs out. The best plan and bound so far still stand. */
export class Exhausted extends Error {
  readonly resource: "work" | "memory";

  constructor(resource: "work" | "memory") {
    super(`Out of ${resource}`);
    this.resource = resource;
  }
}

/**
 * Counts work instead of reading a clock: a deployed Worker's clock stands still during a solve, and a count gives the
 * same plan on every machine. Each step is charged about the nanoseconds that it takes on the reference machine.
 */
export class Work {
  spent = 0;
  /** Set by a method that yields because it waits for another thread. Whoever waits for it clears it. */
  awaited: Promise<void> | undefined;
  private limit: number;
  private alarmAt = Number.MAX_VALUE;
  private alarm: (() => void) | undefined;
  private nextPause = WORK_BETWEEN_PAUSES;
  private stretchEnd = Number.MAX_VALUE;

  constructor(units: number) {
    this.limit = units * NANOSECONDS_PER_UNIT;
  }

  static ofNanoseconds(limit: number): Work {
    return new Work(limit / NANOSECONDS_PER_UNIT);
  }

  get units(): number {
    return this.spent / NANOSECONDS_PER_UNIT;
  }

  get left(): number {
    return this.limit - this.spent;
  }

  canSpend(nanoseconds: number): boolean {
    return this.left >= nanoseconds && this.spent + nanoseconds <= this.stretchEnd;
  }

  /** Until this is called again, work runs out after so many more units. It cuts off a step that cannot pause. */
  limitStretch(units: number): void {
    this.stretchEnd = this.spent + units * NANOSECONDS_PER_UNIT;
  }

  spend(nanoseconds: number): void {
    this.spent += nanoseconds;
    if (this.spent > this.limit || this.spent > this.stretchEnd) {
      this.spent = Math.min(this.limit, this.stretchEnd);
      throw new Exhausted("work");
    }
    if (this.spent <= this.alarmAt) return;
    this.alarmAt = Number.MAX_VALUE;
    this.alarm?.();
  }

  /** Calls `alarm` once, from inside whatever step passes this much more work. Without arguments, calls that off. */
  setAlarm(after = Number.MAX_VALUE, alarm?: () => void): void {
    this.alarmAt = this.spent + after;
    this.alarm = alarm;
  }

  /** Whether a method should yield, so that its caller can report progress or stop. */
  pauseIsDue(): boolean {
    if (this.spent < this.nextPause) return false;
    this.nextPause = this.spent + WORK_BETWEEN_PAUSES;
    return true;
  }

  /** Keeps back a fraction of what is left, until the returned function is called. */
  reserve(fraction: number): () => void {
    const kept = this.left * fraction;
    this.limit -= kept;
    return () => {
      this.limit += kept;
    };
  }
}

/** Runs the steps until they end, or have used this share of the work that is left, or run out of memory. */
export function* withinShare(share: number, work: Work, steps: Generator<void, unknown>): Generator<void> {
  const release = work.reserve(1 - share);
  try {
    yield* steps;
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
  } finally {
    release();
  }
}

/** Runs the steps with no pause. */
export function finish<End>(steps: Generator<void, End>): End {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
