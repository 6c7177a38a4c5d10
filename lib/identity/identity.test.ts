import { describe, expect } from "vitest";
import { trialBalance } from "@/lib/ledger/balances";
import { changeSettings } from "@/lib/settings/settings";
import { aStaff, contextOf, newPhone, signIn } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { enrol } from "./enrol";
import { enrolInput } from "./inputs";
import { sendCode } from "./otp";
import { rotateCredential } from "./session-tokens";
import { listDevices, signOutDevice, signOutEverywhere } from "./sessions";
import { signInWithCode } from "./sign-in";
import { createStaff } from "./staff";

const phone = "+989990001234";
const name = { firstName: "سارا", lastName: "رضایی" };

const kindOf = async (world, credential) => (await contextOf(world, credential)).actor.kind;

async function askForCode(world) {
  await sendCode(world.visitor(), { phone });
  return world.providers.sms.at(-1).token;
}
const tryCode = (world, code) => signInWithCode(world.visitor(), { phone, code });

describe("sign-in codes", () => {
  test("are stored hashed and work once, even when tried twice at the same moment", async ({ world }) => {
    const code = await askForCode(world);
    expect(await world.column("select code_hash from otp_codes")).toEqual([expect.stringMatching(/^[0-9a-f]{64}$/)]);
    const results = await Promise.allSettled([tryCode(world, code), tryCode(world, code)]);
    expect(results.map((result) => result.reason?.code).sort()).toEqual(["otp_expired", undefined]);
  });

  test("last five minutes", async ({ world }) => {
    const code = await askForCode(world);
    await world.skip(5);
    await refusedAs(tryCode(world, code), "otp_expired");
  });

  test("are void after five wrong guesses, however fast they come", async ({ world }) => {
    const code = await askForCode(world);
    const guesses = await Promise.allSettled(Array.from({ length: 8 }, () => tryCode(world, "wrong!")));
    expect(guesses.filter((guess) => guess.reason.code === "otp_wrong")).toHaveLength(4);
    await refusedAs(tryCode(world, code), "otp_expired");
  });

  test("are sent once a minute and five times an hour to one phone", async ({ world }) => {
    await Promise.all([sendCode(world.visitor(), { phone }), sendCode(world.visitor(), { phone })]);
    expect(world.providers.sms).toHaveLength(1);

    await world.skip(60);
    for (let count = 0; count < 5; count++) {
      await sendCode(world.visitor({ ip: `127.0.0.${count + 2}` }), { phone });
      await world.skip(1);
    }
    await refusedAs(sendCode(world.visitor(), { phone }), "rate_limited", { minutes: 55 });
  });

  test("are limited per address, without touching other addresses", async ({ world }) => {
    await changeSettings(await aStaff(world, "admin"), { otp_per_address_per_hour: 2 });
    const askFrom = (ip) => sendCode(world.visitor({ ip }), { phone: newPhone() });
    await askFrom("127.0.0.9");
    await askFrom("127.0.0.9");
    await refusedAs(askFrom("127.0.0.9"), "rate_limited");
    await askFrom("127.0.0.10");
  });

  test("whose sending got no reply still work if they arrive", async ({ world }) => {
    world.fault("kavenegar.lookup", "lost_reply", 1);
    expect(await kindOf(world, await signIn(world, phone))).toBe("newcomer");
  });

  test("that Kavenegar refuses are reported, and can be asked for again at once", async ({ world }) => {
    world.fault("kavenegar.lookup", "refuse", 1);
    await refusedAs(sendCode(world.visitor(), { phone }), "sms_unavailable");
    expect(await kindOf(world, await signIn(world, phone))).toBe("newcomer");
  });
});

describe("sessions", () => {
  test("rotating in parallel tabs gives all of them the same token", async ({ world }) => {
    const old = await signIn(world, phone);
    const rotated = await Promise.all(Array.from({ length: 5 }, () => rotateCredential(world.visitor(), old)));
    expect(new Set(rotated.map(({ token }) => token)).size).toBe(1);
    expect(rotated[0].token).not.toBe(old.token);
    expect([await kindOf(world, rotated[0]), await kindOf(world, old)]).toEqual(["newcomer", "newcomer"]);
  });

  test("a rotation whose reply was lost costs nothing, however much later", async ({ world }) => {
    const old = await signIn(world, phone);
    const lost = await rotateCredential(world.visitor(), old);
    await world.skip(24 * 60);
    expect((await rotateCredential(world.visitor(), old)).token).toBe(lost.token);
  });

  test("reusing an old token ends that session, and only that one", async ({ world }) => {
    const [stolen, other] = [await signIn(world, phone), await signIn(world, phone)];
    const current = await rotateCredential(world.visitor(), stolen);
    await kindOf(world, current);
    await world.skip(2);

    expect(await kindOf(world, stolen)).toBe("anonymous");
    expect(await kindOf(world, current)).toBe("anonymous");
    expect(await kindOf(world, other)).toBe("newcomer");
    expect(await world.column("select revoked_reason from user_sessions order by id")).toEqual(["token_reused", null]);
  });

  test("a device, or all of them, can be signed out by their owner alone", async ({ world }) => {
    const [first, second] = [await signIn(world, phone), await signIn(world, phone)];
    const stranger = await signIn(world, newPhone());
    const ctx = await contextOf(world, first);
    expect((await listDevices(ctx)).map((device) => device.isCurrent)).toEqual([true, false]);

    await refusedAs(signOutDevice(ctx, { code: stranger.session }), "not_found");
    await signOutDevice(ctx, { code: second.session });
    expect([await kindOf(world, first), await kindOf(world, second)]).toEqual(["newcomer", "anonymous"]);
    await signOutEverywhere(ctx);
    expect([await kindOf(world, first), await kindOf(world, stranger)]).toEqual(["anonymous", "newcomer"]);
  });

  test("end after 30 idle days, and at once when the account is deactivated", async ({ world }) => {
    const idle = await signIn(world, phone);
    await world.skip(30 * 24 * 60);
    expect(await kindOf(world, idle)).toBe("anonymous");

    const active = await signIn(world, phone);
    await world.sql`update users set is_active = false`;
    expect(await kindOf(world, active)).toBe("anonymous");
    await refusedAs(signIn(world, phone), "account_deactivated");
  });
});

describe("roles", () => {
  test("a newcomer becomes a family or a nurse, once", async ({ world }) => {
    const credential = await signIn(world, phone);
    const newcomer = await contextOf(world, credential);
    await enrol(newcomer, { role: "nurse", gender: "female", ...name });
    expect(await kindOf(world, credential)).toBe("nurse");
    await refusedAs(enrol(newcomer, { role: "family", ...name }), "state_changed");
  });

  test("nobody makes themselves staff", async ({ world }) => {
    expect(enrolInput.safeParse({ role: "admin", ...name }).success).toBe(false);
    const person = { phone, email: "a@balinyaar.example", role: "super_admin", ...name };
    await refusedAs(createStaff(await contextOf(world, await signIn(world, newPhone())), person), "forbidden");
    await refusedAs(createStaff(await aStaff(world, "admin"), person), "forbidden");
  });

  test("only finance and the super admin read the ledger", async ({ world }) => {
    for (const role of ["admin", "support", "moderator"])
      await refusedAs(trialBalance(await aStaff(world, role)), "forbidden");
    for (const role of ["finance", "super_admin"]) expect(await trialBalance(await aStaff(world, role))).toEqual([]);
  });
});
