import type { Form } from "../../../form/form.ts";
import type { Fixing } from "./best-response.ts";

/**
 * Changes to one order, or to two of one supplier in neighbouring periods. `slots` is by order, -1 where none is
 * placed, and follows the plan as it improves. `likely` says whether the relaxation gives an order that slot at all.
 */
export function* movesOn(
  { orders }: Form,
  slots: readonly number[],
  likely: (order: number, slot: number) => boolean,
): Generator<Fixing> {
  for (const [order, { supplier, required }] of orders.entries()) {
    const mayClose = () => slots[order] >= 0 && !required && likely(order, -1);
    if (mayClose()) yield new Map([[order, -1]]);
    for (const other of [order - 1, order + 1]) {
      if (!mayClose() || orders[other]?.supplier !== supplier || slots[other] >= 0) continue;
      const slot = Math.min(slots[order], orders[other].slots.length - 1);
      if (likely(other, slot))
        yield new Map([
          [order, -1],
          [other, slot],
        ]);
    }
    for (let slot = 0; slot < orders[order].slots.length; slot++) {
      if (slot > slots[order] && likely(order, slot)) yield new Map([[order, slot]]);
    }
  }
}
