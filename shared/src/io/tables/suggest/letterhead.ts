// Terms that a price list states in a line of text. A line counts only if every sentence of it is understood.

import { quote } from "../../../problem/validate.ts";
import { readAmount } from "../cells/amounts.ts";
import type { LocatedSheet } from "../mapping/located.ts";
import type { TableEntry } from "../mapping/schema.ts";
import type { Given } from "./settle.ts";

type Constants = NonNullable<TableEntry["constants"]>;

const LONGEST = 300;
const VEHICLE = /^(?:freight|shipping|delivery):? (.+?) per (pallet|truck|container) \((?:up to |max\.? )?(.+)\)$/i;
const LEAD_TIME = /^(?:ships|delivery|delivered|lead time):? (?:in |within )?(\d+ [\p{L} ]+)$/iu;
const EMAIL = /^[\w.+-]+@[\w-]+(?:\.[\w-]+)+$/;

function termIn(sentence: string): Constants | undefined {
  const [, cost = "", vehicle, capacity = ""] = VEHICLE.exec(sentence) ?? [];
  const { measure, packs } = readAmount(capacity)?.units ?? {};
  if (readAmount(cost) && (measure ?? packs))
    return { vehicle: vehicle[0].toUpperCase() + vehicle.slice(1), "vehicle cost": cost, "vehicle capacity": capacity };
  const [, time = ""] = LEAD_TIME.exec(sentence) ?? [];
  if (readAmount(time)?.units.time) return { "lead time": time };
  return EMAIL.test(sentence) ? { "supplier email": sentence } : undefined;
}

/** Undefined if some of it is not understood, or says a thing twice. An address alone could be anybody's. */
function termsInText(text: string): Constants | undefined {
  if (text.length > LONGEST || EMAIL.test(text)) return undefined;
  const terms = text
    .replace(/\.$/, "")
    .split(/[.;,] +/)
    .map(termIn);
  const all: Constants = Object.assign({}, ...terms);
  const isWhole =
    terms.every((one) => one) && terms.flatMap((one) => Object.keys(one ?? {})).length === Object.keys(all).length;
  return isWhole ? all : undefined;
}

/** Makes constants of them, where the sheet is one supplier's list and gives such terms in no other way. */
export function readLetterhead({ sheet, tables, settings, text }: LocatedSheet, { answers, notes }: Given): void {
  const [{ entry, columns }] = tables;
  if (tables.length > 1 || entry.role !== "prices" || entry.constants?.supplier === undefined) return;
  for (const line of text.filter((one) => one.entry.meaning === "unknown" && !answers.of(sheet, one.entry.text))) {
    const terms = termsInText(line.entry.text);
    const given = [...Object.keys(entry.constants), ...[...columns, ...settings].map((one) => one.entry.meaning)];
    if (!terms || Object.keys(terms).some((name) => given.some((other) => other.endsWith(name)))) continue;
    entry.constants = { ...entry.constants, ...terms };
    line.entry = { ...line.entry, meaning: "ignore", reason: "Its terms are among the table's constants." };
    const said = Object.entries(terms).map(([name, value]) => `${name} ${quote(value)}`);
    notes.warn({ sheet, row: line.row }, `This text is read as: ${said.join(", ")}.`);
  }
}
