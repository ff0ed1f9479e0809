// Limits that no mix can meet. That takes no search, so it is proved at any work limit.
import { orderOfMagnitude } from "../../base/elementary.ts";
import { formatNumber, largest, sum, tidy } from "../../base/numbers.ts";
import { percent } from "../../explain/recipes.ts";
import { cheapestShares } from "../../methods/blends/shares.ts";
import type { Blend, Problem } from "../../problem/schemas/problem.ts";
import type { Shortfall } from "../../problem/schemas/result.ts";
import { type BlendTerms, blendsOf, type QualityLimit } from "../../problem/terms/blends.ts";
import { quote } from "../../problem/validate.ts";

/** What adding up decimals can be off by. */
const NOISE = 1e-10;
/** A cure is given to this many digits, so that a buyer can type it. */
const DIGITS = 6;

function rounded(value: number, direction: "floor" | "ceil"): number {
  const grain = Number(`1e${orderOfMagnitude(Math.abs(value) || 1) - DIGITS + 1}`);
  return tidy(grain * Math[direction](value / grain + (direction === "floor" ? 1e-6 : -1e-6)));
}

interface Finding {
  readonly shortfall: number;
  readonly text: string;
  /** With this finding's cure, and those before it. */
  readonly cured: Blend;
}

export function impossibleBlends(problem: Problem, periods: readonly string[]): Shortfall[] {
  const blends = blendsOf(problem);
  return blends.flatMap(({ product, need, stated }, b) => {
    const period = need.findIndex((quantity) => quantity > 0);
    if (period < 0) return [];
    const termsOf = (blend: Blend) =>
      blendsOf({
        ...problem,
        products: problem.products?.map((one) => (one.name === product ? { ...one, blend } : one)),
      })[b];
    const ofShares = impossibleShares(stated);
    const findings = [
      ...ofShares,
      ...impossibleQualities(ofShares.length > 0 ? termsOf(ofShares[0].cured) : blends[b]),
    ];
    return findings.map(({ shortfall, text }): Shortfall => {
      const when = { period: period + 1, periodLabel: periods[period] };
      const changes = { blend: findings[findings.length - 1].cured };
      return { product, ...when, rule: "blend", shortfall, message: `${quote(product)}: ${text}`, changes };
    });
  });
}

function impossibleShares(blend: Blend): Finding[] {
  const options = Object.entries(blend.options);
  const totals = { min: sum(options.map(([, { min = 0 }]) => min)), max: sum(options.map(([, { max = 1 }]) => max)) };
  const end = totals.min > 1 + NOISE ? "min" : totals.max < 1 - NOISE ? "max" : undefined;
  if (!end) return [];
  const total = totals[end];
  const scaled = (limit: number) =>
    rounded(total > 0 ? limit / total : 1 / options.length, end === "min" ? "floor" : "ceil");
  const cured = options.map(([name, one]) => [
    name,
    one[end] === undefined ? one : { ...one, [end]: scaled(one[end]) },
  ]);
  const [which, fix] = end === "min" ? ["least", "Lowering"] : ["greatest", "Raising"];
  const text = `its options' ${which} shares add up to ${percent(total)}. ${fix} them by ${percent(Math.abs(total - 1))} in all would cure that.`;
  return [{ shortfall: tidy(Math.abs(total - 1)), text, cured: { ...blend, options: Object.fromEntries(cured) } }];
}

/** Each limit is held against those before it, as cured. */
function impossibleQualities(blend: BlendTerms): Finding[] {
  const { options, limits, stated } = blend;
  if (
    cheapestShares(
      blend,
      limits,
      options.map(() => 0),
    ).isValid
  )
    return [];
  const findings: Finding[] = [];
  const kept: QualityLimit[] = [];
  let cured = stated;
  for (const one of limits) {
    const { quality, end, limit, values, excess } = one;
    const nearest = (others: readonly QualityLimit[]) => {
      const { shares } = cheapestShares(blend, others, excess);
      return { shares, beyond: sum(shares.map((share, n) => share * excess[n])) };
    };
    const noise = NOISE * largest(excess.map(Math.abs));
    const { shares, beyond } = nearest(kept);
    if (beyond <= noise) {
      kept.push(one);
      continue;
    }
    const value = rounded(sum(shares.map((share, n) => share * values[n])), end === "min" ? "floor" : "ceil");
    const inTheWay = kept.filter((other) => nearest(kept.filter((rest) => rest !== other)).beyond < beyond - noise);
    const within =
      inTheWay.length > 0
        ? ` and keeps the limits on ${[...new Set(inTheWay.map((other) => quote(other.quality)))].join(" and ")}`
        : "";
    const mix = options.flatMap(({ name }, n) =>
      shares[n] > NOISE ? `${percent(Number(shares[n].toFixed(4)))} ${quote(name)}` : [],
    );
    const [bound, fix] = end === "min" ? ["least", "Lowering the minimum"] : ["most", "Raising the maximum"];
    cured = { ...cured, qualities: { ...cured.qualities, [quality]: { ...cured.qualities?.[quality], [end]: value } } };
    kept.push({ ...one, limit: value, excess: excess.map((amount) => amount - Math.abs(value - limit)) });
    findings.push({
      shortfall: tidy(Math.abs(value - limit)),
      text: `no mix has a ${quote(quality)} of at ${bound} ${formatNumber(limit)}${within}. The nearest is ${formatNumber(value)}, from ${mix.join(", ")}. ${fix} to that would cure it, and so might another option.`,
      cured,
    });
  }
  return findings;
}
