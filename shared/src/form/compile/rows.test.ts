import { expect, test } from "vitest";
import { breaks } from "../../../../test/support/cases.ts";
import { toTerms } from "../../problem/terms/terms.ts";
import { compile } from "./compile.ts";

const offer = (supplier, contract) => ({ supplier, contract, orderMultiple: 4, priceBreaks: breaks([4, 1]) });
const { form } = compile(
  toTerms({
    demand: [8],
    budget: 90,
    stores: [{ name: "Shed", capacity: 70, overflowCost: 3, space: { Flour: 1 } }],
    suppliers: [
      { name: "Near" },
      {
        name: "Far",
        minimumOrderSize: { kg: 5 },
        vehicles: [20, 60].map((kg) => ({ name: `${kg}`, cost: kg, capacity: { kg } })),
      },
    ],
    ingredients: [
      {
        name: "Flour",
        holdingCost: 1,
        size: { kg: 2 },
        offers: [{ ...offer("Near", { max: 27 }), orderMultiple: 2 }, offer("Far", { min: 9 })],
      },
      { name: "Salt", holdingCost: 1, offers: [offer("Far")] },
    ],
  }),
);

// Flour is counted in steps of 2, so a contract's 27 is 13 steps, and its 9 is three packs of 2 steps.
test("each limit on a sum is a row, under the name that an exported model shows", () => {
  expect(
    form.rows.map(({ name, limit, overrunCost, unit, isOfOrder }) => [name, limit, overrunCost, unit, isOfOrder]),
  ).toEqual([
    ["budget_1", expect.closeTo(90, 6), Infinity, expect.closeTo(90, 6), false],
    ["store_1_1", 70, 3, 70, false],
    ["size_2_1_1", 0, Infinity, 5, true],
    ["load_2_1_1", 0, 0, 60, true],
    ["available_1_1", 13, Infinity, 13, false],
    ["committed_1_2", -6, Infinity, 6, false],
  ]);
});

test("a line loads only the rows that it bears on", () => {
  const loaded = ({ loads }) => loads.map(({ rows }) => form.rows[rows[0]].name.split("_")[0]).join();
  expect(form.items.map(({ lines }) => lines.map(loaded))).toEqual([
    ["budget,available", "budget,size,load,committed"],
    ["budget"],
  ]);
});
