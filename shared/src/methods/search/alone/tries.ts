// The quantities that a quick plan tries on one line, from one level.
import { type Line, lineValue, type Segment } from "../../../form/form.ts";
import { firstWorth } from "./priced.ts";
import { LEAST, RATE, type Rates } from "./rates.ts";
import { AT, BEND, type StepCosts, WEIGHT } from "./step-costs.ts";
import { LONGEST_COVER, type Targets } from "./targets.ts";

// A try is a quantity, its value, and a state that the level after it is not below.
export const STEPS = 0;
export const VALUE = 1;
export const LEAST_STATE = 2;
export const TRY = 3;
/** An aim is a level, and a state that it is not below. */
const AIM = 2;

export class Tries {
  data = new Float64Array(0);
  end = 0;
  /** The levels that orders of the stage in hand aim at, ascending. */
  private aims = new Float64Array(0);
  private aimsEnd = 0;

  /** The level of that aim, or of the last there is. */
  aim(n: number): number {
    return this.aims[Math.min(this.aimsEnd - AIM, n * AIM)];
  }

  /** `nextEnd` is by stage: the first from there on that an order could last until. Past `covers` aims, they thin out. */
  setAims(
    { least, byCover }: Targets,
    nextEnd: Int32Array,
    stage: number,
    covers: number,
    statesPerPeriod: number,
  ): void {
    if (this.aims.length < AIM * least.length) this.aims = new Float64Array(AIM * least.length);
    const { aims } = this;
    const last = least.length - 1;
    let end = 0;
    for (let covered = nextEnd[stage], aim = 0; covered <= last; ) {
      const wanted = byCover
        ? byCover[LONGEST_COVER * covered + Math.min(covered - stage, LONGEST_COVER - 1)]
        : least[covered];
      if (wanted > aim || end === 0) {
        aim = wanted;
        aims[end++] = aim;
        aims[end++] = covered * statesPerPeriod;
      }
      if (covered === last) break;
      const beyond = end / AIM - covers;
      const stride = beyond < 0 ? 1 : 1 + Math.floor(((covered - stage) * (beyond + 2)) / (2 * covers));
      covered = nextEnd[Math.min(last, covered + stride)];
    }
    this.aimsEnd = end;
  }

  /** For line `n`: each segment has its two ends, a try that fills the room, and one for each rate. Each bend has two. */
  makeRoom({ segments }: Line, { starts, byStep }: Rates, n: number): void {
    const room =
      TRY *
      (this.aimsEnd / AIM +
        byStep.starts[n + 1] -
        byStep.starts[n] +
        segments.length * (3 + (starts[n + 1] - starts[n]) / RATE));
    if (this.data.length < room) this.data = new Float64Array(2 * room);
  }

  /** Quantities from `low` to `high` that reach an aim, stand at a break, or just reach `full`. The level is in `first`. */
  list({ segments, pack, fee }: Line, level: number, first: number, low: number, high: number, full: number): void {
    const { aims, aimsEnd } = this;
    const most = downToPacks(high, pack);
    const filling = downToPacks(full - level, pack);
    let state = first;
    let aim = 0;
    this.end = 0;
    for (let n = 0; n < segments.length; n++) {
      const segment = segments[n];
      const { unitCost } = segment;
      const base = segment.fixedCost - fee;
      const from = Math.max(segment.from, pack, low);
      const isLast = n + 1 === segments.length || segments[n + 1].from > most;
      const to = Math.min(endOf(segment, isLast, pack), most);
      if (from > to) continue;
      let quantity = from > pack || low > 0 ? from : 0;
      if (quantity > 0) this.add(from, base + unitCost * from, state);
      for (; aim < aimsEnd; aim += AIM) {
        const next = upToPacks(aims[aim] - level, pack);
        if (next > to) break;
        if (next <= quantity || next < from) continue;
        quantity = next;
        state = aims[aim + 1];
        this.add(next, base + unitCost * next, state);
      }
      const mayStop = isLast || segments[n + 1].unitCost > unitCost || segments[n + 1].from > to + pack;
      if (mayStop && aim < aimsEnd && to > quantity) this.add(to, base + unitCost * to, state);
      if (filling > from && filling < to) this.add(filling, base + unitCost * filling, first);
    }
  }

  /** Adds the quantities that just reach the least value of one of line `n`'s rates. */
  addThresholds(
    { segments, pack, fee }: Line,
    { data, starts }: Rates,
    n: number,
    state: number,
    low: number,
    high: number,
  ): void {
    for (let at = starts[n]; at < starts[n + 1]; at += RATE) {
      if (data[at + LEAST] <= 0) continue;
      for (const segment of segments) {
        const base = segment.fixedCost - fee;
        const quantity = firstWorth(segment, base, data[at + LEAST], pack);
        const isWithin = quantity >= Math.max(segment.from, pack, low) && quantity <= Math.min(segment.to, high);
        if (isWithin && quantity < Infinity) this.add(quantity, base + segment.unitCost * quantity, state);
      }
    }
  }

  /** Adds the quantities at which line `n`'s cost for each step rises: the last before, or the first after a reward. */
  addBends(line: Line, { data, starts }: StepCosts, n: number, state: number, low: number, high: number): void {
    const { pack } = line;
    for (
      let at = starts[n] + BEND, slope = data[starts[n] + WEIGHT];
      at < starts[n + 1];
      slope += data[at + WEIGHT], at += BEND
    ) {
      const below = Math.floor(data[at + AT] / pack) * pack;
      for (
        let quantity = below;
        data[at + WEIGHT] > 0 && quantity <= below + (slope < 0 ? pack : 0);
        quantity += pack
      ) {
        const value = quantity >= Math.max(pack, low) && quantity <= high ? lineValue(line, quantity) : Infinity;
        if (value < Infinity) this.add(quantity, value, state);
      }
    }
  }

  private add(quantity: number, value: number, state: number): void {
    const { data, end } = this;
    data[end + STEPS] = quantity;
    data[end + VALUE] = value;
    data[end + LEAST_STATE] = state;
    this.end = end + TRY;
  }
}

// Both spare the division where it would change nothing.
const downToPacks = (steps: number, pack: number) => (steps === Infinity ? steps : Math.floor(steps / pack) * pack);
const upToPacks = (steps: number, pack: number) => (pack === 1 ? steps : Math.ceil(steps / pack) * pack);

/** A segment that hands over leaves its last quantity to the next one, if that is in reach. */
function endOf({ to, handsOver }: Segment, isLast: boolean, pack: number): number {
  return handsOver && !isLast ? to - pack : to;
}
