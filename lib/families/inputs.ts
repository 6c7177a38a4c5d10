import * as z from "zod";
import {
  gender,
  geoPoint,
  jalaliDate,
  optional,
  personName,
  postalCode,
  publicCode,
  slug,
  text,
} from "@/lib/platform/fields";

// With a `code` each changes that record; without, it adds one.
export const patientInput = z.object({
  code: publicCode.optional(),
  displayName: optional(text(40)),
  firstName: personName,
  lastName: personName,
  birthDate: jalaliDate,
  gender,
  initialMedicalNotes: optional(text(2000)).optional(),
});

export const addressInput = z.object({
  code: publicCode.optional(),
  title: text(40),
  city: slug,
  district: optional(
    z
      .string()
      .regex(/^\d{1,3}$/, "choose")
      .transform(Number),
  ),
  addressLine: text(300),
  postalCode: optional(postalCode),
  location: geoPoint.nullish(),
});

export type PatientInput = z.output<typeof patientInput>;
export type AddressInput = z.output<typeof addressInput>;
