import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import {
  bookingRequests,
  bookings,
  customerProfiles,
  patientRelatives,
  patients,
  paymentTransactions,
} from "@/db/schema";
import { requireContact } from "@/lib/booking/care-instructions";
import { createRequest } from "@/lib/booking/create-request";
import { listFamilyRequests } from "@/lib/booking/family-requests";
import type { RequestInput } from "@/lib/booking/inputs";
import { makePaymentLink } from "@/lib/booking/payment-links";
import { myBookings } from "@/lib/booking/sessions";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { accessTo, heldBy } from "@/lib/families/open-record";
import { actingFor } from "@/lib/families/profile";
import { myAccount } from "@/lib/identity/users";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError, isAppError } from "@/lib/platform/errors";
import { cancelVisits } from "@/lib/refunds/cancel-visits";
import { familyRefunds } from "@/lib/refunds/refund-queue";
import { familyBooking } from "@/lib/visits/family-visits";
import type { Grant } from "@/lib/vocabulary/care";

// A relative's bookings are the holder's own, reached through a context that is held to one patient.

/** The holder's context, for a relative who has been granted this much. */
export async function asHolder(ctx: FamilyContext, patientCode: string, grant: Grant): Promise<FamilyContext> {
  const { patient, as, grants } = await accessTo(ctx, patientCode);
  if (as !== "relative" || !grants.includes(grant)) throw new AppError("not_found");
  const holder = only(await ctx.db.select().from(customerProfiles).where(eq(customerProfiles.id, patient.customerId)));
  return actingFor(ctx, holder, { kind: "family", userId: ctx.actor.userId, patientId: patient.id });
}

/** The patient of a booking, if the actor is not its family but has been let in to that patient. */
export async function sharedPatientOf(ctx: Context, bookingCode: string): Promise<string | undefined> {
  if (ctx.actor.kind !== "family" || ctx.actor.standIn) return undefined;
  const [row] = await ctx.db
    .select({ code: patients.code })
    .from(bookingRequests)
    .innerJoin(patients, eq(patients.id, bookingRequests.patientId))
    .innerJoin(patientRelatives, eq(patientRelatives.patientId, patients.id))
    .where(and(eq(bookingRequests.code, bookingCode), heldBy(ctx.actor)));
  return row?.code;
}

/** The context in which to reach a booking: the actor's own, unless it is a relative's. */
export async function forBooking<Own extends Context>(
  ctx: Own,
  code: string,
  grant: Grant,
): Promise<Own | FamilyContext> {
  const patient = await sharedPatientOf(ctx, code);
  if (!patient) return ctx;
  requireActor(ctx, "family");
  return asHolder(ctx, patient, grant);
}

export async function cancelAsAnyone(
  ctx: Parameters<typeof cancelVisits>[0],
  input: Parameters<typeof cancelVisits>[1],
) {
  await cancelVisits(await forBooking(ctx, input.code, "manage"), input);
}

export async function withdrawAsAnyone(ctx: FamilyContext, input: { code: string }): Promise<void> {
  await withdrawRequest(await forBooking(ctx, input.code, "manage"), input);
}

/** A relative pays by the request's link, so that the payment and any refund are known to be theirs. */
export async function linkForRelative(ctx: FamilyContext, { code }: { code: string }) {
  const patient = await sharedPatientOf(ctx, code);
  if (!patient) throw new AppError("not_found");
  return makePaymentLink(await asHolder(ctx, patient, "manage"), { code });
}

/** The link is texted to the relative when the nurse accepts. */
export async function requestAsRelative(ctx: FamilyContext, input: RequestInput): Promise<void> {
  const holder = await asHolder(ctx, input.patient, "manage");
  await requireContact(ctx, { patientId: (await accessTo(ctx, input.patient)).patient.id });
  const { code } = await createRequest(holder, input);
  // Hours that another nurse already has are for the holder to decide on, at its own checkout.
  await makePaymentLink(holder, { code, payerPhone: (await myAccount(ctx)).phone }).catch((error) => {
    if (!isAppError(error, "patient_has_a_nurse")) throw error;
  });
}

export type SharedBooking = Awaited<ReturnType<typeof sharedBookings>>["items"][number];

/** Times and money. Nothing of the patient's health, and no door code. */
export async function sharedBookings(ctx: FamilyContext, patientCode: string, page: number) {
  const holder = await asHolder(ctx, patientCode, "money");
  const requests = await listFamilyRequests(holder, page);
  const items = requests.items.map(async ({ patientName, ...request }) => {
    if (!request.bookingStatus) return { ...request, money: null, visits: [], refunds: [] };
    const [{ money, visits }, refunds] = await Promise.all([
      familyBooking(holder, request.code),
      familyRefunds(holder, request.code),
    ]);
    return {
      ...{ ...request, money },
      visits: visits.map(({ code, startsAt, endsAt, state }) => ({ code, startsAt, endsAt, state })),
      refunds: refunds.map(({ code, amountIrr, status }) => ({ code, amountIrr, status })),
    };
  });
  return { ...requests, items: await Promise.all(items) };
}

/** Who a booking's refund would go to, if that is not plainly the reader: whoever paid by its link, or its holder. */
export async function refundGoesTo(ctx: Context, code: string): Promise<{ name: string } | "holder" | null> {
  if (ctx.actor.kind !== "family") return null;
  const [payment] = await ctx.db
    .select({ payer: paymentTransactions.payer })
    .from(paymentTransactions)
    .innerJoin(bookings, eq(bookings.id, paymentTransactions.bookingId))
    .where(and(myBookings(ctx), eq(bookings.code, code)));
  if (payment?.payer) return { name: payment.payer.name };
  return ctx.actor.standIn?.kind === "family" ? "holder" : null;
}
