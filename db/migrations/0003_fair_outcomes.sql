CREATE TABLE "submissions" (
	"key" uuid PRIMARY KEY NOT NULL,
	"input_hash" text NOT NULL,
	"result_json" jsonb,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "phone_changes" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "phone_changes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"user_id" bigint NOT NULL,
	"session_id" bigint NOT NULL,
	"phone" "sealed_text" NOT NULL,
	"sms_message_id" bigint NOT NULL,
	"applies_at" timestamp with time zone NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "phone_changes_userId_unique" UNIQUE("user_id")
);
--> statement-breakpoint
ALTER TABLE "refunds" DROP CONSTRAINT "refunds_reason";--> statement-breakpoint
ALTER TABLE "visit_corrections" DROP CONSTRAINT "corrections_decision";--> statement-breakpoint
ALTER TABLE "booking_requests" RENAME COLUMN "customer_notes" TO "unsealed_customer_notes";--> statement-breakpoint
ALTER TABLE "booking_requests" RENAME COLUMN "nurse_rejection_reason" TO "unsealed_rejection_reason";--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "presence_vouched_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "let_down_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "family_word_due_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "cancellation_events" ADD COLUMN "rests_on_session_id" bigint;--> statement-breakpoint
ALTER TABLE "user_sessions" ADD COLUMN "is_unconfirmed" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "return_tries" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "to_phone" "sealed_text";--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "is_overtaken" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "customer_notes" "sealed_text";--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "nurse_rejection_reason" "sealed_text";--> statement-breakpoint
ALTER TABLE "visit_corrections" ADD COLUMN "is_pro_rata" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "phone_changes" ADD CONSTRAINT "phone_changes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "phone_changes" ADD CONSTRAINT "phone_changes_session_id_user_sessions_id_fk" FOREIGN KEY ("session_id") REFERENCES "public"."user_sessions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "phone_changes" ADD CONSTRAINT "phone_changes_sms_message_id_sms_messages_id_fk" FOREIGN KEY ("sms_message_id") REFERENCES "public"."sms_messages"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "cancellation_events" ADD CONSTRAINT "cancellation_events_rests_on_session_id_booking_sessions_id_fk" FOREIGN KEY ("rests_on_session_id") REFERENCES "public"."booking_sessions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "sessions_awaiting_family" ON "booking_sessions" USING btree ("family_word_due_at") WHERE family_word_due_at is not null;--> statement-breakpoint
CREATE INDEX "cancellations_on_a_denial" ON "cancellation_events" USING btree ("rests_on_session_id") WHERE rests_on_session_id is not null;--> statement-breakpoint
CREATE INDEX "requests_to_seal" ON "booking_requests" USING btree ("id") WHERE unsealed_customer_notes is not null or unsealed_rejection_reason is not null;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_reason" CHECK ("refunds"."reason_category" in ('family_cancelled', 'nurse_cancelled', 'staff_cancelled', 'nurse_unavailable', 'nurse_no_show', 'family_no_show', 'short_visit', 'dispute', 'other'));--> statement-breakpoint
ALTER TABLE "visit_corrections" ADD CONSTRAINT "corrections_decision" CHECK ("visit_corrections"."decision" in ('delivered', 'present', 'nurse_no_show', 'family_no_show', 'unchanged'));