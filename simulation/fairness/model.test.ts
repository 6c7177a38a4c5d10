import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fairOutcomes } from "./model";
import { wrongsOfPeriod } from "./ongoing";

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
const TWO_NIGHTS = [night("first", 1), night("second", 2)];
const outcomesOf = (sales, story) =>
  fairOutcomes(
    sales,
    story.map(([hour, visit, deed]) => ({ at: hour * HOUR, visit, deed })),
  );
const moneyAfter = (...story) => outcomesOf(TWO_NIGHTS, story).flatMap(({ refundIrr, payIrr }) => [refundIrr, payIrr]);
const firstAfter = (...story) =>
  outcomesOf(
    TWO_NIGHTS,
    story.map(([hour, deed]) => [hour, "first", deed]),
  )[0];
const works = (visit, from, until) => [
  [from, visit, { is: "arrival", at: from * HOUR, from: "the door" }],
  [until, visit, { is: "departure", at: until * HOUR, isFromAfar: false }],
];

test("the model imports nothing but its own files", () => {
  const own = readdirSync("simulation/fairness").filter((file) => !/diary|test/.test(file));
  const imported = own.flatMap((file) => [
    ...readFileSync(`simulation/fairness/${file}`, "utf8").matchAll(/(?:from|import) "(.*)"/g),
  ]);
  expect(own).toEqual(expect.arrayContaining(imported.map(([, path]) => `${path.replace(/^\.\//, "")}.ts`)));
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

test.for([
  ["family", 9_000_000n],
  ["nurse", 18_000_000n],
])("a visit that the %s moved at short notice is cancelled days ahead for %s", ([by, refundIrr]) => {
  const moved = { is: "moved", familyAskedAt: by === "family" ? 10 * HOUR : null, to: 200 * HOUR };
  expect(firstAfter([11, moved], [12, FAMILY_CANCELS])).toMatchObject({ refundIrr, startsAt: 200 * HOUR });
});

test.for([
  [36.1, 3_000_000n, 0n],
  [38, 0n, 2_550_000n],
])("extra time from hour 36 that she leaves at %s refunds %s", ([leftAt, refundIrr, payIrr]) => {
  const hours = { startsAt: 36 * HOUR, endsAt: 38 * HOUR, priceIrr: 3_000_000n, commissionIrr: 450_000n };
  const sales = [night("first", 1), { ...night("extra", 1), ...hours, follows: "first" }];
  const [, extra] = outcomesOf(sales, [[1, "extra", { is: "extra_time_paid" }], ...works("first", 24, leftAt)]);
  expect(extra).toMatchObject({ refundIrr, payIrr, objections: [] });
});

test.for([
  [20, "report_confirmed", 18_000_000n],
  [20, "report_refused", 9_000_000n],
  [22, "report_confirmed", 9_000_000n],
])("an admission at hour %s, then %s, refunds %s of a visit at hour 24", ([hour, is, refundIrr]) => {
  const admission = { is: "pause", reason: "hospital", from: 0, until: Infinity, mayNurseWork: true };
  expect(firstAfter([hour, admission], [23, { is }])).toMatchObject({ refundIrr });
});

const asks = (by) => ({ is: "cover_asked", by, mayNurseWork: true });
const takes = (nurse) => ({ is: "cover_taken", nurse });

test("a covered visit is paid to the nurse who took it, and only one can take it", () => {
  const made = works("first", 24, 36).map(([hour, , deed]) => [hour, deed]);
  const covered = firstAfter([1, asks("nurse")], [2, takes(2)], [3, { is: "cover_approved", nurse: 2 }], ...made);
  expect(covered).toMatchObject({ nurse: 2, payIrr: 15_300_000n, objections: [] });
  expect(firstAfter([1, asks("nurse")], [2, takes(2)], [2, takes(3)]).objections).toHaveLength(1);
  expect(firstAfter([1, asks("family")]).objections).toHaveLength(1);
});

test.for([
  ["nurse", 18_000_000n],
  ["staff", 9_000_000n],
])("once cover that the %s asked for is not found, leaving her refunds %s", ([by, refundIrr]) => {
  const story = [
    [20, "first", asks(by)],
    [23, "first", { is: "platform_cancels" }],
    [30, "second", FAMILY_CANCELS],
  ];
  expect(outcomesOf(TWO_NIGHTS, story)[1]).toMatchObject({ refundIrr });
});

test("a period is sold once, without its skipped days, and at a new price only by consent and after notice", () => {
  const midnight = (day) => (day * 24 - 3.5) * HOUR;
  const at8 = (day) => midnight(day) + 8 * HOUR;
  const agreement = { firstDay: midnight(1), periodDays: 7, starts: [at8(2)], priceIrr: 100n, hourlyMinutes: null };
  const period = (day, priceIrr = 100n) => ({
    drawnAt: 0,
    paidAt: 0,
    payBy: at8(day) - 12 * HOUR,
    visits: [{ startsAt: at8(day), priceIrr }],
  });
  const wrongs = (sold, ...turns) =>
    wrongsOfPeriod(
      agreement,
      sold,
      [period(2)],
      turns.map((turn) => ({ at: at8(3), turn })),
    ).join();
  const [proposed, agreed] = ["price_proposed", "price_agreed"].map((is) => ({ is, priceIrr: 120n }));

  expect(wrongs(period(9), proposed, agreed) + wrongs(period(16, 120n), proposed, agreed)).toBe("");
  expect(wrongs(period(2))).toMatch(/sold twice$/);
  expect(wrongs(period(9), { is: "skip", days: [midnight(9)] })).toMatch(/skipped$/);
  expect(wrongs(period(16, 120n), proposed)).toMatch(/cost 120, not 100$/);
  expect(wrongs(period(16), { is: "notice" })).toMatch(/had ended$/);
});
