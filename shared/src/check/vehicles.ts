// An order's size, and what the vehicles that carry it cost.
import { LotwiseError } from "../base/errors.ts";
import { LIMIT_TOLERANCE, largest, sum } from "../base/numbers.ts";
import type { Ingredient, Supplier } from "../problem/schemas/problem.ts";
import { valueIn } from "./reading.ts";

export interface Loaded {
  readonly quantity: number;
  readonly size: Ingredient["size"];
}

const MOST_TRIES = 4e6;

export function sizeOf(lines: readonly Loaded[], measure: string): number {
  return sum(lines.map(({ quantity, size = {} }) => (Object.hasOwn(size, measure) ? quantity * size[measure] : 0)));
}

/** In the supplier's currency. */
export function haulage(
  supplier: { name?: string; vehicles?: Supplier["vehicles"] } | undefined,
  period: number,
  lines: readonly Loaded[],
): number {
  if (!supplier?.vehicles) return 0;
  const measures = Object.keys(supplier.vehicles[0].capacity);
  const load = measures.map((measure) => sizeOf(lines, measure) * (1 - LIMIT_TOLERANCE));
  const kinds = supplier.vehicles
    .map(({ cost, capacity }) => {
      const holds = measures.map((measure) => capacity[measure]);
      return {
        cost: valueIn(cost, period),
        holds,
        needed: (left: number[]) => largest(left.map((size, m) => size / holds[m])),
      };
    })
    .sort((a, b) => a.cost * a.needed(load) - b.cost * b.needed(load));
  let [best, tries] = [Infinity, 0];
  const mix = (first: number, left: number[], paid: number) => {
    const [{ cost, holds, needed }, others] = [kinds[first], kinds.slice(first + 1)];
    const enough = Math.ceil(needed(left));
    best = Math.min(best, paid + cost * enough);
    // The bound is convex in the count, so once it is too high and rising, it stays so.
    for (let count = enough - 1, before = Infinity; count >= 0 && others.length > 0; count--) {
      if (++tries > MOST_TRIES) refuseSoMany(supplier.name);
      const rest = left.map((size, m) => size - count * holds[m]);
      const inParts = rest.map((size, m) => Math.min(...others.map((one) => (one.cost * size) / one.holds[m])));
      const bound = paid + cost * count + largest(inParts);
      if (bound < best) mix(first + 1, rest, paid + cost * count);
      else if (bound >= before) break;
      before = bound;
    }
  };
  mix(0, load, 0);
  return best;
}

function refuseSoMany(name: string | undefined): never {
  const message = `An order from ${JSON.stringify(name)} takes too many vehicles to find their cheapest mix. Check that \`size\` and \`capacity\` are in the same units, or list fewer kinds.`;
  throw new LotwiseError("too-large", [{ path: "suppliers", message }]);
}
