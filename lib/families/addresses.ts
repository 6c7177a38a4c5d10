import { and, asc, desc, eq, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, cities, customerAddresses, districts } from "@/db/schema";
import { resolvePlace } from "@/lib/geography/places";
import { localized } from "@/lib/i18n/locales";
import { type FamilyActor, onlyPatientOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { refuseIfInOngoingCare } from "./in-ongoing-care";
import type { AddressInput } from "./inputs";
import { lockFamily } from "./profile";

/** An address with no name goes by how it begins. */
const TITLE_WORDS = 4;

type Row = typeof customerAddresses.$inferInsert;

/** A relative is offered only where this patient has been cared for, or the main address if that is nowhere yet. */
const isHomeOf = (patientId: number) => sql`coalesce(
  (select bool_or(asked.customer_address_id = customer_addresses.id) from booking_requests asked where asked.patient_id = ${patientId}),
  customer_addresses.is_primary)`;

function mine(ctx: FamilyContext) {
  requireActor(ctx, "family");
  const patientId = onlyPatientOf(ctx.actor);
  return and(
    eq(customerAddresses.customerId, ctx.actor.customerId),
    customerAddresses.isActive,
    patientId ? isHomeOf(patientId) : undefined,
  );
}

/** A family with any address has exactly one primary: its oldest, until it chooses another. */
async function keepOnePrimary(tx: Tx<FamilyActor>): Promise<void> {
  const [first] = await selectAddresses(tx);
  if (first) await tx.db.update(customerAddresses).set({ isPrimary: true }).where(eq(customerAddresses.id, first.id));
}

async function changeAddress(tx: Tx<FamilyActor>, code: string, action: string, changes: Partial<Row>): Promise<void> {
  const before = await findAddress(tx, code);
  const { id } = before;
  const after = { ...before, ...changes };
  if (!after.isActive || after.cityId !== before.cityId || after.districtId !== before.districtId)
    await refuseIfInOngoingCare(tx, eq(bookingRequests.customerAddressId, id));
  await tx.db
    .update(customerAddresses)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(customerAddresses.id, id));
  await audit(tx, customerAddresses, id, action);
}

async function editAddresses<Result>(ctx: FamilyContext, edit: (tx: Tx<FamilyActor>) => Promise<Result>) {
  requireActor(ctx, "family");
  return transact(ctx, async (tx) => {
    await lockFamily(tx, tx.actor.customerId);
    const result = await edit(tx);
    await keepOnePrimary(tx);
    return result;
  });
}

/** Requests hold their own copy of the address, so a change reaches only those made afterwards. */
export function saveAddress(ctx: FamilyContext, { code, city, district, ...input }: AddressInput) {
  return editAddresses(ctx, async (tx) => {
    const values = { ...input, title: input.title ?? "", ...(await resolvePlace(tx, { city, district })) };
    if (code) {
      await changeAddress(tx, code, "changed", values);
      return { code };
    }
    const added = only(
      await tx.db
        .insert(customerAddresses)
        .values({ ...values, code: newCode("address"), customerId: tx.actor.customerId, ...stamps(tx) })
        .returning(),
    );
    await audit(tx, customerAddresses, added.id, "created");
    return { code: added.code };
  });
}

export function makePrimaryAddress(ctx: FamilyContext, { code }: { code: string }): Promise<void> {
  return editAddresses(ctx, async (tx) => {
    await tx.db.update(customerAddresses).set({ isPrimary: false }).where(mine(tx));
    await changeAddress(tx, code, "marked", { isPrimary: true });
  });
}

export function removeAddress(ctx: FamilyContext, { code }: { code: string }): Promise<void> {
  return editAddresses(ctx, (tx) => changeAddress(tx, code, "removed", { isActive: false, isPrimary: false }));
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
    ownTitle: address.title,
    title: address.title || address.addressLine.split(/\s+/).slice(0, TITLE_WORDS).join(" ").replace(/[،,]$/, ""),
    citySlug: city.slug,
    districtNumber: district?.number ?? null,
    city: localized(city),
    district: district && localized(district),
  }));
}

type Address = Awaited<ReturnType<typeof findAddress>>;

export const listAddresses = (ctx: FamilyContext) => selectAddresses(ctx);

export async function findAddress(ctx: FamilyContext, code: string) {
  return found(await selectAddresses(ctx, eq(customerAddresses.code, code)));
}

/** Undefined once it has been removed. */
export async function addressById(ctx: FamilyContext, id: number): Promise<Address | undefined> {
  return (await selectAddresses(ctx, eq(customerAddresses.id, id)))[0];
}
