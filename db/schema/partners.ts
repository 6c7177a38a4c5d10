import { date, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { rials, where } from "@/db/columns";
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
    /** The site runs under its permit and eNamad, which the footer then shows. */
    isSiteLicensee: flag(false),
    commissionRate: rate(),
    adminUserId: refTo(() => users.id)
      .notNull()
      .unique("partners_one_per_account"),
    isActive: flag(true),
    verifiedAt: instant(),
    ...timestamps(),
  },
  (t) => [
    uniqueIndex("partners_one_licensee").on(t.isSiteLicensee).where(where("is_site_licensee")),
    rule("partners_merchant_has_iban", "not is_merchant_of_record or settlement_iban is not null"),
    rule("partners_rate_range", "commission_rate between 0 and 1"),
  ],
);

/** A centre's cut of one Jalali month, fixed once the month is over. Refunds can make it negative. */
export const partnerStatements = pgTable(
  "partner_statements",
  {
    id: id(),
    partnerCenterId: refTo(() => partnerCenters.id).notNull(),
    monthStart: date().notNull(),
    monthEndsAt: instant().notNull(),
    commissionKeptIrr: rials().notNull(),
    cutIrr: rials().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [unique("partner_statements_one_per_month").on(t.partnerCenterId, t.monthStart)],
);
