import { sql } from "drizzle-orm";
import type { Actor } from "./actors";
import type { Context } from "./context";
import type { TimerName, Wake } from "./runtime";

/** A context inside one database transaction. Its `now` stands still. */
export type Tx<A extends Actor = Actor> = Context<A> & {
  wakes: Wake[];
  /** Runs in the background once the transaction has committed, and not at all if it rolls back. */
  afterCommit: (work: () => Promise<unknown>) => void;
};

/** Never call a provider from inside `work`: record the intent, call, then record the result. */
export async function transact<A extends Actor, Result>(
  ctx: Context<A>,
  work: (tx: Tx<A>) => Promise<Result>,
): Promise<Result> {
  const { runtime } = ctx;
  const wakes: Wake[] = [];
  const followUps: (() => Promise<unknown>)[] = [];

  const result = await runtime.pool.transaction((db) =>
    work({ ...ctx, db, now: runtime.clock(), wakes, afterCommit: (followUp) => followUps.push(followUp) }),
  );

  if (ctx.actor.kind === "staff") runtime.memory.clear();
  if (wakes.length > 0) runtime.inBackground(() => runtime.announce(wakes));
  for (const followUp of followUps) runtime.inBackground(followUp);
  return result;
}

/** Asks for a timer to look at a row when its deadline comes. */
export function wakeAt(tx: Tx, timer: TimerName, id: number, at: Date): void {
  tx.wakes.push({ timer, id, at });
}

/** Waits for any other transaction that named the same thing. For what has no row to lock, or none yet. */
export async function takeTurnsOn(tx: Tx, name: string): Promise<void> {
  await tx.db.execute(sql`select pg_advisory_xact_lock(hashtext(${name}))`);
}
