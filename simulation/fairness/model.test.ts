import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fairOutcomes } from "./model";

const HOUR = 3_600_000;
const night = (code, day) => ({
  code,
  startsAt: day * 24 * HOUR,
  endsAt: (day * 24 + 12) * HOUR,
  priceIrr: 18_000_000n,
  commissionIrr: 2_700_000n,
  nurse: 1,
  follows: null,
});
const FAMILY_CANCELS = { is: "family_cancels", mayNurseWork: true };
const moneyAfter = (...story) =>
  fairOutcomes(
    [night("first", 1), night("second", 2)],
    story.map(([hour, visit, deed]) => ({ at: hour * HOUR, visit, deed })),
  ).flatMap(({ refundIrr, payIrr }) => [refundIrr, payIrr]);

test("the model imports nothing but its own types", () => {
  const imports = ["model", "deeds"].flatMap(
    (name) => readFileSync(`simulation/fairness/${name}.ts`, "utf8").match(/^import .*/gm) ?? [],
  );
  expect(imports).toEqual([expect.stringMatching(/^import type .* from "\.\/deeds";$/)]);
});

test("a family that was let down leaves at no cost, whatever staff then cut", () => {
  const cut = { is: "refund_cut", amountIrr: 18_000_000n };
  expect(moneyAfter([25, "first", { is: "staff_cancel" }], [26, "second", FAMILY_CANCELS], [27, "first", cut])).toEqual(
    [18_000_000n, 0n, 18_000_000n, 0n],
  );
});

test("a family that lied gets its usual half", () => {
  expect(
    moneyAfter(
      [24, "first", { is: "arrival", at: 24 * HOUR, from: "afar" }],
      [25, "first", { is: "family_denies" }],
      [26, "second", FAMILY_CANCELS],
      [27, "first", { is: "ruling", finding: "present" }],
    ),
  ).toEqual([0n, 15_300_000n, 9_000_000n, 7_650_000n]);
});

test("days in which the platform was down are no part of a family's time to dispute", () => {
  const visit = night("only", 1);
  const story = [
    { at: visit.startsAt, visit: "only", deed: { is: "arrival", at: visit.startsAt, from: "the door" } },
    { at: visit.endsAt, visit: "only", deed: { is: "departure", at: visit.endsAt, isFromAfar: false } },
  ];
  const down = (from, until) => ({ from: from * HOUR, until: until * HOUR });
  const [{ disputableUntil }] = fairOutcomes([visit], story, [down(0, 10), down(100, 196), down(300, 400)]);
  expect(disputableUntil / HOUR).toBe(36 + 72 + 96);
});
