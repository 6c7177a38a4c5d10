import { expect } from "vitest";
import { openAlerts, requested } from "@/test/scenes";
import { test } from "@/test/world";
import { rejectRequest } from "./answer-request";
import { familyRequest } from "./family-requests";
import { nurseRequest } from "./nurse-requests";

test("a request's note and the reason for declining arrive whole, and are sealed at rest", async ({ world }) => {
  const [notes, reason] = ["اکسیژن مادر از صبح: ۹۵، ۹۳، ۹۱، ۸۹، ۸۶", "با ونتیلاتور کار نکرده‌ام"];
  const { family, nurse, code } = await requested(world, { notes });
  expect(JSON.stringify(await nurseRequest(nurse.ctx, code), (_, v) => (typeof v === "bigint" ? 0 : v))).toContain(
    notes,
  );
  expect(await openAlerts(world)).toEqual(["fraud_signal"]);
  await rejectRequest(nurse.ctx, { code, reason });
  expect(await familyRequest(family.ctx, code)).toMatchObject({ rejectionReason: reason });
  expect(JSON.stringify(await world.sql`select * from booking_requests, audit_logs`)).not.toMatch(/اکسیژن|ونتیلاتور/);
});
