// Which mentions in the tables are the same ingredient, product or supplier: by code first, and then by name.
import { quote } from "../../../../../problem/validate.ts";
import { exactCells, type Name, readName } from "../../../cells/names.ts";
import { wordsOf } from "../../../cells/words.ts";
import { addTo } from "../../../groups.ts";
import type { Notes } from "../../../notes.ts";
import type { Mention, Mentions } from "../../facts/mentions.ts";

export interface Entry {
  name: string;
  description?: string;
  /** Those that say what it is called come first. */
  readonly mentions: Mention[];
  /** It is in the problem that the files are read beside. */
  readonly isKnown: boolean;
}

type Seed = { readonly name: string; readonly description?: string };

const aliasesOf = ({ codes, names }: Mention) => codes.length + names.length;
/** A spreadsheet drops the zeros in front of a code. */
const asNumber = ({ key }: Name) => (/^\d+(\.0)?$/.test(key) ? [`#${key.replace(/^0+|\.0$/g, "")}`] : []);
/** "Mühle-Nord" is "Muhle Nord". Digits keep their punctuation, since 1.5 is not 15. */
const asWords = ({ key }: Name) =>
  /^"|\d\W+\d|[+#]/.test(key) ? [] : [`~${wordsOf(key).join("")}`].filter((text) => text.length > 3);

export class Catalogue {
  readonly entries: Entry[];
  /** Mentions that fit several entries, with those. */
  readonly doubts = new Map<Mention, readonly Entry[]>();
  private readonly entryOf = new Map<Mention, Entry>();
  private readonly byId = new Map<string, Entry>();
  private readonly byAlias = new Map<string, Entry[]>();
  private readonly notes: Notes;

  /** Tables that Lotwise wrote spell each name one way, and are matched `exactly`. */
  constructor(lists: readonly Mentions[], seeds: readonly Seed[], notes: Notes, exactly: boolean) {
    this.notes = notes;
    const cells = exactCells(seeds.map(({ name }) => name));
    for (const [n, { name, description }] of seeds.entries()) {
      const entry = { name, mentions: [], isKnown: true };
      // Lotwise writes a name in quotes if it could pass for a header.
      this.byId.set(JSON.stringify(name), entry);
      const [, code = "", rest = ""] = /^\[([^\]]+)\] *(.+)$/.exec(name) ?? [];
      this.index(
        entry,
        readName(cells[n]),
        [name, code, rest, description ?? ""].filter((text) => text).map((text) => readName(text.trim())),
      );
    }
    // Tables with both codes and names tie the others together.
    const links = (list: Mentions) => Number([...list.byKey.values()].some(aliasesOf));
    for (const list of lists.map((one) => ({ one, links: links(one) })).sort((a, b) => b.links - a.links))
      this.match([...list.one.byKey.values()], exactly);

    const entries = new Set<Entry>();
    for (const list of lists.toSorted((a, b) => Number(a.onlyRefers) - Number(b.onlyRefers))) {
      for (const mention of list.byKey.values()) {
        const entry = this.of(mention);
        entries.add(entry);
        entry.mentions.push(mention);
      }
    }
    this.entries = [...entries];
    this.nameAll(seeds);
  }

  of(mention: Mention): Entry {
    return this.entryOf.get(mention) as Entry;
  }

  private match(mentions: readonly Mention[], exactly: boolean): void {
    const taken = new Set<Entry>();
    const settle = (mention: Mention, found: readonly Entry[]) => {
      if (found.length > 1) this.doubts.set(mention, found);
      if (found.length > 0) this.entryOf.set(mention, found[0]);
      if (found.length > 0) taken.add(found[0]);
    };
    const open = () => (exactly ? [] : mentions.filter((mention) => !this.entryOf.has(mention)));
    const first = (keys: readonly string[], fits: (entry: Entry) => boolean) => {
      for (const key of keys) {
        const own = this.byId.get(key);
        const found = (own ? [own] : (this.byAlias.get(key) ?? [])).filter(fits);
        if (found.length > 0) return found;
      }
      return [];
    };
    for (const mention of mentions) {
      const entry = this.byId.get(mention.id.key);
      if (entry) settle(mention, [entry]);
    }
    // Two rows with codes of their own are two things. A code on one row and a name on another may be one.
    const isFree = (mention: Mention) => (entry: Entry) => aliasesOf(mention) === 0 || !taken.has(entry);
    for (const mention of open()) {
      const codes = [mention.id, ...mention.codes];
      const found = first(
        codes.map(({ key }) => key),
        isFree(mention),
      );
      settle(mention, found.length > 0 ? found : first(codes.flatMap(asNumber), (entry) => !taken.has(entry)));
    }
    // Where two tables share codes, the same name under another code is another thing.
    const sharesCodes = [...taken].some((entry) => this.coded.has(entry));
    for (const mention of open()) {
      const isRival = (entry: Entry) => aliasesOf(mention) > 0 && this.coded.has(entry);
      const keys = [...mention.names.map(({ key }) => key), ...[mention.id, ...mention.names].flatMap(asWords)];
      const found = first(keys, (entry) => !taken.has(entry) && !(sharesCodes && isRival(entry)));
      settle(mention, found);
      if (found.length === 1 && isRival(found[0]))
        this.notes.warn(
          { sheet: mention.place.sheet },
          `The codes in ${mention.place.sheet.file} are in no other table, so its rows are matched by name.`,
        );
    }
    for (const mention of mentions) {
      const entry = this.entryOf.get(mention) ?? { name: "", mentions: [], isKnown: false };
      this.entryOf.set(mention, entry);
      if (!this.doubts.has(mention)) this.index(entry, mention.id, [...mention.codes, ...mention.names]);
    }
  }

  /** Those that have more than one name. */
  private readonly coded = new Set<Entry>();

  private index(entry: Entry, id: Name, aliases: readonly Name[]): void {
    if (!this.byId.has(id.key)) this.byId.set(id.key, entry);
    if (aliases.some(({ key }) => key !== id.key)) this.coded.add(entry);
    const all = [id, ...aliases];
    for (const key of [...aliases.map((one) => one.key), ...all.flatMap(asNumber), ...all.flatMap(asWords)]) {
      const sharing = this.byAlias.get(key) ?? [];
      // A few are enough to show that a name is shared.
      if (sharing.length < 5 && !sharing.includes(entry)) addTo(this.byAlias, key, entry);
    }
  }

  private nameAll(seeds: readonly Seed[]): void {
    const fresh = this.entries.filter(({ isKnown }) => !isKnown);
    const counts = new Map<string, number>();
    for (const { mentions } of fresh) counts.set(mentions[0].text, (counts.get(mentions[0].text) ?? 0) + 1);
    const names = new Set(seeds.map(({ name }) => name));
    for (const entry of fresh) {
      const [{ text, id }] = entry.mentions;
      const isShared = counts.get(text) !== 1 || names.has(text);
      entry.name = !isShared ? text : names.has(id.text) ? `${id.text} (${names.size + 1})` : id.text;
      names.add(entry.name);
      if (isShared && text !== entry.name) entry.description = text;
    }
    for (const entry of this.entries) {
      const described = entry.mentions.find(({ description }) => description !== undefined);
      entry.description ??= described?.description;
      const words = new Set(wordsOf(described?.description ?? ""));
      const other = entry.mentions.find(
        ({ description }) => description && words.size > 0 && !wordsOf(description).some((word) => words.has(word)),
      );
      if (other)
        this.notes.warn(
          other.place,
          `${quote(other.id.text)} is ${quote(other.description)} here, but ${quote(entry.description)} elsewhere. They are taken to be one thing.`,
        );
    }
  }
}
