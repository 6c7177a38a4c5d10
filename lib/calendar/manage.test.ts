import { expect } from "vitest";
import { aStaff } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { isCalendarRunningOut, listComingHolidays, removeHoliday, saveHoliday } from "./manage";

const SNOW = { holidayDate: "2026-12-27", nameFa: "برف", nameEn: "Snow", type: "official", isBankClosed: true };

test("a holiday can be added, moved and removed, and each change is audited", async ({ world }) => {
  const admin = await aStaff(world, "admin");
  const snowDays = async () =>
    (await listComingHolidays(admin)).filter(({ nameEn }) => nameEn === "Snow").map(({ holidayDate }) => holidayDate);
  await refusedAs(saveHoliday(await aStaff(world, "support"), SNOW), "forbidden");
  await refusedAs(saveHoliday(admin, { ...SNOW, holidayDate: "2026-12-19" }), "holiday_in_past");
  await saveHoliday(admin, SNOW);
  await refusedAs(saveHoliday(admin, SNOW), "holiday_exists");
  await saveHoliday(admin, { ...SNOW, was: SNOW.holidayDate, holidayDate: "2026-12-28" });
  expect(await snowDays()).toEqual(["2026-12-28"]);
  await removeHoliday(admin, { day: "2026-12-28" });
  expect(await snowDays()).toEqual([]);
  expect(
    await world.column(
      "select changed_fields_json -> 'holidayDate' from audit_logs where entity_type = 'iranian_holidays' order by id",
    ),
  ).toEqual(["2026-12-27", { from: "2026-12-27", to: "2026-12-28" }, { from: "2026-12-28", to: null }]);
});

test("staff are warned once less than 180 days of the calendar are left", async ({ world }) => {
  const admin = await aStaff(world, "admin");
  await world.sql`delete from iranian_holidays`;
  await saveHoliday(admin, { ...SNOW, holidayDate: "2027-06-18" });
  expect(await isCalendarRunningOut(admin)).toBe(false);
  await world.skip(24 * 60);
  expect(await isCalendarRunningOut(admin)).toBe(true);
});
