import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, fullName, users } from "@/db/schema";
import type { FamilyActor, StandIn } from "@/lib/platform/actors";
import { type Context, createContext, type FamilyContext, requireActor } from "@/lib/platform/context";
import { stamps } from "@/lib/platform/lifecycle";
import { updateRow } from "@/lib/platform/save-row";
import type { Tx } from "@/lib/platform/transaction";

type Contact = { emergencyContactName: string; emergencyContactPhone: string };

export async function createCustomerProfile(tx: Tx, userId: number): Promise<number> {
  return only(
    await tx.db
      .insert(customerProfiles)
      .values({ userId, ...stamps(tx) })
      .returning(),
  ).id;
}

/** A family's context for somebody who has been shown to act for it. The audit log names them, and not the family. */
export function actingFor(
  ctx: Context,
  { id, userId }: { id: number; userId: number },
  standIn: StandIn,
): FamilyContext {
  return createContext(ctx.runtime, { kind: "family", customerId: id, userId, sessionId: 0, standIn }, ctx);
}

export async function setDoorCodesBySms(tx: Tx<FamilyActor>, getsDoorCodesBySms: boolean): Promise<void> {
  await updateRow(tx, customerProfiles, eq(customerProfiles.id, tx.actor.customerId), { getsDoorCodesBySms });
}

/** Makes one family's changes take turns. */
export async function lockFamily(tx: Tx, customerId: number): Promise<void> {
  const { id } = customerProfiles;
  await tx.db.select({ id }).from(customerProfiles).where(eq(id, customerId)).for("no key update");
}

/** The one that it gave last, or else the holder of the account. */
export async function usualEmergencyContact(ctx: FamilyContext) {
  requireActor(ctx, "family");
  const { defaultEmergencyContactName: name, defaultEmergencyContactPhone: phone } = customerProfiles;
  const known = only(
    await ctx.db
      .select({ name, phone, ownName: fullName, ownPhone: users.phone })
      .from(customerProfiles)
      .innerJoin(users, eq(users.id, customerProfiles.userId))
      .where(eq(customerProfiles.id, ctx.actor.customerId)),
  );
  return { emergencyContactName: known.name ?? known.ownName, emergencyContactPhone: known.phone ?? known.ownPhone };
}

export async function rememberEmergencyContact(tx: Tx<FamilyActor>, contact: Contact): Promise<void> {
  await tx.db
    .update(customerProfiles)
    .set({
      defaultEmergencyContactName: contact.emergencyContactName,
      defaultEmergencyContactPhone: contact.emergencyContactPhone,
      updatedAt: tx.now,
    })
    .where(eq(customerProfiles.id, tx.actor.customerId));
}
