"use server";

import * as z from "zod";
import { staffAction } from "@/app/_server/actions";
import { setFamilyTiers } from "@/lib/booking/cancellation-tiers";
import { tiersInput } from "@/lib/booking/inputs";
import { holidayInput } from "@/lib/calendar/inputs";
import { removeHoliday, saveHoliday } from "@/lib/calendar/manage";
import { outageInput } from "@/lib/outages/inputs";
import { declareOutage, endOutage } from "@/lib/outages/network";
import { day } from "@/lib/platform/fields";
import { settingsInput } from "@/lib/settings/inputs";
import { changeSettings } from "@/lib/settings/settings";

const settings = staffAction("manage_settings");

export const changeSettingsAction = settings
  .inputSchema(settingsInput)
  .action(({ ctx, parsedInput }) => changeSettings(ctx, parsedInput));

export const setTiersAction = staffAction("manage_money_settings")
  .inputSchema(tiersInput)
  .action(({ ctx, parsedInput }) => setFamilyTiers(ctx, parsedInput));

export const saveHolidayAction = settings
  .inputSchema(holidayInput)
  .action(({ ctx, parsedInput }) => saveHoliday(ctx, parsedInput));

export const removeHolidayAction = settings
  .inputSchema(z.object({ day }))
  .action(({ ctx, parsedInput }) => removeHoliday(ctx, parsedInput));

export const declareOutageAction = settings
  .inputSchema(outageInput)
  .action(({ ctx, parsedInput }) => declareOutage(ctx, parsedInput));

export const endOutageAction = settings.inputSchema(z.object({})).action(({ ctx }) => endOutage(ctx));
