import { expect } from "vitest";
import { makePaymentLink } from "@/lib/booking/payment-links";
import { tehranInstant } from "@/lib/iran";
import { changeRefund } from "@/lib/refunds/propose-refund";
import { calendarFile } from "@/lib/visits/calendar-file";
import { offlineDay } from "@/lib/visits/door-visits";
import { addToPlan, MEDICINE } from "@/test/care";
import { openChange, pause, pay, toldTo, twoMoreHours, visitsOf } from "@/test/changes";
import { addressIn, PAYER, payAtBank } from "@/test/links";
import { aForm, cancel, decide, dueToNurses, latestRefund, refundsByVisit } from "@/test/refunds";
import {
  accepted,
  aFamily,
  approveWhatIsDue,
  arrive,
  aStaff,
  atBank,
  booked,
  leave,
  NIGHT_PRICE,
  openAlerts,
  texted,
} from "@/test/scenes";
import { refusedAs, test, untilBlocked } from "@/test/world";
import { answerExtraTime, proposeExtraTime } from "./extra-time";
import { proposeMove } from "./moves";

const morning = (time) => tehranInstant("2026-12-22", time);
const onHerPhone = async ({ ctx }) => (await offlineDay(ctx)).visits;
const statuses = (world) => world.column("select status from booking_sessions order by id");

/** One night, at 07:00, an hour before it ends. */
async function nearTheEnd(world) {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [visit] = scene.visits;
  await world.advanceTo(visit.startsAt);
  await arrive(scene.nurse, visit);
  await world.advanceTo(morning("07:00"));
  return { ...scene, visit };
}

test("two more hours cost a sixth of a night, she sees when they are paid, and one check-out proves both", async ({
  world,
}) => {
  const { family, nurse, visit, code } = await nearTheEnd(world);
  const wrongPrice = { code: visit.code, minutes: 120, shownTotalIrr: 2_000_000n };
  await refusedAs(proposeExtraTime(family.ctx, wrongPrice), "price_changed");
  const extra = await twoMoreHours(family, visit);
  await refusedAs(twoMoreHours(nurse, visit), "extra_time_is_open");
  expect(await openChange(nurse, "extra_time")).toMatchObject({ awaitsMe: true, amountIrr: 2_550_000n });
  await answerExtraTime(nurse.ctx, { code: extra, accepts: true });
  expect(await onHerPhone(nurse)).toMatchObject([
    { endsAt: morning("08:00"), unpaidExtraTime: { endsAt: morning("10:00") } },
  ]);

  await world.advanceTo(morning("08:25"));
  await pay(world, family, extra);
  expect(await onHerPhone(nurse)).toMatchObject([{ endsAt: morning("10:00"), unpaidExtraTime: null }]);
  expect(await calendarFile(family.ctx, code, "en")).toContain("DTEND:20261222T063000Z");
  await world.advanceTo(morning("10:00"));
  await leave(nurse, visit);

  await world.advance(72 * 60);
  expect(await statuses(world)).toEqual(["completed", "completed"]);
  expect(await openAlerts(world)).toEqual([]);
  expect(await dueToNurses(await aStaff(world, "finance"))).toBe(15_300_000n + 2_550_000n);
  expect(await world.problems()).toEqual([]);
});

test("extra time that is unpaid half an hour into it lapses, and she is told to go", async ({ world }) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  const code = await twoMoreHours(nurse, visit);
  await world.advanceTo(morning("08:30"));
  await refusedAs(atBank(world, { family, code }), "payment_deadline_passed");
  expect(await toldTo(world, nurse)).toContain("extra_time_unpaid");
  expect(await onHerPhone(nurse)).toMatchObject([{ endsAt: morning("08:00"), unpaidExtraTime: null }]);
});

test("extra time that she does not stay for is refunded whole", async ({ world }) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  await pay(world, family, await twoMoreHours(nurse, visit));
  await world.advanceTo(morning("08:05"));
  await leave(nurse, visit);
  await world.advance(1);
  expect(await refundsByVisit(world)).toEqual([0n, 3_000_000n]);
  expect(await toldTo(world, family)).toContain("extra_time_refunded");
  expect(await world.problems()).toEqual([]);
});

test("money that arrives after she has left buys nothing, and goes back", async ({ world }) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  const bank = await atBank(world, { family, code: await twoMoreHours(nurse, visit) });
  await world.advanceTo(morning("08:00"));
  await leave(nurse, visit);
  await bank.choose("pay");
  await bank.comeBack();
  await world.advance(5);
  expect(await statuses(world)).toEqual(["completed"]);
  expect((await world.balances()).nurse_payable).toBe(-15_300_000n);
  expect(await world.problems()).toEqual([]);
});

test("extra time pins its visit, and falls with it when it is cancelled", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world, { days: ["2026-12-22"] });
  await pay(world, family, await twoMoreHours(nurse, visits[0]));
  const move = { code: visits[0].code, day: "2026-12-24", startTime: "20:00" };
  await refusedAs(proposeMove(family.ctx, move), "move_has_extra_time");
  await cancel(family.ctx, code);
  await world.advance(1);
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, 3_000_000n]);
  expect(await world.column("select count(*)::int from nurse_time_holds")).toEqual([0]);
  expect(await world.problems()).toEqual([]);
});

test("a pause leaves extra time to stand or fall with its visit, whichever day it begins on", async ({ world }) => {
  const scene = await booked(world, { days: ["2026-12-21"] });
  await pay(world, scene.family, await twoMoreHours(scene.nurse, scene.visits[0]));
  await world.advanceTo(tehranInstant("2026-12-21", "12:00"));
  await refusedAs(pause(scene, "away", ["2026-12-22"]), "nothing_to_pause");
  await pause(scene, "away", ["2026-12-21", "2026-12-22"]);
  await world.advance(1);
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE / 2n, 3_000_000n]);
  expect(await world.problems()).toEqual([]);
});

test("extra time goes back when staff find that she left before it, though she checked out after it", async ({
  world,
}) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  await pay(world, family, await twoMoreHours(nurse, visit));
  await world.advanceTo(morning("10:00"));
  await leave(nurse, visit);
  const support = await aStaff(world, "support");
  await decide(support, visit, "delivered", { checkOutAt: morning("10:00") });
  await world.advance(1);
  expect(await refundsByVisit(world)).toEqual([0n, 0n]);
  await decide(support, visit, "delivered", { checkOutAt: morning("08:00") });
  await world.advance(1);
  expect(await refundsByVisit(world)).toEqual([0n, 3_000_000n]);
  expect(await world.problems()).toEqual([]);
});

test("staff cannot cut the refund of unworked extra time that she was paid for, but can find that she worked it", async ({
  world,
}) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  await pay(world, family, await twoMoreHours(nurse, visit));
  await world.advanceTo(morning("10:00"));
  await leave(nurse, visit);
  await world.advance(73 * 60);
  const owner = await aStaff(world, "super_admin");
  await approveWhatIsDue(world, owner);
  await decide(owner, visit, "delivered", { checkOutAt: morning("08:00") });
  await world.advance(1);

  const rejection = { ...aForm(), code: await latestRefund(world), lines: [], reason: "خیر" };
  await refusedAs(changeRefund(owner, rejection), "refund_is_owed");
  expect(await refundsByVisit(world)).toEqual([0n, 3_000_000n]);

  const [code] = await world.column("select code from booking_sessions where follows_session_id is not null");
  await decide(owner, { code, startsAt: morning("08:00"), endsAt: morning("10:00") }, "delivered");
  await world.advance(1);
  expect([await refundsByVisit(world), await world.problems()]).toEqual([[0n, 0n], []]);
});

test("its payment holds nothing of the visit while it waits, so a cover that is being approved cannot deadlock", async ({
  world,
}) => {
  const { family, nurse, visits } = await booked(world, { days: ["2026-12-22"] });
  const bank = await atBank(world, { family, code: await twoMoreHours(nurse, visits[0]) });
  await bank.choose("pay");

  let paying;
  await world.sql.begin(async (approval) => {
    await approval`select from booking_sessions for no key update`;
    paying = bank.comeBack();
    await untilBlocked(world, 1);
    // The lock that a change of its nurse takes.
    await approval`select from booking_sessions for update nowait`;
  });
  await paying;
  expect(await world.column("select extra_until > ends_at from booking_sessions order by id")).toEqual([true, null]);
});

test("a visit that proves not to have been made takes its extra time with it", async ({ world }) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  await pay(world, family, await twoMoreHours(nurse, visit));
  await world.advanceTo(morning("10:00"));
  await leave(nurse, visit);
  await decide(await aStaff(world, "support"), visit, "nurse_no_show");
  await world.advance(1);
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, 3_000_000n]);
  expect(await world.problems()).toEqual([]);
});

test("it cannot run into her next home", async ({ world }) => {
  const { family, nurse, visits } = await booked(world, { days: ["2026-12-21"] });
  await accepted(world, { nurse, family: await aFamily(world), days: ["2026-12-22"], startTime: "09:00" });
  await refusedAs(twoMoreHours(family, visits[0]), "no_room_for_extra_time");
});

test("a dose in extra time is watched, even if that is paid for after the visit's own end", async ({ world }) => {
  const { family, nurse, visit } = await nearTheEnd(world);
  await addToPlan(family, { ...MEDICINE, times: "9" });
  const code = await twoMoreHours(nurse, visit);
  await world.advanceTo(morning("08:20"));
  await pay(world, family, code);
  await world.advanceTo(morning("11:05"));
  expect(await toldTo(world, nurse)).toContain("dose_overdue");
});

test.for([
  ["family", 2],
  ["nurse", 1],
])(
  "whoever paid by link is sent one for the %s's proposal only if the family asked",
  async ([by, links], { world }) => {
    const scene = await accepted(world, { days: ["2026-12-21"] });
    const { url } = await makePaymentLink(scene.family.ctx, { code: scene.code, payerPhone: PAYER.phone });
    await (await payAtBank(world, addressIn(url)))();
    const code = await twoMoreHours(scene[by], (await visitsOf(scene))[0]);
    if (by === "family") await answerExtraTime(scene.nurse.ctx, { code, accepts: true });
    expect(await texted(world, "balinyaarPaymentLink")).toHaveLength(links);
  },
);
