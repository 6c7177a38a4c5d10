import { expect } from "vitest";
import { addSandboxGateway } from "@/demo/gateway";
import { letDown } from "@/lib/booking/let-down";
import { tehranInstant } from "@/lib/iran";
import { listCenterBookings } from "@/lib/partners/centers";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { myReviewsOf, writeReview } from "@/lib/reviews/write-review";
import { suspendNurse } from "@/lib/safety/suspension";
import { nurseVisit, offlineDay } from "@/lib/visits/door-visits";
import { familyBooking } from "@/lib/visits/family-visits";
import { answerPresence } from "@/lib/visits/presence";
import { aCenter } from "@/test/books";
import {
  anotherNurse,
  covered,
  coveredWhileOffline,
  handOver,
  openChange,
  outcomesOf,
  owedTo,
  seekingCover,
  toldTo,
  visitsOf,
} from "@/test/changes";
import { approve, decide, dueToNurses, propose, refundsByVisit } from "@/test/refunds";
import {
  accepted,
  aFamily,
  approveWhatIsDue,
  arrive,
  aStaff,
  booked,
  deliver,
  leave,
  NIGHT_PAY,
  NIGHT_PRICE,
  newPhone,
  openAlerts,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { coverOffer, myCoverOffers } from "./cover-offers";
import { handBack } from "./hand-back";
import { askForCover, withdrawCover } from "./seek-cover";
import { answerCoverOffer, approveCover, refuseCover } from "./take-cover";

const service = (options) => ({
  variants: [{ category: "elderly-care", options, priceIrr: 30_000_000n, priceUnit: "per_day" }],
});
const isAtFault = async (world, { code, nurse }) => {
  const [{ variantId }] = await world.sql`select variant_id::int as "variantId" from bookings where code = ${code}`;
  return (await letDown(world.system, { code, variantId, nurseId: nurse.ctx.actor.nurseId })).isNurseAtFault;
};

test("only a free nurse of the same service, hours, place, gender and merchant is offered a visit, at its frozen pay", async ({
  world,
}) => {
  const { nurse, visits } = await booked(world, { days: ["2026-12-22"] });
  const phone = newPhone();
  const others = {
    dearer: await anotherNurse(world, service(["night-shift"])),
    days: await anotherNurse(world, service(["day-shift"])),
    man: await anotherNurse(world, { gender: "male" }),
    elsewhere: await anotherNurse(world, { area: { city: "tehran", districts: [9] } }),
    busy: await anotherNurse(world),
    ofAnotherMerchant: await anotherNurse(world, { phone }),
  };
  await accepted(world, { nurse: others.busy, family: await aFamily(world), days: ["2026-12-22"], startTime: "22:00" });
  const admin = await aStaff(world, "admin");
  const center = await aCenter(admin);
  await addSandboxGateway(world.runtime, world.sandboxUrl);
  await world.sql`update payment_gateways set partner_center_id = (select id from partner_centers) where id = 3`;
  await center.change({ isMerchantOfRecord: true, settlementIban: "IR062960000000100324200001" });
  await sponsorNurse(admin, { code: center.code, phone });

  await askForCover(nurse.ctx, visits[0]);
  const offered = [];
  for (const [name, { ctx }] of Object.entries(others))
    offered.push(...(await myCoverOffers(ctx)).map(({ earningsIrr }) => [name, earningsIrr]));
  expect(offered).toEqual([["dearer", NIGHT_PAY]]);
});

test("the patient opens to her, and the pay and the door code pass to her, only when the family approves", async ({
  world,
}) => {
  const scene = await seekingCover(world);
  const { family, nurse, other, visit, cover } = scene;
  const offer = await coverOffer(other.ctx, cover);
  expect(JSON.stringify(offer, (_, value) => (typeof value === "bigint" ? 0 : value))).not.toMatch(/پروین|دولت|پنی/);
  await answerCoverOffer(other.ctx, { code: cover, accepts: true });
  await refusedAs(nurseVisit(other.ctx, visit.code), "not_found");
  await refusedAs(approveCover(family.ctx, { code: cover, nurse: nurse.code }), "state_changed");
  expect(await owedTo(world, other)).toBe(0n);

  await approveCover(family.ctx, { code: cover, nurse: other.code });
  expect([await owedTo(world, nurse), await owedTo(world, other)]).toEqual([NIGHT_PAY, NIGHT_PAY]);
  expect((await offlineDay(other.ctx)).visits).toMatchObject([{ code: visit.code, safety: { allergies: "پنی‌سیلین" } }]);
  await refusedAs(nurseVisit(nurse.ctx, visit.code), "not_found");
  await refusedAs(nurseVisit(other.ctx, scene.visits[1].code), "not_found");
  expect((await visitsOf(scene))[0].doorCode).not.toBe(visit.doorCode);
  expect(await isAtFault(world, scene)).toBe(false);
  expect(await openAlerts(world)).toEqual([]);
  expect(await world.problems()).toEqual([]);
});

test("the payout, a later clawback and the review follow the nurse who came", async ({ world }) => {
  const scene = await covered(world);
  const { family, nurse, other, visits, code } = scene;
  const finance = await aStaff(world, "finance");
  await deliver(world, other, visits[0]);
  await deliver(world, nurse, visits[1]);
  await world.advance(72 * 60);
  await approveWhatIsDue(world, finance);
  await world.advance(24 * 60);
  const byNurse = (table, amount) => world.sql.unsafe(`select nurse_id::int, ${amount}::int from ${table} order by 1`);
  expect([...(await byNurse("nurse_payouts", "net_amount_irr").values())]).toEqual([
    [nurse.ctx.actor.nurseId, 15_300_000],
    [other.ctx.actor.nurseId, 15_300_000],
  ]);

  await propose(await aStaff(world, "support"), scene, visits[0], NIGHT_PRICE / 2n);
  await approve(world, finance);
  expect([...(await byNurse("nurse_clawbacks", "amount_irr").values())]).toEqual([
    [other.ctx.actor.nurseId, 7_650_000],
  ]);

  await writeReview(family.ctx, { booking: code, nurse: other.code, rating: 5, tags: [], body: null });
  expect(await myReviewsOf(family.ctx, code)).toMatchObject([
    { nurse: { code: nurse.code }, review: null },
    { nurse: { code: other.code }, review: { rating: 5 } },
  ]);
  expect(await world.problems()).toEqual([]);
});

test("a centre sees the visit that its nurse covers", async ({ world }) => {
  const [admin, phone] = [await aStaff(world, "admin"), newPhone()];
  const { family, nurse, visits, code } = await booked(world);
  const [center, other] = [await aCenter(admin), await anotherNurse(world, { phone })];
  await sponsorNurse(admin, { code: center.code, phone });
  await askForCover(nurse.ctx, visits[0]);
  await handOver(family, other, (await openChange(family, "cover")).code);
  expect((await listCenterBookings(admin, 1, center.code)).items).toMatchObject([
    { code, sessionCount: 1, grossPriceIrr: NIGHT_PRICE, nurseName: "لیلا احمدی" },
  ]);
  expect(await world.problems()).toEqual([]);
});

test("of two nurses who take it at once, one holds it; if she steps back, the other can", async ({ world }) => {
  const third = await anotherNurse(world);
  const { other, cover } = await seekingCover(world);
  const take = ({ ctx }, accepts = true) => answerCoverOffer(ctx, { code: cover, accepts });
  const outcomes = await outcomesOf(take(other), take(third));
  expect(outcomes.toSorted()).toEqual(["cover_is_gone", "done"]);
  const [first, second] = outcomes[0] === "done" ? [other, third] : [third, other];
  await take(first, false);
  await take(second);
  expect(await world.column("select nurse_id::int from nurse_time_holds where is_cover")).toEqual([
    second.ctx.actor.nurseId,
  ]);
  expect(await world.problems()).toEqual([]);
});

test("a family that would rather not have a stranger gets everything back, however late", async ({ world }) => {
  const scene = await booked(world);
  const other = await anotherNurse(world);
  await world.advanceTo(tehranInstant("2026-12-21", "15:00"));
  await askForCover(scene.nurse.ctx, scene.visits[0]);
  const { code } = await openChange(scene.family, "cover");
  await answerCoverOffer(other.ctx, { code, accepts: true });
  await refuseCover(scene.family.ctx, { code });
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, 0n]);
  expect(await toldTo(world, other)).toContain("cover_released");
  expect(await isAtFault(world, scene)).toBe(false);
  expect(await world.problems()).toEqual([]);
});

test("support is asked to ring a silent family, and with no answer the visit is refunded", async ({ world }) => {
  const { other, cover, family } = await seekingCover(world);
  await answerCoverOffer(other.ctx, { code: cover, accepts: true });
  await world.advance(180);
  expect(await openAlerts(world)).toEqual(["cover_wanted", "cover_unanswered"]);
  await world.advanceTo((await openChange(family, "cover")).answerBy);
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, 0n]);
  expect(await openAlerts(world)).toEqual([]);
});

test("with nobody found at short notice, it is cancelled whole and she has let them down", async ({ world }) => {
  const scene = await booked(world);
  await world.advanceTo(tehranInstant("2026-12-21", "12:00"));
  await askForCover(scene.nurse.ctx, scene.visits[0]);
  await world.advanceTo(tehranInstant("2026-12-21", "15:00"));
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, 0n]);
  expect(await toldTo(world, scene.family)).toEqual(expect.arrayContaining(["cover_sought", "visit_cancelled"]));
  expect((await familyBooking(scene.family.ctx, scene.code)).mayLeaveFree).toBe(true);
  expect(await world.problems()).toEqual([]);
});

test("a family can ask only once she is late, and her cover is not held to the hours already lost", async ({
  world,
}) => {
  const scene = await booked(world);
  const { family, nurse, visits } = scene;
  const other = await anotherNurse(world);
  await refusedAs(askForCover(family.ctx, visits[0]), "nurse_is_coming");
  await world.advanceTo(tehranInstant("2026-12-21", "21:00"));
  await askForCover(family.ctx, visits[0]);
  const { code } = await openChange(family, "cover");
  await refusedAs(withdrawCover(nurse.ctx, { code }), "forbidden");
  await handOver(family, other, code);

  await world.advance(60);
  await arrive(other, visits[0]);
  await world.advanceTo(visits[0].endsAt);
  await leave(other, visits[0]);
  expect(await openAlerts(world)).toEqual([]);
  expect(await isAtFault(world, scene)).toBe(true);
  expect(await world.problems()).toEqual([]);
});

test("a late nurse who arrives during the search keeps her visit, and the one who took it is freed", async ({
  world,
}) => {
  const { family, nurse, visits } = await booked(world);
  const other = await anotherNurse(world);
  await world.advanceTo(tehranInstant("2026-12-21", "21:00"));
  await askForCover(family.ctx, visits[0]);
  const { code } = await openChange(family, "cover");
  await answerCoverOffer(other.ctx, { code, accepts: true });
  await arrive(nurse, visits[0]);
  await refusedAs(approveCover(family.ctx, { code, nurse: other.code }), "state_changed");
  expect(await toldTo(world, other)).toContain("cover_released");
  expect(await world.problems()).toEqual([]);
});

test("a suspended nurse's visit is offered to others before it is cancelled", async ({ world }) => {
  const { family, nurse, code } = await booked(world, { days: ["2026-12-24"] });
  const other = await anotherNurse(world);
  await suspendNurse(await aStaff(world, "admin"), { code: nurse.code, reason: "بررسی" });
  await world.advanceTo((await world.column("select cancel_at from booking_sessions"))[0]);
  await handOver(family, other, (await myCoverOffers(other.ctx))[0].code);
  await deliver(world, other, (await visitsOf({ family, code }))[0]);
  expect([await owedTo(world, nurse), await owedTo(world, other)]).toEqual([0n, NIGHT_PAY]);
  expect(await world.problems()).toEqual([]);
});

test("one who is suspended after taking a visit is not handed it", async ({ world }) => {
  const { family, other, cover } = await seekingCover(world);
  await answerCoverOffer(other.ctx, { code: cover, accepts: true });
  await suspendNurse(await aStaff(world, "admin"), { code: other.code, reason: "بررسی" });
  await refusedAs(approveCover(family.ctx, { code: cover, nurse: other.code }), "cover_fell_through");
  expect(await openChange(family, "cover")).toMatchObject({ isTaken: false });
});

test("asking for cover at the last minute is a let-down if the family gives up before anybody takes it", async ({
  world,
}) => {
  const scene = await booked(world);
  await world.advanceTo(tehranInstant("2026-12-21", "19:50"));
  await askForCover(scene.nurse.ctx, scene.visits[0]);
  await refuseCover(scene.family.ctx, await openChange(scene.family, "cover"));
  expect(await isAtFault(world, scene)).toBe(true);
});

test("nobody is sought for a night that is half over", async ({ world }) => {
  const { family, visits } = await booked(world);
  await world.advanceTo(tehranInstant("2026-12-22", "00:30"));
  await refusedAs(askForCover(family.ctx, visits[0]), "too_late_for_cover");
});

test("a family's search ends when she comes after all, and its bare denial starts none", async ({ world }) => {
  const scene = await booked(world, { days: ["2026-12-21", "2026-12-28"] });
  const { family, nurse, visits } = scene;
  await world.advanceTo(tehranInstant("2026-12-21", "20:45"));
  await askForCover(family.ctx, visits[1]);
  await arrive(nurse, visits[0], null);
  await world.advance(4 * 60);
  expect(await openChange(family, "cover")).toBeUndefined();

  await answerPresence(family.ctx, { code: visits[0].code, isThere: false });
  await refusedAs(askForCover(family.ctx, visits[1]), "nurse_is_coming");
  expect(await refundsByVisit(world)).toEqual([0n, 0n]);
});

test("staff can give a covered visit back to the nurse who made it with no signal", async ({ world }) => {
  const scene = await coveredWhileOffline(world);
  const { nurse, other, visit, sync } = scene;
  const support = await aStaff(world, "support");
  await refusedAs(handBack(support, visit), "state_changed");
  await world.advanceTo(visit.endsAt);
  expect(await sync()).toEqual(["sent_to_staff"]);
  await handBack(support, visit);
  await refusedAs(handBack(support, visit), "state_changed");
  await decide(support, visit, "delivered");
  expect([await owedTo(world, nurse), await owedTo(world, other)]).toEqual([NIGHT_PAY, 0n]);
  expect([await isAtFault(world, scene), await openAlerts(world), await world.problems()]).toEqual([false, [], []]);
});

test("once her cover has come, the first nurse's word reaches staff and holds nobody's pay", async ({ world }) => {
  const { other, visit, sync } = await coveredWhileOffline(world);
  await arrive(other, visit);
  await world.advanceTo(visit.endsAt);
  await leave(other, visit);
  await sync();
  await world.advance(72 * 60);
  expect(await openAlerts(world)).toEqual(["two_nurses_came"]);
  expect(await dueToNurses(await aStaff(world, "finance"))).toBe(NIGHT_PAY);
});
