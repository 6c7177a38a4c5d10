CREATE TABLE "booking_care_instructions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "booking_care_instructions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"booking_request_id" bigint NOT NULL,
	"booking_id" bigint,
	"current_conditions" "sealed_text",
	"medications" "sealed_text",
	"allergies" "sealed_text",
	"special_instructions" "sealed_text",
	"emergency_contact_name" "sealed_text" NOT NULL,
	"emergency_contact_phone" "sealed_text" NOT NULL,
	"revised_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "instructions_one_per_request" UNIQUE("booking_request_id"),
	CONSTRAINT "booking_care_instructions_bookingId_unique" UNIQUE("booking_id")
);
--> statement-breakpoint
CREATE TABLE "booking_sessions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "booking_sessions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"session_index" integer NOT NULL,
	"starts_at" timestamp with time zone NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	"gross_price_irr" bigint NOT NULL,
	"balinyaar_commission_irr" bigint NOT NULL,
	"visit_payout_amount" bigint NOT NULL,
	"made_good_irr" bigint,
	"status" text NOT NULL,
	"door_code" "sealed_text" NOT NULL,
	"family_confirmed_at" timestamp with time zone,
	"late_at" timestamp with time zone,
	"miss_at" timestamp with time zone,
	"check_out_due_at" timestamp with time zone,
	"cancel_at" timestamp with time zone,
	"payout_eligible_at" timestamp with time zone,
	"dispute_window_closed_at" timestamp with time zone,
	"cancellation_event_id" bigint,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "booking_sessions_code_unique" UNIQUE("code"),
	CONSTRAINT "sessions_numbered_once" UNIQUE("booking_id","session_index"),
	CONSTRAINT "sessions_with_booking" UNIQUE("id","booking_id"),
	CONSTRAINT "sessions_with_nurse" UNIQUE("id","booking_id","nurse_id"),
	CONSTRAINT "sessions_end_after_start" CHECK (ends_at > starts_at),
	CONSTRAINT "sessions_split_adds_up" CHECK (gross_price_irr = balinyaar_commission_irr + visit_payout_amount and balinyaar_commission_irr >= 0 and visit_payout_amount >= 0),
	CONSTRAINT "sessions_payable_only_when_over" CHECK (payout_eligible_at is null or status not in ('scheduled', 'in_progress'))
);
--> statement-breakpoint
CREATE TABLE "bookings" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "bookings_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_request_id" bigint NOT NULL,
	"customer_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"patient_id" bigint NOT NULL,
	"variant_id" bigint NOT NULL,
	"customer_address_id" bigint NOT NULL,
	"variant_snapshot_json" jsonb NOT NULL,
	"address_snapshot_json" "sealed_text" NOT NULL,
	"patient_snapshot_json" "sealed_text" NOT NULL,
	"cancellation_policy_snapshot_json" jsonb NOT NULL,
	"dispute_window_hours" integer NOT NULL,
	"platform_fee_rate" numeric(5, 4) NOT NULL,
	"gross_price_irr" bigint NOT NULL,
	"balinyaar_commission_irr" bigint NOT NULL,
	"nurse_payout_amount" bigint NOT NULL,
	"session_count" smallint NOT NULL,
	"partner_center_id" bigint,
	"partner_commission_rate" numeric(5, 4),
	"psp_fee_amount" bigint,
	"starts_at" timestamp with time zone NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	"status" text NOT NULL,
	"confirmed_at" timestamp with time zone NOT NULL,
	"cancelled_at" timestamp with time zone,
	"cancellation_reason" text,
	"cancelled_by" bigint,
	"completed_at" timestamp with time zone,
	"dispute_window_ends_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "bookings_code_unique" UNIQUE("code"),
	CONSTRAINT "bookings_one_per_request" UNIQUE("booking_request_id"),
	CONSTRAINT "bookings_with_request" UNIQUE("id","booking_request_id"),
	CONSTRAINT "bookings_with_nurse" UNIQUE("id","nurse_id"),
	CONSTRAINT "bookings_with_parties" UNIQUE("id","nurse_id","customer_id"),
	CONSTRAINT "bookings_with_patient" UNIQUE("id","nurse_id","patient_id"),
	CONSTRAINT "bookings_split_adds_up" CHECK (gross_price_irr = balinyaar_commission_irr + nurse_payout_amount and balinyaar_commission_irr >= 0 and nurse_payout_amount >= 0),
	CONSTRAINT "bookings_fee_not_negative" CHECK (psp_fee_amount >= 0)
);
--> statement-breakpoint
CREATE TABLE "cancellation_events" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "cancellation_events_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"booking_id" bigint NOT NULL,
	"cancelled_by" bigint,
	"attributed_to" text NOT NULL,
	"cancellation_policy_code" text NOT NULL,
	"refund_percentage_applied" numeric(5, 2) NOT NULL,
	"reason" "sealed_text",
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "service_categories" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "service_categories_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"slug" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"description_fa" text NOT NULL,
	"description_en" text NOT NULL,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "service_categories_slug_unique" UNIQUE("slug")
);
--> statement-breakpoint
CREATE TABLE "service_option_groups" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "service_option_groups_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"service_category_id" bigint,
	"slug" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"is_required" boolean DEFAULT false NOT NULL,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "service_option_groups_slug_unique" UNIQUE("slug")
);
--> statement-breakpoint
CREATE TABLE "service_option_values" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "service_option_values_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"option_group_id" bigint NOT NULL,
	"slug" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "service_option_values_slug_unique" UNIQUE("slug"),
	CONSTRAINT "option_values_with_group" UNIQUE("id","option_group_id")
);
--> statement-breakpoint
CREATE TABLE "visit_disputes" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "visit_disputes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_id" bigint NOT NULL,
	"booking_session_id" bigint NOT NULL,
	"window_ends_at" timestamp with time zone NOT NULL,
	"ticket_id" bigint NOT NULL,
	"reason" text NOT NULL,
	"status" text NOT NULL,
	"outcome" text,
	"refund_id" bigint,
	"resolved_by_user_id" bigint,
	"resolved_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "visit_disputes_code_unique" UNIQUE("code"),
	CONSTRAINT "disputes_one_per_window" UNIQUE("booking_session_id","window_ends_at"),
	CONSTRAINT "disputes_reason" CHECK ("visit_disputes"."reason" in ('did_not_come', 'left_early', 'poor_care', 'wrongly_charged', 'other')),
	CONSTRAINT "disputes_inside_window" CHECK (created_at < window_ends_at),
	CONSTRAINT "disputes_resolved_have_outcome" CHECK ((status = 'resolved') = (outcome is not null))
);
--> statement-breakpoint
CREATE TABLE "customer_addresses" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "customer_addresses_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"customer_id" bigint NOT NULL,
	"title" text NOT NULL,
	"city_id" bigint NOT NULL,
	"district_id" bigint,
	"address_line" "sealed_text" NOT NULL,
	"postal_code" "sealed_text",
	"location" "sealed_text",
	"is_primary" boolean DEFAULT false NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "customer_addresses_code_unique" UNIQUE("code"),
	CONSTRAINT "addresses_with_customer" UNIQUE("customer_id","id")
);
--> statement-breakpoint
CREATE TABLE "customer_profiles" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "customer_profiles_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"user_id" bigint NOT NULL,
	"user_role" text GENERATED ALWAYS AS ('customer') STORED NOT NULL,
	"default_emergency_contact_name" "sealed_text",
	"default_emergency_contact_phone" "sealed_text",
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "customers_one_per_user" UNIQUE("user_id")
);
--> statement-breakpoint
CREATE TABLE "patients" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "patients_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"customer_id" bigint NOT NULL,
	"display_name" text NOT NULL,
	"first_name" text NOT NULL,
	"last_name" text NOT NULL,
	"birth_date" date NOT NULL,
	"gender" text NOT NULL,
	"blood_type" text,
	"initial_medical_notes" "sealed_text",
	"is_active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "patients_code_unique" UNIQUE("code"),
	CONSTRAINT "patients_with_customer" UNIQUE("customer_id","id"),
	CONSTRAINT "patients_gender" CHECK ("patients"."gender" in ('female', 'male'))
);
--> statement-breakpoint
CREATE TABLE "stored_files" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "stored_files_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"owner_user_id" bigint NOT NULL,
	"purpose" text NOT NULL,
	"storage_key" text NOT NULL,
	"key_id" text NOT NULL,
	"content_type" text NOT NULL,
	"size_bytes" integer NOT NULL,
	"sha256" text NOT NULL,
	"delete_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "stored_files_code_unique" UNIQUE("code"),
	CONSTRAINT "stored_files_storageKey_unique" UNIQUE("storage_key"),
	CONSTRAINT "files_purpose" CHECK ("stored_files"."purpose" in ('photo', 'selfie', 'document', 'statement'))
);
--> statement-breakpoint
CREATE TABLE "cities" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "cities_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"province_id" bigint NOT NULL,
	"slug" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"lat" double precision,
	"lng" double precision,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "cities_slug_unique" UNIQUE("slug")
);
--> statement-breakpoint
CREATE TABLE "districts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "districts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"city_id" bigint NOT NULL,
	"number" integer NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"neighbourhoods_fa" text[] DEFAULT '{}' NOT NULL,
	"lat" double precision,
	"lng" double precision,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "districts_number_per_city" UNIQUE("city_id","number"),
	CONSTRAINT "districts_with_city" UNIQUE("id","city_id")
);
--> statement-breakpoint
CREATE TABLE "iranian_holidays" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "iranian_holidays_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"holiday_date" date NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"type" text NOT NULL,
	"is_bank_closed" boolean NOT NULL,
	CONSTRAINT "holidays_one_per_date" UNIQUE("holiday_date"),
	CONSTRAINT "holidays_type" CHECK ("iranian_holidays"."type" in ('official', 'religious', 'national'))
);
--> statement-breakpoint
CREATE TABLE "provinces" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "provinces_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"slug" text NOT NULL,
	"code" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "provinces_slug_unique" UNIQUE("slug"),
	CONSTRAINT "provinces_code_unique" UNIQUE("code")
);
--> statement-breakpoint
CREATE TABLE "otp_codes" (
	"phone_hash" text PRIMARY KEY NOT NULL,
	"code_hash" text NOT NULL,
	"attempts" integer NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "roles" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "roles_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	CONSTRAINT "roles_code_unique" UNIQUE("code")
);
--> statement-breakpoint
CREATE TABLE "second_factors" (
	"user_id" bigint PRIMARY KEY NOT NULL,
	"totp_secret" "sealed_text" NOT NULL,
	"last_step" integer NOT NULL,
	"recovery_code_hashes" text[] NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "user_roles" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "user_roles_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"user_id" bigint NOT NULL,
	"user_role" text GENERATED ALWAYS AS ('admin') STORED NOT NULL,
	"role_id" bigint NOT NULL,
	"granted_by" bigint,
	"granted_at" timestamp with time zone NOT NULL,
	"revoked_by" bigint,
	"revoked_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "user_sessions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "user_sessions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"user_id" bigint NOT NULL,
	"refresh_token_hash" text NOT NULL,
	"previous_token_hash" text,
	"previous_token_expires_at" timestamp with time zone,
	"rotated_at" timestamp with time zone NOT NULL,
	"second_factor_passed_at" timestamp with time zone,
	"pending_totp_secret" "sealed_text",
	"device_info" text,
	"ip_address" text,
	"is_revoked" boolean DEFAULT false NOT NULL,
	"revoked_at" timestamp with time zone,
	"revoked_reason" text,
	"expires_at" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "user_sessions_code_unique" UNIQUE("code"),
	CONSTRAINT "sessions_revocation_dated" CHECK (is_revoked = (revoked_at is not null))
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "users_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"phone" "sealed_text" NOT NULL,
	"phone_hash" text NOT NULL,
	"email" "sealed_text",
	"national_id" "sealed_text",
	"national_id_hash" text,
	"national_id_verified_at" timestamp with time zone,
	"shahkar_verified_at" timestamp with time zone,
	"birth_date" "sealed_text",
	"first_name" text,
	"last_name" text,
	"gender" text,
	"avatar_url" text,
	"role" text,
	"is_active" boolean DEFAULT true NOT NULL,
	"email_verified_at" timestamp with time zone,
	"phone_verified_at" timestamp with time zone,
	"last_login_at" timestamp with time zone,
	"last_login_ip" text,
	"preferred_language" text DEFAULT 'fa' NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	"deleted_at" timestamp with time zone,
	CONSTRAINT "users_code_unique" UNIQUE("code"),
	CONSTRAINT "users_one_per_phone" UNIQUE("phone_hash"),
	CONSTRAINT "users_one_per_national_id" UNIQUE("national_id_hash"),
	CONSTRAINT "users_with_role" UNIQUE("id","role"),
	CONSTRAINT "users_role" CHECK ("users"."role" in ('customer', 'nurse', 'admin', 'partner')),
	CONSTRAINT "users_gender" CHECK ("users"."gender" in ('female', 'male')),
	CONSTRAINT "users_language" CHECK ("users"."preferred_language" in ('fa', 'en')),
	CONSTRAINT "users_named_once_enrolled" CHECK (role is null or (first_name is not null and last_name is not null)),
	CONSTRAINT "users_staff_have_email" CHECK (role <> 'admin' or email is not null),
	CONSTRAINT "users_nurses_have_gender" CHECK (role <> 'nurse' or gender is not null),
	CONSTRAINT "users_national_id_only_verified" CHECK (num_nulls(national_id, national_id_hash, national_id_verified_at) in (0, 3))
);
--> statement-breakpoint
CREATE TABLE "invoice_counters" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "invoice_counters_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"partner_center_id" bigint,
	"jalali_year" integer NOT NULL,
	"last_serial" integer NOT NULL,
	CONSTRAINT "invoice_counters_one_per_series" UNIQUE NULLS NOT DISTINCT("partner_center_id","jalali_year")
);
--> statement-breakpoint
CREATE TABLE "invoices" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "invoices_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"kind" text NOT NULL,
	"booking_id" bigint NOT NULL,
	"refund_id" bigint,
	"invoice_number" text NOT NULL,
	"issuing_entity_type" text NOT NULL,
	"partner_center_id" bigint,
	"jalali_year" integer NOT NULL,
	"serial" integer NOT NULL,
	"gross_irr" bigint NOT NULL,
	"platform_commission_irr" bigint NOT NULL,
	"bnpl_commission_irr" bigint,
	"vat_rate" numeric(5, 4) NOT NULL,
	"vat_irr" bigint NOT NULL,
	"is_vat_included" boolean DEFAULT false NOT NULL,
	"parties_json" "sealed_text" NOT NULL,
	"moadian_reference_number" text,
	"moadian_status" text,
	"pdf_storage_key" text,
	"issued_at" timestamp with time zone NOT NULL,
	CONSTRAINT "invoices_code_unique" UNIQUE("code"),
	CONSTRAINT "invoices_one_note_per_refund" UNIQUE("refund_id"),
	CONSTRAINT "invoices_number_used_once" UNIQUE("invoice_number"),
	CONSTRAINT "invoices_serial_used_once" UNIQUE NULLS NOT DISTINCT("partner_center_id","jalali_year","serial"),
	CONSTRAINT "invoices_kind" CHECK ("invoices"."kind" in ('invoice', 'credit_note')),
	CONSTRAINT "invoices_issuer" CHECK ("invoices"."issuing_entity_type" in ('platform', 'partner_center')),
	CONSTRAINT "invoices_issuer_named" CHECK ((issuing_entity_type = 'partner_center') = (partner_center_id is not null)),
	CONSTRAINT "invoices_note_names_refund" CHECK ((kind = 'credit_note') = (refund_id is not null)),
	CONSTRAINT "invoices_amounts" CHECK (platform_commission_irr between 0 and gross_irr and vat_irr >= 0)
);
--> statement-breakpoint
CREATE TABLE "book_checks" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "book_checks_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"results_json" jsonb NOT NULL,
	"ran_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "fund_movements" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "fund_movements_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"kind" text NOT NULL,
	"amount_irr" bigint NOT NULL,
	"bank_reference" text NOT NULL,
	"partner_center_id" bigint,
	"recorded_by_user_id" bigint NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "movements_recorded_once" UNIQUE("kind","bank_reference"),
	CONSTRAINT "movements_kind" CHECK ("fund_movements"."kind" in ('wallet_top_up', 'wallet_withdrawal', 'drawing', 'contribution', 'partner_payment', 'partner_remittance')),
	CONSTRAINT "movements_amount_positive" CHECK (amount_irr > 0),
	CONSTRAINT "movements_name_their_centre" CHECK ((kind like 'partner%') = (partner_center_id is not null))
);
--> statement-breakpoint
CREATE TABLE "ledger_daily_totals" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "ledger_daily_totals_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"day" date NOT NULL,
	"event_type" text NOT NULL,
	"account_type" text NOT NULL,
	"custody" text,
	"provider_code" text,
	"balance_irr" bigint NOT NULL,
	"through_entry_id" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "ledger_entries" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "ledger_entries_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"transaction_group_id" uuid NOT NULL,
	"line_no" smallint NOT NULL,
	"event_type" text NOT NULL,
	"account_type" text NOT NULL,
	"direction" text NOT NULL,
	"amount_irr" bigint NOT NULL,
	"nurse_id" bigint,
	"partner_center_id" bigint,
	"custody" text,
	"provider_code" text,
	"booking_id" bigint,
	"source_ref_type" text NOT NULL,
	"source_ref_id" bigint NOT NULL,
	"memo" text,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "ledger_event_posts_once" UNIQUE("source_ref_type","source_ref_id","event_type","line_no"),
	CONSTRAINT "ledger_account" CHECK ("ledger_entries"."account_type" in ('escrow_held', 'nurse_payable', 'refund_payable', 'partner_payable', 'nurse_clawback_receivable', 'platform_revenue', 'psp_fee_expense', 'bnpl_fee_expense', 'bad_debt', 'platform_drawings')),
	CONSTRAINT "ledger_direction" CHECK ("ledger_entries"."direction" in ('debit', 'credit')),
	CONSTRAINT "ledger_custody" CHECK ("ledger_entries"."custody" in ('clearing', 'bank', 'payout_wallet')),
	CONSTRAINT "ledger_amount_positive" CHECK (amount_irr > 0),
	CONSTRAINT "ledger_nurse_accounts_name_nurse" CHECK ((account_type in ('nurse_payable', 'nurse_clawback_receivable')) = (nurse_id is not null)),
	CONSTRAINT "ledger_partner_account_names_partner" CHECK ((account_type = 'partner_payable') = (partner_center_id is not null)),
	CONSTRAINT "ledger_escrow_names_custody" CHECK (num_nonnulls(custody, provider_code) = case when account_type = 'escrow_held' then 2 else 0 end)
);
--> statement-breakpoint
CREATE TABLE "ledger_nurse_totals" (
	"nurse_id" bigint PRIMARY KEY NOT NULL,
	"owed_irr" bigint NOT NULL,
	"debt_irr" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "notifications" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "notifications_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"user_id" bigint NOT NULL,
	"type" text NOT NULL,
	"data_json" jsonb NOT NULL,
	"read_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sms_messages" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "sms_messages_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"user_id" bigint NOT NULL,
	"template" text NOT NULL,
	"token" text NOT NULL,
	"status" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"next_attempt_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "sms_status" CHECK ("sms_messages"."status" in ('queued', 'sent', 'failed'))
);
--> statement-breakpoint
CREATE TABLE "nurse_bank_accounts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_bank_accounts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"bank_name" text,
	"account_holder_name" "sealed_text" NOT NULL,
	"iban" "sealed_text" NOT NULL,
	"iban_hash" text NOT NULL,
	"is_primary" boolean DEFAULT false NOT NULL,
	"is_verified" boolean DEFAULT false NOT NULL,
	"matched_national_id" boolean,
	"account_holder_from_bank" "sealed_text",
	"ownership_vendor_ref" text,
	"verified_by_admin_id" bigint,
	"verified_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "bank_accounts_one_per_iban" UNIQUE("iban_hash"),
	CONSTRAINT "bank_accounts_with_nurse" UNIQUE("id","nurse_id"),
	CONSTRAINT "bank_accounts_verified_by_match" CHECK (not is_verified or matched_national_id is true)
);
--> statement-breakpoint
CREATE TABLE "nurse_profiles" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_profiles_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"user_id" bigint NOT NULL,
	"user_role" text GENERATED ALWAYS AS ('nurse') STORED NOT NULL,
	"partner_center_id" bigint,
	"bio" text,
	"years_of_experience" integer DEFAULT 0 NOT NULL,
	"education_level" text,
	"education_field" text,
	"specializations_json" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"is_verified" boolean DEFAULT false NOT NULL,
	"is_accepting_bookings" boolean DEFAULT false NOT NULL,
	"are_payouts_held" boolean DEFAULT false NOT NULL,
	"has_moadian_obligation" boolean DEFAULT false NOT NULL,
	"average_rating" numeric(3, 2) DEFAULT 0 NOT NULL,
	"total_reviews" integer DEFAULT 0 NOT NULL,
	"total_completed_bookings" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	"deleted_at" timestamp with time zone,
	CONSTRAINT "nurse_profiles_code_unique" UNIQUE("code"),
	CONSTRAINT "nurses_one_per_user" UNIQUE("user_id"),
	CONSTRAINT "nurses_figures_in_range" CHECK (average_rating between 0 and 5 and least(total_reviews, total_completed_bookings, years_of_experience) >= 0)
);
--> statement-breakpoint
CREATE TABLE "nurse_availability_exceptions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_availability_exceptions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"exception_date" date NOT NULL,
	"is_available" boolean NOT NULL,
	"start_time" time,
	"end_time" time,
	CONSTRAINT "exceptions_one_per_date" UNIQUE("nurse_id","exception_date"),
	CONSTRAINT "exceptions_end_after_start" CHECK (num_nulls(start_time, end_time) <> 1 and end_time > start_time)
);
--> statement-breakpoint
CREATE TABLE "nurse_availability_slots" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_availability_slots_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"day_of_week" smallint NOT NULL,
	"start_time" time NOT NULL,
	"end_time" time NOT NULL,
	CONSTRAINT "slots_weekday" CHECK (day_of_week between 0 and 6),
	CONSTRAINT "slots_end_after_start" CHECK (end_time > start_time)
);
--> statement-breakpoint
CREATE TABLE "nurse_search_index" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_search_index_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"variant_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"service_category_id" bigint NOT NULL,
	"option_set" integer[] NOT NULL,
	"service_name" jsonb NOT NULL,
	"price" bigint NOT NULL,
	"price_unit" text NOT NULL,
	"duration_minutes" integer NOT NULL,
	"city_id" bigint NOT NULL,
	"district_id" bigint,
	"nurse_gender" text NOT NULL,
	"weekdays" smallint[] NOT NULL,
	"days_off" date[] NOT NULL,
	"days_on" date[] NOT NULL,
	"average_rating" numeric(3, 2) DEFAULT 0 NOT NULL,
	"total_reviews" integer DEFAULT 0 NOT NULL,
	"total_completed_bookings" integer DEFAULT 0 NOT NULL,
	"is_searchable" boolean DEFAULT true NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "search_one_per_area" UNIQUE NULLS NOT DISTINCT("variant_id","city_id","district_id")
);
--> statement-breakpoint
CREATE TABLE "nurse_service_areas" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_service_areas_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"city_id" bigint NOT NULL,
	"district_id" bigint,
	CONSTRAINT "areas_listed_once" UNIQUE NULLS NOT DISTINCT("nurse_id","city_id","district_id")
);
--> statement-breakpoint
CREATE TABLE "nurse_service_variant_options" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_service_variant_options_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"variant_id" bigint NOT NULL,
	"option_group_id" bigint NOT NULL,
	"option_value_id" bigint NOT NULL,
	CONSTRAINT "variant_options_one_per_group" UNIQUE("variant_id","option_group_id")
);
--> statement-breakpoint
CREATE TABLE "nurse_service_variants" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_service_variants_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"nurse_id" bigint NOT NULL,
	"service_category_id" bigint NOT NULL,
	"display_name" text,
	"option_set" integer[] NOT NULL,
	"price" bigint NOT NULL,
	"price_unit" text NOT NULL,
	"duration_minutes" integer NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "nurse_service_variants_code_unique" UNIQUE("code"),
	CONSTRAINT "variants_with_nurse" UNIQUE("id","nurse_id"),
	CONSTRAINT "variants_one_per_option_set" UNIQUE("nurse_id","service_category_id","option_set"),
	CONSTRAINT "variants_price_unit" CHECK ("nurse_service_variants"."price_unit" in ('per_hour', 'per_session', 'per_half_day', 'per_day', 'per_24h')),
	CONSTRAINT "variants_price_whole_toman" CHECK (price > 0 and price % 10 = 0),
	CONSTRAINT "variants_duration" CHECK (duration_minutes between 30 and 1440 and duration_minutes % 30 = 0 and (price_unit <> 'per_24h' or duration_minutes = 1440))
);
--> statement-breakpoint
CREATE TABLE "partner_centers" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "partner_centers_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"name" text NOT NULL,
	"legal_entity_type" text NOT NULL,
	"moh_establishment_permit_no" text NOT NULL,
	"technical_director_nurse_user_id" bigint,
	"technical_director_license_no" text,
	"enamad_code" text,
	"settlement_iban" "sealed_text",
	"is_merchant_of_record" boolean DEFAULT false NOT NULL,
	"is_site_licensee" boolean DEFAULT false NOT NULL,
	"commission_rate" numeric(5, 4),
	"admin_user_id" bigint NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	"verified_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "partner_centers_code_unique" UNIQUE("code"),
	CONSTRAINT "partners_one_per_account" UNIQUE("admin_user_id"),
	CONSTRAINT "partners_merchant_has_iban" CHECK (not is_merchant_of_record or settlement_iban is not null),
	CONSTRAINT "partners_rate_range" CHECK (commission_rate between 0 and 1)
);
--> statement-breakpoint
CREATE TABLE "partner_statements" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "partner_statements_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"partner_center_id" bigint NOT NULL,
	"month_start" date NOT NULL,
	"month_ends_at" timestamp with time zone NOT NULL,
	"commission_kept_irr" bigint NOT NULL,
	"cut_irr" bigint NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "partner_statements_one_per_month" UNIQUE("partner_center_id","month_start")
);
--> statement-breakpoint
CREATE TABLE "bnpl_transactions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "bnpl_transactions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"payment_transaction_id" bigint NOT NULL,
	"provider_code" text NOT NULL,
	"merchant_of_record" text NOT NULL,
	"external_payment_token" text,
	"external_transaction_id" text,
	"eligibility_status" text,
	"order_amount_irr" bigint NOT NULL,
	"settled_amount_irr" bigint,
	"bnpl_commission_irr" bigint,
	"currency" text DEFAULT 'IRR' NOT NULL,
	"installment_count" smallint DEFAULT 4 NOT NULL,
	"status" text NOT NULL,
	"settled_at" timestamp with time zone,
	"revert_transaction_id" text,
	"reverted_amount_irr" bigint,
	"reverted_at" timestamp with time zone,
	"refund_channel" text,
	"callback_payload_json" jsonb,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "bnpl_one_per_payment" UNIQUE("payment_transaction_id"),
	CONSTRAINT "bnpl_amounts_within_order" CHECK (order_amount_irr > 0 and least(settled_amount_irr, bnpl_commission_irr, reverted_amount_irr) >= 0
        and greatest(settled_amount_irr, bnpl_commission_irr, reverted_amount_irr) <= order_amount_irr)
);
--> statement-breakpoint
CREATE TABLE "payment_gateways" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "payment_gateways_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"provider_code" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"type" text NOT NULL,
	"partner_center_id" bigint,
	"config_json" "sealed_text" NOT NULL,
	"max_amount_irr" bigint NOT NULL,
	"priority" integer NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "payment_gateways_code_unique" UNIQUE("code"),
	CONSTRAINT "gateways_type" CHECK ("payment_gateways"."type" in ('standard', 'bnpl'))
);
--> statement-breakpoint
CREATE TABLE "payment_transactions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "payment_transactions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_request_id" bigint NOT NULL,
	"booking_id" bigint,
	"customer_id" bigint NOT NULL,
	"gateway_id" bigint NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text DEFAULT 'IRR' NOT NULL,
	"status" text NOT NULL,
	"gateway_transaction_id" text,
	"gateway_reference_code" text,
	"gateway_response_code" text,
	"gateway_response_json" jsonb,
	"gateway_fee_irr" bigint,
	"is_installment" boolean DEFAULT false NOT NULL,
	"is_settled" boolean DEFAULT false NOT NULL,
	"is_abandoned" boolean DEFAULT false NOT NULL,
	"reversal_sent_at" timestamp with time zone,
	"manual_return_reference" text,
	"locale" text NOT NULL,
	"ip_address" text,
	"user_agent" text,
	"next_check_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "payment_transactions_code_unique" UNIQUE("code"),
	CONSTRAINT "payments_one_per_authority" UNIQUE("gateway_transaction_id"),
	CONSTRAINT "payments_one_per_reference" UNIQUE("gateway_reference_code"),
	CONSTRAINT "payments_with_booking" UNIQUE("id","booking_id"),
	CONSTRAINT "payments_success_has_booking" CHECK (status <> 'succeeded' or (booking_id is not null and gateway_reference_code is not null)),
	CONSTRAINT "payments_in_rials" CHECK (currency = 'IRR' and amount > 0)
);
--> statement-breakpoint
CREATE TABLE "payment_webhook_events" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "payment_webhook_events_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"provider_code" text NOT NULL,
	"gateway_id" bigint,
	"external_event_id" text NOT NULL,
	"event_type" text NOT NULL,
	"signature_valid" boolean,
	"payload_json" jsonb NOT NULL,
	"processing_status" text NOT NULL,
	"related_payment_transaction_id" bigint,
	"received_at" timestamp with time zone NOT NULL,
	"processed_at" timestamp with time zone,
	CONSTRAINT "webhooks_stored_once" UNIQUE("provider_code","external_event_id"),
	CONSTRAINT "webhooks_status" CHECK ("payment_webhook_events"."processing_status" in ('received', 'processed', 'failed', 'ignored'))
);
--> statement-breakpoint
CREATE TABLE "clawback_recoveries" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "clawback_recoveries_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"clawback_id" bigint NOT NULL,
	"payout_id" bigint NOT NULL,
	"amount_irr" bigint NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "recoveries_amount_positive" CHECK (amount_irr > 0)
);
--> statement-breakpoint
CREATE TABLE "nurse_clawbacks" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_clawbacks_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"kind" text NOT NULL,
	"nurse_id" bigint NOT NULL,
	"booking_id" bigint NOT NULL,
	"refund_id" bigint,
	"original_payout_id" bigint,
	"amount_irr" bigint NOT NULL,
	"reason" "sealed_text",
	"recovered_irr" bigint NOT NULL,
	"status" text NOT NULL,
	"recovered_in_payout_id" bigint,
	"write_off_reason" "sealed_text",
	"resolved_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "nurse_clawbacks_code_unique" UNIQUE("code"),
	CONSTRAINT "clawbacks_one_per_refund" UNIQUE("refund_id"),
	CONSTRAINT "clawbacks_kind" CHECK ("nurse_clawbacks"."kind" in ('refund', 'penalty')),
	CONSTRAINT "clawbacks_refund_named" CHECK ((kind = 'refund') = (refund_id is not null)),
	CONSTRAINT "clawbacks_recovery_within_amount" CHECK (amount_irr > 0 and recovered_irr between 0 and amount_irr)
);
--> statement-breakpoint
CREATE TABLE "nurse_payout_batches" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_payout_batches_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"week_start" date,
	"period_end" timestamp with time zone,
	"total_amount" bigint NOT NULL,
	"payout_count" integer NOT NULL,
	"status" text NOT NULL,
	"initiated_by_admin_id" bigint,
	"approved_by_admin_id" bigint,
	"processed_at" timestamp with time zone,
	"failure_notes" text,
	"is_sent_by_bank" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "nurse_payout_batches_code_unique" UNIQUE("code"),
	CONSTRAINT "batches_one_per_week" UNIQUE("week_start")
);
--> statement-breakpoint
CREATE TABLE "nurse_payout_booking_links" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_payout_booking_links_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"payout_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"booking_id" bigint NOT NULL,
	"booking_session_id" bigint NOT NULL,
	"amount_irr" bigint NOT NULL,
	CONSTRAINT "links_visit_paid_once" UNIQUE("booking_session_id"),
	CONSTRAINT "links_amount_positive" CHECK (amount_irr > 0)
);
--> statement-breakpoint
CREATE TABLE "nurse_payouts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_payouts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"batch_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"bank_account_id" bigint NOT NULL,
	"iban_snapshot" "sealed_text" NOT NULL,
	"gross_earnings_irr" bigint NOT NULL,
	"clawback_applied_irr" bigint NOT NULL,
	"net_amount_irr" bigint NOT NULL,
	"amount" bigint GENERATED ALWAYS AS (net_amount_irr) STORED NOT NULL,
	"booking_count" integer NOT NULL,
	"status" text NOT NULL,
	"transfer_reference" text,
	"paid_at" timestamp with time zone,
	"failure_reason" text,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "nurse_payouts_code_unique" UNIQUE("code"),
	CONSTRAINT "payouts_one_per_nurse" UNIQUE("batch_id","nurse_id"),
	CONSTRAINT "payouts_with_nurse" UNIQUE("nurse_id","id"),
	CONSTRAINT "payouts_net_adds_up" CHECK (net_amount_irr = gross_earnings_irr - clawback_applied_irr and least(net_amount_irr, clawback_applied_irr) >= 0)
);
--> statement-breakpoint
CREATE TABLE "payout_transfers" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "payout_transfers_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"payout_id" bigint NOT NULL,
	"provider_code" text NOT NULL,
	"destination_iban" "sealed_text" NOT NULL,
	"amount_irr" bigint NOT NULL,
	"fee_irr" bigint,
	"status" text NOT NULL,
	"bank_reference" text,
	"failure_reason" text,
	"sent_at" timestamp with time zone,
	"bank_file_no" integer,
	"transferred_at" timestamp with time zone,
	"next_check_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "payout_transfers_code_unique" UNIQUE("code"),
	CONSTRAINT "transfers_amount_positive" CHECK (amount_irr > 0)
);
--> statement-breakpoint
CREATE TABLE "audit_logs" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "audit_logs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"actor_kind" text NOT NULL,
	"actor_user_id" bigint,
	"action" text NOT NULL,
	"entity_type" text NOT NULL,
	"entity_id" bigint NOT NULL,
	"changed_fields_json" jsonb NOT NULL,
	"ip_address" text,
	"request_id" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "daily_figures" (
	"name" text NOT NULL,
	"day" date NOT NULL,
	"total" bigint NOT NULL,
	CONSTRAINT "daily_figures_day_name_pk" PRIMARY KEY("day","name")
);
--> statement-breakpoint
CREATE TABLE "encryption_keys" (
	"key_id" text PRIMARY KEY NOT NULL,
	"fingerprint" text NOT NULL,
	"index_fingerprint" text NOT NULL,
	"state" text NOT NULL,
	CONSTRAINT "keys_state" CHECK ("encryption_keys"."state" in ('active', 'closed', 'retired'))
);
--> statement-breakpoint
CREATE TABLE "job_runs" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "job_runs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"day" date NOT NULL,
	CONSTRAINT "job_runs_name_unique" UNIQUE("name")
);
--> statement-breakpoint
CREATE TABLE "platform_configs" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "platform_configs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"key" text NOT NULL,
	"value" text NOT NULL,
	"data_type" text NOT NULL,
	"updated_by_admin_id" bigint,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "platform_configs_key_unique" UNIQUE("key"),
	CONSTRAINT "configs_data_type" CHECK ("platform_configs"."data_type" in ('integer', 'rate', 'boolean'))
);
--> statement-breakpoint
CREATE TABLE "rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"resets_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "status_transitions" (
	"table_name" text NOT NULL,
	"from_status" text NOT NULL,
	"to_status" text NOT NULL,
	CONSTRAINT "status_transitions_table_name_from_status_to_status_pk" PRIMARY KEY("table_name","from_status","to_status")
);
--> statement-breakpoint
CREATE TABLE "system_events" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "system_events_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"event_type" text NOT NULL,
	"properties_json" jsonb NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "refund_lines" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "refund_lines_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"refund_id" bigint NOT NULL,
	"booking_id" bigint NOT NULL,
	"booking_session_id" bigint NOT NULL,
	"amount" bigint NOT NULL,
	"platform_fee_refunded_irr" bigint NOT NULL,
	"nurse_payout_refunded_irr" bigint NOT NULL,
	"is_clawed_back" boolean DEFAULT false NOT NULL,
	CONSTRAINT "refund_lines_one_per_visit" UNIQUE("booking_session_id","refund_id"),
	CONSTRAINT "refund_lines_legs_add_up" CHECK (amount > 0 and amount = platform_fee_refunded_irr + nurse_payout_refunded_irr
  and least(platform_fee_refunded_irr, nurse_payout_refunded_irr) >= 0)
);
--> statement-breakpoint
CREATE TABLE "refunds" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "refunds_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"payment_transaction_id" bigint NOT NULL,
	"booking_id" bigint NOT NULL,
	"requested_by_customer_id" bigint,
	"ticket_id" bigint NOT NULL,
	"amount" bigint NOT NULL,
	"platform_fee_refunded_irr" bigint NOT NULL,
	"nurse_payout_refunded_irr" bigint NOT NULL,
	"refund_percentage" numeric(5, 2),
	"reason_category" text NOT NULL,
	"reason_notes" "sealed_text",
	"status" text NOT NULL,
	"refund_channel" text NOT NULL,
	"approved_by_admin_id" bigint,
	"approved_at" timestamp with time zone,
	"rejected_by_admin_id" bigint,
	"rejected_at" timestamp with time zone,
	"rejection_reason" "sealed_text",
	"gateway_refund_reference" text,
	"external_revert_reference" text,
	"expected_customer_refund_eta" date,
	"cancellation_policy_code" text,
	"refund_percentage_applied" numeric(5, 2),
	"excess_irr" bigint DEFAULT 0 NOT NULL,
	"commission_returned_irr" bigint DEFAULT 0 NOT NULL,
	"cancels_whole_order" boolean DEFAULT false NOT NULL,
	"failure_code" text,
	"queued_at" timestamp with time zone,
	"sent_at" timestamp with time zone,
	"next_check_at" timestamp with time zone,
	"processed_at" timestamp with time zone,
	"admin_notes" "sealed_text",
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "refunds_code_unique" UNIQUE("code"),
	CONSTRAINT "refunds_with_booking" UNIQUE("id","booking_id"),
	CONSTRAINT "refunds_channel" CHECK ("refunds"."refund_channel" in ('psp_card', 'bnpl_revert', 'manual_bank')),
	CONSTRAINT "refunds_legs_add_up" CHECK (amount > 0 and amount = platform_fee_refunded_irr + nurse_payout_refunded_irr
  and least(platform_fee_refunded_irr, nurse_payout_refunded_irr) >= 0),
	CONSTRAINT "refunds_reason" CHECK ("refunds"."reason_category" in ('family_cancelled', 'nurse_cancelled', 'staff_cancelled', 'nurse_unavailable', 'nurse_no_show', 'family_no_show', 'dispute', 'other'))
);
--> statement-breakpoint
CREATE TABLE "booking_request_visits" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "booking_request_visits_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"booking_request_id" bigint NOT NULL,
	"session_index" integer NOT NULL,
	"starts_at" timestamp with time zone NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	"gross_price_irr" bigint NOT NULL,
	"balinyaar_commission_irr" bigint NOT NULL,
	"nurse_payout_amount" bigint NOT NULL,
	CONSTRAINT "request_visits_numbered_once" UNIQUE("booking_request_id","session_index"),
	CONSTRAINT "request_visits_end_after_start" CHECK (ends_at > starts_at),
	CONSTRAINT "request_visits_split_adds_up" CHECK (gross_price_irr = balinyaar_commission_irr + nurse_payout_amount and balinyaar_commission_irr >= 0 and nurse_payout_amount >= 0)
);
--> statement-breakpoint
CREATE TABLE "booking_requests" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "booking_requests_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"submission_key" uuid NOT NULL,
	"submission_hash" text NOT NULL,
	"customer_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"patient_id" bigint NOT NULL,
	"variant_id" bigint NOT NULL,
	"customer_address_id" bigint NOT NULL,
	"variant_snapshot_json" jsonb NOT NULL,
	"address_snapshot_json" "sealed_text" NOT NULL,
	"patient_snapshot_json" "sealed_text" NOT NULL,
	"cancellation_policy_snapshot_json" jsonb NOT NULL,
	"dispute_window_hours" integer NOT NULL,
	"platform_fee_rate" numeric(5, 4) NOT NULL,
	"gross_price_irr" bigint NOT NULL,
	"balinyaar_commission_irr" bigint NOT NULL,
	"nurse_payout_amount" bigint NOT NULL,
	"session_count" smallint NOT NULL,
	"required_caregiver_gender" text NOT NULL,
	"starts_at" timestamp with time zone NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	"customer_notes" text,
	"status" text NOT NULL,
	"nurse_response_deadline_at" timestamp with time zone NOT NULL,
	"payment_deadline_at" timestamp with time zone,
	"hold_ends_at" timestamp with time zone,
	"nurse_rejection_reason" text,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "booking_requests_code_unique" UNIQUE("code"),
	CONSTRAINT "requests_one_per_submission" UNIQUE("customer_id","submission_key"),
	CONSTRAINT "requests_with_nurse" UNIQUE("id","nurse_id"),
	CONSTRAINT "requests_with_payer" UNIQUE("id","customer_id","gross_price_irr"),
	CONSTRAINT "requests_with_parties" UNIQUE("id","customer_id","nurse_id","patient_id","variant_id","customer_address_id"),
	CONSTRAINT "requests_caregiver_gender" CHECK ("booking_requests"."required_caregiver_gender" in ('female', 'male', 'any')),
	CONSTRAINT "requests_split_adds_up" CHECK (gross_price_irr = balinyaar_commission_irr + nurse_payout_amount and balinyaar_commission_irr >= 0 and nurse_payout_amount >= 0),
	CONSTRAINT "requests_visit_count" CHECK (session_count between 1 and 90),
	CONSTRAINT "requests_end_after_start" CHECK (ends_at > starts_at),
	CONSTRAINT "requests_accepted_have_deadline" CHECK (status <> 'accepted_awaiting_payment' or (hold_ends_at >= payment_deadline_at) is true)
);
--> statement-breakpoint
CREATE TABLE "cancellation_policies" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "cancellation_policies_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"applies_to" text NOT NULL,
	"event" text NOT NULL,
	"hours_before_start_min" integer,
	"hours_before_start_max" integer,
	"refund_percentage" numeric(5, 2) NOT NULL,
	"fee_amount_or_rate" bigint,
	"is_active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "cancellation_policies_code_unique" UNIQUE("code"),
	CONSTRAINT "policies_applies_to" CHECK ("cancellation_policies"."applies_to" in ('customer', 'nurse', 'admin')),
	CONSTRAINT "policies_event" CHECK ("cancellation_policies"."event" in ('cancellation', 'no_show')),
	CONSTRAINT "policies_percentage_range" CHECK (refund_percentage between 0 and 100),
	CONSTRAINT "policies_bounds_ordered" CHECK (hours_before_start_max > hours_before_start_min)
);
--> statement-breakpoint
CREATE TABLE "nurse_time_holds" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_time_holds_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"booking_request_id" bigint NOT NULL,
	"session_index" integer NOT NULL,
	"starts_at" timestamp with time zone NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	CONSTRAINT "holds_one_per_visit" UNIQUE("booking_request_id","session_index"),
	CONSTRAINT "holds_end_after_start" CHECK (ends_at > starts_at)
);
--> statement-breakpoint
CREATE TABLE "review_tag_links" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "review_tag_links_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"review_id" bigint NOT NULL,
	"tag_id" bigint NOT NULL,
	CONSTRAINT "review_tags_linked_once" UNIQUE("review_id","tag_id")
);
--> statement-breakpoint
CREATE TABLE "review_tags_master" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "review_tags_master_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"slug" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "review_tags_master_slug_unique" UNIQUE("slug")
);
--> statement-breakpoint
CREATE TABLE "reviews" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "reviews_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_id" bigint NOT NULL,
	"customer_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"rating" smallint NOT NULL,
	"body" text,
	"status" text NOT NULL,
	"moderated_by_admin_id" bigint,
	"moderated_at" timestamp with time zone,
	"moderation_reason" text,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "reviews_code_unique" UNIQUE("code"),
	CONSTRAINT "reviews_one_per_booking" UNIQUE("booking_id"),
	CONSTRAINT "reviews_rating_range" CHECK (rating between 1 and 5)
);
--> statement-breakpoint
CREATE TABLE "settlement_matches" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "settlement_matches_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"row_id" bigint NOT NULL,
	"payment_transaction_id" bigint,
	"refund_id" bigint,
	CONSTRAINT "payment_settles_once" UNIQUE("payment_transaction_id"),
	CONSTRAINT "refund_settles_once" UNIQUE("refund_id"),
	CONSTRAINT "matches_name_one_thing" CHECK (num_nonnulls(payment_transaction_id, refund_id) = 1)
);
--> statement-breakpoint
CREATE TABLE "settlement_rows" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "settlement_rows_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"gateway_id" bigint NOT NULL,
	"statement_id" bigint,
	"row_number" integer,
	"fingerprint" text NOT NULL,
	"reference" text NOT NULL,
	"day" date NOT NULL,
	"amount_irr" bigint NOT NULL,
	"fee_irr" bigint NOT NULL,
	"booked_amount_irr" bigint NOT NULL,
	"booked_fee_irr" bigint NOT NULL,
	"status" text NOT NULL,
	"reason" "sealed_text",
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "settlement_rows_code_unique" UNIQUE("code"),
	CONSTRAINT "settlement_rows_taken_once" UNIQUE("gateway_id","fingerprint"),
	CONSTRAINT "settlement_rows_match_exactly" CHECK (status <> 'matched' or amount_irr = booked_amount_irr)
);
--> statement-breakpoint
CREATE TABLE "settlement_statements" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "settlement_statements_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"gateway_id" bigint NOT NULL,
	"file_name" text NOT NULL,
	"file_code" text NOT NULL,
	"uploaded_by_user_id" bigint NOT NULL,
	"status" text NOT NULL,
	"covers_until" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "settlement_statements_code_unique" UNIQUE("code")
);
--> statement-breakpoint
CREATE TABLE "statement_formats" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "statement_formats_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"provider_code" text NOT NULL,
	"format_json" jsonb NOT NULL,
	CONSTRAINT "statement_formats_providerCode_unique" UNIQUE("provider_code")
);
--> statement-breakpoint
CREATE TABLE "support_alert_notes" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "support_alert_notes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"alert_id" bigint NOT NULL,
	"author_user_id" bigint,
	"kind" text NOT NULL,
	"assignee_user_id" bigint,
	"body" "sealed_text",
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "support_alerts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "support_alerts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"type" text NOT NULL,
	"severity" text NOT NULL,
	"status" text NOT NULL,
	"entity_type" text NOT NULL,
	"entity_id" bigint NOT NULL,
	"booking_id" bigint,
	"held_session_id" bigint,
	"evidence_json" jsonb NOT NULL,
	"assigned_to_admin_id" bigint,
	"resolved_by_user_id" bigint,
	"resolved_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "support_alerts_code_unique" UNIQUE("code"),
	CONSTRAINT "alerts_severity" CHECK ("support_alerts"."severity" in ('low', 'medium', 'high')),
	CONSTRAINT "alerts_status" CHECK ("support_alerts"."status" in ('open', 'resolved')),
	CONSTRAINT "alerts_resolution_dated" CHECK ((status = 'resolved') = (resolved_at is not null))
);
--> statement-breakpoint
CREATE TABLE "ticket_messages" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "ticket_messages_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"ticket_id" bigint NOT NULL,
	"sender_user_id" bigint NOT NULL,
	"body" "sealed_text" NOT NULL,
	"is_internal" boolean DEFAULT false NOT NULL,
	"has_contact_number" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "ticket_messages_code_unique" UNIQUE("code")
);
--> statement-breakpoint
CREATE TABLE "ticket_participants" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "ticket_participants_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"ticket_id" bigint NOT NULL,
	"user_id" bigint NOT NULL,
	"last_read_message_id" bigint DEFAULT 0 NOT NULL,
	CONSTRAINT "participants_listed_once" UNIQUE("ticket_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "tickets" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "tickets_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"reference_code" text NOT NULL,
	"category" text NOT NULL,
	"status" text NOT NULL,
	"topic" text NOT NULL,
	"booking_id" bigint,
	"opened_by_user_id" bigint,
	"assigned_to_admin_id" bigint,
	"last_message_at" timestamp with time zone,
	"closed_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "tickets_referenceCode_unique" UNIQUE("reference_code"),
	CONSTRAINT "tickets_category" CHECK ("tickets"."category" in ('coordination', 'support', 'refund')),
	CONSTRAINT "tickets_status" CHECK ("tickets"."status" in ('open', 'waiting', 'closed')),
	CONSTRAINT "tickets_coordination_has_booking" CHECK (category <> 'coordination' or booking_id is not null)
);
--> statement-breakpoint
CREATE TABLE "category_required_steps" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "category_required_steps_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"service_category_id" bigint NOT NULL,
	"step_type_id" bigint NOT NULL,
	CONSTRAINT "category_steps_listed_once" UNIQUE("service_category_id","step_type_id")
);
--> statement-breakpoint
CREATE TABLE "nurse_credentials" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_credentials_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"credential_type" text NOT NULL,
	"credential_number" "sealed_text" NOT NULL,
	"credential_number_hash" text NOT NULL,
	"holder_name_snapshot" text NOT NULL,
	"issuing_authority" text NOT NULL,
	"issued_at" date,
	"expires_at" date,
	"verification_source" text,
	"verification_method" text NOT NULL,
	"verified_by_admin_id" bigint,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "credentials_method" CHECK ("nurse_credentials"."verification_method" in ('manual', 'portal', 'api')),
	CONSTRAINT "credentials_expire_after_issue" CHECK (expires_at > issued_at)
);
--> statement-breakpoint
CREATE TABLE "nurse_verifications" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "nurse_verifications_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"nurse_id" bigint NOT NULL,
	"status" text NOT NULL,
	"submitted_at" timestamp with time zone,
	"approved_at" timestamp with time zone,
	"rejected_at" timestamp with time zone,
	"suspended_at" timestamp with time zone,
	"rejection_reason" text,
	"reviewed_by_admin_id" bigint,
	"internal_notes" "sealed_text",
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "verifications_one_per_nurse" UNIQUE("nurse_id")
);
--> statement-breakpoint
CREATE TABLE "verification_documents" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "verification_documents_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"verification_step_id" bigint NOT NULL,
	"attempt" integer NOT NULL,
	"file_id" bigint NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "verification_step_types" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "verification_step_types_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"name_fa" text NOT NULL,
	"name_en" text NOT NULL,
	"instructions_fa" text NOT NULL,
	"instructions_en" text NOT NULL,
	"portal_url" text,
	"gates" text NOT NULL,
	"is_automated" boolean DEFAULT false NOT NULL,
	"automation_provider" text,
	"has_expiry" boolean DEFAULT false NOT NULL,
	"sort_order" integer DEFAULT 0 NOT NULL,
	"is_active" boolean DEFAULT true NOT NULL,
	CONSTRAINT "verification_step_types_code_unique" UNIQUE("code"),
	CONSTRAINT "step_types_gates" CHECK ("verification_step_types"."gates" in ('booking', 'payout', 'category'))
);
--> statement-breakpoint
CREATE TABLE "verification_steps" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "verification_steps_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"nurse_verification_id" bigint NOT NULL,
	"step_type_id" bigint NOT NULL,
	"status" text NOT NULL,
	"is_automated" boolean NOT NULL,
	"attempt" integer DEFAULT 0 NOT NULL,
	"claim" "sealed_text",
	"external_response_json" jsonb,
	"reason" text,
	"failure_reason" "sealed_text",
	"queued_at" timestamp with time zone,
	"next_check_at" timestamp with time zone,
	"reviewed_by_admin_id" bigint,
	"passed_at" timestamp with time zone,
	"warn_at" timestamp with time zone,
	"expires_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "verification_steps_code_unique" UNIQUE("code"),
	CONSTRAINT "steps_one_per_type" UNIQUE("nurse_verification_id","step_type_id"),
	CONSTRAINT "steps_status" CHECK ("verification_steps"."status" in ('pending', 'checking', 'in_review', 'passed', 'failed')),
	CONSTRAINT "steps_pass_dated" CHECK ((status = 'passed') = (passed_at is not null)),
	CONSTRAINT "steps_only_passes_expire" CHECK (status = 'passed' or num_nonnulls(warn_at, expires_at) = 0)
);
--> statement-breakpoint
CREATE TABLE "patient_care_records" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "patient_care_records_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"patient_id" bigint NOT NULL,
	"booking_id" bigint NOT NULL,
	"booking_session_id" bigint,
	"nurse_id" bigint NOT NULL,
	"notes" "sealed_text" NOT NULL,
	"vitals_json" "sealed_text",
	"written_at" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "visit_corrections" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "visit_corrections_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"booking_session_id" bigint NOT NULL,
	"decision" text NOT NULL,
	"reason_code" text NOT NULL,
	"notes" "sealed_text" NOT NULL,
	"check_in_at" timestamp with time zone,
	"check_out_at" timestamp with time zone,
	"decided_by_user_id" bigint NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "corrections_decision" CHECK ("visit_corrections"."decision" in ('delivered', 'nurse_no_show', 'family_no_show', 'unchanged')),
	CONSTRAINT "corrections_reason" CHECK ("visit_corrections"."reason_code" in ('forgot_check_in', 'forgot_check_out', 'wrong_time', 'phone_failed', 'other', 'family_confirmed', 'nobody_home', 'nurse_absent')),
	CONSTRAINT "corrections_delivery_has_times" CHECK ((decision = 'delivered') = ((check_out_at > check_in_at) is true))
);
--> statement-breakpoint
CREATE TABLE "visit_events" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "visit_events_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"event_key" uuid NOT NULL,
	"booking_session_id" bigint NOT NULL,
	"kind" text NOT NULL,
	"device_at" timestamp with time zone NOT NULL,
	"occurred_at" timestamp with time zone NOT NULL,
	"received_at" timestamp with time zone NOT NULL,
	"doubt" text,
	"location" "sealed_text",
	"distance_meters" integer,
	"has_door_code" boolean DEFAULT false NOT NULL,
	"reason_code" text,
	"words" "sealed_text",
	CONSTRAINT "events_recorded_once" UNIQUE("booking_session_id","event_key"),
	CONSTRAINT "events_kind" CHECK ("visit_events"."kind" in ('check_in', 'check_out', 'note', 'nobody_home', 'correction', 'emergency')),
	CONSTRAINT "events_not_from_future" CHECK (occurred_at <= received_at)
);
--> statement-breakpoint
CREATE TABLE "visit_verifications" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "visit_verifications_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"booking_session_id" bigint NOT NULL,
	"status" text NOT NULL,
	"check_in_at" timestamp with time zone NOT NULL,
	"check_in_location" "sealed_text",
	"check_in_distance_meters" integer,
	"check_in_address_match" boolean,
	"check_in_by_door_code" boolean DEFAULT false NOT NULL,
	"check_out_at" timestamp with time zone,
	"check_out_location" "sealed_text",
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "evv_one_per_visit" UNIQUE("booking_session_id"),
	CONSTRAINT "evv_out_after_in" CHECK (check_out_at >= check_in_at),
	CONSTRAINT "evv_status_matches_times" CHECK ((status = 'checked_out') = (check_out_at is not null))
);
--> statement-breakpoint
ALTER TABLE "booking_care_instructions" ADD CONSTRAINT "booking_care_instructions_booking_request_id_booking_requests_id_fk" FOREIGN KEY ("booking_request_id") REFERENCES "public"."booking_requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_care_instructions" ADD CONSTRAINT "instructions_booking_of_request" FOREIGN KEY ("booking_id","booking_request_id") REFERENCES "public"."bookings"("id","booking_request_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD CONSTRAINT "booking_sessions_cancellation_event_id_cancellation_events_id_fk" FOREIGN KEY ("cancellation_event_id") REFERENCES "public"."cancellation_events"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD CONSTRAINT "sessions_booking_of_nurse" FOREIGN KEY ("booking_id","nurse_id") REFERENCES "public"."bookings"("id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_customer_id_customer_profiles_id_fk" FOREIGN KEY ("customer_id") REFERENCES "public"."customer_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_cancelled_by_users_id_fk" FOREIGN KEY ("cancelled_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_match_request" FOREIGN KEY ("booking_request_id","customer_id","nurse_id","patient_id","variant_id","customer_address_id") REFERENCES "public"."booking_requests"("id","customer_id","nurse_id","patient_id","variant_id","customer_address_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "cancellation_events" ADD CONSTRAINT "cancellation_events_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "cancellation_events" ADD CONSTRAINT "cancellation_events_cancelled_by_users_id_fk" FOREIGN KEY ("cancelled_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "service_option_groups" ADD CONSTRAINT "service_option_groups_service_category_id_service_categories_id_fk" FOREIGN KEY ("service_category_id") REFERENCES "public"."service_categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "service_option_values" ADD CONSTRAINT "service_option_values_option_group_id_service_option_groups_id_fk" FOREIGN KEY ("option_group_id") REFERENCES "public"."service_option_groups"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_disputes" ADD CONSTRAINT "visit_disputes_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_disputes" ADD CONSTRAINT "visit_disputes_refund_id_refunds_id_fk" FOREIGN KEY ("refund_id") REFERENCES "public"."refunds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_disputes" ADD CONSTRAINT "visit_disputes_resolved_by_user_id_users_id_fk" FOREIGN KEY ("resolved_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_disputes" ADD CONSTRAINT "disputes_visit_of_booking" FOREIGN KEY ("booking_session_id","booking_id") REFERENCES "public"."booking_sessions"("id","booking_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customer_addresses" ADD CONSTRAINT "customer_addresses_customer_id_customer_profiles_id_fk" FOREIGN KEY ("customer_id") REFERENCES "public"."customer_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customer_addresses" ADD CONSTRAINT "customer_addresses_city_id_cities_id_fk" FOREIGN KEY ("city_id") REFERENCES "public"."cities"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customer_addresses" ADD CONSTRAINT "addresses_district_in_city" FOREIGN KEY ("district_id","city_id") REFERENCES "public"."districts"("id","city_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customer_profiles" ADD CONSTRAINT "customers_have_customer_role" FOREIGN KEY ("user_id","user_role") REFERENCES "public"."users"("id","role") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patients" ADD CONSTRAINT "patients_customer_id_customer_profiles_id_fk" FOREIGN KEY ("customer_id") REFERENCES "public"."customer_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stored_files" ADD CONSTRAINT "stored_files_owner_user_id_users_id_fk" FOREIGN KEY ("owner_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "cities" ADD CONSTRAINT "cities_province_id_provinces_id_fk" FOREIGN KEY ("province_id") REFERENCES "public"."provinces"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "districts" ADD CONSTRAINT "districts_city_id_cities_id_fk" FOREIGN KEY ("city_id") REFERENCES "public"."cities"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "second_factors" ADD CONSTRAINT "second_factors_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_roles" ADD CONSTRAINT "user_roles_role_id_roles_id_fk" FOREIGN KEY ("role_id") REFERENCES "public"."roles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_roles" ADD CONSTRAINT "user_roles_granted_by_users_id_fk" FOREIGN KEY ("granted_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_roles" ADD CONSTRAINT "user_roles_revoked_by_users_id_fk" FOREIGN KEY ("revoked_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_roles" ADD CONSTRAINT "user_roles_staff_only" FOREIGN KEY ("user_id","user_role") REFERENCES "public"."users"("id","role") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_sessions" ADD CONSTRAINT "user_sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoice_counters" ADD CONSTRAINT "invoice_counters_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_refund_id_refunds_id_fk" FOREIGN KEY ("refund_id") REFERENCES "public"."refunds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fund_movements" ADD CONSTRAINT "fund_movements_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fund_movements" ADD CONSTRAINT "fund_movements_recorded_by_user_id_users_id_fk" FOREIGN KEY ("recorded_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entries_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entries_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entries_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ledger_nurse_totals" ADD CONSTRAINT "ledger_nurse_totals_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "notifications_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD CONSTRAINT "sms_messages_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_bank_accounts" ADD CONSTRAINT "nurse_bank_accounts_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_bank_accounts" ADD CONSTRAINT "nurse_bank_accounts_verified_by_admin_id_users_id_fk" FOREIGN KEY ("verified_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_profiles" ADD CONSTRAINT "nurse_profiles_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_profiles" ADD CONSTRAINT "nurses_have_nurse_role" FOREIGN KEY ("user_id","user_role") REFERENCES "public"."users"("id","role") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_availability_exceptions" ADD CONSTRAINT "nurse_availability_exceptions_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_availability_slots" ADD CONSTRAINT "nurse_availability_slots_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_search_index" ADD CONSTRAINT "search_variant_of_nurse" FOREIGN KEY ("variant_id","nurse_id") REFERENCES "public"."nurse_service_variants"("id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_areas" ADD CONSTRAINT "nurse_service_areas_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_areas" ADD CONSTRAINT "nurse_service_areas_city_id_cities_id_fk" FOREIGN KEY ("city_id") REFERENCES "public"."cities"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_areas" ADD CONSTRAINT "areas_district_in_city" FOREIGN KEY ("district_id","city_id") REFERENCES "public"."districts"("id","city_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_variant_options" ADD CONSTRAINT "nurse_service_variant_options_variant_id_nurse_service_variants_id_fk" FOREIGN KEY ("variant_id") REFERENCES "public"."nurse_service_variants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_variant_options" ADD CONSTRAINT "variant_options_value_in_group" FOREIGN KEY ("option_value_id","option_group_id") REFERENCES "public"."service_option_values"("id","option_group_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_variants" ADD CONSTRAINT "nurse_service_variants_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_service_variants" ADD CONSTRAINT "nurse_service_variants_service_category_id_service_categories_id_fk" FOREIGN KEY ("service_category_id") REFERENCES "public"."service_categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "partner_centers" ADD CONSTRAINT "partner_centers_technical_director_nurse_user_id_users_id_fk" FOREIGN KEY ("technical_director_nurse_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "partner_centers" ADD CONSTRAINT "partner_centers_admin_user_id_users_id_fk" FOREIGN KEY ("admin_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "partner_statements" ADD CONSTRAINT "partner_statements_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bnpl_transactions" ADD CONSTRAINT "bnpl_transactions_payment_transaction_id_payment_transactions_id_fk" FOREIGN KEY ("payment_transaction_id") REFERENCES "public"."payment_transactions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_gateways" ADD CONSTRAINT "payment_gateways_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_transactions" ADD CONSTRAINT "payment_transactions_gateway_id_payment_gateways_id_fk" FOREIGN KEY ("gateway_id") REFERENCES "public"."payment_gateways"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_transactions" ADD CONSTRAINT "payments_match_request" FOREIGN KEY ("booking_request_id","customer_id","amount") REFERENCES "public"."booking_requests"("id","customer_id","gross_price_irr") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_transactions" ADD CONSTRAINT "payments_booking_of_request" FOREIGN KEY ("booking_id","booking_request_id") REFERENCES "public"."bookings"("id","booking_request_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_webhook_events" ADD CONSTRAINT "payment_webhook_events_gateway_id_payment_gateways_id_fk" FOREIGN KEY ("gateway_id") REFERENCES "public"."payment_gateways"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_webhook_events" ADD CONSTRAINT "payment_webhook_events_related_payment_transaction_id_payment_transactions_id_fk" FOREIGN KEY ("related_payment_transaction_id") REFERENCES "public"."payment_transactions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "clawback_recoveries" ADD CONSTRAINT "clawback_recoveries_clawback_id_nurse_clawbacks_id_fk" FOREIGN KEY ("clawback_id") REFERENCES "public"."nurse_clawbacks"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "clawback_recoveries" ADD CONSTRAINT "clawback_recoveries_payout_id_nurse_payouts_id_fk" FOREIGN KEY ("payout_id") REFERENCES "public"."nurse_payouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "nurse_clawbacks_refund_id_refunds_id_fk" FOREIGN KEY ("refund_id") REFERENCES "public"."refunds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "nurse_clawbacks_original_payout_id_nurse_payouts_id_fk" FOREIGN KEY ("original_payout_id") REFERENCES "public"."nurse_payouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "nurse_clawbacks_recovered_in_payout_id_nurse_payouts_id_fk" FOREIGN KEY ("recovered_in_payout_id") REFERENCES "public"."nurse_payouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "clawbacks_booking_of_nurse" FOREIGN KEY ("booking_id","nurse_id") REFERENCES "public"."bookings"("id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payout_batches" ADD CONSTRAINT "nurse_payout_batches_initiated_by_admin_id_users_id_fk" FOREIGN KEY ("initiated_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payout_batches" ADD CONSTRAINT "nurse_payout_batches_approved_by_admin_id_users_id_fk" FOREIGN KEY ("approved_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payout_booking_links" ADD CONSTRAINT "links_payout_of_nurse" FOREIGN KEY ("nurse_id","payout_id") REFERENCES "public"."nurse_payouts"("nurse_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payout_booking_links" ADD CONSTRAINT "links_visit_of_nurse" FOREIGN KEY ("booking_session_id","booking_id","nurse_id") REFERENCES "public"."booking_sessions"("id","booking_id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payouts" ADD CONSTRAINT "nurse_payouts_batch_id_nurse_payout_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."nurse_payout_batches"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payouts" ADD CONSTRAINT "nurse_payouts_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_payouts" ADD CONSTRAINT "payouts_own_account" FOREIGN KEY ("bank_account_id","nurse_id") REFERENCES "public"."nurse_bank_accounts"("id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payout_transfers" ADD CONSTRAINT "payout_transfers_payout_id_nurse_payouts_id_fk" FOREIGN KEY ("payout_id") REFERENCES "public"."nurse_payouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "audit_logs" ADD CONSTRAINT "audit_logs_actor_user_id_users_id_fk" FOREIGN KEY ("actor_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "platform_configs" ADD CONSTRAINT "platform_configs_updated_by_admin_id_users_id_fk" FOREIGN KEY ("updated_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refund_lines" ADD CONSTRAINT "refund_lines_refund_of_booking" FOREIGN KEY ("refund_id","booking_id") REFERENCES "public"."refunds"("id","booking_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refund_lines" ADD CONSTRAINT "refund_lines_visit_of_booking" FOREIGN KEY ("booking_session_id","booking_id") REFERENCES "public"."booking_sessions"("id","booking_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_requested_by_customer_id_customer_profiles_id_fk" FOREIGN KEY ("requested_by_customer_id") REFERENCES "public"."customer_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_approved_by_admin_id_users_id_fk" FOREIGN KEY ("approved_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_rejected_by_admin_id_users_id_fk" FOREIGN KEY ("rejected_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_payment_of_booking" FOREIGN KEY ("payment_transaction_id","booking_id") REFERENCES "public"."payment_transactions"("id","booking_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_request_visits" ADD CONSTRAINT "booking_request_visits_booking_request_id_booking_requests_id_fk" FOREIGN KEY ("booking_request_id") REFERENCES "public"."booking_requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "booking_requests_customer_id_customer_profiles_id_fk" FOREIGN KEY ("customer_id") REFERENCES "public"."customer_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "booking_requests_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "requests_own_patient" FOREIGN KEY ("customer_id","patient_id") REFERENCES "public"."patients"("customer_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "requests_own_address" FOREIGN KEY ("customer_id","customer_address_id") REFERENCES "public"."customer_addresses"("customer_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "requests_variant_of_nurse" FOREIGN KEY ("variant_id","nurse_id") REFERENCES "public"."nurse_service_variants"("id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_time_holds" ADD CONSTRAINT "holds_request_of_nurse" FOREIGN KEY ("booking_request_id","nurse_id") REFERENCES "public"."booking_requests"("id","nurse_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "review_tag_links" ADD CONSTRAINT "review_tag_links_review_id_reviews_id_fk" FOREIGN KEY ("review_id") REFERENCES "public"."reviews"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "review_tag_links" ADD CONSTRAINT "review_tag_links_tag_id_review_tags_master_id_fk" FOREIGN KEY ("tag_id") REFERENCES "public"."review_tags_master"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_moderated_by_admin_id_users_id_fk" FOREIGN KEY ("moderated_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_by_booking_parties" FOREIGN KEY ("booking_id","nurse_id","customer_id") REFERENCES "public"."bookings"("id","nurse_id","customer_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_matches" ADD CONSTRAINT "settlement_matches_row_id_settlement_rows_id_fk" FOREIGN KEY ("row_id") REFERENCES "public"."settlement_rows"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_matches" ADD CONSTRAINT "settlement_matches_payment_transaction_id_payment_transactions_id_fk" FOREIGN KEY ("payment_transaction_id") REFERENCES "public"."payment_transactions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_matches" ADD CONSTRAINT "settlement_matches_refund_id_refunds_id_fk" FOREIGN KEY ("refund_id") REFERENCES "public"."refunds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_rows" ADD CONSTRAINT "settlement_rows_gateway_id_payment_gateways_id_fk" FOREIGN KEY ("gateway_id") REFERENCES "public"."payment_gateways"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_rows" ADD CONSTRAINT "settlement_rows_statement_id_settlement_statements_id_fk" FOREIGN KEY ("statement_id") REFERENCES "public"."settlement_statements"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_statements" ADD CONSTRAINT "settlement_statements_gateway_id_payment_gateways_id_fk" FOREIGN KEY ("gateway_id") REFERENCES "public"."payment_gateways"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlement_statements" ADD CONSTRAINT "settlement_statements_uploaded_by_user_id_users_id_fk" FOREIGN KEY ("uploaded_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alert_notes" ADD CONSTRAINT "support_alert_notes_alert_id_support_alerts_id_fk" FOREIGN KEY ("alert_id") REFERENCES "public"."support_alerts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alert_notes" ADD CONSTRAINT "support_alert_notes_author_user_id_users_id_fk" FOREIGN KEY ("author_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alert_notes" ADD CONSTRAINT "support_alert_notes_assignee_user_id_users_id_fk" FOREIGN KEY ("assignee_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alerts" ADD CONSTRAINT "support_alerts_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alerts" ADD CONSTRAINT "support_alerts_held_session_id_booking_sessions_id_fk" FOREIGN KEY ("held_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alerts" ADD CONSTRAINT "support_alerts_assigned_to_admin_id_users_id_fk" FOREIGN KEY ("assigned_to_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_alerts" ADD CONSTRAINT "support_alerts_resolved_by_user_id_users_id_fk" FOREIGN KEY ("resolved_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_messages" ADD CONSTRAINT "ticket_messages_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_messages" ADD CONSTRAINT "ticket_messages_sender_user_id_users_id_fk" FOREIGN KEY ("sender_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_participants" ADD CONSTRAINT "ticket_participants_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_participants" ADD CONSTRAINT "ticket_participants_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_opened_by_user_id_users_id_fk" FOREIGN KEY ("opened_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_assigned_to_admin_id_users_id_fk" FOREIGN KEY ("assigned_to_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "category_required_steps" ADD CONSTRAINT "category_required_steps_service_category_id_service_categories_id_fk" FOREIGN KEY ("service_category_id") REFERENCES "public"."service_categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "category_required_steps" ADD CONSTRAINT "category_required_steps_step_type_id_verification_step_types_id_fk" FOREIGN KEY ("step_type_id") REFERENCES "public"."verification_step_types"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_credentials" ADD CONSTRAINT "nurse_credentials_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_credentials" ADD CONSTRAINT "nurse_credentials_credential_type_verification_step_types_code_fk" FOREIGN KEY ("credential_type") REFERENCES "public"."verification_step_types"("code") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_credentials" ADD CONSTRAINT "nurse_credentials_verified_by_admin_id_users_id_fk" FOREIGN KEY ("verified_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_verifications" ADD CONSTRAINT "nurse_verifications_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "nurse_verifications" ADD CONSTRAINT "nurse_verifications_reviewed_by_admin_id_users_id_fk" FOREIGN KEY ("reviewed_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verification_documents" ADD CONSTRAINT "verification_documents_verification_step_id_verification_steps_id_fk" FOREIGN KEY ("verification_step_id") REFERENCES "public"."verification_steps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verification_documents" ADD CONSTRAINT "verification_documents_file_id_stored_files_id_fk" FOREIGN KEY ("file_id") REFERENCES "public"."stored_files"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verification_steps" ADD CONSTRAINT "verification_steps_nurse_verification_id_nurse_verifications_id_fk" FOREIGN KEY ("nurse_verification_id") REFERENCES "public"."nurse_verifications"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verification_steps" ADD CONSTRAINT "verification_steps_step_type_id_verification_step_types_id_fk" FOREIGN KEY ("step_type_id") REFERENCES "public"."verification_step_types"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verification_steps" ADD CONSTRAINT "verification_steps_reviewed_by_admin_id_users_id_fk" FOREIGN KEY ("reviewed_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_by_booked_nurse" FOREIGN KEY ("booking_id","nurse_id","patient_id") REFERENCES "public"."bookings"("id","nurse_id","patient_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_visit_of_booking" FOREIGN KEY ("booking_session_id","booking_id") REFERENCES "public"."booking_sessions"("id","booking_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_corrections" ADD CONSTRAINT "visit_corrections_booking_session_id_booking_sessions_id_fk" FOREIGN KEY ("booking_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_corrections" ADD CONSTRAINT "visit_corrections_decided_by_user_id_users_id_fk" FOREIGN KEY ("decided_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_events" ADD CONSTRAINT "visit_events_booking_session_id_booking_sessions_id_fk" FOREIGN KEY ("booking_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visit_verifications" ADD CONSTRAINT "visit_verifications_booking_session_id_booking_sessions_id_fk" FOREIGN KEY ("booking_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "booking_sessions_nurse_id_starts_at_index" ON "booking_sessions" USING btree ("nurse_id","starts_at");--> statement-breakpoint
CREATE INDEX "sessions_open" ON "booking_sessions" USING btree ("nurse_id","balinyaar_commission_irr") WHERE status in ('scheduled', 'in_progress');--> statement-breakpoint
CREATE INDEX "sessions_to_call_late" ON "booking_sessions" USING btree ("late_at") WHERE late_at is not null;--> statement-breakpoint
CREATE INDEX "sessions_to_call_missed" ON "booking_sessions" USING btree ("miss_at") WHERE miss_at is not null;--> statement-breakpoint
CREATE INDEX "sessions_to_check_out" ON "booking_sessions" USING btree ("check_out_due_at") WHERE check_out_due_at is not null;--> statement-breakpoint
CREATE INDEX "sessions_to_cancel" ON "booking_sessions" USING btree ("cancel_at") WHERE cancel_at is not null;--> statement-breakpoint
CREATE INDEX "sessions_in_dispute_window" ON "booking_sessions" USING btree ("payout_eligible_at") WHERE dispute_window_closed_at is null;--> statement-breakpoint
CREATE INDEX "bookings_customer_id_index" ON "bookings" USING btree ("customer_id");--> statement-breakpoint
CREATE INDEX "bookings_confirmed_at_index" ON "bookings" USING btree ("confirmed_at");--> statement-breakpoint
CREATE INDEX "bookings_partner_center_id_id_index" ON "bookings" USING btree ("partner_center_id","id");--> statement-breakpoint
CREATE INDEX "bookings_nurse_id_status_index" ON "bookings" USING btree ("nurse_id","status");--> statement-breakpoint
CREATE UNIQUE INDEX "disputes_one_open" ON "visit_disputes" USING btree ("booking_session_id") WHERE status = 'open';--> statement-breakpoint
CREATE INDEX "visit_disputes_booking_id_index" ON "visit_disputes" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "visit_disputes_status_id_created_at_index" ON "visit_disputes" USING btree ("status","id","created_at");--> statement-breakpoint
CREATE UNIQUE INDEX "addresses_one_primary" ON "customer_addresses" USING btree ("customer_id") WHERE is_primary;--> statement-breakpoint
CREATE INDEX "customer_addresses_city_id_index" ON "customer_addresses" USING btree ("city_id");--> statement-breakpoint
CREATE INDEX "stored_files_delete_at_index" ON "stored_files" USING btree ("delete_at");--> statement-breakpoint
CREATE UNIQUE INDEX "user_roles_one_live_grant" ON "user_roles" USING btree ("user_id","role_id") WHERE revoked_at is null;--> statement-breakpoint
CREATE INDEX "user_sessions_user_id_index" ON "user_sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "users_staff" ON "users" USING btree ("id") WHERE role = 'admin';--> statement-breakpoint
CREATE INDEX "users_inactive" ON "users" USING btree ("id") WHERE not is_active or deleted_at is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "invoices_one_per_booking" ON "invoices" USING btree ("booking_id") WHERE kind = 'invoice';--> statement-breakpoint
CREATE INDEX "invoices_booking_id_index" ON "invoices" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "invoices_issued_at_index" ON "invoices" USING btree ("issued_at");--> statement-breakpoint
CREATE INDEX "invoices_unreported" ON "invoices" USING btree ("id") WHERE moadian_status is null or moadian_status = 'rejected';--> statement-breakpoint
CREATE INDEX "ledger_daily_totals_through_entry_id_index" ON "ledger_daily_totals" USING btree ("through_entry_id");--> statement-breakpoint
CREATE INDEX "ledger_entries_transaction_group_id_index" ON "ledger_entries" USING btree ("transaction_group_id");--> statement-breakpoint
CREATE INDEX "ledger_entries_account_type_created_at_id_index" ON "ledger_entries" USING btree ("account_type","created_at","id");--> statement-breakpoint
CREATE INDEX "ledger_entries_partner_center_id_index" ON "ledger_entries" USING btree ("partner_center_id") WHERE partner_center_id is not null;--> statement-breakpoint
CREATE INDEX "ledger_entries_created_at_id_index" ON "ledger_entries" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "ledger_entries_custody_created_at_id_index" ON "ledger_entries" USING btree ("custody","created_at","id") WHERE custody is not null;--> statement-breakpoint
CREATE INDEX "ledger_entries_nurse_id_index" ON "ledger_entries" USING btree ("nurse_id") WHERE nurse_id is not null;--> statement-breakpoint
CREATE INDEX "ledger_entries_booking_id_index" ON "ledger_entries" USING btree ("booking_id") WHERE booking_id is not null;--> statement-breakpoint
CREATE INDEX "nurse_totals_by_size" ON "ledger_nurse_totals" USING btree ("owed_irr" DESC NULLS FIRST,"nurse_id");--> statement-breakpoint
CREATE INDEX "notifications_user_id_id_index" ON "notifications" USING btree ("user_id","id");--> statement-breakpoint
CREATE INDEX "notifications_read" ON "notifications" USING btree ("created_at") WHERE read_at is not null;--> statement-breakpoint
CREATE INDEX "notifications_unread" ON "notifications" USING btree ("user_id") WHERE read_at is null;--> statement-breakpoint
CREATE INDEX "sms_to_send" ON "sms_messages" USING btree ("next_attempt_at") WHERE next_attempt_at is not null;--> statement-breakpoint
CREATE INDEX "nurse_bank_accounts_nurse_id_index" ON "nurse_bank_accounts" USING btree ("nurse_id");--> statement-breakpoint
CREATE UNIQUE INDEX "bank_accounts_one_primary" ON "nurse_bank_accounts" USING btree ("nurse_id") WHERE is_primary;--> statement-breakpoint
CREATE INDEX "nurse_profiles_partner_center_id_index" ON "nurse_profiles" USING btree ("partner_center_id");--> statement-breakpoint
CREATE INDEX "nurses_not_verified" ON "nurse_profiles" USING btree ("id") WHERE not is_verified or deleted_at is not null;--> statement-breakpoint
CREATE INDEX "nurses_verified" ON "nurse_profiles" USING btree ("is_verified") WHERE is_verified;--> statement-breakpoint
CREATE INDEX "nurse_availability_slots_nurse_id_index" ON "nurse_availability_slots" USING btree ("nurse_id");--> statement-breakpoint
CREATE INDEX "nurse_search_index_nurse_id_index" ON "nurse_search_index" USING btree ("nurse_id");--> statement-breakpoint
CREATE INDEX "search_by_rating" ON "nurse_search_index" USING btree ("city_id","service_category_id","price_unit","option_set","average_rating" DESC NULLS FIRST,"total_reviews" DESC NULLS FIRST,"nurse_id","price","variant_id","district_id","nurse_gender","weekdays","days_off","days_on") WHERE is_searchable;--> statement-breakpoint
CREATE INDEX "search_by_price" ON "nurse_search_index" USING btree ("city_id","service_category_id","price_unit","option_set","price","nurse_id","average_rating","total_reviews","variant_id","district_id","nurse_gender","weekdays","days_off","days_on") WHERE is_searchable;--> statement-breakpoint
CREATE UNIQUE INDEX "partners_one_licensee" ON "partner_centers" USING btree ("is_site_licensee") WHERE is_site_licensee;--> statement-breakpoint
CREATE UNIQUE INDEX "payments_one_success" ON "payment_transactions" USING btree ("booking_id") WHERE status = 'succeeded';--> statement-breakpoint
CREATE INDEX "payment_transactions_booking_request_id_index" ON "payment_transactions" USING btree ("booking_request_id");--> statement-breakpoint
CREATE INDEX "payments_unsettled" ON "payment_transactions" USING btree ("gateway_id","created_at") WHERE not is_settled and status in ('succeeded', 'returning', 'returned');--> statement-breakpoint
CREATE INDEX "payments_returning" ON "payment_transactions" USING btree ("id") WHERE status = 'returning';--> statement-breakpoint
CREATE INDEX "payments_to_check" ON "payment_transactions" USING btree ("next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "payment_webhook_events_related_payment_transaction_id_index" ON "payment_webhook_events" USING btree ("related_payment_transaction_id");--> statement-breakpoint
CREATE INDEX "clawback_recoveries_payout_id_index" ON "clawback_recoveries" USING btree ("payout_id");--> statement-breakpoint
CREATE INDEX "nurse_clawbacks_nurse_id_status_index" ON "nurse_clawbacks" USING btree ("nurse_id","status");--> statement-breakpoint
CREATE INDEX "nurse_clawbacks_booking_id_index" ON "nurse_clawbacks" USING btree ("booking_id");--> statement-breakpoint
CREATE UNIQUE INDEX "batches_one_draft" ON "nurse_payout_batches" USING btree ("status") WHERE status = 'draft';--> statement-breakpoint
CREATE INDEX "nurse_payout_booking_links_payout_id_index" ON "nurse_payout_booking_links" USING btree ("payout_id");--> statement-breakpoint
CREATE INDEX "nurse_payout_booking_links_booking_id_index" ON "nurse_payout_booking_links" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "payouts_of_batch" ON "nurse_payouts" USING btree ("batch_id",(status = 'failed') desc,"id");--> statement-breakpoint
CREATE INDEX "payouts_unpaid" ON "nurse_payouts" USING btree ("batch_id","status") WHERE status <> 'paid';--> statement-breakpoint
CREATE UNIQUE INDEX "transfers_one_live_attempt" ON "payout_transfers" USING btree ("payout_id") WHERE status not in ('failed', 'returned');--> statement-breakpoint
CREATE INDEX "payout_transfers_bank_reference_index" ON "payout_transfers" USING btree ("bank_reference");--> statement-breakpoint
CREATE INDEX "payout_transfers_payout_id_index" ON "payout_transfers" USING btree ("payout_id");--> statement-breakpoint
CREATE INDEX "transfers_open" ON "payout_transfers" USING btree ("status","payout_id") WHERE status in ('queued', 'sending', 'accepted', 'exported');--> statement-breakpoint
CREATE INDEX "transfers_to_check" ON "payout_transfers" USING btree ("next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "audit_logs_entity_type_entity_id_index" ON "audit_logs" USING btree ("entity_type","entity_id");--> statement-breakpoint
CREATE INDEX "audit_logs_actor_user_id_id_index" ON "audit_logs" USING btree ("actor_user_id","id");--> statement-breakpoint
CREATE INDEX "audit_logs_created_at_index" ON "audit_logs" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "rate_limits_resets_at_index" ON "rate_limits" USING btree ("resets_at");--> statement-breakpoint
CREATE INDEX "system_events_created_at_index" ON "system_events" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "refund_lines_refund_id_index" ON "refund_lines" USING btree ("refund_id");--> statement-breakpoint
CREATE UNIQUE INDEX "refunds_one_at_a_time_per_order" ON "refunds" USING btree ("payment_transaction_id") WHERE status = 'processing' and refund_channel = 'bnpl_revert';--> statement-breakpoint
CREATE INDEX "refunds_payment_transaction_id_index" ON "refunds" USING btree ("payment_transaction_id");--> statement-breakpoint
CREATE INDEX "refunds_booking_id_index" ON "refunds" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "refunds_ticket_id_index" ON "refunds" USING btree ("ticket_id");--> statement-breakpoint
CREATE INDEX "refunds_unfinished" ON "refunds" USING btree ("id","created_at","next_check_at") WHERE status not in ('succeeded', 'rejected');--> statement-breakpoint
CREATE INDEX "refunds_gateway_refund_reference_index" ON "refunds" USING btree ("gateway_refund_reference");--> statement-breakpoint
CREATE INDEX "refunds_to_check" ON "refunds" USING btree ("next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "booking_requests_nurse_id_status_index" ON "booking_requests" USING btree ("nurse_id","status");--> statement-breakpoint
CREATE INDEX "requests_awaiting_nurse" ON "booking_requests" USING btree ("nurse_response_deadline_at") WHERE status = 'pending_nurse_response';--> statement-breakpoint
CREATE INDEX "requests_awaiting_payment" ON "booking_requests" USING btree ("hold_ends_at") WHERE status = 'accepted_awaiting_payment';--> statement-breakpoint
CREATE INDEX "reviews_nurse_id_status_index" ON "reviews" USING btree ("nurse_id","status");--> statement-breakpoint
CREATE INDEX "reviews_to_moderate" ON "reviews" USING btree ("id","created_at") WHERE status = 'pending_moderation';--> statement-breakpoint
CREATE INDEX "reviews_status_moderated_at_id_index" ON "reviews" USING btree ("status","moderated_at","id");--> statement-breakpoint
CREATE INDEX "settlement_matches_row_id_index" ON "settlement_matches" USING btree ("row_id");--> statement-breakpoint
CREATE INDEX "settlement_rows_of_statement" ON "settlement_rows" USING btree ("statement_id",(status = 'matched'),"id");--> statement-breakpoint
CREATE INDEX "settlement_rows_reference_index" ON "settlement_rows" USING btree ("reference");--> statement-breakpoint
CREATE INDEX "settlement_rows_to_work" ON "settlement_rows" USING btree ("id") WHERE status in ('extra', 'different');--> statement-breakpoint
CREATE INDEX "support_alert_notes_alert_id_index" ON "support_alert_notes" USING btree ("alert_id");--> statement-breakpoint
CREATE UNIQUE INDEX "alerts_one_open_per_cause" ON "support_alerts" USING btree ("type","entity_type","entity_id") WHERE status = 'open';--> statement-breakpoint
CREATE INDEX "alerts_open" ON "support_alerts" USING btree ("created_at","id","type","severity","assigned_to_admin_id") WHERE status = 'open';--> statement-breakpoint
CREATE INDEX "alerts_resolved" ON "support_alerts" USING btree ("resolved_at") WHERE status = 'resolved';--> statement-breakpoint
CREATE INDEX "support_alerts_booking_id_index" ON "support_alerts" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "alerts_holding_pay" ON "support_alerts" USING btree ("held_session_id") WHERE status = 'open';--> statement-breakpoint
CREATE INDEX "ticket_messages_ticket_id_index" ON "ticket_messages" USING btree ("ticket_id");--> statement-breakpoint
CREATE INDEX "ticket_participants_user_id_index" ON "ticket_participants" USING btree ("user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "tickets_one_coordination" ON "tickets" USING btree ("booking_id") WHERE category = 'coordination';--> statement-breakpoint
CREATE INDEX "tickets_for_staff" ON "tickets" USING btree ("status","last_message_at","id") WHERE category <> 'coordination';--> statement-breakpoint
CREATE INDEX "tickets_of_bookings" ON "tickets" USING btree ("last_message_at","id") WHERE category = 'coordination' and status <> 'closed';--> statement-breakpoint
CREATE INDEX "tickets_assigned" ON "tickets" USING btree ("assigned_to_admin_id") WHERE assigned_to_admin_id is not null;--> statement-breakpoint
CREATE INDEX "tickets_booking_id_index" ON "tickets" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "nurse_credentials_nurse_id_index" ON "nurse_credentials" USING btree ("nurse_id");--> statement-breakpoint
CREATE INDEX "nurse_credentials_credential_number_hash_index" ON "nurse_credentials" USING btree ("credential_number_hash");--> statement-breakpoint
CREATE INDEX "verification_documents_verification_step_id_index" ON "verification_documents" USING btree ("verification_step_id");--> statement-breakpoint
CREATE INDEX "steps_queued" ON "verification_steps" USING btree ("queued_at") WHERE queued_at is not null;--> statement-breakpoint
CREATE INDEX "steps_to_check" ON "verification_steps" USING btree ("next_check_at") WHERE next_check_at is not null;--> statement-breakpoint
CREATE INDEX "steps_checking" ON "verification_steps" USING btree ("step_type_id") WHERE status = 'checking';--> statement-breakpoint
CREATE INDEX "verification_steps_warn_at_index" ON "verification_steps" USING btree ("warn_at");--> statement-breakpoint
CREATE INDEX "verification_steps_expires_at_index" ON "verification_steps" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "patient_care_records_patient_id_written_at_index" ON "patient_care_records" USING btree ("patient_id","written_at");--> statement-breakpoint
CREATE INDEX "patient_care_records_booking_id_index" ON "patient_care_records" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "visit_corrections_booking_session_id_index" ON "visit_corrections" USING btree ("booking_session_id");