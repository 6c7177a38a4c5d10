import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, nurseProfiles, ticketParticipants, tickets } from "@/db/schema";
import { unusedCode } from "@/lib/platform/codes";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";

/** The one place where a family and its nurse can talk, in sight of staff. */
export async function openCoordinationTicket(tx: Tx, booking: { id: number; customerId: number; nurseId: number }) {
  const referenceCode = await unusedCode("ticket", (code) => tx.db.$count(tickets, eq(tickets.referenceCode, code)));
  const ticket = only(
    await tx.db
      .insert(tickets)
      .values({ referenceCode, category: "coordination", status: "open", bookingId: booking.id, ...stamps(tx) })
      .returning({ id: tickets.id }),
  );

  const parties = await tx.db
    .select({ userId: customerProfiles.userId })
    .from(customerProfiles)
    .where(eq(customerProfiles.id, booking.customerId))
    .unionAll(
      tx.db.select({ userId: nurseProfiles.userId }).from(nurseProfiles).where(eq(nurseProfiles.id, booking.nurseId)),
    );
  await tx.db.insert(ticketParticipants).values(parties.map(({ userId }) => ({ ticketId: ticket.id, userId })));
}
