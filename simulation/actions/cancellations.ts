import { addMinutes, differenceInHours } from "date-fns";
import { sumOf } from "@/lib/money";
import { cancelVisits, previewCancellation } from "@/lib/refunds/cancel-visits";
import { action, NOTHING, REASON, sideOf } from "../action";
import { doingAmong, type Seen } from "../circumstances";
import type { Dice } from "../dice";
import type { View, Visit } from "../view";
import type { Booked } from "../view-changes";
import type { World } from "../world";

const SIDES = { family_cancels: "family", nurse_cancels: "nurse", staff_cancel: "staff" } as const;
type Canceller = keyof typeof SIDES;

/** Opens the form on a visit, and perhaps others of its booking. Returns the press of its button. */
export async function prepareToCancel(
  world: World,
  visit: Booked & Pick<Visit, "code" | "booking" | "patient">,
  is: Canceller,
  dice: Dice,
) {
  const ctx = sideOf(world, visit, SIDES[is]);
  const offered = await previewCancellation(ctx, visit.booking);
  const chosen = offered.filter(({ code }) => code === visit.code || dice.chance(0.3));
  const visits = chosen.map(({ code }) => code);
  const input = {
    code: visit.booking,
    visits,
    reason: REASON,
    shownRefundIrr: sumOf(chosen, ({ refundIrr }) => refundIrr),
  };
  const deedFor = ({ code, mayNurseWork }: Seen) =>
    visits.includes(code) && (is === "family_cancels" ? { is, mayNurseWork } : { is });
  return async () =>
    visits.length === 0 ? NOTHING : doingAmong(world, visit, deedFor, () => cancelVisits(ctx, input));
}

const cancellation = (name: string, is: Canceller, odds: (visit: Visit, view: View) => number) =>
  action({
    name,
    among: ({ visits, now }) => visits.filter(({ status, endsAt }) => status === "scheduled" && now < endsAt),
    odds,
    run: async (world, visit, dice) => (await prepareToCancel(world, visit, is, dice))(),
  });

export const hasGoneWrong = ({ booking }: Visit, { visits }: View) =>
  visits.some(
    (other) =>
      other.booking === booking &&
      (other.status === "missed" ||
        other.status === "cancelled" ||
        other.isCovered ||
        other.alerts.includes("presence_denied")),
  );

export const CANCELLATIONS = [
  cancellation("family cancels", "family_cancels", (visit, view) => {
    if (differenceInHours(visit.startsAt, view.now) < 24 && hasGoneWrong(visit, view)) return 0.06;
    // As a family would that moved a visit to get round the tiers.
    return visit.wasMovedByFamily || visit.isExtraTime ? 0.02 : 0.001;
  }),
  cancellation("nurse cancels", "nurse_cancels", ({ startsAt }, { now }) =>
    differenceInHours(startsAt, now) < 7 ? 0.006 : 0.0002,
  ),
  cancellation("staff cancel", "staff_cancel", ({ startsAt }, { now }) =>
    now > addMinutes(startsAt, 15) ? 0.15 : 0.0002,
  ),
];
