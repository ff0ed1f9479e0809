// JSON in chunks, so that a long answer is never held as one text.

export type Chunk = Uint8Array<ArrayBuffer>;

/** A row of an object's storage holds 2 MB. */
export const CHUNK_BYTES = 1_000_000;
/** A value with no more than this many inside it is written in one go. */
const FEW_VALUES = 2000;

/** Stops counting at `most`. */
function valuesIn(value: unknown, most: number): number {
  let count = 1;
  if (typeof value !== "object" || value === null) return count;
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    count += valuesIn(inner, most - count);
    if (count > most) break;
  }
  return count;
}

function* textsOf(value: unknown): Generator<string> {
  if (valuesIn(value, FEW_VALUES) <= FEW_VALUES) return yield JSON.stringify(value) ?? "null";
  const isList = Array.isArray(value);
  let separator = "";
  yield isList ? "[" : "{";
  for (const [key, inner] of isList ? value.entries() : Object.entries(Object(value))) {
    if (!isList && inner === undefined) continue;
    yield isList ? separator : `${separator}${JSON.stringify(key)}:`;
    yield* textsOf(inner);
    separator = ",";
  }
  yield isList ? "]" : "}";
}

/** Copies, since a view would be stored with all of its buffer. */
export function* chunksOf(bytes: Chunk): Generator<Chunk> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.slice(at, at + CHUNK_BYTES);
}

/** Together they are `JSON.stringify(value)` in UTF-8. */
export function* jsonChunks(value: unknown): Generator<Chunk> {
  let text = "";
  function* flush() {
    const bytes = new TextEncoder().encode(text) as Chunk;
    text = "";
    yield* chunksOf(bytes);
  }
  for (const more of textsOf(value)) {
    text += more;
    if (text.length > CHUNK_BYTES / 2) yield* flush();
  }
  if (text !== "") yield* flush();
}

/** Each chunk is made when the caller is ready for it. A body of one chunk keeps its `Content-Length`. */
export function bodyOf(chunks: Iterable<Chunk>): Chunk | ReadableStream {
  const source = chunks[Symbol.iterator]();
  const ahead = [source.next(), source.next()];
  if (ahead[1].done) return ahead[0].value;
  return new ReadableStream({
    pull(controller) {
      const { done, value } = ahead.shift() ?? source.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}
