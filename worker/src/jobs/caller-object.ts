// The object that counts one caller's jobs, and finds each again by its Idempotency-Key.
import { DurableObject } from "cloudflare:workers";
import type { Bindings } from "../env.ts";
import type { JobLimits } from "./limits.ts";
import type { Admission, CallerMethods } from "./objects.ts";

/** A place that no job has taken by then is given up. */
const MILLISECONDS_TO_SEND = 300_000;
const SECONDS_UNTIL_ONE_ENDS = 10;

export class CallerObject extends DurableObject<Bindings> implements CallerMethods {
  /** Makes the table if there is none: it goes with the last job, so that a caller leaves nothing behind. */
  private run<Row extends Record<string, SqlStorageValue>>(query: string, ...values: unknown[]): Row[] {
    const { sql } = this.ctx.storage;
    sql.exec(
      "CREATE TABLE IF NOT EXISTS jobs (id TEXT PRIMARY KEY, key TEXT, isOpen INT, expiresAt REAL) WITHOUT ROWID",
    );
    return sql.exec<Row>(query, ...values).toArray();
  }

  async admit(key: string | undefined, limits: Pick<JobLimits, "openJobs" | "keptJobs">): Promise<Admission> {
    const now = Date.now();
    const [{ known, open, kept, next }] = this.run<{ known: string | null; open: number; kept: number; next: number }>(
      `SELECT max(iif(key = ?, id, NULL)) AS known, total(isOpen) AS open, count(*) AS kept, min(expiresAt) AS next
       FROM jobs WHERE expiresAt > ?`,
      key ?? null,
      now,
    );
    if (known !== null) return { id: known };
    if (open >= limits.openJobs) return { past: "openJobs", seconds: SECONDS_UNTIL_ONE_ENDS };
    if (kept >= limits.keptJobs) return { past: "keptJobs", seconds: Math.ceil((next - now) / 1000) };
    const id = crypto.randomUUID();
    await this.keep(id, key, now + MILLISECONDS_TO_SEND);
    return { id };
  }

  async keep(id: string, key: string | undefined, expiresAt: number): Promise<void> {
    // A short job may have ended already, and stays closed.
    this.run(
      "INSERT INTO jobs VALUES (?, ?, 1, ?) ON CONFLICT DO UPDATE SET expiresAt = excluded.expiresAt",
      id,
      key ?? null,
      expiresAt,
    );
    if ((await this.ctx.storage.getAlarm()) === null) await this.ctx.storage.setAlarm(expiresAt);
  }

  async close(id: string): Promise<void> {
    this.run("UPDATE jobs SET isOpen = 0 WHERE id = ?", id);
    if ((await this.ctx.storage.getAlarm()) === null) await this.alarm();
  }

  async forget(id: string): Promise<void> {
    this.run("DELETE FROM jobs WHERE id = ?", id);
  }

  override async alarm(): Promise<void> {
    this.run("DELETE FROM jobs WHERE expiresAt <= ?", Date.now());
    const [{ last }] = this.run<{ last: number | null }>("SELECT max(expiresAt) AS last FROM jobs");
    await (last === null ? this.ctx.storage.deleteAll() : this.ctx.storage.setAlarm(last));
  }
}
