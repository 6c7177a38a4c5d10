import { expect } from "vitest";
import { createContext } from "@/lib/platform/context";
import { appCode, aStaff, contextOf, newPhone, signIn, signInAsStaff } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { authenticate } from "./authenticate";
import { secondFactorInput } from "./inputs";
import { mySecondFactor, passSecondFactor } from "./second-factor";
import { beginSecondFactor, confirmSecondFactor, resetSecondFactor } from "./second-factor-setup";
import { createStaff, listStaff } from "./staff";
import { myAccount } from "./users";

const NOT_A_CODE = "AAAAAAAAAAAA";
const kindOf = async (world, credential) => (await contextOf(world, credential)).actor.kind;

async function hired(world) {
  const phone = newPhone();
  await createStaff(world.system, {
    phone,
    role: "super_admin",
    email: "a@balinyaar.example",
    firstName: "هما",
    lastName: "نمونه",
  });
  return phone;
}

async function enrolled(world) {
  const phone = await hired(world);
  return { phone, ...(await signInAsStaff(world, phone)) };
}

async function afterSms(world, phone) {
  const credential = await signIn(world, phone);
  const ctx = await contextOf(world, credential);
  return { credential, ctx, pass: (code) => passSecondFactor(ctx, secondFactorInput.parse({ code })) };
}

test("in live mode an SMS alone opens nothing, and in the demo it is enough until a factor is set up", async ({
  world,
}) => {
  const phone = await hired(world);
  const { ctx, credential } = await afterSms(world, phone);
  await refusedAs(listStaff(ctx), "forbidden");
  await refusedAs(myAccount(ctx), "forbidden");

  const demo = createContext({ ...world.runtime, env: { BALINYAAR_MODE: "sandbox" } }, { kind: "anonymous" });
  expect((await authenticate(demo, credential)).kind).toBe("staff");
  await signInAsStaff(world, phone);
  expect((await authenticate(demo, await signIn(world, phone))).kind).toBe("challenged");
});

test("a code from the app works once, and only near its own time", async ({ world }) => {
  const { phone, secret } = await enrolled(world);
  const [first, second] = [await afterSms(world, phone), await afterSms(world, phone)];
  await refusedAs(first.pass(appCode(secret, -3)), "second_factor_wrong");
  await refusedAs(first.pass(appCode(secret, 4)), "second_factor_wrong");

  const code = appCode(secret, 1);
  const tries = await Promise.allSettled([first.pass(code), second.pass(code)]);
  expect(tries.map(({ reason }) => reason?.code).sort()).toEqual(["second_factor_used", undefined]);
  const kinds = [await kindOf(world, first.credential), await kindOf(world, second.credential)];
  expect(kinds.sort()).toEqual(["challenged", "staff"]);
});

test("a recovery code works once, however it is typed", async ({ world }) => {
  const { phone, recoveryCodes } = await enrolled(world);
  const { ctx, pass, credential } = await afterSms(world, phone);
  await pass(` ${recoveryCodes[0].toLowerCase().replace(/.{4}/g, "$&-")}`);
  expect(await kindOf(world, credential)).toBe("staff");
  expect(await mySecondFactor(ctx)).toMatchObject({ recoveryCodesLeft: 9 });
  await refusedAs((await afterSms(world, phone)).pass(recoveryCodes[0]), "second_factor_wrong");
});

test("guesses are counted per person, across sign-ins and across the day", async ({ world }) => {
  const { phone, recoveryCodes } = await enrolled(world);
  for (let round = 1; round <= 4; round++) {
    const { pass } = await afterSms(world, phone);
    for (let guess = 1; guess <= 5; guess++) await refusedAs(pass(NOT_A_CODE), "second_factor_wrong");
    await refusedAs((await afterSms(world, phone)).pass(recoveryCodes[0]), "rate_limited", { minutes: 15 });
    await world.skip(15);
  }
  await refusedAs((await afterSms(world, phone)).pass(recoveryCodes[0]), "rate_limited", { minutes: 23 * 60 });
});

test("whoever has only the SMS cannot replace a factor, even having begun before it was set", async ({ world }) => {
  const phone = await hired(world);
  const early = await afterSms(world, phone);
  const { secret } = await beginSecondFactor(early.ctx, { currentCode: null });
  await signInAsStaff(world, phone);

  await refusedAs(confirmSecondFactor(early.ctx, { code: appCode(secret) }), "state_changed");
  const { ctx } = await afterSms(world, phone);
  await refusedAs(beginSecondFactor(ctx, { currentCode: null }), "second_factor_wrong");
  await refusedAs(beginSecondFactor(ctx, { currentCode: appCode(secret, 1) }), "second_factor_wrong");
});

test("a new phone ends the old app, the old codes and the other sessions", async ({ world }) => {
  const old = await enrolled(world);
  const { ctx, credential } = await afterSms(world, old.phone);
  const { secret } = await beginSecondFactor(ctx, { currentCode: old.recoveryCodes[0] });
  expect(await kindOf(world, old.credential)).toBe("staff");
  await confirmSecondFactor(ctx, { code: appCode(secret) });

  expect([await kindOf(world, old.credential), await kindOf(world, credential)]).toEqual(["anonymous", "staff"]);
  const { pass } = await afterSms(world, old.phone);
  await refusedAs(pass(old.recoveryCodes[1]), "second_factor_wrong");
  await refusedAs(pass(appCode(old.secret, 1)), "second_factor_wrong");
  await pass(appCode(secret, 1));
});

test("another super admin or the command line resets a lost factor, and nobody else", async ({ world }) => {
  const lost = await enrolled(world);
  const self = await contextOf(world, lost.credential);
  const [member] = await listStaff(self);
  expect(member).toMatchObject({ hasSecondFactor: true, isMe: true });
  await refusedAs(resetSecondFactor(self, member), "own_second_factor");
  await refusedAs(resetSecondFactor(await aStaff(world, "admin"), member), "forbidden");

  await resetSecondFactor(await aStaff(world, "super_admin"), member);
  expect(await kindOf(world, lost.credential)).toBe("anonymous");
  const again = await signInAsStaff(world, lost.phone);
  expect(await kindOf(world, again.credential)).toBe("staff");

  await resetSecondFactor(world.system, { phone: lost.phone });
  expect(await mySecondFactor((await afterSms(world, lost.phone)).ctx)).toBeNull();
  expect(
    await world.column("select actor_kind from audit_logs where action = 'second_factor_reset' order by id"),
  ).toEqual(["staff", "system"]);
});
