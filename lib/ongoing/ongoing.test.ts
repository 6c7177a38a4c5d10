import { expect } from "vitest";
import { decidePause } from "@/lib/changes/decide-pause";
import { removeAddress, saveAddress } from "@/lib/families/addresses";
import { tehranDay, tehranInstant } from "@/lib/iran";
import { setExceptions } from "@/lib/offerings/availability";
import { removePatient } from "@/lib/privacy/erasures";
import { bookingStory } from "@/lib/reports/booking-story";
import { setAccountActive } from "@/lib/safety/accounts";
import { nurseVisit } from "@/lib/visits/door-visits";
import { pause, pay, toldTo, visitsOf } from "@/test/changes";
import { refundsByVisit } from "@/test/refunds";
import { aFamily, aStaff, booked, HOME, NIGHT_PRICE, requested, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { listMyOngoingCare, myOngoingCare } from "./my-ongoing";
import { answerPrice, proposePrice } from "./new-price";
import { giveNotice } from "./notice";
import { skipDays } from "./skip-days";
import { tendSchedule } from "./tend";

const SUNDAYS_AND_TUESDAYS = { firstDay: "2027-01-02", weekdays: [1, 3], periodDays: 7, skipsHolidays: false };
const at = (day, time = "10:00") => tehranInstant(day, time);

/** Two nights a week from 3 January, with the first week paid. */
async function ongoing(world, { days = ["2027-01-03", "2027-01-05"], ...rhythm } = {}) {
  const scene = await booked(world, { days, ongoing: { ...SUNDAYS_AND_TUESDAYS, ...rhythm } });
  await world.advance(0);
  const [{ code }] = await listMyOngoingCare(scene.family.ctx);
  const read = (side = scene.family) => myOngoingCare(side.ctx, code);
  return { ...scene, schedule: code, read, latest: async () => (await read()).periods[0] };
}

const heldFrom = async (world, day) =>
  (await world.column(`select starts_at from nurse_time_holds where starts_at > '${day}' order by 1`)).map(tehranDay);

test("each period is an ordinary booking that she need not accept, held ahead and asked for days before", async ({
  world,
}) => {
  const { family, nurse, latest } = await ongoing(world);
  await world.advanceTo(at("2027-01-02"));
  expect(await latest()).toMatchObject({
    status: "accepted_awaiting_payment",
    amountIrr: 2n * NIGHT_PRICE,
    payBy: at("2027-01-10", "08:00"),
  });
  await refusedAs(requested(world, { nurse, family: await aFamily(world), days: ["2027-01-12"] }), "nurse_is_busy");
  expect(await texted(world, "balinyaarPeriodDue")).toHaveLength(0);
  await world.advanceTo(at("2027-01-06"));
  expect(await texted(world, "balinyaarPeriodDue")).toHaveLength(1);

  await pay(world, family, (await latest()).code);
  await world.advanceTo(at("2027-01-09"));
  expect(await heldFrom(world, "2027-01-09")).toEqual(["2027-01-10", "2027-01-12", "2027-01-17", "2027-01-19"]);
  expect(await texted(world, "balinyaarPeriodUnpaid")).toHaveLength(0);
  expect(await world.problems()).toEqual([]);
});

test("an unpaid period warns both, lapses, and frees her", async ({ world }) => {
  const { family, nurse, read } = await ongoing(world);
  for (const day of ["02", "06", "08", "09"]) await world.advanceTo(at(`2027-01-${day}`));
  expect(await texted(world, "balinyaarPeriodDue")).toHaveLength(2);
  expect(await texted(world, "balinyaarPeriodUnpaid")).toHaveLength(2);

  await world.advanceTo(at("2027-01-10", "08:00"));
  await world.advance(1);
  expect(await read()).toMatchObject({ status: "ended", ending: "unpaid" });
  expect(await heldFrom(world, "2027-01-09")).toEqual([]);
  expect(await toldTo(world, family)).toContain("ongoing_ended");
  expect(await toldTo(world, nurse)).toContain("my_ongoing_ended");
});

test("a period is drawn up once, however many timers wake for it", async ({ world }) => {
  await ongoing(world);
  await world.skip((at("2027-01-02") - world.system.now) / 60_000);
  const [id] = await world.column("select id::int from recurring_booking_schedules");
  await Promise.all([1, 2, 3].map(() => tendSchedule(world.system, id)));
  await world.advance(1);
  expect(await world.column("select period_start::text from booking_requests order by id")).toEqual([
    "2027-01-02",
    "2027-01-09",
  ]);
});

test("days can be skipped until they are paid for, and holidays by choice", async ({ world }) => {
  const { family, schedule: code, latest } = await ongoing(world);
  await world.sql`insert into iranian_holidays (holiday_date, name_fa, name_en, type, is_bank_closed)
    values ('2027-01-12', 'تعطیل', 'Holiday', 'official', true)`;
  await world.advanceTo(at("2027-01-02"));
  await refusedAs(skipDays(family.ctx, { code, days: ["2027-01-05"], skipsHolidays: false }), "day_is_paid");

  await skipDays(family.ctx, { code, days: [], skipsHolidays: true });
  expect(await latest()).toMatchObject({ visitCount: 1, amountIrr: NIGHT_PRICE });
  await skipDays(family.ctx, { code, days: ["2027-01-10"], skipsHolidays: true });
  expect(await heldFrom(world, "2027-01-09")).toEqual(["2027-01-17", "2027-01-19"]);
  expect(await world.problems()).toEqual([]);
});

test("a clash and a licence that runs out are raised when the period is drawn up", async ({ world }) => {
  const { family, nurse, read, latest } = await ongoing(world);
  await booked(world, { nurse, family: await aFamily(world), days: ["2027-01-12"] });
  await world.advanceTo(at("2027-01-02"));
  expect((await read()).gaps).toEqual([{ day: "2027-01-12", why: "clash" }]);
  expect(await latest()).toMatchObject({ visitCount: 1 });
  expect(await texted(world, "balinyaarOngoingGap")).toHaveLength(2);

  await pay(world, family, (await latest()).code);
  await world.sql`update verification_steps set expires_at = ${at("2027-01-19", "00:00")} where expires_at is not null`;
  await world.advanceTo(at("2027-01-09"));
  expect((await read(nurse)).gaps).toEqual([{ day: "2027-01-19", why: "licence" }]);
  expect(await heldFrom(world, "2027-01-14")).toEqual(["2027-01-17"]);
});

test("a new price needs the family's consent, and starts with a later period", async ({ world }) => {
  const { family, nurse, schedule: code, latest } = await ongoing(world);
  const priceIrr = 20_000_000n;
  await world.advanceTo(at("2027-01-02"));
  await proposePrice(nurse.ctx, { code, priceIrr });
  await refusedAs(answerPrice(nurse.ctx, { code, accepts: true, shownPriceIrr: priceIrr }), "forbidden");
  await refusedAs(answerPrice(family.ctx, { code, accepts: true, shownPriceIrr: 19_000_000n }), "price_changed");
  await answerPrice(family.ctx, { code, accepts: true, shownPriceIrr: priceIrr });
  expect(await latest()).toMatchObject({ amountIrr: 2n * NIGHT_PRICE });
  await pay(world, family, (await latest()).code);
  await world.advanceTo(at("2027-01-09"));
  expect(await latest()).toMatchObject({ amountIrr: 2n * priceIrr });
});

test("she can take a price back until the family has agreed to it", async ({ world }) => {
  const { family, nurse, schedule: code, read } = await ongoing(world);
  const answer = ({ ctx }, accepts) => answerPrice(ctx, { code, accepts, shownPriceIrr: 20_000_000n });
  await proposePrice(nurse.ctx, { code, priceIrr: 20_000_000n });
  await answer(nurse, false);
  await refusedAs(answer(family, true), "state_changed");
  expect(await read()).toMatchObject({ newPrice: null });
  expect(await toldTo(world, nurse)).not.toContain("my_price_declined");

  await proposePrice(nurse.ctx, { code, priceIrr: 20_000_000n });
  await answer(family, true);
  await refusedAs(answer(nurse, false), "state_changed");
});

test("a new price that is never answered lapses", async ({ world }) => {
  const { nurse, schedule: code, read, latest } = await ongoing(world);
  await proposePrice(nurse.ctx, { code, priceIrr: 20_000_000n });
  await world.advanceTo(at("2027-01-02"));
  expect(await read()).toMatchObject({ newPrice: null });
  expect(await latest()).toMatchObject({ amountIrr: 2n * NIGHT_PRICE });
  expect(await toldTo(world, nurse)).toContain("my_price_declined");
});

test.for(["family", "nurse"])(
  "the %s's notice keeps a week of care and refunds what was paid beyond",
  async (by, { world }) => {
    const days = ["03", "05", "10", "12", "17", "19", "24", "26"].map((day) => `2027-01-${day}`);
    const scene = await ongoing(world, { days, periodDays: 28 });
    await world.advanceTo(at("2027-01-03"));
    const side = scene[by];
    const { notice } = await scene.read(side);
    expect(notice).toEqual({ lastDay: "2027-01-10", visitCount: 5, refundIrr: 5n * NIGHT_PRICE });
    await giveNotice(side.ctx, { code: scene.schedule, shownRefundIrr: notice.refundIrr });
    expect(await heldFrom(world, "2027-01-01")).toEqual(days.slice(0, 3));
    expect(await texted(world, "balinyaarOngoingEnding")).toHaveLength(1);
    await world.advanceTo(at("2027-01-11"));
    expect(await scene.read()).toMatchObject({ status: "ended", ending: by });
    expect(await world.problems()).toEqual([]);
  },
);

test("a stay in hospital refunds the paid days, skips the unpaid ones, and care carries on after it", async ({
  world,
}) => {
  const scene = await ongoing(world);
  await world.advanceTo(at("2027-01-03"));
  await pause(scene, "hospital", ["2027-01-03", "2027-01-05", "2027-01-10"]);
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
  expect(await heldFrom(world, "2027-01-01")).toEqual(["2027-01-12"]);
});

test("a death ends the arrangement and its reminders once staff confirm it", async ({ world }) => {
  const scene = await ongoing(world);
  await world.advanceTo(at("2027-01-03"));
  await pause(scene, "death");
  expect(await scene.read()).toMatchObject({ status: "active" });

  const [code] = await world.column("select code from care_pauses");
  await decidePause(await aStaff(world, "support"), { code, isConfirmed: true });
  expect(await scene.read()).toMatchObject({ status: "ended", ending: "death" });
  expect(await heldFrom(world, "2027-01-01")).toEqual([]);
  expect(await toldTo(world, scene.nurse)).toContain("my_ongoing_ended");
  await world.advanceTo(at("2027-01-06"));
  expect(await texted(world, "balinyaarPeriodDue")).toHaveLength(0);
});

test("a first period that is never paid begins nothing", async ({ world }) => {
  await requested(world, { days: ["2027-01-03"], ongoing: SUNDAYS_AND_TUESDAYS });
  await refusedAs(requested(world, { days: ["2027-01-04"], ongoing: SUNDAYS_AND_TUESDAYS }), "days_outside_rhythm");
  await world.advance(25 * 60);
  await world.advance(1);
  expect(await world.column("select ending from recurring_booking_schedules")).toEqual(["never_began"]);
});

test("her day off is left out, and a corrected address reaches the next period", async ({ world }) => {
  const { family, nurse, read, latest } = await ongoing(world);
  await setExceptions(nurse.ctx, { isAvailable: false, days: ["2027-01-10"] });
  const home = { code: family.address, title: "خانه", city: "tehran", district: 3, postalCode: null, location: HOME };
  await refusedAs(saveAddress(family.ctx, { ...home, district: 4, addressLine: "جای دیگر" }), "in_ongoing_care");
  await refusedAs(removeAddress(family.ctx, home), "in_ongoing_care");
  await refusedAs(removePatient(family.ctx, { code: family.patient }), "in_ongoing_care");
  await saveAddress(family.ctx, { ...home, addressLine: "پلاک ۲۱" });

  await world.advanceTo(at("2027-01-02"));
  expect((await read()).gaps).toEqual([{ day: "2027-01-10", why: "day_off" }]);
  const { code } = await latest();
  await world.advanceTo(at("2027-01-03"));
  await pay(world, family, code);
  const [visit] = await visitsOf({ family, code });
  expect((await nurseVisit(nurse.ctx, visit.code)).door.care.addressLine).toBe("پلاک ۲۱");
});

test("a gateway that fails the family in its last hours does not end the care", async ({ world }) => {
  const { family, read, latest } = await ongoing(world);
  await world.advanceTo(at("2027-01-02"));
  await world.advanceTo(at("2027-01-10", "06:00"));
  world.fault("zarinpal.request", "down");
  await refusedAs(pay(world, family, (await latest()).code), "payments_unavailable");
  world.fault("zarinpal.request", "off");
  await world.advanceTo(at("2027-01-10", "09:00"));
  await world.advance(1);
  await pay(world, family, (await latest()).code);
  expect(await read()).toMatchObject({ status: "active", lastDay: null });
  expect(await heldFrom(world, "2027-01-09")).toEqual(["2027-01-10", "2027-01-12"]);
});

test("a period's story tells of skipped days, a new price and notice", async ({ world }) => {
  const { family, nurse, schedule: code, ...first } = await ongoing(world);
  await skipDays(family.ctx, { code, days: ["2027-01-12"], skipsHolidays: false });
  await proposePrice(nurse.ctx, { code, priceIrr: 20_000_000n });
  await answerPrice(family.ctx, { code, accepts: true, shownPriceIrr: 20_000_000n });
  await giveNotice(nurse.ctx, { code, shownRefundIrr: 2n * NIGHT_PRICE });
  const { chapters } = await bookingStory(await aStaff(world, "support"), first.code);
  expect(chapters.flatMap(({ change }) => change ?? []).sort()).toEqual(["agreed", "ending", "proposed", "skipped"]);
});

test("its nurse is told when care ends because the family's account was switched off", async ({ world }) => {
  const { family, nurse, read } = await ongoing(world);
  await world.advanceTo(at("2027-01-02"));
  const [code] = await world.column(`select code from users where id = ${family.ctx.actor.userId}`);
  await setAccountActive(await aStaff(world, "admin"), { code, isActive: false });
  await world.advanceTo(at("2027-01-03"));
  expect([(await read(nurse)).status, await heldFrom(world, "2027-01-09")]).toEqual(["ended", []]);
  expect(await toldTo(world, nurse)).toContain("my_ongoing_ended");
});

test("the family hears that she cannot make the last days of notice, although no period is left to draw up", async ({
  world,
}) => {
  const { family, nurse, schedule: code, read } = await ongoing(world);
  await world.advanceTo(at("2027-01-03"));
  await giveNotice(nurse.ctx, { code, shownRefundIrr: 0n });
  await setExceptions(nurse.ctx, { isAvailable: false, days: ["2027-01-10"] });
  await world.advanceTo(at("2027-01-04"));
  expect(await heldFrom(world, "2027-01-09")).toEqual([]);
  expect(await toldTo(world, family)).toContain("ongoing_gap");
  expect((await read()).gaps).toEqual([{ day: "2027-01-10", why: "day_off" }]);
  await world.advanceTo(at("2027-01-11"));
  expect(await read()).toMatchObject({ status: "ended", ending: "nurse" });
});
