// Random items of the inner form, and a plain dynamic programme over every level and every quantity.
import { bendsIn, toBends } from "../../shared/src/form/bends.ts";
import { quarters } from "./curves.ts";

/** Above any level that these items could make useful. */
const AMPLE = 110;

/** Narrow order sizes in unlike packs, so that the reachable levels have gaps, many of them one level wide. */
export function randomItem(random) {
  const periods = random.int(1, 6);
  const offers = random.list(random.pick([1, 1, 2, 3]), () => random.pick([1, 1, 2, 3, 5, 7]));
  const floor = [0];
  const ceiling = [0];
  const spills = [false];
  const spoils = random.chance(0.3);
  for (let stage = 1; stage <= periods; stage++) {
    const need = floor[stage - 1] + random.pick([0, 0, random.int(1, 8)]);
    floor.push(need);
    spills.push(spoils && random.chance(0.6));
    ceiling.push(spills[stage] || random.chance(0.3) ? need + random.int(0, 12) : Infinity);
  }
  const segmentsIn = (pack) => {
    let from = pack * random.int(1, Math.ceil(8 / pack));
    return random.list(random.pick([1, 1, 2, 3]), (n) => {
      const to = n === 2 && random.chance(0.5) ? Infinity : from + pack * random.pick([0, 0, 1, 3]);
      const segment = {
        from,
        to,
        fixedCost: quarters(random, 0, 6),
        unitCost: quarters(random, 0, 3),
        handsOver: false,
      };
      from = to + pack;
      return segment;
    });
  };
  const lines = random.list(periods, (arrival) =>
    offers.flatMap((pack, offer) => {
      const line = {
        offer,
        period: arrival,
        arrival,
        order: 0,
        pack,
        fee: 0,
        extra: 0,
        loads: [],
        enough: 0,
        largest: Infinity,
      };
      return random.chance(0.15) ? [] : [{ ...line, segments: segmentsIn(pack) }];
    }),
  );
  const bend = (level) => ({ at: level + quarters(random, 0, 9), weight: quarters(random, 0, 4) });
  return {
    floor,
    ceiling,
    spills: spoils ? spills : undefined,
    holding: floor.map(() => quarters(random, 0, 1)),
    bends: random.chance(0.3)
      ? toBends(floor.map((level, stage) => (stage > 0 ? [bend(level), bend(level)] : [])))
      : undefined,
    lines: lines.flat(),
    shelves: [],
    constant: 0,
  };
}

/** The same with no floors: what would have been its floor is the level below which use is lost, at a cost. */
export function losingItem(random) {
  const item = randomItem(random);
  const bends = item.floor.map((at, stage) =>
    [{ at, weight: quarters(random, 0, 8) }, ...bendsIn(item.bends, stage)].filter((bend) => bend.at > 0),
  );
  return { ...item, floor: item.floor.map(() => 0), lostBelow: item.floor, bends: toBends(bends) };
}

function* pricedQuantities(segments, pack) {
  for (const { from, to, fixedCost, unitCost } of segments) {
    for (let quantity = from; quantity <= Math.min(to, AMPLE); quantity += pack)
      yield [quantity, fixedCost + unitCost * quantity];
  }
}

export const quantitiesOf = ({ segments, pack }) => [...pricedQuantities(segments, pack)].map(([quantity]) => quantity);

/** By stage: the least cost of each level that can be reached. `options` stand in for the lines' own segments. */
export function denseLevels(item, { tops, options, required } = {}) {
  const keep = (costs, level, cost) => costs.set(level, Math.min(cost, costs.get(level) ?? Infinity));
  const stages = [new Map([[0, 0]])];
  for (let stage = 1; stage < item.floor.length; stage++) {
    let costs = stages[stage - 1];
    item.lines.forEach(({ arrival, segments, pack }, n) => {
      if (arrival !== stage - 1) return;
      const next = new Map();
      for (const [quantity, price] of [
        ...(required?.[n] ? [] : [[0, 0]]),
        ...pricedQuantities(options?.[n] ?? segments, pack),
      ]) {
        for (const [level, cost] of costs)
          if (level + quantity <= (tops?.[n] ?? AMPLE)) keep(next, level + quantity, cost + price);
      }
      costs = next;
    });
    stages.push(new Map());
    for (const [arrived, cost] of costs) {
      const level = item.spills?.[stage] ? Math.min(arrived, item.ceiling[stage]) : arrived;
      if (level < item.floor[stage] || level > item.ceiling[stage]) continue;
      const bent = bendsIn(item.bends, stage).reduce(
        (sum, { at, weight }) => sum + weight * Math.max(0, at - level),
        0,
      );
      keep(
        stages[stage],
        Math.max(level, item.lostBelow?.[stage] ?? 0),
        cost + bent + item.holding[stage] * (level - item.floor[stage]),
      );
    }
  }
  return stages;
}

/** Each line at its own value, or at what `ratesOf` gives it: lists of least, past, fixed, perValue and slot. */
export function ratedAs(item, rates, tops, ratesOf = (_line) => [[0, Infinity, 0, 1, 0]]) {
  rates.clear(item.lines.length);
  for (const line of item.lines) {
    for (const rate of ratesOf(line)) rates.add(...rate);
    rates.endLine();
  }
  return { item, tops, rates, range: undefined, holding: item.holding, bends: item.bends };
}
