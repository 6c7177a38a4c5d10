import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, nurseProfiles, type StaffRole, users } from "@/db/schema";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { bookableVariantsOf } from "@/lib/offerings/bookable-variants";
import { createContext, type FamilyContext, type NurseContext, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import type { Runtime } from "@/lib/platform/runtime";
import { keyedHash } from "@/lib/platform/secrets";
import { DEMO_NURSE, OTHER_NURSES } from "./nurses";
import { inventHousehold } from "./people";

const FAMILIES = [
  { firstName: "بهار", lastName: "نادری", mother: { firstName: "مهین", birthDate: "1947-09-03" } },
  { firstName: "کامران", lastName: "افشار", mother: { firstName: "توران", birthDate: "1939-02-21" } },
  { firstName: "مهسا", lastName: "رستمی", mother: { firstName: "فرخنده", birthDate: "1951-07-16" } },
  { firstName: "پویا", lastName: "زمانی", mother: { firstName: "منیژه", birthDate: "1949-11-28" } },
  { firstName: "نیلوفر", lastName: "حیدری", mother: { firstName: "اقدس", birthDate: "1941-04-09" } },
];

/** The first eight in Tehran cover the whole city. Those who nurse infants are left out, since every patient here is old. */
const NURSES = [
  DEMO_NURSE,
  ...OTHER_NURSES.slice(0, 8).filter(({ variants }) => variants[0]?.category !== "infant-care"),
];

export type Cast = Awaited<ReturnType<typeof gatherCast>>;

/** The people of the demo's past. The first family and the first nurse are the demo's own accounts. */
export async function gatherCast(runtime: Runtime) {
  async function account(phone: string) {
    const ids = await runtime.pool
      .select({ userId: users.id, nurseId: nurseProfiles.id, customerId: customerProfiles.id })
      .from(users)
      .leftJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
      .leftJoin(customerProfiles, eq(customerProfiles.userId, users.id))
      .where(eq(users.phoneHash, keyedHash("phone", phone)));
    const { userId, nurseId, customerId } = only(ids);
    return { userId, sessionId: 0, nurseId: nurseId ?? 0, customerId: customerId ?? 0 };
  }
  const staff = async (role: StaffRole): Promise<StaffContext> =>
    createContext(runtime, { kind: "staff", ...(await account(DEMO_ACCOUNTS[role])), roles: [role] });

  const households: FamilyContext[] = [
    createContext(runtime, { kind: "family", ...(await account(DEMO_ACCOUNTS.family)) }),
  ];
  for (const [serial, { mother, ...name }] of FAMILIES.entries()) {
    households.push(await inventHousehold(runtime, { phone: `+98999400000${serial}`, ...name }, mother));
  }
  const families = households.map(async (ctx) => ({
    ctx,
    patient: found(await listPatients(ctx)).code,
    address: found(await listAddresses(ctx)).code,
  }));
  const nurses = NURSES.map(async ({ phone }) => {
    const ctx: NurseContext = createContext(runtime, { kind: "nurse", ...(await account(phone)) });
    const offered = await bookableVariantsOf(ctx, ctx.actor.nurseId);
    return {
      ctx,
      variant: found(offered.filter(({ priceUnit }) => priceUnit === "per_day" || priceUnit === "per_session")),
    };
  });

  return {
    families: await Promise.all(families),
    nurses: await Promise.all(nurses),
    admin: await staff("admin"),
    support: await staff("support"),
    finance: await staff("finance"),
    moderator: await staff("moderator"),
  };
}
