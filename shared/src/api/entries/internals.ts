// What the site and the Worker need from inside the library. No promise covers it.

export { globalRegistry } from "zod/mini";
export { dateAfter, isDate } from "../../base/dates.ts";
export { cheapestMix } from "../../base/mix.ts";
export { roundMoney } from "../../base/money.ts";
export { Work } from "../../base/work.ts";
export { compile } from "../../form/compile/compile.ts";
export { toJoint } from "../../form/joint.ts";
export { HEADERS } from "../../io/tables/suggest/vocabulary/headers.ts";
export { buildNetwork, noPruning } from "../../methods/coq/network.ts";
export { FIELDS, type Field } from "../../problem/fields.ts";
export type { AnyOffer } from "../../problem/schemas/problem.ts";
export { at, exchangeRateOf, isLinked, offersOf, packOf, ratioOf, sizeIn, withOffers } from "../../problem/stated.ts";
export { leadTimeOf, shelfLifeOf } from "../../problem/terms/calendar.ts";
export { plannedPeriods } from "../../problem/terms/horizon.ts";
export { tiersIn } from "../../problem/terms/offers.ts";
export { purchaseCost } from "../../problem/terms/pricing.ts";
export { reaches, valueTiers } from "../../problem/terms/suppliers.ts";
export { toTerms } from "../../problem/terms/terms.ts";
export { withKnownForecasts } from "../forecast/fill.ts";
export { forecastParsed } from "../forecast/forecast.ts";
export { forecastFirst, withForecasts } from "../forecast-first.ts";
export { REPLAY_COSTS } from "../replay/cost-names.ts";
export { studyRowByRow } from "../sensitivity/sensitivity.ts";
export { scaledBy, setTo } from "../sensitivity/vary.ts";
export { asGiven } from "../solve/as-given.ts";
