import { expect } from "vitest";
import { listPatients } from "@/lib/families/patients";
import { moveAccountFor, startAfresh, vouchForHolder } from "@/lib/safety/recover-account";
import { aFamily, aNurse, aStaff, contextOf, newPhone, openAlerts, signIn } from "@/test/scenes";
import { refusedAs, testWithNobody as test } from "@/test/world";
import { answerReturnQuestion, askSupportToRecover, returnQuestion } from "./idle-accounts";

const DAY = 24 * 60;
const RIGHT = { question: "patient", firstName: "پروين", birthYear: 1323 };
const kindOf = async (world, credential) => (await contextOf(world, credential)).actor.kind;

async function backAfter(world, days, enrol = aFamily) {
  const phone = newPhone();
  const { ctx: owner } = await enrol(world, { phone });
  await world.skip(days * DAY);
  const credential = await signIn(world, phone);
  const [code] = await world.column(`select code from users where id = ${owner.actor.userId}`);
  return { owner, code, credential, phone, ctx: await contextOf(world, credential) };
}

test("a code is enough for 179 idle days", async ({ world }) => {
  expect((await backAfter(world, 179)).ctx.actor.kind).toBe("family");
});

test("after 180, the account opens only to someone who knows its patient", async ({ world }) => {
  const { ctx, credential, phone } = await backAfter(world, 180);
  await refusedAs(listPatients(ctx), "forbidden");
  await world.skip(2);
  expect(await kindOf(world, await signIn(world, phone))).toBe("returning");
  await refusedAs(answerReturnQuestion(ctx, { ...RIGHT, birthYear: 1324 }), "return_answer_wrong", { left: 2 });
  await answerReturnQuestion(ctx, RIGHT);
  expect(await listPatients(await contextOf(world, credential))).toMatchObject([{ displayName: "مادر" }]);
});

test("a nurse is asked for her national ID", async ({ world }) => {
  const { ctx } = await backAfter(world, 200, aNurse);
  expect(await returnQuestion(ctx)).toMatchObject({ question: "national_id", triesLeft: 3 });
});

test("three wrong answers, even at once, leave only support", async ({ world }) => {
  const { ctx, code, credential } = await backAfter(world, 730);
  const guesses = await Promise.allSettled(
    [1318, 1319, 1320, 1321, 1322].map((birthYear) => answerReturnQuestion(ctx, { ...RIGHT, birthYear })),
  );
  expect(guesses.filter(({ reason }) => reason.code === "return_answer_wrong")).toHaveLength(3);
  await refusedAs(answerReturnQuestion(ctx, RIGHT), "state_changed");

  await askSupportToRecover(ctx);
  expect(await openAlerts(world)).toEqual(["account_recovery"]);
  await vouchForHolder(await aStaff(world, "support"), { code, checkedBy: "past_bookings" });
  expect([await kindOf(world, credential), await openAlerts(world)]).toEqual(["family", []]);
});

test("the number's new holder starts afresh, and support can give the old account to its owner", async ({ world }) => {
  const { ctx, owner, code, credential } = await backAfter(world, 730);
  await startAfresh(ctx);
  const { actor } = await contextOf(world, credential);
  expect(actor.kind).toBe("newcomer");
  expect(actor.userId).not.toBe(owner.actor.userId);

  const phone = newPhone();
  await moveAccountFor(await aStaff(world, "support"), { code, phone, checkedBy: "documents" });
  expect(await listPatients(await contextOf(world, await signIn(world, phone)))).toHaveLength(1);
});
