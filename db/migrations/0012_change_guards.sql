ALTER TABLE booking_requests ADD CONSTRAINT booking_requests_follows_session_id_fk
  FOREIGN KEY (follows_session_id) REFERENCES booking_sessions (id);
--> statement-breakpoint
ALTER TABLE cancellation_events ADD CONSTRAINT cancellation_events_pause_id_fk
  FOREIGN KEY (pause_id) REFERENCES care_pauses (id);
--> statement-breakpoint
-- A visit is its booking's nurse's, or else that of its latest approved cover.
CREATE FUNCTION check_visit_nurse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW.nurse_id IS DISTINCT FROM coalesce(
    (SELECT to_nurse_id FROM visit_covers WHERE booking_session_id = NEW.id AND status = 'approved' ORDER BY id DESC LIMIT 1),
    (SELECT nurse_id FROM bookings WHERE id = NEW.booking_id)
  ) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER sessions_booking_of_nurse BEFORE INSERT OR UPDATE OF nurse_id ON booking_sessions
  FOR EACH ROW EXECUTE FUNCTION check_visit_nurse();
--> statement-breakpoint
CREATE TRIGGER settled_visit_keeps_its_nurse BEFORE UPDATE OF nurse_id ON booking_sessions
  FOR EACH ROW WHEN (OLD.status <> 'scheduled') EXECUTE FUNCTION freeze_columns('nurse_id');
--> statement-breakpoint
-- Holds never overlap, so a visit that moves or changes hands together with its hold cannot put a nurse in two homes.
CREATE FUNCTION check_visit_is_held() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (
    SELECT FROM booking_sessions s JOIN bookings b ON b.id = s.booking_id
    WHERE s.id = NEW.id AND s.status = 'scheduled' AND NOT EXISTS (
      SELECT FROM nurse_time_holds h
      WHERE (h.booking_request_id, h.session_index, h.nurse_id, h.starts_at, h.ends_at, h.is_cover)
          = (b.booking_request_id, s.session_index, s.nurse_id, s.starts_at, s.ends_at, false))
  ) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER visit_moves_with_its_hold AFTER UPDATE OF nurse_id, starts_at, ends_at ON booking_sessions
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_visit_is_held();
--> statement-breakpoint
CREATE FUNCTION check_hold_nurse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM booking_requests WHERE id = NEW.booking_request_id AND nurse_id = NEW.nurse_id)
    AND NOT EXISTS (
      SELECT FROM bookings b JOIN booking_sessions s ON s.booking_id = b.id JOIN visit_covers c ON c.booking_session_id = s.id
      WHERE b.booking_request_id = NEW.booking_request_id AND s.session_index = NEW.session_index
        AND c.to_nurse_id = NEW.nurse_id AND c.status IN ('taken', 'approved')) THEN
    PERFORM refuse(TG_NAME, NEW.nurse_id::text);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER holds_request_of_nurse BEFORE INSERT OR UPDATE OF nurse_id, booking_request_id ON nurse_time_holds
  FOR EACH ROW EXECUTE FUNCTION check_hold_nurse();
--> statement-breakpoint
-- The nurse who was booked, or one whom the family has approved as cover.
CREATE FUNCTION check_nurse_of_booking() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM bookings WHERE id = NEW.booking_id AND nurse_id = NEW.nurse_id)
    AND NOT EXISTS (
      SELECT FROM booking_sessions s JOIN visit_covers c ON c.booking_session_id = s.id
      WHERE s.booking_id = NEW.booking_id AND c.to_nurse_id = NEW.nurse_id AND c.status = 'approved') THEN
    PERFORM refuse(TG_NAME, NEW.nurse_id::text);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER clawbacks_booking_of_nurse BEFORE INSERT OR UPDATE OF nurse_id, booking_id ON nurse_clawbacks
  FOR EACH ROW EXECUTE FUNCTION check_nurse_of_booking();
--> statement-breakpoint
CREATE TRIGGER care_records_by_booked_nurse BEFORE INSERT ON patient_care_records
  FOR EACH ROW WHEN (NEW.nurse_id IS NOT NULL AND NEW.booking_id IS NOT NULL) EXECUTE FUNCTION check_nurse_of_booking();
--> statement-breakpoint
CREATE TRIGGER reviews_booking_of_nurse BEFORE INSERT OR UPDATE OF nurse_id, booking_id ON reviews
  FOR EACH ROW EXECUTE FUNCTION check_nurse_of_booking();
--> statement-breakpoint
-- Extra time is proved by the visit that it follows.
CREATE OR REPLACE FUNCTION check_visit_has_evidence() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (
    SELECT FROM visit_verifications
    WHERE booking_session_id IN (NEW.id, NEW.follows_session_id) AND (NEW.status = 'in_progress' OR status = 'checked_out')
  ) AND NOT EXISTS (
    SELECT FROM visit_corrections WHERE booking_session_id IN (NEW.id, NEW.follows_session_id) AND decision = 'delivered'
  ) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON visit_covers EXECUTE FUNCTION refuse_operation();
