import { and, isNotNull, isNull } from "drizzle-orm";
import { patientRelatives, patients } from "./schema";

/** For a query that joins a relative's patient: the invitation is in force. One ends when its patient is removed. */
export const isLetIn = and(
  isNotNull(patientRelatives.acceptedAt),
  isNull(patientRelatives.revokedAt),
  patients.isActive,
);
