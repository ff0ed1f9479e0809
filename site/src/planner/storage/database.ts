// The browser's IndexedDB. A plan is only ever written over a revision that it comes from.
import { FORMAT } from "./formats.ts";
import type { Packed } from "./pieces.ts";

const STORES = ["plans", "pieces", "answers"];
const REVISIONS_STORED = 50;

/** A plan at one moment. */
export interface Version extends Packed {
  readonly id: string;
  /** Those that it comes from, oldest first, and then its own. */
  readonly revisions: readonly string[];
}

export interface PlanRecord {
  readonly id: string;
  readonly format: number;
  readonly revisions: readonly string[];
  readonly text: string;
  /** The keys of its pieces. */
  readonly keys: readonly string[];
  /** Solving is no edit, so this changes without a new revision. */
  readonly cost?: string;
}

/** All that the answer depends on, and then the result's JSON in parts. */
export type AnswerRecord = readonly string[];

/** Whether `one` is `other`, or was made from it. */
export const comesFrom = (one: Pick<Version, "revisions">, other: Pick<Version, "revisions">) =>
  one.revisions.includes(other.revisions[other.revisions.length - 1]);

export const isReadable = ({ format, revisions, keys }: PlanRecord) =>
  format === FORMAT && Array.isArray(revisions) && Array.isArray(keys);

const resultOf = <Value>(request: IDBRequest<Value>) =>
  new Promise<Value>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const allOf = (id: string) => IDBKeyRange.bound([id], [id, []]);

/** Every method rejects if the browser has no IndexedDB, forbids it, or is full. */
export class Database {
  readonly name: string;
  private opening: Promise<IDBDatabase> | undefined;

  constructor(storageKey: string) {
    this.name = `${storageKey}/plans`;
  }

  private async open(): Promise<IDBDatabase> {
    const request = indexedDB.open(this.name);
    request.onupgradeneeded = () => {
      for (const store of STORES) request.result.createObjectStore(store);
    };
    const database = await resultOf(request);
    const close = () => {
      database.close();
      this.opening = undefined;
    };
    return Object.assign(database, { onversionchange: close, onclose: close });
  }

  /** All of the work is stored, or none of it. */
  private async transact<Value>(mode: IDBTransactionMode, work: (...stores: IDBObjectStore[]) => Promise<Value>) {
    let transaction: IDBTransaction;
    try {
      this.opening ??= this.open();
      transaction = (await this.opening).transaction(STORES, mode, { durability: "strict" });
    } catch (error) {
      // Safari drops the connection of a tab that has long been out of view.
      this.opening = undefined;
      throw error;
    }
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const working = work(...STORES.map((store) => transaction.objectStore(store)));
    working.catch(() => transaction.error ?? transaction.abort());
    return (await Promise.all([working, ended]))[0];
  }

  ids(): Promise<string[]> {
    return this.transact("readonly", async (plans) => (await resultOf(plans.getAllKeys())).map(String));
  }

  /** With the JSON of each piece, but for those that the caller has. */
  read(id: string, has: (key: string) => boolean = () => false) {
    return this.transact("readonly", async (plans, pieces) => {
      const record: PlanRecord | undefined = await resultOf(plans.get(id));
      const keys = (await resultOf(pieces.getAllKeys(allOf(id)))).map((key) => (key as string[])[1]);
      const withText = async (key: string) => [key, await resultOf<string>(pieces.get([id, key]))] as const;
      const texts = Object.fromEntries(await Promise.all(keys.filter((key) => !has(key)).map(withText)));
      return record && { record, texts };
    });
  }

  /** False if something else is stored there, which is then left as it is. */
  async write(version: Version): Promise<boolean> {
    try {
      return await this.writeOnce(version);
    } catch {
      // Answers take the most room, and can be found again.
      await this.transact("readwrite", (_, __, answers) => resultOf(answers.clear()));
      return this.writeOnce(version);
    }
  }

  private writeOnce(version: Version): Promise<boolean> {
    const { id, text, revisions } = version;
    return this.transact("readwrite", async (plans, pieces) => {
      const stored: PlanRecord | undefined = await resultOf(plans.get(id));
      if (stored && !(isReadable(stored) && comesFrom(version, stored)))
        return isReadable(stored) && comesFrom(stored, version);
      const had = new Set(stored?.keys);
      for (const key of had) if (!version.pieces.has(key)) pieces.delete([id, key]);
      // Typing gets its turn between two pieces.
      for (const [key, rows] of version.pieces)
        if (!had.has(key)) await resultOf(pieces.put(JSON.stringify(rows), [id, key]));
      const keys = [...version.pieces.keys()];
      plans.put({ id, format: FORMAT, revisions: revisions.slice(-REVISIONS_STORED), text, keys }, id);
      return true;
    });
  }

  remove(id: string): Promise<void> {
    return this.transact("readwrite", async (plans, pieces, answers) => {
      plans.delete(id);
      pieces.delete(allOf(id));
      answers.delete(allOf(id));
    });
  }

  answer(id: string): Promise<AnswerRecord> {
    return this.transact("readonly", (_, __, answers) => resultOf(answers.getAll(allOf(id))));
  }

  writeAnswer(version: Version, answer: AnswerRecord, cost: string | undefined): Promise<void> {
    return this.transact("readwrite", async (plans, _, answers) => {
      const stored: PlanRecord | undefined = await resultOf(plans.get(version.id));
      if (!stored || !isReadable(stored) || !comesFrom(version, stored)) return;
      plans.put({ ...stored, cost }, version.id);
      answers.delete(allOf(version.id));
      for (const [n, part] of answer.entries()) await resultOf(answers.put(part, [version.id, n]));
    });
  }
}
