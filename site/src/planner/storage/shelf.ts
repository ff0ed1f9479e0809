// The plans that are kept, in step with the browser's database and with other tabs.
import type { NamedPlan } from "../document/named-plan.ts";
import { type Found, foundFor, type Request, toAnswerRecord } from "./answers.ts";
import { comesFrom, Database, isReadable, type Version } from "./database.ts";
import { Local } from "./local.ts";
import { newKey, pack, unpack } from "./pieces.ts";

const MILLISECONDS_BEFORE_SAVING = 150;

export interface Listener {
  /** Another tab has changed the plan's draft. */
  changed(plan: NamedPlan): void;
  /** Two tabs changed a plan at once, and `copy` is now one of the two versions. */
  split(copy: NamedPlan): void;
  /** Another tab has deleted it. */
  removed(plan: NamedPlan): void;
  redraw(): void;
}

interface Entry {
  /** The latest, whether or not it is stored yet. */
  version?: Version;
  stored?: Version;
  /** The keys of the pieces that the database has, however the writes under way may end. */
  sure: ReadonlySet<string>;
  /** Whether the plan has changed since `version`. */
  isWaiting?: boolean;
  /** Keys of `localStorage` whose text is needed until `version` is stored. */
  left: string[];
  /** The one that the last of `left` holds. */
  leftVersion?: Version;
  refusal?: "full" | "forbidden";
}

const newEntry = (): Entry => ({ sure: new Set(), left: [] });
const isSafe = ({ isWaiting, version, stored }: Entry) => !isWaiting && version === stored;

/** With no key, plans last only as long as the page. */
export class Shelf {
  /** What is stored, but could not be opened. It is never written over. */
  readonly unopened = new Map<string, { readonly text: string; discard(): unknown }>();
  /** Whether the browser has promised not to clear the plans of its own accord. */
  isPersistent = false;
  private hasAsked = false;
  private readonly entries = new Map<NamedPlan, Entry>();
  private readonly local: Local;
  private readonly database: Database | undefined;
  private readonly listener: Listener;
  private tabs: BroadcastChannel | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(key: string | undefined, listener: Listener) {
    this.local = new Local(key);
    this.database = key === undefined ? undefined : new Database(key);
    this.listener = listener;
  }

  get plans(): NamedPlan[] {
    return [...this.entries.keys()];
  }

  has = (plan: NamedPlan) => this.entries.has(plan);
  /** Why the browser would not store the plan's last change. */
  refusalOf = (plan: NamedPlan) => this.entries.get(plan)?.refusal;
  /** Small things beside the plans: which one is open, and the answers to the reader's questions. */
  recall = (name: "open" | "answers") => this.local.recall(name);
  note = (name: "open" | "answers", value: unknown) => this.local.note(name, value);

  private find = (id: string) => [...this.entries].find(([plan]) => plan.id === id) ?? [];

  /** Takes in all that is stored. Call it again after a time in which the page could not listen. */
  async load(): Promise<void> {
    if (!this.database) return;
    this.tabs ??= new BroadcastChannel(this.database.name);
    this.tabs.onmessage = async ({ data: { id, isSplit } }) => {
      await this.refresh(id);
      const [copy] = this.find(id);
      if (copy && isSplit) this.listener.split(copy);
    };
    void this.learnPersistence(navigator.storage?.persisted?.());
    for (const id of await this.database.ids().catch(() => [])) await this.refresh(id);
    for (const key of this.local.keys()) await this.takeLeft(key);
  }

  close(): void {
    this.save();
    this.tabs?.close();
    this.tabs = undefined;
  }

  private async learnPersistence(answer: Promise<boolean> | undefined): Promise<void> {
    if (await answer?.catch(() => false)) this.isPersistent = true;
    this.listener.redraw();
  }

  private async refresh(id: string): Promise<void> {
    const before = this.find(id)[1]?.version;
    const found = await this.database?.read(id, (key) => before?.pieces.has(key) ?? false).catch(() => null);
    const [mine, entry] = this.find(id);
    // With an edit of its own on the way, this tab meets the other's as it writes.
    if (found === null || (entry && !isSafe(entry))) return;
    if (entry?.version !== before) return this.refresh(id);
    if (found) {
      const { record, texts } = found;
      try {
        if (!isReadable(record)) throw new Error("Unknown format");
        if (before && comesFrom(before, record)) return;
        const { plan, pieces } = unpack(id, record.text, texts, before?.pieces);
        const version = { id, revisions: record.revisions, text: record.text, pieces };
        this.take(
          { ...plan, cost: record.cost ?? plan.cost },
          { version, stored: version, sure: new Set(pieces.keys()) },
        );
      } catch {
        this.unopened.set(id, { text: JSON.stringify(found), discard: () => this.erase(id) });
      }
    } else if (mine) {
      this.entries.delete(mine);
      this.listener.removed(mine);
    }
    this.listener.redraw();
  }

  /** The draft that this tab had becomes a step back. */
  private take(plan: NamedPlan, changes: Partial<Entry>): [NamedPlan, Entry] {
    const [mine = plan, entry = newEntry()] = this.find(plan.id);
    const draftIn = (version?: Version) => JSON.stringify(version && JSON.parse(version.text).draft);
    const isChanged = mine !== plan && draftIn(entry.version) !== draftIn(changes.version);
    this.entries.set(mine, Object.assign(entry, changes));
    if (mine === plan) return [mine, entry];
    const { draft, earlier, later } = mine;
    for (const field of Object.keys(mine)) if (!(field in plan)) Reflect.deleteProperty(mine, field);
    Object.assign(mine, plan, isChanged ? { earlier: [...earlier, draft] } : { draft, earlier, later });
    if (isChanged) this.listener.changed(mine);
    return [mine, entry];
  }

  /** Moves a plan from `localStorage` to the database. The old copy goes only once the new one is written. */
  async takeLeft(key: string): Promise<void> {
    const [id, text] = [this.local.idAt(key), this.local.textAt(key)];
    if (id === undefined || !text) return;
    await this.refresh(id);
    const [, mine] = this.find(id);
    let left: ReturnType<Local["read"]>;
    try {
      left = this.local.read(id, text, mine?.version?.pieces);
    } catch {
      if (this.local.textAt(key)) this.unopened.set(key, { text, discard: () => this.local.discard(key) });
      return;
    }
    if (mine?.version && comesFrom(mine.version, left.version))
      return void (isSafe(mine) ? this.local.discard(key) : mine.left.push(key));
    const isApart = mine && (mine.isWaiting || !mine.version || !comesFrom(left.version, mine.version));
    const version = isApart ? setApart(left.plan, left.version) : left.version;
    const [plan, entry] = this.take(left.plan, { version, leftVersion: version });
    entry.left.push(key);
    await this.write(plan, entry, version, isApart);
  }

  /** Stores the plan, in a moment. */
  keep(plan: NamedPlan): void {
    this.entries.set(plan, Object.assign(this.entries.get(plan) ?? newEntry(), { isWaiting: true }));
    if (!this.database) return;
    if (!this.hasAsked) void this.learnPersistence(navigator.storage?.persist?.());
    this.hasAsked = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), MILLISECONDS_BEFORE_SAVING);
  }

  /** Starts to store what is waiting to be. */
  save(): void {
    for (const [plan, entry] of this.database ? this.entries : []) {
      if (!entry.isWaiting) continue;
      const { revisions = [], pieces = new Map() } = entry.version ?? {};
      const version = { id: plan.id, revisions: [...revisions, newKey()], ...pack(plan, pieces) };
      Object.assign(entry, { version, isWaiting: false });
      void this.write(plan, entry, version);
    }
  }

  private async write(plan: NamedPlan, entry: Entry, version: Version, isSplit = false): Promise<void> {
    const { id } = version;
    entry.sure = new Set([...entry.sure].filter((key) => version.pieces.has(key)));
    let isWritten: boolean | undefined;
    try {
      isWritten = await this.database?.write(version);
      entry.refusal = undefined;
    } catch (error) {
      entry.refusal = Object(error).name === "QuotaExceededError" ? "full" : "forbidden";
    }
    if (plan.id !== id || !this.has(plan)) return;
    if (isWritten === false) {
      const apart = setApart(plan, entry.version ?? version);
      Object.assign(entry, { version: apart, stored: undefined, sure: new Set() });
      await this.refresh(id);
      return this.write(plan, entry, apart, true);
    }
    if (isWritten) {
      entry.stored = version;
      if (entry.version === version) {
        entry.sure = new Set(version.pieces.keys());
        for (const key of entry.left.splice(0)) this.local.discard(key);
      }
      this.tabs?.postMessage({ id, isSplit });
    }
    if (isSplit) this.listener.split(plan);
    this.listener.redraw();
  }

  /** For a page that is closing. False if a change may be lost. */
  rescue(): boolean {
    this.save();
    let isAllKept = true;
    for (const entry of this.entries.values()) {
      const { version } = entry;
      if (!version || version === entry.stored || version === entry.leftVersion) continue;
      const key = this.local.leave(version, entry.sure);
      if (key === undefined) isAllKept = false;
      else {
        for (const earlier of entry.left) this.local.discard(earlier);
        Object.assign(entry, { left: [key], leftVersion: version });
      }
    }
    return isAllKept;
  }

  remove(plan: NamedPlan): void {
    for (const key of this.entries.get(plan)?.left ?? []) this.local.discard(key);
    if (this.entries.delete(plan)) void this.erase(plan.id);
  }

  private async erase(id: string): Promise<void> {
    await this.database?.remove(id).catch(() => undefined);
    this.tabs?.postMessage({ id });
  }

  /** An answer can be found again, so one that cannot be read or stored is no loss. */
  async answerTo(plan: NamedPlan, request: Request): Promise<Found | undefined> {
    const reading = this.has(plan) ? this.database?.answer(plan.id) : undefined;
    return reading?.then((record) => foundFor(request, record)).catch(() => undefined);
  }

  async keepAnswer(plan: NamedPlan, request: Request, found: Found): Promise<void> {
    const [entry, { cost }] = [this.entries.get(plan), plan];
    if (!entry || !this.database) return;
    this.save();
    const record = await toAnswerRecord(request, found);
    if (entry.version) await this.database.writeAnswer(entry.version, record, cost).catch(() => undefined);
  }
}

/** Makes it a plan of its own. The id follows from the revision, so two tabs that do this make only one. */
function setApart(plan: NamedPlan, version: Version): Version {
  const id = `${plan.id}-${version.revisions.at(-1)}`;
  Object.assign(plan, { id, name: `${plan.name} (second version)` });
  return { id, revisions: version.revisions, ...pack(plan, version.pieces) };
}
