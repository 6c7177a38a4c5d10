import { expect } from "vitest";
import { readMetrics } from "@/lib/operations/metrics";
import { transact } from "@/lib/platform/transaction";
import { findAnything } from "@/lib/reports/find";
import { accepted, aFamily, aStaff, openAlerts, texted, tokenOf } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { smsFailedDuring, smsFailedTo } from "./failed-sms";
import { queueSms } from "./sms";

const queue = (world, { ctx }, templates) =>
  transact(world.system, async (tx) => {
    for (const template of templates)
      await queueSms(tx, {
        userId: ctx.actor.userId,
        template,
        token: "BY-222222",
        facts: { count: 1, startsAt: tx.now },
      });
  });

test("when Kavenegar comes back, an emergency goes before an urgent notice, and that before a routine one", async ({
  world,
}) => {
  world.fault("kavenegar.lookup", "down");
  const templates = ["balinyaarConfirmVisit", "balinyaarVisitCancelled2", "balinyaarNobodyHome"];
  await queue(world, await aFamily(world), templates);
  await world.runtime.idle();
  world.fault("kavenegar.lookup", "off");
  await world.advance(2);
  expect(world.providers.sms.map(({ template }) => template)).toEqual(templates.toReversed());
});

test("a burst is sent eight at once, and its lane sends the rest", async ({ world }) => {
  await queue(world, await aFamily(world), Array(20).fill("balinyaarVisitCancelled2"));
  expect(await texted(world, "balinyaarVisitCancelled2")).toHaveLength(8);
  await world.advance(0);
  expect(await texted(world, "balinyaarVisitCancelled2")).toHaveLength(20);
});

test("a notice outlives an hour's outage if it is still true, and one that is not is shown to support instead", async ({
  world,
}) => {
  const [support, finance] = [await aStaff(world, "support"), await aStaff(world, "finance")];
  const family = await aFamily(world);
  const since = world.system.now;
  await world.runtime.idle();
  world.fault("kavenegar.lookup", "down");
  const { code } = await accepted(world, { family });
  await queue(world, family, ["balinyaarVisitCancelled2"]);
  for (let minutes = 0; minutes < 60; minutes += 5) await world.advance(5);
  world.fault("kavenegar.lookup", "off");
  await world.advance(60);

  expect([await texted(world, "balinyaarRequestAccepted2"), await openAlerts(world)]).toEqual([[], ["sms_failed"]]);
  expect(await texted(world, "balinyaarVisitCancelled2")).toHaveLength(1);
  const [failed, ...others] = await smsFailedDuring(support, { createdAt: since, resolvedAt: null });
  expect([failed, others]).toMatchObject([
    { template: "balinyaarRequestAccepted2", about: code, failureCode: "unanswered" },
    [],
  ]);
  expect(await smsFailedTo(support, failed.person)).toEqual([failed]);
  await refusedAs((async () => smsFailedTo(finance, failed.person))(), "forbidden");

  world.runtime.env.BALINYAAR_METRICS_TOKEN = "a token that only this test ever uses";
  expect(await readMetrics(world.visitor(), world.runtime.env.BALINYAAR_METRICS_TOKEN)).toContain(
    'balinyaar_sms_failed{template="balinyaarRequestAccepted2"} 1',
  );
});

test("support finds a booking or an account by its code as an SMS spells it", async ({ world }) => {
  const { code, family } = await accepted(world);
  const support = await aStaff(world, "support");
  const [account] = await world.column(`select code from users where id = ${family.ctx.actor.userId}`);
  for (const wanted of [code, account])
    expect(await findAnything(support, tokenOf(wanted))).toMatchObject([{ code: wanted }]);
});
