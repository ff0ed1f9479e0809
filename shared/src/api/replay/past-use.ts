/** One ingredient's use by period. Each question is about the known periods before `now`, so none sees the future. */
export class PastUse {
  readonly use: readonly (number | null)[];
  /** By period: how many known ones came before it. */
  private readonly counts = [0];
  /** Running totals over the known ones. */
  private readonly totals = [0];
  private readonly squares = [0];

  constructor(use: readonly (number | null)[]) {
    this.use = use;
    for (const one of use) {
      const count = this.totals.length - 1;
      this.counts.push(one === null ? count : count + 1);
      if (one === null) continue;
      this.totals.push(this.totals[count] + one);
      this.squares.push(this.squares[count] + one * one);
    }
  }

  mean(now: number, window: number): number {
    return this.meanOf(this.totals, now, window);
  }

  deviation(now: number, window: number): number {
    return Math.sqrt(Math.max(0, this.meanOf(this.squares, now, window) - this.mean(now, window) ** 2));
  }

  isWhole(now: number): boolean {
    return this.use.slice(0, now).every((one) => one === null || Number.isInteger(one));
  }

  private meanOf(running: readonly number[], now: number, window: number): number {
    const last = this.counts[now];
    const count = Math.min(window, last);
    return count === 0 ? 0 : (running[last] - running[last - count]) / count;
  }
}
