import fc from "fast-check";
import { expect } from "vitest";
import { setFamilyTiers } from "@/lib/booking/cancellation-tiers";
import { tehranDay } from "@/lib/iran";
import { myEarnings } from "@/lib/payouts/earnings";
import { makeVisitGood } from "@/lib/payouts/make-good";
import { isAppError } from "@/lib/platform/errors";
import { listAlerts, resolveAlert } from "@/lib/support/alert-queue";
import { confirmVisit } from "@/lib/visits/confirm-visit";
import { familyBooking } from "@/lib/visits/family-visits";
import { visitEvent } from "@/lib/visits/inputs";
import { recordVisitEvent } from "@/lib/visits/record-event";
import { visitFile } from "@/lib/visits/visit-file";
import { DECISIONS } from "@/lib/vocabulary/visits";
import { approve, decide } from "@/test/refunds";
import {
  AT_HOME,
  approveWhatIsDue,
  arrive,
  aStaff,
  booked,
  deliver,
  eventAt,
  leave,
  NIGHT_PRICE,
  openAlerts,
  payable,
  tap,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { decideVisit } from "./decide-visit";

const ONE_NIGHT = { days: ["2026-12-21"] };

const view = ({ family, code }) => familyBooking(family.ctx, code);
const refundsOf = (world) => world.column("select status || ' ' || amount from refunds order by id");

test("twelve hours after its end a visit with no check-in is missed, and its refund opens", async ({ world }) => {
  const scene = await booked(world);
  await deliver(world, scene.nurse, scene.visits[0]);
  await world.advanceTo(scene.visits[1].endsAt);
  await world.advance(12 * 60 - 1);
  expect(await refundsOf(world)).toEqual([]);
  await world.advance(1);

  expect(await refundsOf(world)).toEqual([`requested ${NIGHT_PRICE}`]);
  expect(await openAlerts(world)).toEqual(["visit_missed"]);
  expect(await view(scene)).toMatchObject({
    status: "completed",
    money: {
      paidIrr: 2n * NIGHT_PRICE,
      deliveredIrr: NIGHT_PRICE,
      undeliveredIrr: 0n,
      refundIrr: NIGHT_PRICE,
      keptIrr: 0n,
    },
  });
  expect(await world.problems()).toEqual([]);
});

test("evidence that comes after that goes to staff, whose decision revives the booking and pays her", async ({
  world,
}) => {
  const scene = await booked(world, ONE_NIGHT);
  const {
    nurse,
    visits: [visit],
  } = scene;
  await world.advanceTo(visit.endsAt);
  await world.advance(20 * 60);
  expect((await view(scene)).status).toBe("cancelled");

  const late = (at, deed) =>
    recordVisitEvent(nurse.ctx, visitEvent.parse(eventAt(at, visit, deed)), nurse.ctx.now - at);
  expect(await late(visit.startsAt, { kind: "check_in", fix: AT_HOME })).toBe("sent_to_staff");
  expect(await late(visit.endsAt, { kind: "note", notes: "خوب بود" })).toBe("applied");
  const support = await aStaff(world, "support");
  const alert = (await listAlerts(support, { view: "open", page: 1 })).items.find(
    ({ type }) => type === "doubtful_evidence",
  );
  await refusedAs(resolveAlert(support, { code: alert.code, notes: "…" }), "closed_by_decision");

  await decide(support, visit, "delivered");
  expect(await refundsOf(world)).toEqual([`rejected ${NIGHT_PRICE}`]);
  expect(await openAlerts(world)).toEqual([]);
  expect(await view(scene)).toMatchObject({
    status: "completed",
    visits: [{ isCorrected: true, checkOutAt: visit.endsAt }],
  });

  await world.advance(72 * 60);
  await approveWhatIsDue(world, await aStaff(world, "finance"));
  expect(await world.column("select net_amount_irr from nurse_payouts")).toEqual(["15300000"]);
  expect(await world.problems()).toEqual([]);
});

test("a correction stands beside the nurse's record and overwrites nothing", async ({ world }) => {
  const scene = await booked(world, ONE_NIGHT);
  const {
    nurse,
    visits: [visit],
  } = scene;
  await world.advanceTo(visit.endsAt.getTime() - 60_000);
  const tappedAt = nurse.ctx.now;
  await arrive(nurse, visit);
  await world.advance(1);
  await leave(nurse, visit);
  await tap(nurse, visit, { kind: "correction", reasonCode: "forgot_check_in", words: "از هشت شب بودم" });
  await confirmVisit(scene.family.ctx, visit);
  expect((await myEarnings(nurse.ctx)).unpaid[0].hold).toBe("under_review");

  const support = await aStaff(world, "support");
  await decide(support, visit, "delivered");
  expect(await visitFile(support, visit.code)).toMatchObject({
    checkInAt: visit.startsAt,
    original: { checkInAt: tappedAt },
    events: [{ kind: "check_in" }, { kind: "check_out" }, { words: "از هشت شب بودم" }],
  });
  expect((await myEarnings(nurse.ctx)).unpaid[0].hold).toBeNull();
});

test.for([
  [0, [], 15_300_000n],
  [3333, ["requested 5999400"], null],
])(
  "at a closed door with %d basis points back, the nurse is paid her share of what is kept",
  async ([noShowRefundBp, refunds, paid], { world }) => {
    await setFamilyTiers(await aStaff(world, "super_admin"), {
      tiers: [{ from: 0, to: null, refundBp: 10_000 }],
      noShowRefundBp,
    });
    const scene = await booked(world, ONE_NIGHT);
    const {
      nurse,
      visits: [visit],
    } = scene;
    const support = await aStaff(world, "support");
    await refusedAs(decide(support, visit, "family_no_show"), "visit_not_begun");
    await world.advanceTo(visit.startsAt);
    await refusedAs(decide(support, visit, "family_no_show"), "no_arrival");
    await arrive(nurse, visit);
    await tap(nurse, visit, { kind: "nobody_home", fix: AT_HOME });
    await decide(support, visit, "family_no_show");
    await leave(nurse, visit);

    expect(await view(scene)).toMatchObject({ status: "cancelled", visits: [{ state: "nobody_home" }] });
    expect(await refundsOf(world)).toEqual(refunds);
    await world.advance(72 * 60);
    expect((await myEarnings(nurse.ctx)).unpaid).toMatchObject([
      { isCompensation: true, hold: paid ? null : "refund_undecided" },
    ]);
    if (paid) await approveWhatIsDue(world, await aStaff(world, "finance"));
    expect(await world.column("select net_amount_irr from nurse_payouts")).toEqual(paid ? [String(paid)] : []);
    expect(await world.problems()).toEqual([]);
  },
);

test("a visit left as it is, and never checked out of, comes back to staff", async ({ world }) => {
  const { nurse, visits } = await booked(world, ONE_NIGHT);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await world.advance(14 * 60);
  await decide(await aStaff(world, "support"), visits[0], "unchanged");
  expect(await openAlerts(world)).toEqual([]);
  await world.advance(120);
  expect(await openAlerts(world)).toEqual(["check_out_forgotten"]);
});

test("a decision is refused from a stale screen, with impossible times, after payout and to other roles", async ({
  world,
}) => {
  const {
    visits: [visit],
  } = await payable(world, ONE_NIGHT);
  const [support, finance] = [await aStaff(world, "support"), await aStaff(world, "finance")];
  await refusedAs(decide(support, visit, "nurse_no_show", { shownVersion: "scheduled 0 0" }), "state_changed");
  await refusedAs(decide(support, visit, "delivered", { checkOutAt: visit.startsAt }), "times_impossible");
  await refusedAs(decide(support, visit, "delivered", { checkOutAt: new Date("2027-01-01") }), "times_impossible");
  await refusedAs(
    decide(support, visit, "delivered", { checkInAt: visit.endsAt, checkOutAt: support.now }),
    "times_outside_visit",
  );
  await refusedAs(decide(finance, visit, "unchanged"), "forbidden");
  await refusedAs(decideVisit(finance, { code: visit.code }), "forbidden");

  await approveWhatIsDue(world, finance);
  await refusedAs(decide(support, visit, "nurse_no_show"), "visit_already_paid");
});

test("whatever befalls its visits, a booking follows them and its money adds up", { timeout: 120_000 }, async ({
  world,
}) => {
  const support = await aStaff(world, "support");
  const steps = {
    arrive: ({ nurse }, visit) => arrive(nurse, visit),
    leave: ({ nurse }, visit) => leave(nurse, visit),
    nobodyHome: ({ nurse }, visit) => tap(nurse, visit, { kind: "nobody_home", fix: null }),
    waitHours: () => world.advance(7 * 60),
    waitADay: () => world.advance(24 * 60),
    waitDays: () => world.advance(73 * 60),
    ...Object.fromEntries(DECISIONS.map((decision) => [decision, (_, visit) => decide(support, visit, decision)])),
  };
  const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.nat(1));

  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { minLength: 16, maxLength: 16 }),
    async (comes, sequence) => {
      const days = [2, 3].map((ahead) => tehranDay(new Date(support.now.getTime() + ahead * 86_400_000)));
      const scene = await booked(world, { days });
      await world.advanceTo(scene.visits[0].startsAt);
      if (comes) await arrive(scene.nurse, scene.visits[0]);
      for (const [name, which] of sequence) {
        await steps[name](scene, scene.visits[which]).catch((error) =>
          expect(isAppError(error), error.cause?.message ?? error.stack).toBe(true),
        );
        const { paidIrr, ...parts } = (await view(scene)).money;
        expect(Object.values(parts).filter((part) => part < 0n)).toEqual([]);
        expect(Object.values(parts).reduce((total, part) => total + part)).toBe(paidIrr);
      }
      expect(await world.problems()).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1406, numRuns: 14, endOnFailure: true });

  // The database's own guard has judged each of these moves against the visits.
  const moves =
    await world.column(`select distinct concat(changed_fields_json #>> '{status,from}', '>', changed_fields_json #>> '{status,to}')
    from audit_logs where entity_type = 'bookings'`);
  expect(moves).toEqual(
    expect.arrayContaining(["in_progress>confirmed", "cancelled>completed", "completed>cancelled", "completed>closed"]),
  );
});

test("a check-out and a note that sync after she was called absent reach staff and freeze the refund", async ({
  world,
}) => {
  const scene = await booked(world, ONE_NIGHT);
  const {
    nurse,
    visits: [visit],
  } = scene;
  const [support, finance] = [await aStaff(world, "support"), await aStaff(world, "finance")];
  await world.advanceTo(visit.startsAt);
  await arrive(nurse, visit, null);
  await world.advance(15 * 60);
  await decide(support, visit, "nurse_no_show");
  const { version: shownVersion } = await visitFile(support, visit.code);

  const queued = (deed) =>
    recordVisitEvent(nurse.ctx, visitEvent.parse(eventAt(visit.endsAt, visit, deed)), 3 * 3_600_000);
  expect(await queued({ kind: "note", notes: "انسولین تزریق شد" })).toBe("applied");
  expect(await queued({ kind: "check_out", fix: AT_HOME })).toBe("sent_to_staff");
  expect(await openAlerts(world)).toEqual(["doubtful_evidence"]);
  await refusedAs(approve(world, finance), "refund_is_frozen");
  await refusedAs(decide(support, visit, "nurse_no_show", { shownVersion }), "state_changed");
});

test("deciding a visit leaves its emergency open", async ({ world }) => {
  const {
    nurse,
    visits: [visit],
  } = await booked(world, ONE_NIGHT);
  await world.advanceTo(visit.startsAt);
  await arrive(nurse, visit);
  await tap(nurse, visit, { kind: "emergency" });
  await world.advance(15 * 60);
  await decide(await aStaff(world, "support"), visit, "delivered");
  expect(await world.column("select status from incidents")).toEqual(["open"]);
});

test("a visit that proves to have been made after its refund waits for finance, who can pay the nurse anyway", async ({
  world,
}) => {
  const {
    nurse,
    visits: [visit],
  } = await booked(world, ONE_NIGHT);
  const [support, finance] = [await aStaff(world, "support"), await aStaff(world, "finance")];
  await world.advance(4 * 24 * 60);
  await approve(world, finance);
  await refusedAs(makeVisitGood(finance, visit), "state_changed");
  await decide(support, visit, "delivered");
  expect([await openAlerts(world), (await myEarnings(nurse.ctx)).unpaidIrr]).toEqual([["made_visit_refunded"], 0n]);

  await refusedAs(makeVisitGood(support, visit), "forbidden");
  await makeVisitGood(finance, visit);
  await refusedAs(makeVisitGood(finance, visit), "state_changed");
  await refusedAs(decide(support, visit, "nurse_no_show"), "visit_already_paid");
  await world.advance(72 * 60);
  await approveWhatIsDue(world, finance);
  await world.advance(1);
  expect(await world.balances()).toMatchObject({ bad_debt: 15_300_000n, nurse_payable: 0n });
  expect([world.providers.transfers[0].amount, await world.problems()]).toEqual([15_300_000, []]);
});
