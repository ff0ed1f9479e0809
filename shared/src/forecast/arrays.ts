// Thousands of items need hundreds of thousands of short arrays. A buffer for each is slow to make and to free.

const BLOCK_BYTES = 65_536;
let block = new ArrayBuffer(0);
let taken = 0;

/** An array of zeros, cut from a larger block. No part of a block is given out twice. */
export function zeros(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (taken + bytes > block.byteLength) {
    block = new ArrayBuffer(Math.max(BLOCK_BYTES, bytes));
    taken = 0;
  }
  taken += bytes;
  return new Float64Array(block, taken - bytes, length);
}

/** Sums over the `width` periods around each period. The window is cut short at either end. */
export function movingSums(values: Float64Array, width: number): Float64Array {
  const half = width >> 1;
  const sums = zeros(values.length);
  for (let t = 0; t < values.length; t++) {
    const last = Math.min(values.length - 1, t + half);
    let total = 0;
    for (let at = Math.max(0, t - half); at <= last; at++) total += values[at];
    sums[t] = total;
  }
  return sums;
}
