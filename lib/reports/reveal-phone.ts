import { and, eq } from "drizzle-orm";
import { bookingSessions, bookings, customerProfiles, fullName, hasOwnPhone, nurseProfiles, users } from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import { planOf } from "@/lib/care-plan/plan";
import { firstContact } from "@/lib/care-rules/plan";
import { logClinicalRead } from "@/lib/families/record-access";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";

export const PARTIES = ["nurse", "family", "contact"] as const;
export type Party = (typeof PARTIES)[number];

/** The number of somebody on a booking, on a click of its own that the audit log keeps. The nurse is the visit's, if one is named. */
export async function revealPhone(
  ctx: StaffContext,
  { code, party, visit }: { code: string; party: Party; visit?: string | null },
) {
  requirePermission(ctx, "read_clinical");
  await limitRate(ctx, `phones:${ctx.actor.userId}`, { uses: 200, minutes: 60 });
  const { booking, user, name } = found(
    await ctx.db
      .select({ booking: bookings, user: users, name: fullName })
      .from(bookings)
      .leftJoin(bookingSessions, and(eq(bookingSessions.bookingId, bookings.id), eq(bookingSessions.code, visit ?? "")))
      .innerJoin(nurseProfiles, eq(nurseProfiles.id, STAFFED_BOOKING.nurseId))
      .innerJoin(customerProfiles, eq(customerProfiles.id, bookings.customerId))
      .innerJoin(users, eq(users.id, party === "nurse" ? nurseProfiles.userId : customerProfiles.userId))
      .where(eq(bookings.code, code)),
  );
  await audit(ctx, bookings, booking.id, "phone_shown", { party });
  if (party !== "contact") {
    if (!hasOwnPhone(user)) throw new AppError("no_number");
    return { name, phone: user.phone };
  }
  await logClinicalRead(ctx, booking);
  const contact = firstContact(await planOf(ctx, booking.patientId));
  if (!contact) throw new AppError("no_number");
  return { name: contact.name, phone: contact.phone };
}
