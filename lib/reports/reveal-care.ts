import { eq } from "drizzle-orm";
import { bookingRequests, bookings, patientCareRecords, patients } from "@/db/schema";
import { planOf } from "@/lib/care-plan/plan";
import { selectEntries } from "@/lib/care-record/entries";
import { logClinicalRead } from "@/lib/families/record-access";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { PAGE_SIZE } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";

/** For staff who need it, on a click of their own. The family can see that they looked. */
export async function revealCare(ctx: StaffContext, { code }: { code: string }) {
  requirePermission(ctx, "read_clinical");
  const { request, bookingId, patientCode } = found(
    await ctx.db
      .select({ request: bookingRequests, bookingId: bookings.id, patientCode: patients.code })
      .from(bookingRequests)
      .innerJoin(patients, eq(patients.id, bookingRequests.patientId))
      .leftJoin(bookings, eq(bookings.bookingRequestId, bookingRequests.id))
      .where(eq(bookingRequests.code, code)),
  );
  await logClinicalRead(ctx, request);
  const { patientSnapshotJson: patient, addressSnapshotJson: address } = request;
  return {
    patientName: `${patient.firstName} ${patient.lastName}`,
    addressLine: address.addressLine,
    notes: request.customerNotes,
    patient: patientCode,
    readAt: ctx.now,
    plan: await planOf(ctx, request.patientId),
    careNotes: bookingId ? await selectEntries(ctx, eq(patientCareRecords.bookingId, bookingId)).limit(PAGE_SIZE) : [],
  };
}
