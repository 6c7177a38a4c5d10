import { eq, inArray } from "drizzle-orm";
import { type PgColumn, union } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import {
  bookingRequests,
  bookingSessions,
  bookings,
  customerProfiles,
  nurseProfiles,
  patients,
  users,
} from "@/db/schema";
import { lockFamily } from "@/lib/families/profile";
import type { Context } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";

type Who = { userId: number; patientId: number | null };

/** Whose data it is: a whole account, or one of a family's patients. */
export type Subject = Awaited<ReturnType<typeof subjectOf>>;

export async function subjectOf(ctx: Context, { userId, patientId }: Who) {
  const account = only(
    await ctx.db
      .select({ userCode: users.code, customerId: customerProfiles.id, nurseId: nurseProfiles.id })
      .from(users)
      .leftJoin(customerProfiles, eq(customerProfiles.userId, users.id))
      .leftJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
      .where(eq(users.id, userId)),
  );
  return { ...account, userId, patientId, portal: account.nurseId ? "nurse" : "family" };
}

/** The lock that a new request takes, so that none slips in beside an erasure. */
export async function lockSubject(tx: Tx, who: Who): Promise<Subject> {
  const subject = await subjectOf(tx, who);
  if (subject.nurseId) await lockNurse(tx, subject.nurseId);
  if (subject.customerId) await lockFamily(tx, subject.customerId);
  return subject;
}

/** For any table that names a request's three parties. */
export function involves(
  { nurseId, patientId, customerId }: Subject,
  table: Record<"nurseId" | "patientId" | "customerId", PgColumn>,
) {
  if (nurseId) return eq(table.nurseId, nurseId);
  return patientId ? eq(table.patientId, patientId) : eq(table.customerId, customerId ?? 0);
}

/** Subqueries for the ids of the subject's rows. A nurse's bookings include those in which she covered a visit. */
export function idsOf({ db }: Context, subject: Subject) {
  const { nurseId, patientId, customerId } = subject;
  const ofVisits = (column: typeof bookingSessions.id | typeof bookingSessions.bookingId) =>
    db.select({ id: column }).from(bookingSessions);
  const isHers = eq(bookingSessions.nurseId, nurseId ?? 0);
  const own = db.select({ id: bookings.id }).from(bookings).where(involves(subject, bookings));
  return {
    patients: db
      .select({ id: patients.id })
      .from(patients)
      .where(patientId ? eq(patients.id, patientId) : eq(patients.customerId, customerId ?? 0)),
    requests: db.select({ id: bookingRequests.id }).from(bookingRequests).where(involves(subject, bookingRequests)),
    bookings: nurseId ? union(own, ofVisits(bookingSessions.bookingId).where(isHers)) : own,
    visits: ofVisits(bookingSessions.id).where(nurseId ? isHers : inArray(bookingSessions.bookingId, own)),
  };
}
