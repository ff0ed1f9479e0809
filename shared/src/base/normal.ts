import { exp } from "./elementary.ts";

/** How many standard deviations above its mean a normal variable stays with this probability, from 0.5 up to 1. */
export function normalQuantile(probability: number): number {
  // Newton's method from the left never overshoots, since the distribution is concave there.
  let z = 0;
  for (let round = 0; round < 100; round++) {
    const density = densityAt(z);
    const step = tailOverDensity(z, density) - (1 - probability) / density;
    z += step;
    if (Math.abs(step) < 1e-14) break;
  }
  return z;
}

/** The probability that a standard normal variable is above `z`. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  const density = densityAt(z);
  return density > 0 ? density * tailOverDensity(z, density) : 0;
}

const densityAt = (z: number) => exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** Mills's ratio: by a power series near the mean, and by Laplace's continued fraction where that would cancel. */
function tailOverDensity(z: number, density: number): number {
  let rest = 0;
  if (z > 2) {
    for (let n = Math.ceil(12 + 400 / (z * z)); n > 0; n--) rest = n / (z + rest);
    return 1 / (z + rest);
  }
  for (let n = 2 * Math.ceil(7 + 9 * z) + 1; n > 1; n -= 2) rest = ((1 + rest) * z * z) / n;
  return 0.5 / density - z * (1 + rest);
}
