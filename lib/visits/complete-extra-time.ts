import { and, asc, eq, inArray } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import type { Interval } from "@/lib/booking/schedule";
import { lockVisit, moveVisit, openDisputeWindow, setVisitDeadline, withExtraTime } from "@/lib/booking/sessions";
import type { Visit } from "@/lib/booking/types";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { raiseVisitAlert } from "@/lib/support/visit-alerts";
import { askForFamilyWord } from "./family-word";
import { hoursOf, isShort, leastStay, type Stay } from "./hours";

/** Less than this is saying goodbye, and not extra time that was used. */
const LEAST_MINUTES = 10;

const staysInto = (extra: Interval, stay: Stay) => hoursOf(extra, stay).stayedMinutes >= LEAST_MINUTES;

/** Completes the extra time that a visit's stay reaches into. The rest is left to its timer, which refunds it. */
export async function completeExtraTime(tx: Tx, visit: Visit, stay: Stay): Promise<void> {
  const { id, followsSessionId, nurseId, status, startsAt } = bookingSessions;
  const isHers = and(
    eq(followsSessionId, visit.id),
    eq(nurseId, visit.nurseId),
    inArray(status, ["scheduled", "completed"]),
  );
  for (const extra of await tx.db.select({ id }).from(bookingSessions).where(isHers).orderBy(asc(startsAt))) {
    const booked = await lockVisit(tx, eq(id, extra.id));
    if (booked.visit.endsAt > withExtraTime(visit).endsAt || !staysInto(booked.visit, stay)) continue;
    if (booked.visit.status === "completed") {
      await setVisitDeadline(tx, extra.id, { cancelAt: null });
      continue;
    }
    await moveVisit(tx, booked, "completed", openDisputeWindow(tx, booked));
    const hours = hoursOf(booked.visit, stay);
    if (!isShort(hours, leastStay(await readSettings(tx)))) continue;
    await raiseVisitAlert(tx, booked, "short_visit", hours);
    await askForFamilyWord(tx, booked);
  }
}
