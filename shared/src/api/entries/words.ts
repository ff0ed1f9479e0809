// What it takes to show a plan. Kept apart from `text`, since a bundle that is split loads all that an entry point reaches.

export { describeFault, LotwiseError } from "../../base/errors.ts";
export { formatMoney, formatTotal } from "../../base/money.ts";
export { formatNumber, formatPercent, largest, roundAt, sum, tidy } from "../../base/numbers.ts";
export {
  COST_NAMES,
  costParts,
  hasOrderDetails,
  nextTierText,
  orderTotalText,
  ownCostsText,
  payableText,
  remarksOn,
} from "../../io/plan-words.ts";
