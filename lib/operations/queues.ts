import { callbackBacklog } from "@/lib/demand/callbacks";
import { incidentBacklog } from "@/lib/incidents/queue";
import { refusedBacklog } from "@/lib/invoices/invoices";
import { payoutBacklog } from "@/lib/payouts/batches";
import type { Backlog } from "@/lib/platform/backlog";
import type { StaffContext } from "@/lib/platform/context";
import { manualEntryBacklog } from "@/lib/reconciliation/manual-entries";
import { reconciliationBacklog } from "@/lib/reconciliation/work-list";
import { disputeBacklog } from "@/lib/refunds/dispute-queue";
import { refundBacklog } from "@/lib/refunds/refund-queue";
import { moderationBacklog } from "@/lib/reviews/moderation";
import { alertBacklog } from "@/lib/support/alert-queue";
import { ticketBacklog } from "@/lib/support/ticket-queue";
import { verificationBacklog } from "@/lib/verification/review-queue";

const QUEUES: Record<string, (ctx: StaffContext, upTo?: number) => Promise<Backlog>> = {
  incidents: incidentBacklog,
  verification: verificationBacklog,
  tickets: ticketBacklog,
  alerts: alertBacklog,
  demand: callbackBacklog,
  disputes: disputeBacklog,
  reviews: moderationBacklog,
  refunds: refundBacklog,
  payouts: payoutBacklog,
  ledger: manualEntryBacklog,
  reconciliation: reconciliationBacklog,
  invoices: refusedBacklog,
};

export const QUEUE_NAMES = Object.keys(QUEUES);

/** What waits for this member of staff in a part of the backoffice, if that part is a queue. */
export const backlogOf = (ctx: StaffContext, name: string, upTo?: number) => QUEUES[name]?.(ctx, upTo);
