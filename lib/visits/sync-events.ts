import { markHeard } from "@/lib/booking/sessions";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { AppError, type ErrorCode, type ErrorDetails, isAppError } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { MAX_EVENTS_PER_BATCH } from "@/lib/vocabulary/visits";
import { type EventBatch, visitEvent } from "./inputs";
import { type EventOutcome, recordVisitEvent } from "./record-event";

/** A locked screen freezes a first try, which then comes hours later with nobody waiting on it. */
const LIVE_MS = 30_000;

/** Each outcome is final: the phone need never send that event again. */
export type EventResult = { key: string } & (
  | { outcome: EventOutcome }
  | { outcome: "refused"; error: ErrorCode; details: ErrorDetails }
);

/** Takes a phone's events in order, each in its own transaction. If it throws, the whole batch is safe to send again. */
export async function syncVisitEvents(ctx: NurseContext, batch: EventBatch): Promise<EventResult[]> {
  requireActor(ctx, "nurse");
  const { nurseId } = ctx.actor;
  if (batch.nurse !== (await nurseIdentity(ctx, nurseId)).code) throw new AppError("forbidden");
  await limitRate(ctx, `visit-events:${nurseId}`, { uses: 120, minutes: 10 });

  const results: EventResult[] = [];
  for (const sent of batch.events) {
    try {
      const event = visitEvent.safeParse(sent).data;
      if (!event) throw new AppError("invalid_input");
      const waitedMs = batch.sentAt - event.at;
      const outcome = await recordVisitEvent(ctx, event, batch.isLive && waitedMs < LIVE_MS ? null : waitedMs);
      results.push({ key: sent.key, outcome });
    } catch (error) {
      if (!isAppError(error)) throw error;
      results.push({ key: sent.key, outcome: "refused", error: error.code, details: error.details });
    }
  }
  if (batch.events.length < MAX_EVENTS_PER_BATCH) await markHeard(ctx);
  return results;
}
