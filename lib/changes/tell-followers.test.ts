import { expect } from "vitest";
import { listNotifications } from "@/lib/notifications/inbox";
import { revokeRelative } from "@/lib/relatives/invitations";
import { aRelative } from "@/test/care";
import { handOver, moved, seekingCover, toldTo } from "@/test/changes";
import { test } from "@/test/world";

test("those who follow a patient hear of a new nurse and a new time, and of her name only while they follow", async ({
  world,
}) => {
  const { family, nurse, other, cover, visits } = await seekingCover(world);
  const follower = await aRelative(world, family, ["follow"]);
  const [payer, former] = [await aRelative(world, family, ["money"]), await aRelative(world, family, ["follow"])];
  await revokeRelative(family.ctx, former);
  const news = async (who) => (await toldTo(world, who)).filter((type) => type.startsWith("followed_"));
  const latest = async () => (await listNotifications(follower.ctx, 1)).items[0];

  await handOver(family, other, cover);
  await moved(family, nurse, visits[1], "2026-12-24");
  expect(await news(follower)).toEqual(["followed_visit_covered", "followed_visit_moved"]);
  for (const who of [family, payer, former]) expect(await news(who)).toEqual([]);
  expect(await latest()).toMatchObject({ patient: "پروین دهقان", link: `/family/patients/${family.patient}` });

  await revokeRelative(family.ctx, follower);
  expect(await latest()).not.toHaveProperty("patient");
});
