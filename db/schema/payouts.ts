import { sql } from "drizzle-orm";
import { date, index, integer, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { flag } from "@/db/columns";
import {
  belongsTo,
  id,
  instant,
  oneOf,
  publicCode,
  ref,
  refTo,
  rials,
  rule,
  sealed,
  statusOf,
  timestamps,
  where,
} from "../columns";
import { bookingSessions, bookings } from "./bookings";
import { users } from "./identity";
import { nurseBankAccounts, nurseProfiles } from "./nurses";
import { refunds } from "./refunds";

export const nursePayoutBatches = pgTable(
  "nurse_payout_batches",
  {
    id: id(),
    code: publicCode(),
    /** The Saturday that a weekly batch stands for; null for one that finance drafted in between. */
    weekStart: date().unique("batches_one_per_week"),
    /** Visits whose dispute window had closed by this instant are in. Fixed at approval. */
    periodEnd: instant(),
    totalAmount: rials().notNull(),
    payoutCount: integer().notNull(),
    status: statusOf("nurse_payout_batches"),
    initiatedByAdminId: refTo(() => users.id),
    approvedByAdminId: refTo(() => users.id),
    processedAt: instant(),
    failureNotes: text(),
    /** Nothing more of it goes to the provider: what is unsent waits for a bank file. */
    isSentByBank: flag(false),
    ...timestamps(),
  },
  (t) => [uniqueIndex("batches_one_draft").on(t.status).where(where("status = 'draft'"))],
);

export const nursePayouts = pgTable(
  "nurse_payouts",
  {
    id: id(),
    code: publicCode(),
    batchId: refTo(() => nursePayoutBatches.id).notNull(),
    nurseId: refTo(() => nurseProfiles.id).notNull(),
    bankAccountId: ref().notNull(),
    ibanSnapshot: sealed().notNull(),
    grossEarningsIrr: rials().notNull(),
    clawbackAppliedIrr: rials().notNull(),
    netAmountIrr: rials().notNull(),
    amount: rials().notNull().generatedAlwaysAs(where("net_amount_irr")),
    bookingCount: integer().notNull(),
    status: statusOf("nurse_payouts"),
    transferReference: text(),
    paidAt: instant(),
    failureReason: text(),
    ...timestamps(),
  },
  (t) => [
    unique("payouts_one_per_nurse").on(t.batchId, t.nurseId),
    unique("payouts_with_nurse").on(t.nurseId, t.id),
    index("payouts_of_batch").on(t.batchId, sql`(status = 'failed') desc`, t.id),
    index("payouts_unpaid").on(t.batchId, t.status).where(where("status <> 'paid'")),
    belongsTo("payouts_own_account", [t.bankAccountId, t.nurseId], [nurseBankAccounts.id, nurseBankAccounts.nurseId]),
    rule(
      "payouts_net_adds_up",
      "net_amount_irr = gross_earnings_irr - clawback_applied_irr and least(net_amount_irr, clawback_applied_irr) >= 0",
    ),
  ],
);

export const nursePayoutBookingLinks = pgTable(
  "nurse_payout_booking_links",
  {
    id: id(),
    payoutId: ref().notNull(),
    nurseId: ref().notNull(),
    bookingId: ref().notNull(),
    bookingSessionId: ref().notNull().unique("links_visit_paid_once"),
    amountIrr: rials().notNull(),
  },
  (t) => [
    belongsTo("links_payout_of_nurse", [t.nurseId, t.payoutId], [nursePayouts.nurseId, nursePayouts.id]),
    belongsTo(
      "links_visit_of_nurse",
      [t.bookingSessionId, t.bookingId, t.nurseId],
      [bookingSessions.id, bookingSessions.bookingId, bookingSessions.nurseId],
    ),
    rule("links_amount_positive", "amount_irr > 0"),
    index().on(t.payoutId),
    index().on(t.bookingId),
  ],
);

/** One attempt to send a payout. Its code is the id that the provider knows, and never changes. */
export const payoutTransfers = pgTable(
  "payout_transfers",
  {
    id: id(),
    code: publicCode(),
    payoutId: refTo(() => nursePayouts.id).notNull(),
    providerCode: text().notNull(),
    destinationIban: sealed().notNull(),
    amountIrr: rials().notNull(),
    feeIrr: rials(),
    status: statusOf("payout_transfers"),
    bankReference: text(),
    failureReason: text(),
    /** When it was last handed to the provider. */
    sentAt: instant(),
    /** Which of its batch's bank files holds it. */
    bankFileNo: integer(),
    transferredAt: instant(),
    nextCheckAt: instant(),
    ...timestamps(),
  },
  (t) => [
    uniqueIndex("transfers_one_live_attempt").on(t.payoutId).where(where("status not in ('failed', 'returned')")),
    index().on(t.bankReference),
    index().on(t.payoutId),
    index("transfers_open")
      .on(t.status, t.payoutId)
      .where(where("status in ('queued', 'sending', 'accepted', 'exported')")),
    rule("transfers_amount_positive", "amount_irr > 0"),
    index("transfers_to_check").on(t.nextCheckAt).where(where("next_check_at is not null")),
  ],
);

/**
 * Money that left the wallet and that no payout accounts for: sent after a backup was made, or a failed attempt that
 * came back to life beside its replacement. It holds its nurse's pay until finance says what it paid.
 */
export const strayTransfers = pgTable(
  "stray_transfers",
  {
    id: id(),
    /** The id that the provider knows. */
    code: publicCode(),
    /** Null if it went to an account that these books have never seen. */
    nurseId: refTo(() => nurseProfiles.id),
    amountIrr: rials().notNull(),
    sentAt: instant().notNull(),
    /** What left beyond the pay that finance put it against. Negative if less did. */
    differenceIrr: rials(),
    resolvedAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [
    rule("strays_resolved_have_difference", "(resolved_at is null) = (difference_irr is null)"),
    index("strays_open").on(t.nurseId).where(where("resolved_at is null")),
  ],
);

const CLAWBACK_KINDS = ["refund", "penalty"] as const;

export const nurseClawbacks = pgTable(
  "nurse_clawbacks",
  {
    id: id(),
    code: publicCode(),
    kind: text({ enum: CLAWBACK_KINDS }).notNull(),
    nurseId: refTo(() => nurseProfiles.id).notNull(),
    bookingId: refTo(() => bookings.id).notNull(),
    refundId: refTo(() => refunds.id),
    originalPayoutId: refTo(() => nursePayouts.id),
    amountIrr: rials().notNull(),
    /** Why a penalty was set. */
    reason: sealed(),
    recoveredIrr: rials().notNull(),
    status: statusOf("nurse_clawbacks"),
    /** The payout that netted its last part. */
    recoveredInPayoutId: refTo(() => nursePayouts.id),
    writeOffReason: sealed(),
    resolvedAt: instant(),
    ...timestamps(),
  },
  (t) => [
    unique("clawbacks_one_per_refund").on(t.refundId, t.nurseId),
    oneOf("clawbacks_kind", t.kind, CLAWBACK_KINDS),
    rule("clawbacks_refund_named", "(kind = 'refund') = (refund_id is not null)"),
    rule("clawbacks_recovery_within_amount", "amount_irr > 0 and recovered_irr between 0 and amount_irr"),
    index().on(t.nurseId, t.status),
    index().on(t.bookingId),
  ],
);

/** The part of a clawback that one payout netted. */
export const clawbackRecoveries = pgTable(
  "clawback_recoveries",
  {
    id: id(),
    clawbackId: refTo(() => nurseClawbacks.id).notNull(),
    payoutId: refTo(() => nursePayouts.id).notNull(),
    amountIrr: rials().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [rule("recoveries_amount_positive", "amount_irr > 0"), index().on(t.payoutId)],
);
