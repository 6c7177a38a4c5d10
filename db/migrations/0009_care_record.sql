CREATE TABLE "care_plan_items" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "care_plan_items_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"patient_id" bigint NOT NULL,
	"kind" text NOT NULL,
	"content" "sealed_text" NOT NULL,
	"phone_hash" text,
	"replaces_id" bigint,
	"author_user_id" bigint,
	"unsettled_request_id" bigint,
	"revision" integer NOT NULL,
	"confirmed_at" timestamp with time zone,
	"ended_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "care_plan_items_code_unique" UNIQUE("code"),
	CONSTRAINT "plan_items_replaced_once" UNIQUE("replaces_id"),
	CONSTRAINT "plan_items_with_patient" UNIQUE("patient_id","id"),
	CONSTRAINT "plan_items_kind" CHECK ("care_plan_items"."kind" in ('allergy', 'condition', 'medicine_text', 'instruction', 'medicine', 'task', 'contact', 'limits', 'photo_consent'))
);
--> statement-breakpoint
CREATE TABLE "care_plan_views" (
	"patient_id" bigint NOT NULL,
	"nurse_id" bigint NOT NULL,
	"revision" integer NOT NULL,
	"seen_at" timestamp with time zone NOT NULL,
	CONSTRAINT "care_plan_views_patient_id_nurse_id_pk" PRIMARY KEY("patient_id","nurse_id")
);
--> statement-breakpoint
CREATE TABLE "patient_relatives" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "patient_relatives_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"patient_id" bigint NOT NULL,
	"name" "sealed_text" NOT NULL,
	"grants" text[] NOT NULL,
	"phone" "sealed_text",
	"phone_hash" text,
	"user_id" bigint,
	"pin_hash" text,
	"wrong_pins" integer DEFAULT 0 NOT NULL,
	"device_hash" text,
	"accept_by" timestamp with time zone NOT NULL,
	"accepted_at" timestamp with time zone,
	"revoked_at" timestamp with time zone,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "patient_relatives_code_unique" UNIQUE("code"),
	CONSTRAINT "relatives_abroad_only_follow" CHECK (phone_hash is not null or grants = '{follow}')
);
--> statement-breakpoint
ALTER TABLE "stored_files" DROP CONSTRAINT "files_purpose";--> statement-breakpoint
ALTER TABLE "visit_events" DROP CONSTRAINT "events_kind";--> statement-breakpoint
DROP INDEX "instructions_by_contact";--> statement-breakpoint
ALTER TABLE "patient_care_records" ALTER COLUMN "booking_id" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "patient_care_records" ALTER COLUMN "nurse_id" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "patient_care_records" ALTER COLUMN "notes" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "booking_care_instructions" ADD COLUMN "moved_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "dose_check_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "booking_sessions" ADD COLUMN "heard_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "incidents" ADD COLUMN "is_silent" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "entry_key" uuid DEFAULT gen_random_uuid() NOT NULL;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "kind" text DEFAULT 'note' NOT NULL;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "author_user_id" bigint;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "details_json" "sealed_text";--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "plan_item_id" bigint;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "due_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "corrects_key" uuid;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "incident_id" bigint;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD COLUMN "alarm_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "care_plan_items" ADD CONSTRAINT "care_plan_items_patient_id_patients_id_fk" FOREIGN KEY ("patient_id") REFERENCES "public"."patients"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "care_plan_items" ADD CONSTRAINT "care_plan_items_replaces_id_care_plan_items_id_fk" FOREIGN KEY ("replaces_id") REFERENCES "public"."care_plan_items"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "care_plan_items" ADD CONSTRAINT "care_plan_items_author_user_id_users_id_fk" FOREIGN KEY ("author_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "care_plan_items" ADD CONSTRAINT "care_plan_items_unsettled_request_id_booking_requests_id_fk" FOREIGN KEY ("unsettled_request_id") REFERENCES "public"."booking_requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "care_plan_views" ADD CONSTRAINT "care_plan_views_patient_id_patients_id_fk" FOREIGN KEY ("patient_id") REFERENCES "public"."patients"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "care_plan_views" ADD CONSTRAINT "care_plan_views_nurse_id_nurse_profiles_id_fk" FOREIGN KEY ("nurse_id") REFERENCES "public"."nurse_profiles"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_relatives" ADD CONSTRAINT "patient_relatives_patient_id_patients_id_fk" FOREIGN KEY ("patient_id") REFERENCES "public"."patients"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_relatives" ADD CONSTRAINT "patient_relatives_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "plan_items_by_phone" ON "care_plan_items" USING btree ("phone_hash") WHERE phone_hash is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "relatives_invited_once" ON "patient_relatives" USING btree ("phone_hash","patient_id") WHERE revoked_at is null;--> statement-breakpoint
CREATE INDEX "patient_relatives_patient_id_index" ON "patient_relatives" USING btree ("patient_id");--> statement-breakpoint
CREATE INDEX "patient_relatives_user_id_index" ON "patient_relatives" USING btree ("user_id");--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "patient_care_records_patient_id_patients_id_fk" FOREIGN KEY ("patient_id") REFERENCES "public"."patients"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "patient_care_records_author_user_id_users_id_fk" FOREIGN KEY ("author_user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "patient_care_records_incident_id_incidents_id_fk" FOREIGN KEY ("incident_id") REFERENCES "public"."incidents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_item_of_patient" FOREIGN KEY ("patient_id","plan_item_id") REFERENCES "public"."care_plan_items"("patient_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "sessions_to_check_doses" ON "booking_sessions" USING btree ("dose_check_at") WHERE dose_check_at is not null;--> statement-breakpoint
CREATE INDEX "bookings_patient_id_index" ON "bookings" USING btree ("patient_id");--> statement-breakpoint
CREATE INDEX "care_records_corrections" ON "patient_care_records" USING btree ("patient_id","corrects_key") WHERE corrects_key is not null;--> statement-breakpoint
CREATE INDEX "care_records_of_incident" ON "patient_care_records" USING btree ("incident_id") WHERE incident_id is not null;--> statement-breakpoint
CREATE INDEX "care_records_to_alarm" ON "patient_care_records" USING btree ("alarm_at") WHERE alarm_at is not null;--> statement-breakpoint
ALTER TABLE "booking_care_instructions" DROP COLUMN "emergency_contact_hash";--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_written_once" UNIQUE("patient_id","entry_key");--> statement-breakpoint
ALTER TABLE "stored_files" ADD CONSTRAINT "files_purpose" CHECK ("stored_files"."purpose" in ('photo', 'selfie', 'document', 'statement', 'wound'));--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_kind" CHECK ("patient_care_records"."kind" in ('note', 'reading', 'dose', 'task', 'handover', 'wound', 'retraction'));--> statement-breakpoint
ALTER TABLE "patient_care_records" ADD CONSTRAINT "care_records_have_an_author" CHECK (num_nonnulls(nurse_id, author_user_id) = 1 and (nurse_id is null) = (booking_id is null));--> statement-breakpoint
ALTER TABLE "visit_events" ADD CONSTRAINT "events_kind" CHECK ("visit_events"."kind" in ('check_in', 'check_out', 'note', 'nobody_home', 'correction', 'emergency', 'running_late', 'reading', 'dose', 'task', 'handover', 'wound', 'retraction', 'plan_seen', 'plan_draft'));