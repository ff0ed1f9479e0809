// Writes each tag of an XML text afresh, so that a parser after it can see no tag that was not looked at here.

export type Attributes = Record<string, string>;

// Each may be cut off by the end of the file.
const CDATA = /<!\[CDATA\[.*?(?:\]\]>|$)/;
const COMMENT = /<!--.*?(?:-->|$)/;
const INSTRUCTION = /<\?.*?(?:\?>|$)/;
/** Its groups are the slash of a closing tag, the name without a prefix, and the attributes. */
const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]*)((?:[^<>"']+|"[^"<]*"|'[^'<]*'){0,400})>?/;
const MARKUP = new RegExp([CDATA, COMMENT, INSTRUCTION, TAG].map(({ source }) => source).join("|"), "gs");
const ATTRIBUTE = /\s([\w.:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** `keep` sees each opening tag, without its prefix, and may change its attributes. Refuse only tags that hold nothing. */
export function rewriteTags(
  xml: string,
  keep: (name: string, attributes: Attributes, isEmpty: boolean) => boolean,
): string {
  const chunks: string[] = [];
  let pieces: string[] = [];
  let from = 0;
  for (const { 0: markup, 1: slash, 2: name, 3: rest, index } of xml.matchAll(MARKUP)) {
    pieces.push(xml.slice(from, index));
    from = index + markup.length;
    if (!name) pieces.push(markup.startsWith("<![CDATA[") ? markup : "");
    else if (slash) pieces.push(`</${name}>`);
    else {
      const attributes: Attributes = Object.create(null);
      if (rest.length > 1)
        for (const [, key, double, single] of rest.matchAll(ATTRIBUTE))
          attributes[key] = double ?? single.replaceAll('"', "&quot;");
      const isEmpty = rest.endsWith("/");
      if (keep(name, attributes, isEmpty)) {
        const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
        pieces.push(`<${name}${list.join("")}${isEmpty ? "/" : ""}>`);
      }
    }
    // A million small strings take many times the room of their text.
    if (pieces.length > 4000) {
      chunks.push(pieces.join(""));
      pieces = [];
    }
  }
  return [...chunks, ...pieces].join("");
}
