import { sql } from "drizzle-orm";
import { date, index, jsonb, pgTable, smallint, text, unique, uuid } from "drizzle-orm/pg-core";
import { type CheckName, MOVEMENT_KINDS, type MovementKind } from "@/lib/vocabulary/money";
import { id, instant, oneOf, ref, refTo, rials, rule, where } from "../columns";
import { bookings } from "./bookings";
import { users } from "./identity";
import { nurseProfiles } from "./nurses";
import { partnerCenters } from "./partners";

export const ACCOUNTS = [
  "escrow_held",
  "nurse_payable",
  "refund_payable",
  "partner_payable",
  "vat_payable",
  "nurse_clawback_receivable",
  "platform_revenue",
  "psp_fee_expense",
  "bnpl_fee_expense",
  "bank_fee_expense",
  "vat_expense",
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
  | "stray_transfer"
  | "penalty"
  | "clawback_recovered"
  | "write_off"
  | "made_good"
  | "cover"
  | "settlement"
  | "partner_cut"
  | "vat"
  | "manual"
  | "reversal"
  | MovementKind;

const DIRECTIONS = ["debit", "credit"] as const;
export const CUSTODIES = ["clearing", "bank", "payout_wallet"] as const;

/** Indexes are on this very text, so queries take it from here. */
export const EFFECTIVE_DAY = "coalesce(effective_on, (ledger_entries.created_at at time zone 'Asia/Tehran')::date)";
const effectiveDay = () => sql.raw(EFFECTIVE_DAY);

/** Append-only. Triggers refuse any change, and any insert that leaves a group out of balance. */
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
    /** Null for the Tehran day of its recording. */
    effectiveOn: date(),
    /** The group that this one undoes. */
    reversesGroupId: uuid(),
    createdAt: instant().notNull(),
  },
  (t) => [
    unique("ledger_event_posts_once").on(t.sourceRefType, t.sourceRefId, t.eventType, t.lineNo),
    // One function, which a migration must replace for a new account. PostgreSQL parses every check anew
    // for each insert, and nine of them took a third of a posting's time.
    rule(
      "ledger_entry_is_sound",
      "is_sound_entry(event_type, account_type, direction, amount_irr, nurse_id, partner_center_id, custody, provider_code, reverses_group_id)",
    ),
    index().on(t.transactionGroupId),
    index("ledger_by_account_and_day").on(t.accountType, effectiveDay(), t.id),
    index().on(t.partnerCenterId).where(where("partner_center_id is not null")),
    index("ledger_by_day").on(effectiveDay(), t.id),
    index("ledger_by_custody_and_day").on(t.custody, effectiveDay(), t.id).where(where("custody is not null")),
    index().on(t.nurseId).where(where("nurse_id is not null")),
    index().on(t.bookingId).where(where("booking_id is not null")),
  ],
);

/** The entries up to `throughEntryId` that no earlier row holds, summed by effective day. Debits are positive. */
export const ledgerDailyTotals = pgTable(
  "ledger_daily_totals",
  {
    id: id(),
    day: date().notNull(),
    eventType: text().$type<LedgerEvent>().notNull(),
    accountType: text({ enum: ACCOUNTS }).notNull(),
    custody: text({ enum: CUSTODIES }),
    providerCode: text(),
    balanceIrr: rials().notNull(),
    throughEntryId: ref().notNull(),
  },
  (t) => [index().on(t.throughEntryId)],
);

/** Each nurse's balances over the same entries as the daily totals. */
export const ledgerNurseTotals = pgTable(
  "ledger_nurse_totals",
  { nurseId: refTo(() => nurseProfiles.id).primaryKey(), owedIrr: rials().notNull(), debtIrr: rials().notNull() },
  (t) => [index("nurse_totals_by_size").on(t.owedIrr.desc().nullsFirst(), t.nurseId)],
);

/** A bank transfer between the company's own pockets, to or from a centre, to the tax office or to the bank itself, as finance recorded it. */
export const fundMovements = pgTable(
  "fund_movements",
  {
    id: id(),
    kind: text({ enum: MOVEMENT_KINDS }).notNull(),
    amountIrr: rials().notNull(),
    bankReference: text().notNull(),
    /** How often its reference had been recorded and reversed before. */
    attempt: smallint().notNull().default(0),
    /** Null if it was recorded before a day could be given. */
    madeOn: date(),
    partnerCenterId: refTo(() => partnerCenters.id),
    recordedByUserId: refTo(() => users.id).notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [
    oneOf("movements_kind", t.kind, MOVEMENT_KINDS),
    unique("movements_recorded_once").on(t.kind, t.bankReference, t.attempt),
    rule("movements_amount_positive", "amount_irr > 0"),
    rule("movements_name_their_centre", "(kind like 'partner%') = (partner_center_id is not null)"),
  ],
);

export const bookChecks = pgTable("book_checks", {
  id: id(),
  resultsJson: jsonb().$type<{ check: CheckName; count: number; problems: string[] }[]>().notNull(),
  ranAt: instant().notNull(),
});
