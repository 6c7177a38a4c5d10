import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import * as tables from "@/db/schema";
import { saveAddress } from "@/lib/families/addresses";
import { savePatient } from "@/lib/families/patients";
import { enrol } from "@/lib/identity/enrol";
import type { EnrolInput } from "@/lib/identity/inputs";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { newUser } from "@/lib/identity/users";
import { setServiceArea } from "@/lib/offerings/areas";
import { setUsualWeek } from "@/lib/offerings/availability";
import { addVariant, type NewVariant } from "@/lib/offerings/variants";
import { createContext, type FamilyContext, type NurseContext, systemContext } from "@/lib/platform/context";
import type { Runtime } from "@/lib/platform/runtime";
import { transact } from "@/lib/platform/transaction";
import type { Gender } from "@/lib/vocabulary/people";
import type { Shift } from "@/lib/vocabulary/shifts";
import { inventVerification, type Stage } from "./verification";

// Invented people, for the demo and the tests. They act through the real use cases, without signing in.

type Person = { phone: string; firstName: string; lastName: string };

export type InventedNurse = Person & {
  gender: Gender;
  profile?: Partial<typeof tables.nurseProfiles.$inferInsert>;
  area: { city: string; districts: number[] };
  variants: NewVariant[];
  week?: Shift[][];
  stage?: Stage;
};

async function enrolled(runtime: Runtime, { phone, ...input }: Person & EnrolInput) {
  const ctx = systemContext(runtime);
  const user = only(await ctx.db.insert(tables.users).values(newUser(ctx, phone)).returning());
  const signedIn = { userId: user.id, sessionId: 0 };
  await enrol(createContext(runtime, { kind: "newcomer", ...signedIn }), input);
  return signedIn;
}

export async function inventFamily(runtime: Runtime, person: Person): Promise<FamilyContext> {
  const signedIn = await enrolled(runtime, { ...person, role: "family" });
  const profiles = tables.customerProfiles;
  const { id } = only(await runtime.pool.select().from(profiles).where(eq(profiles.userId, signedIn.userId)));
  return createContext(runtime, { kind: "family", ...signedIn, customerId: id });
}

export const DEMO_HOME = { lat: 35.7752, lng: 51.4468 };

type Mother = { firstName: string; birthDate: string };

const PARVIN: Mother = { firstName: "پروین", birthDate: "1944-05-12" };

/** Gives a family a patient and an address, and returns their codes. */
export async function furnishHousehold(family: FamilyContext, lastName: string, mother = PARVIN) {
  const patient = await savePatient(family, {
    displayName: "مادر",
    ...mother,
    lastName,
    gender: "female",
    consent: "with_permission",
  });
  const address = await saveAddress(family, {
    title: "خانهٔ مادر",
    city: "tehran",
    district: 3,
    addressLine: "خیابان دولت، کوچهٔ نمونه، پلاک ۱۲، طبقهٔ ۲",
    postalCode: null,
    location: DEMO_HOME,
  });
  return { patient: patient.code, address: address.code };
}

export async function inventHousehold(runtime: Runtime, person: Person, mother?: Mother): Promise<FamilyContext> {
  const family = await inventFamily(runtime, person);
  await furnishHousehold(family, person.lastName, mother);
  return family;
}

/** A nurse who has come as far as `stage`, and the codes of her variants in the order given. */
export async function inventNurse(runtime: Runtime, nurse: InventedNurse) {
  const signedIn = await enrolled(runtime, { ...nurse, role: "nurse" });
  const profiles = tables.nurseProfiles;
  const { id, code } = only(await runtime.pool.select().from(profiles).where(eq(profiles.userId, signedIn.userId)));
  const ctx: NurseContext = createContext(runtime, { kind: "nurse", ...signedIn, nurseId: id });
  const { stage = "verified", week } = nurse;
  const variants: string[] = [];
  if (stage === "signed_up") return { ctx, code, variants };

  await transact(ctx, (tx) => changeNurse(tx, id, { bio: "—", ...nurse.profile }));
  // Her verification is long past, so its outcome is not texted now.
  await inventVerification(createContext({ ...runtime, inBackground() {} }, ctx.actor), stage, nurse);
  await runtime.pool.delete(tables.smsMessages).where(eq(tables.smsMessages.userId, signedIn.userId));
  await setServiceArea(ctx, nurse.area);
  if (week) await setUsualWeek(ctx, { week });
  for (const variant of nurse.variants) variants.push((await addVariant(ctx, variant)).code);
  return { ctx, code, variants };
}
