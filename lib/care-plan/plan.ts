import { subDays } from "date-fns";
import { and, asc, eq, gt, gte, max, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import { bookingRequests, carePlanItems, carePlanViews, fullName, outages, patients, users } from "@/db/schema";
import type { Plan } from "@/lib/care-rules/plan";
import { maskContactNumbers } from "@/lib/iran";
import type { NurseActor } from "@/lib/platform/actors";
import type { Context, NurseContext } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";

/** How long a nurse is still shown what was removed or changed, once she has seen it. */
const HISTORY_DAYS = 14;

const items = carePlanItems;

/** What a nurse writes is stored whole. The family is not shown a phone number in it, just as in a message. */
export const readsAsFamily = ({ actor }: Context) => actor.kind === "family" || actor.kind === "guest";

export const masked = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [
      name,
      typeof value === "string" ? maskContactNumbers(value) : value,
    ]),
  ) as Fields;

export async function latestRevision(ctx: Context, patientId: number): Promise<number> {
  const { latest } = only(
    await ctx.db
      .select({ latest: max(items.revision) })
      .from(items)
      .where(eq(items.patientId, patientId)),
  );
  return latest ?? 0;
}

/** The hours that restores have taken from a patient who was in their backups. */
function lostSpansOf(ctx: Context, patientId: number) {
  const { kind, startsAt, createdAt: endsAt } = outages;
  return ctx.db
    .select({ startsAt, endsAt })
    .from(outages)
    .innerJoin(patients, eq(patients.id, patientId))
    .where(and(eq(kind, "restore"), gt(endsAt, startsAt), gte(startsAt, patients.createdAt)))
    .orderBy(asc(startsAt));
}

/** With all its history, oldest first. The caller has established that its actor may read it. */
export async function planOf(ctx: Context, patientId: number): Promise<Plan> {
  const replaced = alias(items, "replaced");
  const { code, content, revision, confirmedAt, endedAt, createdAt: writtenAt } = items;
  const rows = await ctx.db
    .select({
      ...{ code, content, revision, confirmedAt, endedAt, writtenAt },
      replaces: replaced.code,
      isByNurse: eq(users.role, "nurse"),
      unsettledFrom: bookingRequests.code,
      // A nurse is never told the family's name.
      author: sql<string | null>`case when ${users.role} <> 'customer' then ${fullName} end`,
    })
    .from(items)
    .leftJoin(replaced, eq(replaced.id, items.replacesId))
    .leftJoin(bookingRequests, eq(bookingRequests.id, items.unsettledRequestId))
    .leftJoin(users, eq(users.id, items.authorUserId))
    .where(eq(items.patientId, patientId))
    .orderBy(asc(items.id));
  const lost = await lostSpansOf(ctx, patientId);
  return {
    ...(lost.length > 0 && { lost }),
    revision: Math.max(0, ...rows.map((item) => item.revision)),
    items: rows.map(({ isByNurse, ...item }) =>
      isByNurse && readsAsFamily(ctx) ? { ...item, content: masked(item.content) } : item,
    ),
  };
}

/** The plan as a nurse's phone keeps it, and how far into its changes she has read. */
export async function planForNurse(ctx: NurseContext, patientId: number) {
  const { items: all, ...plan } = await planOf(ctx, patientId);
  const [view] = await ctx.db
    .select()
    .from(carePlanViews)
    .where(and(eq(carePlanViews.patientId, patientId), eq(carePlanViews.nurseId, ctx.actor.nurseId)));
  const since = subDays(ctx.now, HISTORY_DAYS);
  const kept = all.filter((item) => !item.endedAt || item.endedAt > since || (view && item.revision > view.revision));
  // Another nurse's booking is none of her business.
  const shown = kept.map((item) => ({ ...item, unsettledFrom: item.unsettledFrom && "earlier" }));
  return { plan: { ...plan, items: shown }, seenRevision: view?.revision ?? 0 };
}

/** `revision` is the one that was on her screen, so a change that came after it stays new. */
export async function markPlanSeen(tx: Tx<NurseActor>, patientId: number, shownRevision: number): Promise<void> {
  const revision = Math.min(shownRevision, await latestRevision(tx, patientId));
  await tx.db
    .insert(carePlanViews)
    .values({ patientId, nurseId: tx.actor.nurseId, revision, seenAt: tx.now })
    .onConflictDoUpdate({
      target: [carePlanViews.patientId, carePlanViews.nurseId],
      set: { revision, seenAt: tx.now },
      setWhere: sql`${carePlanViews.revision} < ${revision}`,
    });
}
