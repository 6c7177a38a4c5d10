import type { DoorVisit } from "@/lib/visits/door-visits";
import type { TypedEvent } from "@/lib/visits/inputs";

/** The visit as it will stand once the server has the event. Applying one that it already reflects changes nothing. */
export function applyEvent<Visit extends DoorVisit>(visit: Visit, event: TypedEvent, skewMs: number): Visit {
  if (event.visit !== visit.code) return visit;
  const at = new Date(event.at + skewMs);
  if (event.kind === "check_in" && (visit.state === "scheduled" || visit.state === "overdue")) {
    return { ...visit, state: "in_progress", checkInAt: at };
  }
  if (event.kind === "check_out" && visit.state === "in_progress")
    return { ...visit, state: "completed", checkOutAt: at };
  if (event.kind === "running_late" && visit.state === "scheduled")
    return { ...visit, expectedAt: new Date(at.getTime() + event.minutes * 60_000) };
  return visit;
}
