import type { IncidentSeverity } from "@/lib/vocabulary/incidents";
import type { World } from "./world";

export type Incident = { code: string; isTaken: boolean; severity: IncidentSeverity; raisedAt: Date };

/** The incidents that are not closed, the invoices that the tax office refused, and who is about to be erased or has been. */
export async function surveyCare({ sql }: World) {
  const [incidents, refusedInvoices, erasures] = await Promise.all([
    sql<Incident[]>`
      select code, status <> 'open' as is_taken, severity, raised_at from incidents where status <> 'closed' order by id`,
    sql<{ code: string }[]>`select code from invoices where moadian_status = 'rejected' order by id`,
    sql<{ userId: number; isDone: boolean }[]>`
      select user_id::int, status = 'done' as is_done from erasures
      where patient_id is null and status <> 'called_off' order by id`,
  ]);
  return { incidents, refusedInvoices, erasures };
}
