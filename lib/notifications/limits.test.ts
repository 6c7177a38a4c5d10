import { addMinutes } from "date-fns";
import { expect } from "vitest";
import { acceptRequest, rejectRequest } from "@/lib/booking/answer-request";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { sendCode } from "@/lib/identity/otp";
import { tehranInstant } from "@/lib/iran";
import { reportAsFamily } from "@/lib/safety/report-incident";
import { changeSettings } from "@/lib/settings/settings";
import { newlyRung } from "@/test/incidents";
import { cancel } from "@/test/refunds";
import {
  aColleague,
  aFamily,
  aNurse,
  booked,
  newPhone,
  openAlerts,
  requested,
  tap,
  texted,
  tokenOf,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { DAILY_CAPS, spendBudget } from "./limits";
import { TEMPLATES, templatesToRegister } from "./templates";

const textsOf = async (world, template) => (await texted(world, template)).map(({ text }) => text);
const failures = (world) =>
  world.column("select failure_code from sms_messages where failed_at is not null order by id");

test("a message gives its count, day and deadline, and a link", async ({ world }) => {
  const days = ["2026-12-22", "2026-12-23", "2026-12-24", "2026-12-25", "2026-12-26"];
  const { nurse, code } = await booked(world, { days });
  await cancel(nurse.ctx, code);
  const link = `/s/${tokenOf(code)}`;
  expect(
    await Promise.all(
      ["balinyaarNewRequest2", "balinyaarRequestAccepted2", "balinyaarBookingPaid", "balinyaarVisitCancelled2"].map(
        (name) => textsOf(world, name),
      ),
    ),
  ).toEqual([
    [`بالین‌یار: درخواست تازه، ۵ ویزیت از سه شنبه ۱ دی. مهلت پاسخ تا دوشنبه ۳۰ آذر ساعت ۱۰. ${link}`],
    [`بالین‌یار: پرستار ۵ ویزیت از سه شنبه ۱ دی را پذیرفت. مهلت پرداخت تا یکشنبه ۲۹ آذر ساعت ۱۰ و ۳۰. ${link}`],
    [`بالین‌یار: رزرو ۵ ویزیت قطعی شد. اولین ویزیت شما سه شنبه ۱ دی ساعت ۲۰ است. ${link}`],
    [`بالین‌یار: ۵ ویزیت لغو شد، از سه شنبه ۱ دی ساعت ۲۰. جزئیات: ${link}`],
  ]);
});

test("a family hears that it was declined or not answered", async ({ world }) => {
  const [declined, ignored] = [await requested(world), await requested(world)];
  await rejectRequest(declined.nurse.ctx, { code: declined.code, reason: null });
  await world.advance(24 * 60);
  expect([
    await texted(world, "balinyaarRequestDeclined"),
    await texted(world, "balinyaarRequestUnanswered"),
  ]).toMatchObject([[{ token: tokenOf(declined.code) }], [{ token: tokenOf(ignored.code) }]]);
});

test("an installation with only the first templates keeps getting its messages", async ({ world }) => {
  world.fault("kavenegar.template", "refuse");
  const { family, code, visits } = await booked(world);
  await world.advanceTo(addMinutes(visits[0].startsAt, 15));
  await cancel(family.ctx, code);
  await world.runtime.idle();
  const sent = world.providers.sms.map(({ template, token }) => `${template} ${token}`);
  expect(sent).toEqual(
    ["NewRequest", "RequestAccepted", "NurseLate", "NurseLate", "VisitCancelled"].map(
      (name) => `balinyaar${name} ${tokenOf(code)}`,
    ),
  );
});

test("every wording to register holds the token that Kavenegar insists on", () => {
  const printed = templatesToRegister("https://example.ir");
  expect(printed.filter(({ wording }) => !/%token(?!\d)/.test(wording) || wording.includes("{"))).toEqual([]);
  expect(printed).toHaveLength(Object.values(TEMPLATES).filter(({ isCall }) => !isCall).length + 2);
});

test("at night only what cannot wait is sent, and what is answered by morning never is", async ({ world }) => {
  await world.advanceTo(tehranInstant("2026-12-20", "22:00"));
  const nextWeek = { days: ["2026-12-28"] };
  const [waits, answered, withdrawn] = [
    await requested(world, nextWeek),
    await requested(world, nextWeek),
    await requested(world, nextWeek),
  ];
  const pressing = await requested(world, { days: ["2026-12-21"], startTime: "09:00" });
  await world.runtime.idle();
  await acceptRequest(answered.nurse.ctx, answered);
  await withdrawRequest(withdrawn.family.ctx, withdrawn);
  const tokens = async (template) => (await texted(world, template)).map(({ token }) => token);
  await world.advanceTo(tehranInstant("2026-12-21", "07:59"));
  expect([await tokens("balinyaarNewRequest2"), await tokens("balinyaarRequestAccepted2")]).toEqual([
    [tokenOf(pressing.code)],
    [],
  ]);
  await world.advance(1);
  expect(await tokens("balinyaarRequestAccepted2")).toEqual([tokenOf(answered.code)]);
  expect([await tokens("balinyaarNewRequest2"), await failures(world)]).toEqual([
    [pressing, waits].map(({ code }) => tokenOf(code)),
    [],
  ]);
});

test("one sender cannot flood a nurse, nor use up what others may send her", async ({ world }) => {
  const scene = { family: await aFamily(world), nurse: await aNurse(world) };
  for (let sent = 0; sent <= DAILY_CAPS.ofOneKind; sent++) {
    await requested(world, scene);
    await world.runtime.idle();
  }
  await requested(world, { nurse: scene.nurse });
  expect([
    (await texted(world, "balinyaarNewRequest2")).length,
    await failures(world),
    await openAlerts(world),
  ]).toEqual([DAILY_CAPS.ofOneKind + 1, ["capped"], ["sms_failed"]]);
});

test("strangers' codes get half of the day's budget, and only staff's codes and emergencies pass all of it", async ({
  world,
}) => {
  const owner = await aColleague(world, "super_admin", "کیوان");
  await changeSettings(owner.ctx, { sms_daily_budget: 100 });
  for (let sent = 0; sent < 50; sent++) await sendCode(world.visitor(), { phone: newPhone() });
  await refusedAs(sendCode(world.visitor(), { phone: newPhone() }), "sms_unavailable");
  const { family, code } = await booked(world);
  await world.runtime.idle();
  expect(await failures(world)).toEqual([]);

  for (let spent = 53; spent < 100; spent++) expect(await spendBudget(world.system)).not.toBeNull();
  await requested(world);
  await sendCode(world.visitor(), owner);
  await reportAsFamily(family.ctx, { booking: code, kind: "fall" });
  expect([await newlyRung(world), await failures(world)]).toEqual([[owner.phone], ["over_budget"]]);
  await world.advanceTo(tehranInstant("2026-12-21", "00:00"));
  await sendCode(world.visitor(), { phone: newPhone() });
});

test("a late nurse's many answers leave room for her cancellation, which does not wait for the morning", async ({
  world,
}) => {
  const { nurse, code, visits } = await booked(world);
  await world.advanceTo(addMinutes(visits[0].startsAt, 150));
  for (let said = 1; said <= DAILY_CAPS.ofOneKind + 1; said++)
    for (const minutes of [said * 10, said * 10 + 1]) await tap(nurse, visits[0], { kind: "running_late", minutes });
  await cancel(nurse.ctx, code);
  expect([
    (await texted(world, "balinyaarNurseComing")).length,
    (await texted(world, "balinyaarVisitCancelled2")).length,
    await failures(world),
  ]).toEqual([DAILY_CAPS.ofOneKind, 1, ["capped"]]);
});

test.for([
  [1, ["رزرو ۱ ویزیت قطعی شد. اولین ویزیت شما چهارشنبه ۲ دی"]],
  [2, []],
])(
  "with %i of two visits cancelled overnight, the morning announces only what is left",
  async ([count, left], { world }) => {
    await world.advanceTo(tehranInstant("2026-12-20", "22:30"));
    const { family, code, visits } = await booked(world, { days: ["2026-12-22", "2026-12-23"] });
    await cancel(family.ctx, code, visits.slice(0, count));
    await world.advanceTo(tehranInstant("2026-12-21", "08:01"));
    expect(await textsOf(world, "balinyaarBookingPaid")).toEqual(left.map((text) => expect.stringContaining(text)));
  },
);
