import type { BookedVisit } from "@/lib/booking/sessions";
import type { NurseActor } from "@/lib/platform/actors";
import type { Tx } from "@/lib/platform/transaction";
import type { Doubt } from "@/lib/vocabulary/visits";
import type { VisitEvent } from "./inputs";

/** An event, with what the server has worked out about it. */
export type Arrived<Kind extends VisitEvent["kind"]> = Extract<VisitEvent, { kind: Kind }> & {
  occurredAt: Date;
  /** From the booking's address, if both have a point. */
  distanceMeters: number | null;
  hasDoorCode: boolean;
};

type Step<Kind extends VisitEvent["kind"], Result> = (
  tx: Tx<NurseActor>,
  booked: BookedVisit,
  event: Arrived<Kind>,
) => Promise<Result>;

export type EventHandler<Kind extends VisitEvent["kind"]> = {
  /** Why the event cannot be applied, if it cannot. It writes nothing. */
  doubt: Step<Kind, Doubt | null>;
  apply: Step<Kind, void>;
};
