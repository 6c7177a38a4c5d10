import { expect } from "vitest";
import { setAccountActive } from "@/lib/safety/accounts";
import { aStaff } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { listStaff, setStaffRoles } from "./staff";

test("only a super admin changes roles, and every grant stays in the history", async ({ world }) => {
  const [owner, admin] = [await aStaff(world, "super_admin"), await aStaff(world, "admin")];
  const [, { code }] = await listStaff(owner);
  await refusedAs(setStaffRoles(admin, { code, roles: ["super_admin"] }), "forbidden");
  await refusedAs(listStaff(admin), "forbidden");
  await refusedAs(setAccountActive(admin, { code: (await listStaff(owner))[0].code, isActive: false }), "forbidden");

  await setStaffRoles(owner, { code, roles: ["finance"] });
  await setStaffRoles(owner, { code, roles: ["finance", "admin"] });
  expect((await listStaff(owner))[1]).toMatchObject({
    email: "admin@balinyaar.example",
    roles: ["finance", "admin"],
    history: [
      { role: "admin", grantedBy: null, revokedBy: "همکار نمونه" },
      { role: "finance", grantedBy: "همکار نمونه", revokedAt: null },
      { role: "admin", revokedAt: null },
    ],
  });
});

test("the last super admin cannot be removed, even by two who remove each other at once", async ({ world }) => {
  const first = await aStaff(world, "super_admin");
  const [{ code }] = await listStaff(first);
  await refusedAs(setStaffRoles(first, { code, roles: ["admin"] }), "last_super_admin");
  await refusedAs(setAccountActive(first, { code, isActive: false }), "last_super_admin");

  const second = await aStaff(world, "super_admin");
  const [, other] = await listStaff(first);
  const attempts = await Promise.allSettled([
    setStaffRoles(first, { code: other.code, roles: [] }),
    setAccountActive(second, { code, isActive: false }),
  ]);
  expect(attempts.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["last_super_admin"]);
});
