// Files and pasted tables on their way in. Nothing changes until they are accepted.
import type { Fault } from "@lotwise/shared";
import type { InputFile, Mapping, Question, TableOptions } from "@lotwise/shared/tables";
import { counted } from "../answer/format.ts";
import { restoreAmong } from "../app/backups.ts";
import { settingsOf } from "../document/draft.ts";
import { calendarOf, dayOnTheClock } from "../document/periods.ts";
import type { PlannerState } from "../document/state.ts";
import { chores, faultsOf } from "../solving/channel.ts";
import type { Reading, ReadTables } from "../solving/files.ts";
import { isPlan } from "../solving/live-solve.ts";
import { type Answer, answerIn, isOfThePlan, keyOf, together } from "./answers.ts";
import { type Correction, isOwnWorkbook } from "./corrections.ts";
import { type Figures, figuresOf } from "./figures.ts";
import type { Merged } from "./merge.ts";
import { isEmpty, type Mode, modeFor, outcomeOf } from "./outcome.ts";

const PASTED = "Pasted text";

export class Importer {
  readonly state: PlannerState;
  files: readonly InputFile[] = [];
  faults: readonly Fault[] = [];
  isReading = false;
  reading: Reading | undefined;
  mode: Mode = "replace";
  /** Whether orders that were sent from here stay, though the files do not list them. */
  keepsSent = false;
  /** Whether a count has the orders that were due by its day. Undefined until the buyer says. */
  hasCome: boolean | undefined;
  /** The files that had questions when they came. They stand first, and stay there. */
  readonly doubtful = new Set<string>();
  /** Those that apply to these files. */
  readonly answers = new Map<string, Answer>();
  /** Those that `reading` has taken in. */
  private answered: readonly string[] = [];
  /** Answers that have since become part of `corrected`. */
  private readonly absorbed = new Map<string, Answer>();
  private corrected: Mapping | undefined;
  /** The mappings before each correction. */
  private earlier: (Mapping | undefined)[] = [];
  private chosenMode: Mode | undefined;
  private readonly show: (isDone: boolean) => void;
  private last: { readonly from: readonly unknown[]; readonly outcome: Merged & { figures: Figures } } | undefined;
  private version = 0;

  constructor(state: PlannerState, show: Importer["show"]) {
    this.state = state;
    this.show = show;
  }

  get tables(): ReadTables | undefined {
    return this.reading && "tables" in this.reading ? this.reading : undefined;
  }

  /** What accepting would do to the plan as it is now. */
  get outcome() {
    const { reading, mode, keepsSent, hasCome, state } = this;
    if (!reading || this.isReading || this.tables?.questions.length) return undefined;
    const from = [reading, mode, keepsSent, hasCome, state.draft];
    if (!this.last?.from.every((one, n) => one === from[n])) {
      const { shown } = state.host.live;
      const plan = isPlan(shown) ? shown : undefined;
      const outcome = outcomeOf(state.plan, reading, mode, { today: this.todayFor(mode), keepsSent, hasCome, plan });
      this.last = { from, outcome: { ...outcome, figures: figuresOf(outcome.draft) } };
    }
    return this.last?.outcome;
  }

  /** As it would be kept with the plan. An update leaves in it the tables that these files do not have. */
  get mapping(): Mapping | undefined {
    const { tables, mode, state } = this;
    if (!tables) return state.plan.mapping;
    const { mapping, rest } = tables;
    if (mode === "replace") return mapping;
    const own = [...this.answers.values()].flatMap(({ options, isFromPlan }) => (isFromPlan ? [] : options));
    const { columns: _, ...options } = together([rest.options, ...own]);
    return { ...mapping, options, tables: [...mapping.tables, ...rest.tables] };
  }

  get asksIfCome(): boolean {
    return this.hasCome === undefined && Boolean(this.outcome?.doubtful.length);
  }

  get canStepBack(): boolean {
    return this.earlier.length > 0;
  }

  private get remembered(): Map<string, Answer> {
    return new Map(Object.entries(Object(this.state.shelf.recall("answers"))));
  }

  async addFiles(files: Iterable<File>): Promise<void> {
    try {
      const open = async (file: File) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
      const others = await restoreAmong(this.state, [...files]);
      if (others.length > 0) await this.add(await Promise.all(others.map(open)));
      else this.show(true);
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
    if (this.state.notice?.text.startsWith("Imported ")) this.state.tell(undefined);
    this.show(false);
    if (files.some(({ name }) => /\.json$/i.test(name))) this.corrected = undefined;
    return this.use([...this.files.filter((old) => !files.some(({ name }) => name === old.name)), ...files]);
  }

  /** Answers and corrections outlast a change of files, until there are none. */
  async use(files: readonly InputFile[]): Promise<void> {
    Object.assign(this, { files, chosenMode: undefined, keepsSent: false, hasCome: undefined });
    if (files.length === 0) {
      Object.assign(this, { corrected: undefined, earlier: [], last: undefined });
      for (const list of [this.answers, this.absorbed, this.doubtful]) list.clear();
    }
    await this.read(true);
  }

  choose(mode: Mode): Promise<void> {
    this.chosenMode = mode;
    return this.read();
  }

  answer(question: Question, label: string, options: TableOptions): Promise<void> {
    const answer = { question: question.message, label, options };
    const key = this.tables && keyOf(question, this.tables);
    // A question about several columns is asked again for those that are left.
    if (key) this.answers.set(this.answers.has(key) && options.columns ? `${key} ${label}` : key, answer);
    return this.read();
  }

  forget(key: string): Promise<void> {
    const { remembered, answers, state } = this;
    answers.delete(key);
    if (remembered.delete(key)) state.shelf.note("answers", Object.fromEntries(remembered));
    return this.read();
  }

  /** From here on the files are read as they are shown, and nothing more is guessed. */
  correct(correction: Correction, options = this.tables?.rest.options): Promise<void> {
    const { tables, answers } = this;
    if (!tables) return Promise.resolve();
    for (const key of this.answered) {
      const answer = answers.get(key);
      if (answer?.options.columns && answers.delete(key)) this.absorbed.set(key, answer);
    }
    const { mapping, rest } = tables;
    const shown = correction(mapping.tables);
    this.earlier.push(this.corrected);
    this.corrected = { version: 1, options, tables: [...shown, ...rest.tables] };
    // The next correction may come before the files have been read again.
    if (shown.length === mapping.tables.length) this.reading = { ...tables, mapping: { ...mapping, tables: shown } };
    return this.read();
  }

  stepBack(): Promise<void> {
    this.corrected = this.earlier.pop();
    if (!this.corrected) for (const pair of this.absorbed) this.answers.set(...pair);
    return this.read();
  }

  accept(): void {
    const { outcome, state, mode, tables, mapping } = this;
    if (!outcome || outcome.obstacles.length > 0 || this.asksIfCome) return;
    // Answers about columns are in the mapping, where a menu can change them.
    const lasting = [...this.answers].filter(([, { options, isFromPlan }]) => !options.columns && !isFromPlan);
    state.shelf.note("answers", Object.fromEntries([...this.remembered, ...lasting]));
    if (tables && !isOwnWorkbook(tables.mapping)) state.plan.mapping = mapping;
    if (mode === "replace" && state.plan.isExample) Object.assign(state.plan, { name: "My plan", isExample: false });
    const text = `Imported ${this.files.length === 1 ? this.files[0].name : counted(this.files.length, "file")}.`;
    state.run(
      { do: "replace", draft: outcome.draft },
      { tone: "good", text, choices: [{ label: "Undo", choose: () => state.step("undo") }] },
    );
    void this.use([]);
    this.show(true);
  }

  /** An update never takes the plan back to an earlier day. */
  private todayFor(mode: Mode): string {
    const { draft } = this.state;
    const reached = mode === "update" ? [calendarOf(draft)?.start, settingsOf(draft)["calendar.today"]] : [];
    return reached.reduce<string>((a, b) => (typeof b === "string" && b > a ? b : a), dayOnTheClock());
  }

  /** Reads until no question has an answer from an earlier import, or from the plan. */
  private async inspect(mode: Mode): Promise<Reading> {
    const { state, answers, remembered, corrected } = this;
    const reading = await chores.run("read", [
      [...this.files],
      together([...answers.values()].map(({ options }) => options)),
      {
        today: this.todayFor(mode),
        problem: mode === "update" ? state.assembled.problem : undefined,
        kept: state.plan.mapping,
        corrected,
      },
    ]);
    const count = answers.size;
    for (const question of "questions" in reading ? reading.questions : []) {
      const key = keyOf(question, reading as ReadTables);
      const known = remembered.get(key) ?? (mode === "update" ? answerIn(state.draft, question) : undefined);
      if (known && !answers.has(key) && !this.absorbed.has(key)) answers.set(key, known);
    }
    return answers.size > count ? this.inspect(mode) : reading;
  }

  private async inspectEitherWay(): Promise<Pick<Importer, "reading" | "mode">> {
    const { plan } = this.state;
    const likely = this.chosenMode ?? (plan.isExample || isEmpty(plan.draft) ? "replace" : "update");
    const reading = await this.inspect(likely);
    const mode = "tables" in reading ? (this.chosenMode ?? modeFor(plan, reading)) : "replace";
    return { mode, reading: mode === likely || !("tables" in reading) ? reading : await this.inspect(mode) };
  }

  private async read(hasNewFiles = false): Promise<void> {
    const version = ++this.version;
    const found: Pick<Importer, "reading" | "faults" | "mode"> = { reading: undefined, faults: [], mode: this.mode };
    this.isReading = this.files.length > 0;
    this.state.host.requestUpdate();
    try {
      if (this.isReading) Object.assign(found, await this.inspectEitherWay());
    } catch (error) {
      found.faults = faultsOf(error);
    }
    if (version !== this.version) return;
    Object.assign(this, found, { isReading: false });
    this.answered = [...this.answers.keys()];
    for (const question of hasNewFiles ? (this.tables?.questions ?? []) : [])
      if (question.place && !isOfThePlan(question)) this.doubtful.add(question.place.file);
    this.state.host.requestUpdate();
  }
}
