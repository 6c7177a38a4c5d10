import { and, eq } from "drizzle-orm";
import type * as z from "zod";
import { bookings, tickets } from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { lockFamily } from "@/lib/families/profile";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { reportIncident } from "@/lib/incidents/report";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import type { concernInput } from "@/lib/support/inputs";
import { urgentTicketFor } from "@/lib/support/tickets";
import { sceneOfIncident } from "./report-incident";

/**
 * Needs no words and has no rate limit: it opens a ticket that the nurse never sees, and an urgent alert. A fear for
 * the patient's safety is an incident too.
 */
export async function flagConcern(
  ctx: FamilyContext,
  { booking: code, topic }: z.output<typeof concernInput>,
): Promise<{ code: string }> {
  requireActor(ctx, "family");
  return transact(ctx, async (tx) => {
    await lockFamily(tx, tx.actor.customerId);
    const scene = await sceneOfIncident(tx, and(myBookings(tx), eq(bookings.code, code)));
    const { id: bookingId, nurseId } = scene.booking;
    if (topic === "concern_safety") await reportIncident(tx, { ...scene, kind: "unknown" });
    const ticket = await urgentTicketFor(tx, { topic, bookingId, userId: tx.actor.userId });

    const evidence = { code: ticket.referenceCode, nurseName: (await nurseIdentity(tx, nurseId)).name };
    await raiseAlert(tx, { type: "safety_concern", about: [tickets, ticket.id], bookingId, evidence });
    return { code: ticket.referenceCode };
  });
}
