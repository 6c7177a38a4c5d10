import { eq } from "drizzle-orm";
import { expect } from "vitest";
import { bookingCareInstructions, bookingRequests } from "@/db/schema";
import { planOf } from "@/lib/care-plan/plan";
import { isInForce } from "@/lib/care-rules/plan";

const CHANGES = {
  care_plan_items: { added: expect.any(Array) },
  platform_configs: {
    lost: ["evv_short_visit_percent 50 integer"],
    added: [
      "admission_notice_hours 3 integer",
      "admission_refund_rate 1 rate",
      "escalation_minutes 5 integer",
      "evv_short_visit_minutes 30 integer",
      "evv_short_visit_percent 80 integer",
      "family_silence_hours 72 integer",
      "idle_account_days 180 integer",
      "large_amount_toman 10000000 integer",
      "ongoing_link_days 4 integer",
      "ongoing_notice_days 7 integer",
      "refund_review_days 2 integer",
      "same_day_response_minutes 30 integer",
      "short_notice_minutes 45 integer",
      "short_notice_payment_minutes 10 integer",
      "short_notice_response_minutes 10 integer",
      "sms_daily_budget 20000 integer",
      "support_phone  phone",
    ],
  },
  ledger_entries: { added: expect.toSatisfy((entries) => entries.every((entry) => / vat vat_\w+ /.test(entry))) },
  legal_documents: {
    added: ["nurse_agreement", "privacy", "terms"].map((kind) => expect.stringMatching(`^${kind} 1 `)),
  },
  service_categories: { added: [expect.stringMatching(/^short-visits /)] },
  service_option_groups: { added: [expect.stringContaining(" short-task ")] },
  service_option_values: {
    added: ["catheter", "dressing", "drip", "injection"].map((slug) => expect.stringContaining(` ${slug} `)),
  },
  status_transitions: {
    added: [
      "care_pauses new noted",
      "care_pauses new reported",
      "care_pauses reported confirmed",
      "care_pauses reported refused",
      "erasures new waiting",
      "erasures waiting called_off",
      "erasures waiting done",
      "incidents acknowledged closed",
      "incidents acknowledged open",
      "incidents new open",
      "incidents open acknowledged",
      "manual_entries new proposed",
      "manual_entries proposed approved",
      "manual_entries proposed rejected",
      "moadian_submissions new queued",
      "moadian_submissions queued accepted",
      "moadian_submissions queued refused",
      "moadian_submissions queued sent",
      "moadian_submissions queued withdrawn",
      "moadian_submissions sent accepted",
      "moadian_submissions sent refused",
      "moadian_submissions sent withdrawn",
      "payout_transfers failed accepted",
      "payout_transfers new accepted",
      "recurring_booking_schedules active ended",
      "recurring_booking_schedules new proposed",
      "recurring_booking_schedules proposed active",
      "recurring_booking_schedules proposed ended",
      "refunds approved failed",
      "refunds failed processing",
      "settlement_rows accepted reversed",
      "settlement_rows different reversed",
      "settlement_rows dismissed extra",
      "settlement_rows dismissed reversed",
      "settlement_rows extra reversed",
      "settlement_rows matched reversed",
      "settlement_statements posted reversed",
      "visit_covers new seeking",
      "visit_covers seeking taken",
      "visit_covers seeking unfilled",
      "visit_covers seeking withdrawn",
      "visit_covers taken approved",
      "visit_covers taken seeking",
      "visit_covers taken unfilled",
      "visit_covers taken withdrawn",
      "visit_moves new proposed",
      "visit_moves proposed accepted",
      "visit_moves proposed declined",
      "visit_moves proposed lapsed",
      "visit_moves proposed withdrawn",
    ],
  },
};

/** Every text of every booking stands in its patient's plan, which holds nothing else. */
async function expectInstructionsInPlans({ runtime, system }) {
  const rows = await runtime.pool
    .select({ old: bookingCareInstructions, patientId: bookingRequests.patientId })
    .from(bookingCareInstructions)
    .innerJoin(bookingRequests, eq(bookingRequests.id, bookingCareInstructions.bookingRequestId));
  expect(rows.length).toBeGreaterThan(0);
  for (const patientId of new Set(rows.map((row) => row.patientId))) {
    const saved = rows
      .filter((row) => row.patientId === patientId)
      .flatMap(({ old }) => [
        old.allergies && `allergy ${old.allergies}`,
        old.medications && `medicine_text ${old.medications}`,
        old.currentConditions && `condition ${old.currentConditions}`,
        old.specialInstructions && `instruction ${old.specialInstructions}`,
        `contact ${old.emergencyContactName} ${old.emergencyContactPhone}`,
      ]);
    const planned = (await planOf(system, patientId)).items
      .filter(isInForce)
      .map(({ content }) => Object.values(content).join(" "));
    expect(planned.sort()).toEqual([...new Set(saved.filter(Boolean))].sort());
  }
}

/** Migrating posts each invoice's VAT, and adds the short visits to the catalogue. */
function rowsAfter(rows) {
  const after = { ...rows, ledger_entries: rows.ledger_entries + 2 * rows.invoices };
  for (const table of ["service_categories", "service_option_groups", "service_option_values"])
    after[table] += CHANGES[table].added.length;
  return after;
}

export const FROM_0_1_0 = { changes: CHANGES, rowsAfter, expectMoved: expectInstructionsInPlans };
