import { subMinutes } from "date-fns";
import { bookingSessions, visitVerifications } from "@/db/schema";
import { lockMyVisit, moveVisit } from "@/lib/booking/sessions";
import { metersBetween } from "@/lib/geography/distance";
import { notify } from "@/lib/notifications/notify";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { sameSecret } from "@/lib/platform/crypto";
import { AppError } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { limitRate } from "@/lib/platform/rate-limit";
import { readSettings } from "@/lib/platform/settings";
import { transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import { isSuspended } from "@/lib/verification/roll-up";
import type { CheckInInput } from "./inputs";

const OPENS_MINUTES_EARLY = 60;
const DOOR_CODE_TRIES = { uses: 5, minutes: 48 * 60, error: "door_code_locked" } as const;

export const checkInOpensAt = (visit: { startsAt: Date }) => subMinutes(visit.startsAt, OPENS_MINUTES_EARLY);

/** Location never blocks a visit. Without a match or the family's code it goes ahead, and its pay waits for a word from them. */
export async function checkIn(ctx: NurseContext, { code, fix, doorCode }: CheckInInput): Promise<void> {
  requireActor(ctx, "nurse");
  if (doorCode) await limitRate(ctx, `door-code:${ctx.actor.nurseId}:${code}`, DOOR_CODE_TRIES);

  await transact(ctx, async (tx) => {
    const { booking, visit } = await lockMyVisit(tx, code);
    if (visit.status === "in_progress") return;
    if (visit.status !== "scheduled") throw new AppError("state_changed");
    if (await isSuspended(tx, booking.nurseId)) throw new AppError("suspended");
    if (tx.now < checkInOpensAt(visit)) throw new AppError("check_in_not_open");
    if (tx.now >= visit.endsAt) throw new AppError("visit_is_over");
    if (doorCode && !sameSecret(doorCode, visit.doorCode)) throw new AppError("door_code_wrong");

    const home = booking.addressSnapshotJson.location;
    const distance = fix && home ? metersBetween(fix, home) : null;
    const isAtHome = distance === null ? null : distance <= (await readSettings(tx)).evv_location_tolerance_meters;
    await tx.db.insert(visitVerifications).values({
      bookingSessionId: visit.id,
      status: "checked_in",
      checkInAt: tx.now,
      checkInLocation: fix,
      checkInDistanceMeters: distance,
      checkInAddressMatch: isAtHome,
      checkInByDoorCode: Boolean(doorCode),
      ...stamps(tx),
    });
    await moveVisit(tx, { booking, visit }, "in_progress");
    await notify(tx, { customerId: booking.customerId }, "nurse_arrived", booking.code);

    if (isAtHome || doorCode) return;
    await raiseAlert(tx, {
      type: "location_mismatch",
      about: [bookingSessions, visit.id],
      bookingId: booking.id,
      heldSessionId: visit.id,
      evidence: {
        code: booking.code,
        visitNumber: visit.sessionIndex,
        ...(distance !== null && { distanceMeters: distance }),
      },
    });
  });
}
