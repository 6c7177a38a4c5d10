import { expect } from "vitest";
import { acceptRequest } from "@/lib/booking/answer-request";
import { answerMove, proposeMove } from "@/lib/changes/moves";
import { saveAddress } from "@/lib/families/addresses";
import { savePatient } from "@/lib/families/patients";
import { signInWithCode } from "@/lib/identity/sign-in";
import { myAccount } from "@/lib/identity/users";
import { tehranInstant } from "@/lib/iran";
import { familyBooking } from "@/lib/visits/family-visits";
import { openChange } from "@/test/changes";
import { addressIn, PAYER, payAtBank } from "@/test/links";
import {
  aFamily,
  aNurse,
  aStaff,
  booked,
  contextOf,
  INSTRUCTIONS,
  newPhone,
  openAlerts,
  requestFor,
  signIn,
  texted,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { callRecord, endCall, logCall } from "./calls";
import { checkCallCode, confirmRangBack, textCallCode } from "./check-caller";
import {
  actingOnCall,
  asCaller,
  householdOf,
  registerCaller,
  requestForCaller,
  setCallersDoorCodes,
} from "./for-caller";
import { offersForCaller } from "./offers";

async function checkedCall(world, support, phone) {
  const call = await logCall(support, { phone });
  await textCallCode(support, call);
  await checkCallCode(support, { ...call, typed: (await texted(world, "balinyaarCallCode")).at(-1).token });
  return call.code;
}

test("support registers a caller and books for them, a relative pays, and only the caller gets the door code", async ({
  world,
}) => {
  const [support, nurse, phone] = [await aStaff(world, "support"), await aNurse(world), newPhone()];
  const call = await checkedCall(world, support, phone);
  await registerCaller(support, { code: call, firstName: "حسن", lastName: "کریمی" });
  const caller = await asCaller(support, call);
  const patient = await savePatient(caller, {
    displayName: null,
    firstName: "طاهره",
    lastName: "امینی",
    birthDate: "1944-05-12",
    gender: "female",
  });
  const address = await saveAddress(caller, {
    title: "خانه",
    city: "tehran",
    district: 3,
    addressLine: "پلاک ۳",
    postalCode: null,
    location: null,
  });
  await setCallersDoorCodes(support, { call, bySms: true });
  expect((await offersForCaller(support, call, { category: "elderly-care" }, 1)).items).toMatchObject([
    { nurse: { code: nurse.code } },
  ]);

  const plan = requestFor({ patient: patient.code, address: address.code }, nurse, {
    days: ["2026-12-22"],
    startTime: "08:00",
  });
  const form = { ...plan, ...INSTRUCTIONS, call, payerPhone: PAYER.phone };
  await requestForCaller(support, form);
  await requestForCaller(support, form);
  const [request, ...others] = (await householdOf(support, call)).requests;
  expect([others, await texted(world, "balinyaarPaymentLink")]).toEqual([[], []]);
  await endCall(support, { code: call, notes: "رزرو برای مادرش" });

  await acceptRequest(nurse.ctx, request);
  const [link] = await texted(world, "balinyaarPaymentLink");
  expect([link.to, (await texted(world, "balinyaarRequestAccepted2"))[0].to]).toEqual([PAYER.phone, phone]);
  await (await payAtBank(world, addressIn(link.text)))();

  await world.advanceTo(tehranInstant("2026-12-21", "20:59"));
  expect(await texted(world, "balinyaarDoorCode")).toEqual([]);
  await world.advance(1);
  const family = await contextOf(world, await signIn(world, phone));
  const [{ doorCode }] = (await familyBooking(family, request.code)).visits;
  expect(await texted(world, "balinyaarDoorCode")).toMatchObject([
    { to: phone, text: expect.stringContaining(doorCode) },
  ]);

  const deeds =
    await world.sql`select distinct actor_kind, actor_user_id::int, (changed_fields_json ->> 'onBehalfOfUserId')::int as family
    from audit_logs where entity_type in ('booking_requests', 'payment_links', 'care_plan_items') and action in ('created', 'saved')`;
  expect([deeds, await world.problems()]).toEqual([
    [{ actor_kind: "staff", actor_user_id: support.actor.userId, family: family.actor.userId }],
    [],
  ]);
});

test("nothing is done for a caller before the check, after the call, or by anybody else", async ({ world }) => {
  const [support, colleague] = [await aStaff(world, "support"), await aStaff(world, "support")];
  const { phone } = await myAccount((await aFamily(world)).ctx);
  await refusedAs(logCall(await aStaff(world, "finance"), { phone }), "forbidden");
  const call = await logCall(support, { phone });
  await refusedAs(householdOf(support, call.code), "caller_not_checked");
  await refusedAs(registerCaller(support, { ...call, firstName: "ا", lastName: "ب" }), "caller_not_checked");
  await refusedAs(confirmRangBack(colleague, call), "not_your_call");

  await confirmRangBack(support, call);
  await refusedAs(registerCaller(support, { ...call, firstName: "ا", lastName: "ب" }), "phone_in_use");
  expect((await householdOf(support, call.code)).patients).toHaveLength(1);
  await refusedAs(householdOf(colleague, call.code), "call_is_over");
  await world.skip(60);
  await refusedAs(householdOf(support, call.code), "call_is_over");
});

test("a call's code signs nobody in, and dies after five wrong guesses", async ({ world }) => {
  const [support, phone] = [await aStaff(world, "support"), newPhone()];
  const call = await logCall(support, { phone });
  await textCallCode(support, call);
  const [{ token }] = await texted(world, "balinyaarCallCode");
  await refusedAs(signInWithCode(world.visitor(), { phone, code: token }), "otp_expired");
  const wrong = { ...call, typed: token === "000000" ? "111111" : "000000" };
  for (let guess = 1; guess < 5; guess++) await refusedAs(checkCallCode(support, wrong), "otp_wrong");
  await refusedAs(checkCallCode(support, wrong), "otp_locked");
  await refusedAs(checkCallCode(support, { ...call, typed: token }), "otp_expired");

  world.fault("kavenegar.template", "refuse");
  await refusedAs(textCallCode(support, call), "ring_back_instead");
  expect(await openAlerts(world)).toEqual(["sms_template_refused"]);
});

test("holding the number of an idle account is not enough, unless it has lately booked", async ({ world }) => {
  const support = await aStaff(world, "support");
  const [idle, booking] = [await aFamily(world, {}), (await booked(world)).family];
  await world.sql`update users set created_at = '2025-01-01', last_login_at = null where role = 'customer'`;
  const mayActFor = async ({ ctx }) =>
    (await callRecord(support, await checkedCall(world, support, (await myAccount(ctx)).phone))).mayAct;
  expect([await mayActFor(idle), await mayActFor(booking)]).toEqual([false, true]);
});

test("support moves a visit for a family and a nurse who both ring, each only once checked, and the audit names support", async ({
  world,
}) => {
  const phones = [newPhone(), newPhone()];
  const [family, nurse] = [await aFamily(world, { phone: phones[0] }), await aNurse(world, { phone: phones[1] })];
  const { visits } = await booked(world, { family, nurse });
  const support = await aStaff(world, "support");
  await refusedAs(actingOnCall(support, (await logCall(support, { phone: phones[1] })).code), "caller_not_checked");

  const familysCall = await checkedCall(world, support, phones[0]);
  await refusedAs(actingOnCall(nurse.ctx, familysCall), "forbidden");
  await refusedAs(actingOnCall(await aStaff(world, "finance"), familysCall), "forbidden");
  await proposeMove(await actingOnCall(support, familysCall), { ...visits[0], day: "2026-12-24", startTime: "20:00" });
  const asNurse = await actingOnCall(support, await checkedCall(world, support, phones[1]));
  await answerMove(asNurse, { code: (await openChange(nurse, "move")).code, accepts: true });

  expect(await world.column("select actor_user_id::int from audit_logs where entity_type = 'visit_moves'")).toEqual([
    support.actor.userId,
    support.actor.userId,
  ]);
});
