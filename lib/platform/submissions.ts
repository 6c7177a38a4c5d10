import { subDays } from "date-fns";
import { eq, lte } from "drizzle-orm";
import { submissions } from "@/db/schema";
import type { UserActor } from "./actors";
import type { Context } from "./context";
import { AppError } from "./errors";
import { keyedHash } from "./secrets";
import { type Tx, takeTurnsOn, transact } from "./transaction";

/** Longer than a session can stay idle with a page open. */
const KEEP_DAYS = 90;

/**
 * For a form whose work could rightly be done twice, so that no status can tell a repeat from a new wish. However often
 * one filling of it is sent, it acts once and gives the first result, which has to be plain JSON.
 */
export function transactOnce<A extends UserActor, Result>(
  ctx: Context<A>,
  input: { submissionKey: string },
  work: (tx: Tx<A>) => Promise<Result>,
): Promise<Result> {
  const key = input.submissionKey;
  const sent = JSON.stringify([ctx.actor.userId, input], (_, value) =>
    typeof value === "bigint" ? String(value) : value,
  );
  const inputHash = keyedHash("submission", sent);
  return transact(ctx, async (tx) => {
    await takeTurnsOn(tx, `submission:${key}`);
    const [earlier] = await tx.db.select().from(submissions).where(eq(submissions.key, key));
    if (earlier && earlier.inputHash !== inputHash) throw new AppError("form_already_sent");
    if (earlier) return (earlier.resultJson ?? undefined) as Result;

    const result = await work(tx);
    await tx.db.insert(submissions).values({ key, inputHash, resultJson: result, createdAt: tx.now });
    return result;
  });
}

export async function forgetOldSubmissions(ctx: Context): Promise<void> {
  await ctx.db.delete(submissions).where(lte(submissions.createdAt, subDays(ctx.now, KEEP_DAYS)));
}
