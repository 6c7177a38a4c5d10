CREATE TABLE "care_pauses" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "care_pauses_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"patient_id" bigint NOT NULL,
	"booking_id" bigint NOT NULL,
	"reason" text NOT NULL,
	"first_day" date NOT NULL,
	"last_day" date NOT NULL,
	"status" text NOT NULL,
	"decided_by_user_id" bigint,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "care_pauses_code_unique" UNIQUE("code"),
	CONSTRAINT "pauses_reason" CHECK ("care_pauses"."reason" in ('away', 'hospital', 'death')),
	CONSTRAINT "pauses_end_after_start" CHECK (last_day >= first_day),
	CONSTRAINT "pauses_decided_by_someone" CHECK ((status in ('confirmed', 'refused')) = (decided_by_user_id is not null))
);
--> statement-breakpoint
CREATE TABLE "cover_offers" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "cover_offers_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"cover_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"variant_id" bigint NOT NULL,
	"declined_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "offers_one_per_nurse" UNIQUE("cover_id","nurse_id")
);
--> statement-breakpoint
CREATE TABLE "visit_covers" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "visit_covers_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_session_id" bigint NOT NULL,
	"asked_by" text NOT NULL,
	"from_nurse_id" bigint NOT NULL,
	"to_nurse_id" bigint,
	"to_variant_id" bigint,
	"status" text NOT NULL,
	"ends_at" timestamp with time zone NOT NULL,
	"look_at" timestamp with time zone,
	"let_down_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "visit_covers_code_unique" UNIQUE("code"),
	CONSTRAINT "covers_asked_by" CHECK ("visit_covers"."asked_by" in ('family', 'nurse', 'staff', 'system')),
	CONSTRAINT "covers_taken_by_another" CHECK (status not in ('taken', 'approved') or (to_nurse_id <> from_nurse_id and to_variant_id is not null) is true)
);
--> statement-breakpoint
CREATE TABLE "visit_moves" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "visit_moves_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_session_id" bigint NOT NULL,
	"proposed_by" text NOT NULL,
	"from_starts_at" timestamp with time zone NOT NULL,
	"to_starts_at" timestamp with time zone NOT NULL,
	"status" text NOT NULL,
	"answer_by" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "visit_moves_code_unique" UNIQUE("code"),
	CONSTRAINT "moves_proposed_by" CHECK ("visit_moves"."proposed_by" in ('family', 'nurse')),
	CONSTRAINT "moves_answered_beforehand" CHECK (answer_by <= least(from_starts_at, to_starts_at))
);
--> statement-breakpoint
CREATE TABLE "recurring_booking_schedules" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "recurring_booking_schedules_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"customer_id" bigint NOT NULL,
	"patient_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"weekdays" smallint[] NOT NULL,
	"start_time" text NOT NULL,
	"minutes" integer NOT NULL,
	"first_day" date NOT NULL,
	"period_days" smallint NOT NULL,
	"skips_holidays" boolean DEFAULT false NOT NULL,
	"skipped_days" date[] NOT NULL,
	"price_irr" bigint NOT NULL,
	"new_price_irr" bigint,
	"new_price_from" date,
	"new_price_answer_by" timestamp with time zone,
	"status" text NOT NULL,
	"last_day" date,
	"ending" text,
	"reminders" smallint DEFAULT 0 NOT NULL,
	"tend_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "recurring_booking_schedules_code_unique" UNIQUE("code"),
	CONSTRAINT "schedules_ending" CHECK ("recurring_booking_schedules"."ending" in ('family', 'nurse', 'never_began', 'unpaid', 'nurse_unavailable', 'death')),
	CONSTRAINT "schedules_period_length" CHECK (period_days in (7, 28)),
	CONSTRAINT "schedules_weekdays" CHECK (cardinality(weekdays) > 0 and weekdays <@ '{0,1,2,3,4,5,6}'),
	CONSTRAINT "schedules_new_price_dated" CHECK ((new_price_irr is null) = (new_price_from is null))
);
--> statement-breakpoint
ALTER TABLE "booking_sessions" DROP CONSTRAINT "sessions_booking_of_nurse";
--> statement-breakpoint
ALTER TABLE "patient_care_records" DROP CONSTRAINT "care_records_by_booked_nurse";
--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" DROP CONSTRAINT "clawbacks_booking_of_nurse";
--> statement-breakpoint
ALTER TABLE "nurse_time_holds" DROP CONSTRAINT "holds_request_of_nurse";
--> statement-breakpoint
ALTER TABLE "reviews" DROP CONSTRAINT "reviews_by_booking_parties";
--> statement-breakpoint
ALTER TABLE "bookings" DROP CONSTRAINT "bookings_with_nurse";
--> statement-breakpoint
ALTER TABLE "bookings" DROP CONSTRAINT "bookings_with_parties";
--> statement-breakpoint
ALTER TABLE "bookings" DROP CONSTRAINT "bookings_with_patient";
--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_with_customer" UNIQUE("id","customer_id");
--> statement-breakpoint
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_with_patient" UNIQUE("id","patient_id");
--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" DROP CONSTRAINT "clawbacks_one_per_refund";
--> statement-breakpoint
ALTER TABLE "booking_requests" DROP CONSTRAINT "requests_with_nurse";
--> statement-breakpoint
ALTER TABLE "nurse_time_holds" DROP CONSTRAINT "holds_one_per_visit";
--> statement-breakpoint
ALTER TABLE "reviews" DROP CONSTRAINT "reviews_one_per_booking";
--> statement-breakpoint
ALTER TABLE "refunds" DROP CONSTRAINT "refunds_reason";
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "variant_id" bigint;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "partner_center_id" bigint;
--> statement-breakpoint
UPDATE booking_sessions visit SET variant_id = booking.variant_id, partner_center_id = booking.partner_center_id
FROM bookings booking WHERE booking.id = visit.booking_id;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ALTER COLUMN "variant_id" SET NOT NULL;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "cover_due_at" timestamp with time zone;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "follows_session_id" bigint;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "extra_until" timestamp with time zone;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "moved_with_minutes" integer;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "revision" integer DEFAULT 0 NOT NULL;
--> statement-breakpoint
ALTER TABLE "cancellation_events" ADD COLUMN "pause_id" bigint;
--> statement-breakpoint
ALTER TABLE "patients" ADD COLUMN "death_confirmed_at" timestamp with time zone;
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "follows_session_id" bigint;
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "proposed_by" text;
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "schedule_id" bigint;
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "period_start" date;
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "is_redrawn" boolean DEFAULT false NOT NULL;
--> statement-breakpoint
ALTER TABLE "nurse_time_holds" ADD COLUMN "is_cover" boolean DEFAULT false NOT NULL;
--> statement-breakpoint
ALTER TABLE "care_pauses" ADD CONSTRAINT "care_pauses_patient_id_patients_id_fk" FOREIGN KEY ("patient_id") REFERENCES "public"."patients"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "care_pauses" ADD CONSTRAINT "care_pauses_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "care_pauses" ADD CONSTRAINT "care_pauses_decided_by_user_id_users_id_fk" FOREIGN KEY ("decided_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "cover_offers" ADD CONSTRAINT "cover_offers_cover_id_visit_covers_id_fk" FOREIGN KEY ("cover_id") REFERENCES "public"."visit_covers"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "cover_offers" ADD CONSTRAINT "offers_variant_of_nurse" FOREIGN KEY ("variant_id","nurse_id") REFERENCES "public"."nurse_service_variants"("id","nurse_id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "visit_covers" ADD CONSTRAINT "visit_covers_booking_session_id_booking_sessions_id_fk" FOREIGN KEY ("booking_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "visit_covers" ADD CONSTRAINT "visit_covers_from_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("from_nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "visit_covers" ADD CONSTRAINT "covers_variant_of_nurse" FOREIGN KEY ("to_variant_id","to_nurse_id") REFERENCES "public"."nurse_service_variants"("id","nurse_id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "visit_moves" ADD CONSTRAINT "visit_moves_booking_session_id_booking_sessions_id_fk" FOREIGN KEY ("booking_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "recurring_booking_schedules" ADD CONSTRAINT "recurring_booking_schedules_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "recurring_booking_schedules" ADD CONSTRAINT "schedules_own_patient" FOREIGN KEY ("customer_id","patient_id") REFERENCES "public"."patients"("customer_id","id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
CREATE INDEX "care_pauses_patient_id_index" ON "care_pauses" USING btree ("patient_id");
--> statement-breakpoint
CREATE INDEX "cover_offers_nurse_id_id_index" ON "cover_offers" USING btree ("nurse_id","id");
--> statement-breakpoint
CREATE UNIQUE INDEX "covers_one_open" ON "visit_covers" USING btree ("booking_session_id") WHERE status in ('seeking', 'taken');
--> statement-breakpoint
CREATE INDEX "visit_covers_booking_session_id_index" ON "visit_covers" USING btree ("booking_session_id");
--> statement-breakpoint
CREATE INDEX "covers_to_look_at" ON "visit_covers" USING btree ("look_at") WHERE look_at is not null;
--> statement-breakpoint
CREATE UNIQUE INDEX "moves_one_open" ON "visit_moves" USING btree ("booking_session_id") WHERE status = 'proposed';
--> statement-breakpoint
CREATE INDEX "visit_moves_booking_session_id_index" ON "visit_moves" USING btree ("booking_session_id");
--> statement-breakpoint
CREATE INDEX "moves_to_lapse" ON "visit_moves" USING btree ("answer_by") WHERE status = 'proposed';
--> statement-breakpoint
CREATE INDEX "recurring_booking_schedules_customer_id_index" ON "recurring_booking_schedules" USING btree ("customer_id");
--> statement-breakpoint
CREATE INDEX "recurring_booking_schedules_nurse_id_index" ON "recurring_booking_schedules" USING btree ("nurse_id");
--> statement-breakpoint
CREATE INDEX "schedules_to_tend" ON "recurring_booking_schedules" USING btree ("tend_at") WHERE tend_at is not null;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD CONSTRAINT "booking_sessions_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD CONSTRAINT "booking_sessions_partner_center_id_partner_centers_id_fk" FOREIGN KEY ("partner_center_id") REFERENCES "public"."partner_centers"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD CONSTRAINT "booking_sessions_follows_session_id_booking_sessions_id_fk" FOREIGN KEY ("follows_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD CONSTRAINT "sessions_variant_of_nurse" FOREIGN KEY ("variant_id","nurse_id") REFERENCES "public"."nurse_service_variants"("id","nurse_id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "patient_care_records_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_booking_of_patient" FOREIGN KEY ("booking_id","patient_id") REFERENCES "public"."bookings"("id","patient_id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "nurse_clawbacks_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "nurse_clawbacks_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "booking_requests_schedule_id_recurring_booking_schedules_id_fk" FOREIGN KEY ("schedule_id") REFERENCES "public"."recurring_booking_schedules"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "nurse_time_holds" ADD CONSTRAINT "nurse_time_holds_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "nurse_time_holds" ADD CONSTRAINT "nurse_time_holds_booking_request_id_booking_requests_id_fk" FOREIGN KEY ("booking_request_id") REFERENCES "public"."booking_requests"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_by_booking_parties" FOREIGN KEY ("booking_id","customer_id") REFERENCES "public"."bookings"("id","customer_id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
CREATE INDEX "sessions_following" ON "booking_sessions" USING btree ("follows_session_id") WHERE follows_session_id is not null;
--> statement-breakpoint
CREATE INDEX "cancellations_of_pause" ON "cancellation_events" USING btree ("pause_id") WHERE pause_id is not null;
--> statement-breakpoint
CREATE UNIQUE INDEX "requests_one_per_period" ON "booking_requests" USING btree ("schedule_id","period_start") WHERE status in ('pending_nurse_response', 'accepted_awaiting_payment', 'converted');
--> statement-breakpoint
CREATE UNIQUE INDEX "requests_one_open_extra_time" ON "booking_requests" USING btree ("follows_session_id") WHERE status in ('pending_nurse_response', 'accepted_awaiting_payment');
--> statement-breakpoint
CREATE INDEX "requests_of_schedule" ON "booking_requests" USING btree ("schedule_id","id") WHERE schedule_id is not null;
--> statement-breakpoint
CREATE INDEX "requests_following" ON "booking_requests" USING btree ("follows_session_id") WHERE follows_session_id is not null;
--> statement-breakpoint
ALTER TABLE "nurse_clawbacks" ADD CONSTRAINT "clawbacks_one_per_refund" UNIQUE("refund_id","nurse_id");
--> statement-breakpoint
ALTER TABLE "nurse_time_holds" ADD CONSTRAINT "holds_one_per_visit" UNIQUE("booking_request_id","session_index","is_cover");
--> statement-breakpoint
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_one_per_booking" UNIQUE("booking_id","nurse_id");
--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_reason" CHECK ("refunds"."reason_category" in ('family_cancelled', 'nurse_cancelled', 'staff_cancelled', 'nurse_unavailable', 'nurse_no_show', 'family_no_show', 'short_visit', 'dispute', 'no_cover', 'paused', 'care_ended', 'extra_time_unused', 'other'));
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "requests_extra_time_is_one_visit" CHECK (follows_session_id is null or (session_count = 1 and proposed_by is not null));
--> statement-breakpoint
ALTER TABLE "booking_requests" ADD CONSTRAINT "requests_period_dated" CHECK ((schedule_id is null) = (period_start is null));
