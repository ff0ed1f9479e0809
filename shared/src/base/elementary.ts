// Exponentials and logarithms from arithmetic alone. Those of `Math` differ in their last digit from one engine to the next,
// which is enough to lead a search to another plan. These are as good to within a few units of that digit.

/** ln 2 in two parts. The first ends in zeros, so a whole multiple of it is exact. */
const LN2_HEAD = Math.round(Math.LN2 * 2 ** 32) / 2 ** 32;
const LN2_TAIL = -4.2009150726810846e-11;
const bits = new DataView(new ArrayBuffer(8));

/** Taylor's series, for up to half of ln 2 either way. */
function smallExpm1(x: number): number {
  let rest = 0;
  for (let n = 14; n > 1; n--) rest = (x / n) * (1 + rest);
  return x + x * rest;
}

export function exp(x: number): number {
  if (Math.abs(x) > 746) return x > 0 ? Infinity : 0;
  const doublings = Math.round(x / Math.LN2);
  const half = doublings >> 1;
  return (1 + smallExpm1(x - doublings * LN2_HEAD - doublings * LN2_TAIL)) * 2 ** half * 2 ** (doublings - half);
}

export const expm1 = (x: number) => (Math.abs(x) < Math.LN2 / 2 ? smallExpm1(x) : exp(x) - 1);

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : Number.NaN;
  if (x < 1e-300) return log(x * 2 ** 200) - 200 * Math.LN2;
  bits.setFloat64(0, x / Math.SQRT2);
  const doublings = (bits.getUint16(0) >> 4) - 1022;
  const near1 = x * 2 ** -doublings;
  // The series of twice the inverse hyperbolic tangent.
  const ratio = (near1 - 1) / (near1 + 1);
  let rest = 0;
  for (let n = 23; n > 1; n -= 2) rest = ratio * ratio * (1 / n + rest);
  return doublings * LN2_HEAD + (2 * (ratio + ratio * rest) + doublings * LN2_TAIL);
}

/** The quotient makes up for what adding 1 rounds away. */
export const log1p = (x: number) => (1 + x === 1 || x === Infinity ? x : log(1 + x) * (x / (1 + x - 1)));

/** For a base above 0. */
export const power = (base: number, exponent: number) => exp(exponent * log(base));

export function tanh(x: number): number {
  const below = expm1(-2 * Math.abs(x));
  return (-Math.sign(x) * below) / (2 + below);
}

export const atanh = (x: number) => (Math.sign(x) * log1p((2 * Math.abs(x)) / (1 - Math.abs(x)))) / 2;

/** The power of ten of its first digit: 2 for 100 and for 999. What is all but 100 counts as 100. */
export const orderOfMagnitude = (x: number) => Math.floor(log(x) / Math.LN10 + 1e-9);
