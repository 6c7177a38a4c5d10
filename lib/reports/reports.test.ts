import { expect } from "vitest";
import { whoOpenedRecord } from "@/lib/families/record-access";
import { myAccount } from "@/lib/identity/users";
import { localMobile, toPersianDigits } from "@/lib/iran";
import { revealCare } from "@/lib/reports/reveal-care";
import { sendMessage } from "@/lib/support/messages";
import { coordinationTicketOf } from "@/lib/support/my-tickets";
import { nurseVisit } from "@/lib/visits/door-visits";
import { anApplicant, identify, newNationalId } from "@/test/onboarding";
import { aFamily, approveWhatIsDue, aStaff, booked, deliver, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { AUDIT_SUBJECTS, listAudit } from "./audit-log";
import { bookingStory } from "./booking-story";
import { closeDailyFigures } from "./daily-figures";
import { findAnything } from "./find";
import { personRecord } from "./person";
import { bookingsByWeek, funnel, revenueByWeek } from "./trends";

const asText = (value) => JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item));
const CLINICAL = /پنی‌سیلین|متفورمین|پروین|خیابان دولت/;

test("one box finds a person, a booking, a ticket or a transfer, however it is typed", async ({ world }) => {
  const { family, code } = await payable(world);
  const [support, finance] = [await aStaff(world, "support"), await aStaff(world, "finance")];
  const batch = await approveWhatIsDue(world, finance);
  await world.advance(5);
  const nationalId = newNationalId();
  await identify(await anApplicant(world), nationalId);
  const ticket = await coordinationTicketOf(family.ctx, code);
  const phone = toPersianDigits(localMobile((await myAccount(family.ctx)).phone));
  const transfer = world.providers.transfers[0].bankTransferID;

  const cases = [
    [support, phone, { kind: "person", name: "سارا رضایی" }],
    [support, toPersianDigits(nationalId), { kind: "person" }],
    [support, ` ${code.toLowerCase().replace("-", "")} `, { kind: "booking", code }],
    [support, ticket.code, { kind: "ticket", code: ticket.code }],
    [support, String(world.providers.payments[0].refId), { kind: "booking", code }],
    [support, transfer, { kind: "person", name: "مریم احمدی" }],
    [finance, transfer, { kind: "batch", code: batch }],
  ];
  for (const [staff, typed, hit] of cases) expect(await findAnything(staff, typed), typed).toMatchObject([hit]);
  for (const typed of ["", "%", "' or 1=1 --", "\0", ticket.code])
    expect(await findAnything(finance, typed)).toEqual([]);
  await refusedAs(findAnything(await aStaff(world, "moderator"), code), "forbidden");
  await refusedAs(findAnything(family.ctx, code), "forbidden");
});

test("a booking's story is in order, and each role reads only its own part", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world, { days: ["2026-12-21"] });
  await world.advance(1);
  await sendMessage(family.ctx, { code: (await coordinationTicketOf(family.ctx, code)).code, body: "سلام" });
  await deliver(world, nurse, visits[0]);
  const kindsFor = async (role) => {
    const story = await bookingStory(await aStaff(world, role), code);
    expect(asText(story)).not.toMatch(CLINICAL);
    return [...new Set(story.chapters.map(({ kind }) => kind))];
  };
  expect(await kindsFor("super_admin")).toEqual(["status", "payment", "posting", "message", "visit"]);
  expect(await kindsFor("support")).toEqual(["status", "payment", "message", "visit"]);
  expect(await kindsFor("finance")).toEqual(["status", "payment", "posting", "visit"]);

  const finance = await aStaff(world, "finance");
  const person = await personRecord(finance, (await bookingStory(finance, code)).family.code, 1);
  expect(person.requests.items).toMatchObject([{ code, status: "completed" }]);
  expect(asText(person)).not.toMatch(CLINICAL);
});

test("every clinical read is logged, and the family sees who made it", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world);
  await nurseVisit(nurse.ctx, visits[0].code);
  await nurseVisit(nurse.ctx, visits[0].code);
  await world.advance(1);
  await refusedAs(revealCare(await aStaff(world, "finance"), { code }), "forbidden");
  expect(asText(await revealCare(await aStaff(world, "support"), { code }))).toMatch(CLINICAL);

  expect((await whoOpenedRecord(family.ctx, family.patient, 1)).reads.items).toMatchObject([
    { name: "همکار نمونه", times: 1 },
    { name: "مریم احمدی", times: 2 },
  ]);
  await refusedAs(whoOpenedRecord((await aFamily(world)).ctx, family.patient, 1), "not_found");
});

test("the audit log filters by actor, subject and Tehran day", async ({ world }) => {
  const { code } = await payable(world);
  const admin = await aStaff(world, "admin");
  await approveWhatIsDue(world, await aStaff(world, "finance"));
  const entries = async (filter) => (await listAudit(admin, { page: 1, ...filter })).items;
  const [nurse] = await world.column("select code from users where role = 'nurse'");

  const day = { from: "2026-12-20", to: "2026-12-20" };
  expect(await entries({ actor: nurse, subject: "bookings", ...day })).toMatchObject([
    { actorName: "مریم احمدی", entityCode: code, fields: { status: { to: "accepted_awaiting_payment" } } },
  ]);
  expect(await entries({ subject: "payouts", ...day })).toEqual([]);
  expect(new Set((await entries({ actor: "system" })).map(({ actorKind }) => actorKind))).toEqual(new Set(["system"]));
  expect(Object.values(AUDIT_SUBJECTS).flat()).toEqual(
    expect.arrayContaining(await world.column("select distinct entity_type from audit_logs")),
  );
  await refusedAs(listAudit(await aStaff(world, "support"), { page: 1 }), "forbidden");
});

test("the overview counts the funnel, and bookings and commission by Saturday-to-Friday week", async ({ world }) => {
  await booked(world);
  await world.advanceTo("2026-12-25T20:30:00Z");
  await booked(world, { days: ["2026-12-28"] });
  const finance = await aStaff(world, "finance");

  expect((await funnel(finance)).map(({ total }) => total)).toEqual([0, 0, 2, 2, 2]);
  expect((await bookingsByWeek(finance)).slice(-3).map(({ total }) => total)).toEqual([0n, 1n, 1n]);
  expect((await revenueByWeek(finance)).slice(-2)).toEqual([
    { weekStart: "2026-12-19", total: 5_400_000n },
    { weekStart: "2026-12-26", total: 2_700_000n },
  ]);
  await refusedAs(async () => revenueByWeek(await aStaff(world, "support")), "forbidden");
});

test("a day's figures are the same once it is closed, and are counted once however often it is", async ({ world }) => {
  await booked(world);
  await world.skip(24 * 60);
  await booked(world, { days: ["2026-12-28"] });
  const finance = await aStaff(world, "finance");
  const figures = async () => [await funnel(finance), await bookingsByWeek(finance)];
  const counted = await figures();

  for (const closedDays of [1, 2, 2]) {
    await world.advance(24 * 60);
    await closeDailyFigures(world.system);
    expect(await world.column("select count(distinct day)::int from daily_figures")).toEqual([closedDays]);
    expect(await figures()).toEqual(counted);
  }
});
