import { eq } from "drizzle-orm";
import { bookings } from "@/db/schema";
import { planOf } from "@/lib/care-plan/plan";
import { revisePlan } from "@/lib/care-plan/revise-plan";
import { firstContact, itemsOf } from "@/lib/care-rules/plan";
import { findPatient } from "@/lib/families/patients";
import { rememberEmergencyContact, usualEmergencyContact } from "@/lib/families/profile";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { contactKey } from "@/lib/vocabulary/care";
import type { CareInstructionsInput } from "./inputs";
import { requireOpenWindow } from "./payment-window";
import { type BookingRequest, lockMyRequest, statusAt } from "./requests";

const KIND_OF_BOX = {
  allergies: "allergy",
  medications: "medicine_text",
  currentConditions: "condition",
  specialInstructions: "instruction",
} as const;

/**
 * At checkout, or on the telephone before the nurse has answered. It only adds to the patient's plan, so a form that
 * was opened before an allergy was entered cannot take it away.
 */
export async function saveCareInstructions(ctx: FamilyContext, { code, ...typed }: CareInstructionsInput) {
  requireActor(ctx, "family");
  await limitRate(ctx, `checkout:${ctx.actor.customerId}`, { uses: 200, minutes: 60 });
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, code);
    if (!tx.actor.standIn || statusAt(request, tx.now) !== "pending_nurse_response") requireOpenWindow(request, tx.now);
    await rememberEmergencyContact(tx, typed);
    await revisePlan(tx, request.patientId, async ({ standing, add }) => {
      for (const [box, kind] of Object.entries(KIND_OF_BOX)) {
        const text = typed[box as keyof typeof KIND_OF_BOX];
        if (text) await add({ kind, text });
      }
      const { emergencyContactName: name, emergencyContactPhone: phone } = typed;
      const contacts = standing.flatMap((item) => (item.content.kind === "contact" ? { item, ...item.content } : []));
      // Left as it came, it may be a number that has been corrected since.
      if (contacts.length > 0 && typed.shownContact === contactKey(name, phone)) return;
      const same = contacts.find((each) => each.name === name && each.phone === phone);
      const corrected = same ?? contacts.find((each) => each.phone === phone || each.name === name);
      await add({ kind: "contact", name, phone }, { replaces: corrected?.item });
    });
  });
}

/** What a checkout shows: the plan so far, and the contact and notes that the family has on file. */
export async function checkoutCare(ctx: FamilyContext, request: BookingRequest) {
  const plan = await planOf(ctx, request.patientId);
  const contact = firstContact(plan);
  const patient = await findPatient(ctx, { id: request.patientId }, { evenRemoved: true });
  const isFirstBooking = (await ctx.db.$count(bookings, eq(bookings.patientId, patient.id))) === 0;
  const suggested = {
    ...(contact
      ? { emergencyContactName: contact.name, emergencyContactPhone: contact.phone }
      : await usualEmergencyContact(ctx)),
    currentConditions: isFirstBooking && itemsOf(plan, "condition").length === 0 ? patient.initialMedicalNotes : null,
  };
  return { plan, suggested };
}

/** No visit is paid for until its nurse will have somebody to ring. */
export async function requireContact(ctx: Context, request: { patientId: number }): Promise<void> {
  if (!firstContact(await planOf(ctx, request.patientId))) throw new AppError("instructions_missing");
}
