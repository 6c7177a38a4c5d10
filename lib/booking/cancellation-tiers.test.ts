import { expect } from "vitest";
import { aStaff, requested } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { familyTiers, setFamilyTiers } from "./cancellation-tiers";
import { familyRequest } from "./family-requests";

const tiersOf = (...rows) => ({
  tiers: rows.map(([from, to, refundBp = 5000]) => ({ from, to, refundBp })),
  noShowRefundBp: 0,
});

test("tiers that leave a gap or overlap are refused, with the hour where it happens", async ({ world }) => {
  const owner = await aStaff(world, "super_admin");
  const before = await familyTiers(owner);
  const cases = [
    [tiersOf([2, null]), "tiers_have_gap", 0],
    [tiersOf([0, 12], [24, null]), "tiers_have_gap", 12],
    [tiersOf([0, 12], [12, 48]), "tiers_have_gap", 48],
    [tiersOf([0, 24], [12, null]), "tiers_overlap", 12],
    [tiersOf([0, null], [24, null]), "tiers_overlap", 24],
    [tiersOf([0, 0], [0, null]), "tier_is_empty", 0],
  ];
  for (const [tiers, code, hours] of cases) await refusedAs(setFamilyTiers(owner, tiers), code, { hours });
  await refusedAs(setFamilyTiers(await aStaff(world, "admin"), before), "forbidden");
  expect(await familyTiers(owner)).toEqual(before);
});

test("new tiers are audited, and leave an earlier request with its own", async ({ world }) => {
  const [{ family, code }, owner] = [await requested(world), await aStaff(world, "super_admin")];
  const before = await familyRequest(family.ctx, code);
  await setFamilyTiers(owner, tiersOf([48, null, 10_000], [0, 6, 0], [6, 48, 7550]));

  expect(await familyTiers(owner)).toEqual(tiersOf([0, 6, 0], [6, 48, 7550], [48, null, 10_000]));
  expect(await familyRequest(family.ctx, code)).toEqual(before);
  expect(
    await world.column(
      "select changed_fields_json -> 'tiers' from audit_logs where entity_type = 'cancellation_policies'",
    ),
  ).toEqual([{ from: "0-24: 50%, 24-∞: 100%", to: "0-6: 0%, 6-48: 75.5%, 48-∞: 100%" }]);
});
