import { z } from "zod";
import { toAsciiDigits } from "@/lib/iran";
import { iban, mobile, optional, percent, personName, publicCode, text } from "@/lib/platform/fields";

export const ENTITY_TYPES = ["company", "institute", "individual"] as const;

const paperNumber = (maxLength: number) => text(maxLength).transform(toAsciiDigits);

/** With a `code` it changes that centre, and a blank IBAN keeps the saved one. Another mobile hands over its portal. */
export const centerInput = z.object({
  code: publicCode.optional(),
  name: text(200),
  legalEntityType: z.enum(ENTITY_TYPES, "choose"),
  mohEstablishmentPermitNo: paperNumber(60),
  technicalDirector: optional(mobile),
  technicalDirectorLicenseNo: optional(paperNumber(60)),
  enamadCode: optional(paperNumber(200)),
  commissionRate: percent(),
  settlementIban: optional(iban),
  isMerchantOfRecord: z.boolean(),
  isSiteLicensee: z.boolean(),
  isActive: z.boolean(),
  manager: z.object({ phone: mobile, firstName: personName, lastName: personName }),
});

export type CenterInput = z.output<typeof centerInput>;

export const sponsorInput = z.object({ code: publicCode, phone: mobile });
