// Every number by which the search for linked items chooses what to do next. They change how soon a good plan or a proof
// comes. None can make a plan invalid or a bound untrue, and the differential tests set them to take every path.
import type { Beam } from "./alone/quick.ts";

/** How long column generation goes on. */
export interface Effort {
  readonly rounds: number;
  /** It stops once the bound can gain only this share of what it lacks. With -Infinity it goes on even if it falls. */
  readonly tail: number;
  /** Or once it has used this share of the work that is left. */
  readonly share?: number;
  /** Whether the simplex method solves the master. It finishes what it starts, but is slow on many rows. */
  readonly bySimplex?: boolean;
  /** Whether quick plans will do, where only the master's solution is wanted and no bound. */
  readonly isRough?: boolean;
  /** The factor on the proximal master's penalties to start from. Without it, that goes on as it was. */
  readonly scale?: number;
}

const effort = (one: Effort) => one;
const rough = (rounds: number, share: number, scale?: number) =>
  effort({ rounds, share, scale, tail: -Infinity, isRough: true });
const beam = (one: Beam) => one;

export const TUNING = {
  /** Which steps a problem gets. */
  size: {
    /** Up to this many rows and blocks a problem is small, and the simplex method is the faster master. */
    fewRows: 250,
    /** Up to this many, the simplex method is still of use to finish a branch. */
    mostSimplexRows: 1200,
    /** From this many lines, exact pricing is slow, and the search starts as for a whole firm. */
    manyLines: 1000,
    /** Lines at flat prices are quick to price and do not count, but this many items do. */
    manyItems: 100,
  },
  /** Planning one item alone. */
  pricing: {
    /** The beam is narrow in haste. Otherwise it is wide only where exact plans are dear, above `mostSimplexRows`. */
    middling: beam({ statesPerPeriod: 2, sources: 6, covers: 8 }),
    wide: beam({ statesPerPeriod: 3, sources: 16, covers: 8 }),
    narrow: beam({ statesPerPeriod: 1, sources: 1, covers: 5 }),
    /** The look-ahead's curves are coarsened to this many pieces. */
    pieces: 64,
    /** On an order with up to this many lines, no line counts for more than its least value. */
    fewLines: 12,
  },
  /** The columns that are kept for one item. Between the two, all items together keep about `entries`. A dive keeps a few to come back to. */
  pool: { leastColumns: 7, mostColumns: 60, entries: 400_000, remembered: 3 },
  efforts: {
    warmUp: effort({ rounds: 15, tail: 0.01, isRough: true }),
    firstPrices: effort({ rounds: 3, tail: 0, isRough: true }),
    firstBound: effort({ rounds: 10, tail: 0 }),
    root: effort({ rounds: 100, tail: 0.02, share: 0.35 }),
    branch: effort({ rounds: 20, tail: 0.05 }),
    branchBySimplex: effort({ rounds: 60, tail: 0.1, bySimplex: true }),
    /** Before another method is handed what the bound leaves. */
    pruning: effort({ rounds: 60, tail: 0.01, share: 0.3 }),
  },
  generation: {
    /** The simplex method's prices swing, so while columns are being found they are tried this near to the centre. */
    smoothing: 0.8,
    /** The proximal master's penalties are scaled by the first after a serious step, and by the second after a null step. */
    afterSerious: 1.1,
    afterNull: 0.9,
    /** In haste they only fall, since few rounds come nearest to the top by long steps first and short ones later. */
    hastyAfterSerious: 0.9,
    hastyAfterNull: 0.8,
    /** Its progress is judged over this many rounds. */
    span: 4,
    /** While the simplex method's solution breaks a row, the cost of that grows by this factor, so many times. */
    overrunGrowth: 32,
    overrunRaises: 8,
    /** The master's solves that judge one child in strong branching. */
    probeRounds: 4,
    /** Prices that climb for want of a plan prove that there is none, once they are this much higher. */
    magnified: 1e6,
  },
  proximal: {
    /** The passes over all blocks in one solve, and the same at the start of a whole firm's search. */
    sweeps: 20,
    hastySweeps: 4,
    /** The range of the factor on all penalties. */
    leastScale: 0.1,
    mostScale: 30,
    /** What one of the form's rows may be worth, as a share of a period's cost. */
    rowStake: 0.02,
    /** What an order may be worth: its fixed cost and this share of its least value, times `orderStake`. */
    valueStake: 0.01,
    orderStake: 2,
    /** What a row of quantities may be worth, as a share of the goods in it, and a row of modules, as one of the dearest. */
    quantityStake: 0.05,
    moduleStake: 0.5,
    /** The same as `quantityStake`, for a row that balances returns. */
    balanceStake: 0.1,
  },
  tree: {
    /** A small problem's search follows one child while its bound is within this share of the gap. */
    plunge: 0.5,
    /** A branching is passed over if the solution is this much surer of it than of the most fractional one. */
    doubt: 0.5,
    /** The candidates of strong branching. */
    probed: 8,
    /** After each try at a plan that fails, the tree gets this much more work for each unit that the next try takes. */
    patience: { small: 2, large: 0.5 },
    /** Limits on memory: the branches that wait, and the prices that are kept for them. */
    mostWaiting: 60_000,
    mostPricesKept: 2e6,
  },
  diving: {
    /** An order with this much weight on one choice has made it. */
    decided: 0.98,
    /** Placing an order settles more than ruling one out does, and never leaves an item without a plan. */
    caution: 0.3,
    /** The share of the undecided orders that each step fixes. */
    roughShare: 0.3,
    fineShare: 0.15,
    rounds: 3,
    /** The rounds after many orders have been fixed at once. */
    roundsToAdjust: 8,
    /** A dive prices exactly only if there is work left for this many bounds. */
    boundsPerDive: 40,
    /** An order with no more weight than this on staying out is rounded to being placed. */
    roundedOut: 0.6,
    /** The numbers of periods that are planned anew at a time, and the greatest share of the horizon. */
    windows: [5, 8],
    widestWindow: 0.6,
  },
  localSearch: {
    /** What a unit of value below an order's least costs at first, and while moves are tried on a valid plan. */
    firstPenalty: 0.07,
    movePenalty: 1.4,
    /** The same while a valid plan is polished, when it must stay valid. */
    polishPenalty: 1000,
    /** What is loaded beyond an order's modules costs this many times their best rate, at the first penalty. */
    modulePenalty: 2.5,
    /** An item can keep its own rows without the others, so they start this many times dearer. */
    quotaPenalty: 10,
    /** A row of quantities that is broken by less than this share counts as broken by this much. */
    slightOverrun: 0.02,
    /** A broken limit starts at this many times its row's price. */
    overPrice: 2,
    penaltyGrowth: 3,
    mostRaises: 20,
    /** The share of its least value below which an order is closed sooner than filled. */
    farTooSmall: 0.7,
    /** The passes over all items. */
    descents: 2,
    /** In a whole firm, no item opens an order that costs more than this share of an average item's whole cost. */
    mostToOpen: 1 / 30,
    /** Only a plan within this share of the incumbent is worth exact responses. */
    nearIncumbent: 0.002,
    /** Moves are tried once in this many turns, on orders to which the root gave this much weight. */
    turnsPerSweep: 4,
    likely: 0.05,
  },
  /** Items with returns. Each share is of the work that is left. */
  blends: {
    /** What the plan at the usual recipes may take, before any other: where every item is an option, and where almost none is. */
    usualShare: 0.08,
    usualShareOfAFirm: 0.65,
    /** Up to this many lines, the bound is helped by rounding cuts. */
    mostLinesForCuts: 200,
    firstPrices: rough(5, 0.1, 1),
    root: rough(60, 0.35),
    polish: rough(10, 0.08),
    /** The grid's points for each stage. */
    firstPoints: 4,
    points: 48,
    /** The shares of a search with fixed returns: the first, a later one, one in a polish and one in the tree. It stops at this gap. */
    firstPlanShare: 0.03,
    planShare: 0.1,
    polishShare: 0.08,
    treeShare: 0.02,
    planGap: 0.0002,
    /** Polishing goes on while it gains this share of the cost. */
    leastGain: 0.0002,
    /** Each step of a dive on lines. */
    onLines: effort({ rounds: 12, tail: 0.1, bySimplex: true, isRough: true }),
  },
  /** A whole firm. Each share is of the work that is left. */
  firm: {
    /** The bound is a task of its own, with this share, if there is work for this many first rounds. */
    boundTaskShare: 0.46,
    leastRounds: 30,
    /** With less work, starting a thread takes longer than the task. */
    leastWorkForAThread: 5e8,
    /** The rounds of the bound's task, before each of its two bounds. */
    secondPrices: rough(10, 0.4, 2),
    root: rough(300, 0.7),
    /** The grid's points for each period, and the share that a bound may take if it is not the last. */
    leastPoints: 2,
    firstPoints: 4,
    secondPoints: 8,
    mostPoints: 48,
    boundShare: 0.12,
    /** The rounds of the plans' task: before its first plan, before each later one, and once all orders are fixed. */
    firstPrices: rough(4, 0.3, 1),
    beforeFixing: rough(20, 0.1, 1),
    onceFixed: rough(4, 0.12, 1),
    /** For each run of relax and fix: what a supplier's weights must add up to for an order. */
    thresholds: [0.6, 0.5],
    /** What an order takes off that sum. One too many leaves its neighbours short of value, which costs more than one too few. */
    orderWeight: 1.15,
    /** It runs only if there is work for this many rounds. Then come its share, and the rounds and `scale` of each step. */
    roundsToFixAgain: 8,
    fixingShare: 0.46,
    fixingRounds: 3,
    fixingScale: 0.7,
  },
};

export type Tuning = typeof TUNING;
