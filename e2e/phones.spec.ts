import { HEIC, hugePhoto, topAndBottomOf } from "@/test/files";
import { faultsInLargeText } from "@/test/screens";
import { expect, sandbox, test } from "./support/fixtures";
import { attach, enterPhoneAndCode, openRequestForm, signIn } from "./support/steps";

test("a 50-megapixel photo is shrunk before it is sent, and a HEIC is taken", async ({ device, demo }) => {
  const nurse = await signIn(await device(), demo.accounts.nurse);
  await nurse.goto("/nurse/profile");
  const stored = async () => {
    const url = await nurse.getByRole("img", { name: "پیش‌نمایش" }).getAttribute("src");
    return topAndBottomOf(await (await nurse.request.get(url)).body());
  };
  const upright = { width: 240, height: 240, top: "red", bottom: "blue" };

  const sent = nurse.waitForRequest(/\/api\/files\?/);
  await attach(nurse, await hugePhoto());
  expect(Number(await (await sent).headerValue("content-length"))).toBeLessThan(100_000);
  await expect(nurse.getByRole("img", { name: "پیش‌نمایش" })).toBeVisible();
  expect(await stored()).toEqual(upright);

  const earlier = await nurse.getByRole("img", { name: "پیش‌نمایش" }).getAttribute("src");
  await attach(nurse, HEIC, "IMG_0001.HEIC");
  await expect(nurse.getByRole("img", { name: "پیش‌نمایش" })).not.toHaveAttribute("src", earlier);
  expect(await stored()).toEqual(upright);
});

test("a visitor signs in from the desktop's header, and chooses days without `toSorted`", async ({ device, demo }) => {
  const family = await device("desktop");
  await family.addInitScript(() => Reflect.deleteProperty(Array.prototype, "toSorted"));
  await family.goto("/search");
  await expect(family.getByText("مرورگر شما قدیمی است")).toBeHidden();
  const signInLink = family.getByRole("banner").getByRole("link", { name: "ورود" });
  await signInLink.click();
  await enterPhoneAndCode(family, demo.accounts.family);
  await family.goto("/");
  await expect(signInLink).toHaveCount(0);

  await openRequestForm(family);
  await family.getByRole("radio", { name: "هر روز" }).check();
  await expect(family.getByRole("checkbox", { checked: true }).first()).toBeAttached();
});

test("a row's button is in view, though its table is wider than the phone", async ({ device, demo }) => {
  await sandbox.advance(2);
  const staff = await signIn(await device(), demo.accounts.super_admin);
  await staff.goto("/admin/on-call");
  const { x } = await staff.getByRole("table").getByRole("button").first().boundingBox();
  expect(x).toBeGreaterThan(0);
});

test("the walk's check of large text sees each kind of fault", async ({ device }) => {
  const page = await device("desktop");
  await page.setContent(`
    <h1 style="width: 90px; overflow-wrap: break-word">Booking</h1>
    <p style="width: 70px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">Messages</p>
    <p style="width: 50rem">Wide</p>
    <p style="width: 200px">These words only wrap</p>`);
  expect(await faultsInLargeText(page, "planted")).toEqual([
    expect.stringContaining('"Booking" is broken across lines'),
    expect.stringContaining('"Messages" does not fit'),
    "scrolls sideways",
  ]);
});
