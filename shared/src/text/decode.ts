import { LotwiseError } from "../errors.ts";

// Windows-1252's characters at 0x80 to 0x9F. Some Node versions decode that label as Latin-1, which loses the euro sign.
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export interface Decoded {
  readonly text: string;
  /** Whether the bytes were not Unicode, and so were taken for Windows-1252. */
  readonly legacy: boolean;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and Windows-1252. `source` names the file in errors. */
export function decodeText(content: Uint8Array | string, source: string): Decoded {
  const decoded = typeof content === "string" ? { text: content, legacy: false } : decodeBytes(content);
  if (decoded.text.includes("\0")) {
    throw new LotwiseError("unreadable", [
      { path: source, message: "This is not text. Save it as UTF-8, or as an xlsx workbook." },
    ]);
  }
  // A DOS end-of-file mark, and a byte-order mark that survived a conversion.
  const end = decoded.text.endsWith("\x1a") ? -1 : undefined;
  return { ...decoded, text: decoded.text.slice(0, end).replace(/^\uFEFF+/, "") };
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return unicode(bytes, "utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return unicode(bytes, "utf-16be");
  try {
    return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes), legacy: false };
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    return {
      text: text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_EXTRAS[control.charCodeAt(0) - 0x80]),
      legacy: true,
    };
  }
}

function unicode(bytes: Uint8Array, encoding: string): Decoded {
  return { text: new TextDecoder(encoding).decode(bytes), legacy: false };
}
