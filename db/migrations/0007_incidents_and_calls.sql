CREATE TABLE "support_calls" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "support_calls_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"taken_by_user_id" bigint NOT NULL,
	"phone" "sealed_text" NOT NULL,
	"user_id" bigint,
	"notes" "sealed_text",
	"check_code_hash" text,
	"check_code_expires_at" timestamp with time zone,
	"wrong_codes" smallint DEFAULT 0 NOT NULL,
	"checked_by" text,
	"checked_at" timestamp with time zone,
	"ended_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "support_calls_code_unique" UNIQUE("code"),
	CONSTRAINT "calls_check_dated" CHECK ((checked_by is null) = (checked_at is null))
);
--> statement-breakpoint
CREATE TABLE "incident_entries" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "incident_entries_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"incident_id" bigint NOT NULL,
	"kind" text NOT NULL,
	"author_user_id" bigint,
	"assignee_user_id" bigint,
	"incident_kind" text,
	"body" "sealed_text",
	"occurred_at" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "incidents" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "incidents_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"booking_id" bigint NOT NULL,
	"booking_session_id" bigint,
	"kind" text NOT NULL,
	"severity" text NOT NULL,
	"status" text NOT NULL,
	"reporter" text NOT NULL,
	"reported_by_user_id" bigint NOT NULL,
	"owner_user_id" bigint,
	"shared_kind" text,
	"raised_at" timestamp with time zone NOT NULL,
	"acknowledge_by" timestamp with time zone NOT NULL,
	"acknowledged_at" timestamp with time zone,
	"close_by" timestamp with time zone NOT NULL,
	"overdue_at" timestamp with time zone,
	"escalate_at" timestamp with time zone,
	"rounds" integer DEFAULT 0 NOT NULL,
	"outcome" text,
	"closed_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "incidents_code_unique" UNIQUE("code"),
	CONSTRAINT "incidents_kind" CHECK ("incidents"."kind" in ('unknown', 'other', 'medication_error', 'injury', 'fall', 'sudden_decline', 'death', 'suspected_abuse', 'threat_to_nurse')),
	CONSTRAINT "incidents_severity" CHECK ("incidents"."severity" in ('urgent', 'serious', 'minor')),
	CONSTRAINT "incidents_closed_with_outcome" CHECK (num_nonnulls(outcome, closed_at) = case when status = 'closed' then 2 else 0 end),
	CONSTRAINT "incidents_taken_by_someone" CHECK (status = 'open' or (owner_user_id is not null and escalate_at is null))
);
--> statement-breakpoint
CREATE TABLE "on_call_shifts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "on_call_shifts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"user_id" bigint NOT NULL,
	"turn" smallint NOT NULL,
	"weekdays" smallint[] NOT NULL,
	"start_time" text NOT NULL,
	"end_time" text NOT NULL,
	CONSTRAINT "on_call_shifts_code_unique" UNIQUE("code"),
	CONSTRAINT "shifts_well_formed" CHECK (turn in (1, 2) and cardinality(weekdays) > 0 and weekdays <@ '{0,1,2,3,4,5,6}')
);
--> statement-breakpoint
CREATE TABLE "payment_links" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "payment_links_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"booking_request_id" bigint NOT NULL,
	"secret" "sealed_text" NOT NULL,
	"payer_phone" "sealed_text",
	"wants_two_nurses" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "links_one_per_request" UNIQUE("booking_request_id")
);
--> statement-breakpoint
ALTER TABLE "platform_configs" DROP CONSTRAINT "configs_data_type";--> statement-breakpoint
ALTER TABLE "visit_events" DROP CONSTRAINT "events_kind";--> statement-breakpoint
ALTER TABLE "booking_care_instructions" ADD COLUMN "emergency_contact_hash" text;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "expected_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "still_late_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "door_code_due_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "customer_profiles" ADD COLUMN "gets_door_codes_by_sms" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "patients" ADD COLUMN "folded_name" text GENERATED ALWAYS AS (translate(lower(first_name || last_name), 'آأإٱيىئكةۀحؤطصثذضظغ -.ء‌‍‎‏ـًٌٍَُِّْٔ', 'اااایییکهههوتسسزززق')) STORED;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "folded_name" text GENERATED ALWAYS AS (translate(lower(first_name || last_name), 'آأإٱيىئكةۀحؤطصثذضظغ -.ء‌‍‎‏ـًٌٍَُِّْٔ', 'اااایییکهههوتسسزززق')) STORED;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "sender_user_id" bigint;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "tokens" "sealed_text";--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "needed_by" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "payment_transactions" ADD COLUMN "payer" "sealed_text";--> statement-breakpoint
ALTER TABLE "support_calls" ADD CONSTRAINT "support_calls_taken_by_user_id_users_id_fk" FOREIGN KEY ("taken_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "support_calls" ADD CONSTRAINT "support_calls_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incident_entries" ADD CONSTRAINT "incident_entries_incident_id_incidents_id_fk" FOREIGN KEY ("incident_id") REFERENCES "public"."incidents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incident_entries" ADD CONSTRAINT "incident_entries_author_user_id_users_id_fk" FOREIGN KEY ("author_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incident_entries" ADD CONSTRAINT "incident_entries_assignee_user_id_users_id_fk" FOREIGN KEY ("assignee_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incidents" ADD CONSTRAINT "incidents_booking_id_bookings_id_fk" FOREIGN KEY ("booking_id") REFERENCES "public"."bookings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incidents" ADD CONSTRAINT "incidents_reported_by_user_id_users_id_fk" FOREIGN KEY ("reported_by_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incidents" ADD CONSTRAINT "incidents_owner_user_id_users_id_fk" FOREIGN KEY ("owner_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "incidents" ADD CONSTRAINT "incidents_visit_of_booking" FOREIGN KEY ("booking_session_id","booking_id") REFERENCES "public"."booking_sessions"("id","booking_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "on_call_shifts" ADD CONSTRAINT "on_call_shifts_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_links" ADD CONSTRAINT "payment_links_booking_request_id_booking_requests_id_fk" FOREIGN KEY ("booking_request_id") REFERENCES "public"."booking_requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "support_calls_user_id_index" ON "support_calls" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "incident_entries_incident_id_index" ON "incident_entries" USING btree ("incident_id");--> statement-breakpoint
CREATE INDEX "incidents_booking_id_index" ON "incidents" USING btree ("booking_id");--> statement-breakpoint
CREATE INDEX "incidents_not_closed" ON "incidents" USING btree ("raised_at") WHERE status <> 'closed';--> statement-breakpoint
CREATE INDEX "incidents_to_escalate" ON "incidents" USING btree ("escalate_at") WHERE escalate_at is not null;--> statement-breakpoint
CREATE INDEX "incidents_to_call_overdue" ON "incidents" USING btree ("overdue_at") WHERE overdue_at is not null;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD CONSTRAINT "sms_messages_sender_user_id_users_id_fk" FOREIGN KEY ("sender_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "instructions_by_contact" ON "booking_care_instructions" USING btree ("emergency_contact_hash");--> statement-breakpoint
CREATE INDEX "booking_sessions_starts_at_index" ON "booking_sessions" USING btree ("starts_at");--> statement-breakpoint
CREATE INDEX "sessions_to_text_door_code" ON "booking_sessions" USING btree ("door_code_due_at") WHERE door_code_due_at is not null;--> statement-breakpoint
CREATE INDEX "sessions_to_call_still_late" ON "booking_sessions" USING btree ("still_late_at") WHERE still_late_at is not null;--> statement-breakpoint
CREATE INDEX "sms_messages_token_index" ON "sms_messages" USING btree ("token");--> statement-breakpoint
ALTER TABLE "platform_configs" ADD CONSTRAINT "configs_data_type" CHECK ("platform_configs"."data_type" in ('integer', 'rate', 'boolean', 'phone'));--> statement-breakpoint
ALTER TABLE "visit_events" ADD CONSTRAINT "events_kind" CHECK ("visit_events"."kind" in ('check_in', 'check_out', 'note', 'nobody_home', 'correction', 'emergency', 'running_late'));