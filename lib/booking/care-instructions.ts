import { and, desc, eq, inArray } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingCareInstructions, bookingRequests, bookings } from "@/db/schema";
import { findPatient } from "@/lib/families/patients";
import { rememberEmergencyContact, usualEmergencyContact } from "@/lib/families/profile";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { CareInstructionsInput } from "./inputs";
import { requireOpenWindow } from "./payment-window";
import { type BookingRequest, lockMyRequest, myRequests, statusAt } from "./requests";

const table = bookingCareInstructions;

export type CareInstructions = Omit<CareInstructionsInput, "code"> & { revisedAt: Date | null };

function store(
  tx: Tx,
  request: BookingRequest,
  typed: Omit<CareInstructionsInput, "code">,
  more: Partial<typeof table.$inferInsert> = {},
) {
  const values = { ...typed, ...more, emergencyContactHash: keyedHash("phone", typed.emergencyContactPhone) };
  return tx.db
    .insert(table)
    .values({ bookingRequestId: request.id, ...values, ...stamps(tx) })
    .onConflictDoUpdate({ target: table.bookingRequestId, set: { ...values, updatedAt: tx.now } })
    .returning({ id: table.id });
}

/** At checkout, or on the telephone before the nurse has answered. She sees them only once it is paid. */
export async function saveCareInstructions(ctx: FamilyContext, { code, ...instructions }: CareInstructionsInput) {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, code);
    if (!tx.actor.standIn || statusAt(request, tx.now) !== "pending_nurse_response") requireOpenWindow(request, tx.now);
    await audit(tx, table, only(await store(tx, request, instructions)).id, "saved");
    await rememberEmergencyContact(tx, instructions);
  });
}

/** While a visit remains. The nurse is told, unless nothing changed. */
export async function reviseCareInstructions(ctx: FamilyContext, { code, ...revised }: CareInstructionsInput) {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, code);
    const isRunning = and(
      eq(bookings.bookingRequestId, request.id),
      inArray(bookings.status, ["confirmed", "in_progress"]),
    );
    const [booking] = await tx.db.select({ id: bookings.id }).from(bookings).where(isRunning);
    if (!booking) throw new AppError("state_changed");

    const before = await instructionsOf(tx, request.id);
    const changed = (Object.keys(revised) as (keyof typeof revised)[]).filter(
      (field) => revised[field] !== before?.[field],
    );
    if (changed.length === 0) return;
    const saved = await store(tx, request, revised, { bookingId: booking.id, revisedAt: tx.now });
    await audit(tx, table, only(saved).id, "changed", { set: changed });
    await notify(tx, { nurseId: request.nurseId }, "instructions_changed", code);
  });
}

/** What a checkout starts from: its own instructions, else the patient's latest, else what the family has on file. */
export async function suggestedInstructions(ctx: FamilyContext, request: BookingRequest) {
  const [latest] = await ctx.db
    .select({ requestId: table.bookingRequestId })
    .from(table)
    .innerJoin(bookingRequests, eq(bookingRequests.id, table.bookingRequestId))
    .where(and(myRequests(ctx), eq(bookingRequests.patientId, request.patientId)))
    .orderBy(desc(eq(table.bookingRequestId, request.id)), desc(table.updatedAt), desc(table.id))
    .limit(1);
  const earlier = latest && (await instructionsOf(ctx, latest.requestId));
  if (earlier) return { values: earlier, isReused: latest.requestId !== request.id };

  const patient = await findPatient(ctx, { id: request.patientId }, { evenRemoved: true });
  const values = { ...(await usualEmergencyContact(ctx)), currentConditions: patient.initialMedicalNotes };
  return { values, isReused: false };
}

/** The caller has already established that its actor may read this request's clinical data. */
export async function instructionsOf(ctx: Context, requestId: number): Promise<CareInstructions | null> {
  const [row] = await ctx.db.select().from(table).where(eq(table.bookingRequestId, requestId));
  if (!row) return null;
  const { id, bookingRequestId, bookingId, emergencyContactHash, createdAt, updatedAt, ...instructions } = row;
  return instructions;
}
