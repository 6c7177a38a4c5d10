import { and, asc, desc, eq, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { cities, customerAddresses, districts } from "@/db/schema";
import { resolvePlace } from "@/lib/geography/places";
import { localized } from "@/lib/i18n/locales";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { transact } from "@/lib/platform/transaction";
import type { AddressInput } from "./inputs";
import { lockFamily } from "./profile";

function mine(ctx: FamilyContext) {
  requireActor(ctx, "family");
  return and(eq(customerAddresses.customerId, ctx.actor.customerId), customerAddresses.isActive);
}

/** A family's first address becomes its primary one. */
export async function addAddress(ctx: FamilyContext, { city, district, ...input }: AddressInput) {
  requireActor(ctx, "family");
  return transact(ctx, async (tx) => {
    await lockFamily(tx);
    const place = await resolvePlace(tx, { city, district });
    const isPrimary = (await tx.db.$count(customerAddresses, mine(tx))) === 0;
    const { id, code } = only(
      await tx.db
        .insert(customerAddresses)
        .values({
          ...input,
          ...place,
          isPrimary,
          code: newCode("address"),
          customerId: tx.actor.customerId,
          ...stamps(tx),
        })
        .returning(),
    );
    await audit(tx, customerAddresses, id, "created");
    return { code };
  });
}

async function selectAddresses(ctx: FamilyContext, which?: SQL) {
  const rows = await ctx.db
    .select({ address: customerAddresses, city: cities, district: districts })
    .from(customerAddresses)
    .innerJoin(cities, eq(cities.id, customerAddresses.cityId))
    .leftJoin(districts, eq(districts.id, customerAddresses.districtId))
    .where(and(mine(ctx), which))
    .orderBy(desc(customerAddresses.isPrimary), asc(customerAddresses.id));
  return rows.map(({ address, city, district }) => ({
    ...address,
    city: localized(city),
    district: district && localized(district),
  }));
}

export type Address = Awaited<ReturnType<typeof findAddress>>;

export const listAddresses = (ctx: FamilyContext) => selectAddresses(ctx);

export async function findAddress(ctx: FamilyContext, code: string) {
  return found(await selectAddresses(ctx, eq(customerAddresses.code, code)));
}

export async function cityOfAddress(ctx: FamilyContext, id: number): Promise<string | undefined> {
  const [city] = await ctx.db
    .select({ slug: cities.slug })
    .from(customerAddresses)
    .innerJoin(cities, eq(cities.id, customerAddresses.cityId))
    .where(and(mine(ctx), eq(customerAddresses.id, id)));
  return city?.slug;
}
