import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { acceptRequest } from "@/lib/booking/answer-request";
import { readPlan } from "@/lib/care-plan/edit-plan";
import { recordFamilyDose } from "@/lib/care-record/doses";
import { listAddresses, saveAddress } from "@/lib/families/addresses";
import { savePatient } from "@/lib/families/patients";
import { whoOpenedRecord } from "@/lib/families/record-access";
import { previewCancellation } from "@/lib/refunds/cancel-visits";
import { answerInvitation, asGuest, myInvitations, openWithPin } from "@/lib/relatives/accept";
import {
  admitRelative,
  changeGrants,
  inviteAbroad,
  inviteRelative,
  listRelatives,
  revokeRelative,
} from "@/lib/relatives/invitations";
import { familyBooking } from "@/lib/visits/family-visits";
import { addToPlan, aRelative, MEDICINE, noticesOf, onShift } from "@/test/care";
import { aFamily, booked, HOME, newPhone, requestFor, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import {
  asHolder,
  cancelAsAnyone,
  linkForRelative,
  refundGoesTo,
  requestAsRelative,
  sharedBookings,
} from "./for-relatives";
import { familyHome } from "./home";
import { timelineOf } from "./record";
import { patientToday } from "./today";

const readers = async ({ ctx, patient }) =>
  (await whoOpenedRecord(ctx, patient, 1)).reads.items.map(({ name, times }) => `${name} ${times}`);

test("a follower reads the care and nothing else, each read is shown, and revoking acts at once", async ({ world }) => {
  const { family, code, dose } = await onShift(world);
  const { patient } = family;
  const relative = await aRelative(world, family, ["follow"]);
  const { ctx } = relative;
  expect((await familyHome(ctx)).inCare).toMatchObject([
    { name: "پروین دهقان", isHolder: false, visit: { booking: null, doorCode: null } },
  ]);
  expect((await readPlan(ctx, patient)).mayEdit).toBe(false);
  expect(await readers(family)).toEqual(["سارا رضایی 2"]);

  for (const attempt of [
    () => addToPlan(relative, MEDICINE),
    () => recordFamilyDose(ctx, { ...dose, patient, key: randomUUID(), words: null }),
    () => sharedBookings(ctx, patient, 1),
    () => familyBooking(ctx, code),
    () => listRelatives(ctx, patient),
    () => inviteAbroad(ctx, { patient, name: "نیما" }),
    () => changeGrants(ctx, { code: relative.code, grants: ["follow", "money"] }),
    () => whoOpenedRecord(ctx, patient, 1),
  ])
    await refusedAs(attempt(), "not_found");

  await changeGrants(family.ctx, { code: relative.code, grants: ["money"] });
  await refusedAs(timelineOf(ctx, patient, 1), "not_found");
  const bookings = await sharedBookings(ctx, patient, 1);
  expect(bookings.items).toMatchObject([{ code, money: { paidIrr: 36_000_000n } }]);
  expect(Object.keys(bookings.items[0].visits[0])).toEqual(["code", "startsAt", "endsAt", "state"]);
  await refusedAs(cancelAsAnyone(ctx, { code, visits: [], shownRefundIrr: 0n }), "not_found");

  await revokeRelative(family.ctx, relative);
  await refusedAs(sharedBookings(ctx, patient, 1), "not_found");
  expect((await familyHome(ctx)).others).toHaveLength(1);
});

test("an invitation gives nothing until its own number accepts it, and lapses in a week", async ({ world }) => {
  const [family, phone] = [await aFamily(world), newPhone()];
  const invitation = { patient: family.patient, name: "بهار", phone, grants: ["follow"] };
  await inviteRelative(family.ctx, invitation);
  await refusedAs(inviteRelative(family.ctx, invitation), "already_invited");
  const [sms] = await texted(world, "balinyaarInvitation");
  expect([sms.to, sms.text]).toEqual([phone, expect.not.stringMatching(/پروین|مادر|سارا/)]);

  const [{ ctx }, stranger] = [await aFamily(world, { phone }), await aFamily(world)];
  const [{ code }] = await myInvitations(ctx);
  await refusedAs(patientToday(ctx, family.patient), "not_found");
  await refusedAs(answerInvitation(stranger.ctx, { code, accepts: true }), "not_found");
  await world.skip(7 * 24 * 60);
  await refusedAs(answerInvitation(ctx, { code, accepts: true }), "not_found");
  await inviteRelative(family.ctx, invitation);
  expect(await listRelatives(family.ctx, family.patient)).toMatchObject([{ state: "waiting" }]);
});

test("a manager books, pays and cancels for that one patient, and the holder is told", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world);
  const father = await savePatient(family.ctx, {
    firstName: "حسن",
    lastName: "دهقان",
    birthDate: "1940-01-01",
    gender: "male",
  });
  const elsewhere = await saveAddress(family.ctx, {
    title: "خانهٔ پدر",
    city: "tehran",
    district: 3,
    addressLine: "کوچهٔ دیگر",
    postalCode: null,
    location: HOME,
  });
  const ofFather = await booked(world, {
    family: { ...family, patient: father.code, address: elsewhere.code },
    nurse,
    days: ["2026-12-25"],
  });
  const relative = await aRelative(world, family, ["manage"]);
  const { ctx, phone } = relative;

  const holder = await asHolder(ctx, family.patient, "manage");
  expect((await listAddresses(holder)).map(({ code }) => code)).toEqual([family.address]);
  expect((await sharedBookings(ctx, family.patient, 1)).items).toMatchObject([{ code }]);
  await refusedAs(familyBooking(holder, ofFather.code), "not_found");
  await refusedAs(readPlan(holder, family.patient), "not_found");
  await refusedAs(requestAsRelative(ctx, requestFor({ ...family, patient: father.code }, nurse)), "not_found");

  await requestAsRelative(ctx, requestFor(family, nurse, { days: ["2026-12-29"] }));
  const [asked] = (await sharedBookings(ctx, family.patient, 1)).items;
  await acceptRequest(nurse.ctx, asked);
  expect(await texted(world, "balinyaarPaymentLink")).toMatchObject([{ to: phone }]);
  expect((await linkForRelative(ctx, asked)).url).toContain("/pay/");

  expect([await refundGoesTo(holder, code), await refundGoesTo(family.ctx, code)]).toEqual(["holder", null]);
  const [, last] = await previewCancellation(holder, code);
  await cancelAsAnyone(ctx, { code, visits: [visits[1].code], shownRefundIrr: last.refundIrr });
  expect(await noticesOf(world, "relative_requested", "relative_cancelled")).toEqual([
    "relative_requested",
    "relative_cancelled",
  ]);
  expect(await world.column("select actor_user_id::int from audit_logs where entity_type = 'refunds'")).toContain(
    ctx.actor.userId,
  );
  expect(await texted(world, "balinyaarVisitCancelled2")).toHaveLength(2);
  expect(await world.problems()).toEqual([]);

  await requestAsRelative(ctx, requestFor(family, nurse, { days: ["2026-12-30"] }));
  const [toPay, another] = (await sharedBookings(ctx, family.patient, 1)).items;
  expect(toPay.code).toBe(asked.code);
  await revokeRelative(family.ctx, relative);
  await acceptRequest(nurse.ctx, another);
  expect(await texted(world, "balinyaarPaymentLink")).toHaveLength(1);
});

test("a stranger at a mistyped number sees nothing unless the holder vouches for them", async ({ world }) => {
  const [family, phone] = [await aFamily(world), newPhone()];
  const { patient } = family;
  const { ctx } = await aFamily(world, { phone });
  await inviteRelative(family.ctx, { patient, name: "بهار", phone, grants: ["follow"] });
  const [{ code }] = await myInvitations(ctx);
  await refusedAs(admitRelative(family.ctx, { code }), "state_changed");
  await answerInvitation(ctx, { code, accepts: true });
  await refusedAs(patientToday(ctx, patient), "not_found");
  await refusedAs(admitRelative(ctx, { code }), "not_found");
  expect([(await familyHome(family.ctx)).waiting, await listRelatives(family.ctx, patient)]).toMatchObject([
    [{ reason: "relative" }],
    [{ state: "claimed", acceptedBy: "سارا رضایی" }],
  ]);
  await admitRelative(family.ctx, { code });
  expect((await patientToday(ctx, patient)).name).toBe("پروین دهقان");
});

test("from abroad the PIN opens one device, to read; five wrong ones end it", async ({ world }) => {
  const { family } = await onShift(world);
  const { patient } = family;
  async function invite() {
    const { url, pin } = await inviteAbroad(family.ctx, { patient, name: "نیما" });
    return { code: url.split("/").at(-1), pin, wrong: pin === "000000" ? "111111" : "000000" };
  }
  const { code, pin, wrong } = await invite();
  expect(await asGuest(world.visitor(), code)).toBe("needs_pin");
  await refusedAs(openWithPin(world.visitor(), { code, pin: wrong }), "pin_wrong", { tries: 4 });
  const tries = await Promise.allSettled([1, 2].map(() => openWithPin(world.visitor(), { code, pin })));
  expect(tries.map(({ reason }) => reason?.code).sort()).toEqual(["invitation_over", undefined]);
  const secret = tries.find(({ value }) => value).value;
  expect([await asGuest(world.visitor(), code), await asGuest(world.visitor(), code, "another")]).toEqual([
    "over",
    "over",
  ]);

  const { ctx } = await asGuest(world.visitor(), code, secret);
  expect((await patientToday(ctx, patient)).doses).toHaveLength(1);
  expect(await readers(family)).toEqual(["نیما 1"]);
  await refusedAs(addToPlan({ ctx, patient }, MEDICINE), "forbidden");
  await refusedAs(timelineOf(ctx, (await aFamily(world)).patient, 1), "not_found");
  await revokeRelative(family.ctx, { code });
  await refusedAs(patientToday(ctx, patient), "not_found");

  const guessed = await invite();
  for (let count = 0; count < 5; count++)
    await openWithPin(world.visitor(), { ...guessed, pin: guessed.wrong }).catch(() => {});
  await refusedAs(openWithPin(world.visitor(), guessed), "invitation_over");
});
