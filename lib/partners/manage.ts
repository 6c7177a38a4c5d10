import { and, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { partnerCenters, paymentGateways, users } from "@/db/schema";
import { changeUser, newUser } from "@/lib/identity/users";
import { audit } from "@/lib/platform/audit";
import { unusedCode } from "@/lib/platform/codes";
import type { Context } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { insertRow, updateRow } from "@/lib/platform/save-row";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, takeTurnsOn, transact } from "@/lib/platform/transaction";
import type { CenterInput } from "./inputs";
import { nurseByPhone } from "./sponsorship";

const centers = partnerCenters;

/** The account that opens a centre's portal. One that belongs to anyone else is never turned into it. */
async function managerAccount(tx: Tx, { phone, ...name }: CenterInput["manager"], centerId = 0): Promise<number> {
  const [user] = await tx.db
    .select()
    .from(users)
    .where(eq(users.phoneHash, keyedHash("phone", phone)));
  if (!user) {
    const { id } = only(
      await tx.db
        .insert(users)
        .values({ ...newUser(tx, phone), ...name, role: "partner" })
        .returning(),
    );
    await audit(tx, users, id, "created", { role: "partner" });
    return id;
  }
  const runsAnother = await tx.db.$count(centers, and(eq(centers.adminUserId, user.id), ne(centers.id, centerId)));
  if (runsAnother || (user.role && user.role !== "partner")) throw new AppError("phone_in_use");
  if (!user.role || user.firstName !== name.firstName || user.lastName !== name.lastName)
    await changeUser(tx, user.id, { ...name, role: "partner" });
  return user.id;
}

/** Apart from the rest, whose values the audit keeps. */
async function saveIban(tx: Tx, id: number, settlementIban: string): Promise<void> {
  await tx.db.update(centers).set({ settlementIban }).where(eq(centers.id, id));
  await audit(tx, centers, id, "changed", { set: ["settlementIban"] });
}

/** Its nurses are paid for through its gateways alone, so without one nobody could book them. */
async function requireCardGateway(tx: Tx, centerId: number): Promise<void> {
  const { partnerCenterId, isActive, type } = paymentGateways;
  if (await tx.db.$count(paymentGateways, and(eq(partnerCenterId, centerId), isActive, eq(type, "standard")))) return;
  throw new AppError("merchant_needs_gateway");
}

/** Changes reach new bookings only: each booking keeps the centre, the cut and the issuer that it was paid under. */
export async function saveCenter(ctx: Context, input: CenterInput): Promise<{ code: string }> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "manage_partners");
  const { code, manager, technicalDirector, settlementIban, isMerchantOfRecord, isSiteLicensee, ...details } = input;
  return transact(ctx, async (tx) => {
    await takeTurnsOn(tx, "partner-centres");
    const before = code ? found(await tx.db.select().from(centers).where(eq(centers.code, code))) : null;
    const values = {
      ...details,
      adminUserId: await managerAccount(tx, manager, before?.id),
      technicalDirectorNurseUserId: technicalDirector ? (await nurseByPhone(tx, technicalDirector)).userId : null,
    };
    const { id, ...center } =
      before ??
      (await insertRow(tx, centers, {
        ...values,
        code: await unusedCode("partner", (unused) => tx.db.$count(centers, eq(centers.code, unused))),
        verifiedAt: tx.now,
        ...stamps(tx),
      }));

    if (settlementIban) await saveIban(tx, id, settlementIban);
    if (isMerchantOfRecord && !settlementIban && !center.settlementIban) throw new AppError("merchant_needs_iban");
    if (isMerchantOfRecord && !center.isMerchantOfRecord) await requireCardGateway(tx, id);
    if (isSiteLicensee && (await tx.db.$count(centers, and(centers.isSiteLicensee, ne(centers.id, id)))))
      throw new AppError("one_licensee");
    await updateRow(tx, centers, eq(centers.id, id), { ...values, isMerchantOfRecord, isSiteLicensee });
    return { code: center.code };
  });
}
