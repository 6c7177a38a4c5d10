import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingCareInstructions, bookingRequests } from "@/db/schema";
import { rememberEmergencyContact } from "@/lib/families/profile";
import { logClinicalRead } from "@/lib/families/record-access";
import { audit } from "@/lib/platform/audit";
import { type Context, type FamilyContext, requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import type { CareInstructionsInput } from "./inputs";
import { requireOpenWindow } from "./payment-window";
import { lockMyRequest } from "./requests";

const table = bookingCareInstructions;

export type CareInstructions = Omit<CareInstructionsInput, "code">;

export async function saveCareInstructions(ctx: FamilyContext, { code, ...instructions }: CareInstructionsInput) {
  requireActor(ctx, "family");
  await transact(ctx, async (tx) => {
    const request = await lockMyRequest(tx, code);
    requireOpenWindow(request, tx.now);

    const saved = await tx.db
      .insert(table)
      .values({ bookingRequestId: request.id, ...instructions, ...stamps(tx) })
      .onConflictDoUpdate({ target: table.bookingRequestId, set: { ...instructions, updatedAt: tx.now } })
      .returning({ id: table.id });
    await audit(tx, table, only(saved).id, "saved");
    await rememberEmergencyContact(tx, instructions);
  });
}

/** The caller has already established that its actor may read this request's clinical data. */
export async function instructionsOf(ctx: Context, requestId: number): Promise<CareInstructions | null> {
  const {
    allergies,
    medications,
    currentConditions,
    specialInstructions,
    emergencyContactName,
    emergencyContactPhone,
  } = table;
  const [instructions] = await ctx.db
    .select({
      allergies,
      medications,
      currentConditions,
      specialInstructions,
      emergencyContactName,
      emergencyContactPhone,
    })
    .from(table)
    .where(eq(table.bookingRequestId, requestId));
  return instructions ?? null;
}

/** For staff who need it, on a click of their own. The family can see that they looked. */
export async function revealCare(ctx: StaffContext, { code }: { code: string }) {
  requirePermission(ctx, "read_clinical");
  const request = found(await ctx.db.select().from(bookingRequests).where(eq(bookingRequests.code, code)));
  await logClinicalRead(ctx, request);
  const { patientSnapshotJson: patient, addressSnapshotJson: address } = request;
  return {
    patientName: `${patient.firstName} ${patient.lastName}`,
    addressLine: address.addressLine,
    notes: request.customerNotes,
    instructions: await instructionsOf(ctx, request.id),
  };
}
