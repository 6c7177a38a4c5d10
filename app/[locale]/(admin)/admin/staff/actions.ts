"use server";

import { staffAction } from "@/app/_server/actions";
import { newStaffInput, staffRolesInput } from "@/lib/identity/inputs";
import { createStaff, setStaffRoles } from "@/lib/identity/staff";

const staffing = staffAction("manage_staff");

export const addStaffAction = staffing
  .inputSchema(newStaffInput)
  .action(({ ctx, parsedInput }) => createStaff(ctx, parsedInput));

export const setRolesAction = staffing
  .inputSchema(staffRolesInput)
  .action(({ ctx, parsedInput }) => setStaffRoles(ctx, parsedInput));
