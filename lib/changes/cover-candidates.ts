import { max } from "date-fns";
import { and, asc, desc, eq, isNull, ne, not, notInArray, or, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import {
  bookingRequests,
  customerAddresses,
  nurseProfiles,
  nurseSearchIndex,
  nurseServiceVariants,
  nurseTimeHolds,
  partnerCenters,
  paymentGateways,
  paymentTransactions,
  serviceOptionGroups,
  serviceOptionValues,
  visitCovers,
} from "@/db/schema";
import type { Interval } from "@/lib/booking/schedule";
import type { BookedVisit } from "@/lib/booking/types";
import { tehranDay } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { hasLapsedCredential } from "@/lib/search-index/bookable";

const listed = nurseSearchIndex;

/** It has each of the service's required options, such as its shift, and no other choice where the service has made one. */
const offersTheSame = (optionSet: number[]) => sql`not exists (
  select from ${serviceOptionValues} wanted join ${serviceOptionGroups} dimension on dimension.id = wanted.option_group_id
  where wanted.id = any(${`{${optionSet}}`}::int[]) and wanted.id <> all(${listed.optionSet})
    and (dimension.is_required or exists (
      select from ${serviceOptionValues} hers where hers.option_group_id = dimension.id and hers.id = any(${listed.optionSet}))))`;

/** The family's money is with one merchant, who can pay only its own nurses. */
const hasMerchantOf = (bookingId: number) => sql`(
    select center.id from ${partnerCenters} center
    where center.id = ${nurseProfiles.partnerCenterId} and center.is_merchant_of_record and center.is_active
  ) is not distinct from (
    select gateway.partner_center_id from ${paymentTransactions} paid join ${paymentGateways} gateway on gateway.id = paid.gateway_id
    where paid.booking_id = ${bookingId} and paid.status = 'succeeded')`;

const isFreeFor = ({ startsAt, endsAt }: Interval) => sql`not exists (
  select from ${nurseTimeHolds} held where held.nurse_id = ${listed.nurseId}
    and tstzrange(held.starts_at, held.ends_at) && tstzrange(${startsAt.toISOString()}, ${endsAt.toISOString()}))`;

/** Nurses who could make a visit, the best rated first, each with the service that she would make it under. */
export async function coverCandidates(
  ctx: Context,
  { booking, visit }: BookedVisit,
  among: SQL | undefined,
  limit: number,
) {
  const wanted = only(
    await ctx.db
      .select({
        gender: bookingRequests.requiredCaregiverGender,
        cityId: customerAddresses.cityId,
        districtId: customerAddresses.districtId,
        categoryId: nurseServiceVariants.serviceCategoryId,
        optionSet: nurseServiceVariants.optionSet,
      })
      .from(bookingRequests)
      .innerJoin(customerAddresses, eq(customerAddresses.id, bookingRequests.customerAddressId))
      .innerJoin(nurseServiceVariants, eq(nurseServiceVariants.id, bookingRequests.variantId))
      .where(eq(bookingRequests.id, booking.bookingRequestId)),
  );
  const gaveItUp = ctx.db
    .select({ id: visitCovers.fromNurseId })
    .from(visitCovers)
    .where(and(eq(visitCovers.bookingSessionId, visit.id), eq(visitCovers.status, "approved")));
  return ctx.db
    .select({ nurseId: listed.nurseId, variantId: sql`min(${listed.variantId})`.mapWith(Number) })
    .from(listed)
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, listed.nurseId))
    .innerJoin(nurseServiceVariants, eq(nurseServiceVariants.id, listed.variantId))
    .where(
      and(
        among,
        listed.isSearchable,
        eq(listed.cityId, wanted.cityId),
        eq(listed.serviceCategoryId, wanted.categoryId),
        wanted.districtId ? or(isNull(listed.districtId), eq(listed.districtId, wanted.districtId)) : undefined,
        wanted.gender === "any" ? undefined : eq(listed.nurseGender, wanted.gender),
        ne(listed.nurseId, visit.nurseId),
        notInArray(listed.nurseId, gaveItUp),
        offersTheSame(wanted.optionSet),
        hasMerchantOf(booking.id),
        not(hasLapsedCredential(max([visit.startsAt, ctx.now]))),
        isFreeFor(visit),
      ),
    )
    .groupBy(listed.nurseId, listed.averageRating)
    .orderBy(desc(listed.averageRating), asc(listed.nurseId))
    .limit(limit);
}

/** Her days off keep offers away from her, though she may still take one that she has. */
export const isNotOffOn = ({ startsAt }: Interval) => sql`${tehranDay(startsAt)}::date <> all(${listed.daysOff})`;
