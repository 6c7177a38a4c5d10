import { expect } from "vitest";
import { startPayment } from "@/lib/payments/start-payment";
import { cancel } from "@/test/refunds";
import { accepted, aFamily, aNurse, atBank, booked, requested, texted, tokenOf } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { familyRequest } from "./family-requests";
import { withdrawRequest } from "./withdraw-request";

const pay = ({ family, code }, more = {}) => startPayment(family.ctx, { code, locale: "fa", ...more });

test("a request whose hours another family pays for is closed at once, and one for other days stays", async ({
  world,
}) => {
  const nurse = await aNurse(world);
  const family = await aFamily(world);
  const overtaken = await requested(world, { nurse, family, days: ["2026-12-22", "2026-12-23"] });
  const untouched = await requested(world, { nurse, family, days: ["2026-12-25"] });
  await booked(world, { nurse });

  expect(await familyRequest(family.ctx, overtaken.code)).toMatchObject({
    status: "closed_by_platform",
    isOvertaken: true,
  });
  expect(await familyRequest(family.ctx, untouched.code)).toMatchObject({ status: "pending_nurse_response" });
  expect(await texted(world, "balinyaarRequestClosed")).toMatchObject([{ token: tokenOf(overtaken.code) }]);
});

test("a second nurse for the same patient and night is paid only when the family says that it wants two", async ({
  world,
}) => {
  const first = await booked(world);
  const second = await accepted(world, { family: first.family, days: ["2026-12-22", "2026-12-23"] });
  expect((await familyRequest(first.family.ctx, second.code)).sameHours).toMatchObject([
    { code: first.code, visitCount: 1, isPaid: true },
  ]);
  await refusedAs(pay(second), "patient_has_a_nurse");
  expect((await pay(second, { wantsTwoNurses: true })).bankUrl).toContain(world.sandboxUrl);
});

test("a payment still at the bank counts, and a cancelled visit does not", async ({ world }) => {
  const first = await accepted(world);
  const [second, third] = [
    await accepted(world, { family: first.family }),
    await accepted(world, { family: first.family }),
  ];
  const bank = await atBank(world, first);
  await refusedAs(pay(second), "patient_has_a_nurse");
  await withdrawRequest(first.family.ctx, second);

  await bank.choose("pay");
  await bank.comeBack();
  await cancel(first.family.ctx, first.code);
  expect((await pay(third)).bankUrl).toContain(world.sandboxUrl);
});
