import { tehranInstant } from "@/lib/iran";
import { expect, inspect, sandbox, test } from "./support/fixtures";
import {
  accept,
  addAtCheckout,
  checkOut,
  daysFromNow,
  enterPhoneAndCode,
  follow,
  pay,
  press,
  requestNights,
  sheet,
  signIn,
} from "./support/steps";

const PATIENT = /پروین|خیابان دولت|پنی‌سیلین|متفورمین/;
const NOTE = "نیمه‌شب یک بار بیدار شد.";

let family;
let nurse;
let booking;

// Past the nights that earlier tests leave booked with the demo's nurse.
test.beforeAll(async () => {
  const clear = tehranInstant("2027-01-30", "10:00");
  if ((await sandbox.now()) < clear) await sandbox.advanceTo(clear);
});

test.beforeEach(async ({ device, demo }) => {
  await sandbox.advance(60);
  family = await signIn(await device(), demo.accounts.family);
  nurse = await signIn(await device("phone", { goesOffline: true }), demo.accounts.nurse);
});

/** She opens the app once, ten minutes before the first night, and then loses her signal. */
async function bookAndGoOffline(daysAhead) {
  const nights = await Promise.all(daysAhead.map(daysFromNow));
  booking = await requestNights(family, nights);
  await accept(nurse, booking);
  await addAtCheckout(family, "حساسیت‌ها", "پنی‌سیلین");
  await addAtCheckout(family, "داروها", "متفورمین");
  await pay(family);

  await sandbox.advanceTo(tehranInstant(nights[0], "19:50"));
  await nurse.goto("/nurse");
  await expect.poll(() => nurse.evaluate(async () => Boolean(await caches.match("/offline")))).toBe(true);
  await expect.poll(() => stored(nurse)).toContain(`"fetchedAt":"${nights[0]}`);
  await nurse.context().setOffline(true);
}

/** Everything that the site keeps on the phone, as text. */
function stored(page) {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => Object.assign(request, { onsuccess: () => resolve(request.result) }));
    const found = [{ ...localStorage }];
    for (const { name } of await indexedDB.databases()) {
      const db = await done(indexedDB.open(name));
      for (const store of db.objectStoreNames)
        found.push(await done(db.transaction(store).objectStore(store).getAll()));
      db.close();
    }
    for (const name of await caches.keys()) {
      for (const kept of await (await caches.open(name)).matchAll()) {
        if (kept.headers.get("content-type").startsWith("text/html")) found.push(await kept.text());
      }
    }
    return JSON.stringify(found, (_, value) =>
      value instanceof ArrayBuffer ? new TextDecoder().decode(value) : value,
    );
  });
}

/** Time passes for the server and for the phone, whose own clock is weeks out. */
async function hoursPass(hours) {
  await sandbox.advance(hours * 60);
  await nurse.clock.setSystemTime((await nurse.evaluate(() => Date.now())) + hours * 3_600_000);
  await nurse.reload();
}

async function writeNote(text) {
  await press(nurse, "نوشتن یادداشت");
  await sheet(nurse).getByLabel("حال بیمار").fill(text);
  await inspect(nurse, "nurse-note");
  await press(sheet(nurse), "ثبت یادداشت");
  await expect(sheet(nurse)).toHaveCount(0);
}

const waiting = () => nurse.getByRole("listitem").filter({ hasText: "در انتظار ارسال" });
const eventsOf = (column) =>
  column(`select kind from visit_events e join booking_sessions s on s.id = booking_session_id
    join bookings b on b.id = s.booking_id where b.code = '${booking}' order by e.id`);

test("a whole night is made with no signal, survives reloads, and syncs once", async ({ column }) => {
  await bookAndGoOffline([1, 2, 4]);
  await nurse.goto("/login");
  await expect(nurse).toHaveURL("/offline");
  await expect(nurse.getByText("اینترنت ندارید.")).toBeVisible();
  await expect(nurse.getByText(/^ویزیت . از ۳$/)).toHaveText(["ویزیت ۱ از ۳", "ویزیت ۲ از ۳"]);
  await expect(nurse.getByText("متفورمین").first()).toBeVisible();
  await inspect(nurse, "offline-day");

  await press(nurse, "ثبت ورود");
  await expect(waiting()).toHaveCount(1);
  await hoursPass(6);
  await writeNote(NOTE);
  await hoursPass(6);
  await expect(waiting()).toHaveText([/^ورود/, new RegExp(NOTE)]);
  await checkOut(nurse);
  await expect(nurse.getByText("۳ مورد هنوز فرستاده نشده است.")).toBeVisible();
  await inspect(nurse, "offline-waiting");

  // Before the page is loaded again, since Chromium routes a service worker's page only from its next load.
  let [sends, hasSignal] = [0, false];
  await nurse.context().route("**/api/nurse/events", async (route) => {
    if (!hasSignal) return route.abort();
    const response = await route.fetch();
    await (++sends === 1 ? route.abort() : route.fulfill({ response }));
  });
  await hoursPass(2);
  expect(await eventsOf(column)).toEqual([]);

  hasSignal = true;
  await nurse.context().setOffline(false);
  await expect.poll(() => sends).toBeGreaterThan(0);
  await nurse.reload();
  await expect.poll(() => sends).toBeGreaterThan(1);
  await expect(waiting()).toHaveCount(0);
  expect(await eventsOf(column)).toEqual(["check_in", "note", "check_out"]);

  await family.reload();
  await expect(family.getByText(/ورود ۱۹:۵.، خروج ۷:۵./)).toBeVisible();
  await expect(family.getByText(NOTE)).toHaveCount(1);
  await follow(family, "سابقهٔ مراقبت");
  await expect(family).toHaveURL(/patients/);
  await expect(family.getByText(NOTE)).toBeVisible();
  await inspect(family, "care-history");

  await nurse.context().setOffline(true);
  expect(await stored(nurse)).toMatch(PATIENT);
  await hoursPass(36);
  await expect(nurse.getByText("ویزیتی پیش رو ندارید")).toBeVisible();
  expect(await stored(nurse)).not.toMatch(PATIENT);
});

test("an ended session keeps the queue, sealed from the phone's next user, until she is back", async ({
  device,
  demo,
  column,
}) => {
  await bookAndGoOffline([2]);
  await nurse.reload();
  await press(nurse, "ثبت ورود");
  await hoursPass(12);
  await writeNote(NOTE);
  await checkOut(nurse);
  await expect(waiting()).toHaveCount(3);

  const laptop = await signIn(await device("desktop"), demo.accounts.nurse);
  await laptop.goto("/nurse/account");
  await press(laptop, /خروج از همه/);
  await expect(laptop).toHaveURL("/login");
  await nurse.context().setOffline(false);
  await expect(nurse.getByText("ویزیتی روی این گوشی نیست")).toBeVisible();
  await inspect(nurse, "offline-signed-out");

  await follow(nurse, "بازگشت به بالین‌یار");
  await enterPhoneAndCode(nurse, "09993000088");
  await nurse
    .getByRole("radio", { name: /پرستار/ })
    .last()
    .check();
  await nurse.getByLabel("نام", { exact: true }).fill("همکار");
  await nurse.getByLabel("نام خانوادگی").fill("هم‌خانه");
  await nurse.getByRole("radio", { name: "خانم" }).check();
  await press(nurse, "ادامه");
  await expect.poll(() => stored(nurse)).toContain('"visits":[]');
  await expect(nurse.getByText("فرستاده نشده")).toHaveCount(0);
  expect(await stored(nurse)).not.toMatch(new RegExp(`${PATIENT.source}|${NOTE}`));
  expect(await eventsOf(column)).toEqual([]);

  await nurse.goto("/nurse/account");
  await press(nurse, "خروج از حساب");
  await expect(nurse).toHaveURL("/login");
  expect(await stored(nurse)).not.toContain('"visits"');
  await enterPhoneAndCode(nurse, demo.accounts.nurse);
  await expect.poll(() => eventsOf(column)).toEqual(["check_in", "note", "check_out"]);
});

test("a block page wipes nothing, a dead network gives way to the saved day, and she can sign out there", async () => {
  await bookAndGoOffline([2]);
  await test.step("a form that she had not touched when the signal went still checks what she types", async () => {
    await nurse.locator("details:has([name=doorCode]) summary").first().click();
    await nurse.locator("[name=doorCode]").fill("۱");
    await press(nurse, "ثبت ورود");
    await expect(nurse.locator("[name=doorCode]")).toHaveAttribute("aria-invalid", "true");
  });
  await nurse.context().setOffline(false);
  await nurse.context().route("**/api/nurse/day", (route) => route.fulfill({ status: 403, body: "Blocked" }));
  await nurse.reload();
  await expect(nurse.getByText("اینترنت ندارید.")).toBeVisible();
  expect(await stored(nurse)).toMatch(PATIENT);

  await nurse.context().unrouteAll();
  await nurse.context().setOffline(true);
  await follow(nurse, "حساب");
  await expect(nurse).toHaveURL("/offline");
  await test.step("so does the emergency's, on the saved page", async () => {
    await press(nurse, "تماس اضطراری");
    await press(sheet(nurse), "زمین خوردن");
    await sheet(nurse).locator("[type=submit]").click();
    await expect(sheet(nurse).locator("[name=words]")).toHaveAttribute("aria-invalid", "true");
    await nurse.keyboard.press("Escape");
  });
  await press(nurse, "خروج از حساب");
  await press(sheet(nurse), "خروج از حساب");
  await expect(nurse.getByText("ویزیتی روی این گوشی نیست")).toBeVisible();
  expect(await stored(nurse)).not.toMatch(PATIENT);

  await nurse.context().setOffline(false);
  await expect.poll(async () => (await nurse.request.get("/api/nurse/day")).status()).toBe(401);
  expect(await stored(nurse)).not.toMatch(PATIENT);
});
