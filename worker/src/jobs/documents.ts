// JSON and files of any length in an object's storage, a chunk to a row. A write is all or nothing.
import { type Chunk, jsonChunks } from "../answer/json-chunks.ts";

export class Documents {
  private readonly storage: DurableObjectStorage;

  constructor(storage: DurableObjectStorage) {
    this.storage = storage;
  }

  chunk(name: string, place: number): Chunk | undefined {
    return this.storage.kv.get<Chunk>(`${name}#${place}`);
  }

  *chunks(name: string): Generator<Chunk> {
    for (let place = 0; ; place++) {
      const chunk = this.chunk(name, place);
      if (!chunk) return;
      yield chunk;
    }
  }

  chunkCount(name: string): number {
    let count = 0;
    for (const _ of this.chunks(name)) count++;
    return count;
  }

  read<Value>(name: string): Value | undefined {
    const decoder = new TextDecoder();
    let text = "";
    for (const chunk of this.chunks(name)) text += decoder.decode(chunk, { stream: true });
    return text === "" ? undefined : JSON.parse(text);
  }

  /** For one that the job's state says is there. */
  get<Value>(name: string): Value {
    const value = this.read<Value>(name);
    if (value === undefined) throw new Error(`A fault in Lotwise: a job has no ${name}.`);
    return value;
  }

  write(name: string, value: unknown): void {
    this.writeChunks(name, jsonChunks(value));
  }

  writeChunks(name: string, chunks: Iterable<Chunk>): void {
    this.together(() => {
      let place = 0;
      for (const chunk of chunks) this.putChunk(name, place++, chunk);
      this.delete(name, place);
    });
  }

  /** For a document that arrives bit by bit, and is not read until it is whole. */
  putChunk(name: string, place: number, chunk: Chunk): void {
    this.storage.kv.put(`${name}#${place}`, chunk);
  }

  delete(name: string, from = 0): void {
    for (let place = from; this.storage.kv.delete(`${name}#${place}`); ) place++;
  }

  together(write: () => void): void {
    this.storage.transactionSync(write);
  }
}
