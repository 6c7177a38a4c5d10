import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseBankAccounts, type StaffRole, users } from "@/db/schema";
import { inventHousehold, inventNurse } from "@/demo/people";
import type { Stage as Standing } from "@/demo/verification";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { createStaff } from "@/lib/identity/staff";
import { addShift } from "@/lib/incidents/rota";
import { bookableVariantsOf } from "@/lib/offerings/bookable-variants";
import { createContext, type StaffContext, systemContext } from "@/lib/platform/context";
import { keyedHash } from "@/lib/platform/secrets";
import { staffWith } from "@/lib/support/colleagues";
import type { Dice } from "./dice";
import type { Stage } from "./stage";

export const NURSES_AT_WORK = 16;
const FAMILIES = 8;

export const phoneOf = (group: number, serial: number) => `+98999${group}${String(serial).padStart(6, "0")}`;

const STAFF: StaffRole[] = ["super_admin", "support", "finance"];
const phoneOfStaff = (role: StaffRole) => phoneOf(5, STAFF.indexOf(role));

export const worksIncidents = (phone: string) =>
  phone === phoneOfStaff("support") || phone === phoneOfStaff("super_admin");

async function hireStaff({ runtime }: Stage, role: StaffRole): Promise<StaffContext> {
  const phone = phoneOfStaff(role);
  const person = { phone, role, email: `${role}@balinyaar.example`, firstName: "همکار", lastName: "نمونه" };
  await createStaff(systemContext(runtime), person);
  const { id } = only(
    await runtime.pool
      .select()
      .from(users)
      .where(eq(users.phoneHash, keyedHash("phone", phone))),
  );
  return createContext(runtime, { kind: "staff", userId: id, sessionId: 0, roles: [role] });
}

/** By day only, so that at night an alarm has to find the super admin. */
async function putOnCall(ctx: StaffContext): Promise<void> {
  const { code: person } = only(await staffWith(ctx, "work_incidents"));
  await addShift(ctx, { person, turn: 1, weekdays: [0, 1, 2, 3, 4, 5, 6], startTime: "08:00", endTime: "22:00" });
}

export async function enrolFamily({ runtime }: Stage, serial: number) {
  const ctx = await inventHousehold(runtime, { phone: phoneOf(6, serial), firstName: "سارا", lastName: "نمونه" });
  const [patient, address] = [only(await listPatients(ctx)).code, only(await listAddresses(ctx)).code];
  return { ctx, patient, address, hasLeft: false };
}

/** Her prices are any whole toman, so that commissions and part refunds have something to round. */
export async function enrolNurse({ runtime }: Stage, dice: Dice, serial: number, stage: Standing = "verified") {
  const phone = phoneOf(7, serial);
  const priceFrom = (leastIrr: bigint) => leastIrr + dice.amountUpTo(leastIrr);
  const { ctx, code } = await inventNurse(runtime, {
    phone,
    stage,
    firstName: "مریم",
    lastName: "نمونه",
    gender: "female",
    area: { city: "tehran", districts: [] },
    variants: [
      { category: "elderly-care", options: ["night-shift"], priceIrr: priceFrom(12_000_000n), priceUnit: "per_day" },
      { category: "elderly-care", options: ["day-shift"], priceIrr: priceFrom(1_500_000n), priceUnit: "per_hour" },
      { category: "post-surgery", options: ["day-shift"], priceIrr: priceFrom(6_000_000n), priceUnit: "per_half_day" },
    ],
  });
  const id = ctx.actor.nurseId;
  const { iban } = only(await runtime.pool.select().from(nurseBankAccounts).where(eq(nurseBankAccounts.nurseId, id)));
  return { id, ctx, code, phone, ibans: [iban], services: await bookableVariantsOf(ctx, id) };
}

type Nurse = Awaited<ReturnType<typeof enrolNurse>>;
export type Cast = Awaited<ReturnType<typeof gatherCast>>;

/** Few enough that they get in each other's way. The first nurse has a credential that is about to run out. */
export async function gatherCast(stage: Stage, dice: Dice) {
  const families = [];
  for (let serial = 0; serial < FAMILIES; serial++) families.push(await enrolFamily(stage, serial));
  const nurses: Nurse[] = [];
  for (let serial = 0; serial < NURSES_AT_WORK; serial++)
    nurses.push(await enrolNurse(stage, dice, serial, serial === 0 ? "expiring" : "verified"));
  const support = await hireStaff(stage, "support");
  await putOnCall(support);
  return {
    families,
    nurses,
    system: systemContext(stage.runtime),
    support,
    owner: await hireStaff(stage, "super_admin"),
    finance: await hireStaff(stage, "finance"),
  };
}
