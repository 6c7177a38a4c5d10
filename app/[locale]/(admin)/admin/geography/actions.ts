"use server";

import { staffAction } from "@/app/_server/actions";
import { cityInput, districtInput, provinceInput } from "@/lib/geography/inputs";
import { saveCity, saveDistrict, saveProvince } from "@/lib/geography/manage";

const editor = staffAction("manage_catalog");

export const saveProvinceAction = editor
  .inputSchema(provinceInput)
  .action(({ ctx, parsedInput }) => saveProvince(ctx, parsedInput));

export const saveCityAction = editor
  .inputSchema(cityInput)
  .action(({ ctx, parsedInput }) => saveCity(ctx, parsedInput));

export const saveDistrictAction = editor
  .inputSchema(districtInput)
  .action(({ ctx, parsedInput }) => saveDistrict(ctx, parsedInput));
