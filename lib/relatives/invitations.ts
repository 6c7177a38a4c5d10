import { addDays } from "date-fns";
import { and, asc, desc, eq, isNull } from "drizzle-orm";
import type * as z from "zod";
import { only } from "@/db/client";
import { fullName, patientRelatives, patients, users } from "@/db/schema";
import { holdPatient } from "@/lib/families/open-record";
import { notify } from "@/lib/notifications/notify";
import { queueSms, withdrawSms } from "@/lib/notifications/sms";
import type { FamilyActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode, sixDigits } from "@/lib/platform/codes";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { limitRate } from "@/lib/platform/rate-limit";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, takeTurnsOn, transact } from "@/lib/platform/transaction";
import type { grantsInput, inviteAbroadInput, inviteInput } from "./inputs";

export type Relative = typeof patientRelatives.$inferSelect;

const OPEN_DAYS = 7;
const MOST_RELATIVES = 12;
export const PIN_TRIES = 5;

const isStanding = isNull(patientRelatives.revokedAt);

export const pinHashOf = (code: string, pin: string) => keyedHash("relative_pin", `${code}:${pin}`);

export const hasLapsed = ({ acceptedAt, acceptBy, wrongPins }: Relative, now: Date) =>
  !acceptedAt && (now >= acceptBy || wrongPins >= PIN_TRIES);

export async function changeRelative(tx: Tx, { id }: Relative, action: string, changes: Partial<Relative>) {
  await tx.db
    .update(patientRelatives)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(patientRelatives.id, id));
  await audit(tx, patientRelatives, id, action, changes.grants && { grants: changes.grants });
}

type NewRelative = Pick<
  typeof patientRelatives.$inferInsert,
  "code" | "name" | "grants" | "phone" | "phoneHash" | "pinHash"
>;

async function invite(
  ctx: FamilyContext,
  patientCode: string,
  values: NewRelative,
  then?: (tx: Tx) => Promise<unknown>,
) {
  const patient = await holdPatient(ctx, patientCode);
  if (!patient.isActive) throw new AppError("not_found");
  await limitRate(ctx, `invite:${ctx.actor.customerId}`, { uses: 20, minutes: 24 * 60 });
  await transact(ctx, async (tx) => {
    await takeTurnsOn(tx, `relatives:${patient.id}`);
    const others = await tx.db
      .select()
      .from(patientRelatives)
      .where(and(eq(patientRelatives.patientId, patient.id), isStanding));
    const same = others.find(({ phoneHash }) => phoneHash && phoneHash === values.phoneHash);
    if (same && !hasLapsed(same, tx.now)) throw new AppError("already_invited");
    if (same) await changeRelative(tx, same, "removed", { revokedAt: tx.now });
    else if (others.length >= MOST_RELATIVES) throw new AppError("too_many_relatives", { most: MOST_RELATIVES });

    const row = { ...values, patientId: patient.id, acceptBy: addDays(tx.now, OPEN_DAYS), ...stamps(tx) };
    const { id } = only(await tx.db.insert(patientRelatives).values(row).returning());
    await audit(tx, patientRelatives, id, "created", { grants: values.grants });
    await then?.(tx);
  });
}

/** The text names nobody, and the answer is the same whether or not the number has an account. */
export async function inviteRelative(
  ctx: FamilyContext,
  { patient, ...input }: z.output<typeof inviteInput>,
): Promise<void> {
  requireActor(ctx, "family");
  const [code, phoneHash] = [newCode("relative"), keyedHash("phone", input.phone)];
  const [user] = await ctx.db
    .select({ id: users.id, role: users.role })
    .from(users)
    .where(eq(users.phoneHash, phoneHash));
  if (user?.id === ctx.actor.userId) throw new AppError("own_number");
  await invite(ctx, patient, { ...input, code, phoneHash }, async (tx) => {
    await queueSms(tx, {
      userId: ctx.actor.userId,
      toPhone: input.phone,
      template: "balinyaarInvitation",
      token: code,
    });
    if (user?.role === "customer") await notify(tx, { userId: user.id }, "invited", "");
  });
}

/** The family passes these on itself. The PIN is shown this once. */
export async function inviteAbroad(ctx: FamilyContext, { patient, name }: z.output<typeof inviteAbroadInput>) {
  const [code, pin] = [newCode("relative"), sixDigits()];
  await invite(ctx, patient, { code, name, grants: ["follow"], pinHash: pinHashOf(code, pin) });
  return { url: `${ctx.siteUrl ?? ctx.runtime.env.APP_URL}/follow/${code}`, pin };
}

async function lockInvited(tx: Tx<FamilyActor>, code: string): Promise<Relative> {
  requireActor(tx, "family");
  const rows = await tx.db
    .select({ relative: patientRelatives, patient: patients.code })
    .from(patientRelatives)
    .innerJoin(patients, eq(patients.id, patientRelatives.patientId))
    .where(eq(patientRelatives.code, code))
    .for("no key update", { of: patientRelatives });
  await holdPatient(tx, found(rows).patient);
  return found(rows).relative;
}

export function changeGrants(ctx: FamilyContext, { code, grants }: z.output<typeof grantsInput>): Promise<void> {
  return transact(ctx, async (tx) => {
    const relative = await lockInvited(tx, code);
    if (relative.revokedAt || !relative.phoneHash) throw new AppError("state_changed");
    await changeRelative(tx, relative, "changed", { grants });
  });
}

export function revokeRelative(ctx: FamilyContext, { code }: { code: string }): Promise<void> {
  return transact(ctx, async (tx) => {
    const relative = await lockInvited(tx, code);
    if (relative.revokedAt) return;
    await changeRelative(tx, relative, "removed", { revokedAt: tx.now });
    await withdrawSms(tx, code, "balinyaarInvitation");
  });
}

/** The holder vouches for an account that took an invitation up under another name. */
export function admitRelative(ctx: FamilyContext, { code }: { code: string }): Promise<void> {
  return transact(ctx, async (tx) => {
    const relative = await lockInvited(tx, code);
    if (!relative.userId || relative.revokedAt || stateOf(relative, tx.now) !== "claimed")
      throw new AppError("state_changed");
    await changeRelative(tx, relative, "accepted", { acceptedAt: tx.now });
    await notify(tx, { userId: relative.userId }, "let_in", "");
  });
}

function stateOf(relative: Relative, now: Date): "accepted" | "lapsed" | "claimed" | "waiting" {
  if (relative.acceptedAt) return "accepted";
  if (hasLapsed(relative, now)) return "lapsed";
  return relative.userId ? "claimed" : "waiting";
}

export type InvitedRelative = Awaited<ReturnType<typeof listRelatives>>[number];

/** `acceptedBy` is the name on the account that took it, which shows up a mistyped number. */
export async function listRelatives(ctx: FamilyContext, patientCode: string) {
  const patient = await holdPatient(ctx, patientCode);
  const rows = await ctx.db
    .select({ relative: patientRelatives, acceptedBy: fullName })
    .from(patientRelatives)
    .leftJoin(users, eq(users.id, patientRelatives.userId))
    .where(and(eq(patientRelatives.patientId, patient.id), isStanding))
    .orderBy(asc(patientRelatives.id));
  return rows.map(({ relative, acceptedBy }) => {
    const { code, name, phone, grants, acceptBy } = relative;
    const state = patient.isActive ? stateOf(relative, ctx.now) : "lapsed";
    return { code, name, phone, grants, acceptBy, acceptedBy, state };
  });
}

/** Whether a number is that of a relative who, since some moment, has lost the right to manage this patient's bookings. */
export async function wasShutOutSince(ctx: Context, patientId: number, phone: string, since: Date): Promise<boolean> {
  const rows = await ctx.db
    .select({ relative: patientRelatives })
    .from(patientRelatives)
    .innerJoin(users, eq(users.id, patientRelatives.userId))
    .where(and(eq(patientRelatives.patientId, patientId), eq(users.phoneHash, keyedHash("phone", phone))))
    .orderBy(desc(patientRelatives.id));
  const latest = rows[0]?.relative;
  return (
    latest !== undefined &&
    latest.updatedAt >= since &&
    (latest.revokedAt !== null || !latest.grants.includes("manage"))
  );
}
