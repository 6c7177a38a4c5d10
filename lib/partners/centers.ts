import { and, asc, count, desc, eq, sql } from "drizzle-orm";
import {
  bookingSessions,
  bookings,
  fullName,
  hasOwnPhone,
  nurseProfiles,
  nurseVerifications,
  partnerCenters,
  users,
} from "@/db/schema";
import { type Context, requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { remembered } from "@/lib/platform/remembered";
import { expiringCredentials } from "./credentials";

const centers = partnerCenters;

/** A centre opens only itself, and need not give its code. Admins and finance open any. */
export async function openCenter(ctx: Context, code = "") {
  requireActor(ctx, "partner", "staff");
  const { actor } = ctx;
  if (actor.kind === "staff") requirePermission(ctx, "manage_partners", "reconcile");
  const named = eq(centers.code, code);
  const which = actor.kind === "partner" ? and(eq(centers.id, actor.partnerCenterId), code ? named : undefined) : named;
  const { settlementIban, ...center } = found(await ctx.db.select().from(centers).where(which));
  return { ...center, ibanEnding: settlementIban?.slice(-4) };
}

export type CenterRecord = Awaited<ReturnType<typeof centerRecord>>;

export async function centerRecord(ctx: StaffContext, code: string) {
  requirePermission(ctx, "manage_partners", "reconcile");
  const center = await openCenter(ctx, code);
  const { phone, firstName, lastName } = users;
  const person = (id: number | null) =>
    ctx.db
      .select({ phone, firstName, lastName })
      .from(users)
      .where(eq(users.id, id ?? 0));
  const [managers, [director]] = await Promise.all([
    person(center.adminUserId),
    person(center.technicalDirectorNurseUserId),
  ]);
  return { ...center, manager: found(managers), directorPhone: director?.phone };
}

export function listCenters(ctx: StaffContext, page: number) {
  requirePermission(ctx, "manage_partners", "reconcile");
  const { id, code, name, commissionRate, isMerchantOfRecord, isActive } = centers;
  const nurseCount = ctx.db.$count(nurseProfiles, eq(nurseProfiles.partnerCenterId, id));
  const rows = ctx.db.select({ code, name, commissionRate, isMerchantOfRecord, isActive, nurseCount }).from(centers);
  return pageOf(rows.orderBy(desc(isActive), asc(id)), page);
}

export async function listSponsoredNurses(ctx: Context, page: number, centerCode?: string) {
  const center = await openCenter(ctx, centerCode);
  const { id, code, averageRating, totalReviews, totalCompletedBookings } = nurseProfiles;
  const rows = ctx.db
    .select({
      id,
      code,
      name: fullName,
      user: users,
      status: nurseVerifications.status,
      averageRating,
      totalReviews,
      totalCompletedBookings,
    })
    .from(nurseProfiles)
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .leftJoin(nurseVerifications, eq(nurseVerifications.nurseId, id))
    .where(eq(nurseProfiles.partnerCenterId, center.id));
  const nurses = await pageOf(rows.orderBy(asc(users.lastName), asc(id)), page);
  const credentialsOf = await expiringCredentials(ctx, nurses.items);
  return mapPage(nurses, ({ id: nurseId, user, status, ...nurse }) => ({
    ...nurse,
    phone: hasOwnPhone(user) ? user.phone : null,
    standing: status ?? "not_started",
    credentials: credentialsOf(nurseId),
  }));
}

/**
 * Each with the visits that were made under the centre, whoever sponsors their nurses now, cover included. Nothing of
 * the family, the patient or the kind of care.
 */
export async function listCenterBookings(ctx: Context, page: number, centerCode?: string) {
  const center = await openCenter(ctx, centerCode);
  const { startsAt, grossPriceIrr, nurseId, partnerCenterId } = bookingSessions;
  const rows = ctx.db
    .select({
      code: bookings.code,
      status: bookings.status,
      startsAt: sql`min(${startsAt})`.mapWith(startsAt),
      sessionCount: count(),
      grossPriceIrr: sql`sum(${grossPriceIrr})`.mapWith(BigInt),
      nurseName: sql<string>`string_agg(distinct ${fullName}, '، ')`,
    })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(eq(partnerCenterId, center.id))
    .groupBy(bookings.id)
    .orderBy(desc(bookings.id));
  return pageOf(rows, page);
}

/** Public. Whoever the site runs under: a centre, or else the company. */
export const legalEntity = (ctx: Context) => remembered(ctx, "legal entity", () => readLegalEntity(ctx));

async function readLegalEntity(ctx: Context) {
  const { BALINYAAR_LEGAL_NAME: name, BALINYAAR_PERMIT_NO: permitNo, BALINYAAR_ENAMAD: enamad } = ctx.runtime.env;
  const [center] = await ctx.db
    .select({ name: centers.name, permitNo: centers.mohEstablishmentPermitNo, enamad: centers.enamadCode })
    .from(centers)
    .where(and(centers.isSiteLicensee, centers.isActive));
  return center ?? { name, permitNo, enamad };
}
