import { and, eq, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { type FamilyActor, onlyPatientOf } from "@/lib/platform/actors";

/** A family's rows, and of those only one patient's when a relative is acting for it. */
export function ofFamily(actor: FamilyActor, columns: { customerId: PgColumn; patientId: PgColumn }): SQL {
  const [isTheirs, patientId] = [eq(columns.customerId, actor.customerId), onlyPatientOf(actor)];
  return (patientId && and(isTheirs, eq(columns.patientId, patientId))) || isTheirs;
}
