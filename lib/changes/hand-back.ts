import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions, bookings, visitCovers, visitEvents } from "@/db/schema";
import { lockVisit } from "@/lib/booking/sessions";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { passVisit } from "./pass-visit";

// A nurse with no signal can be at work while another is found for her visit.

/** The booked nurse, if her phone says that she came to a covered visit, and her cover has not checked in. */
export async function claimantOf(ctx: StaffContext, visitCode: string) {
  requirePermission(ctx, "correct_visits");
  const [claim] = await ctx.db
    .select({ nurseId: bookings.nurseId, variantId: bookings.variantId, ownNurseId: bookingSessions.nurseId })
    .from(visitEvents)
    .innerJoin(bookingSessions, eq(bookingSessions.id, visitEvents.bookingSessionId))
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .where(
      and(
        eq(bookingSessions.code, visitCode),
        eq(bookingSessions.status, "scheduled"),
        eq(visitEvents.doubt, "visit_was_covered"),
      ),
    )
    .limit(1);
  return claim && claim.nurseId !== claim.ownNurseId ? { nurseId: claim.nurseId, variantId: claim.variantId } : null;
}

/** Makes the visit hers again, by a cover in the other direction. Staff then decide it like any other. */
export async function handBack(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "correct_visits");
  await transact(ctx, async (tx) => {
    const booked = await lockVisit(tx, eq(bookingSessions.code, code));
    const { visit } = booked;
    const claimant = await claimantOf(tx, code);
    if (!claimant) throw new AppError("state_changed");

    const search = {
      bookingSessionId: visit.id,
      fromNurseId: visit.nurseId,
      askedBy: "staff",
      endsAt: tx.now,
    } as const;
    const sought = only(
      await tx.db
        .insert(visitCovers)
        .values({ ...search, code: newCode("cover"), status: "seeking", ...stamps(tx) })
        .returning(),
    );
    await audit(tx, visitCovers, sought.id, "created", { visit: code, askedBy: "staff" });
    const to = { toNurseId: claimant.nurseId, toVariantId: claimant.variantId };
    const cover = await move(tx, visitCovers, await move(tx, visitCovers, sought, "taken", to), "approved");
    await passVisit(tx, booked, cover, { ...claimant, coverDueAt: null, lateAt: null });
  });
}
