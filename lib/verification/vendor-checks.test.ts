import { describe, expect } from "vitest";
import { ibanOf } from "@/lib/iran";
import { anApplicant, identify, moveTo, newNationalId, nextReview, stepOf } from "@/test/onboarding";
import { aNurse, aStaff, contextOf, newPhone, signIn } from "@/test/scenes";
import { refusedAs, testWithNobody as test } from "@/test/world";
import { changePhone } from "./change-phone";
import { myChecklist } from "./checklist";
import { approveIdentity } from "./decide-review";
import { BANK_ACCOUNT, IDENTITY, SHAHKAR } from "./step-codes";
import { myIbanEnding, recheckMobile, sendCodeToMyPhone, submitBankAccount } from "./submissions";

const nationalIds = (world) => world.column("select national_id from users where national_id is not null");
const iban = (ending) => ibanOf(`017${ending.padStart(19, "0")}`);
const lastCode = (world) => world.providers.sms.at(-1).token;

async function identified(world) {
  const nurse = await anApplicant(world);
  await identify(nurse);
  return nurse;
}

describe("identity", () => {
  test("a match stores the national ID, forgets the claim and goes on to Shahkar", async ({ world }) => {
    const nurse = await anApplicant(world);
    const nationalId = newNationalId();
    await identify(nurse, nationalId);

    expect([(await stepOf(nurse, IDENTITY)).state, (await stepOf(nurse, SHAHKAR)).state]).toEqual(["passed", "passed"]);
    expect(await nationalIds(world)).toHaveLength(1);
    expect(await world.column("select claim from verification_steps")).toEqual([null, null]);
    expect(JSON.stringify([world.logs, await world.column("select t::text from verification_steps t")])).not.toContain(
      nationalId,
    );
    await refusedAs(identify(nurse), "state_changed");
  });

  test.for([{ nameSimilarity: 94 }, { gender: "MALE" }, { alive: false }, "unknown"])(
    "a registry record of %o is a mismatch, and stores nothing",
    async (record, { world }) => {
      const nurse = await anApplicant(world);
      const nationalId = newNationalId();
      if (record === "unknown") world.fault("jibit.identity", "refuse", 1);
      else world.providers.registry[nationalId] = record;
      await identify(nurse, nationalId);

      expect(await stepOf(nurse, IDENTITY)).toMatchObject({ state: "failed", reason: "identity_mismatch" });
      expect(await nationalIds(world)).toEqual([]);
      await identify(nurse);
      expect(await stepOf(nurse, IDENTITY)).toMatchObject({ state: "passed", reason: null });
    },
  );

  test("a face that is not clearly a pass goes to staff", async ({ world }) => {
    const nurse = await anApplicant(world);
    const nationalId = newNationalId();
    world.fault("jibit.liveness", "refuse");
    await identify(nurse, nationalId);
    expect(await stepOf(nurse, IDENTITY)).toMatchObject({ state: "in_review", reason: "face_unclear" });
    expect(await nationalIds(world)).toEqual([]);

    const admin = await aStaff(world, "admin");
    const review = await nextReview(admin);
    expect(review).toMatchObject({ isIdentity: true, person: { nationalId } });
    await approveIdentity(admin, review);
    await world.runtime.idle();
    expect(await stepOf(nurse, SHAHKAR)).toMatchObject({ state: "passed" });
  });

  test("one national ID cannot serve two nurses", async ({ world }) => {
    const [first, second] = [await anApplicant(world), await anApplicant(world)];
    const nationalId = newNationalId();
    await Promise.all([identify(first, nationalId), identify(second, nationalId)]);
    const steps = [await stepOf(first, IDENTITY), await stepOf(second, IDENTITY)];
    expect(steps.map((step) => step.reason ?? step.state).sort()).toEqual(["national_id_in_use", "passed"]);
    expect(await world.column("select type from support_alerts")).toEqual(["identity_reused"]);
  });

  test("comes after the profile and before the other lookups, five tries a day", async ({ world }) => {
    await refusedAs(identify(await aNurse(world, { stage: "signed_up" })), "profile_first");
    const nurse = await anApplicant(world);
    expect((await myChecklist(nurse.ctx)).steps.map((step) => step.state)).toEqual([
      "pending",
      "locked",
      "pending",
      "pending",
      "pending",
      "locked",
    ]);
    await refusedAs(submitBankAccount(nurse.ctx, { iban: iban("1"), code: null }), "identity_first");

    world.fault("jibit.identity", "refuse");
    for (let count = 0; count < 5; count++) await identify(nurse);
    await refusedAs(identify(nurse), "too_many_inquiries");
  });
});

describe.for([
  ["jibit.identity", IDENTITY],
  ["jibit.liveness", IDENTITY],
  ["jibit.shahkar", SHAHKAR],
  ["jibit.iban", BANK_ACCOUNT],
])("when %s cannot answer", ([target, code]) => {
  async function submitUnder(world, mode) {
    world.fault(target, mode, 1);
    const nurse = await identified(world);
    if (code === BANK_ACCOUNT) await submitBankAccount(nurse.ctx, { iban: iban("1"), code: null });
    return nurse;
  }

  test("an outage is not a failure, and is asked again in ten minutes", async ({ world }) => {
    const nurse = await submitUnder(world, "down");
    expect(await stepOf(nurse, code)).toMatchObject({ state: "checking", reason: "vendor_outage" });
    await world.advance(10);
    expect(await stepOf(nurse, code)).toMatchObject({ state: "passed", reason: null });
  });

  test("the daily limit waits for the next day", async ({ world }) => {
    const nurse = await submitUnder(world, "daily_limit");
    await world.advanceTo("2026-12-20T20:29:00Z");
    expect(await stepOf(nurse, code)).toMatchObject({ state: "checking", reason: "vendor_daily_limit" });
    await world.advance(60);
    expect(await stepOf(nurse, code)).toMatchObject({ state: "passed" });
  });
});

describe("the SIM", () => {
  test("in a relative's name is its own state, left by a new number or by asking again", async ({ world }) => {
    world.fault("jibit.shahkar", "refuse", 2);
    const [mover, transferrer] = [await identified(world), await identified(world)];
    expect(await stepOf(mover, SHAHKAR)).toMatchObject({ state: "failed", reason: "sim_not_owned" });

    await moveTo(world, mover.ctx, newPhone());
    await recheckMobile(transferrer.ctx);
    expect([(await stepOf(mover, SHAHKAR)).state, (await stepOf(transferrer, SHAHKAR)).state]).toEqual([
      "passed",
      "passed",
    ]);
  });

  test("of a verified nurse is checked again when she changes it, and other devices are signed out", async ({
    world,
  }) => {
    const [phone, next] = [newPhone(), newPhone()];
    await aNurse(world, { phone });
    const [here, elsewhere] = [await signIn(world, phone), await signIn(world, phone)];
    const ctx = await contextOf(world, here);
    await signIn(world, next);
    await refusedAs(changePhone(ctx, { phone: next, code: "000000" }), "otp_expired");

    world.fault("jibit.shahkar", "refuse", 1);
    await moveTo(world, ctx, next);
    expect(await myChecklist(ctx)).toMatchObject({ status: "rejected", isInSearch: false });
    expect((await contextOf(world, elsewhere)).actor.kind).toBe("anonymous");
    expect((await contextOf(world, await signIn(world, next))).actor.userId).toBe(ctx.actor.userId);

    await recheckMobile(ctx);
    expect(await myChecklist(ctx)).toMatchObject({ status: "approved", isInSearch: true });
  });

  test("cannot be taken from another account", async ({ world }) => {
    const [nurse, other] = [await anApplicant(world), await anApplicant(world)];
    await refusedAs(moveTo(world, nurse.ctx, other.phone), "phone_in_use");
  });
});

describe("the bank account", () => {
  test("must be hers, open, and no other nurse's", async ({ world }) => {
    const [nurse, other] = [await identified(world), await identified(world)];
    await submitBankAccount(other.ctx, { iban: iban("3333"), code: null });
    world.providers.closedIbans.push(iban("2222"));
    world.fault("jibit.iban", "refuse", 1);

    for (const [ending, reason] of [
      ["1111", "iban_not_owned"],
      ["2222", "iban_closed"],
      ["3333", "iban_in_use"],
    ]) {
      await submitBankAccount(nurse.ctx, { iban: iban(ending), code: null });
      expect(await stepOf(nurse, BANK_ACCOUNT)).toMatchObject({ state: "failed", reason });
    }
    expect(await myIbanEnding(nurse.ctx)).toBeNull();
  });

  test("is replaced only with a fresh code and a passed inquiry", async ({ world }) => {
    const nurse = await identified(world);
    await submitBankAccount(nurse.ctx, { iban: iban("1111"), code: null });
    await refusedAs(submitBankAccount(nurse.ctx, { iban: iban("2222"), code: null }), "otp_needed");
    async function replaceWith(ending) {
      await sendCodeToMyPhone(nurse.ctx);
      await submitBankAccount(nurse.ctx, { iban: iban(ending), code: lastCode(world) });
      return myIbanEnding(nurse.ctx);
    }

    world.fault("jibit.iban", "refuse", 1);
    expect([await replaceWith("2222"), await replaceWith("2222"), await replaceWith("1111")]).toEqual([
      "1111",
      "2222",
      "1111",
    ]);
    await refusedAs(submitBankAccount(nurse.ctx, { iban: iban("2222"), code: lastCode(world) }), "otp_expired");
  });
});

test("a vendor that never answers is asked ever less often, and staff hear of it until it does", async ({ world }) => {
  const nurse = await identified(world);
  world.fault("jibit.iban", "down");
  await submitBankAccount(nurse.ctx, { iban: iban("1"), code: null });
  for (let minutes = 0; minutes < 6 * 60; minutes += 10) await world.advance(10);
  const tries = "select external_response_json ->> 'tries' from verification_steps where status = 'checking'";
  expect(await world.column(tries)).toEqual(["6"]);
  expect(await world.column("select type || ' ' || status from support_alerts")).toEqual(["vendor_unanswered open"]);

  world.providers.faults.length = 0;
  await submitBankAccount(nurse.ctx, { iban: iban("2"), code: null });
  expect(await stepOf(nurse, BANK_ACCOUNT)).toMatchObject({ state: "passed" });
  expect(await world.column("select status from support_alerts")).toEqual(["resolved"]);
});
