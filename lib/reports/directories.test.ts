import { expect } from "vitest";
import { aNurse, aStaff, booked, INSTRUCTIONS, requested } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { listBookings, listFamilies, listNurses } from "./directories";
import { findAnything } from "./find";

const namesOf = ({ items }) => items.map(({ name }) => name);

test("a person is found by any part of a name, however it is spelled", async ({ world }) => {
  const support = await aStaff(world, "support");
  await aNurse(world, { firstName: "آیدا سادات", lastName: "طهماسبی‌نیا" });
  for (const typed of ["ايدا", "آیداسادات", "تهماسبی نیا", "نيا آیدا", "ماصبی", "طهماسبى", "طَهماسبـی"]) {
    expect(namesOf(await listNurses(support, { view: "all", name: typed, page: 1 })), typed).toEqual([
      "آیدا سادات طهماسبی‌نیا",
    ]);
    expect(await findAnything(support, typed), typed).toMatchObject([{ kind: "person" }]);
  }
  for (const typed of ["آیدا رضایی", "'; drop", "ژ%"])
    expect((await listNurses(support, { view: "all", name: typed, page: 1 })).items, typed).toEqual([]);
});

test("a patient's name and an emergency contact's number lead to the family, but not for finance", async ({
  world,
}) => {
  const { code } = await booked(world);
  const search = async (ctx) => [
    namesOf(await listFamilies(ctx, { view: "in_care", name: "دهغان", page: 1 })),
    (await listBookings(ctx, { view: "running", name: "پروین", page: 1 })).items.length,
    await findAnything(ctx, INSTRUCTIONS.emergencyContactPhone.replace("+98", "۰")),
  ];
  const support = await aStaff(world, "support");
  const everything = [["سارا رضایی"], 1, [{ kind: "contact", code }]];
  expect([await search(support), await search(await aStaff(world, "finance"))]).toEqual([everything, [[], 0, []]]);
});

test("bookings are filtered by state and by the days of their visits", async ({ world }) => {
  const support = await aStaff(world, "support");
  const [paid, asked] = [await booked(world), await requested(world, { days: ["2027-01-05"] })];
  const codes = async (filter) =>
    (await listBookings(support, { view: "all", page: 1, ...filter })).items.map(({ code }) => code);
  expect([
    await codes({}),
    await codes({ view: "requested" }),
    await codes({ to: "2026-12-21" }),
    await codes({ from: "2026-12-24" }),
  ]).toEqual([[asked.code, paid.code], [asked.code], [paid.code], [asked.code]]);
  await refusedAs(listBookings(await aStaff(world, "moderator"), { view: "all", page: 1 }), "forbidden");
});

test("nurses whose credentials are about to expire are listed, the soonest first", async ({ world }) => {
  const support = await aStaff(world, "support");
  for (const [lastName, day] of [
    ["دیر", "2027-01-15"],
    ["زود", "2026-12-30"],
    ["دور", "2027-03-01"],
  ]) {
    const { ctx } = await aNurse(world, { lastName });
    await world.sql`update verification_steps set expires_at = ${day} where expires_at is not null
      and nurse_verification_id = (select id from nurse_verifications where nurse_id = ${ctx.actor.nurseId})`;
  }
  expect(namesOf(await listNurses(support, { view: "expiring", page: 1 }))).toEqual(["مریم زود", "مریم دیر"]);
});
