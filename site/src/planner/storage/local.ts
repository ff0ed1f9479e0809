// What is in `localStorage`: small notes, the plans of earlier releases, and the last edit of a tab that was closed.
import type { NamedPlan } from "../document/named-plan.ts";
import type { Version } from "./database.ts";
import { FORMAT, readEarlierPlan } from "./formats.ts";
import { newKey, type Pieces, pack, unpack } from "./pieces.ts";

/** What format 1 stored, under the bare key, goes by this id. */
const FIRST = "first";

/** The same for the same text, so that two tabs that move one plan at once do not make two of it. */
function revisionOf(text: string): string {
  let hash = 0;
  for (let n = 0; n < text.length; n++) hash = (Math.imul(hash, 31) + text.charCodeAt(n)) | 0;
  return `${text.length.toString(36)}${(hash >>> 0).toString(36)}`;
}

/** With no key, or in a browser that allows no storage, nothing is kept. */
export class Local {
  private readonly key: string | undefined;

  constructor(key: string | undefined) {
    this.key = key;
  }

  private use<Value>(action: (storage: Storage) => Value): Value | undefined {
    try {
      return this.key === undefined ? undefined : action(localStorage);
    } catch {
      return undefined;
    }
  }

  recall(name: string): unknown {
    return this.use((storage) => JSON.parse(storage.getItem(`${this.key}/${name}`) ?? "null"));
  }

  note(name: string, value: unknown): void {
    this.use((storage) => storage.setItem(`${this.key}/${name}`, JSON.stringify(value)));
  }

  textAt(key: string): string | undefined {
    return this.use((storage) => storage.getItem(key)) ?? undefined;
  }

  discard(key: string): void {
    // Format 2 left the copy of format 1 where it was, and it must not come back in place of the later one.
    if (key === `${this.key}/plan/${FIRST}`)
      this.use((storage) => {
        readEarlierPlan(FIRST, String(storage.getItem(String(this.key))));
        storage.removeItem(String(this.key));
      });
    this.use((storage) => storage.removeItem(key));
  }

  /** The id of the plan under a key of the browser's, if that key is one of ours. */
  idAt(key: string): string | undefined {
    if (key === this.key) return this.textAt(`${key}/plan/${FIRST}`) === undefined ? FIRST : undefined;
    const prefix = `${this.key}/`;
    return key.startsWith(prefix) ? /^(?:plan|unsaved\/\w+)\/(.+)$/s.exec(key.slice(prefix.length))?.[1] : undefined;
  }

  /** The keys of the plans that have yet to reach the database, oldest first. */
  keys(): string[] {
    return (this.use((storage) => Object.keys(storage).sort()) ?? []).filter((key) => this.idAt(key) !== undefined);
  }

  /** Throws if the text is damaged, or of a later format. */
  read(id: string, text: string, known: Pieces | undefined): { plan: NamedPlan; version: Version } {
    const left = JSON.parse(text);
    if (left.format !== FORMAT) {
      const plan = readEarlierPlan(id, text);
      return { plan, version: { id, revisions: [revisionOf(text)], ...pack(plan, new Map()) } };
    }
    const { plan, pieces } = unpack(id, left.text, left.texts, known);
    return { plan, version: { id, revisions: [...left.revisions], text: left.text, pieces } };
  }

  /** A closing tab cannot wait for the database. Gives the key, or nothing if there was no room. */
  leave({ id, revisions, text, pieces }: Version, stored: ReadonlySet<string>): string | undefined {
    const key = `${this.key}/unsaved/${Date.now().toString(36)}${newKey()}/${id}`;
    const lacking = [...pieces].filter(([piece]) => !stored.has(piece));
    const texts = Object.fromEntries(lacking.map(([piece, rows]) => [piece, JSON.stringify(rows)]));
    return this.use((storage) => {
      storage.setItem(key, JSON.stringify({ format: FORMAT, revisions, text, texts }));
      return key;
    });
  }
}
