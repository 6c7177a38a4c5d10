"use server";

import { staffAction } from "@/app/_server/actions";
import { newStaffInput, staffRolesInput } from "@/lib/identity/inputs";
import { resetSecondFactor } from "@/lib/identity/second-factor-setup";
import { createStaff, setStaffRoles } from "@/lib/identity/staff";
import { byCode } from "@/lib/platform/fields";

const staffing = staffAction("manage_staff");

export const addStaffAction = staffing
  .inputSchema(newStaffInput)
  .action(({ ctx, parsedInput }) => createStaff(ctx, parsedInput));

export const setRolesAction = staffing
  .inputSchema(staffRolesInput)
  .action(({ ctx, parsedInput }) => setStaffRoles(ctx, parsedInput));

export const resetSecondFactorAction = staffing
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => resetSecondFactor(ctx, parsedInput));
