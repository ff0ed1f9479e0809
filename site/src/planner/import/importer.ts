// Files and pasted tables on their way in. Nothing changes until they are accepted.
import type { Fault } from "@lotwise/shared";
import type { InputFile, Inspection, Question, TableOptions } from "@lotwise/shared/tables";
import { counted, inProse } from "../answer/format.ts";
import { toDraft } from "../document/draft.ts";
import { periodWordOf } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { chores, faultsOf } from "../solving/channel.ts";
import type { Reading } from "../solving/files.ts";
import { hasDemand, type Merged, merge } from "./merge.ts";

const PASTED = "Pasted text";
const HISTORY_ALONE =
  "The planner can forecast from a history only as a whole new plan. Give it together with the prices and the stock, and choose “Replace the whole plan”.";

export type Mode = "replace" | "update";

interface Answer {
  readonly question: string;
  readonly label: string;
  readonly options: TableOptions;
}

/** An answer holds for the headers that it was given for, whatever the file is called next week. */
function keyOf({ key, place }: Question, { tables }: Inspection): string {
  const asked = tables.filter(({ file, sheet }) => !place || (file === place.file && (place.sheet ?? sheet) === sheet));
  const topic = key === `decimal:${place?.file}` ? "decimal" : key;
  return JSON.stringify([topic, asked.map(({ columns }) => columns.map(({ header }) => header))]);
}

export class Importer {
  readonly state: PlannerState;
  files: readonly InputFile[] = [];
  faults: readonly Fault[] = [];
  isReading = false;
  reading: Reading | undefined;
  mode: Mode = "replace";
  /** Those that apply to these files. */
  readonly answers = new Map<string, Answer>();
  private chosenMode: Mode | undefined;
  private readonly remembered: Map<string, Answer>;
  private readonly show: (isDone: boolean) => void;
  private version = 0;

  constructor(state: PlannerState, show: Importer["show"]) {
    this.state = state;
    this.show = show;
    this.remembered = new Map(Object.entries(Object(state.shelf.recall("answers"))));
  }

  /** What accepting would do to the plan as it is now. */
  get outcome(): Merged | undefined {
    const { reading, mode, state } = this;
    if (!reading || this.isReading || ("questions" in reading && reading.questions.length > 0)) return undefined;
    if ("gives" in reading && reading.gives.includes("history") && (mode === "update" || !reading.complete))
      return { draft: state.draft, changes: [], obstacles: [HISTORY_ALONE] };
    if ("gives" in reading && mode === "update") return merge(state.draft, reading);
    const draft =
      "options" in reading ? toDraft(reading.problem, reading.options) : toDraft(reading.problem, state.draft.options);
    const { ingredients, suppliers, products } = draft.tables;
    const sizes = Object.entries({
      ingredient: ingredients.length,
      supplier: suppliers.length,
      product: products.length,
      [periodWordOf(draft)]: hasDemand(draft) ? draft.periods : 0,
    });
    const missing =
      "missing" in reading && reading.missing.length > 0
        ? [`There will be no plan until you add the ${reading.missing.join(" and the ")}.`]
        : [];
    const gives = sizes.filter(([, count]) => count > 0).map(([thing, count]) => counted(count, thing));
    return {
      draft,
      changes: [`Replaces all of “${state.plan.name}” with ${inProse(gives) || "these settings"}.`, ...missing],
      obstacles: [],
    };
  }

  async addFiles(files: Iterable<File>): Promise<void> {
    try {
      const open = async (file: File) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
      await this.add(await Promise.all([...files].map(open)));
    } catch (error) {
      this.faults = faultsOf(error);
      this.show(false);
    }
  }

  addText(text: string): Promise<void> {
    this.state.plan.pasted = text;
    return this.add([{ name: PASTED, content: text }]);
  }

  private add(files: readonly InputFile[]): Promise<void> {
    this.show(false);
    return this.use([...this.files.filter((old) => !files.some(({ name }) => name === old.name)), ...files]);
  }

  use(files: readonly InputFile[]): Promise<void> {
    this.files = files;
    this.chosenMode = undefined;
    this.answers.clear();
    return this.read();
  }

  choose(mode: Mode): Promise<void> {
    this.chosenMode = mode;
    return this.read();
  }

  answer(question: Question, label: string, options: TableOptions): Promise<void> {
    const answer = { question: question.message, label, options };
    if (this.reading && "tables" in this.reading) this.answers.set(keyOf(question, this.reading), answer);
    return this.read();
  }

  forget(key: string): Promise<void> {
    this.answers.delete(key);
    this.remembered.delete(key);
    this.state.shelf.note("answers", Object.fromEntries(this.remembered));
    return this.read();
  }

  accept(): void {
    const { outcome, state, mode } = this;
    if (!outcome || outcome.obstacles.length > 0) return;
    for (const [key, answer] of this.answers) this.remembered.set(key, answer);
    state.shelf.note("answers", Object.fromEntries(this.remembered));
    if (mode === "replace" && state.plan.isExample) Object.assign(state.plan, { name: "My plan", isExample: false });
    const text = `Imported ${this.files.length === 1 ? this.files[0].name : counted(this.files.length, "file")}.`;
    state.run(
      { do: "replace", draft: outcome.draft },
      {
        tone: "good",
        text,
        choices: [{ label: "Undo", choose: () => state.step("undo") }],
      },
    );
    void this.use([]);
    this.show(true);
  }

  /** Reads until no question has an answer from an earlier import. */
  private async inspect(mode: Mode): Promise<Reading> {
    const options: TableOptions = {};
    for (const { options: more } of this.answers.values())
      Object.assign(options, more, {
        columns: { ...options.columns, ...more.columns },
        units: { ...options.units, ...more.units },
        ...(more.exchangeRates && { exchangeRates: { ...options.exchangeRates, ...more.exchangeRates } }),
      });
    const reading = await chores.run("read", [
      [...this.files],
      options,
      mode === "update" ? this.state.assembled.problem : undefined,
    ]);
    const keys = "questions" in reading ? reading.questions.map((question) => keyOf(question, reading)) : [];
    const known = [...this.remembered].filter(([key]) => keys.includes(key) && !this.answers.has(key));
    for (const [key, answer] of known) this.answers.set(key, answer);
    return known.length > 0 ? this.inspect(mode) : reading;
  }

  /** Files replace an example if they are a whole set or have nothing to do with it, and a plan only if they give all that it has, or a history. */
  private modeFor(alone: Inspection): Mode {
    const { plan, draft } = this.state;
    const { ingredients, products, recipes, suppliers } = draft.tables;
    const names = new Set([...ingredients, ...products].map(({ cells }) => String(cells.name).toLowerCase()));
    const isForeign =
      alone.items.length > 0 &&
      !alone.items.some(({ aliases, name }) => [name, ...aliases].some((one) => names.has(one.toLowerCase())));
    const has = {
      recipes: recipes.length > 0,
      suppliers: suppliers.length > 0,
      stock: ingredients.some(({ cells }) => "initialStock" in cells),
    };
    const givesAll = Object.entries(has).every(
      ([part, isThere]) => !isThere || alone.gives.some((one) => one === part),
    );
    const isWhole = alone.missing.length === 0;
    return (names.size === 0 && !hasDemand(draft)) ||
      (isWhole && alone.gives.includes("history")) ||
      (plan.isExample ? isWhole || isForeign : isWhole && (givesAll || isForeign))
      ? "replace"
      : "update";
  }

  private async read(): Promise<void> {
    const version = ++this.version;
    const found: Pick<Importer, "reading" | "faults" | "mode"> = {
      reading: undefined,
      faults: [],
      mode: this.chosenMode ?? "replace",
    };
    this.isReading = this.files.length > 0;
    this.state.host.requestUpdate();
    try {
      if (this.isReading) found.reading = await this.inspect(found.mode);
      if (found.reading && "gives" in found.reading && !this.chosenMode && this.modeFor(found.reading) === "update")
        Object.assign(found, { mode: "update", reading: await this.inspect("update") });
    } catch (error) {
      Object.assign(found, { reading: undefined, faults: faultsOf(error) });
    }
    if (version !== this.version) return;
    Object.assign(this, found, { isReading: false });
    this.state.host.requestUpdate();
  }
}
