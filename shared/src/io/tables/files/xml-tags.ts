// The tags of an XML text, one at a time, so that no tree of them is ever held.

/** Their values are as they stand in XML. */
export type Attributes = Record<string, string>;

/** Names come without their prefix, and text as it stands in XML. An empty tag is opened and never closed. */
export interface TagReader {
  open(name: string, attributes: Attributes, isEmpty: boolean): void;
  close?(name: string): void;
  text?(text: string): void;
}

// Each may be cut off by the end of the text.
const CDATA = /<!\[CDATA\[.*?(?:\]\]>|$)/;
const COMMENT = /<!--.*?(?:-->|$)/;
const INSTRUCTION = /<\?.*?(?:\?>|$)/;
/** Its groups are the slash of a closing tag, the name without a prefix, and the attributes. */
const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]*)((?:[^<>"']+|"[^"<]*"|'[^'<]*'){0,400})>?/;
const MARKUP = new RegExp([CDATA, COMMENT, INSTRUCTION, TAG].map(({ source }) => source).join("|"), "gs");
const ATTRIBUTE = /\s([\w.:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const NO_ATTRIBUTES: Attributes = Object.freeze(Object.create(null));
/** A cell holds at most 32,767 characters. */
const LONGEST_TAG_OR_TEXT = 4_000_000;

export const toXml = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export function fromXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (found, digits?: string, name = "") => {
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name] ?? found);
  });
}

/** The pieces may be cut anywhere. Throws if the text ends with a tag left open. */
export function readTags(pieces: Iterable<string>, reader: TagReader): void {
  let depth = 0;
  const readTag = (slash: string, name: string, rest: string) => {
    if (slash) {
      depth--;
      reader.close?.(name);
    } else {
      if (!rest.endsWith("/")) depth++;
      reader.open(name, attributesIn(rest), rest.endsWith("/"));
    }
  };
  /** Gives what is left, since the next piece may go on with it. */
  const read = (xml: string, isLast: boolean) => {
    const last = isLast ? Infinity : xml.lastIndexOf("<");
    let from = 0;
    for (const { 0: markup, 1: slash, 2: name, 3: rest, index } of xml.matchAll(MARKUP)) {
      if (index > from) reader.text?.(xml.slice(from, index));
      from = index + markup.length;
      if (index === last || (!isLast && from === xml.length)) return xml.slice(index);
      if (name) readTag(slash, name, rest);
      else if (markup.startsWith("<![CDATA[")) reader.text?.(toXml(markup.slice(9, -3)));
    }
    return xml.slice(from);
  };
  let [left, tried] = ["", 0];
  for (const piece of pieces) {
    left += piece;
    // Going over a long text again for each piece would take quadratic time.
    if (left.length < 2 * tried) continue;
    left = read(left, false);
    tried = left.length;
    if (tried > LONGEST_TAG_OR_TEXT) throw new RangeError("A tag or a text has no end.");
  }
  read(left, true);
  if (depth > 0) throw new RangeError("The XML is cut off.");
}

function attributesIn(text: string): Attributes {
  if (text.length <= 1) return NO_ATTRIBUTES;
  const attributes: Attributes = Object.create(null);
  for (let found = ATTRIBUTE.exec(text); found; found = ATTRIBUTE.exec(text))
    attributes[found[1]] = found[2] ?? found[3].replaceAll('"', "&quot;");
  return attributes;
}

/**
 * Writes each tag afresh, so that a parser after it can see no tag that was not looked at here. `change` sees each
 * opening tag, and may change its attributes.
 */
export function rewriteTags(xml: Iterable<string>, change: TagReader["open"]): string {
  const chunks: string[] = [];
  const pieces: string[] = [];
  const write = (piece: string) => {
    // A million small strings take many times the room of their text.
    if (pieces.push(piece) > 4000) chunks.push(pieces.splice(0).join(""));
  };
  readTags(xml, {
    open(name, given, isEmpty) {
      const attributes = { ...given };
      change(name, attributes, isEmpty);
      const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
      write(`<${name}${list.join("")}${isEmpty ? "/" : ""}>`);
    },
    close: (name) => write(`</${name}>`),
    text: write,
  });
  return [...chunks, ...pieces].join("");
}
