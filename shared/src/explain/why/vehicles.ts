// Reasons that lie in the vehicles that an order takes.
import { roomOf } from "../../base/mix.ts";
import { sizeIn } from "../../problem/stated.ts";
import { type Placed, type PlacedOrder, sizeOf, vehiclesOf } from "../placed.ts";
import { type Cover, packsIn, type Reason } from "./cover.ts";

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
const WEIGHTS = /^(k?g|t|lbs?|tonnes?|tons?)$/i;
const VOLUMES = /^(m3|m³|cbm|l|ft3|cu ?ft)$/i;

/** For a line of which one more pack would add to the freight, or that has stock to spare in room that is paid for anyway. */
export function fillsVehicle(placed: Placed, { line, lastsUntil }: Cover): Reason | undefined {
  const { order, ingredient, index, arrival } = line;
  if (!order.supplier.measures.some((measure) => sizeIn(ingredient.stated, measure) > 0)) return undefined;
  const { pack = 1 } = line.offer;
  const costWith = (quantity: number) => vehiclesOf(order, { ingredient, quantity })?.cost ?? 0;
  const now = costWith(0);
  const said = (start: string): Reason => ({ code: "fills-vehicle", text: `${start} ${lastVehicle(order)}.` });
  if (costWith(pack) > now) return said("Fills");
  const spare = Math.min(line.quantity, pack * packsIn(placed.leastSpare(index, arrival, lastsUntil), pack));
  return spare > 0 && costWith(-spare) === now ? said("Uses spare room in") : undefined;
}

/** The smallest, once the others are full. */
function lastVehicle(order: PlacedOrder): string {
  const { measures, vehicles, stated } = order.supplier;
  const [kinds, counts = []] = [vehicles[order.period], vehiclesOf(order)?.counts];
  const last = [...counts.keys()]
    .filter((n) => counts[n] > 0)
    .reduce((a, b) => (kinds[b].sizes[0] < kinds[a].sizes[0] ? b : a));
  const room = roomOf(kinds, counts);
  const shares = measures.map((measure, m) => 1 - (room[m] - sizeOf(order, measure)) / kinds[last].sizes[m]);
  const fullest = shares.indexOf(Math.max(...shares));
  const measure = measures[fullest];
  const by = WEIGHTS.test(measure) ? "weight" : VOLUMES.test(measure) ? "volume" : measure;
  const name = stated?.vehicles?.[last].name.replace(/^[A-Z](?=[a-z]+$)/, (initial) => initial.toLowerCase());
  const which =
    counts[last] === 1
      ? `the ${name}`
      : counts[last] <= ORDINALS.length
        ? `the ${ORDINALS[counts[last] - 1]} ${name}`
        : `${name} number ${counts[last]}`;
  // Rounded down, so that 100% means full.
  return `${which}, which is ${Math.max(0, Math.floor(100 * shares[fullest] + 1e-6))}% full by ${by}`;
}
