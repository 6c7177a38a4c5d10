import { and, eq } from "drizzle-orm";
import { isLetIn } from "@/db/relatives";
import { patientRelatives, patients } from "@/db/schema";
import type { Actor } from "@/lib/platform/actors";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { GRANTS, type Grant } from "@/lib/vocabulary/care";
import { ageInMonths } from "./patients";
import { logClinicalRead } from "./record-access";

export type PatientRow = typeof patients.$inferSelect;

/** `holder` is the account's holder, or support acting for them. */
export type Access = { patient: PatientRow; as: "holder" | "relative" | "guest" | "staff"; grants: readonly Grant[] };

/** For a query that joins a patient: the invitations that this actor holds. */
export function heldBy(actor: Extract<Actor, { kind: "family" | "guest" }>) {
  const { id, userId } = patientRelatives;
  const isTheirs = actor.kind === "guest" ? eq(id, actor.relativeId) : eq(userId, actor.userId);
  return and(isTheirs, isLetIn);
}

/** What the actor is to a patient. It is asked afresh for every read, so revoking acts at once. */
export async function accessTo(ctx: Context, patientCode: string): Promise<Access> {
  requireActor(ctx, "family", "guest", "staff");
  const { actor } = ctx;
  if (actor.kind === "staff") requirePermission(ctx, "read_clinical");
  const patient = found(await ctx.db.select().from(patients).where(eq(patients.code, patientCode)));
  if (actor.kind === "staff") return { patient, as: "staff", grants: ["follow"] };
  if (patient.erasedAt) throw new AppError("not_found");

  const standIn = actor.kind === "family" ? actor.standIn : undefined;
  if (standIn && standIn.kind !== "staff") throw new AppError("not_found");
  if (actor.kind === "family" && patient.customerId === actor.customerId)
    return { patient, as: "holder", grants: GRANTS };
  if (standIn) throw new AppError("not_found");

  const { grants } = found(
    await ctx.db
      .select({ grants: patientRelatives.grants })
      .from(patientRelatives)
      .innerJoin(patients, eq(patients.id, patientRelatives.patientId))
      .where(and(eq(patients.id, patient.id), heldBy(actor))),
  );
  return { patient, as: actor.kind === "guest" ? "guest" : "relative", grants };
}

export async function holdPatient(ctx: Context, patientCode: string): Promise<PatientRow> {
  requireActor(ctx, "family");
  const { patient, as } = await accessTo(ctx, patientCode);
  if (as !== "holder") throw new AppError("not_found");
  return patient;
}

/** The one way in to a patient's record for anyone but a nurse. Every reader but its holder is logged. */
export async function openRecord(ctx: Context, patientCode: string): Promise<Access & { ageMonths: number }> {
  const access = await accessTo(ctx, patientCode);
  if (!access.grants.includes("follow")) throw new AppError("not_found");
  const isHolder = access.as === "holder" && ctx.actor.kind === "family" && !ctx.actor.standIn;
  if (!isHolder) await logClinicalRead(ctx, { patientId: access.patient.id });
  return { ...access, ageMonths: ageInMonths(access.patient.birthDate, ctx.now) };
}
