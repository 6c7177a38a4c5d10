import { pgTable, text } from "drizzle-orm/pg-core";
import { flag, id, instant, publicCode, rate, refTo, rule, sealed, timestamps } from "../columns";
import { users } from "./identity";

export const partnerCenters = pgTable(
  "partner_centers",
  {
    id: id(),
    code: publicCode(),
    name: text().notNull(),
    legalEntityType: text().notNull(),
    mohEstablishmentPermitNo: text().notNull(),
    technicalDirectorNurseUserId: refTo(() => users.id),
    technicalDirectorLicenseNo: text(),
    enamadCode: text(),
    settlementIban: sealed(),
    isMerchantOfRecord: flag(false),
    commissionRate: rate(),
    adminUserId: refTo(() => users.id)
      .notNull()
      .unique("partners_one_per_account"),
    isActive: flag(true),
    verifiedAt: instant(),
    ...timestamps(),
  },
  () => [
    rule("partners_merchant_has_iban", "not is_merchant_of_record or settlement_iban is not null"),
    rule("partners_rate_range", "commission_rate between 0 and 1"),
  ],
);
