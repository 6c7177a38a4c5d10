import { expect } from "vitest";
import { tehranInstant } from "@/lib/iran";
import { anotherNurse, handOver, openChange, owedTo, pause, toldTo } from "@/test/changes";
import { approve, dueToNurses, refundsByVisit } from "@/test/refunds";
import { aFamily, aNurse, arrive, aStaff, booked, deliver, NIGHT_PRICE, openAlerts, requested } from "@/test/scenes";
import { refusedAs, test, untilBlocked } from "@/test/world";
import { confirmDeath, decidePause } from "./decide-pause";
import { pauseCare, previewPause } from "./pause";
import { askForCover } from "./seek-cover";
import { answerCoverOffer, approveCover } from "./take-cover";

const HALF = NIGHT_PRICE / 2n;
const BOTH_DAYS = ["2026-12-21", "2026-12-22"];

async function staffSay(world, isConfirmed) {
  const [code] = await world.column("select code from care_pauses order by id desc limit 1");
  await decidePause(await aStaff(world, "support"), { code, isConfirmed });
}

/** Eight hours before the first of two nights. */
async function atNoon(world, options) {
  const scene = await booked(world, options);
  await world.advanceTo(tehranInstant("2026-12-21", "12:00"));
  return scene;
}

test("a pause cancels those days in all of the patient's bookings, under the usual tiers, and says when to expect the money", async ({
  world,
}) => {
  const scene = await booked(world, { days: [...BOTH_DAYS, "2026-12-25"] });
  const { family, code } = scene;
  await booked(world, { family, nurse: await anotherNurse(world), days: ["2026-12-22"], startTime: "08:00" });
  await world.advanceTo(tehranInstant("2026-12-21", "22:00"));
  const wish = { code, reason: "away", days: ["2026-12-22"], shownRefundIrr: 2n * NIGHT_PRICE };
  await refusedAs(pauseCare(family.ctx, wish), "refund_changed");
  await refusedAs(pauseCare((await aFamily(world)).ctx, wish), "not_found");
  await refusedAs(pause(scene, "away", ["2026-12-30"]), "nothing_to_pause");
  expect((await previewPause(family.ctx, code)).expectedBy > "2026-12-21").toBe(true);

  await pause(scene, "away", ["2026-12-22"]);
  // The first nurse is overdue tonight, so leaving her is free. The other keeps her half.
  expect(await refundsByVisit(world)).toEqual([0n, NIGHT_PRICE, 0n, HALF]);
  expect(await world.problems()).toEqual([]);
});

test("an admission returns everything, and its refund waits for staff to confirm it", async ({ world }) => {
  const [scene, finance] = [await atNoon(world), await aStaff(world, "finance")];
  expect(await pause(scene, "hospital", BOTH_DAYS)).toBe(2n * NIGHT_PRICE);
  expect(await openAlerts(world)).toEqual(["admission_reported"]);
  expect(await toldTo(world, scene.nurse)).toContain("my_visit_cancelled");
  await refusedAs(approve(world, finance), "refund_awaits_confirmation");

  await staffSay(world, true);
  await approve(world, finance);
  expect(await owedTo(world, scene.nurse)).toBe(0n);
  expect(await openAlerts(world)).toEqual([]);
  expect(await world.problems()).toEqual([]);
});

test("a visit within three hours of an admission keeps the usual tier", async ({ world }) => {
  const scene = await booked(world);
  await world.advanceTo(tehranInstant("2026-12-21", "17:00"));
  await pause(scene, "hospital", BOTH_DAYS);
  expect(await refundsByVisit(world)).toEqual([HALF, NIGHT_PRICE]);
});

test("a family that made the admission up gets the usual refund, and the nurse her part", async ({ world }) => {
  const [scene, finance] = [await atNoon(world), await aStaff(world, "finance")];
  await pause(scene, "hospital", BOTH_DAYS);
  await world.advance(48 * 60);
  await staffSay(world, false);
  expect(await refundsByVisit(world)).toEqual([HALF, NIGHT_PRICE]);
  expect(await toldTo(world, scene.family)).toContain("admission_refused");
  await approve(world, finance);
  await world.advance(72 * 60);
  expect(await dueToNurses(finance)).toBe(7_650_000n);
  expect(await world.problems()).toEqual([]);
});

test("under terms that had no such tier, she keeps what they promised and the platform bears it", async ({ world }) => {
  const [scene, finance] = [await atNoon(world), await aStaff(world, "finance")];
  await world.sql.begin(async (sql) => {
    await sql`set local session_replication_role = replica`;
    for (const table of ["bookings", "booking_requests"])
      await sql`update ${sql(table)} set cancellation_policy_snapshot_json =
        jsonb_path_query_array(cancellation_policy_snapshot_json, '$[*] ? (@.event != "admission")')`;
  });
  expect(await pause(scene, "hospital", BOTH_DAYS)).toBe(2n * NIGHT_PRICE);
  await staffSay(world, true);
  await approve(world, finance);
  await world.advance(72 * 60);
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
  expect(await dueToNurses(finance)).toBe(7_650_000n);
  expect(await world.problems()).toEqual([]);
});

test("a death stops requests and questions once staff confirm it, and not on the report", async ({ world }) => {
  const scene = await booked(world, { days: [...BOTH_DAYS, "2026-12-23"] });
  const { family, nurse } = scene;
  await deliver(world, nurse, scene.visits[0]);
  const other = await anotherNurse(world);
  await requested(world, { family, nurse: other, days: ["2027-01-10"] });
  const requests = () => world.column("select status from booking_requests order by id");

  expect(await pause(scene, "death")).toBe(2n * NIGHT_PRICE);
  expect(await openAlerts(world)).toEqual(["death_reported"]);
  expect(await requests()).toEqual(["converted", "pending_nurse_response"]);
  const toldBefore = (await toldTo(world, family)).length;

  await staffSay(world, true);
  expect(await requests()).toEqual(["converted", "closed_by_platform"]);
  await refusedAs(requested(world, { family, nurse: other, days: ["2027-01-10"] }), "care_has_ended");
  await world.advance(7 * 24 * 60);
  expect((await toldTo(world, family)).slice(toldBefore)).toEqual(["condolences"]);
  expect(await toldTo(world, family)).not.toContain("review_invited");
  expect(await world.problems()).toEqual([]);
});

test("staff can confirm a death that no family reported, and undo a mistake", async ({ world }) => {
  const [scene, support] = [await atNoon(world), await aStaff(world, "support")];
  await confirmDeath(support, { code: scene.code, isConfirmed: true });
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
  await refusedAs(confirmDeath(scene.family.ctx, { code: scene.code, isConfirmed: false }), "forbidden");
  await confirmDeath(support, { code: scene.code, isConfirmed: false });
  await booked(world, { family: scene.family, nurse: scene.nurse, days: ["2026-12-24"] });
  expect(await world.problems()).toEqual([]);
});

test("deciding a report takes its nurses in order, the cover of another day too, and so cannot deadlock", async ({
  world,
}) => {
  const cover = await aNurse(world);
  const scene = await atNoon(world, { nurse: await anotherNurse(world), days: BOTH_DAYS });
  await askForCover(scene.nurse.ctx, scene.visits[1]);
  await handOver(scene.family, cover, (await openChange(scene.family, "cover")).code);
  await pause(scene, "hospital", [BOTH_DAYS[0]]);

  let deciding;
  await world.sql.begin(async (refund) => {
    await refund`select from nurse_profiles where id = ${cover.ctx.actor.nurseId} for no key update`;
    deciding = staffSay(world, false);
    await untilBlocked(world, 1);
    await refund`select from nurse_profiles where id = ${scene.nurse.ctx.actor.nurseId} for no key update nowait`;
  });
  await deciding;
  expect(await world.column("select status from care_pauses")).toEqual(["refused"]);
});

test("a pause takes its nurses in order, though a visit changes hands while it waits", async ({ world }) => {
  const cover = await aNurse(world);
  const scene = await booked(world, { nurse: await anotherNurse(world), days: BOTH_DAYS });
  await askForCover(scene.nurse.ctx, scene.visits[1]);
  const { code } = await openChange(scene.family, "cover");
  await answerCoverOffer(cover.ctx, { code, accepts: true });
  const lock = (sql, { ctx }) => sql`select from nurse_profiles where id = ${ctx.actor.nurseId} for no key update`;

  const all = [];
  await world.sql.begin(async (other) => {
    await other`select from bookings for no key update`;
    all.push(approveCover(scene.family.ctx, { code, nurse: cover.code }));
    await untilBlocked(world, 1);
    all.push(pause(scene, "away", BOTH_DAYS));
    await untilBlocked(world, 2);
    all.push(
      world.sql.begin(async (inOrder) => {
        await lock(inOrder, cover);
        await untilBlocked(world, 1);
        await lock(inOrder, scene.nurse);
      }),
    );
    await untilBlocked(world, 3);
  });
  await Promise.all(all);
  expect(await world.column("select status from booking_sessions")).toEqual(["cancelled", "cancelled"]);
});

test("confirming a death takes its nurses in order, those of a booking that the report ended too", async ({
  world,
}) => {
  const scene = await booked(world, { days: ["2026-12-22"], startTime: "10:00" });
  const other = await anotherNurse(world);
  const { visits } = await booked(world, { family: scene.family, nurse: other, days: ["2026-12-21"] });
  await world.advanceTo(visits[0].startsAt);
  await arrive(other, visits[0]);
  await pause(scene, "death", []);
  expect(await world.column("select status from bookings order by id")).toEqual(["cancelled", "in_progress"]);
  const support = await aStaff(world, "support");

  let confirming;
  await world.sql.begin(async (refund) => {
    await refund`select from nurse_profiles where id = ${scene.nurse.ctx.actor.nurseId} for no key update`;
    confirming = confirmDeath(support, { code: scene.code, isConfirmed: true });
    await untilBlocked(world, 1);
    await refund`select from nurse_profiles where id = ${other.ctx.actor.nurseId} for no key update nowait`;
  });
  await confirming;
  expect(await world.column("select status from care_pauses")).toEqual(["confirmed"]);
});

test("a request that is being sent as a death is confirmed is closed with the rest", async ({ world }) => {
  const { family, code } = await booked(world, { days: BOTH_DAYS });
  const [nurse, support] = [await anotherNurse(world), await aStaff(world, "support")];

  const both = [];
  await world.sql.begin(async (other) => {
    await other`select from customer_profiles for no key update`;
    both.push(requested(world, { family, nurse, days: ["2026-12-25"] }));
    await untilBlocked(world, 1);
    both.push(confirmDeath(support, { code, isConfirmed: true }));
    await untilBlocked(world, 2);
  });
  await Promise.all(both);
  expect(await world.column("select status from booking_requests order by id")).toEqual([
    "converted",
    "closed_by_platform",
  ]);
});
