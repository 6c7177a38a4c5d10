import { and, asc, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { patients } from "@/db/schema";
import { tehranDay, wholeMonthsBetween } from "@/lib/iran";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { transact } from "@/lib/platform/transaction";
import type { PatientInput } from "./inputs";

function mine(ctx: FamilyContext) {
  requireActor(ctx, "family");
  return and(eq(patients.customerId, ctx.actor.customerId), patients.isActive);
}

export function ageInMonths(birthDate: string, now: Date): number {
  return wholeMonthsBetween(birthDate, tehranDay(now));
}

export async function addPatient(ctx: FamilyContext, input: PatientInput): Promise<{ code: string }> {
  requireActor(ctx, "family");
  if (input.birthDate > tehranDay(ctx.now)) throw new AppError("birth_date_in_future");

  return transact(ctx, async (tx) => {
    const displayName = input.displayName ?? input.firstName;
    const { id, code } = only(
      await tx.db
        .insert(patients)
        .values({ ...input, displayName, code: newCode("patient"), customerId: tx.actor.customerId, ...stamps(tx) })
        .returning(),
    );
    await audit(tx, patients, id, "created");
    return { code };
  });
}

export type PatientSummary = Awaited<ReturnType<typeof listPatients>>[number];

export async function listPatients(ctx: FamilyContext) {
  const rows = await ctx.db.select().from(patients).where(mine(ctx)).orderBy(asc(patients.id));
  return rows.map(({ code, displayName, firstName, lastName, gender, birthDate }) => ({
    code,
    displayName,
    fullName: `${firstName} ${lastName}`,
    gender,
    ageMonths: ageInMonths(birthDate, ctx.now),
  }));
}

export async function findPatient(ctx: FamilyContext, code: string) {
  return found(
    await ctx.db
      .select()
      .from(patients)
      .where(and(mine(ctx), eq(patients.code, code))),
  );
}
