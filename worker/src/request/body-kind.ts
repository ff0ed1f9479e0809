// What a body holds. Its Content-Type is only a hint: curl calls everything a form unless it is told otherwise.
import { isJson } from "@lotwise/shared/text";
import { Refusal } from "../answer/refusal.ts";

const TABLE_TYPES = /^text\/(csv|tab-separated-values)|spreadsheetml/i;
const SAMPLE_BYTES = 2000;

export function kindOf(body: Uint8Array, type: string): "form" | "table" | "json" {
  if (/^multipart\/form-data/i.test(type)) return "form";
  if (isJson({ name: "body", content: body })) return "json";
  const start = String.fromCharCode(...body.subarray(0, SAMPLE_BYTES)).replaceAll("\0", "");
  if (/^PK/.test(start)) return "table";
  // Damaged JSON must still be told where its fault is.
  const hasCells = /[,;\t|]/.test(start) && !/^\W{0,3}\[|"\s*:/.test(start);
  if (!hasCells) return TABLE_TYPES.test(type) ? "table" : "json";
  if (!body.includes(10) && !body.includes(13)) {
    const fix = "With curl, write --data-binary @file: -d and --data remove them.";
    throw new Refusal(400, `The body is not JSON. It looks like a table, but has no line breaks. ${fix}`);
  }
  if (/^[^;]*json/i.test(type))
    throw new Refusal(400, 'The body is not JSON. It looks like a table: send it with "Content-Type: text/csv".');
  return "table";
}

/** For each megabyte of a body that is dense with cells. The reader refuses tables that would take more than the most. */
const MEGABYTES_TO_READ = { json: 15, table: 50, workbook: 150, most: 75 };

/** About the most memory that reading it takes. A form counts as the heaviest kind of file that it may hold. */
export function megabytesToRead(body: Uint8Array): number {
  let hasZip = false;
  for (let at = body.indexOf(0x50); at >= 0 && !hasZip; at = body.indexOf(0x50, at + 1))
    hasZip = body[at + 1] === 0x4b && body[at + 2] === 3 && body[at + 3] === 4;
  const kind = hasZip ? "workbook" : isJson({ name: "body", content: body }) ? "json" : "table";
  return Math.min(MEGABYTES_TO_READ.most, (MEGABYTES_TO_READ[kind] * body.length) / 1e6);
}
