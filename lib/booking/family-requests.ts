import { and, desc, eq, not, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, bookings, fullName, nurseProfiles, users } from "@/db/schema";
import { addressById } from "@/lib/families/addresses";
import { findPatient } from "@/lib/families/patients";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { stillBookable } from "@/lib/offerings/bookable-variants";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { checkoutCare } from "./care-instructions";
import { standsForItsGroup } from "./groups";
import {
  type BookingRequest,
  findMyRequest,
  isOpenRequest,
  myRequests,
  statusAt,
  visitsOfRequest,
  whatItCarriesOn,
} from "./requests";
import { bookedForSameHours } from "./same-hours";
import { ifPaidAt } from "./short-notice";

function summarize(request: BookingRequest, now: Date) {
  return {
    code: request.code,
    status: statusAt(request, now),
    service: request.variantSnapshotJson,
    patientName: request.patientSnapshotJson.displayName,
    visitCount: request.sessionCount,
    startsAt: request.startsAt,
    grossIrr: request.grossPriceIrr,
    isExtraTime: request.followsSessionId !== null,
    isPeriod: request.scheduleId !== null,
    isOneOfSeveral: request.groupId !== null,
  };
}

/** What has to be paid for soon, then care that is under way, then what is still to come, and then the past. */
const byUrgency = sql`case
  when ${bookingRequests.status} = 'accepted_awaiting_payment' then 0
  when ${bookings.status} = 'in_progress' then 1
  when ${bookings.status} = 'confirmed' or ${isOpenRequest} then 2
  else 3 end`;

/** Requests and the bookings that they became: the most pressing first, and otherwise the newest. */
export async function listFamilyRequests(ctx: FamilyContext, page: number) {
  requireActor(ctx, "family");
  const rows = ctx.db
    .select({
      request: bookingRequests,
      nurseName: fullName,
      bookingStatus: bookings.status,
      movedTo: bookings.startsAt,
    })
    .from(bookingRequests)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, bookingRequests.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .leftJoin(bookings, eq(bookings.bookingRequestId, bookingRequests.id))
    .where(and(myRequests(ctx), not(bookingRequests.isRedrawn), standsForItsGroup))
    .orderBy(byUrgency, desc(bookingRequests.id));
  return mapPage(await pageOf(rows, page), ({ request, movedTo, ...rest }) => ({
    ...summarize(request, ctx.now),
    ...rest,
    startsAt: movedTo ?? request.startsAt,
  }));
}

export type FamilyRequest = Awaited<ReturnType<typeof familyRequest>>;

export async function familyRequest(ctx: FamilyContext, code: string) {
  requireActor(ctx, "family");
  const request = await findMyRequest(ctx, code);
  const [nurse, visits, care, patient, address, variant] = await Promise.all([
    nurseIdentity(ctx, request.nurseId),
    visitsOfRequest(ctx, request),
    checkoutCare(ctx, request),
    findPatient(ctx, { id: request.patientId }, { evenRemoved: true }),
    addressById(ctx, request.customerAddressId),
    stillBookable(ctx, [request.variantId]),
  ]);
  return {
    ...summarize(request, ctx.now),
    nurse,
    visits: visits.map(({ startsAt, endsAt, grossPriceIrr: amountIrr, surchargeIrr }) => ({
      startsAt,
      endsAt,
      amountIrr,
      surchargeIrr,
    })),
    /** At short notice: how long she needs, and when she would come if it were paid now. */
    travel: request.travelMinutes !== null && {
      minutes: request.travelMinutes,
      startsAt: ifPaidAt(only(visits), request.travelMinutes, ctx.now).startsAt,
    },
    ...care,
    ...(await whatItCarriesOn(ctx, request)),
    patientCode: patient.code,
    hasDied: patient.deathConfirmedAt !== null,
    /** Null if its service can no longer be requested. */
    variantCode: (!patient.deathConfirmedAt && variant[0]?.code) || null,
    address: request.addressSnapshotJson,
    citySlug: address?.citySlug,
    tiers: request.cancellationPolicySnapshotJson,
    disputeWindowHours: request.disputeWindowHours,
    requiredGender: request.requiredCaregiverGender,
    isOvertaken: request.isOvertaken,
    isRedrawn: request.isRedrawn,
    sameHours: request.status === "accepted_awaiting_payment" ? [...(await bookedForSameHours(ctx, request))] : [],
    rejectionReason: request.nurseRejectionReason,
    responseDeadlineAt: request.nurseResponseDeadlineAt,
    paymentDeadlineAt: request.paymentDeadlineAt,
  };
}

/** For either party's screen to poll. */
export async function requestStatus(ctx: Context, code: string) {
  return statusAt(await findMyRequest(ctx, code), ctx.now);
}
