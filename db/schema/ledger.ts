import { index, pgTable, smallint, text, unique, uuid } from "drizzle-orm/pg-core";
import { id, instant, oneOf, ref, refTo, rials, rule, where } from "../columns";
import { bookings } from "./bookings";
import { nurseProfiles } from "./nurses";
import { partnerCenters } from "./partners";

export const ACCOUNTS = [
  "escrow_held",
  "nurse_payable",
  "refund_payable",
  "partner_payable",
  "nurse_clawback_receivable",
  "platform_revenue",
  "psp_fee_expense",
  "bnpl_fee_expense",
  "bad_debt",
  "platform_drawings",
] as const;

export type LedgerEvent =
  | "capture"
  | "gateway_fee"
  | "unbooked_payment"
  | "payment_reversed"
  | "payment_repaid"
  | "bnpl_commission"
  | "refund_approved"
  | "refund_paid"
  | "transfer"
  | "transfer_fee"
  | "transfer_returned"
  | "penalty"
  | "clawback_recovered";

const DIRECTIONS = ["debit", "credit"] as const;
const CUSTODIES = ["clearing", "bank", "payout_wallet"] as const;

/** Append-only. Triggers refuse any change, and any group that does not balance at commit. */
export const ledgerEntries = pgTable(
  "ledger_entries",
  {
    id: id(),
    transactionGroupId: uuid().notNull(),
    lineNo: smallint().notNull(),
    eventType: text().$type<LedgerEvent>().notNull(),
    accountType: text({ enum: ACCOUNTS }).notNull(),
    direction: text({ enum: DIRECTIONS }).notNull(),
    amountIrr: rials().notNull(),
    nurseId: refTo(() => nurseProfiles.id),
    partnerCenterId: refTo(() => partnerCenters.id),
    custody: text({ enum: CUSTODIES }),
    providerCode: text(),
    bookingId: refTo(() => bookings.id),
    sourceRefType: text().notNull(),
    sourceRefId: ref().notNull(),
    memo: text(),
    createdAt: instant().notNull(),
  },
  (t) => [
    unique("ledger_event_posts_once").on(t.sourceRefType, t.sourceRefId, t.eventType, t.lineNo),
    oneOf("ledger_account", t.accountType, ACCOUNTS),
    oneOf("ledger_direction", t.direction, DIRECTIONS),
    oneOf("ledger_custody", t.custody, CUSTODIES),
    rule("ledger_amount_positive", "amount_irr > 0"),
    rule(
      "ledger_nurse_accounts_name_nurse",
      "(account_type in ('nurse_payable', 'nurse_clawback_receivable')) = (nurse_id is not null)",
    ),
    rule(
      "ledger_partner_account_names_partner",
      "(account_type = 'partner_payable') = (partner_center_id is not null)",
    ),
    rule(
      "ledger_escrow_names_custody",
      "num_nonnulls(custody, provider_code) = case when account_type = 'escrow_held' then 2 else 0 end",
    ),
    index().on(t.transactionGroupId),
    index("ledger_revenue_by_time").on(t.createdAt).where(where("account_type = 'platform_revenue'")),
    index().on(t.nurseId).where(where("nurse_id is not null")),
    index().on(t.bookingId).where(where("booking_id is not null")),
  ],
);
