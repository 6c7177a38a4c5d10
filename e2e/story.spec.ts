import { rmSync } from "node:fs";
import postgres from "postgres";
import { balinyaar, freePortPair, newDataDir, startDemo } from "./support/demo-process";
import { expect, inspect, test } from "./support/fixtures";
import { enterPhoneAndCode, follow, press } from "./support/steps";

test("at half past two at night the demo opens in the middle of a shift", async ({ device }) => {
  const variables = { BALINYAAR_DEMO_STORY: "on", BALINYAAR_CLOCK_START: "2026-12-20T23:05:00Z" };
  const demo = await startDemo(newDataDir(), await freePortPair(), { variables });
  const sql = postgres(demo.databaseUrl, { max: 1 });
  async function open(role, options) {
    const page = await device("phone", { baseURL: demo.appUrl, ...options });
    await page.goto("/login");
    const codeFor = async (phone) =>
      (await (await fetch(`${demo.sandboxUrl}/sms/latest?to=${encodeURIComponent(phone)}`)).json()).code;
    await enterPhoneAndCode(page, demo.accounts[role], codeFor);
    return page;
  }

  try {
    const [nurse, family] = [await open("nurse", { colorScheme: "dark" }), await open("family")];
    await expect(nurse.getByRole("heading", { name: "پروین رضایی، ۸۲ ساله" })).toBeVisible();
    await expect(nurse.getByText(/لوزارتان.? \(تازه\)/)).toBeVisible();
    await expect(nurse.getByText("اکنون، ۲:۳۰")).toBeVisible();
    await expect(nurse.getByRole("heading", { name: /آخرین تحویل شیفت/ })).toBeVisible();
    await expect(nurse.getByRole("heading", { name: "ویزیت‌های بعدی" })).toBeVisible();
    await inspect(nurse, "story-shift");
    await expect(nurse.getByRole("link", { name: /ویزیتی که جانشین می‌خواهد/ })).toBeVisible();
    await press(nurse, "دادم");

    await expect(family.getByRole("heading", { name: /مریم احمدی.? کنار .?مادر.? است/ })).toBeVisible();
    await expect(family.getByRole("button", { name: /دونپزیل.*داده شد ۲:/ })).toBeVisible({ timeout: 45_000 });
    await expect(family.getByText("پیشنهاد جابه‌جایی ویزیت")).toBeVisible();
    await inspect(family, "story-today");
    await follow(family, "همهٔ نمودارها");
    await expect(family.getByRole("img", { name: /نمودار نبض، ۱۴ اندازه‌گیری/ })).toBeVisible();
    await inspect(family, "story-charts");
    await follow(family, "گزارش برای پزشک یا بیمه");
    await expect(family.getByRole("row", { name: /مریم احمدی/ })).toHaveCount(15);
    await inspect(family, "story-report");

    await follow(family, "رزروها");
    await expect(family.getByRole("link", { name: /در حال انجام/ })).toBeInViewport();
    await follow(family, "پیام‌ها");
    await expect(family.getByRole("link", { name: /هماهنگی رزرو، مریم احمدی/ })).toBeVisible();
    await family.goto("/ask?category=elderly-care&place=tehran/3&when=date");
    await expect(family.getByRole("checkbox", { name: /زهرا کریمی/ })).toBeVisible();

    const past = await sql`
      select (select count(*)::int from refunds r join payment_transactions p on p.id = r.payment_transaction_id
        where p.is_installment and r.status = 'succeeded') as instalment_refunds,
      (select count(*)::int from nurse_clawbacks where status = 'recovered') as clawbacks,
      (select array_agg(status order by id) from visit_covers) as covers,
      (select array_agg(status) from booking_sessions where follows_session_id is not null) as extra_time,
      (select array_agg(status) from care_pauses) as pauses`;
    const changes = { covers: ["approved", "seeking"], extra_time: ["completed"], pauses: ["reported"] };
    expect([...past]).toEqual([{ instalment_refunds: 1, clawbacks: 1, ...changes }]);
    expect(await balinyaar(["check-books"], { BALINYAAR_DATA_DIR: demo.dataDir }).ended).toMatchObject({ code: 0 });
    await Promise.all([nurse, family].map((page) => page.close()));
  } finally {
    await sql.end();
    await demo.stop();
    rmSync(demo.dataDir, { recursive: true, force: true });
  }
});
