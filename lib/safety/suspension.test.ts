import { subHours } from "date-fns";
import { expect } from "vitest";
import { authenticate } from "@/lib/identity/authenticate";
import { myAccount } from "@/lib/identity/users";
import { previewDraft } from "@/lib/payouts/batches";
import { readThread } from "@/lib/support/messages";
import { coordinationTicketOf } from "@/lib/support/my-tickets";
import { nurseVisit } from "@/lib/visits/door-visits";
import { moveTo } from "@/test/onboarding";
import { accepted, arrive, aStaff, atBank, booked, leave, newPhone, payable, requested, signIn } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { setAccountActive } from "./accounts";
import { reinstateNurse, releasePayouts, suspendNurse } from "./suspension";

const LATER = { days: ["2026-12-23", "2026-12-26"] };

async function suspended(world, { code }) {
  const support = await aStaff(world, "support");
  await suspendNurse(support, { code, reason: "شکایت" });
  return support;
}

const visitStatuses = (world) => world.column("select status from booking_sessions order by starts_at");
const notices = (world, type) => world.column(`select count(*)::int from notifications where type = '${type}'`);

test("a suspension takes her out of search, requests and records at once, and tells everyone", async ({ world }) => {
  const { nurse, family, code, visits } = await booked(world, LATER);
  await requested(world, { nurse, days: ["2026-12-28"] });
  const ticket = await coordinationTicketOf(nurse.ctx, code);
  await refusedAs(suspendNurse(await aStaff(world, "finance"), { code: nurse.code, reason: "x" }), "forbidden");
  await suspended(world, nurse);

  expect(await world.column("select count(*)::int from nurse_search_index")).toEqual([0]);
  expect(await world.column("select status from booking_requests order by id")).toEqual([
    "converted",
    "closed_by_platform",
  ]);
  expect((await nurseVisit(nurse.ctx, visits[0].code)).door).toMatchObject({
    care: null,
    safety: null,
    patientName: null,
  });
  await refusedAs(readThread(nurse.ctx, ticket.code), "not_found");
  expect(await readThread(family.ctx, ticket.code)).toMatchObject({ status: "open" });
  for (const type of ["suspended", "nurse_unavailable", "request_closed"])
    expect(await notices(world, type)).toEqual([1]);
  await world.advance(1);
  expect(
    await world.column("select type || ' ' || jsonb_array_length(evidence_json -> 'visits') from support_alerts"),
  ).toEqual(["nurse_suspended 2"]);
});

test("each visit is cancelled in full 24 hours ahead, unless she is back by then", async ({ world }) => {
  const { nurse, visits } = await booked(world, LATER);
  const support = await suspended(world, nurse);
  await world.advanceTo(subHours(visits[0].startsAt, 24).getTime() - 60_000);
  expect(await visitStatuses(world)).toEqual(["scheduled", "scheduled"]);
  await world.advance(1);
  expect(await visitStatuses(world)).toEqual(["cancelled", "scheduled"]);
  expect(await world.column("select status || ' ' || amount from refunds")).toEqual(["requested 18000000"]);
  expect(world.providers.sms.filter(({ template }) => template === "balinyaarVisitCancelled2")).toHaveLength(2);

  await reinstateNurse(support, nurse);
  await world.advanceTo(visits[1].startsAt);
  await arrive(nurse, visits[1]);
  expect(await visitStatuses(world)).toEqual(["cancelled", "in_progress"]);
  expect(await world.problems()).toEqual([]);
});

test("suspended during a visit, she keeps the allergies and the emergency contact, and can check out", async ({
  world,
}) => {
  const {
    nurse,
    visits: [visit],
  } = await booked(world, { days: ["2026-12-21"] });
  await world.advanceTo(visit.startsAt);
  await arrive(nurse, visit);
  await suspended(world, nurse);
  expect((await nurseVisit(nurse.ctx, visit.code)).door).toMatchObject({
    care: null,
    safety: { allergies: "پنی‌سیلین" },
  });
  await world.advanceTo(visit.endsAt);
  await leave(nurse, visit);
  expect(await visitStatuses(world)).toEqual(["completed"]);
});

test("her payouts stay held through reinstatement, until they are released", async ({ world }) => {
  const { nurse } = await payable(world);
  const [support, finance] = [await suspended(world, nurse), await aStaff(world, "finance")];
  const due = async () => (await previewDraft(finance, 1)).totalIrr;
  expect(await due()).toBe(0n);
  await reinstateNurse(support, nurse);
  expect(await due()).toBe(0n);
  await releasePayouts(support, nurse);
  expect(await due()).toBe(30_600_000n);
});

test("a family at the bank when she is suspended gets no booking and keeps its money", async ({ world }) => {
  const scene = await accepted(world);
  const bank = await atBank(world, scene);
  await suspended(world, scene.nurse);
  await bank.choose("pay");
  await bank.comeBack();
  await world.advance(30);
  expect(await world.column("select count(*)::int from bookings")).toEqual([0]);
  expect(world.providers.payments[0].status).not.toBe("VERIFIED");
  expect(await world.problems()).toEqual([]);
});

test("losing verification in any other way warns families and staff once, but waiting for Shahkar does not", async ({
  world,
}) => {
  const { nurse } = await booked(world, LATER);
  world.fault("jibit.shahkar", "down");
  await moveTo(world, nurse.ctx, newPhone());
  await world.advance(1);
  expect(await notices(world, "nurse_unavailable")).toEqual([0]);

  world.fault("jibit.shahkar", "refuse");
  await world.advance(10);
  await world.advance(10);
  expect(await notices(world, "nurse_unavailable")).toEqual([1]);
  expect(await world.column("select type from support_alerts")).toEqual(["verification_lost"]);
});

test("deactivating an account ends its sessions and open requests, and leaves its money alone", async ({ world }) => {
  const { family, nurse } = await booked(world, LATER);
  await requested(world, { family, nurse, days: ["2026-12-28"] });
  const credential = await signIn(world, (await myAccount(family.ctx)).phone);
  const [code] = await world.column("select code from users where role = 'customer'");
  const balances = await world.balances();

  await refusedAs(setAccountActive(await aStaff(world, "support"), { code, isActive: false }), "forbidden");
  await setAccountActive(await aStaff(world, "admin"), { code, isActive: false });
  expect(await authenticate(world.visitor(), credential)).toEqual({ kind: "anonymous" });
  expect(await world.column("select status from booking_requests order by id")).toEqual([
    "converted",
    "closed_by_platform",
  ]);
  expect(await world.balances()).toEqual(balances);
});
