import { subDays } from "date-fns";
import { and, asc, eq, isNull, lt } from "drizzle-orm";
import type * as z from "zod";
import { callbacks, cities, serviceCategories } from "@/db/schema";
import { listCategories } from "@/lib/catalog/categories";
import { resolvePlace } from "@/lib/geography/places";
import { localized } from "@/lib/i18n/locales";
import { audit } from "@/lib/platform/audit";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import { newCode } from "@/lib/platform/codes";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { limitAddress, limitRate } from "@/lib/platform/rate-limit";
import { keyedHash } from "@/lib/platform/secrets";
import { transact } from "@/lib/platform/transaction";
import type { callbackInput } from "./inputs";

export const CALLBACK_KEPT_DAYS = 90;

const isWaiting = isNull(callbacks.calledAt);

/** Public. A number that is already waiting keeps its place, and nobody is told that it was. */
export async function askForCallback(ctx: Context, { phone, city, category }: z.output<typeof callbackInput>) {
  await limitAddress(ctx, "callback", { uses: 20, minutes: 60 });
  await limitRate(ctx, `callback-to:${phone}`, { uses: 3, minutes: 24 * 60 });
  await ctx.db
    .insert(callbacks)
    .values({
      code: newCode("callback"),
      phone,
      phoneHash: keyedHash("phone", phone),
      cityId: (await resolvePlace(ctx, { city })).cityId,
      serviceCategoryId: (await listCategories(ctx)).find(({ slug }) => slug === category)?.id,
      createdAt: ctx.now,
    })
    .onConflictDoNothing();
}

export async function callbackBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "take_calls");
  const waiting = ctx.db.select({ since: callbacks.createdAt }).from(callbacks).where(isWaiting);
  return backlogAmong(ctx, waiting, upTo);
}

/** Oldest first. */
export async function listCallbacks(ctx: StaffContext, page: number) {
  requirePermission(ctx, "take_calls");
  const { code, phone, createdAt } = callbacks;
  const rows = ctx.db
    .select({ code, phone, createdAt, city: cities, category: serviceCategories })
    .from(callbacks)
    .innerJoin(cities, eq(cities.id, callbacks.cityId))
    .leftJoin(serviceCategories, eq(serviceCategories.id, callbacks.serviceCategoryId))
    .where(isWaiting)
    .orderBy(asc(callbacks.id));
  return mapPage(await pageOf(rows, page), ({ city, category, ...row }) => ({
    ...row,
    city: localized(city),
    category: category && localized(category),
  }));
}

export async function markCalledBack(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "take_calls");
  await transact(ctx, async (tx) => {
    const [called] = await tx.db
      .update(callbacks)
      .set({ calledAt: tx.now, calledByUserId: tx.actor.userId })
      .where(and(eq(callbacks.code, code), isWaiting))
      .returning({ id: callbacks.id });
    if (!called) throw new AppError("state_changed");
    await audit(tx, callbacks, called.id, "resolved");
  });
}

export async function forgetOldCallbacks(ctx: Context): Promise<void> {
  await ctx.db.delete(callbacks).where(lt(callbacks.createdAt, subDays(ctx.now, CALLBACK_KEPT_DAYS)));
}
