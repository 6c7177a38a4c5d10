const SEALED = `'v1.test.${"A".repeat(38)}'`;
const NOW = "now(), now()";

/** A valid row for each table that the main job leaves empty. */
export const FURNITURE = `
  insert into partner_centers (code, name, legal_entity_type, moh_establishment_permit_no, admin_user_id, created_at, updated_at)
    values ('C-A', 'c', 'company', '1', 1, ${NOW});
  insert into nurse_availability_slots (nurse_id, day_of_week, start_time, end_time) values (1, 0, '20:00', '24:00');
  insert into stored_files (code, owner_user_id, purpose, storage_key, content_type, size_bytes, sha256, created_at)
    values ('F-1', 1, 'photo', 'key', 'image/jpeg', 1, 'hash', now());
  insert into nurse_availability_exceptions (nurse_id, exception_date, is_available) values (1, '2027-01-01', false);
  insert into category_required_steps (service_category_id, step_type_id) values (3, 1);
  insert into patient_care_records (patient_id, booking_id, booking_session_id, nurse_id, notes, written_at, created_at)
    values (1, 1, 1, 1, ${SEALED}, ${NOW});
  insert into visit_corrections (booking_session_id, decision, reason_code, notes, decided_by_user_id, created_at)
    values (1, 'unchanged', 'other', ${SEALED}, 1, now());
  insert into bnpl_transactions (payment_transaction_id, provider_code, merchant_of_record, order_amount_irr, status,
    created_at, updated_at) values (1, 'snapppay', 'platform', 100, 'eligible', ${NOW});
  insert into refunds (code, payment_transaction_id, booking_id, ticket_id, amount, platform_fee_refunded_irr,
    nurse_payout_refunded_irr, reason_category, status, refund_channel, created_at, updated_at)
    values ('R-1', 1, 1, 1, 100, 10, 90, 'other', 'requested', 'psp_card', ${NOW});
  insert into refund_lines (refund_id, booking_id, booking_session_id, amount, platform_fee_refunded_irr, nurse_payout_refunded_irr)
    values (1, 1, 1, 100, 10, 90);
  insert into visit_disputes (code, booking_id, booking_session_id, window_ends_at, ticket_id, reason, status, created_at, updated_at)
    values ('D-1', 1, 1, now() + interval '1 day', 1, 'other', 'open', ${NOW});
  insert into reviews (code, booking_id, customer_id, nurse_id, rating, status, created_at, updated_at)
    values ('RV-1', 1, 1, 1, 5, 'pending_moderation', ${NOW});
  insert into review_tag_links (review_id, tag_id) values (1, 1);
  insert into support_alerts (code, type, severity, status, entity_type, entity_id, evidence_json, created_at, updated_at)
    values ('A-1', 'short_visit', 'low', 'open', 'bookings', 1, '{}', ${NOW})`;

const set = (table, changes, id = 1) => `update ${table} set ${changes} where id = ${id}`;

/** Inserts a row again under a new id and code, with some columns changed. */
function copy(table, changes = {}, id = 1) {
  const patch = JSON.stringify({ id: 9000, code: "X-COPY", reference_code: "X-COPY", ...changes });
  return `do $$ declare names text; begin
    select string_agg(quote_ident(column_name), ', ') into names from information_schema.columns
    where table_name = '${table}' and is_generated = 'NEVER';
    execute format('insert into ${table} (%s) overriding system value select %1$s from jsonb_populate_record(
      null::${table}, (select to_jsonb(t) || %L from ${table} t where id = ${id}))', names, '${patch}');
  end $$`;
}

const nonsense = (rule, table, column, id = 1) => [rule, set(table, `${column} = 'nonsense'`, id)];
const verifiedId = `national_id = ${SEALED}, national_id_hash = 'h', national_id_verified_at = now()`;
const anotherPayment = { gateway_transaction_id: null, gateway_reference_code: "2" };
const anotherInvoice = { invoice_number: "x", serial: 99 };
const creditNote = { ...anotherInvoice, kind: "credit_note", refund_id: 1 };
const refundClawback = { kind: "refund", refund_id: 1 };

/** For each invariant, a write that it must refuse. */
export const BAD_WRITES = [
  ["sealed_text_is_ciphertext", set("users", "phone = '+989120000000'")],
  ["users_one_per_phone", copy("users")],
  ["users_one_per_national_id", `update users set ${verifiedId}`],
  ["users_national_id_only_verified", set("users", `national_id = ${SEALED}`)],
  ["users_named_once_enrolled", set("users", "first_name = null")],
  ["users_nurses_have_gender", "update users set gender = null"],
  ["users_staff_have_email", "update users set email = null"],
  nonsense("users_role", "users", "role"),
  nonsense("users_gender", "users", "gender"),
  nonsense("users_language", "users", "preferred_language"),
  ["sessions_revocation_dated", set("user_sessions", "is_revoked = true")],
  ["user_roles_staff_only", set("user_roles", "user_id = 1")],
  ["user_roles_one_live_grant", copy("user_roles")],
  ["customers_one_per_user", copy("customer_profiles")],
  ["customers_have_customer_role", set("customer_profiles", "user_id = 2")],
  ["nurses_one_per_user", copy("nurse_profiles")],
  ["nurses_have_nurse_role", set("nurse_profiles", "user_id = 1")],
  ["nurses_figures_in_range", set("nurse_profiles", "average_rating = 5.5")],
  nonsense("patients_gender", "patients", "gender"),
  ["addresses_one_primary", copy("customer_addresses")],
  ["addresses_district_in_city", set("customer_addresses", "city_id = 1")],
  ["bank_accounts_one_per_iban", copy("nurse_bank_accounts", { nurse_id: 2, is_primary: false })],
  ["bank_accounts_one_primary", copy("nurse_bank_accounts", { iban_hash: "other" })],
  ["bank_accounts_verified_by_match", set("nurse_bank_accounts", "matched_national_id = null")],
  ["partners_one_per_account", copy("partner_centers")],
  ["partners_merchant_has_iban", set("partner_centers", "is_merchant_of_record = true")],
  ["partners_rate_range", set("partner_centers", "commission_rate = 1.5")],

  ["districts_number_per_city", copy("districts")],
  ["holidays_one_per_date", copy("iranian_holidays")],
  nonsense("holidays_type", "iranian_holidays", "type"),
  ["variants_one_per_option_set", copy("nurse_service_variants")],
  ["variants_price_whole_toman", set("nurse_service_variants", "price = 15")],
  ["variants_duration", set("nurse_service_variants", "price_unit = 'per_24h'")],
  nonsense("variants_price_unit", "nurse_service_variants", "price_unit"),
  ["variant_options_one_per_group", copy("nurse_service_variant_options", { option_value_id: 3 })],
  ["variant_options_value_in_group", set("nurse_service_variant_options", "option_group_id = 2")],
  ["areas_listed_once", copy("nurse_service_areas")],
  ["areas_district_in_city", set("nurse_service_areas", "district_id = 1")],
  ["slots_weekday", set("nurse_availability_slots", "day_of_week = 7")],
  ["slots_end_after_start", set("nurse_availability_slots", "end_time = '08:00'")],
  ["exceptions_one_per_date", copy("nurse_availability_exceptions")],
  ["exceptions_end_after_start", set("nurse_availability_exceptions", "start_time = '08:00'")],
  ["search_variant_of_nurse", "update nurse_search_index set nurse_id = 2"],
  ["search_one_per_area", "update nurse_search_index set variant_id = 1"],
  [
    "indexed_only_when_bookable",
    "update nurse_service_variants set is_active = false; update nurse_search_index set price = 10",
  ],

  ["verifications_one_per_nurse", copy("nurse_verifications")],
  ["steps_one_per_type", copy("verification_steps")],
  ["steps_only_passes_expire", set("verification_steps", "status = 'pending', passed_at = null, expires_at = now()")],
  nonsense("files_purpose", "stored_files", "purpose"),
  ["steps_pass_dated", set("verification_steps", "passed_at = null")],
  ["steps_status", set("verification_steps", "status = 'nonsense', passed_at = null")],
  nonsense("step_types_gates", "verification_step_types", "gates"),
  ["category_steps_listed_once", copy("category_required_steps")],
  nonsense("credentials_method", "nurse_credentials", "verification_method"),
  ["credentials_expire_after_issue", set("nurse_credentials", "issued_at = '2026-01-02', expires_at = '2026-01-01'")],
  [
    "verified_only_by_steps",
    `${set("verification_steps", "status = 'pending', passed_at = null")}; update nurse_profiles set is_verified = true`,
  ],

  nonsense("policies_applies_to", "cancellation_policies", "applies_to"),
  nonsense("policies_event", "cancellation_policies", "event"),
  ["policies_percentage_range", set("cancellation_policies", "refund_percentage = 101")],
  ["policies_bounds_ordered", set("cancellation_policies", "hours_before_start_max = 12")],
  ["policies_never_overlap", set("cancellation_policies", "hours_before_start_min = 12")],
  ["requests_one_per_submission", copy("booking_requests")],
  ["requests_own_patient", set("booking_requests", "patient_id = 1", 3)],
  ["requests_own_address", set("booking_requests", "customer_address_id = 1", 3)],
  ["requests_variant_of_nurse", set("booking_requests", "variant_id = 1", 3)],
  ["requests_split_adds_up", set("booking_requests", "nurse_payout_amount = 10")],
  ["requests_visit_count", set("booking_requests", "session_count = 91")],
  ["requests_end_after_start", set("booking_requests", "ends_at = starts_at")],
  ["requests_accepted_have_deadline", set("booking_requests", "hold_ends_at = null", 3)],
  nonsense("requests_caregiver_gender", "booking_requests", "required_caregiver_gender"),
  ["request_visits_numbered_once", copy("booking_request_visits")],
  ["request_visits_end_after_start", set("booking_request_visits", "ends_at = starts_at")],
  ["request_visits_split_adds_up", set("booking_request_visits", "gross_price_irr = 10")],
  ["holds_never_overlap", set("nurse_time_holds", "ends_at = ends_at + interval '13 hours'")],
  ["holds_one_per_visit", set("nurse_time_holds", "session_index = 2")],
  ["holds_request_of_nurse", set("nurse_time_holds", "nurse_id = 2")],
  ["holds_end_after_start", set("nurse_time_holds", "ends_at = starts_at")],
  ["terms_are_frozen", set("booking_requests", "platform_fee_rate = 0.3")],
  ["terms_are_frozen", set("bookings", "cancellation_policy_snapshot_json = '[]'")],
  ["terms_are_frozen", set("booking_sessions", "gross_price_irr = 10")],
  ["status_transition_allowed", set("booking_requests", "status = 'pending_nurse_response'")],
  ["status_transition_allowed", copy("bookings")],

  ["bookings_one_per_request", copy("bookings")],
  ["bookings_match_request", set("bookings", "variant_id = 2")],
  [
    "bookings_split_adds_up",
    set("bookings", "balinyaar_commission_irr = -10, nurse_payout_amount = gross_price_irr + 10"),
  ],
  ["bookings_fee_not_negative", set("bookings", "psp_fee_amount = -1")],
  ...["booking_is_paid", "booking_equals_its_visits"].map((rule, isPaid) => [
    rule,
    copy(
      "bookings",
      { booking_request_id: 3, customer_id: 3, nurse_id: 3, patient_id: 3, variant_id: 5, customer_address_id: 3 },
      2,
    ) +
      (isPaid
        ? `; alter table payment_transactions disable trigger user;
          ${copy("payment_transactions", { ...anotherPayment, booking_request_id: 3, customer_id: 3, booking_id: 9000 })}`
        : ""),
  ]),
  ["booking_follows_visits", set("bookings", "status = 'in_progress'", 2)],
  ["sessions_booking_of_nurse", set("booking_sessions", "nurse_id = 1", 3)],
  ["sessions_numbered_once", copy("booking_sessions")],
  ["sessions_end_after_start", set("booking_sessions", "ends_at = starts_at")],
  ["sessions_split_adds_up", set("booking_sessions", "visit_payout_amount = 10")],
  ["sessions_payable_only_when_over", set("booking_sessions", "payout_eligible_at = now()", 3)],
  ["visit_has_evidence", set("booking_sessions", "status = 'in_progress'", 3)],
  ["instructions_one_per_request", copy("booking_care_instructions", { booking_id: null })],
  ["instructions_booking_of_request", set("booking_care_instructions", "booking_id = 99", 3)],
  ["evv_one_per_visit", copy("visit_verifications")],
  ["evv_out_after_in", set("visit_verifications", "check_out_at = check_in_at - interval '1 minute'")],
  ["evv_status_matches_times", set("visit_verifications", "check_out_at = null")],
  ["arrival_is_frozen", set("visit_verifications", "check_in_at = check_in_at - interval '1 minute'")],
  ["events_recorded_once", copy("visit_events")],
  nonsense("events_kind", "visit_events", "kind"),
  ["events_not_from_future", set("visit_events", "occurred_at = received_at + interval '1 minute'")],
  nonsense("corrections_decision", "visit_corrections", "decision"),
  nonsense("corrections_reason", "visit_corrections", "reason_code"),
  ["corrections_delivery_has_times", set("visit_corrections", "decision = 'delivered'")],
  ["append_only", "delete from visit_events"],
  ["append_only", set("visit_corrections", "created_at = now()")],
  ["care_records_by_booked_nurse", set("patient_care_records", "nurse_id = 2")],
  ["care_records_visit_of_booking", set("patient_care_records", "booking_session_id = 3")],

  nonsense("gateways_type", "payment_gateways", "type"),
  ["payments_one_success", copy("payment_transactions", anotherPayment)],
  ["payments_one_per_authority", "update payment_transactions set gateway_transaction_id = 'same'"],
  ["payments_one_per_reference", "update payment_transactions set gateway_reference_code = 'same'"],
  ["payments_match_request", set("payment_transactions", "amount = 10")],
  ["payments_booking_of_request", set("payment_transactions", "booking_id = 1, status = 'failed'", 2)],
  ["payments_success_has_booking", set("payment_transactions", "booking_id = null", 2)],
  ["payments_in_rials", set("payment_transactions", "currency = 'IRT'")],
  ["webhooks_stored_once", copy("payment_webhook_events")],
  nonsense("webhooks_status", "payment_webhook_events", "processing_status"),
  ["bnpl_one_per_payment", copy("bnpl_transactions")],
  ["bnpl_amounts_within_order", set("bnpl_transactions", "reverted_amount_irr = 101")],

  ["ledger_group_balances", copy("ledger_entries", { line_no: 9 })],
  ["ledger_event_posts_once", copy("ledger_entries")],
  ["ledger_amount_positive", set("ledger_entries", "amount_irr = 0")],
  nonsense("ledger_account", "ledger_entries", "account_type", 2),
  nonsense("ledger_direction", "ledger_entries", "direction"),
  nonsense("ledger_custody", "ledger_entries", "custody"),
  ["ledger_escrow_names_custody", set("ledger_entries", "custody = null")],
  ["ledger_nurse_accounts_name_nurse", set("ledger_entries", "nurse_id = null", 3)],
  ["ledger_partner_account_names_partner", set("ledger_entries", "account_type = 'partner_payable'", 2)],
  ...["ledger_entries", "audit_logs"].flatMap((table) => [
    ["append_only", set(table, "created_at = now()")],
    ["append_only", `delete from ${table}`],
    ["append_only", `truncate ${table}`],
  ]),
  ["append_only", "delete from nurse_payout_booking_links"],
  ...["users", "bookings", "payment_transactions", "nurse_payouts", "invoices"].map((table) => [
    "never_deleted",
    `delete from ${table}`,
  ]),

  ["refunds_within_capture", copy("refunds", { amount: 36_000_000, nurse_payout_refunded_irr: 35_999_990 })],
  ["refunds_legs_add_up", set("refunds", "amount = 110")],
  ["refunds_payment_of_booking", set("refunds", "payment_transaction_id = 2")],
  nonsense("refunds_channel", "refunds", "refund_channel"),
  nonsense("refunds_reason", "refunds", "reason_category"),
  [
    "refunds_one_at_a_time_per_order",
    `${copy("refunds")}; update refunds set status = 'processing', refund_channel = 'bnpl_revert'`,
  ],
  [
    "approved_refund_is_frozen",
    `${set("refunds", "status = 'approved'")}; ${set("refunds", "amount = 110, nurse_payout_refunded_irr = 100")}`,
  ],
  ["refunds_within_visit", set("refund_lines", "amount = 18000010, nurse_payout_refunded_irr = 18000000")],
  [
    "refunds_within_visit",
    `${set("refunds", "status = 'approved'")}; ${set("refund_lines", "amount = 2700100, platform_fee_refunded_irr = 2700010")}`,
  ],
  ["disputes_visit_of_booking", set("visit_disputes", "booking_id = 2")],
  ["disputes_one_per_window", copy("visit_disputes", { status: "resolved", outcome: "none" })],
  ["disputes_one_open", copy("visit_disputes", { window_ends_at: "2999-01-01" })],
  nonsense("disputes_reason", "visit_disputes", "reason"),
  ["disputes_inside_window", set("visit_disputes", "created_at = window_ends_at")],
  ["disputes_resolved_have_outcome", set("visit_disputes", "status = 'resolved'")],
  ["refund_lines_one_per_visit", copy("refund_lines")],
  ["refund_lines_legs_add_up", set("refund_lines", "amount = 110")],
  ["refund_lines_visit_of_booking", set("refund_lines", "booking_session_id = 3")],
  ["refund_lines_refund_of_booking", set("refund_lines", "booking_id = 2, booking_session_id = 3")],

  ["batches_one_per_week", copy("nurse_payout_batches")],
  ["batches_one_draft", "update nurse_payout_batches set status = 'draft'"],
  ["batch_equals_its_payouts", set("nurse_payout_batches", "total_amount = 10", 2)],
  ["batch_equals_its_payouts", set("nurse_payouts", "clawback_applied_irr = 0, net_amount_irr = gross_earnings_irr")],
  ["batch_is_open", copy("nurse_payouts", { nurse_id: 2, bank_account_id: 2 })],
  ["payouts_one_per_nurse", copy("nurse_payouts")],
  ["payouts_own_account", set("nurse_payouts", "bank_account_id = 2")],
  ["payouts_net_adds_up", set("nurse_payouts", "clawback_applied_irr = gross_earnings_irr + 10, net_amount_irr = -10")],
  ["links_visit_paid_once", copy("nurse_payout_booking_links")],
  ["links_amount_positive", set("nurse_payout_booking_links", "amount_irr = 0")],
  ["links_payout_of_nurse", set("nurse_payout_booking_links", "nurse_id = 2, booking_id = 2, booking_session_id = 3")],
  ["links_visit_of_nurse", set("nurse_payout_booking_links", "booking_id = 2, booking_session_id = 3")],
  ["visit_is_payable", copy("nurse_payout_booking_links", { booking_session_id: 3 })],
  ["transfers_one_live_attempt", copy("payout_transfers")],
  ["transfers_amount_positive", set("payout_transfers", "amount_irr = 0")],
  ["attempt_is_frozen", set("payout_transfers", "code = 'TR-NEW'")],
  ["clawbacks_booking_of_nurse", set("nurse_clawbacks", "booking_id = 2")],
  [
    "clawbacks_one_per_refund",
    `${copy("nurse_clawbacks", refundClawback)}; ${set("nurse_clawbacks", "kind = 'refund', refund_id = 1")}`,
  ],
  ["clawbacks_refund_named", set("nurse_clawbacks", "kind = 'refund'")],
  ["clawbacks_recovery_within_amount", set("nurse_clawbacks", "recovered_irr = amount_irr + 1")],
  nonsense("clawbacks_kind", "nurse_clawbacks", "kind"),
  ["recoveries_amount_positive", set("clawback_recoveries", "amount_irr = 0")],

  ["invoice_is_frozen", set("invoices", "vat_irr = 0")],
  ["invoice_counters_one_per_series", copy("invoice_counters")],
  ["invoices_one_per_booking", copy("invoices", anotherInvoice)],
  ["invoices_number_used_once", "update invoices set invoice_number = 'same'"],
  ["invoices_serial_used_once", set("invoices", "serial = 2")],
  [
    "invoices_one_note_per_refund",
    `${copy("invoices", creditNote)}; ${set("invoices", "kind = 'credit_note', refund_id = 1")}`,
  ],
  ["invoices_note_names_refund", set("invoices", "kind = 'credit_note'")],
  ["invoices_issuer_named", set("invoices", "issuing_entity_type = 'partner_center'")],
  ["invoices_amounts", set("invoices", "platform_commission_irr = gross_irr + 1")],
  nonsense("invoices_kind", "invoices", "kind"),
  nonsense("invoices_issuer", "invoices", "issuing_entity_type"),

  ["reviews_one_per_booking", copy("reviews")],
  ["reviews_rating_range", set("reviews", "rating = 6")],
  ["reviews_by_booking_parties", set("reviews", "customer_id = 2")],
  ["review_needs_completed_booking", copy("reviews", { booking_id: 2, customer_id: 2, nurse_id: 2 })],
  ["review_tags_linked_once", copy("review_tag_links")],
  ["tickets_one_coordination", copy("tickets")],
  ["tickets_coordination_has_booking", set("tickets", "booking_id = null")],
  nonsense("tickets_category", "tickets", "category"),
  nonsense("tickets_status", "tickets", "status"),
  ["participants_listed_once", copy("ticket_participants")],
  ["alerts_one_open_per_cause", copy("support_alerts")],
  ["alerts_resolution_dated", set("support_alerts", "status = 'resolved'")],
  nonsense("alerts_severity", "support_alerts", "severity"),
  nonsense("alerts_status", "support_alerts", "status"),
  nonsense("sms_status", "sms_messages", "status"),
  nonsense("configs_data_type", "platform_configs", "data_type"),
];
