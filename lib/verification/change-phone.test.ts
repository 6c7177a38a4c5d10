import { expect } from "vitest";
import { myAccount } from "@/lib/identity/users";
import { aFamily, contextOf, newPhone, openAlerts, signIn, texted } from "@/test/scenes";
import { refusedAs, testWithNobody as test } from "@/test/world";
import { changePhone, sendCodesForChange, stopPhoneChange } from "./change-phone";

const WAIT = 48 * 60;

async function askingToMove(world, isOldLost) {
  const [old, phone] = [newPhone(), newPhone()];
  await aFamily(world, { phone: old });
  const credential = await signIn(world, old);
  const ctx = await contextOf(world, credential);
  await sendCodesForChange(ctx, { phone, isOldLost });
  const codeAt = (to) => world.providers.sms.findLast((sms) => sms.to === to).token;
  const numberNow = async () => (await myAccount(ctx)).phone;
  return { ctx, credential, old, phone, code: codeAt(phone), oldCode: codeAt(old), numberNow };
}

test("with a code from each number the account moves at once, and a slip in one costs neither", async ({ world }) => {
  const { ctx, phone, code, oldCode, numberNow } = await askingToMove(world, false);
  await refusedAs(
    changePhone(ctx, { phone, code, oldCode: oldCode === "000000" ? "000001" : "000000" }),
    "old_code_wrong",
  );
  await changePhone(ctx, { phone, code, oldCode });
  expect(await numberNow()).toBe(phone);
});

test("without the old number's code, that number is told and the move waits 48 hours", async ({ world }) => {
  const { ctx, old, phone, code, numberNow } = await askingToMove(world, true);
  await changePhone(ctx, { phone, code });
  expect(await texted(world, "balinyaarPhoneChange")).toMatchObject([{ to: old }]);
  await world.advance(WAIT - 1);
  expect(await numberNow()).toBe(old);
  await world.advance(1);
  expect(await numberNow()).toBe(phone);
});

test("the old number's holder can stop it, which signs out the device that asked", async ({ world }) => {
  const { ctx, credential, old, phone, code, numberNow } = await askingToMove(world, true);
  await changePhone(ctx, { phone, code });
  await stopPhoneChange(await contextOf(world, await signIn(world, old)));
  await world.advance(WAIT);
  expect([await numberNow(), (await contextOf(world, credential)).actor.kind]).toEqual([old, "anonymous"]);
});

test("if the old number could not be told, the move goes to support", async ({ world }) => {
  const { ctx, old, phone, code, numberNow } = await askingToMove(world, true);
  world.fault("kavenegar.template", "refuse");
  await changePhone(ctx, { phone, code });
  await world.advance(WAIT);
  expect([await numberNow(), await openAlerts(world)]).toEqual([old, ["sms_template_refused", "phone_change_stopped"]]);
});
