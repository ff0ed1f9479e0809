// The parts of a zip file, a piece at a time, since a sheet unpacks to many times the room that its cells take.
// fflate's own streaming reader guesses where a part ends if its header does not say. The directory always does.
import { Inflate, strFromU8 } from "fflate";
import { LotwiseError } from "../../../base/errors.ts";
import type { Allowance } from "./allowance.ts";
import { unreadable } from "./sheet.ts";

export interface Part {
  readonly packed: Uint8Array;
  readonly isStored: boolean;
  /** What it says that it unpacks to. */
  readonly size: number;
}

const SIGNATURE = { end: 0x06054b50, longEnd: 0x07064b50, entry: 0x02014b50 };
/** Stands for a number that is given in eight bytes, among the entry's extra fields. */
const ELSEWHERE = 0xffffffff;
const LEAST_PER_PART = 10_000;
/** These can unpack to a thousand times as many. */
const BYTES_AT_A_TIME = 2048;

/** The `needed` parts, by their names in lower case. Each is counted at the size that it declares. */
export function partsOf(bytes: Uint8Array, needed: RegExp, file: string, allowance: Allowance): Map<string, Part> {
  const parts = new Map<string, Part>();
  try {
    for (const [name, part] of directoryOf(bytes)) {
      if (!needed.test(name)) continue;
      allowance.take("unpackedBytes", Math.max(part.size, part.packed.length, LEAST_PER_PART), file);
      parts.set(name.toLowerCase().replace(/^\//, ""), part);
    }
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    unreadable({ sheet: { file } }, "The workbook is damaged or cut off. Save it again.");
  }
  return parts;
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. Reading past either end throws. */
function* directoryOf(bytes: Uint8Array): Generator<[string, Part]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const two = (at: number) => view.getUint16(at, true);
  const four = (at: number) => view.getUint32(at, true);
  const eight = (at: number) => four(at) + four(at + 4) * 2 ** 32;
  let end = bytes.length - 22;
  while (four(end) !== SIGNATURE.end) end--;
  const isLong = end >= 20 && four(end - 20) === SIGNATURE.longEnd;
  for (let at = isLong ? eight(eight(end - 12) + 48) : four(end + 16); four(at) === SIGNATURE.entry; ) {
    const nameEnd = at + 46 + two(at + 28);
    const extraEnd = nameEnd + two(at + 30);
    let long = nameEnd;
    while (long + 4 <= extraEnd && two(long) !== 1) long += 4 + two(long + 2);
    const [size, packedSize, header] = [24, 20, 42].map((field) => {
      if (four(at + field) !== ELSEWHERE) return four(at + field);
      long += 8;
      return eight(long - 4);
    });
    const start = header + 30 + two(header + 26) + two(header + 28);
    const part = { packed: bytes.subarray(start, start + packedSize), isStored: two(at + 10) === 0, size };
    yield [strFromU8(bytes.subarray(at + 46, nameEnd), true), part];
    at = extraEnd + two(at + 32);
  }
}

/** Throws if the part is damaged, or longer than it declares, so a false size gains nothing. */
export function* textIn({ packed, isStored, size }: Part): Generator<string> {
  const decoder = new TextDecoder();
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  let unpacked = 0;
  for (let from = 0; from < packed.length; from += BYTES_AT_A_TIME) {
    const next = packed.subarray(from, from + BYTES_AT_A_TIME);
    if (isStored) pieces.push(next);
    else inflate.push(next, from + BYTES_AT_A_TIME >= packed.length);
    for (const piece of pieces.splice(0)) {
      unpacked += piece.length;
      if (!isStored && unpacked > size) throw new RangeError("The part is longer than it declares.");
      yield decoder.decode(piece, { stream: true });
    }
  }
}
