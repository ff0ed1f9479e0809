// Reading and writing text, for the Worker and the site.

export { describeFault, LotwiseError } from "../../base/errors.ts";
export { formatMoney } from "../../base/money.ts";
export { formatNumber, formatPercent, largest, roundAt, sum } from "../../base/numbers.ts";
export { VERSION } from "../../base/version.ts";
export { escapeAll } from "../../io/escape.ts";
export { type Input, isJson, readInput } from "../../io/input.ts";
export { DEFAULT_DEPTH, readJson, splitDocument } from "../../io/json/json.ts";
export { prettyJson } from "../../io/json/pretty-json.ts";

export { isAmount, readAmount } from "../../io/tables/cells/amounts.ts";
export { unknownField } from "../../problem/suggest.ts";
export { isObject, quote, refuse, validate, validateAll } from "../../problem/validate.ts";
