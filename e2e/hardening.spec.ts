import { TOTP } from "otpauth";
import { balinyaar } from "./support/demo-process";
import { expect, inspect, sandbox, test } from "./support/fixtures";
import {
  daysFromNow,
  enterPhoneAndCode,
  follow,
  openRequestForm,
  pickDays,
  press,
  sendRequest,
  sheet,
  signIn,
} from "./support/steps";

test("staff set up a second factor, get in with a recovery code, and are reset by a super admin", async ({
  device,
  demo,
}) => {
  const staff = await signIn(await device(), demo.accounts.moderator);
  await staff.goto("/admin/account");
  await expect(staff.getByRole("button", { name: "خروج از حساب" })).toBeVisible();
  await follow(staff, "راه‌اندازی");
  await press(staff, "راه‌اندازی");
  const secret = (await staff.locator("code").textContent()).replaceAll(" ", "");
  await inspect(staff, "second-factor-scan");
  await staff.getByLabel("کد برنامهٔ رمزساز").fill(new TOTP({ secret }).generate());
  await press(staff, "فعال‌سازی");
  await expect(staff.getByRole("listitem")).toHaveCount(10);
  const recoveryCode = await staff.getByRole("listitem").first().textContent();
  await inspect(staff, "second-factor-recovery");
  await follow(staff, "کدها را نگه داشتم");
  await expect(staff.getByText("۱۰ کد بازیابی مانده است.")).toBeVisible();

  const laptop = await device();
  await laptop.goto("/admin/reviews");
  await enterPhoneAndCode(laptop, demo.accounts.moderator);
  await laptop.getByLabel("کد برنامهٔ رمزساز").fill("AAAA-AAAA-AAAA");
  await press(laptop, "ورود");
  await expect(laptop.getByText("این کد درست نیست.")).toBeVisible();
  await inspect(laptop, "second-factor-challenge");
  await laptop.getByLabel("کد برنامهٔ رمزساز").fill(recoveryCode);
  await press(laptop, "ورود");
  await expect(laptop).toHaveURL("/admin/reviews");

  const boss = await signIn(await device("desktop"), demo.accounts.super_admin);
  await boss.goto("/admin/staff");
  await press(boss, "بازنشانی ورود دومرحله‌ای");
  await inspect(boss, "second-factor-reset");
  await sheet(boss).getByRole("button", { name: "بازنشانی ورود دومرحله‌ای" }).click();
  await expect(boss.getByRole("button", { name: "بازنشانی ورود دومرحله‌ای" })).toHaveCount(0);
  await laptop.reload();
  await expect(laptop).toHaveURL(/\/login/);
});

test("a form left open across a release says what to do, and has its text after the reload", async ({
  device,
  demo,
  column,
}) => {
  const family = await signIn(await device(), demo.accounts.family);
  await openRequestForm(family);
  await pickDays(family, [await daysFromNow(150)]);
  await family.locator("[name=notes]").fill("مادرم شب‌ها بی‌قرار است");

  // A release gives every action a new id, so this is what the server gets from a page of the last one.
  const stale = (route) =>
    route.continue({ headers: { ...route.request().headers(), "next-action": "7f".repeat(21) } });
  await family.route("**/family/request/*", stale, { times: 1 });
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("بالین‌یار به‌روز شده است.")).toBeVisible();
  await inspect(family, "form-after-release");

  await Promise.all([family.waitForEvent("load"), press(family, "تازه کردن صفحه")]);
  await expect(family.locator("[name=notes]")).toHaveValue("مادرم شب‌ها بی‌قرار است");
  expect(await family.evaluate(() => JSON.stringify([sessionStorage, localStorage]))).not.toContain("بی‌قرار");
  const code = await sendRequest(family);
  expect(await column(`select session_count from booking_requests where code = '${code}'`)).toEqual([1]);
  const nurse = await signIn(await device(), demo.accounts.nurse);
  await nurse.goto(`/nurse/requests/${code}`);
  await expect(nurse.getByText("مادرم شب‌ها بی‌قرار است")).toBeVisible();
  await press(family, "پس گرفتن درخواست");
  await sheet(family).getByRole("button", { name: "پس گرفتن درخواست" }).click();
  await expect(sheet(family)).toHaveCount(0);
});

test("a form whose checks cannot be loaded says why, sends nothing and loses nothing", async ({ device, demo }) => {
  const family = await signIn(await device(), demo.accounts.family);
  // Zod's script is gone, as after a release.
  await family.route("**/_next/static/**/*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill((await response.text()).includes("ZodError") ? { status: 404 } : { response });
  });
  await openRequestForm(family);
  await expect(family.getByRole("button", { name: "فرستادن درخواست" })).toBeEnabled();
  const notes = family.locator("[name=notes]");
  const sent = [];
  family.on("request", (request) => request.method() === "POST" && sent.push(request.url()));

  await family.context().setOffline(true);
  await notes.fill("زنگ دوم");
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("ارتباط برقرار نشد.")).toBeVisible();

  await family.context().setOffline(false);
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("بالین‌یار به‌روز شده است.")).toBeVisible();
  await expect(notes).toHaveValue("زنگ دوم");

  await family.unrouteAll();
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("دست‌کم یک روز را از تقویم انتخاب کنید.")).toBeVisible();
  await expect(family.getByText("بالین‌یار به‌روز شده است.")).toHaveCount(0);
  await family.reload();
  await expect(notes).toHaveValue("زنگ دوم");
  expect(sent).toEqual([]);
});

test("a page whose words are lost on the way stands as it is, keeps what is typed, and wakes when they come", async ({
  device,
}) => {
  const page = await device();
  await page.route("**/api/words?*", (route) => route.abort());
  await page.goto("/login");
  await page.locator("[name=phone]").fill("0912");
  await expect(page.locator("[type=submit]")).toBeDisabled();

  await page.unroute("**/api/words?*");
  await page.locator("[type=submit]").click();
  await expect(page.locator("[name=phone]")).toHaveValue("0912");
  await expect(page.locator("[name=phone]")).toHaveAccessibleDescription(/۱۱ رقم/);
});

for (const [who, path, notice] of [
  ["support", "/admin/today", "صفحه تازه نمی‌شود"],
  ["partner", "/partner/today", "ارتباط قطع است"],
])
  test(`${path} stays up without a network, and says that it is stale until that is back`, async ({ device, demo }) => {
    await sandbox.advance(2);
    const board = await signIn(await device("phone", { goesOffline: true }), demo.accounts[who]);
    await board.clock.install();
    await board.goto(path);
    await board.context().setOffline(true);
    // Its timer starts only once the page has woken.
    await expect(async () => {
      await board.clock.fastForward(61_000);
      await expect(board.getByText(notice)).toBeVisible({ timeout: 1000 });
    }).toPass();
    await inspect(board, `cut-off-${who}`);

    await board.context().setOffline(false);
    await expect(board.getByText(notice)).toBeHidden();
  });

test("markup that found its way into a page could run no script", async ({ page }) => {
  const response = await page.goto("/");
  expect(response.headers()).toMatchObject({
    "x-content-type-options": "nosniff",
    "x-frame-options": "SAMEORIGIN",
    "referrer-policy": "strict-origin-when-cross-origin",
    "cross-origin-opener-policy": "same-origin",
  });
  const blocked = await page.evaluate(() => {
    document.body.insertAdjacentHTML("beforeend", `<img src="/icon.svg" onload="document.title = 'ran'">`);
    return new Promise((resolve) =>
      addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective)),
    );
  });
  expect(blocked).toBe("script-src-attr");
  await expect(page).not.toHaveTitle("ran");
});

test("the command line resets a second factor, and says when nobody has the number", async ({ demo, column }) => {
  const reset = (mobile) => balinyaar(["reset-second-factor", mobile], { BALINYAAR_DATA_DIR: demo.dataDir }).ended;
  const [staff, family] = await Promise.all([reset(demo.accounts.moderator), reset(demo.accounts.family)]);
  expect(staff).toMatchObject({ code: 0, stderr: "" });
  expect(family).toMatchObject({ code: 1, stderr: "No member of staff has that mobile.\n" });
  expect(
    await column("select count(*)::int from audit_logs where action = 'second_factor_reset' and actor_kind = 'system'"),
  ).toEqual([1]);
});
