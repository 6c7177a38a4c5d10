import { and, eq, isNull } from "drizzle-orm";
import { nurseProfiles, users } from "@/db/schema";
import { createCustomerProfile } from "@/lib/families/profile";
import type { NewcomerActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { transact } from "@/lib/platform/transaction";
import type { EnrolInput } from "./inputs";

/** Makes a newcomer a family or a nurse, once. No other role can be reached from here. */
export async function enrol(ctx: Context<NewcomerActor>, input: EnrolInput): Promise<void> {
  requireActor(ctx, "newcomer");
  const { userId } = ctx.actor;
  const { firstName, lastName, gender } = input;
  const role = input.role === "nurse" ? "nurse" : "customer";

  await transact(ctx, async (tx) => {
    const enrolled = await tx.db
      .update(users)
      .set({ role, firstName, lastName, gender, updatedAt: tx.now })
      .where(and(eq(users.id, userId), isNull(users.role)))
      .returning({ id: users.id });
    if (enrolled.length === 0) throw new AppError("state_changed");

    if (role === "customer") await createCustomerProfile(tx, userId);
    else
      await tx.db
        .insert(nurseProfiles)
        .values({ code: newCode("nurse"), userId, isAcceptingBookings: true, ...stamps(tx) });
    await audit(tx, users, userId, "enrolled", { role });
  });
}
