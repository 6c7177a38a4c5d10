"use server";

import { staffAction } from "@/app/_server/actions";
import {
  closeIncidentInput,
  incidentNoteInput,
  reclassifyInput,
  shiftInput,
  staffReportInput,
} from "@/lib/incidents/inputs";
import { addShift, removeShift } from "@/lib/incidents/rota";
import {
  acknowledgeIncident,
  closeIncident,
  handOverIncident,
  noteIncident,
  reclassifyIncident,
  tellFamily,
} from "@/lib/incidents/work";
import { byCode } from "@/lib/platform/fields";
import { reportAsStaff } from "@/lib/safety/report-incident";
import { assignInput } from "@/lib/support/inputs";

const incidentAction = staffAction("work_incidents");

export const openIncidentAction = incidentAction.inputSchema(staffReportInput).action(async ({ ctx, parsedInput }) => ({
  goTo: `/admin/incidents/${(await reportAsStaff(ctx, parsedInput)).code}`,
}));

export const takeAndOpenAction = incidentAction.inputSchema(byCode).action(async ({ ctx, parsedInput }) => {
  await acknowledgeIncident(ctx, parsedInput);
  return { goTo: `/admin/incidents/${parsedInput.code}` };
});

export const handOverIncidentAction = incidentAction
  .inputSchema(assignInput)
  .action(({ ctx, parsedInput }) => handOverIncident(ctx, parsedInput));

export const noteIncidentAction = incidentAction
  .inputSchema(incidentNoteInput)
  .action(({ ctx, parsedInput }) => noteIncident(ctx, parsedInput));

export const reclassifyIncidentAction = incidentAction
  .inputSchema(reclassifyInput)
  .action(({ ctx, parsedInput }) => reclassifyIncident(ctx, parsedInput));

export const tellFamilyAction = incidentAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => tellFamily(ctx, parsedInput));

export const closeIncidentAction = incidentAction
  .inputSchema(closeIncidentInput)
  .action(({ ctx, parsedInput }) => closeIncident(ctx, parsedInput));

export const addShiftAction = incidentAction
  .inputSchema(shiftInput)
  .action(({ ctx, parsedInput }) => addShift(ctx, parsedInput));

export const removeShiftAction = incidentAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => removeShift(ctx, parsedInput));
