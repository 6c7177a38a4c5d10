import { addHours, addMinutes } from "date-fns";
import { type Tx, wakeAt } from "@/lib/platform/transaction";
import type { Settings } from "@/lib/settings/definitions";
import type { Interval } from "./schedule";
import type { Visit } from "./types";

export const arrivalDeadlines = (settings: Settings, { startsAt, endsAt }: Interval) => ({
  lateAt: addMinutes(startsAt, settings.late_alert_minutes),
  missAt: addHours(endsAt, settings.missed_after_hours),
});

export function wakeForArrival(tx: Tx, { id, lateAt, missAt }: Pick<Visit, "id" | "lateAt" | "missAt">): void {
  if (lateAt) wakeAt(tx, "nurse-late", id, lateAt);
  if (missAt) wakeAt(tx, "visit-missed", id, missAt);
}
