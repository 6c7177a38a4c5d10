import { expect } from "vitest";
import { shiftDay } from "@/lib/iran";
import { changeSettings } from "@/lib/settings/settings";
import {
  accepted,
  aFamily,
  aNurse,
  aStaff,
  atBank,
  booked,
  deliver,
  INSTRUCTIONS,
  requested,
  requestFor,
  tokenOf,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { acceptRequest, rejectRequest } from "./answer-request";
import { saveCareInstructions } from "./care-instructions";
import { createRequest } from "./create-request";
import { familyRequest, listFamilyRequests } from "./family-requests";
import { listNurseRequests, nurseRequest } from "./nurse-requests";
import { withdrawRequest } from "./withdraw-request";

const statuses = (world) => world.column("select status from booking_requests order by id");
const notified = (world) =>
  world.column("select type from notifications where data_json ->> 'code' like 'BY-%' order by id");
const holds = (world) => world.column("select id from nurse_time_holds");

test("a family's list has what to pay for and what is under way before anything newer", async ({ world }) => {
  const running = await booked(world, { days: ["2026-12-21", "2026-12-23"] });
  const { family, nurse } = running;
  await deliver(world, nurse, running.visits[0]);
  const toPay = await accepted(world, { family, nurse, days: ["2026-12-25"] });
  const asked = await requested(world, { family, nurse, days: ["2026-12-26"] });
  const withdrawn = await requested(world, { family, nurse, days: ["2026-12-27"] });
  await withdrawRequest(family.ctx, withdrawn);

  const { items } = await listFamilyRequests(family.ctx, 1);
  expect(items.map(({ code }) => code)).toEqual([toPay, running, asked, withdrawn].map(({ code }) => code));
});

test("each visit is priced by itself and then summed", async ({ world }) => {
  const [family, nurse] = [await aFamily(world), await aNurse(world)];
  const plan = { variant: nurse.variants[1], startTime: "09:30", minutes: 90, shownTotalIrr: 5_999_960n };
  const { code } = await createRequest(family.ctx, requestFor(family, nurse, plan));

  const request = await nurseRequest(nurse.ctx, code);
  expect(request).toMatchObject({ grossIrr: 5_999_960n, earningsIrr: 5_099_980n });
  expect(request.visits[0]).toMatchObject({
    startsAt: new Date("2026-12-21T06:00:00Z"),
    endsAt: new Date("2026-12-21T07:30:00Z"),
  });
});

test("the fee and the dispute window freeze when the request is made", async ({ world }) => {
  const scene = await accepted(world);
  const owner = await aStaff(world, "super_admin");
  await changeSettings(owner, { platform_fee_rate: 3000 });
  await changeSettings(owner, { dispute_window_hours: 1 });
  const bank = await atBank(world, scene);
  await bank.choose("pay");
  await bank.comeBack();

  expect(await world.sql`select platform_fee_rate, nurse_payout_amount, dispute_window_hours from bookings`).toEqual([
    { platform_fee_rate: "0.1500", nurse_payout_amount: "30600000", dispute_window_hours: 72 },
  ]);
});

test("a double tap makes one request and one SMS", async ({ world }) => {
  const family = await aFamily(world);
  const input = requestFor(family, await aNurse(world));
  const [first, second] = await Promise.all([createRequest(family.ctx, input), createRequest(family.ctx, input)]);
  await world.runtime.idle();
  expect(second).toEqual(first);
  expect(world.providers.sms).toMatchObject([{ template: "balinyaarNewRequest2", token: tokenOf(first.code) }]);
  await refusedAs(createRequest(family.ctx, { ...input, notes: "edited after a lost reply" }), "request_already_sent");
});

test("a request that cannot be honoured is refused with its reason", async ({ world }) => {
  const [family, stranger, nurse] = [await aFamily(world), await aFamily(world), await aNurse(world)];
  const ask = (overrides, of = nurse) => createRequest(family.ctx, requestFor(family, of, overrides));

  await refusedAs(ask({ days: ["2026-12-20"], startTime: "11:30" }), "notice_too_short");
  await refusedAs(ask({ days: ["2027-07-01"] }), "too_far_ahead");
  await refusedAs(ask({ requiredGender: "male" }), "gender_mismatch");
  await refusedAs(ask({ shownTotalIrr: 10n }), "price_changed");
  await refusedAs(ask({ patient: stranger.patient }), "not_found");
  await refusedAs(ask({ address: stranger.address }), "not_found");
  await refusedAs(ask({ variant: "SV-NONE" }), "service_unavailable");
  await refusedAs(
    ask({ days: Array.from({ length: 56 }, (_, day) => shiftDay("2026-12-21", day)) }),
    "above_payment_ceiling",
    { visits: 55 },
  );
  await refusedAs(
    ask({}, await aNurse(world, { area: { city: "tehran", districts: [1, 2] } })),
    "outside_service_area",
  );
  await refusedAs(ask({}, await aNurse(world, { area: { city: "shiraz", districts: [] } })), "outside_service_area");
  await refusedAs(createRequest(nurse.ctx, requestFor(family, nurse)), "forbidden");
  expect(await statuses(world)).toEqual([]);
});

test("the nurse has 24 hours to answer, or half an hour for care on the same day", async ({ world }) => {
  await requested(world, { days: ["2026-12-22"] });
  await requested(world, { days: ["2026-12-20"], startTime: "12:00" });
  expect(await world.column("select nurse_response_deadline_at from booking_requests order by id")).toEqual([
    new Date("2026-12-21T06:30:00Z"),
    new Date("2026-12-20T07:00:00Z"),
  ]);
});

test("two overlapping requests accepted at once leave one accepted", async ({ world }) => {
  const first = await requested(world);
  const second = await requested(world, { nurse: first.nurse, days: ["2026-12-22", "2026-12-23"], startTime: "23:00" });
  const results = await Promise.allSettled([first, second].map((scene) => acceptRequest(scene.nurse.ctx, scene)));

  expect(results.map((result) => result.reason?.code).sort()).toEqual(["already_booked_then", undefined]);
  expect((await statuses(world)).sort()).toEqual(["accepted_awaiting_payment", "pending_nurse_response"]);
  expect(await holds(world)).toHaveLength(2);
});

test("back-to-back visits are allowed, and a clash with a booking is refused up front", async ({ world }) => {
  const { nurse } = await booked(world);
  await accepted(world, { nurse, days: ["2026-12-22"], startTime: "08:00" });
  await refusedAs(requested(world, { nurse, days: ["2026-12-23"], startTime: "07:30" }), "nurse_is_busy");
});

test("a rejection tells the family why and ends the request", async ({ world }) => {
  const { family, nurse, code } = await requested(world);
  await rejectRequest(nurse.ctx, { code, reason: "در سفرم" });
  expect(await familyRequest(family.ctx, code)).toMatchObject({
    status: "rejected_by_nurse",
    rejectionReason: "در سفرم",
  });
  await refusedAs(acceptRequest(nurse.ctx, { code }), "state_changed");
});

test("an unanswered request is over at its deadline, with or without the timer", async ({ world }) => {
  const { family, nurse, code } = await requested(world, { days: ["2026-12-22"] });
  await world.advance(24 * 60 - 1);
  expect((await listNurseRequests(nurse.ctx, { awaitingAnswer: true, page: 1 })).items).toHaveLength(1);

  await world.skip(1);
  await refusedAs(acceptRequest(nurse.ctx, { code }), "response_deadline_passed");
  expect((await listFamilyRequests(family.ctx, 1)).items).toMatchObject([{ status: "expired_no_response" }]);

  await world.advance(0);
  await world.advance(0);
  expect(await statuses(world)).toEqual(["expired_no_response"]);
  expect(await notified(world)).toEqual(["request_received", "request_unanswered", "request_missed"]);
});

test("an unpaid request expires after 30 minutes and frees the nurse", async ({ world }) => {
  await accepted(world);
  await world.advance(29);
  expect(await holds(world)).toHaveLength(2);
  await world.advance(1);
  expect(await statuses(world)).toEqual(["payment_deadline_expired"]);
  expect(await holds(world)).toEqual([]);
});

test("a lapsed hold blocks nobody while its timer is late", async ({ world }) => {
  const { nurse } = await accepted(world);
  await world.skip(30);
  await accepted(world, { nurse });
  expect(await statuses(world)).toEqual(["payment_deadline_expired", "accepted_awaiting_payment"]);
});

test("withdrawing frees the nurse, but not once paid", async ({ world }) => {
  const scene = await accepted(world);
  await withdrawRequest(scene.family.ctx, scene);
  expect(await holds(world)).toEqual([]);

  const paid = await booked(world);
  await refusedAs(withdrawRequest(paid.family.ctx, paid), "state_changed");
});

test("before payment the nurse learns no name, address or instruction", async ({ world }) => {
  const { nurse, code } = await accepted(world, { notes: "با واکر راه می‌رود" });
  const seen = await nurseRequest(nurse.ctx, code);
  expect(seen).toMatchObject({
    notes: "با واکر راه می‌رود",
    patient: { gender: "female", ageMonths: 991 },
    place: { district: { en: "District 3" } },
  });

  const text = JSON.stringify(seen, (_, value) => (typeof value === "bigint" ? String(value) : value));
  for (const secret of ["پروین", "دهقان", "رضایی", "مادر", "دولت", "35.77", "1944", INSTRUCTIONS.allergies]) {
    expect(text).not.toContain(secret);
  }
});

test("to anyone else, a request does not exist", async ({ world }) => {
  const { code } = await requested(world);
  const [family, nurse] = [await aFamily(world), await aNurse(world)];
  await refusedAs(familyRequest(family.ctx, code), "not_found");
  await refusedAs(withdrawRequest(family.ctx, { code }), "not_found");
  await refusedAs(saveCareInstructions(family.ctx, { code, ...INSTRUCTIONS }), "not_found");
  await refusedAs(nurseRequest(nurse.ctx, code), "not_found");
  await refusedAs(acceptRequest(nurse.ctx, { code }), "not_found");
  await refusedAs(familyRequest(nurse.ctx, code), "forbidden");
  await refusedAs(familyRequest(world.visitor(), code), "unauthenticated");
});

test("an SMS outage does not fail the request, and the message goes once it is over", async ({ world }) => {
  world.fault("kavenegar.lookup", "down", 1);
  await requested(world);
  await world.advance(1);
  expect(world.providers.sms).toEqual([]);
  await world.advance(1);
  await world.advance(10);
  expect(world.providers.sms).toHaveLength(1);
});
