import { parseDate } from "@internationalized/date";
import { and, asc, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, patients } from "@/db/schema";
import { tehranDay, wholeMonthsBetween } from "@/lib/iran";
import { onlyPatientOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { recordConsent } from "./consent";
import { refuseIfInOngoingCare } from "./in-ongoing-care";
import type { PatientInput } from "./inputs";
import { ofFamily } from "./scope";

function mine(ctx: FamilyContext, { evenRemoved = false } = {}) {
  requireActor(ctx, "family");
  return and(
    ofFamily(ctx.actor, { customerId: patients.customerId, patientId: patients.id }),
    evenRemoved ? undefined : patients.isActive,
  );
}

export function ageInMonths(birthDate: string, now: Date): number {
  return wholeMonthsBetween(birthDate, tehranDay(now));
}

async function changePatient(ctx: FamilyContext, code: string, changes: Partial<typeof patients.$inferInsert>) {
  await transact(ctx, async (tx) => {
    const changed = await tx.db
      .update(patients)
      .set({ ...changes, updatedAt: tx.now })
      .where(and(mine(tx), eq(patients.code, code)))
      .returning({ id: patients.id });
    await audit(tx, patients, found(changed).id, "changed");
  });
  return { code };
}

/** An age is kept as the middle of that year of life. One that is sent back unchanged leaves the date as it was. */
async function birthOf(ctx: FamilyContext, given: PatientInput["birthDate"], code?: string) {
  if (typeof given === "string") {
    if (given > tehranDay(ctx.now)) throw new AppError("birth_date_in_future");
    return { birthDate: given, isBirthDateApproximate: false };
  }
  const before = code ? await findPatient(ctx, code) : null;
  if (before && Math.floor(ageInMonths(before.birthDate, ctx.now) / 12) === given.years)
    return { birthDate: before.birthDate, isBirthDateApproximate: before.isBirthDateApproximate };
  return {
    birthDate: String(parseDate(tehranDay(ctx.now)).subtract({ ...given, months: 6 })),
    isBirthDateApproximate: true,
  };
}

/** Requests hold their own copy of the patient, so a change reaches only those made afterwards. */
export async function savePatient(
  ctx: FamilyContext,
  { code, consent, ...input }: PatientInput,
): Promise<{ code: string }> {
  requireActor(ctx, "family");
  const values = {
    ...input,
    ...(await birthOf(ctx, input.birthDate, code)),
    displayName: input.displayName ?? input.firstName,
  };
  if (code) return changePatient(ctx, code, values);

  return transact(ctx, async (tx) => {
    const added = only(
      await tx.db
        .insert(patients)
        .values({ ...values, code: newCode("patient"), customerId: tx.actor.customerId, ...stamps(tx) })
        .returning(),
    );
    await audit(tx, patients, added.id, "created");
    if (consent) await recordConsent(tx, added.id, consent);
    return { code: added.code };
  });
}

/** Takes a patient out of the family's list and away from its relatives, or brings her back. */
export async function setPatientListed(tx: Tx, patientId: number, isActive: boolean): Promise<void> {
  if (!isActive) await refuseIfInOngoingCare(tx, eq(bookingRequests.patientId, patientId));
  await tx.db.update(patients).set({ isActive, updatedAt: tx.now }).where(eq(patients.id, patientId));
  await audit(tx, patients, patientId, isActive ? "reactivated" : "removed");
}

export type Patient = Awaited<ReturnType<typeof listPatients>>[number];

export async function listPatients(ctx: FamilyContext) {
  const rows = await ctx.db.select().from(patients).where(mine(ctx)).orderBy(asc(patients.id));
  return rows.map(
    ({
      code,
      displayName,
      firstName,
      lastName,
      gender,
      birthDate,
      isBirthDateApproximate,
      initialMedicalNotes,
      deathConfirmedAt,
    }) => ({
      code,
      // What the holder calls her is the holder's own.
      displayName: onlyPatientOf(ctx.actor) ? firstName : displayName,
      firstName,
      lastName,
      gender,
      birthDate,
      isBirthDateApproximate,
      initialMedicalNotes,
      ageMonths: ageInMonths(birthDate, ctx.now),
      hasDied: deathConfirmedAt !== null,
    }),
  );
}

export async function findPatient(
  ctx: FamilyContext,
  which: string | { id: number },
  scope?: { evenRemoved: boolean },
) {
  const named = typeof which === "string" ? eq(patients.code, which) : eq(patients.id, which.id);
  return found(
    await ctx.db
      .select()
      .from(patients)
      .where(and(mine(ctx, scope), named)),
  );
}

/** Staff's word, which lib/changes acts on. */
export async function setDeathConfirmed(tx: Tx, patientId: number, isConfirmed: boolean): Promise<void> {
  const changes = { deathConfirmedAt: isConfirmed ? tx.now : null, updatedAt: tx.now };
  await tx.db.update(patients).set(changes).where(eq(patients.id, patientId));
  await audit(tx, patients, patientId, "changed", { set: ["deathConfirmedAt"] });
}
