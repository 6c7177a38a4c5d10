import { and, count, desc, eq, max, not, sql } from "drizzle-orm";
import { auditLogs, bookings, fullName, incidents, patientRelatives, patients, users } from "@/db/schema";
import { TEHRAN } from "@/lib/iran";
import { audit } from "@/lib/platform/audit";
import type { Context, FamilyContext } from "@/lib/platform/context";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { findPatient } from "./patients";

const CLINICAL_READ = "clinical_read";

/** Call it whenever a patient's clinical data is given to anyone but the account's holder, before it is. */
export function logClinicalRead(
  ctx: Context,
  request: { patientId: number; code?: string },
  incident?: string,
): Promise<void> {
  return audit(ctx, patients, request.patientId, CLINICAL_READ, {
    ...(request.code && { booking: request.code }),
    ...(incident && { incident }),
    ...(ctx.actor.kind === "guest" && { relativeId: ctx.actor.relativeId }),
  });
}

/** Staff reading the record at 03:00 would tell the family of an incident that is being kept from it. */
const wouldBetrayAnIncident = sql`(${auditLogs.actorKind} = 'staff' and exists (
  select from ${incidents} withheld join ${bookings} booking on booking.id = withheld.booking_id
  where booking.patient_id = ${auditLogs.entityId} and withheld.shared_kind is null
    and not (withheld.is_silent and withheld.kind = 'sudden_decline') and withheld.created_at <= ${auditLogs.createdAt}
    and (withheld.closed_at is null or withheld.closed_at >= ${auditLogs.createdAt}
      or ${auditLogs.changedFieldsJson} ->> 'incident' = withheld.code)))`;

/** Who opened a patient's record: one line per person and day, latest first. */
export async function whoOpenedRecord(ctx: FamilyContext, patientCode: string, page: number) {
  const patient = await findPatient(ctx, patientCode, { evenRemoved: true });
  const lastAt = max(auditLogs.createdAt);
  const reads = ctx.db
    .select({ name: fullName, guestName: patientRelatives.name, role: users.role, times: count(), lastAt })
    .from(auditLogs)
    .leftJoin(users, eq(users.id, auditLogs.actorUserId))
    .leftJoin(patientRelatives, sql`${patientRelatives.id} = (${auditLogs.changedFieldsJson} ->> 'relativeId')::bigint`)
    .where(
      and(
        eq(auditLogs.entityType, "patients"),
        eq(auditLogs.entityId, patient.id),
        eq(auditLogs.action, CLINICAL_READ),
        not(wouldBetrayAnIncident),
      ),
    )
    .groupBy(users.id, patientRelatives.id, sql`(${auditLogs.createdAt} at time zone ${TEHRAN})::date`)
    .orderBy(desc(lastAt), desc(users.id), desc(patientRelatives.id));
  return {
    patientName: patient.displayName,
    reads: mapPage(await pageOf(reads, page), ({ guestName, name, role, ...read }) => ({
      ...read,
      name: guestName ?? name,
      role: role ?? ("customer" as const),
    })),
  };
}
