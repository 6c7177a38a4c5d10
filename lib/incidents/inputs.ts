import * as z from "zod";
import { byCode, clockTime, publicCode, text } from "@/lib/platform/fields";
import { INCIDENT_KINDS, INCIDENT_OUTCOMES, INCIDENT_SEVERITIES } from "@/lib/vocabulary/incidents";

const kind = z.enum(INCIDENT_KINDS, "choose");
const severity = z.enum(INCIDENT_SEVERITIES, "choose");

export const incidentWordsInput = z.object({ words: text(2000) });
export const familyReportInput = z.object({ booking: publicCode, kind: kind.exclude(["threat_to_nurse"]) });
export const staffReportInput = z.object({ booking: publicCode, kind, severity, words: text(2000) });
export const incidentNoteInput = byCode.extend(incidentWordsInput.shape);
export const reclassifyInput = byCode.extend({ kind, severity });
export const closeIncidentInput = incidentNoteInput.extend({ outcome: z.enum(INCIDENT_OUTCOMES, "choose") });

export const shiftInput = z.object({
  person: publicCode,
  turn: z.enum(["1", "2"], "choose").transform(Number),
  weekdays: z
    .array(
      z
        .string()
        .regex(/^[0-6]$/)
        .transform(Number),
      "choose",
    )
    .min(1, "choose")
    .max(7),
  startTime: clockTime,
  endTime: clockTime,
});
