import { and, eq, isNotNull, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import { isAmong } from "@/db/records";
import { fullName, nurseProfiles, users } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import { lockAllNurses, lockNurse, refreshSearchIndex } from "@/lib/search-index/refresh-index";

// The only writers of a nurse's profile, so that the search index cannot be left behind.

export async function changeNurse(tx: Tx, nurseId: number, changes: PgUpdateSetSource<typeof nurseProfiles>) {
  await lockNurse(tx, nurseId);
  await tx.db
    .update(nurseProfiles)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(nurseProfiles.id, nurseId));
  await refreshSearchIndex(tx, nurseId);
}

const COUNTED = [
  "visits_made",
  "visits_on_time",
  "visits_failed",
  "requests_judged",
  "prompt_answers",
  "answer_minutes",
  "is_new",
] as const;

export type TrackRecord = { id: number } & Record<(typeof COUNTED)[number], number | boolean | null>;

export async function setTrackRecords(tx: Tx, records: TrackRecord[]): Promise<void> {
  await lockAllNurses(tx);
  await tx.db.execute(sql`
    update ${nurseProfiles} set ${sql.raw(COUNTED.map((name) => `${name} = counted.${name}`).join())}
    from json_populate_recordset(null::nurse_profiles, ${JSON.stringify(records)}::json) counted
    where counted.id = nurse_profiles.id`);
  await refreshSearchIndex(
    tx,
    records.map(({ id }) => id),
  );
}

/** What anyone may know a nurse by. */
export async function nurseIdentity(ctx: Context, nurseId: number) {
  return only(
    await ctx.db
      .select({ code: nurseProfiles.code, name: fullName })
      .from(nurseProfiles)
      .innerJoin(users, eq(users.id, nurseProfiles.userId))
      .where(eq(nurseProfiles.id, nurseId)),
  );
}

export async function nursesById(ctx: Context, nurseIds: number[]) {
  const rows = await ctx.db
    .select({ id: nurseProfiles.id, nurse: { code: nurseProfiles.code, name: fullName } })
    .from(nurseProfiles)
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(isAmong(nurseProfiles.id, [...new Set(nurseIds)]));
  return (nurseId: number) => only(rows.filter(({ id }) => id === nurseId)).nurse;
}

/** No money can reach her, and no debt be netted from her. */
export async function refuseErasedNurse(ctx: Context, nurseId: number): Promise<void> {
  const isErased = and(eq(nurseProfiles.id, nurseId), isNotNull(nurseProfiles.deletedAt));
  if (await ctx.db.$count(nurseProfiles, isErased)) throw new AppError("nurse_erased");
}
