import { hash } from "node:crypto";
import type { CodeableConcept, Quantity, Reference } from "fhir/r4";

/** The same record always has the same address, so that importing an export twice adds nothing. */
export function addressOf(name: string): string {
  const hex = hash("sha256", `balinyaar:${name}`);
  return `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

export const referenceTo = (name: string): Reference => ({ reference: addressOf(name) });

export const loinc = (text: string, ...codes: string[]): CodeableConcept => ({
  text,
  coding: codes.map((code) => ({ system: "http://loinc.org", code })),
});

/** A code from one of HL7's own lists. */
export const hl7 = (list: string, code: string): CodeableConcept => ({
  coding: [{ system: `http://terminology.hl7.org/CodeSystem/${list}`, code }],
});

export const ucum = (value: number, code: string): Quantity => ({
  value,
  unit: code,
  system: "http://unitsofmeasure.org",
  code,
});
