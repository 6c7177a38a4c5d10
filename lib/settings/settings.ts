import { eq } from "drizzle-orm";
import { type Database, only } from "@/db/client";
import { platformConfigs } from "@/db/schema";
import type { StaffActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { remembered } from "@/lib/platform/remembered";
import { type Tx, transact } from "@/lib/platform/transaction";
import { isAllowed, SETTING_KEYS, SETTINGS, type SettingKey, type Settings, storedDefault } from "./definitions";

function decode<Key extends SettingKey>(key: Key, stored: string | undefined): Settings[Key] {
  const { read, fallback } = SETTINGS[key];
  const value = stored === undefined ? fallback : read(stored);
  if (!isAllowed(key, value)) throw new Error(`The setting ${key} is out of bounds in platform_configs`);
  return value;
}

/** Adds the row of each setting that is new, and leaves the others as staff set them. */
export async function seedSettings(db: Database, now: Date): Promise<void> {
  const rows = SETTING_KEYS.map((key) => ({
    key,
    value: storedDefault(key),
    dataType: SETTINGS[key].dataType,
    updatedAt: now,
  }));
  await db.insert(platformConfigs).values(rows).onConflictDoNothing();
}

/** All business settings in one query. Never cached, so a change applies to the very next action. */
export async function readSettings(ctx: Context): Promise<Settings> {
  const rows = await ctx.db.select({ key: platformConfigs.key, value: platformConfigs.value }).from(platformConfigs);
  const stored = new Map(rows.map((row) => [row.key, row.value]));
  return Object.fromEntries(SETTING_KEYS.map((key) => [key, decode(key, stored.get(key))])) as Settings;
}

export const permissionFor = (key: SettingKey) => (SETTINGS[key].isMoney ? "manage_money_settings" : "manage_settings");

async function change<Key extends SettingKey>(tx: Tx<StaffActor>, key: Key, value: Settings[Key]): Promise<void> {
  requirePermission(tx, permissionFor(key));
  if (!isAllowed(key, value)) throw new AppError("invalid_input");
  const byKey = eq(platformConfigs.key, key);
  const row = only(await tx.db.select().from(platformConfigs).where(byKey).for("update"));
  const to = SETTINGS[key].write(value);
  if (to === row.value) return;

  await tx.db
    .update(platformConfigs)
    .set({ value: to, updatedByAdminId: tx.actor.userId, updatedAt: tx.now })
    .where(byKey);
  await audit(tx, platformConfigs, row.id, "changed", { [key]: { from: row.value, to } });
}

/** All of them or none. Requests already made keep the terms that they froze. */
export async function changeSettings(ctx: StaffContext, changes: Partial<Settings>): Promise<void> {
  requirePermission(ctx, "manage_settings");
  await transact(ctx, async (tx) => {
    for (const key of SETTING_KEYS) {
      const value = changes[key];
      if (value !== undefined) await change(tx, key, value);
    }
  });
}

/** Public. The number to ring support on, or an empty string. */
export const supportPhone = (ctx: Context) =>
  remembered(ctx, "support phone", async () => (await readSettings(ctx)).support_phone);
