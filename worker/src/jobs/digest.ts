/** SHA-256 in hexadecimal. Each piece is counted with its length, so that none can run into the next. */
export async function digestOf(...pieces: (string | Uint8Array)[]): Promise<string> {
  const stream = new crypto.DigestStream("SHA-256");
  const writer = stream.getWriter();
  const bytesOf = (piece: string | Uint8Array) => (typeof piece === "string" ? new TextEncoder().encode(piece) : piece);
  for (const piece of pieces.map(bytesOf)) {
    await writer.write(bytesOf(`${piece.length}:`));
    await writer.write(piece);
  }
  await writer.close();
  return Array.from(new Uint8Array(await stream.digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
