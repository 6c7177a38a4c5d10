import { hash } from "node:crypto";
import { addHours, differenceInMinutes, min, subHours } from "date-fns";
import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests } from "@/db/schema";
import { findAddress } from "@/lib/families/addresses";
import { findPatient } from "@/lib/families/patients";
import { lockFamily } from "@/lib/families/profile";
import { tehranDay } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import { covers } from "@/lib/offerings/areas";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { recordEvent } from "@/lib/platform/events";
import { refuseWhileHeld, withLostTime } from "@/lib/platform/outages";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact, wakeAt } from "@/lib/platform/transaction";
import { reportContactNumber } from "@/lib/support/contact-alerts";
import type { RequestInput } from "./inputs";
import { insertRequest } from "./insert-request";
import { askToRenewIfWanted } from "./licensed-days";
import { fullPeriodIrr } from "./patterns";
import { type RequestTerms, requestTerms } from "./request-terms";
import { myRequests } from "./requests";
import { overlap, type Quote, quoteFor } from "./schedule";
import { proposeSchedule } from "./schedules";

/** The nurse must answer this long before the first visit, which leaves the family time to pay. */
export const LAST_ANSWER_HOURS_BEFORE_START = 1;

const hashOf = (input: RequestInput) => hash("sha256", JSON.stringify({ ...input, shownTotalIrr: undefined }));

/** When a schedule that can be asked for starts; throws on one that cannot. */
function checkSchedule({ visits, grossIrr }: Quote, terms: RequestTerms, { ongoing }: RequestInput): Date {
  const [first, last] = [visits[0], visits.at(-1)];
  if (!first || !last) throw new AppError("invalid_input");
  if (first.startsAt < terms.earliestStart) {
    throw new AppError("notice_too_short", { hours: terms.settings.booking_min_notice_hours });
  }
  if (tehranDay(last.startsAt) > terms.lastDay)
    throw new AppError(terms.isCutShort ? "after_licence_ends" : "too_far_ahead");
  if (visits.some((visit) => terms.busy.some((taken) => overlap(visit, taken)))) throw new AppError("nurse_is_busy");
  if (terms.ceilingIrr === null) throw new AppError("payments_unavailable");
  if (grossIrr > terms.ceilingIrr) {
    throw new AppError("above_payment_ceiling", { visits: Number(terms.ceilingIrr / first.grossIrr) });
  }
  if (ongoing && fullPeriodIrr(ongoing, first.grossIrr) > terms.ceilingIrr) throw new AppError("period_above_ceiling");
  return first.startsAt;
}

/** Freezes the price, fee, cancellation tiers and dispute window that the family was shown, and asks the nurse. */
export async function createRequest(ctx: FamilyContext, input: RequestInput): Promise<{ code: string }> {
  requireActor(ctx, "family");
  await refuseWhileHeld(ctx);
  await limitRate(ctx, `request:${ctx.actor.customerId}`, { uses: 30, minutes: 60 });
  // Outside the transaction, so that she hears of a request which is refused for this too.
  await askToRenewIfWanted(ctx, input);

  const submissionHash = hashOf(input);
  return transact(ctx, async (tx) => {
    await lockFamily(tx);
    const [repeated] = await tx.db
      .select({ code: bookingRequests.code, hash: bookingRequests.submissionHash })
      .from(bookingRequests)
      .where(and(myRequests(tx), eq(bookingRequests.submissionKey, input.submissionKey)));
    if (repeated && repeated.hash !== submissionHash) throw new AppError("request_already_sent");
    if (repeated) return { code: repeated.code };

    const terms = await requestTerms(tx, input.variant);
    const { service, settings } = terms;
    const patient = await findPatient(tx, input.patient);
    if (patient.deathConfirmedAt) throw new AppError("care_has_ended");
    const address = await findAddress(tx, input.address);
    if (!covers(terms.areas, address)) throw new AppError("outside_service_area");
    if (input.requiredGender !== "any" && input.requiredGender !== service.nurse.gender)
      throw new AppError("gender_mismatch");

    const quote = quoteFor(service, input, settings.platform_fee_rate);
    const startsAt = checkSchedule(quote, terms, input);
    if (quote.grossIrr !== input.shownTotalIrr) throw new AppError("price_changed");

    const { categorySlug, category, name, priceIrr, priceUnit } = service;
    const { city, district, addressLine, postalCode, location } = address;
    const { displayName, firstName, lastName, birthDate, gender } = patient;
    const parties = { customerId: tx.actor.customerId, nurseId: service.nurse.id, patientId: patient.id };
    const { ongoing, days, startTime } = input;
    const hours = { startTime, minutes: differenceInMinutes(only(quote.visits).endsAt, startsAt) };
    const request = await insertRequest(
      tx,
      {
        ...parties,
        ...(ongoing && (await proposeSchedule(tx, { ...parties, ...hours, priceIrr }, { ...ongoing, days }))),
        submissionKey: input.submissionKey,
        submissionHash,
        variantId: service.id,
        customerAddressId: address.id,
        variantSnapshotJson: { categorySlug, category, name, priceIrr: String(priceIrr), priceUnit },
        addressSnapshotJson: { city, district, addressLine, postalCode, location },
        patientSnapshotJson: { displayName, firstName, lastName, birthDate, gender },
        cancellationPolicySnapshotJson: terms.tiers,
        disputeWindowHours: settings.dispute_window_hours,
        platformFeeRate: settings.platform_fee_rate,
        requiredCaregiverGender: input.requiredGender,
        customerNotes: input.notes,
        nurseResponseDeadlineAt: min([
          await withLostTime(tx, tx.now, addHours(tx.now, settings.nurse_response_deadline_hours)),
          subHours(startsAt, LAST_ANSWER_HOURS_BEFORE_START),
        ]),
      },
      quote,
    );
    await reportContactNumber(tx, input.notes, { about: [bookingRequests, request.id], code: request.code });
    await recordEvent(tx, "requested");
    await notify(tx, { nurseId: request.nurseId }, "request_received", request.code, {
      ...factsOfRequest(request),
      deadline: request.nurseResponseDeadlineAt,
    });
    wakeAt(tx, "response-deadline", request.id, request.nurseResponseDeadlineAt);
    return { code: request.code };
  });
}
