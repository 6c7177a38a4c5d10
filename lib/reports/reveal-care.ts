import { eq } from "drizzle-orm";
import { bookingRequests, bookings, patientCareRecords } from "@/db/schema";
import { instructionsOf } from "@/lib/booking/care-instructions";
import { logClinicalRead } from "@/lib/families/record-access";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { selectNotes } from "@/lib/visits/care-notes";

/** For staff who need it, on a click of their own. The family can see that they looked. */
export async function revealCare(ctx: StaffContext, { code }: { code: string }) {
  requirePermission(ctx, "read_clinical");
  const { request, bookingId } = found(
    await ctx.db
      .select({ request: bookingRequests, bookingId: bookings.id })
      .from(bookingRequests)
      .leftJoin(bookings, eq(bookings.bookingRequestId, bookingRequests.id))
      .where(eq(bookingRequests.code, code)),
  );
  await logClinicalRead(ctx, request);
  const { patientSnapshotJson: patient, addressSnapshotJson: address } = request;
  return {
    patientName: `${patient.firstName} ${patient.lastName}`,
    addressLine: address.addressLine,
    notes: request.customerNotes,
    instructions: await instructionsOf(ctx, request.id),
    careNotes: bookingId ? await selectNotes(ctx, eq(patientCareRecords.bookingId, bookingId)) : [],
  };
}
