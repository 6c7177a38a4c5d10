import { date, index, pgTable, text, unique } from "drizzle-orm/pg-core";
import {
  belongsTo,
  id,
  instant,
  oneOf,
  percentage,
  publicCode,
  ref,
  refTo,
  rials,
  rule,
  sealed,
  statusOf,
  timestamps,
} from "../columns";
import { bookingSessions } from "./bookings";
import { customerProfiles } from "./families";
import { users } from "./identity";
import { paymentTransactions } from "./payments";
import { tickets } from "./support";

const REFUND_CHANNELS = ["psp_card", "bnpl_revert", "manual_bank"] as const;

const refundLegs = () => ({
  amount: rials().notNull(),
  platformFeeRefundedIrr: rials().notNull(),
  nursePayoutRefundedIrr: rials().notNull(),
});

const LEGS_ADD_UP = `amount > 0 and amount = platform_fee_refunded_irr + nurse_payout_refunded_irr
  and least(platform_fee_refunded_irr, nurse_payout_refunded_irr) >= 0`;

export const refunds = pgTable(
  "refunds",
  {
    id: id(),
    code: publicCode(),
    paymentTransactionId: ref().notNull(),
    bookingId: ref().notNull(),
    requestedByCustomerId: refTo(() => customerProfiles.id),
    ticketId: refTo(() => tickets.id).notNull(),
    ...refundLegs(),
    refundPercentage: percentage(),
    reasonCategory: text().notNull(),
    reasonNotes: sealed(),
    status: statusOf("refunds"),
    refundChannel: text({ enum: REFUND_CHANNELS }).notNull(),
    approvedByAdminId: refTo(() => users.id),
    approvedAt: instant(),
    rejectedByAdminId: refTo(() => users.id),
    rejectedAt: instant(),
    rejectionReason: sealed(),
    gatewayRefundReference: text(),
    externalRevertReference: text(),
    expectedCustomerRefundEta: date(),
    cancellationPolicyCode: text(),
    refundPercentageApplied: percentage(),
    processedAt: instant(),
    adminNotes: sealed(),
    ...timestamps(),
  },
  (t) => [
    belongsTo(
      "refunds_payment_of_booking",
      [t.paymentTransactionId, t.bookingId],
      [paymentTransactions.id, paymentTransactions.bookingId],
    ),
    unique("refunds_with_booking").on(t.id, t.bookingId),
    oneOf("refunds_channel", t.refundChannel, REFUND_CHANNELS),
    rule("refunds_legs_add_up", LEGS_ADD_UP),
    index().on(t.paymentTransactionId),
  ],
);

export const refundLines = pgTable(
  "refund_lines",
  {
    id: id(),
    refundId: ref().notNull(),
    bookingId: ref().notNull(),
    bookingSessionId: ref().notNull(),
    ...refundLegs(),
  },
  (t) => [
    unique("refund_lines_one_per_visit").on(t.bookingSessionId, t.refundId),
    belongsTo("refund_lines_refund_of_booking", [t.refundId, t.bookingId], [refunds.id, refunds.bookingId]),
    belongsTo(
      "refund_lines_visit_of_booking",
      [t.bookingSessionId, t.bookingId],
      [bookingSessions.id, bookingSessions.bookingId],
    ),
    rule("refund_lines_legs_add_up", LEGS_ADD_UP),
  ],
);
