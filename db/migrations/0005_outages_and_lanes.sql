CREATE TABLE "heartbeats" (
	"name" text PRIMARY KEY NOT NULL,
	"beat_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "outages" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "outages_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"kind" text NOT NULL,
	"starts_at" timestamp with time zone NOT NULL,
	"ends_at" timestamp with time zone,
	"given_back_until" timestamp with time zone NOT NULL,
	"declared_by_admin_id" bigint,
	"caught_up_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "outages_kind" CHECK ("outages"."kind" in ('server', 'network', 'restore')),
	CONSTRAINT "outages_end_after_start" CHECK (ends_at >= starts_at)
);
--> statement-breakpoint
CREATE TABLE "silent_lanes" (
	"lane" text PRIMARY KEY NOT NULL,
	"failures" integer NOT NULL,
	"since" timestamp with time zone NOT NULL,
	"failed_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "stray_transfers" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "stray_transfers_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"nurse_id" bigint,
	"amount_irr" bigint NOT NULL,
	"sent_at" timestamp with time zone NOT NULL,
	"difference_irr" bigint,
	"resolved_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "stray_transfers_code_unique" UNIQUE("code"),
	CONSTRAINT "strays_resolved_have_difference" CHECK ((resolved_at is null) = (difference_irr is null))
);
--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "family_asked_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "dispute_window_opened_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "invoice_counters" ADD COLUMN "lost_count" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "expires_at" timestamp with time zone;--> statement-breakpoint
UPDATE "sms_messages" SET "expires_at" = "created_at" + interval '1 hour';--> statement-breakpoint
ALTER TABLE "sms_messages" ALTER COLUMN "expires_at" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "failure_code" text;--> statement-breakpoint
ALTER TABLE "sms_messages" ADD COLUMN "failed_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "payment_gateways" ADD COLUMN "token_renews_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "payment_transactions" ADD COLUMN "seen_unpaid_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "payment_transactions" ADD COLUMN "unanswered_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "fee_irr" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "accepted_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_requests" ADD COLUMN "held_for_payment_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "outages" ADD CONSTRAINT "outages_declared_by_admin_id_users_id_fk" FOREIGN KEY ("declared_by_admin_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stray_transfers" ADD CONSTRAINT "stray_transfers_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "outages_one_open_per_kind" ON "outages" USING btree ("kind") WHERE ends_at is null;--> statement-breakpoint
CREATE INDEX "outages_given_back_until_index" ON "outages" USING btree ("given_back_until");--> statement-breakpoint
CREATE INDEX "strays_open" ON "stray_transfers" USING btree ("nurse_id") WHERE resolved_at is null;--> statement-breakpoint
CREATE INDEX "sms_failed" ON "sms_messages" USING btree ("failed_at") WHERE failed_at is not null;--> statement-breakpoint
CREATE INDEX "sms_failed_of_user" ON "sms_messages" USING btree ("user_id") WHERE failed_at is not null;--> statement-breakpoint
CREATE INDEX "sms_to_expire" ON "sms_messages" USING btree ("expires_at") WHERE status = 'queued';