import { sql } from "drizzle-orm";
import { index, integer, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { MOADIAN_STATUSES } from "@/lib/vocabulary/money";
import { flag, id, instant, oneOf, publicCode, rate, refTo, rials, rule, sealedJson, where } from "../columns";
import type { InvoiceParties } from "../snapshots";
import { bookings } from "./bookings";
import { partnerCenters } from "./partners";
import { refunds } from "./refunds";

/** The last number used by an issuer in a Jalali year. A row, unlike a sequence, rolls back and so leaves no gap. */
export const invoiceCounters = pgTable(
  "invoice_counters",
  {
    id: id(),
    partnerCenterId: refTo(() => partnerCenters.id),
    jalaliYear: integer().notNull(),
    lastSerial: integer().notNull(),
    /** How many of its numbers went to invoices that a restore has lost. */
    lostCount: integer().notNull().default(0),
  },
  (t) => [unique("invoice_counters_one_per_series").on(t.partnerCenterId, t.jalaliYear).nullsNotDistinct()],
);

const INVOICE_KINDS = ["invoice", "credit_note"] as const;
const ISSUERS = ["platform", "partner_center"] as const;

/** Once issued, only the Moadian fields and the PDF's key may change. */
export const invoices = pgTable(
  "invoices",
  {
    id: id(),
    code: publicCode(),
    kind: text({ enum: INVOICE_KINDS }).notNull(),
    bookingId: refTo(() => bookings.id).notNull(),
    refundId: refTo(() => refunds.id).unique("invoices_one_note_per_refund"),
    invoiceNumber: text().notNull().unique("invoices_number_used_once"),
    issuingEntityType: text({ enum: ISSUERS }).notNull(),
    partnerCenterId: refTo(() => partnerCenters.id),
    jalaliYear: integer().notNull(),
    serial: integer().notNull(),
    grossIrr: rials().notNull(),
    platformCommissionIrr: rials().notNull(),
    bnplCommissionIrr: rials(),
    vatRate: rate().notNull(),
    vatIrr: rials().notNull(),
    isVatIncluded: flag(false),
    partiesJson: sealedJson<InvoiceParties>().notNull(),
    moadianReferenceNumber: text(),
    moadianStatus: text({ enum: MOADIAN_STATUSES }),
    pdfStorageKey: text(),
    issuedAt: instant().notNull(),
  },
  (t) => [
    oneOf("invoices_kind", t.kind, INVOICE_KINDS),
    oneOf("invoices_issuer", t.issuingEntityType, ISSUERS),
    uniqueIndex("invoices_one_per_booking").on(t.bookingId).where(where("kind = 'invoice'")),
    unique("invoices_serial_used_once").on(t.partnerCenterId, t.jalaliYear, t.serial).nullsNotDistinct(),
    index().on(t.bookingId),
    index("invoices_vat_by_date").on(t.issuedAt, t.partnerCenterId, t.kind, t.vatIrr),
    index("invoices_unreported")
      .on(t.id)
      .where(where("moadian_status is distinct from 'accepted' and platform_commission_irr > 0")),
    index("invoices_unsent")
      .on(sql`coalesce(partner_center_id, 0)`, t.issuedAt, t.partnerCenterId, t.id)
      .where(
        where(
          "moadian_status is distinct from 'accepted' and platform_commission_irr > 0 and coalesce(moadian_status, 'rejected') = 'rejected'",
        ),
      ),
    index("invoices_unreported_by_date")
      .on(t.issuedAt)
      .where(where("moadian_status is distinct from 'accepted' and platform_commission_irr > 0")),
    index("invoices_refused").on(t.id).where(where("moadian_status = 'rejected'")),
    rule("invoices_issuer_named", "(issuing_entity_type = 'partner_center') = (partner_center_id is not null)"),
    rule("invoices_note_names_refund", "(kind = 'credit_note') = (refund_id is not null)"),
    rule("invoices_amounts", "platform_commission_irr between 0 and gross_irr and vat_irr >= 0"),
  ],
);
