import { expect, test } from "vitest";
import { bodyOf, CHUNK_BYTES, jsonChunks } from "./json-chunks.ts";

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

test.each([
  ["a small value", { a: [1, undefined, "\ud800"], b: undefined }],
  [
    "long lists in lists, with holes",
    { 'a"': many(3, () => many(60_000, (n) => (n % 9 ? { n, no: undefined } : undefined))), z: undefined },
  ],
  ["many fields", Object.fromEntries(many(3000, (n) => [`${n}茶`, n % 2 ? undefined : null]))],
  ["one text that is longer than a chunk", ["茶🍵".repeat(400_000)]],
])("the chunks of %s are its JSON, and each fits a row", async (_, value) => {
  expect(Math.max(...jsonChunks(value).map(({ length }) => length))).toBeLessThanOrEqual(CHUNK_BYTES);
  expect((await new Response(bodyOf(jsonChunks(value))).text()) === JSON.stringify(value)).toBe(true);
});
