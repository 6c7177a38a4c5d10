import { loadedSchemas } from "@/components/form/load-schemas";
import type { DoorVisit } from "@/lib/visits/door-visits";
import type { TypedEvent, VisitEvent } from "@/lib/visits/inputs";
import { applyToRecord } from "./apply-to-record";

/** As the server will read it. A tap needs no form and so can come before the schemas, and a dose must show at once. */
function read(event: TypedEvent): VisitEvent | undefined {
  const schemas = loadedSchemas();
  if (schemas) return schemas.visitEvent.safeParse(event).data;
  if (event.kind === "dose" || event.kind === "task") return { ...event, words: event.words ?? null };
  return event.kind === "plan_seen" ? event : undefined;
}

/** The visit as it will stand once the server has the event. Applying one that it already reflects changes nothing. */
export function applyEvent<Visit extends DoorVisit>(visit: Visit, event: TypedEvent, skewMs: number): Visit {
  const at = new Date(event.at + skewMs);
  // A day that an earlier release saved on this phone has no record.
  const isOfPatient = visit.record && (event.visit === visit.code || visit.record.visits.includes(event.visit));
  const parsed = isOfPatient && read(event);
  const record = visit.record && parsed ? applyToRecord(visit.record, parsed, at) : visit.record;
  if (record !== visit.record) return { ...visit, record };

  if (event.visit !== visit.code) return visit;
  if (event.kind === "check_in" && (visit.state === "scheduled" || visit.state === "overdue")) {
    return { ...visit, state: "in_progress", checkInAt: at };
  }
  if (event.kind === "check_out" && visit.state === "in_progress")
    return { ...visit, state: "completed", checkOutAt: at };
  if (event.kind === "running_late" && visit.state === "scheduled")
    return { ...visit, expectedAt: new Date(at.getTime() + event.minutes * 60_000) };
  return visit;
}
