import * as z from "zod";
import { dialledNumber, percent, scaledNumber } from "@/lib/platform/fields";
import { SETTING_KEYS, SETTINGS, type SettingKey, type Settings } from "./definitions";

function fieldOf(key: SettingKey) {
  const { bounds, dataType } = SETTINGS[key];
  if (dataType === "phone") return dialledNumber;
  if (!bounds) return z.boolean();
  return dataType === "rate" ? percent(bounds) : scaledNumber(bounds);
}

type TypedSettings = Partial<Record<SettingKey, string | boolean>>;

/** Any of the settings as a person types them: rates as percentages, and numbers in any digits. */
export const settingsInput = z.object(
  Object.fromEntries(SETTING_KEYS.map((key) => [key, fieldOf(key).optional()])),
) as z.ZodType<Partial<Settings>, TypedSettings>;
