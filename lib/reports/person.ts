import { and, asc, desc, eq, gt, not } from "drizzle-orm";
import {
  bookingRequests,
  bookings,
  customerProfiles,
  fullName,
  hasOwnPhone,
  nursePayouts,
  nurseProfiles,
  nurseVerifications,
  userSessions,
  users,
  verificationStepTypes,
} from "@/db/schema";
import { statusAt } from "@/lib/booking/requests";
import { localized } from "@/lib/i18n/locales";
import { mayHaveChangedHands } from "@/lib/identity/idle-accounts";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { may, requirePermission } from "@/lib/platform/permissions";
import { ticketsAbout } from "@/lib/support/ticket-queue";
import { lastValidInstant } from "@/lib/verification/checklist";
import { selectSteps } from "@/lib/verification/steps";

const RECENT_PAYOUTS = 8;

async function nurseSide(ctx: StaffContext, profile: typeof nurseProfiles.$inferSelect) {
  const { code, status, netAmountIrr, createdAt, transferReference } = nursePayouts;
  const [[verification], steps, payouts] = await Promise.all([
    ctx.db.select().from(nurseVerifications).where(eq(nurseVerifications.nurseId, profile.id)),
    selectSteps(ctx, eq(nurseProfiles.id, profile.id)).orderBy(asc(verificationStepTypes.sortOrder)),
    ctx.db
      .select({ code, status, netAmountIrr, createdAt, transferReference })
      .from(nursePayouts)
      .where(eq(nursePayouts.nurseId, profile.id))
      .orderBy(desc(nursePayouts.id))
      .limit(RECENT_PAYOUTS),
  ]);
  const standing = verification?.status ?? "not_started";
  return {
    code: profile.code,
    standing,
    suspensionReason: standing === "suspended" && may(ctx.actor, "suspend_nurses") ? verification?.internalNotes : null,
    hasMoadianObligation: profile.hasMoadianObligation,
    arePayoutsHeld: profile.arePayoutsHeld,
    isAcceptingBookings: profile.isAcceptingBookings,
    averageRating: profile.averageRating,
    totalReviews: profile.totalReviews,
    steps: steps.map(({ step, type }) => ({
      code: step.code,
      name: localized(type),
      status: step.status,
      validUntil: step.expiresAt && lastValidInstant(step.expiresAt),
    })),
    payouts,
  };
}

export type Person = Awaited<ReturnType<typeof personRecord>>;

/** A user as staff see them. Nothing here is clinical, and no patient is named. */
export async function personRecord(ctx: StaffContext, code: string, page: number) {
  requirePermission(ctx, "find_records");
  const { user, name, nurse, customerId } = found(
    await ctx.db
      .select({ user: users, name: fullName, nurse: nurseProfiles, customerId: customerProfiles.id })
      .from(users)
      .leftJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
      .leftJoin(customerProfiles, eq(customerProfiles.userId, users.id))
      .where(eq(users.code, code)),
  );
  const requests = ctx.db
    .select({ request: bookingRequests, bookingStatus: bookings.status })
    .from(bookingRequests)
    .leftJoin(bookings, eq(bookings.bookingRequestId, bookingRequests.id))
    .where(nurse ? eq(bookingRequests.nurseId, nurse.id) : eq(bookingRequests.customerId, customerId ?? 0))
    .orderBy(desc(bookingRequests.id));
  const isSignedIn = and(
    eq(userSessions.userId, user.id),
    not(userSessions.isRevoked),
    gt(userSessions.expiresAt, ctx.now),
  );

  return {
    code,
    name,
    role: user.role,
    phone: hasOwnPhone(user) ? user.phone : null,
    isIdle: await mayHaveChangedHands(ctx, user),
    isActive: user.isActive,
    joinedAt: user.createdAt,
    deviceCount: await ctx.db.$count(userSessions, isSignedIn),
    nurse: nurse && (await nurseSide(ctx, nurse)),
    tickets: await ticketsAbout(ctx, { userId: user.id }),
    requests: mapPage(await pageOf(requests, page), ({ request, bookingStatus }) => ({
      code: request.code,
      status: bookingStatus ?? statusAt(request, ctx.now),
      category: request.variantSnapshotJson.category,
      startsAt: request.startsAt,
      grossIrr: request.grossPriceIrr,
    })),
  };
}
