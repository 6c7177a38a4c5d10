import { expect } from "vitest";
import { acceptRequest } from "@/lib/booking/answer-request";
import { beat, noticeDowntime } from "@/lib/outages/heartbeat";
import { sweepLane } from "@/lib/timers/sweep";
import { accepted, atBank, requested, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";

const requestStatus = async (world) => (await world.column("select status from booking_requests order by id desc"))[0];

/** Paid in time, by a family whose browser never came back. */
async function paidInSilence(world, { inInstalments = false, ...plan } = {}) {
  const scene = await accepted(world, plan);
  const bank = await atBank(world, scene, { inInstalments });
  await bank.choose("pay_and_leave");
  return { ...scene, bank };
}

test("however late its lane is, a payment begun in time is asked about before its hold is released", async ({
  world,
}) => {
  const { nurse, ...rival } = await requested(world);
  await paidInSilence(world, { nurse, inInstalments: true });
  await world.skip(5 * 60);
  await sweepLane(world.runtime, "clock");
  await refusedAs(acceptRequest(nurse.ctx, rival), "already_booked_then");
  await sweepLane(world.runtime, "snapppay");
  expect([await requestStatus(world), await world.problems()]).toEqual(["converted", []]);
});

test("a gateway that answers within two hours still gets the family its booking", async ({ world }) => {
  await paidInSilence(world, { inInstalments: true });
  world.fault("snapppay.status", "down");
  await world.advance(45);
  await world.advance(119);
  world.fault("snapppay.status", "off");
  await world.advance(1);
  expect(await requestStatus(world)).toBe("converted");
});

test("after two hours of silence both sides are told, and the money goes back when the gateway returns", async ({
  world,
}) => {
  const { bank } = await paidInSilence(world, { inInstalments: true });
  world.fault("snapppay.status", "down");
  await world.advance(45);
  await world.advance(120);
  expect([await requestStatus(world), await world.column("select 1 from nurse_time_holds")]).toEqual([
    "payment_deadline_expired",
    [],
  ]);
  expect(await world.column("select type from notifications where type like '%unanswered' order by id")).toEqual([
    "payment_unanswered",
    "request_payment_unanswered",
  ]);
  expect(await texted(world, "balinyaarPaymentUnanswered")).toHaveLength(1);

  world.fault("snapppay.status", "off");
  await world.advance(15);
  expect([bank.order.status, await world.balances()]).toEqual(["REVERT", {}]);
});

test("it never waits past the start", async ({ world }) => {
  await world.skip(7 * 60 + 30);
  await paidInSilence(world, { days: ["2026-12-20"] });
  world.fault("zarinpal.inquiry", "down");
  await world.advance(149);
  expect(await requestStatus(world)).toBe("accepted_awaiting_payment");
  await world.advance(1);
  expect(await requestStatus(world)).toBe("payment_deadline_expired");
});

test("our own downtime is not counted as the gateway's silence", async ({ world }) => {
  await paidInSilence(world, { inInstalments: true });
  world.fault("snapppay.status", "down");
  await world.advance(50);
  await beat(world.system, "server");
  await world.skip(5 * 60);
  await noticeDowntime(world.system);
  await world.advance(0);
  world.fault("snapppay.status", "off");
  await world.advance(1);
  expect(await requestStatus(world)).toBe("converted");
});

test("a payer who has not paid by the end of the grace frees the nurse as soon as the gateway says so", async ({
  world,
}) => {
  await atBank(world, await accepted(world));
  await world.advance(44);
  expect(await requestStatus(world)).toBe("accepted_awaiting_payment");
  await world.advance(1);
  expect(await requestStatus(world)).toBe("payment_deadline_expired");
});
