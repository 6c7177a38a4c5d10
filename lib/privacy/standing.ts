import { and, asc, eq, isNull, ne, sql } from "drizzle-orm";
import { erasures, patients, users } from "@/db/schema";
import { consentsOf } from "@/lib/families/consent";
import { acceptancesOf } from "@/lib/legal/acceptance";
import type { Context, StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { may, requirePermission } from "@/lib/platform/permissions";
import { delaysOf, delaysToTell } from "./delays";
import { isWaiting, ownUserId } from "./erasures";
import { pagesAwaitingIban } from "./ibans-awaited";
import { subjectOf } from "./subject";

export type PendingErasure = Awaited<ReturnType<typeof myErasures>>[number];

/** Those that are waiting, each with what would hold it up. `patient` is null for the whole account. */
export async function myErasures(ctx: Context) {
  const waiting = await ctx.db
    .select({ erasure: erasures, patient: { code: patients.code, name: patients.displayName } })
    .from(erasures)
    .leftJoin(patients, eq(patients.id, erasures.patientId))
    .where(and(eq(erasures.userId, ownUserId(ctx)), isWaiting))
    .orderBy(asc(erasures.id));
  return Promise.all(
    waiting.map(async ({ erasure, patient }) => {
      const { code, dueAt } = erasure;
      const isDue = dueAt <= ctx.now;
      const subject = await subjectOf(ctx, erasure);
      const delays = delaysToTell(await delaysOf(ctx, subject), isDue);
      const ibanPages = delays.includes("money") ? await pagesAwaitingIban(ctx, subject) : [];
      return { code, dueAt, isDue, patient, delays, ibanPages };
    }),
  );
}

export type Agreements = Awaited<ReturnType<typeof myAgreements>>;

/** What the actor has agreed to, and the patients who are out of a family's list but not erased. */
export async function myAgreements(ctx: Context) {
  const userId = ownUserId(ctx);
  const { id, code, displayName: name, isActive, customerId, erasedAt } = patients;
  const held = await ctx.db
    .select({ id, code, name, isActive, isBeingErased: sql<boolean>`${erasures.id} is not null` })
    .from(patients)
    .leftJoin(erasures, and(eq(erasures.patientId, id), eq(erasures.userId, userId), isWaiting))
    .where(and(eq(customerId, ctx.actor.kind === "family" ? ctx.actor.customerId : 0), isNull(erasedAt)))
    .orderBy(asc(id));
  const listed = held.filter((patient) => patient.isActive);
  return {
    documents: await acceptancesOf(ctx, userId),
    patients: await Promise.all(
      listed.map(async (each) => ({ code: each.code, name: each.name, ...(await consentsOf(ctx, each.id)) })),
    ),
    setAside: held
      .filter((patient) => !patient.isActive && !patient.isBeingErased)
      .map((patient) => ({ code: patient.code, name: patient.name })),
  };
}

export type PersonPrivacy = Awaited<ReturnType<typeof privacyOfPerson>>;

/** For staff. No patient is named, and only those who may close an account see what delays it. */
export async function privacyOfPerson(ctx: StaffContext, code: string) {
  requirePermission(ctx, "find_records");
  const { id: userId } = found(await ctx.db.select({ id: users.id }).from(users).where(eq(users.code, code)));
  const asked = await ctx.db
    .select()
    .from(erasures)
    .where(and(eq(erasures.userId, userId), ne(erasures.status, "called_off")))
    .orderBy(asc(erasures.id));
  const waiting = may(ctx.actor, "close_accounts") ? asked.filter(({ status }) => status === "waiting") : [];
  return {
    documents: await acceptancesOf(ctx, userId),
    erasedAt: asked.find(({ status, patientId }) => status === "done" && !patientId)?.updatedAt,
    waiting: await Promise.all(
      waiting.map(async (erasure) => ({
        code: erasure.code,
        dueAt: erasure.dueAt,
        isOfAccount: !erasure.patientId,
        delays: await delaysOf(ctx, await subjectOf(ctx, erasure)),
      })),
    ),
  };
}
