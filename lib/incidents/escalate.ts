import { addMinutes } from "date-fns";
import { and, eq, ne } from "drizzle-orm";
import { incidents, nurseProfiles, partnerCenters, users } from "@/db/schema";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { notify } from "@/lib/notifications/notify";
import { queueSms } from "@/lib/notifications/sms";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { staffIn } from "@/lib/support/colleagues";
import {
  addEntry,
  type Booking,
  changeIncident,
  type Incident,
  lockIncident,
  presentBooking,
  wakeFor,
} from "./incidents";
import { onCallNow } from "./rota";

export const TO_STAFF = ["incidentCall", "balinyaarIncident"] as const;
export const TO_DIRECTOR = ["directorCall", "directorCallInConfidence", "balinyaarDirectorIncident"] as const;

/** Rings and texts one member of staff. */
export async function ring(tx: Tx, userId: number, { code, raisedAt }: Incident, until?: Date): Promise<void> {
  for (const template of TO_STAFF)
    await queueSms(tx, { userId, template, token: code, facts: { startsAt: raisedAt, until } });
}

/** Not if she is the booking's own nurse, whom a family may be reporting. */
async function directorOf(tx: Tx, { partnerCenterId, nurseId }: Booking): Promise<number | undefined> {
  const [director] = await tx.db
    .select({ id: users.id })
    .from(partnerCenters)
    .innerJoin(users, eq(users.id, partnerCenters.technicalDirectorNurseUserId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
    .where(
      and(
        eq(partnerCenters.id, partnerCenterId ?? 0),
        partnerCenters.isActive,
        users.isActive,
        ne(nurseProfiles.id, nurseId),
      ),
    );
  return director?.id;
}

/** Each turn of the rota, and from then on everybody. Whoever has been rung goes on being rung. */
async function whoIsRung(tx: Tx, round: number) {
  const turns = await onCallNow(tx);
  const isEverybody = round >= turns.length;
  const people = [...turns.slice(0, round + 1).flat(), ...(isEverybody ? await staffIn(tx, ["super_admin"]) : [])];
  return { staff: new Set(people.map(({ id }) => id)), withDirector: isEverybody && round > 0 };
}

/** Rings and texts one round, if one is due. It runs while the installation is held, and whatever the SMS settings say. */
export async function escalateIncident(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const booked = await lockIncident(tx, eq(incidents.id, id));
    const { incident } = booked;
    const { code: token, escalateAt, rounds, raisedAt } = incident;
    if (!escalateAt || escalateAt > tx.now) return;

    const nextAt = addMinutes(tx.now, (await readSettings(tx)).escalation_minutes);
    const facts = { startsAt: raisedAt, until: nextAt };
    const { staff, withDirector } = await whoIsRung(tx, rounds);
    for (const userId of staff) await ring(tx, userId, incident, nextAt);

    const booking = await presentBooking(tx, booked);
    const userId = withDirector && (await directorOf(tx, booking));
    if (userId) {
      const { name: nurseName } = await nurseIdentity(tx, booking.nurseId);
      const call = incident.reporter === "nurse" ? "directorCall" : "directorCallInConfidence";
      for (const template of [call, "balinyaarDirectorIncident"] as const)
        await queueSms(tx, { userId, template, token, facts: { ...facts, nurseName } });
    }
    await changeIncident(tx, incident, { escalateAt: nextAt, rounds: rounds + 1 });
    wakeAt(tx, "incident-escalation", id, nextAt);
  });
}

/** Sets its timers going, and does not leave the first call to wait for one. */
export function startEscalating(tx: Tx, incident: Incident): void {
  wakeFor(tx, incident);
  tx.afterCommit(() => escalateIncident(systemContext(tx.runtime, tx), incident.id));
}

export async function reportOverdueIncident(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const { incident } = await lockIncident(tx, eq(incidents.id, id));
    if (!incident.overdueAt || incident.overdueAt > tx.now) return;
    await changeIncident(tx, incident, { overdueAt: null });
    await addEntry(tx, incident, "overdue");
    const told = new Set([...(await staffIn(tx, ["super_admin"])).map((person) => person.id), incident.ownerUserId]);
    for (const userId of told) if (userId) await notify(tx, { userId }, "incident_overdue", incident.code);
  });
}
