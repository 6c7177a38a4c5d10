import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { platformConfigs } from "@/db/schema";
import { audit } from "./audit";
import type { Context, StaffContext } from "./context";
import { AppError } from "./errors";
import { requirePermission } from "./permissions";
import { SETTING_KEYS, SETTINGS, type SettingKey, type Settings } from "./setting-definitions";
import { transact } from "./transaction";

function decode<Key extends SettingKey>(key: Key, stored: string | undefined): Settings[Key] {
  const { read, allows, fallback } = SETTINGS[key];
  const value = stored === undefined ? fallback : read(stored);
  if (!allows(value)) throw new Error(`The setting ${key} is out of bounds in platform_configs`);
  return value;
}

/** All business settings in one query. Never cached, so a change applies to the very next action. */
export async function readSettings(ctx: Context): Promise<Settings> {
  const rows = await ctx.db.select({ key: platformConfigs.key, value: platformConfigs.value }).from(platformConfigs);
  const stored = new Map(rows.map((row) => [row.key, row.value]));
  return Object.fromEntries(SETTING_KEYS.map((key) => [key, decode(key, stored.get(key))])) as Settings;
}

export async function changeSetting<Key extends SettingKey>(ctx: StaffContext, key: Key, value: Settings[Key]) {
  const definition = SETTINGS[key];
  requirePermission(ctx, definition.isMoney ? "manage_money_settings" : "manage_settings");
  if (!definition.allows(value)) throw new AppError("invalid_input");

  await transact(ctx, async (tx) => {
    const byKey = eq(platformConfigs.key, key);
    const row = only(await tx.db.select().from(platformConfigs).where(byKey).for("update"));
    const to = definition.write(value);
    await tx.db
      .update(platformConfigs)
      .set({ value: to, updatedByAdminId: tx.actor.userId, updatedAt: tx.now })
      .where(byKey);
    await audit(tx, platformConfigs, row.id, "changed", { [key]: { from: row.value, to } });
  });
}
