import { eq, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import { fullName, nurseProfiles, users } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse, refreshSearchIndex } from "@/lib/search-index/refresh-index";

/** The one writer of a nurse's profile, so that the search index cannot be left behind. */
export async function changeNurse(tx: Tx, nurseId: number, changes: PgUpdateSetSource<typeof nurseProfiles>) {
  await lockNurse(tx, nurseId);
  await tx.db
    .update(nurseProfiles)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(nurseProfiles.id, nurseId));
  await refreshSearchIndex(tx, nurseId);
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
    .where(sql`${nurseProfiles.id} = any(${`{${[...new Set(nurseIds)]}}`}::bigint[])`);
  return (nurseId: number) => only(rows.filter(({ id }) => id === nurseId)).nurse;
}
