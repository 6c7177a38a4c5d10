import { EVERY_DAY } from "@/lib/booking/patterns";
import { NIGHT_PRICE } from "../scenes";

/** Ongoing care with one of every change left open. The other nurse is offered its first visit, and no more than offered. */
export async function liveTheChanges({ world, server, people, found }, { latest, inDays, book }) {
  const { family, nurse, admin } = people;
  const days = inDays(40, 41, 42, 43);
  const ongoing = { firstDay: days[0], weekdays: EVERY_DAY, periodDays: 7, skipsHolidays: false };
  const { code, visits } = await book(days, { ongoing });
  await server.advanceTo(world.system.now);
  const schedule = await latest("recurring_booking_schedules");
  await nurse.does("proposePriceAction", { code: schedule, priceIrr: "2000000" });

  await admin.does("sponsorAction", { code: found.center, phone: found.otherNursePhone });
  await nurse.does("askForCoverAction", { code: visits[0].code });
  await admin.does("endSponsorshipAction", { code: await latest("nurse_profiles", "id = 2") });

  await nurse.does("proposeMoveAction", { code: visits[1].code, days: inDays(45), startTime: "20:00" });
  const extraTime = await family.does("proposeExtraTimeAction", {
    code: visits[2].code,
    minutes: 120,
    shownTotalIrr: "3000000",
  });
  await family.does("pauseAction", { code, reason: "away", days: [days[3]], shownRefundIrr: String(NIGHT_PRICE) });
  return {
    schedule,
    period: code,
    coveredVisit: visits[0].code,
    movingVisit: visits[1].code,
    extraTime: extraTime.code,
    cover: await latest("visit_covers"),
    move: await latest("visit_moves"),
    pause: await latest("care_pauses"),
  };
}
