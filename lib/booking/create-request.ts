import { hash } from "node:crypto";
import { differenceInMinutes } from "date-fns";
import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests } from "@/db/schema";
import { lockFamily } from "@/lib/families/profile";
import { notify, tellHolder } from "@/lib/notifications/notify";
import { factsOfRequest } from "@/lib/notifications/tokens";
import type { FamilyActor } from "@/lib/platform/actors";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { recordEvent } from "@/lib/platform/events";
import { refuseWhileHeld } from "@/lib/platform/outages";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { reportContactNumber } from "@/lib/support/contact-alerts";
import { type CheckedRequest, checkRequest } from "./check-request";
import type { RequestInput } from "./inputs";
import { insertRequest } from "./insert-request";
import { askToRenewIfWanted } from "./licensed-days";
import { type BookingRequest, myRequests } from "./requests";
import { proposeSchedule } from "./schedules";
import { timeToAnswer } from "./time-to-answer";

type Submission = Pick<BookingRequest, "submissionKey" | "submissionHash">;

/** What a page showed is left out: a form that is sent again after a price has changed is the same form. */
export const submissionOf = (input: { submissionKey: string }): Submission => ({
  submissionKey: input.submissionKey,
  submissionHash: hash(
    "sha256",
    JSON.stringify(input, (name, value) => (name.startsWith("shown") ? undefined : value)),
  ),
});

/** Call it outside the transaction. */
export async function requireMayAsk(ctx: FamilyContext): Promise<void> {
  requireActor(ctx, "family");
  await refuseWhileHeld(ctx);
  await limitRate(ctx, `request:${ctx.actor.customerId}`, { uses: 30, minutes: 60 });
}

/** The request that this form has already made, if any. It takes the family's lock. */
export async function alreadySent(tx: Tx<FamilyActor>, { submissionKey, submissionHash }: Submission) {
  await lockFamily(tx, tx.actor.customerId);
  const [repeated] = await tx.db
    .select({ code: bookingRequests.code, hash: bookingRequests.submissionHash })
    .from(bookingRequests)
    .where(and(myRequests(tx), eq(bookingRequests.submissionKey, submissionKey)));
  if (repeated && repeated.hash !== submissionHash) throw new AppError("request_already_sent");
  return repeated && { code: repeated.code };
}

/** Freezes the price, fee, cancellation tiers and dispute window that the family was shown, and asks the nurse. */
export async function sendRequest(
  tx: Tx<FamilyActor>,
  { wish, terms, patient, address, quote }: CheckedRequest,
  origin: Submission & { groupId?: number },
): Promise<BookingRequest> {
  const { service, settings } = terms;
  const { categorySlug, category, name, priceIrr, priceUnit, holidaySurchargeBp } = service;
  const { city, district, addressLine, postalCode, location } = address;
  const { displayName, firstName, lastName, birthDate, gender } = patient;
  const parties = { customerId: tx.actor.customerId, nurseId: service.nurse.id, patientId: patient.id };
  const { ongoing, days, startTime } = wish;
  const { startsAt, endsAt } = only(quote.visits);
  const hours = { startTime, minutes: differenceInMinutes(endsAt, startsAt) };
  const { isShortNotice, deadline, remindAt } = await timeToAnswer(tx, settings, startsAt);
  const request = await insertRequest(
    tx,
    {
      ...parties,
      ...(ongoing && (await proposeSchedule(tx, { ...parties, ...hours, priceIrr }, { ...ongoing, days }))),
      ...origin,
      variantId: service.id,
      customerAddressId: address.id,
      variantSnapshotJson: {
        ...{ categorySlug, category, name, priceIrr: String(priceIrr), priceUnit },
        ...(holidaySurchargeBp > 0 && { holidaySurchargeBp }),
      },
      addressSnapshotJson: { city, district, addressLine, postalCode, location },
      patientSnapshotJson: { displayName, firstName, lastName, birthDate, gender },
      cancellationPolicySnapshotJson: terms.tiers,
      disputeWindowHours: settings.dispute_window_hours,
      platformFeeRate: terms.feeRateBp,
      requiredCaregiverGender: wish.requiredGender,
      customerNotes: wish.notes,
      nurseResponseDeadlineAt: deadline,
      remindAt,
      travelMinutes: isShortNotice ? service.travelMinutes : null,
    },
    quote,
  );
  await notify(tx, { nurseId: request.nurseId }, "request_received", request.code, {
    ...factsOfRequest(request),
    deadline,
  });
  wakeAt(tx, "response-deadline", request.id, deadline);
  if (remindAt) wakeAt(tx, "response-reminder", request.id, remindAt);
  return request;
}

/** Once for each form, however many nurses it asks. */
export async function noteAsked(tx: Tx, { id, code, customerNotes }: BookingRequest): Promise<void> {
  await reportContactNumber(tx, customerNotes, { about: [bookingRequests, id], code });
  await recordEvent(tx, "requested");
}

export async function createRequest(ctx: FamilyContext, input: RequestInput): Promise<{ code: string }> {
  await requireMayAsk(ctx);
  // Outside the transaction, so that she hears of a request which is refused for this too.
  await askToRenewIfWanted(ctx, input);

  const submission = submissionOf(input);
  return transact(ctx, async (tx) => {
    const repeated = await alreadySent(tx, submission);
    if (repeated) return repeated;
    const request = await sendRequest(tx, await checkRequest(tx, input), submission);
    await noteAsked(tx, request);
    await tellHolder(tx, "relative_requested", request.code);
    return { code: request.code };
  });
}
