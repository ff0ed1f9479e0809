// Seeded damage to text, bytes and JSON values.
import { ODD_TEXTS } from "./generate.ts";

const PIECES = [
  ...",;\t\n\r\"'.:-+%$€()/<>&=0159eE \u00A0\0".split(""),
  ...[
    "1e999",
    "1e-400",
    "999999999999999999999",
    "1.200",
    "1,200",
    "0.000000000000001",
    "-1",
    "2026-13-45",
    "31/12/99",
  ],
  ...[
    "Period",
    "Total",
    "per 100",
    "kg",
    "days",
    "sep=;\n",
    "XFD1048576",
    '<row r="999999">',
    "&#xFFFFFFF;",
    "null",
    "[[",
    "{",
  ],
  ...ODD_TEXTS,
];

export const oddCell = (random) =>
  random.list(random.int(1, 8), () => (random.chance(0.5) ? random.int(0, 999) : random.pick(PIECES))).join("");

export function damagedText(text, random) {
  let damaged = text;
  for (let left = random.pick([1, 1, 1, 2, 3, 8]); left > 0; left--) {
    const at = random.int(0, damaged.length);
    const [before, after] = [damaged.slice(0, at), damaged.slice(at)];
    const lines = damaged.split("\n");
    const line = random.int(0, lines.length - 1);
    damaged = random.pick([
      () => before + random.pick(PIECES) + after,
      () => before + random.pick(PIECES).repeat(random.pick([2, 40, 3000])) + after,
      () => before + after.slice(random.int(1, 12)),
      () => before + after.replace(/[\d.]+/, () => oddCell(random)),
      () => before + after.replace(/\d+/, () => random.pick([0, 1, 99, 1e6, 1e12, 4294967295])),
      () => before + after.replace(/[a-z ]+/i, () => random.pick(PIECES)),
      () => before,
      () => lines.toSpliced(line, 1).join("\n"),
      () => lines.toSpliced(line, 0, random.pick(lines)).join("\n"),
    ])();
  }
  return damaged;
}

export function damagedBytes(bytes, random) {
  const copy = Uint8Array.from(random.chance(0.1) ? bytes.subarray(0, random.int(0, bytes.length)) : bytes);
  for (let left = random.int(0, 3); left > 0; left--) {
    // A zip file's directory is at its end.
    const from = random.chance(0.5) ? Math.max(0, copy.length - 900) : 0;
    copy[random.int(from, copy.length - 1)] = random.pick([0, 255, random.int(0, 255)]);
  }
  return copy;
}

const VALUES = [null, true, "", "5", [], {}, [[]], [null], -1, 0, 0.5, 1e-300, 5e-324, 1e-13, 1e12, 1e13, 1 / 3];

const MAGNITUDES = [0, 5e-324, 1e-300, 1e-13, 1e-9, 1e-6, 0.001, 1 / 3, 1, 999_983, 1e9, 1e12];

/** Keeps the document's shape, so that it mostly stays valid, and gets as far as the solver. */
export function withOddNumbers(document, random) {
  const share = random.pick([0.01, 0.03, 0.1]);
  const odd = (_, value) => (typeof value === "number" && random.chance(share) ? random.pick(MAGNITUDES) : value);
  return JSON.parse(JSON.stringify(document, odd));
}

export function damagedValue(document, random) {
  const share = random.pick([0.005, 0.02, 0.1]);
  return JSON.parse(
    JSON.stringify(document, (key, value) =>
      key !== "" && random.chance(share) ? structuredClone(random.pick([...VALUES, undefined])) : value,
    ),
  );
}
