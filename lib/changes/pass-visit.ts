import { releaseExtraTime } from "@/lib/booking/extra-time";
import { freeVisitHold, holdVisit } from "@/lib/booking/holds";
import type { Cover } from "@/lib/booking/open-changes";
import { rescheduleVisit } from "@/lib/booking/reschedule-visit";
import type { BookedVisit, Visit } from "@/lib/booking/types";
import { post } from "@/lib/ledger/post";
import { payCovered } from "@/lib/ledger/postings";
import { notify } from "@/lib/notifications/notify";
import { sponsorOf } from "@/lib/partners/sponsorship";
import { sixDigits } from "@/lib/platform/codes";
import { AppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import { reconsiderCancellations } from "@/lib/refunds/reconsider-cancellations";
import { joinCoordinationTicket } from "@/lib/support/tickets";

type Staffing = Pick<Visit, "nurseId" | "variantId" | "coverDueAt"> & Partial<Pick<Visit, "lateAt">>;

/** The visit, its hold, its pay and the way in to its patient all pass to the nurse of an approved cover. */
export async function passVisit(tx: Tx, booked: BookedVisit, cover: Cover, staffing: Staffing): Promise<void> {
  const { booking, visit } = booked;
  const { nurseId, coverDueAt } = staffing;
  const { startsAt, endsAt } = visit;
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex);
  if (!(await holdVisit(tx, booked, { nurseId, startsAt, endsAt }))) throw new AppError("state_changed");

  const { partnerCenterId } = await sponsorOf(tx, nurseId);
  const changes = { ...staffing, partnerCenterId, doorCode: sixDigits(), extraUntil: null };
  await rescheduleVisit(tx, booked, coverDueAt ?? startsAt, changes);
  await releaseExtraTime(tx, visit);
  await post(tx, payCovered({ ...cover, toNurseId: nurseId }, visit));
  await joinCoordinationTicket(tx, { ...booking, nurseId });
  await reconsiderCancellations(tx, booking);
  await notify(tx, { nurseId: visit.nurseId }, "my_visit_covered", booking.code, { startsAt, until: endsAt });
}
