// Named plans in the browser's storage. Each has a key of its own, so that two tabs cannot write over each other's.
import type { Plan } from "@lotwise/shared";
import { type Draft, settingsOf } from "./draft.ts";
import { fromFormat1 } from "./format-1.ts";
import { toProblem } from "./to-problem.ts";

const FORMAT = 2;
const STEPS_STORED = 8;
/** Browsers keep about five million characters for a site, and steps back must not crowd out other plans. */
const MOST_CHARACTERS_OF_STEPS = 400_000;
/** What format 1 stored, under the bare key, goes by this id. */
const FIRST = "first";

export interface NamedPlan {
  readonly id: string;
  name: string;
  draft: Draft;
  earlier: Draft[];
  later: Draft[];
  /** The text in Import's box. */
  pasted: string;
  /** The last orders, so that a later visit starts from the plan that was seen. */
  start?: Plan;
  /** What those orders cost, for the list of plans. */
  cost?: string;
  isExample?: boolean;
}

export function newPlan(name: string, draft: Draft): NamedPlan {
  const id = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
  return { id, name, draft, earlier: [], later: [], pasted: "" };
}

/** Earlier drafts had no tables for blends, and the address as the planner's own cell. */
function upToDate(stored: Draft): Draft {
  const { shares = [], limits = [], orders = [] } = stored.tables;
  const draft = { ...stored, tables: { ...stored.tables, shares, limits, orders } };
  const { deliverTo, ...cells } = settingsOf(draft);
  const settings = [{ id: 0, cells: { "buyer.address": deliverTo, ...cells } }];
  return deliverTo === undefined ? draft : { ...draft, tables: { ...draft.tables, settings } };
}

/** Throws unless the text is a plan of a known format. */
function readPlan(id: string, text: string): NamedPlan {
  const { format, typed, ...stored } = JSON.parse(text);
  if (format !== 1 && format !== FORMAT) throw new Error("Unknown format");
  const { name, draft, earlier, pasted, start, cost, isExample } =
    format === 1
      ? { ...stored, name: "My plan", draft: fromFormat1(typed), earlier: stored.earlier.map(fromFormat1) }
      : { ...stored, draft: upToDate(stored.draft), earlier: stored.earlier.map(upToDate) };
  for (const one of [draft, ...earlier]) toProblem(one);
  return { id, name: String(name), draft, earlier, later: [], pasted: pasted ?? "", start, cost, isExample };
}

/** With no key, or in a browser that allows no storage, nothing is kept. */
export class Shelf {
  /** What is stored, but could not be opened. It is never written over. */
  readonly unopened = new Map<string, string>();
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

  private keyOf = (id: string) => `${this.key}/plan/${id}`;

  /** The plan that is stored under a key of the browser's, if that key is one of ours. */
  at(key: string): NamedPlan | undefined {
    const prefix = this.keyOf("");
    const text = key === this.key || key.startsWith(prefix) ? this.use((storage) => storage.getItem(key)) : undefined;
    try {
      return text ? readPlan(key === this.key ? FIRST : key.slice(prefix.length), text) : undefined;
    } catch {
      this.unopened.set(key, String(text));
      return undefined;
    }
  }

  all(): NamedPlan[] {
    const keys = this.use((storage) => Object.keys(storage).sort()) ?? [];
    return keys
      .filter((key) => key !== this.key || !keys.includes(this.keyOf(FIRST)))
      .flatMap((key) => this.at(key) ?? []);
  }

  /** False if the browser would not keep it. */
  save({ id, later: _, earlier, ...plan }: NamedPlan): boolean {
    const steps = Math.min(STEPS_STORED, Math.floor(MOST_CHARACTERS_OF_STEPS / JSON.stringify(plan.draft).length));
    const tryWith = (more: object) =>
      this.use((storage) => {
        storage.setItem(this.keyOf(id), JSON.stringify({ format: FORMAT, ...plan, ...more }));
        return true;
      });
    return (
      tryWith({ earlier: steps > 0 ? earlier.slice(-steps) : [] }) ??
      tryWith({ earlier: [], start: undefined }) ??
      this.key === undefined
    );
  }

  remove(id: string): void {
    this.discard(this.keyOf(id));
    if (id === FIRST && !this.unopened.has(String(this.key))) this.discard(String(this.key));
  }

  discard(key: string): void {
    this.unopened.delete(key);
    this.use((storage) => storage.removeItem(key));
  }

  /** Small things beside the plans: which one is open, and the answers to the reader's questions. */
  recall(name: "open" | "answers"): unknown {
    return this.use((storage) => JSON.parse(storage.getItem(`${this.key}/${name}`) ?? "null"));
  }

  note(name: "open" | "answers", value: unknown): void {
    this.use((storage) => storage.setItem(`${this.key}/${name}`, JSON.stringify(value)));
  }
}
