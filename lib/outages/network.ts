import { addHours, subDays } from "date-fns";
import { and, desc, eq, isNull, max, or } from "drizzle-orm";
import type * as z from "zod";
import { fullName, outages, users } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { requireActor, type StaffContext, type SystemContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import { giveBack, lockOutages } from "./give-back";
import type { outageInput } from "./inputs";
import { recordOutage } from "./record-outage";

// The server can be up while nobody can reach it. Only staff can know that.

const LONGEST_AGO_DAYS = 14;
/** While one lasts, its time is given back ahead, so that no deadline falls inside it and nothing else has to know. */
const AHEAD_HOURS = 1;

export const isNetworkDown = and(eq(outages.kind, "network"), isNull(outages.endsAt));

async function lockOngoing(tx: Tx) {
  await lockOutages(tx);
  return (await tx.db.select().from(outages).where(isNetworkDown))[0];
}

/** Declaring the same hours twice gives them back once. */
export async function declareOutage(
  ctx: StaffContext,
  { startsAt, endsAt }: z.output<typeof outageInput>,
): Promise<void> {
  requirePermission(ctx, "manage_settings");
  if (startsAt < subDays(ctx.now, LONGEST_AGO_DAYS)) throw new AppError("outage_too_old", { days: LONGEST_AGO_DAYS });
  if ((endsAt ?? startsAt) > ctx.now) throw new AppError("outage_in_future");
  if (endsAt && endsAt <= startsAt) throw new AppError("outage_ends_first");
  await limitRate(ctx, `outage:${ctx.actor.userId}`, { uses: 20, minutes: 60 });

  await transact(ctx, async (tx) => {
    if ((await lockOngoing(tx)) && !endsAt) throw new AppError("outage_is_open");
    const outage = await recordOutage(tx, { kind: "network", startsAt, endsAt });
    await giveBack(tx, outage, endsAt ?? addHours(tx.now, AHEAD_HOURS));
  });
}

export async function endOutage(ctx: StaffContext): Promise<void> {
  requirePermission(ctx, "manage_settings");
  await transact(ctx, async (tx) => {
    const outage = await lockOngoing(tx);
    if (!outage) throw new AppError("state_changed");
    await giveBack(tx, outage, tx.now);
    await tx.db.update(outages).set({ endsAt: tx.now }).where(eq(outages.id, outage.id));
    await audit(tx, outages, outage.id, "resolved");
  });
}

export async function prolongOutage(ctx: SystemContext): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const outage = await lockOngoing(tx);
    if (outage && outage.givenBackUntil <= tx.now) await giveBack(tx, outage, addHours(tx.now, AHEAD_HOURS));
  });
}

export function listOutages(ctx: StaffContext, page: number) {
  requirePermission(ctx, "manage_settings");
  const { id, kind, startsAt, endsAt } = outages;
  const rows = ctx.db
    .select({ id, kind, startsAt, endsAt, declaredBy: fullName })
    .from(outages)
    .leftJoin(users, eq(users.id, outages.declaredByAdminId));
  return pageOf(rows.orderBy(desc(startsAt), desc(id)), page);
}

/** What every member of staff has to know while it lasts. A restore lasts until it has been caught up with. */
export function ongoingOutages(ctx: StaffContext) {
  requireActor(ctx, "staff");
  const { id, kind, startsAt, caughtUpAt, endsAt } = outages;
  const latestRestore = ctx.db
    .select({ id: max(id) })
    .from(outages)
    .where(eq(kind, "restore"));
  return ctx.db
    .select({ kind, startsAt, endsAt, caughtUpAt })
    .from(outages)
    .where(or(isNull(endsAt), and(eq(id, latestRestore), isNull(caughtUpAt))));
}
