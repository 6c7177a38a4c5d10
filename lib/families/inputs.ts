import * as z from "zod";
import { gender, geoPoint, jalaliDate, optional, personName, postalCode, slug, text } from "@/lib/platform/fields";

export const patientInput = z.object({
  displayName: optional(text(40)),
  firstName: personName,
  lastName: personName,
  birthDate: jalaliDate,
  gender,
});

export const addressInput = z.object({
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
