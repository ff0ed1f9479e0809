// The plain MILP of any form: the paper's model P (11 to 17), made linear with a binary for each break and a whole number of packs.

import { largest } from "../../base/numbers.ts";
import type { Work } from "../../base/work.ts";
import { bendsIn } from "../../form/bends.ts";
import { type Form, highestLevels, type Item, type Segment, sharesLimits, topLevel } from "../../form/form.ts";
import { Model, type Term, unitFor } from "../milp/model.ts";
import { SharedRows } from "../milp/shared-rows.ts";

export const PLAIN_LEGEND =
  "z_j_o_t_n, q_j_o_t_n: offer o of ingredient j is ordered in period t at break n, and how many packs or units. s_j_t: stock above the least allowed. w_j_t: waste. l_j_t: lost sales.";

/** The columns that say whether a segment is used, and how many times `stride` steps are ordered in it. */
export interface Choice {
  readonly segment: Segment;
  readonly used: number;
  readonly count: number;
  readonly stride: number;
}

export interface PlainModel {
  readonly model: Model;
  /** By item and line. */
  readonly choices: readonly (readonly (readonly Choice[])[])[];
  /** By item: the steps in one unit of its stock. */
  readonly units: readonly number[];
}

export function plainModel(form: Form, work: Work): PlainModel {
  const model = new Model(work);
  model.constant = form.constant;
  const shared = new SharedRows(model, form);
  const units: number[] = [];
  const choices = form.items.map((item, index) => {
    const tops = highestLevels(item);
    // Counted in fewer units, a continuous line stays among the numbers at which GLPK is trusted.
    const unit = unitFor(topLevel(item, tops) * (item.hasReturns ? 100 : 1));
    units.push(unit);
    // With like packs and nothing shared, every corner is whole by itself.
    const needsWholeSteps =
      sharesLimits(item) ||
      item.lines.some(({ pack }) => pack > 1) ||
      item.floor.some((_, stage) => bendsIn(item.bends, stage).some(({ at }) => at % 1 !== 0));
    const isThrifty = !sharesLimits(item) && !item.bends && !item.spills;
    const arrivals = item.floor.map((): Term[] => []);
    const byLine = item.lines.map((line, n) => {
      const place = `${index + 1}_${line.offer + 1}_${line.period + 1}`;
      const isWhole = needsWholeSteps && !line.isContinuous;
      const stride = isWhole ? line.pack : unit;
      // Where more is never of use, an order goes beyond the whole need only to reach a break.
      const needed = isThrifty
        ? Math.ceil((largest(item.floor) - item.floor[line.arrival]) / line.pack) * line.pack
        : Infinity;
      const room = Math.floor((tops[n] - item.floor[line.arrival]) / line.pack) * line.pack;
      const value: Term[] = [];
      let mostValue = 0;
      const here = line.segments.flatMap((segment, k): Choice[] => {
        const least = Math.max(segment.from, line.pack);
        const most = Math.min(segment.to, room, Math.max(least, needed));
        if (least > most) return [];
        const name = `${place}_${k + 1}`;
        const used = model.addBinary(`z_${name}`, 0);
        const count = model[isWhole ? "addWhole" : "addContinuous"](`q_${name}`, 0, most / stride);
        model.require(
          `from_${name}`,
          [
            [count, 1],
            [used, line.isContinuous && least === 1 ? 0 : -least / stride],
          ],
          ">=",
          0,
        );
        model.require(
          `to_${name}`,
          [
            [count, 1],
            [used, -most / stride],
          ],
          "<=",
          0,
        );
        value.push([used, segment.fixedCost - line.fee], [count, segment.unitCost * stride]);
        mostValue = Math.max(mostValue, segment.fixedCost - line.fee + segment.unitCost * most);
        arrivals[line.arrival + 1].push([count, stride / unit]);
        return [{ segment, used, count, stride }];
      });
      const steps = here.map(({ count }): Term => [count, stride]);
      shared.addLine(
        place,
        line,
        here.map(({ used }) => used),
        { steps, value, most: { steps: room, value: mostValue } },
      );
      return here;
    });
    addStock(model, shared, item, index, arrivals, unit, topLevel(item, tops));
    return byLine;
  });
  shared.close();
  return { model, choices, units };
}

/** Losing a sale is no choice: just what is missing is lost, and only when nothing is left. */
function addLostSales(model: Model, place: string, stock: number, empty: number, top: number): number {
  const [lost, isEmpty] = [model.addContinuous(`l_${place}`, 0), model.addBinary(`e_${place}`, 0)];
  const carried: Term[] = [
    [stock, 1],
    [lost, 1],
  ];
  model.require(`carried_${place}`, carried, ">=", empty);
  model.require(`empty_${place}`, [...carried, [isEmpty, top - empty]], "<=", top);
  model.require(
    `lost_${place}`,
    [
      [lost, 1],
      [isEmpty, -empty],
    ],
    "<=",
    0,
  );
  return lost;
}

function addStock(
  model: Model,
  shared: SharedRows,
  item: Item,
  index: number,
  arrivals: Term[][],
  unit: number,
  top: number,
) {
  const { floor, ceiling, spills, holding, bends, lostBelow, shelves } = item;
  let carried: Term[] = [];
  for (let stage = 1; stage < floor.length; stage++) {
    const place = `${index + 1}_${stage}`;
    const room = (ceiling[stage] - floor[stage]) / unit;
    const stock = model.addContinuous(`s_${place}`, holding[stage] * unit, Math.max(0, room));
    if (room < 0) model.require(`room_${place}`, [[stock, 1]], "<=", room);
    const balance = [...carried, ...arrivals[stage], [stock, -1] as const];
    if (spills?.[stage] && top > ceiling[stage]) {
      // Waste is no choice: there is some only when the stock is full.
      const [waste, isFull] = [model.addContinuous(`w_${place}`, 0), model.addBinary(`f_${place}`, 0)];
      model.require(
        `waste_${place}`,
        [
          [waste, 1],
          [isFull, (ceiling[stage] - top) / unit],
        ],
        "<=",
        0,
      );
      model.require(
        `full_${place}`,
        [
          [stock, 1],
          [isFull, -room],
        ],
        ">=",
        0,
      );
      balance.push([waste, -1]);
    }
    model.require(`stock_${place}`, balance, "=", (floor[stage] - floor[stage - 1]) / unit);
    carried = [[stock, 1]];
    const empty = ((lostBelow?.[stage] ?? 0) - floor[stage]) / unit;
    if (empty > 0) carried.push([addLostSales(model, place, stock, empty, (top - floor[stage]) / unit), 1]);
    bendsIn(bends, stage).forEach(({ at, weight }, n) => {
      const below = model.addContinuous(`b_${place}_${n + 1}`, weight * unit);
      model.require(
        `below_${place}_${n + 1}`,
        [
          [below, 1],
          [stock, 1],
        ],
        ">=",
        (at - floor[stage]) / unit,
      );
    });
    for (const [n, { rows, space, emptyAt }] of shelves.entries()) {
      const atFloor = floor[stage] - emptyAt[stage];
      if (atFloor >= 0) {
        shared.addLoad(rows[stage - 1], [stock, space * unit], space * atFloor);
        continue;
      }
      const held = model.addContinuous(`h_${place}_${n + 1}`, 0);
      model.require(
        `held_${place}_${n + 1}`,
        [
          [held, 1],
          [stock, -1],
        ],
        ">=",
        atFloor / unit,
      );
      shared.addLoad(rows[stage - 1], [held, space * unit]);
    }
  }
}
