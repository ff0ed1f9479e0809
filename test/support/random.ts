/** A small seeded generator (a 32-bit counter through a hash), so that every run sees the same problems. */
export function seeded(seed) {
  let counter = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    counter = (counter + 0x632be5ab) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  return {
    next,
    int,
    chance: (probability) => next() < probability,
    pick: (choices) => choices[int(0, choices.length - 1)],
    list: (length, make) => Array.from({ length }, (_, index) => make(index)),
    shuffled: (values) =>
      values
        .map((value) => ({ value, key: next() }))
        .sort((a, b) => a.key - b.key)
        .map(({ value }) => value),
  };
}

export const rounded = (value, decimals) => Number(value.toFixed(decimals));
