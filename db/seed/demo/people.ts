import { addYears, subDays } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import type { Gender } from "@/db/columns";
import * as tables from "@/db/schema";
import { enrol } from "@/lib/identity/enrol";
import type { EnrolInput } from "@/lib/identity/inputs";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { newUser } from "@/lib/identity/users";
import { ibanOf } from "@/lib/iran";
import { setServiceArea } from "@/lib/offerings/areas";
import { addVariant, type NewVariant } from "@/lib/offerings/variants";
import { createContext, type FamilyContext, type NurseContext, systemContext } from "@/lib/platform/context";
import { keyedHash } from "@/lib/platform/crypto";
import { move, stamps } from "@/lib/platform/lifecycle";
import type { Runtime } from "@/lib/platform/runtime";
import { transact } from "@/lib/platform/transaction";

// Invented people, for the demo and the tests. They act through the real use cases, without signing in.

type Person = { phone: string; firstName: string; lastName: string };

export type InventedNurse = Person & {
  gender: Gender;
  profile?: Partial<typeof tables.nurseProfiles.$inferInsert>;
  area: { city: string; districts: number[] };
  variants: NewVariant[];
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

function passEveryStep(ctx: NurseContext, nurse: InventedNurse) {
  const { nurseId } = ctx.actor;
  return transact(ctx, async (tx) => {
    const verifications = tables.nurseVerifications;
    const opened = only(
      await tx.db
        .insert(verifications)
        .values({ nurseId, status: "not_started", ...stamps(tx) })
        .returning(),
    );
    const passedAt = subDays(tx.now, 20 + (nurseId % 90));
    await tx.db.insert(tables.verificationSteps).values(
      (await tx.db.select().from(tables.verificationStepTypes)).map((type) => ({
        nurseVerificationId: opened.id,
        stepTypeId: type.id,
        status: "passed" as const,
        isAutomated: type.isAutomated,
        passedAt,
        expiresAt: type.hasExpiry ? addYears(passedAt, 1) : null,
        ...stamps(tx),
      })),
    );
    await move(tx, verifications, await move(tx, verifications, opened, "in_review"), "approved", {
      approvedAt: passedAt,
    });

    const iban = ibanOf(`017${nurse.phone.slice(3).padStart(19, "0")}`);
    await tx.db.insert(tables.nurseBankAccounts).values({
      nurseId,
      accountHolderName: `${nurse.firstName} ${nurse.lastName}`,
      iban,
      ibanHash: keyedHash("iban", iban),
      isPrimary: true,
      isVerified: true,
      matchedNationalId: true,
      verifiedAt: passedAt,
      ...stamps(tx),
    });
    await changeNurse(tx, nurseId, { ...nurse.profile, isVerified: true });
  });
}

/** A verified nurse with a bank account, and the codes of her variants in the order given. */
export async function inventNurse(runtime: Runtime, nurse: InventedNurse) {
  const signedIn = await enrolled(runtime, { ...nurse, role: "nurse" });
  const profiles = tables.nurseProfiles;
  const { id, code } = only(await runtime.pool.select().from(profiles).where(eq(profiles.userId, signedIn.userId)));
  const ctx: NurseContext = createContext(runtime, { kind: "nurse", ...signedIn, nurseId: id });

  await setServiceArea(ctx, nurse.area);
  const variants: string[] = [];
  for (const variant of nurse.variants) variants.push((await addVariant(ctx, variant)).code);
  await passEveryStep(ctx, nurse);
  return { ctx, code, variants };
}
